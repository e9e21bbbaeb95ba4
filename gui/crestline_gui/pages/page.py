"""The frame that every step shares: plots and tables, cautions beneath, and choices beside."""

from dataclasses import dataclass
from typing import ClassVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QStackedWidget, QTabWidget, QVBoxLayout, QWidget

from crestline.study.settings import STEP_TITLES, StepKey
from crestline_gui.figures import View
from crestline_gui.plots.view import PlotView
from crestline_gui.session import Session
from crestline_gui.widgets.basics import frame, label, scrolling
from crestline_gui.widgets.fields import NumberField
from crestline_gui.widgets.notices import Cautions, Veil
from crestline_gui.widgets.saving import Saver
from crestline_gui.widgets.side_panel import Note, SidePanel
from crestline_gui.widgets.table_view import TableView

_VEIL_AFTER_MS = 150  # a quicker answer replaces the old one without a flicker


@dataclass(frozen=True)
class Tab:
    """Figures by key and tables by title. Whatever the step does not produce is hidden."""

    title: str
    figures: tuple[str, ...] = ()
    tables: tuple[str, ...] = ()


def lay_out(page: QWidget, title: str, hint: str, centre: QWidget, cautions: QWidget, panel: QWidget) -> None:
    column = QVBoxLayout()
    column.setSpacing(2)
    column.addWidget(label(title, "title"))
    column.addWidget(label(hint, "muted", wrap=True))
    column.addSpacing(2)
    column.addWidget(centre, 1)
    column.addSpacing(4)
    column.addWidget(cautions)
    layout = QHBoxLayout(page)
    layout.setContentsMargins(16, 10, 12, 0)
    layout.setSpacing(12)
    layout.addLayout(column, 1)
    layout.addWidget(panel)


class Page(QWidget):
    step: ClassVar[StepKey]
    hint: ClassVar[str]
    tabs: ClassVar[tuple[Tab, ...]]

    def __init__(self, session: Session, saver: Saver) -> None:
        super().__init__()
        self.session = session
        self.view: View | None = None  # None whenever what is on show is out of date
        self.plots = {key: PlotView(session, saver) for tab in self.tabs for key in tab.figures}
        self.tables = {title: TableView(session, saver) for tab in self.tabs for title in tab.tables}
        self.panel, self.cautions, self.tab_widget = SidePanel(), Cautions(), self._tab_widget()
        self.message = label(wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        card = frame("card")
        QVBoxLayout(card).addWidget(self.message)
        self.message.setMargin(60)
        self._centre = QStackedWidget()
        self._centre.addWidget(card)
        self._centre.addWidget(self.tab_widget)
        self.cautions.hide()
        self._veils = (
            Veil(self._centre, session, "Working…"),
            Veil(self.panel.facts, session),
            Veil(self.cautions, session),
        )
        self._veil_timer = QTimer(self, singleShot=True, interval=_VEIL_AFTER_MS)
        self._veil_timer.timeout.connect(self._draw_veils)
        lay_out(self, STEP_TITLES[self.step], self.hint, self._centre, self.cautions, self.panel)
        self.build(self.panel)
        self.panel.finish(Note(session, self.step))
        session.replaced.connect(self._forget_zoom)

    def build(self, panel: SidePanel) -> None:
        """Adds the step's choices."""

    def refresh(self) -> None:
        """Brings the choices into line with the study."""
        self.panel.sync()

    def number(self, name: str, caption: str, unit: str = "", placeholder: str = "") -> NumberField:
        return self.panel.add(NumberField(self.session, name, caption, unit, placeholder))

    def show_view(self, view: View) -> None:
        self.view, display = view, self.session.display
        tables = {table.title: table for table in view.findings.tables}
        self._settle(self.tab_widget)
        for key, plot in self.plots.items():
            plot.setVisible(key in view.figures)
            if key in view.figures:
                plot.draw(view.figures[key])
        for title, table_view in self.tables.items():
            table_view.setVisible(title in tables)
            if title in tables:
                table_view.fill(tables[title])
        for index, tab in enumerate(self.tabs):
            self.tab_widget.setTabVisible(
                index, bool(view.figures.keys() & tab.figures or tables.keys() & tab.tables)
            )
        self.panel.facts.fill(view.findings.facts, view.findings.remark, display)
        self.cautions.fill(view.findings.cautions, display)
        self.refresh()

    def show_message(self, message: str) -> None:
        self.view, display = None, self.session.display
        self._settle(self._centre.widget(0))
        self.message.setText(display.sentence(message))
        self.panel.facts.fill((), "", display)
        self.cautions.fill((), display)
        self.refresh()

    def show_waiting(self, at_once: bool) -> None:
        self.view = None
        self.refresh()
        if at_once:
            self._draw_veils()
        elif not self._veil_timer.isActive():
            self._veil_timer.start()

    def _settle(self, shown: QWidget | None) -> None:
        assert shown
        self._veil_timer.stop()
        self._centre.setCurrentWidget(shown)
        for veil in self._veils:
            veil.hide()

    def _draw_veils(self) -> None:
        self.message.clear()
        for veil in self._veils:
            veil.cover()

    def _forget_zoom(self) -> None:
        for plot in self.plots.values():
            plot.canvas.forget_zoom()

    def _tab_widget(self) -> QTabWidget:
        widget = QTabWidget()
        widget.setTabBarAutoHide(True)
        for tab in self.tabs:
            plots, tables = (
                [self.plots[key] for key in tab.figures],
                [self.tables[each] for each in tab.tables],
            )
            widget.addTab(_listed(tables) if len(tables) > 1 else _split(plots, tables), tab.title)
        return widget


def _split(plots: list[PlotView], tables: list[TableView]) -> QWidget:
    splitter = QSplitter(Qt.Orientation.Vertical)
    splitter.setContentsMargins(6, 6, 6, 4)
    splitter.setChildrenCollapsible(False)
    for part in (*plots, *tables):
        splitter.addWidget(part)
    splitter.setSizes([2000] * len(plots) + [1100] * len(tables))
    return splitter


def _listed(tables: list[TableView]) -> QWidget:
    """Each at its full height, scrolling together."""
    content = QWidget()
    layout = QVBoxLayout(content)
    layout.setContentsMargins(6, 6, 6, 4)
    layout.setSpacing(14)
    for table in tables:
        table.shows_every_row = True
        layout.addWidget(table)
    layout.addStretch(1)
    return scrolling(content)
