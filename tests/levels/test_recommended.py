from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from crestline import Study, timebase
from crestline.extremes.curve import INTERVALS_YEARS, ReturnCurve
from crestline.extremes.moments import by_l_moments
from crestline.levels import track_record
from crestline.levels.cyclones import may_meet_cyclones
from crestline.levels.recommended import POOLED, Evidence
from crestline.levels.rule import RULES, Signs
from crestline.records.series import Series
from crestline.study import pipeline_of
from found import codes, findings, table_of
from simulated import sea, times, write_csv


def test_it_is_the_rule_that_the_help_states(year_file):
    pipeline = pipeline_of(Study().add(year_file).revise(latitude_deg=17, longitude_deg=-65))
    curves = [pipeline.methods.curve(each) for each in POOLED]
    pooled_m, yearly_m = (np.mean([each.value_m(years) for each in curves]) for years in (50, 1))
    signs = pipeline.methods.pooled_evidence().signs
    std_m, years, tropics = pipeline.tide.residuals().std_m, 365 / 365.25, np.exp(-((17 / 25) ** 2))
    cyclones_m = np.exp(-1) * signs.storm_std_m / (1 + (pipeline.tide.model().daily_std_m / 10 / std_m) ** 2)
    level_m = (
        pooled_m
        + 0.006
        + (0.015 + 0.124 * std_m + 4.974 * cyclones_m - 0.001 * tropics) * years ** (-1 / 3)
        - 1.835 * std_m * signs.left_over_share
        + 0.258 * signs.misfit_m
        + 0.518 * signs.half_yearly_m
    )
    below_m = 0.547 * (pooled_m - yearly_m) + 1.654 * cyclones_m + 0.037 * tropics
    above_m = 0.276 + 0.449 * (pooled_m - yearly_m) + 2.626 * cyclones_m + 0.006 * tropics
    curve = pipeline.methods.curve("recommended")
    assert curve.value_m(50) == approx(level_m, abs=0.001)
    assert curve.limits_m(50) == approx((level_m - below_m, level_m + above_m), abs=0.002)  # read off a grid


def test_the_users_answer_on_cyclones_overrules_the_position(year_file):
    def level_m(longitude_deg, answer):
        study = Study().add(year_file).revise(latitude_deg=29, longitude_deg=longitude_deg)
        return pipeline_of(study.revise(cyclone_coast=answer)).methods.curve("recommended").value_m(100)

    texas, canaries = -94.8, -15.4
    assert level_m(texas, False) == level_m(canaries, None) < level_m(texas, None) == level_m(canaries, True)


def test_its_limits_follow_the_confidence_level(year_file):
    def margins_m(percent):
        curve = pipeline_of(Study().add(year_file).revise(confidence_percent=percent)).methods.curve(
            "recommended"
        )
        return np.array(curve.limits_m(50)) - curve.value_m(50)

    assert margins_m(95) / margins_m(90) == approx(1.960 / 1.645, abs=0.001)


def test_no_choice_for_another_method_moves_it(year_file):
    study = Study().add(year_file)
    chosen = {
        "two_normal": (0.5, 0, 0, 0.2, 0.5),
        "seasonal_amplitude": 0.9,
        "tidal_bands": 5,
        "cut_off_cph": 0.01,
    }
    assert (
        study.revise(epm_form="rice", **chosen).levels("recommended").levels
        == study.levels("recommended").levels
    )


@given(
    st.floats(0.01, 0.5), st.floats(0.08, 150), st.floats(0, 100), st.floats(0, 1), st.sampled_from([1, -1])
)
def test_it_rises_with_period_lies_within_its_limits_and_is_never_under_the_tide(
    std_m, years, tide_ratio, belt, sign
):
    tide_m = np.full(len(INTERVALS_YEARS), 2 * tide_ratio * std_m)
    pooled_m = tide_m + std_m * (1 + 0.3 * np.log(INTERVALS_YEARS))
    signs = Signs(years, std_m, std_m, tide_ratio * std_m, 0.3, -std_m, 0.0, 1.2 * std_m, 20.0, belt)
    curve = Evidence(pooled_m, tide_m, signs).curve(RULES[sign])
    assert (np.diff(curve.values_m) >= 0).all()
    assert (curve.bounds_m[0] < curve.values_m).all()
    assert (curve.bounds_m[1] > curve.values_m).all()
    assert (curve.values_m >= tide_m).all()


def test_low_levels_are_the_highs_of_the_sea_upside_down(tmp_path):
    upright = sea(times(365))
    skewed = Series(
        upright.times, upright.values_m + 2 * (upright.values_m - sea(times(365), surge=0).values_m) ** 2
    )
    turned = Series(skewed.times, -skewed.values_m)
    first, second = (
        Study().add(write_csv(tmp_path / f"{n}.csv", each)).revise(latitude_deg=70)
        for n, each in enumerate((skewed, turned))
    )
    methods = ("epm", "jpm", "skew-surge")
    lows, highs = first.levels(*methods, low=True), second.levels(*methods)
    assert [(e.level_m, e.lower_m) for e in lows.levels] == [
        approx((-e.level_m, -e.upper_m), abs=0.003) for e in highs.levels
    ]
    assert lows.mean_level_m == approx(-highs.mean_level_m)


