"""A plot as a picture, or as the numbers behind it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain

import numpy as np
from PySide6.QtCore import QBuffer, QIODevice, QRectF, QSize, Qt
from PySide6.QtGui import QFont, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from crestline import timebase
from crestline.arrays import Floats
from crestline.presentation.tables import Cell, Column, Table
from crestline.units import DisplayUnit
from crestline_gui.plots.canvas import Canvas
from crestline_gui.plots.figure import Axis, Figure, Handle, Points, Spans
from crestline_gui.theme import LIGHT

PICTURE_SCALE = 2.0


@contextmanager
def on_paper(
    figure: Figure,
    display: DisplayUnit,
    size: QSize,
    view: QRectF | None = None,
    scale: float = PICTURE_SCALE,
) -> Iterator[Canvas]:
    """The figure on white, without its handles, on a canvas that is never seen."""
    canvas = Canvas()
    font = QFont(canvas.font())
    font.setPixelSize(12)
    canvas.setFont(font)
    canvas.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    canvas.setUpdatesEnabled(False)  # or Qt would paint it for the screen all the same
    canvas.resize(size)
    canvas.show()
    layers = tuple(layer for layer in figure.layers if not isinstance(layer, Handle | Spans))
    canvas.draw(replace(figure, layers=layers), display, replace(LIGHT, ink=scale))
    if view:
        canvas.frame.box.setRange(view, padding=0)
    for _ in range(3):  # the legend's height follows its width, and the plot's follows that
        QApplication.sendPostedEvents(canvas.frame)
        canvas.frame.grid.activate()
    try:
        yield canvas
    finally:
        canvas.hide()
        canvas.deleteLater()


def image(canvas: Canvas) -> QImage:
    *_, picture = painting(canvas)
    return picture


def painting(canvas: Canvas) -> Iterator[QImage]:
    """The picture after its axes and after each layer, so that a window can attend to its events between."""
    scale = canvas.theme.ink
    picture = QImage(canvas.size() * scale, QImage.Format.Format_RGB32)
    picture.setDevicePixelRatio(scale)
    picture.fill(Qt.GlobalColor.white)
    frame = [each for each in canvas.frame.childItems() if each is not canvas.frame.box]
    parts = [frame, *([drawn.item] for drawn in canvas.drawn)]
    for part in parts:
        for item in chain(*parts):
            item.setOpacity(float(item in part))  # hiding would change the layout
        with QPainter(picture) as painter:
            _paint(canvas, painter)
        if part is parts[-1]:
            picture.setDevicePixelRatio(1)
        yield picture


def png(picture: QImage) -> bytes:
    buffer = QBuffer()
    picture.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def svg(canvas: Canvas) -> bytes:
    """Through Qt's own generator, since pyqtgraph's exporter fails on current Qt."""
    buffer, generator = QBuffer(), QSvgGenerator()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    generator.setOutputDevice(buffer)
    generator.setSize(canvas.size())
    generator.setViewBox(canvas.rect())
    generator.setResolution(canvas.logicalDpiX())
    generator.setTitle(canvas.figure.title if canvas.figure else "")
    with QPainter(generator) as painter:
        _paint(canvas, painter)
    return bytes(buffer.data().data())


def data(figure: Figure, display: DisplayUnit) -> Table:
    """Every point of every named layer, not only those drawn at this zoom."""
    rows: list[tuple[Cell, ...]] = []
    for layer in figure.layers:
        if layer.name:
            across, up = layer.points()
            real = np.isfinite(up)
            x, y = _cells(figure.x, across[real], display), _cells(figure.y, up[real], display)
            rows += zip([layer.name] * len(x), x, y, strict=True)
    columns = (Column.text("Series"), Column(figure.x.title(display)), Column(figure.y.title(display)))
    return Table("figure-data", figure.title, columns, tuple(rows))


def _cells(axis: Axis, values: Floats, display: DisplayUnit) -> list[Cell]:
    if axis.scale == "time":
        return [
            text.replace("T", " ") for text in np.datetime_as_string(timebase.from_hours(values)).tolist()
        ]
    return list(axis.displayed(values + (axis.scale == "month"), display).tolist())


def _paint(canvas: Canvas, painter: QPainter) -> None:
    for drawn in canvas.drawn:
        if isinstance(drawn.layer, Points):  # as shapes, not as cached pixels
            drawn.item.setExportMode(True, {"antialias": True, "resolutionScale": 1.0})
    canvas.scene().prepareForPaint()
    canvas.scene().render(painter, QRectF(canvas.rect()), QRectF(canvas.rect()))
