"""The classical fits: annual maxima, the r largest, peaks over a threshold, and De Young and Pfafflin's product."""

from dataclasses import dataclass

import numpy as np

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.extremes.fit import GevFit
from crestline.extremes.history import History, Positions
from crestline.extremes.maxima import AnnualMaxima
from crestline.longterm import classical, de_young, historic_peaks, threshold
from crestline.longterm.classical import Recipe
from crestline.longterm.covariates import Covariates, covariates_of
from crestline.longterm.estimate import Estimate, Fitted
from crestline.longterm.names import Analysis, Distribution, PeakTail
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.maxima import MaximaStep, period_on_show_years, target_of
from crestline.settings import BasisSettings, LongRecordSettings


@dataclass(frozen=True, eq=False)
class ClassicalStep:
    maxima: MaximaStep
    basis: BasisSettings
    settings: LongRecordSettings
    cache: Cache

    @property
    def sign(self) -> int:
        return self.maxima.sign

    @once
    def estimate(self, analysis: Analysis) -> Estimate:
        """By annual maxima, unless the analysis is another of the classical ones."""
        if analysis == "r-largest":
            return self._gev_estimate(self.maxima.largest(), "gev", self.history(analysis))
        if analysis == "pot":
            sample = (self.storms(), self.threshold_m(), self.peak_tail())
            limits, seed = self.settings.long_limits, self.basis.seed
            if history := self.history("pot"):
                return self.cache(historic_peaks.estimate, *sample, history, limits, target_of(self.basis))
            return self.cache(
                threshold.estimate_of_peaks, *sample, limits, seed, self.sign, target_of(self.basis)
            )
        if analysis == "de-young":
            ranked, break_m = self.ranked(), self.break_m()
            return self.cache(
                de_young.estimate_of_product,
                ranked,
                break_m,
                self.basis.seed,
                self.sign,
                target_of(self.basis),
            )
        return self.annual_estimate(self.settings.maxima_distribution)

    @once
    def annual_estimate(self, distribution: Distribution) -> Estimate:
        if distribution in ("gev", "gumbel"):
            return self._gev_estimate(self.maxima.annual(), distribution, self.history("maxima"))
        if self.settings.maxima_covariates:
            raise AnalysisError(
                "Only Gumbel and GEV fits take covariates. Choose one of them, or no covariate."
            )
        annual, recipe = self.maxima.annual(), self._recipe(distribution)
        return self.cache(
            classical.estimate_of_normal, annual, recipe, self.basis.seed, self.sign, target_of(self.basis)
        )

    def gumbel(self) -> GevFit:
        return self._fit(self.maxima.annual(), "gumbel", self.history("maxima"))

    def annual_positions(self) -> Positions:
        """Of the annual maxima, among any historic floods."""
        annual = self.maxima.annual()
        if history := self.history("maxima"):
            return history.positions(annual.values_m)
        return Positions(annual.plotting_positions(), (np.empty(0), np.empty(0)))

    def history(self, analysis: Analysis) -> History | None:
        """The historic floods as that analysis takes them, if it does."""
        maxima = self.maxima
        if not maxima.floods() or analysis not in ("maxima", "r-largest", "pot"):
            return None
        if analysis == "pot":
            return maxima.history_of_peaks()
        if analysis == "r-largest":
            return maxima.history_of_maxima(maxima.largest(), not maxima.has_series())
        return maxima.history_of_maxima(maxima.annual(), bool(maxima.tabulated_kind()))

    def fits_the_year(self, analysis: Analysis) -> bool:
        """Whether the trend is in the fit itself, as a covariate."""
        return analysis in ("maxima", "r-largest") and "year" in self.settings.maxima_covariates

    def compared(self) -> dict[Recipe, Fitted]:
        return self.cache(classical.compared, self.estimate("maxima"), self.maxima.origin_m())

    def stability_m(self) -> tuple[Floats, Floats]:
        recipe = self._recipe(self.settings.maxima_distribution)
        years = period_on_show_years(self.basis, self.settings)
        return self.cache(classical.stability_m, self.estimate("maxima"), recipe, years)

    def storms(self) -> threshold.Storms:
        series, datum_m = self.maxima.referred(), self.maxima.record_datum_m()
        return self.cache(threshold.find_storms, series, self.settings.peak_separation_h, datum_m)

    def threshold_m(self) -> float:
        given_m = self.settings.high_threshold_m if self.sign > 0 else self.settings.low_threshold_m
        if given_m is None:
            return self.cache(threshold.usual_threshold_m, self.storms())
        return self.sign * given_m

    def peak_tail(self) -> PeakTail:
        history = self.history("pot")
        return self.settings.peak_tail or threshold.usual_tail(
            self.storms(), history.length_years if history else 0
        )

    def threshold_scan(self) -> threshold.Scan:
        years, percent = period_on_show_years(self.basis, self.settings), self.basis.confidence_percent
        return self.cache(threshold.scan, self.storms(), self.peak_tail(), years, percent)

    def ranked(self) -> de_young.Ranked:
        maxima = self.maxima
        rise = maxima.removed_rise(maxima.uses_table("de-young"))
        return self.cache(de_young.rank, maxima.finest(rise), rise, maxima.base_year(), maxima.origin_m())

    def break_m(self) -> float:
        given_m = self.settings.high_break_m if self.sign > 0 else self.settings.low_break_m
        if given_m is None:
            return self.cache(de_young.Ranked.usual_break_m, self.ranked())
        return self.sign * given_m

    def _recipe(self, distribution: Distribution) -> Recipe:
        origin_m = self.maxima.origin_m() if distribution == "lognormal" else 0.0
        return Recipe(distribution, self.settings.maxima_estimator, origin_m)

    def _covariates(self, annual: AnnualMaxima) -> Covariates:
        rules = self.settings
        index = self.maxima.index() if "index" in rules.maxima_covariates else None
        year = self.maxima.base_year() if rules.maxima_covariates else 0
        arguments = (annual, rules.maxima_covariates, year, rules.first_month, index, rules.index_value)
        return self.cache(covariates_of, *arguments)

    def _fit(self, annual: AnnualMaxima, distribution: Distribution, history: History | None) -> GevFit:
        covariates, recipe = self._covariates(annual), self._recipe(distribution)
        return self.cache(classical.fit_maxima, annual, covariates, recipe, self.basis.seed, history)

    def _gev_estimate(
        self, annual: AnnualMaxima, distribution: Distribution, history: History | None
    ) -> Estimate:
        covariates, fit = self._covariates(annual), self._fit(annual, distribution, history)
        limits, target = self.settings.long_limits, target_of(self.basis)
        return self.cache(classical.estimate_of_fit, annual, covariates, fit, limits, self.sign, target)
