"""Autosaves, and finding those that a crash left behind."""

import contextlib
import uuid
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, Signal

from crestline.errors import CrestlineError
from crestline.storage.archive import SUFFIX
from crestline.study import Study
from crestline_gui.worker import Worker


class Recovery(QObject):
    """Each window holds a lock beside its autosave, so an autosave without a live lock is an orphan."""

    failed = Signal(str)

    def __init__(self, parent: QObject, folder: Path, worker: Worker) -> None:
        super().__init__(parent)
        self._folder, self._worker = folder / "recovery", worker
        with contextlib.suppress(OSError):
            self._folder.mkdir(parents=True, exist_ok=True)
        self.path = self._folder / f"{uuid.uuid4().hex}{SUFFIX}"
        self._lock = _lock(self.path)
        self._lock.tryLock(0)
        self._kept: Study | None = None
        self._has_failed = False

    def keep(self, study: Study) -> None:
        if study != self._kept:
            self._worker.submit(
                "recovery", partial(study.save, self.path), lambda _: self._note(study), self._warn
            )

    def discard(self) -> None:
        self._kept = None
        # Through the worker, so that it cannot overtake an autosave that is being written.
        self._worker.submit("recovery", partial(_remove, self.path), lambda _: None, self._warn)

    def release(self) -> None:
        """For a clean exit, once the worker has stopped."""
        _remove(self.path)
        self._lock.unlock()

    def adopt(self, orphan: Path) -> None:
        with contextlib.suppress(OSError):
            orphan.replace(self.path)

    def orphans(self) -> list[Path]:
        """The newest first."""
        found = [
            path for path in self._folder.glob(f"*{SUFFIX}") if path != self.path and _lock(path).tryLock(0)
        ]
        return sorted(found, key=lambda path: -path.stat().st_mtime)

    def forget(self, orphan: Path) -> None:
        _remove(orphan)

    def _note(self, study: Study) -> None:
        self._kept, self._has_failed = study, False

    def _warn(self, error: CrestlineError) -> None:
        if not self._has_failed:
            self.failed.emit(f"Autosave is not working, so save your study often. {error}")
        self._has_failed = True


def _lock(path: Path) -> QLockFile:
    lock = QLockFile(str(path.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process has gone, however long that one has run
    return lock


def _remove(path: Path) -> None:
    with contextlib.suppress(OSError):
        path.unlink()
