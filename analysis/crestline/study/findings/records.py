from collections import defaultdict

from crestline import timebase
from crestline.errors import MissingInput
from crestline.records.options import KIND_NAMES
from crestline.records.record import Record
from crestline.study.stages import Stages
from crestline.study.tables import Column, Fact, Findings, Table
from crestline.units import listed

_COLUMNS = (
    *(Column.text(name) for name in ("File", "Holds", "From (UTC)", "To (UTC)")),
    Column("Values", decimals=0),
    Column.length("Lowest"),
    Column.length("Highest"),
    *(Column.text(name) for name in ("Read as", "Format")),
)


def findings(stages: Stages) -> Findings:
    if not stages.files:
        raise MissingInput("Add a tide-gauge record to begin, and a wave record if you have one.")
    return Findings(_facts(stages), (files_table(stages),), cautions=cautions(stages))


def files_table(stages: Stages) -> Table:
    return Table("Files", _COLUMNS, tuple(_row(record) for record in stages.records()))


def report_tables(stages: Stages) -> tuple[Table, ...]:
    """The same in narrower tables, with the checksum of each original file."""
    files = files_table(stages)
    origins = tuple((row[0], f"{row[8]}; {row[7]}") for row in files.rows)
    checksums = tuple(
        (*origin, f"{file.sha256[:32]} {file.sha256[32:]}")
        for origin, file in zip(origins, stages.files, strict=True)
    )
    note = (
        "Values are counted after missing codes and impossible values are left out; nothing else is removed."
    )
    return (
        Table(files.title, files.columns[:7], tuple(row[:7] for row in files.rows), note),
        Table("Reading and checksums", tuple(map(Column.text, ("File", "Read as", "SHA-256"))), checksums),
    )


def cautions(stages: Stages) -> tuple[str, ...]:
    records = stages.records()
    overlaps = (stages.whole_series(kind).cautions for kind in KIND_NAMES if stages.records(kind))
    unused = [
        f"{record.name} holds a predicted tide, which is not used: the tide is fitted to measured levels."
        for record in stages.records("prediction")
    ]
    return (*file_cautions(records), *(each for found in overlaps for each in found), *unused)


def file_cautions(records: tuple[Record, ...]) -> tuple[str, ...]:
    """What is true of several files is said once."""
    names = defaultdict(list)
    for record in records:
        simulated = ("the values are simulated, not measured.",) if record.simulated else ()
        for caution in (*simulated, *record.cautions):
            names[caution].append(record.name)
    return tuple(f"{listed(files, 2)}: {caution}" for caution, files in names.items())


def site_name(stages: Stages) -> str:
    stated = (record.site for record in (*stages.records("sea_level"), *stages.records()) if record.site)
    return stages.settings.about.site or next(stated, "")


def datum_name(stages: Stages) -> str:
    chosen = stages.settings.records
    if chosen.datum_name:
        return chosen.datum_name
    if not (stages.records("sea_level") or stages.records("annual_maxima")):
        return "the datum of the typed levels"
    return "the record's datum" + (
        f" (levels shifted {chosen.datum_shift_m:+g} m)" if chosen.datum_shift_m else ""
    )


def _facts(stages: Stages) -> tuple[Fact, ...]:
    if not stages.records("sea_level"):
        return ()
    series = stages.levels()
    return (
        Fact(Column.text("Levels used"), timebase.year_range(*series.year_span)),
        Fact(Column.text("Observed time"), timebase.duration(series.observed_h)),
        Fact(Column.text("Interval"), timebase.duration(series.step_h)),
        Fact(Column("Missing", "%", 1), max(0.0, 100 * (1 - series.observed_h / series.span_h))),
    )


def _row(record: Record) -> tuple[str | float, ...]:
    return (
        record.name,
        KIND_NAMES[record.kind],
        *(timebase.readable(time)[:10] for time in record.times[[0, -1]]),
        len(record.times),
        float(record.values_m.min()),
        float(record.values_m.max()),
        f"{record.unit}, {record.zone}" + (" (assumed)" if record.assumed else ""),
        record.format,
    )
