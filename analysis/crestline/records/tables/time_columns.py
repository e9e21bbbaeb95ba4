"""Finding the columns of a plain table that tell the time."""

import re
from itertools import takewhile

import numpy as np

from crestline.arrays import Floats
from crestline.errors import Question
from crestline.records.limits import YEARS
from crestline.records.tables.clocks import COUNTS, SINCE, Style
from crestline.records.tables.numbers import to_numbers
from crestline.records.tables.stamps import (
    CLOCK,
    HALF_DAY,
    LOOSE_CLOCK,
    MONTH,
    SEASON,
    STAMP,
    day_numbers,
    halves,
)
from crestline.records.tables.table import Table

_PARTS = (
    "year|yr|yyyy|yy|aa|aaaa|jj|jahr|jaar|anno|ann[eé]e|a[nñ]o",
    "month|mon|mo|mm|monat|maand|mese?|mois",
    "day|dy|dd|tag|dag|giorno|jour|d[ií]a",
    "hour|hr|hh|hhmm|time|stunde|uur|ora|heure|hora",
    "minute|min|mn|mi|mm",
    "second|sec|ss",
)
_DAY_OF_YEAR = r"^(doy|yday|j?day|day.of.(the.)?year|julian.?day)\b"
_TIME_OF_DAY = r"time|hour|zeit|tijd|heure|^(hr|hh|hhmm|h?ora|uur)\b"
_DATE_OR_TIME = r"dat[eau]|time|zeit|tijd|fecha|serial|epoch|^t\b"
_YEAR = re.compile(r"(1[7-9]|2[01])\d\d([.,]0+)?|(1\.[7-9]|2\.[01])\d\d0*e\+0*3")


def find_time_columns(table: Table) -> tuple[int, ...]:
    columns = _date_and_clock(table)
    halves_of_day = [index for index in table.filled if table.holds(index, HALF_DAY)]
    # Beside a 24-hour clock, AM and PM only name the tide.
    is_needed = columns[1:] and not any(
        re.match(r"(1[3-9]|2[0-4]):", cell) for cell in table.sample(columns[-1])
    )
    return (*columns, *halves_of_day[:1]) if is_needed else columns


def _date_and_clock(table: Table) -> tuple[int, ...]:
    stamp = next((index for index in table.filled if _holds_stamps(table, index)), None)
    if stamp is not None:
        return (stamp, *_clock_beside(table, stamp))
    parts = _named_parts(table) if any(table.names) else _unnamed_parts(table)
    if any(table.names) and len(parts) < 4:
        parts = max(parts, _parts_by_value(table), key=len)
    if (
        len(parts) == 1
        and (days := table.find(_DAY_OF_YEAR))
        and len(set(table.sample(parts[0]))) < len(table.sample(parts[0])) / 2
    ):
        return (parts[0], days[0], *table.find(_TIME_OF_DAY)[:1], *_minutes(table))
    if parts:
        return parts
    if named := [index for index in table.filled if _named_count(table, index)]:
        return (named[0], *_clock_beside(table, named[0]))
    for index in table.filled:
        if table.holds(index, _YEAR) or _holds_seasons(table, index) or table.holds(index, MONTH):
            return (index,)
        if (index in table.find(_DATE_OR_TIME) or index == table.filled[0]) and _count_style(table, index):
            return (index, *_clock_beside(table, index))
    raise Question(
        "no column holds times or years. Say which do, or give each row a time like 2020-01-31 23:00.",
        "time_columns",
        tuple(table.label(index) for index in table.filled),
    )


def style_of(table: Table, columns: tuple[int, ...]) -> Style:
    if named := _named_count(table, columns[0]):
        return named
    if _holds_stamps(table, columns[0]):
        return "stamp"
    if _holds_seasons(table, columns[0]):
        return "season"
    if columns[1:] and table.holds(columns[0], _YEAR) and columns[1] in table.find(_DAY_OF_YEAR):
        return "day of year"
    return "month" if table.holds(columns[0], MONTH) else _count_style(table, columns[0]) or "parts"


def _holds_seasons(table: Table, index: int) -> bool:
    found = [SEASON.fullmatch(cell) for cell in table.sample(index)]
    return sum(bool(each and str(int(each[1]) + 1).endswith(each[2])) for each in found) > 0.8 * len(found)


def _holds_stamps(table: Table, index: int) -> bool:
    if not table.holds(index, STAMP):
        return False
    if not table.holds(index):
        return True
    # Digits alone are a compact date only if they all make one, which a count of seconds soon fails to.
    places, dates, seconds, _ = halves(np.array(table.sample(index), object))
    days = day_numbers(dates, places, "day-first")[0][places]
    return bool(np.mean(np.isfinite(seconds) & (days > -100_000) & (days < 85_000)) > 0.9)


def _named_count(table: Table, index: int) -> Style | None:
    """A count whose size would pass for another's: days since 1950 look like Excel's."""
    names: dict[Style, str] = {
        "since": SINCE.pattern,
        "modified julian": r"\bmjd\b|modified.?julian",
        "chronological julian": r"\bcjd\b|chronological.?julian",
    }
    found = (style for style, pattern in names.items() if index in table.find(pattern))
    return next(found, None) if table.holds(index) else None


