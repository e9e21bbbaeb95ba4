"""Tables from no known agency: a time and a value, or a year and its maximum."""

import re

import numpy as np

from crestline.arrays import Floats
from crestline.errors import InputError, Question
from crestline.records.labels import stated_line, unit_in, zone_in
from crestline.records.layout import Layout
from crestline.records.options import Kind, ReadOptions
from crestline.records.stamps import CLOCK, STAMP
from crestline.records.table import Table
from crestline.units import listed


def _word(alternatives: str) -> str:
    return rf"(?<![a-z])(?:{alternatives})(?![a-z])"


_TIME_PARTS = (
    "year|yr|yyyy|yy",
    "month|mon|mo|mm",
    "day|dy|dd",
    "hour|hr|hh",
    "minute|min|mn|mi|mm",
    "second|sec|ss",
)
_WAVE_HEIGHT = _word(r"hs|hsig|hm0|vhm0|swh|wvht|significant|wave[ _]?height")
_LEVEL = r"level|elevation|observ|" + _word("wl|swl|slev|ssh|tide|height|stage|max|maximum|r1|value")
_PREDICTION = "predict|astronom"
_FLAG = _word(r"flags?|qc|quality")
_NOT_A_RECORD = "resid|surge|wind|temp|pressure|period|direction|" + _word("sigma|flags?|qc|quality|soi|hmax")
_MEAN_PERIOD = (
    _word("tz|tm|tm02|t02|apd|vtm02") + r"(?![-01])|zero.?(up.?)?crossing|mean[ _](wave[ _])?period"
)
_PEAK_PERIOD = _word("tp|dpd|vtpk") + r"|peak\)?[ _](wave[ _])?period"
_YEAR = re.compile(r"(1[7-9]|2[01])\d\d([.,]0+)?")
_MISSING_CODES = (
    *(-9.99, -9.999, 9.99, 9.999, -32767, -32768, 32767),
    *(s * (10**n - d) for s in (1, -1) for n in range(2, 7) for d in (1, 0.1, 0.01, 0.001)),
)


def plain_layout(table: Table, options: ReadOptions) -> Layout:
    time_columns = _time_columns(table)
    value = _value_column(table, time_columns, options)
    is_annual = len(time_columns) == 1 and table.holds(time_columns[0], _YEAR)
    kind = options.kind or ("annual_maxima" if is_annual else _kind(table, value))
    time_names = " ".join(table.names[index] for index in time_columns)
    flags = [f"'{table.names[index]}'" for index in table.find(_FLAG)]
    caution = f"the quality flags in {listed(flags)} are not applied. Remove the rows that they reject."
    return Layout(
        "Year and maximum table" if is_annual else "Time and value table",
        kind,
        time_columns,
        (value,),
        unit=unit_in(table.names[value]) or unit_in(stated_line(table.preamble, "units?")),
        zone=zone_in(time_names) or zone_in(stated_line(table.preamble, "time[ _]?zone")),
        missing=_missing_codes(table.numbers(value)),
        mean_period_column=next(iter(table.find(_MEAN_PERIOD)), None) if kind == "waves" else None,
        peak_period_column=next(iter(table.find(_PEAK_PERIOD)), None) if kind == "waves" else None,
        cautions=(caution,) if flags else (),
    )


def _time_columns(table: Table) -> tuple[int, ...]:
    indices = range(len(table.columns))
    stamp = next((index for index in indices if table.holds(index, STAMP)), None)
    if stamp is not None:
        clocks = [index for index in indices if table.holds(index, CLOCK)] or table.find(r"^(hour|hr|hh)\b")
        has_own_clock = any(":" in cell for cell in table.sample(stamp))
        return (stamp,) if has_own_clock else (stamp, *clocks[:1])
    parts = _named_time_parts(table) if any(table.names) else _unnamed_time_parts(table)
    if len(parts) == 2:
        raise InputError(
            "it holds monthly values. Crestline needs levels every few hours or closer, or annual maxima."
        )
    parts = parts or tuple(index for index in indices if table.holds(index, _YEAR))[:1]
    if not parts:
        raise InputError(
            "no column holds times or years. Give each row a time like 2020-01-31 23:00, "
            "or columns for year, month, day and hour."
        )
    return parts


def _named_time_parts(table: Table) -> tuple[int, ...]:
    parts: list[int] = []
    for spelling in _TIME_PARTS:
        found = [index for index in table.find(rf"^#?({spelling})s?\b") if index not in parts]
        if not found:
            break
        parts.append(found[0])
    return tuple(parts)


def _unnamed_time_parts(table: Table) -> tuple[int, ...]:
    if not table.holds(0, _YEAR):
        return ()
    filled = [index for index in range(len(table.columns)) if table.sample(index)]
    parts = [0]
    for index, most in zip(filled[1:-1], (12, 31, 24, 59, 59), strict=False):
        if not all(cell.isdecimal() and int(cell) <= most for cell in table.sample(index)):
            break
        parts.append(index)
    return tuple(parts)


def _value_column(table: Table, time_columns: tuple[int, ...], options: ReadOptions) -> int:
    numeric = [
        index for index in range(len(table.columns)) if index not in time_columns and table.holds(index)
    ]
    if not numeric:
        raise InputError("it has times but no column of numbers. Check that the values were exported.")
    if options.column:
        return table.named(options.column, numeric)
    usable = [index for index in numeric if index not in table.find(_NOT_A_RECORD)]
    waves = [index for index in usable if index in table.find(_WAVE_HEIGHT)]
    measured = [index for index in usable if index not in (*waves, *table.find(_PREDICTION))]
    levels = [index for index in measured if index in table.find(_LEVEL)]
    candidates = {"waves": waves, "sea_level": levels}.get(options.kind or "", waves + levels) or usable
    if len(candidates) == 1:
        return candidates[0]
    labels = tuple(table.label(index) for index in numeric)
    raise Question(
        f"it is not clear which column holds the level or wave height. Choose from: {listed(labels, 12)}.",
        "column",
        labels,
    )


def _kind(table: Table, value: int) -> Kind:
    if value in table.find(_WAVE_HEIGHT):
        return "waves"
    return "prediction" if value in table.find(_PREDICTION) else "sea_level"


def _missing_codes(values: Floats) -> tuple[float, ...]:
    """The customary codes that are not real values here: 999 is an ordinary level in millimetres."""
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    is_code = np.isin(distinct.round(3), np.round(_MISSING_CODES, 3))
    real, real_counts = distinct[~is_code], counts[~is_code]
    if not len(real):
        return tuple(distinct)
    codes = []
    for code, count in zip(distinct[is_code], counts[is_code], strict=True):
        closest = np.argsort(np.abs(real - code))[:10]
        stands_apart = abs(real[closest[0]] - code) > 0.5 * np.ptp(np.percentile(real, [1, 99]))
        if stands_apart or count > 10 * real_counts[closest].mean():
            codes.append(float(code))
    return tuple(codes)
