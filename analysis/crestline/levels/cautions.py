"""What the user should know about each method's answer."""

import numpy as np

from crestline.extremes.curve import ReturnCurve
from crestline.levels.methods import OF_NORMALS, Choices
from crestline.levels.names import SurgeMethod
from crestline.levels.site import Site
from crestline.units import metres

_LIGHT_TAIL_KURTOSIS = 3.3
_RICE_GAMMA = 0.5
_WEAK_TIDE: dict[SurgeMethod, str] = {
    "epm-histogram": "EPM on the histogram, which has no general form, runs low",
    "epm-pareto": "EPM with a Pareto tail, which has no general form, runs low",
    "jpm": "JPM counts each hour of one long surge as a separate flood",
    "jpm-high-water": "the highest levels need not come at high water, as JPM on high waters takes them to",
}


def method_cautions(
    method: SurgeMethod, curve: ReturnCurve, site: Site, choices: Choices, mean_m: float, sign: int
) -> tuple[str, ...]:
    """The curve is about the mean. A sign of -1 says that the sea is upside down."""
    largest_m, found = site.residuals.largest_m, []
    needed_m = float(curve.at_intervals(np.array(100.0))) - site.highest_tide_m
    largest = f"{'largest' if sign > 0 else 'lowest'} residual"
    if method in ("epm", "epm-pareto") and needed_m > largest_m:
        found.append(
            f"The {largest} is {metres(sign * largest_m)}; the 100-year level by {_TAILS[method]} needs "
            f"{metres(sign * needed_m)} or more, so it rests on the fitted tail."
        )
    if method in ("epm-histogram", "jpm", "jpm-high-water", "tayfun"):
        found.append(
            f"The histogram ends at the {largest}, {metres(sign * largest_m)}, so the methods that use it "
            f"can never pass {metres(sign * (mean_m + site.highest_tide_m + largest_m))}."
        )
    if method == "epm-normal" and site.residuals.kurtosis >= _LIGHT_TAIL_KURTOSIS:
        found.append("The residuals have heavier tails than one normal, so that form of EPM falls short.")
    if method == "tayfun":
        found.append("Walden-Tayfun averages each surge over up to 13 hours, which flattens sharp peaks.")
    return (*found, *_of_the_regime(method, choices))


_TAILS = {"epm": "two normals", "epm-pareto": "the Pareto tail"}


def _of_the_regime(method: SurgeMethod, choices: Choices) -> tuple[str, ...]:
    gamma, consequence = choices.regime.gamma, _WEAK_TIDE.get(method)
    if method in OF_NORMALS and choices.form == "rice" and gamma > _RICE_GAMMA:
        return (
            f"Rice's limit leaves out the crossings that the tide makes, and Gamma is {gamma:.1f}: it runs low.",
        )
    if method in OF_NORMALS and choices.form == "strong":
        consequence = "the strong-tide form of EPM misses crossings and runs low"
    if choices.regime.tide_is_strong or not consequence:
        return ()
    return (f"The tide is weak here (Gamma {gamma:.1f}), so {consequence}.",)
