from contextlib import suppress

from crestline.errors import AnalysisError
from crestline.levels.names import METHOD_NAMES, Method
from crestline.study.stages import Stages
from crestline_gui.figures.return_levels import limits, observed, return_figure, typed, years_reaching
from crestline_gui.plots.figure import Figure, Line

COLOURS: dict[Method, str] = {
    "epm": "blue",
    "epm-normal": "sky",
    "epm-histogram": "green",
    "jpm": "pink",
    "gumbel": "red",
}


def figures(stages: Stages) -> dict[str, Figure]:
    curves, chosen, points = stages.level_curves()[0], stages.design_method(), []
    with suppress(AnalysisError):
        points = observed("Annual maxima", *stages.maxima().plotting_positions())
    years = years_reaching(points)
    layers = limits("Gumbel's 90% limits", years, curves["gumbel"], "red") if "gumbel" in curves else []
    for method, curve in curves.items():
        width = 3.0 if method == chosen else 1.6
        layers.append(
            Line(METHOD_NAMES[method], years, curve.at_intervals(years), COLOURS.get(method, "grey"), width)
        )
    layers += typed(stages.design_levels()) if chosen is None else []
    return {"levels": return_figure("Extreme sea levels", "Level", layers + points)}
