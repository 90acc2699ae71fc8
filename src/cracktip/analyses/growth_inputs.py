"""The keys of the growth analysis, and the reading of its law and its loading."""

import re

import numpy as np

from cracktip.declarations import Input, Values, size
from cracktip.errors import InputError
from cracktip.geometries import GEOMETRIES
from cracktip.mechanics.growth_laws import MeanRate, RateTable, Spectrum, driving_range
from cracktip.units.dimensions import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, STRESS
from cracktip.units.parse import unit_size

_LAW = "Growth law"
GROWTH_INPUTS = (
    size("max_a", "a size at which growth is to end, if nothing ends it sooner", "a_max"),
    Input(
        "load_ratio",
        "R: the cycle's minimum over its maximum. The loads given are the maximum",
        NUMBER,
        "R",
        below=1,
        group="Cycles",
    ),
    Input("file", "in place of load_ratio: a load history, or a table of blocks", kind="path", group="Cycles"),
    Input("service_cycles", "the cycles that the part must last", NUMBER, "N_s", above=0, harmful=True, group="Cycles"),
    Input(
        "inspections",
        "how many inspections must have a chance to find the crack; 2 if left out",
        NUMBER,
        "n_i",
        at_least=1,
        group="Cycles",
    ),
    Input(
        "paris_C",
        "C in da/dN = C·ΔK^m: the growth in one cycle at a ΔK of one paris_K_unit",
        LENGTH,
        "C",
        above=0,
        harmful=True,
        group=_LAW,
    ),
    Input("paris_m", "m in that law", NUMBER, "m", above=0, below=30, harmful=True, group=_LAW),
    Input("paris_K_unit", "the unit of ΔK that C was fitted in, such as MPa√m", group=_LAW),
    Input("rate_file", "in place of Paris's law: a table of ΔK and da/dN, with units", kind="path", group=_LAW),
    Input(
        "walker_gamma",
        "Walker's γ, for a law fitted at R = 0; 1 is Paris's law",
        NUMBER,
        "γ_W",
        at_least=0,
        below=1 + 1e-9,
        group=_LAW,
    ),
    Input("threshold", "the ΔK at and below which the crack does not grow", INTENSITY, "ΔK_th", above=0, group=_LAW),
)
_PARIS = ("paris_C", "paris_m", "paris_K_unit")
_LOAD_KEYS = {FORCE: ("force",), MOMENT: ("moment", "torque"), STRESS: ("stress", "pressure", "bending_stress")}
_NAMED_LOADS = {"torque": "tor[qs]", "pressure": "press", "bending_stress": "bend"}


def read_law(values: Values, given: frozenset[str]) -> None:
    values["rate_table"] = values["K_unit"] = None
    meanings = {one.name: one.meaning for one in GROWTH_INPUTS}
    for key in _PARIS:
        if key in given and "rate_file" in given:
            raise InputError(f"{key} and rate_file both set the growth law. Leave out one of them.", key)
        if key not in given and "rate_file" not in given:
            raise InputError(f"{key} is missing ({meanings[key]}).", key)
    if "rate_file" in given:
        from cracktip.readers.fatigue import read_rates

        values["rate_table"] = RateTable(*np.log(read_rates(values.rate_file)))
    else:
        values["K_unit"] = unit_size("paris_K_unit", values.paris_K_unit, INTENSITY)


def read_cycles(values: Values, given: frozenset[str]) -> frozenset[str]:
    """Returns `given`, with the load that a file in real units supplies."""
    values["mean_rate"] = None
    if ("load_ratio" in given) == ("file" in given):
        raise InputError(
            "Give either load_ratio, the cycle's minimum over its maximum, or a load history in file.", "load_ratio"
        )
    if "file" not in given:
        return given
    from cracktip.readers.fatigue import read_loading

    for key in given & {"paris_m", "walker_gamma"}:
        if np.ndim(values[key]) or key in values.distributions or key == values.solve:
            raise InputError(f"With a load history, {key} must be one fixed value.", key)
    high, low, counts, dimension, note, headings = read_loading(values.file)
    if not (counts > 0).all():
        high, low, counts = (part[counts > 0] for part in (high, low, counts))
    if not counts.size or high.max() <= 0:
        raise InputError(f"{values.file.name} has no cycle with a load above zero.", "file")
    peak, taken = 1.0, GEOMETRIES[values.geometry].loads
    if dimension is not NUMBER:
        named = [
            key
            for key in _LOAD_KEYS[dimension]
            if key in _NAMED_LOADS and re.search(_NAMED_LOADS[key], headings.lower())
        ]
        key = (named or _LOAD_KEYS[dimension])[0]
        if key not in taken:
            raise InputError(
                f"{values.file.name} is read as {key}, which {values.geometry} does not take.",
                "file",
            )
        for other in given & taken.keys() - {"eccentricity"}:
            advice = "Leave it out, or write the file as plain multiples of the case's loads."
            raise InputError(
                f"{other} is given, but {values.file.name} has a unit and so is the load itself. {advice}", other
            )
        peak = values[key] = high.max()
        given |= {key}
    with np.errstate(all="ignore"):
        spans = driving_range(high, low, values.walker_gamma, "torque" in given) / peak
        if not spans.max() > 0:
            raise InputError(f"{values.file.name} has no cycle that opens the crack.", "file")
        spectrum = Spectrum(spans, np.require(counts, float, ["C", "W"]), high.max() / peak, low.min() / peak)
        values["mean_rate"] = MeanRate(spectrum, values.paris_m, values.rate_table)
    scale = "as multiples of the case's loads" if dimension is NUMBER else f"as the {key} itself"
    values["loading_note"] = f"{values.file.name} was read as {note}, {scale}. It repeats until growth ends."
    return given
