"""A sloping face as each sea state meets it: its mean slope, its roughness, its berms and the run-up on it."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from crestline.arrays import Floats, Ints
from crestline.overtopping.eurotop import breaker_parameter, coefficient, obliquity_factor, steepness
from crestline.overtopping.outline import Outline
from crestline.overtopping.structure import Berm
from crestline.waves.toe import Sea

_LEAST_BERM_FACTOR = 0.6
_ROUNDS = 5  # of the mean slope; each cuts its error several times over


@dataclass(frozen=True, eq=False)
class Face:
    sea: Sea
    cot: Floats | float
    roughness: Floats | float
    berms: tuple[
        tuple[Berm, Floats], ...
    ]  # each with its share of the run from a wave height below it to one above
    sigmas: float
    given_berm_factor: float | None = None

    @cached_property
    def xi(self) -> Floats:
        return breaker_parameter(self.sea, self.cot)

    @cached_property
    def berm_factor(self) -> Floats | float:
        return self._berm_factor(for_run_up=False)

    @cached_property
    def run_up_m(self) -> Floats:
        bermed_xi = self._berm_factor(for_run_up=True) * self.xi
        return np.asarray(self._run_up_scale_m * np.minimum(*_run_ups(bermed_xi, self.sigmas)))

    @cached_property
    def _run_up_scale_m(self) -> Floats:
        """Hm0 γf γβ, as they stand in the run-up (EurOtop 2018)."""
        roughness = self.roughness + (1 - self.roughness) * np.clip((self.xi - 1.8) / 8.2, 0, 1)
        return np.asarray(self.sea.heights_m * roughness * obliquity_factor(self.sea, 0.0022))

    def _berm_factor(self, for_run_up: bool) -> Floats | float:
        """γb, by EurOtop (2018). Those of several berms multiply."""
        if self.given_berm_factor or not self.berms:
            return self.given_berm_factor or 1.0
        factors = [self._of_one_berm(*each, for_run_up) for each in self.berms]
        return np.asarray(np.maximum(np.prod(factors, axis=0), _LEAST_BERM_FACTOR))

    def _of_one_berm(self, berm: Berm, share: Floats, for_run_up: bool) -> Floats:
        depths_m, xi = self.sea.levels_m - berm.level_m, self.xi
        # The run-up's γf falls as the height rises, fastest at ξ = 3.6, the last to plunge. γb has the rest.
        roughness = float(np.min(self.roughness, initial=1.0))
        per_xi = (1 - roughness) / 8.2 if for_run_up else 0.0
        power = 0.5 - 1.8 * per_xi / (roughness + 1.8 * per_xi)
        factor, is_wet = np.ones_like(depths_m), depths_m >= 0
        offsets = (depths_m / (2 * self.sea.heights_m))[is_wet]
        held = _held_berm_factor(offsets, *_turn(share[is_wet], power), power)
        factor[is_wet] = np.maximum(_plain_berm_factor(share[is_wet], offsets), held)
        above = -depths_m / self._run_up_scale_m
        rows = ~is_wet & (above < np.minimum(*_run_ups(xi, self.sigmas)))
        factor[rows] = _dry_berm_factor(share[rows], above[rows], xi[rows], self.sigmas, for_run_up)
        return factor


# A face does not depend on the crest, and would otherwise be most of the work while one is dragged.


@lru_cache(maxsize=4)
def plain_face(sea: Sea, cot: float, roughness: float, berm: Berm | None, sigmas: float) -> Face:
    berms = ((berm, berm.width_m / (berm.width_m + 2 * sea.heights_m * cot)),) if berm else ()
    return Face(sea, cot, roughness, berms, sigmas)


@lru_cache(maxsize=4)
def surveyed_face(sea: Sea, outline: Outline, sigmas: float) -> Face:
    """The mean slope is from 1.5 Hm0 below the water to the run-up above it (TAW 2002).

    That run-up is a smooth slope's with no berm, so that neither armour nor a berm can steepen the mean.
    """
    heights_m, per_cot = sea.heights_m, 1 / np.sqrt(steepness(sea))
    run_ups_m, cot = 1.5 * heights_m, np.full_like(heights_m, outline.overall_cot)
    is_fixed = outline.cot or len(outline.runs_m) == 1
    for _ in range(1 if is_fixed else _ROUNDS):
        cot = cot if is_fixed else outline.mean_cot(sea.levels_m - 1.5 * heights_m, sea.levels_m + run_ups_m)
        run_ups_m = heights_m * np.minimum(*_run_ups(per_cot / cot, sigmas))
    berms = []
    for berm in outline.berms:
        beside_m = 2 * heights_m * outline.mean_cot(berm.level_m - heights_m, berm.level_m + heights_m)
        berms.append((berm, berm.width_m / (berm.width_m + beside_m)))
    roughness = outline.mean_roughness(sea.levels_m, run_ups_m)
    return Face(sea, cot, roughness, tuple(berms), sigmas, outline.berm_factor)


def _run_ups(bermed_xi: Floats, sigmas: float) -> tuple[Floats, Floats]:
    """Ru2% over its scale, plunging and surging; the lesser holds (EurOtop 2018, and eq. 5.5 of its errata)."""
    limit = coefficient(4, 4.3, sigmas) - 1.5 / np.sqrt(np.maximum(bermed_xi, 0.5))
    return coefficient(1.65, 1.75, sigmas) * bermed_xi, coefficient(1, 1.07, sigmas) * limit


def _dry_berm_factor(share: Floats, above: Floats, xi: Floats, sigmas: float, for_run_up: bool) -> Floats:
    """A dry berm's reach is the run-up, which itself depends on the berm. `above` is over the run-up's scale.

    Plain iteration swings about the answer for a wide berm, so this takes secants.
    """
    # The run-up cannot fall by lengthening its own reach, and nor can the discharge while the run-up plunges.
    turn = None if for_run_up else _turn(share)

    def excess(factor: Floats, rows: Ints) -> Floats:
        plunging, surging = (above[rows] / each for each in _run_ups(factor * xi[rows], sigmas))
        found = _plain_berm_factor(share[rows], np.maximum(plunging, surging))
        if turn:
            found = np.maximum(found, _held_berm_factor(surging, turn[0][rows], turn[1][rows]))
        return np.asarray(factor - found)

    factor, gradient, rows = np.ones_like(xi), np.full_like(xi, 1.5), np.arange(len(xi))
    error = excess(factor, rows)
    for _ in range(12):
        is_open = np.abs(error) > 1e-9
        rows, before, gradient = rows[is_open], error[is_open], gradient[is_open]
        step = np.clip(factor[rows] - before / gradient, _LEAST_BERM_FACTOR, 1) - factor[rows]
        factor[rows] += step
        error = excess(factor[rows], rows)
        gradient = np.maximum(np.divide(error - before, step, out=gradient, where=step != 0), 1)
        if not len(rows):
            break
    return factor


def _plain_berm_factor(share: Floats, offset: Floats) -> Floats:
    """γb (EurOtop 2018). `offset` is the berm's distance from still water over its reach."""
    effect = 0.5 + 0.5 * np.cos(np.pi * np.minimum(offset, 1))
    return np.asarray(np.maximum(1 - effect * share, _LEAST_BERM_FACTOR))


def _held_berm_factor(offset: Floats, turn_offset: Floats, turn_factor: Floats, power: float = 0.5) -> Floats:
    """Our own floor to γb: from its turn, it falls no faster than this power of the reach grows.

    A higher wave feels more of a wide berm, and would otherwise gain more credit from it than it adds in height.
    """
    return np.asarray(turn_factor * np.minimum(offset / turn_offset, 1) ** power)


def _turn(share: Floats, power: float = 0.5) -> tuple[Floats, Floats]:
    """The offset below which γb would fall faster than that, and γb there."""
    x = np.linspace(3.1, 1.9, 400)  # pi times the offset
    share_peaking_at_x = 2 / (x * np.sin(x) / power + 1 + np.cos(x))
    offset = np.interp(-share, -np.minimum.accumulate(share_peaking_at_x), x) / np.pi
    return offset, _plain_berm_factor(share, offset)
