"""Turning the report's blocks into one file."""

from base64 import b64encode

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from crestline_gui.plots import export
from crestline_gui.report.blocks import Block, templates
from crestline_gui.report.paper import as_pdf, style_sheet

_FIGURE_SIZE = QSize(760, 310)


def render(blocks: list[Block], kind: str) -> bytes:
    pictures = {number: _picture(block) for number, block in enumerate(blocks) if block.figure}
    if kind == "pdf":
        return as_pdf(blocks, pictures)
    sources = {
        n: f"data:image/png;base64,{b64encode(export.png(image)).decode()}" for n, image in pictures.items()
    }
    body = [block.html(source=sources[n]) if n in sources else block.html() for n, block in enumerate(blocks)]
    page = templates().get_template("page.html").render(**blocks[0].values, body=body, style=style_sheet())
    return page.encode(errors="replace")


def _picture(block: Block) -> QImage:
    assert block.figure
    with export.on_paper(*block.figure, _FIGURE_SIZE) as canvas:
        return export.image(canvas)
