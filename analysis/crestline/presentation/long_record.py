"""The Long record step: the analysis on show and, for the report, the one that is adopted."""

from contextlib import suppress
from dataclasses import replace

from crestline.caution import distinct
from crestline.cautions.every_level import on_every_level
from crestline.cautions.extremes import of_analysis_on_show
from crestline.errors import AnalysisError
from crestline.pipeline.long_record import LongRecordStep
from crestline.presentation import long_classical, long_mendez, long_sobey, long_transfer
from crestline.presentation.tables import Findings
from crestline.text import sentences

ADOPTED_ID, ADOPTED_TITLE = "{}-going-forward", "{}, as adopted"


def findings(step: LongRecordStep) -> Findings:
    step.check_length()
    found = on_show(step)
    tables, own = list(found.tables), {table.id: table for table in found.tables}
    if adopted := showing_adopted(step):
        tables += (
            replace(each, id=ADOPTED_ID.format(each.id), title=ADOPTED_TITLE.format(each.title))
            for each in on_show(adopted).tables
            if each != own.get(each.id)
        )
    own_cautions, remark = found.cautions, found.remark
    if not step.shows_the_adopted():
        # Its warnings become notes, which fold away; so the first is kept in sight beside the figures.
        doubts = [each.finding for each in found.cautions if each.is_open]
        remark = sentences("For comparison only: the design does not rest on this.", remark, *doubts[:1])
        own_cautions = tuple(each.as_aside() for each in found.cautions)
    cautions = distinct((*on_every_level(step.levels), *own_cautions))
    return replace(found, tables=tuple(tables), remark=remark, cautions=cautions)


def on_show(step: LongRecordStep) -> Findings:
    match step.settings.long_analysis:
        case "sobey":
            found = long_sobey.findings(step.extremes)
        case "mendez":
            found = long_mendez.findings(step.extremes)
        case "transfer":
            found = long_transfer.findings(step)
        case _:
            found = long_classical.findings(step.extremes)
    return replace(found, cautions=of_analysis_on_show(step))


def showing_adopted(step: LongRecordStep) -> LongRecordStep | None:
    """None too where the adopted fit fails, since that is no fault of the analysis on show."""
    with suppress(AnalysisError):
        if adopted := step.showing_adopted():
            on_show(adopted)
            return adopted
    return None
