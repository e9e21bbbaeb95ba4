"""The settings behind a report."""

from typing import Any

from crestline.presentation.tables import Column, Table
from crestline.settings import SETTINGS, Settings
from crestline.settings.declaration import Setting
from crestline.text import Text, Words, joined

# These have places of their own in the report.
_ELSEWHERE = ("edits", "wall_options")
_CELLS = {"m": "{:.3m}", "year": "{:.6g}", "years": "{:.6g}-year", "°": "{:.6g}°", "γf": "γf {:.6g}"}


def choices_table(settings: Settings) -> Table:
    rows = tuple(
        (each.caption, _with_unit(value, each), each.description)
        for name, value in settings.flat().items()
        if (each := SETTINGS[name]).default != value and name not in (*settings.about.declared, *_ELSEWHERE)
    )
    columns = tuple(map(Column.text, ("Setting", "Value", "Description")))
    note = "Levels are above the study's datum. Every other setting has its default."
    return Table("settings-changed", "Settings", columns, rows or (("None", "", ""),), note)


def _with_unit(value: Any, setting: Setting) -> Words:
    """A length follows the report's unit."""
    if setting.unit == "m" and isinstance(value, float):
        return Text("{:.3m}", value)
    if value and len(units := setting.unit.split(", ")) > 1:
        return _rows(value, units)
    return f"{_plain(value, setting)} {setting.unit if value is not None else ''}".strip()


def _rows(value: tuple[Any, ...], units: list[str]) -> Words:
    """Rows of a number for each unit, or several such tables under their names."""
    if isinstance(value[0], str):
        return Text("{}: {}", value[0], _rows(value[1], units))
    if isinstance(value[0], tuple):
        return joined("; ", [_rows(each, units) for each in value])
    cells = (
        Text(_CELLS.get(unit, "{:.6g} {}"), each, unit)
        for each, unit in zip(value, units, strict=False)
        if each is not None
    )
    return joined(", ", cells)


def _plain(value: Any, setting: Setting) -> str:
    if isinstance(value, tuple):
        between = "; " if value and isinstance(value[0], tuple) else ", "
        return between.join(_plain(each, setting) for each in value if each is not None) or "none"
    if value is None:
        return setting.unset or "unset"
    if value in setting.choices:
        return setting.choices[value]
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.6g}" if isinstance(value, float) else str(value) or "none"
