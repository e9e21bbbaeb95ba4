"""Of all the seas that give the design discharge, the likeliest."""

from dataclasses import dataclass, replace

import numpy as np

from crestline.arrays import Floats
from crestline.joint.events import States, batches
from crestline.overtopping.design import WallLoading
from crestline.overtopping.wall import Tides, Wall
from crestline.waves.toe import Sea


@dataclass(frozen=True)
class Combination:
    """As of the base year, and offshore. The wall holds its periods and its angle."""

    level_m: float
    height_m: float
    wall: Wall

    @property
    def states(self) -> States:
        return States(np.array([self.level_m]), np.array([self.height_m]))

    def worst_sea(self, crest_m: float) -> Sea:
        return self.wall.worst_sea(self.states, crest_m)

    def worst_drop_m(self, crest_m: float) -> float:
        """How far below high water its tide overtops most."""
        return float((self.wall.sea(self.states).levels_m - self.worst_sea(crest_m).levels_m)[0])


def likeliest(loading: WallLoading, crest_m: float, period_years: float) -> Combination:
    states, weights, log_q = loading.deciding(crest_m, period_years)
    wall, wanted = loading.wall.meeting(loading.events.states), loading.log_discharge(crest_m, period_years)
    if states.stretches is not None or loading.events.states.is_own is not None:
        return _of_many_kinds(wall, states, weights, crest_m, wanted)
    # The band of like discharges is wider where they change slowly with level, which is no sign of density.
    raised = Tides.of(wall, replace(states, levels_m=states.levels_m + 0.01)).log_discharge(crest_m)
    height_m, weights = _mode(states.heights_m, weights * np.clip(raised - log_q, 1e-4, 1))
    near_m = float(np.average(states.levels_m, weights=weights))
    levels_m = near_m + np.linspace(-0.5, 0.5, 201)
    log_q = np.maximum.accumulate(wall.log_discharge(levels_m, np.array(height_m), crest_m))
    is_level_idle = log_q[len(log_q) // 2] in (
        log_q[0],
        log_q[-1],
    )  # as on a dry toe, or where the ebb is worst
    if not is_level_idle and log_q[0] <= wanted <= log_q[-1]:
        return Combination(float(np.interp(wanted, log_q, levels_m)), height_m, wall)
    return _moved(Combination(near_m, height_m, wall), 0.0, crest_m, wanted)


def _of_many_kinds(wall: Wall, states: States, weights: Floats, crest_m: float, wanted: float) -> Combination:
    """The mean level, periods and angle about the commonest height, moved together until they give the discharge."""
    height_m, weights = _mode(states.heights_m, weights)
    level_m, count = float(np.average(states.levels_m, weights=weights)), len(weights)
    stretches = np.average(np.broadcast_to(wall.stretches_of(states), (2, count)), axis=1, weights=weights)
    offshore = replace(wall, approach=replace(wall.approach, toe_level_m=None))
    angle_deg = float(np.average(offshore.sea(states).angles_deg, weights=weights))
    approach = replace(wall.approach, angle_deg=angle_deg, bearing_deg=None)
    wall = replace(wall, approach=approach, stretches=(float(stretches[0]), float(stretches[1])))
    return _moved(Combination(level_m, height_m, wall), 0.5, crest_m, wanted)


def _moved(start: Combination, reach_m: float, crest_m: float, wanted: float) -> Combination:
    """As little as gives the discharge: the height, and with it the level by up to `reach_m`."""
    steps, wall = np.linspace(-1, 1, 161), start.wall
    levels_m, heights_m = start.level_m + reach_m * steps, start.height_m * np.exp(0.4 * steps)
    excesses = wall.log_discharge(levels_m, heights_m, crest_m) - wanted
    if not len(crossings := np.flatnonzero(excesses[:-1] * excesses[1:] < 0)):
        return start
    row = crossings[np.argmin(np.abs(steps[crossings]))]
    place = row + excesses[row] / (excesses[row] - excesses[row + 1])
    level_m, height_m = (
        float(np.interp(place, np.arange(len(steps)), each)) for each in (levels_m, heights_m)
    )
    return Combination(level_m, height_m, wall)


def _mode(heights_m: Floats, weights: Floats) -> tuple[float, Floats]:
    """The peak of a kernel density, and what each height adds to it."""
    width_m = max(float(np.sqrt(np.cov(heights_m, aweights=weights, ddof=0))) / 3, 1e-3)
    tried_m = np.r_[np.linspace(heights_m.min(), heights_m.max(), 400), heights_m[np.argmax(weights)]]

    def parts(at_m: Floats) -> Floats:
        return np.asarray(weights * np.exp(-(((at_m[..., None] - heights_m) / width_m) ** 2) / 2))

    densities = [parts(tried_m[rows]).sum(axis=1) for rows in batches(len(tried_m), len(heights_m))]
    best_m = tried_m[np.argmax(np.concatenate(densities))]
    return float(best_m), parts(best_m)
