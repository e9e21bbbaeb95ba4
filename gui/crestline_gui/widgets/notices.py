"""Facts and problems, shown on the page."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QPainter, QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from crestline.presentation.tables import Fact
from crestline.text import Words, shown
from crestline.units import DisplayUnit
from crestline_gui.session import Session
from crestline_gui.widgets.basics import button, label, set_role

_SHORT_VALUE = 20  # letters
_LEAST_WIDTH = 40


class Facts(QFrame):
    """The step's answer at a glance. Labels are reused, since they change on every frame of a drag."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "facts")
        self.ids: list[str] = []
        self._rows: list[tuple[QLabel, QLabel]] = []
        self._lines = QVBoxLayout()  # not a grid, where one long name would squeeze every value
        self._lines.setSpacing(4)
        self.remark = label(wrap=True)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(10, 8, 10, 8)
        self._layout.addLayout(self._lines)
        self._layout.addWidget(self.remark)

    def lead_with(self, widget: QWidget) -> None:
        self._layout.insertWidget(0, widget)

    def fill(self, facts: Sequence[Fact], remark: Words, display: DisplayUnit) -> None:
        self.ids = [each.id for each in facts]
        while len(self._rows) < len(facts):
            name, value = label("", "muted"), label("", "strong", wrap=True)
            value.setAlignment(Qt.AlignmentFlag.AlignRight)
            self._lines.addLayout(line := QHBoxLayout())
            name.setAlignment(Qt.AlignmentFlag.AlignTop)
            line.addWidget(name)
            line.addWidget(value, 1)
            self._rows.append((name, value))
        for number, (name, value) in enumerate(self._rows):
            is_used = number < len(facts)
            name.setText(facts[number].column.name if is_used else "")
            value.setText(facts[number].shown(display) if is_used else "")
            if name.wordWrap() != (is_short := len(value.text()) <= _SHORT_VALUE):
                self._fold(number, is_short)
            name.setVisible(is_used)
            value.setVisible(is_used)
        self.remark.setText(shown(remark, display))
        self.remark.setVisible(bool(remark))
        self.setVisible(bool(facts or remark))

    def _fold(self, number: int, is_name: bool) -> None:
        """Where a line is too long, its name gives way, so that a number is never parted from its unit."""
        line, (name, value) = self._lines.itemAt(number), self._rows[number]
        assert isinstance(line, QHBoxLayout)
        for each, folds in ((name, is_name), (value, not is_name)):
            each.setWordWrap(folds)
            each.setMinimumWidth(_LEAST_WIDTH if folds else 0)
            line.setStretchFactor(each, int(folds))

    def texts(self) -> dict[str, str]:
        return {name.text(): value.text() for name, value in self._rows if name.text()}


class Banner(QFrame):
    """A problem with something that the user just tried, which has changed nothing; or a remark on it."""

    def __init__(self) -> None:
        super().__init__()
        self.is_problem = False
        self.message = label(wrap=True)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(14, 8, 10, 8)
        layout.addWidget(self.message, 1)
        layout.addWidget(button("Dismiss", self.hide))
        self.hide()

    def say(self, message: str) -> None:
        self._show(message, is_problem=True)

    def mention(self, message: str) -> None:
        self._show(message, is_problem=False)

    def _show(self, message: str, is_problem: bool) -> None:
        self.is_problem = is_problem
        set_role(self, "problem" if is_problem else "notes")
        self.message.setText(message)
        self.show()


class Veil(QWidget):
    """Covers a result that is being worked out again, so that it cannot be read as current."""

    def __init__(self, covered: QWidget, session: Session, text: str = "") -> None:
        super().__init__(covered)
        self._covered, self._session, self._text = covered, session, text
        covered.installEventFilter(self)
        self.hide()

    def cover(self) -> None:
        self.setGeometry(self._covered.rect())
        self.raise_()
        self.show()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QResizeEvent):
            self.resize(event.size())
        return False

    def paintEvent(self, event: object) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self._session.theme.colour("window", 0.92))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self._text)
