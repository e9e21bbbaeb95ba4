"""Sudden, lasting changes of level, as when a gauge is moved or two datums are mixed."""

from dataclasses import replace

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, numbered
from crestline.running import median_before
from crestline.screening.suspect import Suspect, clusters, robust_std
from crestline.surge.residuals import Residuals, put_back
from crestline.text import Text
from crestline.tide.model import TideModel

_DAYS = 30  # compared on either side: longer than a stormy spell, and shorter than a season
_LEAST_DAYS = 8
_LEAST_M = 0.1
_LASTING_SIGMAS = 2.5
_SUDDEN_SIGMAS = 5.0
_ACROSS_GAP_SIGMAS = 6.0  # higher, since a gap hides whether the change was sudden
_LONGEST_GAP_H = 24 * 90


def datum_steps(residuals: Residuals, model: TideModel) -> list[Suspect]:
    """Each runs on to the step that undoes it, or else to the end of the record."""
    # In a short record the long-period constituents bend to follow a step, and would hide how long it lasts.
    residuals = put_back(
        residuals, model, {each.name for each in model.constituents if each not in model.daily}
    )
    series = residuals.observed
    hours = timebase.hours(series.times)
    _, day = numbered(timebase.seconds(series.times) // 86_400)
    if day[-1] < 3 * _LEAST_DAYS:
        return []
    daily_m = np.bincount(day, residuals.values_m) / np.bincount(day)
    lasting_m, soon_m = _change_m(daily_m, _DAYS), _change_m(daily_m, _LEAST_DAYS)[day]
    usual_m, lasting_m = robust_std(lasting_m[_LEAST_DAYS:-_LEAST_DAYS]), lasting_m[day]
    jumps_m = np.diff(residuals.values_m, prepend=residuals.values_m[0])
    # Its neighbours show what the sea was doing anyway, and whether the jump is half of a spike.
    sharp_m = jumps_m - (np.roll(jumps_m, 1) + np.roll(jumps_m, -1)) / 2
    held_m = np.roll(residuals.values_m, -2) - np.roll(residuals.values_m, 3)
    is_step = np.abs(sharp_m) > max(_SUDDEN_SIGMAS * robust_std(sharp_m), _LEAST_M)
    is_step &= np.abs(lasting_m) > max(_LASTING_SIGMAS * usual_m, _LEAST_M)
    for change_m, least, most in (
        (lasting_m, 0.55, 1.6),
        (soon_m, 0.3, 2),
        (held_m, 0.4, 2),
        (sharp_m, 0.6, 1.4),
    ):
        is_step &= (change_m * jumps_m > least * jumps_m**2) & (change_m * jumps_m < most * jumps_m**2)
    gaps_h = np.diff(hours, prepend=hours[0])
    after_gaps = series.before_gaps[gaps_h[series.before_gaps + 1] > 6] + 1
    # Over a season or more the sea itself may have moved that far.
    least_m = _ACROSS_GAP_SIGMAS * usual_m * np.where(gaps_h[after_gaps] > _LONGEST_GAP_H, 1.5, 1)
    is_step[after_gaps] = np.abs(lasting_m[after_gaps]) > np.maximum(least_m, _LEAST_M)
    jumps_m[after_gaps] = lasting_m[after_gaps]
    rows = np.array(
        [each[np.argmax(np.abs(jumps_m[each]))] for each in clusters(is_step, hours, 24 * _LEAST_DAYS)],
        np.int64,
    )
    return _suspects(residuals, rows, jumps_m[rows])


def _change_m(daily_m: Floats, days: int) -> Floats:
    """For each day with data, the median of so many days after it less that of so many before."""
    before_m, after_m = (median_before(each, days, _LEAST_DAYS) for each in (daily_m, daily_m[::-1]))
    return np.nan_to_num(after_m[::-1] - before_m)


def _suspects(residuals: Residuals, rows: Ints, jumps_m: Floats) -> list[Suspect]:
    times = residuals.observed.times
    found: list[Suspect] = []
    for row, jump_m in zip(rows, jumps_m.tolist(), strict=True):
        if found and found[-1].end == times[-1] and abs(jump_m + found[-1].size_m) < 0.35 * abs(jump_m):
            finding = _finding(found[-1].size_m, f"returns at {timebase.readable(times[row])}")
            found[-1] = replace(
                found[-1],
                end=times[row - 1],
                finding=finding,
                correction=round((jump_m - found[-1].size_m) / 2, 2),
            )
            continue
        finding = _finding(jump_m, "stays there for the weeks that follow")
        found.append(
            Suspect("step", times[row], times[-1], times[row], jump_m, finding, correction=round(-jump_m, 2))
        )
    return found


def _finding(jump_m: float, outcome: str) -> Text:
    return Text(
        "the level {sense} by {step_m:m} at once, and {outcome}.",
        sense="rises" if jump_m > 0 else "falls",
        step_m=abs(jump_m),
        outcome=outcome,
    )
