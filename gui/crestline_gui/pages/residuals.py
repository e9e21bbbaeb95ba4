from crestline_gui.pages.page import Page, Tab
from crestline_gui.widgets.side_panel import SidePanel

_AROUND_SURGE_H = 72


class ResidualsPage(Page):
    step = "residuals"
    hint = (
        "The largest surges decide the answer. Click each in the list to see whether it looks like a storm."
    )
    tabs = (
        Tab("Series", ("series",), ("Largest surges",)),
        Tab("Histogram", ("histogram",)),
        Tab("Tails magnified", ("tails",)),
        Tab("Log scale", ("log",)),
        Tab("Season", ("season",)),
    )

    def build(self, panel: SidePanel) -> None:
        panel.heading("Histogram")
        self.number("bin_width_m", "Bin width", "m", "σ/8")
        self.tables["Largest surges"].row_chosen.connect(self._zoom_to_surge)

    def _zoom_to_surge(self, row: int) -> None:
        if self.view:
            peak_h = self.view.figures["series"].layers[-1].x[row]
            self.plots["series"].canvas.zoom_to(peak_h - _AROUND_SURGE_H, peak_h + _AROUND_SURGE_H)
