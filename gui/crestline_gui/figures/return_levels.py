"""The parts of a plot against return period."""

from dataclasses import replace

import numpy as np

from crestline.arrays import Floats
from crestline.extremes.curve import ReturnCurve
from crestline.extremes.names import interval_name
from crestline.presentation.references import TYPED
from crestline_gui.plots.figure import RETURN_PERIOD, Axis, Figure, Layer, Line, Points, band

YEARS = np.geomspace(1, 10_000, 81)
_HELD_TO_YEARS = 500


def years_reaching(points: list[Layer]) -> Floats:
    """From a year, or from the commonest of the points, so that a curve can be judged against them all."""
    return np.geomspace(min([1.0, *(float(layer.x.min()) for layer in points)]), YEARS[-1], 100)


def return_figure(title: str, up: Axis, layers: list[Layer]) -> Figure:
    shortest_years = min(float(layer.x.min()) for layer in layers)
    across = replace(RETURN_PERIOD, limits=(0.8 * shortest_years, 1.2 * YEARS[-1]))
    return Figure(title, across, up, tuple(layers))


def following(figure: Figure, held: list[Layer]) -> Figure:
    """With a view of these layers and only what lies near them, since limits and heavy tails run to any height."""
    held_m = np.concatenate([each.y[each.x <= _HELD_TO_YEARS] for each in held])
    shown_m = np.concatenate([each.y for each in figure.layers])
    lowest_m, highest_m = np.nanmin(held_m), np.nanmax(held_m)
    room_m = float(highest_m - lowest_m) or 1.0
    low_m = max(np.nanmin(shown_m), lowest_m - room_m) - 0.05 * room_m
    high_m = min(np.nanmax(shown_m), highest_m + room_m) + 0.05 * room_m
    return replace(figure, y=replace(figure.y, limits=(low_m, high_m)))


def on_gumbel_paper(key: str, figure: Figure) -> dict[str, Figure]:
    """Against the reduced variate, the logarithm of the mean interval (Hamon and Middleton 1989, figure 3)."""
    assert figure.x.limits
    low, high = np.log(figure.x.limits).tolist()
    other = replace(
        figure,
        title=f"{figure.title}, on Gumbel paper",
        x=Axis("Reduced variate, y = −ln(−ln P)", limits=(low, high)),
        layers=tuple(replace(each, x=np.log(each.x)) for each in figure.layers),
        view_of=key,
    )
    return {key: figure, f"{key}-variate": other}


def limits(confidence_percent: float, years: Floats, curve: ReturnCurve, colour: str) -> list[Layer]:
    bounds_m = curve.bounds_at(years)
    return [band(interval_name(confidence_percent), years, *bounds_m, colour)] if bounds_m else []


def typed(curve: ReturnCurve) -> list[Layer]:
    years = np.union1d(YEARS, curve.intervals_years)
    line = Line(TYPED, years, curve.at_intervals(years), "orange", 3)
    return [line, Points("", curve.intervals_years, curve.values_m, "orange", 9)]


def floods(intervals_years: Floats, values_m: Floats) -> list[Layer]:
    return (
        [Points("Historic floods", intervals_years, values_m, "pink", 11, symbol="d")]
        if len(values_m)
        else []
    )


def observed(name: str, intervals_years: Floats, values_m: Floats) -> list[Layer]:
    return [Points(name, intervals_years, values_m, "text", 6)] if len(values_m) else []
