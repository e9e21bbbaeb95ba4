"""Sobey's trend and cycle, his four distributions, and levels through time."""

import numpy as np

from crestline.extremes.families import TwoParameter
from crestline.extremes.names import interval_name
from crestline.longterm.names import SOBEY_NAMES
from crestline.longterm.sobey import BOUND_NAMES
from crestline.pipeline.extremes import ExtremesStep
from crestline.pipeline.maxima import period_on_show_years
from crestline.pipeline.sobey import SobeyStep
from crestline.presentation import headings
from crestline.presentation import long_common as common
from crestline.presentation.references import of_analysis, of_net_levels
from crestline.presentation.tables import Cell, Column, Fact, Findings, Table
from crestline.text import Text, joined

SIDE_NAMES = {1: "highs", -1: "lows"}
CANDIDATES_IDS = {sign: f"distributions-of-the-net-{name}" for sign, name in SIDE_NAMES.items()}
_ONE_OF = {1: "high", -1: "low"}
_COMMONER_YEARS = (10, 50)
FUTURE_YEARS = 100


def findings(extremes: ExtremesStep) -> Findings:
    sobey, years = extremes.sobey, extremes.period_on_show_years()
    trend, sides = sobey.trend(), sobey.sides()
    facts = (
        *(
            Fact(
                _ONE_OF[side.sign],
                Column.length(f"{years:g}-year {_ONE_OF[side.sign]}"),
                side.maxima.tide.upright(side.curve()).value_m(years),
            )
            for side in sides
        ),
        Fact("fitted-by", Column.text("Fitted by"), ", ".join(SOBEY_NAMES[side.family()] for side in sides)),
        Fact("trend", Column("Trend", "mm/year", 2), 1000 * trend.slope_m_per_year),
        Fact("nodal-amplitude", Column.length("Nodal amplitude", 3), trend.amplitude_m),
    )
    reference, curve = of_analysis(extremes, "sobey", " and the nodal cycle at its mean"), sobey.curve()
    note = Text("Of the highs, by {}. {} {}", SOBEY_NAMES[sobey.family()], reference, _on_limits(sobey))
    levels = common.levels_table(extremes, curve, note)
    tables = (_trend(sobey), *map(_candidates, sides), levels, _future(sobey))
    return Findings(facts, tables, Text("Sobey. {}", reference))


def parameters_of(fit: TwoParameter, sign: int) -> dict[str, float]:
    """Under Sobey's symbols. The lengths, u and v, are in metres."""
    if fit.family == "ev1":
        return {"u": fit.spread, "v": sign * fit.centre}
    if fit.family == "lognormal":
        return {"alpha": fit.centre, "beta": fit.spread}
    return {"u": float(np.exp(fit.centre)), "alpha": 1 / fit.spread}


def future_periods_years(sobey: SobeyStep) -> list[float]:
    return common.annual_periods_years(sobey.basis, sobey.settings, _COMMONER_YEARS)


def _on_limits(sobey: SobeyStep) -> str:
    return f"The {interval_name(sobey.basis.confidence_percent)} is by Sobey's eq. 5."


def _trend(sobey: SobeyStep) -> Table:
    trend = sobey.trend()
    columns = (
        *(Column(name, "mm/year", 2) for name in ("Slope", "Its error")),
        Column.length("Nodal amplitude", 4),
        Column("Phase", "rad", 2),
        *(Column.length(f"Mean of {SIDE_NAMES[sign]}", 3) for sign in sobey.extremes()),
    )
    row = (
        1000 * trend.slope_m_per_year,
        1000 * trend.slope_error_m_per_year,
        trend.amplitude_m,
        trend.phase_rad,
    )
    note = f"By least squares, with time from 1 January {trend.zero_year}. The error is a standard error."
    return Table(
        "trend-and-nodal-cycle", "Trend and nodal cycle", columns, ((*row, *trend.constants_m),), note
    )


def _candidates(side: SobeyStep) -> Table:
    found, period_years = side.fits(), period_on_show_years(side.basis, side.settings)
    rows: list[tuple[Cell, ...]] = []
    for family, candidate in found.candidates.items():
        level_m, error_m = candidate.net_m(period_years)
        limits_m = side.net_curve(family).limits_m(period_years) or (None, None)
        values = parameters_of(candidate.distribution, side.sign).items()
        parameters = joined(
            ", ",
            (Text("{} {:.3m}" if name in ("u", "v") else "{} {:.3f}", name, value) for name, value in values),
        )
        name = f"{SOBEY_NAMES[family]} (chosen)" if family == side.family() else SOBEY_NAMES[family]
        likelihood = candidate.log_likelihood / candidate.count
        guides = (
            likelihood,
            100 * candidate.density_misfit,
            candidate.outliers(side.basis.confidence_percent),
        )
        rows.append((name, *guides, side.sign * level_m, error_m, *limits_m, parameters))
    columns = (
        Column.text("Distribution"),
        Column("L1", decimals=3),
        Column("Misfit", "%", 0),
        Column("Outliers", decimals=0),
        *map(Column.length, (f"{period_years:g}-year", "Error", *headings.limit_names(side.basis))),
        Column.text("Parameters"),
    )
    note = Text(
        "L1 is the mean log-likelihood: higher is better. Misfit is the share of the histogram outside the fitted "
        "density, and outliers are the years outside the limits. {} {}",
        _on_limits(side),
        of_net_levels(side),
    )
    if found.bound_m is not None:
        note = Text("{} Heights are from {} of that date, {:m}.", note, BOUND_NAMES[side.sign], found.bound_m)
    return Table(
        CANDIDATES_IDS[side.sign],
        f"Distributions of the net {SIDE_NAMES[side.sign]}",
        columns,
        tuple(rows),
        note,
    )


def _future(sobey: SobeyStep) -> Table:
    first = sobey.maxima.base_year()
    years = np.r_[first, np.arange(first // 10 * 10 + 10, first + FUTURE_YEARS + 1, 10)]
    columns = {
        Column.length(f"{period:g}-year {_ONE_OF[side.sign]}"): side.level_through_time_m(
            period, years + 0.5
        ).tolist()
        for side in sobey.sides()
        for period in future_periods_years(sobey)
    }
    note = "At the middle of each year, with the past trend and the cycle continued. This is no climate projection."
    rows = tuple(zip(years.tolist(), *columns.values(), strict=True))
    return Table(
        "levels-through-time", "Levels through time", (Column("Year", decimals=0), *columns), rows, note
    )
