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
from crestline.cli.shared import Shared, reads_records
from crestline.errors import CrestlineError, InputError
from crestline.levels.names import METHOD_NAMES
from crestline.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
Files = Annotated[list[Path], Argument(metavar="FILE...", help="Files, folders or zips.", show_default=False)]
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


@app.command()
@reads_records
def inspect(
    shared: Shared,
    files: Files,
) -> None:
    """Show what is read from each file."""
    _answer("inspect", shared, [(files, {})], {})


@app.command()
@reads_records
def screen(shared: Shared, files: Files) -> None:
    """List spikes, flat lines, datum steps, clock shifts and other suspects."""
    _answer("screen", shared, [(files, {})], {})


@app.command()
@reads_records
def tide(
    shared: Shared,
    files: Files,
    base_year: opt.BaseYear = None,
) -> None:
    """Fit the tide: constituents and datums."""
    settings = opt.given(base_year=base_year)
    _answer("tide", shared, [(files, {})], settings)


@app.command()
@reads_records
def levels(
    shared: Shared,
    files: Files,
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
) -> None:
    """Extreme sea levels, from a gauge record or a table of annual maxima."""
    amplitude = opt.numbers(None if seasonal == "auto" else seasonal, "--seasonal", "auto, or a number", 1)
    settings = opt.given(
        periods_years=opt.numbers(periods, "--periods", "years, such as 10,50,100"),
        two_normal=opt.numbers(two_normal, "--two-normal", "five numbers: a1,mu1,mu2,sigma1,sigma2", 5),
        seasonal_amplitude=amplitude[0] if amplitude else None,
        epm_form=epm_form,
        first_month=year_start,
        base_year=base_year,
        level_method=method[0] if method and len(method) == 1 and method[0] in METHOD_NAMES else None,
    )
    _answer("levels", shared, [(files, {})], settings, method or ())


@app.command()
@reads_records
def overtopping(
    shared: Shared,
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
    wave_column: Annotated[str | None, Option(metavar="NAME", help="As --column, for the waves.")] = None,
    wave_part: Annotated[str | None, Option(metavar="NAME", help="As --part, for the waves.")] = None,
    base_year: opt.BaseYear = None,
) -> None:
    """Mean overtopping discharge by return period, and the crest needed."""
    for name, files, table in (("level", levels, level_table), ("wave", waves, wave_table)):
        if not (files or table):
            raise InputError(f"There are no {name}s. Give --{name}s FILE, or type them with --{name}-table.")
    settings = opt.given(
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
    # One unit cannot be meant for both kinds of file, so it fills in only for those that state none.
    of_levels = {"overrule": False, "period_column": None}
    of_waves = {
        "overrule": False,
        "kind": "waves",
        "column": wave_column,
        "part": wave_part,
        "flag_column": None,
    }
    sources = [(levels or [], of_levels), (waves or [], of_waves)]
    _answer("overtopping", shared, sources, settings)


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
