"""A survey as its corners and its faces, without the small detail that no formula can take."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple, Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from crestline.arrays import Floats, Ints, Mask

Point = tuple[float, float, float | None]  # distance landward, level, and the roughness from there on

WALL_COT = 1.0  # and steeper
FLAT_COT = 9.0  # TAW (2002): a slope is 1 in 8 at most, and a foreshore 1 in 10 at least
GENTLEST_COT = 16.0  # and steeper, a segment is partly a slope
KERB_M = 0.3  # a lower step or fall is neither a face nor the back of one
DEEP_FALL_M = 1.0  # which parts two banks, where a lesser one is a hollow in one
CREST_REACH_M = 10.0  # behind a face's edge, within which the ground is still its crest
WIDEST_PROMENADE_M = 30.0
_DETAIL_M = 0.15  # a survey's noise, or a chamfer
_DENSE_M = 2.5  # across five points
_STEP_M, _LEAST_STEPS, _STEPS_DETAIL_M = 2.0, 5, 0.6  # so many short segments in a row are stairs or boulders


@dataclass(frozen=True, eq=False)
class Ground:
    x: Floats
    z: Floats
    surfaces: Floats  # of the segment that starts at each point

    def __getitem__(self, rows: slice | Ints) -> Self:
        return type(self)(self.x[rows], self.z[rows], self.surfaces[rows])

    def is_steeper(self, cot: float) -> Mask:
        """Of each segment, as it rises landward."""
        return np.asarray((cot * np.diff(self.z) - np.diff(self.x)).round(9) > 0)

    def faces(self, flat_cot: float, least_m: float = 0.0) -> list[tuple[int, int]]:
        """The foot and the top of each unbroken rise that is steeper than that, and at least so high."""
        runs = stretches(self.is_steeper(flat_cot))
        return [(foot, top) for foot, top in runs if self.z[top] - self.z[foot] >= least_m - 1e-9]

    def with_point(self, row: int, level_m: float) -> Self:
        """At that level, on the segment that ends at this row."""
        distance_m = np.interp(level_m, self.z[row - 1 : row + 1], self.x[row - 1 : row + 1])
        added = (distance_m, level_m, self.surfaces[row - 1])
        columns = (self.x, self.z, self.surfaces)
        return type(self)(*(np.insert(each, row, value) for each, value in zip(columns, added, strict=True)))

    def filled_from(self, start: int) -> Self:
        """A hollow holds water and shelters nothing, so it is level up to where the ground climbs out of it."""
        ground, brims_m = self, np.maximum.accumulate(self.z[start:])
        climbs = (self.z[start:-1] < brims_m[:-1]) & (self.z[start + 1 :] > brims_m[:-1])
        for row in np.flatnonzero(climbs)[::-1].tolist():
            ground = ground.with_point(start + row + 1, brims_m[row])
        levels_m = np.r_[ground.z[:start], np.maximum.accumulate(ground.z[start:])]
        return type(self)(ground.x, levels_m, ground.surfaces)


@lru_cache(maxsize=64)  # the window asks again for each field that a profile shows or hides
def corners(points: tuple[Point, ...], roughness: float) -> tuple[Ground, Ints]:
    """With the row of each among the points. `roughness` is for segments that have none, unless they are walls."""
    x, z = np.array([each[:2] for each in points], np.float64).T
    x = np.maximum.accumulate(x)  # an overhang earns no credit
    given = np.array([each[2] or 0.0 for each in points])
    survey = Ground(x, _without_noise(x, z), np.where(given, given, roughness))
    rows = _simplified(survey, _DETAIL_M)
    is_short = np.hypot(np.diff(x[rows]), np.diff(z[rows])) <= _STEP_M
    is_kept = np.ones(len(rows), bool)
    for first, last in stretches(is_short):
        if last - first >= _LEAST_STEPS:
            is_kept[first:last] = False
            is_kept[first + _simplified(survey[rows[first : last + 1]], _STEPS_DETAIL_M)] = True
    found = survey[rows := rows[is_kept]]
    is_bare_wall = np.r_[found.is_steeper(WALL_COT), False] & (given[rows] == 0)
    return Ground(found.x, found.z, np.where(is_bare_wall, 1.0, found.surfaces)), rows


class Bank(NamedTuple):
    """A face with higher ground behind it, and what lies between."""

    top_m: float
    gap_m: float  # across, to the next face
    fall_m: float
    last_row: int  # of the survey, that belongs to it

    @property
    def stands_apart(self) -> bool:
        is_parted = self.fall_m > (KERB_M if self.gap_m > CREST_REACH_M else DEEP_FALL_M)
        return is_parted or self.gap_m > WIDEST_PROMENADE_M


def banks(points: tuple[Point, ...]) -> Iterator[Bank]:
    """Seaward first. Which of them holds back the sea depends on where the sea is."""
    ground, rows = corners(points, 1.0)
    highest = int(np.argmax(ground.z))
    faces = [face for face in ground.faces(GENTLEST_COT, KERB_M) if face[0] < highest]
    for (_, top), (next_foot, _) in pairwise([*faces, (highest, highest)]):
        behind_m = ground.z[top : next_foot + 1]
        falls_m = np.maximum.accumulate(behind_m) - behind_m
        last = top + int(np.argmax(falls_m)) if falls_m.max(initial=0) > KERB_M else next_foot
        if top < last < highest:
            gap_m = float(ground.x[next_foot] - ground.x[top])
            yield Bank(float(ground.z[top]), gap_m, float(falls_m.max()), int(rows[last]))


def _without_noise(x: Floats, z: Floats) -> Floats:
    """Where points are close, the median of five. That leaves any steady rise as it is; and a parapet is kept."""
    if len(z) < 5:
        return z
    medians_m = np.median(sliding_window_view(z, 5), axis=1)
    is_noise = (x[4:] - x[:-4] <= _DENSE_M) & (np.abs(medians_m - z[2:-2]) <= KERB_M)
    return np.concatenate([z[:2], np.where(is_noise, medians_m, z[2:-2]), z[-2:]])


def stretches(flags: Mask) -> list[tuple[int, int]]:
    """The first and the last point of each row of segments that are flagged."""
    groups = (list(rows) for is_set, rows in groupby(range(len(flags)), flags.__getitem__) if is_set)
    return [(rows[0], rows[-1] + 1) for rows in groups]


def _simplified(ground: Ground, tolerance_m: float) -> Ints:
    """The rows that the method of Douglas and Peucker (1973) keeps, with each where the surface changes."""
    places = ground.x + 1j * ground.z
    fixed = {0, len(places) - 1, *(np.flatnonzero(np.diff(ground.surfaces)) + 1).tolist()}
    found, spans = set(fixed), list(pairwise(sorted(fixed)))
    while spans:
        first, last = spans.pop()
        if (corner := _corner(places, first, last, tolerance_m)) is not None:
            found.add(corner)
            spans += [(first, corner), (corner, last)]
    # A long chord may run beside a face, and meet its noise first. Each is sought again between its neighbours.
    rows, kept = sorted(found), [0]
    for row, following in pairwise(rows[1:]):
        corner = row if row in fixed else _corner(places, kept[-1], following, tolerance_m)
        kept += [] if corner is None else [corner]
    return np.array([*kept, rows[-1]])


def _corner(places: NDArray[np.complex128], first: int, last: int, tolerance_m: float) -> int | None:
    """The point farthest from the chord between two, if it is beyond the tolerance."""
    offsets, chord = places[first:last] - places[first], places[last] - places[first]
    along = np.clip((offsets * chord.conjugate()).real / max(abs(chord) ** 2, 1e-12), 0, 1)
    away_m = np.abs(offsets - along * chord)
    return first + int(np.argmax(away_m)) if away_m.max() > tolerance_m else None
