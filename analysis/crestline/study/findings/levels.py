from collections.abc import Iterable

import numpy as np

from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve
from crestline.levels.names import METHOD_NAMES, Method
from crestline.longterm.names import DIRECT_NAMES
from crestline.study.findings import tide
from crestline.study.findings.records import datum_name
from crestline.study.stages import Stages
from crestline.study.tables import PERIOD, Column, Fact, Findings, Table
from crestline.units import metres

TYPED = "Typed table"


def findings(stages: Stages) -> Findings:
    design, method = stages.design_levels(), stages.design_method()
    curves, reasons = stages.level_curves()
    facts = (
        Fact(Column.text("Going forward"), METHOD_NAMES[method] if method else TYPED),
        *(Fact(Column.length(f"{period}-year level"), design.value_m(period)) for period in (10, 50, 100)),
    )
    tables = (levels_table(stages, curves), *(_gumbel_table(stages) if "gumbel" in curves else ()))
    remark = " ".join([reference(stages, method), *(unavailable(reasons) if curves else ())])
    return Findings(facts, tables, remark, cautions(stages, curves))


def printed_tables(stages: Stages, methods: tuple[Method, ...]) -> list[Table]:
    return [levels_table(stages, stages.level_curves(methods)[0])]


def cautions(stages: Stages, curves: dict[Method, ReturnCurve]) -> tuple[str, ...]:
    found = list(stages.site().cautions) if curves.keys() - DIRECT_NAMES.keys() else []
    found += [caution for curve in curves.values() for caution in curve.cautions]
    found += stages.maxima().cautions if "gumbel" in curves else ()
    return unique([*found, *_disagreement(stages, curves)])


def unavailable(reasons: dict[Method, str]) -> list[str]:
    """One sentence for each reason, naming the methods that it stops."""
    names = {
        why: [METHOD_NAMES[each] for each in reasons if reasons[each] == why] for why in reasons.values()
    }
    return [f"Not available: {'; '.join(methods)}. {why}" for why, methods in names.items()]


def reference(stages: Stages, method: Method | None) -> str:
    """The datum, and the year of the mean sea level, that one method's levels carry."""
    if method is None:
        return (
            f"Levels are above {datum_name(stages)}, with the mean sea level that the typed table includes."
        )
    if stages.is_tabulated(method):
        years = stages.maxima().years
        return (
            f"Levels are above {datum_name(stages)}, as the maxima of {years[0]}–{years[-1]} are tabulated."
        )
    return tide.reference(stages)


def unique(sentences: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(sentences))


def levels_table(stages: Stages, curves: dict[Method, ReturnCurve]) -> Table:
    periods = stages.settings.levels.periods_years
    columns = {
        METHOD_NAMES[method]: [curve.value_m(period) for period in periods]
        for method, curve in curves.items()
    }
    notes = [reference(stages, next(iter(curves), None))]
    if "gumbel" in curves:
        limits = [curves["gumbel"].limits_m(period) for period in periods]
        columns |= {
            name: [each and each[end] for each in limits] for end, name in enumerate(("Lower", "Upper"))
        }
        notes += [reference(stages, "gumbel").replace("Levels", "Gumbel's levels")] * (
            len(curves) > 1 and bool(stages.tabulated_kind())
        )
        notes.append(
            "Gumbel's return period is 1 over the annual probability, and its limits are 90% by the delta "
            "method; any other is the mean time between exceedances."
        )
    if stages.design_method() is None:
        columns[TYPED] = [stages.design_levels().value_m(period) for period in periods]
    rows = tuple(zip(periods, *columns.values(), strict=True))
    return Table("Extreme sea levels", (PERIOD, *map(Column.length, columns)), rows, " ".join(notes))


def _gumbel_table(stages: Stages) -> tuple[Table]:
    fit = stages.gumbel()
    errors_m = np.sqrt(np.diag(fit.covariance_m2))
    columns = (Column.text("Parameter"), Column.length("Value", 3), Column.length("Standard error", 3))
    rows = (("Location", fit.location_m, errors_m[0]), ("Scale", fit.scale_m, errors_m[1]))
    return (Table("Gumbel fit", columns, rows, f"By maximum likelihood, on {fit.count} annual maxima."),)


def _disagreement(stages: Stages, curves: dict[Method, ReturnCurve]) -> list[str]:
    """Set against the maxima even when only EPM was asked for, since they can show it to be far out."""
    try:
        limits_m = stages.level_curve("gumbel").limits_m(50)
        level_m = curves["epm"].value_m(50) if "epm" in curves else None
    except AnalysisError:
        return []
    if level_m is None or limits_m is None:
        return []
    margin_m = 0.1 + (limits_m[1] - limits_m[0]) / 4
    if limits_m[0] - margin_m <= level_m <= limits_m[1] + margin_m:
        return []
    return [
        f"EPM's 50-year level, {metres(level_m)}, is well outside Gumbel's limits of {metres(limits_m[0])} to "
        f"{metres(limits_m[1])}. Look at the observed maxima and the tail fit before relying on either."
    ]
