"""What a column can hold, importable without the readers."""

from dataclasses import dataclass
from typing import Literal

# Those that a user may give to a column.
Quantity = Literal[
    "level",
    "predicted_level",
    "depth",
    "distance_to_water",
    "absolute_pressure",
    "gauge_pressure",
    "air_pressure",
    "wave_height",
    "mean_period",
    "first_moment_period",
    "spectral_period",
    "peak_period",
    "wave_direction",
    "wave_direction_to",
    "wave_direction_cartesian",
    "wind_speed",
    "wind_direction",
    "wind_direction_to",
    "wind_east",
    "wind_north",
    "climate_index",
    "unused",
]
# What a name may say without settling which of those it is, or that Crestline has no use for.
Vague = Literal[
    "pressure",
    "period",
    "direction",
    "direction_to",
    "direction_cartesian",
    "wind_direction_cartesian",
    "residual",
    "flag",
]

QUANTITY_NAMES: dict[Quantity, str] = {
    "level": "Measured level",
    "predicted_level": "Predicted level",
    "depth": "Depth over the sensor",
    "distance_to_water": "Distance down to water",
    "absolute_pressure": "Absolute pressure",
    "gauge_pressure": "Gauge pressure",
    "air_pressure": "Air pressure",
    "wave_height": "Wave height, Hs",
    "mean_period": "Mean period, Tz",
    "first_moment_period": "Period Tm01",
    "spectral_period": "Spectral period, Tm-1,0",
    "peak_period": "Peak period, Tp",
    "wave_direction": "Wave direction, from",
    "wave_direction_to": "Wave direction, towards",
    "wave_direction_cartesian": "Wave direction, Cartesian",
    "wind_speed": "Wind speed",
    "wind_direction": "Wind direction, from",
    "wind_direction_to": "Wind direction, towards",
    "wind_east": "Wind, eastward part",
    "wind_north": "Wind, northward part",
    "climate_index": "Climate index",
    "unused": "Not used",
}
# The name that each has among a record's extras.
PERIODS: dict[Quantity, str] = {
    "mean_period": "mean_period_s",
    "first_moment_period": "first_moment_period_s",
    "spectral_period": "spectral_period_s",
    "peak_period": "peak_period_s",
}
PRESSURES: tuple[Quantity | Vague, ...] = ("gauge_pressure", "absolute_pressure", "pressure")
# What a sensor gives in place of a level.
SENSED: tuple[Quantity | Vague, ...] = (*PRESSURES, "depth", "distance_to_water")

PressureName = Literal[
    "Pa",
    "hPa",
    "kPa",
    "MPa",
    "mbar",
    "dbar",
    "bar",
    "psi",
    "atm",
    "mmHg",
    "inHg",
    "mH2O",
    "cmH2O",
    "mmH2O",
    "ftH2O",
]
# A head of water is conventional: 1000 kg/m3 under standard gravity.
PASCALS_PER_UNIT: dict[str, float] = {
    "Pa": 1.0,
    "hPa": 100.0,
    "kPa": 1e3,
    "MPa": 1e6,
    "mbar": 100.0,
    "dbar": 1e4,
    "bar": 1e5,
    "psi": 6894.757,
    "atm": 101_325.0,
    "mmHg": 133.3224,
    "inHg": 3386.389,
    "mH2O": 9806.65,
    "cmH2O": 98.0665,
    "mmH2O": 9.80665,
    "ftH2O": 2989.067,
}

Dimension = Literal["length", "speed", "pressure", "time", "angle", "other"]


@dataclass(frozen=True)
class StatedUnit:
    dimension: Dimension
    name: str  # as Crestline spells it; an "other" unit keeps the file's spelling
