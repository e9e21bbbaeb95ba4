"""Cautions on a fitted curve, from setting it against what was observed."""

import numpy as np

from crestline.arrays import Floats
from crestline.extremes.curve import ReturnCurve
from crestline.units import metres

_ENOUGH_YEARS = 25
_LEAST_REACH_M = 0.25  # past the record, that a 100-year level may go without remark
_UNLIKELY = 0.01  # the chance, in the whole record, of its most extreme level
_HEAVY_SHAPE, _IRREGULAR_SHAPE = 0.25, -0.5


def judged(curve: ReturnCurve, name: str, observed_m: Floats, years: float, sign: int) -> ReturnCurve:
    """`observed_m` has the curve's mean sea level. With a `sign` of -1 both are lows, negated."""
    highest_m = float(observed_m.max())
    usual_m, rare_m, unlikely_m = curve.at_intervals(np.array([1, 100, years / _UNLIKELY]))
    cautions = []
    if rare_m - highest_m > max(highest_m - usual_m, _LEAST_REACH_M):
        cautions.append(
            f"{name}: the 100-year level, {metres(sign * rare_m)}, is far beyond the most extreme on record, "
            f"{metres(sign * highest_m)}. It rests on the fitted tail alone: compare other methods."
        )
    if highest_m > unlikely_m:
        cautions.append(
            f"{name}: the fit gives the most extreme level on record, {metres(sign * highest_m)}, under one chance "
            f"in 100 of having happened. If that was a real storm, its 100-year level of {metres(sign * rare_m)} "
            "understates the risk."
        )
    return curve.cautioned(*cautions)


def on_length(name: str, years: float) -> tuple[str, ...]:
    if years >= _ENOUGH_YEARS:
        return ()
    return (
        f"{name}: the fit rests on {years:.3g} year{'' if f'{years:.3g}' == '1' else 's'}, where {_ENOUGH_YEARS} "
        "or more are usual. Mind its limits, which cannot allow for storms that the record lacks.",
    )


def on_shape(name: str, shape: float) -> tuple[str, ...]:
    if shape > _HEAVY_SHAPE:
        return (
            f"{name}: a shape of {shape:.2f} is a very heavy tail, as a few cyclones or faults give. "
            "Rare levels are then poorly known: look at the largest values and at the limits.",
        )
    if shape < _IRREGULAR_SHAPE:
        return (
            f"{name}: a shape of {shape:.2f} ends the tail just past the record, and makes the limits unsound. "
            "Compare Gumbel's distribution.",
        )
    return ()
