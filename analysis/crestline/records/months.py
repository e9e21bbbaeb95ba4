"""Tables with a row for each year and a column for each month, as climate indices are published."""

import re

import numpy as np

from crestline.arrays import Floats
from crestline.errors import Question
from crestline.records import kinds
from crestline.records.clocks import from_parts, from_seconds
from crestline.records.labels import unit_in
from crestline.records.numbers import to_numbers
from crestline.records.options import Kind, ReadOptions
from crestline.records.parts import choose_part
from crestline.records.record import Reading
from crestline.records.rows import missing_codes
from crestline.records.stamps import month_number

_LARGEST_LETTERS, _MOST_LINES = 1_000_000, 2000
_YEAR_ROW = re.compile(r'[\s"]*((?:1[7-9]|2[01])\d\d)(?:\.0)?"?(?=[-\s,;])(.*)', re.ASCII)


def read_months(text: str, options: ReadOptions) -> Reading | None:
    tables = _tables(text) if len(text) < _LARGEST_LETTERS and text.count("\n") < _MOST_LINES else {}
    if not tables:
        return None
    # The Climate Prediction Center gives anomalies first, and then the index itself.
    parts = tuple(sorted(tables, key=lambda title: "standardi" not in title.lower()))
    chosen = choose_part(parts, options.part)
    grid = tables[chosen]
    values = grid[:, 1:].ravel()
    missing = missing_codes(values) if options.missing is None else options.missing
    values = np.where(np.isin(values, missing), np.nan, values)
    kind = options.kind or _kind(text[:2000], values[np.isfinite(values)])
    seconds = from_parts(
        np.repeat(grid[:, 0], 12), np.tile(np.arange(1.0, 13), len(grid)), np.ones(len(values))
    )
    is_tenfold = kind == "climate_index" and np.mean(np.abs(values) > 5) > 0.2
    return Reading(
        "Table of years by months",
        kind,
        from_seconds(seconds),
        values,
        None if kind == "climate_index" else unit_in(chosen),
        understood={
            "part": chosen if len(parts) > 1 else "",
            "missing": ", ".join(f"{code:g}" for code in missing),
        },
        parts=parts,
        cautions=("its scale is about ten times that of a standardised index.",) if is_tenfold else (),
    )


def _tables(text: str) -> dict[str, Floats]:
    """By the title above each: a row of the year and its twelve values."""
    tables: dict[str, list[Floats]] = {}
    titles: list[str] = []
    rows, has_header = None, False
    for line in text.split("\n"):
        if [month_number(word) for word in re.findall(r"[^\W\d_]+", line) if month_number(word)] == list(
            range(1, 13)
        ):
            title = " ".join(titles[-1].split()) if titles else "Table"
            rows, has_header = (
                tables.setdefault(f"{title} {len(tables) + 1}" if title in tables else title, []),
                True,
            )
        elif (found := _YEAR_ROW.match(line)) and (
            has_header or re.fullmatch(r"(\s+-?\d+\.\d+){12}\s*", found[2])
        ):
            rows = tables.setdefault("Table", []) if rows is None else rows
            rows.append(np.r_[float(found[1]), _twelve(found[2])])
        elif re.search(r"[^\W\d_]", line):
            titles.append(line.strip(' ,;\t"'))
    grids = {title: np.array(each) for title, each in tables.items() if len(each) > (0 if has_header else 9)}
    return {title: grid for title, grid in grids.items() if has_header or (np.diff(grid[:, 0]) == 1).all()}


def _twelve(rest: str) -> Floats:
    separator = next((mark for mark in ";\t," if rest.startswith(mark)), None)
    cells = (
        rest.split(separator)[1:] if separator else re.sub(r"(?<=\d)-", " -", rest).split()
    )  # -999.9 touches its neighbours
    decimal = "comma" if separator != "," and "," in rest else "point"
    return to_numbers(np.array([cell.strip(' "') for cell in [*cells, *[""] * 12][:12]], object), decimal)


def _kind(head: str, values: Floats) -> Kind:
    is_centred = (
        len(values) > 24 and abs(values.mean()) < 0.25 * values.std() and not unit_in(head.partition("\n")[0])
    )
    if re.search(kinds.CLIMATE_INDEX + "|tahiti", head, re.IGNORECASE) or (
        is_centred and not re.search("level", head, re.IGNORECASE)
    ):
        return "climate_index"
    raise Question(kinds.MONTHLY_QUESTION, "kind", kinds.MONTHLY)
