"""Combinations of level and wave height with their frequencies, under each assumption about dependence."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from crestline.arrays import Floats, Ints, Mask
from crestline.joint import grid
from crestline.joint.grid import GRID, JointProbabilities
from crestline.joint.margins import Margins
from crestline.waves.spread import SHARES, Spread, typed_stretches

_DIAGONAL = grid.classes(0.005)  # a single row of classes can afford to be finer
_COARSE = grid.classes(2 * grid.CLASS_WIDTH)  # the spread of periods smooths what these would make rough
_NEAR = 0.15  # the deviation, in ln(rate), of the states that decide a response
_ACROSS_A_CLASS = (np.arange(8) - 3.5) / 8
_STATES_AT_ONCE = 32_000  # a formula makes dozens of arrays of this length


@dataclass(frozen=True, eq=False)
class States:
    """Several assumptions may share these, and with them the work of finding and sorting a response."""

    levels_m: Floats
    heights_m: Floats
    stretches: Floats | None = (
        None  # the mean and the spectral period (rows) over those that go with the height
    )
    directions_deg: Floats | None = None
    # Where the states are the hours of storms: a row for each storm, of whether each state is its own or only padding,
    # and the time that one of its own stands for. Otherwise each is a high water.
    is_own: Mask | None = None
    step_h: float = 0.0
    stretches_are_typed: bool = False  # and so hold about a typed steepness too
    # Storms borrow from these rows of the record's, rather than each holding a copy: their stretches and directions,
    # and unless they were rescaled, their levels and heights. Read them through `at` or `in_batches`.
    borrowed_rows: Ints | None = None
    is_rescaled: bool = False

    def at(self, rows: Ints) -> Self:
        """Each on its own, and no longer as part of a storm."""
        theirs = rows if self.borrowed_rows is None else self.borrowed_rows[rows]
        rows = rows if self.is_rescaled else theirs
        return replace(
            self,
            levels_m=self.levels_m[rows],
            heights_m=self.heights_m[rows],
            stretches=None if self.stretches is None else self.stretches[:, theirs],
            directions_deg=None if self.directions_deg is None else self.directions_deg[theirs],
            is_own=None,
            borrowed_rows=None,
        )

    def as_storms(self, rows: Ints, is_own: Mask, step_h: float) -> Self:
        """From the record's hours. Both arrays have a row for each storm."""
        return replace(self, is_own=is_own, step_h=step_h, borrowed_rows=rows.ravel().astype(np.int32))

    def in_batches(self) -> Iterator[tuple[Ints, Self]]:
        """A few storms at a time, by number, with the states of all their hours."""
        assert self.is_own is not None
        count, hours = self.is_own.shape
        for storms in batches(count, hours):
            yield storms, self.at(np.arange(hours * storms[0], hours * (storms[-1] + 1)))


@dataclass(frozen=True, eq=False)
class Events:
    """One for each state, or for each storm."""

    states: States
    per_year: Floats
    class_width: float = 0.0
    reach_years: float = np.inf
    sources: Ints | None = None  # the real storm that each was made from

    def ranked(self, responses: Floats, order: Ints | None = None) -> "Ranking":
        """Of a response that is given for each event. `order` sorts it from the greatest down."""
        order = np.argsort(-responses) if order is None else order
        per_year = self.per_year[order]
        return Ranking(self, order, np.cumsum(per_year) - per_year / 2, responses[order])


@dataclass(frozen=True, eq=False)
class Ranking:
    events: Events
    order: Ints
    passed_per_year: Floats
    responses: Floats

    def passed_once_in(self, periods_years: Floats | float) -> Floats:
        """NaN beyond the reach of a count.

        A response that follows one variable alone moves in steps of a class, so it is averaged across one.
        """
        periods_years = np.asarray(periods_years)
        rates = np.exp(self.events.class_width * _ACROSS_A_CLASS) / periods_years[..., None]
        values = np.interp(rates, self.passed_per_year, self.responses).mean(axis=-1)
        return np.where(periods_years <= self.events.reach_years, values, np.nan)

    def rate_above_per_year(self, response: float) -> float:
        return float(np.interp(-response, -self.responses, self.passed_per_year, left=0.0))

    def deciding(self, period_years: float) -> tuple[Ints, Floats]:
        """The states whose response is close to this period's, and the share that each has in fixing it."""
        per_year = self.events.per_year[self.order]
        distances = np.log(np.maximum(self.passed_per_year * period_years, 1e-9)) ** 2 / _NEAR**2
        # From the nearest: where responses tie, as under a level and waves that never vary, none need be close.
        distances -= distances[per_year > 0].min()
        rows = np.flatnonzero((distances < 4**2) & (per_year > 0))
        weights = per_year[rows] / self.passed_per_year[rows] * np.exp(-distances[rows] / 2)
        return self.order[rows], weights / weights.sum()


def batches(count: int, states_each: int = 1) -> list[Ints]:
    """Row numbers, divided so that a formula meets no more states at once than is light on memory."""
    return np.array_split(np.arange(count), 1 + count * states_each // _STATES_AT_ONCE)


def grid_states(margins: Margins, spread: Spread | None = None) -> States:
    years = margins.intervals_years((_COARSE if spread else GRID).middles)
    states = States(
        np.repeat(margins.level_m(years), len(years)), np.tile(margins.height_m(years), len(years))
    )
    return _in_each_class(states, spread)


def on_grid(states: States, probabilities: JointProbabilities, per_year: float) -> Events:
    if states.stretches is None:
        return Events(states, per_year * probabilities.cells.ravel(), grid.CLASS_WIDTH)
    pairs = np.arange(0, len(GRID.above), 2)
    cells = np.add.reduceat(np.add.reduceat(probabilities.cells, pairs), pairs, axis=1)
    return Events(states, per_year * np.outer(SHARES, cells).ravel(), 2 * grid.CLASS_WIDTH)


def dependent(margins: Margins, spread: Spread | None = None) -> Events:
    years = margins.intervals_years(_DIAGONAL.middles)
    states = _in_each_class(States(margins.level_m(years), margins.height_m(years)), spread)
    return Events(states, margins.per_year * np.outer(SHARES if spread else 1.0, _DIAGONAL.within).ravel())


def with_typed_spread(storms: Events, variation: float) -> Events:
    """In place of their own periods. The multiples of the golden ratio spread evenly over every rarity."""
    assert storms.states.is_own is not None
    count, hours = storms.states.is_own.shape
    stretches = np.repeat(typed_stretches(variation, (np.arange(1, count + 1) * (1 + 5**0.5) / 2) % 1), hours)
    states = replace(storms.states.at(np.arange(count * hours)), is_own=storms.states.is_own)
    return replace(
        storms, states=replace(states, stretches=np.array([stretches] * 2), stretches_are_typed=True)
    )


def _in_each_class(states: States, spread: Spread | None) -> States:
    if spread is None:
        return states
    levels_m, heights_m = (np.tile(each, len(SHARES)) for each in (states.levels_m, states.heights_m))
    stretches = np.repeat(spread.stretches, len(states.levels_m), axis=1)
    return States(levels_m, heights_m, stretches, stretches_are_typed=spread.is_typed)
