"""A file as the user gave it, and what they said about how to read it."""

import hashlib
import re
from dataclasses import dataclass, field, replace
from datetime import UTC, timedelta, timezone, tzinfo
from functools import cache
from pathlib import Path
from typing import Literal, Self
from zoneinfo import ZoneInfo, available_timezones

from pydantic import BaseModel, ConfigDict, field_validator

from crestline.errors import InputError
from crestline.units import UnitName

Kind = Literal["sea_level", "prediction", "annual_maxima", "waves"]
DateOrder = Literal["day-first", "month-first"]

KIND_NAMES: dict[Kind, str] = {
    "sea_level": "Sea levels",
    "prediction": "Predicted tide",
    "annual_maxima": "Annual maxima",
    "waves": "Waves",
}
MAX_BYTES = 2_000_000_000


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

    model_config = ConfigDict(frozen=True, extra="forbid")

    units: UnitName | None = None
    timezone: str | None = None
    kind: Kind | None = None
    column: str | None = None
    date_order: DateOrder | None = None
    # Whether the unit and zone above also replace those that a text file's header states.
    overrule: bool = True

    @field_validator("timezone")
    @classmethod
    def _known_zone(cls, name: str | None) -> str | None:
        if name is not None:
            parse_zone(name)
        return name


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

    @classmethod
    def from_path(cls, path: Path, options: ReadOptions | None = None) -> Self:
        try:
            if path.is_dir():
                raise InputError(f"{path} is a folder. Choose the files inside it.")
            if path.stat().st_size > MAX_BYTES:
                raise InputError(f"{path.name} is over the limit of 2 GB. Split it, or thin it to hourly.")
            return cls.from_bytes(path.name, path.read_bytes(), options)
        except OSError as error:
            raise InputError(
                f"{path} cannot be opened: {error.strerror}. Check the name, and that you may read it."
            ) from error

    def read_as(self, options: ReadOptions) -> Self:
        return replace(self, options=options)
