from crestline.study.findings.levels import TYPED
from crestline_gui.dialogs.return_table import ReturnTableDialog
from crestline_gui.figures.waves import with_threshold
from crestline_gui.pages.page import Page, Tab
from crestline_gui.plots.canvas import Drag
from crestline_gui.widgets.basics import button
from crestline_gui.widgets.fields import ChoiceField
from crestline_gui.widgets.side_panel import SidePanel

_THRESHOLDS_M = (0.01, 25.0)


class WavesPage(Page):
    step = "waves"
    hint = "The fitted curve should follow the storm peaks. Then say how much of the height reaches the wall."
    tabs = (
        Tab("Extremes", ("extremes",)),
        Tab("Storms", ("series",)),
        Tab("Height and period", ("scatter",)),
        Tab("Table", tables=("Extreme waves", "Storm-peak fit")),
    )

    def build(self, panel: SidePanel) -> None:
        session = self.session
        panel.heading("To the wall")
        self.number("wave_factor", "Transfer factor")
        self.number("steepness", "Steepness", placeholder="auto")
        panel.heading("Extremes")
        source = panel.add(
            ChoiceField(session, "wave_method", "Use", {"storm-peaks": "Storm peaks", "table": TYPED})
        )
        source.read = lambda: "table" if session.settings.waves.are_typed else "storm-peaks"
        source.write = self._choose
        self._threshold = self.number("threshold_m", "Threshold", "m", "auto")
        panel.add(button("Type return heights…", self._type_table))
        panel.fold()
        panel.add(
            ChoiceField(session, "wave_tail", "Tail", {"pareto": "Pareto", "exponential": "Exponential"})
        )
        self.number("storm_separation_h", "Between storms", "h")
        self.number("wave_first_year", "From year", placeholder="first")
        self.number("wave_last_year", "To year", placeholder="last")
        self.plots["series"].canvas.dragged.connect(self._on_drag)

    def _choose(self, method: str) -> None:
        if method == "table" and not self.session.settings.waves.wave_table:
            self._type_table()
        else:
            self.session.revise(wave_method=method)

    def _type_table(self) -> None:
        ReturnTableDialog(self, self.session, "wave_table", "wave_method", "Hs").open()

    def _on_drag(self, drag: Drag) -> None:
        if not self.view:
            return
        threshold_m = round(min(max(drag.now[1], _THRESHOLDS_M[0]), _THRESHOLDS_M[1]), 2)
        self.plots["series"].draw(with_threshold(self.view.figures["series"], threshold_m))
        self._threshold.preview(threshold_m)
        if drag.finished:
            self.session.revise(threshold_m=threshold_m)
