"""The stages from files to sea levels. Each names exactly what it depends on, and is cached on that."""

from dataclasses import dataclass

from crestline.arrays import Floats
from crestline.errors import AnalysisError, MissingInput
from crestline.extremes import maxima
from crestline.extremes.curve import ReturnCurve, from_table
from crestline.extremes.gumbel import GumbelFit, fit_gumbel
from crestline.extremes.maxima import AnnualMaxima
from crestline.levels import methods
from crestline.levels.names import METHOD_NAMES, Method
from crestline.levels.tide_table import tabulate
from crestline.records.options import Kind, RecordFile
from crestline.records.reading import read_record
from crestline.records.record import Record
from crestline.records.series import Series, join, select
from crestline.study.cache import Cache, once
from crestline.study.settings import Settings
from crestline.surge.distributions import Normal, Normals, as_observed
from crestline.surge.faults import suspected_faults
from crestline.surge.histogram import Histogram, histogram
from crestline.surge.regime import Regime, find_regime
from crestline.surge.residuals import Residuals, subtract_tide
from crestline.surge.season import Season, fit_season, monthly_variance_m2
from crestline.surge.two_normal import TwoNormal, fit_two_normal
from crestline.tide.analysis import analyse
from crestline.tide.datums import Datum, datums
from crestline.tide.model import Base, TideModel, base_level
from crestline.tide.prediction import Prediction, predict


@dataclass(frozen=True)
class SeaStages:
    files: tuple[RecordFile, ...]
    settings: Settings
    cache: Cache

    def record(self, file: RecordFile, among: int) -> Record:
        return self.cache(read_record, file, keep=2 * among + 4)

    @once
    def records(self, kind: Kind | None = None) -> tuple[Record, ...]:
        records = (self.record(file, len(self.files)) for file in self.files)
        return tuple(record for record in records if kind in (None, record.kind))

    def whole_series(self, kind: Kind) -> Series:
        return self.cache(join, self.records(kind), keep=6)

    @once
    def levels(self) -> Series:
        if not self.records("sea_level"):
            raise MissingInput("This needs a record of measured sea levels. Add one under Records.")
        chosen = self.settings.records
        whole = self.whole_series("sea_level")
        return self.cache(select, whole, chosen.first_year, chosen.last_year, chosen.datum_shift_m, keep=6)

    def latitude_deg(self) -> float | None:
        found = (
            self.settings.records.latitude_deg,
            *(each.latitude_deg for each in self.records("sea_level")),
        )
        return next((latitude for latitude in found if latitude is not None), None)

    @once
    def tide(self) -> TideModel:
        return self.cache(analyse, self.levels(), self.latitude_deg())

    @once
    def base(self) -> Base:
        return base_level(self.tide(), self.levels().year_span, self.settings.records.base_year)

    def prediction(self) -> Prediction:
        return self.cache(predict, self.tide(), self.base().first_year)

    def datums(self) -> tuple[Datum, ...]:
        return self.cache(datums, self.prediction(), self.base().level_m, keep=2)

    @once
    def residuals(self) -> Residuals:
        return self.cache(subtract_tide, self.levels(), self.tide(), keep=2)

    def faults(self) -> tuple[str, ...]:
        return self.cache(suspected_faults, self.residuals(), keep=2)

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

    def maxima(self) -> AnnualMaxima:
        """A table of them if there is one, since it usually reaches further back than the series."""
        chosen, rules = self.settings.records, self.settings.levels
        if not self.records("annual_maxima"):
            return self.cache(_maxima, self.levels(), self.base(), rules.first_month, rules.least_coverage)
        years = (None, None) if self.records("sea_level") else (chosen.first_year, chosen.last_year)
        table = self.cache(select, self.whole_series("annual_maxima"), *years, chosen.datum_shift_m, keep=6)
        return self.cache(maxima.from_table, table, rules.first_month)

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
        if not (self.records("sea_level") or self.records("annual_maxima")):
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
