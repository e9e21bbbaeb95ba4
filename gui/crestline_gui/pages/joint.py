from crestline.joint.names import DEPENDENCE_NAMES, FAMILY_NAMES
from crestline_gui.pages.page import Page, Tab
from crestline_gui.widgets.basics import label
from crestline_gui.widgets.fields import ListField
from crestline_gui.widgets.side_panel import SidePanel
from crestline_gui.widgets.slider import SliderField

_ADVICE = "Of level and waves: 0 is independent, and 1 fully dependent. Clear it to use the records, if any."


class JointPage(Page):
    step = "joint"
    hint = "How often a high level and high waves come together. See the evidence first, and then the curves."
    tabs = (
        Tab("Pairs", ("levels", "surges"), side_by_side=True),
        Tab("Dependence", ("chi", "chibar"), ("Dependence models",), side_by_side=True, has_short_table=True),
        Tab("Counts", tables=("Joint counts", "By season and direction")),
        Tab("Curves", ("joint",)),
        Tab("Tables", tables=("Joint combinations", "Assumptions compared", "At high water")),
    )

    def build(self, panel: SidePanel) -> None:
        panel.heading("Design")
        self.number("design_period_years", "Return period", "years")
        cases = {each: name for each, name in DEPENDENCE_NAMES.items() if each != "counted"}
        self.choice("design_dependence", "Rests on", {None: "Automatic", **cases}).setToolTip(
            "Automatic is the fitted case, or without one the fully dependent."
        )
        panel.add(ListField(self.session, "joint_periods_years", "Also draw"))
        panel.heading("Typed dependence")
        panel.add(SliderField(self.session, "correlation", "Correlation", "none"))
        panel.add(label(_ADVICE, "muted", wrap=True))
        panel.fold()
        self.choice("dependence_family", "Model", {None: "Better fit", **FAMILY_NAMES})
        self.number("dependence_top_share", "Fitted to the top", "of 1", "auto")
        self.choice("conditional_on", "Classes of", {"surge": "Surge", "level": "Level"})
