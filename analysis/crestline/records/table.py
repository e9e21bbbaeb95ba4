"""The one reader of text tables: it finds the separator, the header and the rows."""

import csv
import io
import re
from dataclasses import dataclass
from itertools import islice

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from crestline.arrays import Floats
from crestline.errors import InputError, Question
from crestline.records.stamps import CLOCK, STAMP
from crestline.records.unpack import SUPPORTED

Cells = NDArray[np.object_]

TRUNCATED = "It seems truncated: download or copy it again if it should be longer."
_SEPARATORS = ("\t", ";", "|", ",", " ")  # the likeliest to be deliberate first
_HEAD_LINES = 400
_MAX_COLUMNS = 500
_NUMBER = re.compile(r"[+-]?(\d[\d.,]*|[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE)
_BLANKS = frozenset(("", "-", "--", "mm", "na", "n/a", "#n/a", "nan", "null", "none"))
_UNIT_CELL = re.compile(
    r"[#(\[ ]*(|-|m|cm|mm|ft|feet|(centi|milli)?met(er|re)s?|s|sec|utc|gmt|yr|year|mo|dy|hr|mn|deg\w*|m/s|hpa"
    r"|n?mi|[ymdhs]{2,}[-/:. ymdhs]*)[)\] ]*",
    re.IGNORECASE,
)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


@dataclass(frozen=True, eq=False)
class Table:
    preamble: str  # every line above the header
    names: tuple[str, ...]  # empty strings where there is no header
    columns: tuple[Cells, ...]  # stripped text
    separator: str
    cautions: tuple[str, ...]

    def sample(self, index: int) -> list[str]:
        """Filled cells from all through a column, to judge what it holds."""
        cells = self.columns[index]
        spread = cells[:: max(1, len(cells) // 200)]
        return [cell for cell in spread if not is_blank(cell)] or list(
            islice((cell for cell in cells if not is_blank(cell)), 200)
        )

    def holds(self, index: int, pattern: re.Pattern[str] = _NUMBER) -> bool:
        sample = self.sample(index)
        return sum(bool(pattern.fullmatch(cell)) for cell in sample) > len(sample) / 2

    def numbers(self, index: int) -> Floats:
        """A column as numbers, NaN where a cell is not one."""
        codes, cells = pd.factorize(self.columns[index])
        texts = self._with_decimal_points([str(cell) for cell in cells])
        return np.array([_to_float(text) for text in texts], dtype=np.float64)[codes]

    def _with_decimal_points(self, cells: list[str]) -> list[str]:
        numeric = [cell for cell in cells if _NUMBER.fullmatch(cell)]
        with_comma = [cell for cell in numeric if "," in cell]
        if not with_comma:
            return cells
        if both := next((cell for cell in with_comma if "." in cell), None):
            grouping = "," if both.index(",") < both.index(".") else "."
            return [cell.replace(grouping, "").replace(",", ".") for cell in cells]
        if self.separator != ";" and all(_GROUPED.fullmatch(cell) for cell in with_comma):
            raise InputError(
                f"the comma in '{with_comma[0]}' may mark decimals or thousands. "
                "Save the numbers with a decimal point and no thousands separator."
            )
        return [cell.replace(",", ".") for cell in cells]

    def label(self, index: int) -> str:
        return self.names[index] or f"column {index + 1}"

    def find(self, pattern: str) -> list[int]:
        """Columns whose name matches, in any letter case."""
        return [index for index, name in enumerate(self.names) if re.search(pattern, name, re.IGNORECASE)]

    def named(self, label: str, among: list[int]) -> int:
        """The column that a user means by a name, a name without its unit, or a position from 1."""
        for index in among:
            name = self.label(index).lower()
            if label.strip().lower() in (name, re.split(r" *[(\[]", name)[0], str(index + 1)):
                return index
        labels = tuple(self.label(index) for index in among)
        raise Question(
            f"there is no column of numbers called '{label}'. Choose from: {', '.join(labels)}.",
            "column",
            labels,
        )


def is_blank(cell: str) -> bool:
    return cell.lower() in _BLANKS


def parse_table(text: str) -> Table:
    head = text.split("\n", _HEAD_LINES)[:_HEAD_LINES]
    separator, start = _find_rows(head)
    widths = [len(_split(line, separator)) for line in head[start:]]
    body = text[sum(len(line) + 1 for line in head[:start]) :]
    body, cautions = _without_cut_row(body, separator)
    columns = _read_columns(body, separator, max(widths))
    names, header_line = _header(head[:start], separator, columns)
    return Table("\n".join(head[:header_line]), names, columns, separator, cautions)


def _to_float(text: str) -> float:
    return float(text) if _NUMBER.fullmatch(text) and text.count(".") < 2 else np.nan


def _split(line: str, separator: str) -> list[str]:
    if len(line) > csv.field_size_limit():
        return []
    line = line.strip().replace("\t", " ") if separator == " " else line
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]


def _is_row(cells: list[str]) -> bool:
    filled = [cell for cell in cells if not is_blank(cell)]
    data = sum(bool(_NUMBER.fullmatch(c) or STAMP.fullmatch(c) or CLOCK.fullmatch(c)) for c in filled)
    if len(cells) < 2 or not data or cells[0].startswith("#"):
        return False
    return data == len(filled) or (data >= 2 and data >= len(filled) / 2)


def _find_rows(head: list[str]) -> tuple[str, int]:
    """The separator that makes rows of the most lines, and the line where they begin."""
    found = []
    for rank, separator in enumerate(_SEPARATORS):
        lines = [(n, cells) for n, line in enumerate(head) if any(cells := _split(line, separator))]
        is_row = [_is_row(cells) for _, cells in lines]
        if starts := [n for k, (n, _) in enumerate(lines) if is_row[k] and _mostly(is_row[k : k + 5])]:
            found.append((sum(is_row), -rank, separator, starts[0]))
    if not found:
        raise InputError(f"no rows with a time and a value were found. {SUPPORTED}")
    most = max(found)[0]
    return next((separator, start) for count, _, separator, start in found if count >= 0.8 * most)


def _mostly(flags: list[bool]) -> bool:
    return sum(flags) > len(flags) / 2


def _without_cut_row(body: str, separator: str) -> tuple[str, tuple[str, ...]]:
    """Drops a last line that stops part-way, since 5176 cut to 51 would pass for a value."""
    *earlier, last = body[-20_000:].split("\n")[-60:]
    rows = [_split(line, separator) for line in earlier[1:] if line.strip()]
    cells = _split(last, separator)
    if not rows or not last.strip('" \t')[:1].isdigit():
        return body, ()
    too_few = len(cells) < min(len(row) for row in rows)
    # Spreadsheets drop trailing zeros, so a short decimal is ordinary and only a short whole part is not.
    whole_parts = [len(re.split("[.,]", row[-1])[0]) for row in (*rows, cells) if _NUMBER.fullmatch(row[-1])]
    too_short = len(whole_parts) > 20 and cells[-1].isdigit() and whole_parts[-1] < min(whole_parts[:-1])
    if not (too_few or too_short or last.count('"') % 2):
        return body, ()
    return body[: -len(last)], (
        f"the file stops part-way through a row ('{last[:40]}'), which is left out. {TRUNCATED}",
    )


def _read_columns(body: str, separator: str, width: int) -> tuple[Cells, ...]:
    if width > _MAX_COLUMNS:
        raise InputError(f"the table has {width:,} columns. Give one row to each time.")
    spare = 8  # a row may be wider than the first ones, as when a buoy gains a sensor
    try:
        frame = pd.read_csv(
            # The first line sets the width for pandas, so it is one of ours.
            io.BytesIO((separator.join("x" * (width + spare)) + "\n" + body).encode()),
            sep=r"\s+" if separator == " " else separator,
            dtype=object,
            na_filter=False,
            skipinitialspace=True,
            header=None,
        )
    except pd.errors.ParserError as error:
        raise InputError(
            "the rows do not keep to one layout: a quotation mark is unclosed, or a row is far longer "
            "than the first ones. Check the file in a text editor."
        ) from error
    columns = [_stripped(frame[index].to_numpy()[1:]) for index in range(width)]
    filled = np.logical_or.reduce([column != "" for column in columns])
    return tuple(column[filled] for column in columns)


def _stripped(cells: Cells) -> Cells:
    codes, distinct = pd.factorize(cells)
    return np.array([cell.strip() for cell in distinct], dtype=object)[codes]


def _header(lines: list[str], separator: str, columns: tuple[Cells, ...]) -> tuple[tuple[str, ...], int]:
    """Column names, each with its entry in a units row, and the line that they stand on."""
    used = max((k + 1 for k, column in enumerate(columns) if any(column[:_HEAD_LINES])), default=0)
    above = [(n, line) for n, line in enumerate(lines) if re.search(r"[^\W_]", line)][-2:]
    rows = [(n, _header_cells(line, separator, columns)) for n, line in above]
    units: list[str] = []
    if len(rows) == 2 and len(rows[0][1]) > 1 and all(_UNIT_CELL.fullmatch(cell) for cell in rows[1][1]):
        units = rows.pop()[1]
    if not rows or not _is_header(rows[-1][1], separator, used):
        return ("",) * len(columns), len(lines)
    line, names = rows[-1]
    names, units = ([*cells, *[""] * len(columns)][: len(columns)] for cells in (names, units))
    merged = (
        f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in zip(names, units, strict=True)
    )
    return tuple(merged), line


def _is_header(cells: list[str], separator: str, used: int) -> bool:
    if separator != " ":
        return len(cells) >= max(2, used - 1)
    # Any sentence splits at spaces, so only about a word for each column can be taken for their names.
    is_prose = any(cell == "-" or _NUMBER.fullmatch(cell) for cell in cells)
    return max(2, used - 1) <= len(cells) <= used + 1 and not is_prose


def _header_cells(line: str, separator: str, columns: tuple[Cells, ...]) -> list[str]:
    line = line.lstrip("#%")
    if separator != " ":
        return _split(line, separator)
    cells = re.findall(r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]])?', line)
    if len(cells) > len(columns):  # names of several words, set apart by wider gaps
        wide = re.split(r"\s{2,}", line.strip())
        cells = wide if len(columns) - 1 <= len(wide) <= len(columns) else cells
    if len(cells) == len(columns) - 1 and len(columns[1]) and CLOCK.fullmatch(columns[1][0]):
        cells.insert(1, "")  # one name stands over both the date and the time of day
    return [cell.strip('"') for cell in cells]
