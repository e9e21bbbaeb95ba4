"""Thinning a long series to the screen. pyqtgraph's own way lets one gap blank a whole stretch."""

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints
from crestline_gui.plots.figure import Trace


def thinned(trace: Trace, left: float, right: float, columns: int) -> tuple[Floats, Floats]:
    """The lowest and highest value in each column of pixels; NaN only where a column has nothing but a gap."""
    seconds = timebase.seconds(trace.times)
    first, last = _rows_from(seconds, np.array([left, right]))
    rows = slice(max(first - 1, 0), last + 1)
    seconds, y = seconds[rows], trace.y_at(rows)
    start, end = seconds[[0, -1]] / 3600
    gaps_x = trace.gaps_x[(trace.gaps_x > start) & (trace.gaps_x < end)]
    if len(y) > 2 * columns:
        edges = np.linspace(max(left, start), min(right, end), columns + 1)
        bounds = np.r_[0, _rows_from(seconds, edges), len(y)]
        gaps_x = gaps_x[np.diff(bounds)[np.searchsorted(edges, gaps_x, "right")] == 0]
        starts = np.unique(bounds.clip(max=len(y) - 1))
        seconds = np.repeat(seconds[starts], 2)
        y = np.column_stack([np.fmin.reduceat(y, starts), np.fmax.reduceat(y, starts)]).ravel()
    x = seconds / 3600
    places = np.searchsorted(x, gaps_x)
    return np.insert(x, places, gaps_x), np.insert(y, places, np.nan)


def _rows_from(seconds: Ints, hours: Floats) -> Ints:
    """Sought as whole seconds, or NumPy would first convert every time."""
    return np.asarray(np.searchsorted(seconds, np.rint(3600 * hours.clip(-1e14, 1e14)).astype(np.int64)))
