"""Floods that the gauge missed, as censored data (Stedinger and Cohn 1986)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from crestline import timebase
from crestline.arrays import Floats, Ints, Mask, argmax_by_group
from crestline.errors import AnalysisError
from crestline.extremes.curve import interval_of_probability
from crestline.extremes.likelihood import Likelihood, Model, Predictor
from crestline.extremes.maxima import AnnualMaxima
from crestline.extremes.peaks import TIE_M, storm_peaks
from crestline.records.series import Series
from crestline.text import Text
from crestline.units import counted

_SAME_FLOOD_M = 0.1  # a flood mark this little above the gauge's highest is the storm that the gauge saw
_INCREDIBLE = 0.001


@dataclass(frozen=True)
class Floods:
    """What the user knows, on the study's datum and with the sea as it stood at the time."""

    listed: tuple[tuple[int, float], ...]  # of year and level
    since_year: int
    above_m: float  # no higher flood since that year would have gone unrecorded


@dataclass(frozen=True, eq=False)
class Gauged:
    """What the gauge says of each of its years, with the mean sea level of the base year."""

    years: Ints
    shares: Floats  # of each year that the fit has from the gauge
    highest_m: Floats
    series: Series | None = None
    straddles: bool = False  # its years do not start in January

    @classmethod
    def of_series(cls, series: Series) -> "Gauged":
        every, coverage = series.coverage()
        blocks = series.block_years(1)
        rows = argmax_by_group(series.values_m, blocks)
        shares = np.minimum(coverage[blocks[rows] - every[0]], 1)
        return cls(blocks[rows], shares, series.values_m[rows], series)

    @classmethod
    def of_maxima(cls, annual: AnnualMaxima, series: Series | None, first_month: int) -> "Gauged":
        """A year that is left out for want of data counts as history, with whatever the series saw of it."""
        if series is None:
            return cls(annual.years, np.ones(len(annual.years)), annual.values_m, None, first_month > 1)
        blocks = series.block_years(first_month)
        rows = argmax_by_group(series.values_m, blocks)
        shares = np.isin(blocks[rows], annual.years).astype(np.float64)
        return cls(blocks[rows], shares, series.values_m[rows], series, first_month > 1)

    def saw(self, year: int, level_m: float) -> bool:
        is_fitted = self.shares > 0
        is_its_own = is_fitted & (self.years == year) & (self.highest_m + _SAME_FLOOD_M >= level_m)
        is_like = np.abs(self.highest_m - level_m) <= _SAME_FLOOD_M
        return bool((is_its_own | (is_fitted & self.straddles & (self.years == year - 1) & is_like)).any())

    def storms_above(self, level_m: float) -> int:
        if self.series is None:
            return int((self.highest_m > level_m).sum())
        return len(storm_peaks(self.series.times, self.series.values_m, level_m))


class Positions(NamedTuple):
    """Mean intervals in years, and the levels that go with them, rising."""

    of_gauge: tuple[Floats, Floats]
    of_floods: tuple[Floats, Floats]


@dataclass(frozen=True, eq=False)
class History:
    """All with the mean sea level of the base year, so that a threshold fixed to the land differs by year."""

    years: Ints
    floods_m: Floats
    thresholds_m: Floats  # of each year, or part of one, in which only a higher flood would be known
    spans_years: Floats  # of each of those
    under_threshold: tuple[int, ...] = ()  # the years of listed floods that are left out
    seen_by_gauge: tuple[int, ...] = ()

    @property
    def length_years(self) -> float:
        return float(self.spans_years.sum())

    def likelihood(self, values_m: Floats, weights: Floats, is_seen: Floats, has_shape: bool) -> Likelihood:
        """Of the gauge's own terms and the floods together, in the location, the scale and any shape."""
        floods = np.zeros(len(self.floods_m))
        values_m = np.r_[values_m, self.floods_m, self.thresholds_m]
        count = len(values_m)
        shape = Predictor.constant(count) if has_shape else Predictor.fixed(count, 0.0)
        return Likelihood(
            Model(Predictor.constant(count), Predictor.constant(count), shape),
            values_m,
            np.r_[weights, floods, self.spans_years],
            is_seen=np.r_[is_seen, floods + 1, 0 * self.spans_years],
        )

    def starts(self, location_m: float, scale_m: float, has_shape: bool) -> Floats:
        """From Gumbel's fit to the gauge, which the floods can leave far behind."""
        shapes = (0.0, 0.2, 0.5) if has_shape else (0.0,)
        rows = np.array([(location_m, scale_m * factor, each) for factor in (1, 3) for each in shapes])
        return rows if has_shape else rows[:, :2]

    def positions(self, gauge_m: Floats, peaks_years: float | None = None) -> Positions:
        """Each level is ranked among the years in which it would have been known (Hirsch and Stedinger 1987).

        `gauge_m` is of annual maxima, or else of the peaks in so many years. Without floods these are Hazen's.
        """
        levels_m = np.r_[gauge_m, self.floods_m]
        order = np.argsort(-levels_m, kind="stable")
        falling_m, is_flood = levels_m[order], order >= len(gauge_m)
        known_years = (self.thresholds_m <= falling_m[:, None] + TIE_M) @ self.spans_years
        if peaks_years is None:
            left = np.maximum(len(gauge_m) + known_years - _above(is_flood, known_years > 0), 1)
            below = np.r_[1, np.cumprod(1 - 1 / (left + TIE_M))]
            intervals_years = interval_of_probability(1 - np.maximum((below[:-1] + below[1:]) / 2, 1e-3))
        else:
            steps = 1 / (peaks_years + known_years)
            intervals_years = 1 / (np.cumsum(steps) - steps / 2)
        gauge, floods = (
            (intervals_years[rows][::-1], falling_m[rows][::-1]) for rows in (~is_flood, is_flood)
        )
        return Positions(gauge, floods)


