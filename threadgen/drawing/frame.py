"""The ISO 5457 frame and the ISO 7200 title block."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from exporters.base.page import Layer, Line, Mark, Text, printable
from threadgen.drawing import symbols
from threadgen.drawing.figure import Bounds, box
from threadgen.drawing.tables import wrapped

BLOCK = 180 + 36j
_CAPTION = 1.8
_FIELD = 50
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


class Paper(NamedTuple):
    name: str
    width: float
    height: float
    least_scale: float
    """A part that must be drawn smaller gets larger paper."""

    @property
    def oversize(self) -> bool:
        """Larger than A2."""
        return self.width > 594

    @property
    def space(self) -> Bounds:
        return 20, 10, self.width - 10, self.height - 10

    @property
    def block(self) -> Bounds:
        return self.width - 10 - BLOCK.real, 10, self.width - 10, 10 + BLOCK.imag


PAPERS = (
    Paper("A4", 297, 210, 1),
    Paper("A3", 420, 297, 0.5),
    Paper("A2", 594, 420, 0),
    Paper("A1", 841, 594, 0),
    Paper("A0", 1189, 841, 0),
)
_INCH_PAPERS = (
    Paper("A", 279.4, 215.9, 1),
    Paper("B", 431.8, 279.4, 0.5),
    Paper("C", 558.8, 431.8, 0),
    Paper("D", 863.6, 558.8, 0),
    Paper("E", 1117.6, 863.6, 0),
)
"""ASME Y14.1: from 11 by 8.5 to 44 by 34 inches."""


def papers(name: str, inch: bool) -> list[Paper]:
    """The one of that name, or for `auto` the series of the sheet's unit, the smallest first."""
    if name == "auto":
        return list(_INCH_PAPERS if inch else PAPERS)
    return [paper for paper in (*PAPERS, *_INCH_PAPERS) if paper.name == name]


class _Cell(NamedTuple):
    caption: str
    left: float
    row: int
    width: float
    rows: int = 1
    height: float = 3.5


_ROW = 9
_CELLS = {
    "material": _Cell("Material", 0, 3, 52),
    "mass": _Cell("Mass", 52, 3, 28),
    "general_tolerance": _Cell("General tolerance", 80, 3, 42),
    "units": _Cell("Units", 122, 3, 14),
    "scale": _Cell("Scale", 136, 3, 22),
    "projection": _Cell("", 158, 3, 22),
    "drawn_by": _Cell("Drawn by", 0, 2, 52),
    "approved_by": _Cell("Approved by", 0, 1, 52),
    "owner": _Cell("Owner", 0, 0, 52),
    "title": _Cell("Title", 52, 1, 84, 2, 5),
    "kind": _Cell("Document type", 52, 0, 42),
    "date": _Cell("Date of issue", 94, 0, 42),
    "number": _Cell("Drawing number", 136, 1, 44, 2),
    "revision": _Cell("Revision", 136, 0, 16),
    "paper": _Cell("Size", 152, 0, 14),
    "sheet": _Cell("Sheet", 166, 0, 14),
}


def _fitted(text: str, cell: _Cell) -> tuple[list[str], float] | None:
    for height in (each for each in (5, 3.5, 2.5, 1.8) if each <= cell.height):
        lines = wrapped(text, cell.width - 2.4, height)
        if len(lines) * 1.45 * height <= cell.rows * _ROW - 3.5:
            return lines, height
    return None


def overflow(values: Mapping[str, str]) -> list[str]:
    """Notes for the values that are too long for their cells."""
    cells = ((_CELLS[key], text) for key, text in values.items() if key in _CELLS)
    return [f"{cell.caption}: {printable(text)}" for cell, text in cells if not _fitted(text, cell)]


def title_block(paper: Paper, values: Mapping[str, str], third_angle: bool) -> Iterator[Mark]:
    origin = complex(*paper.block[:2])
    yield Line(box(origin, origin + BLOCK), Layer.FRAME)
    for key, cell in _CELLS.items():
        corner = origin + complex(cell.left, cell.row * _ROW)
        size = complex(cell.width, cell.rows * _ROW)
        yield Line(box(corner, corner + size)[1:4], Layer.TABLES)
        if key == "projection":
            yield from symbols.projection(corner + size / 2, third_angle)
            continue
        yield Text(cell.caption, corner + complex(1.2, size.imag - 2.6), _CAPTION)
        lines, height = _fitted(values.get(key, ""), cell) or (["See notes"], _CAPTION)
        base = (size.imag - 3.3 - len(lines) * 1.45 * height) / 2 + 0.35 * height
        for row, line in enumerate(lines[::-1]):
            yield Text(line, corner + complex(1.2, base + row * 1.45 * height), height)
        if key == "title" and (variant := values.get("variant")):
            yield Text(variant, corner + size - 1.2 - 3.2j, 2.5, 1)


def frame(paper: Paper) -> Iterator[Mark]:
    """With its centring marks, and a grid of 50 mm fields that is counted from them."""
    left, low, right, high = paper.space
    yield Line(box(complex(left, low), complex(right, high)), Layer.FRAME)
    yield Line(box(complex(left - 5, low - 5), complex(right + 5, high + 5)), Layer.TABLES)
    for along, middle, (start, end), edges in (
        (1, paper.width / 2, (left, right), ((1j * low, -1j), (1j * high, 1j))),
        (1j, paper.height / 2, (low, high), ((left, -1), (right, 1))),
    ):
        count = round(middle / _FIELD)
        ticks = [middle + _FIELD * step for step in range(1 - count, count)]
        fields = list(pairwise([start, *ticks, end]))
        for edge, outward in edges:
            for tick in ticks:
                point = edge + along * tick
                centring = tick == middle
                yield Line((point, point + 5 * outward), Layer.FRAME if centring else Layer.TABLES)
            for index, (a, b) in enumerate(fields):
                name = str(index + 1) if along == 1 else _LETTERS[len(fields) - 1 - index]
                yield Text(name, edge + along * (a + b) / 2 + 2.5 * outward - 1.15j, 2.5, 0.5)
