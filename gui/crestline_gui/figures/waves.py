from dataclasses import replace

import numpy as np

from crestline import timebase
from crestline.records.series import Series
from crestline.study.stages import Stages
from crestline.waves.periods import period_of_steepness_s
from crestline_gui.figures.records import series_trace
from crestline_gui.figures.return_levels import limits, observed, return_figure, typed, years_reaching
from crestline_gui.figures.scatter import cloud
from crestline_gui.plots.figure import TIME, Axis, Figure, Line, Points, level_line

_STEEPNESSES = {0.01: "sky", 0.03: "blue", 0.05: "red"}


def figures(stages: Stages) -> dict[str, Figure]:
    curve, factor = stages.wave_curve(), stages.settings.waves.wave_factor
    if stages.settings.waves.are_typed:
        return {"extremes": return_figure("Extreme wave heights", "Hs", typed(curve))}
    peaks = observed("Storm peaks", *stages.storms().plotting_positions())
    years = years_reaching(peaks)
    heights_m = curve.at_intervals(years)
    layers = [*limits("90% limits", years, curve, "green"), Line("Fitted", years, heights_m, "green", 3)]
    if factor != 1:
        layers.append(Line("At the wall", years, factor * heights_m, "green", 1.6, dashed=True))
    found = {
        "extremes": return_figure("Extreme wave heights", "Hs", layers + peaks),
        "series": _series(stages),
    }
    if stages.waves().mean_periods_s is not None:
        found["scatter"] = stages.cache(_scatter, stages.waves(), keep=1)
    return found


def with_threshold(figure: Figure, threshold_m: float) -> Figure:
    *others, line = figure.layers
    return replace(figure, layers=(*others, replace(line, y=np.full(2, threshold_m))))


def _series(stages: Stages) -> Figure:
    series, storms = stages.waves(), stages.storms()
    heights = stages.cache(series_trace, "Hs", series, "green")
    layers = (
        heights,
        Points(
            "Storm peaks", timebase.hours(series.times[storms.rows]), series.values_m[storms.rows], "text", 5
        ),
        level_line("Threshold", (heights.x[0], heights.x[-1]), storms.fit.threshold_m, "red", "threshold"),
    )
    return Figure("Storms", TIME, Axis.length("Hs"), layers)


def _scatter(series: Series) -> Figure:
    assert series.mean_periods_s is not None
    dots = cloud("Sea states", series.mean_periods_s, series.values_m, "green")
    heights_m = np.linspace(0, 1.1 * dots.y.max(initial=1.0), 120)
    lines = (
        Line(
            f"Steepness {steepness}",
            period_of_steepness_s(heights_m, steepness),
            heights_m,
            colour,
            1.4,
            True,
        )
        for steepness, colour in _STEEPNESSES.items()
    )
    across = Axis("Mean period", "s", limits=(0, 1.08 * dots.x.max(initial=1.0)))
    return Figure("Height and period", across, Axis.length("Hs", (0, heights_m[-1])), (dots, *lines))
