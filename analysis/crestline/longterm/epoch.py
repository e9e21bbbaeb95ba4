"""The past rise of mean sea level, and the climate index, that maxima are set against."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Times
from crestline.caution import Caution, critical, warning
from crestline.extremes.maxima import AnnualMaxima
from crestline.records.series import Series

_SLIGHT_RISE_M = 0.04  # over the whole record

RiseOrigin = Literal["given", "record", "tide-setting", "mean-levels", "extremes"]
_SOURCES: dict[RiseOrigin, str] = {
    "given": "as given",
    "record": "from the record's mean sea level",
    "tide-setting": "as used in the tidal analysis",
    "mean-levels": "from the mean levels",
    "extremes": "from the extremes themselves",
}


@dataclass(frozen=True)
class Rise:
    m_per_year: float = 0.0
    origin: RiseOrigin | None = None  # None where the records show no rise

    @property
    def is_known(self) -> bool:
        return self.origin is not None

    @property
    def source(self) -> str:
        """Where it comes from, for a sentence."""
        return _SOURCES[self.origin] if self.origin else ""


@dataclass(frozen=True, eq=False)
class Index:
    """A climate index, by month or by year."""

    name: str
    series: Series

    @property
    def _is_yearly(self) -> bool:
        return timebase.are_bare_years(self.series.times)

    def of_years(self, years: Ints, first_month: int) -> Floats:
        """Each year's mean; NaN where it has no value."""
        return _means_at(
            years, self.series.block_years(1 if self._is_yearly else first_month), self.series.values_m
        )

    def of_months(self, times: Times) -> Floats:
        """NaN where a month has no value. A yearly index holds all year."""
        if self._is_yearly:
            return self.of_years(timebase.years(times), 1)
        return _means_at(
            timebase.month_numbers(times), timebase.month_numbers(self.series.times), self.series.values_m
        )


def fitted_rise(decimal_years: Floats, values_m: Floats, origin: RiseOrigin) -> Rise:
    if not len(values_m) or np.ptp(decimal_years) < timebase.TREND_YEARS - 1:
        return Rise()
    return Rise(float(np.polyfit(decimal_years - decimal_years.mean(), values_m, 1)[0]), origin)


def referred_series(series: Series, rise: Rise, year: int) -> Series:
    """With the mean sea level of the middle of that year."""
    since_m = rise.m_per_year * (year + 0.5 - timebase.decimal_years(series.times))
    return Series(series.times, series.values_m + since_m) if rise.m_per_year else series


def referred_maxima(annual: AnnualMaxima, rise: Rise, year: int) -> AnnualMaxima:
    since_m = rise.m_per_year * (year - annual.years)
    lesser_m = None if annual.lesser_m is None else annual.lesser_m + since_m[:, None]
    return replace(annual, values_m=annual.values_m + since_m, lesser_m=lesser_m)


def trend_left_in(annual: AnnualMaxima, known: Rise, sign: int) -> tuple[Caution, ...]:
    """A caution, where maxima that are fitted as they stand have a trend, or are long enough to hide one."""
    years, values_m = annual.years, annual.values_m
    is_independent = known.is_known and known.origin != "extremes"
    if is_independent and len(years) and abs(known.m_per_year) * np.ptp(years) > _SLIGHT_RISE_M:
        slope = known.m_per_year
    elif len(years) < 10:
        return ()
    else:
        (slope, _), covariance = np.polyfit(years - years.mean(), values_m - values_m.mean(), 1, cov=True)
        if abs(slope) <= max(2.5 * (error := np.sqrt(covariance[0, 0])), 1e-6):
            return _in_doubt(years, sign * slope, error) if known.origin == "extremes" else ()
    # Rounded as shown, so that fits to nearly the same maxima raise one caution between them.
    return (
        critical(
            "trend-not-removed",
            "The levels change by {trend_mm_per_year:+.1f} mm a year and are fitted as they stand, so the "
            "results belong to about {year}.",
            trend_mm_per_year=round(float(1000 * sign * slope), 1),
            year=int(years.mean()),
        ),
    )


def _in_doubt(years: Ints, slope_m_per_year: float, error_m_per_year: float) -> tuple[Caution, ...]:
    return (
        warning(
            "trend-may-be-left-in",
            "The extremes are fitted as they stand, so the results belong to about {year}. They change by "
            "{trend_mm_per_year:+.1f} ± {error_mm_per_year:.1f} mm a year, which is too uncertain to show "
            "whether the sea has risen since.",
            year=int(years.mean()),
            trend_mm_per_year=round(float(1000 * slope_m_per_year), 1),
            error_mm_per_year=round(float(1000 * error_m_per_year), 1),
        ),
    )


def is_beyond_record(year: int, first: int, last: int) -> bool:
    """A year or two are let pass, since the last year of a record is seldom whole."""
    return not first - 2 <= year <= last + 2


def extrapolation(year: int, first: int, last: int) -> tuple[Caution, ...]:
    if not is_beyond_record(year, first, last):
        return ()
    return (
        warning(
            "trend-extrapolated",
            "The levels of {year} continue the trends of {record_years}, which is no projection of the climate.",
            year=int(year),
            record_years=timebase.year_range(first, last),
        ),
    )


def _means_at(wanted: Ints, known: Ints, values: Floats) -> Floats:
    keys, groups = np.unique(known, return_inverse=True)
    means = np.bincount(groups, values) / np.bincount(groups)
    rows = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    return np.where(keys[rows] == wanted, means[rows], np.nan)
