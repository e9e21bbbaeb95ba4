"""`crestline-cli`: the commands and their options. The analysis is loaded only once one runs."""

import io
import multiprocessing
import sys
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from crestline.cli import levels, long_record, overtopping
from crestline.cli import options as opt
from crestline.cli.shared import Shared, answer, reads_records
from crestline.errors import CrestlineError
from crestline.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"Crestline {__version__}")
        raise typer.Exit


@app.callback()
def _crestline(
    version: Annotated[bool, Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Extreme sea levels, joint probability and overtopping from tide-gauge and wave records."""


@app.command()
@reads_records
def inspect(shared: Shared, files: opt.Files) -> None:
    """Show what is read from each file."""
    answer("inspect", shared, [(files, {})], {})


@app.command()
@reads_records
def screen(shared: Shared, files: opt.Files) -> None:
    """List spikes, flat lines, datum steps, clock shifts and other suspects."""
    answer("screen", shared, [(files, {})], {})


for command in (
    levels.tide,
    levels.levels,
    long_record.extremes,
    long_record.trend,
    long_record.monthly,
    long_record.transfer,
    overtopping.overtopping,
):
    app.command()(command)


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
