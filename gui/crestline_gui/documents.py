"""Opening and saving the study, and never losing it by accident."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from crestline.errors import CrestlineError
from crestline.storage.archive import SUFFIX, is_of_an_earlier_release
from crestline.study import Study
from crestline_gui import starts
from crestline_gui.preferences import Preferences
from crestline_gui.recovery import Recovery
from crestline_gui.session import Session
from crestline_gui.widgets.saving import Saver

AUTOSAVE_AFTER_MS = 10_000
_EARLIER = (
    "This study was saved by an earlier Crestline. It is whole, but its results are worked out anew and may differ "
    "from those that you had."
)


class Documents(QObject):
    opened = Signal()
    status_changed = Signal()
    remarked = Signal(str)

    def __init__(
        self, window: QWidget, session: Session, saver: Saver, preferences: Preferences, recovery: Recovery
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._saver = window, session, saver
        self._preferences, self._recovery = preferences, recovery
        self.path: Path | None = None
        self._saved: Study | None = session.study
        self.autosave_timer = QTimer(self, singleShot=True, interval=AUTOSAVE_AFTER_MS)
        self.autosave_timer.timeout.connect(self._autosave)
        session.changed.connect(self._schedule_autosave)
        session.worker.cancelled.connect(self._schedule_autosave)

    @property
    def is_modified(self) -> bool:
        return self._session.study != self._saved

    @property
    def name(self) -> str:
        return self.path.stem if self.path else "Untitled"

    def new(self) -> bool:
        if may := self.may_leave():
            self._begin(None, starts.new_study())
        return may

    def choose(self) -> None:
        folder = str(self._preferences.last_folder)
        name, _ = QFileDialog.getOpenFileName(
            self._window, "Open a study", folder, f"Crestline study (*{SUFFIX})"
        )
        if name:
            self._preferences.last_folder = Path(name).parent
            self.open(Path(name))

    def open(self, path: Path) -> None:
        self._load(partial(Study.open, path), partial(self._begin, path))

    def open_example(self) -> None:
        self._load(starts.simulated_example, partial(self._begin, None))

    def open_sheerness(self) -> None:
        self._load(starts.sheerness_example, partial(self._begin, None))

    def recover(self, orphan: Path) -> None:
        def begin(study: Study) -> None:
            self._recovery.adopt(orphan)
            self._begin(None, study, is_saved=False)

        self._load(partial(Study.open, orphan), begin)

    def save(self) -> bool:
        return self._save_to(self.path) if self.path else self.save_as()

    def save_as(self) -> bool:
        path = self._saver.ask(self.name, SUFFIX[1:])
        return path is not None and self._save_to(path)

    def may_leave(self) -> bool:
        finish_typing()
        if not self.is_modified:
            return True
        button = QMessageBox.StandardButton
        box = QMessageBox(self._window)
        box.setWindowTitle("Unsaved changes")
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(f"Save the changes to {self.name}?")
        box.setStandardButtons(button.Save | button.Discard | button.Cancel)
        box.setDefaultButton(button.Save)
        answer = box.exec()
        box.deleteLater()
        return self.save() if answer == button.Save else answer == button.Discard

    def _load(self, read: Callable[[], Study], begin: Callable[[Study], None]) -> None:
        """The open study is given up only once the other has been read whole."""

        def replace(study: Study) -> None:
            saved = self._saved
            if not self.may_leave():
                return
            if self._saved is saved:
                begin(study)
            else:
                self._load(read, begin)  # what was just saved may be the very file that was read

        self._session.worker.submit("open", partial(_with_analysis, read), replace, self._saver.report)

    def _begin(self, path: Path | None, study: Study, is_saved: bool = True) -> None:
        self.path, self._saved = path, study if is_saved else None
        self._session.start(study)
        if is_saved:
            self._recovery.discard()
        if path:
            self._preferences.remember(path)
        self.opened.emit()
        if path and is_of_an_earlier_release(path):
            self.remarked.emit(_EARLIER)

    def _save_to(self, path: Path) -> bool:
        # Not on the worker: whoever asked must know how it went before closing the study.
        finish_typing()
        study = self._session.study
        try:
            study.save(path)
        except CrestlineError as error:
            self._saver.report(error)
            return False
        self.path, self._saved = path, study
        self._preferences.remember(path)
        self._recovery.discard()
        self._saver.succeeded.emit(f"Saved {path.name}")
        self.status_changed.emit()
        return True

    def _schedule_autosave(self) -> None:
        if not self.autosave_timer.isActive():
            self.autosave_timer.start()

    def _autosave(self) -> None:
        if self.is_modified:
            self._recovery.keep(self._session.study)
        else:
            self._recovery.discard()


def finish_typing() -> None:
    """A field commits when it loses the focus, which a shortcut does not take from it."""
    if widget := QApplication.focusWidget():
        widget.clearFocus()
        widget.setFocus()


def _with_analysis(read: Callable[[], Study]) -> Study:
    import crestline.presentation  # noqa: F401 (a second of loading that the window is spared)

    return read()
