from dataclasses import replace
from itertools import cycle

import numpy as np

from crestline.arrays import Floats
from crestline.overtopping import owen
from crestline.overtopping.one_sea import OneSea
from crestline.pipeline import sections, tidal_flow, variants
from crestline.pipeline.derived import design_sea
from crestline.pipeline.design import DesignStep
from crestline.pipeline.variants import Variant
from crestline.presentation.wall_tables import in_year
from crestline.units import LITRES_PER_M3, significant
from crestline_gui.figures import crest_checks, profile
from crestline_gui.figures.joint import COLOURS, design_curves, joint_axes, observed_pairs
from crestline_gui.figures.return_levels import YEARS
from crestline_gui.figures.section import section
from crestline_gui.plots.figure import (
    RETURN_PERIOD,
    Area,
    Axis,
    Figure,
    Labels,
    Layer,
    Line,
    Points,
    level_line,
)

_COUNTED_YEARS = np.array([1.0, 2, 5, 10, 20, 50, 100])
_CONTOURS = np.array([1e-3, 1e-2, 0.1, 10])  # times the design discharge
_VARIANT_COLOURS = ("blue", "orange", "pink", "sky", "red", "grey", "text")


def figures(design: DesignStep) -> dict[str, Figure]:
    found = at_crest(design, design.crest_m())
    if design.settings.profile:
        found["profile"] = profile.profile(design, design.given.profile)
    found |= _dimensionless(design)
    if not design.has_return_periods():
        return found
    kept = {each.name: each.variant for each in sections.assessed(design)}
    if kept:
        found["frontage"] = profile.frontage(design)
    found |= crest_checks.figures(design) | {"design": _design(design)}
    if tide := design.tidal_curve():
        flow = LITRES_PER_M3 * tidal_flow.design_tide_m3_s_m(design, design.case(), tide)
        colour, x = COLOURS[design.case()], np.r_[tide.hours, tide.hours[[-1, 0]]]
        layers = (
            Area("", x, np.r_[flow, 0, 0], colour),
            Line("Design combination", tide.hours, flow, colour),
        )
        found["tide"] = Figure(
            "Through the tide", Axis("From high water", "h"), Axis("Discharge", "l/s/m"), layers
        )
    steepnesses = variants.steepnesses(design)
    compared = {
        "steepness": (
            "Discharge by steepness",
            {f"Steepness {each:g}": v for each, v in steepnesses.items()},
        ),
        "rise": ("Discharge in each scenario's worst year", variants.rises(design)),
        "options": ("Discharge by section", kept if len(kept) < len(_VARIANT_COLOURS) else {}),
    }
    return found | {
        key: _compared(design, title, others, key == "rise")
        for key, (title, others) in compared.items()
        if others
    }


def at_crest(design: DesignStep, crest_m: float, is_dragged: bool = False) -> dict[str, Figure]:
    """What follows the crest. While it is dragged, only the case that governs is drawn, to keep up with the hand."""
    if design.has_return_periods():
        return {"section": section(design, crest_m), "discharge": _discharge(design, crest_m, is_dragged)}
    return {"section": section(design, crest_m), "discharge": _by_crest(design, crest_m)}


def _discharge(design: DesignStep, crest_m: float, is_alone: bool) -> Figure:
    case, layers = design.case(), list[Layer]()
    for each, loading in design.loadings().items():
        name, colour = design.joint.case_names()[each], COLOURS[each]
        if is_alone and each != case:
            continue
        if each == "counted":
            layers.append(
                Points(name, _COUNTED_YEARS, loading.discharges_l_s_m(crest_m, _COUNTED_YEARS), colour)
            )
        else:
            layers.append(
                Line(
                    name, YEARS, loading.discharges_l_s_m(crest_m, YEARS), colour, 3 if each == case else 1.6
                )
            )
    return _against_tolerable(design, f"Mean discharge{in_year(design)}", RETURN_PERIOD, layers)


def _compared(design: DesignStep, title: str, others: dict[str, Variant], is_risen: bool) -> Figure:
    designed = (variants.without_rise if is_risen else variants.as_designed)(design).discharges_l_s_m(YEARS)
    layers: list[Layer] = [Line("No rise" if is_risen else "As designed", YEARS, designed, "green", 3)]
    for (name, each), colour in zip(others.items(), cycle(_VARIANT_COLOURS), strict=False):
        layers.append(Line(name, YEARS, each.discharges_l_s_m(YEARS), colour, 1.6))
    return _against_tolerable(design, title, RETURN_PERIOD, layers)


