"""The open study, its history, and how it is being shown."""

from dataclasses import dataclass, replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from crestline.settings import Settings
from crestline.study import Study, settings_of
from crestline.units import DisplayUnit
from crestline_gui import changes as differences
from crestline_gui.starts import new_study
from crestline_gui.theme import LIGHT, Theme
from crestline_gui.worker import Worker


@dataclass(frozen=True)
class _Change:
    before: Study
    after: Study
    step: str  # on which it was made, so that undo shows what it undoes
    is_spent: bool = False  # for a page's own Undo: it has been taken back, or is itself a taking back


class Session(QObject):
    changed = Signal()
    replaced = Signal()  # by another study altogether; sent before `changed`
    look_changed = Signal()
    step_wanted = Signal(str)
    control_wanted = Signal(str, str)  # a step, and the name of a setting on it
    neighbour_wanted = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.study = new_study()
        self.display = DisplayUnit()
        self.theme = LIGHT
        self.step = "records"
        self.worker = Worker(self)
        self._earlier: list[_Change] = []
        self._later: list[_Change] = []
        self._run = ""

    @property
    def settings(self) -> Settings:
        return settings_of(self.study)

    @property
    def history(self) -> list[Settings]:
        """As far back as undo goes, ending with the present."""
        return [*(settings_of(each.before) for each in self._earlier), self.settings]

    @property
    def can_undo(self) -> bool:
        return bool(self._earlier)

    @property
    def can_redo(self) -> bool:
        return bool(self._later)

    @property
    def to_undo(self) -> str:
        """In words; empty if there is nothing."""
        return _described(self._earlier[-1:])

    @property
    def to_redo(self) -> str:
        return _described(self._later[-1:])

    def to_undo_on(self, step: str) -> str:
        return _described([self._earlier[place] for place in self._last_on(step)])

    def revise(self, **changes: Any) -> None:
        self.commit(self.study.revise(**changes))

    def commit(self, study: Study, run: str = "") -> None:
        """Changes that follow one another with the same `run`, as typing does, are undone together."""
        if study == self.study:
            return
        if run and run == self._run:
            self._earlier[-1] = replace(self._earlier[-1], after=study)
        else:
            self._earlier.append(_Change(self.study, study, self.step))
        self._later.clear()
        self.study, self._run = study, run
        self.changed.emit()

    def start(self, study: Study) -> None:
        self.worker.cancel(spares_saving=True)
        self.study, self._earlier, self._later, self._run = study, [], [], ""
        self.replaced.emit()
        self.changed.emit()

    def undo(self) -> None:
        if self._earlier:
            self._later.append(change := self._earlier.pop())
            self._travel(change.before, change.step)

    def redo(self) -> None:
        if self._later:
            self._earlier.append(change := self._later.pop())
            self._travel(change.after, change.step)

    def undo_on(self, step: str) -> None:
        """Takes back the last change made on that step, and leaves all that was done elsewhere since."""
        for place in self._last_on(step):
            if place == len(self._earlier) - 1:
                self.undo()
                return
            self.revise(**self._to_take_back(self._earlier[place]))
            for each in (place, -1):
                self._earlier[each] = replace(self._earlier[each], is_spent=True)

    def set_look(self, display: DisplayUnit, theme: Theme) -> None:
        self.display, self.theme = replace(display, datum=self.display.datum), theme
        self.look_changed.emit()

    def name_datum(self, label: str) -> None:
        """For the results that have just come, which are about to be drawn."""
        self.display = replace(self.display, datum=label)

    def _last_on(self, step: str) -> list[int]:
        """Its place in the history, or none."""
        for place, change in reversed(list(enumerate(self._earlier))):
            if change.step == step and not change.is_spent and self._to_take_back(change):
                return [place]
        return []

    def _to_take_back(self, change: _Change) -> dict[str, Any]:
        """Its settings' former values, but for those that have been changed again since."""
        since = differences.former_values(change.after, self.study)
        former = differences.former_values(change.before, change.after)
        return {name: value for name, value in former.items() if name not in since}

    def _travel(self, study: Study, step: str) -> None:
        self.study, self._run = study, ""
        self.changed.emit()
        self.step_wanted.emit(step)


def _described(changes: list[_Change]) -> str:
    return "".join(differences.described(each.before, each.after) for each in changes)
