"""Harmonic analysis by least squares, accumulated in chunks so that memory does not grow with the record."""

from collections.abc import Sequence

import numpy as np

from crestline import timebase
from crestline.arrays import Floats
from crestline.caution import Caution, note, warning
from crestline.errors import AnalysisError
from crestline.records.series import Series
from crestline.text import Text
from crestline.tide.astronomy import Line, catalogue
from crestline.tide.basis import Basis
from crestline.tide.model import Constituent, TideModel
from crestline.units import listed

LEAST_H = 15 * 24  # to tell S2 from M2, and so springs from neaps
_LONGEST_STEP_H = 6.0
_SEASONAL = ("SA", "SSA")
_MAIN_CONSTITUENTS = ("M2", "K1", "S2", "O1", "N2", "K2", "P1")
_END_YEARS = 2.0  # of observed time, that must lie well apart at each end of a record to fix its trend
_LEAST_OWN_SHARE = 0.2  # of a line's variance that the lines before it must leave unexplained


def analyse(series: Series, latitude_deg: float | None, names: Sequence[str] | None = None) -> TideModel:
    """The constituents that the record can resolve, or the named ones, and a trend from 19 years up."""
    check_usable(series)
    hourly = series.hourly()
    lines = [catalogue()[name] for name in names] if names else resolvable(series)
    years = timebase.decimal_years(hourly.times)
    middle_year = float(np.average(years, weights=hourly.steps_h))
    has_trend, ones = shows_trend(series), np.ones(len(years))
    means = np.column_stack([ones, years - middle_year] if has_trend else [ones])
    gram, moments = _normal_equations(hourly, means, Basis(lines, hourly.times, latitude_deg))
    kept, columns = _independent(gram, means.shape[1])
    dropped = [line.name for number, line in enumerate(lines) if number not in kept]
    if "M2" in dropped:
        raise AnalysisError(
            "The values fall at too few states of the tide to fit it. Load levels taken at regular times."
        )
    solution = np.linalg.solve(gram[np.ix_(columns, columns)], moments[columns])
    cosines, sines = solution[means.shape[1] :].reshape(-1, 2).T
    constituents = (
        Constituent(lines[number].name, float(np.hypot(a, b)), float(np.degrees(np.arctan2(b, a)) % 360))
        for number, a, b in zip(kept, cosines, sines, strict=True)
    )
    return TideModel(
        tuple(sorted(constituents, key=lambda each: -each.amplitude_m)),
        latitude_deg,
        float(solution[0]),
        middle_year,
        float(solution[1]) if has_trend else None,
        _cautions(series, [lines[number].name for number in kept], dropped),
    )


def shows_trend(series: Series) -> bool:
    """A few months far from the rest lengthen the span, but their weather would pass for a trend."""
    if not spans_a_trend(series):
        return False
    observed_years = np.cumsum(series.steps_h) / timebase.HOURS_PER_YEAR
    rows = np.searchsorted(observed_years, [_END_YEARS, observed_years[-1] - _END_YEARS])
    early, late = timebase.decimal_years(series.times.take(rows, mode="clip"))
    return bool(late - early >= timebase.TREND_YEARS / 2)


def spans_a_trend(series: Series) -> bool:
    return series.span_h >= (timebase.TREND_YEARS - 0.01) * timebase.HOURS_PER_YEAR


def check_usable(series: Series) -> None:
    if series.observed_h < LEAST_H:
        raise AnalysisError(
            f"The record holds {timebase.duration(series.observed_h)} of levels. The tide needs 15 days, "
            "and extremes about a year. Load a longer record."
        )
    if series.step_h > _LONGEST_STEP_H:
        raise AnalysisError(
            f"The levels are {timebase.duration(series.step_h)} apart, too far to follow the tide. "
            "Load levels taken hourly, or at least every 6 hours."
        )
    if np.ptp(np.percentile(series.values_m, [5, 95])) == 0:
        raise AnalysisError(
            Text(
                "Nearly every level is {level_m:M}, so there is no tide or surge to analyse. "
                "Check that the right column was read, and that the gauge was working.",
                level_m=float(np.median(series.values_m)),
            )
        )


def resolvable(series: Series) -> list[Line]:
    """By Rayleigh's criterion as Foreman (1977) applies it, the easiest to resolve first."""
    # Gaps lengthen the span without adding data; the last factor lets exactly 365 days pass for a year.
    length_h = min(series.span_h, 1.5 * series.observed_h) * 1.002
    nyquist_cph = 0.5 / max(series.step_h, 1.0) - 0.25 / length_h
    has_year = length_h >= timebase.HOURS_PER_YEAR
    lines = [
        line
        for line in catalogue().values()
        if line.separation_cph * length_h >= 1 and line.frequency_cph < nyquist_cph
        if has_year or line.name not in _SEASONAL
    ]
    first = (*_MAIN_CONSTITUENTS, *_SEASONAL)
    return sorted(lines, key=lambda line: ((*first, line.name).index(line.name), -line.separation_cph))


def _normal_equations(series: Series, means: Floats, basis: Basis) -> tuple[Floats, Floats]:
    weights = series.steps_h / series.observed_h
    total = np.zeros(())
    for rows in basis.chunks("Fitting the tide"):
        total = total + basis.products(
            rows, weights[rows], np.column_stack([series.values_m[rows], means[rows]])
        )
    return total[1:, 1:], total[1:, 0]


def _independent(gram: Floats, mean_columns: int) -> tuple[list[int], list[int]]:
    """The lines, and their columns, that gaps have not made look like a mixture of earlier ones."""
    left = gram.copy()
    kept, columns = [], list(range(mean_columns))
    _sweep_out(left, columns)
    for number, start in enumerate(range(mean_columns, len(gram), 2)):
        pair = [start, start + 1]
        if np.linalg.eigvalsh(left[np.ix_(pair, pair)])[0] > _LEAST_OWN_SHARE * gram[pair, pair].mean():
            _sweep_out(left, pair)
            kept.append(number)
            columns += pair
    return kept, columns


def _sweep_out(gram: Floats, columns: list[int]) -> None:
    """Takes out of every column the part that these ones explain."""
    gram -= gram[:, columns] @ np.linalg.solve(gram[np.ix_(columns, columns)], gram[columns])


def _cautions(series: Series, kept: list[str], dropped: list[str]) -> tuple[Caution, ...]:
    cautions = []
    step = timebase.duration(series.step_h)
    if absent := tuple(name for name in (*_MAIN_CONSTITUENTS, "SA") if name not in kept):
        cautions.append(
            warning(
                "main-constituents-unresolved",
                "{length} of levels, {step} apart, cannot resolve {listing}. The highest tides may be wrong, and "
                "the tide that is missed counts as surge. A full year of hourly levels resolves them all.",
                observed_h=series.observed_h,
                length=timebase.duration(series.observed_h),
                step_h=series.step_h,
                step=step,
                constituents=absent,
                listing=listed(absent, 8),
            )
        )
    elif dropped:
        cautions.append(
            note(
                "constituents-hidden-by-gaps",
                "Gaps in the record hide {listing}, which are left out of the tide.",
                constituents=tuple(dropped),
                listing=listed(dropped),
            )
        )
    if series.step_h > 1.5:
        cautions.append(
            warning(
                "sampling-misses-peaks",
                "The levels are {step} apart, so they miss the peaks of tides and surges. "
                "Observed maxima are too low.",
                step_h=series.step_h,
                step=step,
            )
        )
    return tuple(cautions)
