"""The import preview: what is understood of a file, and the means to correct it."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QGridLayout, QVBoxLayout, QWidget

from crestline.errors import InputError
from crestline.records.options import KIND_NAMES, LENGTHS_M, ReadOptions, RecordFile, zone_names
from crestline.records.quantity import PASCALS_PER_UNIT
from crestline.settings import refusal
from crestline.study import Study, files_of, with_files
from crestline.text import Words, shown
from crestline.units import METRES_PER_SECOND, listed
from crestline_gui.dialogs.column_grid import ColumnGrid
from crestline_gui.session import Session
from crestline_gui.widgets.basics import label
from crestline_gui.widgets.fields import ComboBox, parse_number

if TYPE_CHECKING:
    from crestline.intake.preview import Preview

_CAPTIONS = {
    "kind": "Holds",
    "units": "Unit",
    "timezone": "Time zone",
    "column": "Values",
    "time_columns": "Times",
    "date_order": "Dates",
    "missing": "Missing codes",
    "decimal": "Decimal mark",
    "part": "Sheet, station or point",
    "period_column": "Wave periods",
    "flag_column": "Quality flags",
    "good_flags": "Good flags",
    "sensor_level_m": "Sensor level (m)",
    "density_kg_m3": "Density (kg/m³)",
    "air_pressure_hpa": "Air pressure (hPa)",
}
_OF_A_SENSOR = ("sensor_level_m", "density_kg_m3", "air_pressure_hpa")
_MAY_HOLD_AIR = "logger-level-may-hold-air"
_HINTS = {
    "timezone": "A named time zone follows daylight saving; an offset does not.",
    "sensor_level_m": "Give the sensor's level above your datum, or 0 to work in heights above the sensor.",
    "air_pressure_hpa": "A constant, for any time that no record of air pressure covers.",
    "meanings": "Say what each column holds, in the boxes under their names.",
}
_ASKED_FOR = {name: caption.partition(" (")[0].lower() for name, caption in _CAPTIONS.items()} | {
    "kind": "kind of record",
    "meanings": "kind of period",
}
_OFFSETS = tuple(f"UTC{hours:+d}" for hours in range(-12, 15) if hours)


class ReadingDialog(QDialog):
    """Each box shows in grey what was found, and holds only what the user has said."""

    answered = Signal(object)  # the options that were changed, by name
    barometer_wanted = Signal(object)  # likewise

    def __init__(
        self,
        parent: QWidget,
        session: Session,
        files: Sequence[RecordFile],
        beside: Sequence[RecordFile] = (),
    ) -> None:
        """`beside` are being added too, and one of them may give the air pressure."""
        super().__init__(parent)
        self.setWindowTitle("Import preview")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._session, self._file, self._changes = session, files[0], dict[str, Any]()
        self._study = with_files(session.study, (*files_of(session.study), *beside))
        self._captions = {name: label(caption) for name, caption in _CAPTIONS.items()}
        self.boxes = {name: self._box(name) for name in _CAPTIONS}
        self.grid, self.summary = ColumnGrid(), label(wrap=True)
        self.grid.meaning_chosen.connect(self._on_meaning)
        self.problem, self._cautions = label("", "error", wrap=True), label("", "muted", wrap=True)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)
        self.barometer = buttons.addButton(
            "Add a record of air pressure…", QDialogButtonBox.ButtonRole.ResetRole
        )
        self.barometer.clicked.connect(self._ask_for_barometer)
        self.barometer.setAutoDefault(False)
        self._others = listed([file.name for file in files[1:]], 3)
        self._scope = label("", "muted", wrap=True)
        layout = QVBoxLayout(self)
        layout.setSpacing(8)
        layout.addWidget(label(files[0].name, "strong", wrap=True))
        layout.addWidget(self._scope)
        self._show_scope(False)
        layout.addWidget(self.grid, 1)
        layout.addLayout(self._form())
        for widget in (self.summary, self._cautions, self.problem, buttons):
            layout.addWidget(widget)
        self.resize(980, 620)
        self.barometer.hide()
        for name in _OF_A_SENSOR:
            self._captions[name].hide()
            self.boxes[name].hide()
        self.finished.connect(lambda: session.worker.abandon("preview"))
        self._look()

    def accept(self) -> None:
        if self.ok.isEnabled():
            super().accept()
            self.answered.emit(self._changes)

    def _form(self) -> QGridLayout:
        form = QGridLayout()
        form.setHorizontalSpacing(10)
        for number, name in enumerate(_CAPTIONS):
            row, column = divmod(number, 3)
            form.addWidget(self._captions[name], row, 2 * column)
            form.addWidget(self.boxes[name], row, 2 * column + 1)
            form.setColumnStretch(2 * column + 1, 1)
        return form

    def _box(self, name: str) -> QComboBox:
        box = ComboBox()
        box.setAccessibleName(_CAPTIONS[name])
        box.setEditable(True)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.setToolTip(_HINTS.get(name, "Leave it empty to go by the file"))
        box.setEditText(_text_of(name, getattr(self._file.options, name)))
        box.activated.connect(lambda: self._on_edited(name))
        if editor := box.lineEdit():
            editor.editingFinished.connect(lambda: self._on_edited(name))
        return box

    def _on_edited(self, name: str) -> None:
        try:
            value = _value_of(name, self.boxes[name].currentText().strip())
            options = ReadOptions.model_validate(
                self._file.options.model_dump() | {name: value, "overrule": True}
            )
        except (ValidationError, InputError) as error:
            self._refuse(
                f"{_CAPTIONS[name]}: {refusal(error).reason if isinstance(error, ValidationError) else error}"
            )
            self._mistyped = name
            return
        if getattr(options, name) != getattr(self._file.options, name) or self._mistyped == name:
            self._changes[name], self._file = getattr(options, name), self._file.read_as(options)
            self._look()

    def _on_meaning(self, column: str, quantity: str) -> None:
        others = [each for each in self._file.options.meanings if each[0] != column]
        self._changes["meanings"] = (*others, (column, quantity)) if quantity else tuple(others)
        self._file = self._file.read_as(
            self._file.options.model_copy(update=self._changes | {"overrule": True})
        )
        self._look()

    def _look(self) -> None:
        self._mistyped = ""  # the option whose box holds what was refused
        self.ok.setEnabled(False)
        self.summary.setText("Reading…")
        work = partial(_preview, self._study, self._file)
        self._session.worker.submit("preview", work, self._show, lambda error: self._refuse(error.message))
        self._session.worker.hurry("preview")

    def _refuse(self, reason: Words) -> None:
        self.problem.setText(shown(reason, self._session.display))
        self.ok.setEnabled(False)

    def _show(self, preview: "Preview") -> None:
        display = self._session.display
        cautions = [each.shown(display) for each in preview.cautions[:4]]
        self.grid.fill(preview, dict(self._file.options.meanings), self._session.theme)
        self._show_sensor(preview)
        for name, box in self.boxes.items():
            is_open = name in preview.open_options
            self._offer(
                box,
                [_text_of(name, each) for each in preview.choices.get(name) or _usual(name)],
                "Choose" if is_open else _shown(name, preview),
            )
            self._captions[name].setStyleSheet(
                f"color: {self._session.theme.error}; font-weight: 600" if is_open else ""
            )
        self.summary.setText("" if "units" in preview.open_options else shown(preview.summary, display))
        self._cautions.setText(" ".join(each[0].upper() + each[1:] for each in cautions))
        wanted = " and the ".join(_ASKED_FOR[name] for name in preview.open_options)
        hint = "".join(f" {_HINTS[name]}" for name in preview.open_options if name in _HINTS)
        self._refuse(
            preview.problem
            or (f"The file does not settle the {wanted}. Choose above.{hint}" if wanted else "")
        )
        self.ok.setEnabled(not self.problem.text())
        if not preview.rows:
            self.resize(self.width(), self.heightForWidth(self.width()))
        if preview.open_options and preview.open_options[0] in self.boxes:
            self.boxes[preview.open_options[0]].setFocus()

    def _offer(self, box: QComboBox, choices: Sequence[str], found: str) -> None:
        if list(choices) != [box.itemText(index) for index in range(box.count())]:
            text = box.currentText()
            box.clear()
            box.addItems(choices)
            box.setCurrentIndex(-1)
            box.setEditText(text)
        if editor := box.lineEdit():
            editor.setPlaceholderText(found)

    def _show_sensor(self, preview: "Preview") -> None:
        """A level may be given a sensor's level too, since loggers call a depth a level."""
        has_levels = preview.is_sensed or preview.understood.get("kind") == "sea_level"
        has_pressure = (
            preview.understood.get("units") in PASCALS_PER_UNIT or "density_kg_m3" in preview.understood
        )
        for name in _OF_A_SENSOR:
            is_wanted = has_levels and (has_pressure or name == "sensor_level_m")
            is_wanted |= name in preview.open_options or getattr(self._file.options, name) is not None
            is_wanted |= name == "air_pressure_hpa" and any(
                each.code == _MAY_HOLD_AIR for each in preview.cautions
            )
            for widget in (self._captions[name], self.boxes[name]):
                widget.setVisible(is_wanted)
        self.barometer.setVisible(not self.boxes["air_pressure_hpa"].isHidden())
        self._show_scope(preview.is_sensed)

    def _show_scope(self, is_sensed: bool) -> None:
        but = ", but for the sensor's level: each file has its own" if is_sensed else ""
        self._scope.setText(f"These choices also go to {self._others}{but}.")
        self._scope.setVisible(bool(self._others))

    def _ask_for_barometer(self) -> None:
        super().accept()
        self.barometer_wanted.emit(self._changes)


