from crestline_gui.pages.page import Page, Tab
from crestline_gui.widgets.basics import label
from crestline_gui.widgets.side_panel import SidePanel


class JointPage(Page):
    step = "joint"
    hint = "How often a high level and high waves come together. Both bounds go forward to overtopping."
    tabs = (
        Tab("Curves", ("joint",)),
        Tab("Combinations", tables=("Joint combinations",)),
        Tab("At high water", tables=("At high water",)),
    )

    def build(self, panel: SidePanel) -> None:
        panel.heading("Design")
        self.number("design_period_years", "Return period", "years")
        explanation = (
            "If one storm brings both the surge and the waves, the site lies between the two curves. "
            "Where the tide is large beside the surge, it lies nearer the independent one."
        )
        panel.add(label(explanation, "muted", wrap=True))
