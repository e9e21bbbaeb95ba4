"""Signs that the residuals hold a gauge's faults as well as weather. Nothing is removed."""

import numpy as np

from crestline import timebase
from crestline.surge.residuals import Residuals
from crestline.units import counted, listed, metres

_QUIETEST_SEA_M = 0.02
_SPIKE_SIGMAS = 4.0
_CLOCK_ERROR_H = 0.3
_FLAT_H = 24.0


def suspected_faults(residuals: Residuals) -> tuple[str, ...]:
    found = (check(residuals) for check in (_no_weather, _spikes, _flat_lines, _clock_errors))
    return tuple(caution for caution in found if caution)


def _no_weather(residuals: Residuals) -> str | None:
    if residuals.std_m >= _QUIETEST_SEA_M:
        return None
    return (
        f"The residuals have a standard deviation of only {metres(residuals.std_m, 3)}. "
        "Check the unit, and that the file holds measured levels and not predicted ones."
    )


def _spikes(residuals: Residuals) -> str | None:
    """A storm lifts the neighbouring values too."""
    values_m = residuals.values_m
    rise_m = values_m[1:-1] - np.maximum(values_m[:-2], values_m[2:])
    is_spike = (rise_m > _SPIKE_SIGMAS * residuals.std_m) & (rise_m > 0.6 * values_m[1:-1])
    rows = np.flatnonzero(is_spike & (values_m[1:-1] > _SPIKE_SIGMAS * residuals.std_m)) + 1
    if not len(rows):
        return None
    worst = rows[np.argmax(values_m[rows])]
    return (
        f"The residuals have {counted(len(rows), 'lone spike')}, up to {metres(values_m[worst])} at "
        f"{timebase.readable(residuals.observed.times[worst])}. A gauge fault in the tail raises every "
        "extreme level: check, and remove it from the file or choose other years."
    )


def _flat_lines(residuals: Residuals) -> str | None:
    observed = residuals.observed
    starts = np.flatnonzero(np.diff(observed.values_m, prepend=np.nan) != 0)
    lengths_h = np.add.reduceat(observed.steps_h, starts)
    longest = int(np.argmax(lengths_h))
    if lengths_h[longest] < _FLAT_H * (1 if residuals.tide_std_m > residuals.std_m else 3):
        return None
    return (
        f"The level stays at {metres(observed.values_m[starts[longest]])} for "
        f"{timebase.duration(lengths_h[longest])} from {timebase.readable(observed.times[starts[longest]])}, "
        "as from a stuck gauge. The missing tide counts as surge: remove those rows or choose other years."
    )


def _clock_errors(residuals: Residuals) -> str | None:
    """A wrong clock leaves residuals in proportion to the tide's rate of rise."""
    times = residuals.observed.times
    rates = np.gradient(residuals.tide_m, timebase.hours(times))
    months, month = np.unique(times.astype("datetime64[M]"), return_inverse=True)
    with_rate, of_rate, of_residual = (
        np.bincount(month, product)
        for product in (rates * residuals.values_m, rates**2, residuals.values_m**2)
    )
    is_off = (np.abs(with_rate) > _CLOCK_ERROR_H * of_rate) & (with_rate**2 > 0.3 * of_rate * of_residual)
    is_off &= np.bincount(month, residuals.weights_h) > 120
    if not is_off.any():
        return None
    remedy = (
        "If the times follow daylight saving, set the file's time zone to a named one such as Europe/London."
        if is_off.mean() > 0.2
        else "Check the gauge's clock, or choose other years."
    )
    return (
        f"The tide runs early or late, by up to {60 * np.abs(with_rate / of_rate)[is_off].max():.0f} minutes, "
        f"in {counted(int(is_off.sum()), 'month')} ({listed(months[is_off].astype(str).tolist(), 4)}), "
        f"and the difference counts as surge. {remedy}"
    )
