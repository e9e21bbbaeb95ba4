"""A year of tide by month and height, so that a return curve is one convolution."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints
from crestline.tide.prediction import STEP_H, Prediction

_STEPS_PER_SIGMA = 28
_MOST_STEPS = 1200
_RATE_SHARES = np.r_[0.0, np.geomspace(1e-3, 1, 80)]  # finest at slack water, where the surge's rate matters


@dataclass(frozen=True, eq=False)
class TideTable:
    """Each table has a row for each month, a column for each height, and amounts per year."""

    prediction: Prediction
    step_m: float

    @cached_property
    def heights_m(self) -> Floats:
        heights_m = np.r_[self.prediction.heights_m, *(end.heights_m for end in self.prediction.rising_limbs)]
        lowest, highest = np.floor(np.array([heights_m.min(), heights_m.max()]) / self.step_m)
        return np.arange(lowest, highest + 2, dtype=np.float64) * self.step_m

    @cached_property
    def limb_ends(self) -> Floats:
        """High waters less low waters. A limb counts wholly in the month of its high water."""
        lows, highs = self.prediction.rising_limbs
        months = timebase.months(highs.times)
        return self._tally(highs.heights_m, months, 12, 1.0) - self._tally(lows.heights_m, months, 12, 1.0)

    @cached_property
    def hours(self) -> Floats:
        return self._tally(self.prediction.heights_m, timebase.months(self.prediction.times), 12, STEP_H)

    @cached_property
    def hours_by_rate(self) -> tuple[Floats, Floats]:
        """Speeds of rise or fall in metres an hour, and `hours` split between them on a middle axis."""
        heights_m = self.prediction.heights_m
        speeds = np.abs(np.gradient(heights_m, STEP_H))
        classes = _RATE_SHARES * max(float(speeds.max()), 1e-9) * 1.001
        slower, share = np.divmod(np.interp(speeds, classes, np.arange(len(classes))), 1)
        rows = timebase.months(self.prediction.times) * len(classes) + slower.astype(np.int64)
        table = self._tally(heights_m, rows, 12 * len(classes), STEP_H * (1 - share))
        table += self._tally(heights_m, rows + 1, 12 * len(classes), STEP_H * share)
        return classes, table.reshape(12, len(classes), -1)

    def grids(self, reach_m: float) -> tuple[Floats, Floats]:
        """Levels above the mean up to the surge's reach, and every surge that joins a height to one."""
        levels_m = np.arange(0, (self.heights_m[-1] + reach_m) / self.step_m + 2) * self.step_m
        steps = np.arange(len(levels_m) + len(self.heights_m) - 1)
        return levels_m, steps * self.step_m - self.heights_m[-1]

    def _tally(self, heights_m: Floats, rows: Ints, row_count: int, amounts: Floats | float) -> Floats:
        """Each amount is shared between the two nearest heights, which keeps the mean exact."""
        lower, share = np.divmod((heights_m - self.heights_m[0]) / self.step_m, 1)
        cells, size = rows * len(self.heights_m) + lower.astype(np.int64), row_count * len(self.heights_m)
        total = np.bincount(cells, amounts * (1 - share), size) + np.bincount(
            cells + 1, amounts * share, size
        )
        return np.asarray(total.reshape(row_count, -1) / self.prediction.years)


def tabulate(prediction: Prediction, surge_std_m: float) -> TideTable:
    step_m = max(surge_std_m / _STEPS_PER_SIGMA, float(np.ptp(prediction.heights_m)) / _MOST_STEPS)
    return TideTable(prediction, step_m)


def over_the_tide(table: Floats, by_surge: Floats) -> Floats:
    """For each level, the sum over months and heights of a table times a function of the surge needed."""
    table = table if len(table) == len(by_surge) else table.sum(axis=0, keepdims=True)
    # Direct, since a Fourier transform's rounding would swamp the rarest rates.
    return np.asarray(
        sum(np.convolve(row, month, "valid") for row, month in zip(by_surge, table, strict=True))
    )
