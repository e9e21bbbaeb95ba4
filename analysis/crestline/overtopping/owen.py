"""Owen's formula for a plain slope, with the coefficients of Besley (1999)."""

from dataclasses import dataclass

import numpy as np

from crestline.arrays import Floats
from crestline.units import GRAVITY_M_S2

TESTED_FREEBOARDS = (0.05, 0.30)  # R*
_SLOPES_COT = (1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0)
_A = (7.94e-3, 8.84e-3, 9.39e-3, 10.3e-3, 10.9e-3, 11.2e-3, 11.6e-3, 12.0e-3, 13.1e-3)
_B = (20.1, 19.9, 21.6, 24.5, 28.7, 34.1, 41.0, 47.7, 55.6)
_WEIR = 0.54


@dataclass(frozen=True)
class Slope:
    cot: float
    roughness: float = 1.0

    @property
    def a(self) -> float:
        return float(np.interp(self.cot, _SLOPES_COT, _A))

    @property
    def b(self) -> float:
        return float(np.interp(self.cot, _SLOPES_COT, _B))

    def log_discharge(self, freeboards_m: Floats, heights_m: Floats, periods_s: Floats) -> Floats:
        """ln of m3/s per metre, which stays finite where the discharge itself would round to zero.

        Below the crest's level the sea also flows over as at a weir.
        """
        at_brim = np.log(GRAVITY_M_S2 * heights_m * periods_s * self.a)
        clearance = relative_freeboard(np.maximum(freeboards_m, 0), heights_m, periods_s)
        total = np.array(at_brim - self.b * clearance / self.roughness)
        drowned = freeboards_m < 0
        overflow_m3_s_m = _WEIR * np.sqrt(GRAVITY_M_S2 * -(freeboards_m[drowned] ** 3))
        total[drowned] = np.log(np.exp(total[drowned]) + overflow_m3_s_m)
        return total


def relative_freeboard(freeboards_m: Floats, heights_m: Floats, periods_s: Floats) -> Floats:
    """R*."""
    return np.asarray(freeboards_m / (periods_s * np.sqrt(GRAVITY_M_S2 * heights_m)))
