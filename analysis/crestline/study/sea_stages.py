"""The stages from a clean series to sea levels."""

from crestline.arrays import Floats
from crestline.errors import AnalysisError, MissingInput
from crestline.extremes import maxima
from crestline.extremes.curve import ReturnCurve, from_table
from crestline.extremes.gumbel import GumbelFit, fit_gumbel
from crestline.extremes.maxima import AnnualMaxima
from crestline.levels import methods
from crestline.levels.names import METHOD_NAMES, Method
from crestline.levels.tide_table import tabulate
from crestline.records.options import Kind
from crestline.records.series import Series, select
from crestline.study.cache import once
from crestline.study.record_stages import RecordStages
from crestline.surge.distributions import Normal, Normals, as_observed
from crestline.surge.histogram import Histogram, histogram
from crestline.surge.regime import Regime, find_regime
from crestline.surge.residuals import Residuals
from crestline.surge.season import Season, fit_season, monthly_variance_m2
from crestline.surge.two_normal import TwoNormal, fit_two_normal
from crestline.tide.datums import Datum, datums
from crestline.tide.model import Base, TideModel, base_level
from crestline.tide.prediction import Prediction, predict

_MAXIMA_KINDS: tuple[Kind, ...] = ("annual_maxima", "monthly_highest", "high_low_waters")


class SeaStages(RecordStages):
    @once
    def tide(self) -> TideModel:
        return self.tide_of(self.levels())

    @once
    def base(self) -> Base:
        return base_level(self.tide(), self.levels().year_span, self.settings.records.base_year)

    def prediction(self) -> Prediction:
        return self.cache(predict, self.tide(), self.base().first_year)

    def datums(self) -> tuple[Datum, ...]:
        return self.cache(datums, self.prediction(), self.base().level_m, keep=2)

    @once
    def residuals(self) -> Residuals:
        return self.residuals_of(self.levels())

    def regime(self) -> Regime:
        return self.cache(find_regime, self.residuals(), self.tide(), keep=2)

    def monthly_variance_m2(self) -> Floats:
        return self.cache(monthly_variance_m2, self.residuals(), keep=2)

    def fitted_season(self) -> Season:
        return fit_season(self.monthly_variance_m2())

    @once
    def season(self) -> Season:
        amplitude = self.settings.surge.seasonal_amplitude
        return self.fitted_season() if amplitude is None else Season(amplitude)

    def histogram(self) -> Histogram:
        return self.cache(histogram, self.residuals(), self.settings.surge.bin_width_m, Season())

    @once
    def tail_histogram(self) -> Histogram:
        """With the season divided out, and bins of its own so that a display choice cannot move a level."""
        return self.cache(histogram, self.residuals(), None, self.season())

    @once
    def two_normal(self) -> TwoNormal:
        given = self.settings.surge.two_normal
        return TwoNormal(*given) if given else self.cache(fit_two_normal, self.tail_histogram())

    @once
    def site(self) -> methods.Site:
        table = self.cache(tabulate, self.prediction(), self.residuals().std_m, keep=2)
        return self.cache(methods.Site, table, self.residuals(), self.regime(), self.base().level_m, keep=2)

    def tabulated_kind(self) -> Kind | None:
        """Where the annual maxima come from, if not from the series. A table of them usually reaches further back."""
        kinds: tuple[Kind, ...] = ("annual_maxima",) if self.records("sea_level") else _MAXIMA_KINDS
        return next((kind for kind in kinds if self.records(kind)), None)

    def maxima(self) -> AnnualMaxima:
        rules, kind = self.settings.levels, self.tabulated_kind()
        if kind is None:
            return self.cache(_maxima, self.levels(), self.base(), rules.first_month, rules.least_coverage)
        first, last, shift_m = self.selection("levels")
        years = (None, None) if self.records("sea_level") else (first, last)
        table = self.cache(select, self.whole_series(kind), *years, shift_m, keep=6)
        return self.cache(
            maxima.from_table,
            table,
            rules.first_month,
            0.0 if kind == "annual_maxima" else rules.least_coverage,
        )

    def gumbel(self) -> GumbelFit:
        return self.cache(_gumbel, self.maxima())

    @once
    def level_curve(self, method: Method) -> ReturnCurve:
        rules = self.settings.levels
        if method == "gumbel":
            return self.cache(methods.gumbel_of_maxima, self.gumbel())
        site = self.site()
        if method == "epm":
            return self.curve_of_fit(self.two_normal())
        if method == "epm-normal":
            surge = Normals((Normal(1.0, 0.0, site.residuals.std_m),), self.season())
            return self.cache(methods.epm_of_one_normal, site, surge, rules.epm_form)
        observed = self.cache(as_observed, site.residuals, rules.histogram_by_month, keep=2)
        if method == "jpm":
            return self.cache(methods.jpm_of_histogram, site, observed, rules.independence_h)
        return self.cache(methods.epm_of_histogram, site, observed)

    def curve_of_fit(self, fit: TwoNormal) -> ReturnCurve:
        surge = fit.in_season(self.season())
        return self.cache(methods.epm_of_two_normals, self.site(), surge, self.settings.levels.epm_form)

    def level_curves(
        self, wanted: tuple[Method, ...] = ()
    ) -> tuple[dict[Method, ReturnCurve], dict[Method, str]]:
        """Those that the records support, and the reason for each that they do not."""
        curves, reasons = {}, {}
        for method in wanted or METHOD_NAMES:
            try:
                curves[method] = self.level_curve(method)
            except AnalysisError as error:
                reasons[method] = str(error)
        return curves, reasons

    def design_method(self) -> Method | None:
        """The method that goes forward to overtopping, or None for the typed table."""
        rules = self.settings.levels
        if rules.level_table and rules.level_method in (None, "table"):
            return None
        if rules.level_method not in (None, "table"):
            return rules.level_method
        if not (self.records("sea_level") or self.tabulated_kind()):
            raise MissingInput(
                "This needs sea levels. Add a record under Records, or type return levels under Sea levels."
            )
        return "epm" if self.records("sea_level") else "gumbel"

    def design_levels(self) -> ReturnCurve:
        method = self.design_method()
        return (
            self.level_curve(method) if method else self.cache(from_table, self.settings.levels.level_table)
        )


def _maxima(series: Series, base: Base, first_month: int, least_coverage: float) -> AnnualMaxima:
    referred = Series(series.times, series.values_m + base.rise_since_m(series.times))
    return maxima.from_series(referred, first_month, least_coverage)


def _gumbel(annual: AnnualMaxima) -> GumbelFit:
    return fit_gumbel(annual.values_m)
