from crestline.study.findings.overtopping import verdict, wall_facts
from crestline_gui.figures.overtopping import at_crest
from crestline_gui.pages.page import Page, Tab
from crestline_gui.plots.canvas import Drag
from crestline_gui.widgets.side_panel import SidePanel


class OvertoppingPage(Page):
    step = "overtopping"
    hint = "Drag the crest up or down, and watch the discharge against the tolerable limit."
    tabs = (
        Tab("Wall", ("section", "discharge")),
        Tab("Table", tables=("Mean overtopping discharge", "Crest level")),
    )

    def build(self, panel: SidePanel) -> None:
        panel.heading("Wall")
        self._crest = self.number("crest_m", "Crest level", "m", "as needed")
        self.number("slope_cot", "Slope, 1 in")
        self.number("roughness", "Roughness").setToolTip(
            "Smooth 1.0, pitched stone 0.95, two layers of rock 0.55"
        )
        panel.heading("Design")
        self.number("design_period_years", "Return period", "years")
        self.number("tolerable_l_s_m", "Tolerable discharge", "l/s/m")
        panel.heading("Waves")
        self.number("wave_factor", "Transfer factor")
        self.number("steepness", "Steepness", placeholder="auto")
        self.plots["section"].canvas.dragged.connect(self._on_drag)

    def _on_drag(self, drag: Drag) -> None:
        if not self.view:
            return
        stages = self.view.stages
        crest_m = round(stages.crest_m() + drag.now[1] - drag.start[1], 2)
        for key, figure in at_crest(stages, crest_m).items():
            self.plots[key].draw(figure)
        self.panel.facts.fill(wall_facts(stages, crest_m), verdict(stages, crest_m), self.session.display)
        self._crest.preview(crest_m)
        if drag.finished:
            self.session.revise(crest_m=crest_m)
