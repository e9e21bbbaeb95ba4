"""The year that the rise is counted from."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from crestline import AnalysisError, Study
from crestline.study import pipeline_of
from found import codes
from simulated import csv_text, sea, times

MAXIMA = pd.Series(
    np.random.default_rng(3).gumbel(2.8, 0.2, 40).round(2), range(1950, 1990), name="Annual maximum (m)"
)
BASIS = {"level_method": "gumbel", "rise_mm_per_year": 5, "start_year": 2030}


def test_a_later_series_does_not_hide_the_rise_since_a_table_of_maxima_ended(year_file):
    table = Study().add(MAXIMA, kind="annual_maxima").revise(**BASIS)
    alone, beside = table.levels("gumbel"), table.add(year_file).levels("gumbel")
    level_m = next(each.level_m for each in beside.levels if each.period_years == 100)
    assert beside.design_levels == alone.design_levels
    assert beside.design_levels[0].start_level_m == approx(level_m + 0.005 * (2030 - 1969), abs=0.003)
    assert "base-year-assumed" in codes(beside)


@pytest.mark.parametrize("method", ["gumbel", "skew-surge"])
def test_a_method_rises_from_its_own_year_whichever_is_adopted(year_file, few_resamples, method):
    study = Study().add(MAXIMA, kind="annual_maxima").add(year_file).revise(**BASIS)
    one, other = (
        study.revise(level_method=each).levels(method).design_levels for each in ("gumbel", "skew-surge")
    )
    assert one == other


def end_level_m(study):
    future = pipeline_of(study).future
    (found,) = future.design_levels(future.levels.adopted_method()).values()
    return found.end_m


def adopting(study):
    return study.revise(**pipeline_of(study).long_record.changes_to_adopt("hat"))


@pytest.mark.parametrize("base_year", [None, 2030])
def test_a_table_with_its_trend_left_in_rises_from_its_middle(base_year):
    """On a sea that rises as steadily before as after, it then matches the table with the rise taken out."""
    rising = Study().add(MAXIMA + 0.005 * (MAXIMA.index - 1950), kind="annual_maxima")
    study = rising.revise(**BASIS, base_year=base_year)
    level_m = end_level_m(Study().add(MAXIMA, kind="annual_maxima").revise(level_method="gumbel"))
    assert end_level_m(study) == approx(level_m + 0.005 * (2079 - 1950), abs=0.04)
    assert "base-year-assumed" in codes(study.levels("gumbel"))
    carried = study.revise(past_rise_mm_per_year=5)
    assert end_level_m(carried) == approx(level_m + 0.005 * (2079 - 1950), abs=1e-3)


def test_a_table_said_to_be_of_an_earlier_year_rises_from_that():
    study = Study().add(MAXIMA, kind="annual_maxima").revise(**BASIS)
    assert end_level_m(study.revise(base_year=1959)) == approx(end_level_m(study) + 0.005 * 10)


@pytest.mark.parametrize("method", ["skew-surge", "pot"])
def test_a_short_record_rises_from_its_middle(halifax, method):
    study = halifax.revise(first_year=1990, last_year=2001, **BASIS | {"level_method": method})
    assert end_level_m(study) == approx(end_level_m(study.revise(trend_mm_per_year=5)), abs=0.02)
    today_m = end_level_m(study.revise(rise_mm_per_year=0))
    assert end_level_m(study) == approx(today_m + 0.005 * (2079.5 - 1996), abs=0.003)
    assert pipeline_of(study.revise(start_year=None)).future.start_year() == 2001
    assert pipeline_of(study.revise(mean_level_m=1.1)).future.base_year() == 2001


def test_a_brief_record_that_keeps_its_trend_is_not_dated_by_the_base_year(halifax):
    study = halifax.revise(first_year=1985, last_year=1986, remove_trend=False, trend_mm_per_year=3)
    study = study.revise(**BASIS | {"level_method": "pot"})
    assert end_level_m(study.revise(base_year=2025)) == approx(end_level_m(study), abs=1e-3)


def test_a_transfer_from_an_old_table_beside_a_rising_series_is_adopted_once(halifax):
    study = halifax.add(MAXIMA, kind="annual_maxima").revise(
        first_year=1990, last_year=2009, site_hat_m=2.5, **BASIS
    )
    assert end_level_m(adopting(adopting(study))) == approx(end_level_m(adopting(study)), abs=1e-3)


@pytest.mark.parametrize("years", [{"base_year": 2027}, {"base_year": 2027, "start_year": None}, {}])
def test_adopting_a_transfer_keeps_the_rise(halifax, years):
    study = halifax.revise(first_year=1990, last_year=2001, gauge_hat_m=2.2, site_hat_m=2.5, **BASIS | years)
    for adopted in (adopting(study), adopting(adopting(study))):
        assert end_level_m(adopted) == approx(end_level_m(study) + 0.3, abs=1e-3)


def test_typed_levels_are_transferred_once(year_file):
    study = Study().revise(level_table=[(1, 3.6), (100, 4.6)], gauge_hat_m=3, site_hat_m=2.5)
    assert [end_level_m(adopting(each)) for each in (study, adopting(study))] == approx([4.1, 4.1], abs=1e-3)
    with pytest.raises(AnalysisError):
        adopting(study.add(year_file))


def test_mixed_datums_are_critical_in_every_result_that_gives_a_level(tmp_path, few_resamples):
    study = Study().revise(wave_table=[(1, 2), (100, 3)], waves_at_toe=True)
    for year, datum in ((2001, "MLLW"), (2002, "NAVD88")):
        rows = csv_text(sea(times(200, start=f"{year}-01-01")))
        (tmp_path / f"{year}.csv").write_text(f"# Datum: {datum}\n{rows}")
        study = study.add(tmp_path / f"{year}.csv")
    for result in (study.levels("epm"), study.overtopping(), study.revise(long_analysis="pot").extremes()):
        assert [each.severity for each in result.caution_details if each.code == "mixed-datums"] == [
            "critical"
        ]
