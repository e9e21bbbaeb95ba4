"""Checks on a fitted tail against the record and against experience."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.surge.distributions import Normals
from crestline.surge.residuals import Residuals
from crestline.surge.two_normal import GUIDE_RATIO, PLAUSIBLE_RATIOS, TwoNormal
from crestline.units import metres, significant

_IMPLAUSIBLY_RARE_RECORDS = 100.0
_IMPLAUSIBLY_COMMON_H = 100.0


@dataclass(frozen=True)
class Plausibility:
    sentence: str
    cautions: tuple[str, ...]


def check_fit(
    fit: TwoNormal, model: Normals, residuals: Residuals, known_surge_m: float | None, sign: int = 1
) -> Plausibility:
    """How often the fit expects the worst surge known, or else the worst in the record."""
    surge_m = known_surge_m or residuals.largest_m
    shares = model.survival(np.array([surge_m, residuals.largest_m])).mean(axis=0)
    what = "surge" if sign > 0 else "fall"
    sentence = f"The fit expects a {what} of {metres(surge_m)} or more {_how_often(float(shares[0]))}."
    return Plausibility(sentence, tuple(_cautions(fit, model, residuals, float(shares[1]), sign)))


def _how_often(share_of_time: float) -> str:
    hours_a_year = share_of_time * timebase.HOURS_PER_YEAR
    if hours_a_year >= 1:
        return f"for {significant(hours_a_year, 2)} hours a year"
    if hours_a_year < 1e-6:
        return "for under an hour in a million years"
    return f"for one hour in {significant(1 / hours_a_year, 2)} years"


def _cautions(
    fit: TwoNormal, model: Normals, residuals: Residuals, share_above_largest: float, sign: int
) -> list[str]:
    cautions = []
    expected_h = share_above_largest * residuals.observed.observed_h
    largest = (
        f"the record's {'largest' if sign > 0 else 'lowest'} residual, {metres(sign * residuals.largest_m)},"
    )
    if expected_h < 1 / _IMPLAUSIBLY_RARE_RECORDS:
        cautions.append(
            f"The fitted tail expects {largest} only {_how_often(share_above_largest)}. "
            "If that surge is real, the tail is too light and its levels fall short: raise the tail line."
        )
    if expected_h > _IMPLAUSIBLY_COMMON_H:
        cautions.append(
            f"The fitted tail expects {largest} to have been passed for {expected_h:,.0f} hours. "
            "It is heavier than the record shows."
        )
    if fit.a2 and not PLAUSIBLE_RATIOS[0] <= fit.ratio <= PLAUSIBLE_RATIOS[1]:
        cautions.append(
            f"σ2/σ1 is {fit.ratio:.1f}, where experience suggests about {GUIDE_RATIO:g}. "
            "Check that the tail line follows real storms."
        )
    if abs(np.log(model.std_m / residuals.std_m)) > np.log(1.3):
        cautions.append(
            f"The two normals have a deviation of {metres(model.std_m, 3)}, but the residuals have "
            f"{metres(residuals.std_m, 3)}. Check that the fit belongs to this record."
        )
    return cautions if sign > 0 else [f"Low tail: {each}" for each in cautions]
