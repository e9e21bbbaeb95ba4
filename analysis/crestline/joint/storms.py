"""Storms beyond the record: real ones, rescaled to every rarity and set on other tides. The model is our own.

Each keeps the course of its surge, height, periods and direction, and its season. A copula says how the lesser of
its surge and waves follows the greater, and the adopted curves then set the margins of both levels and heights.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from crestline import progress, timebase
from crestline.arrays import Floats, Ints, Mask, Times
from crestline.extremes.curve import ReturnCurve
from crestline.extremes.pareto import fit_pareto
from crestline.joint.copulas import Copula, exceedances
from crestline.joint.events import Events
from crestline.joint.hours import STORM_REACH_H, Catalogue
from crestline.joint.margins import with_everyday
from crestline.running import running_maximum
from crestline.tide.prediction import STEP_H, Prediction

COUNT = 12_000
_RAREST_PER_YEAR = 1e-6
_RARITY_POWER = (
    0.3  # the draws in each tenfold of frequency go as this power of it, so rare storms get their share
)
_BLOCK_GROWTH = 1.5
_SEASON_DAYS = 15
_TIDES_TRIED = 16
_TIDE_REACH_H = 12
_SURGE_SHAPE_STD, _HEAVIEST_SURGE_SHAPE = 0.1, 0.2
_LEAST_SURGE_M = 0.05
_BATCHES = 24  # every hour of every storm at once would take over 100 MB
_TIDE_OFFSETS = np.arange(-STORM_REACH_H, STORM_REACH_H + 1) * round(1 / STEP_H)


@dataclass(frozen=True, eq=False)
class Site:
    """All but the dependence that the storms are made from."""

    storms: Catalogue
    prediction: Prediction
    levels: ReturnCurve
    heights: ReturnCurve
    gain: float  # high waves at high water over those at any state of the tide
    seed: int


def fitted_storms(site: Site, copula: Copula) -> Events:
    progress.report("Making storms beyond the record")
    storms, random = site.storms, np.random.default_rng(site.seed)
    hours, surges_m = storms.hours, storms.hours.surges_m
    usual_m = float(np.median(surges_m))
    own_surges_m, own_peaks_m = (
        np.round(surges_m[storms.rows].max(axis=1) - usual_m, 6),
        hours.peaks_m[storms.rows].max(axis=1),
    )
    shares = np.array([exceedances(own_surges_m), exceedances(own_peaks_m)])
    per_year, sources, rarities = _drawn(shares.min(axis=0), hours.years, random)
    starts, likelihoods = _tides(site, hours.times[storms.rows[sources, STORM_REACH_H]], random)
    per_year = per_year * likelihoods
    surge_years, wave_years = (
        _intervals_years(each, per_year) for each in _moved(shares[:, sources], rarities, copula)
    )

    gains_m = _surge_curve(own_surges_m, hours.years).at_intervals(surge_years) - own_surges_m[sources]
    peaks_m = np.maximum(_margin(site.heights, own_peaks_m, storms).at_intervals(wave_years), 0)
    growths = peaks_m / np.maximum(own_peaks_m[sources], 1e-3)
    batches = np.array_split(np.arange(COUNT), _BATCHES)
    predicted_m = hours.tide_scale * site.prediction.heights_m

    def tides_m(batch: Ints) -> Floats:
        return np.asarray(predicted_m[starts[batch, None] + _TIDE_OFFSETS])

    def raw_levels_m(batch: Ints) -> Floats:
        real = sources[batch]
        own_m = surges_m[storms.rows[real]]
        course = np.clip((own_m - usual_m) / np.maximum(own_surges_m[real, None], _LEAST_SURGE_M), 0, 1)
        found_m = own_m + gains_m[batch, None] * course + tides_m(batch)
        return np.asarray(np.where(storms.is_own[real], found_m, found_m[:, [STORM_REACH_H]]))

    margin = _margin(site.levels, hours.states.levels_m[storms.rows].max(axis=1), storms)
    moves = _moves_onto(
        margin, np.concatenate([raw_levels_m(each).max(axis=1) for each in batches]), per_year
    )
    amplitude_m = max(np.sqrt(2) * float(hours.tides_m.std()), 1e-3)
    own_by_the_tide = _by_the_tide(site.gain, hours.tides_m / amplitude_m)

    def telling(batch: Ints) -> tuple[Ints, Mask, Floats, Floats]:
        rows, levels_m = storms.rows[sources[batch]], raw_levels_m(batch)
        heights_m = hours.states.heights_m[rows] * growths[batch, None]
        heights_m *= _by_the_tide(site.gain, tides_m(batch) / amplitude_m) / own_by_the_tide[rows]
        levels_m += np.interp(levels_m, *moves)
        return _at_telling_hours(
            levels_m, heights_m, hours.states.stretches, rows, storms.is_own[sources[batch]]
        )

    rows, is_own, levels_m, heights_m = map(np.concatenate, zip(*map(telling, batches), strict=True))
    states = hours.states.as_storms(rows, is_own, hours.step_h)
    states = replace(states, levels_m=levels_m.ravel(), heights_m=heights_m.ravel(), is_rescaled=True)
    return Events(states, per_year, sources=sources)


def _drawn(rarities: Floats, years: float, random: np.random.Generator) -> tuple[Floats, Ints, Floats]:
    """The frequency that each new storm stands for, the real one that it is made from, and its own rarity.

    It is made from a real storm of about its own rank, so that swell and wind sea, or hurricane and gale, keep their
    places. The greatest few dozen are alike but for their size, and serve for all that lie beyond them.
    """
    count, order = len(rarities), np.argsort(rarities, kind="stable")
    edges = np.linspace(_RAREST_PER_YEAR**_RARITY_POWER, (count / years) ** _RARITY_POWER, COUNT + 1) ** (
        1 / _RARITY_POWER
    )
    ranks = years * (edges[1:] + edges[:-1]) / 2
    greatest = min(_greatest_count(years), count)
    blocks = np.unique(
        np.r_[0, np.minimum(np.rint(greatest * _BLOCK_GROWTH ** np.arange(30)), count)]
    ).astype(np.int64)
    block = np.searchsorted(blocks, ranks, "right") - 1
    # Each takes its turn, in an order that is shuffled once, so that none is favoured by chance.
    turns = np.concatenate([start + random.permutation(end - start) for start, end in pairwise(blocks)])
    sources = order[turns[blocks[block] + np.arange(COUNT) % np.diff(blocks)[block]]]
    known_ranks = np.r_[0, np.arange(greatest - 1, count) + 0.5]
    return np.diff(edges), sources, np.interp(ranks, known_ranks, np.r_[0, rarities[order][greatest - 1 :]])


def _greatest_count(years: float) -> int:
    return int(np.clip(10 + 4 * np.sqrt(years), 12, 40))


def _moved(shares: Floats, rarities: Floats, copula: Copula) -> Floats:
    """The rarer of surge and waves goes to the new rarity, and the other keeps its place given the rarer one."""
    leading, other = shares.min(axis=0), shares.max(axis=0)
    wanted = copula.log_below_given(other, leading) - copula.log_below_given(leading, leading)
    wanted += copula.log_below_given(rarities, rarities)
    low, high = np.log(rarities), np.full(len(rarities), -1e-9)
    for _ in range(26):
        middle = (low + high) / 2
        is_too_rare = copula.log_below_given(np.exp(middle), rarities) > wanted
        low, high = np.where(is_too_rare, middle, low), np.where(is_too_rare, high, middle)
    return np.where(shares == leading, rarities, np.exp(high))


def _intervals_years(shares: Floats, per_year: Floats) -> Floats:
    """Between storms that are as rare as each or rarer."""
    order, intervals_years = np.argsort(shares, kind="stable"), np.empty(len(shares))
    intervals_years[order] = 1 / (np.cumsum(per_year[order]) - per_year[order] / 2)
    return intervals_years


def _tides(site: Site, times: Times, random: np.random.Generator) -> tuple[Ints, Floats]:
    """Where each storm peaks in the prediction, in any year at its season; and how much less likely that is than drawn.

    High tides matter most, so they are drawn oftener and count for less.
    """
    heights_m, per_day = site.storms.hours.tide_scale * site.prediction.heights_m, round(24 / STEP_H)
    days = timebase.decimal_years(times)[:, None] % 1 * 365.25
    shape = (len(times), _TIDES_TRIED)
    days = days + 365.25 * random.integers(round(site.prediction.years), size=shape)
    starts = np.rint(per_day * (days + random.uniform(-_SEASON_DAYS, _SEASON_DAYS, shape))).astype(np.int64)
    margin = round(STORM_REACH_H / STEP_H)
    starts = margin + (starts - margin) % (len(heights_m) - 2 * margin)
    highest_m = running_maximum(heights_m, round(_TIDE_REACH_H / STEP_H))
    chances = 1 + 8 * np.linspace(0, 1, _TIDES_TRIED) ** 4
    chances /= chances.sum()
    places = random.choice(_TIDES_TRIED, len(times), p=chances)
    # To the micrometre, so that rounding cannot change the order.
    ranked = np.take_along_axis(starts, np.argsort(highest_m[starts].round(6), axis=1, kind="stable"), 1)
    return ranked[np.arange(len(times)), places], 1 / (_TIDES_TRIED * chances[places])


def _by_the_tide(gain: float, amplitudes: Floats) -> Floats:
    """A buoy behind banks, or in a tidal stream, sees higher waves at high water."""
    return np.asarray(1 + np.clip(gain - 1, -0.3, 0.3) * np.clip(amplitudes, -1.5, 1.5))


def _surge_curve(peaks_m: Floats, years: float) -> ReturnCurve:
    """As observed, with a Pareto tail. Only the balance of surge and tide comes from this, not the levels."""
    falling_m, count = np.sort(peaks_m)[::-1], min(2 * _greatest_count(years), len(peaks_m) // 2)
    excesses_m = np.maximum(falling_m[:count], falling_m[count] + 1e-4)
    tail = fit_pareto(excesses_m, float(falling_m[count]), 1.0, _SURGE_SHAPE_STD).distribution
    growths = np.geomspace(1.05, 1e8, 80)
    rare_m = tail._replace(shape=min(float(tail.shape), _HEAVIEST_SURGE_SHAPE)).level_m(np.log(growths))
    common_years = years / (np.arange(len(peaks_m), count, -1) - 0.5)
    return ReturnCurve(
        np.r_[common_years, years / count * growths], np.r_[falling_m[: count - 1 : -1], rare_m]
    )


def _margin(adopted: ReturnCurve, peaks_m: Floats, storms: Catalogue) -> ReturnCurve:
    return with_everyday(adopted, peaks_m, np.full(len(peaks_m), 1 / storms.per_year), storms.per_year)


def _moves_onto(margin: ReturnCurve, peaks_m: Floats, per_year: Floats) -> tuple[Floats, Floats]:
    """Levels, and the move that brings the storms' peaks of each level onto the margin."""
    order = np.argsort(peaks_m)
    intervals_years = np.geomspace(2 / per_year.sum(), 0.01 / _RAREST_PER_YEAR, 40)
    own_m = np.interp(
        np.log(intervals_years), np.log(_intervals_years(-peaks_m, per_year)[order]), peaks_m[order]
    )
    return own_m, margin.at_intervals(intervals_years) - own_m


