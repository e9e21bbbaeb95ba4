"""Surveyed profiles: reading them, what is derived, and that the discharge has no jumps."""

from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from pytest import approx

from basis.walls import TYPED, required_m
from crestline import Study
from crestline.overtopping.names import ROUGHNESSES
from crestline.overtopping.templates import TEMPLATES, template
from crestline.records import survey
from crestline.study import pipeline_of
from crestline.waves.toe import Sea
from found import codes

SEA = Study().revise(state_level_m=0, state_height_m=2, state_period_s=6, formula="eurotop")
DIKE = ((0, -2, 1), (12, 2.5, 0.55), (18.5, 5, None))


def litres(study):
    return study.overtopping().sea_state.discharge_l_s_m


@pytest.mark.parametrize(
    "text",
    [
        "distance_m,level_m,roughness\n0,-2,1\n12,2.5,0.55\n18.5,5,\n",
        "0 -2 1\n12 2.5 0.55\n18.5 5",
        "Abstand;Höhe;gf\r\n0;-2;1\r\n12;2,5;0,55\r\n18,5;5;\r\n",
        'Survey of 2020\n\n"Level, mOD",Note,Chainage,Surface\n-2,a,0,Concrete\n2.5,b,12,Rock armour\n5,c,18.5,\n',
        "# x z roughness\n0 -2 grass\n12 2.5 Two rock layers, sealed\n18.5 5\n",
        "Offset\tElevation\tRoughness\ncm\tmm\t\n0\t−2000\t1\n1200\t2500\t0.55\n1850\t5000\n",
        "Easting,Northing,Elevation_OD,gamma f\n100,200,-2,1\n100,212,2.5,.55\n106.5,212,5,\n",
        "distance,level,roughness\n0,5,0.55\n6.5,2.5,1\n18.5,-2,\n",
        "distance,level,roughness\n0,-2,1\n-12,2.5,0.55\n-18.5,5,\n",
    ],
)
def test_an_ordinary_table_is_read(text):
    assert survey.one_profile(text, ROUGHNESSES["eurotop"]) == DIKE


def test_a_workbook_in_feet_is_read_by_the_command(cli, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Station (ft)", "Elevation (ft)"], [0, -50], [180, 10]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    asked = ("overtopping", "--sea-state", "0,2,6", "--json")
    found = cli(*asked, "--profile", tmp_path / "a.xlsx").json
    assert (found["crest_m"], found["profile"]["toe_level_m"]) == approx((3.048, -15.24))
    assert found["sea_state"] == approx(cli(*asked, "--slope", 3, "--crest", 3.048).json["sea_state"])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("distance,level\n0,-2\n5,\n9,4", "'5 ' has no level"),
        ("distance,level\n0,\n5,1\n9,4", "'0 ' has no level"),
        ("distance,level\n0,0\n#REF!,1\n9,4", "has no distance"),
        ("1,0,-2,7\n2,9,4,7", "no headings"),
        ("distance,level 2019,level 2020\n0,-2,-2\n9,4,4", "could be the level"),
        ("0,-2,jelly\n9,4", "'jelly' is not known"),
        ("0,-2,55\n9,4", "less than or equal to 1"),
        ("0,-2\n9,1\n4,3\n12,4", "point 3 lies seaward"),
        ("0,-2\n900,4", "it is a beach"),
        ("section,distance,level\nA,0,0\nA,4,2\nB,0,0\nB,4,2", "2 sections"),
        ("nothing here", "No line has two numbers"),
    ],
)
def test_a_bad_table_gets_its_finding(cli, tmp_path, text, said):
    (tmp_path / "a.csv").write_text(text, "utf-8")
    run = cli("overtopping", "--sea-state", "0,2,6", "--profile", tmp_path / "a.csv")
    assert run.status == 2
    assert said in " ".join(run.err.split())


