"""What a file holds: first as its reader found it, then in metres and UTC."""

from dataclasses import dataclass

from crestline.arrays import Floats, Times
from crestline.records.options import Kind
from crestline.units import UnitName


@dataclass(frozen=True, eq=False)
class Reading:
    """A reader's findings, in the file's own unit, clock and order. NaN and NaT mark what is absent."""

    format: str
    kind: Kind
    times: Times
    values: Floats
    unit: UnitName | None = None
    zone: str | None = None
    unit_is_fixed: bool = False  # by the format itself, so that no option can change it
    zone_is_fixed: bool = False
    mean_periods_s: Floats | None = None
    column: str = ""
    site: str = ""
    latitude_deg: float | None = None
    simulated: bool = False
    cautions: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Record:
    """The valid values of one file, in order of time. A bare year is dated 1 January."""

    name: str
    format: str
    kind: Kind
    times: Times
    values_m: Floats
    mean_periods_s: Floats | None
    unit: UnitName
    zone: str
    assumed: tuple[str, ...]  # the reading options that neither the file nor the user settled
    column: str
    site: str
    latitude_deg: float | None
    simulated: bool
    cautions: tuple[str, ...]
