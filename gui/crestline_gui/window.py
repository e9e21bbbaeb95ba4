"""The main window. It joins the parts, and leaves each job to one of them."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QVBoxLayout, QWidget

from crestline.storage.archive import SUFFIX
from crestline.study import files_of
from crestline.text import shown
from crestline.units import DisplayUnit
from crestline_gui import theme
from crestline_gui.documents import Documents, finish_typing
from crestline_gui.importer import Importer
from crestline_gui.menus import Commands, build_menus
from crestline_gui.preferences import Preferences
from crestline_gui.recovery import Recovery
from crestline_gui.session import Session
from crestline_gui.starts import new_study
from crestline_gui.welcome import Welcome
from crestline_gui.widgets.activity import Activity
from crestline_gui.widgets.notices import Banner
from crestline_gui.widgets.saving import Saver

# These bring in pyqtgraph and SciPy, so they are loaded after the first screen is up.
if TYPE_CHECKING:
    from crestline_gui.dialogs.help import HelpDialog
    from crestline_gui.handover import Handover
    from crestline_gui.wizard import Wizard
_CLOSE_AGAIN_MS = 200


class Window(QMainWindow):
    def __init__(self, user_folder: Path) -> None:
        super().__init__()
        self.session, self.preferences = Session(self), Preferences(user_folder)
        self.set_look()
        worker = self.session.worker
        self.saver, self.recovery = Saver(self, worker, self.preferences), Recovery(self, user_folder, worker)
        self.documents = Documents(self, self.session, self.saver, self.preferences, self.recovery)
        self.importer = Importer(self, self.session, self.preferences)
        starts = (self.importer.choose, self.show_step)
        self.welcome = Welcome(
            self.documents, self.preferences, self.recovery, starts, Activity(worker, self.saver)
        )
        self.banner, self._screens = Banner(), QStackedWidget()
        self._screens.addWidget(self.welcome)
        self._lay_out()
        self._connect()
        commands = Commands(self.start_again, self.export, self.step_by, self.set_look, self.show_help)
        build_menus(self, commands, self.session, self.preferences, self.documents, self.importer)
        self._retitle()

    @cached_property
    def wizard(self) -> "Wizard":
        from crestline_gui.wizard import Wizard

        wizard = Wizard(
            self.session, self.saver, self.importer, self._handover, Activity(self.session.worker, self.saver)
        )
        self._screens.addWidget(wizard)
        return wizard

    @cached_property
    def help(self) -> "HelpDialog":
        from crestline_gui.dialogs.help import HelpDialog

        return HelpDialog(self)

    @cached_property
    def _handover(self) -> "Handover":
        from crestline_gui.handover import Handover

        return Handover(self.session, self.saver, self.documents, self.preferences)

    @property
    def is_welcoming(self) -> bool:
        return self._screens.currentWidget() is self.welcome

    def open_paths(self, paths: Sequence[Path]) -> None:
        if paths:
            self.preferences.last_folder = paths[0].resolve().parent  # where a report is likeliest to go
        if not any(path.suffix.lower() == SUFFIX for path in paths):
            self.importer.add(paths)
        elif len(paths) == 1:
            self.documents.open(paths[0])
        else:
            self.banner.say("A study is opened alone. Open it first, and then add any records.")

    def show_step(self, step: str) -> None:
        self.banner.hide()
        if self.is_welcoming:
            self._screens.setCurrentWidget(self.wizard)
            self.wizard.rail.steps.setFocus()
        self.wizard.go_to(step)

    def step_by(self, count: int) -> None:
        if not self.is_welcoming:
            self.wizard.step_by(count)

    def start_again(self) -> None:
        if self.documents.new():
            self.welcome.refresh()
            self._screens.setCurrentWidget(self.welcome)

    def export(self, suffix: str) -> None:
        self._handover.export(suffix)

    def show_help(self) -> None:
        self.help.show_topic("records" if self.is_welcoming else self.session.step)

    def set_look(self, display: DisplayUnit | None = None, appearance: str | None = None) -> None:
        finish_typing()  # or a number typed in metres would be read in feet
        if display:
            self.preferences.display = display
        else:
            self.preferences.appearance = appearance or self.preferences.appearance
            theme.apply(theme.chosen(self.preferences.appearance))
        self.session.set_look(self.preferences.display, theme.chosen(self.preferences.appearance))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.open_paths([Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()])

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.session.worker.is_saving:  # or an older file of that name would pass for the new one
            QTimer.singleShot(_CLOSE_AGAIN_MS, self, self.close)
            event.ignore()
            return
        if not self.documents.may_leave():
            event.ignore()
            return
        self.preferences.geometry = self.saveGeometry()
        self.documents.autosave_timer.stop()
        self.session.worker.stop()
        self.recovery.release()

    def _lay_out(self) -> None:
        self.setCentralWidget(centre := QWidget())
        layout = QVBoxLayout(centre)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.banner)
        layout.addWidget(self._screens, 1)
        self.setAcceptDrops(True)
        self.setMinimumSize(1000, 620)
        if not self.restoreGeometry(self.preferences.geometry):
            room = self.screen().availableSize()
            self.resize(min(1400, room.width()), min(860, room.height() - 40))

    def _connect(self) -> None:
        for failed in (self.saver.failed, self.importer.failed, self.recovery.failed):
            failed.connect(lambda message: self.banner.say(shown(message, self.session.display)))
        self.saver.succeeded.connect(self.banner.hide)
        self.documents.remarked.connect(self.banner.mention)
        self.importer.added.connect(lambda: self.show_step("records"))
        self.documents.opened.connect(self._on_opened)
        self.documents.status_changed.connect(self._retitle)
        self.session.changed.connect(self._retitle)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    def _on_opened(self) -> None:
        if self.session.study != new_study() or self.documents.path:
            is_typed = not files_of(self.session.study) and self.session.settings.levels.level_table
            self.show_step("levels" if is_typed else "records")

    def _follow_system(self) -> None:
        self.set_look()

    def _retitle(self) -> None:
        self.setWindowTitle(f"{self.documents.name}[*] – Crestline")
        self.setWindowModified(self.documents.is_modified)
