"""A selected stretch of a record, and what can be done to it. It can be typed as well as dragged."""

from collections.abc import Sequence
from datetime import datetime
from functools import partial

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from crestline.errors import InputError
from crestline.presentation.review import Span
from crestline.records.edit import Action, Target
from crestline_gui.session import Session
from crestline_gui.widgets.basics import button, label, row
from crestline_gui.widgets.fields import LineEdit, parse_number, why_refused

_KEEPING: tuple[Action, ...] = ("exclude", "restore")


class Editor(QWidget):
    span_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.target: Target = "levels"
        self.start, self.end, self.reason = (
            _box("From, UTC", "yyyy-mm-dd hh:mm"),
            _box("To, UTC"),
            _box("Reason", "for the report"),
        )
        self.shift, self.delay = _box("Change of level"), _box("Change of time")
        self._heading, self._unit, self.problem = (
            label("", "heading"),
            label("", "muted"),
            label("", "error", wrap=True),
        )
        self._raise = button("Shift level", partial(self._make, "shift_level"))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(4)
        grid.addWidget(self._heading, 0, 0, 1, 3)
        for number, (caption, box) in enumerate(
            (("From", self.start), ("To", self.end), ("Reason", self.reason)), 1
        ):
            grid.addWidget(label(caption), number, 0)
            grid.addWidget(box, number, 1, 1, 2)
        grid.addWidget(
            row(*(button(name.capitalize(), partial(self._make, name)) for name in _KEEPING)), 4, 0, 1, 3
        )
        shifts = (
            (self._raise, self.shift, self._unit),
            (button("Shift clock", partial(self._make, "shift_clock")), self.delay, label("hours", "muted")),
        )
        for number, widgets in enumerate(shifts, 5):
            for column, widget in enumerate(widgets):
                grid.addWidget(widget, number, column)
        grid.addWidget(self.problem, 7, 0, 1, 3)
        for box in (self.start, self.end):
            box.editingFinished.connect(self.span_changed)
        session.look_changed.connect(self.shift.clear)  # or metres would be read as feet
        self.select("levels", None)

    @property
    def span(self) -> Span | None:
        try:
            start, end = self._times()
        except InputError:
            return None
        return np.datetime64(start, "s"), np.datetime64(end, "s")

    def offer(self, targets: Sequence[Target]) -> None:
        self._unit.setText(self._session.display.name)
        if self.target not in targets:
            self.select(targets[0], None)

    def select(self, target: Target, span: Span | None, shift_m: float = 0.0, shift_h: float = 0.0) -> None:
        self.target = target
        self._heading.setText(f"SELECTED {target.upper()}, UTC")
        for box, time in zip((self.start, self.end), span or (None, None), strict=True):
            box.setText("" if time is None else str(time).replace("T", " ").removesuffix(":00"))
        self.shift.setText(f"{shift_m * self._session.display.per_metre:.4g}" if shift_m else "")
        self.delay.setText(f"{shift_h:g}" if shift_h else "")
        self._raise.setEnabled(target == "levels")
        self.problem.hide()
        self.span_changed.emit()

    def _times(self) -> tuple[datetime, datetime]:
        """A bare date is the whole of that day."""
        start = self.start.text().strip()
        end = self.end.text().strip() or start
        try:
            first, last = (datetime.fromisoformat(each).replace(tzinfo=None) for each in (start, end))
            is_bare = len(end) <= len("2020-01-31")
            return first, last.replace(hour=23, minute=59, second=59) if is_bare else last
        except ValueError as error:
            raise InputError("Select values on the plot, or type times like 2020-01-31 23:00.") from error

    def _make(self, action: Action) -> None:
        try:
            start, end = self._times()
            boxes = {
                "shift_level": (self.shift, self._session.display.per_metre),
                "shift_clock": (self.delay, 1.0),
            }
            amount = parse_number(boxes[action][0].text()) / boxes[action][1] if action in boxes else 0.0
            edit = {"action": action, "target": self.target, "start": start, "end": end, "amount": amount}
            self._session.revise(
                edits=(*self._session.settings.records.edits, edit | {"reason": self.reason.text()})
            )
        except InputError as error:
            self.problem.setText(why_refused(error))
            self.problem.show()
            return
        self.problem.hide()
        # Cleared, so that a second click cannot shift it twice.
        for box in (self.reason, self.shift, self.delay):
            box.clear()


def _box(name: str, placeholder: str = "") -> QLineEdit:
    box = LineEdit()
    box.setAccessibleName(name)
    box.setPlaceholderText(placeholder)
    return box
