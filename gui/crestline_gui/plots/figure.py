"""A figure described without Qt, in metres and UTC, so that a worker can make it and the report reuse it."""

from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Times
from crestline.records.series import Series
from crestline.text import Words
from crestline.units import DisplayUnit, significant

Scale = Literal["linear", "log", "period", "time", "month", "year"]


@dataclass(frozen=True)
class Axis:
    """Times are hours since 1970, and months count from 0."""

    label: str
    unit: str = ""
    scale: Scale = "linear"
    length_power: int = 0  # 1 for a length, 2 for its square, -1 for a density
    limits: tuple[float, float] | None = None  # of the first view; by default, of the data
    names: tuple[str, ...] = ()  # in place of the numbers 0, 1, 2 and so on
    is_level: bool = False  # a length above the study's datum

    @classmethod
    def length(cls, label: str, limits: tuple[float, float] | None = None) -> Self:
        return cls(label, length_power=1, limits=limits)

    @classmethod
    def level(cls, label: str, limits: tuple[float, float] | None = None) -> Self:
        return cls(label, length_power=1, limits=limits, is_level=True)

    @property
    def is_log(self) -> bool:
        return self.scale in ("log", "period")

    def title(self, display: DisplayUnit) -> str:
        unit = self.unit_in(display)
        return f"{self.label} ({unit})" if unit else self.label

    def unit_in(self, display: DisplayUnit) -> str:
        name = display.level_name if self.is_level else display.name
        return {0: self.unit, 1: name, 2: f"{name}²", -1: f"per {name}"}[self.length_power]

    def displayed(self, values: Floats, display: DisplayUnit) -> Floats:
        factor = display.per_metre**self.length_power
        return np.asarray(values, np.float64) if factor == 1 else np.asarray(values * factor)

    def to_view(self, values: Floats, display: DisplayUnit) -> Floats:
        # pyqtgraph's own log mode misplaces scatter points.
        shown = self.displayed(values, display)
        return np.log10(np.where(shown > 0, shown, np.nan)) if self.is_log else shown

    def from_view(self, position: float, display: DisplayUnit) -> float:
        shown = 10 ** min(max(position, -300), 300) if self.is_log else position
        return float(shown / display.per_metre**self.length_power)

    def read_out(self, value: float, display: DisplayUnit) -> str:
        if self.names:
            return self.names[min(max(round(value), 0), len(self.names) - 1)]
        if self.scale == "time":
            return timebase.readable(timebase.from_hours(np.array([value]))[0])
        if self.scale in ("month", "year"):
            return timebase.MONTH_NAMES[round(value) % 12] if self.scale == "month" else f"{value:.0f}"
        if self.length_power == 1 and not self.is_log:
            return display.length(value, 3)
        unit = self.unit_in(display)
        return f"{significant(float(self.displayed(np.array(value), display)))} {unit}".strip()


TIME = Axis("Time", "UTC", "time")
RETURN_PERIOD = Axis("Return period", "years", "period", limits=(0.8, 12_000))


@dataclass(frozen=True, eq=False)
class Layer:
    name: Words  # empty to stay out of the legend
    x: Floats
    y: Floats
    colour: str  # a field of the theme

    def points(self) -> tuple[Floats, Floats]:
        return self.x, self.y


@dataclass(frozen=True, eq=False)
class Line(Layer):
    width: float = 2.0
    dashed: bool = False
    grip: str = ""  # the name under which dragging it is reported


@dataclass(frozen=True, eq=False)
class Trace(Layer):
    """A long series, thinned to the screen without losing a peak.

    It shares the series' own arrays, and `x` and `y` hold only the least and the greatest.
    """

    times: Times
    values: Floats
    less: Floats | None  # taken from the values as they are drawn
    gaps_x: Floats  # the middle of each gap

    def y_at(self, rows: slice) -> Floats:
        return self.values[rows] if self.less is None else self.values[rows] - self.less[rows]

    def points(self) -> tuple[Floats, Floats]:
        return timebase.hours(self.times), self.y_at(slice(None))


@dataclass(frozen=True, eq=False)
class Points(Layer):
    size: float = 7.0
    opacity: float = 1.0
    symbol: str = "o"  # as pyqtgraph names them
    remarks: tuple[Words, ...] = ()  # one for each point, read out on hovering


@dataclass(frozen=True, eq=False)
class Labels(Layer):
    """Each text is centred on its point."""

    texts: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Spans(Layer):
    """A band of the full height, from x to its end; or none, if x is empty."""

    ends: Floats


@dataclass(frozen=True, eq=False)
class Handle(Layer):
    grip: str = ""


@dataclass(frozen=True, eq=False)
class Bars(Layer):
    width: float = 0.8


@dataclass(frozen=True, eq=False)
class Area(Layer):
    opacity: float = 0.12


@dataclass(frozen=True, eq=False)
class Figure:
    title: str
    x: Axis
    y: Axis
    layers: tuple[Layer, ...]
    is_compass: bool = False  # drawn round, and without axes
    is_to_scale: bool = False  # a length is the same along either axis
    view_of: str = ""  # the id of a figure whose plot offers this one in its View menu

    def without_traces(self) -> "Figure":
        return replace(self, layers=tuple(each for each in self.layers if not isinstance(each, Trace)))


def trace(name: str, series: Series, values_m: Floats, colour: str, less_m: Floats | None = None) -> Trace:
    times, before = series.times, series.before_gaps
    drawn_m = values_m if less_m is None else values_m - less_m
    x, y = timebase.hours(times[[0, -1]]), np.array([np.fmin.reduce(drawn_m), np.fmax.reduce(drawn_m)])
    gaps_x = (timebase.hours(times[before]) + timebase.hours(times[before + 1])) / 2
    return Trace(name, x, y, colour, times, values_m, less_m, gaps_x)


def level_line(name: str, span: tuple[float, float], value: float, colour: str, grip: str = "") -> Line:
    return Line(name, np.array(span), np.full(2, value), colour, 2.0 if grip else 1.4, not grip, grip)


def band(name: str, x: Floats, lower: Floats, upper: Floats, colour: str) -> Area:
    return Area(name, np.r_[x, x[::-1]], np.r_[lower, upper[::-1]], colour)


def with_threshold(figure: Figure, threshold_m: float) -> Figure:
    """The line is the last layer, and lies across whichever axis shows the threshold."""
    *others, line = figure.layers
    at_m = np.full(2, threshold_m)
    moved = replace(line, x=at_m) if has_upright_threshold(figure) else replace(line, y=at_m)
    return replace(figure, layers=(*others, moved))


def has_upright_threshold(figure: Figure) -> bool:
    return bool(np.ptp(figure.layers[-1].x) == 0)
