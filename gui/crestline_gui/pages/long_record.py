from crestline.pipeline.long_record import LongRecordStep
from crestline.presentation import long_mendez, long_sobey
from crestline_gui.pages.long_options import Options
from crestline_gui.pages.page import Page, Tab
from crestline_gui.plots.canvas import Drag
from crestline_gui.plots.figure import has_upright_threshold, with_threshold
from crestline_gui.widgets.side_panel import SidePanel

_WITH_THRESHOLD = {"storms", "excess", "shape", "level", "break"}
_TABLES = (
    "trend-and-nodal-cycle",
    "return-levels",
    "levels-through-time",
    "fitted-parameters",
    "distributions-and-methods-compared",
    "annual-extremes",
    "transferred-levels",
    "datums-of-the-two-places",
    "the-model-in-use",
)


class LongRecordPage(Page[LongRecordStep]):
    key = "long_record"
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
                (long_sobey.CANDIDATES_IDS[sign],),
                side_by_side=True,
                has_short_table=True,
            )
            for sign, name in long_sobey.SIDE_NAMES.items()
        ),
        Tab("Through time", ("future-highs", "future-lows")),
        Tab("Maxima", ("months", "independence")),
        Tab("Models", tables=("nested-models", *long_mendez.ABREAST_IDS.values())),
        Tab("Seasons", ("season-lengths", "season-shape")),
        Tab("Slow terms", ("terms-location", "terms-scale", "terms-shape")),
        Tab("By month", ("quantiles",)),
        Tab("Density", ("density",)),
        Tab("Diagnostics", ("probability", "quantile"), side_by_side=True),
        Tab("Tables", tables=_TABLES),
    )

    def build(self, panel: SidePanel) -> None:
        self.options = Options(self.session, panel)
        self.tab_widget.dragged.connect(self._on_drag)

    def build_folds(self, panel: SidePanel) -> None:
        self.options.add_rare()

    def refresh(self) -> None:
        self.options.follow(self.view.step if self.view else None)
        super().refresh()

    def subject(self) -> tuple[object, ...]:
        rules = self.session.settings.long_record
        return (*super().subject(), rules.long_analysis, rules.long_lows)

    def _on_drag(self, drag: Drag) -> None:
        if not self.view:
            return
        figures, field = self.view.figures, self.options.threshold_field()
        threshold_m = round(drag.now[0 if has_upright_threshold(drag.figure) else 1], 3)
        for each in figures.keys() & _WITH_THRESHOLD:
            if (plot := self.tab_widget.plots.built.get(each)) and plot.isVisible():
                plot.draw(with_threshold(figures[each], threshold_m))
        field.preview(threshold_m)
        if drag.finished:
            self.session.revise(**{field.name: threshold_m})
