"""Each method's curve of extreme levels."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve
from crestline.levels import convolution, cyclones, methods, recommended, with_history
from crestline.levels.cautions import method_cautions
from crestline.levels.methods import Choices
from crestline.levels.names import DIRECT_METHODS, SURGE_METHODS, Method, SurgeMethod, is_direct, is_of_surges
from crestline.levels.rule import RULES
from crestline.levels.site import Site
from crestline.levels.tide_table import tabulate
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.extremes import ExtremesStep
from crestline.pipeline.surge import SurgeStep
from crestline.pipeline.tail import TailStep
from crestline.pipeline.tide import TideStep
from crestline.settings import BasisSettings, LevelsSettings
from crestline.surge.two_normal import TwoNormal


@dataclass(frozen=True, eq=False)
class MethodsStep:
    surge: SurgeStep
    extremes: ExtremesStep
    basis: BasisSettings
    settings: LevelsSettings
    cache: Cache

    @property
    def tide(self) -> TideStep:
        return self.surge.tide

    @property
    def sign(self) -> int:
        return self.tide.sign

    @cached_property
    def tail(self) -> TailStep:
        return TailStep(self.surge, self.surge.settings, self.cache)

    @once
    def side(self, sign: int) -> Self:
        if sign == self.sign:
            return self
        return replace(self, surge=self.surge.side(sign), extremes=self.extremes.side(sign))

    def sides(self) -> tuple[Self, ...]:
        return tuple(map(self.side, self.surge.signs()))

    @once
    def site(self) -> Site:
        return self._site(self.surge.settings.tidal_bands)

    def has_site(self) -> bool:
        """Whether there is enough of a series for the methods that combine tide and surge."""
        try:
            return bool(self.site())
        except AnalysisError:
            return False

    @once
    def choices(self) -> Choices:
        of_surge = self.surge.settings
        return Choices(
            regime=self.surge.regime(),
            season=self.surge.season(),
            season_is_fitted=of_surge.seasonal_amplitude is None,
            season_divided=of_surge.season_form == "divided",
            tail_fit=of_surge.tail_fit,
            form=self.settings.epm_form,
            by_month=self.settings.histogram_by_month,
            independence_h=self.settings.independence_h,
        )

    @once
    def curve(self, method: Method) -> ReturnCurve:
        """Without resampled limits, which are slow and which no later step needs."""
        if is_direct(method):
            return self.extremes.curve(method)
        if is_of_surges(method):
            return self._surge_curve(method, self._fit_for(method))
        curve = self.cache(_recommended, self.pooled_evidence(), self.sign, self.tide.base().level_m)
        if history := self.extremes.maxima.history_of_levels():
            return self.cache(with_history.updated, curve, history, self.basis.confidence_percent)
        return curve

    @once
    def curve_with_limits(self, method: Method) -> ReturnCurve:
        curve = self.curve(method)
        if not is_of_surges(method):
            return curve
        errors_m = self.cache(methods.sampling_errors_m, method, self.site(), self.choices(), self.basis.seed)
        return methods.with_errors(curve, errors_m, self.basis.confidence_percent)

    def recommended_level_m(self) -> float | None:
        """For the design period, and the right way up; None where the records do not give it."""
        if not self.tide.records.has_levels():
            return None
        try:
            return self.tide.upright(self.curve("recommended")).value_m(self.basis.design_period_years)
        except AnalysisError:
            return None

    def curve_of_fit(self, fit: TwoNormal) -> ReturnCurve:
        return self._surge_curve("epm", fit)

    def stretched_curve(self, method: SurgeMethod, factor: float) -> ReturnCurve:
        """About the mean level, with every surge multiplied."""
        surges = self._surges(method, self._fit_for(method))
        return self.cache(methods.convolved, method, self.site(), surges, self.choices(), factor)

    def is_tabulated(self, method: Method) -> bool:
        """Whether a method's levels come from a table of maxima, and so carry that table's mean sea level."""
        return is_direct(method) and self.extremes.maxima.uses_table(DIRECT_METHODS[method].analysis)

    @once
    def pooled_evidence(self) -> recommended.Evidence:
        """From the record alone, whatever is chosen for the other methods, so that the calibration holds."""
        site, regime, records = self._site(1), self.surge.regime_at(None), self.tide.records
        arguments = (self.tide.model(), self.basis.seed, self.basis.confidence_percent)
        evidence = self.cache(recommended.gather, site, regime, *arguments)
        exposure = cyclones.exposure(
            records.latitude_deg(), records.longitude_deg(), self.settings.cyclone_coast
        )
        return self.cache(recommended.Evidence.placed, evidence, records.latitude_deg(), exposure)

    def cyclones_by_position(self) -> bool | None:
        return cyclones.may_meet_cyclones(self.tide.records.latitude_deg(), self.tide.records.longitude_deg())

    def meets_cyclones(self) -> bool | None:
        """The user's answer, or else the map's; None where neither is known."""
        given = self.settings.cyclone_coast
        return self.cyclones_by_position() if given is None else given

    def matching_independence_h(self, period_years: float) -> float:
        method: SurgeMethod = "epm-histogram" if self.surge.regime().tide_is_strong else "epm"
        surges, curve = self._surges(method, self._fit_for(method)), self.stretched_curve(method, 1.0)
        return self.cache(methods.matching_independence_h, self.site(), surges, curve, period_years)

    def independence_by_level(self) -> tuple[Floats, Floats]:
        """Levels, and the hours at which JPM would match EPM there, both on the two normals."""
        surges, curve = self._surges("epm", self._fit_for("epm")), self.stretched_curve("epm", 1.0)
        levels_m, hours = self.cache(methods.independence_by_level, self.site(), surges, curve)
        return self.tide.base().level_m + levels_m, hours

    def hours_above(self) -> tuple[Floats, Floats]:
        """Levels over the whole range of the sea, and the hours a year above each."""
        site = self.site()
        lowest_m = float(site.tide.heights_m[0] + site.residuals.values_m.min()) - 2 * site.tide.step_m
        levels_m, hours = self.cache(convolution.hours_above, site.tide, self._surges("jpm", None), lowest_m)
        return self.tide.base().level_m + levels_m, hours

    def _site(self, bands: int) -> Site:
        residuals, cycles = self.surge.residuals(), self.surge.cycles()
        edges_m = self.surge.band_edges_m(bands)
        table = self.cache(tabulate, self.tide.prediction(), residuals.std_m, cycles.is_tidal, edges_m)
        return self.cache(Site, table, residuals, self.surge.sample(bands), cycles)

    def _fit_for(self, method: SurgeMethod) -> TwoNormal | None:
        return self.tail.two_normal() if SURGE_METHODS[method].takes_two_normal else None

    def _surges(self, method: SurgeMethod, fit: TwoNormal | None) -> convolution.Surges:
        sample = methods.sample_of(method, self.site())
        return self.cache(methods.fitted, method, self.site(), sample, self.choices(), fit)

    def _surge_curve(self, method: SurgeMethod, fit: TwoNormal | None) -> ReturnCurve:
        site, choices, surges = self.site(), self.choices(), self._surges(method, fit)
        curve = self.cache(methods.convolved, method, site, surges, choices, 1.0)
        mean_m, years = self.tide.base().level_m, self.basis.design_period_years
        return self.cache(_finished, method, curve, site, choices, mean_m, self.sign, years)


def _recommended(evidence: recommended.Evidence, sign: int, mean_m: float) -> ReturnCurve:
    return evidence.curve(RULES[sign]).raised(mean_m)


def _finished(
    method: SurgeMethod,
    curve: ReturnCurve,
    site: Site,
    choices: Choices,
    mean_m: float,
    sign: int,
    period_years: float,
) -> ReturnCurve:
    cautions = method_cautions(method, curve, site, choices, mean_m, sign, period_years)
    return replace(curve.raised(mean_m), cautions=cautions)
