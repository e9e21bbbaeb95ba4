import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crestline import AnalysisError, InputError, Study
from crestline.overtopping.mound import RubbleMound
from crestline.overtopping.owen import Owen
from crestline.overtopping.slope import Slope
from crestline.overtopping.structure import Berm
from crestline.overtopping.vertical import VerticalWall
from crestline.pipeline import tidal_flow
from crestline.presentation.findings import gather
from crestline.study import pipeline_of
from crestline.waves.toe import Sea
from found import codes, findings, table_of, values
from simulated import TYPED

SHEERNESS = Study().revise(**TYPED, periods_years=[100])


def untested(study):
    """The share of the sea states that passes each limit of the formula, by the limit's code."""
    return {
        each["limit"]: each["share"] for each in values(findings(study, "overtopping"), "formula-untested")
    }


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


@pytest.mark.parametrize("structure", [Owen(2), Slope(3), RubbleMound(2, 0.5), VerticalWall()])
def test_overflow_adds_to_the_discharge_at_the_brim(structure):
    drowned, brim = (np.exp(structure.log_discharge(Sea.typed(0, 1, 4), each)) for each in (-0.5, 0))
    assert drowned - brim == approx(0.54 * np.sqrt(9.81 * 0.125))


@pytest.mark.parametrize(
    ("crest_m", "limit"), [(4.0, "overflow"), (4.9, "owen-freeboard-low"), (25, "owen-freeboard-high")]
)
def test_outside_owens_range_it_extrapolates_and_says_so(crest_m, limit):
    study = SHEERNESS.revise(crest_m=crest_m)
    result = study.overtopping()
    assert all(each.discharge_l_s_m > 0 for each in result.discharges)
    assert "formula-untested" in codes(result)
    assert untested(study)[limit] == pytest.approx(1)


@given(st.floats(3, 12), st.floats(1, 5), st.floats(0.3, 1))
def test_discharge_falls_with_the_crest_and_is_less_if_independent(crest_m, cot, roughness):
    loadings = pipeline_of(SHEERNESS.revise(slope_cot=cot, roughness=roughness)).design.loadings()
    years = np.array([10.0, 100.0])
    independent, dependent = (loading.discharges_l_s_m(crest_m, years) for loading in loadings.values())
    assert (loadings["independent"].discharges_l_s_m(crest_m + 0.1, years) < independent).all()
    assert (independent < dependent).all()
    assert independent[0] < independent[1]


def test_low_long_waves_are_cautioned(example):
    found = [untested(example.revise(wave_factor=factor)) for factor in (0.05, 1)]
    assert ["owen-steepness-low" in each for each in found] == [True, False]


def test_a_caution_gives_the_share_of_the_result_that_is_untested():
    loading, crest_m = pipeline_of(SHEERNESS).design.loadings()["independent"], 4.55
    levels_m, log_q = loading.events.states.levels_m, loading.log_discharges(crest_m)
    near = np.abs(log_q - np.log(loading.discharges_l_s_m(crest_m, np.array(100.0)) / 1000)) < 0.1
    expected = np.average(levels_m[near] > crest_m, weights=loading.events.per_year[near])
    shares = {kind.code: share for kind, share in loading.untested_shares(crest_m, 100)[1].items()}
    assert shares["overflow"] == approx(expected, abs=0.05)
    assert 0.1 < expected < 0.9


@given(st.floats(1, 5), st.floats(0.1, 100), st.floats(-8, 4))
def test_a_berm_moves_owens_discharge_without_a_jump(cot, width_m, level_m):
    here, beside = (
        Owen(cot, berm=Berm(each, width_m)).log_discharge(Sea.typed(0, 2, 6), 3)
        for each in (level_m, level_m + 1e-3)
    )
    assert beside == approx(here, abs=0.02)


def test_a_wide_crest_and_waves_that_leave_the_wall_overtop_less():
    sea = Sea.typed(0, 2, 5)
    narrow, wide = (RubbleMound(2, 0.5, each).log_discharge(sea, 2) for each in (1, 4))
    assert np.exp(wide - narrow) == approx([3.06 * np.exp(-3)])
    halved = Slope(3).log_discharge(Sea.typed(0, 1, 5 / 2**0.5, angle_deg=80), 2)
    assert Slope(3).log_discharge(Sea.typed(0, 2, 5, angle_deg=95), 2) == approx(halved, rel=1e-3)


@pytest.mark.parametrize(
    "changes", [{}, {"formula": "eurotop"}, {"formula": "eurotop", "structure": "vertical", "toe_level_m": 1}]
)
def test_two_percent_of_the_waves_pass_the_crest_found_for_them(changes):
    study = SHEERNESS.revise(**changes)
    result = study.revise(crest_m=study.overtopping().run_up_levels_m["dependent"]).overtopping()
    assert result.design_sea_state.share_overtopping == approx(0.02, rel=0.03)


