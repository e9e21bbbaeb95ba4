"""Adding files to the study, with a question wherever one is needed."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from crestline.errors import CrestlineError
from crestline.records.options import ReadOptions, RecordFile
from crestline.study.study import Study, files_of, with_files
from crestline.units import listed
from crestline_gui.dialogs.reading import ReadingDialog
from crestline_gui.preferences import Preferences
from crestline_gui.session import Session

if TYPE_CHECKING:
    from crestline.study.admission import Query

Files = tuple[RecordFile, ...]


class Importer(QObject):
    added = Signal()
    failed = Signal(str)

    def __init__(self, window: QWidget, session: Session, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._session, self._preferences = window, session, preferences

    def choose(self) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self._window, "Add records", str(self._preferences.last_folder)
        )
        if names:
            self._preferences.last_folder = Path(names[0]).parent
            self.add([Path(name) for name in names])

    def add(self, paths: Sequence[Path]) -> None:
        self._session.worker.submit(object(), partial(_load, paths), partial(self._offer, ()), self._refuse)

    def reread(self, files: Files) -> None:
        text = f"How should {listed([file.name for file in files], 3)} be read?"
        dialog = ReadingDialog(
            self._window, text, files[0].options, {"units": (), "timezone": ()}, required=False
        )
        asked = tuple(dialog.boxes)
        dialog.answered.connect(
            lambda options: self._offer(files, _answered(files, files, options, asked), True)
        )
        dialog.open()

    def _offer(self, replaced: Files, offered: Files, allow_truncated: bool = False) -> None:
        study = self._session.study
        kept = tuple(file for file in files_of(study) if file not in replaced)

        def settle(outcome: "Study | Query") -> None:
            if files_of(self._session.study) != files_of(study):  # other files arrived meanwhile
                self._offer(replaced, offered, allow_truncated)
            elif isinstance(outcome, Study):
                self._session.commit(with_files(self._session.study, files_of(outcome)))
                self.added.emit()
            else:
                self._ask(outcome, replaced, offered, allow_truncated)

        self._session.worker.submit(
            object(), partial(_admit, study, kept, offered, allow_truncated), settle, self._refuse
        )

    def _ask(self, query: "Query", replaced: Files, offered: Files, allow_truncated: bool) -> None:
        def retry(options: ReadOptions) -> None:
            answered = _answered(offered, query.files, options, tuple(query.choices))
            self._offer(replaced, answered, allow_truncated or not query.choices)

        dialog = ReadingDialog(self._window, query.text, ReadOptions(), query.choices, required=True)
        dialog.answered.connect(retry)
        dialog.open()

    def _refuse(self, error: CrestlineError) -> None:
        self.failed.emit(f"Nothing was added. {error}")


def _load(paths: Sequence[Path]) -> Files:
    return tuple(RecordFile.from_path(path) for path in paths)


def _admit(study: Study, kept: Files, offered: Files, allow_truncated: bool) -> "Study | Query":
    from crestline.study.admission import admit  # loads the analysis, on the worker's thread

    return admit(study, kept, offered, allow_truncated)


def _answered(files: Files, concerned: Files, options: ReadOptions, asked: Sequence[str]) -> Files:
    answers = {name: getattr(options, name) for name in asked} | {"overrule": True}
    return tuple(
        file.read_as(file.options.model_copy(update=answers)) if file in concerned else file for file in files
    )
