"""Design levels, and the fate of one level, over the design life."""

from collections.abc import Iterable

import numpy as np

from crestline.levels.future import HORIZON_YEARS, Outlook
from crestline.levels.names import METHOD_NAMES, Method, is_of_surges
from crestline.pipeline.future import FutureStep
from crestline.presentation.references import method_name
from crestline.presentation.tables import Cell, Column, Table
from crestline.text import Text, Words

_SMALL_RISK = 0.1


def tables(future: FutureStep) -> list[Table]:
    method = future.levels.adopted_method()
    return [
        *design_level_tables(future, method),
        _life_table(future, future.outlooks(method)),
        watched_table(future, method),
    ]


def conclusion(future: FutureStep) -> Words:
    """For a sea that is set to change; otherwise empty."""
    name = future.design_scenario().name
    if not future.sea_changes() or not (
        found := future.design_levels(future.levels.adopted_method()).get(name)
    ):
        return ""
    template = "Over the design life it goes from {:M} in {} to {:M} in {} ({})."
    return Text(template, found.start_m, future.start_year(), found.end_m, future.end_year(), name)


def design_level_tables(future: FutureStep, method: Method | None) -> list[Table]:
    """One, or none where the method has no level for the design period."""
    start, end, years = future.start_year(), future.end_year(), future.basis.design_period_years
    columns = (
        Column.text("Scenario"),
        Column.level(f"In {start}"),
        Column.level(f"In {end}"),
        Column("AEP", "%"),
        Column(f"AEP of the {start} level in {end}", "%"),
    )
    rows = tuple(
        (
            marked(future, name),
            each.start_m,
            each.end_m,
            100 * each.annual_probability,
            100 * each.start_level_probability_at_end,
        )
        for name, each in future.design_levels(method).items()
    )
    note = (
        f"AEP is the annual exceedance probability. The rise is counted from {future.year_of(method)} "
        f"({method_name(method)})."
    )
    return (
        [Table("design-level", f"The {years:g}-year level through the life", columns, rows, note)]
        if rows
        else []
    )


def marked(future: FutureStep, scenario: str) -> str:
    """Its name, and among several whether it is the one designed on."""
    is_chosen = len(future.scenarios()) > 1 and scenario == future.design_scenario().name
    return f"{scenario} (design)" if is_chosen else scenario


def by_method_table(future: FutureStep, methods: Iterable[Method]) -> Table:
    life = future.basis.design_life_years
    outlooks = {method: future.outlooks(method) for method in methods}
    columns = (Column.text("Method"), *map(Column.length, next(iter(outlooks.values()))))
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (METHOD_NAMES[method], *(future.levels.sign * each.life_level_m(life) for each in found.values()))
        for method, found in outlooks.items()
    )
    return Table(
        "life-level-by-method",
        f"Level expected once in {_span(future)}",
        columns,
        rows,
    )


def _span(future: FutureStep) -> str:
    return f"{future.basis.design_life_years} years from {future.start_year()}"


def _life_table(future: FutureStep, outlooks: dict[str, Outlook]) -> Table:
    life, end = future.basis.design_life_years, future.end_year()
    columns = (
        Column.text("Scenario"),
        Column.length(f"Rise by {end}"),
        Column.level("Expected once"),
        Column.level(f"At {_SMALL_RISK:.0%} risk"),
    )
    rows = tuple(
        (
            name,
            float(each.rises_m[life - 1]),
            each.life_level_m(life),
            each.life_level_m(life, -np.log1p(-_SMALL_RISK)),
        )
        for name, each in outlooks.items()
    )
    note = f"Over {_span(future)}. A level that is expected once has a 63% risk of being passed.{_storms(future)}"
    return Table("design-life", "Design life", columns, rows, note)


def _storms(future: FutureStep) -> str:
    growth, method = future.settings.storminess_percent_per_decade, future.levels.adopted_method()
    if not (growth and future.levels.records.has_levels()):
        return ""
    borrowed = (
        ""
        if method and is_of_surges(method)
        else ", with the effect that this has on the skew surge's levels"
    )
    return f" The surge's variance changes by {growth:+g}% a decade{borrowed}."


def watched_table(future: FutureStep, method: Method | None) -> Table:
    level_m, life, start = (
        future.threshold_level_m(method),
        future.basis.design_life_years,
        future.start_year(),
    )

    def row(name: str, outlook: Outlook) -> tuple[Cell, ...]:
        periods_years, wait_years = 1 / outlook.per_year(level_m, life), outlook.first_expected_years(level_m)
        due = (
            f"after {start + HORIZON_YEARS}" if wait_years is None else float(start + int(wait_years - 1e-6))
        )
        return (
            name,
            float(periods_years[0]),
            float(periods_years[-1]),
            due,
            100 * outlook.risk(level_m, life),
        )

    columns = (
        Column.text("Scenario"),
        *(Column(f"Period in {year}", "years") for year in (start, future.end_year())),
        Column("First expected", decimals=0),
        Column("Risk in the life", "%", 1),
    )
    source = METHOD_NAMES[method] if method else "typed table"
    rows = tuple(row(*each) for each in future.outlooks(method).items())
    return Table(
        "the-level-watched",
        "The threshold level",
        columns,
        rows,
        Text("The return period and the risk of passing {:M} ({}).", level_m, source),
    )
