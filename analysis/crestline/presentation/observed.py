"""The wall against the record."""

from crestline import timebase
from crestline.pipeline import observed
from crestline.pipeline.design import DesignStep
from crestline.presentation.tables import PERIOD, Cell, Column, Table
from crestline.presentation.wall_tables import DISCHARGE, SEA, sea_cells
from crestline.text import Text


def tables(design: DesignStep) -> list[Table]:
    if not (history := observed.history_of(design)):
        return []
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            timebase.readable(each.time),
            each.offshore_m,
            each.direction_deg,
            *sea_cells(each.at_toe),
            each.at_toe.discharge_l_s_m,
        )
        for each in history.worst
    )
    columns: tuple[Column, ...] = (
        Column.text("Time (UTC)"),
        Column.length("Hs, offshore"),
        Column("From", "°", 0),
        *SEA,
        DISCHARGE,
    )
    if all(each.direction_deg is None for each in history.worst):
        columns, rows = (*columns[:2], *columns[3:]), tuple((*row[:2], *row[3:]) for row in rows)
    note = Text(
        "The worst hour of each, over a crest at {:M}, with the levels as they were. Waves are means over three hours.",
        design.crest_m(),
    )
    return [
        Table("worst-storms", "The worst storms on record", columns, rows, note),
        _against_the_model(design),
    ]


def _against_the_model(design: DesignStep) -> Table:
    rows = tuple(
        (each.period_years, each.storms, each.observed_m, each.modelled_m, 100 * each.error)
        for each in observed.comparisons(design)
    )
    crests = map(Column.level, ("Observed", design.joint.case_names()[design.case()]))
    columns = (PERIOD, Column("Storms above it", decimals=0), *crests, Column("Difference", "%", 1))
    note = (
        f"The crest for {design.basis.tolerable_l_s_m:g} l/s/m in {design.future.base_year()}. The difference is a "
        "share of its height above the mean sea level."
    )
    return Table("model-against-record", "The model against the record", columns, rows, note)
