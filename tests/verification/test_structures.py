"""Real walls against worked values, and against the tests in CLASH."""

import numpy as np
import pytest
from pytest import approx

import flume
from crestline import Study
from crestline.overtopping import accuracy
from crestline.overtopping.calibrated import Coefficients
from crestline.overtopping.face import surveyed_face
from crestline.overtopping.profile import layout_of
from crestline.overtopping.single_waves import ON_ARMOUR, by_steepness, largest_volume_m3_m
from crestline.overtopping.vertical import VerticalWall
from crestline.waves.toe import Sea


def in_sea(height_m, period_s, **wall):
    typed = {"state_level_m": 0, "state_height_m": height_m, "state_period_s": period_s}
    return (
        Study().revise(**typed, state_period_kind="spectral", **{"formula": "eurotop"} | wall).overtopping()
    )


def period_s(height_m, steepness):
    return float(np.sqrt(2 * np.pi * height_m / (9.81 * steepness)))


@pytest.mark.parametrize(("below", "above", "cot", "litres"), [(3.5, 3, 3.191, 0.4718), (3, 2, 2.309, 6.335)])
@pytest.mark.verifies(
    "The mean of two slopes, and its discharge", "Worked values from Deltares' toolbox", "0.1%"
)
def test_two_slopes(below, above, cot, litres):
    profile = [(0, -10), (10 * below, 0), (10 * below + 5 * above, 5)]
    found = in_sea(2, 5, profile=profile, design_values=True)
    assert (found.profile.mean_slope_cot, found.sea_state.discharge_l_s_m) == approx((cot, litres), rel=1e-3)


@pytest.mark.parametrize(("armour_to_m", "roughness"), [(1, 0.727), (0, 1), (3, 0.55)])
def test_the_roughness_is_weighted_by_length_and_none_counts_under_water_alone(armour_to_m, roughness):
    profile = [(0, -10, 0.55), (30 + 3 * armour_to_m, armour_to_m, 1), (45, 5, 1)]
    assert in_sea(2, 5, profile=profile).profile.roughness == approx(roughness, abs=6e-4)


def test_a_berms_length_takes_the_slope_on_either_side():
    outline = layout_of([(0, -6, 1), (24, 0, 1), (29, 0, 1), (39, 5, 1)], 1).outline
    face = surveyed_face(Sea.typed(0, 2, 5), outline, 0)
    assert face.berm_factor == approx(1 - 5 / (5 + 2 * (4 + 2)))


@pytest.mark.parametrize(("crest_m", "litres"), [(5.60, 4.202), (3.298, 20.39)])
@pytest.mark.verifies("A composite wall", "Worked values from the breakwater package", "0.1%")
def test_a_composite_wall(crest_m, litres):
    profile = [(0, -5.04, 0.4), (4, -2.79, 0.4), (8, -2.79, 1), (8, crest_m, 1)]
    assert in_sea(2.47, period_s(2.47, 0.0554), profile=profile).sea_state.discharge_l_s_m == approx(
        litres, rel=1e-3
    )


@pytest.mark.verifies("A storm wall on a dike", "A worked value from EurOtop's errata", "0.1%")
def test_a_storm_wall():
    walls = ({"crest_m": 3}, {"crest_m": 3, "wall_foot_m": 2}, {"profile": [(0, -20), (44, 2), (44, 3)]})
    found = [in_sea(2, 6, **each).sea_state.discharge_l_s_m for each in walls]
    assert found == approx([45.22, 20.56, 20.56], rel=1e-3)


def test_oblique_waves_on_a_wall_take_van_gents_factor():
    """His own formula falls from 0.1033 to 0.0109 l/s/m at 60 degrees, with 3.9 R in its exponent and R = 2.5."""
    factor = 1 / (1 + np.log(0.1033 / 0.0109) / (3.9 * 2.5))
    oblique = in_sea(2, 6, structure="vertical", crest_m=3, wave_angle_deg=60)
    higher = in_sea(2, 6, structure="vertical", crest_m=3 / factor)
    assert oblique.sea_state.discharge_l_s_m == approx(higher.sea_state.discharge_l_s_m, rel=5e-3)


