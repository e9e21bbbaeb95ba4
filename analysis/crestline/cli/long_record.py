"""The options of `extremes`, `trend`, `monthly` and `transfer`."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from crestline.cli import options as opt
from crestline.cli.shared import Shared, answer, reads_records
from crestline.errors import InputError
from crestline.extremes.names import ESTIMATOR_NAMES, LIMITS_NAMES
from crestline.longterm import names

# The analyses that each option of `extremes` has an effect on.
_APPLIES_TO = {
    "distribution": ("maxima",),
    "fit": ("maxima",),
    "covariate": ("maxima", "r-largest"),
    "index": ("maxima", "r-largest"),
    "index_value": ("maxima", "r-largest"),
    "largest": ("r-largest",),
    "threshold": ("pot", "de-young"),
    "tail": ("pot",),
}


def _one_of(choices: Iterable[str], more: str = "") -> Any:
    return Option(metavar="NAME", help=f"{', '.join(choices)}. {more}".strip(), show_default=not more)


_Low = Annotated[bool, Option("--low", help="Extreme low levels.")]
_YearStart = Annotated[int, Option(metavar="MONTH", help="First month of a year of extremes, 1 to 12.")]
_Coverage = Annotated[float, Option(metavar="SHARE", help="Of a year or a month, for its extreme to count.")]
_Separation = Annotated[float, Option(metavar="HOURS", help="Between independent storms.")]
_Rise = Annotated[
    float | None,
    Option(metavar="MM_PER_YEAR", help="Of mean sea level over the record. Default: the record's."),
]
_Index = Annotated[Path | None, Option(metavar="FILE", help="A climate index, as a covariate.")]
_IndexValue = Annotated[float | None, Option(metavar="VALUE", help="Of the index, that levels are for.")]
_Datum = Annotated[float | None, Option(metavar="M", help="At the site, on the same datum as the levels.")]
_GaugeDatum = Annotated[float | None, Option(metavar="M", help="At the gauge. Default: from its tide.")]
_Bound = Annotated[float | None, Option(metavar="M", help="After the datum shift. Default: from the record.")]


@reads_records
def extremes(
    shared: Shared,
    files: opt.Files,
    analysis: Annotated[str, _one_of(names.CLASSICAL)] = "maxima",
    distribution: Annotated[str, _one_of(names.DISTRIBUTION_NAMES)] = "gev",
    fit: Annotated[str, _one_of(ESTIMATOR_NAMES)] = "likelihood",
    limits: Annotated[str, _one_of(LIMITS_NAMES)] = "profile",
    periods: opt.Periods = None,
    low: _Low = False,
    remove_trend: Annotated[
        bool | None,
        Option("--remove-trend/--keep-trend", help="Default: from a series, and not from a table."),
    ] = None,
    rise: _Rise = None,
    base_year: opt.BaseYear = None,
    covariate: Annotated[list[str] | None, _one_of(names.COVARIATE_NAMES, more="Repeatable.")] = None,
    index: _Index = None,
    index_value: _IndexValue = None,
    largest: Annotated[int, Option(metavar="R", help="Peaks a year, for r-largest.")] = 5,
    threshold: Annotated[float | None, Option(metavar="M", help="For pot; for de-young, the break.")] = None,
    tail: Annotated[
        str | None, _one_of(names.PEAK_TAIL_NAMES, more="Default: by the record's length.")
    ] = None,
    year_start: _YearStart = 1,
    coverage: _Coverage = 0.8,
    separation: _Separation = 48.0,
) -> None:
    """A classical fit to annual maxima or to peaks, with its parameters."""
    _check_applies(
        analysis,
        distribution=distribution != "gev",
        fit=fit != "likelihood",
        covariate=bool(covariate),
        index=bool(index),
        index_value=index_value is not None,
        largest=largest != 5,
        threshold=threshold is not None,
        tail=bool(tail),
    )
    if index_value is not None and not (index or "index" in (covariate or ())):
        raise InputError("--index-value has no effect without an index. Give --index FILE.")
    settings = opt.given(
        long_analysis=analysis,
        maxima_distribution=distribution,
        maxima_estimator=fit,
        long_limits=limits,
        long_lows=low,
        remove_trend=remove_trend,
        past_rise_mm_per_year=rise,
        maxima_covariates=[*(covariate or ()), *(["index"] if index else [])],
        index_value=index_value,
        largest_count=largest,
        peak_tail=tail,
        first_month=year_start,
        **{f"{'low' if low else 'high'}_{'break' if analysis == 'de-young' else 'threshold'}_m": threshold},
    )
    answer(
        "extremes",
        shared,
        _sources(shared, files, index),
        settings | _usual(periods, base_year, coverage, separation),
    )


@reads_records
def trend(
    shared: Shared,
    files: opt.Files,
    mhhw: _Bound = None,
    mllw: _Bound = None,
    periods: opt.Periods = None,
    base_year: Annotated[
        int | None, Option(metavar="YEAR", help="Time zero is its 1 January. Default: 1950.")
    ] = None,
    year_start: _YearStart = 1,
    coverage: _Coverage = 0.8,
    separation: _Separation = 48.0,
) -> None:
    """Sobey's analysis: trend, nodal cycle, and four distributions of the net highs and lows."""
    settings = opt.given(long_analysis="sobey", mhhw_m=mhhw, mllw_m=mllw, first_month=year_start)
    answer("trend", shared, [(files, {})], settings | _usual(periods, base_year, coverage, separation))


