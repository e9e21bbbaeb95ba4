"""Gumbel's distribution of annual maxima, by maximum likelihood."""

from crestline.arrays import Floats
from crestline.extremes.fit import GevFit, fit_gev


def fit_gumbel(maxima_m: Floats) -> GevFit:
    return fit_gev(maxima_m, has_shape=False)
