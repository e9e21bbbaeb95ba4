"""What the wall would have met in the record, hour by hour."""

from dataclasses import dataclass, replace

import numpy as np

from crestline.arrays import Floats
from crestline.joint.events import batches
from crestline.joint.hours import Catalogue
from crestline.overtopping.one_sea import OneSea
from crestline.overtopping.wall import Wall
from crestline.units import LITRES_PER_M3

_WORST_STORMS = 10


@dataclass(frozen=True, eq=False)
class Storm:
    """At its worst hour."""

    time: np.datetime64
    offshore_m: float
    direction_deg: float | None
    at_toe: OneSea


@dataclass(frozen=True, eq=False)
class History:
    discharges_l_s_m: Floats  # for each of the catalogue's hours
    worst: tuple[Storm, ...]


def history(storms: Catalogue, wall: Wall, crest_m: float) -> History:
    """With the levels as they were, so that it can be set beside what the site remembers."""
    hours = storms.hours
    states = replace(hours.states, levels_m=hours.recorded_m)
    log_q = np.concatenate(
        [
            wall.structure.log_discharge(wall.sea(states.at(each)), crest_m)
            for each in batches(len(hours.times))
        ]
    )
    rows = storms.rows[np.arange(len(storms.rows)), log_q[storms.rows].argmax(axis=1)]
    worst = []
    for row in rows[np.argsort(-log_q[rows], kind="stable")[:_WORST_STORMS]]:
        direction_deg = np.nan if states.directions_deg is None else states.directions_deg[row]
        worst.append(
            Storm(
                hours.times[row],
                float(states.heights_m[row]),
                None if np.isnan(direction_deg) else float(direction_deg),
                OneSea(wall.structure, wall.sea(states.at(np.array([row]))), crest_m),
            )
        )
    return History(LITRES_PER_M3 * np.exp(log_q), tuple(worst))
