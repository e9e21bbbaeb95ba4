"""The EurOtop (2018) formulas for a slope, with any berms and any storm wall."""

from dataclasses import KW_ONLY, dataclass

import numpy as np

from crestline.arrays import Floats, Mask
from crestline.overtopping import accuracy, eurotop
from crestline.overtopping.accuracy import Accuracy
from crestline.overtopping.eurotop import coefficient, ramp
from crestline.overtopping.face import Face, plain_face, surveyed_face
from crestline.overtopping.names import ARMOUR_ROUGHNESS, roughness_words
from crestline.overtopping.outline import Outline
from crestline.overtopping.single_waves import ON_ARMOUR, Weibull, by_steepness
from crestline.overtopping.structure import Berm, Structure, Untested
from crestline.overtopping.vertical import VerticalWall, beyond_impulsive_tests
from crestline.text import Text, Words, joined
from crestline.waves.periods import deep_length_m
from crestline.waves.toe import CALM_M, Sea

STEEP_COT, BATTERED_COT = 2.0, 1.0
_SHALLOW_FADED_COT, _BATTERED_FADED_COT = 1.5, 1.25
_SLOPING_COT = 1.5  # from which a storm wall earns its whole credit
_SHALLOW_XI = (5.0, 7.0)

_BETWEEN_FORMULAS = Untested(
    "eurotop-between-formulas", "ξ between 5 and 7", "ln q is interpolated between two formulas"
)
_SHALLOW_FORMULA_IN_DEEP_WATER = Untested(
    "eurotop-shallow-formula-in-deep-water",
    "ξ above 7 in deep water, though that formula is from very shallow foreshores",
)
_WIDE_BERM = Untested(
    "berm-wide", "a berm wider than a quarter of their length", "it earns no credit as a foreshore"
)


