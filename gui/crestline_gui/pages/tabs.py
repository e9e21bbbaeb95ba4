"""A step's plots and tables. Each tab is built and drawn only when it is wanted, so that no page stalls."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import TypeVar

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import QSplitter, QTabWidget, QVBoxLayout, QWidget

from crestline_gui.figures import View
from crestline_gui.plots.figure import Figure
from crestline_gui.plots.view import PlotView
from crestline_gui.session import Session
from crestline_gui.widgets.basics import scrolling
from crestline_gui.widgets.saving import Saver
from crestline_gui.widgets.table_view import TableView

_Part = TypeVar("_Part", bound=QWidget)
_BREATH_MS = 15
_PLOT_SHARE = 2000


@dataclass(frozen=True)
class Tab:
    """Figures and tables by their ids. Whatever the step does not produce is hidden."""

    title: str
    figures: tuple[str, ...] = ()
    tables: tuple[str, ...] = ()
    side_by_side: bool = False  # the figures
    has_short_table: bool = False  # which is then shown whole, under the figures
    table_share: int = 1100  # of the height otherwise, where each row of plots has 2000


class _Parts(Mapping[str, _Part]):
    """Asking for a part brings its tab up to date."""

    def __init__(self, indices: dict[str, int], ready: Callable[[int], None]) -> None:
        self.built: dict[str, _Part] = {}
        self._indices, self._ready = indices, ready

    def __getitem__(self, key: str) -> _Part:
        self._ready(self._indices[key])
        return self.built[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._indices)

    def __len__(self) -> int:
        return len(self._indices)


class Tabs(QTabWidget):
    dragged = Signal(object)  # from any of the plots
    built = Signal(object)  # a Tab, whose plots and tables now exist

    def __init__(self, tabs: tuple[Tab, ...], session: Session, saver: Saver) -> None:
        super().__init__()
        self._tabs, self._session, self._saver = tabs, session, saver
        self._view: View[object] | None = None
        self._stale: set[int] = set()
        self.adorn: Callable[[str, Figure], Figure] = lambda key, figure: figure  # with a page's own marks
        self._holders = [QWidget() for _ in tabs]
        numbered = list(enumerate(tabs))
        self.plots = _Parts[PlotView]({key: n for n, tab in numbered for key in tab.figures}, self._ready)
        self.tables = _Parts[TableView]({key: n for n, tab in numbered for key in tab.tables}, self._ready)
        # Showing a panel, building a tab and drawing it are each near the most that can be done without a felt pause.
        self.first_draw = QTimer(self, singleShot=True, interval=_BREATH_MS)
        self.first_draw.timeout.connect(lambda: self._turn_to(self.currentIndex()))
        self.setTabBarAutoHide(True)
        for tab, holder in zip(tabs, self._holders, strict=True):
            self.addTab(holder, tab.title)
        self.currentChanged.connect(self._turn_to)

    def show_view(self, view: View[object]) -> None:
        self._view, self._stale = view, set(range(len(self._tabs)))
        self._drop_traces(but=self._tabs[self.currentIndex()].figures)
        ids = {table.id for table in view.findings.tables}
        shown = [bool(view.figures.keys() & tab.figures or ids & set(tab.tables)) for tab in self._tabs]
        if any(shown) and not shown[self.currentIndex()]:
            self.setTabVisible(shown.index(True), True)
            self.setCurrentIndex(shown.index(True))
        for index, is_shown in enumerate(shown):
            self.setTabVisible(index, is_shown)
        if self._holders[self.currentIndex()].layout() is None:
            self.first_draw.start()
        else:
            self._ready(self.currentIndex())

    def put_away(self) -> None:
        self._view = None
        self._drop_traces()

    def forget_zoom(self) -> None:
        for plot in self.plots.built.values():
            plot.canvas.forget_zoom()

    def _drop_traces(self, but: tuple[str, ...] = ()) -> None:
        for key, plot in self.plots.built.items():
            if key not in but:
                plot.drop_traces()

    def _turn_to(self, index: int) -> None:
        if self._holders[index].layout() is None:
            self._build(self._tabs[index], self._holders[index])
            self.first_draw.start()
        else:
            self._ready(index)

    def _ready(self, index: int) -> None:
        if self._holders[index].layout() is None:
            self._build(self._tabs[index], self._holders[index])
        if self._view and index in self._stale:
            self._stale.remove(index)
            self._draw(self._tabs[index], self._view)

    def _build(self, tab: Tab, holder: QWidget) -> None:
        plots = {key: PlotView(self._session, self._saver) for key in tab.figures}
        tables = {key: TableView(self._session, self._saver) for key in tab.tables}
        for plot in plots.values():
            plot.canvas.dragged.connect(self.dragged)
        self.plots.built |= plots
        self.tables.built |= tables
        for part in (*plots.values(), *tables.values()):
            part.hide()  # until it has something in it
        _lay_out(tab, holder, list(plots.values()), list(tables.values()))
        self.built.emit(tab)

    def _draw(self, tab: Tab, view: View[object]) -> None:
        tables = {table.id: table for table in view.findings.tables}
        for key in tab.figures:
            self.plots.built[key].setVisible(key in view.figures)
            if key in view.figures:
                others = {name: each for name, each in view.figures.items() if each.view_of == key}
                self.plots.built[key].offer(self.adorn(key, view.figures[key]), others)
        for key in tab.tables:
            self.tables.built[key].setVisible(key in tables)
            if key in tables:
                self.tables.built[key].fill(tables[key])


def _lay_out(tab: Tab, holder: QWidget, plots: list[PlotView], tables: list[TableView]) -> None:
    """From the outside in, since Qt styles a widget and all within it again each time that it is moved."""
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(6, 6, 6, 4)
    whole = _splitter(layout, Qt.Orientation.Vertical)
    _share(_splitter(whole, Qt.Orientation.Horizontal) if tab.side_by_side else whole, plots)
    if tab.has_short_table:
        layout.setStretch(0, 1)
        _in_full(layout, tables)
    elif tables:
        if len(tables) > 1:
            _scrolling_together(whole, tables)
        else:
            whole.addWidget(tables[0])
        whole.setSizes([_PLOT_SHARE] * (whole.count() - 1) + [tab.table_share])


def _splitter(within: QVBoxLayout | QSplitter, orientation: Qt.Orientation) -> QSplitter:
    within.addWidget(splitter := QSplitter(orientation))
    splitter.setChildrenCollapsible(False)
    return splitter


def _share(splitter: QSplitter, plots: list[PlotView]) -> None:
    for plot in plots:
        splitter.addWidget(plot)
    splitter.setSizes([_PLOT_SHARE] * len(plots))


def _in_full(layout: QVBoxLayout, tables: list[TableView]) -> None:
    for table in tables:
        table.shows_every_row = True
        layout.addWidget(table)


def _scrolling_together(within: QSplitter, tables: list[TableView]) -> None:
    layout = QVBoxLayout(content := QWidget())
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(14)
    within.addWidget(scrolling(content))
    _in_full(layout, tables)
    layout.addStretch(1)
