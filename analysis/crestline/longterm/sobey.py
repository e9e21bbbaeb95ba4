"""Sobey's (2005) analysis: take out a trend and the nodal cycle, fit the net annual extremes, and put them back.

A side is 1 for the highs and -1 for the lows, whose levels are negated wherever they are fitted.
"""

from dataclasses import dataclass, replace

import numpy as np

from crestline import timebase
from crestline.arrays import Floats
from crestline.caution import Caution, warning
from crestline.errors import AnalysisError
from crestline.extremes import maxima, months
from crestline.extremes.curve import INTERVALS_YEARS, DesignTarget, ReturnCurve, sigmas_of
from crestline.extremes.families import TwoParameter, fit_family, needs_bound
from crestline.extremes.fit import check_maxima
from crestline.extremes.gev import probability_of, variate_of
from crestline.extremes.limits import VARIATES
from crestline.extremes.maxima import AnnualMaxima
from crestline.extremes.months import MonthlyMaxima
from crestline.extremes.names import USUAL_PERCENT
from crestline.extremes.peaks import TIE_DECIMALS
from crestline.longterm import judgement
from crestline.longterm.names import NODAL_YEARS, SOBEY_NAMES, SobeyCriterion, SobeyFamily

USUAL_ZERO_YEAR = 1950
BOUND_NAMES = {1: "MHHW", -1: "MLLW"}
_COMMONEST_VARIATE = -1.5  # eq. 5 grows without end in both tails, and this one is of no use

Extremes = MonthlyMaxima | AnnualMaxima


@dataclass(frozen=True)
class Trend:
    """Sobey (2005), eq. 1, with time from 1 January of `zero_year`."""

    zero_year: int
    slope_m_per_year: float
    slope_error_m_per_year: float
    amplitude_m: float
    phase_rad: float
    constants_m: tuple[float, ...]  # of the highs, and then of any lows

    def rise_m(self, decimal_years: Floats | float) -> Floats:
        return np.asarray(self.slope_m_per_year * (decimal_years - self.zero_year))

    def shift_m(self, decimal_years: Floats) -> Floats:
        """The rise and the cycle together."""
        angles = 2 * np.pi * (decimal_years - self.zero_year) / NODAL_YEARS + self.phase_rad
        return np.asarray(self.rise_m(decimal_years) + self.amplitude_m * np.cos(angles))


@dataclass(frozen=True, eq=False)
class Candidate:
    distribution: TwoParameter
    net_maxima_m: Floats  # rising
    log_likelihood: float

    @property
    def count(self) -> int:
        return len(self.net_maxima_m)

    @property
    def density_misfit(self) -> float:
        """The share of the histogram's area that lies outside the fitted density. Sobey judges this by eye."""
        counts, edges_m = np.histogram((self.net_maxima_m - self.net_maxima_m[0]).round(TIE_DECIMALS), "sqrt")
        fitted = np.diff(self.distribution.below(self.net_maxima_m[0] + edges_m))
        return float(np.maximum(counts / self.count - fitted, 0).sum())

    def outliers(self, confidence_percent: float) -> int:
        """The values outside the limits of eq. 5, each at the position m/(N+1)."""
        variates = variate_of(1 - maxima.chances_above(self.count, "weibull"))
        misses_m = np.abs(self.net_maxima_m - self.distribution.level_m(variates))
        return int((misses_m > sigmas_of(confidence_percent) * self._errors_m(variates)).sum())

    def demerit(self, criterion: SobeyCriterion, target: DesignTarget) -> tuple[float, float]:
        """By the first four of Sobey's (2005) guides. Less is better, and the likelihood breaks a tie."""
        match criterion:
            case "likelihood":
                first = 0.0
            case "density":
                first = self.density_misfit
            case "width":
                first = self.net_m(target.annual_period_years)[1]
            case "outliers":
                first = self.outliers(target.confidence_percent)
        return first, -self.log_likelihood

    def net_m(self, period_years: float) -> tuple[float, float]:
        """The level (Sobey 2005, eq. 7), and its standard error."""
        variate = variate_of(1 - 1 / period_years)
        return float(self.distribution.level_m(variate)), float(self._errors_m(variate))

    def curve(self, shift_m: float = 0.0, confidence_percent: float = USUAL_PERCENT) -> ReturnCurve:
        values_m = self.distribution.level_m(VARIATES) + shift_m
        margins_m = sigmas_of(confidence_percent) * self._errors_m(np.maximum(VARIATES, _COMMONEST_VARIATE))
        # Eq. 5 outgrows the level itself, but a limit on one level holds for every level beyond it.
        lower_m = np.maximum.accumulate(values_m - margins_m)
        upper_m = np.minimum.accumulate((values_m + margins_m)[::-1])[::-1]
        return ReturnCurve(INTERVALS_YEARS, values_m, (lower_m, upper_m), from_annual_maxima=True)

    def _errors_m(self, variates: Floats) -> Floats:
        """Sobey (2005), eq. 5."""
        below = probability_of(variates)
        density = self.distribution.density_per_m(self.distribution.level_m(variates))
        return np.asarray(np.sqrt(below * (1 - below) / self.count) / density)


