"""The frame that every step shares: plots and tables, cautions beneath, and choices beside."""

from collections.abc import Callable, Iterator
from typing import ClassVar, Generic, TypeVar

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from crestline.settings import SETTINGS, describe
from crestline.steps import STEP_TITLES, StepKey
from crestline.study import files_of
from crestline.text import Words, shown
from crestline_gui.dialogs.acceptance import AcceptanceDialog
from crestline_gui.figures import View
from crestline_gui.pages.tabs import Tab as Tab
from crestline_gui.pages.tabs import Tabs
from crestline_gui.session import Session
from crestline_gui.widgets.basics import button, explained, frame, label
from crestline_gui.widgets.basis_group import BasisGroup
from crestline_gui.widgets.cautions import Cautions
from crestline_gui.widgets.declared import captioned, field_for
from crestline_gui.widgets.fields import Field, NumberField
from crestline_gui.widgets.notices import Veil
from crestline_gui.widgets.saving import Saver
from crestline_gui.widgets.side_panel import Note, SidePanel

_Step = TypeVar("_Step")
_VEIL_AFTER_MS = 150  # a quicker answer replaces the old one without a flicker
_UP_TO_THE_BASIS = ("records", "basis")
_SUBJECT = tuple(name for name, each in SETTINGS.items() if each.reframes_plots)


def lay_out(page: QWidget, title: str, hint: QWidget, centre: QWidget, panel: QWidget) -> QVBoxLayout:
    """Returns the room for notices, under the centre."""
    column = QVBoxLayout()
    column.setSpacing(2)
    column.addWidget(label(title, "title"))
    column.addWidget(hint)
    column.addSpacing(2)
    column.addWidget(centre, 1)
    column.addSpacing(4)
    column.addLayout(notices := QVBoxLayout())
    notices.setSpacing(6)
    layout = QHBoxLayout(page)
    layout.setContentsMargins(16, 10, 12, 0)
    layout.setSpacing(12)
    layout.addLayout(column, 1)
    layout.addWidget(panel)
    return notices


