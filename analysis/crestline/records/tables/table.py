"""The one reader of text tables: it finds the separator, the header and the rows."""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from crestline import progress
from crestline.caution import Caution, warning
from crestline.errors import InputError, Question
from crestline.records.tables.aligned import Spans, column_spans, with_gaps_filled
from crestline.records.tables.header import SEPARATORS, counts_rows, find_header, split
from crestline.records.tables.numbers import FOOTNOTE_MARKS, NUMBER, Cells, is_blank, looks_cut
from crestline.records.tables.stamps import CLOCK, MONTH, SEASON, STAMP
from crestline.records.unpack import SUPPORTED
from crestline.units import listed

_HEAD_LINES = 400
_HEAD_LETTERS = 1_000_000
_MAX_COLUMNS = 500
_CHUNK_LETTERS = 3_000_000
_SAMPLE_WINDOWS, _WINDOW_LETTERS = 40, 3000


@dataclass(frozen=True, eq=False)
class Table:
    """A layout is chosen from `columns`, which are a sample of a long table. `chunks` reads every row."""

    head: str  # every line above the rows
    preamble: str  # those above the header
    names: tuple[str, ...]  # empty strings where there is no header
    columns: tuple[Cells, ...]
    separator: str
    cautions: tuple[Caution, ...]
    text: str = field(repr=False)
    body: slice
    spans: Spans

    def chunks(self, indices: Sequence[int], activity: str) -> Iterator[dict[int, Cells]]:
        start, stop, wanted = self.body.start, self.body.stop, sorted(set(indices))
        while start < stop:
            progress.report(activity, start / stop)
            end = self.text.find("\n", start + _CHUNK_LETTERS, stop) + 1 or stop
            yield dict(
                zip(
                    wanted,
                    _cells(
                        with_gaps_filled(self.text[start:end], self.spans),
                        self.separator,
                        len(self.names),
                        wanted,
                    ),
                    strict=True,
                )
            )
            start = end

    def sample(self, index: int) -> list[str]:
        """Filled cells from all through a column, to judge what it holds."""
        return self._samples[index]

    def holds(self, index: int, pattern: re.Pattern[str] = NUMBER) -> bool:
        sample = self.sample(index)
        return sum(bool(pattern.fullmatch(cell)) for cell in sample) > len(sample) / 2

    def label(self, index: int) -> str:
        name = self.names[index]
        return name if name and self.names.count(name) == 1 else f"{name} column {index + 1}".strip()

    def find(self, pattern: str) -> list[int]:
        """Columns whose name matches, in any letter case."""
        return [index for index, name in enumerate(self.names) if re.search(pattern, name, re.IGNORECASE)]

    def is_counter(self, index: int) -> bool:
        return counts_rows(self.columns[index])

    @property
    def filled(self) -> list[int]:
        return [index for index in range(len(self.names)) if self.sample(index)]

    def has(self, label: str) -> bool:
        return self._meant(label) is not None

    def named(self, label: str, option: str) -> int:
        if (index := self._meant(label)) is not None:
            return index
        labels = tuple(self.label(index) for index in self.filled)
        raise Question(
            f"there is no column called '{label}'. Choose from: {listed(labels, len(labels))}.",
            option,
            labels,
        )

    def _meant(self, label: str) -> int | None:
        """The column that a user means by a name, a name without its unit, or a position from 1."""
        indices = range(len(self.names))
        spellings = (
            self.label,
            lambda index: re.split(r" *[(\[]", self.names[index])[0],
            lambda index: re.split(r" *[,(\[]", self.names[index])[0],
            lambda index: str(index + 1),
        )
        exact = (index for index in indices if self.label(index) == label)
        alike = (n for spelling in spellings for n in indices if spelling(n).lower() == label.strip().lower())
        return next(exact, next(alike, None))

    @cached_property
    def _samples(self) -> list[list[str]]:
        samples = []
        for cells in self.columns:
            codes, distinct = pd.factorize(cells)
            filled = cells[np.array([not is_blank(cell) for cell in distinct], bool)[codes]]
            samples.append(
                filled[np.linspace(0, len(filled) - 1, min(len(filled), 300)).astype(int)].tolist()
            )
        return samples


def parse_table(text: str) -> Table:
    head = text[:_HEAD_LETTERS].split("\n", _HEAD_LINES)[:_HEAD_LINES]
    separator, first_row = _find_rows(head)
    first_row = _with_unreadable_rows(head, separator, first_row)
    start = sum(len(line) + 1 for line in head[:first_row])
    stop, cautions = _without_cut_row(text, start, separator)
    sample = _sampled_lines(text, start, stop)
    near_ends = (split(line, separator) for line in (*head[first_row:], *sample[-4000:].split("\n")[1:]))
    width = next(len(cells) for cells in sorted(near_ends, key=len, reverse=True) if _is_row(cells))
    if width > _MAX_COLUMNS:
        raise InputError(f"the table has {width:,} columns. Give one row to each time.")
    spans = column_spans(sample.split("\n")[:400]) if separator == " " else ()
    columns = _cells(with_gaps_filled(sample, spans), separator, width, range(width))
    is_filled = np.logical_or.reduce([column != "" for column in columns])
    columns = [column[is_filled] for column in columns]
    names, header_line = find_header(head[:first_row], separator, columns)
    above, preamble = ("\n".join(head[:count]) for count in (first_row, header_line))
    return Table(above, preamble, names, tuple(columns), separator, cautions, text, slice(start, stop), spans)


