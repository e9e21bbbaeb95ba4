"""How evenly a record covers the months of the year, and the weights that make up for those that it lacks."""

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask
from crestline.caution import Cautions, critical, warning
from crestline.records.series import Series

LEAST_MONTH_H = 240.0  # with less, a month cannot speak for itself
LEAST_YEARS = 0.8  # a shorter record is too short for extremes, however it is weighted
_SHARES = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]) / 365.25
_THIN = 0.75  # of a month's due share of the record
_MOST_WEIGHT = 4.0  # so that one storm cannot stand for very many
_CALM = 0.9  # of the mean month's unrest
_MONTHS_APART = np.abs((np.arange(12)[:, None] - np.arange(12) + 6) % 12 - 6)


def month_weights(months: Ints, steps_h: Floats) -> Floats | None:
    """What makes each month count for its share of the year, with the total kept; None if the record is even enough.

    What a month is too thin to carry passes to the nearest months that are not.
    """
    hours = np.bincount(months, steps_h, 12).astype(np.float64)
    if not _is_uneven(hours):
        return None
    due_h = _SHARES * hours.sum()
    carried_h = np.minimum(due_h, hours * np.where(hours < LEAST_MONTH_H, 1, _MOST_WEIGHT))
    nearest = _nearest(carried_h == due_h)
    carried_h += (due_h - carried_h) / nearest.sum(axis=1) @ nearest
    weights = np.minimum(carried_h / np.maximum(hours, 1e-9), _MOST_WEIGHT)
    return np.asarray(weights * hours.sum() / (weights @ hours))


def month_cautions(series: Series, meets_cyclones: bool) -> Cautions:
    """Cyclones come in months that are otherwise calm, so on their coasts no month counts as calm."""
    hours = np.bincount(timebase.months(series.times), series.steps_h, 12).astype(np.float64)
    if not _is_uneven(hours):
        return ()
    held = hours / (_SHARES * hours.sum())
    is_absent = (hours < LEAST_MONTH_H) | (held < 1 / _MOST_WEIGHT)
    may_be_stormy = ~_are_calm(series, ~is_absent) | meets_cyclones
    if (is_absent & may_be_stormy).any():
        missing = critical(
            "stormy-months-missing",
            "The series of levels has little or nothing in {listing}, when the worst storms may come. Every "
            "level that rests on it may be far too low, above all from annual maxima or peaks.",
            listing=month_listing(is_absent & may_be_stormy),
        )
        return (missing,)
    if not (is_thin := is_absent | ((held < _THIN) & may_be_stormy)).any():
        return ()
    thin = warning(
        "months-thin",
        "The series of levels holds too little of {listing}. The methods that combine tide and surge are "
        "weighted to make up for it, but cannot supply a storm that was missed. Fits to annual maxima or peaks "
        "are not weighted, and run low if storms come then.",
        listing=month_listing(is_thin),
    )
    return (thin,)


def month_listing(is_listed: Mask) -> str:
    return ", ".join(timebase.MONTH_NAMES[month][:3] for month in np.flatnonzero(is_listed))


def _is_uneven(hours: Floats) -> bool:
    """Whether a record that is long enough to judge has a thin month."""
    is_long_enough = hours.sum() >= LEAST_YEARS * timebase.HOURS_PER_YEAR
    return bool(is_long_enough and (hours < _THIN * (_SHARES * hours.sum())).any())


def _nearest(is_offered: Mask) -> Mask:
    """For each month, a row that marks the nearest of those on offer: itself, if it is one."""
    apart = np.where(is_offered, _MONTHS_APART, 12)
    return np.asarray(apart == apart.min(axis=1, keepdims=True))


def _are_calm(series: Series, is_known: Mask) -> Mask:
    """By the median change in the daily mean level, which needs no tide and which faults hardly move.

    A month that is not known is calm only if the known ones on both sides are.
    """
    days = timebase.seconds(series.times) // 86_400
    starts = np.flatnonzero(np.r_[True, np.diff(days) > 0])
    means_m = np.add.reduceat(series.values_m, starts) / np.diff(np.r_[starts, len(days)])
    changes_m, months = np.abs(np.diff(means_m)), timebase.months(series.times[starts[1:]])
    known = np.flatnonzero(is_known)
    unrest_m = np.array([np.median(changes_m[months == month]) for month in known])
    is_calm = unrest_m < _CALM * unrest_m.mean()
    after = np.searchsorted(known, np.arange(12)) % len(known)
    return np.asarray(is_calm[after] & (is_known | is_calm[after - 1]))
