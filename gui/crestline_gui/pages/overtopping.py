from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QApplication

from crestline.errors import InputError
from crestline.pipeline.derived import high_water_m
from crestline.pipeline.design import DesignStep
from crestline.presentation import verdict
from crestline.presentation.records import datum_name
from crestline.presentation.tables import Fact
from crestline.settings import describe
from crestline.settings.wall import WallSettings
from crestline.study import files_of, pipeline_of
from crestline.text import Words, joined, shown
from crestline_gui.figures import View
from crestline_gui.figures.overtopping import at_crest
from crestline_gui.figures.profile import POINT, profile
from crestline_gui.pages.page import Page, Tab
from crestline_gui.pages.sections_field import SectionsField
from crestline_gui.pages.wall_fields import WallFields
from crestline_gui.pages.wall_questions import WallQuestions
from crestline_gui.plots.canvas import Drag
from crestline_gui.widgets.basics import label
from crestline_gui.widgets.declared import field_for
from crestline_gui.widgets.side_panel import SidePanel
from crestline_gui.widgets.verdict_badge import VerdictBadge

_ASKING = "Say what the waves meet, and Crestline finds the crest level that it needs."
_OR_TYPE = "Or, for a quick answer, type the level and waves of one sea state."


class OvertoppingPage(Page[DesignStep]):
    key = "overtopping"
    hint = "Drag the crest up or down, and watch the discharge against the tolerable limit."
    tabs = (
        Tab("Wall", ("section", "discharge"), side_by_side=True),
        Tab("Profile", ("profile",), ("profile",), has_short_table=True),
        Tab("Limits", ("doubts",), ("crest-doubts",), has_short_table=True),
        Tab("Observed", ("history",), ("worst-storms",), has_short_table=True),
        Tab("Design point", ("design",)),
        Tab("Volumes", ("tide",), ("run-up-and-volumes",), has_short_table=True),
        Tab("Sensitivity", tables=("sensitivity", "model-against-record", "scatter")),
        Tab("Steepness", ("steepness",), ("by-steepness",), has_short_table=True),
        Tab("Rise", ("rise",), ("overtopping-with-sea-level-rise",), has_short_table=True),
        Tab("Sections", ("frontage", "options"), ("sections",), side_by_side=True, table_share=1700),
        Tab("One sea", tables=("one-sea-state", "overtopping-in-one-sea-state")),
        Tab(
            "Tables",
            tables=(
                "mean-overtopping-discharge",
                "crest-level",
                "design-combinations",
                "section-walls",
                "wall-options",
            ),
        ),
    )

    def build(self, panel: SidePanel) -> None:
        # Without margins, one typed sea state is all that the page can do, so its fields come first.
        self._has_margins = True
        self._withheld: View[DesignStep] | None = None  # ready, while the user is still among the questions
        self._wall_fields = wall_fields = WallFields(self.session)
        self.questions, self.verdict = WallQuestions(self.session, wall_fields), VerdictBadge()
        self.add_to_centre(self.questions)
        self.questions.released.connect(self._on_released)
        self.session.replaced.connect(self.questions.forget)
        panel.facts.lead_with(self.verdict)
        with panel.shown_if(lambda: not self._has_margins):
            panel.heading("One sea state, at the toe")
            self._add_sea_state()
        with panel.shown_if(self._panel_has_the_wall) as self._wall_group:
            panel.heading("Wall")
            self._crest = wall_fields.add_to(panel)
            with panel.shown_if(lambda: not self._wall.profile):
                self.field("toe_level_m")
        self.tab_widget.dragged.connect(self._on_drag)

    def build_folds(self, panel: SidePanel) -> None:
        panel.fold("Overrule the profile", lambda: self._wall.profile)
        panel.add(field_for(self.session, replace(describe("toe_level_m"), unset="derived")))
        for name in (
            "profile_as",
            "profile_cot",
            "profile_roughness",
            "profile_berm_factor",
            "bed_slope_cot",
        ):
            self.field(name)
        panel.fold("Berm, wall and coefficients")
        self._add_coefficients(panel)
        panel.fold("Waves, tide and datum")
        self._add_site(panel)
        panel.fold("Sections and other walls", lambda: self._has_margins)
        panel.add(SectionsField(self.session))
        panel.fold("Try one sea state", lambda: self._has_margins)
        self._add_sea_state()

    def refresh(self) -> None:
        super().refresh()
        self.questions.sync()
        self.hint_label.setText(_ASKING if self.questions.asked else self.hint)

    def ask(self, questions: Collection[str]) -> None:
        """The step has run as far as its questions, so what is read from it here is ready."""
        self._withheld = None
        self._follow(pipeline_of(self.session.study).design)
        self.questions.ask(questions, self._datum.text())
        self.show_instead(self.questions)

    def show_view(self, view: View[DesignStep]) -> None:
        design = view.step
        self._follow(design)
        if self.questions.is_held:
            self._withheld = view
            self.show_instead(self.questions)
        else:
            self._withheld = None
            self.questions.forget()
            super().show_view(view)
        self._show_facts(view.findings.facts, design, design.settings.crest_m)

    def show_message(self, message: Words) -> None:
        self._has_margins = bool(files_of(self.session.study) or self.session.settings.levels.level_table)
        self._withheld = None
        self._datum.clear()
        self.questions.forget()
        super().show_message(message if self._has_margins else joined("\n\n", (message, _OR_TYPE)))

    def show_waiting(self, at_once: bool) -> None:
        self._withheld = None
        if self.questions.asked and (self.questions.is_held or not self.questions.is_complete()):
            self.show_instead(self.questions)  # it holds no result, and a veil would stop the typing
        else:
            super().show_waiting(at_once)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.questions.is_held = False

    def _follow(self, design: DesignStep) -> None:
        self._has_margins = design.has_return_periods()
        self._wall_fields.high_water_m = high_water_m(design)
        datum = shown(datum_name(design.levels.records), self.session.display)
        self._datum.setText(f"Give the crest, berm and toe above {datum}.")

    def _on_released(self) -> None:
        if self._withheld:
            self.show_view(self._withheld)
        elif self.session.worker.busy:
            self.show_waiting(at_once=False)

    def _panel_has_the_wall(self) -> bool:
        """Its fields are in one place at a time, but are never taken from under the cursor."""
        focus = QApplication.focusWidget()
        return "wall" not in self.questions.asked or bool(focus and self._wall_group.isAncestorOf(focus))

    def _show_facts(self, facts: Sequence[Fact], design: DesignStep, crest_m: float | None) -> None:
        display = self.session.display
        self.verdict.fill(None if crest_m is None else crest_m - design.verdict().required_m, display)
        self.panel.facts.fill(facts, verdict.what_governs(design), display)

    @property
    def _wall(self) -> WallSettings:
        return self.session.settings.wall

    def _is(self, structure: str, formula: str) -> bool:
        wall = self._wall_fields.as_taken
        return (wall.structure, wall.formula) == (structure, formula)

    def _takes_a_wall(self) -> bool:
        return self._wall.structure != "vertical" and self._wall.formula != "owen"

    def _add_sea_state(self) -> None:
        self.field("state_level_m")
        self.field("state_height_m")
        self.field("state_period_s")
        self.field("state_period_kind")

    def _add_coefficients(self, panel: SidePanel) -> None:
        with panel.shown_if(lambda: not self._wall.profile):
            with panel.shown_if(lambda: self._wall.structure == "slope" or self._wall.berm_width_m):
                self.field("berm_level_m")
                self.field("berm_width_m")
            with panel.shown_if(lambda: self._takes_a_wall() or self._wall.wall_foot_m is not None):
                self.field("wall_foot_m")
        with panel.shown_if(lambda: self._is("slope", "owen")):
            self.field("owen_a")
            self.field("owen_b")
        with panel.shown_if(lambda: self._is("slope", "eurotop") or self._is("slope", "calibrated")):
            with panel.shown_if(lambda: self._wall_fields.as_taken.wall_foot_m is None):
                self.field("wall_factor")
            self.field("shallow_exponent")
        with panel.shown_if(lambda: self._is("rubble", "eurotop")):
            self.field("rubble_roughness_cap")
        self.field("overflow_coefficient")

    def _add_site(self, panel: SidePanel) -> None:
        self.field("wave_angle_deg")
        self.field("steepness")
        with panel.shown_if(lambda: self._has_margins):
            self.field("steepness_spread")
            self.field("wall_bearing_deg")
            self.field("wave_factor")
            self.field("waves_at_toe")
            self.field("tidal_range_m")
        self.field("datum_name")
        with panel.shown_if(lambda: files_of(self.session.study)):
            self.datum_shift()
        self._datum = panel.add(label("", "muted", wrap=True))

    def _on_drag(self, drag: Drag) -> None:
        if not self.view:
            return
        design = self.view.step
        if drag.grip.startswith(POINT):
            self._drag_point(design, drag)
            return
        crest_m = round(design.crest_m() + drag.now[1] - drag.start[1], 2)
        for key, figure in at_crest(design, crest_m, is_dragged=True).items():
            self.plots[key].draw(figure)
        self._show_facts(verdict.facts(design, crest_m), design, crest_m)
        self._crest.preview(crest_m)
        if drag.finished:
            self.session.revise(crest_m=crest_m)

    def _drag_point(self, design: DesignStep, drag: Drag) -> None:
        """It stays between its neighbours, and springs back if no wall would be left."""
        points, row = list(self._wall.profile), int(drag.grip.removeprefix(POINT))
        x, z = (
            round(was + now - start, 2)
            for was, now, start in zip(points[row][:2], drag.now, drag.start, strict=True)
        )
        x = max(
            [
                min([x, *(each[0] for each in points[row + 1 : row + 2])]),
                *(each[0] for each in points[:row][-1:]),
            ]
        )
        points[row] = (x, z, points[row][2])
        if drag.finished:
            with suppress(InputError):
                self.session.revise(profile=points)
            points = list(self._wall.profile)
        self.plots["profile"].draw(profile(design, points))
