"""Solve every plane and axisymmetric case on three or four meshes, and store the results."""

from typing import Any

from verification.plane.cases import GEOMETRIES, Case, clamped_edge_crack
from verification.plane.exact import exact_cases
from verification.plane.meshing import COARSE, FINE, FINEST, MEDIUM
from verification.plane.storage import significant, with_units, write_reference

METHOD = "Graded nine-node elements (scikit-fem), with K from the energy released by a virtual crack extension."
CONVERGED = 0.002


def write_references() -> None:
    exact = [
        {"name": name, **_point(case), "exact": significant(answer)} for name, (case, answer) in exact_cases().items()
    ]
    write_reference("exact-plane", {"method": METHOD, "points": exact})
    for geometry, cases in GEOMETRIES.items():
        reference: dict[str, Any] = {
            "geometry": geometry,
            "method": f"{METHOD} {cases.__doc__}",
            "points": list(map(_point, cases())),
        }
        if geometry == "edge-crack":
            # Apart from the points, because cracktip has no input for the length between grips.
            reference["clamped_ends_method"] = clamped_edge_crack.__doc__
            reference["clamped_ends"] = list(map(_point, clamped_edge_crack()))
        write_reference(geometry, reference)


def _point(case: Case) -> dict[str, Any]:
    solutions = [case.solve(density) for density in (COARSE, MEDIUM, FINE)]
    if _last_change(solutions) > CONVERGED / 2:
        solutions.append(case.solve(FINEST))
    change = _last_change(solutions)
    if not change <= CONVERGED:
        raise RuntimeError(f"The last two meshes differ by {change:.2%} for {with_units(case.inputs)}")
    return {
        "load": case.load,
        "inputs": with_units(case.inputs),
        "results": {name: significant(value) for name, value in solutions[-1].items()},
        "meshes": [significant(results[case.result_names[0]]) for results in solutions],
        "change": round(change, 6),
    }


def _last_change(solutions: list[dict[str, float]]) -> float:
    *_, coarser, finer = solutions
    return max(abs(coarser[name] / finer[name] - 1) for name in finer)
