"""One event to a high water: the highest level of the tidal cycle, and the sea state at that time."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Times, argmax_by_group, nearest
from crestline.records.series import Series
from crestline.surge.residuals import Residuals
from crestline.tide.model import Base, TideModel
from crestline.tide.prediction import predict

SEMIDIURNAL_H = 12.4206
_LEAST_TIDE_TO_SURGE = 0.5  # in deviations; below it the predicted high waters mean little
_FARTHEST_WAVES_H = 1.5


@dataclass(frozen=True, eq=False)
class HighWaters:
    times: Times
    levels_m: Floats  # referred to the base year
    per_year: float


@dataclass(frozen=True, eq=False)
class Pairs:
    levels_m: Floats
    heights_m: Floats  # at the wall
    years: float  # the time that they stand for


def high_waters(residuals: Residuals, model: TideModel, base: Base) -> HighWaters:
    series = residuals.observed
    first, last = series.year_span
    hours = timebase.hours(series.times)
    if model.daily_std_m > _LEAST_TIDE_TO_SURGE * residuals.std_m:
        centres_h = timebase.hours(predict(model, first, last - first + 1).high_waters.times)
    else:
        centres_h = np.arange(hours[0], hours[-1] + SEMIDIURNAL_H, SEMIDIURNAL_H, dtype=np.float64)
    cycles = nearest(centres_h, hours)
    rows = argmax_by_group(series.values_m, cycles)
    # A cycle whose high water fell in a gap would offer a lower level in its place.
    closest = nearest(hours, centres_h[cycles[rows]])
    rows = rows[np.abs(hours[closest] - centres_h[cycles[rows]]) <= np.maximum(series.steps_h[closest], 1)]
    times = series.times[rows]
    per_year = timebase.HOURS_PER_YEAR / float(np.diff(centres_h).mean())
    return HighWaters(times, series.values_m[rows] + base.rise_since_m(times), per_year)


def pair(highs: HighWaters, waves: Series, factor: float) -> Pairs:
    hours, wave_hours = timebase.hours(highs.times), timebase.hours(waves.times)
    rows = nearest(wave_hours, hours)
    has_waves = np.abs(wave_hours[rows] - hours) <= np.maximum(waves.steps_h[rows] / 2, _FARTHEST_WAVES_H)
    years = float(has_waves.sum() / highs.per_year)
    return Pairs(highs.levels_m[has_waves], factor * waves.values_m[rows[has_waves]], years)