def test_the_likeliest_combination_is_the_peak_of_the_density_along_the_design_discharge():
    # Exponential levels, and heights whose density falls faster and faster, make a single peak.
    years = np.geomspace(0.1, 1e5, 30)
    variates = np.log(705.8 * years)
    study = Study().revise(
        level_table=list(zip(years, 0.3 * variates, strict=True)),
        wave_table=list(zip(years, 0.6 * variates**0.5, strict=True)),
        design_dependence="independent",
        crest_m=5,
    )
    pipeline, heights_m = pipeline_of(study), np.linspace(1.25, 2, 300)
    discharge = pipeline.design.design_loading().discharges_l_s_m(5, np.array([100.0]))
    levels_m = pipeline.design.design_loading().wall.contours_m(
        5, discharge, np.linspace(0, 5, 500), heights_m
    )[:, 0]
    best = np.argmax(-levels_m / 0.3 - (heights_m / 0.6) ** 2 + np.log(heights_m))
    found = pipeline.design.design_point("independent")
    assert (found.level_m, found.height_m) == approx((levels_m[best], heights_m[best]), abs=0.12)
    assert pipeline.design.design_sea("independent").discharge_l_s_m == approx(discharge[0], rel=1e-3)


@pytest.mark.verifies("Volume over a tide", "A closed form", "0.5%")
def test_the_volume_over_a_tide_has_a_closed_form():
    result = SHEERNESS.revise(crest_m=7, tidal_range_m=5).overtopping()
    sea = result.design_sea_state
    decay = 21.6 * 2.5 / (sea.mean_period_s * np.sqrt(9.81 * sea.height_m))
    whole_m3_m = sea.discharge_l_s_m / 1000 * 12.4206 * 3600 * np.i0(decay) * np.exp(-decay)
    assert result.tide_volume_m3_m == approx(
        0.995 * whole_m3_m, rel=0.005
    )  # less what is under 1% of the peak
    assert SHEERNESS.overtopping().tide_volume_m3_m is None


def test_the_yearly_volume_matches_the_sum_over_the_record(example):
    pipeline = pipeline_of(example.revise(crest_m=3.2))
    levels, waves, wall = (
        pipeline.screening.levels(),
        pipeline.screening.waves(),
        pipeline.design.design_loading().wall,
    )
    heights_m = np.interp(levels.times.astype(float), waves.times.astype(float), waves.values_m)
    summed_m3_m = np.exp(wall.log_discharge(levels.values_m, heights_m, 3.2)).mean() * 8766 * 3600
    assert tidal_flow.volumes_m3_m(pipeline.design, "fitted")[1] == approx(summed_m3_m, rel=0.25)


def test_an_option_gives_what_the_same_wall_gives_alone_and_stays_as_it_was_kept():
    rock = {"formula": "eurotop", "structure": "rubble", "roughness": 0.4, "crest_m": 6}
    (option,) = SHEERNESS.revise(wall_options={"Rock": rock}).revise(slope_cot=4).overtopping().options
    alone = SHEERNESS.revise(**rock).overtopping()
    assert option.discharge_l_s_m == approx(alone.discharges[-1].discharge_l_s_m)
    assert option.crest_needed_m == approx(alone.crests_needed_m["dependent"])


def test_eurotops_scatter_brackets_its_design_value():
    study = SHEERNESS.revise(formula="eurotop", crest_m=8)
    table = table_of(findings(study, "overtopping"), "scatter")
    mean, lower, upper = (row[1] for row in table.rows)
    assert (
        lower < mean < study.revise(design_values=True).overtopping().discharges[-1].discharge_l_s_m < upper
    )


def test_one_sea_state_needs_no_records():
    study = Study().revise(state_level_m=1, state_height_m=2, state_period_s=6, tolerable_l_s_m=96.518)
    result = study.overtopping()
    assert (result.discharges, result.crest_m) == ((), approx(4, abs=1e-3))
    assert result.sea_state.discharge_l_s_m == approx(96.518, rel=1e-3)
    assert list(gather(pipeline_of(study), asks=False).found) == ["basis", "overtopping"]


@pytest.mark.parametrize(
    ("changes", "error", "finding"),
    [
        ({"structure": "vertical"}, InputError, "Owen's formula is for slopes"),
        ({"slope_cot": 0.5}, InputError, "at least 1 for Owen's"),
        ({"wall_options": {"A": {"roughness": 2}}}, InputError, "in 'A', roughness"),
        ({"berm_width_m": 5}, AnalysisError, "Give its level"),
        ({"owen_a": 0.01}, AnalysisError, "Give both"),
        ({"state_level_m": 1, "state_height_m": 1, "toe_level_m": 2}, AnalysisError, "not above the toe"),
    ],
)
def test_a_wall_that_makes_no_sense_is_refused(changes, error, finding):
    with pytest.raises(error, match=finding):
        SHEERNESS.revise(**changes).overtopping()


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"crest_m": 3}, "crest-below-sea"),
        ({"toe_level_m": 6}, "toe-above-sea"),
        ({"formula": "eurotop", "structure": "vertical"}, "wall-in-deep-water"),
        ({"storminess_percent_per_decade": 2}, "storminess-left-out"),
        ({"wall_factor": 0.7}, "wall-factor-unused"),
        ({"formula": "eurotop", "owen_a": 0.01, "owen_b": 20}, "owen-coefficients-unused"),
        ({"wave_depth_m": 20}, "wave-depth-unused"),
    ],
)
def test_a_doubtful_wall_is_cautioned(changes, code):
    assert code in codes(SHEERNESS.revise(**changes).overtopping())


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"toe_level_m": 6}, "dry-toe"),
        ({"formula": "eurotop", "steepness": 0.01}, "eurotop-between-formulas"),
        ({"steepness": 0.09}, "waves-too-steep"),
    ],
)
def test_a_sea_beyond_the_formulas_tests_is_cautioned(changes, limit):
    study = SHEERNESS.revise(**changes)
    assert "formula-untested" in codes(study.overtopping())
    assert limit in untested(study)


