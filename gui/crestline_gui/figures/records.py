import numpy as np

from crestline import timebase
from crestline.records.options import KIND_NAMES, Kind
from crestline.records.series import Series
from crestline.study.stages import Stages
from crestline_gui.plots.figure import TIME, Axis, Bars, Figure, Layer, Points, Trace, trace

_COLOURS: dict[Kind, str] = {"sea_level": "blue", "waves": "green"}


def figures(stages: Stages) -> dict[str, Figure]:
    found = {}
    if layers := _level_layers(stages):
        found["levels"] = Figure("Sea level", TIME, Axis.length("Level"), layers)
    if stages.records("waves"):
        heights = stages.cache(series_trace, "Hs", stages.whole_series("waves"), "green")
        found["waves"] = Figure("Significant wave height", TIME, Axis.length("Hs"), (heights,))
    if series := {kind: stages.whole_series(kind) for kind in _COLOURS if stages.records(kind)}:
        found["coverage"] = stages.cache(_coverage, tuple(series.items()))
    return found


def series_trace(name: str, series: Series, colour: str) -> Trace:
    return trace(name, series, series.values_m, colour)


def _level_layers(stages: Stages) -> tuple[Layer, ...]:
    layers: list[Layer] = []
    shift_m = stages.settings.records.datum_shift_m
    if stages.records("sea_level"):
        whole, used = stages.whole_series("sea_level"), stages.levels()
        if len(used.times) < len(whole.times):
            layers.append(stages.cache(_unused, whole, shift_m, keep=1))
        layers.append(stages.cache(series_trace, "Observed", used, "blue"))
    if stages.records("annual_maxima"):
        table = stages.whole_series("annual_maxima")
        layers.append(Points("Annual maxima", timebase.hours(table.times), table.values_m + shift_m, "red"))
    return tuple(layers)


def _unused(whole: Series, shift_m: float) -> Trace:
    return trace("Outside the chosen years", whole, whole.values_m + shift_m, "border")


def _coverage(series: tuple[tuple[Kind, Series], ...]) -> Figure:
    width, bars, edges = 0.8 / len(series), [], []
    for number, (kind, each) in enumerate(series):
        years, shares = each.coverage()
        centres = years - 0.4 + width * (number + 0.5)
        bars.append(Bars(KIND_NAMES[kind], centres.astype(np.float64), 100 * shares, _COLOURS[kind], width))
        edges += [years[0] - 1.0, years[-1] + 1.0]
    across = Axis("Year", scale="year", limits=(min(edges), max(edges)))
    return Figure("Coverage by year", across, Axis("Time observed", "%", limits=(0, 104)), tuple(bars))
