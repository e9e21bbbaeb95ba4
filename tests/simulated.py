"""Simulated records for tests. As a script, writes two years of levels in UHSLC's NetCDF layout."""

import sys
from pathlib import Path

import numpy as np
from scipy import signal

from crestline import timebase
from crestline.records.options import ReadOptions, RecordFile
from crestline.records.reading import read_record
from crestline.records.series import Series
from crestline.tide.model import Constituent, TideModel
from crestline.tide.prediction import Prediction

TIDE = (("M2", 1.0, 40), ("S2", 0.3, 75), ("K1", 0.15, 200), ("O1", 0.1, 310))
# Alcock (1984), Table 1: return period in years, level in metres ODN, and Hs in metres from the north.
SHEERNESS = (
    *(
        (1, 3.62, 1.00),
        (2, 3.76, 1.12),
        (5, 3.99, 1.29),
        (10, 4.14, 1.42),
        (20, 4.32, 1.57),
        (50, 4.50, 1.76),
    ),
    *((100, 4.59, 1.91), (200, 4.77, 2.06), (500, 4.99, 2.28), (1000, 5.15, 2.43), (2000, 5.29, 2.60)),
)
TYPED = {"level_table": [row[:2] for row in SHEERNESS], "wave_table": [row[::2] for row in SHEERNESS]}


def times(days, step_min=60, start="2001-01-01"):
    return np.datetime64(start, "s") + np.arange(round(days * 1440 / step_min)) * np.timedelta64(
        60 * step_min, "s"
    )


def markov_surge_m(count, seed=1):
    """Middleton and Thompson's hourly surge: variance 124.9 cm2, and a time scale of 10 hours."""
    noise_m = np.random.default_rng(seed).normal(0, 0.0083266, count + 1000)
    return signal.lfilter([1], [1, -1.65764, 0.66597], noise_m)[1000:]


def tide_model(constituents=TIDE):
    return TideModel(tuple(Constituent(*each) for each in constituents), 45.0, 2.0, 2001.0)


def sea(at, constituents=TIDE, surge=1.0, seed=1):
    hours = timebase.hours(at) - timebase.hours(at)[0]
    hourly_m = markov_surge_m(int(hours[-1]) + 2, seed)
    surge_m = np.interp(hours, np.arange(len(hourly_m)), hourly_m)
    return Series(at, tide_model(constituents).level_m(at) + surge * surge_m)


def waves(at, seed=2):
    heights_m = np.exp(4 * markov_surge_m(len(at), seed))
    return Series(at, heights_m, 5 * heights_m**0.4)


def sinusoid(amplitude_m, years=19):
    at = times(365.25 * years, 30)
    return Prediction(at, amplitude_m * np.sin(2 * np.pi * timebase.hours(at) / 12.42))


def csv_text(series, header="Time (UTC),Level (m)"):
    stamps = np.char.replace(np.datetime_as_string(series.times, unit="m"), "T", " ")
    return "\n".join([header, *(f"{t},{v:.3f}" for t, v in zip(stamps, series.values_m, strict=True)), ""])


def write_csv(path, series, header="Time (UTC),Level (m)"):
    path.write_text(csv_text(series, header), "utf-8")
    return path


def read(content, name="record.csv", **options):
    content = content.encode() if isinstance(content, str) else content
    return read_record(RecordFile.from_bytes(name, content, ReadOptions(**options)))


def write_netcdf(path, series):
    import netCDF4

    with netCDF4.Dataset(path, "w") as dataset:
        dataset.title = "Simulated sea levels"
        dataset.createDimension("record_id", 1)
        dataset.createDimension("time", len(series.times))
        time = dataset.createVariable("time", "f8", ("time",))
        time.units = "days since 1800-01-01 00:00:00"
        time[:] = ((series.times - np.datetime64("1800-01-01")) / np.timedelta64(1, "D")).round(6)
        level = dataset.createVariable("sea_level", "i2", ("record_id", "time"), fill_value=-32767)
        level.units = "millimeters"
        level[0] = np.rint(1000 * series.values_m)
        dataset.createVariable("lat", "f4", ("record_id",))[:] = 45.0
    return path


if __name__ == "__main__":
    write_netcdf(Path(sys.argv[1]), sea(times(730)))
