"""From a logger's pressure, depth or distance to the water, to the level of the sea."""

from collections import Counter
from dataclasses import replace

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Mask, Times
from crestline.caution import Caution, note, warning
from crestline.errors import InputError, Question
from crestline.records.account import Reason
from crestline.records.options import ReadOptions
from crestline.records.quantity import PRESSURES
from crestline.records.record import Record, SetAside
from crestline.records.series import Series
from crestline.units import counted

SEA_WATER_KG_M3 = 1025.0
_STANDARD_GRAVITY_M_S2 = 9.80665
_LONGEST_AIR_GAP_H = 12.0
# Less water than this may be none: by the sensor's accuracy, or by the weather where air pressure is constant.
_IN_AIR_M, _IN_AIR_OF_UNKNOWN_PRESSURE_M = 0.05, 0.4


def needs_air_pressure(record: Record) -> bool:
    return record.quantity in ("absolute_pressure", "pressure")


def is_sensed(record: Record, options: ReadOptions) -> bool:
    """Levels count too once they are given a sensor's level, since loggers call a depth a level."""
    return record.kind == "sea_level" and (record.quantity is not None or options.sensor_level_m is not None)


def as_levels(record: Record, options: ReadOptions, air: Series | None) -> Record:
    if record.quantity in PRESSURES:
        record = _as_depths(record, options, air)
    elif record.quantity != "distance_to_water" and _are_depths(record.values_m):
        record = _while_deployed(record, record.values_m > _IN_AIR_M)
    if options.sensor_level_m is None:
        record = _above_the_sensor(record)
    sensor_m, sign = options.sensor_level_m or 0.0, -1 if record.quantity == "distance_to_water" else 1
    record = _mapped(record, sign, sensor_m)
    understood = record.understood | {"sensor_level_m": f"{sensor_m:g}"}
    return replace(
        record, understood=understood, dry_level_m=None if record.dry_level_m is None else sensor_m
    )


def _mapped(record: Record, scale: float, offset: float) -> Record:
    impossible, conflicting = (
        SetAside(each.times, scale * each.values_m + offset)
        for each in (record.impossible, record.conflicting)
    )
    return replace(
        record, values_m=scale * record.values_m + offset, impossible=impossible, conflicting=conflicting
    )


def _above_the_sensor(record: Record) -> Record:
    if record.quantity == "distance_to_water":
        raise Question(
            f"'{record.understood.get('column')}' is a distance down to the water. "
            "Give the level of the sensor, in metres above your datum.",
            "sensor_level_m",
        )
    doubt = warning(
        "sensor-level-assumed", "its levels are heights above the sensor, whose own level is not given."
    )
    return replace(
        record,
        origin=replace(record.origin, datum="the sensor"),
        assumptions=record.assumptions | {"sensor_level_m": doubt},
        cautions=(*record.cautions, doubt),
    )


def _as_depths(record: Record, options: ReadOptions, air: Series | None) -> Record:
    """Hydrostatic: depth = (pressure - air pressure) / (density x gravity)."""
    density_kg_m3 = options.density_kg_m3 or SEA_WATER_KG_M3
    metres_per_hpa = 100 / (density_kg_m3 * _STANDARD_GRAVITY_M_S2)
    record = replace(record, understood=record.understood | {"density_kg_m3": f"{density_kg_m3:g}"})
    if needs_air_pressure(record):
        record = _less_the_air(record, options.air_pressure_hpa, air)
    record = _mapped(record, metres_per_hpa, 0.0)
    is_wet = record.values_m > (
        _IN_AIR_OF_UNKNOWN_PRESSURE_M if record.dry_level_m is not None else _IN_AIR_M
    )
    if not is_wet.any() or np.median(record.values_m) < -2 * _IN_AIR_OF_UNKNOWN_PRESSURE_M:
        raise Question(
            "its pressures put the sensor out of the water. Check their unit; or, if the air's pressure is "
            "already taken out of them, say that they are gauge pressures.",
            "meanings",
        )
    return _while_deployed(record, is_wet)


def _are_depths(values_m: Floats) -> bool:
    """Readings that fall well below zero are from some other datum, and say nothing of being dry."""
    return bool(values_m.max() > _IN_AIR_M and np.percentile(values_m, 1) > -_IN_AIR_OF_UNKNOWN_PRESSURE_M)


def _while_deployed(record: Record, is_wet: Mask) -> Record:
    """A logger is started before it goes in and stopped after it comes out."""
    is_deployed = np.maximum.accumulate(is_wet) & np.maximum.accumulate(is_wet[::-1])[::-1]
    return _only(record, is_deployed, "out_of_water")


