"""From a high water and the waves offshore to the greatest discharge of that tide."""

from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from scipy import ndimage

from crestline.arrays import Floats, Ints
from crestline.joint.events import States, batches
from crestline.overtopping.owen import Owen
from crestline.overtopping.structure import Structure
from crestline.units import LITRES_PER_M3
from crestline.waves.toe import Approach, Sea

_LEVEL_STEP_M = 0.025  # a whole number of them to the metre, since Owen's berms change at whole metres
_MOST_HEIGHTS = 170  # those of the joint grid are taken as they are
_INTERPOLATED_HEIGHTS = 100


@dataclass(frozen=True, eq=False)
class SurgeGains:
    """What stormier weather adds to each high water."""

    levels_m: Floats  # rising
    gains_m: Floats


@dataclass(frozen=True)
class Climate:
    """How the sea differs from that of the base year."""

    rise_m: float = 0.0
    wave_factor: float = 1.0
    surge_gains: SurgeGains | None = None
    surge_share: float = 1.0  # of those gains

    def high_waters_m(self, levels_m: Floats) -> Floats:
        gains = self.surge_gains
        stormier_m = self.surge_share * np.interp(levels_m, gains.levels_m, gains.gains_m) if gains else 0.0
        return np.asarray(levels_m + self.rise_m + stormier_m)


@dataclass(frozen=True)
class Wall:
    """All that turns a high water and an offshore height, both as of the base year, into a discharge."""

    structure: Structure
    approach: Approach
    climate: Climate = field(default_factory=Climate)
    tidal_range_m: float = 0.0
    stretches: tuple[float, float] = (1.0, 1.0)  # of every mean and spectral period

    @property
    def may_worsen_as_level_falls(self) -> bool:
        """A berm that the sea has left, or waves that turn impulsive, can do more than high water does."""
        return self.structure.may_worsen_as_level_falls or self.approach.may_grow_as_level_falls

    @property
    def searches_tide(self) -> bool:
        return self.tidal_range_m > 0 and self.may_worsen_as_level_falls

    def sea(self, states: States, drops_m: Floats | float = 0.0) -> Sea:
        """At so far below their own levels."""
        levels_m, heights_m = (
            self.climate.high_waters_m(states.levels_m),
            self.climate.wave_factor * states.heights_m,
        )
        return self.approach.sea(
            levels_m - drops_m, heights_m, self.stretches_of(states), states.directions_deg
        )

    def stretches_of(self, states: States) -> Floats:
        """A typed steepness puts measured periods aside."""
        stretches = np.array(self.stretches)[:, None]
        if states.stretches is None or (self.approach.periods.steepness and not states.stretches_are_typed):
            return stretches
        return np.asarray(stretches * states.stretches)

    def meeting(self, states: States) -> Self:
        """Hours need no search of the tide, since each has its own level."""
        return self if states.is_own is None else replace(self, tidal_range_m=0.0)

    def log_discharge(self, levels_m: Floats, heights_m: Floats, crest_m: float) -> Floats:
        """The greatest of the tide, for any levels and heights that broadcast together."""
        levels_m, heights_m = np.broadcast_arrays(levels_m, heights_m)
        states = States(levels_m.ravel(), heights_m.ravel())
        return Tides.of(self, states).log_discharge(crest_m).reshape(levels_m.shape)

    def log_discharge_through(self, states: States, drops_m: Floats, crest_m: float) -> Floats:
        """A row for each high water and its waves, and a column for each drop below it."""
        count, found = len(states.levels_m), []
        for rows in batches(count, len(drops_m)):
            sea = self.sea(states.at(np.repeat(rows, len(drops_m))), np.tile(drops_m, len(rows)))
            found.append(self.structure.log_discharge(sea, crest_m))
        return np.concatenate(found).reshape(count, len(drops_m))

    def worst_sea(self, states: States, crest_m: float) -> Sea:
        """Each sea state at that stage of its tide which overtops most."""
        if not self.searches_tide:
            return self.sea(states)
        drops_m = np.linspace(0, self.tidal_range_m, 161)
        return self.sea(states, drops_m[self.log_discharge_through(states, drops_m, crest_m).argmax(axis=1)])

    def contours_m(
        self, crest_m: float, discharges_l_s_m: Floats, levels_m: Floats, heights_m: Floats
    ) -> Floats:
        """The lowest of the levels that gives each discharge (columns) with each height (rows), or NaN."""
        log_q = np.maximum.accumulate(self.log_discharge(levels_m, heights_m[:, None], crest_m), axis=1)
        wanted = np.log(discharges_l_s_m / LITRES_PER_M3)
        return np.array([np.interp(wanted, row, levels_m, np.nan, np.nan) for row in log_q])


