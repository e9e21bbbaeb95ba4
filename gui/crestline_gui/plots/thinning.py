"""Thinning a long series to the screen. pyqtgraph's own way lets one gap blank a whole stretch."""

import numpy as np

from crestline.arrays import Floats


def thinned(x: Floats, y: Floats, left: float, right: float, columns: int) -> tuple[Floats, Floats]:
    """The lowest and highest value in each column of pixels; NaN only where a column has nothing else."""
    first, last = np.searchsorted(x, [left, right])
    rows = slice(max(first - 1, 0), last + 1)
    x, y = x[rows], y[rows]
    if len(x) <= 2 * columns:
        return x, y
    edges = np.linspace(max(left, x[0]), min(right, x[-1]), columns + 1)
    starts = np.unique(np.r_[0, np.searchsorted(x, edges).clip(max=len(x) - 1)])
    extremes = np.column_stack([np.fmin.reduceat(y, starts), np.fmax.reduceat(y, starts)])
    return np.repeat(x[starts], 2), extremes.ravel()
