"""The required crest level and the verdict, in the cases that are easiest to get wrong."""

import json
import math
from datetime import date

import openpyxl
import pytest
from pytest import approx

from basis.walls import LEVELS, TYPED, WAVES, required_m
from crestline import AnalysisError, InputError, Study
from crestline.errors import Unanswered
from crestline.presentation.exports import write_workbook
from crestline.presentation.findings import findings_of, gather
from crestline.study import pipeline_of
from crestline.text import METRES

TABLES = ("--level-table", "1:3.62,10:4.14,100:4.59", "--wave-table", "1:1.5,100:2.2")
A_CENTURY_OF_RISE = ("--base-year", 2025, "--rise", 10, "--design-life", 100)
BERMED = TYPED.revise(berm_level_m=4.5, berm_width_m=10, crest_m=8, waves_at_toe=True)


def owen_crest_m(level_m, height_m):
    """For 2 l/s/m on a smooth 1 in 2, at a steepness of 0.05."""
    period_s = math.sqrt(2 * math.pi * height_m / (9.81 * 0.05))
    ratio = math.log(0.00939 * 9.81 * height_m * period_s / 0.002) / 21.6
    return level_m + ratio * period_s * math.sqrt(9.81 * height_m)


def codes(result, severity=None):
    return {each.code for each in result.caution_details if severity in (None, each.severity)}


def table(study, step, key):
    return next(each for each in findings_of(step, pipeline_of(study)).tables if each.id == key)


@pytest.fixture(scope="module")
def sussex(data):
    files = [*data.glob("sussex/BODC*"), *sorted(data.glob("sussex/CCO_Rst*"))]
    return Study().add(*files).revise(datum_shift_m=-2.73)


@pytest.mark.verifies("The required crest with a rise", "Owen's formula solved by hand", "2 mm")
def test_a_wall_that_is_high_enough_only_today_fails(cli):
    found = cli("overtopping", *TABLES, "--crest", 11.9, *A_CENTURY_OF_RISE, "--json").json
    limits = ("lower_m", "upper_m", "with_scatter_m", "chance_in_life")
    assert {key: each for key, each in found["design"].items() if key not in limits} == {
        "period_years": 100,
        "tolerable_l_s_m": 2,
        "start_year": 2025,
        "end_year": 2124,
        "scenario": "10 mm a year",
        "dependence": "dependent",
        "governing_year": 2124,
        "rise_m": approx(0.99),
        "crest_needed_m": approx(owen_crest_m(4.59 + 0.99, 2.2), abs=0.002),
        "margin_m": approx(11.9 - 12.759, abs=0.002),
        "passes": False,
    }
    assert found["crests_needed_m"]["dependent"] == approx(owen_crest_m(4.59, 2.2), abs=0.002)


def test_one_sea_state_takes_the_rise_and_the_allowance(cli):
    today, risen, rougher = (
        cli("overtopping", "--sea-state", "3,1.5,5", *more, "--json").json
        for more in ((), ("--rise", 10), ("--wave-allowance", 10))
    )
    assert risen["design"]["crest_needed_m"] == approx(today["design"]["crest_needed_m"] + 0.49, abs=1e-3)
    assert risen["crest_m"] == risen["design"]["crest_needed_m"] == risen["rises"][0]["crest_needed_m"]
    higher = cli("overtopping", "--sea-state", f"3,1.65,{5 * 1.1**0.5}", "--json").json
    assert rougher["design"]["crest_needed_m"] == approx(higher["crest_m"], abs=1e-3)


def test_unknown_dependence_takes_the_higher_case():
    result = BERMED.overtopping()
    assert result.crests_needed_m == approx({"independent": 9.41, "dependent": 7.85}, abs=0.005)
    assert (result.design.dependence, result.design.passes) == ("independent", False)
    assert result.design.crest_needed_m == result.crests_needed_m["independent"]
    assert required_m(BERMED.revise(design_dependence="dependent")) == result.design.crest_needed_m
    assert BERMED.revise(correlation=0.5).overtopping().design.dependence == "fitted"


def test_the_worst_of_the_tide_counts():
    """Owen's berm earns nothing from 2 m above the water, so the worst is a plain slope with the sea at 2.5 m."""
    result = BERMED.revise(tidal_range_m=4).overtopping()
    assert result.design.crest_needed_m == approx(owen_crest_m(2.5, 2.2), abs=0.005)
    assert result.design_sea_state.level_m == approx(2.5, abs=0.02)
    assert result.to_frame().loc[("dependent", 100), "discharge_l_s_m"] == approx(8.70, rel=0.02)
    assert "tide-unknown" not in codes(result)


