"""What the user should know about each method's answer."""

from collections.abc import Iterator

import numpy as np

from crestline.caution import Caution, note, warning
from crestline.extremes.curve import ReturnCurve
from crestline.levels.methods import Choices
from crestline.levels.names import SURGE_METHODS, SurgeEntry, SurgeMethod
from crestline.levels.site import Site
from crestline.surge.season import fit_season, monthly_variance_m2

_LIGHT_TAIL_KURTOSIS = 3.3
_RICE_GAMMA = 0.5
_CLEAR_SEASON = 0.15  # the peak of a weaker one means little
_NEAR_NEW_YEAR = 1 / 6  # of a year


def method_cautions(
    method: SurgeMethod,
    curve: ReturnCurve,
    site: Site,
    choices: Choices,
    mean_m: float,
    sign: int,
    period_years: float,
) -> tuple[Caution, ...]:
    """The curve is about the mean. A sign of -1 says that the sea is upside down."""
    entry = SURGE_METHODS[method]
    return (
        *_of_the_surges(entry, curve, site, mean_m, sign, period_years),
        *_of_the_regime(entry, choices),
        *_of_the_season(entry, site, choices),
    )


def _of_the_surges(
    entry: SurgeEntry, curve: ReturnCurve, site: Site, mean_m: float, sign: int, period_years: float
) -> Iterator[Caution]:
    largest_m, extreme = float(site.residuals.largest_m), "largest" if sign > 0 else "lowest"
    needed_m = float(curve.at_intervals(np.array(period_years))) - site.highest_tide_m
    if entry.checked_tail and needed_m > largest_m:
        yield warning(
            "level-rests-on-fitted-tail",
            "The {extreme} residual is {residual_m:m}; the {period_years:g}-year level by {tail} needs "
            "{needed_m:m} or more, so it rests on the fitted tail.",
            extreme=extreme,
            residual_m=sign * largest_m,
            period_years=period_years,
            tail=entry.checked_tail,
            needed_m=sign * needed_m,
        )
    if entry.distribution == "histogram":
        yield note(
            "histogram-caps-level",
            "The histogram ends at the {extreme} residual, {residual_m:m}, so the methods that use it "
            "can never pass {limit_m:M}.",
            extreme=extreme,
            residual_m=sign * largest_m,
            limit_m=float(sign * (mean_m + site.highest_tide_m + largest_m)),
        )
    if entry.distribution == "normal" and site.residuals.kurtosis >= _LIGHT_TAIL_KURTOSIS:
        yield warning(
            "one-normal-too-light",
            "The residuals have heavier tails than one normal, so that form of EPM falls short.",
        )
    if entry.sample == "events":
        yield note(
            "surge-peaks-flattened",
            "Walden-Tayfun averages each surge over up to 13 hours, which flattens sharp peaks.",
        )


def _of_the_season(entry: SurgeEntry, site: Site, choices: Choices) -> Iterator[Caution]:
    if choices.season_is_fitted or not (entry.is_of_normals and choices.season.amplitude):
        return
    own = fit_season(monthly_variance_m2(site.hourly))
    if own.amplitude > _CLEAR_SEASON and _NEAR_NEW_YEAR < own.peak < 1 - _NEAR_NEW_YEAR:
        yield warning(
            "typed-season-out-of-phase",
            "A typed season peaks on 1 January, but the surges here peak about {day}. EPM with normals may "
            "then be well out, either way.",
            day=own.peak_day,
        )


def _of_the_regime(entry: SurgeEntry, choices: Choices) -> Iterator[Caution]:
    gamma, consequence = float(choices.regime.gamma), entry.weak_tide
    if entry.is_of_normals and choices.form == "strong":
        consequence = "the strong-tide form of EPM misses crossings and runs low"
    if entry.is_of_normals and choices.form == "rice" and gamma > _RICE_GAMMA:
        yield warning(
            "rice-limit-ignores-tide",
            "Rice's limit leaves out the crossings that the tide makes, and Gamma is {gamma:.1f}: it runs low.",
            gamma=gamma,
        )
    elif consequence and not choices.regime.tide_is_strong:
        yield warning(
            "tide-too-weak-for-method",
            "The tide is weak here (Gamma {gamma:.1f}), so {consequence}.",
            gamma=gamma,
            consequence=consequence,
        )
