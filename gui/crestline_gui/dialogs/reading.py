"""Asking how a file is to be read, where it does not say."""

from collections.abc import Mapping, Sequence

from pydantic import ValidationError
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget

from crestline.records.options import ReadOptions, zone_names
from crestline.study.settings import refusal
from crestline.units import METRES_PER_UNIT
from crestline_gui.widgets.basics import label

_CAPTIONS = {"units": "Unit", "timezone": "Time zone", "column": "Column", "date_order": "Dates"}
_FROM_FILE = "As the file says"
_OFFSETS = tuple(f"UTC{hours:+d}" for hours in range(-12, 15) if hours)


class ReadingDialog(QDialog):
    """`questions` gives the choices for each option asked about; none means the usual ones."""

    answered = Signal(object)

    def __init__(
        self,
        parent: QWidget,
        text: str,
        options: ReadOptions,
        questions: Mapping[str, Sequence[str]],
        required: bool,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Reading the file")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._options, self._required = options, required
        self.boxes = {name: self._box(name, choices) for name, choices in questions.items()}
        self.text, self.problem = label(text, wrap=True), label("", "error", wrap=True)
        form = QFormLayout()
        for name, box in self.boxes.items():
            form.addRow(_CAPTIONS[name], box)
        if "timezone" in questions:
            form.addRow(
                label("A named zone follows daylight saving; an offset does not.", "muted", wrap=True)
            )
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        layout.addWidget(self.text)
        layout.addLayout(form)
        layout.addWidget(self.problem)
        layout.addWidget(buttons)
        self.setMinimumWidth(460)

    def accept(self) -> None:
        texts = {name: box.currentText().strip() for name, box in self.boxes.items()}
        answers = {name: None if text in ("", _FROM_FILE) else text for name, text in texts.items()}
        if self._required and (open_ones := [name for name, answer in answers.items() if answer is None]):
            self.problem.setText(f"Choose the {_CAPTIONS[open_ones[0]].lower()}.")
            return
        try:
            options = ReadOptions.model_validate(self._options.model_dump() | answers | {"overrule": True})
        except ValidationError as error:
            self.problem.setText(refusal(error).reason)
            return
        super().accept()
        self.answered.emit(options)

    def _box(self, name: str, choices: Sequence[str]) -> QComboBox:
        usual = ["UTC", *_OFFSETS, *zone_names().values()] if name == "timezone" else list(METRES_PER_UNIT)
        box = QComboBox()
        box.setEditable(name == "timezone")
        box.addItems([_FROM_FILE] * (not self._required) + list(choices or usual))
        # Nothing is chosen for the user, since a default here would be a silent guess.
        box.setCurrentIndex(-1 if self._required else 0)
        if (current := getattr(self._options, name)) and not self._required:
            box.setCurrentText(current)
        return box
