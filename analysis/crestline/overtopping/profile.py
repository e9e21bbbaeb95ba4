"""What a surveyed section comes to: a foreshore, a toe, a face with its berms, a crest and any wall."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.overtopping.eurotop import ramp
from crestline.overtopping.ground import (
    CREST_REACH_M,
    DEEP_FALL_M,
    FLAT_COT,
    GENTLEST_COT,
    KERB_M,
    WALL_COT,
    WIDEST_PROMENADE_M,
    Ground,
    Point,
    corners,
    stretches,
)
from crestline.overtopping.names import ARMOUR_ROUGHNESS
from crestline.overtopping.outline import Outline
from crestline.overtopping.structure import Berm

_STEEP_COT, _STEEP_RISE_M = 7.0, 1.5  # so much that is so steep makes anything flatter than FLAT_COT a beach
_SLOPE_TO_BERM_COT = 7.0  # TAW (2002): a slope is 1 in 8 at most, and a berm 1 in 15 at least
_RISING_COT, _GENTLE_STRETCH_M = 30.0, 15.0  # a slope goes on through ground that gentle, for so far
_LEAST_BANK_M = 0.6  # in height; a lower one at the back of a crest does not make that a berm
_LEAST_FAR_FACE_M = 1.0  # a lower one far out may be a boulder, or a scarp in the beach
_COPING_M = (2.0, 0.5)  # the widest and the highest cap that a wall may have
_CREST_ROUGHNESS = 0.03  # of the face's height: how far a surveyed crest may dip
_FORESHORE_M = 100.0  # about a wavelength, which a flat needs to be a foreshore and not a berm (TAW 2002)
_BEACH_DROP_M = 2.0
_LEAST_BERM_M, _MOST_BERMS = 2.0, 3


@dataclass(frozen=True)
class Layout:
    toe_m: float
    toe_distance_m: float
    foreshore_cot: float | None  # None where none is surveyed, or it does not rise
    crest_m: float
    beach_cot: float | None  # of the last two metres' rise to the toe, if the bed falls so far
    outline: Outline | None  # None for a wall that stands on the bed
    shoulder: tuple[float, float]  # the distance and level of the top of the face
    crest_width_m: float  # from there to the wall, or to the back
    crest_roughness: float
    armoured_width_m: float  # that much of it which counts as armour
    wall_foot: tuple[float, float] | None
    wall_cot: float


def layout_of(points: Sequence[Point], roughness: float, toe_m: float | None = None) -> Layout:
    """`roughness` is for segments that have none, and `toe_m` overrules the toe."""
    return _layout(tuple(points), roughness, toe_m)


@lru_cache(maxsize=64)
def _layout(points: tuple[Point, ...], roughness: float, toe_m: float | None) -> Layout:
    whole, _ = corners(points, roughness)
    top = int(np.argmax(whole.z))
    if whole.z[top] <= whole.z[0]:
        raise AnalysisError("The profile never rises from its first point. Give it from the sea to the land.")
    flat_cot = _flat_cot(front := whole[: top + 1])
    own_toe = _toe(front, flat_cot)
    front = front.filled_from(own_toe)
    front, own_toe, toe = _with_toe_at(front, own_toe, toe_m, front.z[_edge(front, flat_cot)])
    x, z, edge = front.x, front.z, _edge(front, flat_cot)
    foot, head = _wall(front, max(own_toe, toe), edge)
    has_wall = foot < head
    shoulder = _edge(front[: foot + 1], flat_cot, max(own_toe, toe)) if has_wall else edge
    back_m = x[foot] if has_wall else _back_m(whole.x[top:], whole.z[top:], z[edge], z[edge] - z[toe])
    is_land_higher = x[-1] - x[edge] > CREST_REACH_M
    if is_land_higher:
        back_m = min(back_m, x[edge] + CREST_REACH_M)
    start = _start_of_face(front, own_toe, toe)
    return Layout(
        toe_m=float(z[toe]),
        toe_distance_m=float(x[toe]),
        foreshore_cot=_foreshore_cot(x[: toe + 1], z[: toe + 1]),
        crest_m=float(z[edge] if is_land_higher else z[-1]),
        beach_cot=_beach_cot(front[: toe + 1]),
        outline=_outline(front[start : shoulder + 1], flat_cot) if shoulder > start else None,
        shoulder=(float(x[shoulder]), float(z[shoulder])),
        crest_width_m=float(back_m - x[shoulder]),
        crest_roughness=float(front.surfaces[shoulder]),
        armoured_width_m=_armoured_width_m(whole.x.clip(x[shoulder], back_m), whole.surfaces),
        wall_foot=(float(x[foot]), float(z[foot])) if has_wall else None,
        wall_cot=float((x[head] - x[foot]) / (z[head] - z[foot])) if has_wall else 0.0,
    )


def _flat_cot(front: Ground) -> float:
    """That parts the face from what is flat. A gentle dike with a step in it is still a gentle dike."""
    least_m = min(KERB_M, float(np.ptp(front.z)))
    steep_m, sloping_m = (
        sum(front.z[top] - front.z[foot] for foot, top in front.faces(each, least_m))
        for each in (_STEEP_COT, GENTLEST_COT)
    )
    if not sloping_m:
        raise AnalysisError(
            "No part of the profile is steeper than 1 in 15, so it is a beach and no formula applies. "
            "Check that its distances and levels are in one unit."
        )
    return FLAT_COT if steep_m >= min(_STEEP_RISE_M, sloping_m / 3) else GENTLEST_COT


def _edge(front: Ground, flat_cot: float, otherwise: int = 0) -> int:
    """The top of the last face that counts, with any gentler slope that carries it on."""
    z, is_upright = front.z, front.is_steeper(WALL_COT)
    faces = front.faces(flat_cot, KERB_M) or front.faces(flat_cot)
    tops = [top for foot, top in faces if z[top] - z[foot] >= _LEAST_BANK_M or is_upright[foot:top].any()]
    edge = max([otherwise, *(tops or [top for _, top in faces])])
    return _carried_on(front, edge) if edge > otherwise and not is_upright[edge - 1] else edge


def _carried_on(front: Ground, edge: int) -> int:
    """Up any gentler slope. On one, a scan's noise leaves stretches that are gentler still, or level."""
    runs_m, is_rising, is_sloping = np.diff(front.x), *map(front.is_steeper, (_RISING_COT, GENTLEST_COT))
    found, gentle_m = edge, 0.0
    for row in range(edge, len(runs_m)):
        gentle_m = 0.0 if is_sloping[row] else gentle_m + runs_m[row]
        if gentle_m > (_GENTLE_STRETCH_M if is_rising[row] else _LEAST_BERM_M):
            break
        if is_rising[row] and front.z[row + 1] >= front.z[edge] + KERB_M:
            found = row + 1
    return found


