"""Extreme significant wave heights from storm peaks."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from crestline import timebase
from crestline.arrays import Floats, Ints, weighted_quantiles
from crestline.errors import AnalysisError
from crestline.extremes.curve import ReturnCurve, gringorten
from crestline.extremes.pareto import ParetoFit, fit_pareto
from crestline.extremes.peaks import storm_peaks
from crestline.records.series import Series
from crestline.units import counted, metres

Tail = Literal["pareto", "exponential"]

LEAST_STORMS = 10
SHAPE_STD = 0.1  # a free shape, from a few dozen storms, can double the 100-year height
_LONGEST_STEP_H = 24
_WANTED_STORMS = 30
_THRESHOLD_SHARES = np.array([0.99, 0.98, 0.97, 0.95, 0.90])
_SAFE_REACH = 10  # return periods up to this many times the record's length pass without remark


@dataclass(frozen=True, eq=False)
class Storms:
    series: Series
    rows: Ints
    fit: ParetoFit
    curve: ReturnCurve

    def plotting_positions(self) -> tuple[Floats, Floats]:
        """Mean intervals in years, and the peaks that go with them."""
        intervals_years = 1 / gringorten(len(self.rows)) / self.fit.per_year
        return intervals_years, np.sort(self.series.values_m[self.rows])


def fit_storms(series: Series, threshold_m: float | None, separation_h: float, tail: Tail) -> Storms:
    if len(series.times) < 2 or np.median(np.diff(timebase.hours(series.times))) > _LONGEST_STEP_H:
        raise AnalysisError(
            "The wave heights are too far apart to show storms. Load a series, or type a table of return heights."
        )
    chosen_m = _automatic_threshold_m(series, separation_h) if threshold_m is None else threshold_m
    rows = storm_peaks(series.times, series.values_m, chosen_m, separation_h)
    if len(rows) < LEAST_STORMS:
        remedy = "Load a longer record" if threshold_m is None else "Move the threshold, load a longer record"
        raise AnalysisError(
            f"The waves pass {metres(chosen_m)} in {counted(len(rows), 'separate storm')}; the fit needs "
            f"{LEAST_STORMS}. {remedy}, or type a table of return heights."
        )
    observed_years = series.observed_h / timebase.HOURS_PER_YEAR
    fit = fit_pareto(series.values_m[rows], chosen_m, observed_years, SHAPE_STD if tail == "pareto" else 0.0)
    return Storms(series, rows, fit, fit.curve().cautioned(*_cautions(series, fit)))


def _automatic_threshold_m(series: Series, separation_h: float) -> float:
    """The highest of the usual thresholds that leaves enough storms, or else the one that leaves most."""
    candidates_m = weighted_quantiles(series.values_m, series.steps_h, _THRESHOLD_SHARES).round(2)
    counts = [len(storm_peaks(series.times, series.values_m, each, separation_h)) for each in candidates_m]
    return float(candidates_m[np.argmax(np.minimum(counts, _WANTED_STORMS))])


def _cautions(series: Series, fit: ParetoFit) -> list[str]:
    cautions = []
    if series.observed_h * _SAFE_REACH < 100 * timebase.HOURS_PER_YEAR:
        cautions.append(
            f"The extreme waves rest on {fit.count} storms in {timebase.duration(series.observed_h)}, "
            "so the 100-year height is a long extrapolation. Mind its limits."
        )
    monthly_h = np.bincount(timebase.months(series.times), series.steps_h, 12)
    if len(thin := np.flatnonzero(monthly_h < 0.4 * monthly_h.mean())):
        months = ", ".join(timebase.MONTH_NAMES[month][:3] for month in thin)
        cautions.append(
            f"The wave record is thin in {months}. If storms belong to those months, the heights are too low."
        )
    return cautions
