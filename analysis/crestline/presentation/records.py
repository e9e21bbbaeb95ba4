import re

from crestline import timebase
from crestline.cautions.records import of_records
from crestline.errors import MissingInput
from crestline.pipeline.records import Inventory, RecordsStep
from crestline.presentation.account import account_tables
from crestline.presentation.tables import Cell, Column, Fact, Findings, Table
from crestline.records.labels import distinct_datums
from crestline.records.options import KIND_NAMES, NOT_LENGTHS, Kind
from crestline.records.record import Record
from crestline.text import Text, Words
from crestline.units import listed

_COLUMNS = (
    *(Column.text(name) for name in ("File", "Holds", "From (UTC)", "To (UTC)")),
    Column("Values", decimals=0),
    Column.length("Lowest"),
    Column.length("Highest"),
    *(Column.text(name) for name in ("Read as", "Format")),
)
_LONGEST_LABEL = 8
_SENSOR_WORDS = {
    "air_pressure_hpa": "; air pressure (hPa): {}",
    "density_kg_m3": "; water of {} kg/m³",
    "sensor_level_m": "; sensor at {} m",
}


def findings(inventory: Inventory) -> Findings:
    records = inventory.records
    if not records.files:
        raise MissingInput("Add a tide-gauge record to begin, and a wave record if you have one.")
    files = files_table(records)
    rows = tuple((row[0], *row[7:]) for row in files.rows)
    reading = Table(
        "how-each-file-was-read", "How each file was read", (files.columns[0], *files.columns[7:]), rows
    )
    return Findings(
        _facts(records), (_contents(files), reading, *account_tables(records)), cautions=of_records(inventory)
    )


def files_table(records: RecordsStep) -> Table:
    return Table(
        "files", "Files", _COLUMNS, tuple(_row(each, each in records.neighbours()) for each in records.all())
    )


def sources_table(records: RecordsStep) -> Table:
    """Files of one kind, station and format share a row."""
    groups: dict[tuple[str, ...], list[Record]] = {}
    for each in records.all():
        holds = "Neighbour's levels" if each in records.neighbours() else KIND_NAMES[each.kind]
        groups.setdefault((holds, each.origin.site, each.format, each.origin.datum), []).append(each)
    rows = []
    for (holds, site, form, datum), alike in groups.items():
        times = [time for each in alike if len(each.times) for time in each.times[[0, -1]]]
        period = [timebase.readable(pick(times))[:10] if times else None for pick in (min, max)]
        rows.append(
            (holds, site or None, listed([each.name for each in alike], 1), form, datum or None, *period)
        )
    names = ("Holds", "Station", "Files", "Format", "Stated datum", "From", "To")
    return Table("sources", "Sources", tuple(map(Column.text, names)), tuple(rows))


def provenance_tables(records: RecordsStep) -> tuple[Table, ...]:
    """How each file was read, with the checksum of its original."""
    rows = tuple(
        (row[0], f"{row[8]}; {row[7]}", f"{file.sha256[:32]} {file.sha256[32:]}")
        for row, file in zip(files_table(records).rows, records.files, strict=True)
    )
    columns = tuple(map(Column.text, ("File", "Read as", "SHA-256")))
    return Table("reading-and-checksums", "Reading and checksums", columns, rows), account_tables(records)[0]


def _contents(files: Table) -> Table:
    note = "Values are counted after missing codes and impossible values are left out, and before screening."
    columns, rows = files.columns[:7], tuple(row[:7] for row in files.rows)
    if any(isinstance(row[5], Text) for row in rows):  # not all are lengths, so each cell has its own unit
        columns = (*columns[:5], *(Column(each.name) for each in columns[5:]))
        rows = tuple(
            (*row[:5], *(each if isinstance(each, Text) else Text("{:m}", each) for each in row[5:]))
            for row in rows
        )
    return Table(files.id, files.title, columns, rows, note)


def site_name(records: RecordsStep) -> str:
    """As the files state it."""
    own = (
        each for each in (*records.of_kind("sea_level"), *records.all()) if each not in records.neighbours()
    )
    return next((each.origin.site for each in own if each.origin.site), "")


def datum_name(records: RecordsStep, sign: int = 1) -> Words:
    if records.settings.datum_name:
        return records.settings.datum_name
    if not (records.has_levels() or records.tabulated_kind(sign)):
        return "the datum of the typed levels"
    name = gauge_datum(records, sign) or "the record's datum"
    if not (shift_m := records.settings.datum_shift_m):
        return name
    return Text("a zero {:.3m} {} than {}", abs(shift_m), "lower" if shift_m > 0 else "higher", name)


def datum_label(records: RecordsStep) -> str:
    """The short name that follows a level's unit; empty where the datum has no name."""
    name = records.settings.datum_name or ("" if records.settings.datum_shift_m else gauge_datum(records))
    if len(name) <= _LONGEST_LABEL:
        return name
    if bracketed := re.search(r"\(([^()]{2,8})\)", name):
        return bracketed[1]
    if name.lower().endswith("chart datum"):
        return "CD"
    words = [each for each in re.findall(r"\w+", name) if each.lower() not in ("of", "the", "de")]
    # A word that is already an abbreviation, or a year, is kept whole.
    label = "".join(each if each.isupper() or each.isdigit() else each[0].upper() for each in words)
    return label if 1 < len(label) <= _LONGEST_LABEL else ""


def gauge_datum(records: RecordsStep, sign: int = 1) -> str:
    """As the files state it, if they do and agree."""
    kind: Kind | None = "sea_level" if records.has_levels() else records.tabulated_kind(sign)
    stated = [record.origin.datum for record in records.of_kind(kind)] if kind else []
    return stated[0] if all(stated) and len(distinct_datums(stated)) == 1 else ""


def _facts(records: RecordsStep) -> tuple[Fact, ...]:
    if not records.has_levels():
        return ()
    series = records.chosen("levels")
    left_out = sum(sum(each.account.left_out.values()) for each in records.of_kind("sea_level"))
    return (
        Fact("levels-used", Column.text("Levels used"), timebase.year_range(*series.year_span)),
        Fact("observed-time", Column.text("Observed time"), timebase.duration(series.observed_h)),
        Fact("interval", Column.text("Interval"), timebase.duration(series.step_h)),
        Fact(
            "missing",
            Column("Gaps in the record", "%", 1),
            max(0.0, 100 * (1 - series.observed_h / series.span_h)),
        ),
        Fact("rows-left-out", Column("Rows left out", decimals=0), left_out),
    )


def amount(record: Record, value: float) -> Words:
    """A value of any kind of record, for a sentence."""
    return Text(
        {"wind": "{:.1f} m/s", "climate_index": "{:g}", "air_pressure": "{:.0f} hPa"}.get(
            record.kind, "{:m}"
        ),
        value,
    )


def _row(record: Record, is_neighbour: bool) -> tuple[Cell, ...]:
    extremes = float(record.values_m.min()), float(record.values_m.max())
    how = ", ".join(
        text for name in ("column", "part", "units", "timezone") if (text := record.understood.get(name))
    )
    how += "".join(
        wording.format(text)
        for name, wording in _SENSOR_WORDS.items()
        if (text := record.understood.get(name))
    )
    return (
        record.name,
        "Neighbour's levels" if is_neighbour else KIND_NAMES[record.kind],
        *(
            [timebase.readable(time)[:10] for time in record.times[[0, -1]]]
            if len(record.times)
            else (None, None)
        ),
        len(record.values_m),
        *(amount(record, value) if record.kind in NOT_LENGTHS else value for value in extremes),
        how + (" (assumed)" if record.assumed else ""),
        record.format,
    )
