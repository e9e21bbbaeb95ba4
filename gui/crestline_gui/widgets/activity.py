"""What the worker is doing, with a way to stop it; and brief word of what has been done."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QWidget

from crestline_gui.widgets.basics import button, label
from crestline_gui.widgets.saving import Saver
from crestline_gui.worker import Worker

_SHOW_AFTER_MS = 300
_NEWS_MS = 6000


class Activity(QWidget):
    def __init__(self, worker: Worker, saver: Saver) -> None:
        super().__init__()
        self.text, self._bar = label("", "muted"), QProgressBar(textVisible=False)
        self._bar.setFixedWidth(140)
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.cancel = button("Cancel", worker.cancel, "link")
        self._news, self._doing = "", "Working"
        self._delay = QTimer(self, singleShot=True, interval=_SHOW_AFTER_MS)
        self._delay.timeout.connect(lambda: self._display(True))
        self._fading = QTimer(self, singleShot=True, interval=_NEWS_MS)
        self._fading.timeout.connect(lambda: self._tell(""))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self._bar, self.cancel, self.text):
            layout.addWidget(widget, int(widget is self.text))
        self.setMinimumHeight(self.cancel.sizeHint().height())
        self._display(False)
        worker.busy_changed.connect(self._on_busy)
        worker.progressed.connect(self._on_progress)
        saver.succeeded.connect(self._tell)

    def _display(self, is_busy: bool) -> None:
        self._bar.setVisible(is_busy)
        self.cancel.setVisible(is_busy)
        self.text.setText(f"{self._doing}…" if is_busy else self._news)

    def _on_busy(self, is_busy: bool) -> None:
        if not is_busy:
            self._delay.stop()
            self._on_progress("Working", 0)
            self._display(False)
        elif not self._delay.isActive():
            self._delay.start()

    def _on_progress(self, activity: str, fraction: float) -> None:
        self._doing = activity
        self._bar.setRange(0, 100 if fraction else 0)
        self._bar.setValue(round(100 * fraction))
        self._display(not self._bar.isHidden())

    def _tell(self, news: str) -> None:
        self._news = news
        self._display(not self._bar.isHidden())
        if news:
            self._fading.start()
