import numpy as np
import pytest
from pytest import approx

from crestline.errors import AnalysisError
from crestline.records.series import Series
from crestline.waves.extremes import fit_storms
from crestline.waves.periods import period_rule
from simulated import times, waves

RECORD = waves(times(3650))


def test_the_rate_of_storms_counts_observed_time_only():
    with_a_hole = Series(np.r_[times(1825), times(1825, start="2021-01-01")], RECORD.values_m)
    rates = [fit_storms(each, 2.2, 48, "exponential").fit.per_year for each in (RECORD, with_a_hole)]
    assert rates[1] == approx(rates[0], rel=0.01)


def test_the_one_year_height_is_passed_about_yearly():
    storms = fit_storms(RECORD, None, 48, "pareto")
    assert storms.fit.count >= 30
    assert np.sum(RECORD.values_m[storms.rows] > storms.curve.value_m(1)) == approx(10, abs=4)


def test_a_threshold_above_the_data_gets_a_remedy():
    with pytest.raises(AnalysisError, match=r"0 separate storms.*Move the threshold"):
        fit_storms(RECORD, 20, 48, "pareto")


def test_a_summer_record_is_cautioned():
    summer = waves(times(200, start="2001-04-01"))
    found = " ".join(fit_storms(summer, None, 24, "pareto").curve.cautions)
    assert all(part in found for part in ("long extrapolation", "thin in Jan, Feb"))


def test_measured_periods_survive_the_transfer_factor():
    assert period_rule(RECORD, 0.5, None).mean_period_s(np.array([0.5, 1.0])) == approx(
        [5, 5 * 2**0.4], rel=0.01
    )


@pytest.mark.parametrize(("series", "given", "steepness"), [(RECORD, 0.03, 0.03), (None, None, 0.05)])
def test_a_steepness_applies_to_the_height_at_the_wall(series, given, steepness):
    period_s = period_rule(series, 0.25, given).mean_period_s(np.array(2.0))
    assert 2 * np.pi * 2.0 / (9.81 * period_s**2) == approx(steepness)