def with_peak_steepness(height_m, mean_s, steepness):
    values = (0, height_m, mean_s, period_s(height_m, steepness) / 1.107, 100, 0, height_m)
    return Sea(*np.array(values, float)[:, None])


@pytest.mark.parametrize(("steepness", "at_wall", "on_armour"), [(0.02, 3.32, 2.80), (0.04, 2.75, 2.42)])
@pytest.mark.verifies("The largest wave at a wall and on armour", "Worked values after Besley (1999)", "0.3%")
def test_each_structure_has_its_own_volumes(steepness, at_wall, on_armour):
    sea, wall = with_peak_steepness(2, 6, steepness), VerticalWall()
    share = wall.share_overtopping(sea, 3)[0]
    found = [share, largest_volume_m3_m(wall.volumes(sea, 0), sea, 6.844e-3, share, 1)]
    sea = with_peak_steepness(3, 7, steepness)
    found.append(largest_volume_m3_m(by_steepness(ON_ARMOUR, sea), sea, 5e-3, 0.05, 1))
    assert found == approx([0.0657, at_wall, on_armour], rel=3e-3)


def test_the_share_of_impulsive_waves_is_besleys():
    impulsiveness = 2 * np.pi * 3**2 / (9.81 * 2 * 7**2)
    share = VerticalWall().share_overtopping(Sea.typed(0, 2, 7, toe_level_m=-3), 6)
    assert share == approx(0.031 * (3 * impulsiveness) ** -0.99)


def test_the_calibrated_formula_is_as_the_help_prints_it():
    steepness = 3 / (9.81 * 8**2 / (2 * np.pi))
    exponent = (2.940 * (4 - 0.280 * 1) + 0.629 * 4) / 3 * (steepness / 0.03) ** 0.350
    exponent /= (0.4 / 0.45) ** 0.361 * (1 - 0.00752 * 20)
    mound = {"structure": "rubble", "slope_cot": 2.5, "roughness": 0.4, "crest_width_m": 4, "wall_foot_m": 3}
    found = in_sea(
        3, 8, formula="calibrated", crest_m=4, wave_angle_deg=20, **mound
    ).sea_state.discharge_l_s_m
    assert found == approx(1000 * np.sqrt(9.81 * 27) * np.exp(-3.744 - exponent) / 1.25**1.696)


@pytest.fixture(scope="module")
def usable(data):
    return flume.usable(data / "overtopping/clash.csv")


@pytest.fixture(scope="module")
def scored(usable):
    return flume.scored(usable)


@pytest.mark.slow
def test_the_calibrated_coefficients_are_the_fit(usable):
    assert Coefficients() == approx(flume.fitted(flume.armour_terms(usable)), rel=2e-3)


@pytest.mark.slow
@pytest.mark.verifies(
    "The calibrated formula on 940 mounds, each series left out",
    "CLASH",
    "52% within a factor of 3; median 0.7 to 1.4",
)
def test_the_calibrated_formula_on_series_that_it_was_not_fitted_to(scored):
    mounds = scored.query(flume.PLAIN_MOUNDS)
    assert (len(scored), len(mounds)) == (7433, 940)
    assert flume.within_three(mounds.calibrated) >= 0.52
    assert 0.7 <= mounds.calibrated.median() <= 1.4
    assert flume.within_three(scored.calibrated) >= 0.6
    # Drawn as profiles, they give EurOtop's score in an independent run.
    assert [flume.within_three(mounds.eurotop), mounds.eurotop.median()] == approx([0.34, 0.19], abs=0.006)


@pytest.mark.slow
@pytest.mark.parametrize("name", flume.CLASSES)
def test_each_stated_scatter_is_that_of_its_class(scored, name):
    (formula, which), stated = flume.CLASSES[name], getattr(accuracy, name)
    ratios = scored.query(which)[formula]
    assert (stated.count, stated.within_three) == (len(ratios), approx(flume.within_three(ratios), abs=0.006))
    assert stated.ratios == approx(flume.quantiles(ratios), rel=0.01)
