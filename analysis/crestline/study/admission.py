"""Trying files against a study before they join it, so that a bad one changes nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from crestline import timebase
from crestline.errors import InputError, Question
from crestline.records.options import KIND_NAMES, RecordFile
from crestline.records.record import Record
from crestline.records.series import join
from crestline.records.table import TRUNCATED
from crestline.study.stages import Stages
from crestline.study.study import Study, stages_of, with_files
from crestline.tide.analysis import LEAST_H
from crestline.units import listed

_ADJOINING = np.timedelta64(31, "D")
_WORDS = {"units": "unit", "timezone": "time zone"}


@dataclass(frozen=True)
class Query:
    """One question for all the files that share it. With no options to ask about, it wants a yes or no."""

    files: tuple[RecordFile, ...]
    text: str
    choices: dict[str, tuple[str, ...]] = field(default_factory=dict)


def admit(
    study: Study, kept: Sequence[RecordFile], offered: Sequence[RecordFile], allow_truncated: bool
) -> Study | Query:
    """The study with the kept and the offered files, or what must be asked first."""
    stages = stages_of(study)
    records, questions = {}, {}
    for file in offered:
        try:
            records[file] = stages.record(file, len(kept) + len(offered))
        except Question as question:
            questions[file] = question
    if questions:
        first = next(iter(questions.values()))
        alike = tuple(
            file
            for file, each in questions.items()
            if (each.option, each.choices) == (first.option, first.choices)
        )
        return Query(alike, str(first) + _also(alike), {first.option: first.choices})
    candidate = with_files(study, (*kept, *offered))
    _check_length(list(records.values()), [stages.record(file, len(kept) + len(offered)) for file in kept])
    query = _silent(records) or (None if allow_truncated else _truncated(records))
    if not query:
        _check_joining(stages_of(candidate))
    return query or candidate


def _also(files: Sequence[RecordFile]) -> str:
    return f" The answer also applies to {listed([file.name for file in files[1:]], 3)}." if files[1:] else ""


def _silent(records: dict[RecordFile, Record]) -> Query | None:
    first = next((record for record in records.values() if record.assumed), None)
    if first is None:
        return None
    layout = (first.assumed, first.kind, first.format, first.column)
    alike = tuple(
        file
        for file, each in records.items()
        if (each.assumed, each.kind, each.format, each.column) == layout
    )
    text = f"{first.name} does not state its {' or '.join(_WORDS[option] for option in first.assumed)}."
    if "units" in first.assumed:
        text += f" Its values run from {first.values_m.min():g} to {first.values_m.max():g}."
    return Query(alike, text + _also(alike), dict.fromkeys(first.assumed, ()))


def _truncated(records: dict[RecordFile, Record]) -> Query | None:
    cut = [
        f"{each.name}: {caution}"
        for each in records.values()
        for caution in each.cautions
        if TRUNCATED in caution
    ]
    return Query((), f"{' '.join(cut[:3])} Add it as it is?") if cut else None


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


def _check_joining(stages: Stages) -> None:
    for kind in KIND_NAMES:
        if stages.records(kind):
            stages.whole_series(kind)
