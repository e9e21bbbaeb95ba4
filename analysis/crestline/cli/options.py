"""Options' text, turned into a study's settings."""

import re
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from crestline.errors import InputError
from crestline.levels.names import METHOD_NAMES

METHODS = ", ".join(METHOD_NAMES)
Files = Annotated[list[Path], Argument(metavar="FILE...", help="Files, folders or zips.", show_default=False)]
Periods = Annotated[str | None, Option(metavar="10,50,100", help="Return periods in years.")]
BaseYear = Annotated[
    int | None,
    Option(metavar="YEAR", help="Of the mean sea level, and the start of a design life. Default: the last."),
]

_future = partial(Option, rich_help_panel="The future", show_default=False)
Rise = Annotated[float | None, _future(metavar="MM_PER_YEAR", help="Of mean sea level, from the base year.")]
Scenarios = Annotated[
    list[str] | None, _future(metavar="NAME=YEAR:M,...", help="A table of mean sea levels. Repeatable.")
]
DesignLife = Annotated[int | None, _future(metavar="YEARS", help="Counted from the base year. Default: 50.")]
Storminess = Annotated[
    float | None, _future(metavar="PERCENT", help="Growth of the surge's variance in a decade.")
]
Watch = Annotated[float | None, _future(metavar="M", help="A level to follow. Default: the 100-year one.")]

_FLAGS = {
    "first_year": "years",
    "last_year": "years",
    "wave_first_year": "years",
    "wave_last_year": "years",
    "latitude_deg": "latitude",
    "datum_shift_m": "datum-shift",
    "periods_years": "periods",
    "seasonal_amplitude": "seasonal",
    "first_month": "year-start",
    "level_method": "method",
    "mean_source": "mean",
    "mean_level_m": "mean-level",
    "trend_mm_per_year": "trend",
    "cut_off_cph": "cut-off",
    "low_two_normal": "two-normal",
    "independence_h": "independence",
    "tidal_bands": "bands",
    "rise_mm_per_year": "rise",
    "rise_scenarios": "scenario",
    "storminess_percent_per_decade": "storminess",
    "design_life_years": "design-life",
    "watched_level_m": "watch",
    "tide_source": "tide",
    "edits": "exclude, --restore or --shift",
    "long_analysis": "analysis",
    "long_limits": "limits",
    "maxima_distribution": "distribution",
    "maxima_estimator": "fit",
    "maxima_covariates": "covariate",
    "largest_count": "largest",
    "peak_tail": "tail",
    "peak_separation_h": "separation",
    "least_coverage": "coverage",
    "past_rise_mm_per_year": "rise",
    "monthly_terms": "terms",
    "monthly_criterion": "criterion",
    "monthly_year": "year",
    "transfer_from": "method",
    **{f"{side}_{name}_m": "threshold" for side in ("high", "low") for name in ("threshold", "break")},
    **{f"{name}_m": name for name in ("mhhw", "mllw")},
    **{f"site_{name}_m": name for name in ("hat", "mhws", "mlws")},
    **{f"gauge_{name}_m": f"gauge-{name}" for name in ("hat", "mhws", "mlws")},
    "crest_m": "crest",
    "wave_angle_deg": "angle",
    "toe_level_m": "toe",
    **dict.fromkeys(("berm_level_m", "berm_width_m"), "berm"),
    **dict.fromkeys(("state_level_m", "state_height_m", "state_period_s"), "sea-state"),
    **dict.fromkeys(("design_wind_m_s", "wind_table"), "design-wind"),
    **dict.fromkeys(("fetch_km", "fetch_sectors"), "fetch"),
    "wall_options": "option",
    "slope_cot": "slope",
    "tolerable_l_s_m": "tolerable",
    "design_period_years": "design-period",
}


def flag_of(name: str) -> str:
    """The option that gives a setting."""
    return "--" + _FLAGS.get(name, name.replace("_", "-"))


def given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def year_span(text: str | None) -> tuple[int | None, int | None]:
    if text is None:
        return None, None
    if not (found := re.fullmatch(r"\s*(\d{4})\s*(?:[-–]\s*(\d{4})\s*)?", text)):
        raise InputError(f"--years is '{text}'. Give one year, such as 1970, or a range, such as 1980-1984.")
    return int(found[1]), int(found[2] or found[1])


def numbers(text: str | None, flag: str, like: str, count: int | None = None) -> tuple[float, ...] | None:
    if text is None:
        return None
    try:
        values = tuple(float(part) for part in text.split(","))
    except ValueError:
        values = ()
    if not values or count not in (None, len(values)):
        raise InputError(f"{flag} is '{text}'. Give {like}.")
    return values


def periods_years(text: str | None) -> tuple[float, ...] | None:
    return numbers(text, "--periods", "years, such as 10,50,100")


def return_table(text: str | None, flag: str) -> tuple[tuple[float, ...], ...] | None:
    if text is None:
        return None
    like = "pairs of years and metres, such as 1:3.62,10:4.14,100:4.59"
    return _pairs(text, flag, like)


def scenarios(texts: list[str] | None) -> list[tuple[str, Any]] | None:
    if not texts:
        return None
    like = "a name, then years with metres, such as High=2020:0,2050:0.3,2100:1.1"
    if not all("=" in text for text in texts):
        raise InputError(f"--scenario has no name. Give {like}.")
    parts = (text.rpartition("=") for text in texts)
    return [(name.strip(), _pairs(table, "--scenario", like)) for name, _, table in parts]


def _pairs(text: str, flag: str, like: str) -> tuple[tuple[float, ...], ...]:
    return tuple(numbers(pair.replace(":", ","), flag, like, 2) or () for pair in text.split(","))


def edit(text: str, action: str, target: str = "levels") -> dict[str, Any]:
    """From TIME, START/END or either with =AMOUNT. An end left empty is open, and a bare date is the whole day."""
    span, has_amount, amount = text.partition("=")
    start, is_range, end = (part.strip() for part in span.partition("/"))
    end = end if is_range else start
    is_shift = action.startswith("shift")
    times = (re.fullmatch(r"|\d{4}-\d\d-\d\d([T ]\d\d:\d\d.*)?", each) for each in (start, end))
    if not (span.strip() and all(times)) or bool(has_amount) != is_shift:
        like = "2003-09-29T04:00/2003-09-30" + "=-0.25" * is_shift
        raise InputError(f"'{text}' is not understood as an edit. Give UTC times, like {like}.")
    return {
        "action": action,
        "target": target,
        "start": start or None,
        "end": (f"{end}T23:59:59" if len(end) == 10 else end) or None,
        "amount": amount or 0,
    }
