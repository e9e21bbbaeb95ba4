"""Typing, or pasting, return periods and the values that go with them."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from crestline.errors import InputError
from crestline_gui.session import Session
from crestline_gui.widgets.basics import label
from crestline_gui.widgets.fields import parse_number, why_refused


class ReturnTableDialog(QDialog):
    def __init__(
        self, parent: QWidget, session: Session, table_name: str, method_name: str, quantity: str
    ) -> None:
        super().__init__(parent)
        self._session, self._table_name, self._method_name = session, table_name, method_name
        self.setWindowTitle("Typed table")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        display, rows = session.display, session.settings.flat()[table_name]
        self.editor = QPlainTextEdit(
            "\n".join(f"{years:g}\t{value * display.per_metre:.6g}" for years, value in rows)
        )
        self.editor.setPlaceholderText("For example\n1   1.6\n10   2.1\n100   2.6")
        self.editor.setTabChangesFocus(True)
        self.problem = label("", "error", wrap=True)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        advice = (
            "One pair to a line, typed or pasted from a spreadsheet. Leave it empty to go back to the record."
        )
        layout = QVBoxLayout(self)
        layout.addWidget(label(f"Return period (years), then {quantity} ({display.name})", "strong"))
        for widget in (label(advice, "muted", wrap=True), self.editor, self.problem, buttons):
            layout.addWidget(widget)
        self.resize(420, 400)

    def accept(self) -> None:
        try:
            rows = [self._pair(line) for line in self.editor.toPlainText().splitlines() if line.strip()]
            self._session.revise(**{self._table_name: rows, self._method_name: "table" if rows else None})
        except InputError as error:
            self.problem.setText(why_refused(error))
        else:
            super().accept()

    def _pair(self, line: str) -> tuple[float, float]:
        parts = re.split(r",?[\s;:]+", line.strip())
        parts = parts[0].split(",") if len(parts) == 1 and "." in line else parts
        if len(parts) != 2:
            raise InputError(f"'{line.strip()[:40]}' is not two numbers. Give a period, a space and a value.")
        return parse_number(parts[0]), parse_number(parts[1]) / self._session.display.per_metre
