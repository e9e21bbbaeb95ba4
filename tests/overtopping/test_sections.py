"""A frontage of sections."""

import openpyxl
import pytest
from pytest import approx

from basis.walls import TYPED, required_m
from crestline import InputError, Study
from crestline.overtopping.templates import template
from crestline.presentation.exports import write_workbook
from crestline.study import pipeline_of
from crestline.text import METRES
from found import codes

RISING = TYPED.revise(
    formula="eurotop", rise_mm_per_year=10, design_life_years=100, tidal_range_m=4, waves_at_toe=True
)
SITE = {"wave_factor": 0.7, "wave_angle_deg": 20, "tolerable_l_s_m": 5}
SECTIONS = {
    "East": {"profile": template("Revetment", 3.6), "chainage_m": 300, "formula": "calibrated", **SITE},
    "West": {"profile": template("Bermed dike", 3.6), "chainage_m": 0},
}


def test_each_section_gives_what_it_would_as_the_wall_itself(tmp_path):
    RISING.revise(profile=template("Vertical wall", 9), wall_options=SECTIONS).save(tmp_path / "a.crestline")
    found = Study.open(tmp_path / "a.crestline").overtopping().sections
    assert [each.name for each in found] == ["West", "East"]
    for section in found:
        alone = RISING.revise(
            **{key: each for key, each in SECTIONS[section.name].items() if key != "chainage_m"}
        )
        assert section.crest_needed_m == approx(required_m(alone))
        assert section.crest_m == pipeline_of(alone).design.crest_m()


def test_the_standard_and_the_year_of_failure_follow_the_rise():
    """In deep water the crest that a year needs rises with the sea, a centimetre a year."""
    today_m = required_m(RISING.revise(rise_mm_per_year=None))
    at_end_m = required_m(RISING.revise(design_period_years=10))
    crests_m = {
        "Now": today_m - 0.001,
        "Later": today_m + 0.365,
        "Never": today_m + 1,
        "Ten": at_end_m,
        "None": None,
    }
    result = RISING.revise(
        wall_options={name: {"crest_m": each} for name, each in crests_m.items()}
    ).overtopping()
    now, later, never, ten, unbuilt = result.sections
    assert [each.first_failing_year for each in (now, later, never, unbuilt)] == [2025, 2062, None, None]
    assert (now.start_standard_years, ten.end_standard_years) == approx((100, 10), rel=0.02)
    assert unbuilt.start_standard_years is None


def test_a_kept_wall_keeps_its_toe():
    kept = TYPED.revise(toe_level_m=0.5, wall_options={"Kept": {"crest_m": 9}})
    moved = kept.revise(formula="eurotop", structure="vertical", toe_level_m=-1).revise(toe_level_m=-2)
    assert moved.overtopping().options == kept.overtopping().options


def test_a_survey_of_sections_is_loaded_and_changed_by_the_command(cli, tmp_path):
    rows = [
        "Section,Chainage (km),Offset,Level,Transfer",
        "A,0.2,0,-1,0.5",
        ",,27,8,",
        "B,0.1,0,0,0.8",
        "B,0.1,16,8,0.8",
    ]
    (tmp_path / "all.csv").write_text("\n".join(rows), "utf-8")
    (tmp_path / "c.csv").write_text("0,1\n28,8", "utf-8")
    tables = ("--level-table", "1:3.62,10:4.14,100:4.59", "--wave-table", "1:1.5,100:2.2", "--json")
    options = (
        "--option",
        "B:tolerable_l_s_m=10",
        "--option",
        f"C:profile={tmp_path / 'c.csv'},wave_angle_deg=30",
    )
    found = cli("overtopping", *tables, "--sections", tmp_path / "all.csv", *options).json["sections"]
    assert [(each["name"], each["chainage_m"]) for each in found] == [("B", 100), ("A", 200), ("C", None)]
    plain = (
        {"slope_cot": 2, "toe_level_m": 0, "wave_factor": 0.8, "tolerable_l_s_m": 10},
        {"slope_cot": 3, "toe_level_m": -1, "wave_factor": 0.5},
        {"slope_cot": 4, "toe_level_m": 1, "wave_angle_deg": 30},
    )
    assert [each["crest_needed_m"] for each in found] == approx(
        [required_m(TYPED.revise(**each)) for each in plain]
    )


def test_a_section_on_another_datum_is_named():
    result = RISING.revise(wall_options={"Low": {"profile": template("Dike", -3)}}).overtopping()
    assert "section-unsound" in codes(result)


def test_fifty_sections_are_the_most():
    assert (
        len(
            pipeline_of(TYPED.revise(wall_options={str(n): {} for n in range(50)})).settings.wall.wall_options
        )
        == 50
    )
    with pytest.raises(InputError, match="50"):
        TYPED.revise(wall_options={str(n): {} for n in range(51)})


def test_the_frontage_is_in_the_workbook(tmp_path):
    study = RISING.revise(wall_confirmed=True, wall_options={"=East": SECTIONS["East"]})
    write_workbook(pipeline_of(study), tmp_path / "a.xlsx", METRES)
    rows = [
        row
        for sheet in openpyxl.load_workbook(tmp_path / "a.xlsx")
        for row in sheet.iter_rows(values_only=True)
    ]
    (section,) = study.overtopping().sections
    assert ("=East", 300, approx(7.6), approx(section.crest_needed_m)) in [row[:4] for row in rows]


def test_a_section_keeps_the_toe_of_its_own_profile_when_the_wall_takes_another():
    deep, shallow = (((0, toe_m - 0.2, 1), (10, toe_m, 1), (38, 7, 1)) for toe_m in (-2, 2))
    kept = RISING.revise(profile=deep).revise(wall_options={"Kept": {"crest_m": 7.5}})
    (section,) = kept.revise(profile=shallow).overtopping().sections
    assert section.crest_needed_m == approx(required_m(RISING.revise(profile=deep)))
    assert required_m(RISING.revise(profile=shallow)) < section.crest_needed_m - 1


def test_a_section_that_another_rule_of_breaking_would_fail_is_named():
    shallow = TYPED.revise(formula="eurotop", toe_level_m=2.5, steepness=0.02, tidal_range_m=0)
    limited_m, by_goda_m = (required_m(shallow.revise(breaking=each)) for each in ("depth", "goda"))
    crests_m = {
        "Low": limited_m - 0.05,
        "Over": limited_m + 0.05,
        "Under": by_goda_m - 0.05,
        "High": by_goda_m + 0.05,
    }
    options = {name: {"formula": "eurotop", "crest_m": each} for name, each in crests_m.items()}
    found = shallow.revise(wall_options=options).overtopping()
    assert "section-pass-rests-on-breaking" in codes(found)
    assert "wave breaking: Over, Under." in " ".join(found.cautions)
