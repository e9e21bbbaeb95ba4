"""Newton's method on many likelihoods at once. Its steps and its test of arrival are free of unit and datum."""

from dataclasses import dataclass

import numpy as np

from crestline.arrays import Floats, Ints, Mask
from crestline.extremes.likelihood import Likelihood

_MOST_STEPS = 60
_MOST_HALVINGS = 20
_CLOSE_ENOUGH = 1e-10  # the squared distance still to go, in standard errors
_LOST_IN_ROUNDING = 1e-6
_FLAT = 1e-11  # curvature, relative to that along each coefficient alone


@dataclass(frozen=True, eq=False)
class Optima:
    """A row for each start."""

    coefficients: Floats
    costs: Floats
    converged: Mask  # on a true minimum, and not on the edge of what is possible


@dataclass(frozen=True, eq=False)
class Optimum:
    likelihood: Likelihood
    coefficients: Floats
    cost: float  # the negative log-likelihood
    covariance: Floats  # from the observed information


def minimise(likelihood: Likelihood, starts: Floats) -> Optima:
    found = Optima(starts.astype(np.float64), likelihood.cost(starts), np.zeros(len(starts), bool))
    rows = np.flatnonzero(np.isfinite(found.costs))
    for _ in range(_MOST_STEPS):
        if not len(rows):
            break
        steps, distances, is_bowl = _steps(*likelihood.of_rows(rows).derivatives(found.coefficients[rows]))
        found.converged[rows] = is_bowl & (distances < _LOST_IN_ROUNDING)
        is_far = distances > _CLOSE_ENOUGH
        rows = _advance(likelihood, found, rows[is_far], steps[is_far])
    return found


def best_of(likelihood: Likelihood, starts: Floats) -> Optimum | None:
    """The lowest minimum that these starts reach; None if none converges."""
    found = minimise(likelihood, starts)
    if not found.converged.any():
        return None
    row = int(np.argmin(np.where(found.converged, found.costs, np.inf)))
    scaled, units = _scaled(likelihood.derivatives(found.coefficients[row : row + 1])[1])
    covariance = np.linalg.inv(scaled[0]) * np.outer(units[0], units[0])
    return Optimum(likelihood, found.coefficients[row], float(found.costs[row]), covariance)


def _scaled(hessians: Floats) -> tuple[Floats, Floats]:
    units = 1 / np.sqrt(np.maximum(np.abs(np.diagonal(hessians, axis1=1, axis2=2)), 1e-100))
    return hessians * units[:, None] * units[..., None], units


def _steps(gradients: Floats, hessians: Floats) -> tuple[Floats, Floats, Mask]:
    """Downhill even on a saddle, as each curvature is taken by its size."""
    scaled, units = _scaled(hessians)
    curvatures, axes = np.linalg.eigh(scaled)
    slopes = ((gradients * units)[:, None] @ axes)[:, 0]
    along = slopes / np.maximum(np.abs(curvatures), _FLAT)
    return -units * (axes @ along[..., None])[..., 0], (slopes * along).sum(axis=1), curvatures[:, 0] > _FLAT


def _advance(likelihood: Likelihood, found: Optima, rows: Ints, steps: Floats) -> Ints:
    """Takes each step, halved until it lowers the cost. Gives the rows that moved."""
    waiting = np.arange(len(rows))
    for halvings in range(_MOST_HALVINGS):
        if not len(waiting):
            break
        trying = rows[waiting]
        trials = found.coefficients[trying] + steps[waiting] / 2**halvings
        costs = likelihood.of_rows(trying).cost(trials)
        is_better = costs < found.costs[trying]
        found.coefficients[trying[is_better]] = trials[is_better]
        found.costs[trying[is_better]] = costs[is_better]
        waiting = waiting[~is_better]
    return np.delete(rows, waiting)
