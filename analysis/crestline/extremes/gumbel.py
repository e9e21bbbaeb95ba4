"""Gumbel's distribution of annual maxima, by maximum likelihood."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.extremes.curve import INTERVALS_YEARS, ReturnCurve, normal_bounds_m
from crestline.units import metres

LEAST_MAXIMA = 5


@dataclass(frozen=True, eq=False)
class GumbelFit:
    location_m: float
    scale_m: float
    covariance_m2: Floats  # of the location and the scale, from the observed information
    negative_log_likelihood: float
    count: int

    def curve(self) -> ReturnCurve:
        """With standard errors by the delta method."""
        gradients = np.stack([np.ones(len(INTERVALS_YEARS)), np.log(INTERVALS_YEARS)])
        errors_m = np.sqrt(np.einsum("it,ij,jt->t", gradients, self.covariance_m2, gradients))
        values_m = self.location_m + self.scale_m * np.log(INTERVALS_YEARS)
        return ReturnCurve(
            INTERVALS_YEARS, values_m, normal_bounds_m(values_m, errors_m), from_annual_maxima=True
        )


def fit_gumbel(maxima_m: Floats) -> GumbelFit:
    count = len(maxima_m)
    if count < LEAST_MAXIMA:
        raise AnalysisError(
            f"The fit needs {LEAST_MAXIMA} annual maxima, and the record gives {count}. "
            "Load more years, or a table of annual maxima."
        )
    if np.ptp(maxima_m) < 1e-9:
        raise AnalysisError(
            f"Every annual maximum is {metres(maxima_m[0])}, so there is no spread to fit. "
            "Check that the right column was read."
        )
    # In standard form the fit cannot depend on the unit or the datum.
    lowest_m, spread_m = maxima_m.min(), maxima_m.std()
    x = (maxima_m - lowest_m) / spread_m
    scale = optimize.brentq(lambda s: x.mean() - s - np.average(x, weights=np.exp(-x / s)), 1e-6, 100)
    location = -scale * (special.logsumexp(-x / scale) - np.log(count))
    z = (x - location) / scale
    scale_m = float(scale * spread_m)
    cross = np.sum(z * np.exp(-z))
    information = np.array([[count, cross], [cross, count + np.sum(z**2 * np.exp(-z))]]) / scale_m**2
    return GumbelFit(
        float(lowest_m + location * spread_m),
        scale_m,
        np.linalg.inv(information).astype(np.float64),
        float(count * np.log(scale_m) + np.sum(z + np.exp(-z))),
        count,
    )
