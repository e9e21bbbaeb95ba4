import numpy as np

from crestline import timebase
from crestline.cautions.waves import of_waves
from crestline.extremes.names import interval_name
from crestline.pipeline.waves import WavesStep
from crestline.presentation import headings, wave_climate
from crestline.presentation.references import period_meaning
from crestline.presentation.tables import PERIOD, Cell, Column, Fact, Findings, Table
from crestline.text import Text, sentences
from crestline.waves.all_records import PAPERS
from crestline.waves.extremes import SHAPE_STD
from crestline.waves.names import GROWTH_NAMES, ROUTE_NAMES
from crestline.waves.spectra import highest_wave_m


def findings(waves: WavesStep) -> Findings:
    height_m = waves.design_height_m()
    facts = [Fact("design-height", Column.length(height_name(waves)), height_m)]
    if (factor := waves.settings.wave_factor) != 1:
        facts.append(Fact("after-transfer", Column.length("After transfer"), factor * height_m))
    if (at_toe_m := waves.height_at_toe_m()) is not None:
        facts.append(Fact("height-at-toe", Column.length("Hs at toe, at design level"), at_toe_m))
    facts.append(
        Fact(
            "mean-period",
            Column("Mean period", "s", 1),
            float(waves.approach().periods.mean_s(np.array(height_m))),
        )
    )
    tables = [_heights(waves)]
    if waves.has_sea_states():
        facts.append(
            Fact(
                "observed-time",
                Column.text("Observed time"),
                timebase.duration(waves.sea_states().series.observed_h),
            )
        )
        tables.append(_compared(waves))
    if waves.has_storms():
        fit = waves.storms().fit
        facts += [
            Fact("threshold", Column.length("Threshold"), fit.threshold_m),
            Fact("storms", Column("Storms", decimals=0), fit.count),
        ]
        tables.append(_storm_fit(waves))
    return Findings(
        tuple(facts),
        (*tables, *wave_climate.tables(waves)),
        waves.approach().periods.description,
        of_waves(waves),
    )


def height_name(waves: WavesStep) -> str:
    return "Design Hs" if waves.has_one_height() else f"{waves.basis.design_period_years:g}-year Hs"


def _heights(waves: WavesStep) -> Table:
    curve, approach = waves.curve(), waves.approach()
    limit_names = () if curve.bounds_m is None else headings.limit_names(waves.basis)

    def row(period_years: float) -> tuple[Cell, ...]:
        height_m = np.array(max(curve.value_m(period_years) or 0.0, 0.0))
        period_s = approach.periods.mean_s(height_m)
        highest_m = float(highest_wave_m(height_m, period_s)) if height_m else 0.0
        heights_m = (float(height_m), *(curve.limits_m(period_years) or ()), highest_m)
        return (period_years, *heights_m, approach.periods.factor * float(height_m), float(period_s))

    columns = (
        PERIOD,
        *map(Column.length, ("Hs", *limit_names, "Hmax", "After transfer")),
        Column("Mean period", "s", 1),
    )
    rows = tuple(row(period) for period in headings.shown_periods_years(waves.basis))
    if waves.has_one_height():
        rows = (("Any", *rows[0][1:]),)
    return Table(
        "extreme-waves", "Extreme waves", columns, rows, sentences(_origin(waves), approach.description)
    )


def _origin(waves: WavesStep) -> str:
    source = waves.source()
    if source == "table":
        return f"From the typed table, of {period_meaning(waves.settings.wave_table_annual)}."
    grown = f"Hindcast by {GROWTH_NAMES[waves.growth()]}. " if source in ("hindcast", "design-wind") else ""
    if source == "design-wind":
        typed = f" The winds' table is of {period_meaning(waves.settings.wave_table_annual)}."
        return f"{grown}The wind blows along the worst fetch.{typed if waves.settings.wind_table else ''}"
    how = "the jackknife" if waves.route() in PAPERS else "the delta method"
    interval = interval_name(waves.basis.confidence_percent)
    return f"{grown}Fit: {ROUTE_NAMES[waves.route()]}, with the {interval} by {how}."


def _compared(waves: WavesStep) -> Table:
    years = waves.basis.design_period_years
    periods = sorted({1, 10, years})
    rows: list[tuple[Cell, ...]] = []
    for route, curve in waves.curves().found.items():
        rows.append(
            (ROUTE_NAMES[route], *map(curve.value_m, periods), *(curve.limits_m(years) or (None, None)))
        )
    names = (*(f"{each:g}-year" for each in periods), *headings.limit_names(waves.basis))
    refused = waves.curves().names_by_reason().items()
    notes = (
        Text("{}: {}", ", ".join(ROUTE_NAMES[each] for each in routes), reason) for reason, routes in refused
    )
    interval = interval_name(waves.basis.confidence_percent)
    note = sentences(
        f"The {interval} is of the {years:g}-year height. Return periods are mean intervals.", *notes
    )
    return Table(
        "wave-methods-compared",
        "Wave methods compared",
        (Column.text("Method"), *map(Column.length, names)),
        tuple(rows),
        note,
    )


def _storm_fit(waves: WavesStep) -> Table:
    fit = waves.storms().fit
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
    pareto = f"Pareto, with a normal prior of standard deviation {SHAPE_STD} on the shape; positive is a heavy tail."
    return Table(
        "storm-peak-fit", "Storm-peak fit", columns, rows, pareto if errors[1] else "Exponential tail."
    )