def _count_style(table: Table, index: int) -> Style | None:
    """Which count of days, seconds or years a column of numbers is, if its size says so."""
    counts = _numbers(table, index)
    directions = np.sign(np.diff(counts))
    if len(counts) < 2 or abs(directions.sum()) < 0.5 * np.abs(directions).sum():
        return None
    low, high = np.percentile(counts, [5, 95])
    if YEARS[0] < low <= high < YEARS[1]:
        return "decimal year" if (counts % 1).any() else None
    return next((style for style, (least, most, _, _) in COUNTS.items() if least < low <= high < most), None)


def _numbers(table: Table, index: int) -> Floats:
    values = to_numbers(np.array([cell.replace(",", ".") for cell in table.sample(index)], object))
    return values[np.abs(values) < 1e15]


def _clock_beside(table: Table, date: int) -> tuple[int, ...]:
    """The time of day, unless the date's own column has it."""
    if _holds_stamps(table, date):
        has_own = bool(np.nan_to_num(halves(np.array(table.sample(date), object))[2]).any())
    else:
        counts = _numbers(table, date)
        counts_days = _count_style(table, date) in ("excel", "matlab") or (
            _named_count(table, date) and len(np.unique(counts)) < len(counts)
        )
        has_own = bool((counts % 1).any()) or not counts_days
    if has_own:
        return ()
    others = [index for index in table.filled if index != date]
    if clocks := [index for index in others if table.holds(index, CLOCK)]:
        return (clocks[0],)
    if named := [index for index in others if index in table.find(_TIME_OF_DAY)]:
        return (named[0], *_minutes(table))
    is_repeated = len(set(table.columns[date][:48])) < len(table.columns[date][:48]) / 2
    return (
        (date + 1,)
        if is_repeated and len(others) > 1 and date + 1 in others and table.holds(date + 1, LOOSE_CLOCK)
        else ()
    )


def _minutes(table: Table) -> list[int]:
    return [index for index in table.find(r"^(minute|min)s?\b") if _holds_minutes(table, index)][:1]


def _holds_minutes(table: Table, index: int) -> bool:
    """Min also heads a minimum, and mm a level."""
    return bool(np.isin(_numbers(table, index), np.arange(60)).all())


def _named_parts(table: Table) -> tuple[int, ...]:
    parts: list[int] = []
    for spelling in _PARTS:
        found = [index for index in table.find(rf"^#?({spelling})s?\b") if index not in parts]
        found = [index for index in found if len(parts) != 4 or _holds_minutes(table, index)]
        if not found or (len(parts) == 4 and table.holds(parts[-1], CLOCK)):
            break
        parts.append(found[0])
    return tuple(parts)


def _unnamed_parts(table: Table) -> tuple[int, ...]:
    if not table.holds(0, _YEAR):
        return ()
    parts = [0]
    for index, most in zip(table.filled[1:-1], (12, 31, 24, 59, 59), strict=False):
        if len(parts) == 3 and table.holds(index, CLOCK):
            return (*parts, index)
        values = _numbers(table, index)
        if (
            len(values) < len(table.sample(index))
            or ((values % 1 != 0) | (values < 0) | (values > most)).any()
        ):
            break
        parts.append(index)
    return tuple(parts)


def _parts_by_value(table: Table) -> tuple[int, ...]:
    """Whatever their names: the columns beside the year that, as month, day, hour and minute, put the rows in order."""
    filled = table.filled
    year = next((k for k, index in enumerate(filled) if table.holds(index, _YEAR)), None)
    if year is None or len(table.columns[0]) < 3:
        return ()
    found: list[tuple[int, ...]] = [()]
    for month, day, hour in ((1, 2, 3), (-1, -2, 1), (-2, -1, 1)):
        places = [year, year + month, year + day, year + hour, year + hour + 1]
        columns = [filled[k] for k in takewhile(lambda k: 0 <= k < len(filled), places)]
        found.append(_ordering_parts(table, columns))
    return max(found, key=len)


def _ordering_parts(table: Table, columns: list[int]) -> tuple[int, ...]:
    """As many as it takes to give each row a time of its own, which is later than the last; or none."""
    key = to_numbers(table.columns[columns[0]])
    for count, (index, most) in enumerate(zip(columns[1:], (12, 31, 24, 59), strict=False), 2):
        if np.mean(np.diff(key) != 0) > 0.9:
            break
        if count == 4 and table.holds(index, CLOCK):
            return tuple(columns[:count])
        values = to_numbers(table.columns[index])
        if np.mean((values % 1 == 0) & (values >= 0) & (values <= most)) < 0.95:
            break
        key = 100 * key + values
        if max(np.mean(np.diff(key) > 0), np.mean(np.diff(key) < 0)) > 0.9 and count < len(table.filled):
            return tuple(columns[:count])
    return ()
