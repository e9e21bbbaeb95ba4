"""Array types, and the few array operations that several layers share."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
Times = NDArray[np.datetime64]  # whole seconds, UTC
Element = TypeVar("Element", bound=np.generic)


def nearest(sorted_values: Floats, targets: Floats) -> Ints:
    """Index of the value closest to each target."""
    midpoints = (sorted_values[1:] + sorted_values[:-1]) / 2
    return np.searchsorted(midpoints, targets).astype(np.int64)


def taken(values: NDArray[Element], rows: Ints) -> NDArray[Element]:
    """The values at distinct rows. If that is all of them in order, they are shared and not copied."""
    return values if len(rows) == len(values) and (rows[1:] > rows[:-1]).all() else values[rows]


def numbered(values: Ints) -> tuple[Ints, Ints]:
    """The distinct values in order, and each value's place among them: `np.unique`, mostly without its sort."""
    if not len(values) or (span := int(values.max()) - (least := int(values.min()))) > 16 * len(values):
        return np.unique(values, return_inverse=True)
    offsets, is_present = values - least, np.zeros(span + 1, bool)
    is_present[offsets] = True
    distinct, places = np.flatnonzero(is_present), np.empty(span + 1, np.int64)
    places[distinct] = np.arange(len(distinct))
    return distinct + least, places[offsets]


def argmax_by_group(values: Floats, groups: Ints) -> Ints:
    """Index of the largest value in each run of equal group numbers."""
    if not len(values):
        return np.empty(0, np.int64)
    starts = np.flatnonzero(np.r_[True, groups[1:] != groups[:-1]])
    lengths = np.diff(starts, append=len(values))
    winners = np.flatnonzero(values == np.repeat(np.maximum.reduceat(values, starts), lengths))
    runs = np.searchsorted(starts, winners, "right")
    return winners[np.r_[True, runs[1:] > runs[:-1]]]


def weighted_quantiles(values: Floats, weights: Floats, shares: Floats) -> Floats:
    order = np.argsort(values)
    below = np.cumsum(weights[order]) - weights[order] / 2
    return np.asarray(np.interp(shares * weights.sum(), below, values[order]))


def extrapolated(x: Floats, known_x: Floats, known_y: Floats) -> Floats:
    """Linear interpolation, with the first and last segments continued."""
    right = np.clip(np.searchsorted(known_x, x), 1, len(known_x) - 1)
    share = (x - known_x[right - 1]) / (known_x[right] - known_x[right - 1])
    return np.asarray(known_y[right - 1] + share * (known_y[right] - known_y[right - 1]))


def finite_or_none(values: Floats) -> list[float | None]:
    return [value if np.isfinite(value) else None for value in values.tolist()]
