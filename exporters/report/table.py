"""A table as CSV for a spreadsheet. It holds no record."""

import csv
import io
from collections.abc import Iterable

from exporters.base.label import Label


def dumps(rows: Iterable[Iterable[object]], label: Label) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([inert(str(cell)) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to read UTF-8


def inert(cell: str) -> str:
    """A cell that no spreadsheet will run as a formula.

    >>> inert("=1+1"), inert("Tr20x4")
    ("'=1+1", 'Tr20x4')
    """
    return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
