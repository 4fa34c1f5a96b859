"""Reading a parts list, from CSV or xlsx, as people save them."""

import re
from collections.abc import Container, Mapping
from contextlib import suppress
from itertools import pairwise, zip_longest
from pathlib import Path

from catalog.base import bounds
from catalog.base.errors import ThreadgenError, shown
from catalog.base.model import choices
from catalog.threads.shop.size import is_listed
from threadgen.inputs.columns import Column, column, dimension, fields, named
from threadgen.inputs.headings import Heading, headings, in_our_words
from threadgen.inputs.lines import Grid, grid, header
from threadgen.inputs.rows import Row, rows_of
from threadgen.inputs.text import field_name, read_bytes
from threadgen.inputs.values import Values
from threadgen.inputs.workbook import Fault
from threadgen.parts.end_text import is_own

_NOTHING = {"-", "–", "—", "n/a", "na", "null"}
_OTHER_UNIT = re.compile(r"(?i)\b(inch(es)?|zoll|feet|cm|kN|lbf|kgf)\b")
_TOTAL = re.compile(
    r"(?i)(?:(?:grand|sub)[ -]?)?totals?\b.*|sum:?|(?:zwischen|gesamt|end)?summe\b.*|(?:ins)?gesamt:?"
)
_CUT_THREAD = re.compile(r"(?i)(?:tr|\b[tms]) ?\d+ ?[x×*] ?\d$")


def read_parts_list(
    path: Path, names: Container[str] = (), as_catalog: bool = False
) -> tuple[list[Row], list[str]]:
    """The rows, and notes on what was guessed or left out. A fault in one row is kept with that row.

    Without a thread column, the rows that name no part of ours are marked as skipped. A row that names a
    screw and its nut comes twice. `names` are those of the user's own parts. A catalogue is never searched.
    """
    data = read_bytes(path)
    try:
        table = _Table(grid(data), names, as_catalog)
        if len(table.body) > bounds.ROWS:
            raise ThreadgenError(f"It has more than {bounds.ROWS} rows. Split it.")
        if not table.body:
            raise ThreadgenError("It has a header, but no parts under it.")
        rows = [row for line in table.body for row in table.rows(*line)]
        if all(row.skipped for row in rows):
            raise ThreadgenError(
                "It has no column named thread, and no row names a lead screw, a ball screw or a nut of one. "
                "Add such a column, with designations such as Tr20x4."
            )
        if hidden := {row.number: None for row in rows if row.number in table.hidden and not row.skipped}:
            table.notes.append(f"Rows that are hidden in the sheet are taken too: {_some(list(hidden))}.")
        return rows, table.notes
    except ThreadgenError as error:
        raise ThreadgenError(f"{path.name}: {error}") from None


