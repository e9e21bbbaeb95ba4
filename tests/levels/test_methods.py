import pytest
from pytest import approx

from crestline import AnalysisError, Study
from crestline.study.study import stages_of
from simulated import sea, times, write_csv


def study_of(tmp_path, series):
    return Study().add(write_csv(tmp_path / "levels.csv", series))


def test_a_month_is_cautioned_and_three_weeks_refused(tmp_path):
    assert any(
        "too short for extremes" in each for each in study_of(tmp_path, sea(times(30))).levels().cautions
    )
    with pytest.raises(AnalysisError, match="too short for extremes"):
        study_of(tmp_path, sea(times(21))).levels()


def test_a_method_that_the_record_cannot_support_says_why(year_file):
    result = Study().add(year_file).levels()
    assert {each.method for each in result.levels} == {"epm", "epm-normal", "epm-histogram", "jpm"}
    assert "Gumbel. The fit needs 5 annual maxima, and the record gives 1" in result.cautions[-1]


def test_a_datum_shift_moves_every_level_by_exactly_that(example):
    pairs = zip(example.levels().levels, example.revise(datum_shift_m=-100).levels().levels, strict=True)
    assert [before.level_m - after.level_m for before, after in pairs] == approx([100] * 49, abs=1e-4)


def test_the_sampling_interval_does_not_move_the_levels(tmp_path):
    hourly, finer = (study_of(tmp_path, sea(times(365, step))).levels().levels for step in (60, 15))
    assert [each.level_m for each in finer] == approx([each.level_m for each in hourly], abs=0.006)


def test_the_histogram_never_passes_its_ceiling(example):
    study = example.revise(periods_years=[100_000], histogram_by_month=True)
    ceiling_m = study.tide().datums_m["HAT"] + stages_of(study).residuals().largest_m
    assert ceiling_m - 0.1 < study.levels("epm-histogram").levels[0].level_m < ceiling_m + 0.01


def test_epm_is_challenged_by_maxima_that_contradict_it(year_file, tmp_path):
    table = tmp_path / "maxima.csv"
    table.write_text("Year,Maximum (m)\n" + "".join(f"{1950 + n},{5 + n * 7 % 10 / 20}\n" for n in range(40)))
    assert any(
        "well outside Gumbel's limits" in each
        for each in Study().add(year_file, table).levels("epm").cautions
    )
