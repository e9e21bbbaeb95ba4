"""Independent storm peaks."""

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask, Times, argmax_by_group

STORM_H = 48.0
# Gauges read to the millimetre, so levels often tie with each other or with a threshold. Closer than this they count
# as equal, or the rounding error of a change of datum would decide between them.
TIE_DECIMALS = 9
TIE_M = 10.0**-TIE_DECIMALS


def storm_peaks(times: Times, values_m: Floats, threshold_m: float, separation_h: float = STORM_H) -> Ints:
    """Rows of the highest value in each storm; a storm ends after so long below the threshold."""
    rows = np.flatnonzero(values_m > threshold_m)
    hours = timebase.hours(times[rows])
    storms = np.cumsum(np.diff(hours, prepend=-np.inf) > separation_h, dtype=np.int64)
    return rows[argmax_by_group(values_m[rows], storms)]


def local_peaks(times: Times, values_m: Floats, separation_h: float = STORM_H) -> Ints:
    """Rows that nothing exceeds within so long on either side. They need no threshold."""
    hours = timebase.hours(times)
    rows = argmax_by_group(values_m, np.floor(hours / separation_h).astype(np.int64))
    starts = np.searchsorted(hours, hours[rows] - separation_h)
    ends = np.searchsorted(hours, hours[rows] + separation_h, "right")
    around_m = np.maximum.reduceat(np.r_[values_m, -np.inf], np.column_stack([starts, ends]).ravel())[::2]
    rows = rows[values_m[rows] >= around_m]
    return rows[np.diff(hours[rows], prepend=-np.inf) > separation_h]  # the first of equals


def block_peaks(
    times: Times, values_m: Floats, blocks: Ints, separation_h: float = STORM_H, is_used: Mask | bool = True
) -> Ints:
    """Each block's highest row, where a storm across the turn of a block counts for its higher side."""
    hours, values_m = timebase.hours(times), np.where(is_used, values_m, -np.inf)
    while True:
        peaks = argmax_by_group(values_m, blocks)
        peaks = peaks[np.isfinite(values_m[peaks])]
        shared = np.flatnonzero(np.diff(hours[peaks]) <= separation_h)
        if not len(shared):
            return peaks
        for pair in shared:
            higher, lower = sorted(peaks[pair : pair + 2], key=lambda row: -values_m[row])
            start = np.searchsorted(hours, hours[higher] - separation_h)
            near = slice(start, np.searchsorted(hours, hours[higher] + separation_h, "right"))
            values_m[near][blocks[near] == blocks[lower]] = -np.inf
