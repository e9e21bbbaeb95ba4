"""From a reader's findings to a record: metres, UTC, in order, and nothing impossible."""

from collections import Counter
from dataclasses import replace

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask, Times, numbered, taken
from crestline.caution import Caution, warning
from crestline.errors import InputError, Question
from crestline.records.account import REASON_NAMES, Account, Reason
from crestline.records.limits import YEARS
from crestline.records.meaning import interpreted, with_derived_periods
from crestline.records.options import CALENDRICAL, UNTIMED, Kind, ReadOptions, parse_zone
from crestline.records.quantity import PASCALS_PER_UNIT, PERIODS, SENSED
from crestline.records.record import Reading, Record, SetAside
from crestline.records.stated import FACTORS, unit_and_zone
from crestline.text import Text
from crestline.units import METRES_PER_SECOND, METRES_PER_UNIT, counted, listed

_FARTHEST_FROM_MEDIAN_M = 15.0  # beyond the greatest tide and the greatest surge ever measured
_RANGES: dict[Kind, tuple[float, float]] = {
    "waves": (0, 25),
    "wave_surge_pairs": (0, 25),
    "harmonic_constituents": (0, 8),
    "wind": (0, 120),
    "climate_index": (-1e6, 1e6),
    "air_pressure": (600, 1100),
}
_EXTRA_RANGES = dict.fromkeys(PERIODS.values(), (0.1, 40.0)) | {"direction_deg": (0.0, 360.0)}
_HPA_PER_M = 100.0  # of sea water, near enough
# A spread beyond these, in a file that names no unit, means that it is not in metres.
_WIDEST_QUARTILES_M: dict[Kind, float] = {
    "sea_level": 9,
    "prediction": 9,
    "high_low_waters": 14,
    "wind": 30,
    "waves": 6,
}
_STRAY_GAP, _STRAY_DAYS = np.timedelta64(5 * 365, "D"), 15
_MOST_SHARING = 11  # rows to a time; a list of each year's ten largest stays within it
_SAME_VALUE_M = 0.0005
MAXIMA = ("annual_maxima", "monthly_highest", "high_low_waters")  # of which a repeated time keeps the highest


def standardise(name: str, reading: Reading, options: ReadOptions) -> Record:
    reading = interpreted(reading, options)
    cautions, kind = list(reading.cautions), reading.kind
    unit, zone, assumed = unit_and_zone(reading, options, cautions)
    assumed |= reading.assumptions
    cautions += assumed.values()
    factor = 1.0 if reading.pressure_unit else FACTORS.get(unit, 1.0)
    left_out = Counter(reading.account.left_out)
    rows, times = _dated_rows(reading, zone, cautions, left_out)
    values_m = reading.values[rows] * factor
    possible = _possible(reading, values_m, unit, "units" in assumed)
    keep, impossible, conflicting = np.flatnonzero(possible), SetAside(), SetAside()
    if kind not in UNTIMED:
        impossible = SetAside(times[~possible], values_m[~possible])
        if kind in MAXIMA:
            keep = keep[np.argsort(-values_m[keep], kind="stable")]
            reading = _with_lowest_of_each(reading, rows[keep], times[keep])
        once, conflicting = in_order_once(taken(times, keep), taken(values_m, keep))
        if len(conflicting.times) > _MOST_SHARING * len(once):
            raise Question(
                "most of its rows share their time with others. Say which columns give the full time.",
                "time_columns",
            )
        left_out["conflicting"] += len(conflicting.times)
        left_out["repeated"] += len(keep) - len(once) - len(conflicting.times)
        keep = taken(keep, once)
        times = taken(times, keep)
    left_out["impossible"] += int((~possible).sum())
    cautions += _impossible_cautions(reading, values_m[~possible], impossible.times)
    cautions += conflict_cautions(conflicting, "highest" if kind in MAXIMA else "first")
    extras = _extras(reading, taken(rows, keep), factor)
    return Record(
        name=name,
        format=reading.format,
        kind=kind,
        times=times,
        values_m=taken(values_m, keep),
        extras=with_derived_periods(extras, cautions),
        labels=tuple(reading.labels[row] for row in rows[keep]) if reading.labels else (),
        origin=reading.origin,
        understood=reading.understood | {"kind": kind, "units": unit, "timezone": zone},
        parts=reading.parts,
        assumptions=assumed,
        impossible=impossible,
        conflicting=conflicting,
        cautions=tuple(cautions),
        account=_account(reading, extras, left_out),
        quantity=reading.quantity if reading.quantity in SENSED and kind == "sea_level" else None,
    )


