"""Gathers the report's blocks, and numbers its sections, figures, tables and equations."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from string import ascii_uppercase
from typing import Any

from crestline import progress
from crestline.algebra import parse
from crestline.caution import Caution, Cautions, worst_first
from crestline.cautions.levels import of_unadopted_methods
from crestline.levels.names import is_direct
from crestline.pipeline.chain import Pipeline
from crestline.presentation.bibliography import WORKS
from crestline.presentation.findings import gather
from crestline.presentation.records import datum_label
from crestline.presentation.tables import Table
from crestline.steps import STEP_TITLES, StepKey
from crestline.text import Words, sentences, shown
from crestline.units import DisplayUnit
from crestline_gui.figures import figures_of
from crestline_gui.hand_fit import follows_the_fit
from crestline_gui.plots.figure import Figure
from crestline_gui.report.blocks import Block, Kind
from crestline_gui.report.notation import EQUALS, row, set_out

FIGURE_HEIGHT = 340
_FOLDED_FROM_ROWS, _FOLDED_TO_LETTERS = 24, 45  # a long, narrow table is set in two halves side by side
_MANY_COLUMNS = 8
_LONGEST_TEXT = 2000  # letters in one block, since a block of text cannot run over a page


class Writer:
    def __init__(self, pipeline: Pipeline, display: DisplayUnit) -> None:
        self.pipeline, self.gathered = pipeline, gather(pipeline)
        self.display = replace(display, datum=datum_label(pipeline.records) or "above datum")
        self.blocks: list[Block] = []
        self.cited: set[str] = set()
        self._counts, self._appendix = Counter[str](), ""
        self._closed: set[StepKey] = set()
        self._figures: dict[StepKey, dict[str, Figure]] = {}

    def has(self, step: StepKey) -> bool:
        return step in self.gathered.found

    @cached_property
    def decisive(self) -> Cautions:
        """The open cautions that could change the decision, with those nearest to the crest first."""

        def matters(caution: Caution) -> bool:
            is_idle_fit = caution.step == "tail" and not follows_the_fit(self.pipeline.settings)
            if self._is_of_a_comparison(caution):
                return False
            is_minor = is_idle_fit or bool(caution.remedy and caution.remedy.is_minor)
            return caution.severity == "critical" or (caution.is_open and not is_minor)

        order = [None, *STEP_TITLES]
        return worst_first(
            sorted(filter(matters, self.gathered.cautions), key=lambda each: -order.index(each.step))
        )

    @property
    def accepted_count(self) -> int:
        return sum(bool(each.accepted_because) for each in self.gathered.cautions)

    def add(self, kind: Kind, **values: Any) -> None:
        self.blocks.append(Block(kind, values))

    def worded(self, words: Words) -> str:
        """So that a line never ends between a number and its unit."""
        return shown(words, replace(self.display, space="\u00a0"))

    def cite(self, key: str) -> str:
        self.cited.add(key)
        return WORKS[key].cited_as

    def section(self, title: str) -> None:
        progress.report("Writing the report")
        self.add("heading", number=self._next("section"), text=title)

    def appendix(self, title: str) -> None:
        progress.report("Writing the report")
        if not self._appendix:
            self.add("page_break")
        self._appendix = ascii_uppercase[self._counts["appendix"]]
        self._counts = Counter(appendix=self._counts["appendix"] + 1)
        self.add("heading", number=f"Appendix {self._appendix}", text=title)

    def say(self, *parts: Words, kind: Kind = "paragraph") -> None:
        if text := self.worded(sentences(*parts)):
            self.add(kind, text=text)

    def equation(self, left: str, right: str) -> None:
        setting = row(set_out(parse(left)), EQUALS, set_out(parse(right)))
        self.add("equation", setting=setting, number=self._next("equation"))

    def table(self, table: Table) -> None:
        # A long name for the datum, in every heading of a wide table, would leave its rows no room.
        is_crowded = len(table.columns) > _MANY_COLUMNS and " " in self.display.datum
        display = replace(self.display, datum="") if is_crowded else self.display
        columns = [(each.heading(display), each.is_text) for each in table.columns]
        rows = table.shown(display)
        if len(rows) > _FOLDED_FROM_ROWS and max(len("".join(cells)) for cells in rows) < _FOLDED_TO_LETTERS:
            half = (len(rows) + 1) // 2
            rows = [a + b for a, b in zip(rows[:half], [*rows[half:], [""] * len(columns)], strict=False)]
            columns *= 2
        label = ("Table", self._next("table"))
        self.add(
            "table",
            label=label,
            caption=table.title,
            columns=columns,
            rows=rows,
            note=self.worded(table.note),
        )

    def tables_of(self, step: StepKey, *ids: str, note: Words | None = None) -> None:
        """Those of them that the step has. A note given here takes the place of the one on screen."""
        found = {each.id: each for each in self.gathered.found[step].tables} if self.has(step) else {}
        for each in ids:
            if each in found:
                self.table(found[each] if note is None else replace(found[each], note=note))

    def figures_of(self, step: StepKey, *ids: str, height: int = FIGURE_HEIGHT) -> None:
        """Those of them that the step has."""
        if self.has(step) and step not in self._figures:
            self._figures[step] = figures_of(step, self.pipeline)
        for figure in filter(None, map(self._figures.get(step, {}).get, ids)):
            values = {
                "label": ("Figure", self._next("figure")),
                "caption": figure.title,
                "height": height,
            }
            self.blocks.append(Block("figure", values, (figure, self.display)))

    def close(self, *steps: StepKey) -> None:
        """Ends a section with the engineer's notes on these steps, and their cautions."""
        self._closed.update(steps)
        for step in steps:
            lines = self.pipeline.settings.about.notes.get(step, "").splitlines()
            pieces = (piece for line in lines for piece in textwrap.wrap(line, _LONGEST_TEXT))
            for number, piece in enumerate(pieces):
                self.add("note", text=piece, is_first=not number)
        aside = {each.likeness for each in self.asides()}
        self.cautions(
            [each for each in self.gathered.cautions if each.step in steps and each.likeness not in aside]
        )

    def close_the_rest(self) -> None:
        """So that nothing is lost of a step that has no section in this report."""
        self.close(*(step for step in STEP_TITLES if step not in self._closed))

    def asides(self) -> Cautions:
        """The notes on methods that are there only for comparison."""
        others = of_unadopted_methods(self.pipeline.levels) if self.has("levels") else set()
        likenesses = {each.likeness for each in others}
        return tuple(
            each
            for each in self.gathered.cautions
            if each.severity == "note" and (each.likeness in likenesses or each.step == "long_record")
        )

    def cautions(self, cautions: Iterable[Caution]) -> None:
        if rows := self.caution_rows(worst_first(cautions)):
            self.add("cautions", caption="Cautions" if len(rows) > 1 else "Caution", rows=rows)

    def caution_rows(self, cautions: Sequence[Caution]) -> list[tuple[str, str, str]]:
        """The severity, the finding with any advice that holds away from the program, and any reason."""
        rows: list[tuple[str, str, str]] = []
        for each in cautions:
            is_advised = each.is_open and each.remedy and each.remedy.is_advice
            severity = "accepted" if each.accepted_because else each.severity
            if each.code == "step-failed" and self._is_of_a_comparison(each):
                severity = "note"
            rows.append(
                (severity, self.worded(each.text if is_advised else each.finding), each.accepted_because)
            )
        return rows

    def _is_of_a_comparison(self, caution: Caution) -> bool:
        """Whether it is of the long record's analyses, in a study whose design rests on none of them."""
        if caution.step != "long_record" or not self.has("levels"):
            return False
        method = self.pipeline.levels.adopted_method()
        return not (method and is_direct(method))

    def _next(self, what: str) -> str:
        self._counts[what] += 1
        return f"{self._appendix}{self._counts[what]}"
