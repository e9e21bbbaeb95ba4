"""Facts, cautions and problems, shown on the page."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import QEvent, QObject, QSizeF, Qt
from PySide6.QtGui import QPainter, QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QLabel, QTextBrowser, QVBoxLayout, QWidget

from crestline.study.tables import Fact
from crestline.units import DisplayUnit
from crestline_gui.session import Session
from crestline_gui.widgets.basics import button, label

_MOST_CAUTION_LINES = 6


class Facts(QFrame):
    """The step's answer at a glance. Labels are reused, since they change on every frame of a drag."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "facts")
        self._rows: list[tuple[QLabel, QLabel]] = []
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        self.remark = label(wrap=True)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 8, 10, 8)
        layout.addLayout(self._grid)
        layout.addWidget(self.remark)

    def fill(self, facts: Sequence[Fact], remark: str, display: DisplayUnit) -> None:
        while len(self._rows) < len(facts):
            name, value = label("", "muted"), label("", "strong", wrap=True)
            value.setAlignment(Qt.AlignmentFlag.AlignRight)
            self._grid.addWidget(name, len(self._rows), 0, Qt.AlignmentFlag.AlignTop)
            self._grid.addWidget(value, len(self._rows), 1)
            self._rows.append((name, value))
        for number, (name, value) in enumerate(self._rows):
            is_used = number < len(facts)
            name.setText(facts[number].column.name if is_used else "")
            value.setText(facts[number].shown(display) if is_used else "")
            name.setVisible(is_used)
            value.setVisible(is_used)
        self.remark.setText(display.sentence(remark))
        self.remark.setVisible(bool(remark))
        self.setVisible(bool(facts or remark))

    def texts(self) -> dict[str, str]:
        return {name.text(): value.text() for name, value in self._rows if name.text()}


class Cautions(QFrame):
    """As tall as its sentences, up to a few lines, and then scrolling."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "caution")
        self.sentences: Sequence[str] = ()
        self._text = QTextBrowser()
        self._text.setAccessibleName("Cautions")
        self._text.setTabChangesFocus(True)
        self._text.document().setDocumentMargin(0)
        self._text.document().documentLayout().documentSizeChanged.connect(self._fit)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 7, 6, 5)
        layout.addWidget(self._text)

    def fill(self, cautions: Sequence[str], display: DisplayUnit) -> None:
        self.sentences = [display.sentence(caution) for caution in cautions]
        rows = (f'<tr><td width="14"><b>!</b></td><td>{escape(each)}</td></tr>' for each in self.sentences)
        self._text.setHtml(f'<table cellspacing="0" cellpadding="1">{"".join(rows)}</table>')
        self.setVisible(bool(cautions))

    def _fit(self, size: QSizeF) -> None:
        most = (_MOST_CAUTION_LINES + 0.9) * self.fontMetrics().lineSpacing()
        self.setFixedHeight(round(min(size.height(), most)) + 14)


class Banner(QFrame):
    """A problem with something that the user just tried, which has changed nothing."""

    def __init__(self) -> None:
        super().__init__()
        self.setProperty("role", "problem")
        self.message = label(wrap=True)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(14, 8, 10, 8)
        layout.addWidget(self.message, 1)
        layout.addWidget(button("Dismiss", self.hide))
        self.hide()

    def say(self, message: str) -> None:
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
