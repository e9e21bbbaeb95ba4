from crestline_gui.pages.page import Page, Tab
from crestline_gui.widgets.basics import label
from crestline_gui.widgets.side_panel import SidePanel


class TidePage(Page):
    step = "tide"
    hint = "The prediction should follow the record closely. What it leaves over is the surge."
    tabs = (
        Tab("Fit", ("fit",)),
        Tab("Highest tides", ("highest",)),
        Tab("Datums", tables=("Tidal datums",)),
        Tab("Constituents", tables=("Constituents",)),
    )

    def build(self, panel: SidePanel) -> None:
        panel.heading("Constituents")
        sources = {
            "fitted": "Fitted to the record",
            "constants": "Published constants",
            "prediction": "Supplied prediction",
        }
        self.choice("tide_source", "Use", sources)
        panel.heading("Mean sea level")
        self.number("base_year", "Base year", placeholder="last")
        means = {"record": "The record", "means": "A table of means"}
        self.choice("mean_source", "From", means)
        self.number("trend_mm_per_year", "Known rise each year", "mm", "none")
        self.number("mean_level_m", "Better mean", "m", "none")
        explanation = (
            "From 19 years of record, the trend is removed and all levels are referred to the base year. "
            "A shorter record keeps its own mean, unless you know better."
        )
        panel.add(label(explanation, "muted", wrap=True))
