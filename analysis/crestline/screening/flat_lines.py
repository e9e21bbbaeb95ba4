"""Stretches of one value, as from a stuck float or a filled gap."""

import numpy as np

from crestline import timebase
from crestline.arrays import Floats
from crestline.records.series import Series
from crestline.screening.suspect import Suspect, clusters
from crestline.units import metres

_WITH_TIDE_H = 6.0
_CERTAIN_H = 24.0  # a gauge that dries at low water is flat for less than a tide
_WITHOUT_TIDE_H = 48.0
_MISSED_TIDE_M = 0.3
_LEAST_CLIPPED = 5


def flat_lines(series: Series, tide_m: Floats | None = None) -> list[Suspect]:
    starts = np.flatnonzero(np.diff(series.values_m, prepend=np.nan) != 0)
    lengths_h, stops = np.add.reduceat(series.steps_h, starts), np.r_[starts[1:], len(series.times)]
    found = []
    for run in np.flatnonzero((lengths_h >= _WITH_TIDE_H) & (stops - starts >= 5)):
        rows = slice(starts[run], stops[run])
        missed_m = 0.0 if tide_m is None else float(np.ptp(tide_m[rows]))
        has_tide = missed_m > _MISSED_TIDE_M
        if has_tide or lengths_h[run] >= _WITHOUT_TIDE_H:
            reason = f"The value does not change for {timebase.duration(lengths_h[run])}"
            reason += f", while the tide moves through {metres(missed_m)}." if has_tide else "."
            first, middle, last = series.times[[rows.start, (rows.start + rows.stop) // 2, rows.stop - 1]]
            found.append(
                Suspect(
                    "flat",
                    first,
                    last,
                    middle,
                    missed_m / 2,
                    reason,
                    bool(has_tide and lengths_h[run] >= _CERTAIN_H),
                )
            )
    return found


def clipping(series: Series, sign: int) -> list[str]:
    """A gauge at the end of its range gives one value for every peak beyond it, each too briefly for a flat line."""
    values_m = sign * series.values_m
    top_m = values_m.max()
    is_top = values_m == top_m
    occasions = len(clusters(is_top, timebase.hours(series.times), _WITH_TIDE_H))
    # Real extremes thin out, so the last value is rarer than those just short of it.
    lesser_counts = np.unique(values_m[values_m >= np.quantile(values_m, 0.8)], return_counts=True)[1][-4:-1]
    if occasions < _LEAST_CLIPPED or is_top.sum() <= 2 * lesser_counts.max(initial=0):
        return []
    return [
        f"The record reaches {metres(sign * top_m)} on {occasions:,} occasions and never goes "
        f"{'higher' if sign > 0 else 'lower'}, as when a gauge {'runs out of range' if sign > 0 else 'dries'}. "
        f"If so, the {'highest' if sign > 0 else 'lowest'} values are lost and the extremes fall short."
    ]
