"""Three methods pooled and corrected by their record at long-running gauges, giving way to the maxima in time."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from crestline import timebase
from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.extremes import maxima
from crestline.extremes.curve import INTERVALS_YEARS, ReturnCurve, sigmas_of
from crestline.extremes.fit import fit_gev
from crestline.extremes.peaks import TIE_DECIMALS, local_peaks
from crestline.levels.methods import Choices, level_curve
from crestline.levels.names import SURGE_METHODS
from crestline.levels.rule import CALIBRATED_PERCENT, CALIBRATED_YEARS, Rule, Signs, applied_m, reach_of
from crestline.levels.site import Site
from crestline.records.series import Series
from crestline.surge.regime import Regime
from crestline.surge.residuals import Residuals
from crestline.tide.model import TideModel

POOLED = tuple(method for method, entry in SURGE_METHODS.items() if entry.is_pooled)
_MOST_APART_STDS = 6.0
_PEAKS_PER_YEAR = 24  # that the pooled curve is set against
_FIRST_MAXIMA, _EVEN_MAXIMA = 10, 22  # the direct fit begins to count, and counts for half
_FULL_YEAR = 0.8  # of its hours observed
# Annual maxima say little of levels that are passed most years, so their fit takes its weight between these intervals.
_DIRECT_FROM_YEARS, _DIRECT_BY_YEARS = 1.0, 5.0
_FREQUENT = int(np.searchsorted(INTERVALS_YEARS, 10.0)) - 1  # so many rows have no part in the 10-year level
_STRAIGHT_FROM_YEARS = 200.0  # a fitted shape, carried further, can level off or run away


@dataclass(frozen=True, eq=False)
class Evidence:
    """Levels are about the mean, at the usual intervals."""

    pooled_m: Floats
    tide_alone_m: Floats
    signs: Signs
    direct: ReturnCurve | None = None
    direct_weight: float = 0.0
    confidence_percent: float = CALIBRATED_PERCENT  # of the direct fit's limits, and so of the curve's

    def placed(self, latitude_deg: float | None, cyclones: float) -> Self:
        return replace(self, signs=replace(self.signs, latitude_deg=latitude_deg, cyclones=cyclones))

    def pooled_and_corrected_m(self, rule: Rule, period_years: float) -> tuple[float, float]:
        """The first two stages of the curve, for a reader who wants to follow it."""
        corrected, pooled = (
            replace(self, direct=None).curve(rule),
            ReturnCurve(INTERVALS_YEARS, self.pooled_m),
        )
        return pooled.value_m(period_years) or 0.0, corrected.value_m(period_years) or 0.0

    def direct_weight_at(self, intervals_years: Floats) -> Floats:
        ends = np.log([_DIRECT_FROM_YEARS, _DIRECT_BY_YEARS])
        return np.asarray(np.interp(np.log(intervals_years), ends, [0.0, self.direct_weight]))

    def curve(self, rule: Rule) -> ReturnCurve:
        """The pooled level, corrected and then blended with the direct fit."""
        correction_m, below_m, above_m = applied_m(rule, self.signs, INTERVALS_YEARS)
        level_m = np.maximum(self.pooled_m + correction_m, self.tide_alone_m)
        # Each side is half of a normal distribution, as the hindcast bears out from 50% to 99%.
        widening = sigmas_of(self.confidence_percent) / sigmas_of(CALIBRATED_PERCENT)
        margins_m = widening * np.array([below_m, above_m])
        if self.direct and (bounds_m := self.direct.bounds_at(INTERVALS_YEARS)):
            direct_m = self.direct.at_intervals(INTERVALS_YEARS)
            weight = self.direct_weight_at(INTERVALS_YEARS)
            level_m += weight * (direct_m - level_m)
            level_m[:_FREQUENT] = np.maximum(level_m, self.tide_alone_m)[:_FREQUENT]
            # One errs by its assumptions and the other by chance, so the two are taken as independent.
            margins_m = np.hypot((1 - weight) * margins_m, weight * (np.array(bounds_m) - direct_m))
        rows_m = np.array([level_m - margins_m[0], level_m, level_m + margins_m[1]])
        if self.direct:
            # The frequent levels, which lean on the tide and the pool, must not lift the rarer ones.
            rows_m[:, :_FREQUENT] = np.minimum(rows_m[:, :_FREQUENT], rows_m[:, _FREQUENT, None])
        lower_m, level_m, upper_m = np.maximum.accumulate(rows_m, axis=1)
        return ReturnCurve(INTERVALS_YEARS, level_m, (lower_m, upper_m))


def gather(site: Site, regime: Regime, model: TideModel, seed: int, confidence_percent: float) -> Evidence:
    """All that the record shows. The position comes later, by `placed`, so that changing it costs nothing."""
    choices = Choices(regime, season_is_fitted=True).refitted(site.hourly)
    pooled_m = _pooled_m(
        [level_curve(each, site, choices).at_intervals(INTERVALS_YEARS) for each in POOLED], site
    )
    pooled = ReturnCurve(INTERVALS_YEARS, pooled_m)
    highs_m = np.sort(site.tide.prediction.high_waters.heights_m)[::-1]
    tide_alone_m = np.interp(
        site.tide.prediction.years / INTERVALS_YEARS, np.arange(len(highs_m)) + 1, highs_m
    )
    signs = Signs(
        years=site.effective_years,
        std_m=site.residuals.std_m,
        storm_std_m=_storm_std_m(site.residuals),
        tide_std_m=model.daily_std_m,
        left_over_share=1 - regime.surge_share,
        misfit_m=_misfit_m(site, pooled),
        half_yearly_m=next((each.amplitude_m for each in model.constituents if each.name == "SSA"), 0.0),
        slope_m=float(np.ptp(pooled.at_intervals(np.array([1, CALIBRATED_YEARS])))),
    )
    direct, weight = _annual_maxima_fit(site, seed, confidence_percent)
    return Evidence(pooled_m, tide_alone_m, signs, direct, weight, confidence_percent)


def _pooled_m(curves_m: list[Floats], site: Site) -> Floats:
    """The mean. One tsunami can send a single method metres astray, so none counts from further than a limit."""
    middle_m = np.median(curves_m, axis=0)
    reach_m = _MOST_APART_STDS * site.residuals.std_m * np.maximum(reach_of(INTERVALS_YEARS), 1)
    return np.asarray(np.clip(curves_m, middle_m - reach_m, middle_m + reach_m).mean(axis=0))


def _storm_std_m(residuals: Residuals) -> float:
    months = timebase.month_numbers(residuals.observed.times)
    months, weights_h = months - months[0], residuals.weights_h
    sums_m_h, spent_h = (np.bincount(months, each) for each in (weights_h * residuals.values_m, weights_h))
    slow_m2 = (sums_m_h[spent_h > 0] ** 2 / spent_h[spent_h > 0]).sum() / spent_h.sum()
    return float(np.sqrt(max(residuals.std_m**2 - slow_m2, 0)))


def _misfit_m(site: Site, pooled: ReturnCurve) -> float:
    levels_m = (site.residuals.tide_m + site.residuals.values_m).round(TIE_DECIMALS)
    rows = local_peaks(site.residuals.observed.times, levels_m)
    rows = rows[np.argsort(-levels_m[rows])]
    counts = site.hourly.weights_h[rows] / site.residuals.weights_h[rows]  # as their months are weighted
    ranks = np.cumsum(counts) - counts / 2
    is_used = ranks <= max(int(_PEAKS_PER_YEAR * site.years), ranks[0])
    misfits_m = levels_m[rows] - pooled.at_intervals(site.years / ranks)
    return float(np.average(misfits_m[is_used], weights=counts[is_used]))


def _annual_maxima_fit(site: Site, seed: int, confidence_percent: float) -> tuple[ReturnCurve | None, float]:
    residuals = site.residuals
    if site.years < _FIRST_MAXIMA:
        return None, 0.0
    series = Series(residuals.observed.times, residuals.tide_m + residuals.values_m)
    annual = maxima.from_series(series, 1, _FULL_YEAR)
    if (count := len(annual.years) - len(annual.short_years)) < _FIRST_MAXIMA:
        return None, 0.0
    try:
        curve = fit_gev(annual.values_m, "l-moments", seed=seed).curve("bootstrap", confidence_percent)
    except AnalysisError:
        return None, 0.0
    near_years = INTERVALS_YEARS[(INTERVALS_YEARS > 0.5) & (INTERVALS_YEARS < _STRAIGHT_FROM_YEARS)]
    evidence = ((count - _FIRST_MAXIMA) / (_EVEN_MAXIMA - _FIRST_MAXIMA)) ** 2
    return ReturnCurve(near_years, curve.at_intervals(near_years), curve.bounds_at(near_years)), evidence / (
        1 + evidence
    )
