"""The options of `tide` and `levels`."""

from functools import partial
from pathlib import Path
from typing import Annotated

from typer import Option

from crestline.cli import options as opt
from crestline.cli.shared import Shared, answer, reads_records
from crestline.levels.names import METHOD_NAMES
from crestline.surge.names import TAIL_NAMES

_surge = partial(Option, rich_help_panel="The surge and the methods")


@reads_records
def tide(
    shared: Shared,
    files: opt.Files,
    base_year: opt.BaseYear = None,
) -> None:
    """Fit the tide: constituents and datums."""
    settings = opt.given(base_year=base_year)
    answer("tide", shared, [(files, {})], settings)


@reads_records
def levels(
    shared: Shared,
    files: opt.Files,
    method: Annotated[
        list[str] | None, Option(metavar="NAME", help=f"Repeatable: {opt.METHODS}. Default: all that apply.")
    ] = None,
    periods: opt.Periods = None,
    low: Annotated[bool, Option("--low", help="Extreme low levels, in place of high ones.")] = False,
    base_year: opt.BaseYear = None,
    two_normal: Annotated[
        str | None,
        _surge(metavar="a1,mu1,mu2,sigma1,sigma2", help="The surge, in metres. Default: fitted."),
    ] = None,
    tail_fit: Annotated[
        str, _surge(metavar="NAME", help=f"For two normals: {', '.join(TAIL_NAMES)}.")
    ] = "graphical",
    seasonal: Annotated[
        str,
        _surge(metavar="auto|EPSILON", help="Season of the variance. A number peaks on 1 January; 0 is off."),
    ] = "auto",
    season_form: Annotated[
        str, _surge(metavar="divided|published", help="Whether it is divided out before the fit.")
    ] = "divided",
    epm_form: Annotated[str, _surge(metavar="auto|strong|general|rice", help="Auto goes by Gamma.")] = "auto",
    cut_off: Annotated[float | None, _surge(metavar="CPH", help="Between surge and left-over tide.")] = None,
    by_month: Annotated[bool, _surge("--by-month", help="A histogram for each month.")] = False,
    bands: Annotated[int, _surge(metavar="N", help="Of tidal level, each with its own surges.")] = 1,
    independence: Annotated[float, _surge(metavar="H", help="JPM's independence time.")] = 1.0,
    neighbour: Annotated[
        list[Path] | None, _surge(metavar="FILE", help="Levels nearby, for the tail plot of a saved study.")
    ] = None,
    year_start: Annotated[int, _surge(metavar="MONTH", help="First month of a year of maxima.")] = 1,
    rise: opt.Rise = None,
    scenario: opt.Scenarios = None,
    storminess: opt.Storminess = None,
    design_life: opt.DesignLife = None,
    watch: opt.Watch = None,
) -> None:
    """Extreme sea levels, from a gauge record or a table of annual maxima."""
    amplitude = opt.numbers(None if seasonal == "auto" else seasonal, "--seasonal", "auto, or a number", 1)
    given = opt.numbers(two_normal, "--two-normal", "five numbers: a1,mu1,mu2,sigma1,sigma2", 5)
    settings = opt.given(
        periods_years=opt.periods_years(periods),
        low_levels=low,
        base_year=base_year,
        two_normal=None if low else given,
        # The study holds the low tail upside down.
        low_two_normal=(given[0], -given[1], -given[2], *given[3:]) if given and low else None,
        tail_fit=tail_fit,
        seasonal_amplitude=amplitude[0] if amplitude else None,
        season_form=season_form,
        epm_form=epm_form,
        cut_off_cph=cut_off,
        histogram_by_month=by_month,
        tidal_bands=bands,
        independence_h=independence,
        first_month=year_start,
        rise_mm_per_year=rise,
        rise_scenarios=opt.scenarios(scenario),
        storminess_percent_per_decade=storminess,
        design_life_years=design_life,
        watched_level_m=watch,
        level_method=method[0] if method and len(method) == 1 and method[0] in METHOD_NAMES else None,
    )
    answer("levels", shared, [(files, {}), (neighbour or [], {"neighbour": True})], settings, method or ())
