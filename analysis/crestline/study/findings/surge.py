from crestline import timebase
from crestline.extremes.curve import ReturnCurve
from crestline.study.stages import Stages
from crestline.study.tables import Cell, Column, Fact, Findings, Table
from crestline.surge.plausibility import Plausibility, check_fit
from crestline.surge.two_normal import TwoNormal

_SURGES = (Column.text("Time (UTC)"), *(Column.length(name) for name in ("Residual", "Tide", "Level")))
_NORMALS = (
    Column.text("Normal"),
    Column("Weight", decimals=5),
    Column.length("Mean", 4),
    Column.length("σ", 4),
)


def residual_findings(stages: Stages) -> Findings:
    residuals, regime, season = stages.residuals(), stages.regime(), stages.fitted_season()
    observed = residuals.observed
    facts = (
        Fact(Column.length("Deviation σ", 3), residuals.std_m),
        Fact(Column("Skewness", decimals=2), residuals.skewness),
        Fact(Column("Kurtosis", decimals=2), residuals.kurtosis),
        Fact(Column("Season ε", decimals=2), season.amplitude if season.amplitude else None),
        Fact(Column.text("Stormiest on"), season.peak_day if season.amplitude else None),
        Fact(Column("Time scale λ", "h", 1), regime.microscale_h),
        Fact(Column("Gamma", decimals=1), regime.gamma),
    )
    columns_m = (residuals.values_m, residuals.predicted_m, observed.values_m)
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (timebase.readable(observed.times[row]), *(float(values_m[row]) for values_m in columns_m))
        for row in residuals.largest_surges
    )
    return Findings(facts, (Table("Largest surges", _SURGES, rows),), regime.verdict, season.cautions)


def tail_findings(stages: Stages) -> Findings:
    fit = stages.two_normal()
    checked = tail_remark(stages, fit)
    rows = (("Core", fit.a1, fit.mu1_m, fit.sigma1_m), ("Tail", fit.a2, fit.mu2_m, fit.sigma2_m))
    origin = "Placed by the engineer" if stages.settings.surge.two_normal else "Fitted automatically"
    table = Table(
        "Two normals", _NORMALS, rows, f"{origin}, with a season of ε = {stages.season().amplitude:.2f}."
    )
    return Findings(tail_facts(fit, stages.level_curve("epm")), (table,), checked.sentence, checked.cautions)


def tail_remark(stages: Stages, fit: TwoNormal) -> Plausibility:
    return check_fit(
        fit, fit.in_season(stages.season()), stages.residuals(), stages.settings.surge.known_surge_m
    )


def tail_facts(fit: TwoNormal, curve: ReturnCurve) -> tuple[Fact, ...]:
    levels = (Fact(Column.length(f"{period}-year level"), curve.value_m(period)) for period in (50, 100))
    return (*levels, Fact(Column("σ2/σ1 (guide: 2)", decimals=2), fit.ratio))
