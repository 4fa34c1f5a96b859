"""A page as DXF entities in model space, in the forms that LibreCAD and FreeCAD also read."""

import cmath
import math
import re
from typing import Any

from exporters.base.label import Label
from exporters.base.page import Dimension, Layer, Line, Page, Stroke, Text, moved, text_width
from exporters.sheet import dxf_document

_DIMENSION_STYLE = "THREADGEN"
# LibreCAD picks a font by the name of the text style, and dashes by the name of the line type.
_STYLE = "unicode"
_LINE_TYPES = {Layer.HIDDEN: "DASHEDTINY", Layer.CENTRE: "CENTERTINY"}
# Its letters are wider than Arial's, and it does not narrow those of a dimension.
_NARROWING = 0.75
_HEADER_TEXT_HEIGHT = 3.0
_DIMENSION_VARIABLES = {
    "dimtxsty": _STYLE,
    "dimtxt": 3.5,
    "dimasz": 3.0,
    "dimexo": 0.0,
    "dimexe": 2.0,
    "dimgap": 1.0,
    "dimtad": 1,
    "dimtih": 0,
    "dimtoh": 0,
    "dimtofl": 1,
    "dimlfac": 1.0,
    "dimscale": 1.0,
    "dimdec": 3,
    "dimzin": 8,
    "dimdsep": ord("."),
}
_LINEAR = 0
_ANGULAR = 2
_OWN_BLOCK = 32
_TEXT_PLACED = 128
# Programs disagree on how to escape %%, \P and \U+, but none reads a code across two entities.
_CODES = re.compile(r"(?<=%)(?=[%<])|(?<=\\)|(?=\\)")


read_record = dxf_document.read_record


def dumps(page: Page, label: Label) -> bytes:
    document = dxf_document.new_document(label)
    for layer in Layer:
        kind = "Continuous"
        if layer.dashes:
            kind = _LINE_TYPES[layer]
            pattern = [length * (-1) ** index for index, length in enumerate(layer.dashes)]
            document.linetypes.add(kind, [sum(layer.dashes), *pattern], description=f"ISO 128 {layer.name}")
        document.layers.add(
            layer.name, color=layer.colour, linetype=kind, lineweight=round(100 * layer.width)
        )
    document.styles.add(_STYLE, font="arial.ttf").dxf.width = _NARROWING
    # LibreCAD reads the header's copy only.
    document.dimstyles.new(_DIMENSION_STYLE, _DIMENSION_VARIABLES).copy_to_header(document)
    document.header["$DIMTXT"] = _HEADER_TEXT_HEIGHT
    document.header["$LWDISPLAY"] = 1

    space = document.modelspace()
    size = complex(page.width, page.height)
    low, high = _xy(-page.origin), _xy(size - page.origin)
    space.reset_limits(low, high)
    space.reset_extents((*low, 0), (*high, 0))
    document.set_modelspace_vport(1.05 * page.height, _xy(size / 2 - page.origin))
    for mark in (moved(each, -page.origin) for each in page.marks):
        if isinstance(mark, Dimension):
            _dimension(document, mark)
        else:
            _add(space, mark)
    return dxf_document.dumps(document, label.written)


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, 9), round(point.imag, 9)


def _add(space: Any, stroke: Stroke) -> None:
    layer = {"layer": stroke.layer.name}
    if isinstance(stroke, Line):
        points = [_xy(point) for point in stroke.points]
        if stroke.filled:
            space.add_solid([*points[:2], *points[:1:-1]], layer)
        elif len(points) == 2:
            space.add_line(*points, layer)
        else:
            closed = points[0] == points[-1]
            space.add_lwpolyline(points[:-1] if closed else points, "xy", close=closed, dxfattribs=layer)
    elif isinstance(stroke, Text):
        _text(space, stroke)
    elif stroke.sweep >= math.tau:
        space.add_circle(_xy(stroke.centre), stroke.radius, layer)
    else:
        start, end = (math.degrees(angle) % 360 for angle in (stroke.start, stroke.start + stroke.sweep))
        space.add_arc(_xy(stroke.centre), stroke.radius, start, end, dxfattribs=layer)


def _text(space: Any, text: Text) -> None:
    pieces = [piece for piece in _CODES.split(text.text) if piece]
    start = text.start
    for piece in pieces:
        attributes = {"layer": text.layer.name, "style": _STYLE, "width": _NARROWING, "insert": _xy(start)}
        if text.align and len(pieces) == 1:
            attributes |= {"halign": round(2 * text.align), "align_point": _xy(text.at)}
        literal = piece.replace("^", "^ ")
        space.add_text(literal, height=text.height, rotation=math.degrees(text.angle), dxfattribs=attributes)
        start += cmath.rect(text_width(piece, text.height), text.angle)


def _dimension(document: Any, dimension: Dimension) -> None:
    """Our own drawing of it is its block. Its text is in full, since readers lose overrides."""
    block = document.blocks.new_anonymous_block("D")
    text = dimension.text
    for stroke in (*dimension.strokes, text):
        _add(block, stroke)
    first, second = dimension.ends
    flags = _OWN_BLOCK | _TEXT_PLACED
    if dimension.vertex is None:
        along = cmath.rect(1, dimension.direction)
        foot = dimension.through + along * ((second - dimension.through) / along).real
        kind = _LINEAR
        points = {"defpoint": foot, "defpoint2": first, "defpoint3": second}
    else:
        kind = _ANGULAR
        points = {"defpoint2": dimension.vertex, "defpoint3": first}
        points |= {"defpoint4": dimension.vertex, "defpoint": second, "defpoint5": dimension.through}
    points["text_midpoint"] = text.start + complex(text.width, text.height) / 2 * cmath.rect(1, text.angle)
    if kind == _LINEAR and text.width > (span := abs(((second - first) / along).real)):
        # LibreCAD draws the dimension anew, and moves text that is too long for it on by this much.
        points["text_midpoint"] -= along * ((text.width + span) / 2 + 1)
        flags = _OWN_BLOCK
    attributes = {
        "layer": Layer.DIMENSIONS.name,
        "dimstyle": _DIMENSION_STYLE,
        "dimtype": kind | flags,
        "geometry": block.name,
        "text": text.text,
        **({"angle": math.degrees(dimension.direction)} if kind == _LINEAR else {}),
        **{name: _xy(point) for name, point in points.items()},
    }
    entity = document.modelspace().new_entity("DIMENSION", attributes)
    if dimension.factor != 1:
        override = entity.override()
        override["dimlfac"] = dimension.factor
        override.commit()
