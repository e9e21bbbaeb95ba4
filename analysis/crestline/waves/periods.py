"""The mean period that goes with a wave height."""

from dataclasses import dataclass

import numpy as np

from crestline.arrays import Floats
from crestline.records.series import Series
from crestline.units import GRAVITY_M_S2

DEFAULT_STEEPNESS = 0.05
_CLASS_SHARES = (0, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 0.99, 0.997, 0.999, 1)
_LEAST_IN_CLASS = 20


def period_of_steepness_s(heights_m: Floats, steepness: float) -> Floats:
    """Steepness is 2 pi Hs / (g Tz^2)."""
    return np.sqrt(2 * np.pi * heights_m / (GRAVITY_M_S2 * steepness))


@dataclass(frozen=True, eq=False)
class PeriodRule:
    """Period by height at the wall: between the points, and at constant steepness beyond them."""

    heights_m: Floats
    periods_s: Floats
    steepness: float | None  # None where the points are measured

    def mean_period_s(self, heights_m: Floats) -> Floats:
        nearest_m = np.clip(heights_m, self.heights_m[0], self.heights_m[-1])
        return np.interp(nearest_m, self.heights_m, self.periods_s) * np.sqrt(heights_m / nearest_m)

    @property
    def description(self) -> str:
        if self.steepness is None:
            return "Periods follow the measured ones, by height; the transfer factor does not change them."
        return (
            f"Periods come from a steepness of {self.steepness:g}, on the height after the transfer factor."
        )


def period_rule(series: Series | None, factor: float, steepness: float | None) -> PeriodRule:
    """From the user's steepness; failing that from measured periods; failing those a usual steepness."""
    if steepness is None and series is not None and series.mean_periods_s is not None:
        measured = np.isfinite(series.mean_periods_s) & (series.values_m > 0)
        if measured.sum() >= 5 * _LEAST_IN_CLASS:
            heights_m, periods_s = _class_medians(series.values_m[measured], series.mean_periods_s[measured])
            return PeriodRule(heights_m * factor, periods_s, None)
    steepness = steepness or DEFAULT_STEEPNESS
    return PeriodRule(np.ones(1), period_of_steepness_s(np.ones(1), steepness), steepness)


def _class_medians(heights_m: Floats, periods_s: Floats) -> tuple[Floats, Floats]:
    order = np.argsort(heights_m, kind="stable")
    starts = np.rint(np.array(_CLASS_SHARES[1:-1]) * len(order)).astype(np.int64)
    classes = np.split(order, starts[starts <= len(order) - _LEAST_IN_CLASS])
    medians = np.array([(np.median(heights_m[rows]), np.median(periods_s[rows])) for rows in classes])
    distinct_m, first = np.unique(medians[:, 0], return_index=True)
    # Held from falling with height, so that a higher wave never overtops less.
    return distinct_m, np.maximum.accumulate(medians[first, 1])