def test_a_rise_is_the_same_as_lowering_the_wall_and_its_toe():
    study = SHEERNESS.revise(crest_m=7, toe_level_m=2)
    (risen,) = study.revise(rise_mm_per_year=10, design_life_years=51).overtopping().rises
    lowered = study.revise(crest_m=6.5, toe_level_m=1.5).overtopping()
    assert risen.rise_m == approx(0.5)
    assert risen.discharge_l_s_m == approx(lowered.discharges[-1].discharge_l_s_m)
    assert risen.crest_needed_m == approx(lowered.crests_needed_m["dependent"] + 0.5, abs=1e-3)


@pytest.mark.parametrize(("toe_level_m", "is_impulsive"), [(0, True), (-20, False)])
def test_a_run_up_far_beyond_the_tests_of_impulsive_waves_is_cautioned(toe_level_m, is_impulsive):
    wall = {"formula": "eurotop", "structure": "vertical", "toe_level_m": toe_level_m, "crest_m": 7}
    typed = Study().revise(state_level_m=3, state_height_m=1.5, state_period_s=6, **wall)
    for study in (typed, SHEERNESS.revise(**wall, steepness=0.02)):
        assert ("run-up-from-spray" in codes(study.overtopping())) == is_impulsive


def test_a_battered_wall_needs_no_lower_a_crest_than_a_vertical_one():
    study = Study().revise(
        state_level_m=3, state_height_m=1.5, state_period_s=6, formula="eurotop", toe_level_m=0
    )
    battered, vertical = (
        study.revise(**each).overtopping().sea_state
        for each in ({"slope_cot": 0.1}, {"structure": "vertical"})
    )
    assert battered.crest_needed_m == approx(vertical.crest_needed_m, abs=0.001)


def test_the_crest_needed_for_a_typed_sea_is_cautioned_though_the_crest_given_is_not():
    study = Study().revise(state_level_m=0, state_height_m=5, state_period_s=8, crest_m=3)
    study = study.revise(
        formula="eurotop", structure="rubble", roughness=0.4, base_year=2100, rise_mm_per_year=0
    )
    assert codes(study.overtopping()) == ["typed-sea-untested"]
    (caution,) = findings(study, "overtopping").cautions
    assert caution.values["limit"] == "eurotop-armour-discharge-small"
    assert caution.shown().startswith("At the required crest level")  # no value says at which crest


@pytest.mark.parametrize(
    "wall", [{}, {"formula": "eurotop"}, {"formula": "eurotop", "structure": "vertical"}]
)
def test_waves_too_steep_to_be_real_are_cautioned_under_every_formula(wall):
    assert "waves-too-steep" in untested(SHEERNESS.revise(steepness=0.09, **wall))


def test_a_datum_shift_that_typed_levels_do_not_take_is_cautioned():
    plain, shifted = (SHEERNESS.revise(datum_shift_m=each).overtopping() for each in (0, -2))
    assert shifted.crests_needed_m == plain.crests_needed_m
    (caution,) = set(shifted.caution_details) - set(plain.caution_details)
    assert caution.code == "typed-levels-unshifted"


@pytest.mark.parametrize("formula", ["eurotop", "calibrated"])
def test_a_battered_wall_with_no_toe_is_said_to_be_in_deep_water(formula):
    study = Study().revise(state_level_m=0, state_height_m=2, formula=formula, slope_cot=0.2)
    assert "wall-in-deep-water" in codes(study.overtopping())


def test_storminess_is_said_to_miss_a_typed_sea_state_beside_a_gauge(year_file):
    study = (
        Study().add(year_file).revise(state_level_m=3, state_height_m=1.5, storminess_percent_per_decade=10)
    )
    assert "storminess-not-in-typed-sea" in codes(study.overtopping())


def test_a_pass_that_another_rule_of_breaking_would_reverse_is_pointed_out():
    shallow = Study().revise(**TYPED, formula="eurotop", toe_level_m=2.5, steepness=0.02)
    limited_m, by_goda_m = (
        shallow.revise(breaking=each).overtopping().design.crest_needed_m for each in ("depth", "goda")
    )
    crests_m = (limited_m - 0.1, (limited_m + by_goda_m) / 2, by_goda_m + 0.1)
    found = [
        "pass-rests-on-breaking" in codes(shallow.revise(crest_m=each).overtopping()) for each in crests_m
    ]
    assert found == [False, True, False]
