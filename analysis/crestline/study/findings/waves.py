import numpy as np

from crestline import timebase
from crestline.study.stages import Stages
from crestline.study.tables import PERIOD, Cell, Column, Fact, Findings, Table
from crestline.waves.extremes import SHAPE_STD


def findings(stages: Stages) -> Findings:
    curve, factor = stages.wave_curve(), stages.settings.waves.wave_factor
    facts = [Fact(Column.length("100-year Hs"), curve.value_m(100))]
    facts.append(Fact(Column.length("At the wall"), factor * (curve.value_m(100) or 0.0)))
    tables = [_heights(stages)]
    if not stages.settings.waves.are_typed:
        fit = stages.storms().fit
        facts += [
            Fact(Column.text("Observed time"), timebase.duration(stages.waves().observed_h)),
            Fact(Column.length("Threshold"), fit.threshold_m),
            Fact(Column("Storms", decimals=0), fit.count),
        ]
        tables.append(_fit(stages))
    return Findings(tuple(facts), tuple(tables), stages.period_rule().description, curve.cautions)


def _heights(stages: Stages) -> Table:
    curve, factor = stages.wave_curve(), stages.settings.waves.wave_factor
    limit_names = () if curve.bounds_m is None else ("Lower", "Upper")

    def row(period_years: float) -> tuple[Cell, ...]:
        height_m = max(curve.value_m(period_years) or 0.0, 0.0)
        period_s = float(stages.period_rule().mean_period_s(np.array(factor * height_m)))
        return (period_years, height_m, *(curve.limits_m(period_years) or ()), factor * height_m, period_s)

    columns = (
        PERIOD,
        *map(Column.length, ("Hs", *limit_names, "Hs at the wall")),
        Column("Mean period", "s", 1),
    )
    source = (
        "From the typed table." if stages.settings.waves.are_typed else "Limits are 90%, by the delta method."
    )
    rows = tuple(row(period) for period in stages.settings.levels.periods_years)
    return Table("Extreme waves", columns, rows, f"{source} The transfer factor is {factor:g}.")


def _fit(stages: Stages) -> Table:
    fit = stages.storms().fit
    errors = np.sqrt(np.diag(fit.covariance))
    columns = (
        Column.text(""),
        Column.length("Threshold"),
        Column("Storms a year", decimals=2),
        Column.length("Scale", 3),
        Column("Shape", decimals=3),
    )
    rows = (
        ("Value", fit.threshold_m, fit.per_year, fit.scale_m, fit.shape),
        ("Standard error", None, fit.per_year / fit.count**0.5, fit.scale_m * errors[0], errors[1] or None),
    )
    pareto = f"Pareto, with a normal prior of deviation {SHAPE_STD} on the shape; positive is a heavy tail."
    return Table("Storm-peak fit", columns, rows, pareto if errors[1] else "Exponential tail.")
