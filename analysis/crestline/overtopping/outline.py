"""A sloping face of many segments, and the means over it that the formulas take (TAW 2002)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from crestline.arrays import Floats
from crestline.overtopping.structure import Berm

_THINNEST_M = (
    0.1  # over which a level segment's surface is spread, so that no mean jumps as the tide passes it
)
_JUST_ABOVE = 0.2  # of the run-up


@dataclass(frozen=True)
class Outline:
    """From the toe to the top of the slope. Above that the top slope and its surface go on."""

    levels_m: tuple[float, ...]  # never falling
    runs_m: tuple[float, ...]  # of each segment, less what is berm
    lengths_m: tuple[float, ...]
    roughnesses: tuple[float, ...]
    berms: tuple[Berm, ...]
    # The user's, in place of what is derived.
    cot: float | None = None
    roughness: float | None = None
    berm_factor: float | None = None

    @cached_property
    def top_cot(self) -> float:
        """Over the top tenth; but no gentler than most of the upper half, since a shoulder may be rounded."""
        rise_m = (self.levels_m[-1] - self.levels_m[0]) / 10
        sums_m = np.r_[0, np.cumsum(self.runs_m)]
        at_top = float(sums_m[-1] - np.interp(self.levels_m[-1] - rise_m, self.levels_m, sums_m)) / rise_m
        cots = np.array(self.runs_m) / np.maximum(np.diff(self.levels_m), 1e-9)
        return min(at_top, self._in_upper_half(cots))

    @cached_property
    def top_roughness(self) -> float:
        """No rougher than most of the upper half, since a strip of rock may edge a smooth dike."""
        return max(self.roughnesses[-1], self._in_upper_half(np.array(self.roughnesses)))

    @property
    def overall_cot(self) -> float:
        return self.cot or max(sum(self.runs_m) / (self.levels_m[-1] - self.levels_m[0]), 0.01)

    @property
    def overall_roughness(self) -> float:
        return self.roughness or round(float(np.average(self.roughnesses, weights=self.lengths_m)), 6)

    def mean_cot(self, low_m: Floats, high_m: Floats) -> Floats:
        """Between two levels, and not below the toe, with the berms left out."""
        low_m = np.maximum(low_m, self.levels_m[0])
        high_m = np.maximum(high_m, low_m + 1e-3)
        return np.asarray(
            np.clip((self._run_to_m(high_m) - self._run_to_m(low_m)) / (high_m - low_m), 0.01, 15)
        )

    def mean_roughness(self, levels_m: Floats, run_ups_m: Floats) -> Floats | float:
        """By length, from a quarter of the smooth run-up below the water to half of it above.

        Armour under water counts only as far as it goes on just above it.
        """
        if self.roughness or len(set(self.roughnesses)) == 1:
            return self.roughness or self.roughnesses[0]
        levels_m, run_ups_m = np.maximum(levels_m, self.levels_m[0]), np.maximum(run_ups_m, 1e-3)
        low, water, near, high = (
            self._sums_to(levels_m + each * run_ups_m) for each in (-0.25, 0, _JUST_ABOVE, 0.5)
        )
        just_above = (near - water)[1] / (near - water)[0]
        below = np.maximum((water - low)[1], just_above * (water - low)[0])
        return np.asarray(np.minimum((below + (high - water)[1]) / (high - low)[0], 1))

    def _in_upper_half(self, values: Floats) -> float:
        """The median by height, of a value that each segment has."""
        middle_m = (self.levels_m[0] + self.levels_m[-1]) / 2
        order = np.argsort(values)
        heights_m = np.cumsum(np.diff(np.maximum(self.levels_m, middle_m))[order])
        return float(values[order][np.searchsorted(heights_m, heights_m[-1] / 2)])

    def _run_to_m(self, levels_m: Floats) -> Floats:
        within_m = np.interp(levels_m, self.levels_m, np.r_[0, np.cumsum(self.runs_m)])
        return np.asarray(within_m + self.top_cot * np.maximum(levels_m - self.levels_m[-1], 0))

    def _sums_to(self, levels_m: Floats) -> Floats:
        """Two rows: the length of face below each level, and that length times its roughness."""
        knots_m, sums = self._sums
        return np.array([np.interp(levels_m, knots_m, each) for each in sums])

    @cached_property
    def _sums(self) -> tuple[Floats, Floats]:
        far_m, top_m = 1e3, self.levels_m[-1]
        lows_m, highs_m = np.array(self.levels_m), np.r_[self.levels_m[1:], top_m + far_m]
        highs_m = np.maximum(highs_m, lows_m + _THINNEST_M)
        lengths_m = np.r_[self.lengths_m, far_m * np.hypot(1, self.top_cot)]
        knots_m = np.unique(np.r_[lows_m, highs_m])
        below_m = lengths_m * np.clip((knots_m[:, None] - lows_m) / (highs_m - lows_m), 0, 1)
        return knots_m, np.array([below_m.sum(axis=1), below_m @ np.r_[self.roughnesses, self.top_roughness]])