def _toe(front: Ground, flat_cot: float) -> int:
    """It lies deepest below a line as steep as a steep beach; but a flat is a berm unless it is a foreshore's width."""
    x, z, below_m = front.x, front.z, (front.z - front.x / flat_cot).round(9)
    top = _edge(front, flat_cot)
    start = _behind_any_reef(front[: top + 1])
    while True:
        toe = top - int(np.argmin(below_m[start : top + 1][::-1]))
        seaward = [
            end
            for foot, end in front.faces(flat_cot, KERB_M)
            if start < end <= toe and end < top
            if x[toe] - x[end]
            <= (_FORESHORE_M if z[end] - z[foot] >= _LEAST_FAR_FACE_M else WIDEST_PROMENADE_M)
        ]
        if not seaward:
            return toe
        top = seaward[-1]


def _behind_any_reef(front: Ground) -> int:
    """The row of the trough behind the last reef or bar, or 0. A narrow, shallow gap is only a hollow in the face."""
    x, z = front.x, front.z
    for row in np.flatnonzero(np.maximum.accumulate(z) - z > DEEP_FALL_M)[::-1].tolist():
        summit = int(np.argmax(z[:row]))
        trough = summit + int(np.argmin(z[summit : row + 1]))
        is_deep = z[summit] - z[trough] > (z[summit] - z[: summit + 1].min()) / 2
        if is_deep or x[row] - x[summit] > WIDEST_PROMENADE_M:
            return trough
    return 0


