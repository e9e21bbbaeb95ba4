"""The few figures that answer the question."""

from crestline.levels.names import METHOD_NAMES
from crestline.overtopping.names import FORMULA_WORDS
from crestline.pipeline import sections, variants
from crestline.pipeline.design import DesignStep
from crestline.pipeline.future import FutureStep
from crestline.presentation import limits
from crestline.presentation.future import conclusion as life_conclusion
from crestline.presentation.headings import limit_names
from crestline.presentation.long_common import period_note
from crestline.presentation.references import method_name, of_method
from crestline.presentation.tables import PERIOD, Cell, Column, Table
from crestline.presentation.verdict import on_crest
from crestline.text import Text, Words, sentences
from crestline.units import listed

_HEADLINE_YEARS = (1, 10, 20, 50, 100, 200, 1000)


def adopted_levels_table(future: FutureStep) -> Table:
    levels, basis, method = future.levels, future.basis, future.levels.adopted_method()
    curve = levels.adopted_with_limits()
    periods = [
        each
        for each in sorted({*_HEADLINE_YEARS, basis.design_period_years})
        if curve.value_m(each) is not None
    ]
    columns: dict[Column, list[float | None]] = {
        Column.level(f"In {future.base_year()}"): [curve.value_m(each) for each in periods]
    }
    if curve.bounds_m:
        for end, name in enumerate(limit_names(basis)):
            columns[Column.level(name)] = [(curve.limits_m(each) or (None, None))[end] for each in periods]
    note = sentences(of_method(levels, method), period_note(curve))
    if future.sea_changes() and future.end_year() != future.base_year():
        outlook, last = future.outlooks(method)[future.design_scenario().name], basis.design_life_years - 1
        later_m = [float(outlook.level_by_year_m(curve.interval_years(each) or 0)[last]) for each in periods]
        columns[Column.level(f"In {future.end_year()}")] = [*later_m]
        note = sentences(
            note, f"Those of {future.end_year()} are for the scenario {future.design_scenario().name}."
        )
    if low := levels.adopted_lows():
        columns[Column.level("Low level")] = [low.value_m(each) for each in periods]
        if levels.method_of_lows() != method:
            note = sentences(note, f"Method of the low levels: {method_name(levels.method_of_lows())}.")
    rows: tuple[tuple[Cell, ...], ...] = tuple(zip(periods, *columns.values(), strict=True))
    return Table("adopted-levels", "Adopted still water levels", (PERIOD, *columns), rows, note)


def level_conclusion(future: FutureStep) -> Words:
    """Empty where the adopted method has no level for the design period."""
    levels, years = future.levels, future.basis.design_period_years
    if (level_m := levels.adopted_curve().value_m(years)) is None:
        return ""
    method, names = levels.adopted_method(), METHOD_NAMES | {"recommended": "the recommended estimate"}
    source = f"by {names[method]}" if method else "from the typed table"
    found = [
        Text("The {:g}-year still water level in {} is {:M}, {}.", years, future.base_year(), level_m, source)
    ]
    if limits_m := levels.adopted_with_limits().limits_m(years):
        found.append(
            Text("Its {:g}% confidence interval is {:M}.", future.basis.confidence_percent, limits_m)
        )
    return sentences(*found, life_conclusion(future))


def wall_conclusions(design: DesignStep) -> list[Words]:
    basis, future, verdict = design.basis, design.future, design.verdict()
    when = f"once in {basis.design_period_years:g} years" if verdict.case else "in the typed sea state"
    required = Text(
        "The required crest level is {:M}. It holds overtopping to {:g}\u00a0l/s/m {}, from {} to {}.",
        verdict.required_m,
        basis.tolerable_l_s_m,
        when,
        future.start_year(),
        future.end_year(),
    )
    found = [sentences(required, limits.conclusion(design))]
    if (crest_m := design.settings.crest_m) is not None:
        found.append(on_crest(design, crest_m))
    others = (
        Text("By {} the required crest level would be {:M}.", FORMULA_WORDS[formula], other_m)
        for formula, other_m in variants.by_other_formulas(design).items()
        if other_m is not None
    )
    found.append(sentences(*others, limits.of_choices(design, but="formula")))
    return [*found, frontage_conclusion(design)]


def frontage_conclusion(design: DesignStep, most_named: int | None = None) -> str:
    """Empty where no other section has a crest to judge."""
    years = sections.failing_years(design)
    if failing := [f"{name} (from {year})" for name, year in years.items() if year]:
        named = listed(failing, most_named or len(failing))
        return f"Along the frontage, these sections fail within the design life: {named}."
    return "Of the other sections, every one that has a crest passes." if years else ""
