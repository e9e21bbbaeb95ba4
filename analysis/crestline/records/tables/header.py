"""The names of a table's columns, from the lines above its rows."""

import csv
import re
from collections.abc import Sequence

from crestline.records.tables.numbers import NUMBER, Cells
from crestline.records.tables.stamps import CLOCK

SEPARATORS = ("\t", ";", "|", ",", " ")  # the likeliest to be deliberate first
_UNIT_CELL = re.compile(
    r"[#(\[ ]*(|-|m|cm|mm|ft|feet|(centi|milli)?met(er|re)s?|m ?(od|cd|odn|nap|ahd)|s|sec\w*"
    r"|(utc|gmt)([+-][\d:]+)?|yr|year|mo|dy|hr|mn"
    r"|deg.*|°\w?|m/s|kn|kts?|knots|[hk]?pa|[dm]?bar|psi[ag]?|n?mi|[ymdhs]{2,}[-/:. tymdhs]*)[)\] ]*",
    re.IGNORECASE,
)


def split(line: str, separator: str) -> list[str]:
    if len(line) > csv.field_size_limit():
        return []
    line = line.strip().replace("\t", " ") if separator == " " else line
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])]


def find_header(lines: list[str], separator: str, columns: Sequence[Cells]) -> tuple[tuple[str, ...], int]:
    """Column names, each with its entry in a units row, and the line that they stand on."""
    used = max((k + 1 for k, column in enumerate(columns) if any(column[:400])), default=0)
    if lines and lines[0].strip('"').startswith("TOA5") and len(lines) > 3:
        # A Campbell logger gives names, units, and then how each value was sampled.
        return _merged(split(lines[1], separator), split(lines[2], separator), len(columns)), 1
    written = [(n, line) for n, line in enumerate(lines) if re.search(r"[^\W_]", line)]
    above = written[-2:]
    rows = [(n, _names(line, separator, columns)) for n, line in above]
    units: list[str] = []
    if len(rows) == 2 and len(rows[0][1]) > 1 and all(_UNIT_CELL.fullmatch(cell) for cell in rows[1][1]):
        units = rows.pop()[1]
    if len(rows) == 2 and not _is_header(rows[1][1], separator, used) and separator != " ":
        rows.pop()  # a remark between the header and the rows
    if not rows or not _is_header(rows[-1][1], separator, used):
        return ("",) * len(columns), len(lines)
    line, names = rows[-1]
    names = ["", *names] if len(names) == used - 1 and counts_rows(columns[0]) else names
    return _merged(names, units, len(columns)), line


def counts_rows(cells: Cells) -> bool:
    """Whether a column only numbers the rows, as R and pandas do by default."""
    first = [cell.rstrip(")") for cell in cells[:40]]
    return (
        len(first) > 2
        and first[0] in ("0", "1")
        and first == [str(int(first[0]) + n) for n in range(len(first))]
    )


def _merged(names: list[str], units: list[str], count: int) -> tuple[str, ...]:
    names, units = ([*cells, *[""] * count][:count] for cells in (names, units))
    return tuple(
        f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in zip(names, units, strict=True)
    )


def _is_header(cells: list[str], separator: str, used: int) -> bool:
    if separator != " ":
        return len(cells) >= max(2, used - 1) and any(cells[1:]) and "-" not in cells[:3]
    # Any sentence splits at spaces, so only about a word for each column can be taken for their names.
    is_prose = any(cell == "-" or NUMBER.fullmatch(cell) for cell in cells)
    return max(2, used - 1) <= len(cells) <= used + 1 and not is_prose


def _names(line: str, separator: str, columns: Sequence[Cells]) -> list[str]:
    line = line.lstrip("#%")
    if separator != " ":
        return _rejoined(split(line, separator), separator)
    cells = re.findall(r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]])?', line)
    if len(cells) > len(columns):  # names of several words, set apart by wider gaps
        wide = re.split(r"\s{2,}", line.strip())
        cells = wide if len(columns) - 1 <= len(wide) <= len(columns) else cells
    if len(cells) == len(columns) - 1 and len(columns[1]) and CLOCK.fullmatch(columns[1][0]):
        cells.insert(1, "")  # one name stands over both the date and the time of day
    return [cell.strip('"').lstrip("%") for cell in cells]


def _rejoined(cells: list[str], separator: str) -> list[str]:
    """Mends a name such as `Level (m, CD)` that was written without quotation marks."""
    names: list[str] = []
    for cell in cells:
        is_open = names and len(re.findall(r"[(\[]", names[-1])) > len(re.findall(r"[)\]]", names[-1]))
        if is_open and re.match(r"[^(\[]*[)\]]", cell):
            names[-1] += f"{separator} {cell}"
        else:
            names.append(cell)
    return names
