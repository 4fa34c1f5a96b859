"""A page as DXF entities in model space, in the forms that LibreCAD and FreeCAD also read."""

import cmath
import math
import re
from itertools import pairwise

from exporters.base.label import Label
from exporters.base.page import Arc, Dimension, Hatch, Layer, Line, Page, Stroke, Text, moved, text_width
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
_EXTERNAL = 1
_POLYLINE = 2
_ODD_PARITY = 0
_PREDEFINED = 1
_ANSI31_SPACING = math.sqrt(2)  # of LibreCAD's pattern, in mm
_SAME = 1e-7
# Programs disagree on how to escape %%, \P and \U+, but none reads a code across two entities.
_CODES = re.compile(r"(?<=%)(?=[%<])|(?<=\\)|(?=\\)")


read_record = dxf_document.read_record


def dumps(page: Page, label: Label) -> bytes:
    document = Document(label, -complex(page.origin), complex(page.width, page.height) - page.origin)
    for each in sorted(page.marks, key=lambda mark: isinstance(mark, Hatch)):
        mark = moved(each, -page.origin) if page.origin else each
        if isinstance(mark, Dimension):
            _dimension(document, mark)
        elif isinstance(mark, Hatch):
            document.add(MODEL_SPACE, "HATCH", mark.layer.name, _hatch(mark))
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


def _hatch(hatch: Hatch) -> list[Tag]:
    """Most readers take its lines from the file. LibreCAD takes its own ANSI31, turned and scaled."""
    tags: list[Tag] = [(100, "AcDbHatch"), *point(10, 0j), (210, 0.0), (220, 0.0), (230, 1.0)]
    tags += [(2, "ANSI31"), (70, 0), (71, 0), (91, len(hatch.loops))]
    for index, loop in enumerate(hatch.loops):
        corners = [a for a, b in pairwise([*loop, loop[0]]) if abs(b - a) > _SAME]
        tags += [(92, _POLYLINE if index else _POLYLINE | _EXTERNAL), (72, 0), (73, 1), (93, len(corners))]
        tags += [*(tag for corner in corners for tag in point(10, corner)[:2]), (97, 0)]
    degrees = math.degrees(hatch.angle)
    step = 1j * cmath.rect(hatch.spacing, hatch.angle)
    tags += [(75, _ODD_PARITY), (76, _PREDEFINED), (52, (degrees - 45) % 360)]
    tags += [(41, round(hatch.spacing / _ANSI31_SPACING, 9)), (77, 0), (78, 1), (53, degrees % 360)]
    figures = hatch.through.real, hatch.through.imag, step.real, step.imag
    return [*tags, *((code, round(each, 9)) for code, each in enumerate(figures, 43)), (79, 0), (98, 0)]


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
