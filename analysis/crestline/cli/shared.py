"""The options of every command that reads records, declared once."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from crestline.cli.options import edit, given, numbers, year_span

_reading = partial(Option, rich_help_panel="Reading the records", show_default=False)
_choosing = partial(Option, rich_help_panel="Choosing and screening", show_default=False)
_Text = str | None
_Texts = list[str] | None


@dataclass(frozen=True)
class Shared:
    reading: dict[str, Any]
    settings: dict[str, Any]
    wants_json: bool
    save: Path | None


def _shared(
    json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
    save: Annotated[
        Path | None, Option(metavar="STUDY", help="Also save the study, records included.")
    ] = None,
    units: Annotated[
        _Text, _reading(metavar="UNIT", help="m, cm, mm or ft; for wind m/s, kn, km/h or mph.")
    ] = None,
    timezone: Annotated[
        _Text, _reading(metavar="ZONE", help="Of the times: UTC, UTC+1, Europe/London.")
    ] = None,
    kind: Annotated[
        _Text, _reading(metavar="NAME", help="What the values are: sea_level, waves, ...")
    ] = None,
    part: Annotated[_Text, _reading(metavar="NAME", help="A sheet, a station, or a grid's LAT,LON.")] = None,
    column: Annotated[_Text, _reading(metavar="NAME", help="Of the values, by name or number.")] = None,
    time_columns: Annotated[
        _Text, _reading(metavar="A,B", help="Date and time; or year, month, day, ...")
    ] = None,
    period_column: Annotated[_Text, _reading(metavar="NAME", help="Of the wave periods.")] = None,
    flag_column: Annotated[_Text, _reading(metavar="NAME", help="Of the quality flags.")] = None,
    good_flags: Annotated[_Text, _reading(metavar="1,2", help="Flags of the rows to keep.")] = None,
    date_order: Annotated[_Text, _reading(metavar="ORDER", help="day-first or month-first.")] = None,
    decimal: Annotated[_Text, _reading(metavar="MARK", help="point or comma.")] = None,
    missing: Annotated[_Text, _reading(metavar="-99,999", help="Codes for a missing value, or none.")] = None,
    latitude: Annotated[float | None, _reading(metavar="DEG", help="Of the gauge, north positive.")] = None,
    years: Annotated[_Text, _choosing(metavar="1980-1984", help="Calendar years to use, in UTC.")] = None,
    datum_shift: Annotated[float | None, _choosing(metavar="M", help="Added to levels.")] = None,
    tide: Annotated[
        _Text, _choosing(metavar="SOURCE", help="fitted; or constants or prediction, from a file.")
    ] = None,
    mean: Annotated[_Text, _choosing(metavar="SOURCE", help="record; or means, from a file of them.")] = None,
    mean_level: Annotated[
        float | None, _choosing(metavar="M", help="A better mean, in the base year.")
    ] = None,
    trend: Annotated[
        float | None, _choosing(metavar="MM_PER_YEAR", help="For a record under 19 years.")
    ] = None,
    seed: Annotated[int | None, Option(metavar="N", help="Of every random draw. Default: 1.")] = None,
    shift_clock: Annotated[_Texts, _choosing(metavar="START/END=H", help="Add hours to these times.")] = None,
    shift_level: Annotated[
        _Texts, _choosing(metavar="START/END=M", help="Add metres to these levels.")
    ] = None,
    exclude: Annotated[
        _Texts, _choosing(metavar="START/END", help="Leave out levels; one time will do.")
    ] = None,
    restore: Annotated[_Texts, _choosing(metavar="START/END", help="Keep levels that were excluded.")] = None,
    exclude_waves: Annotated[_Texts, _choosing(metavar="START/END", help="Leave out waves.")] = None,
    keep_all: Annotated[bool, _choosing("--keep-all", help="Let screening exclude nothing.")] = False,
) -> Shared:
    reading = given(
        units=units,
        timezone=timezone,
        kind=kind,
        part=part,
        column=column,
        time_columns=time_columns and time_columns.split(","),
        period_column=period_column,
        flag_column=flag_column,
        good_flags=good_flags and [flag.strip() for flag in good_flags.split(",")],
        date_order=date_order,
        decimal=decimal,
        missing=() if missing == "none" else numbers(missing, "--missing", "numbers, such as -99,999"),
    )
    actions = {"shift_clock": shift_clock, "shift_level": shift_level, "exclude": exclude, "restore": restore}
    edits = [edit(text, action) for action, texts in actions.items() for text in texts or ()]
    first, last = year_span(years)
    settings = given(
        latitude_deg=latitude,
        datum_shift_m=datum_shift,
        first_year=first,
        last_year=last,
        wave_first_year=first,
        wave_last_year=last,
        tide_source=tide,
        mean_source=mean,
        mean_level_m=mean_level,
        trend_mm_per_year=trend,
        seed=seed,
        edits=edits + [edit(text, "exclude", "waves") for text in exclude_waves or ()],
        exclude_certain=not keep_all,
    )
    return Shared(reading, settings, json, save)


def answer(*arguments: Any) -> None:
    """`commands.answer`, loaded only now so that --help does not wait for the analysis."""
    from crestline.cli import commands

    commands.answer(*arguments)


def reads_records(command: Callable[..., None]) -> Callable[..., None]:
    """Shows typer the shared options in place of a command's first parameter, which then receives them."""
    own = list(inspect.signature(command).parameters.values())[1:]
    common = inspect.signature(_shared).parameters

    def with_shared(**values: Any) -> None:
        command(_shared(**{name: values.pop(name) for name in common}), **values)

    parameters = [*own, *common.values()]
    with_shared.__name__, with_shared.__doc__ = command.__name__, command.__doc__
    with_shared.__annotations__ = {each.name: each.annotation for each in parameters}
    with_shared.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    return with_shared
