"""Distributions of the surge, month by month."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import special

from crestline.arrays import Floats
from crestline.errors import AnalysisError
from crestline.surge.residuals import Residuals
from crestline.surge.season import Season

_NORMAL_REACH_SIGMAS = 7.5  # exceeded less than once in ten million years of hours


class SurgeModel(Protocol):
    @property
    def reach_m(self) -> float:
        """A surge too large to matter."""

    def survival(self, surges_m: Floats) -> Floats:
        """The probability of exceeding each surge: a row for each month, or one for the whole year."""


@dataclass(frozen=True)
class Normal:
    weight: float
    mean_m: float
    std_m: float

    def log_density(self, surges_m: Floats) -> Floats:
        peak = np.log(self.weight / (self.std_m * np.sqrt(2 * np.pi)))
        return np.asarray(peak - ((surges_m - self.mean_m) / self.std_m) ** 2 / 2)

    def survival(self, surges_m: Floats) -> Floats:
        return np.asarray(self.weight * special.ndtr((self.mean_m - surges_m) / self.std_m))


@dataclass(frozen=True)
class Normals:
    """A weighted sum of normals, all stretched by the season."""

    parts: tuple[Normal, ...]
    season: Season

    @property
    def factors(self) -> Floats:
        """A column, with one row where there is no season."""
        return self.season.monthly_factors[: 12 if self.season.amplitude else 1, None]

    @property
    def reach_m(self) -> float:
        reach_m = max(max(part.mean_m, 0) + _NORMAL_REACH_SIGMAS * part.std_m for part in self.parts)
        return float(reach_m * self.factors.max())

    @property
    def std_m(self) -> float:
        return float(np.sqrt(sum(part.weight * (part.mean_m**2 + part.std_m**2) for part in self.parts)))

    def survival(self, surges_m: Floats) -> Floats:
        return np.asarray(np.sum([part.survival(surges_m / self.factors) for part in self.parts], axis=0))


@dataclass(frozen=True, eq=False)
class Observed:
    """The residuals as they are, which end at the largest."""

    sorted_m: tuple[Floats, ...]  # for each month, or for the whole year
    shares_above: tuple[Floats, ...]  # one longer, from 1 down to 0

    @property
    def reach_m(self) -> float:
        return max(float(values_m[-1]) for values_m in self.sorted_m)

    def survival(self, surges_m: Floats) -> Floats:
        pairs = zip(self.sorted_m, self.shares_above, strict=True)
        return np.array([shares[np.searchsorted(values_m, surges_m, "right")] for values_m, shares in pairs])


def as_observed(residuals: Residuals, by_month: bool) -> Observed:
    order = np.argsort(residuals.values_m)
    groups = [order[residuals.months[order] == month] for month in range(12)] if by_month else [order]
    if not all(len(rows) for rows in groups):
        raise AnalysisError("Histograms by month need data in all twelve. Use the whole-year histogram.")
    above_h = [np.r_[np.cumsum(residuals.weights_h[rows][::-1])[::-1], 0.0] for rows in groups]
    return Observed(tuple(residuals.values_m[rows] for rows in groups), tuple(h / h[0] for h in above_h))