def _is_row(cells: list[str]) -> bool:
    filled = [cell.rstrip(FOOTNOTE_MARKS) for cell in cells if not is_blank(cell)]
    if len(cells) < 2 or not filled or cells[0].startswith("#"):
        return False
    numbers = sum(bool(NUMBER.fullmatch(cell)) for cell in filled)
    times = sum(
        bool(
            STAMP.fullmatch(cell) or CLOCK.fullmatch(cell) or MONTH.fullmatch(cell) or SEASON.fullmatch(cell)
        )
        and not NUMBER.fullmatch(cell)
        for cell in filled
    )
    data = numbers + times
    return (
        data == len(filled)
        or (data >= 2 and data >= len(filled) / 2)
        or bool(numbers and times and len(cells) > 4)
    )


def _find_rows(head: list[str]) -> tuple[str, int]:
    """The separator that makes rows of the most lines, and the line where they begin."""
    found = []
    for rank, separator in enumerate(SEPARATORS):
        lines = [(n, cells) for n, line in enumerate(head) if any(cells := split(line, separator))]
        is_row = [_is_row(cells) for _, cells in lines]
        starts = (
            k
            for k in range(len(lines))
            if is_row[k] and _mostly(is_row[k : k + 5]) and _starts_the_rows(lines[k : k + 3])
        )
        if (start := next(starts, None)) is not None:
            found.append((sum(is_row), -rank, separator, lines[start][0]))
    if not found:
        is_survey = re.search("chainage|offset|distance", "".join(head[:5]), re.IGNORECASE)
        advice = "If it is a survey of the wall, load it under Overtopping." if is_survey else SUPPORTED
        raise InputError(f"no rows with a time and a value were found. {advice}")
    most = max(found)[0]
    return next((separator, start) for count, _, separator, start in found if count >= 0.8 * most)


def _with_unreadable_rows(head: list[str], separator: str, first_row: int) -> int:
    """Lines just above that are dated like the rows are rows too, though their values cannot be read."""

    def shape(line: str) -> str:
        return re.sub(r"\d", "0", "".join(split(line, separator)[:1]))

    usual = shape(head[first_row])
    for number in reversed(range(first_row if usual.count("0") >= 6 else 0)):
        if shape(head[number]) == usual:
            first_row = number
        elif head[number].strip():
            break
    return first_row


def _mostly(flags: list[bool]) -> bool:
    return sum(flags) > len(flags) / 2


def _starts_the_rows(lines: list[tuple[int, list[str]]]) -> bool:
    """False for a title that happens to hold numbers, which the header beneath it gives away."""
    below = (cells for _, cells in lines[1:3] if not _is_row(cells) and not cells[0].startswith("#"))
    return not any(
        len([cell for cell in cells if cell]) > 1 and not any(cell[:1].isdigit() for cell in cells)
        for cells in below
    )


def _sampled_lines(text: str, start: int, stop: int) -> str:
    """Whole lines from all through the rows."""
    if stop - start <= 2 * _SAMPLE_WINDOWS * _WINDOW_LETTERS:
        return text[start:stop]

    def next_line(place: int) -> int:
        return text.find("\n", place, stop) + 1 or stop

    places = np.linspace(start, stop - _WINDOW_LETTERS, _SAMPLE_WINDOWS).astype(int).tolist()
    firsts = dict.fromkeys([start, *map(next_line, places[1:])])
    return "".join(text[first : next_line(first + _WINDOW_LETTERS)] for first in firsts)


def _without_cut_row(text: str, start: int, separator: str) -> tuple[int, tuple[Caution, ...]]:
    """Where the rows end: before a last line that stops part-way, since 5176 cut to 51 would pass for a value."""
    *earlier, last = text[max(start, len(text) - 20_000) :].split("\n")[-60:]
    rows = [cells for line in earlier[1:] if (cells := split(line, separator))]
    cells = split(last, separator)
    if not rows or not cells or not last.strip('" \t')[:1].isdigit():
        return len(text), ()
    too_few = len(cells) < min(len(row) for row in rows)
    too_short = looks_cut(cells[-1], [row[-1] for row in rows])
    if not (too_few or too_short or last.count('"') % 2):
        return len(text), ()
    return len(text) - len(last), (truncation_caution("row", last[:40]),)


def truncation_caution(piece: str, fragment: str) -> Caution:
    return warning(
        "file-truncated",
        "the file stops part-way through a {piece} ('{fragment}'), which is left out. It seems truncated.",
        piece=piece,
        fragment=fragment,
    )


def _cells(rows: str, separator: str, width: int, wanted: Sequence[int]) -> list[Cells]:
    # A stray quotation mark would swallow every line up to the next, so only lines that close theirs keep them.
    if '"' in rows:
        rows = "\n".join(line.replace('"', "") if line.count('"') % 2 else line for line in rows.split("\n"))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", pd.errors.ParserWarning)
            frame = pd.read_csv(
                # The first line sets the width for pandas, so it is one of ours.
                io.BytesIO((separator.join("x" * width) + "\n" + rows).encode(errors="replace")),
                sep=r"\s+" if separator == " " else separator,
                usecols=list(wanted),
                dtype=object,
                na_filter=False,
                skipinitialspace=True,
                header=None,
                low_memory=False,
            )
    except (pd.errors.ParserError, csv.Error) as error:
        raise InputError(
            "the rows do not keep to one layout. Check the quotation marks in a text editor."
        ) from error
    return [
        np.array([cell.strip().rstrip(FOOTNOTE_MARKS) for cell in frame[index].to_numpy()[1:]], object)
        for index in wanted
    ]
