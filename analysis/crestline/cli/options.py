"""The options that the commands share, and their translation into a study's settings."""

import re
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from crestline.errors import InputError

_READING = "Reading the records"

Files = Annotated[list[Path], Argument(metavar="FILE...", help="Records, in any order.", show_default=False)]
Units = Annotated[
    str | None, Option(metavar="m|cm|mm|ft", help="Unit of the values.", rich_help_panel=_READING)
]
Timezone = Annotated[
    str | None,
    Option(metavar="ZONE", help="Of the times: UTC, UTC+1, Europe/London.", rich_help_panel=_READING),
]
ColumnName = Annotated[
    str | None, Option(metavar="NAME", help="Column that holds the values.", rich_help_panel=_READING)
]
DateOrder = Annotated[
    str | None,
    Option(metavar="day-first|month-first", help="For dates that read both ways.", rich_help_panel=_READING),
]
Latitude = Annotated[
    float | None, Option(metavar="DEG", help="Of the gauge, north positive.", rich_help_panel=_READING)
]
Years = Annotated[
    str | None, Option(metavar="1980-1984", help="Calendar years to use, in UTC.", rich_help_panel=_READING)
]
DatumShift = Annotated[float | None, Option(metavar="M", help="Added to levels.", rich_help_panel=_READING)]
Periods = Annotated[str | None, Option(metavar="10,50,100", help="Return periods in years.")]
BaseYear = Annotated[
    int | None,
    Option(metavar="YEAR", help="Of the mean sea level, from 19 years of record. Default: the last."),
]
Json = Annotated[bool, Option("--json", help="Print one JSON object.")]
Save = Annotated[Path | None, Option(metavar="STUDY", help="Also save the study, records included.")]

_FLAGS = {
    "first_year": "years",
    "last_year": "years",
    "wave_first_year": "years",
    "wave_last_year": "years",
    "latitude_deg": "latitude",
    "datum_shift_m": "datum-shift",
    "periods_years": "periods",
    "seasonal_amplitude": "seasonal",
    "first_month": "year-start",
    "level_method": "method",
    "crest_m": "crest",
    "slope_cot": "slope",
    "tolerable_l_s_m": "tolerable",
    "design_period_years": "design-period",
}


def flag_of(name: str) -> str:
    """The option that gives a setting."""
    return "--" + _FLAGS.get(name, name.replace("_", "-"))


def given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def year_span(text: str | None) -> tuple[int | None, int | None]:
    if text is None:
        return None, None
    if not (found := re.fullmatch(r"\s*(\d{4})\s*(?:[-–]\s*(\d{4})\s*)?", text)):
        raise InputError(f"--years is '{text}'. Give one year, such as 1970, or a range, such as 1980-1984.")
    return int(found[1]), int(found[2] or found[1])


def numbers(text: str | None, flag: str, like: str, count: int | None = None) -> tuple[float, ...] | None:
    if text is None:
        return None
    try:
        values = tuple(float(part) for part in text.split(","))
    except ValueError:
        values = ()
    if not values or count not in (None, len(values)):
        raise InputError(f"{flag} is '{text}'. Give {like}.")
    return values


def return_table(text: str | None, flag: str) -> tuple[tuple[float, ...], ...] | None:
    if text is None:
        return None
    like = "pairs of years and metres, such as 1:3.62,10:4.14,100:4.59"
    return tuple(numbers(pair.replace(":", ","), flag, like, 2) or () for pair in text.split(","))
