"""The exceedance probability method (Middleton and Thompson 1986) and the joint probability method."""

import numpy as np
from scipy import special

from crestline.arrays import Floats
from crestline.extremes.curve import ReturnCurve, from_rates
from crestline.levels.tide_table import TideTable, over_the_tide
from crestline.surge.distributions import Normals, SurgeModel


def epm_strong_tide(tide: TideTable, surge: SurgeModel, mean_level_m: float) -> ReturnCurve:
    """A limb rising from L to H passes the level z with probability S(z - H) - S(z - L)."""
    levels_m, surges_m = tide.grids(surge.reach_m)
    return from_rates(mean_level_m + levels_m, over_the_tide(tide.limb_ends, surge.survival(surges_m)))


def epm_general(tide: TideTable, surge: Normals, mean_level_m: float, microscale_h: float) -> ReturnCurve:
    """Their equation 16, as the strong-tide sum plus the crossings that the surge's own motion adds."""
    levels_m, surges_m = tide.grids(surge.reach_m)
    per_year = over_the_tide(tide.limb_ends, surge.survival(surges_m))
    speeds_m_h, hours = tide.hours_by_rate
    hours = hours if len(surge.factors) > 1 else hours.sum(axis=0, keepdims=True)
    for part in surge.parts:
        surge_speeds_m_h = part.std_m * surge.factors / microscale_h
        extra_m_h = surge_speeds_m_h * _mean_excess(speeds_m_h / surge_speeds_m_h)
        density_per_m = np.exp(part.log_density(surges_m / surge.factors)) / surge.factors
        per_year += over_the_tide((extra_m_h[:, None] @ hours)[:, 0], density_per_m)
    return from_rates(mean_level_m + levels_m, per_year)


def jpm(tide: TideTable, surge: SurgeModel, mean_level_m: float, independence_h: float) -> ReturnCurve:
    """Pugh and Vassie's: the hours a year above a level, over the length of one exceedance."""
    levels_m, surges_m = tide.grids(surge.reach_m)
    hours_above = over_the_tide(tide.hours, surge.survival(surges_m))
    return from_rates(mean_level_m + levels_m, hours_above / independence_h)


def _mean_excess(x: Floats) -> Floats:
    """The mean of max(Z - x, 0) for a standard normal Z."""
    return np.asarray(np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi) - x * special.ndtr(-x))
