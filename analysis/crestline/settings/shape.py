"""The shape and surface of a wall, which each section of a frontage has of its own."""

from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import Field, ValidationInfo, field_validator

from crestline.errors import AnalysisError
from crestline.overtopping.names import FORMULA_NAMES, KIND_NAMES, Formula, Kind, Raising
from crestline.settings.common import Level
from crestline.settings.declaration import Flag, Section, setting
from crestline.text import shown

Width = Annotated[float, Field(ge=0, le=200)]
Roughness = Annotated[float, Field(ge=0.3, le=1)]
Points = tuple[tuple[float, Level, Roughness | None], ...]

_BERM = Flag("--berm", "overtopping", "LEVEL,WIDTH", "A berm's level and width, in metres.")
_PROFILE = Flag(
    "--profile", "overtopping", "FILE", "A table of distance_m,level_m[,roughness], from the sea to the land."
)
_GREATEST_OVERHANG_M = 2.0


class WallShape(Section):
    crest_m: Level | None = setting(
        None,
        "Crest level",
        "The level of the wall's crest, on the levels' datum. Unset, the profile's own is assessed, or with no "
        "profile the required crest level.",
        Flag("--crest", "overtopping"),
        unit="m",
        unset="as needed",
    )
    formula: Formula = setting(
        "owen",
        "Formula",
        "The overtopping formula. Owen's is for slopes alone. The calibrated one is Crestline's own fit to model "
        "tests on armour, and is EurOtop's on smooth faces and walls.",
        Flag("--formula", "overtopping"),
        choices=FORMULA_NAMES,
    )
    structure: Kind = setting(
        "slope", "Structure", "The type of wall.", Flag("--structure", "overtopping"), choices=KIND_NAMES
    )
    slope_cot: Annotated[float, Field(ge=0.1)] = setting(
        2.0,
        "Slope, 1 in",
        "The cotangent of the face's slope: 2 is 1 in 2. Owen's formula takes 1 to 5, and EurOtop's 0.1 to 15.",
        Flag("--slope", "overtopping", "COT"),
    )
    roughness: Roughness = setting(
        1.0,
        "Roughness",
        "The face's roughness factor: 1 if smooth, and about 0.55 for rock. Owen's and EurOtop's differ for "
        "the same armour.",
        Flag("--roughness", "overtopping", "R"),
    )
    design_values: bool = setting(
        False,
        "Design values",
        "Design values, one standard deviation to the safe side, in place of the means. Owen's formula has none.",
        Flag("--design-values", "overtopping"),
    )
    berm_width_m: Width = setting(
        0.0, "Berm width", "The width of a berm on the slope; 0 is no berm.", _BERM, unit="m"
    )
    berm_level_m: Level | None = setting(
        None, "Berm level", "The level of the berm, on the levels' datum.", _BERM, unit="m", unset="none"
    )
    crest_width_m: Width = setting(
        0.0, "Crest width", "The width of a rubble mound's crest. Less water passes a wide one.", unit="m"
    )
    wall_factor: Annotated[float, Field(ge=0.3, le=1)] = setting(
        1.0,
        "Wall factor γv",
        "EurOtop's factor for a crown wall on a slope, where the wall's foot is not given; 1 is no wall.",
    )
    wall_foot_m: Level | None = setting(
        None,
        "Foot of a wall",
        "The level at which the slope or the armour ends, and a vertical wall goes on to the crest: a storm wall, a "
        "crown wall, or under water a composite wall. Armour may stand above the crest.",
        Flag("--wall-foot", "overtopping"),
        unit="m",
        unset="no wall",
    )
    profile: Annotated[Points, Field(max_length=2000)] = setting(
        (),
        "Profile",
        "The surveyed section, from the sea to the land, in place of the structure, slope and berm. Each point is a "
        "distance, a level and any roughness of the segment that starts there.",
        _PROFILE,
        unit="m, m, γf",
        unset="none",
    )
    raise_by: Raising = setting(
        "slope",
        "To raise it",
        "How a higher crest changes a profile. One that ends in a wall is always raised by that wall.",
        Flag("--raise-by", "overtopping"),
        choices={"slope": "Extend the top slope", "wall": "Put a wall on top"},
    )
    profile_as: Literal["slope", "rubble"] | None = setting(
        None,
        "Treat it as",
        "Which of EurOtop's formulas a profile takes. Unset, armour with a crest or a crown wall is a mound.",
        unset="derived",
        choices={"slope": KIND_NAMES["slope"], "rubble": KIND_NAMES["rubble"]},
    )
    profile_cot: Annotated[float, Field(ge=0.1, le=15)] | None = setting(
        None,
        "Mean slope, 1 in",
        "In place of the mean slope that is derived from the profile.",
        unset="derived",
    )
    profile_roughness: Roughness | None = setting(
        None, "Mean roughness", "In place of the roughness that is derived from the profile.", unset="derived"
    )
    profile_berm_factor: Annotated[float, Field(ge=0.6, le=1)] | None = setting(
        None,
        "Berm factor γb",
        "In place of the factor that is derived from the profile's berms.",
        unset="derived",
    )
    owen_a: Annotated[float, Field(ge=1e-6, le=1)] | None = setting(
        None,
        "Owen's A",
        "Owen's coefficient A from model tests, in place of Besley's. Give B with it.",
        unset="tabled",
    )
    owen_b: Annotated[float, Field(ge=1, le=200)] | None = setting(
        None,
        "Owen's B",
        "Owen's coefficient B from model tests, in place of Besley's. Give A with it.",
        unset="tabled",
    )

    @field_validator("profile", mode="before")
    @classmethod
    def _may_lack_surfaces(cls, points: Any) -> Any:
        rows = points.tolist() if hasattr(points, "tolist") else points
        if not isinstance(rows, list | tuple) or not all(isinstance(row, list | tuple) for row in rows):
            raise ValueError("give rows of distance, level and any roughness")
        # An array or a frame marks a missing roughness by NaN.
        return [(*row[:2], None) if len(row) == 2 or row[-1] != row[-1] else row for row in rows]

    @field_validator("profile")
    @classmethod
    def _has_a_face(cls, points: Points) -> Points:
        if not points:
            return points
        from crestline.overtopping.profile import layout_of  # which loads NumPy

        for number, (before, after) in enumerate(pairwise(points), 2):
            if after[0] < before[0] - _GREATEST_OVERHANG_M:
                raise ValueError(f"point {number} lies seaward of the one before it; give them in order")
        try:
            layout_of(points, 1.0)
        except AnalysisError as error:
            reason = shown(error.message).removesuffix(".")
            raise ValueError(reason[0].lower() + reason[1:]) from error
        return points

    @field_validator("structure")
    @classmethod
    def _has_a_formula(cls, structure: Kind, info: ValidationInfo) -> Kind:
        if structure != "slope" and info.data.get("formula") == "owen":
            raise ValueError("Owen's formula is for slopes alone; other structures need EurOtop's")
        return structure

    @field_validator("slope_cot")
    @classmethod
    def _was_tested(cls, cot: float, info: ValidationInfo) -> float:
        if info.data.get("formula") == "owen" and not 1 <= cot <= 5:
            limit = "less than or equal to 5" if cot > 5 else "at least 1"
            raise ValueError(f"{cot:g} should be {limit} for Owen's formula; EurOtop's takes 0.1 to 15")
        if cot > 15:
            raise ValueError(f"{cot:g} should be less than or equal to 15; a gentler slope is a beach")
        return cot


# The choice of formula says nothing of the wall.
DESCRIBING = tuple(name for name in WallShape.declared if name not in ("formula", "design_values"))
