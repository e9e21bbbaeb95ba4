"""Which part of the records is used, how it is screened, and its tide and mean level."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from crestline.records.edit import Edit
from crestline.settings.common import Level, Rate, Year, in_order
from crestline.settings.declaration import EVERY_COMMAND, Flag, Section, setting

_YEARS = Flag("--years", EVERY_COMMAND, "1980-1984", "Calendar years to use, in UTC, of levels and waves.")


class RecordsSettings(Section):
    title = "Records"

    wave_first_year: Year | None = setting(
        None,
        "Waves from year",
        "The first calendar year of waves to use, in UTC.",
        _YEARS,
        unset="first",
        reframes_plots=True,
    )
    wave_last_year: Year | None = setting(
        None,
        "Waves to year",
        "The last calendar year of waves to use, in UTC.",
        _YEARS,
        unset="last",
        reframes_plots=True,
    )
    edits: tuple[Edit, ...] = setting(
        (),
        "Edits",
        "Your changes to the records, applied in order. Each is a dict of action (exclude, restore, shift_level or "
        "shift_clock), start, end, amount in metres or hours, target (levels or waves) and reason.",
        Flag("--shift-clock", EVERY_COMMAND, "START/END=H", "Add hours to these times."),
        Flag("--shift-level", EVERY_COMMAND, "START/END=M", "Add metres to these levels."),
        Flag("--exclude", EVERY_COMMAND, "START/END", "Leave out levels; one time will do."),
        Flag("--restore", EVERY_COMMAND, "START/END", "Keep levels that were excluded."),
        Flag("--exclude-waves", EVERY_COMMAND, "START/END", "Leave out waves."),
        unset="none",
        of_gauge="the screening edits",
    )
    first_year: Year | None = setting(
        None,
        "From year",
        "The first calendar year of sea levels to use, in UTC.",
        _YEARS,
        unset="first",
        of_gauge="the years",
        reframes_plots=True,
    )
    last_year: Year | None = setting(
        None,
        "To year",
        "The last calendar year of sea levels to use, in UTC.",
        _YEARS,
        unset="last",
        of_gauge="the years",
        reframes_plots=True,
    )
    datum_name: str = setting(
        "",
        "Datum",
        "The name of the datum that the levels are on, after the datum shift.",
        unset="from file",
        of_gauge="the datum's name",
    )
    datum_shift_m: Level = setting(
        0.0,
        "Add to gauge levels",
        "Added to the gauge's levels: the level of its zero on the wall's datum. Typed return levels are "
        "not shifted.",
        Flag("--datum-shift", EVERY_COMMAND),
        unit="m",
        of_gauge="the datum shift",
        reframes_plots=True,
    )
    latitude_deg: Annotated[float, Field(ge=-90, le=90)] | None = setting(
        None,
        "Latitude",
        "The gauge's latitude, north positive.",
        Flag("--latitude", EVERY_COMMAND, "DEG"),
        unit="°N",
        unset="from file",
        of_gauge="the position",
    )
    longitude_deg: Annotated[float, Field(ge=-180, le=180)] | None = setting(
        None,
        "Longitude",
        "The gauge's longitude, east positive. With the latitude it says whether cyclones may reach the coast.",
        Flag("--longitude", EVERY_COMMAND, "DEG"),
        unit="°E",
        unset="from file",
        of_gauge="the position",
    )

    @model_validator(mode="after")
    def _years_in_order(self) -> Self:
        in_order(self.first_year, self.last_year)
        in_order(self.wave_first_year, self.wave_last_year)
        return self


class ScreeningSettings(Section):
    title = "Screening"

    tide_source: Literal["fitted", "constants", "prediction"] = setting(
        "fitted",
        "Source of the tide",
        "The tide is fitted to the record, or taken from a file of published constants or of a prediction.",
        Flag("--tide", EVERY_COMMAND, "SOURCE"),
        choices={
            "fitted": "Fitted to the record",
            "constants": "Published constants",
            "prediction": "Supplied prediction",
        },
    )
    exclude_certain: bool = setting(
        True,
        "Exclude what is certainly wrong",
        "Screening leaves out the values that cannot be right, and only lists the other suspects.",
        Flag("--keep-all", EVERY_COMMAND, help="Let screening exclude nothing."),
    )


class TideSettings(Section):
    title = "Mean sea level"

    base_year: Year | None = setting(
        None,
        "Base year",
        "The year whose mean sea level the levels include, and that any future rise is counted from. Unset, "
        "it is the record's last. A record with no known trend cannot be carried to it, and keeps its middle year.",
        Flag("--base-year", "tide levels extremes transfer overtopping", "YEAR"),
        Flag("--base-year", "trend", "YEAR", "Time zero is its 1 January. Default: 1950."),
        unset="last",
        of_gauge="the years",
    )
    mean_source: Literal["record", "means"] = setting(
        "record",
        "Source of the mean",
        "Mean sea level comes from the record, or from a file of monthly or annual means.",
        Flag("--mean", EVERY_COMMAND, "SOURCE"),
        choices={"record": "The record", "means": "A table of means"},
    )
    mean_level_m: Level | None = setting(
        None,
        "Long-term mean sea level",
        "Mean sea level in the base year, after the datum shift, where it is known better than a short "
        "record gives it.",
        Flag("--mean-level", EVERY_COMMAND),
        unit="m",
        unset="none",
        of_gauge="the mean level or its trend",
        moves_with_datum=True,
    )
    trend_mm_per_year: Rate | None = setting(
        None,
        "Known rise",
        "The trend of mean sea level, which carries a record of under 19 years to the base year.",
        Flag("--trend", EVERY_COMMAND, "MM_PER_YEAR"),
        unit="mm/yr",
        unset="none",
        of_gauge="the mean level or its trend",
    )
