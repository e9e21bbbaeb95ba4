"""The classical fits, with what the user should know about the answer."""

from crestline.extremes.curve import ReturnCurve
from crestline.extremes.fit import GevFit

_ENOUGH_MAXIMA = 25


def gumbel_of_maxima(fit: GevFit) -> ReturnCurve:
    if fit.count >= _ENOUGH_MAXIMA:
        return fit.curve()
    return fit.curve().cautioned(
        f"Gumbel's fit rests on {fit.count} maxima, where {_ENOUGH_MAXIMA} or more are usual. "
        "Mind its limits, which are themselves too narrow for so few."
    )
