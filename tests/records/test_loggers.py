"""A simulated sea, as each kind of logger would have recorded it, comes back as its levels."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from crestline import InputError, Study
from crestline.study import pipeline_of
from found import codes
from simulated import sea, times

AT = times(40, 30)
STAMPS, LEVELS_M = pd.DatetimeIndex(AT), sea(AT).values_m
AIR_HPA = 1010 + 15 * np.sin(np.arange(len(AT)) / 60)
SENSOR_M = -1.5


def water_hpa(sensor_m=SENSOR_M):
    return np.maximum(LEVELS_M - sensor_m, 0) * 1025 * 9.80665 / 100


def written(path, head, row, *columns, rows=slice(None), tail=""):
    cells = zip(STAMPS[rows], *(each[rows] for each in columns), strict=True)
    path.write_text("\n".join([head, *(row.format(*each) for each in cells), tail]))
    return path


def hobo(path, hpa, rows=slice(None)):
    head = (
        '"Plot Title: simulated"\n"Date Time, GMT+00:00","Abs Pres, psi (LGR S/N: 1)","Temp, °F (LGR S/N: 1)"'
    )
    return written(path, head, "{:%m/%d/%y %I:%M:%S %p},{:.4f},41.0", hpa / 68.94757, rows=rows)


def levels_of(study):
    return pipeline_of(study).records.whole_series("sea_level")


_XLE = (
    "<Body_xle><Ch1_data_header><Identification>LEVEL</Identification><Unit>m</Unit></Ch1_data_header><Data>"
)
LOGGERS = {
    "Solinst logger": [
        (
            _XLE,
            "<Log><Date>{0:%Y/%m/%d}</Date><Time>{0:%H:%M:%S}</Time><ch1>{1:.4f}</ch1></Log>",
            98.0665,
            "</Data>",
        ),
        (
            "Serial_number:\n1\nLEVEL\nUNIT: kPa\nOffset: 0\nTEMPERATURE\nUNIT: °C\nDate,Time,ms,LEVEL,TEMPERATURE",
            "{0:%m/%d/%Y},{0:%I:%M:%S %p},0,{1:.3f},8.1",
            10,
            "",
        ),
    ],
    "RBR logger": [("RBR TDR-2050\n\n      Temp      Pres", "{:%Y/%m/%d %H:%M:%S}  8.1  {:.4f}", 100, "")],
    "Campbell TOA5": [
        (
            '"TOA5","Quay","CR1000"\n"TIMESTAMP","RECORD","BattV","Press_Avg"\n"TS","RN","Volts","mbar"\n"","","Min","Avg"',
            '"{:%Y-%m-%d %H:%M:%S}",7,12.6,{:.2f}',
            1,
            "",
        )
    ],
}


@pytest.mark.parametrize(
    ("name", "layout"), [(name, each) for name, layouts in LOGGERS.items() for each in layouts]
)
def test_absolute_pressure_with_a_barometer(tmp_path, name, layout):
    head, row, hpa_per_unit, tail = layout
    logger = written(tmp_path / "a.txt", head, row, (water_hpa() + AIR_HPA) / hpa_per_unit, tail=tail)
    study = (
        Study().add(logger, timezone="UTC", sensor_level_m=SENSOR_M).add(hobo(tmp_path / "air.csv", AIR_HPA))
    )
    assert [(each.format, each.kind) for each in study.inspect().files] == [
        (name, "sea_level"),
        ("HOBO logger", "air_pressure"),
    ]
    assert levels_of(study).values_m == approx(LEVELS_M, abs=0.001)


@pytest.mark.parametrize(
    ("head", "values", "sensor_m"),
    [
        (
            "Firmware version: 1\nOutput units: m\nTimestamp\tDepth\tDepth stdev\tBatt",
            LEVELS_M - SENSOR_M,
            SENSOR_M,
        ),
        ("Time\tSea pressure (dbar)\tStdev\tBatt", water_hpa() / 100, SENSOR_M),
        ("Time\tAir gap (ft)\tStdev\tBatt", (8 - LEVELS_M) / 0.3048, 8),
    ],
    ids=["Valeport", "vented", "radar"],
)
def test_sensors_that_need_no_air_pressure(tmp_path, head, values, sensor_m):
    logger = written(tmp_path / "a.txt", head, "{:%d/%m/%Y %H:%M:%S}\t{:.4f}\t0.01\t5.9", values)
    study = Study().add(logger, timezone="UTC", sensor_level_m=sensor_m)
    assert (levels_of(study).values_m, codes(study.inspect())) == (approx(LEVELS_M, abs=0.001), [])


def test_a_constant_loses_the_weather_and_says_so(tmp_path):
    study = Study().add(
        hobo(tmp_path / "a.csv", water_hpa() + AIR_HPA), air_pressure_hpa=1010, sensor_level_m=SENSOR_M
    )
    assert levels_of(study).values_m - LEVELS_M == approx((AIR_HPA - 1010) * 0.00995, abs=0.001)
    assert "air-pressure-constant" in codes(study.inspect())


def test_two_deployments_join_and_are_saved(cli, tmp_path):
    on_deck = np.where((np.arange(len(AT)) >= 1000) & (np.arange(len(AT)) < 1004), 0, 1)
    first = hobo(tmp_path / "a.csv", water_hpa() + AIR_HPA, slice(1000))
    second = hobo(tmp_path / "b.csv", on_deck * water_hpa(-2.2) + AIR_HPA, slice(1000, None))
    air = hobo(tmp_path / "air.csv", AIR_HPA, slice(0, -99, 2))
    options = ("--sensor-level", SENSOR_M, "--sensor-level", -2.2, "--air-pressure", air, "--json")
    found = cli("inspect", first, second, *options, "--save", tmp_path / "a.crestline").json
    assert found["files"][1]["left_out"] == {"no_air_pressure": 97, "out_of_water": 4}
    series = levels_of(Study.open(tmp_path / "a.crestline"))
    assert series.values_m == approx(LEVELS_M[np.isin(AT, series.times)], abs=0.006)
    assert "there are 2 for 1" in cli("inspect", first, *options).err


def test_a_barometer_of_other_dates_is_refused(tmp_path):
    air = pd.Series(AIR_HPA, STAMPS - pd.Timedelta(days=400), name="Air pressure (hPa)")
    with pytest.raises(InputError, match="does not cover"):
        Study().add(hobo(tmp_path / "a.csv", water_hpa() + AIR_HPA), air).inspect()


def test_pressures_from_pandas():
    frame = pd.DataFrame(
        {"Abs pressure (kPa)": (water_hpa() + AIR_HPA) / 10, "Baro pressure (hPa)": AIR_HPA}, STAMPS
    )
    assert levels_of(Study().add(frame, sensor_level_m=SENSOR_M)).values_m == approx(LEVELS_M, abs=0.001)


@pytest.mark.parametrize("has_barometer", [True, False])
def test_deployments_that_dry_at_different_levels(tmp_path, has_barometer):
    study = Study().add(hobo(tmp_path / "air.csv", AIR_HPA)) if has_barometer else Study()
    for name, sensor_m, rows in (("a", 1.3, slice(960)), ("b", 1.7, slice(960, None))):
        logger = hobo(tmp_path / f"{name}.csv", water_hpa(sensor_m) + AIR_HPA, rows)
        study = study.add(logger, sensor_level_m=sensor_m, air_pressure_hpa=None if has_barometer else 1010)
    whole = pipeline_of(Study().add(pd.Series(LEVELS_M, STAMPS), kind="sea_level")).tide.model()
    model = pipeline_of(study).tide.model()
    assert model.dominant.amplitude_m == approx(whole.dominant.amplitude_m, abs=0.03)
    assert model.mean_level_m == approx(whole.mean_level_m, abs=0.03)


def test_a_vented_sensor_takes_nothing_from_a_barometer(tmp_path):
    logger = written(tmp_path / "a.csv", "Time (UTC),Pressure (hPa)", "{},{:.2f}", water_hpa(-12))
    air = written(tmp_path / "b.csv", "Time (UTC),Air pressure (hPa)", "{},{:.2f}", AIR_HPA)
    study = Study().add(air).add(logger, sensor_level_m=-12, air_pressure_hpa=0)
    assert levels_of(study).values_m == approx(LEVELS_M, abs=1e-3)


@pytest.mark.parametrize("name", ["Depth", "Level"])
def test_depths_in_the_air_are_left_out(tmp_path, name):
    depths_m = np.r_[np.full(48, 0.01), LEVELS_M[48:-48] + 4, np.full(48, -0.01)]
    logger = written(tmp_path / "a.csv", f"Time (UTC),{name} (m)", "{},{:.4f}", depths_m)
    assert levels_of(Study().add(logger, sensor_level_m=-4)).values_m == approx(LEVELS_M[48:-48], abs=1e-3)
