"""One thread for all slow work, so that the window never waits. A superseded reply is dropped."""

import gc
import os
import sys
import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal
from threadpoolctl import threadpool_limits

from crestline import progress
from crestline.errors import Cancelled, CrestlineError
from crestline_gui import memory

_REPORT_EVERY_S = 0.1
_LONG_JOB_S = 0.1
_SHOWING_S = 0.1
_SWITCH_S = 0.0005
_LOADING_MS = 5000  # libraries make much that is slow to search and is never garbage
_UNEXPECTED = "Crestline met an unexpected error here. Your study is unharmed; the details are in the log."


@dataclass(eq=False)
class _Job:
    channel: Hashable
    work: Callable[[], Any]  # must hold no Qt object: the worker thread could be the one to destroy it
    is_silent: bool = False
    abandoned: bool = False

    @property
    def is_saving(self) -> bool:
        """A job that writes one of the user's files has that file's path for its channel."""
        return isinstance(self.channel, Path)


class Worker(QObject):
    progressed = Signal(str, float)
    busy_changed = Signal(bool)
    cancelled = Signal()
    _finished = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._waiting: list[_Job] = []
        self._replies: dict[_Job, tuple[Callable[[Any], None], Callable[[CrestlineError], None]]] = {}
        self._wake = threading.Condition()
        self._shown = threading.Event()
        self._stopping = False
        self._reported_at = 0.0
        self._finished.connect(self._deliver)
        keep_to_one_core()
        memory.share_one_heap()
        self._thread = threading.Thread(target=self._serve, name="crestline-worker", daemon=True)
        self._thread.start()

    @property
    def busy(self) -> bool:
        return bool(self._replies)

    @property
    def is_saving(self) -> bool:
        return any(job.is_saving for job in self._replies)

    def submit(
        self,
        channel: Hashable,
        work: Callable[[], Any],
        done: Callable[[Any], None],
        failed: Callable[[CrestlineError], None],
    ) -> None:
        """Replaces any job on the same channel. The callbacks run on the interface thread."""
        job = _Job(channel, work)
        with self._wake:
            self._abandon([each for each in self._replies if each.channel == channel])
            self._replies[job] = (done, failed)
            self._waiting.append(job)
            self._wake.notify()
        self.busy_changed.emit(True)

    def meanwhile(self, work: Callable[[], Any]) -> None:
        """Work that comes before any job, and that nobody waits for and nothing shows."""
        with self._wake:
            self._waiting.insert(0, _Job(None, work, is_silent=True))
            self._wake.notify()

    def abandon(self, channel: Hashable) -> None:
        with self._wake:
            self._abandon([job for job in self._replies if job.channel == channel])
        self.busy_changed.emit(self.busy)

    def hurry(self, channel: Hashable) -> None:
        with self._wake:
            self._waiting.sort(key=lambda job: not job.is_silent and job.channel != channel)

    def cancel(self, spares_saving: bool = False) -> None:
        with self._wake:
            self._abandon([job for job in self._replies if not (spares_saving and job.is_saving)])
        self.busy_changed.emit(self.busy)
        self.cancelled.emit()

    def stop(self) -> None:
        with self._wake:
            self._abandon(list(self._replies))
            self._stopping = True
            self._wake.notify()
        self._thread.join()

    def _abandon(self, jobs: list[_Job]) -> None:
        for job in jobs:
            job.abandoned = True
            del self._replies[job]
        self._waiting = [job for job in self._waiting if not job.abandoned]

    def _serve(self) -> None:
        while True:
            with self._wake:
                self._wake.wait_for(lambda: self._waiting or self._stopping)
                if self._stopping:
                    return
                job = self._waiting.pop(0)
            began = time.monotonic()
            outcome = self._attempt(job)
            if time.monotonic() - began > _LONG_JOB_S:
                memory.give_back()
            self._shown.clear()
            self._finished.emit(job, outcome)
            del outcome
            # The window draws a reply much sooner alone than by turns with the next job.
            self._shown.wait(_SHOWING_S)

    def _attempt(self, job: _Job) -> Any:
        def listen(activity: str, fraction: float) -> None:
            if job.abandoned:
                raise Cancelled
            if time.monotonic() - self._reported_at > _REPORT_EVERY_S:
                self._reported_at = time.monotonic()
                self.progressed.emit(activity, fraction)

        try:
            with progress.listening(listen):
                return job.work()
        except Exception as error:
            return error

    def _deliver(self, job: _Job, outcome: Any) -> None:
        QTimer.singleShot(0, self, self._shown.set)  # after the painting that the reply calls for
        if job.abandoned or job.is_silent:
            return
        done, failed = self._replies.pop(job)
        try:
            if not isinstance(outcome, Exception):
                done(outcome)
            elif isinstance(outcome, CrestlineError):
                failed(outcome)
            else:
                failed(CrestlineError(_UNEXPECTED))
                sys.excepthook(type(outcome), outcome, outcome.__traceback__)
        finally:
            self.busy_changed.emit(self.busy)


def keep_to_one_core() -> None:
    """More threads than one make these small matrices slower, and would take the window's core."""
    for name in ("OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")  # for the libraries that are yet to load
    if "numpy" in sys.modules:
        threadpool_limits(1)


def favour_this_thread(owner: QObject) -> None:
    """It alone collects garbage, which can destroy Qt objects; and it waits less for the worker to yield."""

    def collect() -> None:
        counts, thresholds = gc.get_count(), gc.get_threshold()
        if counts[0] > thresholds[0]:
            gc.collect(2 if counts[2] > thresholds[2] else 1 if counts[1] > thresholds[1] else 0)

    sys.setswitchinterval(_SWITCH_S)
    gc.disable()
    timer = QTimer(owner)
    timer.timeout.connect(collect)
    timer.setInterval(500)
    QTimer.singleShot(_LOADING_MS, timer.start)
