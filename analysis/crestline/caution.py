"""What a reader must mind about a result, as data that is worded only when it is shown."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import wraps
from typing import Any, Literal, ParamSpec, get_args

from crestline.remedies import REMEDIES, Remedy
from crestline.steps import STEP_TITLES, StepKey
from crestline.text import METRES, Text, Words
from crestline.units import DisplayUnit

Severity = Literal["critical", "warning", "note"]
_Given = ParamSpec("_Given")
_IDENTIFYING = ("limit", "method", "name", "section", "files", "target", "column", "what", "cause")


@dataclass(frozen=True)
class Caution:
    """`code` names the finding for programs and tests. A calculation does not know its step: `raised_by` adds it."""

    code: str
    severity: Severity
    finding: Text
    step: StepKey | None = field(default=None, compare=False)
    subject: str = ""  # what it was prefixed with, such as a file's name
    accepted_because: str = field(default="", compare=False)

    @property
    def values(self) -> dict[str, Any]:
        return self.finding.values

    @property
    def remedy(self) -> Remedy | None:
        return REMEDIES.get(self.code)

    @property
    def remedy_text(self) -> Words:
        return Text(self.remedy.template, **self.values) if self.remedy else ""

    @property
    def text(self) -> Text:
        """The finding and its remedy."""
        return Text("{} {}", self.finding, self.remedy_text, **self.values) if self.remedy else self.finding

    @property
    def key(self) -> str:
        """Under which a warning is accepted. It outlives a change in the figures, but not one in what they are of."""
        parts = (self.subject, *(self.values.get(name) for name in _IDENTIFYING))
        return "/".join([self.code, *(each for each in parts if isinstance(each, str) and each)])

    @property
    def is_open(self) -> bool:
        """Whether it still asks something of the engineer."""
        return self.severity != "note" and not self.accepted_because

    @property
    def step_title(self) -> str:
        return STEP_TITLES[self.step] if self.step else ""

    @property
    def likeness(self) -> tuple[str, str]:
        """Values that differ only in digits that are not shown make no second caution."""
        return self.code, self.shown()

    def prefixed(self, prefix: str) -> "Caution":
        finding = Text("{}{}", prefix, self.finding, **self.values)
        return replace(self, finding=finding, subject=prefix.rstrip(": "))

    def as_aside(self) -> "Caution":
        """A warning about a result that the design does not rest on cannot change the design."""
        return replace(self, severity="note") if self.severity == "warning" else self

    def shown(self, display: DisplayUnit = METRES) -> str:
        return self.text.shown(display)


Cautions = tuple[Caution, ...]


def critical(code: str, template: str, /, **values: object) -> Caution:
    """The number must not be used until this is dealt with."""
    return Caution(code, "critical", Text(template, **values))


def warning(code: str, template: str, /, **values: object) -> Caution:
    """It could change the design."""
    return Caution(code, "warning", Text(template, **values))


def note(code: str, template: str, /, **values: object) -> Caution:
    """It is true of every such study, or says only what was done."""
    return Caution(code, "note", Text(template, **values))


def distinct(cautions: Iterable[Caution]) -> Cautions:
    firsts: dict[tuple[str, str], Caution] = {}
    for caution in cautions:
        firsts.setdefault(caution.likeness, caution)
    return tuple(firsts.values())


def worst_first(cautions: Iterable[Caution]) -> Cautions:
    return tuple(
        sorted(cautions, key=lambda each: (get_args(Severity).index(each.severity), not each.is_open))
    )


def with_reasons(cautions: Iterable[Caution], reasons: Mapping[str, str]) -> Cautions:
    """Only a warning can be accepted."""
    return tuple(
        replace(each, accepted_because=reasons.get(each.key, "")) if each.severity == "warning" else each
        for each in cautions
    )


def raised_by(step: StepKey) -> Callable[[Callable[_Given, Iterable[Caution]]], Callable[_Given, Cautions]]:
    """For a rule that yields cautions: each is kept once, and takes this step unless it has one."""

    def decorate(rule: Callable[_Given, Iterable[Caution]]) -> Callable[_Given, Cautions]:
        @wraps(rule)
        def applied(*arguments: _Given.args, **named: _Given.kwargs) -> Cautions:
            return distinct(replace(each, step=each.step or step) for each in rule(*arguments, **named))

        return applied

    return decorate
