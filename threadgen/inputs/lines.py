"""The rows and cells of a CSV or xlsx file, and which row is its header."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from catalog.base.errors import ThreadgenError, shown
from threadgen.inputs.columns import named
from threadgen.inputs.headings import in_our_words, role_of
from threadgen.inputs.text import decode
from threadgen.inputs.workbook import ABOVE_THE_HEADER, Lines, sheets

_DELIMITERS = "\t;,|"
"""Of equally good ones the first is taken, so that a lone column of order texts keeps its commas."""
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


class Grid(NamedTuple):
    lines: Lines
    """The filled ones."""
    delimiter: str
    """Empty for a workbook."""
    notes: list[str]
    hidden: frozenset[int] = frozenset()
    text: str = ""
    """Of a CSV file."""


class Likeness(NamedTuple):
    """How much a row looks like a header. More is likelier."""

    has_thread: bool = False
    usual: int = 0
    """Headings that are a field, or usual in parts lists."""
    begun: int = 0
    """Those that only begin with a field's name."""


def grid(data: bytes) -> Grid:
    if data.startswith(_OLD_EXCEL):
        raise ThreadgenError("It is an old .xls workbook, or has a password. Save it as .xlsx or CSV.")
    return _workbook(data) if data.startswith(b"PK\3\4") else _text(data)


def _workbook(data: bytes) -> Grid:
    def rank(lines: Lines) -> tuple[bool, int]:
        likeness, _ = header(lines)
        return not likeness.has_thread, 0 if likeness.has_thread else -min(likeness.usual, 3)

    ranked = sorted(sheets(data), key=lambda sheet: rank(sheet.lines))
    if not ranked:
        raise ThreadgenError("It has no visible sheet.")
    first, *others = ranked
    notes = []
    if unread := [shown(other.name) for other in others if other.lines]:
        notes.append(f"Only the sheet {shown(first.name)} was read, not {', '.join(unread)}.")
    return Grid(first.lines, "", notes, first.hidden)


def _text(data: bytes) -> Grid:
    text, guess = decode(data)

    def score(delimiter: str) -> Likeness:
        lines = (next(_records(line[:10_000], delimiter))[1] for line in head)
        return header(enumerate(lines))[0]

    head = [line for line in text[:1_000_000].split("\n") if line.strip()][:ABOVE_THE_HEADER]
    delimiter = max(_DELIMITERS, key=score)
    try:
        lines = [line for line in _records(text, delimiter) if any(line[1])]
    except csv.Error:
        raise ThreadgenError('A cell is far too long. Look for a quote (") that is never closed.') from None
    for number, cells in lines:
        if any("\n" in cell and cell.count(delimiter) >= max(len(cells), 2) for cell in cells):
            raise ThreadgenError(f'Row {number} opens a quote (") that swallows the next rows. Close it.')
    return Grid(lines, delimiter, [guess] if guess else [], text=text)


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    for number, cells in enumerate(
        csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1
    ):
        # ="0815" and '=x are how exports keep a spreadsheet from reading text as a number or a formula.
        yield number, [re.sub(r'^="(.*)"$|^\'(?=[-+=@])', r"\1", cell.strip()) for cell in cells]


def header(lines: Iterable[tuple[int, list[str]]]) -> tuple[Likeness, int]:
    """How much the likeliest row looks like a header, and its index."""
    scores = [_likeness(cells) for _, cells in islice(lines, ABOVE_THE_HEADER)] or [Likeness()]
    return max(scores), scores.index(max(scores))


def _likeness(cells: list[str]) -> Likeness:
    filled = list(dict.fromkeys(filter(None, cells[:500])))
    found = [each for cell in filled if (each := named(in_our_words(cell)))]
    whole = {name for name, rest in found if re.fullmatch(r"( ?[(\[][^,;|\t]*[)\]])?", rest)}
    usual = [cell for cell in filled if not re.search("[,;|\t]", cell) and role_of(cell)]
    return Likeness(("thread", "") in found, len(whole) + len(usual), len({name for name, _ in found}))
