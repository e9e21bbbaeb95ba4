"""A table of maxima, completed from the series beside it where the two are seen to share a datum."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask, argmax_by_group
from crestline.caution import Caution, critical, note
from crestline.extremes.maxima import AnnualMaxima, are_floods
from crestline.extremes.months import MonthlyMaxima, middles
from crestline.extremes.peaks import block_peaks
from crestline.records.series import Series
from crestline.units import listed

_LEAST_SHARED = 3  # years or months
_ALIKE_M = 0.1  # a table has the instant's peak, which hourly readings miss by a few centimetres
_GREAT = 0.9  # the quantile of annual maxima above which one more would move a fit


@dataclass(frozen=True)
class Beside:
    series: Series  # screened, and in the chosen years
    whole: Series  # every year of it, since those that were not chosen can still show the datum
    least_coverage: float
    separation_h: float


def completed_years(table: AnnualMaxima, beside: Beside, first_month: int) -> AnnualMaxima:
    years, values_m, cautions = _completed(table.years, table.values_m, beside, 12, first_month)
    return AnnualMaxima(
        years, values_m, (*table.cautions, *cautions), is_completed=len(years) > len(table.years)
    )


def completed_months(table: MonthlyMaxima, beside: Beside) -> MonthlyMaxima:
    numbers = timebase.month_numbers(table.times) + 12 * 1970
    numbers, values_m, cautions = _completed(numbers, table.values_m, beside, 1, 1)
    return MonthlyMaxima(middles(numbers - 12 * 1970), values_m, None, cautions)


def _completed(
    blocks: Ints, table_m: Floats, beside: Beside, months: int, first_month: int
) -> tuple[Ints, Floats, tuple[Caution, ...]]:
    """Blocks are so many months long, and numbered from the year 0."""
    highest = argmax_by_group(table_m, blocks * months // 12)
    years, annual_m = blocks[highest] * months // 12, table_m[highest]
    seen, seen_m, is_full = _highest(beside.whole, beside, months, first_month)
    _, rows, theirs = np.intersect1d(blocks, seen[is_full], return_indices=True)
    apart_m = seen_m[is_full][theirs] - table_m[rows]
    own, own_m, is_full = _highest(beside.series, beside, months, first_month)
    cautions: list[Caution] = []
    if len(apart_m) >= _LEAST_SHARED and np.median(np.abs(apart_m)) <= _ALIKE_M:
        is_added = ~np.isin(own, blocks) & (is_full | are_floods(own * months // 12, own_m, years, annual_m))
        order = np.argsort(np.r_[blocks, own[is_added]], kind="stable")
        blocks, table_m = np.r_[blocks, own[is_added]][order], np.r_[table_m, own_m[is_added]][order]
        cautions += _added(own[is_added] * months // 12)
    own_m = own_m - (np.median(apart_m) if len(apart_m) else 0.0)
    # The table may give a storm to the block before or after, as one of winters does.
    gaps, above_m = np.abs(own[:, None] - blocks), own_m[:, None] - table_m
    is_held = (((gaps == 0) & (above_m <= _ALIKE_M)) | ((gaps == 1) & (np.abs(above_m) <= _ALIKE_M))).any(
        axis=1
    )
    cautions += _hidden(own[~is_held & (own_m > np.quantile(annual_m, _GREAT))] * months // 12)
    return blocks, table_m, tuple(cautions)


def _highest(series: Series, rules: Beside, months: int, first_month: int) -> tuple[Ints, Floats, Mask]:
    """Each block, its maximum, and whether enough of it was observed."""
    blocks = (timebase.month_numbers(series.times) + 12 * 1970 - (first_month - 1)) // months
    peaks = block_peaks(series.times, series.values_m, blocks, rules.separation_h)
    observed_h = np.bincount(blocks - blocks[0], series.steps_h)[blocks[peaks] - blocks[0]]
    least_h = rules.least_coverage * 24 * (28 if months == 1 else 365)  # of the shortest block
    return blocks[peaks], series.values_m[peaks], observed_h >= least_h


def _added(years: Ints) -> list[Caution]:
    if not len(years):
        return []
    return [
        note(
            "table-completed-from-series",
            "The table of extremes agrees with the series where they overlap, so what it lacks of {years} is "
            "taken from the series.",
            years=timebase.year_range(int(years[0]), int(years[-1])),
        )
    ]


def _hidden(years: Ints) -> list[Caution]:
    if not len(years):
        return []
    return [
        critical(
            "table-lacks-extremes",
            "The series has great extremes in {years} that the table of extremes lacks. The fit is to the "
            "table, so it understates the risk.",
            years=listed(np.unique(years).tolist(), 6),
        )
    ]
