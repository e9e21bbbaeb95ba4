"""The surface that draws a figure, and reports hovering and dragging in the figure's own units."""

from dataclasses import dataclass, replace
from html import escape
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPen
from PySide6.QtWidgets import QSizePolicy

from crestline.arrays import Floats
from crestline.text import shown
from crestline.units import DisplayUnit
from crestline_gui.plots.drawing import Drawn
from crestline_gui.plots.figure import Area, Axis, Bars, Figure, Handle, Layer, Line, Points, Trace
from crestline_gui.plots.frame import Frame
from crestline_gui.plots.thinning import thinned
from crestline_gui.theme import LIGHT, Theme

_GRAB_PX = 9
_READ_PX = 14
_SELECTING = "selecting"


@dataclass(frozen=True)
class Drag:
    figure: Figure
    grip: str
    start: tuple[float, float]
    now: tuple[float, float]
    finished: bool


class Canvas(pg.GraphicsView):  # type: ignore[misc]
    hovered = Signal(str)
    dragged = Signal(object)
    selected = Signal(float, float)  # two values of x, the lower first
    zoomed = Signal(float, float, bool)  # the range of x, and whether the user set it

    def __init__(self) -> None:
        self.figure: Figure | None = None
        self.drawn: list[Drawn] = []
        self.display, self.theme = DisplayUnit(), LIGHT
        self._grabbed: tuple[str, QPointF] | None = None
        self._has_moved = self._is_zoomed = False
        self.selects = False  # whether a plain drag selects, where it would otherwise pan
        super().__init__()
        self.frame = Frame()
        self._box, self._legend = self.frame.box, self.frame.legend
        self.setCentralItem(self.frame)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        # Or each plot keeps a picture of its plain background.
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        self._box.disableAutoRange()
        self._box.sigXRangeChanged.connect(self._thin)
        self._box.sigResized.connect(self._thin)
        self._box.sigRangeChangedManually.connect(self._note_zoom)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def draw(self, figure: Figure, display: DisplayUnit, theme: Theme) -> None:
        """Keeps the view if the user has set one, or is dragging; keeps the items if only data changed."""
        is_new_look = (display, theme) != (self.display, self.theme)
        is_alike = not is_new_look and self.figure is not None and _outline(figure) == _outline(self.figure)
        self._is_zoomed &= (
            display == self.display and self.figure is not None and figure.y.scale == self.figure.y.scale
        )
        self.figure, self.display, self.theme = figure, display, theme
        if not is_alike:
            self._rebuild(figure)
        for drawn, layer in zip(self.drawn, figure.layers, strict=True):
            drawn.layer = layer
            if not isinstance(layer, Trace):
                width = (
                    layer.width * display.per_metre**figure.x.length_power if isinstance(layer, Bars) else 0
                )
                drawn.place(figure.x.to_view(layer.x, display), figure.y.to_view(layer.y, display), width)
        if not (self._is_zoomed or self._grabbed):
            self.reset_view()
        self._thin()

    def drop_traces(self) -> None:
        if self.figure and any(isinstance(layer, Trace) for layer in self.figure.layers):
            self.figure = self.figure.without_traces()
            self._rebuild(self.figure)

    def reset_view(self) -> None:
        self._is_zoomed = False
        if self.figure:
            self._box.setRange(
                xRange=self._extent(self.figure, "x"), yRange=self._extent(self.figure, "y"), padding=0
            )
        self._announce()

    def shown_range(self) -> QRectF:
        """In the view's own coordinates."""
        return QRectF(self._box.viewRect())

    def forget_zoom(self) -> None:
        self._is_zoomed = False

    def zoom_to(self, left: float, right: float) -> None:
        """In the view's own coordinates."""
        self._is_zoomed = True
        self._box.setXRange(left, right, padding=0)
        self._announce()

    def follow(self, left: float, right: float, is_zoomed: bool) -> None:
        self._is_zoomed = is_zoomed
        self._box.setXRange(left, right, padding=0)

    def pixel_of(self, x: float, y: float) -> QPointF:
        assert self.figure
        axes = ((self.figure.x, x), (self.figure.y, y))
        point = QPointF(*(float(axis.to_view(np.array(value), self.display)) for axis, value in axes))
        return QPointF(self.viewportTransform().map(self._box.mapViewToScene(point)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        is_left = event.button() == Qt.MouseButton.LeftButton
        grip = self._grip_at(event.position()) if is_left else ""
        if (
            is_left
            and self.selects
            and not event.modifiers()
            and self._box.viewRect().contains(self._in_view(event.position()))
        ):
            grip = _SELECTING
        if grip:
            self._grabbed, self._has_moved = (grip, event.position()), grip == _SELECTING
            self.hovered.emit("")  # what it read is about to move
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed:
            self._has_moved = True
            self._report_drag(event.position(), False)
            return
        super().mouseMoveEvent(event)
        if not event.buttons():
            can_grab = self._grip_at(event.position())
            self.viewport().setCursor(
                Qt.CursorShape.SizeVerCursor if can_grab else Qt.CursorShape.CrossCursor
            )
            self.hovered.emit(self._read_out(event.position()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._grabbed:
            super().mouseReleaseEvent(event)
        elif self._has_moved:
            self._report_drag(event.position(), True)
        self._grabbed = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_view()

    def leaveEvent(self, event: Any) -> None:
        self.hovered.emit("")
        super().leaveEvent(event)

    def _rebuild(self, figure: Figure) -> None:
        for drawn in self.drawn:
            self._box.removeItem(drawn.item)
        # Pens count in the device's own pixels. A picture for paper brings its own scale.
        is_for_paper = self.testAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        inked = self.theme if is_for_paper else replace(self.theme, ink=self.devicePixelRatioF())
        self.drawn = [Drawn(layer, inked, self.font()) for layer in figure.layers]
        for depth, drawn in enumerate(self.drawn):
            drawn.item.setZValue(depth)
            self._box.addItem(drawn.item, ignoreBounds=True)
        self.frame.grid.setContentsMargins(2, 2, 36 if figure.x.scale == "time" else 18, 4)
        self.setBackground(self.theme.card)
        self._legend.setFont(self.font())
        named = [replace(each, name=shown(each.name, self.display)) for each in figure.layers]
        self._legend.show_layers(named, inked)
        for side, axis in (("bottom", figure.x), ("left", figure.y)):
            item = self.frame.axes[side]
            item.kind = axis
            item.setVisible(not figure.is_compass)
            item.enableAutoSIPrefix(False)
            item.setPen(QPen(self.theme.colour("grey"), 0))
            item.setTextPen(self.theme.muted)
            item.setGrid(48)
            item.setZValue(-1000)
            item.setStyle(tickFont=self.font(), hideOverlappingLabels=False, tickTextOffset=6)
            item.label.setFont(self.font())
            item.setLabel(escape(axis.title(self.display)), color=self.theme.text)
        widest = "0.0000" if figure.y.is_log or figure.y.length_power == 2 else "-0.00"
        widest = max((widest, *figure.y.names), key=self.fontMetrics().horizontalAdvance)
        self.frame.axes["left"].setWidth(self.fontMetrics().horizontalAdvance(widest) + 32)
        self._box.setAspectLocked(figure.is_compass or figure.is_to_scale)

    def _extent(self, figure: Figure, name: str) -> tuple[float, float]:
        axis: Axis = getattr(figure, name)
        if axis.limits:
            low, high = axis.to_view(np.array(axis.limits), self.display)
            return float(low), float(high)
        found = [np.zeros(1) for layer in figure.layers if isinstance(layer, Bars) and name == "y"]
        found += [axis.to_view(getattr(layer, name), self.display) for layer in figure.layers]
        ends = np.array(
            [pick.reduce(values) for values in found if len(values) for pick in (np.fmin, np.fmax)]
        )
        ends = ends[np.isfinite(ends)] if np.isfinite(ends).any() else np.zeros(1)
        margin = (0.01 if axis.scale == "time" else 0.05) * float(np.ptp(ends)) or 0.5
        return float(ends.min() - margin * (ends.min() != 0)), float(ends.max() + margin)

    def _thin(self) -> None:
        columns = max(int(self._box.width() * self.devicePixelRatioF()), 200)
        for drawn in self.drawn:
            if self.figure and isinstance(drawn.layer, Trace):
                left, right = self._box.viewRange()[0]
                x, y = thinned(drawn.layer, left, right, columns)
                drawn.place(x, self.figure.y.to_view(y, self.display))

    def _note_zoom(self) -> None:
        self._is_zoomed = True
        self._announce()

    def _announce(self) -> None:
        self.zoomed.emit(*self._box.viewRange()[0], self._is_zoomed)

    def _in_view(self, pixel: QPointF) -> QPointF:
        return QPointF(self._box.mapSceneToView(self.viewportTransform().inverted()[0].map(pixel)))

    def _values_at(self, point: QPointF) -> tuple[float, float]:
        assert self.figure
        return self.figure.x.from_view(point.x(), self.display), self.figure.y.from_view(
            point.y(), self.display
        )

    def _report_drag(self, pixel: QPointF, finished: bool) -> None:
        assert self._grabbed
        assert self.figure
        grip, start = self._grabbed
        if grip == _SELECTING:
            is_click = abs(pixel.x() - start.x()) < 3
            ends = (
                [self._read(start)[1]] * 2 if is_click else [self._in_view(each) for each in (start, pixel)]
            )
            self.selected.emit(*sorted(self._values_at(each)[0] for each in ends))
            return
        (left, right), (bottom, top) = self._box.viewRange()
        point = self._in_view(pixel)
        inside = QPointF(min(max(point.x(), left), right), min(max(point.y(), bottom), top))
        self.dragged.emit(
            Drag(self.figure, grip, self._values_at(self._in_view(start)), self._values_at(inside), finished)
        )

    def _nearest(self, drawn: Drawn, pixel: QPointF) -> tuple[float, QPointF]:
        """The distance in pixels to a layer, and its nearest point."""
        point, (width, height) = self._in_view(pixel), self._box.viewPixelSize()
        offsets = (drawn.x - point.x()) / width + 1j * (drawn.y - point.y()) / height
        if isinstance(drawn.layer, Line) and len(offsets) > 1:
            steps = np.diff(offsets)
            along = -(offsets[:-1] * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-12)
            offsets = offsets[:-1] + steps * along.clip(0, 1)
        distances: Floats = np.nan_to_num(np.abs(offsets), nan=np.inf, posinf=np.inf)
        if not len(distances):
            return np.inf, point
        best = offsets[np.argmin(distances)]
        return float(distances.min()), point + QPointF(best.real * width, best.imag * height)

    def _grip_at(self, pixel: QPointF) -> str:
        # A handle wins over the line that it sits on.
        reached = [
            (not isinstance(drawn.layer, Handle), distance, drawn.layer.grip)
            for drawn in self.drawn
            if isinstance(drawn.layer, Line | Handle) and drawn.layer.grip
            if (distance := self._nearest(drawn, pixel)[0]) <= _GRAB_PX
        ]
        return min(reached)[2] if reached else ""

    def _read(self, pixel: QPointF) -> tuple[Drawn | None, QPointF]:
        """The layer within reach of the pointer and its nearest point; or else the pointer's own place."""
        found: list[tuple[float, QPointF, Drawn | None]] = [(_READ_PX, self._in_view(pixel), None)]
        for drawn in self.drawn:
            is_remarked = isinstance(drawn.layer, Points) and bool(drawn.layer.remarks)
            if (drawn.layer.name or is_remarked) and not isinstance(drawn.layer, Area):
                distance, point = self._nearest(drawn, pixel)
                found.append((distance - _GRAB_PX * (is_remarked and distance < _GRAB_PX), point, drawn))
        _, point, nearest = min(found, key=lambda each: each[0])
        return nearest, point

    def _read_out(self, pixel: QPointF) -> str:
        if (
            not self.figure
            or self.figure.is_compass
            or not self._box.viewRect().contains(self._in_view(pixel))
        ):
            return ""
        drawn, point = self._read(pixel)
        if drawn and isinstance(drawn.layer, Points) and drawn.layer.remarks:
            return shown(drawn.layer.remarks[int(np.argmin(np.abs(drawn.x - point.x())))], self.display)
        x, y = self._values_at(point)
        name = f"{shown(drawn.layer.name, self.display)}: " if drawn else ""
        across, up = self.figure.x.read_out(x, self.display), self.figure.y.read_out(y, self.display)
        is_level = drawn and isinstance(drawn.layer, Line) and np.ptp(drawn.y) == 0
        return f"{name}{up}" if is_level else f"{name}{across},  {up}"


def _outline(figure: Figure) -> tuple[object, ...]:
    axes = ((axis.label, axis.scale, axis.names) for axis in (figure.x, figure.y))
    return (*axes, *(_look(layer) for layer in figure.layers))


def _look(layer: Layer) -> tuple[object, ...]:
    style = (layer.width, layer.dashed) if isinstance(layer, Line) else getattr(layer, "texts", ())
    return type(layer), layer.name, layer.colour, style
