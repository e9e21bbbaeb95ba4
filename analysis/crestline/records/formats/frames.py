"""A pandas Series or DataFrame, written as a CSV file, so that a study saves and replays it like any other.

A frame knows its own times and numbers. So every choice is made here, and the file and its options leave the
reader of text nothing to guess.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from crestline.arrays import Floats, Times
from crestline.errors import InputError, Question
from crestline.records import limits
from crestline.records.formats.frame_names import (
    Columns,
    columns_of,
    listed_names,
    name_of,
    plain_name,
    resolved,
    says,
    with_names,
)
from crestline.records.formats.frame_times import (
    YEAR,
    is_own_zone,
    on_the_clock,
    rows_with_values,
    stamps_of,
    times_of,
    to_the_second,
    with_repeated_hours_told_apart,
)
from crestline.records.labels import datum_in, unit_in
from crestline.records.options import (
    CALENDRICAL,
    KIND_NAMES,
    UNTIMED,
    Kind,
    ReadOptions,
    RecordFile,
    read_options,
)
from crestline.records.quantities import choice
from crestline.records.quantities.spacing import kind_by_spacing
from crestline.records.quantities.units import stated_unit
from crestline.records.quantities.vocabulary import STATION, Meaning, meaning_of
from crestline.records.quantity import PERIODS, QUANTITY_NAMES, SENSED

_PART_OF_YEAR = r"^(month|mon|mo|day|doy)s?$"
_MEASURED = "level|observ|measured"
_RANK = r"^r\d+\b"
_NO_UNIT = r"(?i:(?<![a-z])mllw)|Ft\.? (?=[A-Z][a-z])"  # a datum, and a fort
# A name gives a unit only in brackets or as its last word.
_UNIT_PLACE = r"[(\[].*[)\]]|(?<=[ _])[^ _]+$"
_GIVE_KIND = "Give `kind`, such as 'sea_level' or 'waves'."


def file_of(data: pd.Series[Any] | pd.DataFrame, given: Mapping[str, Any]) -> RecordFile:
    """`given` are the reading options as typed, in which a column may go by any label that pandas allows."""
    is_series = isinstance(data, pd.Series)
    columns = {name_of(data.name): data} if isinstance(data, pd.Series) else columns_of(data)
    options = read_options(with_names(given))
    try:
        limits.check_size(0, len(data))
        _check_usable(data.index, columns, options)
        options = resolved(options, given, list(columns))
        if is_series:
            options = options.model_copy(update={"column": next(iter(columns))})
        return _file(data.index, columns, options)
    except InputError as error:
        raise InputError(f"The {'Series' if is_series else 'DataFrame'}: {error}") from error


def _file(index: pd.Index[Any], columns: Columns, options: ReadOptions) -> RecordFile:
    time_name, times = times_of(index, columns, options)
    meanings = _meanings({each: column for each, column in columns.items() if each != time_name}, options)
    name = _value_column(columns, meanings, options)
    values = _numbers(name, columns[name])
    times = with_repeated_hours_told_apart(times, options.timezone)
    rows = rows_with_values(times, values)
    times, values = to_the_second(times[rows]), values[rows]
    others = {each: column.iloc[rows] for each, column in columns.items() if each not in (name, time_name)}
    kind = options.kind or _kind(name, meanings, options, on_the_clock(times), values)
    time_heading, stamps = stamps_of(times, kind, time_name or name_of(index.name))
    main = _heading(name, kind, meanings[name])
    cells = {time_heading: stamps, main: _texts(values)}
    headings = _companions(name, list(others), meanings, kind, options)
    for each, heading in headings.items():
        is_flag = each == options.flag_column or meaning_of(each).quantity == "flag"
        cells[heading] = _flags(others[each]) if is_flag else _texts(_numbers(each, others[each]))
    lines = [",".join(cells), *map(",".join, zip(*cells.values(), strict=True)), ""]
    settled = {
        "kind": kind,
        "timezone": None if is_own_zone(times, options.timezone) else options.timezone,
        "time_columns": (time_heading,),
        "column": main,
        "meanings": _settled_meanings({name: main} | headings, meanings),
        "period_column": headings.get(options.period_column or ""),
        "flag_column": headings.get(options.flag_column or ""),
        "good_flags": tuple(map(_flag, options.good_flags)),
        "missing": options.missing or (),
        "decimal": "point",
        "date_order": None,
    }
    return RecordFile.from_bytes(
        f"{plain_name(name)[:60] or 'unnamed'} (pandas).csv",
        "\n".join(lines).encode(),
        options.model_copy(update=settled),
    )


def _check_usable(index: pd.Index[Any], columns: Columns, options: ReadOptions) -> None:
    if not len(index) or not columns:
        raise InputError("it is empty. Check the selection that made it.")
    if options.kind and options.kind in UNTIMED:
        raise InputError(f"{KIND_NAMES[options.kind].lower()} have no times. Save them as CSV, and add that.")
    if isinstance(index, pd.MultiIndex):
        raise InputError("its index has several levels. Choose one site, and index it by the times alone.")
    for name, column in columns.items():
        if _is_station(name, column) and column.nunique() > 1:
            raise InputError(f"{name!r} names {column.nunique()} places. Select the rows of one.")


def _is_station(name: str, column: pd.Series[Any]) -> bool:
    """A "gauge" with decimals that vary holds its readings."""
    return says(name, STATION) and not (pd.api.types.is_float_dtype(column) and column.nunique() > 1)


def _meanings(columns: Columns, options: ReadOptions) -> choice.Meanings:
    given, beside = (
        dict(options.meanings),
        f"^{YEAR}|{_PART_OF_YEAR}|^lowest|^r(?!1\\b)\\d+\\b|^index$",
    )
    if absent := [
        name for name in (options.column, options.period_column, *given) if name and name not in columns
    ]:
        raise InputError(f"{absent[0]!r} is given for two purposes. Name a column of its own for each.")
    found = {name: Meaning("period") if name.lower() == "t" else meaning_of(name) for name in columns}
    for name, column in columns.items():
        if len(columns) > 1 and (
            name == options.flag_column
            or says(name, beside)
            or _is_station(name, column)
            or not _may_be_numbers(column)
        ):
            found[name] = Meaning("unused")
    return choice.with_given(found, given, options.period_column)


def _value_column(columns: Columns, meanings: choice.Meanings, options: ReadOptions) -> str:
    if options.column is not None:
        return options.column
    names = [name for name in meanings if name not in (options.period_column, options.flag_column)]
    if not names:
        raise InputError("it has times but no column of values. Check the selection that made it.")
    try:
        return names[0] if len(names) == 1 else choice.main_column(meanings, options)
    except Question as question:
        choices = listed_names(list(question.choices))
        raise InputError(
            f"it is not clear which column holds the values. Give `column`, from: {choices}."
        ) from question


def _may_be_numbers(column: pd.Series[Any]) -> bool:
    if pd.api.types.is_numeric_dtype(column):
        return not pd.api.types.is_bool_dtype(column)
    return column.dtype.kind == "O" and bool(pd.to_numeric(column.astype(str), errors="coerce").notna().any())


def _numbers(name: str, column: pd.Series[Any]) -> Floats:
    """NaN where there is none."""
    called = repr(name) if name else "it"
    remedy = "Convert it with pandas.to_numeric, with NaN where a value is missing."
    if column.dtype.kind in "iuf":
        return column.to_numpy(np.float64, na_value=np.nan)
    cells = column.astype(object)
    if column.dtype.kind in "bcmM" or pd.api.types.infer_dtype(cells) == "boolean":
        raise InputError(f"{called} holds {column.dtype} values, which are not measurements. {remedy}")
    try:
        return cells.where(cells.notna(), np.nan).to_numpy().astype(np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"{called} holds more than numbers ({error}). {remedy}") from error


def _kind(name: str, meanings: choice.Meanings, options: ReadOptions, times: Times, values: Floats) -> Kind:
    """From the name only where it leaves no doubt."""
    meaning = meanings[name]
    named, is_level = choice.kind_of(meaning), meaning.quantity == "level" and says(name, _MEASURED)
    if named == "prediction":
        is_doubtful = says(name, "observ|measured")
    elif named:
        is_doubtful = (
            named != "air_pressure" and meaning.quantity not in SENSED and says(name, "level|period|dir")
        )
    else:
        is_doubtful = meaning.quantity not in ("level", None) or (not is_level and says(name, "wave|wind"))
    is_doubtful |= meaning.is_aside or (meaning.quantity != "level" and says(name, "resid|surge"))
    if meaning.rank != choice.GIVEN and is_doubtful:
        raise InputError(f"its name, {name!r}, leaves in doubt what it holds. {_GIVE_KIND}")
    if named:
        return named
    if options.period_column and not is_level:
        return "waves"
    periods = [label for label, each in meanings.items() if each.quantity in (*PERIODS, "period")]
    if periods and not is_level:
        raise InputError(
            f"{name!r} stands beside wave periods. If it holds wave heights and {periods[0]!r} their mean "
            f"periods, give period_column={periods[0]!r}. Otherwise give `kind`, such as 'waves' or 'sea_level'."
        )
    try:
        return kind_by_spacing(times, values, name)
    except Question as question:
        raise InputError(
            f"{question} Give `kind`, from: {listed_names(list(question.choices))}."
        ) from question


def _heading(name: str, kind: Kind, meaning: Meaning) -> str:
    place = re.search(_UNIT_PLACE, re.sub(_NO_UNIT, "", name).strip(" _"))
    unit: str | None = unit_in(place[0]) if place else None
    if meaning.unit and meaning.unit.dimension not in ("length", "speed"):
        unit = plain_name(meaning.unit.name)
    words = {"waves": "Hs", "wind": "Wind speed", "climate_index": "Index"}.get(kind, "Level")
    if meaning.quantity in SENSED or kind == "air_pressure":
        words = str(meaning.quantity if meaning.quantity in SENSED else kind).replace("_", " ").capitalize()
    if kind == "wind" and meaning.height_m:
        words = f"{words} at {meaning.height_m:g}m"
    if says(name, r"^r1\b"):  # the first of each year's largest values
        words = "r1"
    stated = " ".join(filter(None, (unit, datum_in(name))))
    return f"{words} ({stated})" if stated else words


def _companions(
    main: str, others: list[str], meanings: choice.Meanings, kind: Kind, options: ReadOptions
) -> dict[str, str]:
    """The heading of each column that goes with the values."""
    extras = choice.companions(meanings, main, kind)
    if unclear := extras.get("unnamed_period_s"):
        # A peak period is over a quarter longer than the mean, so a bare 'period' is neither guessed nor dropped.
        raise InputError(
            f"it is not clear which wave period {unclear!r} is. For the mean period give "
            f"period_column={unclear!r}; for the peak period rename it 'Tp'; or else drop it."
        )
    if kind not in CALENDRICAL:
        extras.pop("index", None)
    chosen = (options.period_column, options.flag_column)
    headings: dict[str, str] = {}
    for name in others:
        is_beside = kind in CALENDRICAL and says(name, f"^lowest|{_RANK}")
        if name in chosen or name in extras.values() or is_beside or meaning_of(name).quantity == "flag":
            heading = plain_name(name.replace("[", "(").replace("]", ")"))
            is_taken = heading.lower() in ("time", "level", "hs", "index", *map(str.lower, headings.values()))
            is_usable = heading[:1].isalpha() and not is_taken and heading.count("(") == heading.count(")")
            heading = heading if is_usable else _spare_heading(heading, len(headings) + 3)
            if (unit := stated_unit(name)) and unit != stated_unit(heading):  # lost with its punctuation
                heading = f"{heading} ({plain_name(unit.name)})"
            headings[name] = heading
    if absent := [name for name in chosen if name and name not in headings]:
        raise InputError(f"{absent[0]!r} is given for two purposes. Name a column of its own for each.")
    return headings


def _spare_heading(heading: str, number: int) -> str:
    return plain_name(f"Column {number} {re.sub('[()]', ' ', heading)}")


def _settled_meanings(headings: dict[str, str], meanings: choice.Meanings) -> tuple[tuple[str, str], ...]:
    """Those that the file's headings would not give back."""
    return tuple(
        (heading, str(quantity))
        for name, heading in headings.items()
        if (quantity := meanings[name].quantity) in QUANTITY_NAMES
        and quantity not in ("level", "predicted_level", "unused", meaning_of(heading).quantity)
    )


def _texts(values: Floats) -> list[str]:
    """The shortest text that gives back the same number, or nothing for a missing one."""
    distinct, places = np.unique(values, return_inverse=True)
    texts = np.array([repr(value) for value in distinct.tolist()], object)
    texts[~np.isfinite(distinct)] = ""
    return list(texts[places])


def _flags(column: pd.Series[Any]) -> list[str]:
    places, distinct = pd.factorize(column)
    return list(np.array([*map(_flag, distinct), ""], object)[places])


def _flag(flag: object) -> str:
    """One missing flag turns a column of whole numbers into 1.0, 4.0 and so on."""
    return plain_name(str(flag)).removesuffix(".0")
