"""What the member analysis says about notches, twist and buckling."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from cracktip.declarations import Level, Notice
from cracktip.materials.properties import USUAL_POISSON

if TYPE_CHECKING:
    from cracktip.analyses.member import Member


def member_notices(member: "Member") -> Iterator[Notice]:
    v, brittle = member.v, member.strength.brittle
    if v.notch is not None:
        yield Notice(Level.WARNING, brittle, "The material is brittle, so the stresses include Kt.")
        text = "Kt is reported but not applied: a ductile part sheds the peak under static load. In fatigue it counts."
        yield Notice(Level.WARNING, ~brittle, text)
        for limit in member.section.ranges():
            left = limit.notice(member.section)
            yield Notice(Level.WARNING, left.where & ~brittle, f"Kt is extrapolated: {left.text}", **left.amounts)
    if v.torque is not None and v.length is not None:
        yield Notice(Level.UNCHECKED, v.E is None, "The twist was not computed: E is not known.")
        assumed = v.E is not None and v.poisson is None
        yield Notice(Level.ASSUMED, assumed, f"poisson is not known, so {USUAL_POISSON} is assumed.")
    if v.section == "i-beam":
        yield Notice(
            Level.UNCHECKED, True, "Lateral-torsional buckling and local buckling of the walls were not checked."
        )
        text = "Torsion raises the stress where web and flange meet, by an amount that depends on the fillets."
        yield Notice(Level.CAUTION, brittle & (v.torque is not None), text)
    if v.section == "tube":
        thin = v.diameter - v.inner_diameter < v.diameter / 25
        yield Notice(
            Level.CAUTION,
            thin & (member.s3 < 0),
            "The wall is thinner than 1/50 of the diameter and may buckle locally.",
        )
    yield from _buckling(member)


def _buckling(member: "Member") -> Iterator[Notice]:
    v, pushed = member.v, member.pushed
    if member.factor_buckling is None:
        missing = "length" if v.length is None else "E"
        yield Notice(
            Level.MISSING,
            pushed,
            f"The member is in compression, and buckling was not checked: {missing} is not known.",
        )
        return
    text = "Pinned ends are assumed for buckling. A column with a free end needs effective_length_factor = 2."
    yield Notice(Level.ASSUMED, pushed & (v.effective_length_factor is None), text)
    if v.moment is not None:
        share = -member.section.axial / member.euler_stress
        text = "The force is {share} % of Euler's load, so it magnifies the bending. That is not included."
        yield Notice(Level.CAUTION, (share > 0.05) & (v.moment != 0), text, share=100 * share)