def _above(is_flood: Mask, has_history: Mask) -> Floats:
    """For each of a falling row, how many of the years that it is ranked among hold a higher level."""
    floods, gauge = (np.cumsum(each) - each for each in (is_flood * 1.0, 1.0 - is_flood))
    return np.asarray(gauge + floods * has_history)


def history_of(floods: Floods, gauged: Gauged, rise_m_per_year: float, base_year: int) -> History:
    """It ends with the record or the last flood. Any quiet years since then would only lower the levels."""

    def carried_m(level_m: float, year: int | Ints) -> Floats:
        return np.asarray(level_m + rise_m_per_year * (base_year - year))

    listed_years = [year for year, _ in floods.listed]
    last_year = max([*listed_years, *gauged.years[-1:].tolist(), floods.since_year])
    # A flood from before the years of complete knowledge still counts, with its own year alone.
    years = np.union1d(np.arange(floods.since_year, last_year + 1), listed_years).astype(np.int64)
    shares = dict(zip(gauged.years.tolist(), gauged.shares.tolist(), strict=True))
    spans_years = np.array([1 - shares.get(year, 0.0) for year in years.tolist()])
    used, under, seen = [], [], []
    for year, level_m in floods.listed:
        if gauged.saw(year, float(carried_m(level_m, year))):
            seen.append(year)
        elif level_m < floods.above_m - TIE_M and not shares.get(year):
            under.append(year)
        else:
            used.append((year, float(carried_m(level_m, year))))
    is_left_out = (gauged.shares == 0) & np.isin(gauged.years, years)
    rows = is_left_out & (gauged.highest_m > carried_m(floods.above_m, gauged.years))
    for year, highest_m in zip(gauged.years[rows].tolist(), gauged.highest_m[rows].tolist(), strict=True):
        if listed := max((each for each in used if each[0] == year), default=None):
            used[used.index(listed)] = (year, max(listed[1], highest_m))  # they may be one storm
        else:
            used.append((year, highest_m))
    history = History(
        np.array([year for year, _ in used], np.int64),
        np.array([level_m for _, level_m in used], np.float64),
        carried_m(floods.above_m, years)[spans_years > 0],
        spans_years[spans_years > 0],
        tuple(under),
        tuple(seen),
    )
    _check_complete(floods, history, gauged)
    return history


def _check_complete(floods: Floods, history: History, gauged: Gauged) -> None:
    """A list with gaps, or on the wrong datum, says that the sea seldom rose so high, and would lower the levels."""
    if not len(history.thresholds_m) or not (gauged_years := float(gauged.shares.sum())):
        return
    storms = gauged.storms_above(float(history.thresholds_m.max()))
    share = gauged_years / (gauged_years + history.length_years)
    if storms and special.bdtrc(storms - 1, storms + len(history.floods_m), share) < _INCREDIBLE:
        raise AnalysisError(
            Text(
                "The gauge passes {above_m:M} in {storms} in {gauged}, but the history has only {floods} in "
                "{history}, so it cannot be complete above that level. Under Historic floods, check the datum "
                "and the unit, or give a higher level or a later year.",
                above_m=floods.above_m,
                storms=counted(storms, "storm"),
                gauged=timebase.duration(gauged_years * timebase.HOURS_PER_YEAR),
                floods=counted(len(history.floods_m), "flood"),
                history=timebase.duration(history.length_years * timebase.HOURS_PER_YEAR),
            )
        )
