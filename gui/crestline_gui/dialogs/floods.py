"""Typing historic floods, with how far the knowledge of them is complete."""

from functools import partial
from itertools import pairwise
from typing import Any

from PySide6.QtWidgets import QPushButton, QWidget

from crestline.errors import InputError
from crestline.presentation.tables import Column
from crestline.settings import describe
from crestline_gui.dialogs.rows import RowsDialog, RowsForm
from crestline_gui.session import Session
from crestline_gui.widgets.basics import button, explained
from crestline_gui.widgets.fields import NumberField

_BESIDE_THE_TABLE = ("historic_since_year", "historic_above_m", "past_rise_mm_per_year")


def floods_button(parent: QWidget, session: Session) -> QPushButton:
    made = button("", lambda: open_floods(parent, session))
    made.setObjectName("historic_floods")

    def count() -> None:
        floods = session.settings.long_record.historic_floods
        made.setText(f"Historic floods ({len(floods)})…" if floods else "Historic floods…")

    session.changed.connect(count)
    count()
    return explained(made, describe("historic_floods").description)


def open_floods(parent: QWidget, session: Session) -> None:
    """The numbers reach the study only with the table, so that one Undo takes all back."""
    fields = [NumberField(session, describe(name)) for name in _BESIDE_THE_TABLE]
    typed = {each.name: each.read() for each in fields}

    def changes(_: object) -> dict[str, Any]:
        for each in fields:
            try:
                if (text := each.editor.text()) != each.text_of(each.read()):  # or it would be rounded
                    typed[each.name] = each.value_of(text)
            except InputError as error:
                raise InputError(f"{each.caption.text()}: {error}") from error
        return typed

    columns = (Column("Year", decimals=0), Column.level("Level"))
    example = "\n".join(
        f"{year}   {session.display.number(level_m, 1)}"
        for year, level_m in ((1900, 4.6), (1915, 3.7), (1961, 2.9))
    )
    dialog = RowsDialog(
        parent,
        session,
        RowsForm("historic_floods", columns, "Type one flood to a line.", example, also=changes),
    )
    for each in fields:
        each.read, each.write = partial(typed.get, each.name), partial(typed.__setitem__, each.name)
        each.editor.setFixedWidth(130)
        each.sync()
        dialog.add_choice(each)
    for first, second in pairwise(fields):
        dialog.setTabOrder(first.editor, second.editor)
    dialog.resize(480, 460)
    dialog.open()
