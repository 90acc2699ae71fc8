"""What the growth analysis says beside its numbers."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from cracktip.analyses.crack_notices import unknown_properties
from cracktip.analyses.growth_path import moved
from cracktip.declarations import Level, Notice
from cracktip.engine.requirements import anywhere
from cracktip.geometries.accuracy import accuracy_notices
from cracktip.mechanics.fracture import lefm_size
from cracktip.units.dimensions import LENGTH

if TYPE_CHECKING:
    from cracktip.analyses.growth import Growth


def growth_notices(growth: "Growth") -> Iterator[Notice]:
    v, grown = growth.v, growth.grown
    yield from growth.body.notices()
    yield from unknown_properties(v, True, "Plastic collapse and the limits of LEFM")
    yield Notice(Level.FAILED, growth.life == 0, "The part is at its limit already: {end}.", end=growth.ends_by)
    yield Notice(Level.MISSING, v.service_cycles is None, "The life was not judged: service_cycles is not given.")
    end = moved(growth.start, a=grown.a, **({"c": grown.c} if growth.now.changes_shape else {})).body
    beyond = anywhere(limit.notice(end) for limit in end.ranges) & ~anywhere(growth.ranges())
    text = "A range ends at a = {a}, before the part fails, so the life is only a lower bound."
    yield Notice(Level.CAUTION, growth.ended("formula range", "rate table range"), text, a=LENGTH(grown.a))
    yield Notice(Level.CAUTION, beyond, "The crack grows beyond the formula's range, so the life is an extrapolation.")
    yield from accuracy_notices(growth.body)
    yield from accuracy_notices(end, "At the end of growth, ")
    closed = growth.initial_K == 0
    yield Notice(Level.CAUTION, closed, "The loads close the crack, so it does not grow. Check their signs.")
    text = "The lowest load opens the crack's other side too. Only the side that the highest load opens is grown."
    yield Notice(Level.CAUTION, bool(v.mean_rate) & (growth.reversed_K > 0), text)
    if v.yield_strength is not None:
        text = "LEFM does not apply at the start: the crack must be at least {needed}. It may grow faster."
        needed = lefm_size(growth.initial_K, v.yield_strength)
        yield Notice(Level.CAUTION, needed > v.a, text, needed=LENGTH(needed))
    text = "Tearing is assumed to grow the crack as opening does at the same G, over the whole range of each cycle."
    yield Notice(Level.ASSUMED, v.torque is not None, text)
    text = "Below the rate table's first row, its first slope is carried on."
    yield Notice(Level.ASSUMED, bool(v.rate_table) and np.log(growth.initial_delta_K) < v.rate_table.log_spans[0], text)
    if v.mean_rate:
        yield Notice(Level.ASSUMED, True, "{note}", note=v.loading_note)
        text = "Overload retardation is not modelled. Growth ends at the size that the highest load would break."
        yield Notice(Level.WARNING, True, text)

    if growth.counts_whole_passes:
        text = (
            "Only whole passes count in these rows or samples, and there are few, so they may understate the life much."
        )
        yield Notice(Level.CAUTION, growth.passes < 20, text)
    if growth.life_fad is None:
        text = "The interaction of fracture and collapse was not checked: it needs both strengths and E."
        yield Notice(Level.UNCHECKED, v.yield_strength is not None, text)
    elif v.service_cycles is not None:
        text = "The crack leaves the failure assessment diagram within the service, after {cycles} cycles."
        early = growth.life_fad < np.minimum(v.service_cycles, growth.life) * (1 - 1e-6)
        yield Notice(Level.CAUTION, early, text, cycles=growth.life_fad)
