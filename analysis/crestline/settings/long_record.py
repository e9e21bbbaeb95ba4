"""The fits to maxima and peaks."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from crestline.extremes.names import (
    ESTIMATOR_NAMES,
    LIMITS_NAMES,
    POSITION_NAMES,
    Estimator,
    Limits,
    Position,
)
from crestline.levels.names import Method
from crestline.longterm.names import (
    ANALYSIS_NAMES,
    CLASSICAL,
    COVARIATE_NAMES,
    CRITERION_NAMES,
    DISTRIBUTION_NAMES,
    PEAK_TAIL_NAMES,
    SOBEY_CRITERION_NAMES,
    SOBEY_NAMES,
    TERMS,
    Analysis,
    Covariate,
    Criterion,
    Distribution,
    PeakTail,
    SobeyCriterion,
    SobeyFamily,
)
from crestline.settings.common import Level, Year
from crestline.settings.declaration import Flag, Section, setting
from crestline.settings.levels import LEVEL_SOURCES, SOURCE_GROUPS

_PastYear = Annotated[int, Field(ge=1000, le=2200)]
_WITH_HISTORY = "levels extremes overtopping"
_THRESHOLD = Flag(
    "--threshold", "extremes", help="For pot, the threshold; for de-young, the break. Default: auto."
)


def _known_terms(terms: tuple[str, ...]) -> tuple[str, ...]:
    if unknown := [each for each in terms if each not in TERMS]:
        raise ValueError(f"there is no term called '{unknown[0]}'. Choose from: {', '.join(TERMS)}")
    return tuple(each for each in TERMS if each in terms)


def _in_order(covariates: tuple[Covariate, ...]) -> tuple[Covariate, ...]:
    return tuple(each for each in COVARIATE_NAMES if each in covariates)


def _threshold(caption: str, description: str) -> float | None:
    return setting(
        None,
        caption,
        description,
        _THRESHOLD,
        unit="m",
        unset="auto",
        of_gauge="thresholds or breaks",
        moves_with_datum=True,
    )


def _gauge_datum(name: str, description: str, flag: Flag) -> float | None:
    return setting(
        None,
        f"Gauge's {name}",
        description,
        flag,
        unit="m",
        unset="auto",
        of_gauge="the gauge's tidal datums",
        moves_with_datum=True,
    )


def _by_year(floods: tuple[tuple[int, float], ...]) -> tuple[tuple[int, float], ...]:
    if twice := [each for each in floods if floods.count(each) > 1]:
        raise ValueError(f"the flood of {twice[0][0]} is given twice")
    return tuple(sorted(floods))


class LongRecordSettings(Section):
    title = "Long record"

    long_analysis: Analysis = setting(
        "maxima",
        "Analysis",
        "The analysis of the record's own extremes that is on show, and in the report.",
        Flag("--analysis", "extremes", help=f"One of: {', '.join(CLASSICAL)}. Default: maxima."),
        choices=ANALYSIS_NAMES,
    )
    long_lows: bool = setting(
        False,
        "Levels",
        "The analysis is of extreme low levels, in place of high ones.",
        Flag("--low", "extremes monthly"),
        choices={False: "High", True: "Low"},
    )
    long_period_years: Annotated[float, Field(ge=2, le=10_000)] | None = setting(
        None,
        "Period on show",
        "The return period that the plots and facts of the long record follow. Unset, it is the design "
        "period, and at least 2 years.",
        unit="years",
        unset="design period",
    )
    long_limits: Limits = setting(
        "profile",
        "Interval by",
        "How the confidence interval of a level is found.",
        Flag("--limits", "extremes"),
        choices=LIMITS_NAMES,
    )
    plotting_position: Position = setting(
        "gringorten",
        "Points by",
        "The plotting position, which gives each observed extreme its return period.",
        choices=POSITION_NAMES,
    )
    first_month: Annotated[int, Field(ge=1, le=12)] = setting(
        1,
        "Year from",
        "The first month of a year of extremes, 1 to 12.",
        Flag("--year-start", "levels extremes trend", "MONTH"),
    )
    least_coverage: Annotated[float, Field(ge=0.1, le=1)] = setting(
        0.8,
        "Least coverage",
        "The share of a year or a month that must be observed for its extreme to count, unless that passes "
        "the median annual extreme.",
        Flag("--coverage", "extremes trend monthly", "SHARE"),
        unit="of 1",
    )
    peak_separation_h: Annotated[float, Field(ge=1, le=240)] = setting(
        48.0,
        "Between storms",
        "The time between independent storms: peaks of level that are closer count as one.",
        Flag("--separation", "extremes trend monthly", "HOURS"),
        unit="h",
    )
    remove_trend: bool | None = setting(
        None,
        "Trend",
        "Whether the trend of mean sea level is removed before the fit. Automatic removes it from a series "
        "of 19 years or more, and leaves a table as it stands unless such a series completes it.",
        Flag("--remove-trend/--keep-trend", "extremes"),
        unset="automatic",
        choices={True: "Removed", False: "Kept"},
    )
    past_rise_mm_per_year: Annotated[float, Field(ge=-100, le=100)] | None = setting(
        None,
        "Past rise",
        "The rise of mean sea level over the record, in place of the record's own trend.",
        Flag("--rise", "extremes monthly", "MM_PER_YEAR"),
        unit="mm/yr",
        unset="auto",
        of_gauge="the mean level or its trend",
    )
    index_value: Annotated[float, Field(ge=-1e6, le=1e6)] | None = setting(
        None,
        "Levels for index",
        "The value of the climate index that levels are for. Unset, it is the index's mean, or for the "
        "monthly GEV the record's own years.",
        Flag("--index-value", "extremes monthly", "VALUE"),
        unset="auto",
    )

    historic_floods: Annotated[tuple[tuple[_PastYear, Level], ...], AfterValidator(_by_year)] = setting(
        (),
        "Historic floods",
        "Great floods that the gauge missed: pairs of year and still water level, on the study's datum and as the "
        "sea stood then. They enter the recommended estimate and the fits to maxima and peaks.",
        Flag("--historic", _WITH_HISTORY, "YEAR:LEVEL"),
        unit="year, m",
        unset="none",
        of_gauge="the historic floods",
    )
    historic_since_year: _PastYear | None = setting(
        None,
        "Complete since",
        "The year since which no flood above a certain level would have gone unrecorded.",
        Flag("--historic-since", _WITH_HISTORY, "YEAR"),
        unset="the first flood",
        of_gauge="the historic floods",
    )
    historic_above_m: Level | None = setting(
        None,
        "Complete above",
        "The level above which every flood since that year is either listed or in the record.",
        Flag("--historic-above", _WITH_HISTORY),
        unit="m",
        unset="the lowest flood",
        of_gauge="the historic floods",
        moves_with_datum=True,
    )

    maxima_distribution: Distribution = setting(
        "gev",
        "Distribution",
        "The distribution fitted to annual maxima.",
        Flag("--distribution", "extremes"),
        choices=DISTRIBUTION_NAMES,
    )
    maxima_estimator: Estimator = setting(
        "likelihood",
        "Fit by",
        "How the GEV or Gumbel distribution is fitted to annual maxima.",
        Flag("--fit", "extremes"),
        choices=ESTIMATOR_NAMES,
    )
    maxima_covariates: Annotated[tuple[Covariate, ...], AfterValidator(_in_order)] = setting(
        (),
        "Covariates",
        "What moves the location of a fit to annual maxima or the r largest, in a straight line.",
        Flag("--covariate", "extremes"),
        unset="none",
        choices=COVARIATE_NAMES,
    )
    largest_count: Annotated[int, Field(ge=2, le=20)] = setting(
        5,
        "Peaks a year, r",
        "How many of each year's highest storms the r-largest fit takes.",
        Flag("--largest", "extremes", "R"),
    )
    high_threshold_m: Level | None = _threshold(
        "Threshold",
        "The level above which peaks are fitted. Unset, it gives three storms a year, or more on a short "
        "record.",
    )
    low_threshold_m: Level | None = _threshold(
        "Threshold of lows",
        "The level below which lows are fitted. Unset, it gives three storms a year, or more on a short "
        "record.",
    )
    peak_tail: PeakTail | None = setting(
        None,
        "Tail",
        "The distribution of peaks over the threshold. Unset, its shape is free from 20 years of record, "
        "and held with fewer.",
        Flag("--tail", "extremes"),
        unset="by length of record",
        choices=PEAK_TAIL_NAMES,
    )
    high_break_m: Level | None = _threshold(
        "Break", "De Young and Pfafflin's break, where the maxima leave their straight line."
    )
    low_break_m: Level | None = _threshold(
        "Break of lows", "De Young and Pfafflin's break, where the minima leave their straight line."
    )

    mhhw_m: Level | None = _gauge_datum(
        "MHHW",
        "Mean higher high water in the base year, after the datum shift, which Sobey's highs are measured "
        "from. Unset, it comes from the record.",
        Flag("--mhhw", "trend"),
    )
    mllw_m: Level | None = _gauge_datum(
        "MLLW",
        "Mean lower low water in the base year, after the datum shift, which Sobey's lows are measured "
        "from. Unset, it comes from the record.",
        Flag("--mllw", "trend"),
    )
    sobey_criterion: SobeyCriterion = setting(
        "likelihood",
        "Choose by",
        "Which of Sobey's guides chooses the distribution, unless you name one. The narrowest limits favour a "
        "bounded tail, and so a low level.",
        Flag("--choose-by", "trend"),
        choices=SOBEY_CRITERION_NAMES,
    )
    sobey_high: SobeyFamily | None = setting(
        None,
        "Fit to highs",
        "The distribution of the net annual highs in Sobey's analysis.",
        unset="automatic",
        choices=SOBEY_NAMES,
    )
    sobey_low: SobeyFamily | None = setting(
        None,
        "Fit to lows",
        "The distribution of the net annual lows in Sobey's analysis.",
        unset="automatic",
        choices=SOBEY_NAMES,
    )

    monthly_terms: Annotated[tuple[str, ...], AfterValidator(_known_terms)] | None = setting(
        None,
        "Monthly terms",
        "The terms of the monthly GEV, each a part and an effect, such as location-annual or scale-trend.",
        Flag("--terms", "monthly", "A,B|none"),
        unset="chosen step by step",
    )
    monthly_criterion: Criterion = setting(
        "bic",
        "Terms by",
        "The criterion by which the terms of the monthly GEV are chosen, unless you give them.",
        Flag("--criterion", "monthly"),
        choices=CRITERION_NAMES,
    )
    monthly_year: Year | None = setting(
        None,
        "Levels for year",
        "The year that the monthly GEV's annual levels are for.",
        Flag("--year", "monthly", "YEAR"),
        unset="base year",
    )
    quantile_years: Annotated[tuple[Year, ...], Field(max_length=4)] = setting(
        (),
        "Seasons of",
        "Up to four years, each drawn as a curve of the monthly GEV through the year.",
        unset="first and chosen year",
    )

    transfer_from: Method | Literal["table"] | None = setting(
        None,
        "Levels from",
        "The method whose levels are carried along the coast.",
        Flag("--method", "transfer"),
        unset="the adopted method",
        choices=LEVEL_SOURCES,
        groups=SOURCE_GROUPS,
    )
    site_hat_m: Level | None = setting(
        None,
        "Site's HAT",
        "Highest astronomical tide at the site, on the same datum as the levels.",
        Flag("--hat", "transfer"),
        unit="m",
        unset="unknown",
    )
    site_mhws_m: Level | None = setting(
        None,
        "Site's MHWS",
        "Mean high water springs at the site, on the same datum as the levels.",
        Flag("--mhws", "transfer"),
        unit="m",
        unset="unknown",
    )
    site_mlws_m: Level | None = setting(
        None,
        "Site's MLWS",
        "Mean low water springs at the site, on the same datum as the levels.",
        Flag("--mlws", "transfer"),
        unit="m",
        unset="unknown",
    )
    gauge_hat_m: Level | None = _gauge_datum(
        "HAT",
        "Highest astronomical tide at the gauge, on the study's datum. Unset, it comes from the gauge's tide.",
        Flag("--gauge-hat", "transfer"),
    )
    gauge_mhws_m: Level | None = _gauge_datum(
        "MHWS",
        "Mean high water springs at the gauge, on the study's datum. Unset, it comes from the gauge's tide.",
        Flag("--gauge-mhws", "transfer"),
    )
    gauge_mlws_m: Level | None = _gauge_datum(
        "MLWS",
        "Mean low water springs at the gauge, on the study's datum. Unset, it comes from the gauge's tide.",
        Flag("--gauge-mlws", "transfer"),
    )
