"""The column beside the plot: the answer, the choices, and the engineer's note."""

from typing import TypeVar

from PySide6.QtWidgets import QFrame, QPlainTextEdit, QVBoxLayout, QWidget

from crestline.study.settings import StepKey
from crestline_gui.session import Session
from crestline_gui.widgets.basics import button, label, scrolling
from crestline_gui.widgets.fields import Field
from crestline_gui.widgets.notices import Facts

_Widget = TypeVar("_Widget", bound=QWidget)
_WIDTH_IN_DIGITS = 39


class SidePanel(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.setFixedWidth(max(304, self.fontMetrics().horizontalAdvance("0" * _WIDTH_IN_DIGITS)))
        self.facts = Facts()
        self.facts.hide()
        content = QWidget()
        self._column = self._target = QVBoxLayout(content)
        self._column.setContentsMargins(10, 8, 10, 8)
        self._column.setSpacing(5)
        self._column.addWidget(self.facts)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(1, 3, 1, 3)
        layout.addWidget(scrolling(content))

    def add(self, widget: _Widget) -> _Widget:
        self._target.addWidget(widget)
        return widget

    def heading(self, text: str) -> None:
        self.add(label(text.upper(), "heading"))

    def fold(self) -> None:
        """What is added from here on is hidden until asked for."""

        def toggle() -> None:
            rare.setVisible(rare.isHidden())
            opener.setText("More options ▸" if rare.isHidden() else "Fewer options ▴")

        opener = self.add(button("More options ▸", toggle, "link"))
        rare = self.add(QWidget())
        rare.hide()
        self._target = QVBoxLayout(rare)
        self._target.setContentsMargins(0, 0, 0, 0)
        self._target.setSpacing(5)

    def finish(self, note: QWidget | None) -> None:
        self._column.addStretch(1)
        if note:
            self._column.addWidget(note)

    def sync(self) -> None:
        for field in self.findChildren(Field):
            field.sync()
        for note in self.findChildren(Note):
            note.sync()


class Note(QPlainTextEdit):
    def __init__(self, session: Session, step: StepKey) -> None:
        super().__init__()
        self._session, self._step = session, step
        self.setPlaceholderText("Your reasons, for the report")
        self.setAccessibleName("Note for the report")
        self.setTabChangesFocus(True)
        self.setFixedHeight(3 * self.fontMetrics().lineSpacing() + 16)
        self.textChanged.connect(self._commit)

    def sync(self) -> None:
        if (text := self._session.settings.about.notes.get(self._step, "")) != self.toPlainText():
            self.blockSignals(True)
            self.setPlainText(text)
            self.blockSignals(False)

    def _commit(self) -> None:
        notes = self._session.settings.about.notes | {self._step: self.toPlainText()}
        revised = self._session.study.revise(notes={step: text for step, text in notes.items() if text})
        self._session.commit(revised, run=f"note on {self._step}")
