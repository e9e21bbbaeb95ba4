"""The stages from the residuals to sea levels."""

from crestline.arrays import Floats
from crestline.errors import AnalysisError, MissingInput
from crestline.extremes.curve import ReturnCurve, from_table
from crestline.levels import methods
from crestline.levels.names import METHOD_NAMES, USUAL_DIRECT, Method, is_direct
from crestline.levels.tide_table import tabulate
from crestline.study.cache import once
from crestline.study.long_stages import LongStages
from crestline.surge.distributions import Normal, Normals, as_observed
from crestline.surge.histogram import Histogram, histogram
from crestline.surge.regime import Regime, find_regime
from crestline.surge.season import Season, fit_season, monthly_variance_m2
from crestline.surge.skew import Cycles, SkewSurges, find_cycles, skew_surges
from crestline.surge.two_normal import TwoNormal, fit_two_normal


class SeaStages(LongStages):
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

    @once
    def level_curve(self, method: Method) -> ReturnCurve:
        rules = self.settings.levels
        if is_direct(method):
            return self.direct_curve(method)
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
        for method in wanted or self.usual_methods():
            try:
                curves[method] = self.level_curve(method)
            except AnalysisError as error:
                reasons[method] = str(error)
        return curves, reasons

    def usual_methods(self) -> tuple[Method, ...]:
        """All that the kinds of record allow, but for the slow ones that have a page of their own."""
        has_only_maxima = self.tabulated_kind() and not self.records("sea_level")
        return tuple(
            method
            for method in METHOD_NAMES
            if (method in USUAL_DIRECT if is_direct(method) else not has_only_maxima)
            or method == self.settings.levels.level_method
        )

    def is_tabulated(self, method: Method) -> bool:
        """Whether a method's levels come from a table of maxima, and so carry that table's mean sea level."""
        uses_table = method in ("gumbel", "gev") or (is_direct(method) and not self.records("sea_level"))
        return uses_table and bool(self.tabulated_kind())

    def skew_surges(self) -> SkewSurges:
        return self.cache(skew_surges, self.residuals(), self.cycles(), keep=2)

    def cycles(self) -> Cycles:
        return self.cache(find_cycles, self.residuals(), self.tide(), keep=2)

    def rises_m(self, year: int) -> dict[str, float]:
        """Of mean sea level from the base year, under each scenario."""
        return {}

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
