"""Of the wall as it is described: what its formula leaves out, and settings that do nothing."""

from collections.abc import Iterator

from crestline.caution import Caution, note, warning
from crestline.overtopping.names import OWENS_ROUGHEST
from crestline.overtopping.slope import BATTERED_COT, STEEP_COT
from crestline.settings import WallSettings, WavesSettings


def of_structure(wall: WallSettings, waves: WavesSettings) -> Iterator[Caution]:
    is_upright = wall.structure == "vertical" or (_is_steep(wall) and wall.slope_cot < BATTERED_COT)
    if is_upright and waves.toe_level_m is None:
        yield warning(
            "wall-in-deep-water",
            "With no toe level the wall is taken to stand in deep water. Waves that break on it overtop "
            "far more.",
        )
    if wall.structure == "vertical":
        if 0 < waves.wave_angle_deg <= 80 and waves.toe_level_m is not None:
            yield note(
                "angle-unused-on-wall", "On a vertical wall, the angle of impulsive waves earns no reduction."
            )
    elif wall.slope_cot > 8:
        yield warning("slope-too-gentle", "The slope is gentler than 1 in 8, beyond most of EurOtop's tests.")
    if wall.formula == "owen" and wall.roughness < OWENS_ROUGHEST:
        yield warning(
            "roughness-below-owen",
            "A roughness of {roughness:g} is below any in Owen's table, which stops at {least}. EurOtop's "
            "factors do not carry over.",
            roughness=wall.roughness,
            least=OWENS_ROUGHEST,
        )
    if wall.structure == "rubble" and wall.roughness > 0.9:
        yield warning("mound-smooth", "The mound's roughness is that of a smooth face.")
    if _is_steep(wall) and wall.formula == "eurotop" and wall.roughness < 1:
        yield warning(
            "steep-slope-rough",
            "EurOtop's steep slopes were smooth, so this rough one takes the lesser of that formula and "
            "the one for gentler slopes.",
        )


def of_berm(wall: WallSettings, waves: WavesSettings, crest_m: float) -> Iterator[Caution]:
    if not wall.berm_width_m:
        return
    if wall.structure != "slope":
        yield warning("berm-unused", "The berm is left out, since only the formulas for slopes take one.")
    elif (wall.berm_level_m or 0) >= crest_m:
        yield warning("berm-above-crest", "The berm is not below the crest.")
    if wall.formula == "owen" and wall.slope_cot > 4:
        yield warning(
            "berm-on-gentle-slope",
            "Owen tested no berm on a slope gentler than 1 in 4, so that one's coefficients are used.",
        )
    if wall.formula == "owen" and waves.wave_angle_deg:
        yield note("angle-unused-on-berm", "The waves' angle earns no reduction with Owen's berms.")


def of_idle_settings(wall: WallSettings, waves: WavesSettings) -> Iterator[Caution]:
    if wall.formula == "owen" and wall.design_values:
        yield warning("design-values-unused", "Owen's formula has no design values, so its mean is used.")
    if wall.owen_a and wall.formula != "owen":
        yield note(
            "owen-coefficients-unused",
            "The typed A and B are Owen's, and EurOtop's formula does not use them.",
        )
    if wall.wall_foot_m is not None and wall.structure == "vertical":
        yield note(
            "wall-foot-unused",
            "A plain vertical wall stands on the bed, so the level of its foot is not used.",
        )
    if wall.wall_factor < 1 and (wall.formula == "owen" or wall.structure != "slope"):
        yield note("wall-factor-unused", "Only EurOtop's formula for slopes takes a wall factor.")
    elif wall.wall_factor < 1 and wall.wall_foot_m is not None:
        yield note(
            "wall-factor-unused",
            "The wall's factor is worked out from its foot, so the typed one is not used.",
        )
    if waves.wave_depth_m and not (waves.shoaling or waves.breaking == "goda"):
        yield note(
            "wave-depth-unused", "The depth at the waves' source is used only for shoaling, which is off."
        )


def _is_steep(wall: WallSettings) -> bool:
    return wall.structure == "slope" and wall.formula != "owen" and wall.slope_cot < STEEP_COT