def _preview(study: Study, file: RecordFile) -> "Preview":
    from crestline.intake.preview import preview  # loads the analysis, on the worker's thread

    return preview(study, file)


def _usual(name: str) -> Sequence[str]:
    choices: dict[str, list[str]] = {
        "kind": list(KIND_NAMES),
        "units": [*LENGTHS_M, *METRES_PER_SECOND, *PASCALS_PER_UNIT],
        "timezone": ["UTC", *_OFFSETS, *zone_names().values()],
        "date_order": ["day-first", "month-first"],
        "decimal": ["point", "comma"],
        "missing": ["none"],
        "density_kg_m3": ["1025", "1000"],
        "air_pressure_hpa": ["1013.25"],
    }
    return choices.get(name, [])


def _shown(name: str, preview: "Preview") -> str:
    return _text_of(name, preview.understood.get(name)) or "–"


def _text_of(name: str, value: Any) -> str:
    if isinstance(value, tuple):
        if not value and name == "missing":
            return "none"
        return ", ".join(f"{each:g}" if isinstance(each, float) else each for each in value)
    if isinstance(value, float):
        return f"{value:g}"
    return str(KIND_NAMES.get(value, value) if name == "kind" else value) if value else ""


def _value_of(name: str, text: str) -> Any:
    parts = [part.strip() for part in text.split(",") if part.strip()]
    if name == "good_flags" or not text:
        return parts if name == "good_flags" else None
    if name == "missing":
        return () if text.lower() == "none" else [parse_number(part) for part in parts]
    if name in _OF_A_SENSOR:
        return parse_number(text)
    if name == "kind":
        return next((kind for kind, shown in KIND_NAMES.items() if shown.lower() == text.lower()), text)
    return parts if name == "time_columns" else text
