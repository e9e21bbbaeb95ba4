"""A plot's box, axes and legend. pyqtgraph's own PlotItem also builds a menu of forms, which is slow and large."""

import pyqtgraph as pg
from PySide6.QtWidgets import QGraphicsGridLayout

from crestline_gui.plots.axis import TickAxis
from crestline_gui.plots.legend import Legend


class Frame(pg.GraphicsWidget):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.box, self.legend = pg.ViewBox(self, enableMenu=False), Legend()
        self.axes = {side: TickAxis(side, linkView=self.box) for side in ("left", "bottom")}
        self.grid = QGraphicsGridLayout(self)
        self.grid.setSpacing(0)
        self.grid.addItem(self.legend, 0, 1)
        self.grid.addItem(self.axes["left"], 1, 0)
        self.grid.addItem(self.box, 1, 1)
        self.grid.addItem(self.axes["bottom"], 2, 1)
        self.grid.setRowStretchFactor(1, 1)
        self.grid.setColumnStretchFactor(1, 1)
