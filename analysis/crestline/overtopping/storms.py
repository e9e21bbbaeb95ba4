"""Many storms at one wall: the few hours of each that could overtop most, and then the worst of those."""

from dataclasses import dataclass, replace
from functools import lru_cache
from weakref import ref

import numpy as np

from crestline.arrays import Floats, Ints, Mask
from crestline.joint.events import States
from crestline.overtopping.structure import Structure
from crestline.overtopping.wall import Climate, Wall
from crestline.waves.toe import Sea

_WORST_HOURS = 3  # and the highest level, which is the worst once the crest is drowned
_RISE_STEP_M = 0.5  # within which the same hours serve
_HIGHEST_REACH = 5.0  # of a crest, in wave heights; spray from a vertical wall would put it anywhere


@dataclass(frozen=True, eq=False)
class StormHours:
    structure: Structure
    high_waters: Sea
    rows: Ints  # of the states; a row for each storm

    @classmethod
    def of(cls, wall: Wall, states: States) -> "StormHours":
        rise_m = _RISE_STEP_M * round(wall.climate.rise_m / _RISE_STEP_M)
        climate = Climate(rise_m, wall.climate.wave_factor)
        rows = _telling_rows(replace(wall, climate=climate, stretches=(1.0, 1.0)), ref(states))
        return cls(wall.structure, wall.sea(states.at(rows.ravel())), rows)

    def log_discharge(self, crest_m: float) -> Floats:
        return self.highest(self.structure.log_discharge(self.high_waters, crest_m))

    def highest(self, responses: Floats) -> Floats:
        """Of each storm."""
        return np.asarray(np.maximum.reduce(responses.reshape(self.rows.shape).T))

    def worst_rows(self, crest_m: float) -> Ints:
        log_q = self.structure.log_discharge(self.high_waters, crest_m).reshape(self.rows.shape)
        return np.asarray(self.rows[np.arange(len(self.rows)), log_q.argmax(axis=1)])


@lru_cache(maxsize=16)
def _telling_rows(wall: Wall, held: ref[States]) -> Ints:
    """The states are held weakly, or those that were tried once would stay in memory with their rows."""
    states = held()
    assert states
    assert states.is_own is not None
    hours, found = states.is_own.shape[1], []
    for storms, batch in states.in_batches():
        columns = _telling_columns(wall, wall.sea(batch), states.is_own[storms])
        found.append(columns + hours * storms[:, None])
    return np.concatenate(found)


def _telling_columns(wall: Wall, sea: Sea, is_own: Mask) -> Ints:
    """Which hour is worst hardly depends on the crest, so each storm is tried on one that it just overtops."""
    shape = is_own.shape
    reaches_m = np.minimum(wall.structure.run_up_m(sea), _HIGHEST_REACH * sea.heights_m)
    crests_m = np.repeat((sea.levels_m + reaches_m).reshape(shape).max(axis=1), shape[1])
    log_q = wall.structure.log_wave_discharge(sea, crests_m - sea.levels_m).reshape(shape)
    scores = np.where(is_own, log_q.round(6), -np.inf)
    columns, storms = [sea.levels_m.reshape(shape).round(6).argmax(axis=1)], np.arange(shape[0])
    for _ in range(_WORST_HOURS):
        scores[storms, columns[-1]] = -np.inf
        columns.append(scores.argmax(axis=1))
    return np.column_stack(columns)
