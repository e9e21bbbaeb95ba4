import io
import runpy
from datetime import date

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from crestline import InputError, Study
from crestline.records.reading import read_record
from crestline.storage.script import write_script
from crestline.study import files_of, pipeline_of
from found import codes

HOURS = pd.date_range("2020-01-01", periods=48, freq="h")
LEVELS = np.sin(np.arange(48) / 2) + 2
GAUGE = pd.Series(LEVELS, HOURS)
MAXIMA = [3.1, 3.4, 2.9, 3.3, 3.8]
WAVES = pd.DataFrame({"Hs": LEVELS, "Tz": LEVELS + 4, "direction": 99.0}, HOURS)


def read(data, **options):
    return read_record(files_of(Study().add(data, **options))[0])


def same(record, times, values):
    return np.array_equal(record.times, np.asarray(times)) and np.array_equal(record.values_m, values)


@pytest.mark.parametrize("unit", ["s", "ms", "us", "ns"])
def test_naive_times_of_any_resolution_are_utc_with_a_caution(unit):
    record = read(pd.Series(LEVELS, HOURS.as_unit(unit)))
    assert same(record, HOURS, LEVELS)
    assert (record.kind, record.assumed) == ("sea_level", ("units", "timezone"))


@given(
    st.dictionaries(st.integers(0, 10**8), st.floats(-7, 7), min_size=1, max_size=60),
    st.sampled_from(["1890", "1968", "2019"]),
)
def test_any_times_and_values_survive_to_the_last_bit(points, year):
    series = pd.Series(list(points.values()), pd.Timestamp(year) + pd.to_timedelta(list(points), unit="s"))
    record = read(series, kind="sea_level", units="m", timezone="UTC")
    assert same(record, series.sort_index().index, series.sort_index())
    assert record.cautions == ()


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("start", ["2020-03-07", "2020-10-31"])
def test_daylight_saving_changes_are_exact(start, order):
    utc = pd.date_range(start, periods=144, freq="20min", tz="UTC")
    values = np.linspace(0, 1, 144)
    local = pd.Series(values, utc.tz_convert("America/Halifax"), name="level_m").iloc[::order]
    for record in (
        read(local),
        read(local, timezone="America/Halifax"),
        read(local.tz_localize(None), timezone="America/Halifax"),
        read(local.set_axis(local.index.astype(str))),
    ):
        assert same(record, utc.tz_localize(None), values)
        assert record.cautions == ()


def test_the_second_of_a_repeated_hour_is_not_moved_by_a_gap_in_the_first():
    utc = pd.date_range("2020-11-01 02:00", periods=6, freq="h", tz="UTC")
    series = pd.Series([1, 2, np.nan, 4, 5, 6], utc.tz_convert("America/Halifax"))
    record = read(series.tz_localize(None), timezone="America/Halifax")
    assert same(record, series.dropna().index.tz_convert(None), series.dropna())


def test_a_zone_that_contradicts_the_index_shifts_nothing_and_is_reported():
    record = read(GAUGE.tz_localize("UTC+01:00"), timezone="Asia/Tokyo", units="m")
    assert same(record, HOURS - pd.Timedelta(hours=1), LEVELS)
    assert codes(record) == ["reading-option-ignored"]


@pytest.mark.parametrize(
    "data",
    [
        GAUGE.to_period("h"),
        GAUGE.reset_index(),
        GAUGE.to_frame().assign(site="Halifax", temperature=8.0, ok=True),
        GAUGE.astype("Float64"),
        GAUGE.astype(object),
        GAUGE.astype("category"),
        GAUGE.map(repr),
        GAUGE.sample(frac=1, random_state=1),
        GAUGE.set_axis(HOURS - pd.Timedelta(microseconds=3)),
        GAUGE.set_axis(pd.Index(HOURS.to_pydatetime(), object)),
        pd.read_csv(io.StringIO(GAUGE.to_csv()), converters={"0": float}),
        pd.DataFrame({"when": HOURS, "level": LEVELS}, range(1900, 1948)),
        pd.DataFrame({("level", "a"): LEVELS}, HOURS),
    ],
)
def test_the_usual_shapes_give_the_same_record(data):
    assert same(read(data), HOURS, LEVELS)


