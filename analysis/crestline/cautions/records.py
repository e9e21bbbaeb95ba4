from collections.abc import Iterator

from crestline import timebase
from crestline.caution import Caution, Cautions, critical, note, raised_by, warning
from crestline.pipeline.records import Inventory, RecordsStep
from crestline.records.labels import distinct_datums
from crestline.records.options import KIND_NAMES, UNTIMED, Kind
from crestline.records.record import Record
from crestline.units import counted, listed

_UNDER_TIDE = "To use it, choose it under Tide."
_HOW_TO_USE: dict[Kind, str] = {
    "wind": "To use it, choose it under Waves.",
    "climate_index": "To use it, choose Méndez's analysis under Long record.",
    "prediction": _UNDER_TIDE,
    "harmonic_constituents": _UNDER_TIDE,
    "monthly_mean": _UNDER_TIDE,
    "annual_mean": _UNDER_TIDE,
}
_NOTABLE_SHARE = 0.1
_SIMULATED = note("simulated-record", "the values are simulated, not measured.")


@raised_by("records")
def of_records(inventory: Inventory) -> Iterator[Caution]:
    records = inventory.records
    yield from of_files(records.all())
    held = [kind for kind in KIND_NAMES if records.of_kind(kind)]
    for kind in held:
        if kind not in UNTIMED | inventory.unused_kinds:
            yield from records.whole_series(kind).cautions
    for kind in held:
        if kind in inventory.unused_kinds:
            yield warning(
                "record-unused",
                "{files}: read as {kind}, which the calculation does not use.",
                files=listed([each.name for each in records.of_kind(kind)], 2),
                kind=KIND_NAMES[kind].lower(),
                remedy=_HOW_TO_USE.get(kind, "Remove it if it is not wanted."),
            )
    yield from _unshifted(records, inventory.levels_are_typed)


@raised_by("records")
def of_files(records: tuple[Record, ...]) -> Iterator[Caution]:
    """What is true of several files is said once."""
    alike: dict[tuple[str, str], tuple[Caution, list[str]]] = {}
    for record in records:
        for caution in _of_file(record):
            alike.setdefault(caution.likeness, (caution, []))[1].append(record.name)
    for caution, names in alike.values():
        yield caution.prefixed(f"{listed(names, 2)}: ")


def _of_file(record: Record) -> Cautions:
    found = (_SIMULATED, *record.cautions) if record.origin.simulated else record.cautions
    flagged = record.account.left_out.get("flagged", 0)
    if flagged > _NOTABLE_SHARE * (flagged + len(record.values_m)):
        rejected = warning(
            "many-rows-flagged",
            "its own quality flags reject {rows}, or {share:.0%} of its readings.",
            rows=counted(flagged, "row"),
            share=flagged / (flagged + len(record.values_m)),
        )
        return (*found, rejected)
    return found


@raised_by("records")
def of_datum(records: RecordsStep, levels_are_typed: bool) -> Iterator[Caution]:
    datums = _datums_in_use(records)
    if len(datums) > 1 and not any(edit.action == "shift_level" for edit in records.settings.edits):
        yield critical(
            "mixed-datums",
            "These levels mix records on different datums ({datums}), and are wrong unless the datums "
            "coincide.",
            datums=listed(datums),
        )
    yield from _unshifted(records, levels_are_typed)


def _unshifted(records: RecordsStep, levels_are_typed: bool) -> Iterator[Caution]:
    if records.settings.datum_shift_m and levels_are_typed:
        yield warning(
            "typed-levels-unshifted",
            "The datum shift of {shift_m:.3m} moves records, and not the typed return levels.",
            shift_m=records.settings.datum_shift_m,
        )


def _datums_in_use(records: RecordsStep) -> list[str]:
    chosen, stated = records.settings, set()
    for record in records.of_kind("sea_level"):
        first, last = timebase.years(record.times[[0, -1]])
        if last >= (chosen.first_year or first) and first <= (chosen.last_year or last):
            stated.add(record.origin.datum)
    return distinct_datums(stated)
