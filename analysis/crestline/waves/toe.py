"""From the waves as given to the waves at the toe: transfer, shoaling, refraction and breaking."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from crestline.arrays import Floats, Ints
from crestline.text import Text, Words, joined
from crestline.waves.names import Breaking, PeriodKind
from crestline.waves.periods import MEAN_OVER_SIGNIFICANT, PEAK_OVER, PeriodRule, deep_length_m

CALM_M = 1e-4  # the formulas divide by the height and by the depth
_DEEP_M = 1e4
_MOST_OBLIQUE_DEG = 80.0  # Snell's law would take all the height from waves that run along the shore
_GODA_DEEP, _GODA_DEEP_SHOALING = 0.2, 0.918  # h / L0 beyond which nothing breaks, and Ks there
_LEAST_SHOALING = 0.912
_TABLED_DEPTHS_M = np.geomspace(0.5, 200, 256)


@dataclass(frozen=True, eq=False)
class Sea:
    """Still water levels, and the waves that reach the toe with each."""

    levels_m: Floats
    heights_m: Floats
    mean_periods_s: Floats
    spectral_periods_s: Floats  # Tm-1,0
    depths_m: Floats
    angles_deg: Floats  # from head-on
    unbroken_m: Floats

    @classmethod
    def typed(
        cls,
        level_m: float,
        height_m: float,
        period_s: float,
        kind: PeriodKind = "mean",
        toe_level_m: float | None = None,
        angle_deg: float = 0.0,
    ) -> Self:
        peak_s = period_s * PEAK_OVER[kind]
        depth_m = _DEEP_M if toe_level_m is None else max(level_m - toe_level_m, CALM_M)
        periods_s = peak_s / PEAK_OVER["mean"], peak_s / PEAK_OVER["spectral"]
        values = (level_m, height_m, *periods_s, depth_m, angle_deg, height_m)
        return cls(*(np.array([value], np.float64) for value in values))


@dataclass(frozen=True)
class Approach:
    """Without a toe level the water is deep, and only the transfer factor in `periods` acts."""

    periods: PeriodRule
    angle_deg: float = 0.0
    toe_level_m: float | None = None
    shoals: bool = False
    given_depth_m: float | None = None  # where the waves are given; None is deep water
    breaking: Breaking = "none"
    breaker_index: float = 0.5
    bed_slope: float = 0.02
    bearing_deg: float | None = (
        None  # that the wall faces; with it, a sea that has a direction has its own angle
    )

    def sea(
        self,
        levels_m: Floats,
        heights_m: Floats,
        stretches: Floats | tuple[float, float] = (1.0, 1.0),
        directions_deg: Floats | None = None,
    ) -> Sea:
        """`stretches` multiply the mean and the spectral period of each height."""
        given_m = np.maximum(heights_m, CALM_M)
        means_s, peaks_s = (
            stretches[0] * self.periods.mean_s(given_m),
            stretches[1] * self.periods.peak_s(given_m),
        )
        spectrals_s = stretches[1] * self.periods.spectral_s(given_m)
        heights_m = self.periods.factor * given_m
        depths_m, angles_deg = np.full_like(given_m, _DEEP_M), np.full_like(given_m, self.angle_deg)
        if directions_deg is not None and self.bearing_deg is not None:
            # A sea with no direction is taken to come head-on.
            angles_deg = np.nan_to_num(np.abs((directions_deg - self.bearing_deg + 180) % 360 - 180))
        unbroken_m = heights_m
        if self.toe_level_m is not None:
            depths_m = np.maximum(levels_m - self.toe_level_m, CALM_M)
            heights_m, angles_deg = self._at_depth(given_m, peaks_s, depths_m, angles_deg)
            if self.may_grow_as_level_falls:
                heights_m = self._never_falling_m(heights_m, given_m, peaks_s, depths_m)
            heights_m = np.where(depths_m > CALM_M, np.maximum(heights_m, CALM_M), CALM_M)
        return Sea(levels_m, heights_m, means_s, spectrals_s, depths_m, angles_deg, unbroken_m)

    @property
    def may_grow_as_level_falls(self) -> bool:
        """Whether shallower water can make the waves at the toe higher, or turn them more nearly head-on."""
        return self.toe_level_m is not None and (self.shoals or self.breaking == "goda")

    @property
    def description(self) -> Words:
        steps: list[Words] = [f"The transfer factor is {self.periods.factor:g}."]
        if self.bearing_deg is not None:
            steps.append(
                f"The wall faces {self.bearing_deg:g}°. Each fitted or observed storm meets it from its own direction, "
                f"and in any other case the waves come at {self.angle_deg:g}° from head-on."
            )
        elif self.angle_deg:
            steps.append(f"The waves come at {self.angle_deg:g}° from head-on.")
        if self.toe_level_m is not None:
            refracted = (
                "shoal and refract" if self.shoals or self.breaking == "goda" else "run without shoaling"
            )
            broken = {
                "none": "do not break",
                "depth": f"are limited to {self.breaker_index:g} of the depth",
                "goda": f"break by Goda's formula on a bed of 1 in {round(1 / self.bed_slope, 1):g}",
            }[self.breaking]
            steps.append(Text("The waves {} to a toe at {:M}, and {}.", refracted, self.toe_level_m, broken))
        return joined(" ", [*steps, self.periods.description])

    def _at_depth(
        self, given_m: Floats, peaks_s: Floats, depths_m: Floats, given_deg: Floats | None = None
    ) -> tuple[Floats, Floats]:
        """Heights and angles. Two rules are our own.

        Linear shoaling grows without limit, so waves that are not broken stop shoaling where the depth is down to
        their height in deep water: any real wave has broken by then. And waves that run into deeper water are given
        no credit for turning away from the wall.
        """
        given_deg = np.full_like(depths_m, self.angle_deg) if given_deg is None else given_deg
        heights_m, angles_deg = self.periods.factor * given_m, given_deg
        if self.may_grow_as_level_falls:
            periods_s = peaks_s / PEAK_OVER["mean"] / MEAN_OVER_SIGNIFICANT
            from_m = np.full_like(depths_m, self.given_depth_m or _DEEP_M)
            angles_deg, refraction = refracted(periods_s, from_m, depths_m, given_deg)
            angles_deg = np.minimum(angles_deg, given_deg)
            deep_m = heights_m * refraction / shoaling(periods_s, from_m)
            if self.breaking == "goda":
                least_m = _least_broken_m(
                    np.maximum(heights_m / _LEAST_SHOALING, deep_m), periods_s, depths_m
                )
                return goda_m(deep_m, periods_s, depths_m, self.bed_slope, least_m), angles_deg
            to_m = np.maximum(depths_m, deep_m) if self.breaking == "none" else depths_m
            heights_m = deep_m * shoaling(periods_s, to_m)
        if self.breaking == "depth":
            heights_m = np.minimum(heights_m, self.breaker_index * depths_m)
        return heights_m, angles_deg

    def _never_falling_m(
        self, heights_m: Floats, given_m: Floats, peaks_s: Floats, depths_m: Floats
    ) -> Floats:
        """Our own rule: a sea is as high at the toe as any lower one that follows the same rule of periods.

        Where measured periods climb fast, a longer wave may lose more by shoaling and refraction than it has gained
        in height. Only a steeper wave can outdo a higher one, so few need be tried.
        """
        lower_m, lower_s, highest = self._rivals
        if not len(lower_m):
            return heights_m
        below = np.searchsorted(lower_m, given_m) - 1
        rivals = highest[below, np.searchsorted(_TABLED_DEPTHS_M[:-1], depths_m)]
        is_steeper = (lower_m / lower_s**2)[rivals] > given_m / peaks_s**2
        rows = (below >= 0) & is_steeper & (peaks_s == self.periods.peak_s(given_m))
        rivals_m, _ = self._at_depth(lower_m[rivals[rows]], lower_s[rivals[rows]], depths_m[rows])
        heights_m[rows] = np.maximum(heights_m[rows], rivals_m)
        return heights_m

    @cached_property
    def _rivals(self) -> tuple[Floats, Floats, Ints]:
        """Heights, their peak periods, and which one up to each (rows) is highest at each tabled depth (columns)."""
        lower_m = self.periods.flattening_m()
        lower_s = self.periods.peak_s(lower_m)
        at_toe_m, _ = self._at_depth(
            *np.broadcast_arrays(lower_m[:, None], lower_s[:, None], _TABLED_DEPTHS_M)
        )
        leads = at_toe_m == np.maximum.accumulate(at_toe_m)
        return lower_m, lower_s, np.maximum.accumulate(leads * np.arange(len(lower_m))[:, None])


def shoaling(periods_s: Floats, depths_m: Floats) -> Floats:
    """Ks, from deep water, by linear theory (Airy 1845)."""
    kh = _relative_depth(periods_s, depths_m)
    tanh = np.tanh(kh)
    return np.asarray(1 / np.sqrt(tanh + kh * (1 - tanh**2)))


def wave_length_m(periods_s: Floats, depths_m: Floats) -> Floats:
    return np.asarray(2 * np.pi * depths_m / _relative_depth(periods_s, depths_m))


def refracted(
    periods_s: Floats, from_m: Floats, to_m: Floats, angle_deg: Floats | float
) -> tuple[Floats, Floats]:
    """The angle in degrees at the second depth, and Kr, by Snell's law on parallel contours (CERC 1984)."""
    if not np.any(angle_deg):
        return np.zeros_like(to_m), np.ones_like(to_m)
    first = np.radians(np.minimum(angle_deg, _MOST_OBLIQUE_DEG))
    slowing = np.tanh(_relative_depth(periods_s, to_m)) / np.tanh(_relative_depth(periods_s, from_m))
    second = np.arcsin(np.minimum(slowing * np.sin(first), np.sin(np.radians(_MOST_OBLIQUE_DEG))))
    return np.degrees(second), np.sqrt(np.cos(first) / np.cos(second))


