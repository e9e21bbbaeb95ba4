"""The files that leave Crestline for someone else: report, workbook and script."""

from functools import partial
from pathlib import Path

from crestline.files import write_file
from crestline.study.exports import write_workbook
from crestline.study.script import write_script
from crestline_gui.documents import Documents, finish_typing
from crestline_gui.report.blocks import Block
from crestline_gui.report.content import compose
from crestline_gui.report.render import render
from crestline_gui.session import Session
from crestline_gui.widgets.saving import Saver


class Handover:
    def __init__(self, session: Session, saver: Saver, documents: Documents) -> None:
        self._session, self._saver, self._documents = session, saver, documents

    def export(self, suffix: str) -> None:
        finish_typing()
        if not (path := self._saver.ask(self._documents.name, suffix)):
            return
        study, display = self._session.study, self._session.display
        if suffix == "xlsx":
            self._saver.write(path, partial(write_workbook, study, path, display))
        elif suffix == "py":
            self._saver.write(path, partial(write_script, study, path))
        else:
            draw = partial(self._draw, path, suffix)
            self._session.worker.submit(path, partial(compose, study, display), draw, self._saver.report)

    def _draw(self, path: Path, suffix: str, blocks: list[Block]) -> None:
        # Figures are widgets, so this part alone belongs to the interface thread.
        self._saver.write(path, partial(write_file, path, render(blocks, suffix)))
