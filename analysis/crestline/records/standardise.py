"""From a reader's findings to a record: metres, UTC, in order, and nothing impossible."""

from typing import TypeVar

import numpy as np
import pandas as pd

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask, Times
from crestline.errors import InputError, Question
from crestline.records.options import Kind, ReadOptions, parse_zone
from crestline.records.record import Reading, Record
from crestline.units import METRES_PER_UNIT, UnitName, counted, listed, metres

_Setting = TypeVar("_Setting", bound=str)

_FARTHEST_FROM_MEDIAN_M = 15.0  # beyond the greatest tide and the greatest surge ever measured
_HIGHEST_WAVES_M = 25.0
_WIDEST_QUARTILES_M: dict[Kind, float] = {
    "sea_level": 9.0,
    "prediction": 9.0,
    "annual_maxima": 3.0,
    "waves": 6.0,
}
_YEARS = (1700, 2200)
_SAME_VALUE_M = 0.0005
_DEFAULT_UNIT: UnitName = "m"


def standardise(name: str, reading: Reading, options: ReadOptions) -> Record:
    cautions = list(reading.cautions)
    unit = _settle("unit", reading.unit, options.units, reading.unit_is_fixed, options.overrule, cautions)
    zone = _settle(
        "time zone", reading.zone, options.timezone, reading.zone_is_fixed, options.overrule, cautions
    )
    zone = "UTC" if reading.kind == "annual_maxima" else zone
    assumed = {"units": ("unit", "metres")} if unit is None else {}
    assumed |= {"timezone": ("time zone", "UTC")} if zone is None else {}
    cautions += [f"it does not state its {what}; {guess} is assumed." for what, guess in assumed.values()]

    rows = np.flatnonzero(np.isfinite(reading.values) & ~np.isnat(reading.times))
    rows = rows[_in_living_memory(reading.times[rows], cautions)]
    times = _to_utc(reading.times[rows], zone or "UTC", cautions)
    rows, times = rows[~np.isnat(times)], times[~np.isnat(times)]
    if not len(rows):
        raise InputError("every value is missing. Choose a period in which the instrument was working.")
    values_m = reading.values[rows] * METRES_PER_UNIT[unit or _DEFAULT_UNIT]
    keep = np.flatnonzero(_possible(reading.kind, times, values_m, unit, cautions))
    keep = keep[in_order_once(times[keep], values_m[keep], cautions)]
    return Record(
        name=name,
        format=reading.format,
        kind=reading.kind,
        times=times[keep],
        values_m=values_m[keep],
        mean_periods_s=None if reading.mean_periods_s is None else reading.mean_periods_s[rows[keep]],
        unit=unit or _DEFAULT_UNIT,
        zone=zone or "UTC",
        assumed=tuple(assumed),
        column=reading.column,
        site=reading.site,
        latitude_deg=reading.latitude_deg,
        simulated=reading.simulated,
        cautions=tuple(cautions),
    )


def in_order_once(times: Times, values_m: Floats, cautions: list[str]) -> Ints:
    """Rows in order of time, keeping the first of any that share one, and naming those that disagree."""
    order = np.argsort(times, kind="stable")
    repeats = np.diff(timebase.seconds(times)[order]) == 0
    conflicts = np.unique(times[order][1:][repeats & (np.abs(np.diff(values_m[order])) > _SAME_VALUE_M)])
    if len(conflicts):
        cautions.append(
            f"different values share {counted(len(conflicts), 'time')} ({_some(conflicts)}). "
            "The first of each is kept; check the time zone, and that all are from one instrument."
        )
    return order[np.r_[True, ~repeats]]


def _some(times: Times) -> str:
    return listed([timebase.readable(time) for time in times[:3]]) + (", ..." if len(times) > 3 else "")


def _settle(
    what: str,
    stated: _Setting | None,
    given: _Setting | None,
    fixed: bool,
    overrule: bool,
    cautions: list[str],
) -> _Setting | None:
    if stated is None or given is None or given.upper() == stated.upper():
        return stated or given
    if overrule and not fixed:
        cautions.append(f"its {what} appears to be {stated}, but it is read as {given}, as you asked.")
        return given
    cautions.append(f"it states its own {what}, so it is read as {stated} and not as {given}.")
    return stated


def _in_living_memory(times: Times, cautions: list[str]) -> Mask:
    inside = (times >= timebase.year_start(_YEARS[0])) & (times < timebase.year_start(_YEARS[1]))
    if not inside.all():
        cautions.append(
            f"left out {counted(int((~inside).sum()), 'row')} dated outside {_YEARS[0]} to {_YEARS[1]} "
            f"({_some(times[~inside])})."
        )
    return inside


def _to_utc(times: Times, zone: str, cautions: list[str]) -> Times:
    tzinfo = parse_zone(zone)
    if (offset := tzinfo.utcoffset(None)) is not None:
        return times - np.timedelta64(int(offset.total_seconds()), "s")
    clock = pd.DatetimeIndex(times)
    newest_first = len(times) > 1 and times[0] > times[-1]
    # When the clocks go back an hour comes twice, and the earlier row is the one on summer time.
    is_summer = ~clock.duplicated(keep="last" if newest_first else "first")
    utc = clock.tz_localize(tzinfo, ambiguous=is_summer, nonexistent="NaT").tz_convert(None)
    if utc.hasnans:
        cautions.append(
            f"left out {counted(int(np.sum(utc.isna())), 'row')} at times that clocks in {zone} skip "
            f"({_some(times[utc.isna()])}). If it ignores daylight saving, give an offset such as UTC+1."
        )
    return utc.to_numpy().astype("datetime64[s]")


def _possible(kind: Kind, times: Times, values_m: Floats, unit: UnitName | None, cautions: list[str]) -> Mask:
    if kind == "waves":
        possible = (values_m >= 0) & (values_m <= _HIGHEST_WAVES_M)
    else:
        possible = np.abs(values_m - np.median(values_m)) <= _FARTHEST_FROM_MEDIAN_M
    quartiles_m = np.percentile(values_m, [25, 75])
    if possible.mean() < 0.8 or (unit is None and np.ptp(quartiles_m) > _WIDEST_QUARTILES_M[kind]):
        raise Question(
            f"read in {unit or 'metres'}, its values run from {values_m.min():,.1f} to {values_m.max():,.1f} "
            f"metres, which {'wave heights' if kind == 'waves' else 'sea levels'} cannot. Say its unit.",
            "units",
            tuple(METRES_PER_UNIT),
        )
    if not possible.all():
        first = int(np.argmin(possible))
        cautions.append(
            f"left out {counted(int((~possible).sum()), 'impossible value')}, "
            f"such as {metres(values_m[first])} at {timebase.readable(times[first])}."
        )
    return possible
