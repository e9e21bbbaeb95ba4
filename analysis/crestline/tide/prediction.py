"""The tide through whole years, and its high and low waters."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Times, argmax_by_group
from crestline.running import running_maximum
from crestline.tide.model import TideModel

NODAL_YEARS = 19  # spans the 18.6-year and the 4.4-year cycles
STEP_H = 0.5
_OVERLAP = np.timedelta64(3, "D")
_OWN_HIGH_WATER_H = 4.0  # a lesser peak as near as this to a greater one is half of a double high water


@dataclass(frozen=True, eq=False)
class TurningPoints:
    times: Times
    heights_m: Floats


@dataclass(frozen=True, eq=False)
class Prediction:
    """The tide about its mean, every half hour."""

    times: Times
    heights_m: Floats

    @property
    def years(self) -> float:
        return len(self.times) * STEP_H / timebase.HOURS_PER_YEAR

    def mirrored(self) -> "Prediction":
        return Prediction(self.times, -self.heights_m)

    @cached_property
    def rising_limbs(self) -> tuple[TurningPoints, TurningPoints]:
        """Every low water, and the high water that follows it."""
        is_rising = np.diff(self.heights_m) > 0
        turns = np.flatnonzero(is_rising[1:] != is_rising[:-1]) + 1
        turns = turns[1:] if len(turns) and not is_rising[turns[0]] else turns
        highs = turns[1::2]
        return self._between_samples(turns[::2][: len(highs)]), self._between_samples(highs)

    @cached_property
    def high_waters(self) -> TurningPoints:
        """One for each tidal cycle."""
        return self._between_samples(self._main_highs)

    @cached_property
    def low_waters(self) -> TurningPoints:
        """The lowest between each two high waters."""
        first, last = self._main_highs[[0, -1]]
        cycles = np.repeat(np.arange(len(self._main_highs) - 1), np.diff(self._main_highs))
        return self._between_samples(first + argmax_by_group(-self.heights_m[first:last], cycles))

    @cached_property
    def monthly_highest(self) -> TurningPoints:
        highs = self.high_waters
        rows = argmax_by_group(highs.heights_m, highs.times.astype("datetime64[M]").astype(np.int64))
        return TurningPoints(highs.times[rows], highs.heights_m[rows])

    @cached_property
    def _main_highs(self) -> Ints:
        nearby_m = running_maximum(self.heights_m, round(_OWN_HIGH_WATER_H / STEP_H))
        return np.flatnonzero((self.heights_m == nearby_m)[1:-1]) + 1

    def _between_samples(self, rows: Ints) -> TurningPoints:
        """The vertex of the parabola through each sample and its neighbours."""
        before, at, after = (self.heights_m[rows + shift] for shift in (-1, 0, 1))
        bend = before - 2 * at + after
        steps = np.divide(before - after, 2 * bend, out=np.zeros(len(rows)), where=bend != 0)
        hours = timebase.hours(self.times[rows]) + steps * STEP_H
        return TurningPoints(timebase.from_hours(hours), at - (before - after) * steps / 4)


def predict(model: TideModel, first_year: int, years: int = NODAL_YEARS) -> Prediction:
    return _between(model, timebase.year_start(first_year), timebase.year_start(first_year + years))


def high_water_times(model: TideModel, first_year: int, last_year: int) -> Times:
    """A few years are predicted at a time, since a century at once takes 90 MB."""
    years = [*range(first_year, last_year + 1, NODAL_YEARS), last_year + 1]
    bounds, found = [timebase.year_start(year) for year in years], list[Times]()
    for start, end in pairwise(bounds):
        overlapping = max(start - _OVERLAP, bounds[0]), min(end + _OVERLAP, bounds[-1])
        times = _between(model, *overlapping).high_waters.times
        # Two parts may time one high water a second apart, so each goes on from an hour after the last.
        after = found[-1][-1] + np.timedelta64(1, "h") if found else start
        found.append(times[(times >= after) & (times < end)])
    return np.concatenate(found)


def _between(model: TideModel, start: np.datetime64, end: np.datetime64) -> Prediction:
    times = np.arange(start, end, np.timedelta64(round(STEP_H * 3600), "s"))
    return Prediction(times, model.tide_m(times))
