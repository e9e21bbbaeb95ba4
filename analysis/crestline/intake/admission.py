"""Trying files against a study before they join it, so that a bad one changes nothing."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from crestline import timebase
from crestline.errors import InputError, Question
from crestline.pipeline.records import MAXIMA_KINDS, RecordsStep
from crestline.records.labels import distinct_datums
from crestline.records.options import KIND_NAMES, UNTIMED, RecordFile
from crestline.records.record import Record
from crestline.records.series import join
from crestline.settings import Settings, chosen_for_a_gauge
from crestline.study import Study, pipeline_of, with_files
from crestline.text import Text, Words, joined
from crestline.tide.analysis import LEAST_H
from crestline.units import listed

_ADJOINING = np.timedelta64(31, "D")
_GAUGE_KINDS = ("sea_level", *MAXIMA_KINDS)


@dataclass(frozen=True)
class Query:
    """What must be settled about the first of these files, and holds for them all. `text` asks only for a yes."""

    files: tuple[RecordFile, ...]
    text: Words = ""
    resets: dict[str, Any] = field(default_factory=dict)  # settings to offer to put back first


def admit(
    study: Study, kept: Sequence[RecordFile], offered: Sequence[RecordFile], is_confirmed: bool
) -> Study | Query:
    """The study with the kept and the offered files, or what must be asked first."""
    offered = _new_among(offered, kept)
    pipeline, candidate = pipeline_of(study), with_files(study, (*kept, *offered))
    # A logger's pressures may need a barometer that is offered with them.
    reader = pipeline_of(candidate).records
    records, questions = {}, {}
    for file in offered:
        try:
            records[file] = reader.read(file)
        except Question as question:
            questions[file] = question
    if questions:
        first = next(iter(questions.values()))
        asked = (first.option, first.choices)
        return Query(tuple(file for file, each in questions.items() if (each.option, each.choices) == asked))
    own = [record for file, record in records.items() if not file.options.neighbour]
    earlier = {file: reader.read(file) for file in kept}
    _check_length(own, list(earlier.values()))
    query = _silent(records)
    is_new_gauge = _has_gauge(own) and len(kept) == len(pipeline.files)  # and not one being read again
    is_new_gauge &= not _has_gauge([each for file, each in earlier.items() if not file.options.neighbour])
    inherited, resets = _inherited(pipeline.settings) if is_new_gauge else ([], {})
    if not is_new_gauge and len(kept) == len(pipeline.files) and _may_be_another_gauge(own, earlier.values()):
        inherited, resets = _inherited_shift(pipeline.settings)
    doubts = [*_truncated(records), *_new_datums(records, earlier), *inherited]
    if doubts and not (query or is_confirmed):
        ask = f"Add {'it as it is' if len(offered) == 1 else 'them as they are'}?"
        query = Query((), joined(" ", doubts if resets else [*doubts, ask]), resets)
    if not query:
        _check_joining(pipeline_of(candidate).records)
    return query or candidate


def _new_among(offered: Sequence[RecordFile], kept: Sequence[RecordFile]) -> list[RecordFile]:
    """A file that comes again, as when its folder is added for a new year, must keep the user's answers."""
    held = {file.identity for file in kept}
    new = [file for file in offered if file.identity not in held]
    if offered and not new:
        raise InputError(
            f"{listed([file.name for file in offered], 3)}: already in the study. To read it another way, open "
            "its preview under Records."
        )
    return new


def _silent(records: dict[RecordFile, Record]) -> Query | None:
    layouts = {
        file: (each.assumed, each.kind, each.format, each.understood.get("column"), each.parts)
        for file, each in records.items()
        if each.assumed
    }
    first = next(iter(layouts.values()), None)
    return Query(tuple(file for file, layout in layouts.items() if layout == first)) if first else None


def _truncated(records: dict[RecordFile, Record]) -> list[Words]:
    cut: list[Words] = [
        Text("{}: {}", each.name, caution.text)
        for each in records.values()
        for caution in each.cautions
        if caution.code == "file-truncated"
    ]
    return cut[:3]


def _new_datums(offered: dict[RecordFile, Record], kept: dict[RecordFile, Record]) -> list[str]:
    def one_name_for_each(records: dict[RecordFile, Record]) -> dict[str, str]:
        return {
            each.origin.datum: each.name
            for file, each in records.items()
            if each.kind == "sea_level" and each.origin.datum and not file.options.neighbour
        }

    names = one_name_for_each(kept | offered)
    if len(distinct_datums(names)) <= max(len(distinct_datums(one_name_for_each(kept))), 1):
        return []
    stated = listed([f"{name} is on {datum}" for datum, name in names.items()])
    return [
        f"{stated}. They would be joined as one record, and every level would be wrong until you remove "
        "a file or shift it under Screening."
    ]


def _has_gauge(records: list[Record]) -> bool:
    return any(each.kind in _GAUGE_KINDS for each in records)


def _inherited(settings: Settings) -> tuple[list[Words], dict[str, Any]]:
    """Choices left by a gauge that was removed: right for a corrected copy of it, and wrong for another."""
    chosen, defaults = settings.flat(), Settings().flat()
    defaults["edits"] = tuple(edit for edit in settings.records.edits if edit.target != "levels")
    groups = chosen_for_a_gauge()
    changed = {
        name: words for words, names in groups.items() for name in names if chosen[name] != defaults[name]
    }
    stated = ", ".join(dict.fromkeys(changed.values()))
    doubt = (
        f"Earlier choices would apply to these levels: {stated}. Reset them if they were for another gauge."
    )
    return [doubt] if changed else [], {name: defaults[name] for name in changed}


def _may_be_another_gauge(offered: list[Record], kept: Iterable[Record]) -> bool:
    """Only a site and a datum that both state show that a file continues the record."""
    known = {
        (each.origin.site, each.origin.datum)
        for each in kept
        if each.kind in _GAUGE_KINDS and each.origin.site
    }
    return any(
        each.kind in _GAUGE_KINDS and (each.origin.site, each.origin.datum) not in known for each in offered
    )


def _inherited_shift(settings: Settings) -> tuple[list[Words], dict[str, Any]]:
    if not (shift_m := settings.records.datum_shift_m):
        return [], {}
    doubt = Text(
        "The datum shift of {:.3m} would move these levels too. Reset it if it was for another gauge.",
        shift_m,
    )
    return [doubt], settings.moved_with_datum(0.0)


def _check_length(offered: list[Record], kept: list[Record]) -> None:
    """A short file is welcome as a piece of a longer record, but is of no use alone."""
    for kind in ("sea_level", "waves"):
        pieces = [record for record in offered if record.kind == kind]
        if not pieces or (series := join(pieces)).observed_h >= LEAST_H:
            continue
        start, end = series.times[0] - _ADJOINING, series.times[-1] + _ADJOINING
        if not any(each.kind == kind and each.times[0] <= end and each.times[-1] >= start for each in kept):
            raise InputError(
                f"{listed([each.name for each in pieces], 3)}: {timebase.duration(series.observed_h)} of data is too "
                "short. Crestline needs 15 days, and extremes a year: choose a longer file, or several at once."
            )


def _check_joining(records: RecordsStep) -> None:
    if neighbours := records.neighbours():
        join(neighbours)
    for kind in KIND_NAMES:
        if records.of_kind(kind) and kind not in UNTIMED:
            records.whole_series(kind)
