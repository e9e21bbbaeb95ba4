import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crestline import Study
from crestline.overtopping.owen import Slope
from crestline.study.study import stages_of
from simulated import TYPED

SHEERNESS = Study().revise(**TYPED, periods_years=[100])


def test_the_dependent_crest_has_a_closed_form():
    period_s = np.sqrt(2 * np.pi * 1.91 / (9.81 * 0.05))
    freeboard_m = period_s * np.sqrt(9.81 * 1.91) / 21.6 * np.log(9.39e-3 * 9.81 * 1.91 * period_s / 0.002)
    assert SHEERNESS.overtopping().crests_needed_m["dependent"] == approx(4.59 + freeboard_m, abs=0.005)


@pytest.mark.parametrize("dependence", ["independent", "dependent"])
def test_the_crest_needed_gives_the_tolerable_discharge(dependence):
    study = SHEERNESS.revise(tolerable_l_s_m=10, slope_cot=3.2, roughness=0.8)
    result = study.revise(crest_m=study.overtopping().crests_needed_m[dependence]).overtopping()
    assert next(
        each.discharge_l_s_m for each in result.discharges if each.dependence == dependence
    ) == approx(10, rel=1e-3)


def test_overflow_adds_to_the_discharge_at_the_brim():
    drowned, brim = np.exp(Slope(2).log_discharge(np.array([-0.5, 0.0]), np.ones(2), np.full(2, 4.0)))
    assert drowned - brim == approx(0.54 * np.sqrt(9.81 * 0.125))


@pytest.mark.parametrize(
    ("crest_m", "finding"), [(4.0, "still water above"), (4.9, "below 0.05"), (25, "above 0.3")]
)
def test_outside_owens_range_it_extrapolates_and_says_so(crest_m, finding):
    result = SHEERNESS.revise(crest_m=crest_m).overtopping()
    assert all(each.discharge_l_s_m > 0 for each in result.discharges)
    assert any("Fully dependent, at this crest" in each and finding in each for each in result.cautions)


@given(st.floats(3, 12), st.floats(1, 5), st.floats(0.3, 1))
def test_discharge_falls_with_the_crest_and_is_less_if_independent(crest_m, cot, roughness):
    attacks = stages_of(SHEERNESS.revise(slope_cot=cot, roughness=roughness)).attacks()
    years = np.array([10.0, 100.0])
    independent, dependent = (attack.discharges_l_s_m(crest_m, years) for attack in attacks.values())
    assert (attacks["independent"].discharges_l_s_m(crest_m + 0.1, years) < independent).all()
    assert (independent < dependent).all()
    assert independent[0] < independent[1]


def test_low_long_waves_are_cautioned(example):
    found = [" ".join(example.revise(wave_factor=factor).overtopping().cautions) for factor in (0.05, 1)]
    assert ["steepness of only" in each for each in found] == [True, False]
