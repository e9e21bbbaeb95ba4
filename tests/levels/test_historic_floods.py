"""Floods that the gauge missed, on simulated maxima whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import optimize, stats

from crestline import AnalysisError, Study
from crestline.extremes.curve import INTERVALS_YEARS, ReturnCurve
from crestline.extremes.fit import fit_gev, fit_with_history
from crestline.extremes.history import Floods, Gauged, History, history_of
from crestline.levels.with_history import updated
from crestline.study import pipeline_of
from found import codes, findings, table_of

TRUTH = stats.genextreme(-0.15, 2.0, 0.2)
UNGAUGED_YEARS, THRESHOLD_M = 150, 3.0


def history_from(maxima_m, threshold_m=THRESHOLD_M):
    floods_m = maxima_m[maxima_m > threshold_m]
    spans = np.ones(len(maxima_m))
    return History(np.arange(len(floods_m)), floods_m, threshold_m * spans, spans)


def draw(seed, gauged_years=20):
    maxima_m = TRUTH.rvs(gauged_years + UNGAUGED_YEARS, random_state=seed)
    return maxima_m[:gauged_years], history_from(maxima_m[gauged_years:])


@pytest.mark.verifies("GEV with historic floods", "SciPy, on the same censored likelihood", "1 mm")
def test_the_fit_is_the_top_of_the_censored_likelihood():
    gauge_m, history = draw(1)

    def cost(parameters):
        gev = stats.genextreme(-parameters[2], *parameters[:2])
        # Floods are a Poisson process, whose rate above a level is -ln G.
        floods = gev.logpdf(history.floods_m) - gev.logcdf(history.floods_m)
        return -(gev.logpdf(gauge_m).sum() + floods.sum() + UNGAUGED_YEARS * gev.logcdf(THRESHOLD_M))

    best = optimize.minimize(
        cost, [2, 0.2, 0.1], method="Nelder-Mead", options={"xatol": 1e-6, "fatol": 1e-9}
    )
    fit = fit_with_history(gauge_m, history, has_shape=True)
    assert len(history.floods_m) > 1
    assert [fit.location_m, fit.scale_m, fit.shape] == approx(best.x, abs=0.001)


@pytest.mark.verifies("Limits with historic floods", "100 simulated records", "Cover of 83 to 97%")
def test_history_more_than_halves_the_error_and_its_limits_hold():
    true_m, before, after, held = TRUTH.isf(0.01), [], [], []
    for seed in range(100):
        gauge_m, history = draw(seed)
        curve = fit_with_history(gauge_m, history, has_shape=True).curve("profile", 90)
        before.append(fit_gev(gauge_m, "l-moments").curve("delta", 90).value_m(100) - true_m)
        after.append(curve.value_m(100) - true_m)
        held.append(curve.limits_m(100)[0] < true_m < curve.limits_m(100)[1])
    assert np.median(np.abs(after)) < 0.5 * np.median(np.abs(before))
    assert np.median(after) == approx(0, abs=0.06)
    assert 0.83 <= np.mean(held) <= 0.97


@pytest.mark.parametrize("error_m", [-0.3, 0.2])
def test_floods_halve_the_error_of_a_wrong_recommended_curve(error_m):
    true_m = TRUTH.ppf(np.exp(-1 / np.maximum(INTERVALS_YEARS, 0.05)))
    reach = np.clip(np.log(INTERVALS_YEARS) / np.log(50), 0.05, None)
    wrong_m = true_m + error_m * reach
    prior = ReturnCurve(INTERVALS_YEARS, wrong_m, (wrong_m - 0.4 * reach, wrong_m + 0.5 * reach))
    curves = [
        updated(prior, history_from(TRUTH.rvs(UNGAUGED_YEARS, random_state=seed), 2.6), 90)
        for seed in range(12)
    ]
    truth_m = float(TRUTH.ppf(np.exp(-1 / 50)))
    assert np.median([each.value_m(50) for each in curves]) == approx(truth_m, abs=abs(error_m) / 2)
    assert sum(each.limits_m(50)[0] < truth_m < each.limits_m(50)[1] for each in curves) >= 9


def test_a_flood_is_ranked_among_all_the_years_and_a_common_level_among_the_gauges():
    history = history_from(np.r_[4.0, 3.5, np.zeros(88)])
    gauge, floods = history.positions(np.linspace(2, 2.9, 10), peaks_years=10)
    assert floods[0] == approx([100 / 1.5, 100 / 0.5])
    assert gauge[0][-1] == approx(1 / (2 / 100 + 0.5 / 10))


@pytest.fixture(scope="module")
def table():
    maxima = pd.Series(TRUTH.rvs(20, random_state=3).round(2), range(2000, 2020))
    return Study().add(maxima, units="m").revise(maxima_distribution="gumbel")


def level_m(study):
    return pipeline_of(study).methods.curve("gumbel").value_m(100)


def test_floods_raise_the_level_and_quiet_years_lower_it(table):
    flooded = table.revise(historic_floods=[(1930, 4.0), (1953, 4.4)])
    assert level_m(table) + 0.2 < level_m(flooded)
    assert level_m(flooded.revise(historic_since_year=1700)) < level_m(flooded) - 0.01


def test_floods_are_carried_to_the_base_year_and_move_with_the_datum(year_file):
    study = Study().add(year_file).revise(historic_floods=[(1901, 4.6)], past_rise_mm_per_year=3)
    (row,) = table_of(findings(study, "levels"), "historic-floods").rows
    assert row[:3] == approx((1901, 4.6, 4.9))
    first, moved = (
        pipeline_of(study.revise(datum_shift_m=shift_m, historic_floods=[(1901, 4.6 + shift_m)]))
        for shift_m in (0, -2)
    )
    assert moved.levels.adopted_curve().value_m(100) == approx(
        first.levels.adopted_curve().value_m(100) - 2, abs=0.002
    )


def test_a_flood_that_the_gauge_saw_is_not_counted_twice(table):
    annual = pipeline_of(table).extremes.maxima.annual()
    seen = (int(annual.years[annual.values_m.argmax()]), float(annual.values_m.max()))
    known = table.revise(historic_floods=[(1953, 4.4)], historic_above_m=seen[1] - 0.01)
    assert level_m(known.revise(historic_floods=[(1953, 4.4), seen])) == approx(level_m(known))


def test_a_history_that_the_gauge_contradicts_is_refused(table):
    with pytest.raises(AnalysisError, match="cannot be complete"):
        level_m(table.revise(historic_floods=[(1900, 1.9)]))


def test_a_method_that_cannot_take_floods_says_so(year_file, few_resamples):
    study = Study().add(year_file).revise(historic_floods=[(1953, 5.0)])
    assert "floods-unused" not in codes(findings(study, "levels"))
    assert "floods-unused" in codes(findings(study.revise(level_method="jpm"), "levels"))


def test_the_command_line_takes_them(cli, year_file):
    options = [
        "--historic",
        "1953:5",
        "--historic",
        "1978:4.6",
        "--historic-since",
        1900,
        "--historic-above",
        4.5,
    ]
    before, after = (
        cli("levels", year_file, "--method", "recommended", "--periods", 100, *each, "--json").json["levels"][
            0
        ]
        for each in ([], options)
    )
    known = {
        "historic_floods": [(1953, 5), (1978, 4.6)],
        "historic_since_year": 1900,
        "historic_above_m": 4.5,
    }
    expected_m = pipeline_of(Study().add(year_file).revise(**known)).levels.adopted_curve().value_m(100)
    assert before["level_m"] + 0.2 < after["level_m"] == approx(expected_m)
    assert cli("levels", year_file, "--historic", "1953").status == 2


@pytest.mark.parametrize(
    ("listed_m", "used_m"),
    [([], [4.2]), ([3.7], [4.2]), ([3.5], [4.2]), ([4.4], [4.4]), ([3.7, 4], [3.7, 4.2])],
)
def test_a_listed_flood_never_lowers_what_the_gauge_saw_in_a_year_left_out(listed_m, used_m):
    years = np.arange(2000, 2020)
    gauged = Gauged(years, 1.0 * (years != 2013), np.where(years == 2013, 4.2, 3.0))
    floods = Floods(tuple((2013, each) for each in listed_m), 1950, 3.6)
    assert history_of(floods, gauged, 0, 2019).floods_m == approx(used_m)


def test_floods_that_all_lie_above_the_recommended_curve_are_pointed_out(year_file):
    year = Study().add(year_file).revise(historic_since_year=1900)
    level_m = pipeline_of(year).levels.adopted_curve().value_m(50)

    def is_warned(*above_m):
        floods = [(1910 + 20 * row, level_m + each) for row, each in enumerate(above_m)]
        return "floods-above-curve" in codes(year.revise(historic_floods=floods).levels("recommended"))

    assert (is_warned(0.6, 0.7, 1.2), is_warned(-0.05, 0.0, 0.1)) == (True, False)
