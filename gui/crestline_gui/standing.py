"""How a step stands, for the rail: a state, and a word or two."""

from collections.abc import Sequence

from crestline.caution import Caution
from crestline.errors import CrestlineError, MissingInput, Unanswered
from crestline.pipeline import sections
from crestline.pipeline.design import DesignStep
from crestline.pipeline.long_record import LongRecordStep
from crestline.settings import Settings
from crestline.units import counted
from crestline_gui.figures import View
from crestline_gui.rail import State
from crestline_gui.report.content import Summary

_OPTIONAL = ("long_record", "waves", "joint", "overtopping")
_FAILS = "The wall fails"
_OF_RECORDS = ("records", "screening", "tide", "residuals", "tail")


def standing(
    step: str, outcome: View[object] | Summary | CrestlineError, settings: Settings
) -> tuple[State, str]:
    if isinstance(outcome, Summary):
        return _of_report(outcome)
    if isinstance(outcome, View):
        return _of_view(outcome)
    if isinstance(outcome, Unanswered) or step == "report":
        return "input", "Needs input"
    if not isinstance(outcome, MissingInput):
        return "stopped", "Cannot run"
    if step in _OF_RECORDS and settings.levels.level_table:
        return "optional", "Not needed"
    return ("optional", "Optional") if step in _OPTIONAL else ("input", "Needs input")


def _of_view(view: View[object]) -> tuple[State, str]:
    state, status = _of_cautions(view.findings.cautions)
    if state == "done" and isinstance(view.step, LongRecordStep) and not view.step.shows_the_adopted():
        return state, "For comparison"
    if state != "critical" and isinstance(view.step, DesignStep) and sections.passes(view.step) is False:
        return "cautioned", _FAILS if view.step.verdict().passes is False else "A section fails"
    return state, status


def _of_cautions(cautions: Sequence[Caution]) -> tuple[State, str]:
    severities = [each.severity for each in cautions if each.is_open]
    if "critical" in severities:
        return "critical", counted(severities.count("critical"), "critical caution")
    if "warning" in severities:
        return "cautioned", counted(len(severities), "warning")
    return "done", "Done"


def _of_report(summary: Summary) -> tuple[State, str]:
    if summary.stopped:
        return "stopped", f"{counted(len(summary.stopped), 'step')} failed"
    state, status = _of_cautions(summary.cautions)
    if state == "critical":
        return state, status
    if summary.is_crest_withheld:
        return "cautioned", "No crest yet"
    return ("cautioned", _FAILS) if summary.passes is False else ("done", "Ready")
