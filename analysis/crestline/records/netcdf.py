"""UHSLC's hourly NetCDF files."""

import threading
from typing import Any

import numpy as np

from crestline.arrays import Floats, Times
from crestline.errors import InputError
from crestline.records.labels import unit_in
from crestline.records.record import Reading

_DAMAGED = "the NetCDF file is cut short or damaged. Download or copy it again."
_LIBRARY_LOCK = threading.Lock()  # the C library is not thread-safe


def is_netcdf(content: bytes) -> bool:
    return content.startswith((b"\x89HDF", b"CDF\x01", b"CDF\x02", b"CDF\x05"))


def read_netcdf(content: bytes) -> Reading:
    import netCDF4  # slow to load, and most files are text

    try:
        with _LIBRARY_LOCK, netCDF4.Dataset("record", memory=content) as dataset:
            return _read_uhslc(dataset.variables)
    except (OSError, RuntimeError, ValueError, IndexError, AttributeError, OverflowError) as error:
        raise InputError(_DAMAGED) from error


def _read_uhslc(variables: dict[str, Any]) -> Reading:
    if not {"sea_level", "time"} <= variables.keys():
        raise InputError(
            "this NetCDF file has no 'sea_level' and 'time', as UHSLC's files do. Export the series as CSV."
        )
    values, times = _floats(variables["sea_level"]), _times(variables["time"])
    if len(values) != len(times):
        raise InputError("it holds several stations. Download one station to a file.")
    unit = unit_in(getattr(variables["sea_level"], "units", ""))
    latitude_deg = _floats(variables["lat"])[0] if "lat" in variables else np.nan
    return Reading(
        format="UHSLC NetCDF",
        kind="sea_level",
        times=times,
        values=values,
        unit=unit,
        zone="UTC",
        unit_is_fixed=unit is not None,
        zone_is_fixed=True,
        column="sea_level",
        site=_text(variables["station_name"]) if "station_name" in variables else "",
        latitude_deg=round(float(latitude_deg), 3) if abs(latitude_deg) <= 90 else None,
    )


def _floats(variable: Any) -> Floats:
    return np.asarray(np.ma.filled(variable[:].astype(np.float64), np.nan)).ravel()


def _text(variable: Any) -> str:
    parts = np.ma.compressed(variable[:])
    joined = b"".join(parts).decode(errors="replace") if parts.dtype.kind == "S" else "".join(parts)
    return joined.strip()


def _times(variable: Any) -> Times:
    import netCDF4

    calendar = getattr(variable, "calendar", "standard")
    zero, one = np.array(
        netCDF4.num2date([0, 1], variable.units, calendar, only_use_cftime_datetimes=False),
        dtype="datetime64[s]",
    )
    elapsed_s = _floats(variable) * (one - zero).astype(np.int64)
    # The stored times miss the hour by hundredths of a second.
    times: Times = zero + np.rint(np.nan_to_num(elapsed_s)).astype("timedelta64[s]")
    times[np.isnan(elapsed_s)] = np.datetime64("NaT", "s")
    return times
