"""How the periods of real seas scatter about those that go with their height."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from crestline import timebase
from crestline.arrays import Floats, Ints, weighted_quantiles
from crestline.waves.climate import SeaStates, periods_of
from crestline.waves.periods import PEAK_OVER, PeriodRule
from crestline.waves.spectra import SEA_STATE_H

# The share of seas that is longer than each class's start: finer among the long ones, which overtop most.
_LONGER = np.array([1, 0.55, 0.22, 0.07, 0.018, 0.003])
SHARES = -np.diff(_LONGER, append=0.0)
_HIGH_SHARE, _LEAST_HIGH = 0.02, 400
_STORMS_TO_HOURS = 0.1


@dataclass(frozen=True, eq=False)
class Spread:
    """A stretch is a period over the one that the rule gives for its height."""

    stretches: Floats  # of the mean period and of the spectral one (rows), for each of SHARES
    error: float  # of the logarithm of the usual period, from the few storms that show it
    is_typed: bool = False


def sustained(sea: SeaStates) -> tuple[Floats, Floats | None]:
    """Running means over three hours: of the height, and the stretches of the two periods if they were measured.

    An hour without a period takes the usual one.
    """
    heights_m, stretches = _as_measured(sea)
    return heights_m, None if stretches is None else np.nan_to_num(stretches, nan=1.0)


def _as_measured(sea: SeaStates) -> tuple[Floats, Floats | None]:
    hours, series = timebase.hours(sea.series.times), sea.series
    first, last = (np.searchsorted(hours, hours + each * (SEA_STATE_H / 2 - 0.01)) for each in (-1, 1))

    def mean(values: Floats) -> Floats:
        sums, counts = (np.r_[0, np.cumsum(each)] for each in (np.nan_to_num(values), np.isfinite(values)))
        held = counts[last] - counts[first]
        return np.where(held > 0, (sums[last] - sums[first]) / np.maximum(held, 1), np.nan)

    heights_m = np.maximum(mean(series.values_m), 0.0)
    if (periods := periods_of(sea)) is None or series.mean_periods_s is None:
        return heights_m, None
    rule, given_m = PeriodRule(periods), np.maximum(heights_m, 1e-4)
    of_mean = mean(series.mean_periods_s) / rule.mean_s(given_m)
    of_spectral = of_mean
    for periods_s, ratio in ((sea.peak_periods_s, PEAK_OVER["spectral"]), (sea.spectral_periods_s, 1.0)):
        if periods_s is not None:
            own = mean(periods_s) / ratio / rule.spectral_s(given_m)
            of_spectral = np.where(np.isnan(own), of_spectral, own)
    return heights_m, np.array([of_mean, of_spectral])


def measured_spread(sea: SeaStates) -> Spread | None:
    """Among the high seas, which scatter less than everyday ones."""
    heights_m, stretches = _as_measured(sea)
    if stretches is None:
        return None
    highs = [_highest_with_period(heights_m, each) for each in stretches]
    logs = [np.log(each[rows]) for each, rows in zip(stretches, highs, strict=True)]
    steps_h = [sea.series.steps_h[rows] for rows in highs]
    if max(each.std() for each in logs) < 0.01:
        return None
    middles = [
        weighted_quantiles(*each, 1 - _LONGER + SHARES / 2) for each in zip(logs, steps_h, strict=True)
    ]
    storms = max(_STORMS_TO_HOURS * steps_h[1].sum(), 4)
    return Spread(np.exp(middles), float(logs[1].std() / np.sqrt(storms)))


def _highest_with_period(heights_m: Floats, stretches: Floats) -> Ints:
    rows = np.flatnonzero(np.isfinite(stretches))
    count = max(round(_HIGH_SHARE * len(rows)), _LEAST_HIGH)
    return rows[np.argsort(-heights_m[rows], kind="stable")[:count]]


def typed_spread(variation: float) -> Spread:
    """For a lognormal steepness with that coefficient of variation, about its median."""
    stretches = typed_stretches(variation, 1 - _LONGER + SHARES / 2)
    return Spread(np.array([stretches, stretches]), 0.0, True)


def typed_stretches(variation: float, shares_shorter: Floats) -> Floats:
    return np.asarray(np.exp(special.ndtri(shares_shorter) * np.sqrt(np.log1p(variation**2)) / 2))
