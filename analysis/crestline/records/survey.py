"""Surveyed cross-sections, from any ordinary table of distance and level."""

import csv
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from math import dist
from pathlib import Path
from typing import Any

from crestline.errors import InputError
from crestline.records.formats.workbook import sheets_as_text
from crestline.records.labels import unit_in
from crestline.records.options import LENGTHS_M
from crestline.records.unpack import decode

Point = tuple[float, float, float | None]
Row = dict[str, str]  # cells by what their columns mean

# By the first pattern that a heading matches. "Chainage" is across the shore unless another column is.
_HEADINGS = {
    "easting": r"easting|^east\b",
    "northing": r"northing|^north\b",
    "roughness": r"rough|surface$|^surface(?! (level|elev))|gamma|γ|^gf$|material",
    "wall_bearing_deg": r"bearing",
    "wave_factor": r"transfer|wave factor",
    "tolerable_l_s_m": r"tolerable",
    "depth": r"depth|sounding|diepte|tiefe|profond|profund",
    "level": r"level|elev|height|^z\b|^rl\b|^mod\b|peil|niveau|hoogte|höhe|altit|cota|cote",
    "distance": r"dist|offset|^x\b|afstand|abstand",
    "chainage": r"chain|station|^ch\b",
    "name": r"section|profile|transect|^name",
    "y": r"^y\b",
}
_SITE = ("wall_bearing_deg", "wave_factor", "tolerable_l_s_m")
_LENGTHS = ("distance", "level", "easting", "northing")
_KILOMETRE_M = 1e3
# Only loose armour is rough: natural, grouted and pitched rock take far less from a wave.
_SURFACES = {
    "smooth|concrete|asphalt|grass|turf|sand|shingle|beach|masonry|earth|clay|wall": 1.0,
    "bed.?rock|rock.?platform": 1.0,
    "^(?!.*(grout|pitch|bitum|mortar)).*(rock.?armou?r|armou?r.?(rock|stone)|rip.?rap)": 0.55,
}
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?])")  # and not a spreadsheet's error
_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?", re.IGNORECASE)
_STATIONING = re.compile(r"-?\d+\+\d{2,3}([.,]\d+)?")  # 1+050 is 1050 m, and 1+50 is 150 ft
_LAYOUT = (
    "Give a distance and a level on each line, from the sea to the land, and then any roughness or surface."
)


@dataclass(frozen=True)
class Survey:
    points: tuple[Point, ...]
    site: dict[str, float] = field(default_factory=dict)  # other settings of the section, by name


def text_of(path: Path) -> str:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(
            f"{path.name} cannot be read: {error.strerror}. Check its name and folder."
        ) from error
    if path.suffix.lower() not in (".xlsx", ".xlsm", ".xls", ".ods"):
        return decode(content)
    if len(sheets := sheets_as_text(content)) != 1:
        raise InputError(
            f"{path.name} has {len(sheets)} sheets with anything on them. Save the profile's on its own."
        )
    return next(iter(sheets.values()))


def one_profile(text: str, surfaces: Mapping[float, str], metres_per_unit: float = 1.0) -> tuple[Point, ...]:
    first, *others = surveys(text, surfaces, metres_per_unit).values()
    if others:
        raise InputError(
            f"The table has {len(others) + 1} sections. Keep the rows of one; or load it under 'Sections and other "
            "walls', or by --sections."
        )
    return first.points


def sections(
    text: str, surfaces: Mapping[float, str], unnamed: str, metres_per_unit: float = 1.0
) -> dict[str, dict[str, Any]]:
    """As the setting holds them."""
    found = surveys(text, surfaces, metres_per_unit)
    return {name or unnamed[:40]: {"profile": each.points, **each.site} for name, each in found.items()}


def surveys(text: str, surfaces: Mapping[float, str], metres_per_unit: float = 1.0) -> dict[str, Survey]:
    """By name. `surfaces` names roughnesses, and `metres_per_unit` serves where the headings state no unit."""
    rows = _rows(text)
    first = next((row for row, cells in enumerate(rows) if sum(map(_is_number, cells)) >= 2), None)
    if first is None:
        raise InputError(f"No line has two numbers. {_LAYOUT}")
    while first and any(map(_is_number, rows[first - 1])) and _headings(rows[: first - 1], 0):
        first -= 1  # a faulty point under the headings is no part of them
    headings = _headings(rows[:first], len(rows[first]))
    columns = _columns(headings, rows[first])
    scales = _scales_m(headings, columns, metres_per_unit)
    table: list[Row] = []
    for cells in rows[first:]:
        row = {key: cells[at] if at < len(cells) else "" for key, at in columns.items()}
        for key in columns.keys() & _LENGTHS:
            if not _is_number(row[key]):
                raise InputError(f"'{' '.join(cells)[:60]}' has no {key}. Correct that line, or remove it.")
        # A section's name and chainage may be on its first line alone.
        above = table[-1] if table else {"name": "", "chainage": ""}
        row["name"] = row.get("name") or above["name"]
        row["chainage"] = row.get("chainage") or (above["chainage"] if row["name"] == above["name"] else "")
        table.append(row)
    return {name: _survey(own, scales, surfaces) for name, own in _by_section(table).items()}


