"""Monthly maxima, from a series or as tabulated."""

from dataclasses import dataclass, replace

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask, Times, argmax_by_group
from crestline.caution import Caution, note
from crestline.extremes import maxima
from crestline.extremes.maxima import AnnualMaxima, are_floods, floods_kept, lost_record
from crestline.extremes.peaks import block_peaks
from crestline.records.series import Series
from crestline.units import listed


@dataclass(frozen=True, eq=False)
class MonthlyMaxima:
    times: Times  # of each maximum; from a table, the middle of its month
    values_m: Floats
    nearest_h: Floats | None = None  # how close each came to a higher neighbour, before any was replaced
    cautions: tuple[Caution, ...] = ()

    def independent_share(self, spans_h: Floats) -> Floats:
        """Of the raw maxima, those that each time span leaves alone. A table has no times, and keeps all."""
        if self.nearest_h is None:
            return np.ones(len(spans_h))
        return np.asarray((self.nearest_h[:, None] > spans_h).mean(axis=0))


def from_series(series: Series, least_coverage: float, span_h: float) -> MonthlyMaxima:
    """Of two maxima within the span, the lower gives way to its month's highest outside it (Méndez et al. 2007)."""
    blocks = timebase.month_numbers(series.times)
    starts = _first_days(np.arange(blocks[0], blocks[-1] + 2))
    coverage = np.bincount(blocks - blocks[0], series.steps_h) / np.diff(timebase.hours(starts))
    is_full = np.minimum(coverage + 1e-9, 1) >= least_coverage
    flooded = _short_with_floods(series, blocks, is_full, span_h)
    is_kept = is_full[blocks - blocks[0]] | np.isin(blocks, flooded)
    times, values_m = series.times[is_kept], series.values_m[is_kept]
    raw = argmax_by_group(values_m, blocks[is_kept])
    peaks = block_peaks(times, values_m, blocks[is_kept], span_h)
    cautions = (
        *_months_left_out(_names(np.unique(blocks[~is_kept])), least_coverage),
        *floods_kept(_names(flooded), least_coverage),
        *lost_record(values_m[peaks], series.values_m[~is_kept], timebase.years(series.times[~is_kept])),
    )
    nearest_h = _nearest_higher_h(timebase.hours(times[raw]), values_m[raw])
    return MonthlyMaxima(times[peaks], values_m[peaks], nearest_h, cautions)


def from_table(series: Series) -> MonthlyMaxima:
    blocks = timebase.month_numbers(series.times)
    rows = argmax_by_group(series.values_m, blocks)
    return MonthlyMaxima(middles(blocks[rows]), series.values_m[rows])


def annual(monthly: MonthlyMaxima, first_month: int, least_coverage: float) -> AnnualMaxima:
    found = maxima.from_table(Series(monthly.times, monthly.values_m), first_month, least_coverage)
    return replace(found, cautions=(*monthly.cautions, *found.cautions))


def middles(numbers: Ints) -> Times:
    return _first_days(numbers) + np.timedelta64(15, "D")


def _short_with_floods(series: Series, blocks: Ints, is_full: Mask, span_h: float) -> Ints:
    peaks = block_peaks(series.times, series.values_m, blocks, span_h)
    numbers, peaks_m = blocks[peaks], series.values_m[peaks]
    is_whole = is_full[numbers - blocks[0]]
    rows = np.flatnonzero(is_whole)[argmax_by_group(peaks_m[is_whole], numbers[is_whole] // 12)]
    is_flood = are_floods(numbers // 12, peaks_m, numbers[rows] // 12, peaks_m[rows])
    return numbers[np.flatnonzero(~is_whole & is_flood)]


def _names(numbers: Ints) -> list[str]:
    return [str(each) for each in numbers.astype("datetime64[M]")]


def _months_left_out(months: list[str], least_coverage: float) -> tuple[Caution, ...]:
    if not months:
        return ()
    return (
        note(
            "months-left-out",
            "The monthly extremes leave out {count:,} {noun} with under {least_coverage:.0%} of their data: {months}.",
            count=len(months),
            noun="month" if len(months) == 1 else "months",
            least_coverage=least_coverage,
            months=listed(months, 4),
        ),
    )


def _first_days(numbers: Ints) -> Times:
    return numbers.astype("datetime64[M]").astype("datetime64[s]")


def _nearest_higher_h(hours: Floats, values_m: Floats) -> Floats:
    gaps_h, is_rising = np.diff(hours), np.diff(values_m) > 0
    to_next_h, to_last_h = np.where(is_rising, gaps_h, np.inf), np.where(is_rising, np.inf, gaps_h)
    return np.asarray(np.minimum(np.r_[to_next_h, np.inf], np.r_[np.inf, to_last_h]))[: len(hours)]
