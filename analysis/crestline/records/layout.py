"""A format, as data: which columns of a table hold what, and in which unit and zone."""

import re
from dataclasses import dataclass

import numpy as np

from crestline.arrays import Floats, Times
from crestline.errors import InputError
from crestline.records import stamps
from crestline.records.options import Kind, ReadOptions
from crestline.records.record import Reading
from crestline.records.table import Table, is_blank
from crestline.units import UnitName, counted

PEAK_TO_MEAN_PERIOD = 1.286  # Tp / Tz of a JONSWAP spectrum with a peak factor of 3.3
_LONGEST_WAVE_PERIOD_S = 40.0


@dataclass(frozen=True)
class Layout:
    format: str
    kind: Kind
    time_columns: tuple[int, ...]  # one stamp; a date and a clock time; a year; or year, month, day, ...
    value_columns: tuple[int, ...]  # each row takes the first that is filled
    unit: UnitName | None = None
    zone: str | None = None
    fixed: bool = False  # the format itself sets the unit and the zone
    missing: tuple[float, ...] = ()
    mean_period_column: int | None = None
    peak_period_column: int | None = None
    cautions: tuple[str, ...] = ()


def read_layout(table: Table, layout: Layout, options: ReadOptions) -> Reading:
    times, has_offsets = _times(table, layout.time_columns, options)
    values = np.full(len(times), np.nan)
    for index in layout.value_columns:
        numbers = table.numbers(index)
        values = np.where(np.isnan(values) & ~np.isin(numbers, layout.missing), numbers, values)
    periods_s, period_cautions = _mean_periods(table, layout, values)
    unread = _unread_rows(table, layout, times, values)
    return Reading(
        format=layout.format,
        kind=layout.kind,
        times=times,
        values=values,
        unit=layout.unit,
        zone="UTC" if has_offsets else layout.zone,
        unit_is_fixed=layout.fixed,
        zone_is_fixed=layout.fixed or has_offsets,
        mean_periods_s=periods_s,
        column=table.label(layout.value_columns[0]),
        site=_stated(table, r"(?:site|station)(?:[ _]name)?", r"[^\n]+"),
        latitude_deg=_latitude(table),
        simulated=bool(re.search(r"\bsimulated\b", table.preamble, re.IGNORECASE)),
        cautions=(*table.cautions, *layout.cautions, *unread, *period_cautions),
    )


def _times(table: Table, indices: tuple[int, ...], options: ReadOptions) -> tuple[Times, bool]:
    if table.holds(indices[0], stamps.STAMP):
        text = table.columns[indices[0]]
        if len(indices) == 2:
            is_clock = table.holds(indices[1], stamps.CLOCK)
            text = text + " " + table.columns[indices[1]] + ("" if is_clock else ":00")
        return stamps.from_text(text, options.date_order)
    parts = [table.numbers(index) for index in indices]
    if len(parts) == 1:
        parts += [np.ones_like(parts[0])] * 2
    return stamps.from_parts(*parts), False


def _unread_rows(table: Table, layout: Layout, times: Times, values: Floats) -> list[str]:
    """Names the rows that hold something but gave no value, and refuses a file that is largely such."""
    value_cells = table.columns[layout.value_columns[0]]
    bad_time = np.flatnonzero(np.isnat(times) & np.isfinite(values))
    has_text = np.isnan(table.numbers(layout.value_columns[0])) & ~np.isnat(times)
    bad_value = np.array([row for row in np.flatnonzero(has_text) if not is_blank(value_cells[row])], int)
    cautions = []
    for rows, what, advice in (
        (bad_time, "time", "Write times like 2020-01-31 23:00."),
        (bad_value, "value", "Leave a missing value empty."),
    ):
        if len(rows):
            shown = (*layout.time_columns, layout.value_columns[0])
            example = " ".join(table.columns[index][rows[0]] for index in shown)[:60]
            finding = f"the {what} cannot be read in {counted(len(rows), 'row')}, such as '{example}'."
            if what == "time" and len(rows) > 0.2 * np.isfinite(values).sum():
                raise InputError(f"{finding} {advice}")
            cautions.append(f"{finding} They are left out. {advice}")
    return cautions


def _mean_periods(table: Table, layout: Layout, heights: Floats) -> tuple[Floats | None, list[str]]:
    for index, ratio in ((layout.mean_period_column, 1.0), (layout.peak_period_column, PEAK_TO_MEAN_PERIOD)):
        if index is None:
            continue
        periods_s = table.numbers(index)
        valid = (periods_s > 0) & (periods_s < _LONGEST_WAVE_PERIOD_S) & np.isfinite(heights)
        if valid.any():
            caution = f"it has no mean periods, so they are taken as the peak period over {ratio}."
            return np.where(valid, periods_s / ratio, np.nan), [] if ratio == 1 else [caution]
    return None, []


def _stated(table: Table, key: str, value: str) -> str:
    """The value on a line such as `# Latitude: 44.67` above the header."""
    found = re.search(rf"^[#% ]*{key} *[:=,;\t] *({value})", table.preamble, re.IGNORECASE | re.MULTILINE)
    return found[1].strip(' ,;"\t') if found else ""


def _latitude(table: Table) -> float | None:
    text = _stated(table, r"latitude\w*", r"[+-]?\d{1,2}(?:\.\d+)?(?=[ ,;\t]*$)")
    return float(text) if text and abs(float(text)) <= 90 else None
