"""What a surveyed profile leaves no need to type."""

from dataclasses import replace

from crestline.overtopping.names import ARMOUR_ROUGHNESS, Kind
from crestline.overtopping.profile import Layout, layout_of
from crestline.settings import WallSettings, WavesSettings

_UPRIGHT_COT = 0.01


def layout(wall: WallSettings, toe_m: float | None) -> Layout:
    found = layout_of(wall.profile, wall.roughness, toe_m)
    if not found.outline:
        return found
    outline = replace(
        found.outline,
        cot=wall.profile_cot,
        roughness=wall.profile_roughness,
        berm_factor=wall.profile_berm_factor,
    )
    return replace(found, outline=outline)


def with_profile(wall: WallSettings, waves: WavesSettings) -> tuple[WallSettings, WavesSettings]:
    """The settings that sum the profile up, so that later steps need not ask whether there is one."""
    if not wall.profile:
        return wall, waves
    found = layout(wall, waves.toe_level_m)
    site = {"toe_level_m": found.toe_m if waves.toe_level_m is None else waves.toe_level_m}
    if found.foreshore_cot and waves.bed_slope_cot is None:
        site["bed_slope_cot"] = min(max(found.foreshore_cot, 10.0), 2000.0)
    outline = found.outline
    foot_m = found.wall_foot[1] if found.wall_foot else found.crest_m if wall.raise_by == "wall" else None
    summed = wall.model_copy(
        update={
            "profile": tuple((x, z, surface or wall.roughness) for x, z, surface in wall.profile),
            "crest_m": found.crest_m if wall.crest_m is None else wall.crest_m,
            "structure": _kind(found, wall),
            "slope_cot": outline.overall_cot if outline else found.wall_cot,
            "roughness": outline.overall_roughness if outline else 1.0,
            "crest_width_m": found.armoured_width_m if outline else 0.0,
            "wall_foot_m": foot_m if outline else None,
            "berm_level_m": None,
            "berm_width_m": 0.0,
        }
    )
    if wall.formula == "owen" and not suits_owen(summed, found):
        summed = summed.model_copy(update={"formula": "eurotop"})
    return summed, waves.model_copy(update=site)


def suits_owen(wall: WallSettings, found: Layout | None) -> bool:
    is_straight = found is None or bool(found.outline and len(found.outline.runs_m) == 1)
    is_slope = wall.structure == "slope" and wall.wall_foot_m is None and not wall.profile_berm_factor
    return is_straight and is_slope and 1 <= round(wall.slope_cot, 6) <= 5


def _kind(found: Layout, wall: WallSettings) -> Kind:
    if not found.outline:
        return "vertical" if found.wall_cot < _UPRIGHT_COT else "slope"
    has_crest = found.wall_foot or (found.crest_width_m > 0 and found.crest_roughness <= ARMOUR_ROUGHNESS)
    is_mound = has_crest and found.outline.overall_roughness <= ARMOUR_ROUGHNESS
    return wall.profile_as or ("rubble" if is_mound else "slope")
