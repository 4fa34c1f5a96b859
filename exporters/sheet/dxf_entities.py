"""Lines, arcs, texts and hatches as DXF entities."""

import cmath
import math
import re
from itertools import pairwise

from exporters.base.page import Arc, Hatch, Line, Loop, Stroke, Text, text_width
from exporters.sheet.dxf_document import TEXT_STYLE, Document, Tag, point

# LibreCAD's letters are wider than Arial's.
_NARROWING = 0.75
_EXTERNAL = 1
_POLYLINE = 2
_ODD_PARITY = 0
_PREDEFINED = 1
_ANSI31_SPACING = math.sqrt(2)  # of LibreCAD's pattern, in mm
# LibreCAD 2.2.0 takes a pattern's degrees for radians. This is 90° as degrees, and 91° as radians.
_QUARTER_TURN = -2430.0
_SAME = 1e-7
# Programs disagree on how to escape %%, \P and \U+, but none reads a code across two entities.
_CODES = re.compile(r"(?<=%)(?=[%<])|(?<=\\)|(?=\\)")


def add(document: Document, owner: str, mark: Stroke | Hatch | Loop, view: str) -> None:
    if isinstance(mark, Line):
        entities = [_line(mark)]
    elif isinstance(mark, Text):
        entities = _text(mark)
    elif isinstance(mark, Arc):
        entities = [_arc(mark)]
    elif isinstance(mark, Hatch):
        entities = [("HATCH", _hatch(mark))]
    else:
        entities = [("LWPOLYLINE", _loop(mark))]
    for kind, tags in entities:
        document.add(owner, kind, document.layer(mark.layer, view), tags)


def _loop(loop: Loop) -> list[Tag]:
    tags: list[Tag] = [(100, "AcDbPolyline"), (90, len(loop.corners)), (70, 1)]
    for corner, turn in zip(loop.corners, loop.turns, strict=True):
        tags += point(10, corner)[:2]
        if turn:
            tags.append((42, round(math.tan(turn / 4), 12)))
    return tags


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
    turn, degrees = (0.0, 45.0) if hatch.rising else (_QUARTER_TURN, 315.0)
    step = 1j * hatch.along * hatch.spacing
    tags += [(75, _ODD_PARITY), (76, _PREDEFINED), (52, turn)]
    tags += [(41, round(hatch.spacing / _ANSI31_SPACING, 9)), (77, 0), (78, 1), (53, degrees)]
    figures = hatch.through.real, hatch.through.imag, step.real, step.imag
    return [*tags, *((code, round(each, 9)) for code, each in enumerate(figures, 43)), (79, 0), (98, 0)]


def _text(text: Text) -> list[tuple[str, list[Tag]]]:
    pieces = [piece for piece in _CODES.split(text.text) if piece]
    start = text.start
    entities = []
    for piece in pieces:
        tags: list[Tag] = [(100, "AcDbText"), *point(10, start), (40, float(text.height))]
        tags.append((1, one_line(piece.replace("^", "^ "))))
        if text.angle:
            tags.append((50, math.degrees(text.angle)))
        tags += [(7, TEXT_STYLE), (41, _NARROWING)]
        if text.align and len(pieces) == 1:
            tags += [(72, round(2 * text.align)), *point(11, text.at)]
        entities.append(("TEXT", [*tags, (100, "AcDbText")]))
        start += cmath.rect(text_width(piece, text.height), text.angle)
    return entities


def one_line(text: str) -> str:
    """A line break would start another tag."""
    return text.replace("\n", "").replace("\r", "")
