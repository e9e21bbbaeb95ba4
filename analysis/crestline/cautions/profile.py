"""Of a surveyed profile, wherever it could be read in another way."""

from collections.abc import Iterator
from itertools import pairwise

from crestline.caution import Caution, critical, note, warning
from crestline.overtopping.ground import CREST_REACH_M, banks
from crestline.overtopping.profile import Layout
from crestline.pipeline.derived import high_water_m
from crestline.pipeline.design import DesignStep
from crestline.pipeline.profile import layout

_WIDEST_CREST_HEIGHTS = 1.5
_WIDE_CREST_M = 8.0  # more than a few of the largest units
_NOTABLE_RISE_M = 0.2
_STEEP_BEACH_COT = 15.0  # from which TAW (2002) takes a segment partly as a slope


def of_profile(design: DesignStep) -> Iterator[Caution]:
    if not (points := design.settings.profile):
        return
    found, levels_m = layout(design.settings, design.waves.settings.toe_level_m), [each[1] for each in points]
    top = levels_m.index(max(levels_m))
    height_m = levels_m[top] - min(levels_m[:top])
    if levels_m[top] - min(levels_m[top:]) > 1.5 * height_m:
        yield critical(
            "profile-may-be-reversed",
            "The profile falls much further behind its crest than before it, so it may run from the land "
            "to the sea.",
        )
    yield from _of_crest(design, found, height_m)
    yield from _of_set_back(design, found)
    is_derived = design.site.toe_level_m is None
    if is_derived and found.beach_cot and found.beach_cot < _STEEP_BEACH_COT:
        yield warning(
            "beach-taken-as-foreshore",
            "The bed rises to the toe at 1 in {cot:.0f}, and is taken as a foreshore on which the waves break. "
            "So steep a beach may act as part of the face, which can need a far higher crest.",
            cot=found.beach_cot,
        )
    if any(after[0] < before[0] for before, after in pairwise(points)):
        yield note(
            "overhang-unused", "The profile's overhang is taken as upright, since a recurve earns no credit."
        )
    if design.settings.formula != design.given.formula:
        yield note("owen-replaced", "Owen's formula is for one plain slope, so this profile takes EurOtop's.")


def _of_set_back(design: DesignStep, found: Layout) -> Iterator[Caution]:
    lowest_m = max(high_water_m(design), found.toe_m)
    for bank in banks(design.settings.profile):
        if bank.gap_m > CREST_REACH_M and lowest_m < bank.top_m < found.crest_m - _NOTABLE_RISE_M:
            yield warning(
                "crest-set-back",
                "The crest is taken to be behind a flat {gap_m:.0m} wide at {level_m:M}, which is above the sea. "
                "That flat counts as part of the wall, and nothing on it is protected.",
                gap_m=bank.gap_m,
                level_m=bank.top_m,
            )
            return


def _of_crest(design: DesignStep, found: Layout, height_m: float) -> Iterator[Caution]:
    width_m, surveyed = design.settings.crest_width_m, design.given.profile
    is_implausible = width_m > _WIDEST_CREST_HEIGHTS * height_m
    is_assumed = any(surface is None and 0 <= x - found.shoulder[0] < width_m for x, _, surface in surveyed)
    if is_implausible or is_assumed or width_m > _WIDE_CREST_M:
        template = "The armour is taken to go on for {width_m:.0m} behind the crest's edge, which cuts the discharge."
        if is_implausible:
            yield critical("armoured-crest-wide", template, width_m=width_m)
        else:
            yield warning("armoured-crest-doubtful", template, width_m=width_m)
    highest_m = max(each[1] for each in surveyed)
    if design.given.crest_m is None and highest_m > found.crest_m + _NOTABLE_RISE_M:
        yield warning(
            "land-rises-behind-crest",
            "The crest is taken at {crest_m:M}, on the first defence, though the ground rises to {highest_m:M} "
            "further back.",
            crest_m=found.crest_m,
            highest_m=highest_m,
        )
    elif len(design.settings.profile) < len(surveyed):
        yield note(
            "hinterland-unused",
            "The profile is used as far as {distance_m:.0m}, at the back of the first defence above the sea.",
            distance_m=design.settings.profile[-1][0],
        )