def _with_toe_at(front: Ground, own: int, toe_m: float | None, edge_m: float) -> tuple[Ground, int, int]:
    """With the rows of its own toe, and of the last point at that level."""
    if toe_m is None or toe_m == front.z[own] or toe_m >= edge_m:
        return front, own, own
    if not len(under := np.flatnonzero(front.z <= toe_m)):
        return front, own, int(np.argmin(front.z[: own + 1]))
    toe = int(under[-1])
    if front.z[toe] == toe_m:
        return front, own, toe
    return front.with_point(toe + 1, toe_m), own + (toe < own), toe + 1


def _start_of_face(front: Ground, own_toe: int, toe: int) -> int:
    """A toe that is given further out takes in a steep beach; over a gentle bed it only deepens the water."""
    start, is_steep = max(own_toe, toe), front.is_steeper(GENTLEST_COT - 1)
    while start > toe and is_steep[start - 1]:
        start -= 1
    return start


def _wall(front: Ground, toe: int, edge: int) -> tuple[int, int]:
    """The foot of an upright top, and its head under any coping. They are one where there is none."""
    x, z, is_upright = front.x, front.z, front.is_steeper(WALL_COT)
    head = edge
    while head > toe and not is_upright[head - 1]:
        head -= 1
    foot = head
    while foot > toe and is_upright[foot - 1]:
        foot -= 1
    is_at_top = x[edge] - x[head] <= _COPING_M[0] and z[edge] - z[head] <= _COPING_M[1]
    is_high = z[head] - z[foot] >= KERB_M - 1e-9 or (foot, head) == (toe, edge)
    return (foot, head) if is_at_top and is_high else (edge, edge)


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


def _beach_cot(bed: Ground) -> float | None:
    if not len(lower := np.flatnonzero(bed.z <= bed.z[-1] - _BEACH_DROP_M)):
        return None
    rows = slice(lower[-1], lower[-1] + 2)
    return float(bed.x[-1] - np.interp(bed.z[-1] - _BEACH_DROP_M, bed.z[rows], bed.x[rows])) / _BEACH_DROP_M


def _outline(face: Ground, flat_cot: float) -> Outline:
    """A segment between a slope and a berm is partly each. A flat that is no berm is part of the slope."""
    z, surfaces = face.z, face.surfaces[:-1]
    runs_m, rises_m = np.diff(face.x), np.diff(z)
    cots = runs_m / np.maximum(rises_m, 1e-9)
    if np.ptp(cots) < 1e-9 and not np.ptp(surfaces):  # points along one straight slope
        return Outline((z[0], z[-1]), (runs_m.sum(),), (np.hypot(runs_m, rises_m).sum(),), (surfaces[0],), ())
    flats_m = runs_m * np.clip((cots - (flat_cot - 1)) / _SLOPE_TO_BERM_COT, 0, 1)
    flats_m[-1] = 0
    groups = (list(range(first, last)) for first, last in stretches(flats_m > 0))
    widest = sorted(groups, key=lambda rows: -flats_m[rows].sum())[:_MOST_BERMS]
    berms, sloping_m, middles_m = [], runs_m.copy(), (z[1:] + z[:-1]) / 2
    for rows in sorted(widest):
        if (width_m := float(flats_m[rows].sum())) >= _LEAST_BERM_M:
            berms.append(Berm(float(np.average(middles_m[rows], weights=flats_m[rows])), width_m))
            sloping_m[rows] -= flats_m[rows]
    columns = (z, sloping_m, np.hypot(runs_m, rises_m), surfaces)
    levels_m, own_runs_m, lengths_m, roughnesses = (tuple(each.tolist()) for each in columns)
    return Outline(levels_m, own_runs_m, lengths_m, roughnesses, tuple(berms))
