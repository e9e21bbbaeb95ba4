"""The required crest level with one thing changed."""

from crestline.pipeline import sections, variants
from crestline.pipeline.design import DesignStep
from crestline.pipeline.variants import Variant
from crestline.presentation.future import marked
from crestline.presentation.tables import Cell, Column, Table
from crestline.presentation.wall_tables import DISCHARGE, REQUIRED
from crestline.text import Text, sentences

_PUBLISHED = (
    "The formula's rows move its own coefficients. The limits of the crest take its scatter in CLASH instead, which "
    "is often wider."
)


def tables(design: DesignStep) -> list[Table]:
    found = [_steepnesses(design), _scatter(design)]
    if len(compared := variants.sensitivity(design)) > 1:
        found.insert(0, _sensitivity(design, compared))
    if rises := variants.rises(design):
        found.append(_rises(design, rises))
    if options := {each.name: each.variant for each in sections.assessed(design)}:
        found.append(_options(design, options))
    return found


def _cells(variant: Variant) -> tuple[Cell, ...]:
    return variant.discharge_l_s_m, variant.required_m


def _basis(design: DesignStep) -> Text:
    template = "Each is on the design basis, and its {:g}-year discharge is over a crest at {:M}."
    return Text(template, design.basis.design_period_years, design.crest_m())


def _sensitivity(design: DesignStep, compared: dict[str, Variant]) -> Table:
    required_m = design.verdict().required_m
    rows = tuple(
        (
            name if row else f"{name} (as designed)",
            *_cells(each),
            None if each.required_m is None else each.required_m - required_m,
        )
        for row, (name, each) in enumerate(compared.items())
    )
    columns = (Column.text("Formula"), DISCHARGE, REQUIRED, Column.length("Change"))
    note = sentences(_basis(design), "The surface is the same, with each formula's own roughness for it.")
    return Table("sensitivity", "Sensitivity to the formula and to breaking", columns, rows, note)


def _steepnesses(design: DesignStep) -> Table:
    own = f"As designed (about {variants.design_steepness(design):.2g})"
    found = {own: variants.as_designed(design)} | {
        f"{steepness:g}": each for steepness, each in variants.steepnesses(design).items()
    }
    rows = tuple((name, *_cells(each)) for name, each in found.items())
    columns = (Column.text("Steepness"), DISCHARGE, REQUIRED)
    return Table("by-steepness", "By steepness", columns, rows, _basis(design))


def _scatter(design: DesignStep) -> Table:
    found = {"As designed": variants.as_designed(design)} | variants.scatter(design)
    rows = tuple((name, *_cells(each)) for name, each in found.items())
    limits = f"Each row changes one thing, to its {design.basis.confidence_percent:g}% limit or to the other model."
    note = sentences(
        _basis(design),
        limits if len(rows) > 1 else "",
        _PUBLISHED if design.settings.formula != "owen" else "",
    )
    return Table("scatter", "Scatter", (Column.text("Case"), DISCHARGE, REQUIRED), rows, note)


def _rises(design: DesignStep, rises: dict[str, Variant]) -> Table:
    found = {"No rise": variants.without_rise(design)} | rises
    rows = tuple(
        (marked(design.future, name), each.highest_rise_m, *_cells(each)) for name, each in found.items()
    )
    columns = (Column.text("Scenario"), Column.length("Greatest rise"), DISCHARGE, REQUIRED)
    note = sentences(_basis(design), "Each is for its worst year, with the same toe.")
    return Table("overtopping-with-sea-level-rise", "Overtopping with sea-level rise", columns, rows, note)


def _options(design: DesignStep, options: dict[str, Variant]) -> Table:
    rows = tuple(
        (name, each.crest_m, *_cells(each), each.loading.wall.structure.description)
        for name, each in (("As designed", variants.as_designed(design)), *options.items())
    )
    columns = (Column.text("Option"), Column.level("Crest"), DISCHARGE, REQUIRED, Column.text("Formula"))
    note = (
        f"Each has its {design.basis.design_period_years:g}-year discharge, and is held to its own tolerable "
        "discharge if it has one."
    )
    return Table("wall-options", "Wall options", columns, rows, note)
