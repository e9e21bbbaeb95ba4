"""`crestline-cli`: the commands and their options. The analysis is loaded only once one runs."""

import io
import multiprocessing
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from crestline.cli import options as opt
from crestline.errors import CrestlineError, InputError
from crestline.levels.names import METHOD_NAMES
from crestline.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
_METHODS = ", ".join(METHOD_NAMES)


class Formula(StrEnum):
    OWEN = "owen"


def _print_version(asked: bool) -> None:
    if asked:
        print(f"Crestline {__version__}")
        raise typer.Exit


@app.callback()
def _crestline(
    version: Annotated[bool, Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Extreme sea levels, joint probability and overtopping from tide-gauge and wave records."""


def _answer(*arguments: Any) -> None:
    from crestline.cli.commands import answer

    answer(*arguments)


def _place(latitude: float | None, years: str | None, shift_m: float | None) -> dict[str, Any]:
    first, last = opt.year_span(years)
    return opt.given(
        latitude_deg=latitude,
        datum_shift_m=shift_m,
        first_year=first,
        last_year=last,
        wave_first_year=first,
        wave_last_year=last,
    )


@app.command()
def inspect(
    files: opt.Files,
    units: opt.Units = None,
    timezone: opt.Timezone = None,
    column: opt.ColumnName = None,
    date_order: opt.DateOrder = None,
    latitude: opt.Latitude = None,
    years: opt.Years = None,
    datum_shift: opt.DatumShift = None,
    json: opt.Json = False,
    save: opt.Save = None,
) -> None:
    """Show what is read from each file."""
    reading = opt.given(units=units, timezone=timezone, column=column, date_order=date_order)
    _answer("inspect", [(files, reading)], _place(latitude, years, datum_shift), json, save)


@app.command()
def tide(
    files: opt.Files,
    units: opt.Units = None,
    timezone: opt.Timezone = None,
    column: opt.ColumnName = None,
    date_order: opt.DateOrder = None,
    latitude: opt.Latitude = None,
    years: opt.Years = None,
    datum_shift: opt.DatumShift = None,
    base_year: opt.BaseYear = None,
    json: opt.Json = False,
    save: opt.Save = None,
) -> None:
    """Fit the tide: constituents and datums."""
    reading = opt.given(units=units, timezone=timezone, column=column, date_order=date_order)
    settings = _place(latitude, years, datum_shift) | opt.given(base_year=base_year)
    _answer("tide", [(files, reading)], settings, json, save)


@app.command()
def levels(
    files: opt.Files,
    method: Annotated[
        list[str] | None, Option(metavar="NAME", help=f"Repeatable: {_METHODS}. Default: all that apply.")
    ] = None,
    periods: opt.Periods = None,
    two_normal: Annotated[
        str | None, Option(metavar="a1,mu1,mu2,sigma1,sigma2", help="The surge, in metres. Default: fitted.")
    ] = None,
    seasonal: Annotated[
        str,
        Option(metavar="auto|EPSILON", help="Season of the variance. A number peaks on 1 January; 0 is off."),
    ] = "auto",
    epm_form: Annotated[str, Option(metavar="auto|strong|general", help="Auto goes by Gamma.")] = "auto",
    year_start: Annotated[int, Option(metavar="MONTH", help="First month of a year of maxima.")] = 1,
    base_year: opt.BaseYear = None,
    units: opt.Units = None,
    timezone: opt.Timezone = None,
    column: opt.ColumnName = None,
    date_order: opt.DateOrder = None,
    latitude: opt.Latitude = None,
    years: opt.Years = None,
    datum_shift: opt.DatumShift = None,
    json: opt.Json = False,
    save: opt.Save = None,
) -> None:
    """Extreme sea levels, from a gauge record or a table of annual maxima."""
    reading = opt.given(units=units, timezone=timezone, column=column, date_order=date_order)
    amplitude = opt.numbers(None if seasonal == "auto" else seasonal, "--seasonal", "auto, or a number", 1)
    settings = _place(latitude, years, datum_shift) | opt.given(
        periods_years=opt.numbers(periods, "--periods", "years, such as 10,50,100"),
        two_normal=opt.numbers(two_normal, "--two-normal", "five numbers: a1,mu1,mu2,sigma1,sigma2", 5),
        seasonal_amplitude=amplitude[0] if amplitude else None,
        epm_form=epm_form,
        first_month=year_start,
        base_year=base_year,
        level_method=method[0] if method and len(method) == 1 and method[0] in METHOD_NAMES else None,
    )
    _answer("levels", [(files, reading)], settings, json, save, method or ())


@app.command()
def overtopping(
    levels: Annotated[list[Path] | None, Option(metavar="FILE", help="Sea levels. Repeatable.")] = None,
    waves: Annotated[list[Path] | None, Option(metavar="FILE", help="Waves. Repeatable.")] = None,
    crest: Annotated[
        float | None, Option(metavar="M", help="On the levels' datum. Default: as needed.")
    ] = None,
    slope: Annotated[float, Option(metavar="COT", help="Of the face: 2 means 1 in 2.")] = 2.0,
    roughness: Annotated[float, Option(metavar="R", help="1 if smooth, about 0.55 for rock.")] = 1.0,
    formula: Annotated[Formula, Option(help="For the mean discharge.")] = Formula.OWEN,
    steepness: Annotated[
        float | None, Option(metavar="S", help="Sets the periods. Default: as measured, or else 0.05.")
    ] = None,
    wave_factor: Annotated[float, Option(metavar="K", help="Hs at the wall over Hs as given.")] = 1.0,
    tolerable: Annotated[float, Option(metavar="L_S_M", help="Discharge for the crest needed.")] = 2.0,
    design_period: Annotated[float, Option(metavar="YEARS", help="Period for the crest needed.")] = 100.0,
    periods: opt.Periods = None,
    method: Annotated[str | None, Option(metavar="NAME", help=f"For the levels: {_METHODS}.")] = None,
    level_table: Annotated[
        str | None, Option(metavar="T:M,...", help="Return levels, for no record.")
    ] = None,
    wave_table: Annotated[
        str | None, Option(metavar="T:M,...", help="Return heights, for no record.")
    ] = None,
    base_year: opt.BaseYear = None,
    units: opt.Units = None,
    timezone: opt.Timezone = None,
    date_order: opt.DateOrder = None,
    latitude: opt.Latitude = None,
    years: opt.Years = None,
    datum_shift: opt.DatumShift = None,
    json: opt.Json = False,
    save: opt.Save = None,
) -> None:
    """Mean overtopping discharge by return period, and the crest needed."""
    for name, files, table in (("level", levels, level_table), ("wave", waves, wave_table)):
        if not (files or table):
            raise InputError(f"There are no {name}s. Give --{name}s FILE, or type them with --{name}-table.")
    # One unit cannot be meant for both kinds of file, so it fills in only for those that state none.
    reading = opt.given(units=units, timezone=timezone, date_order=date_order, overrule=False)
    settings = _place(latitude, years, datum_shift) | opt.given(
        crest_m=crest,
        slope_cot=slope,
        roughness=roughness,
        steepness=steepness,
        wave_factor=wave_factor,
        tolerable_l_s_m=tolerable,
        design_period_years=design_period,
        periods_years=opt.numbers(periods, "--periods", "years, such as 10,50,100"),
        level_method=method,
        level_table=opt.return_table(level_table, "--level-table"),
        wave_table=opt.return_table(wave_table, "--wave-table"),
        base_year=base_year,
    )
    sources = [(levels or [], reading), (waves or [], reading | {"kind": "waves"})]
    _answer("overtopping", sources, settings, json, save)


@app.command()
def run(
    studies: Annotated[list[Path], Argument(metavar="STUDY...", help="Saved studies.", show_default=False)],
    out: Annotated[Path, Option(metavar="DIR", help="Folder for the results.")] = Path(),
) -> None:
    """Write each saved study's results as JSON, CSV and Excel."""
    from crestline.cli.batch import run_studies

    run_studies(studies, out)


def main() -> None:
    multiprocessing.freeze_support()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy code page has no Greek letters
    try:
        app(prog_name="crestline-cli")
    except CrestlineError as error:
        print(f"Error: {error}".replace("\u00a0", " "), file=sys.stderr)
        sys.exit(2)
