"""How the variance of the residuals is spread over frequency (Middleton and Thompson 1986)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import fft

from crestline import timebase
from crestline.arrays import Floats, Mask
from crestline.surge.residuals import Residuals

_LONGEST_LAG_H = 360.0
_LEAST_OF_SEASON_H = 60 * 24
_BLOCK = 2**14  # slots that are transformed at once; a century in one piece takes 60 MB


@dataclass(frozen=True, eq=False)
class Spectrum:
    frequencies_cph: Floats  # the middles of equal bands from 0 to the Nyquist frequency
    shares: Floats  # of the variance, in each band

    @property
    def density_h(self) -> Floats:
        """The share of the variance for each cycle an hour."""
        return np.asarray(self.shares / (2 * self.frequencies_cph[0]))

    @cached_property
    def shares_below(self) -> Floats:
        """The normalised variance below each frequency (Middleton and Thompson 1986, eq. 29)."""
        return np.cumsum(self.shares)

    @cached_property
    def microscales_h(self) -> Floats:
        """Lambda, were the cut-off at each frequency (Middleton and Thompson 1986, eq. 28)."""
        mean_squares_cph2 = np.cumsum(self.shares * self.frequencies_cph**2) / self.shares_below
        return np.asarray(1 / (2 * np.pi * np.sqrt(mean_squares_cph2)))

    def below(self, cut_off_cph: float) -> tuple[float, float]:
        """Lambda in hours from the spectrum below a cut-off, and the share of the variance there."""
        row = max(int(np.searchsorted(self.frequencies_cph, cut_off_cph, "right")) - 1, 0)
        return float(self.microscales_h[row]), float(self.shares_below[row])


def by_half_year(residuals: Residuals) -> dict[str, Spectrum]:
    """Middleton and Thompson's (1986) summer and winter, of their figure 7, where each has two months of data."""
    is_mid_year = (residuals.months >= 3) & (residuals.months < 9)
    halves = {"April to September": is_mid_year, "October to March": ~is_mid_year}
    return {
        name: find_spectrum(residuals, rows)
        for name, rows in halves.items()
        if residuals.weights_h[rows].sum() >= _LEAST_OF_SEASON_H
    }


def find_spectrum(residuals: Residuals, is_used: Mask | None = None) -> Spectrum:
    """Middleton and Thompson 1986, eq. 27, from the pairs that exist, so that gaps need no filling."""
    step_h = max(1, round(residuals.observed.step_h))
    lags = round(_LONGEST_LAG_H / step_h)
    grid_m, is_held = _on_grid(residuals, step_h, is_used)
    covariance = _lagged_sums(grid_m, lags) / np.maximum(_lagged_sums(is_held, lags), 1)
    tapered = covariance * np.cos(np.pi / 2 * np.arange(lags) / lags) ** 2
    points = 8 * lags
    power = fft.dct(tapered, 3, points)
    power = np.maximum(power, 1e-12 * power.max())
    return Spectrum((np.arange(points) + 0.5) / (2 * points * step_h), power / power.sum())


def _on_grid(residuals: Residuals, step_h: int, is_used: Mask | None) -> tuple[Floats, Mask]:
    """The first residual in each step of time, or else 0; and which steps have one."""
    seconds, step_s = timebase.seconds(residuals.observed.times), 3600 * step_h
    slots = (seconds - (seconds[0] - step_s // 100)) // step_s
    is_taken = np.r_[True, slots[1:] != slots[:-1]]
    if is_used is not None:
        is_taken &= is_used
    grid_m, is_held = np.zeros(slots[-1] + 1), np.zeros(slots[-1] + 1, bool)
    slots = slots[is_taken]
    grid_m[slots], is_held[slots] = residuals.values_m[is_taken], True
    return grid_m, is_held


def _lagged_sums(grid: Floats | Mask, lags: int) -> Floats:
    """Of the products of values so many steps apart."""
    products = sum(
        fft.rfft(grid[start : start + _BLOCK - lags], _BLOCK).conj()
        * fft.rfft(grid[start : start + _BLOCK], _BLOCK)
        for start in range(0, len(grid), _BLOCK - lags)
    )
    return np.asarray(fft.irfft(products, _BLOCK)[:lags])