def goda_m(
    deep_m: Floats, periods_s: Floats, depths_m: Floats, bed_slope: float, least_m: Floats | float = 0.0
) -> Floats:
    """H1/3 in the surf zone, shoaling included, from the equivalent height in deep water (Goda 1975).

    The depth does not limit it to less than `least_m`.
    """
    lengths_m, shoaled_m = deep_length_m(periods_s), shoaling(periods_s, depths_m) * deep_m
    steepness = deep_m / lengths_m
    at_shore = 0.028 * steepness**-0.38 * np.exp(20 * bed_slope**1.5)
    by_depth_m = at_shore * deep_m + 0.52 * np.exp(4.2 * bed_slope) * depths_m
    greatest_m = np.maximum(0.92, 0.32 * steepness**-0.29 * np.exp(2.4 * bed_slope)) * deep_m
    broken_m = np.minimum(np.minimum(np.maximum(by_depth_m, least_m), greatest_m), shoaled_m)
    return np.where(depths_m >= _GODA_DEEP * lengths_m, shoaled_m, broken_m)


def _least_broken_m(heights_m: Floats, periods_s: Floats, depths_m: Floats) -> Floats:
    """Our own rule: a sea is no lower than one as steep that is just too short for Goda's formula to break.

    It acts only on seas steeper than 0.1 on the significant period, where that formula drops as it sets in.
    """
    return np.asarray(_GODA_DEEP_SHOALING * heights_m * depths_m / (_GODA_DEEP * deep_length_m(periods_s)))


def _relative_depth(periods_s: Floats, depths_m: Floats) -> Floats:
    """kh from the dispersion relation: Eckart's (1952) approximation, and two of Newton's steps."""
    deep = 2 * np.pi * depths_m / deep_length_m(periods_s)
    kh = deep / np.sqrt(np.tanh(deep))
    for _ in range(2):
        tanh = np.tanh(kh)
        kh = kh - (kh * tanh - deep) / (tanh + kh * (1 - tanh**2))
    return np.asarray(kh)
