"""The points of a tensile curve: the elastic line, yield, the peak and the break."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cracktip.mechanics import curves
from cracktip.mechanics.curves import CurveError, Fit, Floats, Rise, first

PROOF_STRAIN = 0.002
_MOST_POINTS = 5_000


class Point(NamedTuple):
    strain: float
    stress: float


@dataclass(frozen=True)
class TensileCurve:
    stress: Floats
    strain: Floats
    """From the elastic line's origin, up to the break. NaN where nothing measured it."""
    gauged: int
    """The rows that the gauge itself measured. Later strains come from the crosshead."""
    fit: Fit
    proof: Point | None
    upper_yield: Point | None
    spread: float
    """How far the slopes of the two halves of the fitted range differ, as a share."""
    elongation: float | None
    """The plastic strain at the break, or at the record's end."""
    broke: bool
    passes_peak: bool


def reduce_curve(
    stress: Floats,
    strain: Floats,
    travel: Floats | None = None,
    gauge_length: float | None = None,
    fit_range: tuple[float, float] | None = None,
) -> TensileCurve:
    """`stress` counts upward. `travel` is the crosshead's, to go on with if the gauge stops before the break."""
    loaded = curves.loaded_rows(stress)
    fell_away = loaded.stop < len(stress)
    block = max((loaded.stop - loaded.start) // _MOST_POINTS, 1)
    stress, strain = (curves.averaged(one[loaded], block) for one in (stress, strain))
    strain = strain * curves.displacement_sign(stress, strain)
    known = np.flatnonzero(np.isfinite(strain))
    if len(known) < curves.FEWEST_POINTS:
        raise CurveError(f"has {len(known)} displacements under load; at least {curves.FEWEST_POINTS} are needed")
    stress, strain = stress[known[0] :], np.interp(np.arange(known[0], len(stress)), known, strain[known], right=np.nan)
    if travel is not None:
        travel = curves.averaged(travel[loaded], block)[known[0] :]
        travel = travel * curves.displacement_sign(stress, travel) if np.isfinite(travel).all() else None

    end = _break(stress, strain if travel is None else travel)
    broke = fell_away or end < len(stress) or stress[-1] < 0.9 * stress.max()
    passes_peak = broke or stress[-1] < 0.995 * stress.max() - 6 * curves.noise(stress)
    stress, strain, travel = stress[:end], strain[:end], None if travel is None else travel[:end]
    gauged = _gauged_rows(stress, strain, travel)
    rise = Rise(stress[:gauged], strain[:gauged])
    fit = rise.fit(*fit_range) if fit_range else rise.straight_part()

    plastic = fit.beyond(stress, strain)
    plastic[gauged:] = np.nan if travel is None else _continued(stress, plastic[:gauged], travel, fit, gauge_length)
    strain = plastic + fit.compliance * stress
    return TensileCurve(
        stress,
        strain,
        gauged,
        fit,
        _proof(stress, plastic, fit),
        _upper_yield(stress, strain, fit),
        _spread(rise, fit),
        max(float(plastic[-1]), 0.0) if np.isfinite(plastic[-1]) else None,
        bool(broke),
        bool(passes_peak),
    )


def _break(stress: Floats, stretch: Floats) -> int:
    """The number of rows before the last, sudden fall of the force."""
    peak = int(stress.argmax())
    falls, moves = -np.diff(stress[peak:]) / stress[peak], np.diff(stretch[peak:])
    low, high = (first(stress >= share * stress[peak], 0) for share in (0.2, 0.4))
    elastic = (stretch[high] - stretch[low]) / 0.2
    sudden = (falls > 0.2) | ((falls > 0.002 + 5 * curves.noise(stress) / stress[peak]) & ~(moves > elastic * falls))
    return len(stress) - first(~sudden[::-1], len(sudden))


def _gauged_rows(stress: Floats, strain: Floats, travel: Floats | None) -> int:
    """An extensometer that is taken off goes blank, runs back, jumps or stands still."""
    end = first(np.isnan(strain), len(strain))
    end = curves.gauge_end(stress[:end], strain[:end])
    if end < curves.FEWEST_POINTS:
        raise CurveError(f"has a gauge that follows the specimen for only {end} points")
    steps, so_far = np.diff(strain[:end]), np.maximum.accumulate(strain[:end])[:-1] - strain[0]
    jumps = (steps > 0.5 * so_far + 10 * curves.noise(strain[:end])) & (stress[1:end] > 0.5 * stress.max())
    if travel is not None:
        moves, moved = np.diff(travel[:end]), travel[: end - 1] - travel[0]
        end = first(jumps & (steps * moved > 30 * so_far * np.maximum(moves, np.median(moves))), end - 1) + 1
    elif end < len(strain):
        end = first(jumps & (steps > 30 * np.median(np.abs(steps))), end - 1) + 1
    top = strain[:end].max()
    stops = first(strain[:end] >= top - 0.001 * (top - strain[0]) - 6 * curves.noise(strain[:end]), end) + 1
    progress = np.arange(len(stress), dtype=float) if travel is None else travel - travel[0]
    goes_on = progress[-1] - progress[stops - 1] > (0.2 if travel is None else 0.05) * progress[-1]
    return max(stops if goes_on or end < len(strain) else end, 3)


def _continued(stress: Floats, plastic: Floats, travel: Floats, fit: Fit, gauge_length: float | None) -> Floats:
    """Plastic strain after the gauge stops, from the crosshead's travel less the stretch of machine and specimen."""
    last = len(plastic) - 1
    # The machine is stiffest once its slack is gone, so the upper half of the range is used.
    rows = fit.rows[len(fit.rows) // 2 :]
    slope, origin = np.polyfit(stress[rows], travel[rows], 1)
    set_travel = travel - origin - slope * stress
    if plastic[last] > 2 * PROOF_STRAIN and set_travel[last] > 0:
        length = set_travel[last] / plastic[last]
    elif gauge_length:
        length = gauge_length
    else:
        return np.full(len(stress) - last - 1, np.nan)
    # Up to the peak the whole parallel length stretches; after it only the neck, which lies within the gauge length.
    lengths = np.where(np.arange(last + 1, len(stress)) > stress.argmax(), gauge_length or length, length)
    return plastic[last] + np.cumsum(np.diff(set_travel[last:]) / lengths)


def _proof(stress: Floats, plastic: Floats, fit: Fit) -> Point | None:
    start = int(fit.rows[-1])
    row = start + first(plastic[start:] >= PROOF_STRAIN, 0)
    if row == start:
        return None
    at = float(np.interp(PROOF_STRAIN, plastic[row - 1 : row + 1], stress[row - 1 : row + 1]))
    return Point(PROOF_STRAIN + fit.compliance * at, at)


def _upper_yield(stress: Floats, strain: Floats, fit: Fit) -> Point | None:
    """A peak near the end of the elastic line, after which the stress falls by 0.5 %, stays down and rises again."""
    reached = np.maximum.accumulate(stress)
    fallen = stress < 0.995 * reached - 6 * curves.noise(stress)
    fallen[: fit.rows[-1]] = False
    for level in np.unique(reached[fallen])[:20]:
        row, end = np.searchsorted(reached, level), np.searchsorted(reached, level, "right")
        elastic, dip = fit.compliance * level, stress[row:end]
        recovers = end < len(stress) or (dip - np.minimum.accumulate(dip)).max() > 0.02 * level
        if strain[row] < 5 * elastic and recovers and not strain[end - 1] - strain[row] < 0.25 * elastic:
            return Point(float(strain[row]), float(level))
    return None


def _spread(rise: Rise, fit: Fit) -> float:
    middle = (fit.low + fit.high) / 2
    try:
        return abs(rise.fit(middle, fit.high).compliance - rise.fit(fit.low, middle).compliance) / fit.compliance
    except CurveError:
        return np.inf