def test_a_survey_from_the_land_is_doubted():
    assert "profile-may-be-reversed" in codes(SEA.revise(profile=[(0, -1), (6, 2), (30, -6)]).overtopping())
    assert "profile-may-be-reversed" not in codes(
        SEA.revise(profile=[(0, -6), (24, 2), (30, -1)]).overtopping()
    )


@pytest.mark.parametrize(
    ("profile", "plain"),
    [
        ([(0, -3), (9, 1.5), (22, 8)], {"formula": "owen"}),
        ([(-50, -4), (0, -3), (33, 8), (40, 8), (50, 3)], {"slope_cot": 3, "breaking": "goda"}),
        ([(0, -3), (132, 8)], {"slope_cot": 12}),
        ([(0, -3), (5.5, 8)], {"slope_cot": 0.5}),
        ([(-9, -3.1), (0, -3), (0, 8), (5, 8)], {"structure": "vertical"}),
        ([(0, -3), (21, 4), (29, 4), (41, 8)], {"slope_cot": 3, "berm_level_m": 4, "berm_width_m": 8}),
        ([(0, -3), (22, 8), (26, 8), (40, 1)], {"structure": "rubble", "roughness": 0.4, "crest_width_m": 4}),
        (
            [(0, -3), (22, 8), (26, 8)],
            {"formula": "calibrated", "structure": "rubble", "roughness": 0.4, "crest_width_m": 4},
        ),
    ],
)
def test_a_profile_of_a_plain_wall_gives_that_walls_answer(profile, plain):
    common = {"formula": "eurotop", "tidal_range_m": 4} | {
        key: plain[key] for key in ("formula", "roughness", "breaking") if key in plain
    }
    drawn, typed = (
        TYPED.revise(**common, profile=profile),
        TYPED.revise(**common | plain, toe_level_m=-3, crest_m=8),
    )
    assert pipeline_of(drawn).design.crest_m() == 8
    assert required_m(drawn) == approx(required_m(typed), abs=1e-3)


def test_a_rough_survey_finds_the_same_toe_and_nearly_the_same_discharge():
    corners = np.array([(0, -4), (80, -2), (95, 3), (99, 3), (105, 1)])
    x = np.arange(0, 105.1, 0.5)
    noise_m = np.random.default_rng(0).normal(0, 0.02, len(x))
    rough, clean = (
        SEA.revise(profile=each) for each in (np.c_[x, np.interp(x, *corners.T) + noise_m], corners)
    )
    found = rough.overtopping().profile
    assert (found.toe_level_m, found.foreshore_cot, found.mean_slope_cot) == approx((-2, 40, 3), rel=0.05)
    assert litres(rough.revise(crest_m=3)) == approx(litres(clean), rel=0.05)


def test_land_that_is_taken_for_an_armoured_crest_is_doubted():
    revetment = SEA.revise(formula="calibrated", roughness=0.55)
    assert "armoured-crest-wide" in codes(revetment.revise(profile=[(0, -4), (16, 4), (60, 4)]).overtopping())
    paved = revetment.revise(profile=[(0, -4), (16, 4, 1), (60, 4)])
    assert litres(paved) == approx(litres(revetment.revise(crest_m=4, toe_level_m=-4)))


def test_owens_formula_says_when_it_gives_way():
    bermed = SEA.revise(profile=template("Bermed dike", 0))
    assert "owen-replaced" in codes(bermed.revise(formula="owen").overtopping())
    assert litres(bermed.revise(formula="owen")) == litres(bermed)


def test_what_is_derived_can_be_overruled():
    bermed = SEA.revise(profile=template("Bermed dike", 0))
    told = bermed.revise(profile_cot=4, profile_roughness=0.9, profile_berm_factor=1, toe_level_m=-2)
    assert litres(told) == approx(litres(SEA.revise(slope_cot=4, roughness=0.9, crest_m=3.5, toe_level_m=-2)))
    assert told.overtopping().profile.toe_level_m == -2


