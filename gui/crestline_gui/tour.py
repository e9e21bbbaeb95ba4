"""Photographs every page and tab, for the docs and as proof that a built executable works."""

import sys
from pathlib import Path

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QDialog

from crestline.errors import InputError
from crestline_gui.pages.page import Page
from crestline_gui.pages.tabs import Tabs
from crestline_gui.window import Window
from crestline_gui.wizard import TITLES


def photograph(window: Window, folder: Path) -> int:
    """The exit status: 1 if a problem or a question came up on the way."""
    folder.mkdir(parents=True, exist_ok=True)
    _snap(window, folder / "start.png")
    for step in () if window.is_welcoming else TITLES:
        window.show_step(step)
        _snap(window, folder / f"{step}.png")
        print(f"{step}: {window.wizard.rail.status(step)}")
        tabs = page.tab_widget if isinstance(page := window.wizard.page, Page) and page.view else None
        for index in range(1, tabs.count()) if tabs else ():
            if tabs and tabs.isTabVisible(index):
                tabs.setCurrentIndex(index)
                _snap(window, folder / f"{step}-{index + 1}.png")
    has_problem = (window.banner.isVisible() and window.banner.is_problem) or any(
        dialog.isVisible() for dialog in window.findChildren(QDialog)
    )
    print(window.banner.message.text(), file=sys.stderr, end="")
    window.session.worker.stop()
    window.recovery.release()
    return int(has_problem)


def _snap(window: Window, path: Path) -> None:
    # A turn that begins and ends with nothing pending has let the last drawing be laid out.
    loop, was_pending = QEventLoop(), True
    while was_pending or _is_pending(window):
        was_pending = _is_pending(window)
        QTimer.singleShot(100, loop.quit)
        loop.exec()
    if not window.grab().save(str(path)):
        raise InputError(f"{path} could not be written. Choose another folder.")


def _is_pending(window: Window) -> bool:
    if not window.is_welcoming and window.wizard.arrival.isActive():
        return True
    return window.session.worker.busy or any(tabs.first_draw.isActive() for tabs in window.findChildren(Tabs))
