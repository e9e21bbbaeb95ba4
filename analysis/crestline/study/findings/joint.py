import numpy as np

from crestline import timebase
from crestline.joint.dependence import joint_counts
from crestline.joint.margins import Margins
from crestline.study.stages import Stages
from crestline.study.tables import PERIOD, Column, Fact, Findings, Table
from crestline.units import significant

_TOP_SHARE = 0.05
_LEAST_PAIRS = 200
_LEVEL_PERIODS_YEARS = (0.01, 0.05, 0.2, 1, 5, 20, 100, 1000)


def findings(stages: Stages) -> Findings:
    margins, pairs = stages.margins(), stages.pairs()
    facts = [Fact(Column("High waters a year", decimals=0), margins.per_year)]
    remark = "Without levels and waves recorded together, nothing shows where the site lies between the two."
    if pairs and len(pairs.levels_m) >= _LEAST_PAIRS:
        observed, independent, dependent = joint_counts(pairs, _TOP_SHARE)
        facts += [
            Fact(Column("Pairs observed", decimals=0), len(pairs.levels_m)),
            Fact(Column.text("They stand for"), timebase.duration(pairs.years * timebase.HOURS_PER_YEAR)),
        ]
        remark = (
            f"Level and waves were both in their top {_TOP_SHARE:.0%} at {observed:,} high waters. Independence "
            f"would give {significant(independent, 2)}, and full dependence {dependent:,}."
        )
    table = _combinations(margins, stages.settings.wall.design_period_years)
    return Findings(
        tuple(facts),
        (table, _margins(margins, stages.settings.levels.periods_years)),
        remark,
        cautions(stages),
    )


def cautions(stages: Stages) -> tuple[str, ...]:
    typed = {
        "levels": stages.settings.levels.level_table if stages.design_method() is None else (),
        "wave heights": stages.settings.waves.wave_table if stages.settings.waves.are_typed else (),
    }
    unrecorded = [what for what, table in typed.items() if table]
    unrecorded += ["levels"] * (not typed["levels"] and not stages.records("sea_level"))
    design_years = stages.settings.wall.design_period_years
    found = [
        f"The typed {what} stop at {table[-1][0]:g} years, and are extended in a straight line beyond."
        for what, table in typed.items()
        if table and table[-1][0] < design_years
    ]
    if unrecorded:
        found.append(
            f"Everyday {' and '.join(unrecorded)} are extended down from the return periods in a straight "
            "line, which the independent case leans on. Typing values for 0.1 to 1 year firms it up."
        )
    return tuple(found)


def _margins(margins: Margins, periods_years: tuple[float, ...]) -> Table:
    years = np.array(periods_years)
    rows = tuple(zip(periods_years, margins.level_m(years), margins.height_m(years), strict=True))
    note = "The fully dependent case takes each row as it stands."
    if margins.peak_share < 1:
        note += (
            " Storms seldom peak at high water: in this record, equally rare heights then are "
            f"{margins.peak_share:.0%} of the storm peaks."
        )
    return Table(
        "At high water", (PERIOD, Column.length("Level"), Column.length("Hs at the wall")), rows, note
    )


def _combinations(margins: Margins, period_years: float) -> Table:
    level_years = np.array([*(each for each in _LEVEL_PERIODS_YEARS if each < period_years), period_years])
    height_years = period_years / (margins.per_year * level_years)
    columns = (
        Column("Level's period", "years"),
        Column.length("Level"),
        Column("Waves' period", "years"),
        Column.length("Hs at the wall"),
    )
    independent = zip(
        level_years, margins.level_m(level_years), height_years, margins.height_m(height_years), strict=True
    )
    together = np.array(period_years)
    dependent = (
        period_years,
        float(margins.level_m(together)),
        period_years,
        float(margins.height_m(together)),
    )
    rows = (*(("Independent", *row) for row in independent), ("Fully dependent", *dependent))
    note = f"Each pair is passed together once in {period_years:g} years; the worst pair's discharge recurs oftener."
    return Table("Joint combinations", (Column.text("Assumption"), *columns), rows, note)