def _at_telling_hours(
    levels_m: Floats, heights_m: Floats, stretches: Floats | None, rows: Ints, is_own: Mask
) -> tuple[Ints, Mask, Floats, Floats]:
    """The rows, whether each is the storm's own, the levels and the heights."""
    kept = _telling_hours(levels_m, heights_m, stretches, rows, is_own)
    is_own = np.take_along_axis(is_own, kept, 1)
    kept = np.where(is_own, kept, kept[:, :1])  # a storm of a few hours is padded with its first
    levels_m, heights_m = (np.take_along_axis(each, kept, 1) for each in (levels_m, heights_m))
    return np.take_along_axis(rows, kept, 1), is_own, levels_m, heights_m


def _telling_hours(
    levels_m: Floats, heights_m: Floats, stretches: Floats | None, rows: Ints, is_own: Mask
) -> Ints:
    """Those of each storm that could be the worst at some wall: from a sheltered one, that feels only the level, to
    an exposed one, that feels only the height or the length of the waves.
    """
    longer = heights_m if stretches is None else heights_m * ((stretches[0][rows] + stretches[1][rows]) / 2)
    lengths = np.sqrt(heights_m) * (1 if stretches is None else stretches[1][rows])
    scores = (
        (levels_m, 2),
        (levels_m + 0.4 * longer, 3),
        (levels_m + 1.5 * longer, 3),
        (levels_m + 2 * lengths, 2),
        (levels_m + 10 * heights_m, 3),
        (levels_m + 10 * longer, 4),
        (3 * longer - levels_m, 2),
        (longer, 3),
    )
    is_taken, kept, storm = ~is_own, [], np.arange(len(rows))
    for score, count in scores:
        left = np.where(is_taken, -np.inf, score.round(6))
        for _ in range(count):
            # A storm of a few hours runs out of them, and takes one that is not its own.
            best = np.where(is_taken.all(axis=1), np.argmin(is_own, axis=1), left.argmax(axis=1))
            is_taken[storm, best], left[storm, best] = True, -np.inf
            kept.append(best)
    return np.column_stack(kept)
