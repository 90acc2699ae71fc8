"""Published worked examples with their printed answers. docs/validation.md lists them."""

from typing import NamedTuple


class Example(NamedTuple):
    source: str
    keys: dict
    printed: dict
    rel: float = 0.005
    """Books print three or four digits, and round on the way."""


def crack(geometry, material=None, **keys):
    return {"analysis": "crack", "geometry": geometry, "material": material, **keys}


def _scattered(kind, stress):
    pair = {"strength": f"{kind}(78.4 ksi, 5.9 ksi)", "stress": f"{kind}({stress}, 8.2%)"}
    return {"analysis": "interference", **pair, "min_reliability": 0.999, "method": "textbook"}


_PLATE = crack("center-crack", "2014-T651", width="100 mm", thickness="5 mm", force="50 kN")
_BEAM = crack("edge-crack", "7475-T7351", width="40 mm", thickness="10 mm", moment="900 Nm", method="textbook")
_STRAP = crack("edge-crack", width="40 mm", thickness="4 mm", a="8 mm", force="7.5 kN")
_BAR = crack("edge-crack", "AISI 4130", width="50 mm", thickness="10 mm", a="5 mm", solve="force", method="textbook")
_ROD = crack("shaft-surface-crack", "silicon nitride", diameter="10 mm", moment="5.4 Nm", method="textbook")
_TITANIUM = crack("edge-crack", "Ti-6Al-4V annealed", width="40 mm", a="6 mm", force="55 kN")
_RING = crack("shaft-ring-crack", "A517-F", diameter="50 mm", a="10 mm")
_CORNER = crack("corner-crack", "2219-T851", width="20 mm", a="1 mm", moment="150 Nm", method="textbook")
_GLASS = crack("tube-surface-crack", "glass", inner_diameter="76 mm", thickness="4 mm", a="2 mm", method="textbook")
_TANK = {
    "analysis": "vessel",
    "inner_diameter": "150 mm",
    "thickness": "5 mm",
    "pressure": "20 MPa",
    "method": "textbook",
}
_STEEL = {"analysis": "stress", "yield_strength": "700 MPa", "fracture_strain": 0.55}

EXAMPLES = [
    Example("Dowling Ex. 8.1(a)", _PLATE | {"a": "10 mm", "method": "textbook"}, {"K": 17.7, "critical_a": 18.3}),
    Example("Dowling Ex. 8.1(b)", _PLATE | {"a": "30 mm"}, {"F": 1.292, "K": 39.7, "critical_a": 16.3}),
    Example("Dowling Ex. 8.2", _PLATE | {"solve": "a", "min_factor_fracture": 3}, {"a": 2.04}),
    Example("Dowling Ex. 8.3", _TITANIUM | {"solve": "thickness", "min_factor": 3}, {"thickness": 11.01}),
    Example("Dowling 8.9(a, c)", _BEAM | {"a": "5 mm"}, {"K": 47.4, "critical_a": 6.0}),
    Example("Dowling 8.9(d)", _BEAM | {"solve": "a", "min_factor_fracture": 3}, {"a": 0.67}),
    Example("Dowling 8.13(a)", _STRAP | {"solve": "K_Ic", "min_factor_fracture": 2.8}, {"K": 10.26, "K_Ic": 28.72}),
    Example(
        "Dowling 8.13(b)", _STRAP | {"solve": "yield_strength", "min_factor_collapse": 2}, {"yield_strength": 150.1}
    ),
    Example("Dowling 8.18", _RING | {"solve": "moment", "min_factor_fracture": 3}, {"F": 2.12, "moment": 2034.7}),
    Example(
        "Dowling 8.25",
        _CORNER | {"solve": "thickness", "min_factor_fracture": 3},
        {"thickness": 12.32, "factor_collapse": 1.49},
    ),
    Example("Dowling 8.26(a)", _ROD | {"a": "0.5 mm"}, {"K": 1.585}),
    Example("Dowling 8.26(b)", _ROD | {"solve": "a", "min_factor_fracture": 4}, {"a": 0.39}),
    Example("Dowling 8.30(a)", _BAR | {"min_factor_fracture": 3.5}, {"force": 111800}),
    Example("Dowling 8.30(b)", _BAR | {"min_factor_fracture": 3.5, "eccentricity": "5 mm"}, {"force": 69970}),
    Example("Dowling 8.32", _GLASS | {"solve": "pressure", "point": "deepest"}, {"pressure": 1.386}),
    Example("Dowling 8.34(a)", _TANK | {"material": "300-M 300C"}, {"critical_c": 14.9}),
    Example("Dowling 8.34(b)", _TANK | {"material": "A517-F"}, {"critical_c": 124}),
    Example("Dowling 8.34(c)", _TANK | {"solve": "K_Ic", "min_factor_leak": 9}, {"K_Ic": 112.8}),
    Example("Shigley Ex. 5-1(a)", _STEEL | {"sx": "490 MPa", "sy": "490 MPa"}, {"factor": 1.43, "factor_tresca": 1.43}),
    Example("Shigley Ex. 5-1(b)", _STEEL | {"sx": "210 MPa", "sy": "490 MPa"}, {"factor": 1.64, "factor_tresca": 1.43}),
    Example("Shigley Ex. 5-1(c)", _STEEL | {"sy": "490 MPa", "sz": "-210 MPa"}, {"factor": 1.13, "factor_tresca": 1}),
    Example("Shigley Ex. 5-1(d)", _STEEL | {"sy": "-210 MPa", "sz": "-490 MPa"}, {"factor": 1.64}),
    Example("Shigley Ex. 5-8", _scattered("normal", "55.4 ksi"), {"beta": 3.09, "design_factor": 1.416}),
    Example("Shigley Ex. 5-9", _scattered("lognormal", "55.365 ksi"), {"beta": 3.1343, "design_factor": 1.416}, 0.001),
]
