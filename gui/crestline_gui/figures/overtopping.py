import numpy as np

from crestline.joint.dependence import DEPENDENCE_NAMES
from crestline.study.stages import Stages
from crestline_gui.figures.joint import COLOURS
from crestline_gui.figures.return_levels import YEARS
from crestline_gui.plots.figure import RETURN_PERIOD, Area, Axis, Figure, Handle, Line, level_line


def figures(stages: Stages) -> dict[str, Figure]:
    return at_crest(stages, stages.crest_m())


def at_crest(stages: Stages, crest_m: float) -> dict[str, Figure]:
    return {"section": _section(stages, crest_m), "discharge": _discharge(stages, crest_m)}


def _discharge(stages: Stages, crest_m: float) -> Figure:
    tolerable = stages.settings.wall.tolerable_l_s_m
    lines = [
        Line(DEPENDENCE_NAMES[each], YEARS, attack.discharges_l_s_m(crest_m, YEARS), COLOURS[each], 2.5)
        for each, attack in stages.attacks().items()
    ]
    values = np.concatenate([*(line.y for line in lines), [tolerable / 5, tolerable * 5]])
    up = Axis("Discharge", "l/s/m", "log", limits=(max(values.min(), tolerable * 1e-6) / 2, values.max() * 2))
    limit = level_line("Tolerable", (0.1, 1e5), tolerable, "text")
    return Figure("Mean overtopping discharge", RETURN_PERIOD, up, (limit, *lines))


def _section(stages: Stages, crest_m: float) -> Figure:
    """Framed on the stored crest, so that the ground holds still while another is dragged."""
    years, cot = stages.settings.wall.design_period_years, stages.slope().cot
    level_m, height_m = (
        float(at(np.array(years))) for at in (stages.margins().level_m, stages.margins().height_m)
    )
    needed_m = stages.crests_needed_m()
    levels_m = (stages.crest_m(), level_m + height_m, *needed_m.values())
    span_m = max(max(levels_m) - level_m, 0.5)
    bed_m, top_m = (
        min(level_m - max(height_m, 0.3 * span_m), min(levels_m) - 0.5),
        max(levels_m) + 0.25 * span_m,
    )
    run_m = cot * (top_m - bed_m)
    left_m, right_m, edge_m = -0.8 * run_m, 1.35 * run_m, cot * (crest_m - bed_m)
    sea_x = np.linspace(left_m, cot * (level_m - bed_m) if crest_m > level_m else right_m, 200)
    sea_y = level_m + height_m / 2 * np.sin(np.linspace(0, 6 * np.pi, len(sea_x)))
    wall_x, wall_y = np.array([0, edge_m, right_m, right_m]), np.array([bed_m, crest_m, crest_m, bed_m])
    layers = (
        Area(
            f"{years:g}-year level and waves",
            np.r_[sea_x, sea_x[-1], left_m],
            np.r_[sea_y, bed_m, bed_m],
            "sky",
            0.4,
        ),
        level_line("", (left_m, sea_x[-1]), level_m, "grey"),
        Area("", wall_x, wall_y, "grey", 1.0),
        *(
            level_line(f"Needed if {each}", (left_m, right_m), needed_m[each], COLOURS[each])
            for each in needed_m
        ),
        Line("Crest", wall_x[1:3], wall_y[1:3], "text", 3, grip="crest"),
        Handle("", np.array([(edge_m + right_m) / 2]), np.array([crest_m]), "text", "crest"),
    )
    axes = Axis.length("Distance", (left_m, right_m)), Axis.length("Level", (bed_m, top_m))
    return Figure(f"Section, 1 in {cot:g}", *axes, layers)
