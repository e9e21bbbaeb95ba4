"""Everything that one sea state does at a wall."""

from dataclasses import dataclass

import numpy as np

from crestline.overtopping.design import solve_crest_m
from crestline.overtopping.single_waves import largest_volume_m3_m
from crestline.overtopping.structure import Structure, Untested
from crestline.overtopping.vertical import VerticalWall
from crestline.units import LITRES_PER_M3
from crestline.waves.toe import Sea

_SPRAY_HEIGHTS = 2.5  # 2% of waves that are not impulsive pass 1.8 heights
PEAK_H = 1.0  # for which the level and the waves are taken to stand, in finding the largest wave


@dataclass(frozen=True, eq=False)
class OneSea:
    structure: Structure
    sea: Sea  # of a single state
    crest_m: float

    @property
    def discharge_l_s_m(self) -> float:
        return float(LITRES_PER_M3 * np.exp(self.structure.log_discharge(self.sea, self.crest_m)[0]))

    def is_spray(self, run_up_level_m: float) -> bool:
        """Whether at a vertical wall only spray could reach so high, where no test supports the figure."""
        reach_m = float(self.sea.levels_m[0] + _SPRAY_HEIGHTS * self.sea.heights_m[0])
        return isinstance(self.structure, VerticalWall) and run_up_level_m > reach_m

    @property
    def run_up_level_m(self) -> float:
        return float(self.sea.levels_m[0] + self.structure.run_up_m(self.sea)[0])

    @property
    def share_overtopping(self) -> float:
        return float(self.structure.share_overtopping(self.sea, self.crest_m)[0])

    @property
    def largest_volume_m3_m(self) -> float | None:
        if self.sea.levels_m[0] >= self.crest_m:
            return None  # the flow is then continuous
        discharge_m3_s_m = self.discharge_l_s_m / LITRES_PER_M3
        volumes = self.structure.volumes(self.sea, discharge_m3_s_m)
        return largest_volume_m3_m(volumes, self.sea, discharge_m3_s_m, self.share_overtopping, PEAK_H)

    @property
    def untested(self) -> list[Untested]:
        return [what for what, found in self.structure.untested(self.sea, self.crest_m).items() if found[0]]


def crest_needed_m(structure: Structure, sea: Sea, tolerable_l_s_m: float) -> float:
    def log_discharge(crest_m: float) -> float:
        return float(structure.log_discharge(sea, crest_m)[0])

    return solve_crest_m(log_discharge, float(sea.levels_m[0]), tolerable_l_s_m)
