"""Surveys as they are made: what is behind the defence, small or merely noise must not move the crest."""

import numpy as np
import pytest
from pytest import approx

from crestline import Study
from found import codes

SEA = Study().revise(state_level_m=3.8, state_height_m=2, state_period_s=6, formula="eurotop")
BED = ((0, -1.2), (10, -1))
DIKE = (*BED, (31, 6), (35, 6))


def assessed(profile, **settings):
    return SEA.revise(profile=profile, **settings).overtopping()


def needed_m(profile, **settings):
    return assessed(profile, **settings).design.crest_needed_m


@pytest.mark.parametrize(
    "behind",
    [
        ((47, 3), (75, 3), (75, 9), (85, 9)),
        ((47, 2), (100, 2), (300, 11), (300, 11.1), (310, 11.1)),
        ((47, 2), (50, -1.5), (53, 2), (100, 2), (100, 12), (110, 12)),
        ((47, 2), (50, -1.5), (53, 2), (200, 6.5)),
        ((85, 6), (115, 16)),
        ((235, 6), (235, 9)),
        ((37, 5.2), (55, 5.2), (55, 12), (60, 12)),
    ],
    ids=["house", "kerb on a hill", "ditch and house", "ditch and rise", "hill", "inland wall", "near house"],
)
def test_nothing_behind_a_dike_is_its_crest(behind):
    found = assessed((*DIKE, *behind))
    assert (found.crest_m, found.design.crest_needed_m) == approx((6, needed_m(DIKE)))
    assert "land-rises-behind-crest" in codes(found)
    assert needed_m((*DIKE, *behind), crest_m=9) == approx(needed_m(DIKE))


@pytest.mark.parametrize(
    "before",
    [
        ((-70, -0.9), (-20, 2.5), (10, -1)),
        ((-70, -1.1), (-20, 2.5), (10, -1)),
        ((-40, -4), (-28, 2), (-22, 2), (-14, -1.3), (10, -1)),
        ((-260, -15), (-220, -4), (10, -1)),
    ],
    ids=["bar", "bar from deeper", "drowned reef", "distant channel"],
)
def test_what_lies_under_the_sea_further_out_leaves_the_toe_at_the_dike(before):
    found = assessed((*before, *DIKE[2:]))
    assert (found.profile.toe_level_m, found.crest_m) == (-1, 6)
    assert found.design.crest_needed_m == approx(needed_m(DIKE))


@pytest.mark.parametrize(
    ("defence", "behind"),
    [
        ((*BED, (82, 5), (86, 5), (98, 2), (150, 2)), ((162, 8), (170, 8))),
        (((0, 1.8), (30, 3.1), (33, 4), (36, 4), (39, 2.5), (190, 2.5)), ((200, 7), (210, 7))),
    ],
    ids=["gentle", "low"],
)
def test_a_slight_dike_is_still_the_defence(defence, behind):
    alone, whole = assessed(defence), assessed((*defence, *behind))
    assert (whole.crest_m, whole.design) == (alone.crest_m, alone.design)


def test_a_crest_behind_a_dry_flat_is_questioned():
    assert "crest-set-back" in codes(assessed((*BED, (31, 6), (55, 6), (85, 16))))
    assert "crest-set-back" not in codes(assessed((*BED, (22, 3), (46, 3), (58, 7))))


@pytest.mark.parametrize(
    ("profile", "toe_m", "crest_m"),
    [
        (((0, 0), (30, 0.5), (30, 1.4), (42, 1.4), (42, 7), (46, 7)), 0.5, 7),
        ((BED[0], (10, -1, 0.55), (17, 2.5, 0.55), (20, 2.5, 0.55), (22, 1.4), (24, 1.4), (24, 7)), -1, 7),
        ((*BED, (80, 6), (81, 6), (81, 6.35), (85, 6.35)), -1, 6.35),
        ((*BED, (10, -0.6), (89.2, 6), (94, 6)), -1, 6),
        ((*BED, (30, 4), (50, 6), (54, 6)), -1, 6),
    ],
    ids=["apron", "gap behind a rock toe", "gentle with a kerb", "gentle on a step", "gentle top"],
)
def test_the_toe_and_the_crest_are_where_an_engineer_would_put_them(profile, toe_m, crest_m):
    found = assessed(profile)
    assert (found.profile.toe_level_m, found.crest_m) == (toe_m, crest_m)


def test_a_hollow_in_the_face_does_not_flatten_what_is_above_it():
    face = ((0, -3), (12, 1), (16, 0.2), (33.4, 6), (38, 6))
    assert needed_m(face) == approx(needed_m((*face[:2], (18.4, 1), *face[3:])))


@pytest.mark.parametrize("top", [lambda x: (x, 7), lambda x: (x + 12, 7)], ids=["wall", "slope"])
def test_a_wider_berm_under_the_sea_does_not_take_the_toe_up_to_it(top):
    found = [assessed((*BED, (16, 2.9), (16 + width, 2.9), top(16 + width))) for width in (15, 25, 40, 80)]
    assert [(each.profile.toe_level_m, each.crest_m) for each in found] == [(-1, 7)] * 4
    assert [each.design.crest_needed_m for each in found[1:]] == approx(
        [found[1].design.crest_needed_m] * 3, abs=0.1
    )