class _Table:
    def __init__(self, source: Grid, names: Container[str], as_catalog: bool) -> None:
        self.names = names
        lines, self.delimiter, self.notes, self.hidden, self.text = source
        notes = self.notes
        likeness, at = header(lines)
        if not any(likeness):
            raise ThreadgenError(
                "No row names the columns. Start with one such as: name, part, thread, length."
            )
        if unit := _OTHER_UNIT.search(" ".join(cell for _, cells in lines[:at] for cell in cells)):
            notes.append(
                f"The title speaks of {unit[0]}, but bare numbers are read in mm and N. "
                "Put any other unit in the heading, as in length (in)."
            )
        self.headings = lines[at][1]
        self.meanings = headings(self.headings)
        self.searched = not (as_catalog or any(each.column == Column("thread") for each in self.meanings))
        """Whether our parts must be found among others."""

        below = [line for line in lines[at + 1 :] if not self._repeats_the_header(line[1])]
        self.body = [line for line in below if not _comment(line[1])]
        if self.searched:
            self.meanings = [self._among_others(*each) for each in enumerate(self.meanings)]
            self._ensure_a_name()
        else:
            self._take_the_name()
        self.columns = [each.column for each in self.meanings]
        if totals := {number for number, cells in self.body if self._is_a_total(cells)}:
            self.body = [line for line in self.body if line[0] not in totals]
            notes.append(f"Rows of totals are left out: {_some(sorted(totals))}.")
        carried = [shown(each.text) for each in self.meanings if self._is_only_carried(each)]
        if carried and not as_catalog:
            notes.append(
                f"These columns are copied to the manifest and the page: {', '.join(carried)}. "
                "To leave one out, start its heading with #."
            )
        if self.body and (words := self._words(self.body[0][1])):
            self._take_units(self.body[0][0], words)
            self.body = [line for line in self.body if self._words(line[1]) != words]
        for number, cells in self.body:
            self._refuse_a_second_header(number, cells)
        if comments := [number for number, cells in below if _comment(cells)]:
            notes.append(f"Rows that start with # are left out: {_some(comments)}.")
        self.width = min(
            (len(cells) for _, cells in self.body if len(cells) >= len(self.headings)), default=0
        )
        if not self.headings[0] and all(cells[0].isdigit() for _, cells in self.body):
            self.headings = ["#", *self.headings[1:]]  # a running number, as pandas writes
        self.values = Values(self.columns, self.body, self.delimiter)

    def _among_others(self, index: int, heading: Heading) -> Heading:
        """In a machine's list, Part holds a name, Diameter the thread's, and Process perhaps "bought"."""
        name = heading.column.field if heading.column else ""
        if name in ("name", "part"):
            return Heading(heading.text, "name")
        if name == "diameter":
            return Heading(heading.text, "diameter")
        words = set(map(field_name, choices(fields()[name].annotation))) if name else set()
        if words and not any(
            field_name(cell) in words for _, cells in self.body for cell in cells[index:][:1]
        ):
            return Heading(heading.text, "aside")
        return heading

    def _ensure_a_name(self) -> None:
        """Where no heading says so, the parts' names are in the first column that we do not know."""
        unknown = [index for index, each in enumerate(self.meanings) if not each.known]
        if unknown and all(each.role not in ("name", "description") for each in self.meanings):
            self.meanings[unknown[0]] = Heading(self.headings[unknown[0]], "name")

    def _take_the_name(self) -> None:
        """Benennung or Part Name serves as the field name. Item more often holds a number."""
        names = [
            each for each in self.meanings if each.role == "name" and not re.match("(?i)items?$", each.text)
        ]
        if names and all(each.column != Column("name") for each in self.meanings):
            self.meanings[self.meanings.index(names[0])] = Heading(names[0].text, "field", Column("name"))

    def _is_only_carried(self, heading: Heading) -> bool:
        read = () if self.searched else ("name", "description")
        return heading.role in ("other", "aside", *read)

    def _is_a_total(self, cells: list[str]) -> bool:
        filled = [(each, cell) for each, cell in zip_longest(self.columns, cells) if cell]
        if any(each == Column("thread") and re.search(r"\d", cell) for each, cell in filled):
            return False
        words = [cell for _, cell in filled if re.search(r"[^\W\d]{4}|(?i:sum)", cell)]
        alone = len(words) == 1 or (bool(words) and not self.searched)
        return alone and bool(_TOTAL.fullmatch(words[0])) and not re.search(r"\dx", words[0])

    def _repeats_the_header(self, cells: list[str]) -> bool:
        """Or underlines it, as in Markdown."""
        if self.delimiter == "|" and all(re.fullmatch(":?-+:?", cell) for cell in cells if cell):
            return True
        pairs = zip_longest(_folded(cells), _folded(self.headings))
        return all(cell == heading for cell, heading in pairs if cell)

    def _words(self, cells: list[str]) -> dict[int, tuple[str, str]]:
        """The field and text of each cell with words in place of a number, if the row is no part."""
        words: dict[int, tuple[str, str]] = {}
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
        # Among other parts, a named row may well have a length such as "to suit".
        names = (cell for each, cell in zip(self.meanings, cells, strict=False) if each.role == "name")
        if self.searched and any(names) and not any(_is_a_unit(*each) for each in words.values()):
            return {}
        return words

    def _take_units(self, number: int, words: Mapping[int, tuple[str, str]]) -> None:
        """Units may have a row of their own. If only that row failed, all others would be misread."""
        for index, (field, unit) in words.items():
            heading = in_our_words(self.headings[index])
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
        if again or any(_is_a_unit(*each) for each in self._words(cells).values()):
            raise ThreadgenError(
                f"Row {number} gives other headings or units. Give each table a file of its own, "
                "or write the units in the cells."
            )

    def rows(self, number: int, cells: list[str]) -> list[Row]:
        values: dict[str, str] = {}
        cells, doubt = self._with_decimal_comma(number, cells)
        faults = [doubt, self._parted_end(cells), self._misplaced(cells)]
        for each, cell in zip(self.columns, cells, strict=False):
            if each and cell and (each.field == "name" or cell.lower() not in _NOTHING):
                try:
                    values[each.field] = self.values.of(each, cell)
                except ThreadgenError as error:
                    faults.append(ThreadgenError(error.reason, each.field))
        filled = [
            (each, str(cell))
            for each, cell in zip(self.meanings, cells, strict=False)
            if cell and cell.lower() not in _NOTHING and not isinstance(cell, Fault)
        ]
        faults += [
            ThreadgenError(str(cell))
            for each, cell in zip(self.meanings, cells, strict=False)
            if self._needs(each) and isinstance(cell, Fault)
        ]
        return rows_of(
            Row(number, values, next(filter(None, faults), None)), filled, self.searched, self.names
        )

    def _needs(self, heading: Heading) -> bool:
        """Whether a column that is no field adds to the part."""
        return heading.role in ("size", "hand", "lead", "pitch", "starts", "diameter")

    def _with_decimal_comma(self, number: int, cells: list[str]) -> tuple[list[str], ThreadgenError | None]:
        """Tr8x1,5 without quotes makes two cells. They are joined if the row then fits its header."""
        for index, (left, right) in enumerate(pairwise(cells) if self.delimiter == "," else ()):
            size = _CUT_THREAD.search(left)
            decimals = re.match(r"\d\d?(?![\d.])", right)
            if not (size and decimals and is_listed(f"{size[0]}.{decimals[0]}")):
                continue
            whole = f"{left},{right}"
            if len(cells) == len(self.headings) + 1:
                self.notes.append(f"Row {number}: {shown(whole)} was read as one cell, with a decimal comma.")
                return [*cells[:index], whole, *cells[index + 2 :]], None
            if len(cells) != len(self.headings) or not is_listed(size[0]):
                return cells, ThreadgenError(
                    f"Is {shown(whole)} one thread, or two cells? Write {size[0]}.{decimals[0]} for the one, "
                    f"or {size[0]}.0 for the other."
                )
        return cells, None

    def _parted_end(self, cells: list[str]) -> ThreadgenError | None:
        """Without quotes, the second section of the bottom end would pass for the top end."""
        mark = self.delimiter
        longer = len(cells) > len(self.headings) and (len(cells) > self.width or len(self.body) == 1)
        for each, (left, right) in zip(
            self.columns, pairwise(cells) if mark in (",", ";") else (), strict=False
        ):
            if not (each and each.field in ("bottom", "top") and right and is_own(left)):
                continue
            spaced = f"{left}{mark} {right}" in self.text and f"{mark} {self.headings[-1]}" not in self.text
            if longer or (is_own(right) and (spaced or len(cells) != len(self.headings))):
                return ThreadgenError(
                    f"Is {shown(f'{left}{mark} {right}')} one end, or two cells? Put quotes round each end.",
                    each.field,
                )
        return None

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


def _is_a_unit(field: str, text: str) -> bool:
    with suppress(ThreadgenError):
        return bool(column(f"{field} ({text})"))
    return False


def _some(numbers: list[int]) -> str:
    return ", ".join(map(str, numbers[:20])) + (" and more" if len(numbers) > 20 else "")


def _folded(cells: list[str]) -> list[str]:
    return [cell.casefold() for cell in cells]


def _comment(cells: list[str]) -> bool:
    """A name such as "#4 nut" is none."""
    return cells[0].startswith("# ") or (cells[0].startswith("#") and not any(cells[1:]))
