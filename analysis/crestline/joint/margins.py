"""Levels and wave heights per high water, from everyday conditions up to the rarest."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, weighted_quantiles
from crestline.extremes.curve import INTERVALS_YEARS, ReturnCurve
from crestline.joint.pairs import SEMIDIURNAL_H, HighWaters
from crestline.waves.extremes import Storms

_OBSERVED_PER_YEAR = 10.0  # what is passed this often is taken as observed, and rarer values from the curve
_FITTED_FROM_YEARS = 1.0
_LEAST_COMPARED_STORMS = 5


@dataclass(frozen=True, eq=False)
class Margins:
    levels: ReturnCurve
    heights: ReturnCurve  # at the wall
    per_year: float  # high waters
    peak_share: float  # of a rare storm's peak height, met as often at high water

    def level_m(self, intervals_years: Floats) -> Floats:
        return self.levels.at_intervals(intervals_years)

    def height_m(self, intervals_years: Floats) -> Floats:
        return np.maximum(self.heights.at_intervals(intervals_years), 0.0)


def margins(
    levels: ReturnCurve, highs: HighWaters | None, heights: ReturnCurve, storms: Storms | None, factor: float
) -> Margins:
    """Without a record, a curve is continued down to everyday values on its first slope."""
    per_year = highs.per_year if highs else timebase.HOURS_PER_YEAR / SEMIDIURNAL_H
    if highs:
        levels = _with_everyday(levels, highs.levels_m, np.ones(len(highs.levels_m)), per_year)
    share = _peak_share(storms, per_year) if storms else 1.0
    heights = ReturnCurve(heights.intervals_years, share * heights.values_m)
    if storms:
        heights = _with_everyday(heights, storms.series.values_m, storms.series.steps_h, per_year)
    return Margins(levels, ReturnCurve(heights.intervals_years, factor * heights.values_m), per_year, share)


def _peak_share(storms: Storms, per_year: float) -> float:
    """A storm seldom peaks at high water, so the greatest are set against equally rare sea states."""
    series = storms.series
    years = series.observed_h / timebase.HOURS_PER_YEAR
    peaks_m = -np.sort(-series.values_m[storms.rows])[: max(_LEAST_COMPARED_STORMS, round(years))]
    shares_above = (np.arange(len(peaks_m)) + 0.5) / (years * per_year)
    return min(
        1.0,
        float(weighted_quantiles(series.values_m, series.steps_h, 1 - shares_above).sum() / peaks_m.sum()),
    )


def _with_everyday(curve: ReturnCurve, values_m: Floats, weights: Floats, per_year: float) -> ReturnCurve:
    rates = np.geomspace(0.995 * per_year, _OBSERVED_PER_YEAR, 80)
    everyday_m = weighted_quantiles(values_m, weights, 1 - rates / per_year)
    rare_years = np.r_[_FITTED_FROM_YEARS, INTERVALS_YEARS[INTERVALS_YEARS > _FITTED_FROM_YEARS]]
    rare_m = curve.at_intervals(rare_years)
    return ReturnCurve(np.r_[1 / rates, rare_years], np.r_[np.minimum(everyday_m, rare_m[0]), rare_m])
