import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import stats

from crestline.errors import AnalysisError
from crestline.extremes import maxima
from crestline.extremes.gumbel import fit_gumbel
from crestline.extremes.pareto import fit_pareto
from crestline.extremes.peaks import storm_peaks
from crestline.records.series import Series
from simulated import times

SAMPLE_M = stats.gumbel_r.rvs(3, 0.2, 40, random_state=1)


def flat(at, **peaks_m):
    values_m = np.zeros(len(at))
    for time, level_m in peaks_m.values():
        values_m[at == np.datetime64(time)] = level_m
    return Series(at, values_m)


@given(st.sampled_from([1, 100, 1000]), st.floats(-100, 100))
def test_gumbel_agrees_with_scipy_in_any_unit_and_on_any_datum(per_metre, shift_m):
    fit = fit_gumbel((SAMPLE_M + shift_m) * per_metre)
    found = [fit.location_m / per_metre - shift_m, fit.scale_m / per_metre]
    assert found == approx(stats.gumbel_r.fit(SAMPLE_M), abs=1e-6)


def test_gumbels_limits_cover_about_nine_times_in_ten():
    truth_m, samples_m = (
        stats.gumbel_r.isf(0.01, 3, 0.2),
        stats.gumbel_r.rvs(3, 0.2, (600, 60), random_state=2),
    )
    lower_m, upper_m = np.array([fit_gumbel(sample_m).curve().limits_m(100) for sample_m in samples_m]).T
    assert np.mean((lower_m < truth_m) & (truth_m < upper_m)) == approx(0.9, abs=0.035)


def test_annual_maxima_have_no_one_year_level():
    fit = fit_gumbel(SAMPLE_M)
    assert fit.curve().value_m(1) is None
    assert fit.curve().value_m(2) == approx(stats.gumbel_r.median(fit.location_m, fit.scale_m))


@pytest.mark.parametrize(
    ("values_m", "remedy"), [(SAMPLE_M[:3], "Load more years"), (np.ones(9), "right column")]
)
def test_too_few_or_constant_maxima_get_a_remedy(values_m, remedy):
    with pytest.raises(AnalysisError, match=remedy):
        fit_gumbel(values_m)


def test_a_stub_and_a_nearly_empty_year_are_left_out_and_named():
    at = np.r_[times(365), times(20, start="2002-06-01"), times(366, start="2003-01-01")]
    found = maxima.from_series(flat(at, a=("2001-05-05", 1), b=("2003-05-05", 2)), 1, 0.8)
    assert (list(found.years), list(found.values_m)) == ([2001, 2003], [1, 2])
    assert "2002, 2004" in found.cautions[0]


def test_one_storm_across_new_year_is_one_maximum():
    series = flat(times(730), a=("2001-12-31T22", 3), b=("2002-01-01T03", 2.9), c=("2002-11-01", 2))
    assert list(maxima.from_series(series, 1, 0.8).values_m) == [3, 2]
    assert list(maxima.from_series(series, 7, 0.8).years) == [2001]


def test_storms_are_parted_by_two_quiet_days():
    series = flat(times(20), a=("2001-01-02", 2), b=("2001-01-03", 3), c=("2001-01-06", 2.5))
    assert list(series.values_m[storm_peaks(series.times, series.values_m, 1)]) == [3, 2.5]


@pytest.mark.parametrize("shape", [-0.2, 0.15])
def test_pareto_agrees_with_scipy_when_the_prior_is_wide(shape):
    peaks_m = stats.genpareto.rvs(shape, 2, 0.5, 400, random_state=3)
    fit, (their_shape, _, their_scale_m) = (
        fit_pareto(peaks_m, 2, 40, 1e3),
        stats.genpareto.fit(peaks_m, floc=2),
    )
    assert [fit.shape, fit.scale_m] == approx([their_shape, their_scale_m], abs=0.001)
    assert fit.curve().value_m(100) == approx(
        stats.genpareto.isf(0.001, their_shape, 2, their_scale_m), rel=0.002
    )


def test_pareto_errors_match_the_spread_of_repeated_samples():
    random = np.random.default_rng(4)
    curves = [
        fit_pareto(2 + random.exponential(0.5, random.poisson(300)), 2, 30, 1e3).curve() for _ in range(150)
    ]
    errors_m = [np.ptp(curve.limits_m(50)) / (2 * 1.645) for curve in curves]
    assert np.median(errors_m) == approx(np.std([curve.value_m(50) for curve in curves]), rel=0.15)