def test_a_crest_is_raised_by_its_slope_or_by_a_wall():
    dike = SEA.revise(profile=[(0, -20), (44, 2), (48, 2)], crest_m=3)
    assert litres(dike) == approx(litres(SEA.revise(crest_m=3)))
    assert litres(dike.revise(raise_by="wall")) == approx(litres(SEA.revise(crest_m=3, wall_foot_m=2)))


def log_q(study, sea, crest_m):
    return pipeline_of(study).design.structure().log_discharge(sea, crest_m)


def seas(levels_m, heights_m, periods_s, toe_m):
    values = (levels_m, heights_m, periods_s, periods_s, np.subtract(levels_m, toe_m), 0, heights_m)
    return Sea(*np.array(np.broadcast_arrays(*map(np.atleast_1d, values)), float))


@pytest.mark.parametrize("formula", ["eurotop", "calibrated"])
@pytest.mark.parametrize("name", TEMPLATES)
def test_no_template_jumps_or_is_worse_for_being_higher(name, formula):
    points = template(name, 0)
    study, toe_m = SEA.revise(profile=points, formula=formula), points[1][1]
    for sea_at in (
        lambda along: seas(toe_m + 1.5 + (2.9 - toe_m - 1.5) * along, 1.5, 7, toe_m),
        lambda along: seas(0, 0.5 + 2.5 * along, 7, toe_m),
        lambda along: seas(0, 1.2, 3.5 + 15 * along, toe_m),
    ):
        along = np.linspace(0, 1, 3000)
        found = [log_q(study, sea_at(along), crest_m) for crest_m in np.arange(3, 7, 0.1)]
        assert np.diff(found, axis=0).max() <= 1e-9
        # A steep stretch flattens as it is magnified, and a jump does not.
        for _ in range(2):
            steps = np.abs(np.diff(log_q(study, sea_at(along), 4)))
            along = np.linspace(*along[steps.argmax() :][:2], 3000)
        assert steps.max() < 1e-3


@pytest.mark.parametrize("formula", ["eurotop", "calibrated"])
@pytest.mark.parametrize("name", TEMPLATES)
def test_no_template_gives_much_less_for_a_higher_or_a_longer_wave(name, formula):
    points = template(name, 0)
    study, toe_m, along = SEA.revise(profile=points, formula=formula), points[1][1], np.linspace(0, 1, 500)
    for level_m in (-2.3, -1, 0, 2.6):
        heights_m = 0.3 + 0.7 * (level_m - toe_m) * along
        for sea in (seas(level_m, heights_m, 8, toe_m), seas(level_m, 1, 4.5 + 14 * along, toe_m)):
            found = np.maximum(log_q(study, sea, 5), -13)
            assert (np.maximum.accumulate(found) - found).max() < 0.02


@pytest.mark.parametrize("formula", ["eurotop", "calibrated"])
@pytest.mark.parametrize("cot", [0.5, 1, 1.7, 2, 4])
@pytest.mark.parametrize("foot_m", [None, 1.5])
def test_rougher_is_never_worse_and_makes_no_jump(formula, cot, foot_m):
    design = pipeline_of(SEA.revise(formula=formula, slope_cot=cot, wall_foot_m=foot_m)).design
    sea = seas(0, np.tile([1, 2.5], 3), np.repeat([5, 9, 16], 2), -8)
    walls = (design.settings.model_copy(update={"roughness": each}) for each in np.linspace(1, 0.4, 301))
    found = np.maximum(
        [replace(design, settings=each).structure().log_discharge(sea, 3) for each in walls], -20
    )
    assert np.diff(found, axis=0).min() > -0.2
    assert np.diff(found, axis=0).max() <= 1e-9


def test_a_slope_makes_no_jump_as_it_steepens():
    design, sea = pipeline_of(SEA).design, seas(0, 2, np.array([5, 9, 16]), -4)
    walls = (design.settings.model_copy(update={"slope_cot": each}) for each in np.linspace(0.5, 2.5, 401))
    found = [replace(design, settings=each).structure().log_discharge(sea, 4) for each in walls]
    assert np.abs(np.diff(found, axis=0)).max() < 0.05


