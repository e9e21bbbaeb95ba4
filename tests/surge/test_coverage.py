import numpy as np
import pandas as pd
import pytest
from pytest import approx

from crestline import Study, timebase
from crestline.records.series import Series
from crestline.study import pipeline_of
from crestline.surge.residuals import Residuals
from crestline.surge.sample import whole_record
from found import codes, findings
from simulated import markov_surge_m, sea, tide_model, times, write_csv

AT = times(5 * 365.25)
MONTHS, YEARS = timebase.months(AT), timebase.years(AT)
DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
ONE_WINTER = ~np.isin(MONTHS, (10, 11, 0, 1, 2)) | (YEARS == 2003)
OF_MONTHS = {"stormy-months-missing", "months-thin"}


def without(*months):
    return ~np.isin(MONTHS, months)


def sample_of(is_kept):
    zeros_m = np.zeros(is_kept.sum())
    return whole_record(Residuals(Series(AT[is_kept], zeros_m), zeros_m, zeros_m))


def days_a_year(sample):
    return 365.25 * np.bincount(sample.months, sample.weights_h, 12) / len(sample.months)


def stormy_winters(path, is_kept):
    """Every year has the same weather, so that one winter is a fair sample of five."""
    surges_m = np.resize(markov_surge_m(8766), len(AT))
    surges_m *= 2 + 1.2 * np.cos(2 * np.pi * timebase.decimal_years(AT))
    series = Series(AT, tide_model().level_m(AT) + surges_m).at(is_kept)
    return Study().add(write_csv(path, series)).revise(latitude_deg=55, longitude_deg=8)


def test_a_nearly_even_record_is_unweighted_and_its_weights_take_no_memory():
    assert sample_of(without(0) | (YEARS != 2003)).weights_h.strides == (0,)


def test_each_month_counts_for_its_share_of_the_year():
    assert days_a_year(sample_of(ONE_WINTER)) == approx(DAYS)


def test_a_missing_month_passes_to_its_neighbours():
    assert days_a_year(sample_of(without(11, 0))) == approx([0, 28.25 + 31, *DAYS[2:10], 30 + 31, 0])


def test_a_few_days_do_not_stand_for_a_month():
    sample = sample_of(without(0) | (np.datetime64("2001-01-04") > AT))
    assert sample.weights_h[sample.months == 0] == approx(1)


def test_one_winter_in_five_gives_the_levels_of_all_five(tmp_path):
    whole, thin = (
        pipeline_of(stormy_winters(tmp_path / f"{n}.csv", each)).methods
        for n, each in enumerate((without(), ONE_WINTER))
    )
    for method in ("epm", "epm-pareto", "jpm", "jpm-high-water", "tayfun"):
        assert thin.curve(method).value_m(1) == approx(whole.curve(method).value_m(1), abs=0.03), method
    for name in ("skew", "at_high_water", "events"):
        assert getattr(thin.site(), name).std_m == approx(getattr(whole.site(), name).std_m, rel=0.04), name
    assert thin.site().effective_years == approx(1 / (151.25 / 365.25 + 214 / 365.25 / 5), abs=0.01)


@pytest.mark.parametrize(
    ("is_kept", "place", "expected"),
    [
        (without(), {}, set()),
        (without(11, 0), {}, {"stormy-months-missing"}),
        (without(5, 6), {}, {"months-thin"}),
        (without(5, 6), {"latitude_deg": 29, "longitude_deg": -95}, {"stormy-months-missing"}),
        (without(5, 6), {"latitude_deg": 29, "longitude_deg": -95, "cyclone_coast": False}, {"months-thin"}),
        (without(5, 6), {"cyclone_coast": True}, {"stormy-months-missing"}),
        (ONE_WINTER, {}, {"months-thin"}),
    ],
)
def test_thin_months_are_cautioned_wherever_a_level_is_given(tmp_path, is_kept, place, expected):
    study = stormy_winters(tmp_path / "levels.csv", is_kept).revise(**place, long_analysis="pot")
    for found in (study.levels("recommended"), findings(study, "long_record"), findings(study, "levels")):
        assert OF_MONTHS.intersection(codes(found)) == expected


def test_the_extremes_command_says_that_winters_are_missing(cli, tmp_path):
    at = times(12 * 365.25)
    write_csv(tmp_path / "levels.csv", sea(at).at(timebase.months(at) > 1))
    found = cli("extremes", tmp_path / "levels.csv", "--json").json["caution_details"]
    assert [each["severity"] for each in found if each["code"] in OF_MONTHS] == ["critical"]


@pytest.mark.parametrize(("file", "is_warned"), [("more_gauges/h128.nc", True), ("gauges/h275.nc", False)])
def test_a_typed_season_is_cautioned_where_storms_do_not_peak_at_new_year(data, file, is_warned):
    study = Study().add(data / file).revise(first_year=2005, last_year=2009, seasonal_amplitude=0.5)
    assert ("typed-season-out-of-phase" in codes(pipeline_of(study).methods.curve("epm"))) == is_warned


def test_high_and_low_waters_with_no_winter_are_fitted_and_cautioned():
    levels = sea(times(12 * 365.25))
    rows = np.flatnonzero(np.diff(np.sign(np.diff(levels.values_m)))) + 1
    rows = rows[~np.isin(timebase.months(levels.times[rows]), (11, 0, 1))]
    turns = pd.Series(levels.values_m[rows], pd.DatetimeIndex(levels.times[rows], tz="UTC"), name="Level (m)")
    found = Study().add(turns, kind="high_low_waters").revise(cyclone_coast=True).levels("pot")
    assert "stormy-months-missing" in codes(found)