@reads_records
def monthly(
    shared: Shared,
    files: opt.Files,
    rise: _Rise = None,
    index: _Index = None,
    terms: Annotated[
        str | None,
        Option(
            metavar="A,B", help="Such as location-annual,scale-trend, or none. Default: chosen step by step."
        ),
    ] = None,
    criterion: Annotated[str, _one_of(names.CRITERION_NAMES)] = "bic",
    year: Annotated[
        int | None, Option("--year", metavar="YEAR", help="That levels are for. Default: the last.")
    ] = None,
    periods: opt.Periods = None,
    low: _Low = False,
    index_value: _IndexValue = None,
    coverage: _Coverage = 0.8,
    separation: _Separation = 48.0,
) -> None:
    """The time-dependent GEV of monthly maxima, with model selection."""
    settings = opt.given(
        long_analysis="mendez",
        past_rise_mm_per_year=rise,
        monthly_terms=None
        if terms is None
        else [each for each in terms.replace(",", " ").split() if each != "none"],
        monthly_criterion=criterion,
        monthly_year=year,
        long_lows=low,
        index_value=index_value,
    )
    answer(
        "monthly",
        shared,
        _sources(shared, files, index),
        settings | _usual(periods, None, coverage, separation),
    )


@reads_records
def transfer(
    shared: Shared,
    files: opt.Files,
    hat: _Datum = None,
    mhws: _Datum = None,
    mlws: _Datum = None,
    gauge_hat: _GaugeDatum = None,
    gauge_mhws: _GaugeDatum = None,
    gauge_mlws: _GaugeDatum = None,
    method: Annotated[
        str | None, Option(metavar="NAME", help="As for levels. Default: the usual one.")
    ] = None,
    periods: opt.Periods = None,
    base_year: opt.BaseYear = None,
) -> None:
    """Carry extreme levels along the coast, by Lennon's ratio and by the difference in HAT."""
    settings = opt.given(
        long_analysis="transfer",
        transfer_from=method,
        site_hat_m=hat,
        site_mhws_m=mhws,
        site_mlws_m=mlws,
        gauge_hat_m=gauge_hat,
        gauge_mhws_m=gauge_mhws,
        gauge_mlws_m=gauge_mlws,
    )
    answer("transfer", shared, [(files, {})], settings | _usual(periods, base_year))


def _check_applies(analysis: str, **is_given: bool) -> None:
    """An option that did nothing would pass for one that did."""
    if analysis not in names.CLASSICAL:
        raise InputError(f"--analysis is '{analysis}'. Choose from: {', '.join(names.CLASSICAL)}.")
    for option, analyses in _APPLIES_TO.items():
        if is_given[option] and analysis not in analyses:
            raise InputError(
                f"{opt.flag_of(option)} has no effect on {analysis}. Leave it out, or give --analysis {analyses[0]}."
            )


def _usual(
    periods: str | None,
    base_year: int | None,
    coverage: float | None = None,
    separation_h: float | None = None,
) -> dict[str, Any]:
    return opt.given(
        periods_years=opt.periods_years(periods),
        base_year=base_year,
        least_coverage=coverage,
        peak_separation_h=separation_h,
    )


def _sources(
    shared: Shared, files: list[Path], index: Path | None
) -> list[tuple[list[Path], dict[str, Any]]]:
    """The reading options describe the levels, so none of them reaches the index."""
    of_index = dict.fromkeys(shared.reading) | {"kind": "climate_index"}
    return [(files, {}), *([([index], of_index)] if index else [])]
