"""The figures that the analyses of a long record draw alike. Each takes lows negated, and turns them back."""

import numpy as np

from crestline.arrays import Floats
from crestline.extremes.curve import ReturnCurve
from crestline.extremes.peaks import TIE_DECIMALS
from crestline_gui.figures.return_levels import following, limits, observed, return_figure, years_reaching
from crestline_gui.plots.figure import Axis, Bars, Figure, Layer, Line, Points

YEAR = Axis("Year", scale="year")
MONTH = Axis("Month", scale="month", limits=(-0.6, 11.6))
_SHORTEST_YEARS = 0.15


def extremes_name(sign: int, of: str = "Annual") -> str:
    return f"{of} {'maxima' if sign > 0 else 'minima'}"


def against_period(
    title: str,
    name: str,
    curve: ReturnCurve,
    confidence_percent: float,
    colour: str,
    points: list[Layer],
    others: tuple[Line, ...] = (),
) -> Figure:
    """`curve` is the right way up."""
    years = years_reaching(points)
    years = years[years >= _SHORTEST_YEARS]
    line = Line(name, years, curve.at_intervals(years), colour, 3)
    figure = return_figure(
        title,
        Axis.level("Level"),
        [*limits(confidence_percent, years, curve, colour), *others, line, *points],
    )
    return following(figure, [line, *points])


def plotted(name: str, positions: tuple[Floats, Floats], sign: int) -> list[Layer]:
    return observed(name, positions[0], sign * positions[1])


def histogram(name: str, values_m: Floats, sign: int) -> tuple[Bars, Floats]:
    """Bars of density, and a row of levels to draw fitted densities over them."""
    lowest_m, count = values_m.min(), min(max(round(1.4 * len(values_m) ** 0.5), 5), 40)
    # Rounded, so that a value on the edge of a bar falls the same way on any datum.
    density, edges_m = np.histogram((values_m - lowest_m).round(TIE_DECIMALS), count, density=True)
    edges_m = edges_m + lowest_m
    width_m = float(edges_m[1] - edges_m[0])
    bars = Bars(name, sign * (edges_m[:-1] + width_m / 2), density, "grey", 0.94 * width_m)
    return bars, np.linspace(edges_m[0] - width_m, edges_m[-1] + 2 * width_m, 200)


def density_figure(title: str, layers: list[Layer]) -> Figure:
    return Figure(title, Axis.level("Level"), Axis("Probability density", length_power=-1), tuple(layers))


def diagonal(title: str, across: Axis, up: Axis, fitted: Floats, seen: Floats, colour: str) -> Figure:
    ends = np.array([min(fitted.min(), seen.min()), max(fitted.max(), seen.max())])
    size = 6 if len(seen) < 300 else 4
    return Figure(
        title,
        across,
        up,
        (Line("A perfect fit", ends, ends, colour), Points("Values", fitted, seen, "text", size)),
    )


def probability_figure(fitted: Floats, seen: Floats, colour: str) -> Figure:
    return diagonal(
        "Probability plot", Axis("Fitted probability"), Axis("Observed probability"), fitted, seen, colour
    )
