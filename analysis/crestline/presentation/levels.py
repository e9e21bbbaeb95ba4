import math
from collections.abc import Iterator

from crestline.cautions.levels import of_compared, of_unavailable
from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve
from crestline.extremes.names import interval_name
from crestline.levels.methods import RESAMPLES
from crestline.levels.names import METHOD_NAMES, Method, is_direct, is_of_surges
from crestline.pipeline.future import FutureStep
from crestline.pipeline.levels import Curves, LevelsStep
from crestline.presentation import exposure, headings, history, references, track_record
from crestline.presentation import future as of_future
from crestline.presentation.tables import Cell, Column, Fact, Findings, Table
from crestline.settings import BasisSettings
from crestline.text import Words, sentences

_INDENT = "\u00a0" * 4  # which HTML keeps


def findings(future: FutureStep) -> Findings:
    levels = future.levels
    facts, compared = _facts(future), levels.curves(with_limits=True)
    tables = [levels_table(levels, compared.found), *of_future.tables(future)]
    if levels.methods.has_site():
        tables += [track_record.table(levels), *exposure.tables(levels.methods)]
    tables += history.tables(levels)
    if (lows := levels.low_side()) and (curves := lows.curves(with_limits=True).found):
        tables.append(levels_table(lows, curves))
    remarks = [references.of_method(levels, levels.adopted_method())]
    if compared.found or levels.records.has_levels():
        remarks += (each.text for each in of_unavailable(compared))
    return Findings(facts, tuple(tables), sentences(*remarks), of_compared(future))


def printed_tables(future: FutureStep, methods: tuple[Method, ...]) -> list[Table]:
    """For the command line, which gives either high levels or low ones."""
    levels = future.levels
    curves = levels.curves(methods or levels.usual_methods(), with_limits=True).found
    tables = [
        levels_table(levels, curves),
        *of_future.design_level_tables(future, levels.leading(curves)),
        of_future.by_method_table(future, curves),
    ]
    if levels.sign > 0:
        tables.append(of_future.watched_table(future, levels.leading(curves)))
    tables += history.tables(levels)
    if "jpm" in curves:
        tables += exposure.tables(levels.methods.side(1))
    if levels.sign > 0 and levels.methods.has_site():
        tables.append(track_record.table(levels))
    return tables


def levels_table(levels: LevelsStep, curves: Curves) -> Table:
    periods = headings.shown_periods_years(levels.basis)
    named = {METHOD_NAMES[method]: levels.tide.upright(curve) for method, curve in curves.items()}
    if levels.sign > 0 and levels.adopted_method() is None:
        named[references.TYPED] = levels.adopted_curve()
    rows = tuple(row for name, curve in named.items() for row in _rows(name, curve, levels.basis))
    columns = (Column.text("Method"), *(Column.level(f"{period:g} yr") for period in periods))
    note = sentences(*_notes(levels, curves))
    if levels.sign > 0:
        return Table("extreme-sea-levels", "Extreme sea levels", columns, rows, note)
    return Table("extreme-low-levels", "Extreme low levels", columns, rows, note)


def _rows(name: str, curve: ReturnCurve, basis: BasisSettings) -> Iterator[tuple[Cell, ...]]:
    periods_years = headings.shown_periods_years(basis)
    yield (name, *map(curve.value_m, periods_years))
    if curve.bounds_m:
        limits_m = [curve.limits_m(period) for period in periods_years]
        for end, label in enumerate(headings.limit_names(basis)):
            yield (f"{_INDENT}{label.lower()} limit", *(each[end] if each else None for each in limits_m))


def _notes(levels: LevelsStep, curves: Curves) -> Iterator[Words]:
    yield references.of_method(levels, first := next(iter(curves), None))
    for method in filter(is_direct, curves):
        if (epoch := references.epoch_of_method(levels, method)) != references.epoch_of_method(levels, first):
            yield f"{METHOD_NAMES[method]}: {epoch}."
    if levels.sign > 0 and levels.adopted_method() is None:
        yield f"The typed table is of {references.period_meaning(bool(levels.table_is_annual()))}."
    annual = [METHOD_NAMES[method] for method, curve in curves.items() if curve.from_annual_maxima]
    yield "The return period is the mean time between exceedances" + (
        f", but 1 over the annual probability for {', '.join(annual)}." if annual else "."
    )
    yield from _on_limits(levels, curves)
    if "jpm" in curves and levels.sign > 0:
        yield _on_independence(levels)


def _on_limits(levels: LevelsStep, curves: Curves) -> Iterator[str]:
    percent, calibrated = levels.basis.confidence_percent, "calibrated on long records"
    if levels.methods.extremes.maxima.floods():
        calibrated += ", and updated by the historic floods,"
    sources = {
        f"{calibrated} for the recommended estimate": "recommended" in curves,
        f"from {RESAMPLES} resamples of the record for tide-and-surge methods": any(
            map(is_of_surges, curves)
        ),
        "from the fit itself for direct fits": any(map(is_direct, curves)),
    }
    if used := [text for text, applies in sources.items() if applies]:
        yield f"The {interval_name(percent)} is {'; '.join(used)}."


def _on_independence(levels: LevelsStep) -> str:
    years = levels.basis.design_period_years
    try:
        hours = levels.methods.matching_independence_h(years)
    except AnalysisError:
        return ""
    return f"On the same surges, JPM would match EPM's {years:g}-year level with an independence time of {hours:.1f} h."


def _facts(future: FutureStep) -> tuple[Fact, ...]:
    levels, years = future.levels, future.basis.design_period_years
    method = levels.adopted_method()
    curve = levels.adopted_with_limits()
    facts = [
        Fact("adopted-method", Column.text("Adopted method"), references.method_name(method)),
        Fact("design-level", Column.level(_level_name(curve, years)), curve.value_m(years)),
    ]
    if limits_m := curve.limits_m(years):
        facts.append(headings.limits_fact(future.basis, limits_m))
    if future.sea_changes() and (found := future.design_levels(method).get(future.design_scenario().name)):
        column = Column.level(f"{years:g}-year level in {future.end_year()}")
        facts.append(Fact("design-level-end", column, found.end_m))
    if method != "recommended":
        facts += headings.recommended_facts(levels.methods)
    return tuple(facts)


def _level_name(curve: ReturnCurve, period_years: float) -> str:
    """The annual probability is 1 over the period only for a fit to annual maxima."""
    name, interval_years = f"{period_years:g}-year level", curve.interval_years(period_years)
    if interval_years is None:
        return name
    percent = float(f"{-100 * math.expm1(-1 / interval_years):.2g}")
    return f"{name} ({percent:g}% AEP)"
