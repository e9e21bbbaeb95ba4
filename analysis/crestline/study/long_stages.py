"""The stages that fit maxima and peaks directly."""

from crestline.errors import AnalysisError
from crestline.extremes import maxima
from crestline.extremes.curve import ReturnCurve
from crestline.extremes.fit import GevFit
from crestline.extremes.gumbel import fit_gumbel
from crestline.extremes.maxima import AnnualMaxima
from crestline.longterm import classical
from crestline.longterm.names import DirectMethod
from crestline.records.options import Kind
from crestline.records.series import Series, select
from crestline.study.tide_stages import TideStages
from crestline.tide.model import Base

_MAXIMA_KINDS: tuple[Kind, ...] = ("annual_maxima", "monthly_highest", "high_low_waters")


class LongStages(TideStages):
    def tabulated_kind(self) -> Kind | None:
        """Where the annual maxima come from, if not from the series. A table of them usually reaches further back."""
        kinds: tuple[Kind, ...] = ("annual_maxima",) if self.records("sea_level") else _MAXIMA_KINDS
        return next((kind for kind in kinds if self.records(kind)), None)

    def maxima(self) -> AnnualMaxima:
        rules, kind = self.settings.long_record, self.tabulated_kind()
        if kind is None:
            series = self.residuals().observed
            return self.cache(_maxima, series, self.base(), rules.first_month, rules.least_coverage)
        if self.sign < 0:
            raise AnalysisError("A table of maxima says nothing of low levels. Load a series.")
        first, last, shift_m = self.selection("levels")
        years = (None, None) if self.records("sea_level") else (first, last)
        table = self.cache(select, self.whole_series(kind), *years, shift_m, keep=6)
        return self.cache(
            maxima.from_table,
            table,
            rules.first_month,
            0.0 if kind == "annual_maxima" else rules.least_coverage,
        )

    def gumbel(self) -> GevFit:
        return self.cache(_gumbel, self.maxima())

    def direct_curve(self, method: DirectMethod) -> ReturnCurve:
        return self.cache(classical.gumbel_of_maxima, self.gumbel())


def _maxima(series: Series, base: Base, first_month: int, least_coverage: float) -> AnnualMaxima:
    referred = Series(series.times, series.values_m + base.rise_since_m(series.times))
    return maxima.from_series(referred, first_month, least_coverage)


def _gumbel(annual: AnnualMaxima) -> GevFit:
    return fit_gumbel(annual.values_m)
