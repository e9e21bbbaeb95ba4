"""Peaks over a threshold, with an exponential or a generalised Pareto tail."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.extremes.curve import INTERVALS_YEARS, ReturnCurve, normal_bounds_m


@dataclass(frozen=True, eq=False)
class ParetoFit:
    """Positive shape means a heavy upper tail, and negative shape a bounded one."""

    threshold_m: float
    per_year: float
    count: int
    scale_m: float
    shape: float
    covariance: Floats  # of ln(scale) and the shape

    def curve(self) -> ReturnCurve:
        """With standard errors by the delta method, which include that of the rate."""
        variates = np.log(self.per_year * INTERVALS_YEARS)
        step = 1e-5
        excess_m, nudged_m = (self._excess_m(variates, self.shape + change) for change in (0, step))
        gradients = np.stack([excess_m, (nudged_m - excess_m) / step])
        variance_m2 = np.einsum("it,ij,jt->t", gradients, self.covariance, gradients)
        variance_m2 += (self.scale_m * np.exp(self.shape * variates)) ** 2 / self.count
        values_m = self.threshold_m + excess_m
        return ReturnCurve(INTERVALS_YEARS, values_m, normal_bounds_m(values_m, np.sqrt(variance_m2)))

    def _excess_m(self, variates: Floats, shape: float) -> Floats:
        # exprel(0) is 1, so the exponential limit needs no branch.
        return np.asarray(self.scale_m * variates * special.exprel(shape * variates))


def fit_pareto(peaks_m: Floats, threshold_m: float, observed_years: float, shape_std: float) -> ParetoFit:
    """By likelihood, with a normal prior about 0 on the shape. A deviation of 0 gives the exponential."""
    count, mean_m = len(peaks_m), float(np.mean(peaks_m - threshold_m))
    if not shape_std:
        return ParetoFit(threshold_m, count / observed_years, count, mean_m, 0.0, np.diag([1 / count, 0.0]))
    excesses = (peaks_m - threshold_m) / mean_m

    def cost(parameters: Floats) -> float:
        log_scale, shape = parameters
        z = excesses / np.exp(log_scale)
        if shape <= -1 or (shape * z).min() <= -1:
            return np.inf
        variates = np.log1p(shape * z) / shape if shape else z
        return float(count * log_scale + (1 + shape) * variates.sum() + (shape / shape_std) ** 2 / 2)

    options = {"initial_simplex": [[0, 0], [0.1, 0], [0, 0.05]], "xatol": 1e-7, "fatol": 1e-10}
    best = optimize.minimize(cost, np.zeros(2), method="Nelder-Mead", options=options)
    if not best.success:
        raise AnalysisError(
            "The Pareto fit did not converge. Choose the exponential tail or another threshold."
        )
    log_scale, shape = (float(value) for value in best.x)
    # The expected information, which is finite for shapes above -1/2, and the prior's.
    held = max(shape, -0.45)
    information = count / (1 + 2 * held) * np.array([[1, 1 / (1 + held)], [1 / (1 + held), 2 / (1 + held)]])
    covariance = np.linalg.inv(information + np.diag([0, shape_std**-2])).astype(np.float64)
    return ParetoFit(
        threshold_m, count / observed_years, count, mean_m * np.exp(log_scale), shape, covariance
    )
