"""Annual maxima, from a series or as tabulated."""

from dataclasses import dataclass

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, argmax_by_group
from crestline.extremes.curve import gringorten, interval_of_probability
from crestline.extremes.peaks import STORM_H
from crestline.records.series import Series
from crestline.units import counted, listed


@dataclass(frozen=True, eq=False)
class AnnualMaxima:
    years: Ints  # each named for its start
    values_m: Floats
    cautions: tuple[str, ...] = ()

    def plotting_positions(self) -> tuple[Floats, Floats]:
        """Mean intervals in years, by Gringorten's formula, and the maxima that go with them."""
        return interval_of_probability(gringorten(len(self.values_m))), np.sort(self.values_m)


def from_series(series: Series, first_month: int, least_coverage: float) -> AnnualMaxima:
    years, coverage = series.coverage(first_month)
    blocks = series.block_years(first_month)
    rows = np.flatnonzero((coverage >= least_coverage)[blocks - years[0]])
    peaks = rows[_one_to_a_storm(timebase.hours(series.times[rows]), series.values_m[rows], blocks[rows])]
    return AnnualMaxima(blocks[peaks], series.values_m[peaks], _short_years(years, coverage, least_coverage))


def from_table(series: Series, first_month: int, least_coverage: float = 0.0) -> AnnualMaxima:
    """The highest entry of each year that has entries in enough of its months."""
    is_bare_year = (series.times.astype("datetime64[Y]") == series.times).all()
    blocks = series.block_years(1 if is_bare_year else first_month)
    if not least_coverage and len(blocks) <= np.ptp(blocks) + 2:
        # One to a year already, though the years may be winters that put two in one calendar year.
        return AnnualMaxima(blocks, series.values_m, _trend_caution(blocks, series.values_m))
    years, months = np.unique(
        blocks[np.unique(series.times.astype("datetime64[M]"), return_index=True)[1]], return_counts=True
    )
    is_full = months / 12 >= least_coverage
    values_m = series.values_m[argmax_by_group(series.values_m, blocks)][is_full]
    cautions = (*_short_years(years, months / 12, least_coverage), *_trend_caution(years[is_full], values_m))
    several = f"The table has {len(blocks)} maxima in {len(years)} years; each year's highest is used."
    return AnnualMaxima(years[is_full], values_m, cautions if least_coverage else (several, *cautions))


def _short_years(years: Ints, coverage: Floats, least_coverage: float) -> tuple[str, ...]:
    if not len(short := years[(coverage < least_coverage) & (coverage > 0)]):
        return ()
    return (
        f"The annual maxima leave out {counted(len(short), 'year')} with under {least_coverage:.0%} "
        f"of their data: {listed(short.tolist(), 12)}.",
    )


def _trend_caution(years: Ints, values_m: Floats) -> tuple[str, ...]:
    if len(years) < 10:
        return ()
    (slope, _), covariance = np.polyfit(years - years.mean(), values_m - values_m.mean(), 1, cov=True)
    if abs(slope) <= max(2.5 * np.sqrt(covariance[0, 0]), 1e-6):
        return ()
    return (
        f"The tabulated maxima change by {1000 * slope:+.1f} mm a year and are fitted as they stand, so the "
        f"levels belong to about {years.mean():.0f}. Refer them to today's mean sea level before designing.",
    )


def _one_to_a_storm(hours: Floats, values_m: Floats, blocks: Ints) -> Ints:
    """Each block's highest row, where a storm across the turn of the year counts for its higher side."""
    values_m = values_m.copy()
    while True:
        peaks = argmax_by_group(values_m, blocks)
        shared = np.flatnonzero((np.diff(hours[peaks]) <= STORM_H) & np.isfinite(values_m[peaks[1:]]))
        shared = shared[np.isfinite(values_m[peaks[shared]])]
        if not len(shared):
            return peaks[np.isfinite(values_m[peaks])]
        for pair in shared:
            lower, higher = sorted(peaks[pair : pair + 2], key=lambda row: values_m[row])
            values_m[(blocks == blocks[lower]) & (np.abs(hours - hours[higher]) <= STORM_H)] = -np.inf
