"""What the formula takes from a profile in the design sea."""

from dataclasses import dataclass

import numpy as np

from crestline.overtopping.eurotop import tapered
from crestline.overtopping.face import surveyed_face
from crestline.overtopping.one_sea import OneSea
from crestline.overtopping.profile import Layout
from crestline.overtopping.walled import WallOnFace
from crestline.pipeline import profile
from crestline.pipeline.cache import once
from crestline.pipeline.design import DesignStep
from crestline.settings.waves import USUAL_BED_COT


@dataclass(frozen=True)
class Derived:
    layout: Layout
    toe_m: float
    is_toe_given: bool
    foreshore_cot: float
    is_foreshore_given: bool
    cot: float
    roughness: float
    berm_factor: float
    composite_share: float  # of ln q, that is a composite wall's


def high_water_m(design: DesignStep) -> float:
    """The yearly still water level, or the typed one. It needs no wall."""
    if design.has_return_periods():
        return float(design.joint.margins().level_m(np.array(1.0)))
    return design.settings.state_level_m or 0.0


def design_sea(design: DesignStep) -> OneSea:
    case = design.verdict().case
    return design.design_sea(case) if case else design.in_typed_sea(design.crest_m(), is_as_typed=False)


@once
def derived(design: DesignStep) -> Derived | None:
    wall, waves, structure = design.settings, design.waves.settings, design.structure()
    if not wall.profile or waves.toe_level_m is None:
        return None
    layout, sea = profile.layout(wall, waves.toe_level_m), design_sea(design).sea
    means = [layout.wall_cot, 1.0, 1.0]
    if layout.outline:
        face = surveyed_face(tapered(sea), layout.outline, structure.sigmas)
        means = [float(np.mean(each)) for each in (face.cot, face.roughness, face.berm_factor)]
    share = float(structure.covered_share(sea)[0]) if isinstance(structure, WallOnFace) else 0.0
    cot, roughness, berm_factor = means
    return Derived(
        layout=layout,
        toe_m=waves.toe_level_m,
        is_toe_given=design.site.toe_level_m is not None,
        foreshore_cot=waves.bed_slope_cot or USUAL_BED_COT,
        is_foreshore_given=design.site.bed_slope_cot is not None,
        cot=cot,
        roughness=roughness,
        berm_factor=berm_factor,
        composite_share=share,
    )
