from collections.abc import Callable
from dataclasses import astuple, replace

from crestline.errors import InputError
from crestline.study.findings.surge import tail_facts, tail_remark
from crestline.surge.two_normal import TwoNormal
from crestline_gui.figures import View
from crestline_gui.figures.tail import dragged, handle_surges_m, preview_figure, tail_figure
from crestline_gui.pages.page import Page, Tab
from crestline_gui.plots.canvas import Canvas, Drag
from crestline_gui.widgets.basics import button, row
from crestline_gui.widgets.fields import NumberField
from crestline_gui.widgets.side_panel import SidePanel


class TailPage(Page):
    step = "tail"
    hint = "Drag the two dashed lines, or their handles, until their sum follows the points."
    tabs = (Tab("Tail", ("tail",)),)

    def build(self, panel: SidePanel) -> None:
        self._fit: TwoNormal | None = None
        self._preview = panel.add(Canvas())
        self._preview.setFixedHeight(140)
        self._preview.setAccessibleName("Level against return period")
        self._parameter("sigma1_m", "Core σ1", "m")
        self._parameter("sigma2_m", "Tail σ2", "m")
        weight = self._parameter("a2", "Tail weight a2", "")
        weight.write = self._set_weight
        fit = button("Fit for me", lambda: self.session.revise(two_normal=None))
        self.undo_button = button("Undo", self.session.undo)
        panel.add(row(fit, self.undo_button))
        self.number("known_surge_m", "Worst known surge", "m", "record's")
        panel.fold()
        self._parameter("mu1_m", "Core mean μ1", "m")
        self._parameter("mu2_m", "Tail mean μ2", "m")
        self.number("seasonal_amplitude", "Season ε (0 is off)", placeholder="fitted")
        self.plots["tail"].canvas.dragged.connect(self._on_drag)

    def refresh(self) -> None:
        super().refresh()
        self.undo_button.setEnabled(self.session.can_undo)

    def show_view(self, view: View) -> None:
        self._fit = view.stages.two_normal()
        super().show_view(view)
        self._preview.show()
        self._preview.draw(
            preview_figure(view.stages.level_curve("epm")), self.session.display, self.session.theme
        )

    def show_message(self, message: str) -> None:
        self._fit = None
        self._preview.hide()
        super().show_message(message)

    def _parameter(self, name: str, caption: str, unit: str) -> NumberField:
        field = self.number(name, caption, unit)
        field.digits = 4
        field.read = lambda: getattr(self._fit, name, None)
        field.write = lambda value: self._change(lambda fit: replace(fit, **{name: value}))
        return field

    def _set_weight(self, a2: float) -> None:
        if not 0 <= a2 < 1:
            raise InputError("A weight must be at least 0 and below 1.")
        self._change(lambda fit: replace(fit, a1=1 - a2))

    def _change(self, edit: Callable[[TwoNormal], TwoNormal]) -> None:
        if self._fit is None:
            raise InputError("There is no fit to change until there is a record of sea levels.")
        fit = edit(self._fit)
        revised = self.session.study.revise(two_normal=astuple(fit))
        self._fit = fit
        self.session.commit(revised)

    def _on_drag(self, drag: Drag) -> None:
        """Answered here and now from cached tables, and put into the study only on release."""
        if not self.view:
            return
        stages, display = self.view.stages, self.session.display
        histogram, before = stages.tail_histogram(), stages.two_normal()
        self._fit, handles_m = dragged(
            before, handle_surges_m(histogram, before), drag.grip, drag.start, drag.now
        )
        curve = stages.curve_of_fit(self._fit)
        self.plots["tail"].draw(tail_figure(histogram, self._fit, handles_m, stages.season()))
        self._preview.draw(preview_figure(curve), display, self.session.theme)
        self.panel.facts.fill(tail_facts(self._fit, curve), tail_remark(stages, self._fit).sentence, display)
        self.panel.sync()
        if drag.finished:
            self.session.revise(two_normal=astuple(self._fit))
