"""The fields that describe a wall, for the side panel and for the question that comes before it."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QWidget

from crestline.overtopping.names import ARMOUR_ROUGHNESS, ROUGHNESSES, Formula, has_armour, same_surface
from crestline.overtopping.profile import layout_of
from crestline.pipeline.profile import with_profile, without_hinterland
from crestline.records.survey import Point
from crestline.settings import WallSettings, describe
from crestline_gui.dialogs.profile import ProfileDialog
from crestline_gui.session import Session
from crestline_gui.widgets.basics import button, explained
from crestline_gui.widgets.column import Column
from crestline_gui.widgets.declared import field_for
from crestline_gui.widgets.fields import Field, NumberField
from crestline_gui.widgets.preset import PresetField

_ROCK = 0.55


class _CrestField(NumberField):
    def sync(self) -> None:
        super().sync()
        self.editor.setPlaceholderText(
            "its top" if self.session.settings.wall.profile else describe(self.name).unset
        )


class WallFields:
    def __init__(self, session: Session) -> None:
        self._session = session
        self.high_water_m = 0.0  # about which the templates are set, and above which a bank is a defence
        # As it was, and as a change of type has made it.
        self._left_slope: tuple[WallSettings, WallSettings] | None = None

    def add_to(self, column: Column) -> NumberField:
        """Returns the crest's field."""

        def field(name: str) -> Field:
            return column.add(field_for(self._session, describe(name)))

        crest = column.add(_CrestField(self._session, describe("crest_m")))
        with column.shown_if(lambda: not self._wall.profile):
            field("structure").write = self._choose_structure
        with column.shown_if(lambda: self._wall.structure != "vertical" or self._wall.profile):
            field("formula").write = self._choose_formula
        with column.shown_if(lambda: self._wall.structure != "vertical" and not self._wall.profile):
            field("slope_cot")
        with column.shown_if(self._needs_a_surface):
            surface = PresetField(
                self._session, "roughness", "Surface", lambda: ROUGHNESSES[self._wall.formula]
            )
            column.add(surface).write = field("roughness").write = self._choose_roughness
        with column.shown_if(lambda: self._wall.structure == "rubble" and not self._wall.profile):
            field("crest_width_m")
        with column.shown_if(
            lambda: self._wall.profile and not layout_of(self.as_taken.profile, 1.0).wall_foot
        ):
            field("raise_by")
        with column.shown_if(lambda: self._wall.formula != "owen" or self._wall.design_values):
            field("design_values")
        opener = button("Profile: template, survey or typed…", lambda: self._edit_profile(column))
        column.add(explained(opener, describe("profile").description))
        return crest

    @property
    def as_taken(self) -> WallSettings:
        """With the structure and the formula that any profile comes to, as far as its first defence."""
        waves = self._session.settings.waves
        wall = (
            without_hinterland(self._wall, waves.toe_level_m, lambda: self.high_water_m)
            if self._wall.profile
            else self._wall
        )
        return with_profile(wall, waves)[0]

    def adopt_profile(self, points: Sequence[Point]) -> None:
        """A first profile brings its own crest, toe and foreshore, and its surfaces are EurOtop's."""
        wall, changes = self._wall, dict[str, Any]()
        if points and not wall.profile:
            changes = dict.fromkeys(("crest_m", "toe_level_m", "bed_slope_cot"))
        if points and wall.formula == "owen":
            changes |= {"formula": "eurotop", "roughness": self._roughness_for("eurotop")}
        if has_armour(points) and not has_armour(wall.profile):
            changes["formula"] = "calibrated"
        self._session.revise(profile=points, **changes)

    def _edit_profile(self, parent: QWidget) -> None:
        ProfileDialog(parent.window(), self._session, self.high_water_m, self.adopt_profile).open()

    def _needs_a_surface(self) -> bool:
        if self._wall.profile:
            return any(each[2] is None for each in self._wall.profile[:-1])
        return self._wall.structure != "vertical"

    def _choose_roughness(self, roughness: float) -> None:
        """The calibrated formula is proposed as the face becomes armour, and not again."""
        becomes_armour = (
            roughness <= ARMOUR_ROUGHNESS < self._wall.roughness and self._wall.formula == "eurotop"
        )
        self._session.revise(
            roughness=roughness, formula="calibrated" if becomes_armour else self._wall.formula
        )

    @property
    def _wall(self) -> WallSettings:
        return self._session.settings.wall

    def _choose_formula(self, formula: Formula) -> None:
        self._session.revise(formula=formula, roughness=self._roughness_for(formula))

    def _choose_structure(self, structure: str) -> None:
        """A look at the other types leaves a slope with the formula and the surface that it had."""
        slope = self._wall if self._wall.structure == "slope" else None
        if self._left_slope and _face(self._left_slope[1]) == _face(self._wall):
            slope = slope or self._left_slope[0]
        formula, roughness = "eurotop", self._roughness_for("eurotop")
        if structure == "slope" and slope:
            formula, roughness = slope.formula, slope.roughness
        elif structure == "rubble":
            formula, roughness = "calibrated", _ROCK if roughness == 1 else roughness
        # To choose a type is to describe the wall, even if that brings it back to the defaults.
        self._session.revise(structure=structure, formula=formula, roughness=roughness, wall_confirmed=True)
        self._left_slope = (slope, self._wall) if slope else None

    def _roughness_for(self, formula: Formula) -> float:
        """The surface stays when the formula changes, so its number may not."""
        return same_surface(self._wall.roughness, self._wall.formula, formula)


def _face(wall: WallSettings) -> tuple[object, ...]:
    return wall.structure, wall.slope_cot, wall.roughness
