"""Against formulas that can be worked by hand, and against counting in a simulated sea."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import simulated
from crestline import timebase
from crestline.extremes.curve import interval_of_probability
from crestline.levels.convolution import epm_general, epm_strong_tide, jpm
from crestline.levels.tide_table import tabulate
from crestline.records.series import Series
from crestline.surge.distributions import Normal, Normals
from crestline.surge.regime import gamma
from crestline.surge.residuals import Residuals
from crestline.surge.season import Season
from crestline.surge.spectrum import find_spectrum
from crestline.surge.two_normal import TwoNormal
from crestline.tide.prediction import predict

SIGMA_M = np.sqrt(124.9) / 100
SURGE = [Normals((Normal(1, 0, SIGMA_M),), Season())]
YEARS = 600


def period_years(curve, level_m):
    return np.exp(np.interp(level_m, curve.values_m, np.log(curve.intervals_years)))


def crossings(values_m, level_m):
    return np.sum((values_m[:-1] < level_m) & (values_m[1:] >= level_m))


@pytest.fixture(scope="module")
def sinusoid():
    return tabulate(simulated.sinusoid(0.65), SIGMA_M)


@pytest.fixture(scope="module")
def markov_m():
    return simulated.markov_surge_m(YEARS * 8766)


def test_strong_tide(sinusoid):
    assert period_years(epm_strong_tide(sinusoid, SURGE), 1.05) == approx(8.220, rel=0.005)


@pytest.mark.parametrize(("microscale_h", "expected"), [(10, 8.116), (1, 4.320)])
@pytest.mark.verifies("EPM and JPM on a sinusoidal tide", "Closed forms", "0.5% of the return period")
def test_general_form(sinusoid, microscale_h, expected):
    assert period_years(epm_general(sinusoid, SURGE, microscale_h), 1.05) == approx(expected, rel=0.005)


def test_jpm_and_the_independence_time_that_matches_epm(sinusoid):
    assert period_years(jpm(sinusoid, SURGE, 1.0), 1.05) == approx(7.956, rel=0.005)
    assert period_years(jpm(sinusoid, SURGE, 1.033), 1.05) == approx(8.220, rel=0.005)


def test_markov_surge_has_the_published_variance_and_time_scale(markov_m):
    values_m = markov_m[: 100 * 8766]
    residuals = Residuals(Series(simulated.times(len(values_m) / 24), values_m), 0 * values_m, values_m)
    assert 1e4 * residuals.std_m**2 == approx(124.9, rel=0.03)
    # The paper's 10 h is from hourly differences, which damp the highest frequencies.
    assert residuals.std_m / np.diff(values_m).std() == approx(10, rel=0.02)
    frequencies = np.linspace(0, 0.07, 20_001)
    turn = np.exp(-2j * np.pi * frequencies)
    power = np.abs(1 - 1.65764 * turn + 0.66597 * turn**2) ** -2
    exact_h = 1 / (2 * np.pi * np.sqrt(np.average(frequencies**2, weights=power)))
    assert find_spectrum(residuals).below(0.07)[0] == approx(exact_h, rel=0.03)


@pytest.mark.parametrize(("level_m", "rice_h"), [(0.2, 311.6), (0.3, 2306)])
@pytest.mark.verifies("EPM without a tide", "Rice's formula; crossings counted in simulation", "0.5%; 6%")
def test_without_tide_epm_is_rice_and_matches_counting(markov_m, level_m, rice_h):
    curve = epm_general(tabulate(simulated.sinusoid(1e-7, years=1), SIGMA_M), SURGE, 10)
    assert period_years(curve, level_m) * 8766 == approx(rice_h, rel=0.005)
    assert len(markov_m) / crossings(markov_m, level_m) == approx(rice_h, rel=0.06)


@pytest.mark.parametrize(("amplitude_m", "level_m"), [(0.65, 0.95), (0.05, 0.33)])
@pytest.mark.verifies("EPM with a strong or a weak tide", "Crossings counted in simulation", "10%")
def test_with_tide_epm_matches_counting(markov_m, amplitude_m, level_m):
    hours = np.arange(0, 200 * 8766, 0.25)
    sea_m = amplitude_m * np.sin(2 * np.pi * hours / 12.42) + np.interp(
        hours, np.arange(len(markov_m)), markov_m
    )
    curve = epm_general(tabulate(simulated.sinusoid(amplitude_m, years=2), SIGMA_M), SURGE, 10)
    assert 200 / crossings(sea_m, level_m) == approx(period_years(curve, level_m), rel=0.1)


@pytest.mark.verifies("The sum over turning points", "Quadrature over quarter hours", "4%")
def test_turning_points_agree_with_quadrature_over_half_hours():
    prediction = predict(simulated.tide_model(), 2001, years=4)
    fit, season, level_m = TwoNormal(0.9, -0.01, 0.09, 0.09, 0.17), Season(0.7, 0.1), 1.9
    factors = np.sqrt(season.variance_ratio(timebase.decimal_years(prediction.times)))
    heights_m = prediction.heights_m
    middles_m = 0.5625 * (heights_m[1:-2] + heights_m[2:-1]) - 0.0625 * (heights_m[:-3] + heights_m[3:])
    fine_m, factors = np.column_stack([heights_m[1:-2], middles_m]).ravel(), np.repeat(factors[1:-2], 2)
    density = sum(
        part.weight * stats.norm.pdf(level_m - fine_m, part.mean_m * factors, part.std_m * factors)
        for part in (fit.core, fit.tail)
    )
    per_year = np.sum(np.maximum(np.gradient(fine_m), 0) * density) / 4
    curve = epm_strong_tide(tabulate(prediction, 0.1), [fit.in_season(season)])
    assert period_years(curve, level_m) == approx(1 / per_year, rel=0.04)


@pytest.mark.parametrize(
    ("tide_cm2", "period_h", "microscale_h", "surge_cm2", "expected"),
    [(2080, 12.42, 10, 124.9, 21), (4550, 23.93, 17, 113.6, 28), (1600, 12, 25, 100, 52)],
    ids=["Halifax", "Victoria", "Sydney"],
)
def test_gamma(tide_cm2, period_h, microscale_h, surge_cm2, expected):
    assert gamma(np.sqrt(tide_cm2), period_h, microscale_h, np.sqrt(surge_cm2)) == approx(expected, abs=0.5)


def test_hamon_and_middletons_graphical_fit_at_69_cm():
    per_m = np.exp(TwoNormal(0.9919, 0, 0, 0.094, 0.22).log_density(np.array(0.69)))
    assert per_m / 100 == approx(1.074e-6, rel=0.002)


def test_risk_over_a_life_as_long_as_the_return_period():
    assert 1 - np.exp(-100 / interval_of_probability(np.array(0.01))) == approx(0.634, abs=0.0005)