def test_an_unknown_tide_that_matters_is_asked_for():
    assert "tide-unknown" in codes(BERMED.overtopping(), "critical")
    assert gather(pipeline_of(BERMED)).unanswered.questions == ("tide",)
    assert gather(pipeline_of(BERMED.revise(tidal_range_m=0))).unanswered is None


def test_the_worst_year_need_not_be_the_last():
    """Over a toe at 0 the waves of 2.2 m stop being impulsive at a depth of 5.48 m."""
    wall = TYPED.revise(formula="eurotop", structure="vertical", toe_level_m=0)
    design = wall.revise(rise_mm_per_year=10, design_life_years=100).overtopping().design
    length_m = 2.2 / 0.05 * (1.286 / 1.107) ** 2
    depth_m = math.sqrt(0.23 * 2.2 * length_m)
    scale = 0.0014 * math.sqrt(length_m / depth_m) * math.sqrt(9.81 * 2.2**3)
    assert design.crest_needed_m == approx(depth_m + 2.2 * (scale / 0.002) ** (1 / 3), abs=0.01)
    assert (design.governing_year, design.rise_m) == (2114, approx(depth_m - 4.59, abs=0.005))
    assert required_m(wall) == approx(11.09, abs=0.01)


@pytest.mark.parametrize("toe_m", [0, 0.5, 2])
def test_a_vertical_wall_on_a_drying_beach_has_a_crest(sussex, toe_m):
    wall = sussex.revise(formula="eurotop", structure="vertical", toe_level_m=toe_m)
    assert required_m(wall) < required_m(wall.revise(breaking="goda"))
    needed_m = wall.revise(breaking="goda", design_period_years=1).overtopping().crests_needed_m
    assert needed_m["fitted"] == approx(needed_m["counted"], rel=0.1)


def test_the_formulas_and_the_rules_of_breaking_are_compared(sussex):
    study = sussex.revise(toe_level_m=0.5, wall_confirmed=True)
    found = study.overtopping().to_frame("sensitivity")["crest_needed_m"]
    others = (study, study.revise(formula="eurotop"), study.revise(formula="eurotop", breaking="goda"))
    assert found.iloc[[0, 2, 3]].tolist() == approx([required_m(each) for each in others], abs=0.001)
    assert [row[2] for row in table(study, "overtopping", "sensitivity").rows] == found.tolist()


def test_owen_stands_beside_eurotop_for_the_same_surface_where_it_applies():
    def beside_m(**wall):
        facts = findings_of(
            "overtopping", pipeline_of(TYPED.revise(formula="eurotop", waves_at_toe=True, **wall))
        ).facts
        return next((each.value for each in facts if each.id == "crest-by-owen"), None)

    assert beside_m(roughness=0.45) == approx(required_m(TYPED.revise(roughness=0.6)))
    assert [beside_m(slope_cot=7), beside_m(structure="rubble", roughness=0.4)] == [None, None]


@pytest.mark.parametrize(
    ("settings", "questions", "code"),
    [
        ({}, ("wall", "waves"), "offshore-waves-at-default-wall"),
        ({"formula": "eurotop"}, ("wall", "waves"), "offshore-waves-at-default-wall"),
        ({"slope_cot": 3}, ("waves",), "offshore-waves-at-wall"),
        ({"toe_level_m": 0}, ("wall",), "default-wall"),
        ({"wave_factor": 0.5}, ("wall",), "default-wall"),
    ],
)
def test_no_crest_is_shown_until_asked_for_but_python_gives_one_with_a_caution(
    settings, questions, code, tmp_path
):
    study = TYPED.revise(**settings)
    with pytest.raises(Unanswered) as raised:
        findings_of("overtopping", pipeline_of(study))
    assert raised.value.questions == questions
    assert code in codes(study.overtopping(), "critical" if len(questions) == 2 else "warning")
    write_workbook(pipeline_of(study), tmp_path / "a.xlsx", METRES)
    summary = openpyxl.load_workbook(tmp_path / "a.xlsx")["Summary"]
    assert approx(required_m(study)) not in [row[2] for row in summary.values]
    assert "overtopping" in gather(pipeline_of(study.revise(wall_confirmed=True, waves_at_toe=True))).found