@dataclass(frozen=True, eq=False)
class Side:
    sign: int
    net: AnnualMaxima
    bound_m: float | None  # MHHW or MLLW, the right way up
    candidates: dict[SobeyFamily, Candidate]
    refusal: Caution | None  # why there is only EV I, if so

    def chosen(
        self, wanted: SobeyFamily | None, criterion: SobeyCriterion, target: DesignTarget
    ) -> SobeyFamily:
        if wanted and self.refusal and needs_bound(wanted):
            raise AnalysisError(self.refusal.text)
        return wanted or min(
            self.candidates, key=lambda each: self.candidates[each].demerit(criterion, target)
        )

    def curve(self, family: SobeyFamily, shift_m: float, target: DesignTarget) -> ReturnCurve:
        """Sobey (2005), eq. 9 and 12. `shift_m` is the trend to put back, the right way up."""
        shift_m, count = self.sign * shift_m, len(self.net.years)
        name = f"Sobey, {SOBEY_NAMES[family]}{'' if self.sign > 0 else ' of the lows'}"
        curve = (
            self.candidates[family]
            .curve(shift_m, target.confidence_percent)
            .cautioned(*judgement.on_length(name, count), *self.net.cautions)
        )
        return judgement.judged(curve, name, self.net.values_m + shift_m, count, self.sign, target)


def times_of(extremes: Extremes) -> Floats:
    if isinstance(extremes, MonthlyMaxima):
        return timebase.decimal_years(extremes.times)
    return extremes.years.astype(np.float64) + 0.5


def fit_trend(highs: Extremes, negated_lows: Extremes | None, zero_year: int) -> Trend:
    """One slope and one cycle through both series, by least squares (Sobey 2005, eq. 2)."""
    sides = [(1, highs), *([(-1, negated_lows)] if negated_lows else [])]
    years = np.concatenate([times_of(each) for _, each in sides]) - zero_year
    held = len(np.unique(np.floor(times_of(highs))))
    if held < timebase.TREND_YEARS:
        raise AnalysisError(
            f"Sobey's analysis needs {timebase.TREND_YEARS} years, to tell a trend from the nodal cycle, and the "
            f"record gives {held}. Load more years."
        )
    levels_m = np.concatenate([sign * each.values_m for sign, each in sides])
    is_side = np.repeat(np.eye(len(sides)), [len(each.values_m) for _, each in sides], axis=0)
    angles = 2 * np.pi * years / NODAL_YEARS
    design = np.column_stack([years, np.cos(angles), np.sin(angles), is_side])
    solution = np.linalg.lstsq(design, levels_m)[0]
    slope, cosine, sine, *constants_m = solution.tolist()
    # Months of one year err together, so the slope's error is summed by year.
    scores = np.linalg.pinv(design)[0] * (levels_m - design @ solution)
    error = float(np.linalg.norm(np.bincount((years - np.floor(years.min())).astype(int), scores)))
    phase_rad = float(np.arctan2(-sine, cosine) % (2 * np.pi))
    return Trend(zero_year, slope, error, float(np.hypot(cosine, sine)), phase_rad, tuple(constants_m))


def net_maxima(
    extremes: Extremes, trend: Trend, sign: int, first_month: int, least_coverage: float
) -> AnnualMaxima:
    net_m = extremes.values_m - sign * trend.shift_m(times_of(extremes))
    if isinstance(extremes, AnnualMaxima):
        return replace(extremes, values_m=net_m)
    return months.annual(replace(extremes, values_m=net_m), first_month, least_coverage)


def fit_side(net: AnnualMaxima, sign: int, bound_m: float | None, is_typed: bool) -> Side:
    """A bound that the user typed must hold. Without one that does, there is still EV I."""
    check_maxima(net.values_m)
    refusal = _refusal(net, sign, bound_m)
    if refusal and is_typed:
        raise AnalysisError(refusal.text)
    families = (each for each in SOBEY_NAMES if not (refusal and needs_bound(each)))
    fits = {each: fit_family(each, net.values_m, sign * (bound_m or 0.0)) for each in families}
    candidates = {
        each: Candidate(fit, np.sort(net.values_m), fit.log_likelihood(net.values_m))
        for each, fit in fits.items()
    }
    return Side(sign, net, bound_m, candidates, refusal)


def _refusal(net: AnnualMaxima, sign: int, bound_m: float | None) -> Caution | None:
    if bound_m is None:
        return warning(
            "sobey-bound-unknown",
            "EV II, EV III and the log-normal start from {datum}, which the records do not give.",
            datum=BOUND_NAMES[sign],
        )
    least = int(np.argmin(net.values_m))
    if net.values_m[least] > sign * bound_m:
        return None
    extreme, beyond, further = ("maximum", "above", "lower") if sign > 0 else ("minimum", "below", "higher")
    return warning(
        "sobey-bound-not-passed",
        "The net {extreme} of {year}, {level_m:M}, is not {beyond} {datum} at time zero, {bound_m:M}, as EV II, EV III "
        "and the log-normal need.",
        extreme=extreme,
        year=int(net.years[least]),
        level_m=float(sign * net.values_m[least]),
        beyond=beyond,
        datum=BOUND_NAMES[sign],
        bound_m=float(bound_m),
        further=further,
    )
