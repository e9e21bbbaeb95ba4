import numpy as np
import pytest
from pytest import approx
from scipy import stats

from crestline.errors import AnalysisError
from crestline.extremes.pareto import fit_pareto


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


def test_the_exponential_tail_is_alcocks_closed_form():
    peaks_m = 2 + np.random.default_rng(5).exponential(0.3, 90)
    excess_m = peaks_m.mean() - 2
    assert fit_pareto(peaks_m, 2, 30, 0).curve().value_m(50) == approx(2 + excess_m * np.log(3 * 50))


def test_the_three_kinds_of_limits_agree_on_a_large_sample():
    fit = fit_pareto(stats.genpareto.rvs(0.05, 2, 0.5, 1500, random_state=6), 2, 500, np.inf)
    delta_m, *others_m = (np.ptp(fit.curve(each).limits_m(20)) for each in ("delta", "profile", "bootstrap"))
    assert others_m == approx([delta_m, delta_m], rel=0.12)


def test_peaks_that_cannot_be_fitted_get_a_remedy():
    with pytest.raises(AnalysisError, match="Lower the threshold"):
        fit_pareto(np.empty(0), 2, 30, 0.1)
    with pytest.raises(AnalysisError, match="did not converge"):
        fit_pareto(np.full(20, 3.0), 2, 30, np.inf)
