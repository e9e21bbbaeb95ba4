"""A sketch of the wall, its design sea and the crests that it needs."""

from dataclasses import dataclass

import numpy as np

from crestline.arrays import Floats
from crestline.overtopping.names import KIND_NAMES
from crestline.study.findings.overtopping import headline_cases
from crestline.study.settings.wall import Profile
from crestline.study.stages import Stages
from crestline_gui.figures.joint import COLOURS
from crestline_gui.plots.figure import Area, Axis, Figure, Handle, Layer, Line, Points, level_line

_STONES = 26


@dataclass(frozen=True)
class _Face:
    """Distances are from the toe, landward."""

    wall: Profile
    bed_m: float

    def distance_m(self, level_m: float) -> float:
        cot = 0.0 if self.wall.structure == "vertical" else self.wall.slope_cot
        return cot * (level_m - self.bed_m) + self.wall.berm_width_m * (level_m > self._berm_m)

    def outline(self, crest_m: float) -> tuple[Floats, Floats]:
        """From the toe to the seaward edge of the crest."""
        berm_m = min(self._berm_m, crest_m)
        levels_m = np.array([self.bed_m, berm_m, min(berm_m + 1e-9, crest_m), crest_m])
        return np.array([self.distance_m(each) for each in levels_m]), levels_m

    @property
    def _berm_m(self) -> float:
        wall = self.wall
        has_berm = wall.structure == "slope" and wall.berm_width_m and wall.berm_level_m is not None
        return max(wall.berm_level_m or 0.0, self.bed_m) if has_berm else np.inf


def section(stages: Stages, crest_m: float) -> Figure:
    """Framed on the stored crest, so that the ground holds still while another is dragged."""
    wall, toe_m = stages.settings.wall, stages.settings.waves.toe_level_m
    name, level_m, height_m, needed_m = _design_sea(stages)
    levels_m = (stages.crest_m(), level_m + height_m, level_m, *(each for each, _ in needed_m.values()))
    span_m = max(float(np.ptp(levels_m)), 0.5)
    floor_m = (
        min(
            level_m - height_m,
            *levels_m,
            wall.berm_level_m if wall.berm_width_m and wall.berm_level_m is not None else np.inf,
        )
        - 0.3 * span_m
    )
    bed_m, top_m = floor_m if toe_m is None else toe_m, max(levels_m) + 0.25 * span_m
    bottom_m = min(bed_m - 0.1 * span_m * (toe_m is not None), min(levels_m) - 0.1 * span_m)
    face = _Face(wall, bed_m)
    run_m = max(face.distance_m(top_m), 1.5 * (top_m - bottom_m))
    left_m, right_m = (
        -0.5 * run_m,
        face.distance_m(top_m) + max(0.25 * run_m, 1.3 * wall.crest_width_m * (wall.structure == "rubble")),
    )
    face_x, face_y = face.outline(crest_m)
    sea_x = np.linspace(
        left_m, face.distance_m(level_m + height_m / 2) if crest_m > level_m else right_m, 120
    )
    sea_y = level_m + height_m / 2 * np.cos(np.linspace(4 * np.pi, 0, len(sea_x)))
    layers = (
        Area(
            name, np.r_[sea_x, sea_x[-1], left_m], np.r_[np.maximum(sea_y, bed_m), bed_m, bed_m], "sky", 0.4
        ),
        level_line("", (left_m, sea_x[-1]), level_m, "grey"),
        Area(
            "", np.array([left_m, right_m, right_m, left_m]), np.repeat([bed_m, bottom_m], 2), "orange", 0.45
        ),
        Area("", np.r_[face_x, right_m, right_m], np.r_[face_y, crest_m, min(bed_m, crest_m)], "grey", 1.0),
        *_armour(wall, face_x, face_y),
        *(level_line(text, (left_m, right_m), *line) for text, line in needed_m.items()),
        Line("", np.array([face_x[-1], right_m]), np.full(2, crest_m), "text", 3, grip="crest"),
        Handle("", np.array([(face_x[-1] + right_m) / 2]), np.array([crest_m]), "text", "crest"),
    )
    axes = Axis.length("Distance from the toe", (left_m, right_m)), Axis.length("Level", (bottom_m, top_m))
    slope = "" if wall.structure == "vertical" else f", 1 in {wall.slope_cot:g}"
    return Figure(f"{KIND_NAMES[wall.structure]}{slope}", *axes, layers)


def _design_sea(stages: Stages) -> tuple[str, float, float, dict[str, tuple[float, str]]]:
    """Its name, level and height at the toe; and each crest needed, with its colour."""
    if stages.has_return_periods():
        name, sea = "Design sea", stages.design_sea(stages.design_dependence()).sea
        needed = {
            f"Needed if {each}" if each == "independent" else f"if {each}": (crest_m, COLOURS[each])
            for each, crest_m in stages.crests_needed_m().items()
            if each in headline_cases(stages)
        }
    else:
        typed = stages.typed_sea()
        assert typed
        name, sea, needed = "Typed sea", typed, {"Crest needed": (stages.crest_for_typed_sea_m(), "green")}
    return name, float(sea.levels_m[0]), float(sea.heights_m[0]), needed


def _armour(wall: Profile, face_x: Floats, face_y: Floats) -> list[Layer]:
    if wall.structure != "rubble":
        return []
    x, y = np.r_[face_x, face_x[-1] + wall.crest_width_m], np.r_[face_y, face_y[-1]]
    along = np.r_[0, np.cumsum(np.hypot(np.diff(x), np.diff(y)))]
    places = np.linspace(0, along[-1], _STONES)
    return [Points("", np.interp(places, along, x), np.interp(places, along, y), "muted", 11, symbol="p")]
