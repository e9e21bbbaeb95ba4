"""A file as the user gave it, and what they said about how to read it."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import UTC, timedelta, timezone, tzinfo
from difflib import get_close_matches
from functools import cache
from typing import Annotated, Any, Literal, Self
from zoneinfo import ZoneInfo, available_timezones

from pydantic import BaseModel, ConfigDict, Field, field_validator

from crestline.errors import InputError
from crestline.records.quantity import PressureName, Quantity
from crestline.units import METRES_PER_UNIT, SpeedName, UnitName

Kind = Literal[
    "sea_level",
    "prediction",
    "high_low_waters",
    "monthly_highest",
    "monthly_mean",
    "annual_maxima",
    "annual_mean",
    "return_levels",
    "harmonic_constituents",
    "waves",
    "wave_surge_pairs",
    "wind",
    "climate_index",
    "air_pressure",
]
DateOrder = Literal["day-first", "month-first"]
ReadUnit = UnitName | Literal["dm", "in"] | SpeedName
LENGTHS_M: dict[str, float] = {
    **{str(name): each for name, each in METRES_PER_UNIT.items()},
    "dm": 0.1,
    "in": 0.0254,
}

KIND_NAMES: dict[Kind, str] = {
    "sea_level": "Sea levels",
    "prediction": "Predicted tide",
    "high_low_waters": "High and low waters",
    "monthly_highest": "Monthly highest levels",
    "monthly_mean": "Monthly mean levels",
    "annual_maxima": "Annual maxima",
    "annual_mean": "Annual mean levels",
    "return_levels": "Return levels",
    "harmonic_constituents": "Tidal constituents",
    "waves": "Waves",
    "wave_surge_pairs": "Wave and surge pairs",
    "wind": "Wind",
    "climate_index": "Climate index",
    "air_pressure": "Air pressure",
}
UNTIMED: frozenset[Kind] = frozenset({"return_levels", "harmonic_constituents", "wave_surge_pairs"})
NOT_LENGTHS: frozenset[Kind] = frozenset({"wind", "climate_index", "air_pressure"})
# Dated by the month or the year, so that no time zone matters.
CALENDRICAL: frozenset[Kind] = frozenset(
    {"monthly_highest", "monthly_mean", "annual_maxima", "annual_mean", "climate_index"}
)

_SYNONYMS = {"tz": "timezone", "na_values": "missing", "sheet_name": "part", "sheet": "part"}  # pandas's


@cache
def zone_names() -> dict[str, str]:
    """Every named zone, by its name in lower case."""
    return {name.lower(): name for name in sorted(available_timezones())}


def parse_zone(name: str) -> tzinfo:
    """A zone from a name such as Europe/London, or from an offset such as UTC+1 or -03:30."""
    name = name.strip()
    if name.upper() in ("UTC", "GMT", "Z"):
        return UTC
    if found := re.fullmatch(r"(?:UTC|GMT)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?", name, re.IGNORECASE):
        offset = timedelta(hours=int(found[2]), minutes=int(found[3] or 0))
        return timezone(offset if found[1] == "+" else -offset)
    if name.lower() in zone_names():
        return ZoneInfo(zone_names()[name.lower()])
    raise ValueError(
        f"'{name}' is not a known time zone. Give UTC, an offset such as UTC+1, "
        "or a name such as Europe/London for clock time with daylight saving"
    )


class ReadOptions(BaseModel):
    """Answers for one file. None leaves the matter to the file."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    units: ReadUnit | PressureName | None = None
    timezone: str | None = None
    kind: Kind | None = None
    part: str | None = None  # a sheet, a station, one of several tables, or a grid's "latitude,longitude"
    column: str | None = None
    time_columns: tuple[str, ...] | None = None
    period_column: str | None = None
    flag_column: str | None = None
    good_flags: tuple[str, ...] = ()
    date_order: DateOrder | None = None
    decimal: Literal["point", "comma"] | None = None
    missing: tuple[float, ...] | None = None
    meanings: tuple[
        tuple[str, Quantity], ...
    ] = ()  # of columns, by name, where the name misleads or says nothing
    air_pressure_hpa: float | None = None  # a constant, wherever no record gives it; 0 for a vented sensor
    density_kg_m3: Annotated[float, Field(ge=990, le=1300)] | None = None
    sensor_level_m: Annotated[float, Field(ge=-1000, le=5000)] | None = None
    neighbour: bool = False  # levels from another gauge, which only guide the tail fit
    # Whether the unit and zone above also replace those that a text file's header states.
    overrule: bool = True

    @field_validator("meanings", mode="before")
    @classmethod
    def _as_pairs(cls, given: object) -> object:
        return tuple(given.items()) if isinstance(given, Mapping) else given

    @field_validator("air_pressure_hpa")
    @classmethod
    def _of_the_air(cls, hpa: float | None) -> float | None:
        if hpa and not 600 <= hpa <= 1100:
            raise ValueError(f"{hpa:g} is no air pressure in hPa. At sea level it is about 1013")
        return hpa

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str | None) -> str | None:
        if name is not None:
            parse_zone(name)
        return name


def read_options(given: Mapping[str, Any]) -> ReadOptions:
    """The options as a user typed them. An unknown name gets one line, with the nearest."""
    names = [name for name in ReadOptions.model_fields if name != "overrule"]
    if unknown := [name for name in given if name not in ReadOptions.model_fields]:
        typed = unknown[0].lower()
        nearest = get_close_matches(_SYNONYMS.get(typed, typed), names, 1)
        remedy = f"Did you mean '{nearest[0]}'?" if nearest else "help(Study.add) lists them."
        raise InputError(f"There is no reading option called '{unknown[0]}'. {remedy}")
    return ReadOptions(**given)


@dataclass(frozen=True)
class RecordFile:
    """The original bytes, so that a study outlives the file on disk."""

    name: str
    sha256: str
    content: bytes = field(repr=False, compare=False)
    options: ReadOptions = field(default_factory=ReadOptions)

    @classmethod
    def from_bytes(cls, name: str, content: bytes, options: ReadOptions | None = None) -> Self:
        return cls(name, hashlib.sha256(content).hexdigest(), content, options or ReadOptions())

    @property
    def identity(self) -> tuple[str | None, ...]:
        """Alike for two that would give the same record, whatever they are named or said to be in."""
        return self.sha256, self.options.column, self.options.part, self.options.kind

    def read_as(self, options: ReadOptions) -> Self:
        return replace(self, options=options)