def test_the_exports_quote_the_one_crest(cli, tmp_path):
    study = tmp_path / "wall.crestline"
    flags = ("--slope", 2, "--waves-at-toe", "--save", study, "--json")
    crest_m = cli("overtopping", *TABLES, *A_CENTURY_OF_RISE, *flags).json["design"]["crest_needed_m"]
    assert cli("run", study, "--out", tmp_path).status == 0
    assert (
        json.loads((tmp_path / "wall.json").read_text())["overtopping"]["design"]["crest_needed_m"] == crest_m
    )
    assert approx(crest_m) in [
        row[2] for row in openpyxl.load_workbook(tmp_path / "wall.xlsx")["Summary"].values
    ]
    found = findings_of("overtopping", pipeline_of(Study.open(study)))
    tables = {each.id: each for each in found.tables}
    assert found.facts[0].value == crest_m == max(row[1] for row in tables["crest-level"].rows)
    assert crest_m == tables["overtopping-with-sea-level-rise"].rows[-1][-1] == tables["scatter"].rows[0][-1]


def test_a_life_that_starts_in_the_past_is_cautioned(example):
    this_year = date.today().year
    for verb in (lambda study: study.levels("jpm"), Study.overtopping):
        assert "life-starts-in-past" in codes(verb(example), "warning")
        assert "life-starts-in-past" not in codes(verb(example.revise(start_year=this_year)))


def test_the_rise_counts_from_the_year_that_the_levels_carry(year_file):
    """One year of record has no trend, so a later base year cannot carry its levels there."""
    study = Study().add(year_file).revise(wave_table=WAVES, rise_mm_per_year=5, design_life_years=11)
    year = pipeline_of(study).future.base_year()
    later = [study.revise(start_year=year + 40), study.revise(base_year=year + 40)]
    assert [required_m(each) - required_m(study) for each in later] == approx([0.2, 0.2], abs=1e-3)


@pytest.mark.verifies("IPCC scenarios, rebased and with land movement", "AR6 WG1 Table 9.9", "1 mm")
@pytest.mark.parametrize(
    ("projection", "to_2100_m", "to_2150_m"),
    [
        ("ssp1-1.9", 0.38, 0.57),
        ("ssp2-4.5", 0.56, 0.92),
        ("ssp3-7.0-upper", 0.90, 1.65),
        ("SSP5-8.5-upper", 1.01, 1.88),
    ],
)
def test_the_projections_are_rebased_to_the_base_year(projection, to_2100_m, to_2150_m):
    study = TYPED.revise(projections=[projection], base_year=2100, design_life_years=51)
    assert study.overtopping().design.rise_m == approx(to_2150_m - to_2100_m, abs=1e-3)
    sinking = study.revise(base_year=2005, design_life_years=96, land_movement_mm_per_year=-2).overtopping()
    assert sinking.design.rise_m == approx(to_2100_m + 0.19 - 0.002, abs=1e-3)
    assert "projections-global" in codes(sinking)


def test_the_highest_scenario_is_designed_on_unless_another_is_chosen(cli):
    given = (
        *TABLES,
        *A_CENTURY_OF_RISE,
        "--projection",
        "ssp1-2.6",
        "--scenario",
        "Hump=2025:0,2060:1.2,2125:0.5",
    )
    highest = cli("overtopping", *given, "--json").json["design"]
    assert (highest["scenario"], highest["governing_year"], highest["rise_m"]) == ("Hump", 2060, approx(1.2))
    chosen = cli("overtopping", *given, "--design-scenario", "ssp1-2.6", "--json").json
    assert chosen["design"]["scenario"] == "SSP1-2.6 median"
    assert (
        chosen["design"]["crest_needed_m"] == chosen["rises"][1]["crest_needed_m"] < highest["crest_needed_m"]
    )
    assert cli("overtopping", *given, "--design-scenario", "Low").status == 2
    with pytest.raises(InputError, match=r"ssp5-8\.5"):
        TYPED.revise(projections=["rcp8.5"])


def test_a_falling_sea_is_designed_for_its_first_year():
    design = TYPED.revise(rise_mm_per_year=-4, start_year=2050).overtopping().design
    assert (design.governing_year, design.crest_needed_m) == (
        2050,
        approx(owen_crest_m(4.49, 2.2), abs=0.002),
    )


def test_the_allowances_reach_the_crest():
    assert required_m(TYPED.revise(wave_allowance_percent=10)) == approx(owen_crest_m(4.59, 2.42), abs=0.002)
    blown = Study().revise(level_table=LEVELS, design_wind_m_s=25, fetch_km=30)
    stronger_m, allowed_m = (
        required_m(blown.revise(design_wind_m_s=27.5)),
        required_m(blown.revise(wind_allowance_percent=10)),
    )
    assert required_m(blown) + 0.3 < stronger_m <= allowed_m + 1e-3 < stronger_m + 0.15
    assert "wind-allowance-unused" in codes(TYPED.revise(wind_allowance_percent=10).overtopping())


