"""The wall and the one sea state that the settings describe, as the overtopping formulas see them."""

from dataclasses import replace

import numpy as np

from crestline.errors import AnalysisError
from crestline.overtopping.calibrated import Calibrated
from crestline.overtopping.mound import RubbleMound
from crestline.overtopping.names import ARMOUR_ROUGHNESS, OWENS_ROUGHEST, Formula, same_surface
from crestline.overtopping.outline import Outline
from crestline.overtopping.owen import Owen
from crestline.overtopping.slope import Slope
from crestline.overtopping.structure import Berm, Structure
from crestline.overtopping.vertical import VerticalWall
from crestline.overtopping.walled import WallOnFace
from crestline.pipeline import profile
from crestline.settings import WallSettings, WavesSettings
from crestline.waves.periods import DEFAULT_STEEPNESS, period_of_steepness_s
from crestline.waves.toe import Sea


def structure_of(wall: WallSettings, toe_m: float | None = None) -> Structure:
    """Any profile must have been summed up by `with_profile`."""
    if wall.formula == "owen":
        return _owen(wall)
    sigmas, foot_m = float(wall.design_values), wall.wall_foot_m
    if wall.structure == "vertical":
        return VerticalWall(weir=wall.overflow_coefficient, sigmas=sigmas)
    face = _face(wall, profile.layout(wall, toe_m).outline if wall.profile else None)
    whole = face if foot_m is None else WallOnFace(face, foot_m)
    return replace(whole, weir=wall.overflow_coefficient).with_sigmas(sigmas)


def by_formula(wall: WallSettings, formula: Formula, toe_m: float | None = None) -> WallSettings | None:
    """The same wall under that formula, with its roughness for the same surface; None if it does not apply."""
    if formula == wall.formula:
        return wall
    roughness = same_surface(wall.roughness, wall.formula, formula)
    if formula == "owen":
        is_plain = profile.suits_owen(wall, profile.layout(wall, toe_m) if wall.profile else None)
        applies = is_plain and roughness >= OWENS_ROUGHEST and wall.wall_factor == 1
    else:
        applies = wall.structure != "vertical" and (formula == "eurotop" or roughness <= ARMOUR_ROUGHNESS)
    points = tuple((x, z, each and same_surface(each, wall.formula, formula)) for x, z, each in wall.profile)
    return (
        wall.model_copy(update={"formula": formula, "roughness": roughness, "profile": points})
        if applies
        else None
    )


def _face(wall: WallSettings, outline: Outline | None) -> Structure:
    is_mound, cot, foot_m = wall.structure == "rubble", wall.slope_cot, wall.wall_foot_m
    if is_mound and wall.formula == "eurotop":
        shape = cot, wall.roughness, wall.crest_width_m, wall.rubble_roughness_cap
        return RubbleMound(*shape, outline=outline, armour_crest_m=foot_m)
    berm = None if is_mound else _berm(wall)
    wall_factor = 1.0 if is_mound or foot_m is not None else wall.wall_factor  # a wall's foot gives its own
    slope = Slope(
        cot, wall.roughness, berm, wall_factor, wall.shallow_exponent, outline=outline, wall_foot_m=foot_m
    )
    if wall.formula == "eurotop":
        return slope
    return Calibrated(slope, wall.crest_width_m if is_mound or outline else 0.0)


def _owen(wall: WallSettings) -> Owen:
    berm = _berm(wall)
    if wall.wall_foot_m is not None:
        raise AnalysisError(
            "Owen's formula takes no wall on the slope. Choose EurOtop's, or clear the wall's foot."
        )
    if (wall.owen_a is None) != (wall.owen_b is None):
        raise AnalysisError("Only one of Owen's A and B is typed. Give both, or neither.")
    tested = (wall.owen_a, wall.owen_b) if wall.owen_a and wall.owen_b else None
    return Owen(wall.slope_cot, wall.roughness, berm, tested, weir=wall.overflow_coefficient)


def _berm(wall: WallSettings) -> Berm | None:
    if wall.berm_width_m and wall.berm_level_m is None:
        raise AnalysisError("The berm has a width and no level. Give its level, or a width of 0.")
    return Berm(wall.berm_level_m or 0.0, wall.berm_width_m) if wall.berm_width_m else None


def typed_sea_of(wall: WallSettings, waves: WavesSettings) -> Sea | None:
    if wall.state_level_m is None or wall.state_height_m is None:
        return None
    if waves.toe_level_m is not None and waves.toe_level_m >= wall.state_level_m:
        raise AnalysisError(
            "The typed sea state's level is not above the toe, so its waves cannot be at the wall. "
            "Check that both are on one datum."
        )
    usual_s = float(
        period_of_steepness_s(np.array(wall.state_height_m), waves.steepness or DEFAULT_STEEPNESS)
    )
    kind = wall.state_period_kind if wall.state_period_s else "mean"
    period_s = wall.state_period_s or usual_s
    return Sea.typed(
        wall.state_level_m, wall.state_height_m, period_s, kind, waves.toe_level_m, waves.wave_angle_deg
    )
