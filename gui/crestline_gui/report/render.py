"""Turning the report's blocks into one file, a figure or a page at a time."""

from base64 import b64encode
from collections.abc import Iterator

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage

from crestline_gui.plots import export
from crestline_gui.report.blocks import Block, templates
from crestline_gui.report.paper import as_pdf, style_sheet

_FIGURE_SIZE = QSize(760, 310)


def render(blocks: list[Block], kind: str) -> bytes:
    return next(each for each in rendering(blocks, kind) if isinstance(each, bytes))


def rendering(blocks: list[Block], kind: str) -> Iterator[float | bytes]:
    """The share done, at each place where a window can attend to its events; and last of all, the file."""
    figures = {number: block.figure for number, block in enumerate(blocks) if block.figure}
    pictures: dict[int, QImage] = {}
    sources: dict[int, str] = {}
    for number, figure in figures.items():
        share = len(pictures) / len(figures) / (2 if kind == "pdf" else 1)
        with export.on_paper(*figure, _FIGURE_SIZE) as canvas:
            yield share
            pictures[number] = export.image(canvas)
        yield share
        if kind != "pdf":
            sources[number] = f"data:image/png;base64,{b64encode(export.png(pictures[number])).decode()}"
            yield share
    if kind == "pdf":
        yield from as_pdf(blocks, pictures)
        return
    body = [block.html(source=sources[n]) if n in sources else block.html() for n, block in enumerate(blocks)]
    page = templates().get_template("page.html").render(**blocks[0].values, body=body, style=style_sheet())
    yield page.encode(errors="replace")
