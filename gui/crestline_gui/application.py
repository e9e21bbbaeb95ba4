"""Starting Qt, for the window or for a report alone."""

import gc
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QFileOpenEvent, QFontInfo, QIcon
from PySide6.QtWidgets import QApplication

from crestline.errors import InputError
from crestline.files import write_file
from crestline.study import Study, pipeline_of, settings_of
from crestline.units import DisplayUnit
from crestline_gui.dialogs.crash import CrashDialog
from crestline_gui.preferences import user_folder
from crestline_gui.starts import simulated_example
from crestline_gui.window import Window
from crestline_gui.worker import favour_this_thread, keep_to_one_core
from crestline_resources import resource

_LEAST_FONT_PX = 12


def prepare(application: QApplication) -> QApplication:
    application.setApplicationName("Crestline")
    application.setDesktopFileName("crestline")
    application.setStyle("Fusion")
    application.setWindowIcon(QIcon(str(resource("icon.svg"))))
    font = application.font()
    if QFontInfo(font).pixelSize() < _LEAST_FONT_PX:
        font.setPixelSize(_LEAST_FONT_PX)
        application.setFont(font)
    return application


def run(paths: Sequence[Path], example: bool, screenshots: Path | None) -> int:
    application = prepare(QApplication(sys.argv[:1]))
    favour_this_thread(application)
    window = Window(user_folder())
    sys.excepthook = CrashDialog(window, user_folder() / "errors.log").handle
    if sys.platform == "darwin":
        application.installEventFilter(_FinderOpens(window))
    window.show()
    window.session.worker.meanwhile(load_the_wizard)
    if example:
        window.documents.open_example()
    elif paths:
        window.open_paths(paths)
    if screenshots:
        from crestline_gui.tour import photograph

        return photograph(window, screenshots)
    return application.exec()


def load_the_wizard() -> None:
    """Its libraries take seconds, which pass unnoticed while the user finds a file."""
    from crestline.tide.astronomy import catalogue
    from crestline_gui import wizard  # noqa: F401
    from crestline_gui.report.blocks import templates

    catalogue()
    templates().get_template("blocks.html")  # compiled here, or the Report page would wait for it
    gc.freeze()


def write_report(arguments: Namespace) -> None:
    keep_to_one_core()
    from crestline_gui.logo import read_logo
    from crestline_gui.report.content import compose
    from crestline_gui.report.render import render

    prepare(QApplication(sys.argv[:1]))
    study = Study.open(arguments.files[0]) if arguments.files else simulated_example()
    names = ("job_number", "revision", "author", "checker", "issue_date", "appendices")
    changes = {name: value for name in names if (value := getattr(arguments, name)) is not None}
    if arguments.logo:
        changes["logo"] = read_logo(arguments.logo)
    _check_keys(study, [key for key, _ in arguments.accept])
    changes["accepted_warnings"] = settings_of(study).about.accepted_warnings | dict(arguments.accept)
    blocks = compose(study.revise(**changes), DisplayUnit(arguments.units))
    write_file(arguments.report, render(blocks, arguments.report.suffix.lower()[1:], arguments.template))


def _check_keys(study: Study, keys: list[str]) -> None:
    from crestline.presentation.findings import gather

    cautions = gather(pipeline_of(study)).cautions if keys else ()
    known = sorted({each.key for each in cautions if each.severity == "warning"})
    if unknown := [key for key in keys if key not in known]:
        advice = f"Its warnings are: {', '.join(known)}." if known else "It has none."
        raise InputError(f"--accept: the study has no warning '{unknown[0]}'. {advice}")


class _FinderOpens(QObject):
    """macOS hands over a double-clicked file as an event, not as an argument."""

    def __init__(self, window: Window) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._window.open_paths([Path(event.file())])
        return False
