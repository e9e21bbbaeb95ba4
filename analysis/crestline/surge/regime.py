"""Whether the tide or the surge carries the sea past a level (Middleton and Thompson 1986)."""

from dataclasses import dataclass

import numpy as np
from scipy import fft

from crestline import timebase
from crestline.arrays import Floats
from crestline.surge.residuals import Residuals
from crestline.tide.model import TideModel

STRONG_TIDE_GAMMA = 10.0
_LONGEST_LAG_H = 360.0
# Just below the dominant tidal band, where what the harmonic fit missed would pass for quick surges.
_SEMIDIURNAL_CUT_OFF_CPH = 0.07
_DIURNAL_CUT_OFF_CPH = 0.033


@dataclass(frozen=True)
class Regime:
    gamma: float
    microscale_h: float  # lambda: the surge's deviation over that of its rate of change
    cut_off_cph: float
    surge_share: float  # f: the part of the variance below the cut-off

    @property
    def tide_is_strong(self) -> bool:
        return self.gamma >= STRONG_TIDE_GAMMA

    @property
    def verdict(self) -> str:
        if self.tide_is_strong:
            return "The tide moves the sea far faster than the surge does, so the strong-tide limit holds."
        return "The tide is too weak here for the strong-tide limit, so EPM needs its general form."


def gamma(tide_std_m: float, tide_period_h: float, microscale_h: float, surge_std_m: float) -> float:
    """The tide's typical rate of rise over the surge's."""
    return tide_std_m * 2 * np.pi / tide_period_h * microscale_h / surge_std_m


def find_regime(residuals: Residuals, model: TideModel) -> Regime:
    frequency_cph = model.dominant.frequency_cph
    is_diurnal = frequency_cph < _SEMIDIURNAL_CUT_OFF_CPH and model.daily_std_m > residuals.std_m
    cut_off_cph = _DIURNAL_CUT_OFF_CPH if is_diurnal else _SEMIDIURNAL_CUT_OFF_CPH
    microscale_h, share = microscale(residuals, cut_off_cph)
    ratio = gamma(model.daily_std_m, 1 / frequency_cph, microscale_h, residuals.std_m)
    return Regime(ratio, microscale_h, cut_off_cph, share)


def microscale(residuals: Residuals, cut_off_cph: float) -> tuple[float, float]:
    """Lambda in hours from the spectrum below the cut-off, and the share of the variance there."""
    frequencies_cph, power = _spectrum(residuals)
    below = frequencies_cph <= cut_off_cph
    mean_square_cph2 = np.average(frequencies_cph[below] ** 2, weights=power[below])
    return float(1 / (2 * np.pi * np.sqrt(mean_square_cph2))), float(power[below].sum() / power.sum())


def _spectrum(residuals: Residuals) -> tuple[Floats, Floats]:
    """From the autocovariance of the pairs that exist, so that gaps need no filling."""
    step_h = max(1, round(residuals.observed.step_h))
    hours = timebase.hours(residuals.observed.times)
    slots, rows = np.unique(np.floor((hours - hours[0]) / step_h + 0.01).astype(np.int64), return_index=True)
    lags = round(_LONGEST_LAG_H / step_h)
    size = fft.next_fast_len(int(slots[-1]) + lags + 1, real=True)

    def lagged_sums(values: Floats | float) -> Floats:
        grid = np.zeros(size)
        grid[slots] = values
        return np.asarray(fft.irfft(np.abs(fft.rfft(grid)) ** 2, size)[:lags].copy())

    covariance = lagged_sums(residuals.values_m[rows]) / np.maximum(lagged_sums(1.0), 1)
    tapered = covariance * np.cos(np.pi / 2 * np.arange(lags) / lags) ** 2
    points = 8 * lags
    # The third cosine transform gives the middles of equal bands from 0 to the Nyquist frequency.
    return (np.arange(points) + 0.5) / (2 * points * step_h), np.maximum(fft.dct(tapered, 3, points), 0)
