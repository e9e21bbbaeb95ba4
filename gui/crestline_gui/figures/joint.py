from dataclasses import replace

import numpy as np

from crestline.extremes.names import interval_name
from crestline.joint.curves import exceedance_curve, periods_with_waves_years
from crestline.joint.fitted import Surges
from crestline.joint.names import Dependence
from crestline.joint.pairs import Pairs
from crestline.pipeline.joint import JointStep
from crestline.text import Text
from crestline_gui.figures.return_levels import YEARS
from crestline_gui.figures.scatter import cloud
from crestline_gui.plots.figure import RETURN_PERIOD, Axis, Figure, Labels, Layer, Line, band, level_line

COLOURS: dict[Dependence, str] = {
    "independent": "blue",
    "conditional": "pink",
    "fitted": "green",
    "dependent": "red",
    "counted": "text",
}
_LEVEL, _HEIGHT = "Level at high water", "Hs before transfer"
_STATED_WAVES = {0.1: "sky", 1.0: "blue", 10.0: "red"}  # by their own return period
_AGAINST_WAVES = {"surge": "orange", "level": "blue"}


def figures(joint: JointStep) -> dict[str, Figure]:
    found = {}
    if pairs := joint.pairs():
        found["levels"] = _scatter("Level and waves", Axis.level(_LEVEL), observed_pairs(joint)[0])
    if surges := joint.surges():
        found["surges"] = _scatter(
            "Surge and waves",
            Axis.length("Skew surge" if pairs else "Surge"),
            joint.cache(_of_surges, surges),
        )
        found |= {"chi": _measure(joint, "chi", "χ"), "chibar": _measure(joint, "chibar", "χ-bar")}
    return found | {"joint": _curves(joint), "with-waves": _with_waves(joint)}


def observed_pairs(joint: JointStep) -> list[Layer]:
    return [joint.cache(_of_levels, pairs)] if (pairs := joint.pairs()) else []


def design_curves(joint: JointStep) -> list[Layer]:
    """The design case at each chosen return period, labelled along the curves."""
    design, design_years = joint.design_case(), joint.basis.design_period_years
    curves = {
        years: joint.cache(exceedance_curve, joint.margins(), joint.cases()[design], years)
        for years in joint.periods_years()
    }
    layers: list[Layer] = [
        Line(
            joint.case_names()[design] if years == design_years else "",
            *curve,
            COLOURS[design],
            3 if years == design_years else 1.2,
        )
        for years, curve in curves.items()
    ]
    y = np.array([0.6 * heights_m[0] for _, heights_m in curves.values()])
    x = np.array([np.interp(-at_m, -each[1], each[0]) for at_m, each in zip(y, curves.values(), strict=True)])
    return [*layers, Labels("", x, y, "text", tuple(f"{years:g}-year" for years in curves))]


def joint_axes(layers: list[Layer]) -> tuple[Axis, Axis]:
    levels_m, heights_m = (np.concatenate([getattr(layer, name) for layer in layers]) for name in "xy")
    low_m, high_m = float(np.nanmin(levels_m)), float(np.nanmax(levels_m))
    across = Axis.level(_LEVEL, (low_m, high_m + max(0.06 * (high_m - low_m), 0.05)))
    return across, Axis.length(_HEIGHT, (0, 1.08 * float(np.nanmax(heights_m))))


def _curves(joint: JointStep) -> Figure:
    years, layers = joint.basis.design_period_years, observed_pairs(joint)
    for each, shares in joint.cases().items():
        if each != joint.design_case():
            curve = joint.cache(exceedance_curve, joint.margins(), shares, years)
            layers.append(
                Line(f"{joint.case_names()[each]}, {years:g}-year", *curve, COLOURS[each], 1.8, True)
            )
    layers += design_curves(joint)
    return Figure("Curves of equal joint exceedance", *joint_axes(layers), tuple(layers))


def _with_waves(joint: JointStep) -> Figure:
    margins, case = joint.margins(), joint.design_case()
    level_years = np.geomspace(2 / margins.per_year, YEARS[-1], 120)
    levels_m = margins.level_m(level_years)
    layers = [Line("With any waves", level_years, levels_m, "text", 3)]
    for height_years, colour in _STATED_WAVES.items():
        years = periods_with_waves_years(margins, joint.cases()[case], level_years, height_years)
        name = Text("With Hs over {:.1m}", float(margins.height_m(np.array(height_years))))
        rows = years <= YEARS[-1]
        layers.append(Line(name, years[rows], levels_m[rows], colour))
    title = f"Levels with and without waves: {joint.case_names()[case].lower()} case"
    across = replace(RETURN_PERIOD, limits=(0.08, 1.2 * YEARS[-1]))
    return Figure(title, across, Axis.level(_LEVEL), tuple(layers), view_of="joint")


def _of_levels(pairs: Pairs) -> Layer:
    return cloud("Observed", pairs.levels_m, pairs.heights_m, "grey")


def _of_surges(surges: Surges) -> Layer:
    return cloud("Observed", surges.surges_m, surges.heights_m, "orange")


def _scatter(title: str, across: Axis, dots: Layer) -> Figure:
    return Figure(title, across, Axis.length("Hs"), (dots,))


def _measure(joint: JointStep, name: str, symbol: str) -> Figure:
    layers: list[Layer] = [level_line("", (0.1, 100), 0.0, "grey")]
    for against, found in joint.evidence().items():
        measure, colour = getattr(found, name), _AGAINST_WAVES[against]
        real, percent = np.isfinite(measure.lower), 100 * found.top_shares
        layers += [
            band("", percent[real], measure.lower[real], measure.upper[real], colour),
            Line(f"{against.capitalize()} and waves", percent, measure.values, colour),
        ]
    across = Axis("Threshold, as the top share", "%", "log", limits=(0.9 * float(percent.min()), 32))
    title = f"{symbol}, with its {interval_name(joint.basis.confidence_percent)}"
    return Figure(title, across, Axis(symbol, limits=(-0.3, 1)), tuple(layers))