def _dated_rows(
    reading: Reading, zone: str, cautions: list[Caution], left_out: Counter[Reason]
) -> tuple[Ints, Times]:
    """The rows that have a value and a usable time, and those times in UTC."""
    has_value, times = np.abs(reading.values) < 1e15, reading.times
    left_out["missing"] += int((~has_value).sum()) - left_out.total()
    rows = np.flatnonzero(has_value)
    if reading.kind not in UNTIMED:
        dated = np.flatnonzero(has_value & ~np.isnat(times))
        left_out["unreadable_time"] += len(rows) - len(dated)
        rows = dated[_in_plausible_years(times, cautions)[dated]]
        if reading.kind in CALENDRICAL:
            times = _on_the_calendar(reading.kind, times[rows])
        else:
            rows = rows[_near_the_other_times(times[rows], cautions)]
            times = _to_utc(times, rows, zone, cautions)
        left_out["stray_date"] += len(dated) - len(rows)
        left_out["skipped_by_daylight_saving"] += int(np.isnat(times).sum())
        if (is_skipped := np.isnat(times)).any():
            rows, times = rows[~is_skipped], times[~is_skipped]
    if not len(rows):
        raise InputError("every value is missing. Choose a period in which the instrument was working.")
    return rows, times


def _account(reading: Reading, extras: dict[str, Floats], left_out: Counter[Reason]) -> Account:
    """A column that holds no usable value was not used, whatever it was taken for."""
    columns = {"": reading.understood.get("column", "")} | dict.fromkeys(extras, "") | reading.account.columns
    used = {name: label for name, label in columns.items() if not name or name in extras}
    empty = (label for label in columns.values() if label and label not in used.values())
    reasons = {reason: left_out[reason] for reason in REASON_NAMES if left_out[reason] > 0}
    return Account(used, (*reading.account.unused_columns, *empty), reasons)


def in_order_once(times: Times, values_m: Floats) -> tuple[Ints, SetAside]:
    """Rows in order of time, keeping the first of any that share one; and the others that disagree with it."""
    seconds = timebase.seconds(times)
    if (seconds[1:] > seconds[:-1]).all():
        return np.arange(len(times)), SetAside()
    order = np.argsort(times, kind="stable")
    is_first = np.r_[True, np.diff(seconds[order]) != 0]
    kept = order[is_first]
    differing = order[np.abs(values_m[order] - values_m[kept][np.cumsum(is_first) - 1]) > _SAME_VALUE_M]
    return kept, SetAside(times[differing], values_m[differing])


def _with_lowest_of_each(reading: Reading, rows: Ints, times: Times) -> Reading:
    """Of rows that share a time, the one with the highest level need not hold the lowest."""
    if "lowest_m" not in reading.extras:
        return reading
    lowest, (distinct, places) = reading.extras["lowest_m"].copy(), numbered(timebase.seconds(times))
    least = np.full(len(distinct), np.nan)
    np.fmin.at(least, places, lowest[rows])
    lowest[rows] = least[places]
    return replace(reading, extras=reading.extras | {"lowest_m": lowest})


def conflict_cautions(conflicting: SetAside, kept: str = "first") -> list[Caution]:
    if not len(times := np.unique(conflicting.times)):
        return []
    return [
        warning(
            "conflicting-duplicates",
            "different values share {times} ({examples}). The {kept} of each is kept.",
            count=len(times),
            times=counted(len(times), "time"),
            examples=_first_few_times(times),
            kept=kept,
        )
    ]


def _first_few_times(times: Times) -> str:
    return listed([timebase.readable(time) for time in times[:3]]) + (", ..." if len(times) > 3 else "")


def _in_plausible_years(times: Times, cautions: list[Caution]) -> Mask:
    stray = (times < timebase.year_start(YEARS[0])) | (times >= timebase.year_start(YEARS[1]))
    if count := int(stray.sum()):
        cautions.append(
            warning(
                "dates-out-of-range",
                "left out {rows} dated outside {first_year} to {last_year} ({examples}).",
                count=count,
                rows=counted(count, "row"),
                first_year=YEARS[0],
                last_year=YEARS[1],
                examples=_first_few_times(times[stray]),
            )
        )
    return ~stray