@pytest.mark.parametrize(
    "name",
    [
        0,
        2.5,
        ("a", 1),
        "a,b",
        'say "x"',
        "two\nlines",
        "# 4",
        "Ft Myers",
        "Level (Ft Myers)",
        "level_mllw",
        "M2",
        "Time",
        "潮位",
        "../x",
    ],
)
def test_an_odd_name_changes_nothing(name):
    frame = pd.DataFrame({"other": 1.0}, HOURS)
    frame[name] = LEVELS
    for record in (read(GAUGE.rename(name)), read(frame, column=name)):
        assert same(record, HOURS, LEVELS)
        assert record.assumed == ("units", "timezone")


@pytest.mark.parametrize("dtype", ["float32", "Float32", "Int64", object])
def test_missing_values_are_left_out_and_no_number_is_a_code(dtype):
    series = pd.Series([None, 999, 0, -1, -999, 9999, None, *range(1000, 1040), 7], HOURS, dtype=dtype)
    record = read(series, units="mm", timezone="UTC")
    assert same(record, series.dropna().index, series.dropna().to_numpy(float) * 0.001)
    assert record.cautions == ()
    assert len(read(series, units="mm", missing=[-999, 9999]).times) == 44


@pytest.mark.parametrize(
    ("name", "factor"),
    [("level_cm", 0.01), ("level_ft_mllw", 0.3048), ("Water Elevation [ft NAVD88]", 0.3048)],
)
def test_names_may_give_the_unit_and_the_zone(name, factor):
    record = read(GAUGE.rename(name).rename_axis("Time (UTC+1)"))
    assert same(record, HOURS - pd.Timedelta(hours=1), LEVELS * factor)
    assert record.cautions == ()


@pytest.mark.parametrize(
    "data",
    [
        pd.Series(MAXIMA, range(2001, 2006)),
        pd.Series(MAXIMA, np.arange(2001.0, 2006)),
        pd.Series(MAXIMA, [str(year) for year in range(2001, 2006)]),
        pd.Series(MAXIMA, [date(year, 1, 1) for year in range(2001, 2006)]),
        pd.Series(MAXIMA, pd.period_range("2001", periods=5, freq="Y")),
        pd.Series(MAXIMA, pd.date_range("2001", periods=5, freq="YS", tz="Australia/Sydney")),
        pd.DataFrame({"Year": range(2001, 2006), "level": MAXIMA}),
    ],
)
def test_annual_maxima_keep_their_years(data):
    record = read(data)
    assert same(record, pd.date_range("2001", periods=5, freq="YS"), MAXIMA)
    assert record.kind == "annual_maxima"


def test_monthly_extremes_keep_their_months_and_their_lows():
    months = pd.date_range("2001", periods=48, freq="MS", tz="Asia/Tokyo")
    record = read(pd.DataFrame({"highest": LEVELS, "lowest": -LEVELS}, months))
    assert same(record, months.tz_localize(None), LEVELS)
    assert (record.kind, record.extras["lowest_m"].tolist()) == ("monthly_highest", (-LEVELS).tolist())


def test_the_largest_of_each_year_are_kept():
    frame = pd.DataFrame({"r1": MAXIMA, "r2": 2.0, "r3": 1.0}, range(2001, 2006))
    assert list(read(frame).extras) == ["rank_2_m", "rank_3_m"]


