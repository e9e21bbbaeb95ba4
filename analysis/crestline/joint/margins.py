"""Levels and wave heights per high water, from everyday conditions up to the rarest."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, weighted_quantiles
from crestline.extremes.curve import INTERVALS_YEARS, ReturnCurve
from crestline.joint.pairs import SEMIDIURNAL_H, HighWaters
from crestline.records.series import Series

_OBSERVED_PER_YEAR = 10.0  # what is passed this often is taken as observed, and rarer values from the curve
_FITTED_FROM_YEARS = 1.0


@dataclass(frozen=True, eq=False)
class Margins:
    levels: ReturnCurve
    heights: ReturnCurve  # at the wall
    per_year: float  # high waters

    def level_m(self, intervals_years: Floats) -> Floats:
        return self.levels.at_intervals(intervals_years)

    def height_m(self, intervals_years: Floats) -> Floats:
        return np.maximum(self.heights.at_intervals(intervals_years), 0.0)


def margins(
    levels: ReturnCurve, highs: HighWaters | None, heights: ReturnCurve, waves: Series | None, factor: float
) -> Margins:
    """Without a record, a curve is continued down to everyday values on its first slope."""
    per_year = highs.per_year if highs else timebase.HOURS_PER_YEAR / SEMIDIURNAL_H
    if highs:
        levels = _with_everyday(levels, highs.levels_m, np.ones(len(highs.levels_m)), per_year)
    if waves:
        heights = _with_everyday(heights, waves.values_m, waves.steps_h, per_year)
    return Margins(levels, ReturnCurve(heights.intervals_years, factor * heights.values_m), per_year)


def _with_everyday(curve: ReturnCurve, values_m: Floats, weights: Floats, per_year: float) -> ReturnCurve:
    rates = np.geomspace(0.995 * per_year, _OBSERVED_PER_YEAR, 80)
    everyday_m = weighted_quantiles(values_m, weights, 1 - rates / per_year)
    rare_years = np.r_[_FITTED_FROM_YEARS, INTERVALS_YEARS[INTERVALS_YEARS > _FITTED_FROM_YEARS]]
    rare_m = curve.at_intervals(rare_years)
    return ReturnCurve(np.r_[1 / rates, rare_years], np.r_[np.minimum(everyday_m, rare_m[0]), rare_m])
