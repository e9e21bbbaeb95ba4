"""The recommended estimate's rule: corrections to the pooled level, and limits about it.

It is our own, and no published method. tests/benchmarks/hindcast.py chooses its terms and fits its constants.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from crestline.arrays import Floats

CALIBRATED_YEARS = 50.0
CALIBRATED_PERCENT = 90.0
_SHORTEST_YEARS = 0.8  # of the calibration; below it only the limits grow
_SETTLED_YEARS = 10.0  # more than this no longer improves the pooled methods
_LARGEST_TIDE_RATIO = 12.0  # few calibration gauges lie beyond it
_EVEN_TIDE_RATIO = 10.0  # at which half of the cyclones are lost in the tide
# So that a noisy sensor or a wrong clock cannot lower the level without end.
_MOST_LEFT_OVER, _MOST_MISFIT_STDS = 0.3, 3.0
_TROPICS_DEG = 25.0


class Corrections(NamedTuple):
    """The terms on offer to the calibration, or the constants that multiply them."""

    constant: float = 0.0
    shortness: float = 0.0
    surge: float = 0.0
    cyclones: float = 0.0
    left_over_tide: float = 0.0
    misfit: float = 0.0
    half_yearly: float = 0.0
    tide: float = 0.0
    slope: float = 0.0
    tropics: float = 0.0


class Margin(NamedTuple):
    """Of one side of the 90% confidence interval."""

    constant: float
    slope: float
    cyclones: float
    tropics: float


class Rule(NamedTuple):
    corrections: Corrections
    below: Margin
    above: Margin


# By the sign of the side.
RULES = {
    1: Rule(
        Corrections(
            constant=0.006,
            shortness=0.015,
            surge=0.121,
            cyclones=4.976,
            left_over_tide=-1.84,
            misfit=0.256,
            half_yearly=0.515,
            tropics=-0.001,
        ),
        Margin(constant=0.0, slope=0.545, cyclones=1.67, tropics=0.038),
        Margin(constant=0.276, slope=0.446, cyclones=2.633, tropics=0.006),
    ),
    -1: Rule(
        Corrections(
            shortness=0.014,
            surge=0.076,
            cyclones=1.127,
            left_over_tide=0.842,
            misfit=0.073,
            half_yearly=0.131,
            tide=0.022,
            slope=-0.339,
            tropics=0.038,
        ),
        Margin(constant=0.0, slope=0.573, cyclones=0.583, tropics=0.051),
        Margin(constant=0.211, slope=0.044, cyclones=0.57, tropics=0.0),
    ),
}


@dataclass(frozen=True)
class Signs:
    """What a record and its position show of how far the pooled methods will miss."""

    years: float
    std_m: float  # of the residuals
    storm_std_m: float  # the same, about each month's mean
    tide_std_m: float
    left_over_share: float  # of the residuals' variance, that is at tidal frequencies or faster
    misfit_m: float  # the record's own peaks, less the pooled levels of the same rank
    half_yearly_m: float  # the amplitude of SSA, which in a short record is mostly slow weather
    slope_m: float  # from the pooled 1-year level to the 50-year one
    latitude_deg: float | None = None
    cyclones: float = 0.0  # the exposure to them, from 0 to 1

    @property
    def _cyclones_m(self) -> float:
        """A cyclone passes in hours, so where the tide is large it seldom meets high water."""
        return self.cyclones * self.storm_std_m / (1 + (self.tide_std_m / self.std_m / _EVEN_TIDE_RATIO) ** 2)

    @property
    def _tropics(self) -> float:
        """Where El Niño and its like move the mean level most from year to year."""
        return 0.5 if self.latitude_deg is None else math.exp(-((self.latitude_deg / _TROPICS_DEG) ** 2))

    def corrections_m(self) -> Corrections:
        """At the calibrated return period."""
        shortness, most_misfit_m = (
            max(self.years, _SHORTEST_YEARS) ** (-1 / 3),
            _MOST_MISFIT_STDS * self.std_m,
        )
        return Corrections(
            constant=1.0,
            shortness=shortness,
            surge=shortness * self.std_m,
            cyclones=shortness * self._cyclones_m,
            left_over_tide=min(self.left_over_share, _MOST_LEFT_OVER) * self.std_m,
            misfit=min(max(self.misfit_m, -most_misfit_m), most_misfit_m),
            half_yearly=self.half_yearly_m,
            tide=min(self.tide_std_m, _LARGEST_TIDE_RATIO * self.std_m),
            slope=self.slope_m,
            tropics=shortness * self._tropics,
        )

    def margins_m(self) -> Margin:
        """At the calibrated return period. They narrow slowly, since most of the doubt is about rare storms."""
        doubt = min(self.years, _SETTLED_YEARS) ** (-1 / 6) * max(_SHORTEST_YEARS / self.years, 1) ** (1 / 3)
        return Margin(doubt, doubt * self.slope_m, doubt * self._cyclones_m, doubt * self._tropics)


def reach_of(intervals_years: Floats) -> Floats:
    """1 at the calibrated return period, and nothing for everyday levels."""
    return np.asarray(np.maximum(1 + np.log(intervals_years), 0) / (1 + np.log(CALIBRATED_YEARS)))


def applied_m(rule: Rule, signs: Signs, intervals_years: Floats) -> tuple[Floats, Floats, Floats]:
    """The correction, and the margins below and above, at each mean interval."""
    reach = reach_of(intervals_years)
    parts_m = Corrections(*np.multiply(rule.corrections, signs.corrections_m()))
    ordinary_m = sum(parts_m) - parts_m.cyclones
    # A reduction is not carried beyond the period that it was fitted at.
    correction_m = (
        ordinary_m * (reach if ordinary_m > 0 else np.minimum(reach, 1)) + parts_m.cyclones * reach**2
    )
    below_m, above_m = (Margin(*np.multiply(each, signs.margins_m())) for each in (rule.below, rule.above))
    spread = np.where(reach < 1, np.sqrt(np.maximum(reach, 0.2)), reach**1.5)
    return (
        correction_m,
        sum(below_m) * spread,
        (sum(above_m) - above_m.cyclones) * spread + above_m.cyclones * reach**2,
    )