def _by_section(table: list[Row]) -> dict[str, list[Row]]:
    """A column that would leave most sections with one point labels the points instead."""
    for keys in (("name", "chainage"), ("name",), ("chainage",)):
        groups: dict[tuple[str, ...], list[Row]] = {}
        for row in table:
            groups.setdefault(tuple(row[key] for key in keys), []).append(row)
        if any(map(any, groups)) and 2 * sum(len(own) == 1 for own in groups.values()) <= len(groups):
            firsts = [labels[0] for labels in groups]
            return {
                labels[0]
                if labels[0] and firsts.count(labels[0]) == 1
                else " at ".join(filter(None, labels)): own
                for labels, own in groups.items()
            }
    return {"": [row | {"chainage": ""} for row in table]}


def _survey(rows: list[Row], scales: dict[str, float], surfaces: Mapping[float, str]) -> Survey:
    def lengths_m(key: str) -> list[float]:
        return [_length_m(row[key], scales[key]) for row in rows]

    if "distance" in scales:
        distances_m = lengths_m("distance")
    else:
        places = zip(lengths_m("easting"), lengths_m("northing"), strict=True)
        distances_m = [0.0, *accumulate(dist(*pair) for pair in pairwise(places))]
    if distances_m[-1] < distances_m[0]:
        distances_m = [0 - each for each in distances_m]
    roughnesses = (_roughness(row.get("roughness", ""), surfaces) for row in rows)
    points = tuple(zip(distances_m, lengths_m("level"), roughnesses, strict=True))
    # One that starts at its top has no seaward face, so it can only have been surveyed from the land.
    if len(points) > 1 and points[0][1] == max(each[1] for each in points) > points[-1][1]:
        points = reversed_profile(points)
    site = {key: _number(rows[0][key]) for key in _SITE if rows[0].get(key)}
    if rows[0].get("chainage"):
        site["chainage_m"] = _length_m(rows[0]["chainage"], scales["chainage"])
    return Survey(points, site)


def reversed_profile(points: tuple[Point, ...]) -> tuple[Point, ...]:
    """Each segment keeps its surface."""
    surfaces = [*(each[2] for each in points[-2::-1]), None]
    return tuple(
        (points[-1][0] - x, z, surface) for (x, z, _), surface in zip(points[::-1], surfaces, strict=True)
    )


def _rows(text: str) -> list[list[str]]:
    lines = [line.replace("−", "-") for line in text.splitlines() if line.strip(" \t,;#")]
    heading = [line.lstrip("# ") for line in lines if _COMMENT.match(line)][-1:]
    lines = [line for line in lines if not _COMMENT.match(line)]

    def split(separator: str) -> list[list[str]]:
        return [_cells(line, separator) for line in lines]

    def score(separator: str) -> int:
        return sum(sum(map(_is_number, cells)) >= 2 for cells in split(separator))

    separator = max("\t; ,", key=score)
    rows = split(separator)
    is_headed = bool(rows) and sum(map(_is_number, rows[0])) < 2
    return rows if is_headed else [*(_cells(line, separator) for line in heading), *rows]


def _cells(line: str, separator: str) -> list[str]:
    if separator == " " or (separator == "\t" and separator not in line):
        cells = re.sub(r"\s+(?=[(\[])", "", line).split()
        # What follows two numbers may be a surface's name.
        is_named = len(cells) > 2 and all(map(_is_number, cells[:2])) and not _is_number(cells[2])
        return [*cells[:2], " ".join(cells[2:])] if is_named else cells
    return [cell.strip() for cell in next(csv.reader([line], delimiter=separator, skipinitialspace=True))]


def _headings(rows: list[list[str]], count: int) -> list[str]:
    """The last line that names a level, or else a distance or a unit, with any line of units under it."""

    def names_level(cells: list[str]) -> bool:
        return bool({"level", "y", "depth"} & set(map(_meaning, cells)))

    def fits(cells: list[str]) -> bool:  # as a title seldom does
        return count <= len(cells) <= max(count, 3) and not any(map(_is_number, cells))

    def names_distance(cells: list[str]) -> bool:
        return fits(cells) and bool({"distance", "chainage"} & set(map(_meaning, cells)))

    def names_unit(cells: list[str]) -> bool:
        return fits(cells) and any(map(_unit_m, cells[:2]))

    for is_heading in (names_level, names_distance, names_unit):
        for row in reversed(range(len(rows))):
            if len(rows[row]) > 1 and is_heading(rows[row]):
                padded = ([*cells, *[""] * (len(rows[row]) + count)] for cells in rows[row:])
                return [" ".join(parts) for parts in zip(*padded, strict=False)][: len(rows[row])]
    return []


