"""What happens when Crestline itself is at fault: a log entry, and details to copy."""

import contextlib
import platform
import sys
import traceback
from datetime import UTC, datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtWidgets import QApplication, QDialog, QPlainTextEdit, QVBoxLayout, QWidget

from crestline.version import __version__
from crestline_gui.widgets.basics import button, label, row


class CrashDialog(QDialog):
    """One for the whole run, and not modal, so that a repeating fault cannot bury the window."""

    def __init__(self, parent: QWidget, log: Path) -> None:
        super().__init__(parent)
        self._log = log
        self.setWindowTitle("Unexpected error")
        self.details, self._advice = QPlainTextEdit(readOnly=True), label(wrap=True)
        copy = button("Copy details", lambda: QApplication.clipboard().setText(self.details.toPlainText()))
        layout = QVBoxLayout(self)
        layout.addWidget(label("Crestline met an unexpected error.", "strong"))
        for widget in (self._advice, self.details, row(copy, button("Close", self.hide, "primary"))):
            layout.addWidget(widget)
        self.resize(640, 400)

    def handle(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        """Has the signature of `sys.excepthook`."""
        heading = (
            f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S} UTC, Crestline {__version__}, {platform.platform()}\n"
        )
        text = heading + "".join(traceback.format_exception(kind, error, trace))
        advice = "Your study is still open and unchanged. Save it, and send these details with a bug report."
        if sys.stderr:
            print(text, file=sys.stderr)
        with contextlib.suppress(OSError):
            self._log.parent.mkdir(parents=True, exist_ok=True)
            with self._log.open("a", encoding="utf-8", errors="replace") as log:
                log.write(text + "\n")
            advice += f" They are also in {self._log}."
        self._advice.setText(advice)
        self.details.setPlainText(text)
        self.show()