@pytest.mark.parametrize(
    ("names", "options"),
    [
        (["Hs", "Tz", "direction"], {}),
        (["height", "period", "direction"], {"period_column": "period"}),
        (['wave "height", m', "#mean period,\n(s", "dir;"], {"kind": "waves"}),
        ([0, 1, "mwd"], {"column": 0, "period_column": 1}),
    ],
)
def test_waves_keep_their_periods_and_directions(names, options):
    record = read(WAVES.set_axis(names, axis=1), **options)
    assert record.kind == "waves"
    assert same(record, HOURS, LEVELS)
    assert np.array_equal(record.mean_periods_s, LEVELS + 4)
    assert (record.extras["direction_deg"] == 99).all()


def test_the_direction_of_the_wind_is_not_taken_for_that_of_the_waves():
    record = read(pd.DataFrame({"WDIR": 20, "WSPD": 5, "WVHT": LEVELS, "MWD": 99}, HOURS))
    assert (record.kind, record.extras["direction_deg"][0]) == ("waves", 99)


def test_a_peak_period_is_not_taken_for_the_mean():
    record = read(WAVES.rename(columns={"Tz": "Tp"}).assign(Tp=[np.nan] * 40 + [9.0] * 8), period_column="tp")
    assert same(record, HOURS, LEVELS)
    assert record.extras["peak_period_s"][-1] == 9 > record.mean_periods_s[-1]


@pytest.mark.parametrize(("good", "bad"), [(1, 4), (1.0, np.nan), ("ok, kept", "no"), (True, False)])
def test_flags_are_applied_when_asked_and_reported_when_not(good, bad):
    frame = pd.DataFrame({"level_m": LEVELS, "qc": [good, bad] * 24}, HOURS.tz_localize("UTC"))
    assert same(read(frame, flag_column="qc", good_flags=[good]), HOURS[::2], LEVELS[::2])
    assert same(read(frame), HOURS, LEVELS)
    assert codes(read(frame)) == ["quality-flags-not-applied"]


@pytest.mark.parametrize(
    ("data", "options", "remedy"),
    [
        (GAUGE.iloc[:0], {}, "empty"),
        (GAUGE * np.nan, {}, "every value is missing"),
        (GAUGE.reset_index(drop=True), {}, "to_datetime"),
        (GAUGE.set_axis(HOURS.strftime("%d/%m/%Y %H:%M")), {}, "to_datetime"),
        (GAUGE.set_axis(HOURS - HOURS[0]), {}, "to_datetime"),
        (GAUGE.set_axis(HOURS.year), {}, "year alone"),
        (GAUGE.set_axis(HOURS.where(HOURS.hour > 0)), {}, "no valid time in 2 rows"),
        (GAUGE.set_axis(pd.date_range("2020", periods=48, freq="500ms")), {}, "resample"),
        (pd.Series([1.0, 2], ["2020-01-01 00:00", "2020-01-01 01:00+01:00"]), {}, "some have none"),
        (pd.concat({"a": GAUGE, "b": GAUGE}), {}, "several levels"),
        (GAUGE > 2, {}, "not measurements"),
        (pd.Series("1,5", HOURS), {}, "to_numeric"),
        (GAUGE.rename("residual"), {}, "Give `kind`"),
        (GAUGE.rename("swell"), {}, "Give `kind`"),
        (GAUGE.rename("Tp"), {}, "Give `kind`"),
        (GAUGE.set_axis(pd.period_range("2001", periods=48, freq="M")), {}, "monthly_highest"),
        (GAUGE, {"units": "yards"}, "units: 'yards' should be 'm'"),
        (GAUGE, {"kind": "return_levels"}, "CSV"),
        (pd.DataFrame({"a": GAUGE, "b": GAUGE}), {}, "Give `column`"),
        (pd.DataFrame({"a": GAUGE, "b": GAUGE}), {"column": 1}, "Choose from: 'a', 'b'"),
        (pd.concat([GAUGE.rename("a")] * 2, axis=1), {}, "Rename"),
        (pd.DataFrame({"from": HOURS, "to": HOURS, "level": LEVELS}), {}, "Set one as the index"),
        (pd.DataFrame({"date": HOURS.date, "hour": HOURS.hour, "level": LEVELS}), {}, "time of day"),
        (pd.DataFrame({"station": [1, 2] * 24, "level": LEVELS}, HOURS), {}, "2 places"),
        (WAVES.set_axis(["height", "period", "dir"], axis=1), {}, "period_column='period'"),
        (WAVES.rename(columns={"Tz": "period"}), {}, "period_column='period'"),
        (LEVELS, {}, "pandas.Series"),
        ([GAUGE], {}, r"add\(\*records\)"),
    ],
)
def test_what_is_unclear_is_refused_with_a_remedy(data, options, remedy):
    with pytest.raises(InputError, match=remedy):
        Study().add(data, **options)


