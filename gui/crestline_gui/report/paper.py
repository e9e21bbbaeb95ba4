"""Laying the blocks on A4 pages. Qt's own page breaks would cut through rows and strand headings."""

from bisect import bisect_right
from collections import deque
from collections.abc import Iterator

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, QRectF, Qt, QUrl
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QImage,
    QPageSize,
    QPainter,
    QPalette,
    QPdfWriter,
    QTextDocument,
)

from crestline_gui.report.blocks import Block
from crestline_gui.theme import LIGHT
from crestline_resources import resource

_DOTS_PER_INCH = 96
_TEXT = QRectF(68, 60, 658, 985)  # within an A4 sheet of 794 by 1123
_GAP = 8
_LEAST_ROWS = 3
_UNBROKEN_ROWS = 14

Sheet = list[tuple[float, QTextDocument]]


def style_sheet() -> str:
    return resource("report/report.css").read_text("utf-8")


def as_pdf(blocks: list[Block], pictures: dict[int, QImage]) -> Iterator[float | bytes]:
    """The second half of `rendering`."""
    title = blocks[0].values
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF())
    writer.setResolution(_DOTS_PER_INCH)
    writer.setTitle(" – ".join(part for part in (title["subject"], title["site"]) if part))
    writer.setCreator(f"Crestline {title['version']}")
    sheets: list[Sheet] = []
    for sheet in _paginate(deque((block, pictures.get(number)) for number, block in enumerate(blocks))):
        sheets += [sheet] if sheet else []
        yield 0.5
    with QPainter(writer) as painter:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for number, sheet in enumerate(sheets, 1):
            if number > 1:
                writer.newPage()
            for top, document in sheet:
                _draw(painter, document, top)
                yield 0.5 + 0.5 * number / len(sheets)
            _footer(painter, writer.title(), f"{writer.creator()}   ·   Page {number} of {len(sheets)}")
    yield bytes(buffer.data().data())


def _paginate(waiting: deque[tuple[Block, QImage | None]]) -> Iterator[Sheet]:
    sheet: Sheet = []
    headings: list[Block] = []  # those at the foot of the sheet, with nothing under them yet
    used = 0.0
    while waiting:
        block, picture = waiting.popleft()
        document, room = _document(block, picture), _TEXT.height() - used
        at_top = len(sheet) == len(headings)
        if block.kind != "page_break" and (
            document.size().height() <= room or (at_top and len(block.rows) <= 1)
        ):
            sheet.append((used, document))
            used += document.size().height() + _GAP
            headings = [*headings, block] if block.kind.endswith("heading") else []
            continue
        if block.is_optional:
            continue
        if count := _rows_that_fit(block, room, at_top):
            first, block = block.split(count)
            sheet.append((used, _document(first, None)))
            headings = []
        if block.kind != "page_break":
            waiting.appendleft((block, picture))
        waiting.extendleft((each, None) for each in reversed(headings))
        yield sheet[: len(sheet) - len(headings)]
        sheet, headings, used = [], [], 0.0
    yield sheet


def _rows_that_fit(block: Block, room: float, at_top: bool) -> int:
    """0 where the block is better moved whole to the next page."""
    if not block.rows or (block.kind == "table" and len(block.rows) <= _UNBROKEN_ROWS and not at_top):
        return 0
    spare = _LEAST_ROWS if block.kind == "table" and not at_top else 1
    counts = range(1, len(block.rows) - spare + 1)
    count = bisect_right(counts, room, key=lambda each: _document(block.split(each)[0], None).size().height())
    return max(count, 1) if at_top else count * (count >= spare)


def _document(block: Block, picture: QImage | None) -> QTextDocument:
    document = QTextDocument()
    document.setDocumentMargin(0)
    document.setUseDesignMetrics(True)
    document.setDefaultFont(_font(11))
    document.setDefaultStyleSheet(style_sheet())
    document.setTextWidth(_TEXT.width())
    if picture:
        document.addResource(QTextDocument.ResourceType.ImageResource, QUrl("figure"), picture)
    document.setHtml(block.html(source="figure", width=int(_TEXT.width())) if picture else block.html())
    return document


def _font(pixels: int) -> QFont:
    font = QFont()
    font.setPixelSize(pixels)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def _draw(painter: QPainter, document: QTextDocument, top: float) -> None:
    context = QAbstractTextDocumentLayout.PaintContext()
    context.palette.setColor(QPalette.ColorRole.Text, QColor(LIGHT.text))  # even when the window is dark
    painter.save()
    painter.translate(_TEXT.left(), _TEXT.top() + top)
    document.documentLayout().draw(painter, context)
    painter.restore()


def _footer(painter: QPainter, left: str, right: str) -> None:
    line = QRectF(_TEXT.left(), _TEXT.bottom() + 22, _TEXT.width(), 20)
    painter.setPen(QColor(LIGHT.border))
    painter.drawLine(line.topLeft() - QPointF(0, 5), line.topRight() - QPointF(0, 5))
    painter.setFont(_font(9))
    painter.setPen(QColor(LIGHT.muted))
    painter.drawText(line, painter.fontMetrics().elidedText(left, Qt.TextElideMode.ElideRight, 420))
    painter.drawText(line, Qt.AlignmentFlag.AlignRight, right)
