"""Annual maxima and each year's largest peaks, from a series or as tabulated."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask, argmax_by_group
from crestline.caution import Caution, critical, note
from crestline.extremes.curve import interval_of_probability
from crestline.extremes.names import Position
from crestline.extremes.peaks import STORM_H, TIE_M, block_peaks, local_peaks
from crestline.records.series import Series
from crestline.units import listed

_POSITION_OFFSETS: dict[Position, float] = {"gringorten": 0.44, "hazen": 0.5, "weibull": 0.0}
_LEAST_FOR_MEDIAN = 5


@dataclass(frozen=True, eq=False)
class AnnualMaxima:
    years: Ints  # each named for its start
    values_m: Floats
    cautions: tuple[Caution, ...] = ()
    lesser_m: Floats | None = None  # each year's next largest peaks, falling, and padded with NaN
    short_years: tuple[int, ...] = ()  # those kept for a flood, though too little of them was observed
    is_completed: bool = False  # a table, with years from a series

    def plotting_positions(self, position: Position = "gringorten") -> tuple[Floats, Floats]:
        """Mean intervals in years, and the maxima that go with them."""
        return interval_of_probability(chances_above(len(self.values_m), position)), np.sort(self.values_m)

    @property
    def table_m(self) -> Floats:
        return np.column_stack([self.values_m, *([] if self.lesser_m is None else [self.lesser_m])])


def chances_above(count: int, position: Position) -> Floats:
    """The chance of exceeding each of so many values, smallest first.

    At the positions of Gringorten (1963), Hazen (Alcock 1984, eq. 3) or Weibull (1939).
    """
    offset = _POSITION_OFFSETS[position]
    return (np.arange(count, 0, -1) - offset) / (count + 1 - 2 * offset)


def from_series(
    series: Series, first_month: int, least_coverage: float, separation_h: float = STORM_H
) -> AnnualMaxima:
    years, coverage = series.coverage(first_month)
    blocks = series.block_years(first_month)
    is_full = coverage >= least_coverage
    has_flood = np.zeros(len(years), bool)
    if not is_full.all():
        peaks = block_peaks(series.times, series.values_m, blocks, separation_h)
        rows, peaks_m = blocks[peaks] - years[0], series.values_m[peaks]
        is_whole = is_full[rows]
        has_flood[rows] = ~is_whole & are_floods(
            years[rows], peaks_m, years[rows][is_whole], peaks_m[is_whole]
        )
    is_kept = (is_full | has_flood)[blocks - years[0]]
    peaks = block_peaks(series.times, series.values_m, blocks, separation_h, is_kept)
    short_years = tuple(years[has_flood].tolist())
    cautions = (
        *years_left_out(years[(coverage > 0) & ~is_full & ~has_flood].tolist(), least_coverage),
        *floods_kept(short_years, least_coverage),
        *lost_record(series.values_m[peaks], series.values_m[~is_kept], blocks[~is_kept]),
    )
    return AnnualMaxima(blocks[peaks], series.values_m[peaks], cautions, short_years=short_years)


def are_floods(years: Ints, values_m: Floats, full_years: Ints, annual_m: Floats) -> Mask:
    """Which maxima count however little of their year or month was observed, since storms stop gauges.

    Those above the median of the nearest full years, which follows any trend. A higher bar would add the floods
    without their years, and bias a fit upward.
    """
    if len(annual_m) < _LEAST_FOR_MEDIAN:
        return np.zeros(len(years), bool)
    nearest = np.argsort(np.abs(years[:, None] - full_years), kind="stable")[:, : timebase.TREND_YEARS]
    return np.asarray(values_m > np.median(annual_m[nearest], axis=1) + TIE_M)


def from_annual_table(series: Series, first_month: int) -> AnnualMaxima:
    """As listed, if they are one to a year; those years may be winters that put two in one calendar year."""
    blocks = series.block_years(1 if timebase.are_bare_years(series.times) else first_month)
    if any(np.diff(series.block_years(month)).all() for month in range(1, 13)):
        return AnnualMaxima(blocks, series.values_m)
    rows = argmax_by_group(series.values_m, blocks)
    several = note(
        "several-maxima-a-year",
        "The table has {maxima} maxima in {years} years; each year's highest is used.",
        maxima=len(blocks),
        years=len(rows),
    )
    return AnnualMaxima(blocks[rows], series.values_m[rows], (several,))


def from_table(series: Series, first_month: int, least_coverage: float) -> AnnualMaxima:
    """The highest entry of each year that has entries in enough of its months, or a flood."""
    blocks = series.block_years(first_month)
    years, months = np.unique(
        blocks[np.unique(timebase.month_numbers(series.times), return_index=True)[1]], return_counts=True
    )
    is_full = months / 12 >= least_coverage
    values_m = series.values_m[argmax_by_group(series.values_m, blocks)]
    is_kept = is_full | are_floods(years, values_m, years[is_full], values_m[is_full])
    short_years = tuple(years[is_kept & ~is_full].tolist())
    cautions = (
        *years_left_out(years[~is_kept].tolist(), least_coverage),
        *floods_kept(short_years, least_coverage),
        *lost_record(values_m[is_kept], values_m[~is_kept], years[~is_kept]),
    )
    return AnnualMaxima(years[is_kept], values_m[is_kept], cautions, short_years=short_years)


def largest_peaks(
    annual: AnnualMaxima, series: Series, first_month: int, count: int, separation_h: float
) -> AnnualMaxima:
    """So many separate storms from each of those years. The flank of another year's storm is not one."""
    peaks = series.at(local_peaks(series.times, series.values_m, separation_h))
    blocks = peaks.block_years(first_month)
    years = np.intersect1d(annual.years, blocks)
    table_m = np.full((len(years), count), np.nan)
    for row, year in enumerate(years):
        falling_m = np.sort(peaks.values_m[blocks == year])[::-1][:count]
        if year in annual.short_years:  # its lesser peaks would pass for those of a whole year
            falling_m = falling_m[falling_m >= min(falling_m[0], np.median(annual.values_m))]
        table_m[row, : len(falling_m)] = falling_m
    return AnnualMaxima(years, table_m[:, 0], annual.cautions, table_m[:, 1:])


