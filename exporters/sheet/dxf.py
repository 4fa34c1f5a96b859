"""A page as DXF entities in model space, in the forms that LibreCAD and FreeCAD also read."""

import cmath
import math
import re

from exporters.base.label import Label
from exporters.base.page import Arc, Dimension, Layer, Line, Page, Stroke, Text, moved, text_width
from exporters.sheet import dxf_document
from exporters.sheet.dxf_document import DIMENSION_STYLE, MODEL_SPACE, TEXT_STYLE, Document, Tag, point

# LibreCAD's letters are wider than Arial's.
_NARROWING = 0.75
_LINEAR = 0
_ANGULAR = 2
_OWN_BLOCK = 32
_TEXT_PLACED = 128
_MIDDLE_CENTRE = 5
_DIMLFAC = 144
# Programs disagree on how to escape %%, \P and \U+, but none reads a code across two entities.
_CODES = re.compile(r"(?<=%)(?=[%<])|(?<=\\)|(?=\\)")


read_record = dxf_document.read_record


def dumps(page: Page, label: Label) -> bytes:
    document = Document(label, -complex(page.origin), complex(page.width, page.height) - page.origin)
    for each in page.marks:
        mark = moved(each, -page.origin) if page.origin else each
        if isinstance(mark, Dimension):
            _dimension(document, mark)
        else:
            _add(document, MODEL_SPACE, mark)
    return document.dumps()


def _add(document: Document, owner: str, stroke: Stroke) -> None:
    if isinstance(stroke, Line):
        entities = [_line(stroke)]
    elif isinstance(stroke, Text):
        entities = _text(stroke)
    else:
        entities = [_arc(stroke)]
    for kind, tags in entities:
        document.add(owner, kind, stroke.layer.name, tags)


def _line(line: Line) -> tuple[str, list[Tag]]:
    points = line.points
    if line.filled:  # its corners zigzag, and a triangle repeats the last
        corners = *point(10, points[0]), *point(11, points[1]), *point(12, points[-1]), *point(13, points[2])
        return "SOLID", [(100, "AcDbTrace"), *corners]
    if len(points) == 2:
        return "LINE", [(100, "AcDbLine"), *point(10, points[0]), *point(11, points[1])]
    vertices = [point(10, each)[:2] for each in points]
    if closed := vertices[0] == vertices[-1]:
        vertices.pop()
    tags = (tag for vertex in vertices for tag in vertex)
    return "LWPOLYLINE", [(100, "AcDbPolyline"), (90, len(vertices)), (70, int(closed)), *tags]


def _arc(arc: Arc) -> tuple[str, list[Tag]]:
    circle: list[Tag] = [(100, "AcDbCircle"), *point(10, arc.centre), (40, float(arc.radius))]
    if arc.sweep >= math.tau:
        return "CIRCLE", circle
    start, end = (math.degrees(angle) % 360 for angle in (arc.start, arc.start + arc.sweep))
    return "ARC", [*circle, (100, "AcDbArc"), (50, start), (51, end)]


def _text(text: Text) -> list[tuple[str, list[Tag]]]:
    pieces = [piece for piece in _CODES.split(text.text) if piece]
    start = text.start
    entities = []
    for piece in pieces:
        tags: list[Tag] = [(100, "AcDbText"), *point(10, start), (40, float(text.height))]
        tags.append((1, _one_line(piece.replace("^", "^ "))))
        if text.angle:
            tags.append((50, math.degrees(text.angle)))
        tags += [(7, TEXT_STYLE), (41, _NARROWING)]
        if text.align and len(pieces) == 1:
            tags += [(72, round(2 * text.align)), *point(11, text.at)]
        entities.append(("TEXT", [*tags, (100, "AcDbText")]))
        start += cmath.rect(text_width(piece, text.height), text.angle)
    return entities


def _one_line(text: str) -> str:
    """A line break would start another tag."""
    return text.replace("\n", "").replace("\r", "")


def _dimension(document: Document, dimension: Dimension) -> None:
    """Our own drawing of it is its block. Its text is in full, since readers lose overrides."""
    block, name = document.new_block()
    text = dimension.text
    for stroke in (*dimension.strokes, text):
        _add(document, block, stroke)
    first, second = dimension.ends
    middle = text.start + complex(text.width, text.height) / 2 * cmath.rect(1, text.angle)
    flags = _OWN_BLOCK | _TEXT_PLACED
    own: list[Tag]
    if dimension.vertex is None:
        along = cmath.rect(1, dimension.direction)
        foot = dimension.through + along * ((second - dimension.through) / along).real
        if text.width > (span := abs(((second - first) / along).real)):
            # LibreCAD draws the dimension anew, and moves text that is too long for it on by this much.
            middle -= along * ((text.width + span) / 2 + 1)
            flags = _OWN_BLOCK
        flags |= _LINEAR
        own = [(100, "AcDbAlignedDimension"), *point(13, first), *point(14, second)]
        own += [(50, math.degrees(dimension.direction)), (100, "AcDbRotatedDimension")]
    else:
        foot = second
        flags |= _ANGULAR
        own = [(100, "AcDb2LineAngularDimension"), *point(13, dimension.vertex), *point(14, first)]
        own += [*point(15, dimension.vertex), *point(16, dimension.through)]
    tags: list[Tag] = [(100, "AcDbDimension"), (280, 0), (2, name), (3, DIMENSION_STYLE)]
    tags += [*point(10, foot), *point(11, middle), (70, flags), (71, _MIDDLE_CENTRE)]
    tags += [(1, _one_line(text.text)), *own]
    if dimension.factor != 1:
        tags += [(1001, "ACAD"), (1000, "DSTYLE"), (1002, "{")]
        tags += [(1070, _DIMLFAC), (1040, float(dimension.factor)), (1002, "}")]
    document.add(MODEL_SPACE, "DIMENSION", Layer.DIMENSIONS.name, tags)
