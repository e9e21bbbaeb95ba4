"""Every headline, table, figure and caution follows the design period."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from crestline import Study
from crestline.presentation import tail
from crestline.presentation.findings import findings_of
from crestline.study import pipeline_of
from crestline.units import DisplayUnit
from crestline_gui.figures import figures_of

YEARS = 250  # which is none of the usual periods
TYPED = [(1, 3.62), (10, 4.14), (100, 4.59)]
LONG_ANALYSES = [
    {},
    {"long_analysis": "de-young"},
    {"long_analysis": "sobey"},
    {"long_analysis": "mendez", "monthly_terms": []},
    {"long_analysis": "transfer", "site_hat_m": 2.4, "gauge_hat_m": 2.1},
]


def of_months(highest_m):
    table = pd.Series(highest_m, pd.period_range("1980-01", periods=len(highest_m), freq="M"))
    return Study().add(table, kind="monthly_highest", units="m")


@pytest.fixture(scope="module")
def monthly():
    return of_months(np.random.default_rng(1).gumbel(2, 0.08, 360))


@pytest.fixture(scope="module")
def study(example):
    return example.revise(
        design_period_years=YEARS, compared_methods=["jpm", "gumbel"], rise_mm_per_year=None
    )


def findings(step, study):
    return findings_of(step, pipeline_of(study))


def facts(step, study):
    return {each.id: each for each in findings(step, study).facts}


def codes(step, study):
    return {each.code for each in findings(step, study).cautions}


def level_m(study, method):
    return study.revise(periods_years=[YEARS]).levels(method).levels[0].level_m


def has_design_period(table):
    is_column = any(f"{YEARS}-year" in each.name or each.name == f"{YEARS} yr" for each in table.columns)
    return is_column or any(row[0] == YEARS for row in table.rows)


def test_the_sea_level_facts(study):
    found = facts("levels", study)
    assert list(found) == ["adopted-method", "design-level", "limits"]
    assert found["design-level"].column.name == "250-year level (0.4% AEP)"
    assert found["design-level"].value == level_m(study, "recommended")
    row = study.revise(periods_years=[YEARS]).levels("recommended").levels[0]
    assert found["limits"].shown(DisplayUnit()).split()[::2] == [f"{row.lower_m:.2f}", f"{row.upper_m:.2f}"]


def test_a_rising_sea_and_another_method_add_a_fact_each(study):
    found = facts("levels", study.revise(level_method="jpm", rise_mm_per_year=10, design_life_years=51))
    assert list(found)[1:] == ["design-level", "limits", "design-level-end", "recommended-level"]
    assert found["design-level-end"].value == approx(level_m(study, "jpm") + 0.01 * (2071 - 2018), abs=0.002)
    assert found["recommended-level"].value == level_m(study, "recommended")


@pytest.mark.parametrize(("years", "percent"), [(1, 63), (10, 9.5), (100, 1), (10_000, 0.01)])
def test_a_mean_interval_is_captioned_with_its_own_annual_probability(years, percent):
    found = facts("levels", Study().revise(level_table=TYPED, design_period_years=years))
    assert list(found) == ["adopted-method", "design-level"]
    assert found["design-level"].column.name == f"{years}-year level ({percent}% AEP)"


def test_annual_maxima_have_one_over_the_period_and_no_yearly_level(monthly):
    assert "(10% AEP)" in facts("levels", monthly.revise(design_period_years=10))["design-level"].column.name
    yearly = monthly.revise(design_period_years=1)
    assert facts("levels", yearly)["design-level"].value is None
    assert "no-yearly-level" in codes("levels", yearly)


def test_the_tail_facts(study):
    found = facts("tail", study)
    assert list(found) == ["design-level", "recommended-level", "sigma-ratio"]
    assert found["design-level"].value == level_m(study, "epm")
    assert found["recommended-level"].value == level_m(study, "recommended")
    lows = pipeline_of(study).methods.side(-1)
    assert [each.id for each in tail.facts(lows, lows.tail.two_normal())] == ["design-level", "sigma-ratio"]


@pytest.mark.parametrize(
    ("step", "ids"),
    [
        ("tail", ["two-normals"]),
        ("levels", ["extreme-sea-levels"]),
        ("waves", ["extreme-waves", "wave-methods-compared", "waves-by-direction"]),
        ("joint", ["at-high-water", "joint-combinations", "assumptions-compared"]),
    ],
)
def test_the_design_period_is_in_each_table_and_caution(study, step, ids):
    found = findings(step, study)
    assert set(ids) <= {each.id for each in found.tables if has_design_period(each)}
    quoting = [each for each in found.cautions if each.code != "beyond-calibration"]
    assert {each.values.get("period_years", YEARS) for each in quoting} <= {YEARS}


def test_the_json_keeps_to_the_periods_asked_for(study, monthly):
    assert [each.period_years for each in study.revise(periods_years=[10]).levels("jpm").levels] == [10]
    found = monthly.revise(design_period_years=YEARS, periods_years=[10]).extremes()
    assert [each.period_years for each in found.levels] == [10]


@pytest.mark.parametrize("changes", LONG_ANALYSES, ids=str)
def test_the_long_record_follows(monthly, changes):
    study = monthly.revise(**changes, design_period_years=YEARS)
    found = findings("long_record", study)
    of_levels = {
        "return-levels",
        "transferred-levels",
        "levels-through-time",
        "distributions-and-methods-compared",
    }
    tables = [each for each in found.tables if each.id in of_levels]
    assert tables
    assert all(map(has_design_period, tables))
    first = next(each for each in tables if each.id in ("return-levels", "transferred-levels"))
    assert found.facts[0].value == next(row[1] for row in first.rows if row[0] == YEARS)
    for figure in figures_of("long_record", pipeline_of(study)).values():
        assert "100-year" not in str([figure.title, figure.y.label, *(each.name for each in figure.layers)])


@pytest.mark.parametrize("changes", LONG_ANALYSES, ids=str)
def test_the_period_on_show_is_at_least_two_years_unless_it_is_typed(monthly, changes):
    for typed, years in ((None, 2), (100, 100)):
        pipeline = pipeline_of(monthly.revise(**changes, design_period_years=1, long_period_years=typed))
        assert pipeline.extremes.period_on_show_years() == years
        assert findings_of("long_record", pipeline).facts[0].value > 2
        assert figures_of("long_record", pipeline)


def test_a_wave_record_is_short_only_for_a_long_period(study):
    assert "wave-record-short" in codes("waves", study)
    assert "wave-record-short" not in codes("waves", study.revise(design_period_years=50))


def test_the_calibration_is_passed_by_the_design_period_alone(study):
    assert "beyond-calibration" in codes("levels", study.revise(periods_years=[10]))
    assert "beyond-calibration" not in codes(
        "levels", study.revise(periods_years=[10], design_period_years=100)
    )


def test_a_level_is_far_beyond_the_record_only_for_a_long_period(monthly):
    study = monthly.revise(maxima_distribution="gumbel")
    assert "level-far-beyond-record" not in codes("long_record", study)
    assert "level-far-beyond-record" in codes("long_record", study.revise(design_period_years=10_000))


def test_the_rules_of_a_transfer_are_compared_at_the_design_period():
    datums = {"gauge_hat_m": 3.3, "gauge_mhws_m": 3, "gauge_mlws_m": 0, "site_hat_m": 3.9, "site_mhws_m": 3.6}
    study = Study().revise(level_table=TYPED, long_analysis="transfer", site_mlws_m=0, **datums)
    assert "transfer-rules-disagree" in codes("long_record", study)
    assert "transfer-rules-disagree" not in codes("long_record", study.revise(design_period_years=1))


def test_the_waves_by_fetch_are_those_of_the_design_period():
    study = Study().revise(wind_table=[(1, 20), (50, 29)], fetch_km=20, design_period_years=YEARS)
    table = next(each for each in findings("waves", study).tables if each.id == "waves-by-fetch")
    assert table.rows[0][4] == approx(facts("waves", study)["design-height"].value)