def _meaning(heading: str) -> str:
    words = re.sub(r"[_\s]+", " ", heading.lower()).strip()
    return next((key for key, pattern in _HEADINGS.items() if re.search(pattern, words)), "")


def _columns(headings: list[str], first: list[str]) -> dict[str, int]:
    meanings = list(map(_meaning, headings))
    if "depth" in meanings and "level" not in meanings:
        raise InputError(
            f"'{headings[meanings.index('depth')].strip()}' is a depth. Give levels above your datum, negative "
            "below it, and head them 'level'."
        )
    if not {"level", "y"} & set(meanings):
        if any(first[3:]) or not all(map(_is_number, first[:2])) or (meanings and all(meanings[:2])):
            raise InputError(f"The columns have no headings that say which is the level. {_LAYOUT}")
        across = int(meanings[1:2] in (["distance"], ["chainage"]))
        return {"distance": across, "level": 1 - across, "roughness": 2}
    if meanings.count("level") > 1:
        levels = ", ".join(f"'{name.strip()}'" for name in headings if _meaning(name) == "level")
        raise InputError(f"Any of {levels} could be the level. Keep only the one that is meant.")
    found = {key: meanings.index(key) for key in meanings if key}
    if "y" in found and "level" in found and headings[found.get("distance", 0)].lower().startswith("x"):
        found["easting"], found["northing"] = found.pop("distance"), found["y"]
    found.setdefault("level", found.pop("y", 0))
    if "distance" not in found and "chainage" in found:
        found["distance"] = found.pop("chainage")
    if "distance" in found:
        return {key: at for key, at in found.items() if key not in ("easting", "northing")}
    if not {"easting", "northing"} <= found.keys():
        raise InputError("No column is a distance. Head one 'distance' or 'chainage'.")
    return found


def _scales_m(headings: list[str], columns: dict[str, int], usual_m: float) -> dict[str, float]:
    """A column that states no unit takes that of the others."""
    keys = [key for key in (*_LENGTHS, "chainage") if key in columns]
    stated = {key: unit_m for key in keys if headings and (unit_m := _unit_m(headings[columns[key]]))}
    lent_m = next((stated[key] for key in _LENGTHS if key in stated), usual_m)
    if lent_m not in (usual_m, LENGTHS_M["m"], LENGTHS_M["ft"]):
        # Levels in centimetres go as often with distances in metres.
        if lent_m != _KILOMETRE_M and (bare := [key for key in keys if key not in (*stated, "chainage")]):
            raise InputError(
                f"The {bare[0]} has no unit, and another column has. Add it, as in '{bare[0]} (m)'."
            )
        lent_m = LENGTHS_M["m"]
    return {key: stated.get(key, lent_m) for key in keys}


def _unit_m(heading: str) -> float | None:
    if re.search(r"(?<![a-z])km(?![a-z])", heading, re.IGNORECASE):
        return _KILOMETRE_M
    # The US survey foot is longer by two parts in a million.
    unit = unit_in(re.sub(r"(?i)(?<![a-z])(us|uss|s)ft|ftus", "ft", heading))
    return LENGTHS_M.get(unit or "")


def _length_m(cell: str, unit_m: float) -> float:
    is_in_metres = unit_m == _KILOMETRE_M and _STATIONING.fullmatch(cell)
    return round(_number(cell) * (1.0 if is_in_metres else unit_m), 9)


def _roughness(cell: str, surfaces: Mapping[float, str]) -> float | None:
    if not cell or _is_number(cell):
        return _number(cell) if cell else None
    named = [
        value for value, name in surfaces.items() if cell.lower() in (name.lower(), *name.lower().split(", "))
    ]
    named = named if len(named) == 1 else []
    named += [value for pattern, value in _SURFACES.items() if re.search(pattern, cell, re.IGNORECASE)]
    if not named:
        raise InputError(f"The surface '{cell[:40]}' is not known. Give its roughness factor, from 0.3 to 1.")
    return named[0]


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell) or _STATIONING.fullmatch(cell))


def _number(cell: str) -> float:
    if not _is_number(cell):
        raise InputError(f"'{cell[:40]}' is not a number. Correct it.")
    return float(cell.replace(",", ".").replace("+", ""))
