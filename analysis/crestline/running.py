"""Running medians and maxima. SciPy and pandas have them, but take longer to load than these take to run."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from crestline.arrays import Element, Floats

_CHUNK_ROWS = 32_768


def running_median(values: NDArray[Element], size: int) -> NDArray[Element]:
    """Over an odd number of values centred on each, with the series mirrored at its ends."""
    padded = np.pad(values, size // 2, "reflect")
    if size == 5:
        return _median_of_five(*(padded[start : start + len(values)] for start in range(5)))
    # Only a window that holds a change needs sorting, and a record's intervals seldom change.
    rows = np.flatnonzero(_over_windows(np.logical_or, padded[1:] != padded[:-1], size - 1))
    windows, medians = sliding_window_view(padded, size), values.copy()
    for start in range(0, len(rows), _CHUNK_ROWS):
        chunk = rows[start : start + _CHUNK_ROWS]
        medians[chunk] = np.sort(windows[chunk])[:, size // 2]
    return medians


def median_before(values: Floats, size: int, least: int) -> Floats:
    """Of up to `size` values before each; NaN where there are fewer than `least`."""
    ordered = np.sort(sliding_window_view(np.r_[np.full(size, np.inf), values[:-1]], size))
    rows = np.arange(len(values))
    counts = np.minimum(rows, size)
    return np.where(
        counts >= least, (ordered[rows, (counts - 1) // 2] + ordered[rows, counts // 2]) / 2, np.nan
    )


def running_maximum(values: Floats, reach: int) -> Floats:
    """Of each value and so many on either side."""
    return _over_windows(np.maximum, np.pad(values, reach, "edge"), 2 * reach + 1)


def _over_windows(combine: np.ufunc, values: NDArray[Element], size: int) -> NDArray[Element]:
    """For each whole window. They double in length, so `combine` must not mind meeting a value twice."""
    covered = 1
    while covered < size:
        step = min(covered, size - covered)
        values, covered = combine(values[:-step], values[step:]), covered + step
    return values


def _median_of_five(*five: NDArray[Element]) -> NDArray[Element]:
    """The least and the greatest of any four cannot be the median, which leaves three."""
    a, b, c, d, e = five
    one = np.maximum(np.minimum(a, b), np.minimum(c, d))
    other = np.minimum(np.maximum(a, b), np.maximum(c, d))
    return np.asarray(np.clip(e, np.minimum(one, other), np.maximum(one, other)))