def _dimensionless(design: DesignStep) -> dict[str, Figure]:
    sea, crest_m = design_sea(design).sea, design.crest_m()
    freeboard_m = max(crest_m, design.verdict().required_m) - sea.levels_m[0]
    if sea.heights_m[0] <= 0 or freeboard_m <= 0:
        return {}
    crests_m = np.r_[sea.levels_m[0] + np.linspace(0.02, 1.5, 60) * freeboard_m, crest_m]
    freeboards, discharges = owen.dimensionless(design.structure(), sea, crests_m)
    layers: list[Layer] = [
        Line("This wall in the design sea", freeboards[:-1], discharges[:-1], "green", 3),
        Points("At the crest", freeboards[-1:], discharges[-1:], "text", 10),
    ]
    if design.settings.formula == "owen":
        ends = np.array([discharges.min(), discharges.max()])
        x, y = np.repeat(owen.TESTED_FREEBOARDS, 2), np.r_[ends, ends[::-1]]
        layers.insert(0, Area("Owen's tests", x, y, "grey"))
    across, up = Axis("Freeboard, R* = Rc / (Tz √(g Hs))"), Axis("Discharge, Q* = q / (g Hs Tz)", scale="log")
    return {"dimensionless": Figure("Q* against R*", across, up, tuple(layers), view_of="discharge")}


def _by_crest(design: DesignStep, crest_m: float) -> Figure:
    sea, needed_m = design.in_typed_sea(crest_m, is_as_typed=False).sea, design.verdict().required_m
    low_m, high_m = min(sea.levels_m[0], design.crest_m()), max(needed_m, design.crest_m())
    crests_m = np.linspace(low_m, high_m + 0.3 * max(high_m - low_m, 1), 50)

    def flow(levels_m: Floats) -> Floats:
        return np.array([OneSea(design.structure(), sea, each).discharge_l_s_m for each in levels_m])

    layers: list[Layer] = [
        Line("This sea state", crests_m, flow(crests_m), "green", 3),
        Points("Crest", np.array([crest_m]), flow(np.array([crest_m])), "text", 10),
    ]
    across = Axis.level("Crest level", (crests_m[0], crests_m[-1]))
    return _against_tolerable(design, f"Discharge against crest level{in_year(design)}", across, layers)


def _against_tolerable(design: DesignStep, title: str, across: Axis, layers: list[Layer]) -> Figure:
    tolerable = design.basis.tolerable_l_s_m
    values = np.concatenate([*(layer.y for layer in layers), [tolerable / 5, tolerable * 5]])
    # In half decades, so that the axis mostly holds still while the curves move on it.
    low, high = 2 * np.log10([max(np.nanmin(values), tolerable * 1e-5), 1.2 * np.nanmax(values)])
    limits = 0.9 * 10 ** (np.floor(low) / 2), 1.1 * 10 ** (np.ceil(high) / 2)
    assert across.limits
    limit = level_line("Tolerable", across.limits, tolerable, "text")
    period = _design_period(design.basis.design_period_years, limits) if across.scale == "period" else ()
    return Figure(title, across, Axis("Discharge", "l/s/m", "log", limits=limits), (limit, *layers, *period))


def _design_period(years: float, limits: tuple[float, float]) -> tuple[Layer, ...]:
    """The wall passes if its curve crosses this line below the tolerable one."""
    low, high = limits
    label_at = np.array([min(max(years, 2.5), 3000)]), np.array([low * (high / low) ** 0.04])
    return (
        Line("", np.full(2, years), np.array(limits), "grey", 1.2, True),
        Labels("", *label_at, "muted", (f"{years:g}-year",)),
    )


def _design(design: DesignStep) -> Figure:
    case, years = design.case(), design.basis.design_period_years
    likeliest = design.design_point(case)
    level_m, height_m = likeliest.states.levels_m, likeliest.states.heights_m
    point = Points("Likeliest design combination", level_m, height_m, "orange", 20, symbol="star")
    curves = [*observed_pairs(design.joint), *design_curves(design.joint)]
    across, up = joint_axes([*curves, point])
    assert across.limits
    assert up.limits
    design_l_s_m = max(variants.as_designed(design).discharge_l_s_m, 1e-30)
    wanted = np.r_[10 ** np.rint(np.log10(design_l_s_m * _CONTOURS)), design_l_s_m]
    heights_m = np.linspace(0.01, up.limits[1], 150)
    contours_m = likeliest.wall.contours_m(
        design.crest_m(), wanted, np.linspace(*across.limits, 120), heights_m
    )
    layers: list[Layer] = [Line("", each, heights_m, "muted", 1.2, True) for each in contours_m.T[:-1]]
    layers[0] = replace(layers[0], name="Equal discharge, l/s/m")
    layers.append(Line(f"{years:g}-year discharge", contours_m[:, -1], heights_m, "text", 2.5))
    title = f"Discharge{in_year(design)} over the joint exceedance curves"
    if not design.is_of_base_year():
        title += f" of {design.future.base_year()}"
    return Figure(
        title, across, up, (*curves, *layers, _contour_labels(contours_m, heights_m, wanted), point)
    )


def _contour_labels(contours_m: Floats, heights_m: Floats, discharges_l_s_m: Floats) -> Labels:
    drawn = [
        (n, rows) for n, each in enumerate(contours_m.T) if len(rows := np.flatnonzero(np.isfinite(each))) > 8
    ]
    columns, rows = np.array([(n, rows[-len(rows) // 8]) for n, rows in drawn], np.int64).reshape(-1, 2).T
    texts = tuple(f"{float(significant(each)):g}" for each in discharges_l_s_m[columns])
    return Labels("", contours_m[rows, columns], heights_m[rows], "muted", texts)
