"""The steps side by side with their rail, each kept up to date with the study."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from crestline.errors import CrestlineError, Unanswered
from crestline.steps import STEP_TITLES
from crestline.study import pipeline_of
from crestline_gui import memory
from crestline_gui.figures import View, view_of
from crestline_gui.handover import Handover
from crestline_gui.importer import Importer
from crestline_gui.pages.basis import BasisPage
from crestline_gui.pages.joint import JointPage
from crestline_gui.pages.levels import LevelsPage
from crestline_gui.pages.long_record import LongRecordPage
from crestline_gui.pages.overtopping import OvertoppingPage
from crestline_gui.pages.page import Page
from crestline_gui.pages.records import RecordsPage
from crestline_gui.pages.report import ReportPage
from crestline_gui.pages.residuals import ResidualsPage
from crestline_gui.pages.screening import ScreeningPage
from crestline_gui.pages.tail import TailPage
from crestline_gui.pages.tide import TidePage
from crestline_gui.pages.waves import WavesPage
from crestline_gui.rail import Rail
from crestline_gui.report.content import summary
from crestline_gui.session import Session
from crestline_gui.standing import standing
from crestline_gui.widgets.basics import button
from crestline_gui.widgets.saving import Saver

_PAGES: dict[str, type[Page[Any]]] = {
    page.key: page
    for page in (
        RecordsPage,
        BasisPage,
        ScreeningPage,
        TidePage,
        ResidualsPage,
        TailPage,
        LevelsPage,
        LongRecordPage,
        WavesPage,
        JointPage,
        OvertoppingPage,
    )
}
TITLES: dict[str, str] = {str(step): title for step, title in STEP_TITLES.items()} | {"report": "Report"}
_PASSED_OVER = ("screening", "tide", "residuals", "tail", "long_record")
_BREATH_MS = 10
_STOPPED = "The calculation was cancelled. Press Resume to finish it."


class Wizard(QWidget):
    def __init__(
        self, session: Session, saver: Saver, importer: Importer, handover: Handover, activity: QWidget
    ) -> None:
        super().__init__()
        self._session, self._saver, self._importer, self._handover = session, saver, importer, handover
        self._outcomes: dict[str, Any] = {}  # only ever for the study as it now stands
        self._pages: dict[str, Page[Any] | ReportPage] = {}
        self._building: dict[str, Iterator[None]] = {}
        self.rail, self._stack = Rail(TITLES), QStackedWidget()
        self.back, self.next = (
            button("‹ Back", partial(self.step_by, -1)),
            button("Next ›", partial(self.step_by, 1), "primary"),
        )
        self.resume = button("Resume", self._recompute)
        self.arrival = QTimer(self, singleShot=True, interval=_BREATH_MS)
        self.arrival.timeout.connect(self._arrive)
        self._lay_out(activity)
        self.rail.steps.currentRowChanged.connect(self._turn_to)
        session.changed.connect(self._recompute)
        session.look_changed.connect(self._on_look_changed)
        session.step_wanted.connect(self.go_to)
        session.control_wanted.connect(self._show_control)
        session.worker.cancelled.connect(self._on_cancelled)
        self._recompute()
        self.go_to("records")

    @property
    def page(self) -> Page[Any] | ReportPage:
        """Built when first seen, which keeps the wizard quick to open."""
        while self.arrival.isActive() or self._session.step not in self._pages:
            self._arrive()
        return self._pages[self._session.step]

    def go_to(self, step: str) -> None:
        self.rail.steps.setCurrentRow(list(TITLES).index(step))

    def step_by(self, count: int) -> None:
        """Passes over the steps that have nothing to show and nothing to ask."""
        steps, row = list(TITLES), self.rail.steps.currentRow() + count
        while (
            0 < row < len(steps) - 1
            and steps[row] in _PASSED_OVER
            and self.rail.state(steps[row]) == "optional"
        ):
            row += count
        self.rail.steps.setCurrentRow(min(max(row, 0), len(steps) - 1))

    def _show_control(self, step: str, name: str) -> None:
        self.go_to(step)
        if name:
            self.page.panel.focus_on(name)

    def _lay_out(self, activity: QWidget) -> None:
        footer = QHBoxLayout()
        footer.setContentsMargins(16, 0, 12, 10)
        footer.addWidget(activity, 1)
        for each in (self.resume, self.back, self.next):
            each.setMinimumWidth(96)
            footer.addWidget(each)
        column = QVBoxLayout()
        column.setSpacing(8)
        column.addWidget(self._stack, 1)
        column.addLayout(footer)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.rail)
        layout.addLayout(column, 1)

    def _put_buttons_last(self) -> None:
        """A new page joins the end of the Tab order, where it would follow Back and Next."""
        last = self.window().previousInFocusChain()
        while last and (last.focusProxy() or not last.focusPolicy() & Qt.FocusPolicy.TabFocus):
            last = last.previousInFocusChain()
        for first, second in pairwise((last or self.rail.steps, self.resume, self.back, self.next)):
            self.setTabOrder(first, second)

    def _build(self, step: str) -> Iterator[None]:
        """In several turns, since each is near the most that can be done without a felt pause."""
        page: Page[Any] | ReportPage
        if step == "report":
            page = ReportPage(self._session, self._handover)
        else:
            page = _PAGES[step](self._session, self._saver)
            yield
            yield from page.furnish()
        if isinstance(page, RecordsPage):
            page.adding_wanted.connect(self._importer.choose)
            page.rereading_wanted.connect(self._importer.reread)
        yield
        self._stack.addWidget(page)
        self._put_buttons_last()
        self._pages[step] = page

    def _turn_to(self, row: int) -> None:
        left, self._session.step = self._session.step, list(TITLES)[row]
        self._session.worker.hurry(self._session.step)
        if list(TITLES).index(left) > row and not self._outcomes.keys() & {left, self._session.step}:
            self._submit(left)  # to the back of the queue, or an early step would wait for the whole chain
        self.back.setEnabled(row > 0)
        self.next.setEnabled(row < len(TITLES) - 1)
        self._arrive()

    def _arrive(self) -> None:
        step = self._session.step
        if step not in self._pages:
            next(self._building.setdefault(step, self._build(step)), None)
            self.arrival.start()
        else:
            self.arrival.stop()
            self._stack.setCurrentWidget(self._pages[step])
            self._present(at_once=True)

    def _recompute(self) -> None:
        self._outcomes.clear()
        self.resume.hide()
        for step, page in self._pages.items():
            if isinstance(page, Page) and step != self._session.step:
                page.put_away()
        pipeline_of(self._session.study).cache.begin_round()
        for step in sorted(TITLES, key=lambda each: each != self._session.step):
            self._submit(step)
        self._present(at_once=False)

    def _submit(self, step: str) -> None:
        study = self._session.study
        work: Callable[[], Any] = partial(summary, study, self._session.display)
        if step in _PAGES:
            work = partial(view_of, _PAGES[step].key, pipeline_of(study))
        self._outcomes.pop(step, None)
        self.rail.mark(step, "working", "Working…")
        reply = partial(self._on_worked_out, step)
        self._session.worker.submit(step, work, reply, reply)

    def _receive(self, step: str, outcome: Any) -> None:
        self._outcomes[step] = outcome
        self.rail.mark(step, *standing(step, outcome, self._session.settings))
        if step == self._session.step and not self.arrival.isActive():
            self._present(at_once=True)

    def _on_worked_out(self, step: str, outcome: Any) -> None:
        self._receive(step, outcome)
        is_all = len(self._outcomes) == len(TITLES) and self.resume.isHidden()
        if is_all and pipeline_of(self._session.study).cache.end_round():
            QTimer.singleShot(_BREATH_MS, self, memory.collect)

    def _present(self, at_once: bool) -> None:
        outcome = self._outcomes.get(self._session.step)
        if outcome is None:
            self.page.show_waiting(at_once)
        elif isinstance(outcome, Unanswered) and isinstance(self.page, OvertoppingPage):
            self.page.ask(outcome.questions)
        elif isinstance(outcome, CrestlineError):
            self.page.show_message(outcome.message)
        else:
            if isinstance(outcome, View):
                self._session.name_datum(outcome.datum_label)
            self.page.show_view(outcome)

    def _on_look_changed(self) -> None:
        self._submit("report")  # its text is written in the display unit
        self._present(at_once=True)

    def _on_cancelled(self) -> None:
        for step in TITLES.keys() - self._outcomes.keys():
            self._receive(step, CrestlineError(_STOPPED))
            self.rail.mark(step, "input", "Cancelled")
            self.resume.show()
