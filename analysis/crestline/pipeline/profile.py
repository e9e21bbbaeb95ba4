"""What a surveyed profile leaves no need to type."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from crestline.errors import AnalysisError, MissingInput
from crestline.overtopping.ground import KERB_M, Point, banks, corners
from crestline.overtopping.names import ARMOUR_ROUGHNESS, Kind
from crestline.overtopping.profile import Layout, layout_of
from crestline.pipeline.levels import LevelsStep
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


def with_profile(
    wall: WallSettings, waves: WavesSettings, levels: LevelsStep | None = None
) -> tuple[WallSettings, WavesSettings]:
    """The settings that sum the profile up, so that later steps need not ask whether there is one.

    With `levels`, the profile ends at the first defence that stands above the sea.
    """
    if not wall.profile:
        return wall, waves
    if levels:
        wall = without_hinterland(wall, waves.toe_level_m, partial(_high_water_m, wall, levels))
    wall = wall.model_copy(update={"profile": _with_surfaces(wall)})
    found = layout(wall, waves.toe_level_m)
    site = {"toe_level_m": found.toe_m if waves.toe_level_m is None else waves.toe_level_m}
    if found.foreshore_cot and waves.bed_slope_cot is None:
        site["bed_slope_cot"] = min(max(found.foreshore_cot, 10.0), 2000.0)
    outline = found.outline
    foot_m = found.wall_foot[1] if found.wall_foot else found.crest_m if wall.raise_by == "wall" else None
    summed = wall.model_copy(
        update={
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


def without_hinterland(
    wall: WallSettings, toe_m: float | None, high_water_m: Callable[[], float]
) -> WallSettings:
    """A house or a hill behind a dike is not its crest. The high water is asked for only where it decides."""
    for bank in banks(wall.profile):
        is_past_toe = toe_m is None or toe_m < bank.top_m - KERB_M
        if bank.stands_apart and is_past_toe and bank.top_m > high_water_m():
            return wall.model_copy(update={"profile": wall.profile[: bank.last_row + 1]})
    return wall


def _high_water_m(wall: WallSettings, levels: LevelsStep) -> float:
    """The yearly level, or the typed one. With neither there is no crest to find."""
    try:
        return float(levels.adopted_curve().at_intervals(np.array(1.0)))
    except (AnalysisError, MissingInput):
        return np.inf if wall.state_level_m is None else wall.state_level_m


def _with_surfaces(wall: WallSettings) -> tuple[Point, ...]:
    """Each point with the one that it is taken to have, since the wall's own is about to be replaced by a mean."""
    ground, rows = corners(wall.profile, wall.roughness)
    taken = ground.surfaces[np.searchsorted(rows, np.arange(len(wall.profile)), "right") - 1].tolist()
    return tuple((x, z, each) for (x, z, _), each in zip(wall.profile, taken, strict=True))


def _kind(found: Layout, wall: WallSettings) -> Kind:
    if not found.outline:
        return "vertical" if found.wall_cot < _UPRIGHT_COT else "slope"
    has_crest = found.wall_foot or (found.crest_width_m > 0 and found.crest_roughness <= ARMOUR_ROUGHNESS)
    is_mound = has_crest and found.outline.overall_roughness <= ARMOUR_ROUGHNESS
    return wall.profile_as or ("rubble" if is_mound else "slope")