@dataclass(frozen=True, eq=False)
class Tides:
    """Many tides at one wall, with all that does not depend on its crest worked out once."""

    structure: Structure
    high_waters: Sea
    ebb: "_Ebb | None"

    @classmethod
    def of(cls, wall: Wall, states: States) -> "Tides":
        sea = wall.sea(states)
        heights_m = wall.climate.wave_factor * states.heights_m
        ebb = _ebb(wall, sea.levels_m, heights_m, wall.stretches_of(states)) if wall.searches_tide else None
        return cls(wall.structure, sea, ebb)

    def log_discharge(self, crest_m: float) -> Floats:
        log_q = self.structure.log_discharge(self.high_waters, crest_m)
        return np.maximum(log_q, self.ebb.log_discharge(self.structure, crest_m)) if self.ebb else log_q


@dataclass(frozen=True, eq=False)
class _Ebb:
    """The levels below high water. The tides share one table of level by height, in place of each having its own."""

    table: Sea
    shape: tuple[int, int]
    rows_in_range: int
    rows: Ints  # of each tide: the last at or below its high water
    columns: Floats  # and where its height falls among the table's

    def log_discharge(self, structure: Structure, crest_m: float) -> Floats:
        log_q = structure.log_discharge(self.table, crest_m).reshape(self.shape)
        if not isinstance(structure, Owen):  # whose one formula has none
            log_q = _up_to_cliffs(log_q)
        size = self.rows_in_range
        worst = ndimage.maximum_filter1d(log_q, size, axis=0, mode="nearest", origin=(size - 1) // 2)
        left = self.columns.astype(np.int64)
        lower, upper = worst[self.rows, left], worst[self.rows, np.minimum(left + 1, self.shape[1] - 1)]
        return np.asarray(lower + (self.columns - left) * (upper - lower))


def _up_to_cliffs(log_q: Floats) -> Floats:
    """Where a change of regime cuts a climb short between two rows, the climb is taken to reach the upper one."""
    steps = np.diff(log_q, axis=0)
    log_q[1:-1] += np.where((steps[:-1] > 0) & (steps[1:] < -3 * steps[:-1]), steps[:-1], 0.0)
    return log_q


def _ebb(wall: Wall, high_waters_m: Floats, heights_m: Floats, stretches: Floats) -> _Ebb:
    """The stretches take only a few values, and the table has a run of heights for each."""
    toe_m, berm = wall.approach.toe_level_m, wall.structure.berm if isinstance(wall.structure, Owen) else None
    lowest_m = float(high_waters_m.min()) - wall.tidal_range_m
    if toe_m is not None:  # below it nothing changes
        lowest_m = max(lowest_m, min(toe_m, float(high_waters_m.min())))
    # The rows are fixed to the wall, so that neither a change of datum nor a rise of the sea moves them on it.
    anchor_m = berm.level_m if berm else lowest_m if toe_m is None else toe_m
    steps = np.floor((np.r_[lowest_m, high_waters_m] - anchor_m) / _LEVEL_STEP_M + 1e-6).astype(np.int64)
    levels_m = anchor_m + _LEVEL_STEP_M * np.arange(steps[0], steps.max() + 2)
    tabled_m = np.unique(heights_m)
    if len(tabled_m) > _MOST_HEIGHTS:
        tabled_m = np.linspace(tabled_m[0], tabled_m[-1], _INTERPOLATED_HEIGHTS)
    _, firsts, classes = np.unique(stretches[0] + 1j * stretches[1], return_index=True, return_inverse=True)
    columns_m, of_columns = (
        np.tile(tabled_m, len(firsts)),
        np.repeat(stretches[:, firsts], len(tabled_m), axis=1),
    )
    rows, width = len(levels_m), len(columns_m)
    return _Ebb(
        wall.approach.sea(np.repeat(levels_m, width), np.tile(columns_m, rows), np.tile(of_columns, rows)),
        (rows, width),
        int(np.ceil(wall.tidal_range_m / _LEVEL_STEP_M - 1e-6)) + 1,
        steps[1:] - steps[0],
        classes * len(tabled_m) + np.interp(heights_m, tabled_m, np.arange(float(len(tabled_m)))),
    )
