from crestline import timebase
from crestline.levels.names import METHOD_NAMES
from crestline.study.findings.levels import TYPED
from crestline_gui.dialogs.return_table import ReturnTableDialog
from crestline_gui.pages.page import Page, Tab
from crestline_gui.widgets.basics import button
from crestline_gui.widgets.fields import CheckField, ChoiceField, ListField
from crestline_gui.widgets.side_panel import SidePanel


class LevelsPage(Page):
    step = "levels"
    hint = "Compare the methods with each other and with the observed maxima. The heavy line goes forward."
    tabs = (Tab("Curves", ("levels",)), Tab("Table", tables=("Extreme sea levels", "Gumbel fit")))

    def build(self, panel: SidePanel) -> None:
        session = self.session
        panel.heading("Going forward")
        method = panel.add(
            ChoiceField(session, "level_method", "Use", {None: "Automatic", **METHOD_NAMES, "table": TYPED})
        )
        method.write = self._choose
        panel.add(button("Type return levels…", self._type_table))
        panel.heading("EPM")
        self.number("seasonal_amplitude", "Season ε (0 is off)", placeholder="fitted")
        forms = {"auto": "By Gamma", "strong": "Strong tide", "general": "General"}
        panel.add(ChoiceField(session, "epm_form", "Form", forms))
        panel.fold()
        panel.add(ListField(session, "periods_years", "Periods"))
        panel.add(CheckField(session, "histogram_by_month", "A histogram for each month"))
        self.number("independence_h", "JPM independence", "h")
        panel.heading("Annual maxima")
        panel.add(ChoiceField(session, "first_month", "Year from", dict(enumerate(timebase.MONTH_NAMES, 1))))
        self.number("least_coverage", "Least coverage", "of 1")

    def _choose(self, method: str | None) -> None:
        if method == "table" and not self.session.settings.levels.level_table:
            self._type_table()
        else:
            self.session.revise(level_method=method)

    def _type_table(self) -> None:
        ReturnTableDialog(self, self.session, "level_table", "level_method", "Level").open()
