"""Levels and wave heights per high water, from everyday conditions up to the rarest."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, weighted_quantiles
from crestline.extremes.curve import INTERVALS_YEARS, ReturnCurve
from crestline.joint.pairs import HighWaters, Pairs
from crestline.records.series import Series
from crestline.surge.skew import SEMIDIURNAL_H
from crestline.waves.extremes import StormShape

_OBSERVED_PER_YEAR = (
    3.0,
    10.0,
)  # what is passed this often is taken as observed: in a long record, a short one
_LEAST_OBSERVED = 30
_FITTED_FROM_YEARS = 1.0


@dataclass(frozen=True, eq=False)
class Margins:
    levels: ReturnCurve
    heights: ReturnCurve  # before the transfer factor
    per_year: float  # high waters

    def level_m(self, intervals_years: Floats) -> Floats:
        return self.levels.at_intervals(intervals_years)

    def height_m(self, intervals_years: Floats) -> Floats:
        return np.maximum(self.heights.at_intervals(intervals_years), 0.0)

    def intervals_years(self, shares_above: Floats) -> Floats:
        return np.asarray(1 / (self.per_year * shares_above))


def margins(
    levels: ReturnCurve,
    highs: HighWaters | None,
    heights: ReturnCurve,
    waves: Series | None,
    shape: StormShape | None,
    pairs: Pairs | None,
) -> Margins:
    """Without a record, a curve is taken as it stands, and continued down to everyday values on its first slope."""
    per_year = highs.skew.per_year if highs else timebase.HOURS_PER_YEAR / SEMIDIURNAL_H
    if highs:
        levels = _with_everyday(levels, highs.levels_m, np.full(len(highs.levels_m), 1 / per_year), per_year)
    if waves and shape:
        heights = _at_high_water(heights, shape, per_year)
        heights = _with_everyday(heights, waves.values_m, waves.steps_h / timebase.HOURS_PER_YEAR, per_year)
    gain = pairs.gain if pairs else 1.0
    return Margins(levels, ReturnCurve(heights.intervals_years, gain * heights.values_m), per_year)


def _at_high_water(peaks: ReturnCurve, shape: StormShape, per_year: float) -> ReturnCurve:
    """High waters above a height are as many as the hours above it allow.

    A short storm may miss high water altogether, and a long one meets it more than once.
    """
    heights_m, first = np.unique(peaks.values_m[peaks.values_m > 0], return_index=True)
    log_intervals = np.log(peaks.intervals_years[peaks.values_m > 0][first])
    storms = np.exp(-np.interp(heights_m[:, None] / shape.fractions, heights_m, log_intervals, right=np.inf))
    return ReturnCurve(timebase.HOURS_PER_YEAR / (per_year * storms @ shape.hours), heights_m)


def _with_everyday(curve: ReturnCurve, values_m: Floats, years: Floats, per_year: float) -> ReturnCurve:
    """`years` is the time that each value stands for."""
    rates = np.geomspace(0.995 * per_year, np.clip(_LEAST_OBSERVED / years.sum(), *_OBSERVED_PER_YEAR), 80)
    everyday_m = weighted_quantiles(values_m, years, 1 - rates / per_year)
    rare_years = np.r_[_FITTED_FROM_YEARS, INTERVALS_YEARS[INTERVALS_YEARS > _FITTED_FROM_YEARS]]
    rare_m = curve.at_intervals(rare_years)
    return ReturnCurve(np.r_[1 / rates, rare_years], np.r_[np.minimum(everyday_m, rare_m[0]), rare_m])
