"""What `overtopping` takes besides its settings."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from crestline.cli.parsers import assignment
from crestline.cli.request import Given, Request, Source, without_none
from crestline.cli.shared import reading_option
from crestline.errors import InputError
from crestline.settings import SettingError, Settings
from crestline.settings.shape import DESCRIBING
from crestline.units import METRES_PER_SECOND

_files = partial(Option, metavar="FILE")
_Files = list[Path] | None
_Text = str | None
_IN_A_PROFILE = {"--structure", "--slope", "--berm", "--wall-foot"}


def overtopping(
    given: Given,
    levels: Annotated[_Files, _files(help="Sea levels. Repeatable.")] = None,
    waves: Annotated[_Files, _files(help="Waves. Repeatable.")] = None,
    wind: Annotated[_Files, _files(help="Wind. Repeatable.")] = None,
    pairs: Annotated[_Files, _files(help="Wave and surge pairs, for the dependence.")] = None,
    more: Annotated[
        list[str] | None,
        Option("--set", metavar="NAME=VALUE", help="Any other setting of the study. Repeatable."),
    ] = None,
    wave_column: Annotated[_Text, reading_option(metavar="NAME", help="As --column, for the waves.")] = None,
    wave_part: Annotated[_Text, reading_option(metavar="NAME", help="As --part, for the waves.")] = None,
    wind_column: Annotated[_Text, reading_option(metavar="NAME", help="As --column, for the wind.")] = None,
) -> Request:
    typed = given.flags.keys()
    if not (levels or typed & {"--sea-state", "--level-table"}):
        raise InputError("There are no levels. Give --levels FILE, or type them with --level-table.")
    if not (waves or wind or typed & {"--sea-state", "--wave-table", "--design-wind"}):
        raise InputError("There are no waves. Give --waves FILE, --wind FILE, --design-wind or --wave-table.")
    if wind and not (waves or "--fetch" in typed or more):
        raise InputError("Waves from wind need a fetch. Give --fetch KM.")
    if given.settings.get("datum_shift_m") and not levels:
        raise InputError("--datum-shift has no effect on typed levels. Type them on the wall's datum.")
    if "--profile" in typed and (idle := sorted(typed & _IN_A_PROFILE)):
        raise InputError(
            f"{idle[0]} has no effect beside --profile, which gives the wall's shape. Leave one out."
        )
    if "--raise-by" in typed and not (typed & {"--profile", "--sections", "--option"} or more):
        raise InputError("--raise-by has no effect without a profile. Give --profile FILE.")
    if "--historic" in typed and not levels:
        raise InputError("--historic has no effect on typed levels. Give --levels FILE.")
    # One unit cannot be meant for every kind of file, so it fills in only for those that state none.
    of_levels = {"overrule": False, "period_column": None}
    of_others = {"overrule": False, "column": None, "part": None, "flag_column": None}
    of_waves = of_others | {"kind": "waves", "column": wave_column, "part": wave_part}
    of_wind = of_others | {"kind": "wind", "column": wind_column, "period_column": None}
    if given.reading.get("units") not in METRES_PER_SECOND:
        of_wind["units"] = None
    sources: list[Source] = [
        (levels or [], of_levels),
        (waves or [], of_waves),
        (wind or [], of_wind),
        (pairs or [], of_others),
    ]
    return Request(sources, _with_more(_with_implied(given), more or []))


def _with_implied(given: Given) -> dict[str, Any]:
    """What other flags leave no choice about."""
    settings = dict(given.settings)
    needs_eurotop = settings.get("design_values") or settings.get("structure", "slope") != "slope"
    needs_eurotop = needs_eurotop or "wall_foot_m" in settings
    if not settings.get("formula"):
        settings["formula"] = "eurotop" if needs_eurotop else None
    if not settings.get("wave_source"):
        settings["wave_source"] = "design-wind" if "--design-wind" in given.flags else None
    if settings.keys() & set(DESCRIBING):  # even at its default
        settings["wall_confirmed"] = True
    return without_none(**settings)


def _with_more(chosen: dict[str, Any], texts: list[str]) -> dict[str, Any]:
    """Checked here, since a later refusal would name an option that does not exist."""
    more = dict(assignment(text, "--set") for text in texts)
    try:
        Settings().revised(chosen | more)
    except SettingError as error:
        if error.name in more:
            raise InputError(f"--set {error}") from error
    return chosen | more
