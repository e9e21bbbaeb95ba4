"""What the report says, in order. Nothing here touches Qt, so a worker can compose it."""

from dataclasses import dataclass

from crestline.caution import Cautions
from crestline.steps import StepKey
from crestline.study import Study, pipeline_of
from crestline.units import DisplayUnit
from crestline_gui.report.blocks import Block
from crestline_gui.report.sections import appendices, conclusions, data, front, levels, wall, waves, working
from crestline_gui.report.writer import Writer


@dataclass(frozen=True)
class Summary:
    """Page one, and what stands between it and a signature."""

    blocks: list[Block]
    stopped: tuple[StepKey, ...]
    is_crest_withheld: bool
    cautions: Cautions
    passes: bool | None


def summary(study: Study, display: DisplayUnit) -> Summary:
    front.write(writer := Writer(pipeline_of(study), display))
    gathered, cautions = writer.gathered, writer.decisive
    stopped = tuple(step for step, caution in gathered.stopped.items() if caution in cautions)
    return Summary(writer.blocks, stopped, bool(gathered.unanswered), cautions, front.passes(writer))


def compose(study: Study, display: DisplayUnit) -> list[Block]:
    front.write(writer := Writer(pipeline_of(study), display))
    writer.add("page_break")
    start = len(writer.blocks)
    for section in (data, levels, waves, wall, working, conclusions, appendices):
        section.write(writer)
    headings = [
        (each.values["number"], each.values["text"]) for each in writer.blocks if each.kind == "heading"
    ]
    writer.blocks.insert(start, Block("contents", {"entries": headings}))
    return writer.blocks
