from functools import partial

from crestline.study.findings import long_classical, long_common, long_mendez, long_sobey, long_transfer
from crestline_gui.figures import View
from crestline_gui.figures.long_classical import is_upright, with_threshold
from crestline_gui.pages.long_options import Options
from crestline_gui.pages.page import Page, Tab
from crestline_gui.plots.canvas import Drag
from crestline_gui.widgets.side_panel import SidePanel

_WITH_THRESHOLD = {"storms", "excess", "shape", "level", "break"}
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
        *(
            Tab(
                name.capitalize(),
                (f"candidates-{name}", f"densities-{name}"),
                (long_sobey.CANDIDATES[sign],),
                side_by_side=True,
                has_short_table=True,
            )
            for sign, name in long_sobey.SIDE_NAMES.items()
        ),
        Tab("Through time", ("future-highs", "future-lows")),
        Tab("Maxima", ("months", "independence")),
        Tab("Models", tables=(long_mendez.MODELS, *long_mendez.PARAMETERS_FROM.values())),
        Tab("Seasons", ("season-lengths", "season-shape")),
        Tab("Slow terms", ("terms-location", "terms-scale", "terms-shape")),
        Tab("By month", ("quantiles",)),
        Tab("Density", ("density",)),
        Tab("Diagnostics", ("probability", "quantile"), side_by_side=True),
        Tab("Tables", tables=_TABLES),
    )

    def build(self, panel: SidePanel) -> None:
        self._shown: tuple[str, bool] | None = None
        self.options = Options(self.session, panel)
        self._draggable: set[str] = set()

    def refresh(self) -> None:
        self.options.follow(self.view.stages if self.view else None)
        super().refresh()

    def show_view(self, view: View) -> None:
        rules = view.stages.settings.long_record
        if self._shown != (shown := (rules.long_analysis, rules.long_lows)):
            self._shown = shown
            self.tab_widget.forget_zoom()
        super().show_view(view)
        # Only now, since asking for a plot builds it.
        for key in view.figures.keys() & (_WITH_THRESHOLD - self._draggable):
            self._draggable.add(key)
            self.plots[key].canvas.dragged.connect(partial(self._on_drag, key))

    def _on_drag(self, key: str, drag: Drag) -> None:
        if not self.view:
            return
        figures, field = self.view.figures, self.options.threshold_field()
        threshold_m = round(drag.now[0 if is_upright(figures[key].layers[-1]) else 1], 3)
        for each in figures.keys() & _WITH_THRESHOLD:
            if self.plots[each].isVisible():
                self.plots[each].draw(with_threshold(figures[each], threshold_m))
        field.preview(threshold_m)
        if drag.finished:
            self.session.revise(**{field.name: threshold_m})
