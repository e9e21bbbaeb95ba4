from contextlib import suppress
from dataclasses import replace

import numpy as np

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.extremes.curve import LIMITS_SIGMAS, ReturnCurve
from crestline.levels.names import METHOD_NAMES, Method
from crestline.study.findings.levels import TYPED
from crestline.study.stages import Stages
from crestline_gui.plots.figure import RETURN_PERIOD, Axis, Figure, Layer, Line, Points, band

COLOURS: dict[Method, str] = {
    "epm": "blue",
    "epm-normal": "sky",
    "epm-histogram": "green",
    "jpm": "pink",
    "gumbel": "red",
}
YEARS = np.geomspace(1, 10_000, 81)


def figures(stages: Stages) -> dict[str, Figure]:
    curves, chosen, points = stages.level_curves()[0], stages.design_method(), []
    with suppress(AnalysisError):
        points = observed("Annual maxima", *stages.maxima().plotting_positions())
    years = years_reaching(points)
    layers = limits("Gumbel's 90% limits", years, curves["gumbel"], "red") if "gumbel" in curves else []
    for method, curve in curves.items():
        width = 3.0 if method == chosen else 1.6
        layers.append(Line(METHOD_NAMES[method], years, curve.at_intervals(years), COLOURS[method], width))
    layers += typed(stages.design_levels()) if chosen is None else []
    return {"levels": return_figure("Extreme sea levels", "Level", layers + points)}


def years_reaching(points: list[Layer]) -> Floats:
    """From a year, or from the commonest of the points, so that a curve can be judged against them all."""
    return np.geomspace(min([1.0, *(float(layer.x.min()) for layer in points)]), YEARS[-1], 100)


def return_figure(title: str, quantity: str, layers: list[Layer]) -> Figure:
    shortest_years = min(float(layer.x.min()) for layer in layers)
    across = replace(RETURN_PERIOD, limits=(0.8 * shortest_years, 1.2 * YEARS[-1]))
    return Figure(title, across, Axis.length(quantity), tuple(layers))


def limits(name: str, years: Floats, curve: ReturnCurve, colour: str) -> list[Layer]:
    if curve.errors_m is None:
        return []
    reach_m = LIMITS_SIGMAS * np.interp(years, curve.intervals_years, curve.errors_m)
    values_m = curve.at_intervals(years)
    return [band(name, years, values_m - reach_m, values_m + reach_m, colour)]


def typed(curve: ReturnCurve) -> list[Layer]:
    years = np.union1d(YEARS, curve.intervals_years)
    line = Line(TYPED, years, curve.at_intervals(years), "orange", 3)
    return [line, Points("", curve.intervals_years, curve.values_m, "orange", 9)]


def observed(name: str, intervals_years: Floats, values_m: Floats) -> list[Layer]:
    return [Points(name, intervals_years, values_m, "text", 6)] if len(values_m) else []
