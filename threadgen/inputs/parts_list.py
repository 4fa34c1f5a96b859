"""Reading a parts list, from CSV or xlsx, as people save them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice, pairwise, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from catalog.base import bounds, units
from catalog.base.errors import ThreadgenError, shown
from threadgen.inputs.columns import Column, column, dimension, fields, is_flag, named
from threadgen.inputs.text import decode, field_name, read_bytes
from threadgen.inputs.workbook import Fault, Lines, Number, sheets

_DELIMITERS = "\t;,|"
"""Of equally good ones the first is taken, so that a lone column of order texts keeps its commas."""
_ABOVE_THE_HEADER = 50
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_NOTHING = {"-", "–", "—", "n/a", "na", "null"}
_BOOKKEEPING = {"remark", "comment", "note", "description", "quantity", "qty", "item", "no", "price"}
_FLAGS = dict.fromkeys(("wahr", "ja", "vrai", "oui", "verdadero", "vero", "sí", "sì", "x"), "true")
_FLAGS |= dict.fromkeys(("falsch", "nein", "faux", "non", "falso"), "false")
_OTHER_UNIT = re.compile(r"(?i)\b(inch(es)?|zoll|feet|cm|kN|lbf|kgf)\b")
_GROUP_OR_FRACTION = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(?![\d.,]|[eE][-+]?\d)")


class Row(NamedTuple):
    number: int
    """As a spreadsheet shows it."""
    fields: Mapping[str, Any]
    error: ThreadgenError | None = None


def read_parts_list(path: Path) -> tuple[list[Row], list[str]]:
    """The rows, and notes on what was guessed or left out. A fault in one row is kept with that row."""
    data = read_bytes(path)
    try:
        if data.startswith(_OLD_EXCEL):
            raise ThreadgenError("It is an old .xls workbook, or has a password. Save it as .xlsx or CSV.")
        lines, delimiter, notes = _workbook(data) if data.startswith(b"PK\3\4") else _text(data)
        table = _Table(lines, delimiter, notes)
        if len(table.body) > bounds.ROWS:
            raise ThreadgenError(f"It has more than {bounds.ROWS} rows. Split it.")
        if not table.body:
            raise ThreadgenError("It has a header, but no parts under it.")
        return [table.row(*line) for line in table.body], notes
    except ThreadgenError as error:
        raise ThreadgenError(f"{path.name}: {error}") from None


def _workbook(data: bytes) -> tuple[Lines, str, list[str]]:
    ranked = sorted(sheets(data), key=lambda sheet: not _header(sheet[1])[0][0])
    if not ranked:
        raise ThreadgenError("It has no visible sheet.")
    (name, lines), *others = ranked
    if unread := [shown(other) for other, rows in others if rows]:
        return lines, "", [f"Only the sheet {shown(name)} was read, not {', '.join(unread)}."]
    return lines, "", []


def _text(data: bytes) -> tuple[Lines, str, list[str]]:
    text, guess = decode(data)

    def score(delimiter: str) -> tuple[bool, int]:
        lines = (next(_records(line[:10_000], delimiter))[1] for line in head)
        return _header(enumerate(lines))[0]

    head = [line for line in text[:1_000_000].split("\n") if line.strip()][:_ABOVE_THE_HEADER]
    delimiter = max(_DELIMITERS, key=score)
    try:
        lines = [line for line in _records(text, delimiter) if any(line[1])]
    except csv.Error:
        raise ThreadgenError('A cell is far too long. Look for a quote (") that is never closed.') from None
    for number, cells in lines:
        if any("\n" in cell and cell.count(delimiter) >= max(len(cells), 2) for cell in cells):
            raise ThreadgenError(f'Row {number} opens a quote (") that swallows the next rows. Close it.')
    return lines, delimiter, [guess] if guess else []


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    for number, cells in enumerate(
        csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1
    ):
        # ="0815" and '=x are how exports keep a spreadsheet from reading text as a number or a formula.
        yield number, [re.sub(r'^="(.*)"$|^\'(?=[-+=@])', r"\1", cell.strip()) for cell in cells]


def _header(lines: Iterable[tuple[int, list[str]]]) -> tuple[tuple[bool, int], int]:
    """How much the likeliest row looks like a header, and its index."""

    def score(cells: list[str]) -> tuple[bool, int]:
        found = [each for cell in cells[:500] if (each := named(cell))]
        return ("thread", "") in found, len({name for name, _ in found})

    scores = [score(cells) for _, cells in islice(lines, _ABOVE_THE_HEADER)] or [(False, 0)]
    return max(scores), scores.index(max(scores))


class _Table:
    def __init__(self, lines: Lines, delimiter: str, notes: list[str]) -> None:
        (_, known), at = _header(lines)
        if not known:
            raise ThreadgenError(
                "No row names the columns. Start with one such as: name, part, thread, length."
            )
        if unit := _OTHER_UNIT.search(" ".join(cell for _, cells in lines[:at] for cell in cells)):
            notes.append(
                f"The title speaks of {unit[0]}, but bare numbers are read in mm and N. "
                "Put any other unit in the heading, as in length (in)."
            )
        self.delimiter = delimiter
        self.headings = lines[at][1]
        self.columns = [None if _own(each) else column(each) for each in self.headings]
        if ignored := [shown(each) for each in self.headings if each and each[0] != "#" and _own(each)]:
            notes.append(f"These columns do not describe a part, and are left out: {', '.join(ignored)}.")
        names = [each.field for each in self.columns if each]
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise ThreadgenError(f"Two columns give the {twice}. Keep one.")
        if "thread" not in names:
            raise ThreadgenError("It has no column named thread. Add one, with designations such as Tr20x4.")

        below = [line for line in lines[at + 1 :] if not self._repeats_the_header(line[1])]
        self.body = [line for line in below if not _comment(line[1])]
        if self.body and (words := self._words(self.body[0][1])):
            self._take_units(self.body[0][0], words)
            self.body = [line for line in self.body if self._words(line[1]) != words]
        for number, cells in self.body:
            self._refuse_a_second_header(number, cells)
        if skipped := [str(number) for number, cells in below if _comment(cells)]:
            notes.append(f"Rows that start with # are left out: {', '.join(skipped[:20])}.")
        self.width = min(
            (len(cells) for _, cells in self.body if len(cells) >= len(self.headings)), default=0
        )
        if not self.headings[0] and all(cells[0].isdigit() for _, cells in self.body):
            self.headings = ["#", *self.headings[1:]]  # a running number, as pandas writes
        self.marks = set(self._decimal_marks())

    def _repeats_the_header(self, cells: list[str]) -> bool:
        pairs = zip_longest(_folded(cells), _folded(self.headings))
        return all(cell == heading for cell, heading in pairs if cell)

    def _words(self, cells: list[str]) -> dict[int, tuple[str, str]]:
        """The field and text of each cell with words in place of a number, if the row is no part."""
        words = {}
        for index, (each, cell) in enumerate(zip(self.columns, cells, strict=False)):
            text = cell.strip("[]() ")
            # A heading that is merged downwards shows in both rows.
            if not each or not text or text.lower() in _NOTHING or cell == self.headings[index]:
                continue
            if each.field in ("part", "thread") and re.search(r"(?i)\d|^(screw|nut)$", text):
                return {}
            if dimension(fields()[each.field]):
                if re.match(r"[-+.,]?\d(?!/[^\W\d])", text):
                    return {}
                words[index] = each.field, text
        return words

    def _take_units(self, number: int, words: Mapping[int, tuple[str, str]]) -> None:
        """Units may have a row of their own. If only that row failed, all others would be misread."""
        for index, (field, unit) in words.items():
            heading = self.headings[index]
            measure = dimension(fields()[field])
            try:
                new = column(f"{field} ({unit})")
            except ThreadgenError as error:
                raise ThreadgenError(f"Row {number} is read as the units of the columns. {error}") from None
            sizes = {measure(f"2e0 {each.unit}") for each in (column(heading), new) if measure}
            if named(heading) != (field, "") and len(sizes) > 1:
                raise ThreadgenError(
                    f"Row {number} gives {shown(unit)} under {shown(heading)}. Keep one unit."
                )
            self.columns[index] = new

    def _refuse_a_second_header(self, number: int, cells: list[str]) -> None:
        """The rows under it would be read in the first one's order and units."""
        again = "thread" in _folded(cells) and {"screw", "nut"}.isdisjoint(_folded(cells))
        for field, unit in self._words(cells).values():
            with suppress(ThreadgenError):
                again = bool(column(f"{field} ({unit})"))
        if again:
            raise ThreadgenError(
                f"Row {number} gives other headings or units. Give each table a file of its own, "
                "or write the units in the cells."
            )

    def _decimal_marks(self) -> Iterator[str]:
        """The marks of those numbers that can only be read in one way."""
        for index, each in enumerate(self.columns):
            if each and dimension(fields()[each.field]):
                for cell in (cells[index] for _, cells in self.body if index < len(cells)):
                    found = re.match(r"[-+]?\d*([.,])\d+(?![\d.,])", cell)
                    if found and not isinstance(cell, Number) and not _GROUP_OR_FRACTION.match(cell):
                        yield found[1]

    def row(self, number: int, cells: list[str]) -> Row:
        values: dict[str, str] = {}
        faults = [self._misplaced(cells)]
        for each, cell in zip(self.columns, cells, strict=False):
            if each and cell and (each.field == "name" or cell.lower() not in _NOTHING):
                try:
                    values[each.field] = self._value(each, cell)
                except ThreadgenError as error:
                    faults.append(ThreadgenError(error.reason, each.field))
        return Row(number, values, next(filter(None, faults), None))

    def _misplaced(self, cells: list[str]) -> ThreadgenError | None:
        """A comma inside a value, with no quotes round it, moves all later cells one column on."""
        advice = f" Put quotes round a value with {self.delimiter!r} in it." if self.delimiter else ""
        for heading, cell in zip_longest(self.headings, cells):
            if cell and not heading:
                return ThreadgenError(f"{shown(cell)} is in a column with no heading.{advice}")
        if self.delimiter == "," and len(cells) > len(self.headings):
            for left, right in pairwise(cells):
                split = left.isdigit() and right[:1].isdigit()
                if split and (len(cells) > self.width or len(self.body) == 1):
                    return ThreadgenError(
                        f"The row has more cells than the header, so {shown(f'{left},{right}')} may be one "
                        f"value.{advice}"
                    )
        return None

    def _value(self, column: Column, cell: str) -> str:
        field = fields()[column.field]
        if isinstance(cell, Fault):
            raise ThreadgenError(str(cell))
        if is_flag(field):
            return _FLAGS.get(cell.lower(), str(cell))
        if column.field == "spectrum":
            return re.sub(rf"(?<![\d.,]){_GROUP_OR_FRACTION.pattern}", self._unambiguous, cell)
        if not dimension(field):
            return str(cell)
        if not isinstance(cell, Number) and (found := _GROUP_OR_FRACTION.match(cell)):
            cell = self._unambiguous(found) + cell[found.end() :]
        return f"{cell} {column.unit}" if column.unit and not units.split_number(cell)[1] else str(cell)

    def _unambiguous(self, found: re.Match[str]) -> str:
        """A number such as 1,200, if the rest of the list shows how to read it."""
        digits = found[0]
        mark = found[1]
        if mark == "," and self.marks == {","} and self.delimiter != ",":
            return digits.replace(",", ".")
        if mark == "," or "," in self.marks or (self.delimiter == ";" and not self.marks):
            raise ThreadgenError(
                f"{shown(digits)} is ambiguous: {mark!r} may mark thousands or decimals here. "
                f"Write {digits.replace(mark, '')} or {digits}0."
            )
        return digits


def _own(heading: str) -> bool:
    """Whether a column is the user's own, and holds no field."""
    return heading[:1] in "#" or field_name(heading).rstrip(".s") in _BOOKKEEPING


def _folded(cells: list[str]) -> list[str]:
    return [cell.casefold() for cell in cells]


def _comment(cells: list[str]) -> bool:
    """A name such as "#4 nut" is none."""
    return cells[0].startswith("# ") or (cells[0].startswith("#") and not any(cells[1:]))
