import numpy as np
import pytest
from pytest import approx

from crestline import AnalysisError, Study, timebase
from crestline.records.series import Series
from crestline.study import pipeline_of
from found import codes, findings, values
from simulated import markov_surge_m, sea, tide_model, times, write_csv


def test_a_better_mean_moves_every_method_alike(example):
    own, better = pipeline_of(example), pipeline_of(example.revise(mean_level_m=1.4, base_year=2030))
    for method in ("recommended", "epm", "gumbel"):
        moved_m = better.methods.curve(method).value_m(50) - own.methods.curve(method).value_m(50)
        assert moved_m == approx(1.4 - own.tide.base().level_m, abs=0.003)
    assert "mean sea level of 2030" in example.revise(mean_level_m=1.4, base_year=2030).tide().reference


def test_a_mean_on_another_datum_is_cautioned(example):
    assert "mean-level-far-from-record" in codes(example.revise(mean_level_m=0.1).tide())


def test_a_known_trend_carries_a_short_record_to_the_base_year(cli, year_file):
    own, later = (
        cli("levels", year_file, "--method", "jpm", "--json", *more).json
        for more in ((), ("--trend", 4, "--base-year", 2026))
    )
    assert later["mean_level_m"] - own["mean_level_m"] == approx(0.1, abs=0.0002)


def means_file(path, years):
    """On a datum 7 m away, rising 3 mm a year, with a season; and 8 cm high in 2001."""
    months = np.arange(np.datetime64(f"{years[0]}-01"), np.datetime64(f"{years[1]}-01")).astype(
        "datetime64[s]"
    )
    at = timebase.decimal_years(months)
    levels_m = (
        7 + 0.003 * (at - 2000) + 0.1 * np.cos(2 * np.pi * at) + 0.08 * (timebase.years(months) == 2001)
    )
    return write_csv(path, Series(months, levels_m), "Month (UTC),Monthly mean level (m)")


def test_a_table_of_means_takes_out_the_swing_of_the_recorded_year(year_file, tmp_path):
    study = Study().add(year_file, means_file(tmp_path / "means.csv", (1960, 2020)))
    better = pipeline_of(study.revise(mean_source="means", base_year=2011)).tide.base()
    assert better.level_m - pipeline_of(study).tide.base().level_m == approx(
        -0.08 * 29 / 30 + 0.03, abs=0.002
    )
    assert "record-unused" in codes(study.tide())
    assert [each["files"] for each in values(findings(study, "records"), "record-unused")] == ["means.csv"]


def test_means_that_miss_the_record_are_refused(year_file, tmp_path):
    study = (
        Study().add(year_file, means_file(tmp_path / "means.csv", (1960, 1999))).revise(mean_source="means")
    )
    with pytest.raises(AnalysisError, match="covers 0% of the record"):
        study.tide()


def test_a_supplied_prediction_is_used_as_it_stands_on_any_datum(tmp_path):
    at = times(365)
    # No constituent of Foreman's has this period.
    odd_m = 0.04 * np.sin(2 * np.pi * np.arange(len(at)) / 9.5)
    levels = write_csv(tmp_path / "levels.csv", Series(at, sea(at).values_m + odd_m))
    predicted = write_csv(
        tmp_path / "tide.csv", Series(at, tide_model().tide_m(at) + odd_m - 3), "Time (UTC),Predicted (m)"
    )
    pipeline = pipeline_of(Study().add(levels, predicted).revise(tide_source="prediction", latitude_deg=45))
    surge_m = markov_surge_m(len(at))
    assert pipeline.tide.residuals().values_m == approx(surge_m - surge_m.mean(), abs=0.002)
    assert pipeline.tide.base().level_m == approx(2 + surge_m.mean(), abs=0.001)


def rising(path, at, step_m=0.0):
    """By 3 mm a year, with a step from 2018."""
    years = timebase.decimal_years(at)
    levels_m = sea(at, surge=0.3).values_m + 0.003 * (years - 2001) + step_m * (years >= 2018)
    return Study().add(write_csv(path, Series(at, levels_m)))


def test_a_few_stray_months_do_not_set_the_trend(tmp_path):
    study = rising(tmp_path / "levels.csv", np.r_[times(3 * 365), times(60, start="2025-03-01")], -0.2)
    assert pipeline_of(study).tide.model().trend_m_per_year is None
    assert "trend-not-shown" in codes(study.tide())
    typed = study.revise(trend_mm_per_year=3)
    assert pipeline_of(typed).tide.base().level_m == approx(2 + 0.003 * 24.5, abs=0.02)
    assert "trend-not-shown" not in codes(typed.tide())


def test_some_years_at_each_end_do(tmp_path):
    study = rising(tmp_path / "levels.csv", np.r_[times(3 * 365), times(3 * 365, start="2023-01-01")])
    assert pipeline_of(study).tide.model().trend_m_per_year == approx(0.003, abs=0.0003)
    assert not {"trend-not-shown", "latest-years-off-mean"}.intersection(codes(study.tide()))


@pytest.mark.parametrize("step_m", [0.3, -0.3])
def test_latest_years_off_the_mean_are_cautioned_until_their_level_is_typed(tmp_path, step_m):
    study = rising(tmp_path / "levels.csv", times(9 * 365.25, start="2012-01-01"), step_m)
    (found,) = values(findings(study, "tide"), "latest-years-off-mean")
    assert found["latest_m"] == approx(2 + 0.003 * 18.5 + step_m, abs=0.01)
    assert found["error"] == ("low" if step_m > 0 else "high")
    assert "latest-years-off-mean" not in codes(study.revise(mean_level_m=found["latest_m"]).tide())
    too_low, risen = (study.revise(mean_level_m=found["latest_m"] + each).tide() for each in (-0.2, 0.2))
    assert ["latest-years-off-mean" in codes(each) for each in (too_low, risen)] == [True, False]


@pytest.mark.parametrize(("file", "offsets_m"), [("h826.nc", [0.24]), ("h825.nc", [])])
def test_stockholms_latest_years_are_off_its_trend_and_cuxhavens_are_not(data, file, offsets_m):
    found = values(findings(Study().add(data / "gauges" / file), "tide"), "latest-years-off-mean")
    assert [each["offset_m"] for each in found] == approx(offsets_m, abs=0.02)
