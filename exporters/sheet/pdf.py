"""A page as a PDF at its true size, with searchable text and the record as an attached file."""

import hashlib
import io
import math
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, BinaryIO

from exporters.base import record_text
from exporters.base.label import Label
from exporters.base.page import (
    CAP_HEIGHT,
    FONT,
    NARROWING,
    Arc,
    Line,
    Page,
    Text,
    in_font,
    printable,
    strokes,
)

_POINTS_PER_MM = 72 / 25.4
_LARGEST_PAGE = 14400
"""That Acrobat shows, in the page's units: 5.08 m in points."""
_ATTACHMENT = "threadgen.json"
_RECORD = re.compile(rb"/ThreadgenRecord true\b[^>]*>>\s*stream\r?\n([^\r\n]*)\r?\n")


def dumps(page: Page, label: Label) -> bytes:
    from reportlab.pdfgen.canvas import Canvas

    written = label.written
    date = written.strftime("D:%Y%m%d%H%M%SZ")
    file = io.BytesIO()
    points = math.ceil(max(page.width, page.height) * _POINTS_PER_MM / _LARGEST_PAGE)  # in a unit of the page
    scale = _POINTS_PER_MM / points
    size = (page.width * scale, page.height * scale)
    canvas = Canvas(file, size, invariant=True, pageCompression=1, pdfVersion=(1, 6) if points > 1 else None)
    # reportlab seeds the file's ID from the environment's date, which need not be the label's.
    seed = f"a reportlab document{written.timestamp():.0f}".encode()
    canvas._doc.signature = hashlib.md5(seed, usedforsecurity=False)  # type: ignore[attr-defined]
    canvas.setTitle(printable(label.name))
    canvas.setSubject(printable(label.summary))
    canvas.setAuthor("")
    canvas.setCreator("threadgen")
    canvas.setDateFormatter(lambda *_: date)
    canvas.setViewerPreference("PrintScaling", "None")
    _attach(canvas, record_text.encode(label.record))

    canvas.scale(scale, scale)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    layer = None
    for stroke in strokes(page.marks):
        if isinstance(stroke, Text):
            _write(canvas, stroke)
            continue
        if stroke.layer is not layer:
            layer = stroke.layer
            canvas.setLineWidth(layer.width)
            canvas.setDash(list(layer.dashes))
        _draw(canvas, stroke)
    if points > 1:
        _end_in_units_of(canvas, points)
    canvas.save()
    return file.getvalue()


def _end_in_units_of(canvas: Any, points: int) -> None:
    """Ends the page and gives it a UserUnit, which reportlab writes only if it is listed among the keys."""
    canvas.showPage()
    page = canvas._doc.Pages.pages[0]
    page.__NoDefault__ = [*page.__NoDefault__, "UserUnit"]
    page.UserUnit = points


def _draw(canvas: Any, stroke: Line | Arc) -> None:
    path = canvas.beginPath()
    filled = isinstance(stroke, Line) and stroke.filled
    if isinstance(stroke, Arc):
        low, high = (stroke.centre + sign * stroke.radius * (1 + 1j) for sign in (-1, 1))
        path.arc(low.real, low.imag, high.real, high.imag, *map(math.degrees, (stroke.start, stroke.sweep)))
    else:
        for index, point in enumerate(stroke.points):
            (path.lineTo if index else path.moveTo)(point.real, point.imag)
    canvas.drawPath(path, stroke=not filled, fill=filled)


def _write(canvas: Any, text: Text) -> None:
    font = FONT if in_font(text.text) else _wider_font()
    size = text.height / CAP_HEIGHT
    stretch = min(NARROWING, text.width / (canvas.stringWidth(text.text, font, size) or 1))
    cos = math.cos(text.angle)
    sin = math.sin(text.angle)
    line = canvas.beginText()
    line.setFont(font, size)
    line.setTextTransform(stretch * cos, stretch * sin, -sin, cos, text.start.real, text.start.imag)
    line.textOut(text.text)
    canvas.drawText(line)


@cache
def _wider_font() -> str:
    """DejaVu Sans, for Greek, Cyrillic and the rest of Latin. matplotlib ships it, and need not be loaded."""
    from reportlab.pdfbase.pdfmetrics import registerFont
    from reportlab.pdfbase.ttfonts import TTFont

    spec = find_spec("matplotlib")
    assert spec and spec.origin
    registerFont(TTFont("DejaVuSans", str(Path(spec.origin).parent / "mpl-data/fonts/ttf/DejaVuSans.ttf")))
    return "DejaVuSans"


def _attach(canvas: Any, record: str) -> None:
    """Uncompressed, so that reading it needs no PDF parser."""
    from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream, PDFString

    head = PDFDictionary({"Type": PDFName("EmbeddedFile"), "ThreadgenRecord": "true"})
    stream = canvas._doc.Reference(PDFStream(head, record + "\n", filters=[]))
    name = PDFString(_ATTACHMENT)
    file = PDFDictionary({"Type": PDFName("Filespec"), "F": name, "EF": PDFDictionary({"F": stream})})
    files = PDFDictionary({"Names": PDFArray([name, canvas._doc.Reference(file)])})
    canvas.setCatalogEntry("Names", PDFDictionary({"EmbeddedFiles": files}))


def read_record(file: BinaryIO) -> Any:
    text = record_text.tail(file)
    if not text.rstrip().endswith(b"%%EOF"):
        raise record_text.damaged()
    if not (match := _RECORD.search(text)):
        raise record_text.foreign()
    return record_text.decode(match[1])
