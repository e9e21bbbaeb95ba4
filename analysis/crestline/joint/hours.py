"""The sea hour by hour while levels and waves were recorded together, and its division into storms."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask, Times, argmax_by_group, nearest
from crestline.joint.copulas import exceedances
from crestline.joint.events import Events, States
from crestline.joint.pairs import FARTHEST_WAVES_H, Move
from crestline.surge.residuals import Residuals
from crestline.tide.model import Base
from crestline.waves.climate import SeaStates
from crestline.waves.spread import sustained

STORM_REACH_H = 48  # to either side of its peak
_LONGEST_BRIDGED_H = 6.5


@dataclass(frozen=True, eq=False)
class Hours:
    """Heights and periods are means over three hours, which is as long as a sea must last to overtop."""

    times: Times
    states: States  # with levels as of the base year
    tides_m: Floats  # about the mean
    recorded_m: Floats  # the levels as they were
    peaks_m: Floats  # the highest single Hs of each hour, which is what extreme heights are fitted to
    step_h: float
    tide_scale: float = 1.0

    @property
    def years(self) -> float:
        return len(self.times) * self.step_h / timebase.HOURS_PER_YEAR

    @property
    def surges_m(self) -> Floats:
        """With the mean level in them."""
        return self.states.levels_m - self.tides_m


@dataclass(frozen=True, eq=False)
class Catalogue:
    """Every hour belongs to one storm, however slight. Each row is one storm, with its peak in the middle."""

    hours: Hours
    rows: Ints  # of the hours; the peak's stands in wherever the storm has none
    is_own: Mask

    @property
    def per_year(self) -> float:
        return len(self.rows) / self.hours.years


def simultaneous(residuals: Residuals, base: Base, sea: SeaStates, move: Move) -> Hours:
    series, waves = residuals.observed, sea.series
    hours, wave_hours = timebase.hours(series.times), timebase.hours(waves.times)
    rows = argmax_by_group(series.values_m, np.floor(hours + 0.5).astype(np.int64))
    after = np.minimum(np.searchsorted(wave_hours, hours[rows]), len(wave_hours) - 1)
    is_bridged = (hours[rows] <= wave_hours[after]) & (after > 0)
    is_bridged &= wave_hours[after] - wave_hours[after - 1] <= np.minimum(
        1.1 * waves.steps_h[after], _LONGEST_BRIDGED_H
    )
    rows = rows[
        is_bridged | (np.abs(wave_hours[nearest(wave_hours, hours[rows])] - hours[rows]) <= FARTHEST_WAVES_H)
    ]
    hours, closest = hours[rows], nearest(wave_hours, hours[rows])
    heights_m, stretches = sustained(sea)

    def at_levels(values: Floats) -> Floats:
        return np.asarray(np.interp(hours, wave_hours, values))

    # A reading between two hours must not be lost to the peaks.
    peaks_m = at_levels(waves.values_m)
    own_hour = nearest(hours, wave_hours)
    is_paired = np.abs(hours[own_hour] - wave_hours) <= 1
    np.maximum.at(peaks_m, own_hour[is_paired], waves.values_m[is_paired])
    recorded_m = series.values_m[rows]
    states = States(
        move(recorded_m + base.rise_since_m(series.times[rows])),
        at_levels(heights_m),
        None if stretches is None else np.array([at_levels(each) for each in stretches]),
        None if sea.directions_deg is None else sea.directions_deg[closest],
    )
    tides_m, step_h = move.scale * residuals.tide_m[rows], max(series.step_h, 1.0)
    return Hours(series.times[rows], states, tides_m, move(recorded_m), peaks_m, step_h, move.scale)


def catalogue(hours: Hours) -> Catalogue:
    """The rarest surge or wave takes the two days on either side of it, then the rarest that is left, and so on."""
    surges_m = np.round(hours.surges_m - np.median(hours.surges_m), 6)  # so that a datum shift breaks no tie
    rarities = np.minimum(exceedances(hours.peaks_m), exceedances(surges_m))
    slots = np.floor(timebase.hours(hours.times) + 0.5).astype(np.int64)
    slots += STORM_REACH_H - slots[0]
    row_at = np.full(slots[-1] + STORM_REACH_H + 1, -1)
    row_at[slots] = np.arange(len(slots))
    is_free, storms = row_at >= 0, []
    for slot in slots[np.argsort(rarities, kind="stable")].tolist():
        if is_free[slot]:
            around = slice(slot - STORM_REACH_H, slot + STORM_REACH_H + 1)
            storms.append(np.where(is_free[around], row_at[around], -1))
            is_free[around] = False
    rows = np.array(storms)
    return Catalogue(hours, np.where(rows < 0, rows[:, [STORM_REACH_H]], rows), rows >= 0)


def counted(storms: Catalogue) -> Events:
    """What the record itself brought."""
    years = storms.hours.years
    states = storms.hours.states.as_storms(storms.rows, storms.is_own, storms.hours.step_h)
    return Events(states, np.full(len(storms.rows), 1 / years), reach_years=years)
