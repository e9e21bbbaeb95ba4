"""Typing, or pasting, return periods and the values that go with them."""

from PySide6.QtWidgets import QWidget

from crestline.presentation.tables import PERIOD, Column
from crestline_gui.dialogs.rows import RowsDialog, RowsForm
from crestline_gui.session import Session

_ADVICE = "One pair to a line, typed or pasted from a spreadsheet. Leave it empty to go back to the record."


class ReturnTableDialog(RowsDialog):
    def __init__(
        self,
        parent: QWidget,
        session: Session,
        table_name: str,
        method_name: str,
        annual_name: str,
        quantity: str,
    ) -> None:
        chosen = session.settings.flat()[method_name]
        without_rows = None if chosen == "table" else chosen
        form = RowsForm(
            table_name,
            (PERIOD, Column.length(quantity)),
            _ADVICE,
            "1   1.6\n10   2.1\n100   2.6",
            also=lambda rows: {method_name: "table" if rows else without_rows},
            annual_name=annual_name,
        )
        super().__init__(parent, session, form)
