"""Tables and paragraphs of text, as figures."""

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
    """Numbered notes, in as many columns as they need."""
    indent = text_width(f"{len(notes)}.", SMALL) + 1.5
    columns: list[list[tuple[str, str]]] = []
    for number, note in enumerate(notes, 1):
        lines = wrapped(note, width - indent - 1)
        for row, line in enumerate(lines):
            needed = len(lines) if not row and len(lines) <= _NOTE_LINES else 1  # a short note stays whole
            if not columns or len(columns[-1]) + needed > _NOTE_LINES:
                columns.append([])
            columns[-1].append(("" if row else f"{number}.", line))
    for index, column in enumerate(columns):
        marks = [Text("Notes, continued" if index else "Notes", 0.5j, SMALL)]
        for row, cells in enumerate(column, 1):
            pairs = zip(cells, (0, indent), strict=True)
            marks += [Text(text, complex(x, -row * _LINE), SMALL) for text, x in pairs if text]
        yield Figure(marks)