def test_an_allowance_on_a_hindcast_wind_is_near_a_stronger_record(data):
    wind = Study().add(data / "san_francisco_waves/46026h2003.txt.gz", kind="wind", column="WSPD")
    study = wind.revise(level_table=LEVELS, fetch_km=20)
    # Fetch-limited, JONSWAP's height goes as the speed.
    assert pipeline_of(study.revise(wind_allowance_percent=10)).design.life().wave_factor == approx(
        1.1, abs=0.01
    )


def test_storminess_raises_the_crest_by_about_what_it_adds_to_the_level(example):
    stormier = example.revise(storminess_percent_per_decade=10, design_dependence="dependent")
    level, calm = (each.levels("recommended").design_levels[0] for each in (stormier, example))
    gain_m = required_m(stormier) - required_m(example.revise(design_dependence="dependent"))
    assert gain_m == approx(level.end_level_m - calm.end_level_m, abs=0.003)
    assert gain_m > 0.05
    assert required_m(example.revise(storminess_percent_per_decade=-2)) == required_m(example)


def test_the_design_level_is_given_at_both_ends_of_the_life(cli, year_file):
    flags = (
        "--method",
        "jpm",
        "--periods",
        200,
        "--design-period",
        200,
        "--rise",
        5,
        "--design-life",
        61,
        "--json",
    )
    found = cli("levels", year_file, *flags).json
    (level,), start = found["design_levels"], found["start_year"]
    later = cli("levels", year_file, *flags, "--start-year", start + 20).json["design_levels"][0]
    assert level["start_level_m"] == approx(found["levels"][0]["level_m"], abs=1e-3)
    assert (level["end_year"], level["end_level_m"]) == (start + 60, approx(level["start_level_m"] + 0.3))
    assert later["start_level_m"] == approx(level["start_level_m"] + 0.1)
    assert level["annual_probability"] == approx(1 - math.exp(-1 / 200))


@pytest.mark.parametrize("shift_m", [0, 0.4])
def test_adopting_a_transfer_moves_the_crest_by_the_transfer_alone(example, shift_m):
    study = example.revise(long_analysis="transfer", site_hat_m=example.tide().datums_m["HAT"] + shift_m)
    adopted = study.revise(**pipeline_of(study).long_record.changes_to_adopt("hat")).overtopping()
    assert adopted.design.dependence == "fitted"
    assert adopted.design.crest_needed_m == approx(required_m(example) + shift_m, abs=0.002)
    assert "record-beside-typed-levels" in codes(adopted)


def test_noaas_levels_are_of_annual_probabilities(data):
    study = (
        Study()
        .add(data / "tides/noaa_levels_1612340.json")
        .revise(wave_table=[(0.1, 1), (1, 1.5), (100, 2.2)])
    )
    assert study.overtopping().crests_needed_m["independent"] == approx(7.08, abs=0.005)
    assert study.revise(level_table_annual=False).overtopping().crests_needed_m["independent"] == approx(
        6.41, abs=0.005
    )


def test_any_table_can_be_of_annual_probabilities(tmp_path):
    def by_interval(rows):
        return [(-1 / math.log(1 - min(1 / years, 0.99)), value) for years, value in rows]

    annual = TYPED.revise(level_table_annual=True, wave_table_annual=True).overtopping()
    converted = TYPED.revise(level_table=by_interval(LEVELS), wave_table=by_interval(WAVES)).overtopping()
    assert annual.crests_needed_m == approx(converted.crests_needed_m, abs=1e-3)
    assert annual.crests_needed_m["independent"] > TYPED.overtopping().crests_needed_m["independent"] + 0.1
    with pytest.raises(AnalysisError, match="annual probabilities"):
        TYPED.revise(level_table=[(0.5, 3), (10, 4)], level_table_annual=True).overtopping()
    (path := tmp_path / "levels.csv").write_text(
        "Return period (years),Level (m)\n1,3.62\n10,4.14\n100,4.59\n"
    )
    unsaid = Study().add(path).revise(wave_table=WAVES)
    assert "table-periods-assumed" in codes(unsaid.overtopping())
    assert "table-periods-assumed" not in codes(unsaid.revise(level_table_annual=False).overtopping())