def _less_the_air(record: Record, constant_hpa: float | None, air: Series | None) -> Record:
    """From the file's own column, then from a record of air pressure, then from the constant."""
    air_hpa = record.extras.get("air_pressure_hpa", np.full(len(record.times), np.nan))
    source = "its own column" if np.isfinite(air_hpa).any() else "the barometer's file"
    if air is not None:
        air_hpa = np.where(np.isnan(air_hpa), _air_at(record.times, air), air_hpa)
    if constant_hpa == 0:  # a vented sensor has the air taken out already, whatever a barometer says
        air_hpa = np.full(len(record.times), np.nan)
    lacking, cautions = np.isnan(air_hpa), list[Caution]()
    if lacking.all() and constant_hpa is None:
        raise Question(_asking_for_air(record, air), "air_pressure_hpa")
    if lacking.any() and constant_hpa is not None:
        air_hpa = np.where(lacking, constant_hpa, air_hpa)
        cautions.append(_constant_air(constant_hpa, float(lacking.mean())))
    elif lacking.any():
        cautions.append(_no_air(record.times[lacking]))
    if record.quantity == "pressure":
        cautions.append(
            note("pressure-taken-as-absolute", "its pressures are taken to include that of the air.")
        )
    converted = replace(
        _mapped(record, 1.0, -float(np.nanmedian(air_hpa))),  # near enough for the values that are set aside
        values_m=record.values_m - air_hpa,
        quantity="absolute_pressure",
        dry_level_m=0.0 if constant_hpa and lacking.mean() > 0.5 else None,
        understood=record.understood | {"air_pressure_hpa": f"{constant_hpa:g}" if lacking.all() else source},
        cautions=(*record.cautions, *cautions),
    )
    return _only(converted, np.isfinite(air_hpa), "no_air_pressure")


def _air_at(times: Times, air: Series) -> Floats:
    """Interpolated, but not across a long gap."""
    known_h, wanted_h = timebase.hours(air.times), timebase.hours(times)
    after = np.minimum(np.searchsorted(known_h, wanted_h), len(known_h) - 1)
    before = np.maximum(np.searchsorted(known_h, wanted_h, "right") - 1, 0)
    is_near = np.minimum(np.abs(known_h[after] - wanted_h), np.abs(wanted_h - known_h[before])) <= 1
    is_bridged = (after > before) & (known_h[after] - known_h[before] <= _LONGEST_AIR_GAP_H)
    return np.where(is_near | is_bridged, np.interp(wanted_h, known_h, air.values_m), np.nan)


def _asking_for_air(record: Record, air: Series | None) -> str:
    column = record.understood.get("column")
    if air is not None:
        return "the record of air pressure does not cover its dates. Add one that does, or give a constant in hPa."
    if record.quantity == "pressure":
        return (
            f"'{column}' seems to be an absolute pressure. Give a record of air pressure, or a constant in hPa; "
            "or 0 if the sensor is vented."
        )
    return f"'{column}' is an absolute pressure. Give a record of air pressure, or a constant in hPa."


def _constant_air(constant_hpa: float, share: float) -> Caution:
    if not constant_hpa:
        return note("sensor-vented", "its pressures are taken to be without that of the air.")
    return warning(
        "air-pressure-constant",
        "the air pressure is taken as {constant_hpa:g} hPa{when}. That loses the barometric part of every "
        "surge, 1 cm for each hPa, so extreme levels come out too low.",
        constant_hpa=constant_hpa,
        when="" if share == 1 else f" for {max(share, 0.01):.0%} of the time",
    )


def _no_air(times: Times) -> Caution:
    return warning(
        "air-pressure-lacking",
        "left out {rows}, from {start}, for which there is no air pressure.",
        count=len(times),
        rows=counted(len(times), "row"),
        start=timebase.readable(times[0]),
    )


def _only(record: Record, is_kept: Mask, reason: Reason) -> Record:
    if is_kept.all():
        return record
    if not is_kept.any():
        raise InputError("none of its readings gives a level. Check the air pressure and the unit.")
    left_out = Counter(record.account.left_out) + Counter({reason: int((~is_kept).sum())})
    return replace(
        record,
        times=record.times[is_kept],
        values_m=record.values_m[is_kept],
        extras={name: each[is_kept] for name, each in record.extras.items()},
        account=replace(record.account, left_out=dict(left_out)),
    )