class Page(QWidget, Generic[_Step]):
    """Shows one step of the pipeline, which reaches it as `view.step`."""

    key: ClassVar[StepKey]
    hint: ClassVar[str]
    tabs: ClassVar[tuple[Tab, ...]]

    def __init__(self, session: Session, saver: Saver) -> None:
        super().__init__()
        self.session = session
        self.view: View[_Step] | None = None  # None whenever what is on show is out of date
        self.panel, self.cautions, self.tab_widget = (
            SidePanel(),
            Cautions(self.key),
            Tabs(self.tabs, session, saver),
        )
        self.plots, self.tables = self.tab_widget.plots, self.tab_widget.tables
        self.message = label(wrap=True)
        self.message.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._card = frame("card")
        self._empty = QVBoxLayout(self._card)
        self._empty.setContentsMargins(150, 20, 150, 20)
        self._empty.setSpacing(14)
        self._empty.addStretch(2)
        self._empty.addWidget(self.message)
        self._empty.addStretch(3)
        self._starts: list[QWidget] = []
        self._subject: tuple[object, ...] = ()
        self._centre = QStackedWidget()
        self._centre.addWidget(self._card)
        self._centre.addWidget(self.tab_widget)
        self.cautions.hide()
        self._veils = (
            Veil(self._centre, session, "Working…"),
            Veil(self.panel.facts, session),
            Veil(self.cautions, session),
        )
        self._veil_timer = QTimer(self, singleShot=True, interval=_VEIL_AFTER_MS)
        self._veil_timer.timeout.connect(self._draw_veils)
        self.hint_label = label(self.hint, "muted", wrap=True)
        self.notices = lay_out(self, STEP_TITLES[self.key], self.hint_label, self._centre, self.panel)
        self.notices.addWidget(self.cautions)
        session.replaced.connect(self._forget)
        self.cautions.control_wanted.connect(session.control_wanted)
        self.cautions.acceptance_wanted.connect(
            lambda caution: AcceptanceDialog(self, session, caution).open()
        )

    def furnish(self) -> Iterator[None]:
        """Fills the side panel, pausing between its parts so that the window can answer."""
        self.build(self.panel)
        yield
        self.build_folds(self.panel)
        basis = None if self.key in _UP_TO_THE_BASIS else BasisGroup(self.session)
        self.panel.finish(Note(self.session, self.key), basis)

    def build(self, panel: SidePanel) -> None:
        """Adds the step's choices."""

    def build_folds(self, panel: SidePanel) -> None:
        """Adds the rarer ones, where there are too many to build at once."""

    def refresh(self) -> None:
        """Brings the choices into line with the study."""
        self.panel.sync()

    def field(self, name: str, caption: str = "") -> Field:
        """Adds a setting's field as declared. Give a caption only where its place on the page calls for another."""
        return self.panel.add(field_for(self.session, captioned(name, caption)))

    def number(self, name: str) -> NumberField:
        """As `field`, for a number that follows a drag."""
        return self.panel.add(NumberField(self.session, describe(name)))

    def datum_shift(self) -> None:
        field, session = self.field("datum_shift_m"), self.session
        field.write = lambda shift_m: session.revise(**session.settings.moved_with_datum(shift_m))

    def opener(self, name: str, action: Callable[[], object], text: str = "", role: str = "") -> None:
        """Adds a button for a setting that is typed in a dialog."""
        setting = describe(name)
        opener = self.panel.add(
            explained(button(text or f"{setting.caption}…", action, role), setting.description)
        )
        opener.setObjectName(name)

    def offer_start(self, text: str, action: Callable[[], object]) -> None:
        """A button under the message, for as long as the study has no files."""
        self._starts.append(start := button(text, action, "primary"))
        self._empty.insertWidget(self._empty.count() - 1, start, 0, Qt.AlignmentFlag.AlignCenter)
        start.hide()

    def add_to_centre(self, widget: QWidget) -> None:
        """For `show_instead`."""
        self._centre.addWidget(widget)

    def subject(self) -> tuple[object, ...]:
        """What the plots are of. When it changes, an earlier zoom could hide the new data."""
        flat = self.session.settings.flat()
        return (files_of(self.session.study), *(flat[name] for name in _SUBJECT))

    def show_view(self, view: View[_Step]) -> None:
        if self._subject != (subject := self.subject()):
            self._subject = subject
            self.tab_widget.forget_zoom()
        self.view, display = view, self.session.display
        self._settle(self.tab_widget)
        self.tab_widget.show_view(view)
        self.panel.facts.fill(view.findings.facts, view.findings.remark, display)
        self.cautions.fill(view.findings.cautions, display, self.session.theme)
        self.refresh()

    def show_message(self, message: Words) -> None:
        self.message.setText(shown(message, self.session.display))
        for start in self._starts:
            start.setVisible(not files_of(self.session.study))
        self.show_instead(self._card)

    def show_instead(self, widget: QWidget) -> None:
        """In place of the results."""
        self.view, display = None, self.session.display
        self._settle(widget)
        self.panel.facts.fill((), "", display)
        self.cautions.fill((), display)
        self.refresh()

    def show_waiting(self, at_once: bool) -> None:
        self.view = None
        self.refresh()
        if at_once:
            self._draw_veils()
        elif not self._veil_timer.isActive():
            self._veil_timer.start()

    def put_away(self) -> None:
        """For a page that is out of sight when the study changes, and would keep the old results in memory."""
        self.view = None
        self.tab_widget.put_away()

    def _forget(self) -> None:
        """Another study's plots must not show through the veil."""
        self.tab_widget.forget_zoom()
        self._centre.setCurrentIndex(0)
        self.panel.facts.fill((), "", self.session.display)
        self.cautions.fill((), self.session.display)

    def _settle(self, widget: QWidget) -> None:
        self._veil_timer.stop()
        self._centre.setCurrentWidget(widget)
        for veil in self._veils:
            veil.hide()

    def _draw_veils(self) -> None:
        self.message.clear()
        for veil in self._veils:
            veil.cover()
