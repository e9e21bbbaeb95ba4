"""A surveyed profile with the design sea on it, and the long section of a frontage."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from crestline.arrays import Floats
from crestline.overtopping.ground import Point
from crestline.overtopping.names import ARMOUR_ROUGHNESS
from crestline.pipeline import sections
from crestline.pipeline.derived import Derived, derived, design_sea
from crestline.pipeline.design import DesignStep
from crestline.presentation.wall_tables import in_year
from crestline.text import Text
from crestline_gui.plots.figure import Area, Axis, Figure, Handle, Layer, Line, Points, level_line

POINT = "point:"  # then its number, as a grip
_MOST_HANDLES = 60
_MOST_NAMED, _NAME_LETTERS = 4, 12
_FORESHORE_SHOWN = 0.6  # of the structure's width and height together


def profile(design: DesignStep, points: Sequence[Point]) -> Figure:
    """To scale. `points` may be being dragged, and the frame holds still meanwhile."""
    taken = derived(design)
    assert taken
    (across_m, up_m), (x, z) = _frame(design, taken), np.array([each[:2] for each in points]).T
    layers = [*_scene(design, taken, points, design.crest_m()), *_levels(design, across_m)]
    layers.append(
        Points(
            "Toe",
            np.array([taken.layout.toe_distance_m]),
            np.array([taken.layout.toe_m - 0.05 * np.ptp(up_m)]),
            "red",
            18,
            0.5,
            "t1",
        )
    )
    if len(points) <= _MOST_HANDLES:
        layers += [Handle("", x[[row]], z[[row]], "text", f"{POINT}{row}") for row in range(len(points))]
    axes = Axis.length("Distance", across_m), Axis.level("Level", up_m)
    return Figure("The profile, to scale", *axes, tuple(layers), is_to_scale=True)


def with_crest(design: DesignStep, crest_m: float) -> Figure:
    """Stretched to fill its place, with the crest to drag."""
    taken = derived(design)
    assert taken
    across_m, up_m = _frame(design, taken)
    x = _raised(design, taken, crest_m)[0][1] + np.array([0, 0.15 * np.ptp(across_m)])
    layers = (
        *_scene(design, taken, design.given.profile, crest_m),
        _levels(design, across_m)[0],
        Line("Crest", x, np.full(2, crest_m), "text", 3, grip="crest"),
        Handle("", x.mean(keepdims=True), np.array([crest_m]), "text", "crest"),
    )
    return Figure("The profile", Axis.length("Distance", across_m), Axis.level("Level", up_m), layers)


def frontage(design: DesignStep) -> Figure:
    """Sections without a chainage are spaced evenly, by name."""
    found = sections.assessed(design)
    x, across = np.array([each.chainage_m for each in found], np.float64), Axis.length("Chainage")
    if np.isnan(x).any():
        names = tuple(each.name[:_NAME_LETTERS] for each in found) if len(found) <= _MOST_NAMED else ()
        x = np.arange(float(len(found))) + (0 if names else 1)  # an axis counts its names from 0
        across = Axis("Section, in the table's order", limits=(x[0] - 0.5, x[-1] + 0.5), names=names)
    else:
        beside_m = 0.05 * float(np.ptp(x)) or 1.0
        across = replace(across, limits=(float(x.min()) - beside_m, float(x.max()) + beside_m))
    existing_m = np.array([each.existing_m for each in found], np.float64)
    required_m = np.array([each.variant.required_m for each in found], np.float64)
    layers: list[Layer] = [
        Line("Required crest", x, required_m, "red", 2, True),
        Line("Existing crest", x, existing_m, "text"),
    ]
    fails = existing_m < required_m
    for name, rows, colour, symbol in (
        ("Passes", existing_m >= required_m, "green", "o"),
        ("Fails", fails, "red", "t"),
    ):
        remarks = tuple(Text("{}: {:m}", found[row].name, existing_m[row]) for row in np.flatnonzero(rows))
        layers.append(Points(name, x[rows], existing_m[rows], colour, 11, 1, symbol, remarks))
    layers.append(Points("", x, required_m, "red", 7, 1, "s"))
    return Figure("Along the frontage", across, Axis.level("Level"), tuple(layers))


def _frame(design: DesignStep, taken: Derived) -> tuple[tuple[float, float], tuple[float, float]]:
    """About the structure, however long the surveyed foreshore is."""
    x, z = np.array([each[:2] for each in design.settings.profile]).T
    one, layout = design_sea(design), taken.layout
    top_m = max(
        design.crest_m(), design.verdict().required_m, z.max(), one.sea.levels_m[0] + one.sea.heights_m[0]
    )
    height_m, edge_m = top_m - layout.toe_m, _raised(design, taken, top_m)[0][1]
    beside_m = _FORESHORE_SHOWN * (edge_m - layout.toe_distance_m + height_m)
    left_m = min(max(x[0], layout.toe_distance_m - 2 * beside_m), layout.toe_distance_m - 0.3 * beside_m)
    right_m = max(min(x[-1], edge_m + 2 * beside_m), edge_m + 0.3 * beside_m)
    bottom_m = min(z[(x >= left_m) & (x <= right_m)].min(), layout.toe_m) - 0.12 * height_m
    top_m = max(top_m, min(one.run_up_level_m, top_m + 0.5 * height_m)) + 0.12 * height_m
    margin_m = 0.02 * (right_m - left_m)
    return (left_m - margin_m, right_m + margin_m), (bottom_m, top_m)


def _scene(design: DesignStep, taken: Derived, points: Sequence[Point], crest_m: float) -> list[Layer]:
    (left_m, right_m), (bottom_m, top_m) = _frame(design, taken)
    # Far beyond the frame, which a drawing to scale widens.
    far_m, deep_m = 3 * (right_m - left_m + top_m - bottom_m), bottom_m - (right_m - left_m)
    x, z = np.array([each[:2] for each in points]).T
    x, z = np.r_[min(x[0], left_m) - far_m, x, max(x[-1], right_m) + far_m], np.r_[z[0], z, z[-1]]
    sea = design_sea(design).sea
    level_m, height_m = float(sea.levels_m[0]), float(sea.heights_m[0])
    wet = np.linspace(left_m - far_m, x[np.argmax(z >= min(taken.layout.crest_m, z.max()))], 900)
    length_m = max(9 * height_m, (right_m - left_m) / 5)
    surface_m = level_m + height_m / 2 * np.cos(2 * np.pi * (wet - wet[-1]) / length_m)
    is_rough = np.array(
        [False, *((each[2] or design.given.roughness) <= ARMOUR_ROUGHNESS for each in points[:-1]), False]
    )
    armour = (
        np.column_stack([each[:-1], each[1:], np.full(len(is_rough), np.nan)])[is_rough].ravel()
        for each in (x, z)
    )
    layers: list[Layer] = [
        Area(
            f"Design sea{in_year(design)}",
            np.r_[wet, wet[[-1, 0]]],
            np.r_[surface_m, deep_m, deep_m],
            "sky",
            0.4,
        ),
        level_line("Still water", (wet[0], wet[-1]), level_m, "grey"),
        Area("", *_raised(design, taken, crest_m), "orange", 0.55),
        Area("", np.r_[x, x[[-1, 0]]], np.r_[z, deep_m, deep_m], "grey", 1.0),
    ]
    return [*layers, Line("Armour", next(armour), next(armour), "text", 5)] if is_rough.any() else layers


def _levels(design: DesignStep, across_m: tuple[float, float]) -> list[Layer]:
    return [
        level_line("Required crest level", across_m, design.verdict().required_m, "red"),
        level_line("2% run-up", across_m, design_sea(design).run_up_level_m, "blue"),
    ]


def _raised(design: DesignStep, taken: Derived, crest_m: float) -> tuple[Floats, Floats]:
    """The outline of what a higher crest adds. Its second point is the new crest's seaward edge."""
    layout, (x, z) = taken.layout, taken.layout.shoulder
    rise_m, thickness_m = max(crest_m - layout.crest_m, 0), 0.08 * (layout.crest_m - layout.toe_m)
    if layout.wall_foot:
        cot, width_m = layout.wall_cot, thickness_m
        x = layout.wall_foot[0] + cot * (layout.crest_m - layout.wall_foot[1])
    elif design.settings.wall_foot_m is not None:
        cot, width_m, x = 0.0, thickness_m, x + max(layout.crest_width_m - thickness_m, 0)
    else:
        assert layout.outline
        cot, width_m = layout.outline.top_cot, max(layout.crest_width_m, thickness_m)
    edge_m, top_m = x + cot * rise_m, layout.crest_m + rise_m
    base_m = (
        min(each[1] for each in design.settings.profile if each[0] >= x - 1e-9)
        if cot and rise_m
        else top_m - rise_m
    )
    base_m = max(base_m, z) if layout.wall_foot else base_m
    return np.array([x, edge_m, edge_m + width_m, edge_m + width_m, x]), np.array(
        [layout.crest_m, top_m, top_m, base_m, base_m]
    )
