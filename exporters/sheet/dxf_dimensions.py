"""Dimensions in DXF, so that no program shows a wrong number.

FreeCAD drops a DIMENSION's text, direction and factor, and shows the distance between its two points in mm.
So the points of every DIMENSION here are the true size apart. Where the sheet's are not, or where the text
says more than that distance, the sheet has lines and a TEXT, and the DIMENSION is in a block apart.
"""

import cmath
import math
import re
from functools import cached_property

from exporters.base.page import Dimension, Layer, Line, strokes
from exporters.sheet.dxf_document import DIMENSION_STYLE, MODEL_SPACE, Document, Tag, point
from exporters.sheet.dxf_entities import add, one_line

_SIZES = "*U1"
"""The block of the sizes that the sheet has as lines and text. FreeCAD 1.1 would show one with a name."""
_OWN_BLOCK = 32
_TEXT_PLACED = 128
_MIDDLE_CENTRE = 5
_DIMLFAC = 144
_PLAIN = re.compile(r"Ø?(\d+(?:\.\d\d?)?)")  # FreeCAD rounds to two decimals
_LENGTH = re.compile(r"\(?(\d*\.?\d+)(?:[ )]|$)")
_ROUNDING = 1e-3
"""Of a size's text, in mm."""
_SAME = 1e-6
_ROW = 10
"""From one size to the next in the block, in mm."""


class Dimensions:
    """Those of one sheet, whose texts are in a `unit` of so many mm."""

    def __init__(self, document: Document, unit: float) -> None:
        self._document = document
        self._unit = unit
        self._rows = 0

    def add(self, dimension: Dimension, view: str) -> None:
        if self._measures_itself(dimension):
            self._on_sheet(dimension, view)
            return
        for stroke in strokes([dimension]):
            add(self._document, MODEL_SPACE, stroke, view)
        if dimension.vertex is None:  # FreeCAD would take an angle for the length of its leg
            self._listed(dimension, view)

    def _measures_itself(self, dimension: Dimension) -> bool:
        number = _PLAIN.fullmatch(dimension.text.text)
        if not number or dimension.vertex is not None or self._unit != 1:
            return False
        return abs(float(number[1]) - _span(dimension)) < _ROUNDING

    def _on_sheet(self, dimension: Dimension, view: str) -> None:
        """Its points are made level. What a program that draws it anew would then lack is added as lines."""
        along = cmath.rect(1, dimension.direction)
        ends = [(end - dimension.through) / along for end in dimension.ends]
        level = min((end.imag for end in ends), key=abs)
        first, second = (dimension.through + along * complex(end.real, level) for end in ends)
        lines = list(zip(dimension.ends, (first, second), strict=True))
        low, high = sorted(end.real for end in ends)
        start = ((dimension.text.start - dimension.through) / along).real
        # LibreCAD ends the dimension line at the arrows, even if the text lies beyond them.
        for arrow, far in ((low, min(low, start)), (high, max(high, start + dimension.text.width))):
            lines.append((dimension.through + along * arrow, dimension.through + along * far))
        for line in lines:
            if abs(line[1] - line[0]) > _SAME:
                add(self._document, MODEL_SPACE, Line(line, Layer.DIMENSIONS), view)
        self._entity(MODEL_SPACE, dimension._replace(ends=(first, second), factor=1), view)

    def _listed(self, dimension: Dimension, view: str) -> None:
        """At 1:1, under the one before."""
        size = _span(dimension) * dimension.factor
        stated = _LENGTH.match(dimension.text.text)
        if stated and not dimension.direction and float(stated[1]) > size + _ROUNDING:  # across a break
            size = float(stated[1])
        start = -1j * _ROW * self._rows
        end = start + size * self._unit
        self._rows += 1
        text = dimension.text._replace(at=(start + end) / 2 + 1j, align=0.5, angle=0)
        line = Line((start, end), Layer.DIMENSIONS)
        self._entity(self._block, Dimension((start, end), start, 0, 1 / self._unit, text, (line,)), view)

    @cached_property
    def _block(self) -> str:
        return self._document.new_block(_SIZES, [(4, 0)])[0]  # its description is a last 0 too

    def _entity(self, owner: str, dimension: Dimension, view: str) -> None:
        """Our own drawing of it is its block. Its text is in full, since readers lose overrides."""
        document = self._document
        block, name = document.new_block()
        for stroke in strokes([dimension]):
            add(document, block, stroke, view)
        text = dimension.text
        first, second = dimension.ends
        along = cmath.rect(1, dimension.direction)
        foot = dimension.through + along * ((second - dimension.through) / along).real
        middle = text.start + complex(text.width, text.height) / 2 * cmath.rect(1, text.angle)
        flags = _OWN_BLOCK | _TEXT_PLACED
        if text.width > (span := _span(dimension)):
            # LibreCAD draws the dimension anew, and moves text that is too long for it on by this much.
            middle -= along * ((text.width + span) / 2 + 1)
            flags = _OWN_BLOCK
        tags: list[Tag] = [(100, "AcDbDimension"), (280, 0), (2, name), (3, DIMENSION_STYLE)]
        tags += [*point(10, foot), *point(11, middle), (70, flags), (71, _MIDDLE_CENTRE)]
        tags += [(1, one_line(text.text)), (100, "AcDbAlignedDimension")]
        tags += [*point(13, first), *point(14, second)]
        tags += [(50, math.degrees(dimension.direction)), (100, "AcDbRotatedDimension")]
        if dimension.factor != 1:
            tags += [(1001, "ACAD"), (1000, "DSTYLE"), (1002, "{")]
            tags += [(1070, _DIMLFAC), (1040, float(dimension.factor)), (1002, "}")]
        if owner != MODEL_SPACE:
            # FreeCAD 0.20 would show it though its block is not inserted, but drops what follows a last 0.
            tags += [(1001, "THREADGEN"), (1070, 0)]
        document.add(owner, "DIMENSION", document.layer(Layer.DIMENSIONS, view), tags)


def _span(dimension: Dimension) -> float:
    """On paper."""
    first, second = dimension.ends
    return abs(((second - first) / cmath.rect(1, dimension.direction)).real)
