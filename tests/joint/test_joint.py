import numpy as np
import pytest
from pytest import approx

from crestline.joint.dependence import events, exceedance_curve
from crestline.joint.pairs import high_waters, pair
from crestline.records.series import Series
from crestline.study.study import stages_of
from crestline.surge.residuals import subtract_tide
from crestline.tide.analysis import analyse
from crestline.tide.model import base_level
from simulated import sea, times, waves


def highs_of(series):
    model = analyse(series, 45.0)
    return high_waters(subtract_tide(series, model), model, base_level(model, series.year_span, None))


def test_without_a_tide_there_are_fixed_windows():
    highs = highs_of(sea(times(365), [("M2", 0.005, 0)]))
    assert [highs.per_year, len(highs.times)] == approx([705.8, 706], abs=1)


def test_a_high_water_in_a_gap_is_left_out_rather_than_taken_low():
    whole = sea(times(365))
    is_kept = (whole.values_m < 2) | (np.arange(8760) > 2000)
    assert highs_of(Series(whole.times[is_kept], whole.values_m[is_kept])).levels_m.min() > 2.2


def test_waves_pair_only_where_they_were_measured():
    highs, record = highs_of(sea(times(365))), waves(times(100))
    pairs = pair(highs, record, 0.5)
    assert pairs.years == approx(100 / 365.25, abs=0.003)
    assert pairs.heights_m[5] == 0.5 * record.values_m[record.times == highs.times[5]]


@pytest.mark.parametrize("dependence", ["independent", "dependent"])
def test_the_joint_curve_is_passed_once_in_its_period(example, dependence):
    margins = stages_of(example).margins()
    grid, (levels_m, heights_m) = events(margins, dependence), exceedance_curve(margins, dependence, 50)
    level_m, height_m = levels_m[len(levels_m) // 2], heights_m[len(levels_m) // 2]
    assert grid.per_year.sum() == approx(margins.per_year)
    assert grid.per_year[(grid.levels_m > level_m) & (grid.heights_m > height_m)].sum() == approx(
        1 / 50, rel=0.06
    )


def test_margins_rise_from_the_observed_values_to_the_fitted_curve(example):
    stages = stages_of(example)
    margins, years = stages.margins(), np.geomspace(0.002, 1e6, 500)
    assert (np.diff(margins.level_m(years)) >= 0).all()
    assert (np.diff(margins.height_m(years)) >= 0).all()
    assert margins.level_m(np.array(2 / margins.per_year)) == approx(
        np.median(stages.pairs().levels_m), abs=0.005
    )
    assert margins.level_m(np.array(100.0)) == approx(stages.design_levels().value_m(100), abs=0.001)
