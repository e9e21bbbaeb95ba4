"""What a surveyed section comes to: a foreshore, a toe, a face with its berms, a crest and any wall."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.overtopping.eurotop import ramp
from crestline.overtopping.names import ARMOUR_ROUGHNESS
from crestline.overtopping.outline import Outline
from crestline.overtopping.structure import Berm

Point = tuple[float, float, float | None]  # distance landward, level, and the roughness from there on

_FLAT_COTS = (9.0, 16.0)  # the second serves only where nothing is steeper than the first
_SLOPE_TO_BERM_COT = 7.0  # TAW (2002): a slope is 1 in 8 at most, and a berm 1 in 15 at least
_WALL_COT = 1.0  # and steeper
_CREST_ROUGHNESS = 0.03  # of the face's height: how far a surveyed crest may dip
_CREST_REACH_M = 10.0  # behind the face's edge; a higher point further back is the land's, and not the wall's
_FORESHORE_M = 100.0
_MOST_BERMS = 3


@dataclass(frozen=True)
class Layout:
    toe_m: float
    toe_distance_m: float
    foreshore_cot: float | None  # None where none is surveyed, or it does not rise
    crest_m: float
    highest_m: float  # of the whole survey, which is above the crest where the land goes on rising
    outline: Outline | None  # None for a wall that stands on the bed
    shoulder: tuple[float, float]  # the distance and level of the top of the face
    crest_width_m: float  # from there to the wall, or to the back
    crest_roughness: float
    armoured_width_m: float  # that much of it which counts as armour
    wall_foot: tuple[float, float] | None
    wall_cot: float


def layout_of(points: Sequence[Point], roughness: float, toe_m: float | None = None) -> Layout:
    """`roughness` is for segments that have none, and `toe_m` overrules the toe."""
    distances_m, surveyed_m = np.array([each[:2] for each in points]).T
    distances_m = np.maximum.accumulate(distances_m)  # an overhang earns no credit
    surfaces = np.array([each[2] or roughness for each in points])
    top = int(np.argmax(surveyed_m))
    if surveyed_m[top] <= surveyed_m[0]:
        raise AnalysisError("The profile never rises from its first point. Give it from the sea to the land.")
    # A hollow holds water, and shelters nothing.
    x, along = distances_m[: top + 1], surfaces[: top + 1]
    start = int(np.argmin(surveyed_m[: top + 1]))
    z = np.r_[surveyed_m[:start], np.maximum.accumulate(surveyed_m[start : top + 1])]
    if toe_m is not None and z[start] < toe_m < z[-1] and toe_m not in z[start:]:
        at = start + int(np.searchsorted(z[start:], toe_m))
        distance_m = np.interp(toe_m, z[at - 1 : at + 1], x[at - 1 : at + 1])
        x, z, along = (
            np.insert(x, at, distance_m),
            np.insert(z, at, toe_m),
            np.insert(along, at, along[at - 1]),
        )
    toe, edge, flat_cot = _face_ends(x, z, start, toe_m)
    foot = edge
    while foot > toe and x[foot] - x[foot - 1] < _WALL_COT * (z[foot] - z[foot - 1]):
        foot -= 1
    shoulder = toe + int(np.argmax((z - x / flat_cot)[toe : foot + 1].round(9)))
    has_wall = foot < edge
    back_m = x[foot] if has_wall else _back_m(distances_m[top:], surveyed_m[top:], z[edge], z[edge] - z[toe])
    is_land_higher = x[-1] - x[edge] > _CREST_REACH_M
    if is_land_higher:
        back_m = min(back_m, x[edge] + _CREST_REACH_M)
    face = slice(toe, shoulder + 1)
    return Layout(
        toe_m=float(z[toe]),
        toe_distance_m=float(x[toe]),
        foreshore_cot=_foreshore_cot(x[: toe + 1], z[: toe + 1]),
        crest_m=float(z[edge] if is_land_higher else z[-1]),
        highest_m=float(z[-1]),
        outline=_outline(x[face], z[face], along[toe:shoulder], flat_cot) if shoulder > toe else None,
        shoulder=(float(x[shoulder]), float(z[shoulder])),
        crest_width_m=float(back_m - x[shoulder]),
        crest_roughness=float(along[shoulder]),
        armoured_width_m=_armoured_width_m(distances_m.clip(x[shoulder], back_m), surfaces),
        wall_foot=(float(x[foot]), float(z[foot])) if has_wall else None,
        wall_cot=float((x[edge] - x[foot]) / (z[edge] - z[foot])) if has_wall else 0.0,
    )


def _face_ends(x: Floats, z: Floats, start: int, toe_m: float | None) -> tuple[int, int, float]:
    """The toe lies deepest below a line as steep as a steep beach, and the crest's edge highest above one.

    Unlike the slopes of single segments, that is not misled by a rough survey.
    """
    for flat_cot in _FLAT_COTS:
        heights_m = (z - x / flat_cot).round(9)[start:]
        rises_m = heights_m - np.minimum.accumulate(heights_m)
        edge = int(np.argmax(rises_m))
        toe = edge - int(np.argmin(heights_m[edge::-1]))
        if toe_m is not None and toe_m < z[start + edge]:
            toe = max(int(np.searchsorted(z[start:], toe_m, "right")) - 1, 0)
        # A wall behind a promenade is still the crest, however small.
        steep = np.flatnonzero(np.diff(x[start:]) < _WALL_COT * np.diff(z[start:]))
        edge = max(edge, int(steep[-1]) + 1) if len(steep) else edge
        if rises_m.max() > 0:
            return start + toe, start + edge, flat_cot
    raise AnalysisError(
        "No part of the profile is steeper than 1 in 15, so it is a beach and no formula applies. "
        "Check that its distances and levels are in one unit."
    )


def _back_m(x: Floats, z: Floats, edge_m: float, height_m: float) -> float:
    is_down = z < edge_m - _CREST_ROUGHNESS * height_m
    return float(x[np.argmax(is_down) - 1] if is_down.any() else x[-1])


def _armoured_width_m(x: Floats, surfaces: Floats) -> float:
    """No stretch counts for more than the smoothest before it, so a road ends the armour."""
    runs_m = np.diff(x)
    smoothest = np.maximum.accumulate(surfaces[:-1][runs_m > 0])
    return float(runs_m[runs_m > 0] @ ramp(smoothest, 1, ARMOUR_ROUGHNESS))


def _foreshore_cot(x: Floats, z: Floats) -> float | None:
    run_m = min(x[-1] - x[0], _FORESHORE_M)
    rise_m = z[-1] - np.interp(x[-1] - run_m, x, z)
    return float(run_m / rise_m) if run_m > 0 and rise_m > 0 else None


def _outline(x: Floats, z: Floats, surfaces: Floats, flat_cot: float) -> Outline:
    """A segment between a slope and a berm is partly each."""
    runs_m, rises_m = np.diff(x), np.diff(z)
    flat = np.clip((runs_m / np.maximum(rises_m, 1e-9) - (flat_cot - 1)) / _SLOPE_TO_BERM_COT, 0, 1)
    flat[-1] = 0
    berms, middles_m = [], (z[1:] + z[:-1]) / 2
    for is_berm, group in groupby(range(len(flat)), lambda row: bool(flat[row] > 0)):
        if is_berm:
            rows = list(group)
            widths_m = (flat * runs_m)[rows]
            berms.append(Berm(float(np.average(middles_m[rows], weights=widths_m)), float(widths_m.sum())))
    widest = sorted(berms, key=lambda each: -each.width_m)[:_MOST_BERMS]
    cots = runs_m / np.maximum(rises_m, 1e-9)
    if np.ptp(cots) < 1e-9 and not np.ptp(surfaces):  # points along one straight slope
        return Outline((z[0], z[-1]), (runs_m.sum(),), (np.hypot(runs_m, rises_m).sum(),), (surfaces[0],), ())
    columns = (z, (1 - flat) * runs_m, np.hypot(runs_m, rises_m), surfaces)
    levels_m, sloping_m, lengths_m, roughnesses = (tuple(each.tolist()) for each in columns)
    return Outline(
        levels_m, sloping_m, lengths_m, roughnesses, tuple(each for each in berms if each in widest)
    )
