"""What is left of the record when the tide and the mean level are taken out."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints
from crestline.extremes.peaks import storm_peaks
from crestline.records.series import Series
from crestline.surge.coverage import month_weights
from crestline.tide.model import TideModel


@dataclass(frozen=True, eq=False)
class Residuals:
    observed: Series
    tide_m: Floats  # about the mean
    values_m: Floats

    @property
    def weights_h(self) -> Floats:
        return self.observed.steps_h

    @property
    def predicted_m(self) -> Floats:
        return self.observed.values_m - self.values_m

    @cached_property
    def months(self) -> Ints:
        return timebase.months(self.observed.times).astype(np.int8)  # it is kept, and as long as the record

    @cached_property
    def month_weights(self) -> Floats | None:
        return month_weights(self.months, self.weights_h)

    @cached_property
    def std_m(self) -> float:
        return float(np.sqrt(self._mean(self.values_m**2)))

    @cached_property
    def tide_std_m(self) -> float:
        return float(np.sqrt(self._mean((self.tide_m - self._mean(self.tide_m)) ** 2)))

    @cached_property
    def observed_mean_m(self) -> float:
        return self._mean(self.observed.values_m)

    @cached_property
    def skewness(self) -> float:
        return self._mean(self.values_m**2 * self.values_m) / self.std_m**3

    @cached_property
    def kurtosis(self) -> float:
        """3 for a normal distribution."""
        return self._mean(np.square(self.values_m**2)) / self.std_m**4

    @cached_property
    def largest_m(self) -> float:
        return float(self.values_m.max())

    @cached_property
    def largest_surges(self) -> Ints:
        """Rows of the peaks of the ten greatest storms, the greatest first."""
        peaks = storm_peaks(self.observed.times, self.values_m, float(np.quantile(self.values_m, 0.97)))
        return peaks[np.argsort(-self.values_m[peaks])[:10]]

    @cached_property
    def hours_from_largest_surges(self) -> Floats:
        """The time spent at or above each of those peaks."""
        peaks_m = self.values_m[self.largest_surges]
        return np.array([self.weights_h[self.values_m >= each].sum() for each in peaks_m])

    def mirrored(self) -> "Residuals":
        return Residuals(Series(self.observed.times, -self.observed.values_m), -self.tide_m, -self.values_m)

    def _mean(self, values: Floats) -> float:
        return float(np.average(values, weights=self.weights_h))


def subtract_tide(series: Series, model: TideModel) -> Residuals:
    tide_m = model.tide_m(series.times)
    mean_m = model.mean_m(timebase.decimal_years(series.times))
    return Residuals(series, tide_m, series.values_m - tide_m - mean_m)


def put_back(residuals: Residuals, model: TideModel, names: Collection[str]) -> Residuals:
    """The residuals as they would be had these constituents not been taken out."""
    chosen = tuple(each for each in model.constituents if each.name in names)
    part_m = (
        replace(model, constituents=chosen, remainder=None).tide_m(residuals.observed.times)
        if chosen
        else 0.0
    )
    return Residuals(residuals.observed, residuals.tide_m - part_m, residuals.values_m + part_m)
