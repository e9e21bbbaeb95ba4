from contextlib import suppress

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
    curves, chosen = stages.level_curves()[0], stages.design_method()
    layers = limits("Gumbel's 90% limits", curves["gumbel"], "red") if "gumbel" in curves else []
    for method, curve in curves.items():
        width = 3.0 if method == chosen else 1.6
        layers.append(Line(METHOD_NAMES[method], YEARS, curve.at_intervals(YEARS), COLOURS[method], width))
    if chosen is None:
        layers += typed(stages.design_levels())
    with suppress(AnalysisError):
        layers += observed("Annual maxima", *stages.maxima().plotting_positions())
    return {"levels": return_figure("Extreme sea levels", "Level", layers)}


def return_figure(title: str, quantity: str, layers: list[Layer]) -> Figure:
    """Framed on what lies within the axis of return periods."""
    shown = np.concatenate([layer.y[layer.x >= 0.8] for layer in layers])
    margin_m = 0.05 * float(np.ptp(shown)) or 0.5
    up = Axis.length(quantity, (shown.min() - margin_m, shown.max() + margin_m))
    return Figure(title, RETURN_PERIOD, up, tuple(layers))


def limits(name: str, curve: ReturnCurve, colour: str) -> list[Layer]:
    if curve.errors_m is None:
        return []
    reach_m = LIMITS_SIGMAS * np.interp(YEARS, curve.intervals_years, curve.errors_m)
    values_m = curve.at_intervals(YEARS)
    return [band(name, YEARS, values_m - reach_m, values_m + reach_m, colour)]


def typed(curve: ReturnCurve) -> list[Layer]:
    years = np.union1d(YEARS, curve.intervals_years)
    line = Line(TYPED, years, curve.at_intervals(years), "orange", 3)
    return [line, Points("", curve.intervals_years, curve.values_m, "orange", 9)]


def observed(name: str, intervals_years: Floats, values_m: Floats) -> list[Layer]:
    return [Points(name, intervals_years, values_m, "text", 6)] if len(values_m) else []
