"""Overtopping: the formula and why, the crest, and any frontage."""

from crestline.pipeline import limits
from crestline.presentation import verdict
from crestline.text import Text
from crestline_gui.report.writer import Writer


def write(writer: Writer) -> None:
    if not (writer.has("overtopping") or "overtopping" in writer.gathered.stopped):
        return
    writer.section("Overtopping")
    if writer.has("overtopping"):
        _method(writer)
        writer.tables_of("overtopping", "profile")
        writer.figures_of("overtopping", "discharge")
        writer.tables_of(
            "overtopping",
            "crest-level" if writer.pipeline.design.verdict().case else "overtopping-in-one-sea-state",
        )
        if writer.pipeline.design.verdict().case and writer.pipeline.design.settings.wall_options:
            writer.add("subheading", text="The frontage")
            writer.figures_of("overtopping", "frontage")
            writer.tables_of("overtopping", "sections", "section-walls")
    writer.close("overtopping")


def _method(writer: Writer) -> None:
    design = writer.pipeline.design
    wall = design.settings
    if wall.formula == "owen":
        whose = "that the engineer gave" if wall.owen_a else f"of {writer.cite('besley')}"
        source = f"The formula is that of {writer.cite('owen')}, with the coefficients {whose}."
    elif wall.formula == "eurotop" or wall.structure == "vertical" or wall.roughness == 1:
        source = f"The formulas are those of {writer.cite('eurotop')}, the usual guidance."
    else:
        source = (
            f"On armour the formulas of {writer.cite('eurotop')} run far below the model tests, so the design takes "
            "Crestline's own, which is fitted to those tests. It never gives more than EurOtop does for the same face "
            "made smooth."
        )
    if wall.profile and wall.formula != "owen":
        source += f" The profile is summed up for each sea state by the rules of {writer.cite('taw')}."
    if design.waves.settings.breaking == "goda":
        writer.cited.add("goda")
    writer.say(
        Text("The discharge is by {}", design.structure().description),
        source,
        limits.accuracy_of(design).description,
        f"CLASH is the database of model tests described by {writer.cite('clash')}.",
    )
    how = "It holds the typed sea state to the tolerable discharge."
    if design.verdict().case:
        how = (
            "The return period is that of the discharge itself, summed over every level and sea state, and not that of "
            "one chosen pair."
        )
    writer.say(
        "The required crest level is the highest that any year of the life and any state of the tide call for.",
        verdict.what_governs(design),
        how,
    )