def test_a_steep_beach_is_questioned_and_a_typed_toe_takes_it_in():
    def beach(cot):
        return (0, -2), (4.5 * cot, 2.5), (4.5 * cot, 7)

    assert "beach-taken-as-foreshore" in codes(assessed(beach(9.1)))
    assert "beach-taken-as-foreshore" not in codes(assessed(beach(30)))
    assert needed_m(beach(9.1), toe_level_m=-2) == approx(needed_m(beach(8.9)), abs=0.1)


def test_a_toe_typed_out_on_the_foreshore_leaves_the_dike_a_dike():
    dike = ((0, -2), (150, 1), (165, 6), (170, 6))
    for toe_m in (0.3, 0.2, -1.5):
        plain = SEA.revise(slope_cot=3, toe_level_m=toe_m).overtopping()
        assert needed_m(dike, toe_level_m=toe_m) == approx(plain.design.crest_needed_m)


QUAY = ((0, -12), (10, -12), (10, 7), (20, 7))


@pytest.mark.parametrize(
    ("plain", "detailed", "roughness"),
    [
        (QUAY, (*QUAY[:2], (10, 4.2), (10.02, 4.2), (10.02, 7), (20, 7)), 1),
        (QUAY, (*QUAY[:2], (10, 5), (20, 5), (20, 5.05), (25, 5.05)), 1),
        (DIKE, (*DIKE, (35, 6.1)), 1),
        (DIKE, (*DIKE, (35, 6.25), (38, 6.25)), 1),
        (DIKE, (*DIKE, (39, 6), (42, 6.4), (48, 6.4)), 1),
        (DIKE, (*BED, (28.9, 5.3), (34.5, 6), (38, 6)), 1),
        (DIKE, (*BED, (30.1, 5.7, 0.55), (31, 6, 1), (35, 6)), 1),
        ((*BED, (16, 2), (19, 2), (19, 9)), (*BED, (16, 2), (19, 2), (19, 8.95), (19.2, 9), (25, 9)), 0.55),
        ((*BED, (16, 2), (19, 2), (19, 9)), (*BED, (16, 2), (19, 2), (19, 8.6), (20, 9), (25, 9)), 0.55),
    ],
    ids=[
        "ledge",
        "kerb on a quay",
        "kerb",
        "high kerb",
        "low bank",
        "rounded",
        "rock edging",
        "chamfer",
        "coping",
    ],
)
def test_a_detail_earns_no_credit(plain, detailed, roughness):
    assert needed_m(detailed, roughness=roughness) == approx(needed_m(plain, roughness=roughness), abs=0.25)


def test_a_parapet_on_a_quay_earns_no_credit_as_a_storm_wall():
    assert needed_m((*QUAY[:2], (10, 5), (14, 5), (14, 6))) == approx(needed_m(QUAY), abs=0.1)


def test_steps_are_the_slope_that_they_make():
    steps = [(tread + along, -5 + 0.5 * tread + 0.5) for tread in range(24) for along in (0, 1)]
    found = assessed([(0, -5), *steps])
    assert found.profile.mean_slope_cot == approx(2, abs=0.1)
    assert found.design.crest_needed_m == approx(needed_m(((0, -5), (24, 7))), abs=0.05)


@pytest.mark.parametrize("cot", [3, 6, 10])
@pytest.mark.parametrize(("spacing_m", "noise_m"), [(0.1, 0.03), (0.25, 0.05), (0.5, 0.05)])
def test_a_scanned_section_gives_the_crest_of_its_corners(cot, spacing_m, noise_m):
    corners = np.array([*BED, (10 + 7 * cot, 6), (16 + 7 * cot, 6)])
    x = np.arange(0, corners[-1, 0], spacing_m)
    for seed in range(5):
        z = np.interp(x, *corners.T) + np.random.default_rng(seed).normal(0, noise_m, len(x))
        found = assessed(np.c_[x, z])
        assert found.profile.wall_foot_m is None
        assert (found.crest_m, found.design.crest_needed_m) == approx((6, needed_m(corners)), abs=0.25)


def test_a_crest_with_no_surface_of_its_own_is_questioned_even_in_a_section():
    revetment = (*BED, (24, 6), (29, 6))
    assert "armoured-crest-doubtful" in codes(assessed(revetment, roughness=0.55))
    assert "armoured-crest-doubtful" not in codes(assessed((*BED, (24, 6, 0.55), (29, 6)), roughness=0.55))
    tables = {"level_table": [(1, 3), (100, 3.8)], "wave_table": [(1, 2), (100, 3)], "tidal_range_m": 0}
    sections = {"Low": {"profile": revetment, "roughness": 0.55}, "Lower": {"profile": DIKE}}
    frontage = Study().revise(**tables, formula="eurotop", profile=(*BED, (49, 12)), wall_options=sections)
    assert frontage.overtopping().design.passes
    assert {"section-profile-doubtful", "sections-fail"} <= set(codes(frontage.overtopping()))
