import numpy as np
import pytest
from pytest import approx

import simulated
from crestline import Study
from crestline.overtopping.owen import Slope
from crestline.study.study import stages_of


def discharges(study, dependence):
    return [each.discharge_l_s_m for each in study.overtopping().discharges if each.dependence == dependence]


@pytest.mark.parametrize(
    ("cot", "roughness", "expected"), [(2, 1, 96.518), (2, 0.55, 13.129), (4, 1, 13.346)]
)
def test_owens_worked_values(cot, roughness, expected):
    log_q = Slope(cot, roughness).log_discharge(np.array([3.0]), np.array([2.0]), np.array([6.0]))
    assert 1000 * np.exp(log_q) == approx([expected], rel=1e-4)


def test_sheerness():
    study = Study().revise(**simulated.TYPED, crest_m=7, periods_years=(10, 100, 1000))
    assert discharges(study, "dependent") == approx([11.51, 76.52, 288.0], rel=0.002)


def test_san_francisco(data, buoy_files):
    study = Study().add(data / "gauges/h551.nc", *buoy_files)
    study = study.revise(first_year=1982, last_year=2017, wave_factor=0.25, steepness=0.05, crest_m=6)
    study = study.revise(periods_years=(1, 2, 5))
    assert len(stages_of(study).pairs().levels_m) == approx(22_364, rel=0.02)
    assert discharges(study, "independent") == approx([17.6, 26.3, 39.4], rel=0.25)
    assert discharges(study, "dependent") == approx([42.1, 63.8, 98.8], rel=0.25)


def test_the_grid_agrees_with_brute_force_simulation(example):
    stages, count = stages_of(example), 3_000_000
    margins, random = stages.margins(), np.random.default_rng(5)
    level_years, height_years = 1 / (margins.per_year * random.random((2, count)))
    heights_m = margins.height_m(height_years)
    periods_s = stages.period_rule().mean_period_s(heights_m)
    log_q = np.sort(stages.slope().log_discharge(5 - margins.level_m(level_years), heights_m, periods_s))
    counted = [1000 * np.exp(log_q[-round(count / margins.per_year / years)]) for years in (0.2, 1, 5)]
    assert discharges(example.revise(crest_m=5, periods_years=(0.2, 1, 5)), "independent") == approx(
        counted, rel=0.05
    )