def test_a_nearly_smooth_steep_slope_is_the_smooth_one():
    assert [litres(SEA.revise(slope_cot=1, crest_m=4, roughness=each)) for each in (1, 0.99)] == approx(
        [2.26] * 2, abs=0.01
    )


def test_owens_run_up_follows_the_berm():
    plain = Study().revise(state_level_m=4.6, state_height_m=2, state_period_s=6, crest_m=7)
    bermed = plain.revise(berm_level_m=3.6, berm_width_m=40)
    before, after = (each.overtopping().sea_state for each in (plain, bermed))
    assert after.share_overtopping < before.share_overtopping / 10
    at_run_up = litres(bermed.revise(crest_m=after.run_up_level_m))
    assert at_run_up == approx(litres(plain.revise(crest_m=before.run_up_level_m)))


ROCK = ((0, -5.2, 1), (10, -5, 0.4), (26, 3, 0.4))


@pytest.mark.parametrize("formula", ["eurotop", "calibrated"])
@pytest.mark.parametrize("wall", [(), ((37, 4, 1),)])
def test_a_road_behind_the_armour_is_no_part_of_its_crest(formula, wall):
    def taken(*behind):
        return pipeline_of(SEA.revise(formula=formula, profile=(*ROCK, *behind))).design

    with_road = taken((29, 3, 1), (33, 3, 0.4), (37, 3, 1), *wall)
    alone = taken((29, 3, 1), *((29, *each[1:]) for each in wall))
    assert with_road.settings.crest_width_m == approx(3)
    assert with_road.verdict().required_m == approx(alone.verdict().required_m)


def test_a_wide_armoured_crest_is_questioned():
    def severities(back_m):
        found = SEA.revise(profile=(*ROCK, (back_m, 3, 0.4))).overtopping().caution_details
        return [each.severity for each in found if each.code.startswith("armoured-crest")]

    assert [severities(each) for each in (31, 36, 50)] == [[], ["warning"], ["critical"]]


@pytest.mark.parametrize("top", [((21, 2, 1),), ((21, 1, 1), (21, 2, 1))])
def test_land_that_rises_behind_the_wall_is_not_its_crest(top):
    wall = ((0, -5, 1), *top, (25, 2, 1))
    alone, before_hill = (SEA.revise(profile=each).overtopping() for each in (wall, (*wall, (225, 11, 1))))
    assert (before_hill.crest_m, before_hill.design.passes) == (2, False)
    assert before_hill.design.crest_needed_m == approx(alone.design.crest_needed_m)
    assert set(codes(before_hill)) - set(codes(alone)) == {"land-rises-behind-crest"}
    assert SEA.revise(profile=(*wall, (28, 2.1, 1))).overtopping().crest_m == 2.1


def test_a_wall_is_not_credited_by_its_foot_and_by_a_factor_too():
    walled = SEA.revise(slope_cot=4, toe_level_m=-5, wall_foot_m=1.5, crest_m=3)
    assert litres(walled.revise(wall_factor=0.65)) == litres(walled)
    assert "wall-factor-unused" in codes(walled.revise(wall_factor=0.65).overtopping())


@pytest.mark.parametrize(("typed", "expected"), [(None, 20), (50, 50), (30, 30)])
def test_a_typed_bed_slope_overrules_the_foreshore_whatever_its_value(typed, expected):
    study = SEA.revise(profile=((0, -5.5, 1), (10, -5, 1), (34, 3, 1)), bed_slope_cot=typed)
    assert study.overtopping().profile.foreshore_cot == approx(expected)


@pytest.mark.parametrize("flag", [("--slope", 3), ("--structure", "rubble"), ("--wall-foot", 2)])
def test_a_flag_that_the_profile_would_overrule_is_refused(cli, tmp_path, flag):
    (tmp_path / "a.csv").write_text("0,-5\n24,3\n")
    run = cli("overtopping", "--sea-state", "0,2,6", "--profile", tmp_path / "a.csv", *flag)
    assert (run.status, flag[0] in run.err) == (2, True)
