"""The options of `overtopping`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option

from crestline.cli import options as opt
from crestline.cli.shared import Shared, answer, reads_records
from crestline.errors import InputError


class Formula(StrEnum):
    OWEN = "owen"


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
    method: Annotated[str | None, Option(metavar="NAME", help=f"For the levels: {opt.METHODS}.")] = None,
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
    answer("overtopping", shared, sources, settings)
