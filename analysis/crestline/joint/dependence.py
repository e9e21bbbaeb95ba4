"""The two bounding assumptions about how levels and waves come together (Alcock 1984)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from crestline.arrays import Floats, Ints
from crestline.extremes.curve import RAREST_YEARS
from crestline.joint.margins import Margins
from crestline.joint.pairs import Pairs

Dependence = Literal["independent", "dependent"]

DEPENDENCE_NAMES: dict[Dependence, str] = {"independent": "Independent", "dependent": "Fully dependent"}
# In the logarithm of the probability of exceedance. A single row of classes can afford to be finer.
_CLASS_WIDTHS: dict[Dependence, float] = {"independent": 0.05, "dependent": 0.002}


@dataclass(frozen=True, eq=False)
class Events:
    """Every combination of a class of level and a class of wave height, and how often it comes."""

    levels_m: Floats
    heights_m: Floats
    per_year: Floats

    def ranked(self, responses: Floats) -> "Ranking":
        """Of a response that is given for each event."""
        order = np.argsort(-responses)
        return Ranking(np.log(np.cumsum(self.per_year[order]) - self.per_year[order] / 2), responses[order])


@dataclass(frozen=True, eq=False)
class Ranking:
    log_per_year: Floats
    responses: Floats

    def passed_once_in(self, periods_years: Floats | float) -> Floats:
        return np.asarray(np.interp(-np.log(periods_years), self.log_per_year, self.responses))


def events(margins: Margins, dependence: Dependence) -> Events:
    width = _CLASS_WIDTHS[dependence]
    count = int(np.log(margins.per_year * RAREST_YEARS) / width)
    above = np.exp(-width * np.arange(count))  # the probability of passing each class's lower edge
    within = -np.diff(above, append=0.0)
    intervals_years = 1 / (margins.per_year * (above - within / 2))
    levels_m, heights_m = margins.level_m(intervals_years), margins.height_m(intervals_years)
    if dependence == "dependent":
        return Events(levels_m, heights_m, margins.per_year * within)
    level, height = _triangle(count)
    # Combinations rarer than any that matter are lumped into the last of their row.
    shares = within[level] * np.where(level + height == count - 1, above[height], within[height])
    return Events(levels_m[level], heights_m[height], margins.per_year * shares)


def exceedance_curve(margins: Margins, dependence: Dependence, period_years: float) -> tuple[Floats, Floats]:
    """Levels and heights that are passed together once in the period."""
    everyday_years = 1 / margins.per_year
    if dependence == "dependent":
        level_years = np.array([everyday_years, period_years, period_years])
        return margins.level_m(level_years), margins.height_m(level_years[::-1])
    level_years = np.geomspace(everyday_years, period_years, 200)
    return margins.level_m(level_years), margins.height_m(period_years * everyday_years / level_years)


def joint_counts(pairs: Pairs, share: float) -> tuple[int, float, int]:
    """High waters with both values in their top share: as observed, if independent, and if dependent."""
    high, rough = (values > np.quantile(values, 1 - share) for values in (pairs.levels_m, pairs.heights_m))
    return int((high & rough).sum()), float(high.sum() * rough.mean()), int(min(high.sum(), rough.sum()))


def _triangle(count: int) -> tuple[Ints, Ints]:
    rows, columns = np.triu_indices(count)
    return rows, count - 1 - columns
