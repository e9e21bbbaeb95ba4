"""The report says what went into a number, and nothing that did not."""

import pytest

from crestline import Study
from crestline.presentation.choices import choices_table
from crestline.study import settings_of
from crestline.text import METRES
from crestline.units import DisplayUnit
from crestline_gui.report.content import compose
from simulated import TYPED

WALL = {"wall_confirmed": True, "waves_at_toe": True, "appendices": []}
SEA = {"state_level_m": 3, "state_height_m": 2, "state_period_s": 6}


def said(study):
    blocks = compose(study, METRES)
    return " ".join(block.html() for block in blocks if not block.figure).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("settings", "step"), [(SEA | WALL, "basis"), (SEA | WALL, "waves"), (TYPED, "overtopping")]
)
def test_a_note_is_printed_though_its_step_has_no_section(settings, step):
    assert said(Study().revise(**settings, notes={step: "Agreed on site"})).count("Agreed on site") == 1


def test_a_design_wind_is_given_whole_and_has_no_return_period():
    wind = {"design_wind_m_s": 25, "wind_height_m": 30, "wind_duration_h": 1.5}
    sectors = {"fetch_sectors": [(0, 90, 20, None), (90, 120, 7, None)], "direction_factors": [(0, 45, 0.8)]}
    text = said(Study().revise(level_table=TYPED["level_table"], **wind, **sectors, **WALL))
    for part in (
        "25 m/s",
        "at 30 m",
        "1.5 h",
        "7 km long from 90° to 120°",
        "0.8 from 0° to 45°",
        "Design Hs",
    ):
        assert part in text
    assert "100-year Hs" not in text


def test_a_shift_of_a_file_of_return_levels_is_stated(tmp_path):
    (tmp_path / "levels.csv").write_text("Return period (years),Level (m)\n1,3.6\n100,4.6\n")
    text = said(Study().add(tmp_path / "levels.csv", kind="return_levels").revise(datum_shift_m=-2))
    assert "2.000 m is taken from the levels of levels.csv" in text
    assert "typed on it" not in text


def test_typed_coefficients_and_a_typed_correlation_are_the_engineers():
    text = said(Study().revise(**TYPED, **WALL, owen_a=0.02, owen_b=25, correlation=0.4))
    assert "coefficients that the engineer gave" in text
    assert "the typed correlation of 0.4" in text
    assert "Fitted" not in text


def test_a_level_that_only_spray_reaches_is_withheld():
    wall = SEA | WALL | {"formula": "eurotop", "toe_level_m": 0, "state_period_s": 9}
    assert "Spray" in said(Study().revise(**wall, structure="vertical"))
    assert "Spray" not in said(Study().revise(**wall, slope_cot=2))


def test_an_interval_of_no_width_is_not_given():
    wind = {"design_wind_m_s": 25, "fetch_km": 20, "wind_duration_h": 1, "toe_level_m": 1}
    design = (
        Study()
        .revise(level_table=TYPED["level_table"], formula="eurotop", **wind, **WALL)
        .overtopping()
        .design
    )
    assert (design.lower_m, design.upper_m) == (None, None)


def test_the_settings_follow_the_reports_unit():
    study = Study().revise(**TYPED, toe_level_m=0.9144, historic_floods=[(1900, 5.1816)])
    rises = [("High", [(2000, 0), (2100, 0.3048)])]
    study = study.revise(
        profile=[(0, 0, 0.9), (30.48, 6.096)], rise_scenarios=rises, wind_table=[(1, 20), (100, 30)]
    )
    rows = choices_table(settings_of(study)).shown(DisplayUnit("ft"))
    assert {row[1] for row in rows} >= {
        "3.000 ft",
        "1900, 17.000 ft",
        "0.000 ft, 0.000 ft, γf 0.9; 100.000 ft, 20.000 ft",
        "High: 2000, 0.000 ft; 2100, 1.000 ft",
        "1-year, 20 m/s; 100-year, 30 m/s",
    }


def test_page_one_leads_with_the_sections_that_fail_and_names_the_one_in_hand():
    high, low = ([(0, -2, 1), (3 * (crest_m + 2), crest_m, 1)] for crest_m in (14, 6))
    sections = {"North": {"profile": high}, "South": {"profile": low, "wave_factor": 0.9}}
    study = Study().revise(**TYPED, formula="eurotop", tidal_range_m=0, profile=high, wall_options=sections)
    text = said(study)
    assert text.index("fail within the design life: South") < text.index("For North (Figure 1)")
    assert "the most is at North" in text
    assert "0.0 m at -2.00 m; 24.0 m at 6.00 m" in text
