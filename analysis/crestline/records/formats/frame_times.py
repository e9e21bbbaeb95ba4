"""The times of a pandas Series or DataFrame: finding them, ordering them and writing them."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
import pandas as pd

from crestline.arrays import Floats, Ints, Times
from crestline.errors import InputError
from crestline.records.formats.frame_names import Columns, listed_names, says
from crestline.records.labels import zone_in
from crestline.records.limits import YEARS
from crestline.records.options import (
    CALENDRICAL,
    Kind,
    ReadOptions,
    parse_zone,
)
from crestline.records.quantities.vocabulary import word
from crestline.units import counted

_ISO_DATE = r"\d{4}-\d\d-\d\d(?:[ T].*)?"
_OFFSET = r":\d\d(?:\.\d+)? ?(?:Z|[+-]\d\d(?::?\d\d)?)$"
YEAR = word("years?|yr")
_PART_OF_DAY = r"^(time|hour|hr|hh)(?![a-z])"
_FINER_THAN_YEARS = ("sea_level", "prediction", "high_low_waters", "monthly_highest", "monthly_mean")
_MAKE_TIMES = "Make one column of times with pandas.to_datetime, and set it as the index."


def times_of(
    index: pd.Index[Any], columns: Columns, options: ReadOptions
) -> tuple[str | None, pd.DatetimeIndex]:
    """The column that holds them, or None for the index; and the times."""
    name, times = _dates(index, columns, options) or _years(index, columns, options)
    is_daily = (times.dropna() == times.dropna().normalize()).all() if times.has_duplicates else False
    if is_daily and (clocks := [each for each in columns if each != name and says(each, _PART_OF_DAY)]):
        raise InputError(f"the time of day stands apart from the date, in {clocks[0]!r}. {_MAKE_TIMES}")
    return name, times


def _dates(
    index: pd.Index[Any], columns: Columns, options: ReadOptions
) -> tuple[str | None, pd.DatetimeIndex] | None:
    asked = options.time_columns or ()
    if len(asked) > 1:
        raise InputError(f"its time is in several columns. {_MAKE_TIMES}")
    if not asked and (times := _as_times(index)) is not None:
        return None, times
    found = [
        (name, times)
        for name in asked or columns
        if (times := _as_times(pd.Index(columns[name]))) is not None
    ]
    if len(found) > 1:
        names = listed_names([name for name, _ in found])
        raise InputError(f"several columns hold times ({names}). Set one as the index.")
    return found[0] if found else None


def _as_times(labels: pd.Index[Any]) -> pd.DatetimeIndex | None:
    """Text is taken only in the form 2020-01-31 23:00, which leaves no doubt about day and month."""
    if isinstance(labels, pd.DatetimeIndex):
        return labels
    if isinstance(labels, pd.PeriodIndex):
        return labels.to_timestamp(how="start")
    if pd.api.types.is_numeric_dtype(labels):
        return None
    texts = labels.dropna().astype(str)
    if not len(texts) or not re.fullmatch(_ISO_DATE, texts[0]):
        return None
    has_offset = np.asarray(texts.str.contains(_OFFSET))
    if has_offset.any() and not has_offset.all():
        raise InputError("some of its times have a zone and some have none. Give all of them one, or none.")
    written = labels.astype(str).where(labels.notna())
    return pd.DatetimeIndex(
        pd.to_datetime(written, format="ISO8601", utc=bool(has_offset.any()), errors="coerce")
    )


def _years(
    index: pd.Index[Any], columns: Columns, options: ReadOptions
) -> tuple[str | None, pd.DatetimeIndex]:
    names = options.time_columns or [name for name in columns if name != options.column and says(name, YEAR)]
    places: list[tuple[str | None, Any]] = [(name, columns[name]) for name in names]
    if not options.time_columns:
        places.append((None, index))
    for name, labels in places:
        years = np.array(pd.to_numeric(pd.Series(labels.array), errors="coerce").astype(float))
        if not ((years >= YEARS[0]) & (years < YEARS[1]) & (np.floor(years) == years)).all():
            continue
        is_annual = len(np.unique(years)) == len(years)
        if options.kind in _FINER_THAN_YEARS or not (is_annual or options.kind == "annual_maxima"):
            raise InputError(f"it is dated by the year alone, and seems to need more. {_MAKE_TIMES}")
        starts = (years.astype(np.int64) - 1970).astype("datetime64[Y]")
        return name, pd.DatetimeIndex(starts.astype("datetime64[s]"))
    raise InputError(f"neither its index nor a column holds times or whole years. {_MAKE_TIMES}")


def with_repeated_hours_told_apart(times: pd.DatetimeIndex, zone: str | None) -> pd.DatetimeIndex:
    """Before the rows without values go, since the first of the two hours may be one of them."""
    if times.tz or not zone or not times.has_duplicates:
        return times
    is_summer = ~times.duplicated(keep="last" if times[0] > times[-1] else "first")
    zoned = times.tz_localize(parse_zone(zone), ambiguous=is_summer, nonexistent="NaT")
    # Times that the clocks skip are left to the reader, which reports them.
    return zoned if np.array_equal(zoned.isna(), times.isna()) else times


def rows_with_values(times: pd.DatetimeIndex, values: Floats) -> Ints:
    """Those with a value, in order of time. Of an hour that the clocks repeat, the earlier stays first."""
    rows = np.flatnonzero(np.isfinite(values))
    if not len(rows):
        raise InputError("every value is missing. Choose a period in which the instrument was working.")
    if untimed := int(np.sum(times[rows].isna())):
        raise InputError(
            f"there is a value but no valid time in {counted(untimed, 'row')}. Mend those rows, or drop them."
        )
    if times[rows[0]] > times[rows[-1]]:
        rows = rows[::-1]
    return rows[np.argsort(_in_utc(times[rows]), kind="stable")]


def _in_utc(times: pd.DatetimeIndex) -> Times:
    return (times.tz_convert(None) if times.tz else times).to_numpy()


def on_the_clock(times: pd.DatetimeIndex) -> Times:
    return times.tz_localize(None).to_numpy()


def to_the_second(times: pd.DatetimeIndex) -> pd.DatetimeIndex:
    # In UTC, since pandas cannot round within an hour that the clocks repeat.
    rounded = pd.DatetimeIndex(_in_utc(times)).round("s").as_unit("s")
    if rounded.nunique() < times.nunique():
        raise InputError("it has several values to a second. Average them, as with resample('1min').mean().")
    return rounded.tz_localize("UTC").tz_convert(times.tz) if times.tz else rounded


def stamps_of(times: pd.DatetimeIndex, kind: Kind, name: str) -> tuple[str, list[str]]:
    """A heading and its cells. A month or a year is that of the place, and must not slip into UTC's."""
    if kind in CALENDRICAL:
        return "Time", np.datetime_as_string(on_the_clock(times), unit="s").tolist()
    if times.tz:
        return "Time", np.datetime_as_string(_in_utc(times), unit="s", timezone="UTC").tolist()
    zone = zone_in(name)
    return f"Time ({zone})" if zone else "Time", np.datetime_as_string(times.to_numpy(), unit="s").tolist()


def is_own_zone(times: pd.DatetimeIndex, zone: str | None) -> bool:
    """Whether the option only repeats what the times say. If it contradicts them, the reader gives a caution."""
    if not (times.tz and zone):
        return False
    return np.array_equal(on_the_clock(times), on_the_clock(times.tz_convert(parse_zone(zone))))
