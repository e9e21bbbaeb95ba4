"""The mean sea level that the results include: the record's own, or a better one."""

from dataclasses import dataclass, replace

import numpy as np

from crestline import timebase
from crestline.arrays import Floats
from crestline.caution import note, warning
from crestline.errors import AnalysisError
from crestline.records.series import Series
from crestline.tide.model import Base, TideModel

_NEAREST_YEARS = 30  # of means; over many more, the rise is no longer a straight line
_LEAST_OVERLAP = 0.8
_LARGEST_SWING_M = 0.3
LATEST_YEARS = 3  # of observed time


@dataclass(frozen=True)
class LongTermMean:
    """What is known of the mean level from beyond the record."""

    trend_m_per_year: float | None = None
    anomaly_m: float = 0.0  # by which the record's months stood above the long-term line
    level_m: float | None = None  # in the base year


def base_level(
    model: TideModel, years: tuple[int, int], base_year: int | None, long_term: LongTermMean | None = None
) -> Base:
    """On the trend in the base year, by default the record's last; with no trend, the record's own mean."""
    long_term = long_term or LongTermMean()
    if model.trend_m_per_year is not None:
        base = _on_trend(model, model.trend_m_per_year, 0.0, years, base_year)
        if long_term.trend_m_per_year is not None:
            unused = note(
                "given-trend-unused",
                "The record is long enough to show its own trend, so the one from outside it is not used.",
            )
            base = replace(base, cautions=(*base.cautions, unused))
    elif long_term.trend_m_per_year is not None:
        base = _on_trend(model, long_term.trend_m_per_year, -long_term.anomaly_m, years, base_year)
    elif long_term.level_m is not None and base_year:
        base = Base(model.mean_level_m, base_year, base_year)
    else:
        base = _as_recorded(model, years, base_year)
    return base if long_term.level_m is None else _moved_to(base, long_term.level_m)


def from_means(means: Series, is_monthly: bool, record: Series) -> LongTermMean:
    """Only the changes in the means are used, so they may be on another datum or from a gauge nearby."""
    unit = "datetime64[M]" if is_monthly else "datetime64[Y]"
    years = timebase.decimal_years(means.times) + (1 / 24 if is_monthly else 0.5)
    held_years = timebase.decimal_years(record.times[[0, -1]])
    near = np.sort(
        np.argsort(np.abs(years - held_years.mean()))[: _NEAREST_YEARS * (12 if is_monthly else 1)]
    )
    periods, observed = means.times[near].astype(unit), record.times.astype(unit)
    rows = np.minimum(np.searchsorted(periods, observed), len(near) - 1)
    weights_h = np.where(periods[rows] == observed, record.steps_h, 0.0)
    length_years = len(near) / (12 if is_monthly else 1)
    if length_years < timebase.TREND_YEARS or weights_h.sum() < _LEAST_OVERLAP * record.observed_h:
        raise AnalysisError(
            f"The table of mean levels has {length_years:.0f} years, and covers "
            f"{weights_h.sum() / record.observed_h:.0%} of the record; a long-term mean needs "
            f"{timebase.TREND_YEARS} years "
            f"and {_LEAST_OVERLAP:.0%}. Load a longer table, or type the mean level."
        )
    seasons = timebase.months(means.times[near])[:, None] == np.arange(12)
    design = np.column_stack([years[near] - held_years.mean(), seasons])
    coefficients = np.linalg.lstsq(design, means.values_m[near])[0]
    anomalies_m = means.values_m[near] - design @ coefficients
    return LongTermMean(float(coefficients[0]), float(np.average(anomalies_m[rows], weights=weights_h)))


def latest_offset_m(series: Series, tide_m: Floats, base: Base) -> float:
    """How far the last years, carried to the base year, stand above its mean; 0 if they are most of the record."""
    latest_h = LATEST_YEARS * timebase.HOURS_PER_YEAR
    if series.observed_h < 2 * latest_h:
        return 0.0
    rows = slice(-int(np.searchsorted(np.cumsum(series.steps_h[::-1]), latest_h)), None)
    carried_m = series.values_m[rows] - tide_m[rows] + base.rise_since_m(series.times[rows]) - base.shift_m
    return float(np.average(carried_m, weights=series.steps_h[rows])) - base.level_m


def _on_trend(
    model: TideModel, trend_m_per_year: float, shift_m: float, years: tuple[int, int], base_year: int | None
) -> Base:
    year = base_year or years[1]
    level_m = model.mean_level_m + shift_m + trend_m_per_year * (year + 0.5 - model.middle_year)
    base = Base(level_m, year, year, trend_m_per_year, shift_m=shift_m)
    if years[0] <= year <= years[1]:
        return base
    caution = warning(
        "trend-extrapolated",
        "The base year {base_year} is outside the record ({span}), so the straight trend is extrapolated.",
        base_year=year,
        record_years=years,
        span=timebase.year_range(*years),
    )
    return replace(base, cautions=(caution,))


def _as_recorded(model: TideModel, years: tuple[int, int], base_year: int | None) -> Base:
    base = Base(model.mean_level_m, *years)
    if base_year is None or years[0] == years[1] == base_year:
        return base
    caution = warning(
        "base-year-without-trend",
        "The record is too short to show a trend, so {base_year} is taken to have the mean sea level of "
        "{span}.",
        base_year=base_year,
        record_years=years,
        span=timebase.year_range(*years),
    )
    return replace(base, cautions=(caution,))


def _moved_to(base: Base, level_m: float) -> Base:
    change_m = level_m - base.level_m
    moved = replace(base, level_m=level_m, shift_m=base.shift_m + change_m)
    if abs(change_m) <= _LARGEST_SWING_M:
        return moved
    caution = warning(
        "mean-level-far-from-record",
        "The mean level given, {level_m:M}, is {difference_m:m} from the record's, and moves every level "
        "by as much.",
        level_m=level_m,
        difference_m=abs(change_m),
    )
    return replace(moved, cautions=(*base.cautions, caution))
