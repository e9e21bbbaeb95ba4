"""Records of one kind, joined into a single series for analysis."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from crestline import timebase
from crestline.arrays import Element, Floats, Ints, Mask, Times, argmax_by_group, taken
from crestline.caution import Caution, warning
from crestline.errors import AnalysisError, InputError
from crestline.records import limits
from crestline.records.labels import distinct_datums
from crestline.records.options import Kind
from crestline.records.record import Record, SetAside
from crestline.records.standardise import MAXIMA, conflict_cautions, in_order_once
from crestline.running import running_median
from crestline.units import listed

_LONGEST_STEP_S = 24 * 3600
_ISOLATING_GAP_H, _LONGEST_ISOLATED_H = 180 * 24, 30 * 24


@dataclass(frozen=True, eq=False)
class Series:
    """Valid values in order of time. Statistics weight each by `steps_h`, the time that it stands for."""

    times: Times
    values_m: Floats
    mean_periods_s: Floats | None = None
    cautions: tuple[Caution, ...] = ()
    impossible: SetAside = field(default_factory=SetAside)
    conflicting: SetAside = field(default_factory=SetAside)

    @cached_property
    def steps_h(self) -> Floats:
        """The sampling interval around each value; a running median, so that gaps do not count."""
        if len(self.times) < 2:
            return np.ones(len(self.times))
        gaps_s = np.diff(timebase.seconds(self.times)).clip(max=_LONGEST_STEP_S).astype(np.int32)
        steps_s = running_median(np.append(gaps_s, gaps_s[-1]), 25)
        # Most records keep one interval, which is then held once and not for every value.
        return steps_s / 3600 if np.ptp(steps_s) else np.broadcast_to(steps_s[0] / 3600, len(steps_s))

    @cached_property
    def step_h(self) -> float:
        """The interval that holds for the greater part of the time."""
        steps_h, counts = np.unique(self.steps_h.round(3), return_counts=True)
        return float(steps_h[np.argmax(steps_h * counts)])

    @cached_property
    def observed_h(self) -> float:
        return float(self.steps_h.sum())

    @property
    def span_h(self) -> float:
        return float(np.ptp(timebase.hours(self.times[[0, -1]])) + self.steps_h[-1])

    @property
    def year_span(self) -> tuple[int, int]:
        first, last = timebase.years(self.times[[0, -1]])
        return int(first), int(last)

    @cached_property
    def main_year_span(self) -> tuple[int, int]:
        """Without a few days at the end that a long gap cuts off from the rest."""
        hours = timebase.hours(self.times)
        end = len(hours)
        for start in np.flatnonzero(np.diff(hours) > _ISOLATING_GAP_H)[::-1] + 1:
            if self.steps_h[start:].sum() > min(_LONGEST_ISOLATED_H, 0.05 * self.observed_h):
                break
            end = start
        return self.year_span[0], int(timebase.years(self.times[end - 1 : end])[0])

    @cached_property
    def before_gaps(self) -> Ints:
        """Index of each value after which at least one is missing."""
        allowed_h = 1.75 * np.maximum(self.steps_h[1:], self.steps_h[:-1])
        return np.flatnonzero(np.diff(timebase.hours(self.times)) > allowed_h)

    def coverage(self, first_month: int = 1) -> tuple[Ints, Floats]:
        """Each year from first to last, and the share of it observed. A year is named for its start."""
        blocks = self.block_years(first_month)
        years = np.arange(blocks[0], blocks[-1] + 1)
        starts = np.array([timebase.year_start(year, first_month) for year in (*years, years[-1] + 1)])
        observed_h = np.bincount(blocks - blocks[0], self.steps_h)
        return years, np.minimum(observed_h / np.diff(timebase.hours(starts)), 1.0)

    def at(self, rows: slice | Ints | Mask) -> "Series":
        periods_s = None if self.mean_periods_s is None else self.mean_periods_s[rows]
        return Series(self.times[rows], self.values_m[rows], periods_s, self.cautions)

    def block_years(self, first_month: int) -> Ints:
        return (timebase.month_numbers(self.times) - (first_month - 1)) // 12 + 1970

    def hourly(self) -> "Series":
        """At most one value an hour: the one nearest the hour, at its true time and unsmoothed."""
        if (np.diff(timebase.seconds(self.times)) >= 3600).all():
            return self
        hours = timebase.hours(self.times)
        slots = np.floor(hours + 0.5).astype(np.int64)
        rows = argmax_by_group(-np.abs(hours - slots), slots)
        return self if len(rows) == len(hours) else Series(self.times[rows], self.values_m[rows])


def join(records: Sequence[Record], sign: int = 1) -> Series:
    """Where tables of extremes overlap the highest is kept, or with a sign of -1 the lowest."""
    _check_alike(records)
    times = _end_to_end([record.times for record in records])
    values_m = _end_to_end([record.values_m for record in records])
    rows, overlaps = once_each(records[0].kind, times, values_m, sign)
    cautions = overlap_cautions(records[0].kind, overlaps)
    if len(datums := distinct_datums(record.origin.datum for record in records)) > 1:
        cautions.append(
            warning(
                "files-name-different-datums",
                "The files name different datums ({listing}).",
                datums=tuple(datums),
                listing=listed(datums),
            )
        )
    return Series(
        taken(times, rows),
        taken(values_m, rows),
        _periods_at(records, rows),
        tuple(cautions),
        _merged([record.impossible for record in records]),
        _merged([overlaps, *(record.conflicting for record in records)]),
    )


def once_each(kind: Kind, times: Times, values_m: Floats, sign: int = 1) -> tuple[Ints, SetAside]:
    if kind not in MAXIMA:
        return in_order_once(times, values_m)
    order = np.argsort(-sign * values_m, kind="stable")
    rows, overlaps = in_order_once(times[order], values_m[order])
    return order[rows], overlaps


def overlap_cautions(kind: Kind, overlaps: SetAside) -> list[Caution]:
    kept = "highest" if kind in MAXIMA else "first"
    return [each.prefixed("Where the files overlap, ") for each in conflict_cautions(overlaps, kept)]


def _check_alike(records: Sequence[Record]) -> None:
    if len({record.origin.simulated for record in records}) > 1:
        raise InputError(
            "Simulated and measured values cannot be one series. Start a new study for real records."
        )
    # Agencies spell one site as HALIFAX, Halifax and "Halifax, N.S.".
    sites = {re.split("[,(]", each.origin.site)[0].strip().lower(): each.origin.site for each in records}
    if len(sites.keys() - {""}) > 1:
        named = sorted(site for site in sites.values() if site)
        raise InputError(f"The files are from different sites ({listed(named)}). Keep those of one site.")
    if sum(len(record.times) for record in records) > limits.MAX_ROWS:
        raise InputError(
            "The files together are over the limit of 20 million rows. Thin them to hourly values."
        )


def _merged(groups: Sequence[SetAside]) -> SetAside:
    times, values_m = np.concatenate([g.times for g in groups]), np.concatenate([g.values_m for g in groups])
    return SetAside(np.sort(times), values_m[np.argsort(times, kind="stable")])


def select(series: Series, first_year: int | None, last_year: int | None, shift_m: float = 0.0) -> Series:
    """The chosen calendar years, with a shift added to every value."""
    if first_year is None and last_year is None and not shift_m:
        return series
    held = series.year_span
    first, last = first_year or min(held[0], last_year or held[0]), last_year or max(held[1], first_year or 0)
    rows = slice(*np.searchsorted(series.times, [timebase.year_start(first), timebase.year_start(last + 1)]))
    if not len(series.times[rows]):
        raise AnalysisError(
            f"There are no values in {timebase.year_range(first, last)}; the record covers "
            f"{timebase.year_range(*held)}, less its gaps. Choose years that have data."
        )
    chosen = series.at(rows)
    return replace(chosen, values_m=chosen.values_m + shift_m)


def _end_to_end(arrays: Sequence[NDArray[Element]]) -> NDArray[Element]:
    """A lone array is shared, not copied."""
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays)


def _periods_at(records: Sequence[Record], rows: Ints) -> Floats | None:
    if all(record.mean_periods_s is None for record in records):
        return None
    periods_s = np.concatenate([_periods(record) for record in records])
    return periods_s[rows] if np.isfinite(periods_s).any() else None


def _periods(record: Record) -> Floats:
    return np.full(len(record.times), np.nan) if record.mean_periods_s is None else record.mean_periods_s
