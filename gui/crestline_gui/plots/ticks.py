"""Axis ticks for dates, months and logarithms. Dates are UTC and may be before 1970."""

import math

import numpy as np

from crestline import timebase
from crestline.arrays import Floats
from crestline_gui.plots.figure import Scale

Ticks = list[tuple[float, str]]

_DATE_STEPS = (
    *(("h", count, 1.0) for count in (1, 3, 6, 12)),
    *(("D", count, 24.0) for count in (1, 2, 4, 7, 14)),
    *(("M", count, 730.5) for count in (1, 2, 3, 6)),
    *(("Y", count, 8766.0) for count in (1, 2, 5, 10, 20, 50, 100, 500)),
)
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_CALENDAR_H = (-8e6, 6e7)  # about the years 1000 to 9000


def ticks(scale: Scale, low: float, high: float, pixels: float) -> Ticks:
    if scale == "time":
        return _dates(max(low, _CALENDAR_H[0]), min(high, _CALENDAR_H[1]), max(pixels / 95, 1))
    if scale == "month":
        return [(month, name[:3]) for month, name in enumerate(timebase.MONTH_NAMES)]
    if scale in ("log", "period"):
        low, high = max(low, -300), min(high, 300)
        return _logarithms(low, high, pixels, scale == "period") if low < high else []
    step = _round_step((high - low) / max(pixels / 75, 3))
    if len(_multiples(low, high, step)) < 2:  # one number gives no scale
        step = _round_step(step / 2)
    step = max(step, 1) if scale == "year" else step
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    return [(float(value), f"{value:z.{decimals}f}") for value in _multiples(low, high, step)]


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(max(least, 1e-12)))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= 0.8 * least)


def _multiples(low: float, high: float, step: float) -> Floats:
    return np.arange(math.ceil(low / step), math.floor(high / step) + 1, dtype=np.float64) * step


def _logarithms(low: float, high: float, pixels: float, is_period: bool) -> Ticks:
    per_decade = pixels / max(high - low, 1e-9)
    if high - low < 0.7:
        return [(math.log10(value), text) for value, text in ticks("linear", 10**low, 10**high, pixels)]
    factors = (1, 2, 5) if per_decade > (150 if is_period else 100) else (1,)
    stride = math.ceil((42 if is_period else 22) / per_decade)
    powers = range(math.floor(low / stride) * stride, math.ceil(high) + 1, stride)
    return [(power + math.log10(factor), _number(factor, power)) for power in powers for factor in factors]


def _number(factor: int, power: int) -> str:
    if -4 <= power <= 5:
        text = f"{factor * 10.0**power:,.{max(0, -power)}f}"
        return text.replace(",", "\u2009" if power > 3 else "")
    return ("" if factor == 1 else f"{factor}×") + "10" + str(power).translate(_SUPERSCRIPTS)


def _dates(low_h: float, high_h: float, most: float) -> Ticks:
    fitting = (step for step in _DATE_STEPS if (high_h - low_h) / (step[1] * step[2]) <= most)
    unit, count, _ = next(fitting, _DATE_STEPS[-1])
    offset = 1970 if unit == "Y" else 0
    first, last = (
        timebase.from_hours(np.array([low_h, high_h])).astype(f"datetime64[{unit}]").astype(np.int64)
    )
    times = (_multiples(first + offset, last + offset, count).astype(np.int64) - offset).astype(
        f"datetime64[{unit}]"
    )
    return [(float(hour), _date(time, unit)) for hour, time in zip(timebase.hours(times), times, strict=True)]


def _date(time: np.datetime64, unit: str) -> str:
    text = timebase.readable(time)
    year, month, day = text[:4], timebase.MONTH_NAMES[int(text[5:7]) - 1][:3], int(text[8:10])
    if unit == "h" and not text.endswith("00:00"):
        return text[11:]
    return {"Y": year, "M": f"{month} {year}"}.get(unit, f"{day} {month} {year}")
