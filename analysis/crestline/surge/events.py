"""Surges as events, each a steady height for a time (Walden's form of Tayfun, as Alcock 1984 gives it)."""

from dataclasses import replace

import numpy as np

from crestline import timebase
from crestline.arrays import argmax_by_group, nearest
from crestline.errors import AnalysisError
from crestline.surge.residuals import Residuals
from crestline.surge.sample import Sample, dated
from crestline.text import Text

LONGEST_H = 13  # any longer event meets a high water anyway
_LEAST_M = 0.05
_LEAST_EVENTS = 10


def surge_events(residuals: Residuals) -> Sample:
    """The surges of Alcock 1984, eqs. 19 and 20. Each is classed by its duration in hours, less one."""
    recorded_h = timebase.hours(residuals.observed.times)
    hours = np.arange(recorded_h[0], recorded_h[-1] + 0.5, dtype=np.float64)
    closest = nearest(recorded_h, hours)
    is_observed = np.abs(recorded_h[closest] - hours) <= np.maximum(residuals.weights_h[closest], 1) / 2
    values_m = np.interp(hours, recorded_h, residuals.values_m)
    rows = np.flatnonzero(is_observed & (values_m > _LEAST_M))
    events = np.cumsum(np.diff(rows, prepend=-2) > 1, dtype=np.int64) - 1
    lengths = np.bincount(events)
    if len(lengths) < _LEAST_EVENTS:
        raise AnalysisError(
            Text(
                "The residuals pass {surge_m:m} only {count} times, and surge events need {least}. "
                "Use another method.",
                surge_m=_LEAST_M,
                count=len(lengths),
                least=_LEAST_EVENTS,
            )
        )
    durations = np.minimum(lengths, LONGEST_H)[events]
    starts, totals_m = np.arange(len(rows)), np.r_[0.0, np.cumsum(values_m[rows])]
    # A window that would run past the end of its event is cut short, and so is never the highest.
    ends = np.minimum(starts + durations, np.cumsum(lengths)[events])
    means_m = (totals_m[ends] - totals_m[starts]) / durations
    best = argmax_by_group(means_m, events)
    sample = dated(timebase.from_hours(hours[rows[best]]), means_m[best], 1.0, durations[best] - 1)
    return replace(sample, record_times=residuals.observed.times).evened(residuals.month_weights)