def _near_the_other_times(times: Times, cautions: list[Caution]) -> Mask:
    """A mistyped year or a logger's reset would otherwise give a short record a trend and a false base year."""
    numbers, places = numbered(timebase.seconds(times) // 86_400)
    days, counts = numbers.astype("datetime64[D]"), np.bincount(places)
    pieces = np.split(np.arange(len(days)), np.flatnonzero(np.diff(days) > _STRAY_GAP) + 1)
    real = [each for each in pieces if len(each) >= _STRAY_DAYS or counts[each].sum() > 0.01 * len(times)]
    if len(pieces) == 1 or not real or max(map(len, real)) < _STRAY_DAYS:
        return np.ones(len(times), bool)
    stray: Mask = (times < days[real[0][0]]) | (times >= days[real[-1][-1]] + np.timedelta64(1, "D"))
    if count := int(stray.sum()):
        cautions.append(
            warning(
                "dates-far-from-record",
                "left out {rows} dated over five years from the rest ({examples}).",
                count=count,
                rows=counted(count, "row"),
                examples=_first_few_times(times[stray]),
            )
        )
    return ~stray


def _on_the_calendar(kind: Kind, times: Times) -> Times:
    """An annual maximum keeps its date, if it has one, since that decides its year when years start in July."""
    return times if kind.startswith("annual") else times.astype("datetime64[M]").astype("datetime64[s]")


def _to_utc(every_time: Times, rows: Ints, zone: str, cautions: list[Caution]) -> Times:
    tzinfo, times = parse_zone(zone), every_time[rows]
    if (offset := tzinfo.utcoffset(None)) is not None:
        return times - np.timedelta64(int(offset.total_seconds()), "s")
    import pandas as pd  # slow to load, and only a zone with daylight saving needs it

    clock = pd.DatetimeIndex(times)
    newest_first = len(times) > 1 and times[0] > times[-1]
    # When the clocks go back an hour comes twice, and the earlier row is the one on summer time.
    # It may be one that has no value, so every row is counted.
    is_summer = ~pd.DatetimeIndex(every_time).duplicated(keep="last" if newest_first else "first")[rows]
    utc = clock.tz_localize(tzinfo, ambiguous=is_summer, nonexistent="NaT").tz_convert(None)
    if count := int(np.sum(utc.isna())):
        cautions.append(
            warning(
                "times-skipped-by-daylight-saving",
                "left out {rows} at times that clocks in {zone} skip ({examples}).",
                count=count,
                rows=counted(count, "row"),
                zone=zone,
                examples=_first_few_times(times[utc.isna()]),
            )
        )
    return utc.to_numpy().astype("datetime64[s]")


def _possible(reading: Reading, values_m: Floats, unit: str, is_assumed: bool) -> Mask:
    kind, middle_m = reading.kind, float(np.median(values_m))
    reach_m = _FARTHEST_FROM_MEDIAN_M * (_HPA_PER_M if reading.pressure_unit else 1)
    low, high = _RANGES.get(kind, (middle_m - reach_m, middle_m + reach_m))
    possible = (values_m >= low) & (values_m <= high)
    spread_m = np.ptp(np.percentile(values_m, [25, 75])) if is_assumed and kind != "climate_index" else 0
    if possible.mean() < 0.8 or spread_m > _WIDEST_QUARTILES_M.get(kind, 3):
        units, shown = (METRES_PER_SECOND, "m/s") if kind == "wind" else (METRES_PER_UNIT, "metres")
        raise Question(
            f"read in {unit or 'no unit'}, its values run from {values_m.min():,.1f} to {values_m.max():,.1f} "
            f"{'hPa' if reading.pressure_unit else shown}, which cannot be. "
            "Say its unit, or its code for a missing value.",
            "units",
            tuple(PASCALS_PER_UNIT if reading.pressure_unit else units),
        )
    return possible


def _impossible_cautions(reading: Reading, values_m: Floats, times: Times) -> list[Caution]:
    if not len(values_m):
        return []
    first = float(values_m[0])
    is_length = reading.kind not in ("wind", "climate_index") and not reading.pressure_unit
    example = Text("{:m}" if is_length else "{:g} hPa" if reading.pressure_unit else "{:g}", first)
    if len(times):
        example = Text("{} at {}", example, timebase.readable(times[0]))
    return [
        warning(
            "impossible-values",
            "left out {amount}, such as {example}.",
            count=len(values_m),
            amount=counted(len(values_m), "impossible value"),
            example=example,
        )
    ]


def _extras(reading: Reading, rows: Ints, factor: float) -> dict[str, Floats]:
    extras = {}
    for name, column in reading.extras.items():
        low, high = _EXTRA_RANGES.get(name, (-1e15, 1e15))
        values = np.where((column[rows] >= low) & (column[rows] <= high), column[rows], np.nan)
        if np.isfinite(values).any():
            extras[name] = values * (factor if name.endswith("_m") else 1)
    return extras
