"""Drawing maxima and peaks from the records, whether those are a series or a table."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from crestline import timebase
from crestline.errors import MissingInput
from crestline.extremes import beside, maxima, months
from crestline.extremes.beside import Beside
from crestline.extremes.curve import DesignTarget
from crestline.extremes.history import Floods, Gauged, History, history_of
from crestline.extremes.maxima import AnnualMaxima
from crestline.extremes.months import MonthlyMaxima
from crestline.longterm import epoch
from crestline.longterm.epoch import Index, Rise
from crestline.longterm.names import Analysis
from crestline.pipeline import tabulated
from crestline.pipeline.cache import Cache, once
from crestline.pipeline.records import RecordsStep
from crestline.pipeline.tide import TideStep
from crestline.records.options import Kind
from crestline.records.series import Series
from crestline.settings import BasisSettings, LongRecordSettings

_NO_RISE = Rise()


@dataclass(frozen=True, eq=False)
class MaximaStep:
    """On the low side every level here is negated, as the tide and the residuals are."""

    tide: TideStep
    settings: LongRecordSettings
    cache: Cache

    @property
    def records(self) -> RecordsStep:
        return self.tide.records

    @property
    def sign(self) -> int:
        return self.tide.sign

    @once
    def side(self, sign: int) -> Self:
        return self if sign == self.sign else replace(self, tide=self.tide.side(sign))

    def tabulated_kind(self) -> Kind | None:
        return self.records.tabulated_kind(self.sign)

    def uses_table(self, analysis: Analysis) -> bool:
        """A table takes the place of a series only where it holds all that the analysis needs."""
        needs_peaks = analysis in ("pot", "r-largest")
        is_enough = analysis == "maxima" or (not needs_peaks and self.records.has_monthly_table())
        return bool(self.tabulated_kind()) and (is_enough or not self.records.has_levels())

    def has_series(self) -> bool:
        return self.records.has_levels() or bool(self.records.of_kind("high_low_waters"))

    def has_months(self) -> bool:
        return self.has_series() or bool(self.records.of_kind("monthly_highest"))

    def series(self, rise: Rise = _NO_RISE) -> Series:
        """Levels in enough detail to tell one storm from the next, about any better mean but with their trend.

        A typed mean is the base year's, so it is the one that they have once `rise` has carried them there.
        """
        if self.records.has_levels():
            base, shift_m = self.tide.base(), self.tide.base().shift_m
            if rise.is_known and self.tide.settings.mean_level_m is not None:
                since_years = base.last_year + 0.5 - self.tide.model().middle_year
                shift_m -= (rise.m_per_year - base.trend_m_per_year) * since_years
            return self.cache(_shifted, self.tide.residuals().observed, shift_m)
        if not self.has_series():
            raise MissingInput("This needs a series of levels or of high waters. Add one under Records.")
        return self._table("high_low_waters")

    @once
    def base_year(self) -> int:
        """A table can be carried to the year given even where the series beside it is too short to be."""
        if (given := self.tide.settings.base_year) and self.tabulated_kind():
            return given
        if self.records.has_levels():
            return self.tide.base().last_year
        return self._table(self._table_kind()).year_span[1]

    @once
    def past_rise(self, is_table: bool) -> Rise:
        """From the best source that there is: the user, the series, mean levels, or the maxima themselves."""
        if (given := self.settings.past_rise_mm_per_year) is not None:
            return Rise(self.sign * given / 1000, "given")
        if self.records.has_levels() and self.tide.model().trend_m_per_year is not None:
            return Rise(self.tide.base().trend_m_per_year, "record")
        if self.records.has_levels() and self.tide.base().trend_m_per_year:
            return Rise(self.tide.base().trend_m_per_year, "tide-setting")
        if not is_table:
            return Rise()
        if means := tabulated.means(self.records):
            rise = epoch.fitted_rise(
                timebase.decimal_years(means.times), self.sign * means.values_m, "mean-levels"
            )
            if rise.is_known:
                return rise
        annual = self._annual_of_table()
        return epoch.fitted_rise(annual.years.astype(np.float64), annual.values_m, "extremes")

    def removed_rise(self, is_table: bool) -> Rise:
        """What the classical fits take out."""
        is_removed = self.settings.remove_trend
        if is_removed is None:
            is_removed = not is_table or self.settings.past_rise_mm_per_year is not None
            if not is_removed and self.records.has_levels() and self._annual_of_table().is_completed:
                # As it would be from the series alone.
                is_removed = self.past_rise(is_table).origin == "record"
        return self.past_rise(is_table) if is_removed else Rise()

    def mean_level_m(self) -> float | None:
        """In the base year, where the records or the user tell it."""
        if self.records.has_levels():
            return self.tide.base().level_m
        if (means := tabulated.means(self.records)) is None:
            typed_m = self.tide.settings.mean_level_m
            return None if typed_m is None else self.sign * typed_m
        means, rise = Series(means.times, self.sign * means.values_m), self.removed_rise(True)
        return float(epoch.referred_series(means, rise, self.base_year()).values_m.mean())

    def record_datum_m(self) -> float:
        """The records' own zero. Whatever needs an origin counts from it, so that a datum shift changes no fit."""
        return self.sign * self.records.settings.datum_shift_m

    def origin_m(self) -> float:
        """That the logarithmic distributions measure heights from."""
        mean_m = self.mean_level_m()
        return self.record_datum_m() if mean_m is None else mean_m

    @once
    def referred(self) -> Series:
        """The series, with the mean sea level of the base year."""
        rise = self.removed_rise(not self.records.has_levels())
        return self.cache(epoch.referred_series, self.series(rise), rise, self.base_year())

    @once
    def annual(self) -> AnnualMaxima:
        if self.tabulated_kind():
            return self._referred_table(self._annual_of_table())
        return self.annual_of_series()

    def largest(self) -> AnnualMaxima:
        """The maxima with their years' next largest peaks."""
        rules = self.settings
        if self.has_series():
            arguments = (self.referred(), rules.first_month, rules.largest_count, rules.peak_separation_h)
            return self.cache(maxima.largest_peaks, self.annual_of_series(), *arguments)
        names = (f"rank_{rank}_m" for rank in range(2, rules.largest_count + 1))
        ranks = (tabulated.column(self.records, "annual_maxima", name) for name in names)
        columns = tuple(
            self.cache(maxima.from_annual_table, each, rules.first_month) for each in ranks if each
        )
        if not columns or self.sign < 0:
            raise MissingInput(
                "This needs a series of levels, or a table of each year's largest in columns r1, r2 and so on. "
                "Add one under Records."
            )
        return self._referred_table(self.cache(maxima.with_lesser_columns, self._annual_of_table(), columns))

    def floods(self) -> Floods | None:
        """History tells of high levels alone. Left unsaid, it starts with its first flood and at its lowest."""
        rules = self.settings
        listed, since_year, above_m = rules.historic_floods, rules.historic_since_year, rules.historic_above_m
        if self.sign < 0 or not (listed or (since_year and above_m is not None)):
            return None
        lowest_m = min(level_m for _, level_m in listed) if above_m is None else above_m
        return Floods(listed, since_year or listed[0][0], lowest_m)

    def history_of_maxima(self, annual: AnnualMaxima, is_table: bool) -> History | None:
        if not (floods := self.floods()):
            return None
        series = None if is_table else self.referred()
        gauged = self.cache(Gauged.of_maxima, annual, series, self.settings.first_month)
        return self.cache(
            history_of, floods, gauged, self.removed_rise(is_table).m_per_year, self.base_year()
        )

    def history_of_peaks(self) -> History | None:
        if not (floods := self.floods()):
            return None
        rise, gauged = (
            self.removed_rise(not self.records.has_levels()),
            self.cache(Gauged.of_series, self.referred()),
        )
        return self.cache(history_of, floods, gauged, rise.m_per_year, self.base_year())

    def history_of_levels(self) -> History | None:
        """For the methods that part tide from surge, whose levels are always those of the tide's base year."""
        if not (floods := self.floods()):
            return None
        rise, year = self.past_rise(False), self.tide.base().last_year
        gauged = self.cache(
            Gauged.of_series, self.cache(epoch.referred_series, self.series(rise), rise, year)
        )
        return self.cache(history_of, floods, gauged, rise.m_per_year, year)

    @once
    def monthly(self, rise: Rise = _NO_RISE) -> MonthlyMaxima:
        """As observed, with any trend still in them. `rise` is the one that will carry them to the base year."""
        if self.records.has_monthly_table():
            table = self.cache(months.from_table, self._table("monthly_highest"))
            if not self.records.has_levels():
                return table
            return self.cache(beside.completed_months, table, _beside(self.tide, self.settings))
        if not self.has_series():
            raise MissingInput(
                "This needs a series of levels, or a table of monthly extremes. Add one under Records."
            )
        rules = self.settings
        return self.cache(
            months.from_series, self.series(rise), rules.least_coverage, rules.peak_separation_h
        )

    def finest(self, rise: Rise = _NO_RISE) -> MonthlyMaxima | AnnualMaxima:
        """As observed: monthly where the records allow, and otherwise annual."""
        return self.monthly(rise) if self.has_months() else self._annual_of_table()

    def index(self) -> Index | None:
        """The climate index that was added last, or else a column beside the tabulated maxima."""
        if indices := self.records.of_kind("climate_index"):
            return self.cache(tabulated.index, indices[-1:], "")
        if kind := self.tabulated_kind():
            return self.cache(tabulated.index, self.records.of_kind(kind), "index")
        return None

    def _table(self, kind: Kind) -> Series:
        return tabulated.extremes(self.records, kind, self.sign)

    def _table_kind(self) -> Kind:
        if kind := self.tabulated_kind():
            return kind
        raise MissingInput("This needs a record of sea levels, or of their extremes. Add one under Records.")

    @once
    def _annual_of_table(self) -> AnnualMaxima:
        """With whatever a series beside it can add."""
        rules, kind, has_levels = self.settings, self._table_kind(), self.records.has_levels()
        if kind == "annual_maxima":
            table = self.cache(maxima.from_annual_table, self._table(kind), rules.first_month)
            if not has_levels:
                return table
            return self.cache(beside.completed_years, table, _beside(self.tide, rules), rules.first_month)
        if has_levels:
            return self.cache(months.annual, self.monthly(), rules.first_month, rules.least_coverage)
        return self.cache(maxima.from_table, self._table(kind), rules.first_month, rules.least_coverage)

    def annual_of_series(self) -> AnnualMaxima:
        if not self.has_series():
            self._table_kind()  # which says what is lacking
        rules = (self.settings.first_month, self.settings.least_coverage, self.settings.peak_separation_h)
        return self.cache(maxima.from_series, self.referred(), *rules)

    def _referred_table(self, annual: AnnualMaxima) -> AnnualMaxima:
        if (rise := self.removed_rise(True)).is_known:
            return self.cache(epoch.referred_maxima, annual, rise, self.base_year())
        return annual


def target_of(basis: BasisSettings) -> DesignTarget:
    return DesignTarget(basis.design_period_years, basis.confidence_percent)


def period_on_show_years(basis: BasisSettings, settings: LongRecordSettings) -> float:
    return settings.long_period_years or target_of(basis).annual_period_years


def _beside(tide: TideStep, rules: LongRecordSettings) -> Beside:
    records = tide.records
    whole = tide.cache(_shifted, records.edited("levels").series, records.settings.datum_shift_m, tide.sign)
    return Beside(tide.residuals().observed, whole, rules.least_coverage, rules.peak_separation_h)


def _shifted(series: Series, shift_m: float, sign: int = 1) -> Series:
    return Series(series.times, sign * (series.values_m + shift_m)) if shift_m or sign < 0 else series
