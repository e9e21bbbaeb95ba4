"""A year of tide by month and height, so that a return curve is one convolution."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints
from crestline.surge.events import LONGEST_H
from crestline.surge.skew import predicted_highs
from crestline.tide.prediction import STEP_H, Prediction

_STEPS_PER_SIGMA = 28
_MOST_STEPS = 1200
_RATE_SHARES = np.r_[0.0, np.geomspace(1e-3, 1, 80)]  # finest at slack water, where the surge's rate matters


@dataclass(frozen=True, eq=False)
class TideTable:
    """Each table has a column for each height, amounts per year, and unless it says so a row for each month."""

    prediction: Prediction
    step_m: float
    is_tidal: bool = True
    band_edges_m: tuple[float, ...] = ()

    @cached_property
    def heights_m(self) -> Floats:
        heights_m = np.r_[self.prediction.heights_m, *(end.heights_m for end in self.prediction.rising_limbs)]
        lowest, highest = np.floor(np.array([heights_m.min(), heights_m.max()]) / self.step_m)
        return np.arange(lowest, highest + 2, dtype=np.float64) * self.step_m

    @cached_property
    def bands(self) -> list[Floats]:
        """For each band, 1 at its heights and 0 at the rest."""
        edges_m = pairwise((-np.inf, *self.band_edges_m, np.inf))
        return [
            ((self.heights_m > low) & (self.heights_m <= high)).astype(np.float64) for low, high in edges_m
        ]

    @cached_property
    def limb_ends(self) -> list[Floats]:
        """Tops less feet of the parts of the rising limbs in each band, in the month of the high water."""
        lows, highs = self.prediction.rising_limbs
        months = timebase.months(highs.times)
        ends = self._tally(highs.heights_m, months, 12, 1.0) - self._tally(lows.heights_m, months, 12, 1.0)
        passing = np.cumsum(ends[:, ::-1], axis=1)[:, ::-1]
        passing[:, 0] = 0  # every limb has both its ends, so this is only rounding
        return [-np.diff(passing * band, append=0.0) for band in self.bands]

    @cached_property
    def hours(self) -> Floats:
        return self._tally(self.prediction.heights_m, self._months, 12, STEP_H)

    @cached_property
    def hours_by_rate(self) -> tuple[Floats, Floats]:
        """Speeds of rise or fall in metres an hour, and `hours` split between them on a middle axis."""
        heights_m = self.prediction.heights_m
        speeds = np.abs(np.gradient(heights_m, STEP_H))
        classes = _RATE_SHARES * max(float(speeds.max()), 1e-9) * 1.001
        slower, share = np.divmod(np.interp(speeds, classes, np.arange(len(classes))), 1)
        rows = self._months * len(classes) + slower.astype(np.int64)
        table = self._tally(heights_m, rows, 12 * len(classes), STEP_H * (1 - share))
        table += self._tally(heights_m, rows + 1, 12 * len(classes), STEP_H * share)
        return classes, table.reshape(12, len(classes), -1)

    @cached_property
    def high_waters(self) -> Floats:
        """A row for each year."""
        highs = predicted_highs(self.prediction, self.is_tidal)
        years = timebase.years(highs.times) - timebase.years(highs.times[:1])
        return self._tally(highs.heights_m, years, int(years[-1]) + 1, self.prediction.years)

    @cached_property
    def highest_within(self) -> Floats:
        """The probability of each height as the highest in 1, 2, ... hours; a row for each duration."""
        heights_m, per_hour = self.prediction.heights_m, round(1 / STEP_H)
        # Starts at an odd number of steps apart, which no tide keeps time with.
        starts = np.arange(0, len(heights_m) - LONGEST_H * per_hour, 7)
        windows_m = heights_m[starts + np.arange(LONGEST_H * per_hour)[:, None]]
        highest_m = np.maximum.accumulate(windows_m)[per_hour - 1 :: per_hour]
        rows = np.repeat(np.arange(LONGEST_H), len(starts))
        return self._tally(highest_m.ravel(), rows, LONGEST_H, self.prediction.years / len(starts))

    def grids(self, reach_m: float, lowest_m: float = 0.0) -> tuple[Floats, Floats]:
        """Levels about the mean up to the surge's reach, and every surge that joins a height to one."""
        steps = np.arange(np.floor(lowest_m / self.step_m), (self.heights_m[-1] + reach_m) / self.step_m + 2)
        surge_steps = steps[0] + np.arange(len(steps) + len(self.heights_m) - 1)
        return steps * self.step_m, surge_steps * self.step_m - self.heights_m[-1]

    @cached_property
    def _months(self) -> Ints:
        return timebase.months(self.prediction.times)

    def _tally(self, heights_m: Floats, rows: Ints, row_count: int, amounts: Floats | float) -> Floats:
        """Each amount is shared between the two nearest heights, which keeps the mean exact."""
        position = (heights_m - self.heights_m[0]) / self.step_m
        lower, size = position.astype(np.int64), row_count * len(self.heights_m)
        cells, upper = rows * len(self.heights_m) + lower, amounts * (position - lower)
        total = np.bincount(cells, amounts - upper, size) + np.bincount(cells + 1, upper, size)
        return np.asarray(total.reshape(row_count, -1) / self.prediction.years)


def tabulate(
    prediction: Prediction, surge_std_m: float, is_tidal: bool = True, band_edges_m: tuple[float, ...] = ()
) -> TideTable:
    step_m = max(surge_std_m / _STEPS_PER_SIGMA, float(np.ptp(prediction.heights_m)) / _MOST_STEPS)
    return TideTable(prediction, step_m, is_tidal, band_edges_m)


def over_the_tide(table: Floats, by_surge: Floats) -> Floats:
    """For each level, the sum over months and heights of a table times a function of the surge needed."""
    table = table if len(table) == len(by_surge) else table.sum(axis=0, keepdims=True)
    # Direct, since a Fourier transform's rounding would swamp the rarest rates.
    return np.asarray(
        sum(np.convolve(row, month, "valid") for row, month in zip(by_surge, table, strict=True))
    )