def test_limits_follow_the_seed(year_file):
    first, again, other = (
        Study().add(year_file).revise(seed=seed).levels("jpm").levels[5] for seed in (1, 1, 2)
    )
    assert first == again
    assert first.level_m == other.level_m
    assert first.upper_m != other.upper_m


@pytest.mark.parametrize(
    ("latitude_deg", "longitude_deg", "expected"),
    [
        *((29.3, -94.8, True), (34.7, 137.6, True), (-19.3, 146.8, True), (21.3, 202.1, True)),
        *((43.3, 5.4, False), (37.8, -122.5, False), (-33.0, -71.6, False), (60.0, None, False)),
        *((25.0, None, None), (None, None, None)),
    ],
)
def test_cyclone_coasts(latitude_deg, longitude_deg, expected):
    assert may_meet_cyclones(latitude_deg, longitude_deg) is expected


def cyclone_cautions(study):
    found = findings(study.revise(compared_methods=["recommended"]), "levels")
    return [each for each in codes(found) if each.startswith("cyclones-")]


@pytest.mark.parametrize(
    ("longitude_deg", "expected"),
    [(None, ["cyclones-unknown"]), (-94.8, ["cyclones-missed"]), (-15.4, [])],
    ids=str,
)
def test_a_typed_longitude_decides_the_cyclone_caution_for_a_record_with_no_position(
    year_file, longitude_deg, expected
):
    study = Study().add(year_file).revise(latitude_deg=29, longitude_deg=longitude_deg)
    assert cyclone_cautions(study) == expected


def test_galveston_is_warned_and_marseille_is_not(data):
    def cautions(file, **settings):
        study = Study().add(data / "gauges" / file).revise(first_year=2003, last_year=2003, **settings)
        return cyclone_cautions(study)

    assert cautions("h775.nc") == cautions("h824.nc", cyclone_coast=True) == ["cyclones-missed"]
    assert cautions("h824.nc") == []


def test_the_track_record_is_for_a_record_of_this_length(example, year_file):
    for study, years in ((example, 5), (Study().add(year_file), 1)):
        table = table_of(findings(study, "levels"), "track-record")
        rows = {row[0]: row for row in table.rows}
        assert rows["JPM"][2] == track_record.nearest(years)["jpm"].median_m
        assert f"windows of {years} year" in table.note
    # What the README claims.
    for years, size_m in ((1, 0.080), (5, 0.069)):
        record = track_record.nearest(years)["recommended"]
        assert (record.size_m, record.covered) == (approx(size_m, abs=0.0006), approx(0.9, abs=0.01))
        assert abs(record.median_m) < 0.03


def test_a_great_storm_in_a_partial_year_counts(data):
    """Hugo, at San Juan in 1989."""
    pipeline = pipeline_of(Study().add(data / "more_gauges/h245.nc"))
    residuals = pipeline.tide.residuals()
    years, levels_m = timebase.years(residuals.observed.times), residuals.tide_m + residuals.values_m
    maxima_m = [levels_m[years == year].max() for year in range(1978, 2024)]
    expected_m = by_l_moments(np.array(maxima_m)).level_m(np.log(100))
    assert pipeline.methods.pooled_evidence().direct.value_m(100) == approx(expected_m, abs=0.02)


@pytest.mark.parametrize("file", ["h822.nc", "h825.nc"])
def test_frequent_levels_of_a_long_record_are_those_counted(data, file):
    pipeline = pipeline_of(Study().add(data / "gauges" / file))
    skew, evidence = pipeline.surge.skew_surges(), pipeline.methods.pooled_evidence()
    highs_m, curve = np.sort(skew.tide_m + skew.surges_m)[::-1], evidence.curve(RULES[1])
    for years in (0.1, 1):
        assert curve.value_m(years) == approx(highs_m[int(evidence.signs.years / years)], abs=0.06)
    assert (curve.values_m >= evidence.tide_alone_m).all()


def test_the_tide_holds_up_frequent_levels_and_leaves_the_rare_ones_to_the_blend():
    rise_m = 0.05 * np.log(INTERVALS_YEARS)
    direct = ReturnCurve(INTERVALS_YEARS, 2.8 + 3 * rise_m, (2.7 + 3 * rise_m, 2.9 + 3 * rise_m))
    signs = Signs(60, 0.1, 0.1, 1.0, 0.0, 0.0, 0.0, 0.2)
    alone = Evidence(3.1 + rise_m, 3 + rise_m, signs)
    curve = replace(alone, direct=direct, direct_weight=0.9).curve(RULES[1])
    assert (curve.values_m >= alone.tide_alone_m).all()
    for years in (10, 100):
        blend_m = 0.1 * alone.curve(RULES[1]).value_m(years) + 0.9 * direct.value_m(years)
        assert curve.value_m(years) == approx(blend_m, abs=1e-6)


def test_a_chosen_table_that_is_missing_is_cautioned(year_file):
    study = Study().add(year_file).revise(level_method="table")
    assert "level-table-missing" in codes(study.levels("recommended"))
    typed = study.revise(level_table=((1, 3.5), (100, 4.0)))
    assert "level-table-missing" not in codes(typed.levels("recommended"))
