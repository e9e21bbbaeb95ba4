"""The sections of a frontage: each a whole wall, with whatever else differs from the study."""

from typing import Annotated, Any

from pydantic import Field, ValidationError

from crestline.settings.basis import BasisSettings
from crestline.settings.common import nearest
from crestline.settings.declaration import Section
from crestline.settings.shape import WallShape
from crestline.settings.waves import WavesSettings

Sections = dict[str, dict[str, Any]]

OF_THE_SITE = ("toe_level_m", "bed_slope_cot", "wave_angle_deg", "wall_bearing_deg", "wave_factor")
_IN_PLACE_OF_A_PROFILE = {
    "structure",
    "slope_cot",
    "berm_level_m",
    "berm_width_m",
    "crest_width_m",
    "wall_foot_m",
}
_OF_A_PROFILE = ("crest_m", "profile_as", "profile_cot", "profile_roughness", "profile_berm_factor")


class _Place(Section):
    chainage_m: Annotated[float, Field(ge=-1e7, le=1e7)] | None = None


_OTHERS: dict[type[Section], tuple[str, ...]] = {
    WavesSettings: OF_THE_SITE,
    BasisSettings: ("tolerable_l_s_m",),
    _Place: ("chainage_m",),
}


def completed(sections: Sections, wall: dict[str, Any]) -> Sections:
    """Each takes the rest of its shape from the wall, so that a later change to the wall leaves it alone."""
    known, found = [*WallShape.declared, *(key for keys in _OTHERS.values() for key in keys)], {}
    for name, changes in sections.items():
        if not 0 < len(name.strip()) <= 40:
            raise ValueError("a section needs a name, of up to 40 letters")
        if unknown := sorted(changes.keys() - set(known)):
            advice = f". Did you mean '{meant}'?" if (meant := nearest(unknown[0], known)) else ""
            raise ValueError(f"in '{name}', a section cannot change '{unknown[0]}'{advice}")
        try:
            found[name] = _completed(changes, wall)
        except ValidationError as error:
            first = error.errors()[0]
            reason = first["msg"].removeprefix("Value error, ")
            raise ValueError(f"in '{name}', {first['loc'][0]}: {reason[0].lower()}{reason[1:]}") from error
    return found


def keeping_their_toe(sections: Sections, toe_level_m: float | None) -> Sections:
    """For when the study's toe is about to change."""
    if toe_level_m is None:
        return sections
    return {name: {"toe_level_m": toe_level_m} | each for name, each in sections.items()}


def _completed(changes: dict[str, Any], wall: dict[str, Any]) -> dict[str, Any]:
    if len(changes.get("profile", ())) and not changes.keys() >= WallShape.declared.keys():
        # A new profile brings its own crest, toe and foreshore.
        changes = dict.fromkeys((*_OF_A_PROFILE, "toe_level_m", "bed_slope_cot")) | changes
    elif changes.keys() & _IN_PLACE_OF_A_PROFILE:
        changes = {"profile": ()} | changes
    shape = {key: value for key, value in changes.items() if key in WallShape.declared}
    found = WallShape(**wall | shape).model_dump()
    for section, keys in _OTHERS.items():
        given = {key: changes[key] for key in keys if key in changes}
        found |= section(**given).model_dump(include=set(given)) if given else {}
    return found
