"""Tables that look ordinary and are easy to misread."""

import numpy as np
import pytest
from pytest import approx

from crestline import InputError, Study
from crestline.errors import Question
from crestline.study.study import stages_of
from simulated import read, times

HOURS = times(45, start="2019-01-01")
LEVELS_M = (2 + np.sin(np.arange(len(HOURS)) / 2)).round(3)


def table(header, row):
    lines = (row(n, t, v) for n, (t, v) in enumerate(zip(HOURS.tolist(), LEVELS_M.tolist(), strict=True)))
    return "\n".join([header, *lines, ""])


def half_converted(t):
    return f"{t:%Y-%d-%m %H:%M}" if t.day <= 12 else f"{t:%d/%m/%Y %H:%M}"


SAME = {
    "day of the year": table("Year,DOY,Hour,Level (m)", lambda n, t, v: f"{t:%Y,%j,%H},{v}"),
    "day and hhmm": table("Year,Day,HHMM,Level (m)", lambda n, t, v: f"{t:%Y,%j},{t.hour * 100},{v}"),
    "pandas index": table(",time,z (m)", lambda n, t, v: f"{n},{t},{v}"),
    "R's row names": table('"time" "z_m"', lambda n, t, v: f'"{n + 1}" "{t}" {v}'),
    "MATLAB date vector": table(
        "% m", lambda n, t, v: "  ".join(f"{x:.7e}" for x in (*t.timetuple()[:6], v))
    ),
    "date once a day": table(
        "Date,Time,Level (m)", lambda n, t, v: f"{'' if t.hour else t.date()},{t:%H:%M},{v}"
    ),
    "half converted": table("Time,Level (m)", lambda n, t, v: f"{half_converted(t)},{v}"),
    "a stray decimal comma": table(
        "Time\tLevel (m)", lambda n, t, v: f"{t}\t" + f"{v:.3f}".replace(".", ".,"[n % 9 == 8])
    ),
    "footnote marks": table("Time,Level (m)", lambda n, t, v: f"{t},{v}{'*' * (v > 2.9)}"),
    "unit column": table("Time,tz,Level,Unit", lambda n, t, v: f"{t},UTC,{100 * v:.1f},cm"),
    "tide beside measured": table("Time,Tide (m),Measured (m),Residual", lambda n, t, v: f"{t},1.5,{v},0.1"),
    "logger": table(
        '"TOA5","Quay","CR1000"\n"TIMESTAMP","RECORD","Batt","Lvl"\n"TS","RN","Volts","cm"\n"","","Min","Avg"',
        lambda n, t, v: f'"{t}",{n + 70},12.1,{100 * v:.1f}',
    ),
    "GESLA through a spreadsheet": table(
        "#,FORMAT,VERSION,5,\n#,TIME,ZONE,HOURS,0\n#,NULL,VALUE,-99.9999,\n#,5,-,missing,value",
        lambda n, t, v: f"{t:%m/%d/%Y,%H:%M:%S},{v},1,1,,",
    ),
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_comes_back_whole(text):
    record = read(text)
    assert np.array_equal(record.times, HOURS)
    assert record.values_m == approx(LEVELS_M)


def test_an_empty_cell_in_aligned_text_does_not_take_its_neighbours_value():
    record = read(
        table(
            "Date       Time   Level  Temp",
            lambda n, t, v: f"{t:%d/%m/%Y %H:%M} {f'{v:.3f}' if n % 10 else '':>6}   2.0",
        )
    )
    assert record.values_m == approx(LEVELS_M[np.arange(len(HOURS)) % 10 > 0])


@pytest.mark.parametrize("second", ["Time,Level (ft),Temp", "Time,Temp,Level (m)"])
def test_a_header_may_repeat_but_not_change(second):
    first = "Time,Level (m),Temp"
    text = table(first, lambda n, t, v: "{}\n" * (n == 500) + f"{t},{v},8")
    assert read(text.format(first)).values_m == approx(LEVELS_M)
    with pytest.raises(InputError, match="header changes part-way"):
        read(text.format(second))


@pytest.mark.parametrize(
    "name", ["Golfhoogte", "SigWaveHeight", "H_s", "Hauteur significative", "Signifikante Wellenhöhe"]
)
def test_waves_by_other_names(name):
    record = read(table(f"Time,Max wave height,{name} (m),Swell Hs", lambda n, t, v: f"{t},9,{v},0.5"))
    assert (record.kind, record.values_m) == ("waves", approx(LEVELS_M))


@pytest.mark.parametrize(
    ("header", "row", "option"),
    [("Time,H (m),Tp (s)", "{t},{v},8", "kind"), ("Year,Tick,Level (m)", "{t.year},x,{v}", "time_columns")],
)
def test_what_would_be_misread_is_asked_about(header, row, option):
    with pytest.raises(Question) as asked:
        read(table(header, lambda n, t, v: row.format(t=t, v=v)))
    assert asked.value.option == option


@pytest.mark.parametrize(
    "label",
    [
        lambda year: f"{year}/{(year + 1) % 100:02d}",
        lambda year: f"{year}–{year + 1}",
        lambda year: f"14/01/{year + 1}" if year % 2 else f"13/12/{year}",
    ],
    ids=["short winters", "long winters", "dates either side of New Year"],
)
def test_every_winters_maximum_is_fitted(tmp_path, label):
    rows = (f"{label(1980 + n)},1.0,{level_m}\n" for n, level_m in enumerate(LEVELS_M[:40]))
    (tmp_path / "winters.csv").write_text(
        "Winter,Mean sea level (m),Annual max (m)\n" + "".join(rows), "utf-8"
    )
    assert stages_of(Study().add(tmp_path / "winters.csv")).maxima().values_m == approx(LEVELS_M[:40])


@pytest.mark.parametrize("unit", ["nanoseconds", "hours"])
def test_netcdf_from_xarray_with_packed_values(tmp_path, unit):
    import netCDF4

    with netCDF4.Dataset(tmp_path / "a.nc", "w") as dataset:
        dataset.createDimension("time", len(HOURS))
        time, level = (
            dataset.createVariable("time", "i8", ("time",)),
            dataset.createVariable("eta", "i2", ("time",)),
        )
        time.units, time[:] = (
            f"{unit} since 2019-01-01 01:00:00 +01:00",
            np.arange(len(HOURS)) * (1 if unit == "hours" else 3_600_000_000_000),
        )
        level.setncatts(
            {"standard_name": "sea_surface_height", "units": "m", "scale_factor": 0.001, "add_offset": 2.0}
        )
        level[:] = LEVELS_M
    record = read((tmp_path / "a.nc").read_bytes())
    assert (np.array_equal(record.times, HOURS), record.values_m) == (True, approx(LEVELS_M))
