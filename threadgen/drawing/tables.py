"""Tables and paragraphs of text, as figures."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate

from exporters.base.page import Layer, Line, Mark, Text, printable, text_width
from threadgen.drawing.figure import Figure, box

WIDTH = 81.0
"""Two fit above the title block, and one beside it on A4."""
SMALL = 2.5
_LINE = 3.8
_PAD = 1.2
_NOTE_LINES = 22
"""More are set in columns."""
_COLUMN_GAP = 3


def wrapped(text: str, width: float, height: float = SMALL) -> list[str]:
    """
    >>> wrapped("Deburr all\\nedges", 15), wrapped("", 15)
    (['Deburr all', 'edges'], [])
    """
    lines: list[str] = []
    for word in printable(text).split():
        if lines and text_width(f"{lines[-1]} {word}", height) <= width:
            lines[-1] += f" {word}"
        elif text_width(word, height) <= width:
            lines.append(word)
        else:
            lines.append("")
            for character in word:
                if text_width(lines[-1] + character, height) > width:
                    lines.append("")
                lines[-1] += character
    return lines


def table(title: str, rows: Sequence[Sequence[str]], widths: Sequence[float] = (38, WIDTH - 38)) -> Figure:
    edges = [0.0, *accumulate(widths)]
    marks: list[Mark] = []
    y = head = 0.0
    for index, row in enumerate([[title], *rows]):
        room = widths if index else [edges[-1]]
        cells = [wrapped(cell, width - 2 * _PAD) for cell, width in zip(row, room, strict=True)]
        if index:
            marks.append(Line((1j * y, complex(edges[-1], y)), Layer.THIN if index > 1 else Layer.TABLES))
        for x, lines in zip(edges, cells, strict=False):
            marks += [
                Text(line, complex(x + _PAD, y - 3.5 - n * _LINE), SMALL) for n, line in enumerate(lines)
            ]
        y -= _LINE * max(1, *map(len, cells)) + 0.8
        head = head or y
    marks += [Line((complex(x, head), complex(x, y)), Layer.THIN) for x in edges[1:-1]]
    return Figure([*marks, Line(box(0, complex(edges[-1], y)), Layer.TABLES)])


def paragraphs(notes: Sequence[str], width: float = WIDTH) -> Iterator[Figure]:
    """Numbered notes. They are one figure, so that their columns stay in order."""
    if not notes:
        return
    indent = text_width(f"{len(notes)}.", SMALL) + 1.5
    blocks = [wrapped(note, width - indent - 1) for note in notes]
    total = sum(map(len, blocks))
    height = math.ceil(total / math.ceil(math.sqrt(total / _NOTE_LINES)))
    marks = [Text("Notes", 0.5j, SMALL)]
    left = 0.0
    row = 0
    for number, lines in enumerate(blocks, 1):
        for index, line in enumerate(lines):
            if row >= height and (not index or len(lines) > _NOTE_LINES):  # a short note stays whole
                left += width + _COLUMN_GAP
                row = 0
            row += 1
            if not index:
                marks.append(Text(f"{number}.", complex(left, -row * _LINE), SMALL))
            marks.append(Text(line, complex(left + indent, -row * _LINE), SMALL))
    yield Figure(marks)
