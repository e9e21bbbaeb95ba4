"""One value to a tidal cycle: its highest level, and how far that stands above the predicted high water."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Times, argmax_by_group, nearest
from crestline.extremes.peaks import TIE_M
from crestline.surge.residuals import Residuals
from crestline.tide.model import TideModel
from crestline.tide.prediction import Prediction, TurningPoints, high_water_times

SEMIDIURNAL_H = 12.4206
_LEAST_TIDE_TO_SURGE = 0.5  # in deviations; below it the predicted high waters mean little
_HIGH_LEVELS_A_YEAR, _LEAST_HIGH_LEVELS = 2, 6  # for the extremal index


@dataclass(frozen=True, eq=False)
class Cycles:
    """Rows of the record, one in each array for each cycle whose high water was observed."""

    highest: Ints  # of the observed level
    high_water: Ints  # of the predicted level
    per_year: float
    is_tidal: bool  # if not, the cycles are equal windows


@dataclass(frozen=True, eq=False)
class SkewSurges:
    times: Times  # of the highest level
    tide_m: Floats  # the predicted high water, about the mean
    surges_m: Floats
    per_year: float


def find_cycles(residuals: Residuals, model: TideModel) -> Cycles:
    series = residuals.observed
    hours = timebase.hours(series.times)
    is_tidal = model.daily_std_m > _LEAST_TIDE_TO_SURGE * residuals.std_m
    if is_tidal:
        centres_h = timebase.hours(high_water_times(model, *series.year_span))
    else:
        centres_h = np.arange(hours[0], hours[-1] + SEMIDIURNAL_H, SEMIDIURNAL_H, dtype=np.float64)
    cycles = nearest(centres_h, hours)
    highest, high_water = (argmax_by_group(each, cycles) for each in (series.values_m, residuals.tide_m))
    # A cycle whose high water fell in a gap would offer a lower level in its place.
    due_h = centres_h[cycles[highest]]
    closest = nearest(hours, due_h)
    seen = np.abs(hours[closest] - due_h) <= np.maximum(series.steps_h[closest], 1)
    per_year = timebase.HOURS_PER_YEAR / float(np.diff(centres_h).mean())
    return Cycles(highest[seen], high_water[seen], per_year, is_tidal)


def skew_surges(residuals: Residuals, cycles: Cycles) -> SkewSurges:
    """The tide is read at the record's own times, so that a peak missed between samples is missed in both."""
    tide_m = residuals.tide_m[cycles.high_water]
    highest_m = residuals.tide_m[cycles.highest] + residuals.values_m[cycles.highest]
    return SkewSurges(residuals.observed.times[cycles.highest], tide_m, highest_m - tide_m, cycles.per_year)


def predicted_highs(prediction: Prediction, is_tidal: bool) -> TurningPoints:
    """One for each cycle, with the cycles marked out as they are in the record."""
    if is_tidal:
        return prediction.high_waters
    windows = (timebase.hours(prediction.times) // SEMIDIURNAL_H).astype(np.int64)
    rows = argmax_by_group(prediction.heights_m, windows)
    return TurningPoints(prediction.times[rows], prediction.heights_m[rows])


def extremal_index(levels_m: Floats, years: float) -> float:
    """1 over the mean size of a cluster of very high waters: the intervals estimator of Ferro and Segers 2003.

    Those that tie with the least of them count too.
    """
    count = max(round(_HIGH_LEVELS_A_YEAR * years), _LEAST_HIGH_LEVELS)
    least_m = np.sort(levels_m)[-count:][0]
    gaps = np.diff(np.flatnonzero(levels_m > least_m - TIE_M)).astype(np.float64)
    first, second = (gaps, gaps) if gaps.max() <= 2 else (gaps - 1, gaps - 2)
    return min(1.0, float(2 * first.sum() ** 2 / (len(gaps) * (first @ second))))
