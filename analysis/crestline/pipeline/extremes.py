"""The direct fits to a record's own extremes, each as a curve that compares with the other methods."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

from crestline import timebase
from crestline.extremes.curve import ReturnCurve
from crestline.levels.names import DIRECT_METHODS, DirectMethod, Method, is_direct
from crestline.longterm.names import Analysis
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.classical import ClassicalStep
from crestline.pipeline.maxima import MaximaStep, period_on_show_years
from crestline.pipeline.mendez import MendezStep
from crestline.pipeline.sobey import SobeyStep
from crestline.pipeline.tide import TideStep
from crestline.settings import BasisSettings, LongRecordSettings

_BRIEF_YEARS = 2.5  # a shorter record's middle is within about a year of its last
_UNDATED_YEAR = 2025  # typed levels have no year of their own


@dataclass(frozen=True, eq=False)
class ExtremesStep:
    tide: TideStep
    basis: BasisSettings
    settings: LongRecordSettings
    cache: Cache

    @property
    def sign(self) -> int:
        return self.tide.sign

    @cached_property
    def maxima(self) -> MaximaStep:
        return MaximaStep(self.tide, self.settings, self.cache)

    @cached_property
    def classical(self) -> ClassicalStep:
        return ClassicalStep(self.maxima, self.basis, self.settings, self.cache)

    @cached_property
    def sobey(self) -> SobeyStep:
        return SobeyStep(self.maxima, self.basis, self.settings, self.cache)

    @cached_property
    def mendez(self) -> MendezStep:
        return MendezStep(self.maxima, self.basis, self.settings, self.cache)

    @once
    def side(self, sign: int) -> Self:
        return self if sign == self.sign else replace(self, tide=self.tide.side(sign))

    def is_carried(self, analysis: Analysis) -> bool:
        """Whether its levels are brought to the mean sea level of the base year, by a trend removed or fitted."""
        is_table = self.maxima.uses_table(analysis)
        rise = self.maxima.past_rise(is_table) if analysis == "mendez" else self.maxima.removed_rise(is_table)
        return analysis == "sobey" or self.classical.fits_the_year(analysis) or rise.is_known

    def present_year(self) -> int:
        """The base year as given, or else the records' last. Unless told otherwise, the design life starts in it."""
        if given := self.tide.settings.base_year:
            return given
        if self.tide.records.has_gauge():
            return self.maxima.base_year()
        return min(_UNDATED_YEAR, self.basis.start_year or _UNDATED_YEAR)

    def year_of_levels(self, method: Method | None) -> int:
        """That of the mean sea level in any method's levels. None is the typed table."""
        if method is None:
            return self.present_year()
        if not is_direct(method):
            return self._year_of_series(is_carried=True)
        analysis = DIRECT_METHODS[method].analysis
        if self.is_carried(analysis):
            return self.maxima.base_year()
        if not self.maxima.uses_table(analysis):
            return self._year_of_series(is_carried=False)
        years = self.maxima.annual().years
        middle = int(years.mean()) if len(years) else self.maxima.base_year()
        # The table may have been adjusted to an earlier year.
        return min(middle, self.tide.settings.base_year or middle)

    def side_on_show(self) -> Self:
        return self.side(-1 if self.settings.long_lows else 1)

    def curve(self, method: DirectMethod) -> ReturnCurve:
        """For the base year, and averaged over any cycles."""
        entry = DIRECT_METHODS[method]
        if entry.analysis == "sobey":
            return self.sobey.curve()
        if entry.analysis == "mendez":
            return self.mendez.curve(self.maxima.base_year(), is_own_phase=False)
        if entry.distribution:
            return self.classical.annual_estimate(entry.distribution).curve
        return self.classical.estimate(entry.analysis).curve

    def periods_years(self, curve: ReturnCurve, per_year: float | None = None) -> list[float]:
        """The study's return periods, less those that the curve has no level for."""
        return _supported(self.basis.periods_years, curve, per_year)

    def shown_periods_years(self, curve: ReturnCurve, per_year: float | None = None) -> list[float]:
        """With the design period and the period on show among them."""
        periods = {*self.basis.periods_years, self.basis.design_period_years, self.period_on_show_years()}
        return _supported(sorted(periods), curve, per_year)

    def period_on_show_years(self) -> float:
        return period_on_show_years(self.basis, self.settings)

    def _year_of_series(self, is_carried: bool) -> int:
        """Its middle, unless the tide's trend or a typed mean moves it."""
        tide, base = self.tide, self.tide.base()
        is_dated = base.first_year == base.last_year or tide.settings.mean_level_m is not None
        is_moved = is_carried if base.trend_m_per_year else is_dated
        if is_moved:
            return base.last_year
        if (levels := tide.screening.levels()).span_h < _BRIEF_YEARS * timebase.HOURS_PER_YEAR:
            return levels.main_year_span[1]
        return int(tide.model().middle_year - 0.1)  # of two middle years, the earlier


def _supported(periods_years: Iterable[float], curve: ReturnCurve, per_year: float | None) -> list[float]:
    periods = (each for each in periods_years if curve.value_m(each) is not None)
    return [each for each in periods if per_year is None or each * per_year > 1]
