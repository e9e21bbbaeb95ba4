"""Tidal datums, from the prediction."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Times, argmax_by_group
from crestline.tide.prediction import Prediction, TurningPoints

_LUNAR_DAY_H = 24.8412
_SPRING_CYCLE_H = 14.7653 * 24


@dataclass(frozen=True)
class Datum:
    name: str
    meaning: str
    level_m: float


def datums(prediction: Prediction, mean_level_m: float) -> tuple[Datum, ...]:
    highs = prediction.high_waters
    lows = TurningPoints(prediction.low_waters.times, -prediction.low_waters.heights_m)
    heights_m = (
        ("HAT", "Highest astronomical tide", highs.heights_m.max()),
        ("MHWS", "Mean high water springs", _springs_m(highs)),
        ("MHHW", "Mean higher high water", _mean_highest_m(highs.times, highs.heights_m, _LUNAR_DAY_H)),
        ("MHW", "Mean high water", highs.heights_m.mean()),
        ("MSL", "Mean sea level", 0.0),
        ("MLW", "Mean low water", -lows.heights_m.mean()),
        ("MLLW", "Mean lower low water", -_mean_highest_m(lows.times, lows.heights_m, _LUNAR_DAY_H)),
        ("MLWS", "Mean low water springs", -_springs_m(lows)),
        ("LAT", "Lowest astronomical tide", -lows.heights_m.max()),
    )
    found = (Datum(name, meaning, mean_level_m + float(height_m)) for name, meaning, height_m in heights_m)
    return tuple(sorted(found, key=lambda datum: -datum.level_m))


def _springs_m(points: TurningPoints) -> float:
    """The highest two successive tides of each fortnight, averaged."""
    pairs_m = (points.heights_m[1:] + points.heights_m[:-1]) / 2
    return _mean_highest_m(points.times[1:], pairs_m, _SPRING_CYCLE_H)


def _mean_highest_m(times: Times, heights_m: Floats, window_h: float) -> float:
    hours = timebase.hours(times)
    # Windows that open at the height of a cycle would count one peak twice, so they open half a cycle off it.
    peak_turns = np.angle(np.sum((heights_m - heights_m.mean()) * np.exp(2j * np.pi * hours / window_h)))
    windows = np.floor(hours / window_h - peak_turns / (2 * np.pi) + 0.5).astype(np.int64)
    return float(heights_m[argmax_by_group(heights_m, windows)][1:-1].mean())
