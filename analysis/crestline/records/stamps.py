"""Dates and times of day from text or from separate numbers. Anything unreadable becomes NaT."""

import re
from datetime import date

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from crestline.arrays import Floats, Times
from crestline.errors import Question
from crestline.records.options import DateOrder
from crestline.timebase import MONTH_NAMES

_DATE = (
    r"\d{4}[-/.]\d{1,2}[-/.]\d{1,2}"
    r"|\d{1,2}(?:[-/.]\d{1,2}[-/.]|[-/. ]?[a-z]{3,9}\.?[-/. ]?)(?:\d{4}|\d{2})"
    r"|[a-z]{3,9}\.? \d{1,2},? \d{4}"
    r"|(?:1[7-9]|2[01])\d\d(?:0[1-9]|1[0-2])[0-3]\d"
)
_CLOCK = r"(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?"
CLOCK = re.compile(_CLOCK, re.IGNORECASE)
STAMP = re.compile(rf"({_DATE})(?:(?:t|,? +)({_CLOCK}))?", re.IGNORECASE)

_MONTH_NUMBERS = {
    name[:length].lower(): number for number, name in enumerate(MONTH_NAMES, 1) for length in (3, 4, 9)
}
_EPOCH = date(1970, 1, 1).toordinal()


def from_text(stamps: NDArray[np.object_], order: DateOrder | None) -> tuple[Times, bool]:
    """The times, and whether they carried their own offsets and so are now UTC."""
    halves = [found.group(1, 2) if (found := STAMP.fullmatch(stamp)) else ("", "") for stamp in stamps]
    # A long record has few distinct dates and clock times, so each is parsed once.
    date_codes, dates = pd.factorize(np.array([half[0] for half in halves], dtype=object))
    clock_codes, clocks = pd.factorize(np.array([half[1] or "" for half in halves], dtype=object))
    clock_s, offset_s = np.array([_clock(clock) for clock in clocks]).T
    has_offsets = bool(np.isfinite(offset_s).any())
    if has_offsets:
        clock_s = clock_s - offset_s  # a row without an offset, among rows with one, is unreadable
    return _from_seconds(_days(list(dates), order)[date_codes] * 86400 + clock_s[clock_codes]), has_offsets


def from_parts(year: Floats, month: Floats, day: Floats, *clock: Floats) -> Times:
    """Times from a year, month and day, then as many of hour, minute and second as there are."""
    with np.errstate(invalid="ignore", over="ignore"):
        whole = (year % 1 == 0) & (month % 1 == 0) & (day % 1 == 0)
        valid = whole & (year >= 0) & (year < 1e4) & (month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)
        codes, dates = pd.factorize(np.where(valid, year * 10_000 + month * 100 + day, 0).astype(np.int64))
    total_s = (
        np.array([_day_number(d // 10_000, d // 100 % 100, d % 100) for d in map(int, dates)])[codes] * 86400
    )
    for part, unit_s, most in zip(clock, (3600, 60, 1), (24, 59, 60), strict=False):
        total_s = total_s + np.where((part >= 0) & (part <= most), part, np.nan) * unit_s
    return _from_seconds(total_s)


def _from_seconds(total_s: Floats) -> Times:
    times = np.rint(np.nan_to_num(total_s)).astype(np.int64).astype("datetime64[s]")
    times[np.isnan(total_s)] = np.datetime64("NaT", "s")
    return times


def _day_number(year: int, month: int, day: int) -> float:
    if year < 100:
        # Measurements are not from the future.
        year += 2000 if 2000 + year <= date.today().year else 1900
    try:
        return date(year, month, day).toordinal() - _EPOCH
    except ValueError:
        return np.nan


def _days(dates: list[str], order: DateOrder | None) -> Floats:
    day_first, month_first = (np.array([_day(text, swap) for text in dates]) for swap in (False, True))
    if order is not None:
        return day_first if order == "day-first" else month_first
    lost = [int(np.isnan(days).sum()) for days in (day_first, month_first)]
    if lost[0] != lost[1] or np.array_equal(day_first, month_first, equal_nan=True):
        return day_first if lost[0] <= lost[1] else month_first
    example = dates[int(np.argmax(np.nan_to_num(day_first) != np.nan_to_num(month_first)))]
    raise Question(
        f"a date such as {example} can be read day first or month first, and no row settles it. Say which.",
        "date_order",
        ("day-first", "month-first"),
    )


def _day(text: str, month_first: bool) -> float:
    parts = re.findall(r"\d+|[a-z]+", text.lower())
    if len(parts) == 1:
        parts = [text[:4], text[4:6], text[6:]]
    if not parts:
        return np.nan
    if parts[0].isalpha() or (month_first and len(parts[0]) < 3 and parts[1].isdigit()):
        month, day, year = parts
    elif len(parts[0]) == 4:
        year, month, day = parts
    else:
        day, month, year = parts
    return _day_number(int(year), int(month) if month.isdigit() else _MONTH_NUMBERS.get(month, 0), int(day))


def _clock(text: str) -> tuple[float, float]:
    """Seconds after midnight, and the offset from UTC in seconds or NaN."""
    found = CLOCK.fullmatch(text.lower())
    if not found:
        return 0.0, np.nan  # spreadsheets write midnight as the bare date
    hour, minute, second = int(found[1]), int(found[2]), float((found[3] or "0").replace(",", "."))
    if hour > (12 if found[4] else 24) or minute > 59 or second > 60:
        return np.nan, np.nan
    if found[4]:
        hour = hour % 12 + (12 if found[4] == "pm" else 0)
    offset_s = np.nan
    if zone := found[5]:
        digits = re.sub(r"\D", "", zone).ljust(4, "0")
        offset_s = (int(digits[:2]) * 3600 + int(digits[2:]) * 60) * (-1 if zone[0] == "-" else 1)
    return hour * 3600 + minute * 60 + second, offset_s
