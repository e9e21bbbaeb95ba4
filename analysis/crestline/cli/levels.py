"""The options of `tide` and `levels`."""

from typing import Annotated

from typer import Option

from crestline.cli import options as opt
from crestline.cli.shared import Shared, answer, reads_records
from crestline.levels.names import METHOD_NAMES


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
    answer("levels", shared, [(files, {})], settings, method or ())
