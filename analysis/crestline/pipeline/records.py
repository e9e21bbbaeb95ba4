"""From files to series: read, joined, edited, and cut to the chosen years."""

from contextlib import suppress
from dataclasses import dataclass

from crestline import timebase
from crestline.errors import InputError, MissingInput
from crestline.pipeline.cache import Cache, once
from crestline.records.edit import Edit, Target
from crestline.records.editing import Edited, apply_edits
from crestline.records.options import KIND_NAMES, Kind, RecordFile
from crestline.records.reading import naming, read_record
from crestline.records.record import Record
from crestline.records.sensors import as_levels, is_sensed, needs_air_pressure
from crestline.records.series import Series, join, select
from crestline.settings import RecordsSettings

TARGET_KINDS: dict[Target, Kind] = {"levels": "sea_level", "waves": "waves"}
MAXIMA_KINDS: tuple[Kind, ...] = ("annual_maxima", "monthly_highest", "high_low_waters")
_NEEDS: dict[Target, str] = {
    "levels": "This needs a record of measured sea levels. Add one under Records.",
    "waves": "This needs waves. Add a record under Records, or type return heights under Waves.",
}


@dataclass(frozen=True, eq=False)
class RecordsStep:
    files: tuple[RecordFile, ...]
    settings: RecordsSettings
    cache: Cache

    def read(self, file: RecordFile) -> Record:
        record = self.cache(read_record, file)
        air = self._air_pressure() if needs_air_pressure(record) else None
        with naming(file):
            return (
                self.cache(as_levels, record, file.options, air)
                if is_sensed(record, file.options)
                else record
            )

    @once
    def all(self) -> tuple[Record, ...]:
        return tuple(map(self.read, self.files))

    @once
    def of_kind(self, kind: Kind) -> tuple[Record, ...]:
        """This site's, without any neighbour's."""
        return tuple(each for each in self.all() if each.kind == kind and each not in self.neighbours())

    @once
    def neighbours(self) -> tuple[Record, ...]:
        """Levels from another gauge, which join no series of this site."""
        found = tuple(
            each for file, each in zip(self.files, self.all(), strict=True) if file.options.neighbour
        )
        if odd := [each for each in found if each.kind != "sea_level"]:
            raise InputError(
                f"{odd[0].name} holds {KIND_NAMES[odd[0].kind].lower()}, and a neighbouring record must be a "
                "series of sea levels. Choose another file."
            )
        return found

    def has_levels(self) -> bool:
        """A series of measured sea levels, as against a table of their extremes."""
        return bool(self.of_kind("sea_level"))

    def has_gauge(self) -> bool:
        """Either of those."""
        return self.has_levels() or bool(self.tabulated_kind())

    def targets(self) -> list[Target]:
        """The series that can be screened and edited."""
        return [target for target, kind in TARGET_KINDS.items() if self.of_kind(kind)]

    def whole_series(self, kind: Kind) -> Series:
        return self.cache(join, self.of_kind(kind))

    def edits(self, target: Target) -> tuple[Edit, ...]:
        return tuple(edit for edit in self.settings.edits if edit.target == target)

    @once
    def edited(self, target: Target) -> Edited:
        if not self.of_kind(TARGET_KINDS[target]):
            raise MissingInput(_NEEDS[target])
        return self.cache(apply_edits, self.whole_series(TARGET_KINDS[target]), self.edits(target))

    def selection(self, target: Target) -> tuple[int | None, int | None, float]:
        """The first year, the last, and the shift of datum."""
        if target == "waves":
            return self.settings.wave_first_year, self.settings.wave_last_year, 0.0
        return self.settings.first_year, self.settings.last_year, self.settings.datum_shift_m

    @once
    def chosen(self, target: Target) -> Series:
        """As edited, in the chosen years and on the study's datum, but not yet screened."""
        return self.cache(select, self.edited(target).series, *self.selection(target))

    def latitude_deg(self) -> float | None:
        stated = (record.origin.latitude_deg for record in self.of_kind("sea_level"))
        return next((each for each in (self.settings.latitude_deg, *stated) if each is not None), None)

    def longitude_deg(self) -> float | None:
        stated = (record.origin.longitude_deg for record in self.of_kind("sea_level"))
        return next((each for each in (self.settings.longitude_deg, *stated) if each is not None), None)

    def tabulated_kind(self, sign: int = 1) -> Kind | None:
        """Where the annual maxima come from, if not from the series. A table of them usually reaches further back."""
        kinds = list(MAXIMA_KINDS if sign > 0 else (*MAXIMA_KINDS[1:], MAXIMA_KINDS[0]))
        if self.has_levels():
            kinds = ["annual_maxima"] if sign > 0 else []
            if self.has_monthly_table():
                kinds.append("monthly_highest")
        return next((kind for kind in kinds if self.of_kind(kind)), None)

    def has_monthly_table(self) -> bool:
        """One that is used: beside a series, only where that is too short for a trend and the table is longer."""
        if not (self.of_kind("monthly_highest") and self.has_levels()):
            return bool(self.of_kind("monthly_highest"))
        span_h, table_h = self.chosen("levels").span_h, self.whole_series("monthly_highest").span_h
        return span_h < min(timebase.TREND_YEARS * timebase.HOURS_PER_YEAR, table_h)

    def sensor_levels_m(self) -> list[float]:
        """As they were given for this site's loggers, each once."""
        given = (
            file.options.sensor_level_m
            for file, each in zip(self.files, self.all(), strict=True)
            if each in self.of_kind("sea_level")
        )
        return [each for each in dict.fromkeys(given) if each is not None]

    def uses_air_pressure(self) -> bool:
        """A constant of 0 marks a vented sensor, which takes none."""
        pairs = zip(self.files, self.all(), strict=True)
        return any(needs_air_pressure(each) and file.options.air_pressure_hpa != 0 for file, each in pairs)

    @once
    def _air_pressure(self) -> Series | None:
        records = []
        for file in self.files:
            with suppress(InputError):  # a file's fault is reported when its own turn comes
                records.append(self.cache(read_record, file))
        barometers = tuple(each for each in records if each.kind == "air_pressure")
        return self.cache(join, barometers) if barometers else None


@dataclass(frozen=True)
class Inventory:
    """The records, and what the later steps make of them."""

    records: RecordsStep
    unused_kinds: frozenset[Kind]
    levels_are_typed: bool
