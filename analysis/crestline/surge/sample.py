"""Surges with the weight of each, which is all that a fit needs and all that resampling changes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask, Times, numbered, weighted_quantiles
from crestline.surge.residuals import Residuals

_CELLS_PER_SIGMA = 60
_HELD_SINGLY, _HELD_TOGETHER = 100_000, 15  # of the values in order: the highest, and each run below them
_WHOLE_MONTHS_FROM = 36  # months of record; a shorter one has too few of each, and is cut into half months


@dataclass(frozen=True, eq=False)
class Sample:
    values_m: Floats
    weights_h: Floats  # the time that each stands for
    months: Ints
    classes: Ints  # the band of the tide, or the duration of an event
    times: Times | None = None  # None once resampled
    record_times: Times | None = None  # all the record's times, if the values are too few to show its extent

    @cached_property
    def std_m(self) -> float:
        return float(np.sqrt(np.average(self.values_m**2, weights=self.weights_h)))

    def at(self, rows: Mask | Ints) -> "Sample":
        return Sample(self.values_m[rows], self.weights_h[rows], self.months[rows], self.classes[rows])

    def evened(self, month_weights: Floats | None) -> "Sample":
        """With each month of the year counting for its share, however much of it was observed."""
        if month_weights is None:
            return self
        return replace(self, weights_h=self.weights_h * month_weights[self.months])

    def by_class(self) -> list["Sample"]:
        count = len(self.class_weights_h)
        return [self.at(self.classes == each) for each in range(count)] if count > 1 else [self]

    @cached_property
    def class_weights_h(self) -> Floats:
        return np.bincount(self.classes, self.weights_h).astype(np.float64)

    @cached_property
    def class_factors(self) -> Floats:
        """How much wider the positive surges are in each class than in all together."""
        squares = np.bincount(self.classes, self.weights_h * np.maximum(self.values_m, 0) ** 2)
        hours = self.class_weights_h
        if not squares.all():
            return np.ones(len(hours))
        return np.asarray(np.maximum(np.sqrt(squares / hours / (squares.sum() / hours.sum())), 0.1))

    @cached_property
    def in_blocks(self) -> tuple["Sample", sparse.csr_array, Ints]:
        """Kept, since several methods resample one record."""
        return _tabulated(self)

    @cached_property
    def in_order(self) -> tuple[Floats, Floats]:
        """The values, rising, and the share of the weight from each one up, with a last 0.

        Kept, since several methods hold these for one record.
        """
        values_m, above_h = self.hours_from_each()
        return values_m, above_h / above_h[0]

    def hours_from_each(self) -> tuple[Floats, Floats]:
        """The same, with the weights themselves. In a long record the middle of each run stands for all of it."""
        is_sorted = (self.values_m[1:] > self.values_m[:-1]).all()
        order = slice(None) if is_sorted else np.argsort(self.values_m)
        values_m, weights_h = self.values_m[order], self.weights_h[order]
        if (runs := (len(values_m) - _HELD_SINGLY) // _HELD_TOGETHER) > 0:
            end = runs * _HELD_TOGETHER
            values_m = np.r_[values_m[_HELD_TOGETHER // 2 : end : _HELD_TOGETHER], values_m[end:]]
            weights_h = np.r_[weights_h[:end].reshape(runs, -1).sum(axis=1), weights_h[end:]]
        return values_m, np.append(np.cumsum(weights_h[::-1])[::-1], 0.0)

    def levelled(self) -> "Sample":
        """With each class divided by its factor."""
        if len(self.class_factors) == 1:
            return self
        return replace(self, values_m=self.values_m / self.class_factors[self.classes])


def dated(times: Times, values_m: Floats, weight_h: float, classes: Ints | None = None) -> Sample:
    classes = np.zeros(len(times), np.int64) if classes is None else classes
    return Sample(values_m, np.full(len(times), weight_h), timebase.months(times), classes, times)


def band_edges_m(residuals: Residuals, count: int) -> tuple[float, ...]:
    """The tidal heights between bands that hold equal shares of the time."""
    if count == 1:
        return ()
    return tuple(weighted_quantiles(residuals.tide_m, residuals.weights_h, np.arange(1, count) / count))


def whole_record(residuals: Residuals, edges_m: tuple[float, ...] = ()) -> Sample:
    one_band = np.broadcast_to(np.int64(0), len(residuals.tide_m))  # which takes no memory
    bands = np.searchsorted(edges_m, residuals.tide_m).astype(np.int64) if edges_m else one_band
    sample = Sample(
        residuals.values_m, residuals.weights_h, residuals.months, bands, residuals.observed.times
    )
    return sample.evened(residuals.month_weights)


def resamples(sample: Sample, count: int, seed: int) -> Iterator[Sample]:
    """Whole blocks drawn again, each from its own month of the year so that the season is kept."""
    cells, table, block_months = sample.in_blocks
    random, shares = np.random.default_rng(seed), np.ones((count, len(block_months)))
    for month in range(12):
        blocks = np.flatnonzero(block_months == month)
        if (size := len(blocks)) > 1:
            # One fewer than there are; with so few, a plain draw would vary too little.
            shares[:, blocks] = (
                random.multinomial(size - 1, np.full(size, 1 / size), count) * size / (size - 1)
            )
    for weights_h in (table @ shares.T).T:
        yield replace(cells, weights_h=weights_h).at(weights_h > 0)


def _tabulated(sample: Sample) -> tuple[Sample, sparse.csr_array, Ints]:
    """Like values merged, and their hours in each block; so a century resamples as quickly as a year."""
    assert sample.times is not None
    starts = _block_starts(sample.times if sample.record_times is None else sample.record_times)
    blocks = np.searchsorted(timebase.seconds(starts), timebase.seconds(sample.times), "right") - 1
    steps = np.floor((sample.values_m - sample.values_m.min()) / sample.std_m * _CELLS_PER_SIGMA)
    class_count = sample.classes.max() + 1
    keys = (steps.astype(np.int64) * 12 + sample.months) * class_count + sample.classes
    distinct, cell = numbered(keys)
    hours = np.bincount(cell, sample.weights_h).astype(np.float64)
    values_m = np.bincount(cell, sample.weights_h * sample.values_m) / hours
    table = sparse.csr_array((sample.weights_h, (cell, blocks)), (len(hours), len(starts)))
    order = np.argsort(values_m)  # once here, which spares each resample its sort
    cells = Sample(values_m, hours, distinct // class_count % 12, distinct % class_count)
    return cells.at(order), table[order], timebase.months(starts)


def _block_starts(times: Times) -> Times:
    halves = 2 * timebase.month_numbers(times)
    if np.count_nonzero(np.diff(halves)) + 1 < _WHOLE_MONTHS_FROM:
        halves[times - times.astype("datetime64[M]") >= np.timedelta64(15, "D")] += 1
    return times[np.r_[True, np.diff(halves) != 0]]
