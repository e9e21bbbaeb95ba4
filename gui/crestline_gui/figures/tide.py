from dataclasses import replace

import numpy as np

from crestline import timebase
from crestline.pipeline.tide import TideStep
from crestline.surge.residuals import Residuals
from crestline_gui.plots.figure import TIME, Axis, Figure, Line, level_line, trace

_SHOWN_H = 15 * 24


def figures(tide: TideStep) -> dict[str, Figure]:
    return {
        "fit": tide.cache(_observed_and_predicted, tide.residuals()),
        "highest": _highest(tide),
    }


def _observed_and_predicted(residuals: Residuals) -> Figure:
    """Opens on the fortnight of the largest surge, where the two differ most."""
    series = residuals.observed
    first_h, worst_h, last_h = timebase.hours(series.times[[0, int(np.argmax(residuals.values_m)), -1]])
    start_h = max(first_h, min(worst_h - _SHOWN_H / 2, last_h - _SHOWN_H))
    layers = (
        trace("Predicted tide", series, series.values_m, "orange", less_m=residuals.values_m),
        trace("Observed", series, series.values_m, "blue"),
    )
    across = replace(TIME, limits=(start_h, start_h + _SHOWN_H))
    return Figure("Observed and predicted, around the largest surge", across, Axis.level("Level"), layers)


def _highest(tide: TideStep) -> Figure:
    highest = tide.prediction().monthly_highest
    hours, levels_m = timebase.hours(highest.times), highest.heights_m + tide.base().level_m
    layers = (
        Line("Highest tide of the month", hours, levels_m, "orange", 1.5),
        level_line("Highest astronomical tide", (hours[0], hours[-1]), float(levels_m.max()), "grey"),
    )
    return Figure("Monthly highest tides over 19 years", TIME, Axis.level("Level"), layers)
