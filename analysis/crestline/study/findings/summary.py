"""The few tables that answer the question, and the settings behind them."""

from collections.abc import Collection
from typing import Any

from crestline.study.findings import overtopping
from crestline.study.settings import Settings, StepKey
from crestline.study.stages import Stages
from crestline.study.tables import PERIOD, Cell, Column, Table
from crestline.units import metres

_HEADLINE_YEARS = (1, 10, 50, 100, 200, 1000)


def headline_tables(stages: Stages, steps: Collection[StepKey]) -> list[Table]:
    periods = tuple(sorted({*_HEADLINE_YEARS, stages.settings.wall.design_period_years}))
    columns: dict[Column, list[Any]] = {}
    note = ""
    if "levels" in steps:
        columns[Column.length("Still water level")] = [
            stages.design_levels().value_m(each) for each in periods
        ]
    if "waves" in steps:
        factor, curve = stages.settings.waves.wave_factor, stages.wave_curve()
        columns[Column.length("Peak Hs at the wall")] = [
            factor * (curve.value_m(each) or 0) for each in periods
        ]
    if "overtopping" in steps:
        found = overtopping.discharges_l_s_m(stages, periods, stages.crest_m())
        columns |= {Column(f"Discharge if {each}", "l/s/m"): values for each, values in found.items()}
        crest = metres(stages.crest_m())
        note = (
            f"The return period applies to each column alone. Discharges are means over a crest at {crest}."
        )
    rows: tuple[tuple[Cell, ...], ...] = tuple(zip(periods, *columns.values(), strict=True))
    return [Table("Design values", (PERIOD, *columns), rows, note)] if columns else []


def choices_table(settings: Settings) -> Table:
    """Under their names in the study file and in Python, so that a checker can repeat the run."""
    defaults, own_words = Settings().flat(), type(settings.about).model_fields
    rows = tuple(
        (name, _plain(value) + ("" if value == defaults[name] else " *"))
        for name, value in settings.flat().items()
        if name not in (*own_words, "edits")  # each has a place of its own in the report
    )
    columns = tuple(Column.text(name) for name in ("Setting", "Value"))
    return Table(
        "Settings",
        columns,
        rows,
        "As stored in the study, with lengths in metres. A star marks a change from the default.",
    )


def _plain(value: Any) -> str:
    if isinstance(value, tuple):
        return ("; " if value and isinstance(value[0], tuple) else ", ").join(map(_plain, value)) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return (
        "automatic" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value) or "none"
    )
