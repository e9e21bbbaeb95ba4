"""The worked calculation, and the sensitivity of its result."""

from crestline.algebra import Name
from crestline.overtopping.working.sheet import LEVEL, Line
from crestline.pipeline import limits
from crestline.pipeline.working import worked
from crestline.presentation.limits import SOURCE_NAMES
from crestline.text import Text
from crestline_gui.report.notation import EQUALS, Run, Setting, length, row, set_out
from crestline_gui.report.writer import Writer

_LONGEST_LINE = 72  # letters


def write(writer: Writer) -> None:
    if not writer.has("overtopping"):
        return
    _working(writer)
    if writer.pipeline.design.verdict().case:
        _sensitivity(writer)


def _working(writer: Writer) -> None:
    design = writer.pipeline.design
    writer.section("Worked calculation")
    what = "the typed sea state"
    if design.verdict().case:
        what = f"the likeliest of the sea states that give the {design.basis.design_period_years:g}-year discharge"
    writer.say(
        f"This is {what}, at the required crest level. Each line is worked from the figures printed above it, in "
        "metres, seconds and degrees, with g = 9.81\u00a0m/s². Q is a dimensionless discharge."
    )
    sheet = worked(design)
    for heading, lines in sheet.parts:
        writer.add("subheading", text=heading)
        for line in lines:
            writer.add("step", words=line.words, lines=_set_out(line, f"m {writer.display.datum}"))
    tolerable = design.basis.tolerable_l_s_m
    if writer.display.name != "m":
        writer.say(
            Text("The crest level of {:.3f}\u00a0m is {:M}.", sheet["z_c"], design.verdict().required_m)
        )
    if abs(sheet["q"] / tolerable - 1) < 0.03:
        writer.say(f"Within rounding, that is the tolerable discharge of {tolerable:g}\u00a0l/s/m.")
    else:
        writer.say(
            f"The tolerable discharge is {tolerable:g}\u00a0l/s/m. The crest is found from all the sea "
            "states together, "
            "and this one gives that discharge only roughly."
        )


def _set_out(line: Line, level_unit: str) -> list[Setting]:
    unit = level_unit if line.unit == LEVEL else line.unit
    result = row(EQUALS, set_out(line.value), Run(unit if unit in ("", "°") else f" {unit}"))
    name = set_out(Name(line.name))
    if not (line.formula and line.with_numbers):
        return [row(name, result)]
    formula = row(name, EQUALS, set_out(line.formula))
    if isinstance(line.formula, Name):
        return [row(formula, result)]
    numbers = row(EQUALS, set_out(line.with_numbers))
    if length(filled := row(numbers, result)) > _LONGEST_LINE:
        return [formula, numbers, result]
    return [row(formula, filled)] if length(formula) + length(filled) <= _LONGEST_LINE else [formula, filled]


def _sensitivity(writer: Writer) -> None:
    writer.section("Sensitivity")
    sources = limits.crest_limits(writer.pipeline.design).sources
    greatest = max(sources, key=lambda each: sources[each].up_m)
    writer.say(
        "Each source of doubt is taken alone, with the rest as designed.",
        Text(
            "That which could raise the crest most is the {}, by {:m}.",
            SOURCE_NAMES[greatest].lower(),
            sources[greatest].up_m,
        ),
    )
    writer.tables_of("overtopping", "crest-doubts", "sensitivity", "overtopping-with-sea-level-rise")
