"""Crestline's own formula for armoured faces, fitted to CLASH by tests/benchmarks/clash.py."""

from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from crestline.arrays import Floats, Mask
from crestline.overtopping import accuracy, eurotop
from crestline.overtopping.accuracy import Accuracy
from crestline.overtopping.mound import crest_words
from crestline.overtopping.names import ARMOUR_ROUGHNESS
from crestline.overtopping.single_waves import Weibull
from crestline.overtopping.slope import Slope
from crestline.overtopping.structure import Reading, Structure, Untested, relative_freeboards
from crestline.text import Text, Words
from crestline.waves.toe import Sea

_USUAL_STEEPNESS, _USUAL_ROUGHNESS, _USUAL_COT = 0.03, 0.45, 2.0
_TESTED_COT, _TESTED_R, _FLATTEST_WAVES = (1.0, 4.5), (0.4, 2.6), 0.008
_WIDEST_CREST = 6.0  # in wave heights; wider ones earn no more credit
DEVIATION = 1.55  # of ln q about the tests
_AT_NO_FREEBOARD = 0.09  # EurOtop's Q

_HIGH_FREEBOARD = Untested(
    "calibrated-freeboard-high",
    f"a freeboard above the {_TESTED_R[1]} Hm0 of the tests",
    reading=Reading("Rc/Hm0", f"to {_TESTED_R[1]}", relative_freeboards),
)
_LOW_FREEBOARD = Untested(
    "calibrated-freeboard-low",
    f"a freeboard below the {_TESTED_R[0]} Hm0 of the tests",
    reading=Reading("Rc/Hm0", f"from {_TESTED_R[0]}", relative_freeboards),
)
_LOW_STEEPNESS = Untested(
    "calibrated-steepness-low",
    f"a steepness below the {_FLATTEST_WAVES} of the tests",
    reading=Reading("steepness", f"from {_FLATTEST_WAVES}", lambda sea, _: eurotop.steepness(sea)),
)


class Coefficients(NamedTuple):
    log_scale: float = -3.744
    freeboard: float = 2.940
    crest_width: float = 0.629
    armour_crest: float = 0.280
    per_degree: float = 0.00752
    roughness: float = 0.361
    steepness: float = 0.350
    slope: float = 1.696


class Terms(NamedTuple):
    """Lengths are over Hm0."""

    freeboard: Floats
    armour_freeboard: Floats
    crest_width: Floats
    steepness: Floats
    angle_deg: Floats
    roughness: Floats | float
    cot: Floats | float
    berm_factor: Floats | float


def log_on_armour(terms: Terms, fitted: Coefficients) -> Floats:
    """ln Q. Below the freeboards that were tested it rises to EurOtop's value for none."""
    r = np.maximum(terms.freeboard + fitted.armour_crest * (terms.armour_freeboard - terms.freeboard), 0)
    reach = (terms.roughness / _USUAL_ROUGHNESS) ** fitted.roughness * (
        1 - fitted.per_degree * terms.angle_deg
    )
    reach = reach * (_USUAL_STEEPNESS / terms.steepness) ** fitted.steepness
    log_q = fitted.log_scale - (fitted.freeboard * r + fitted.crest_width * terms.crest_width) / reach
    log_q += 2 * np.log(terms.berm_factor) - fitted.slope * np.log(
        np.clip(terms.cot, *_TESTED_COT) / _USUAL_COT
    )
    return np.asarray(
        log_q + eurotop.ramp(r, _TESTED_R[0], 0) * (np.log(_AT_NO_FREEBOARD) - fitted.log_scale)
    )


@dataclass(frozen=True)
class Calibrated(Structure):
    """Never more than the same face gives when smooth, and it comes to that as the roughness goes from 0.6 to 1."""

    slope: Slope
    crest_width_m: float = 0.0
    fitted: Coefficients = Coefficients()  # noqa: RUF009

    def with_sigmas(self, sigmas: float) -> Self:
        return replace(self, slope=self.slope.with_sigmas(sigmas), sigmas=sigmas)

    def terms(self, sea: Sea, r: Floats) -> Terms:
        face, armour_m = self.slope.face(sea), self.slope.wall_foot_m
        return Terms(
            r,
            r if armour_m is None else (armour_m - sea.levels_m) / sea.heights_m,
            np.minimum(self.crest_width_m / sea.heights_m, _WIDEST_CREST),
            eurotop.steepness(sea),
            np.minimum(sea.angles_deg, 60),
            np.minimum(face.roughness, ARMOUR_ROUGHNESS),
            face.cot,
            face.berm_factor,
        )

    def log_wave_discharge(self, sea: Sea, freeboards_m: Floats) -> Floats:
        return eurotop.log_wave_discharge(self, sea, freeboards_m)

    def log_relative(self, sea: Sea, r: Floats) -> Floats:
        smooth = self.slope.log_with_roughness(sea, r, 1.0)
        armoured = log_on_armour(self.terms(sea, r), self.fitted) + DEVIATION * self.sigmas
        return np.asarray(smooth + self.armoured_share(sea) * np.minimum(armoured - smooth, 0))

    def out_of_range(self, sea: Sea, freeboards_m: Floats) -> dict[Untested, Mask]:
        return eurotop.out_of_range(self, sea, freeboards_m)

    def beyond_own_tests(self, sea: Sea, r: Floats, log_q: Floats) -> dict[Untested, Mask]:
        is_armoured = self.armoured_share(sea) > 0.5
        if not is_armoured.any():
            return self.slope.beyond_own_tests(sea, r, log_q)
        return {
            _HIGH_FREEBOARD: is_armoured & (r > _TESTED_R[1]),
            _LOW_FREEBOARD: is_armoured & (r < _TESTED_R[0]),
            _LOW_STEEPNESS: is_armoured & (eurotop.steepness(sea) < _FLATTEST_WAVES),
        }

    def run_up_m(self, sea: Sea) -> Floats:
        return self.slope.run_up_m(sea)

    def volumes(self, sea: Sea, discharge_m3_s_m: float) -> Weibull:
        return self.slope.volumes(sea, discharge_m3_s_m)

    @property
    def may_worsen_as_level_falls(self) -> bool:
        return self.slope.may_worsen_as_level_falls

    @property
    def description(self) -> Words:
        title = f"Crestline's calibrated {'design' if self.sigmas else 'mean'} value"
        return Text(
            "{} for a slope of {}.", title, self.slope.features(*crest_words(self.crest_width_m, None))
        )

    @property
    def accuracy(self) -> Accuracy:
        if self.slope.roughness > 0.9:
            return self.slope.accuracy
        if self.slope.roughness > ARMOUR_ROUGHNESS:
            return accuracy.CALIBRATED_PART_ROUGH
        return accuracy.CALIBRATED_MOUND if self.slope.wall_foot_m is None else accuracy.CALIBRATED_CROWNED

    def armoured_share(self, sea: Sea) -> Floats:
        return eurotop.ramp(self.slope.face(sea).roughness, 1, ARMOUR_ROUGHNESS)
