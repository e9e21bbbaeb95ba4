"""The settings behind a report."""

from typing import Any

from crestline.presentation.tables import Column, Table
from crestline.settings import SETTINGS, Settings
from crestline.settings.declaration import Setting
from crestline.text import Text, Words, joined

# These have places of their own in the report.
_ELSEWHERE = ("edits", "wall_options")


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
    """A length follows the report's unit. Rows of mixed quantities stay in the units that are named after them."""
    if setting.unit == "m" and isinstance(value, float):
        return Text("{:.3m}", value)
    if setting.name == "historic_floods":
        return joined("; ", [Text("{}, {:m}", year, level_m) for year, level_m in value])
    return f"{_plain(value, setting)} {setting.unit if value is not None else ''}".strip()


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
