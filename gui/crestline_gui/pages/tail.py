from collections.abc import Callable
from dataclasses import astuple, replace
from typing import Any

from crestline.errors import InputError
from crestline.pipeline.methods import MethodsStep
from crestline.presentation import tail
from crestline.settings.declaration import Setting
from crestline.surge.two_normal import TwoNormal
from crestline.text import Words
from crestline_gui import hand_fit
from crestline_gui.figures import View
from crestline_gui.figures.tail import KEYS, TailPlot, dragged, preview_figure
from crestline_gui.pages.page import Page, Tab
from crestline_gui.plots.canvas import Canvas, Drag
from crestline_gui.widgets.adoption import Adoption
from crestline_gui.widgets.basics import button, explained, row
from crestline_gui.widgets.fields import NumberField
from crestline_gui.widgets.side_panel import SidePanel


class TailPage(Page[MethodsStep]):
    key = "tail"
    hint = "Drag the two dashed lines, or their handles, until their sum follows the points."
    tabs = (
        Tab("Tail", ("tail",)),
        Tab("Low tail", ("low-tail",)),
        Tab("Other fits", ("fits",)),
        Tab("Pareto", ("pareto",)),
        Tab("Parameters", tables=("two-normals", "two-normals-low-tail", "pareto-tail")),
    )

    def build(self, panel: SidePanel) -> None:
        self._fit: TwoNormal | None = None
        self._parameters: list[NumberField] = []
        self.adoption = Adoption(self.session)
        self.adoption.hide()
        self.notices.insertWidget(0, self.adoption)
        self._preview = panel.add(Canvas())
        self._preview.hide()
        self._preview.setFixedHeight(130)
        self._preview.setAccessibleName("Level against return period")
        self._parameter(
            "sigma1_m", "Core σ1", "m", "The standard deviation of the narrower normal, for everyday surges."
        )
        self._parameter("sigma2_m", "Tail σ2", "m", "The standard deviation of the wider normal, for storms.")
        weight = self._parameter("a2", "Tail weight a2", "", "The share of the wider normal; a1 is the rest.")
        weight.write = self._set_weight
        fit = button("Fit for me", self._fit_for_me)
        self.undo_button = button("Undo", lambda: self.session.undo_on(self.key))
        panel.add(row(fit, self.undo_button))
        self.field("known_surge_m")
        panel.fold()
        route = self.field("tail_fit", "Fit by")
        route.write = lambda method: self._fit_for_me(tail_fit=method)
        self._parameter("mu1_m", "Core mean μ1", "m", "The mean of the narrower normal.")
        self._parameter("mu2_m", "Tail mean μ2", "m", "The mean of the wider normal.")
        self.field("seasonal_amplitude")
        self.field("season_form")
        self.field("low_levels", "Fit the low tail too")
        panel.add(button("Add a neighbour’s record…", self.session.neighbour_wanted.emit))
        self.tab_widget.dragged.connect(self._on_drag)
        self.tab_widget.currentChanged.connect(self._show_side)

    def refresh(self) -> None:
        super().refresh()
        change = self.session.to_undo_on(self.key)
        self.undo_button.setEnabled(bool(change))
        explained(
            self.undo_button,
            f"Undo {change}, and nothing on another step." if change else "Nothing to undo here.",
        )
        self.adoption.sync(self._is_low)

    def show_view(self, view: View[MethodsStep]) -> None:
        self.adoption.show()
        super().show_view(view)
        self._show_side()

    def show_message(self, message: Words) -> None:
        self._fit = None
        self._preview.hide()
        self.adoption.hide()
        super().show_message(message)

    @property
    def _is_low(self) -> bool:
        is_wanted = self.session.settings.surge.low_levels
        return is_wanted and KEYS[-1] in self.tabs[self.tab_widget.currentIndex()].figures

    def _placing(self, fit: TwoNormal) -> dict[str, Any]:
        if self._is_low:
            return {"low_two_normal": astuple(fit)}
        return {"two_normal": astuple(fit), **hand_fit.adopting(self.session.settings)}

    def _fit_for_me(self, **changes: Any) -> None:
        given_up = {"low_two_normal": None} if self._is_low else hand_fit.giving_up(self.session.history)
        self.session.revise(**given_up, **changes)

    def _side(self, view: View[MethodsStep]) -> MethodsStep:
        return view.step.side(-1 if self._is_low else 1)

    def _show_side(self) -> None:
        """The panel is about whichever tail is on show."""
        if not self.view:
            return
        self._show_fit(side := self._side(self.view), side.tail.two_normal())
        self.refresh()

    def _show_fit(self, side: MethodsStep, fit: TwoNormal) -> None:
        self._fit, curve, display = fit, side.curve_of_fit(fit), self.session.display
        figure = preview_figure(side.tide.upright(curve), side.basis.design_period_years)
        self._preview.show()
        self._preview.draw(figure, display, self.session.theme)
        self.panel.facts.fill(tail.facts(side, fit), side.tail.plausibility(fit).sentence, display)

    def _parameter(self, name: str, caption: str, unit: str, description: str) -> NumberField:
        """One number of the setting that holds the fit."""

        def sign() -> int:  # the study holds the low tail upside down
            return -1 if name.startswith("mu") and self._is_low else 1

        part = Setting(None, caption, description, unit=unit, name=name)
        field = self.panel.add(NumberField(self.session, part))
        self._parameters.append(field)
        field.digits = 4
        field.read = lambda: self._fit and sign() * getattr(self._fit, name)
        field.write = lambda value: self._change(lambda fit: replace(fit, **{name: sign() * value}))
        return field

    def _set_weight(self, a2: float) -> None:
        if not 0 <= a2 < 1:
            raise InputError("A weight must be at least 0 and below 1.")
        self._change(lambda fit: replace(fit, a1=1 - a2))

    def _change(self, edit: Callable[[TwoNormal], TwoNormal]) -> None:
        if self._fit is None:
            raise InputError("There is no fit to change until there is a record of sea levels.")
        fit = edit(self._fit)
        revised = self.session.study.revise(**self._placing(fit))
        self._fit = fit
        self.session.commit(revised)

    def _on_drag(self, drag: Drag) -> None:
        """Answered here and now from cached tables, and put into the study only on release."""
        if not self.view:
            return
        side = self._side(self.view)
        plot, before = TailPlot.of(side.tail), side.tail.two_normal()
        fit, handles_m = dragged(before, plot.handles_m(before), drag.grip, drag.start, drag.now)
        self.plots[KEYS[side.sign]].draw(plot.figure(fit, handles_m))
        self._show_fit(side, fit)
        for field in self._parameters:
            field.sync()
        if drag.finished:
            self.session.revise(**self._placing(fit))
