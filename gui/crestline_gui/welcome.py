"""The first screen."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from crestline_gui.documents import Documents
from crestline_gui.preferences import Preferences
from crestline_gui.recovery import Recovery
from crestline_gui.widgets.basics import button, empty, frame, label, row
from crestline_resources import resource

_WIDTH = 820


class Welcome(QWidget):
    def __init__(
        self,
        documents: Documents,
        preferences: Preferences,
        recovery: Recovery,
        starts: tuple[Callable[[], None], Callable[[str], None]],
        activity: QWidget,
    ) -> None:
        super().__init__()
        self._documents, self._preferences, self._recovery = documents, preferences, recovery
        open_records, show_step = starts
        self.records = button("Open records…", open_records, "primary")
        self.study = button("Open a study…", documents.choose)
        self.example = button("Open the example", documents.open_example)
        cards = row(
            _card(
                "Start from records",
                "Tide-gauge files, wave-buoy files or annual maxima. Or drop them here.",
                self.records,
            ),
            _card("Carry on", "A saved study holds its records, its choices and your notes.", self.study),
            _card(
                "Look around", "A complete study of a sea wall, made from simulated records.", self.example
            ),
        )
        self._lists = QVBoxLayout()
        self._lists.setSpacing(2)
        content = QWidget()
        content.setFixedWidth(_WIDTH)
        column = QVBoxLayout(content)
        column.addStretch(2)
        column.addLayout(_masthead())
        column.addSpacing(22)
        column.addWidget(cards)
        links: dict[str, Callable[[], None]] = {
            "No records? Start from typed return levels": partial(show_step, "levels"),
            "Work out the overtopping in one sea state": partial(show_step, "overtopping"),
            "Open the Sheerness example, typed from Alcock (1984)": documents.open_sheerness,
        }
        for text, action in links.items():
            column.addWidget(button(text, action, "link"), 0, Qt.AlignmentFlag.AlignLeft)
        column.addLayout(self._lists)
        column.addWidget(activity)
        column.addStretch(3)
        QHBoxLayout(self).addWidget(content)
        self.refresh()

    def refresh(self) -> None:
        empty(self._lists)
        for orphan in self._recovery.orphans()[:3]:
            self._lists.addWidget(self._offer_recovery(orphan))
        if recent := self._preferences.recent[:5]:
            self._lists.addWidget(label("RECENT STUDIES", "heading"))
        for path in recent:
            text = self.fontMetrics().elidedText(
                f"{path.stem}   –   {path.parent}", Qt.TextElideMode.ElideMiddle, _WIDTH - 60
            )
            self._lists.addWidget(
                button(text.replace("&", "&&"), partial(self._documents.open, path), "link")
            )
        for each in self.findChildren(QPushButton):
            each.setAutoDefault(True)  # so that Enter works them as Space does

    def _offer_recovery(self, orphan: Path) -> QWidget:
        def discard() -> None:
            self._recovery.forget(orphan)
            self.refresh()

        notice, when = frame("caution"), datetime.fromtimestamp(orphan.stat().st_mtime)
        layout = QHBoxLayout(notice)
        layout.addWidget(
            label(f"Crestline closed with unsaved work, last kept on {when:%d %B %Y at %H:%M}."), 1
        )
        layout.addWidget(button("Recover", partial(self._documents.recover, orphan), "primary"))
        layout.addWidget(button("Discard", discard))
        return notice


def _masthead() -> QHBoxLayout:
    logo = label()
    logo.setPixmap(QIcon(str(resource("icon.svg"))).pixmap(QSize(76, 76)))
    words = QVBoxLayout()
    words.setSpacing(0)
    words.addWidget(label("Crestline", "hero"))
    words.addWidget(
        label("From a year of tide-gauge data to extreme levels, overtopping and a crest level.", "muted")
    )
    layout = QHBoxLayout()
    layout.setSpacing(18)
    layout.addWidget(logo)
    layout.addLayout(words, 1)
    return layout


def _card(title: str, text: str, action: QPushButton) -> QWidget:
    card = frame("card")
    card.setFixedWidth(_WIDTH // 3 - 11)
    layout = QVBoxLayout(card)
    layout.setContentsMargins(16, 16, 16, 16)
    layout.setSpacing(8)
    layout.addWidget(label(title, "strong"))
    layout.addWidget(explanation := label(text, "muted", wrap=True), 1)
    explanation.setAlignment(Qt.AlignmentFlag.AlignTop)
    layout.addWidget(action)
    return card
