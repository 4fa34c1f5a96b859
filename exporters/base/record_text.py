"""The metadata record as text, the same in every format."""

import json
import math
import os
from collections.abc import Mapping
from typing import Any, BinaryIO

from catalog.base.errors import ThreadgenError

SIZE_LIMIT = 4_000_000
"""The most characters in a record."""
SEARCH_LIMIT = 4 * SIZE_LIMIT
"""The most bytes that a reader takes from a file: a record, with room for any format's escapes."""

# These mean something in STEP, XML or DXF. JSON has them only inside strings, where it can escape them.
_ESCAPES = {ord(character): f"\\u{ord(character):04x}" for character in "'<>&^\x7f"}


class Unreadable(ThreadgenError):
    """Why a file gives no record, as a clause that follows the file's name."""


def foreign() -> Unreadable:
    return Unreadable("it has no threadgen record. Use a file as threadgen wrote it, not one saved again")


def damaged() -> Unreadable:
    return Unreadable("it is damaged or cut short. Copy or export it again")


def encode(record: Mapping[str, Any]) -> str:
    """One line of printable ASCII JSON."""
    try:
        text = json.dumps(record, separators=(",", ":"), allow_nan=False, default=dict).translate(_ESCAPES)
    except (TypeError, ValueError) as error:
        raise ThreadgenError(f"The metadata cannot be stored as JSON: {error}.") from error
    if len(text) > SIZE_LIMIT:
        raise ThreadgenError(f"The metadata is {len(text):,} characters long; at most {SIZE_LIMIT:,} fit.")
    return text


def decode(text: bytes | str) -> Any:
    try:
        return json.loads(text, parse_constant=_finite, parse_float=_finite)
    except (ValueError, RecursionError) as error:
        raise damaged() from error


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(text)
    return number


def read_json(file: BinaryIO) -> Any:
    """The content of a JSON file."""
    text = file.read(SEARCH_LIMIT + 1)
    if len(text) > SEARCH_LIMIT:
        raise foreign()
    return decode(text)


def chunks(text: str, size: int) -> list[str]:
    return [text[start : start + size] for start in range(0, len(text), size)]


def tail(file: BinaryIO, size: int = SEARCH_LIMIT) -> bytes:
    """The last bytes of a file."""
    file.seek(max(0, file.seek(0, os.SEEK_END) - size))
    return file.read(size)


def one_line(text: str, size: int) -> str:
    """Printable text of at most `size` bytes in UTF-8, cut between words where it can be.

    >>> one_line("Tr20x4\\nload 5000 N", 16)
    'Tr20x4 load...'
    """
    text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    if len(text.encode()) <= size:
        return text
    start = text.encode()[: size - 2].decode(errors="ignore")
    # Half a number would read as another number.
    return (start.rpartition(" ")[0] or start[:-1]).rstrip(",;") + "..."


def indented(record: Mapping[str, Any]) -> bytes:
    """As a JSON file of its own."""
    return json.dumps(json.loads(encode(record)), indent=2).encode() + b"\n"
