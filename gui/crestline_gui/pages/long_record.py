from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from crestline.study.findings import long_classical, long_common, long_mendez, long_sobey, long_transfer
from crestline_gui.figures import View
from crestline_gui.figures.long_classical import is_upright, with_threshold
from crestline_gui.pages.long_options import Options
from crestline_gui.pages.page import Page, Tab
from crestline_gui.plots.canvas import Drag
from crestline_gui.widgets.side_panel import SidePanel

_WITH_THRESHOLD = ("storms", "excess", "shape", "level", "break")
_SIDE_BY_SIDE = (
    ("probability", "quantile"),
    ("candidates-highs", "densities-highs"),
    ("candidates-lows", "densities-lows"),
)
_TABLES = (
    *(long_sobey.TREND, long_common.LEVELS, long_sobey.FUTURE),
    *(long_classical.PARAMETERS, long_classical.COMPARISON, long_classical.SAMPLE),
    *(long_transfer.TRANSFERRED, long_transfer.DATUMS, long_mendez.PARAMETERS),
)


class LongRecordPage(Page):
    step = "long_record"
    hint = "Choose an analysis of the record's own extremes. A sound fit follows the points, above all the rarest."
    tabs = (
        Tab("Levels", ("levels",)),
        Tab("Threshold", ("storms", "excess")),
        Tab("Break", ("break",)),
        Tab("Series", ("series", "stability")),
        Tab("Stability", ("shape", "level")),
        Tab("Trend", ("trend-highs", "trend-lows")),
        Tab("Net series", ("net-highs", "net-lows")),
        Tab("Highs", _SIDE_BY_SIDE[1], (long_sobey.CANDIDATES[1],)),
        Tab("Lows", _SIDE_BY_SIDE[2], (long_sobey.CANDIDATES[-1],)),
        Tab("Through time", ("future-highs", "future-lows")),
        Tab("Maxima", ("months", "independence")),
        Tab("Models", tables=(long_mendez.MODELS, *long_mendez.PARAMETERS_FROM.values())),
        Tab("Seasons", ("season-lengths", "season-shape")),
        Tab("Slow terms", ("terms-location", "terms-scale", "terms-shape")),
        Tab("By month", ("quantiles",)),
        Tab("Density", ("density",)),
        Tab("Diagnostics", _SIDE_BY_SIDE[0]),
        Tab("Tables", tables=_TABLES),
    )

    def build(self, panel: SidePanel) -> None:
        self._shown: tuple[str, bool] | None = None
        self.options = Options(self.session, panel)
        for key in _WITH_THRESHOLD:
            self.plots[key].canvas.dragged.connect(lambda drag, key=key: self._on_drag(key, drag))
        for keys in _SIDE_BY_SIDE:
            self._set_side_by_side(keys)

    def refresh(self) -> None:
        self.options.follow(self.view.stages if self.view else None)
        super().refresh()

    def show_view(self, view: View) -> None:
        rules = view.stages.settings.long_record
        last, self._shown = self._shown, (rules.long_analysis, rules.long_lows)
        if last != self._shown:
            for plot in self.plots.values():
                plot.canvas.forget_zoom()
        super().show_view(view)
        if last is None or last[0] != rules.long_analysis:
            self.tab_widget.setCurrentIndex(next(filter(self.tab_widget.isTabVisible, range(len(self.tabs)))))

    def _set_side_by_side(self, keys: tuple[str, ...]) -> None:
        column, row = self.plots[keys[0]].parentWidget(), QSplitter(Qt.Orientation.Horizontal)
        assert isinstance(column, QSplitter)
        row.setChildrenCollapsible(False)
        for key in keys:
            row.addWidget(self.plots[key])
        row.setSizes([1000] * len(keys))
        column.insertWidget(0, row)
        column.setSizes([2000, 1250])

    def _on_drag(self, key: str, drag: Drag) -> None:
        if not self.view:
            return
        figures, field = self.view.figures, self.options.threshold_field()
        threshold_m = round(drag.now[0 if is_upright(figures[key].layers[-1]) else 1], 3)
        for each in figures.keys() & _WITH_THRESHOLD:
            self.plots[each].draw(with_threshold(figures[each], threshold_m))
        field.preview(threshold_m)
        if drag.finished:
            self.session.revise(**{field.name: threshold_m})
