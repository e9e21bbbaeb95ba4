"""A plot with its title, hover read-out, reset and export."""

from contextlib import AbstractContextManager
from functools import partial
from pathlib import Path

from PySide6.QtCore import QRect, QTimer
from PySide6.QtWidgets import QApplication, QHBoxLayout, QVBoxLayout, QWidget

from crestline.files import slug, write_file
from crestline.presentation import spreadsheets
from crestline.units import DisplayUnit
from crestline_gui.plots import export
from crestline_gui.plots.canvas import Canvas
from crestline_gui.plots.figure import Figure
from crestline_gui.session import Session
from crestline_gui.widgets.basics import button, label, menu_button
from crestline_gui.widgets.saving import Saver


class PlotView(QWidget):
    def __init__(self, session: Session, saver: Saver) -> None:
        super().__init__()
        self._session, self._saver = session, saver
        self.canvas = Canvas()
        self._title, self.read_out = label("", "strong"), label("", "readout")
        self._title.setMinimumWidth(60)
        self.canvas.hovered.connect(self._show_read_out)
        reset = button("Reset", self.canvas.reset_view, "link")
        reset.setToolTip("Scroll to zoom, drag to pan, and double-click to reset")
        self.export_button = menu_button(
            "Export",
            {
                "Copy picture": self._copy_picture,
                "Save as PNG…": partial(self._save_picture, "png"),
                "Save as SVG…": partial(self._save_picture, "svg"),
                "Copy data": self._copy_data,
                "Save data as CSV…": self._save_data,
            },
        )
        self.view_button = menu_button("View", {})
        self.view_button.setToolTip("The same results on other axes")
        self.view_button.hide()
        self._views: dict[str, Figure] = {}  # the plot's own figure under "", and the others by their ids
        self._chosen = ""
        header = QHBoxLayout()
        header.setContentsMargins(6, 0, 0, 0)
        header.setSpacing(10)
        header.addWidget(self._title)
        header.addStretch(1)
        header.addWidget(self.view_button)
        header.addWidget(reset)
        header.addWidget(self.export_button)
        self._header, self._reset = header, reset
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(header)
        layout.addWidget(self.canvas, 1)
        self.setMinimumSize(300, 150)
        self.read_out.setParent(self)
        self.read_out.hide()

    def offer(self, figure: Figure, others: dict[str, Figure]) -> None:
        """Keeps to the view that the user chose, for as long as there is one."""
        self._views = {"": figure, **others}
        self.view_button.setVisible(bool(others))
        self.choose(self._chosen if self._chosen in others else "")

    def choose(self, key: str) -> None:
        if key != self._chosen:
            self.canvas.forget_zoom()
        self._chosen, menu = key, self.view_button.menu()
        menu.clear()
        for each, figure in self._views.items():
            action = menu.addAction(figure.title.replace("&", "&&"))
            action.setCheckable(True)
            action.setChecked(each == key)
            action.triggered.connect(partial(self._choose_later, each))
        self._show(self._views[key])

    def draw(self, figure: Figure) -> None:
        """The plot's own figure, as it follows a drag."""
        if self._chosen:
            self.choose("")
        self._show(figure)

    def drop_traces(self) -> None:
        """Until it is next offered a figure. Only a trace holds arrays as long as the record."""
        self._views = {key: each.without_traces() for key, each in self._views.items()}
        self.canvas.drop_traces()

    def _choose_later(self, key: str) -> None:
        """Choosing remakes the menu, which must not happen under the action that is being triggered."""
        QTimer.singleShot(0, self, lambda: self.choose(key))

    def _show(self, figure: Figure) -> None:
        self._title.setText(figure.title)
        self.canvas.setAccessibleName(figure.title)
        self.canvas.draw(figure, self._session.display, self._session.theme)

    def _show_read_out(self, text: str) -> None:
        """Beside the title if it fits, or else over the whole header: a clipped number would mislead."""
        self.read_out.setText(text)
        whole = self._header.geometry().adjusted(self._title.x(), 0, 0, 0)
        beside = QRect(whole)
        beside.setLeft(self._title.geometry().right() + 10)
        beside.setRight((self.view_button if self.view_button.isVisible() else self._reset).x())
        self.read_out.setGeometry(beside if self.read_out.sizeHint().width() <= beside.width() else whole)
        self.read_out.setVisible(bool(text))

    @property
    def _figure(self) -> Figure:
        assert self.canvas.figure
        return self.canvas.figure

    def _on_paper(self, scale: float = export.PICTURE_SCALE) -> AbstractContextManager[Canvas]:
        canvas = self.canvas
        return export.on_paper(
            self._figure, self._session.display, canvas.size(), canvas.shown_range(), scale
        )

    def _copy_picture(self) -> None:
        with self._on_paper() as canvas:
            QApplication.clipboard().setImage(export.image(canvas))

    def _save_picture(self, suffix: str) -> None:
        if path := self._saver.ask(slug(self._figure.title), suffix):
            with self._on_paper(1.0 if suffix == "svg" else export.PICTURE_SCALE) as canvas:
                content = export.svg(canvas) if suffix == "svg" else export.png(export.image(canvas))
            self._saver.write(path, partial(write_file, path, content))

    def _copy_data(self) -> None:
        self._saver.copy(partial(_data_text, self._figure, self._session.display))

    def _save_data(self) -> None:
        if path := self._saver.ask(slug(self._figure.title), "csv"):
            self._saver.write(path, partial(_write_data, path, self._figure, self._session.display))


def _data_text(figure: Figure, display: DisplayUnit) -> str:
    return spreadsheets.delimited(export.data(figure, display), display, "\t")


def _write_data(path: Path, figure: Figure, display: DisplayUnit) -> None:
    write_file(path, spreadsheets.csv_bytes(export.data(figure, display), display))
