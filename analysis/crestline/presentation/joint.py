import numpy as np

from crestline import timebase
from crestline.arrays import Floats, finite_or_none
from crestline.cautions.joint import of_joint
from crestline.joint.curves import heights_with_m
from crestline.pipeline.joint import JointStep
from crestline.presentation import dependence, headings
from crestline.presentation.tables import EXACT, PERIOD, Column, Fact, Findings, Table

_LEVEL_PERIODS_YEARS = (0.01, 0.05, 0.2, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
_NOTABLE_GAIN = 0.02


def findings(joint: JointStep) -> Findings:
    facts = [Fact("high-waters-a-year", Column("High waters a year", decimals=0), joint.margins().per_year)]
    if pairs := joint.pairs():
        facts.append(
            Fact(
                "paired-for",
                Column.text("Paired for"),
                timebase.duration(pairs.years * timebase.HOURS_PER_YEAR),
            )
        )
    for name, found in joint.evidence().items():
        chi, lower, upper = found.chi_at_top()
        if np.isfinite(lower):
            column = Column.text(f"χ, {name} ({joint.basis.confidence_percent:g}% limits)")
            facts.append(Fact(f"chi-{name}", column, f"{chi:z.2f} ({lower:z.2f} to {upper:z.2f})"))
    tables = (*dependence.tables(joint), _combinations(joint), _side_by_side(joint), _margins(joint))
    return Findings(tuple(facts), tables, dependence.reading(joint), of_joint(joint))


def _margins(joint: JointStep) -> Table:
    margins, pairs, periods_years = joint.margins(), joint.pairs(), headings.shown_periods_years(joint.basis)
    years = np.array(periods_years)
    rows = tuple(zip(periods_years, margins.level_m(years), margins.height_m(years), strict=True))
    note = "The fully dependent case takes each row as it stands. Heights are before the transfer factor."
    if joint.high_waters():
        note = f"Up to 50 years, levels are raised where the record's high waters passed them oftener. {note}"
    if joint.waves.has_sea_states():
        note += " They are those met at high water, which a storm's peak may miss."
    if pairs and abs(pairs.gain - 1) > _NOTABLE_GAIN:
        note += (
            f" Here high waves are {pairs.gain:.2f} times as high at high water as at any state of the tide."
        )
    return Table(
        "at-high-water", "At high water", (PERIOD, Column.level("Level"), Column.length("Hs")), rows, note
    )


def _by_level(
    joint: JointStep, key: str, title: str, heights_m: dict[str, Floats], level_years: Floats, note: str
) -> Table:
    columns = (
        Column("Level's period", "years", EXACT),
        Column.level("Level"),
        *map(Column.length, heights_m),
    )
    values = (level_years, joint.margins().level_m(level_years), *heights_m.values())
    return Table(key, title, columns, tuple(zip(*map(finite_or_none, values), strict=True)), note)


def _level_years(periods_years: list[float]) -> Floats:
    return np.unique([*(each for each in _LEVEL_PERIODS_YEARS if each < periods_years[-1]), *periods_years])


def _combinations(joint: JointStep) -> Table:
    design, periods = joint.design_case(), joint.periods_years()
    level_years, margins, shares = _level_years(periods), joint.margins(), joint.cases()[design]
    heights_m = {f"Hs, {each:g}-year": heights_with_m(margins, shares, each, level_years) for each in periods}
    note = (
        f"{joint.case_names()[design]} case. The level and the height are passed together once in the column's "
        "period; the worst pair's discharge recurs oftener. A level of that same period goes with any wave at all."
    )
    return _by_level(joint, "joint-combinations", "Joint combinations", heights_m, level_years, note)


def _side_by_side(joint: JointStep) -> Table:
    years, margins = joint.basis.design_period_years, joint.margins()
    level_years = _level_years([years])
    heights_m = {
        f"Hs, {joint.case_names()[each].lower()}": heights_with_m(margins, shares, years, level_years)
        for each, shares in joint.cases().items()
    }
    return _by_level(
        joint,
        "assumptions-compared",
        "Assumptions compared",
        heights_m,
        level_years,
        f"Passed together once in {years:g} years.",
    )
