"""Independent storm peaks."""

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Times, argmax_by_group

STORM_H = 48.0


def storm_peaks(times: Times, values_m: Floats, threshold_m: float, separation_h: float = STORM_H) -> Ints:
    """Rows of the highest value in each storm; a storm ends after so long below the threshold."""
    rows = np.flatnonzero(values_m > threshold_m)
    hours = timebase.hours(times[rows])
    storms = np.cumsum(np.diff(hours, prepend=-np.inf) > separation_h, dtype=np.int64)
    return rows[argmax_by_group(values_m[rows], storms)]
