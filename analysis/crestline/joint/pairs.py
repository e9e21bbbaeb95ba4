"""One event to a high water: the highest level of the tidal cycle, and the sea state at that time."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Times, nearest, weighted_quantiles
from crestline.extremes.curve import ReturnCurve
from crestline.records.series import Series
from crestline.surge.residuals import Residuals
from crestline.surge.skew import Cycles, SkewSurges
from crestline.tide.model import Base

LEAST_PAIRS = 350  # half a year of tides
FARTHEST_WAVES_H = 1.5
_HIGH_WAVES = 1 - (np.arange(100) + 0.5) / 2000  # through the top 5%


@dataclass(frozen=True, eq=False)
class HighWaters:
    skew: SkewSurges
    levels_m: Floats  # referred to the base year


@dataclass(frozen=True, eq=False)
class Pairs:
    times: Times
    levels_m: Floats
    surges_m: Floats
    heights_m: Floats
    rows: Ints  # of the wave series
    years: float  # the time that they stand for
    gain: float  # high waves at high water over those at any state of the tide


@dataclass(frozen=True)
class Move:
    """From a record's levels to typed ones; by default, none."""

    from_m: float = 0.0
    to_m: float = 0.0
    scale: float = 1.0

    def __call__(self, levels_m: Floats) -> Floats:
        return self.to_m + self.scale * (levels_m - self.from_m)


def high_waters(residuals: Residuals, cycles: Cycles, skew: SkewSurges, base: Base) -> HighWaters:
    return HighWaters(skew, residuals.observed.values_m[cycles.highest] + base.rise_since_m(skew.times))


def move_onto(own: ReturnCurve, typed: ReturnCurve) -> Move:
    """Our own rule for a record beside typed levels, which may be for another place or datum.

    The yearly levels are matched. Where the typed levels are the flatter, as at a place with less tide, the high
    waters close up below that level in proportion; they never spread, which would lower them.
    """
    years = np.array([1.0, 100.0])
    own_m, typed_m = own.at_intervals(years), typed.at_intervals(years)
    scale = np.clip(np.ptp(typed_m) / max(np.ptp(own_m), 1e-3), 0.1, 1)
    return Move(float(own_m[0]), float(typed_m[0]), float(scale))


def moved(highs: HighWaters, move: Move) -> HighWaters:
    return HighWaters(highs.skew, move(highs.levels_m))


def pair(highs: HighWaters, waves: Series) -> Pairs | None:
    """None where they are too few to use."""
    skew = highs.skew
    hours, wave_hours = timebase.hours(skew.times), timebase.hours(waves.times)
    rows = nearest(wave_hours, hours)
    met = np.abs(wave_hours[rows] - hours) <= np.maximum(waves.steps_h[rows] / 2, FARTHEST_WAVES_H)
    if met.sum() < LEAST_PAIRS or not (heights_m := waves.values_m[rows[met]]).any():
        return None
    years, gain = (
        float(met.sum() / skew.per_year),
        _high_water_gain(hours[met], heights_m, waves, skew.per_year),
    )
    return Pairs(skew.times[met], highs.levels_m[met], skew.surges_m[met], heights_m, rows[met], years, gain)


def _high_water_gain(hours: Floats, heights_m: Floats, waves: Series, per_year: float) -> float:
    """Over the same cycles. A buoy behind banks, or in a tidal stream, sees higher waves at high water."""
    wave_hours = timebase.hours(waves.times)
    rows = np.abs(hours[nearest(hours, wave_hours)] - wave_hours) <= timebase.HOURS_PER_YEAR / per_year / 2
    at_any_time_m = weighted_quantiles(waves.values_m[rows], waves.steps_h[rows], _HIGH_WAVES)
    at_high_water_m = weighted_quantiles(heights_m, np.ones(len(heights_m)), _HIGH_WAVES)
    return float(at_high_water_m.sum() / at_any_time_m.sum()) if at_any_time_m.any() else 1.0