def test_series_of_one_name_are_all_kept_and_are_copies(tmp_path):
    first, second = GAUGE.iloc[:24].copy(), GAUGE.iloc[24:]
    study = Study().add(first, second, first).add(GAUGE + 1, neighbour=True)
    first[:] = 0
    found = study.inspect()
    assert (len(found.files), found.valid, found.min_m, found.max_m) == (3, 48, LEVELS.min(), LEVELS.max())
    study.save(tmp_path / "a.crestline")
    assert Study.open(tmp_path / "a.crestline") == study
    assert Study.open(tmp_path / "a.crestline").inspect() == found


def test_the_script_replays_a_study_of_frames(tmp_path):
    study = Study().add(pd.Series(100 * LEVELS, range(1950, 1998)), units="cm").add(WAVES)
    write_script(pipeline_of(study), tmp_path / "again.py")
    again = runpy.run_path(str(tmp_path / "again.py"))["study"]
    assert [(each.sha256, each.options) for each in files_of(again)] == [
        (each.sha256, each.options) for each in files_of(study)
    ]


def test_a_real_gauge_as_a_series_gives_the_levels_of_its_file(halifax, tmp_path):
    record = read_record(files_of(halifax)[0])
    settings = {"first_year": 2003, "last_year": 2003, "latitude_deg": record.origin.latitude_deg}
    expected = halifax.revise(**settings).levels("jpm").levels
    naive = pd.Series(record.values_m, record.times)["2003":"2003"]
    for series in (naive, naive.tz_localize("UTC"), naive.tz_localize("UTC").tz_convert("America/Halifax")):
        study = Study().add(series).revise(**settings)
        study.save(tmp_path / "gauge.crestline")
        reopened = Study.open(tmp_path / "gauge.crestline")
        assert reopened == study
        assert reopened.levels("jpm").levels == expected


@pytest.mark.parametrize(
    ("name", "datum", "unit"),
    [
        ("Level (m CD)", "Chart Datum", "m"),
        ("Level [cm NAP]", "NAP", "cm"),
        ("Level (ft MLLW)", "MLLW", "ft"),
    ],
)
def test_a_name_keeps_its_datum(name, datum, unit):
    record = read(GAUGE.to_frame(name))
    assert (record.origin.datum, record.understood["units"]) == (datum, unit)


@pytest.mark.parametrize(("name", "from_deg"), [("Dir [rad]", 90), ("Dir, rad", 90), ("Dir (rad, to)", 270)])
def test_a_direction_keeps_its_radians(name, from_deg):
    record = read(WAVES[["Hs", "Tz"]].assign(**{name: np.pi / 2}))
    assert record.extras["direction_deg"] == pytest.approx(from_deg)


@pytest.mark.parametrize("total", ["Total (m)", "Tide + surge (m)"])
def test_the_total_is_read_beside_its_parts(total):
    frame = pd.DataFrame({"Tide (m)": LEVELS - 0.5, "Surge (m)": 0.5, total: LEVELS}, HOURS)
    assert same(read(frame), HOURS, LEVELS)
