"""What was derived from the profile, and the frontage."""

from crestline.overtopping.ground import corners
from crestline.overtopping.names import FORMULA_NAMES, KIND_NAMES
from crestline.pipeline import sections
from crestline.pipeline.derived import Derived, derived
from crestline.pipeline.design import DesignStep
from crestline.presentation.tables import EXACT, Cell, Column, Table
from crestline.presentation.wall_tables import DISCHARGE, REQUIRED
from crestline.settings import WallSettings
from crestline.text import Text, Words, joined, sentences

_MOST_CORNERS = 40


def tables(design: DesignStep) -> list[Table]:
    found = [_derived(design, taken)] if (taken := derived(design)) else []
    if design.has_return_periods() and design.settings.wall_options:
        found += [_sections(design), _walls(design)]
    return found


def _derived(design: DesignStep, taken: Derived) -> Table:
    wall = design.settings
    cells: list[tuple[Column, Cell, object]] = [
        (Column.level("Toe"), taken.toe_m, taken.is_toe_given),
        (Column("Foreshore", "1 in", 0), taken.foreshore_cot, taken.is_foreshore_given),
        (Column("Mean slope", "1 in", 2), taken.cot, wall.profile_cot),
        (Column("Berm γb", decimals=2), taken.berm_factor, wall.profile_berm_factor),
        (Column("Roughness γf", decimals=2), taken.roughness, wall.profile_roughness),
        (Column.length("Armoured crest", 1), wall.crest_width_m, False),
        (Column.text("Formula"), f"{FORMULA_NAMES[wall.formula]}: {_regime(wall, taken)}", False),
    ]
    given = ", ".join(column.name.lower() for column, _, is_given in cells if is_given)
    note = sentences(
        "In the design sea; each sea state has its own.",
        f"Given in place of the profile's: {given}." if given else "",
        ""
        if taken.is_foreshore_given or taken.layout.foreshore_cot
        else "No foreshore is surveyed, so its slope is assumed.",
        raising(wall, taken),
    )
    row = tuple(cell for _, cell, _ in cells)
    return Table("profile", "Taken from the profile", tuple(column for column, _, _ in cells), (row,), note)


def raising(wall: WallSettings, taken: Derived) -> Words:
    if taken.layout.wall_foot:
        return "A higher crest raises the wall, and leaves all before it as it is."
    if wall.wall_foot_m is not None:
        return Text("A higher crest puts a vertical wall on the present one, at {:M}.", wall.wall_foot_m)
    outline = taken.layout.outline
    assert outline
    return (
        f"A higher crest extends the top slope, at 1 in {outline.top_cot:.3g} and with a roughness of "
        f"{outline.top_roughness:g}."
    )


def _regime(wall: WallSettings, taken: Derived) -> str:
    if not taken.layout.outline:
        return "vertical wall" if wall.structure == "vertical" else "battered wall"
    if taken.composite_share == 1:
        return "composite wall"
    name = KIND_NAMES[wall.structure].lower()
    if wall.wall_foot_m is not None:
        name += " and wall"
    return f"{name}, {taken.composite_share:.0%} composite" if taken.composite_share else name


def _sections(design: DesignStep) -> Table:
    rows = tuple(
        (
            each.name,
            each.chainage_m,
            each.existing_m,
            each.variant.required_m,
            each.variant.discharge_l_s_m,
            *_standard_cells(each.standard),
        )
        for each in sections.assessed(design)
    )
    first, last = design.future.start_year(), design.future.end_year()
    columns = (
        Column.text("Section"),
        Column.length("Chainage", 0),
        Column.level("Crest"),
        REQUIRED,
        DISCHARGE,
        *(Column(f"Standard, {year}", "years") for year in (first, last)),
        Column.text("Verdict"),
    )
    note = (
        f"The discharge is the {design.basis.design_period_years:g}-year one, in the year that governs. The standard "
        f"of protection in {first} and {last} is the return period of the tolerable discharge, up to "
        f"{sections.BEST_STANDARD_YEARS:,.0f} years."
    )
    return Table("sections", "The frontage", columns, rows, note)


def _standard_cells(standard: sections.Standard | None) -> tuple[Cell, ...]:
    if not standard:
        return None, None, None
    verdict = f"Fails from {standard.failing_year}" if standard.failing_year else "Passes"
    return standard.first_years, standard.last_years, verdict


def corners_table(design: DesignStep) -> Table | None:
    """So that a checker can draw each section as it was taken."""
    rows = []
    for name, each in sections.designs(design).items():
        if points := each.settings.profile:
            ground, _ = corners(points, 1.0)
            places = zip(ground.x.tolist(), ground.z.tolist(), ground.surfaces.tolist(), strict=True)
            words = [
                Text("{:.1m} at {:m}{}", x, z, f" (γf {surface:g})" if surface < 1 else "")
                for x, z, surface in list(places)[:_MOST_CORNERS]
            ]
            rows.append((name, joined("; ", [*words, "and so on" if len(ground.x) > _MOST_CORNERS else ""])))
    note = "Each is a distance and a level, from the sea; a roughness is of the stretch that follows."
    columns = (Column.text("Section"), Column.text("Corners"))
    return Table("section-corners", "The sections as taken", columns, tuple(rows), note) if rows else None


def _walls(design: DesignStep) -> Table:
    rows = tuple(
        (
            each.name,
            (site := each.design.waves.settings).toe_level_m,
            site.wall_bearing_deg,
            site.wave_factor,
            each.design.basis.tolerable_l_s_m,
            each.design.structure().description,
        )
        for each in sections.assessed(design)
    )
    columns = (
        Column.text("Section"),
        Column.level("Toe"),
        Column("Faces", "°", 0),
        Column("Transfer", decimals=EXACT),
        Column("Tolerable", "l/s/m", EXACT),
        Column.text("Formula"),
    )
    return Table("section-walls", "The sections' walls", columns, rows)