def with_lesser_columns(annual: AnnualMaxima, columns: Sequence[AnnualMaxima]) -> AnnualMaxima:
    """With a table's second, third and later columns. A year ends at its first blank, or where it stops falling."""
    table_m = np.full((len(annual.years), 1 + len(columns)), np.nan)
    table_m[:, 0] = annual.values_m
    for rank, column in enumerate(columns, 1):
        _, rows, theirs = np.intersect1d(annual.years, column.years, return_indices=True)
        is_falling = column.values_m[theirs] <= table_m[rows, rank - 1]
        table_m[rows[is_falling], rank] = column.values_m[theirs[is_falling]]
    return replace(annual, lesser_m=table_m[:, 1:])


def lost_record(kept_m: Floats, left_out_m: Floats, their_years: Ints) -> tuple[Caution, ...]:
    """A great storm often stops the gauge, so a coverage rule can drop the very value that matters most."""
    if not (len(kept_m) and len(left_out_m)) or left_out_m.max() <= kept_m.max():
        return ()
    return (
        critical(
            "record-extreme-left-out",
            "The record's most extreme level, in {year}, is left out for want of data around it, so the "
            "fit understates the risk.",
            year=int(their_years[np.argmax(left_out_m)]),
        ),
    )


def floods_kept(periods: Sequence[int | str], least_coverage: float) -> tuple[Caution, ...]:
    """Of years, or of months."""
    if not periods:
        return ()
    return (
        note(
            "extremes-kept-despite-gaps",
            "With under {least_coverage:.0%} of their data, these still count, since each passed the median "
            "annual extreme of its time: {periods}.",
            least_coverage=least_coverage,
            periods=listed(periods, 12),
        ),
    )


def years_left_out(years: Sequence[int], least_coverage: float) -> tuple[Caution, ...]:
    if not years:
        return ()
    return (
        note(
            "years-left-out",
            "The annual extremes leave out {count:,} {noun} with under {least_coverage:.0%} of their data: {years}.",
            count=len(years),
            noun="year" if len(years) == 1 else "years",
            least_coverage=least_coverage,
            years=listed(years, 12),
        ),
    )
