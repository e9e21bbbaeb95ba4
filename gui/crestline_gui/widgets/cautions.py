"""A step's cautions, worst first, each with its remedy and a link to the control concerned."""

from bisect import bisect_right
from collections.abc import Sequence
from html import escape
from math import ceil

from PySide6.QtCore import Qt, QUrl, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent, QTextDocument
from PySide6.QtWidgets import QFrame, QTextBrowser, QVBoxLayout

from crestline.caution import Caution, Severity, worst_first
from crestline.settings import SETTINGS
from crestline.steps import STEP_TITLES
from crestline.units import DisplayUnit, counted
from crestline_gui.theme import LIGHT, Theme
from crestline_gui.widgets.basics import button, set_role

_LINES, _OPEN_LINES = 6, 16
_SIDES = 18  # pixels of margin and border
_MARKS: dict[Severity, str] = {"critical": "▲", "warning": "!", "note": "i"}
_ACCEPTED = "✓"


class Cautions(QFrame):
    """As many open ones as fit in a few lines. A link counts and shows the rest, the accepted ones and the notes."""

    control_wanted = Signal(str, str)  # a step, and the name of a setting on it
    acceptance_wanted = Signal(object)

    def __init__(self, step: str = "") -> None:
        super().__init__()
        self.setProperty("role", "caution")
        self.cautions: Sequence[Caution] = ()
        self._step, self._is_open, self._html = step, False, ""
        self.text, self.more = QTextBrowser(), button("", self._toggle, "link")
        self.text.setAccessibleName("Cautions")
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(self._follow)
        self.text.document().setDocumentMargin(0)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 4, 6, 3)
        layout.setSpacing(0)
        layout.addWidget(self.text)
        layout.addWidget(self.more, 0, Qt.AlignmentFlag.AlignLeft)

    def fill(self, cautions: Sequence[Caution], display: DisplayUnit, theme: Theme = LIGHT) -> None:
        self.cautions = worst_first(cautions)
        set_role(self, "caution" if any(each.is_open for each in cautions) else "notes")
        rows = (self._row(number, each, display, theme) for number, each in enumerate(self.cautions))
        self._html = f'<table width="100%" cellspacing="0" cellpadding="1">{"".join(rows)}</table>'
        self.text.setHtml(self._html)
        self.setVisible(bool(cautions))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._fit()

    def _laid_out(self) -> QTextDocument:
        """A copy, since a browser that is hidden or not yet painted has not laid its own text out."""
        document = QTextDocument()
        document.setDefaultFont(self.text.font())
        document.setDocumentMargin(0)
        document.setHtml(self._html)
        document.setTextWidth(self.width() - _SIDES)
        document.size()
        return document

    def _row(self, number: int, caution: Caution, display: DisplayUnit, theme: Theme) -> str:
        text, mark = escape(caution.shown(display)), _MARKS[caution.severity]
        style = f"color: {theme.caution if caution.is_open else theme.muted}"
        links = {"control": self._place(caution)} if caution.is_open else {}
        if caution.severity == "critical":
            text, style = (
                f"<b>Critical.</b> {text}",
                f"color: {theme.error}; background-color: {theme.error_fill}",
            )
        elif reason := caution.accepted_because:
            text = f"{escape(caution.finding.shown(display))} <b>Accepted:</b> {escape(reason)}"
            mark, links = _ACCEPTED, {"accept": "Change…"}
        elif caution.is_open:
            links["accept"] = "Accept…"
        for action, words in links.items():
            if words:
                words = escape(words).replace(" ", "&nbsp;")
                text += f' &nbsp;<a href="{action}:{number}" style="color: {theme.accent}">{words}</a>'
        sign = f'<td width="18" align="center" style="{style}"><b>{mark}</b></td>'
        return f'<tr>{sign}<td style="{style}">{text}</td></tr>'

    def _place(self, caution: Caution) -> str:
        """Where the remedy is applied; nothing if that is simply this page."""
        if not (remedy := caution.remedy):
            return ""
        names = [STEP_TITLES[remedy.step]] if remedy.step != self._step else []
        names += [SETTINGS[remedy.control].caption] if remedy.control else []
        return f"Go to {' › '.join(names)}" if names else ""

    def _follow(self, link: QUrl) -> None:
        caution = self.cautions[int(link.path())]
        if link.scheme() == "accept":
            self.acceptance_wanted.emit(caution)
        elif caution.remedy:
            self.control_wanted.emit(caution.remedy.step, caution.remedy.control)

    def _toggle(self) -> None:
        self._is_open = not self._is_open
        self.text.verticalScrollBar().setValue(0)
        self._fit()

    def _fit(self) -> None:
        document, line = self._laid_out(), self.fontMetrics().lineSpacing() + 2
        blocks = map(document.findBlockByNumber, range(document.blockCount()))
        ends = [
            ceil(document.documentLayout().blockBoundingRect(block).bottom())
            for block in blocks
            if block.text() not in ("", _ACCEPTED, *_MARKS.values())
        ] or [0]
        open_count = sum(each.is_open for each in self.cautions)
        fitting = min(max(bisect_right(ends, _LINES * line), 1), open_count)
        height = min(ends[-1], _OPEN_LINES * line) if self._is_open else ends[fitting - 1]
        scrolls = self._is_open and height < ends[-1]
        self.text.setVisible(self._is_open or fitting > 0)
        self.text.setFixedHeight(height + 1)
        self.text.setVerticalScrollBarPolicy(
            Qt.ScrollBarPolicy.ScrollBarAlwaysOn if scrolls else Qt.ScrollBarPolicy.ScrollBarAlwaysOff
        )
        accepted = sum(bool(each.accepted_because) for each in self.cautions)
        folded = {
            "more caution": open_count - fitting,
            "accepted warning": accepted,
            "note": len(self.cautions) - open_count - accepted,
        }
        rest = ", ".join(counted(count, noun) for noun, count in folded.items() if count)
        self.more.setText("Show fewer ▴" if self._is_open else f"{rest} ▾")
        self.more.setVisible(bool(rest))
