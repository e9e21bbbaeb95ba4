import numpy as np

from crestline.joint.dependence import DEPENDENCE_NAMES, Dependence, exceedance_curve
from crestline.joint.pairs import Pairs
from crestline.study.stages import Stages
from crestline_gui.figures.scatter import cloud
from crestline_gui.plots.figure import Axis, Figure, Layer, Line

COLOURS: dict[Dependence, str] = {"independent": "blue", "dependent": "red"}
_LESSER_PERIODS = {1: "sky", 10: "green"}


def figures(stages: Stages) -> dict[str, Figure]:
    margins, pairs = stages.margins(), stages.pairs()
    design_years = stages.settings.wall.design_period_years
    layers: list[Layer] = []
    if pairs and len(pairs.levels_m):
        layers.append(stages.cache(_observed, pairs, keep=1))
    for years, colour in _LESSER_PERIODS.items():
        if years < design_years:
            curve = exceedance_curve(margins, "independent", years)
            layers.append(Line(f"Independent, {years}-year", *curve, colour, 1.6))
    for each, name in DEPENDENCE_NAMES.items():
        curve = exceedance_curve(margins, each, design_years)
        layers.append(Line(f"{name}, {design_years:g}-year", *curve, COLOURS[each], 2.5, each == "dependent"))
    top_m = 1.08 * max(float(np.max(layer.y)) for layer in layers)
    axes = Axis.length("Level at high water"), Axis.length("Hs at the wall", (0, top_m))
    return {"joint": Figure("Curves of equal joint exceedance", *axes, tuple(layers))}


def _observed(pairs: Pairs) -> Layer:
    return cloud("Observed", pairs.levels_m, pairs.heights_m, "grey")
