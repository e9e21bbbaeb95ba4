"""Surveyed sections as people head them. The values are made up."""

import pytest
from pytest import approx

from crestline import InputError
from crestline.records.survey import one_profile, surveys

FOOT_M = 0.3048


def roughness(surface):
    return one_profile(f"Distance,Level,Surface\n0,0,{surface}\n10,5,\n", {})[0][2]


def test_only_armour_is_rough():
    assert [roughness(each) for each in ("Rock armour", "rip-rap", "armor stone")] == [0.55] * 3
    assert [roughness(each) for each in ("bedrock", "Rock platform")] == [1, 1]


@pytest.mark.parametrize("surface", ["rock", "grouted rock", "pitched rock", "grouted riprap"])
def test_other_rock_is_asked_about(surface):
    with pytest.raises(InputError, match="not known"):
        roughness(surface)


@pytest.mark.parametrize(
    ("headings", "across_m", "up_m"),
    [
        ("Distance (ft),Bed (ft)", FOOT_M, FOOT_M),
        ("Distance,Bed\nft,ft", FOOT_M, FOOT_M),
        ("Across (ft),Bed (ft)", FOOT_M, FOOT_M),
        ("Afstand (cm),Peil (cm NAP)", 0.01, 0.01),
        ("Afstand (m),Hoogte (cmNAP)", 1, 0.01),
        ("Distance (ft),Elevation (ftNAVD88)", FOOT_M, FOOT_M),
        ("Station (usft),Elevation (usft)", FOOT_M, FOOT_M),
        ("Station (ft),Elevation (NAVD88)", FOOT_M, FOOT_M),
        ("Distance,Level (ft)", FOOT_M, FOOT_M),
        ("Distance (m),Level (ft)", 1, FOOT_M),
        ("Distance (km),Level", 1000, 1),
        ("North quay,May survey", 1, 1),
    ],
)
def test_units_that_are_stated_apply(headings, across_m, up_m):
    assert one_profile(f"{headings}\n0,-3\n30,6\n", {})[1][:2] == approx((30 * across_m, 6 * up_m))


def test_the_distance_may_come_second():
    assert one_profile("Bed,Distance\n-3,0\n6,30\n", {}) == ((0, -3, None), (30, 6, None))


@pytest.mark.parametrize(
    ("headings", "remedy"), [("Distance,Depth", "Give levels"), ("Distance,Level (cm)", "has no unit")]
)
def test_a_doubtful_column_is_refused_with_a_remedy(headings, remedy):
    with pytest.raises(InputError, match=remedy):
        one_profile(f"{headings}\n0,3\n30,1\n", {})


@pytest.mark.parametrize(
    "text",
    [
        "Name,Easting,Northing,Elevation\nP1,500,200,-1\nP2,510,200,2\nP3,515,200,5",
        "Station,Distance,Level\n1,0,-1\n2,10,2\n3,15,5",
        "Station,Level\n0+00,-1\n0+10,2\n0+15,5",
    ],
)
def test_labels_of_points_make_no_sections(text):
    (found,) = surveys(text, {}).values()
    assert (found.points, found.site) == (((0, -1, None), (10, 2, None), (15, 5, None)), {})


@pytest.mark.parametrize(
    ("heading", "labels", "chainages_m"),
    [
        ("Chainage", "0+050 0+050 1+200 1+200", {"0+050": 50, "1+200": 1200}),
        ("Chainage (km)", "0+050 0+050 1.2 1.2", {"0+050": 50, "1.2": 1200}),
        ("Section,Chainage", "A,0 A,0 A,50 A,50", {"A at 0": 0, "A at 50": 50}),
        ("Section,Chainage", "A,0 , B,50 ,", {"A": 0, "B": 50}),
        ("Name,Chainage", "P1,0 P2,0 P3,50 P4,50", {"0": 0, "50": 50}),
    ],
)
def test_each_chainage_is_a_section(heading, labels, chainages_m):
    rows = map(",".join, zip(labels.split(), ["0,0", "10,5"] * 2, strict=True))
    found = surveys("\n".join([f"{heading},Offset,Level", *rows]), {})
    assert {name: each.site["chainage_m"] for name, each in found.items()} == chainages_m
    assert {each.points for each in found.values()} == {((0, 0, None), (10, 5, None))}