@dataclass(frozen=True)
class Slope(Structure):
    """With an outline, `cot` and `roughness` only sum it up: each sea state takes its own from the outline."""

    cot: float
    roughness: float = 1.0
    berm: Berm | None = None
    wall_factor: float = 1.0
    shallow_exponent: float = -0.92
    _: KW_ONLY
    outline: Outline | None = None
    wall_foot_m: float | None = None  # above which the face is a vertical wall

    def face(self, sea: Sea) -> Face:
        if self.outline:
            return surveyed_face(sea, self.outline, self.sigmas)
        return plain_face(sea, self.cot, self.roughness, self.berm, self.sigmas)

    def log_wave_discharge(self, sea: Sea, freeboards_m: Floats) -> Floats:
        return eurotop.log_wave_discharge(self, sea, freeboards_m)

    def out_of_range(self, sea: Sea, freeboards_m: Floats) -> dict[Untested, Mask]:
        return eurotop.out_of_range(self, sea, freeboards_m)

    def log_relative(self, sea: Sea, r: Floats) -> Floats:
        return self.log_with_roughness(sea, r, self.face(sea).roughness)

    def log_with_roughness(self, sea: Sea, r: Floats, roughness: Floats | float) -> Floats:
        """ln Q. That a battered wall on a foreshore overtops at least as a vertical one is our own rule."""
        log_q = self._log_as_slope(sea, r, roughness)
        if not np.any(upright := ramp(self.face(sea).cot, _BATTERED_FADED_COT, BATTERED_COT)):
            return log_q
        # A foreshore throws waves up a battered wall as up a vertical one, which no formula for slopes allows for.
        as_wall = VerticalWall(sigmas=self.sigmas).log_relative(sea, r)
        return eurotop.raised_to(log_q, as_wall, upright * eurotop.foreshore_weight(sea))

    def _log_as_slope(self, sea: Sea, r: Floats, roughness: Floats | float) -> Floats:
        """EurOtop (2018): the least of plunging, surging and steep, blended into very shallow foreshores.

        It is our own rule that a rough steep slope gives no more than a smooth one; that the blend is never below the
        ordinary formula, nor below what the lower waves of the same period at either end of it give; and that a berm
        earns no credit within it.
        """
        face = self.face(sea)
        cot, plunging_wall, surging_wall = self.with_storm_wall(face, r)
        r = r / eurotop.obliquity_factor(sea, 0.0033)
        # A storm wall's factors are for smooth slopes, and with a rough one's too they run far below CLASH.
        smooth_r, rough_r = r / surging_wall, r / np.minimum(surging_wall, roughness)
        plunging_r = r / (np.minimum(plunging_wall, roughness) * self.wall_factor)
        log_q = self._log_ordinary(plunging_r, rough_r, cot, face.xi * face.cot / cot, face.berm_factor)
        if np.any(face.cot < STEEP_COT):
            log_q = np.minimum(log_q, self._log_steep(smooth_r, np.minimum(face.cot, STEEP_COT)))
        if not np.any(gentle := ramp(face.cot, _SHALLOW_FADED_COT, STEEP_COT)):
            return log_q
        (low, high), shallow = _SHALLOW_XI, log_q
        for end in _SHALLOW_XI:
            lowered, xi = np.minimum(face.xi / end, 1) ** 2, np.maximum(face.xi, end)
            at_end = self._log_shallow(rough_r / lowered, xi)
            if end == low:
                ordinary = self._log_ordinary(plunging_r / lowered, rough_r / lowered, face.cot, xi, 1.0)
                at_end = eurotop.raised_to(ordinary, at_end, ramp(xi, low, high))
            shallow = np.maximum(shallow, 1.5 * np.log(lowered) + at_end)
        return eurotop.raised_to(log_q, shallow, gentle)

    def with_storm_wall(self, face: Face, r: Floats) -> tuple[Floats | float, Floats | float, Floats | float]:
        """The slope and γv for plunging waves (TAW 2002), and γv for surging ones (EurOtop's errata).

        The first two are for a wall half a wave high or more, with its foot within 1.2 Hm0 of the water, and drawn as
        1 in 1. Fading them out beyond is our own rule, and so is giving none on a face that is itself a wall.
        """
        if self.wall_foot_m is None:
            return face.cot, 1.0, 1.0
        foot = (self.wall_foot_m - face.sea.levels_m) / face.sea.heights_m
        height = np.clip(r - foot, 0, None)
        sloping = ramp(face.cot, BATTERED_COT, _SLOPING_COT)
        effect = ramp(height, 0, 0.5) * ramp(foot, 2, 1.2) * sloping
        wetted = np.minimum(height, np.maximum(face.run_up_m / face.sea.heights_m - foot, 0))
        steeper = effect * wetted / (np.maximum(1.5 + foot, 0.1) + wetted) * np.maximum(face.cot - 1, 0)
        return (
            face.cot - steeper,
            1 - 0.35 * effect,
            np.exp(-0.56 * sloping * np.minimum(height / np.maximum(r, CALM_M), 1)),
        )

    def _log_ordinary(
        self, plunging_r: Floats, surging_r: Floats, cot: Floats | float, xi: Floats, berm: Floats | float
    ) -> Floats:
        plunging = np.log(coefficient(0.023, 0.026, self.sigmas) * np.sqrt(cot) * berm * xi)
        plunging -= (coefficient(2.7, 2.5, self.sigmas) * plunging_r / (xi * berm)) ** 1.3
        return np.asarray(np.minimum(plunging, eurotop.log_surging(surging_r, self.sigmas)))

    def _log_shallow(self, r: Floats, xi: Floats) -> Floats:
        """TAW (2002), with ξ on the dike's own slope."""
        return np.asarray(np.log(10) * (self.shallow_exponent + 0.24 * self.sigmas) - r / (0.33 + 0.022 * xi))

    def _log_steep(self, r: Floats, cot: Floats) -> Floats:
        """EurOtop (2018), for smooth slopes steeper than 1 in 2."""
        a = (0.09 - 0.01 * (2 - cot) ** 2.1) * coefficient(1, 1.15, self.sigmas)
        b = np.minimum(2.35, 1.5 + 0.42 * (2 - cot) ** 1.5) * coefficient(1, 0.9, self.sigmas)
        return np.asarray(np.log(a) - (b * r) ** 1.3)

    @property
    def is_plain(self) -> bool:
        is_uneven = self.outline and (len(self.outline.runs_m) > 1 or self.outline.berm_factor)
        return not (self.berm or is_uneven or self.wall_foot_m is not None)

    @property
    def may_worsen_as_level_falls(self) -> bool:
        return not self.is_plain or self.cot < _BATTERED_FADED_COT

    def run_up_m(self, sea: Sea) -> Floats:
        return self.face(eurotop.tapered(sea)).run_up_m

    def volumes(self, sea: Sea, discharge_m3_s_m: float) -> Weibull:
        if np.mean(self.face(sea).roughness) <= ARMOUR_ROUGHNESS:
            return by_steepness(ON_ARMOUR, sea)
        return super().volumes(sea, discharge_m3_s_m)

    def beyond_own_tests(self, sea: Sea, r: Floats, log_q: Floats) -> dict[Untested, Mask]:
        face = self.face(eurotop.tapered(sea))
        on_armour = eurotop.underrated_on_armour(sea, log_q)
        found = {kind: rows & (face.roughness <= ARMOUR_ROUGHNESS) for kind, rows in on_armour.items()}
        found |= {
            kind: rows & (face.cot < BATTERED_COT) for kind, rows in beyond_impulsive_tests(sea, r).items()
        }
        is_gentle, (low, high) = np.asarray(face.cot >= STEEP_COT), _SHALLOW_XI
        widest_m = max((berm.width_m for berm, _ in face.berms), default=0.0)
        return found | {
            _BETWEEN_FORMULAS: is_gentle & (face.xi > low) & (face.xi <= high),
            _SHALLOW_FORMULA_IN_DEEP_WATER: is_gentle
            & (face.xi > high)
            & (eurotop.foreshore_weight(sea) < 1),
            _WIDE_BERM: widest_m > deep_length_m(sea.spectral_periods_s) / 4,
        }

    @property
    def description(self) -> Words:
        return Text("{} for a slope of {}.", eurotop.title(self.sigmas), self.features())

    def features(self, *others: Words) -> Words:
        """To follow "a slope of"."""
        berms = self.outline.berms if self.outline else filter(None, [self.berm])
        found: list[Words] = [
            roughness_words("eurotop", round(self.roughness, 3)),
            *(b.description for b in berms),
        ]
        if self.wall_factor < 1:
            found.append(f"γv = {self.wall_factor:g}")
        if self.wall_foot_m is not None:
            others = (*others, Text("a wall from {:M}", self.wall_foot_m))
        overall = " overall" if self.outline and len(self.outline.runs_m) > 1 else ""
        return Text("1 in {:.3g}{}, with {}", self.cot, overall, joined(", ", [*found, *others]))

    @property
    def accuracy(self) -> Accuracy:
        if self.roughness <= ARMOUR_ROUGHNESS:
            return accuracy.ARMOURED_SLOPE
        if not self.is_plain:
            return accuracy.UNEVEN_SLOPE
        return accuracy.STEEP_SLOPE if self.cot < STEEP_COT else accuracy.SMOOTH_SLOPE
