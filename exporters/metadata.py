"""Reading the record back from any exported file, without the CAD kernel."""

import os
import stat
from pathlib import Path
from typing import Any

from catalog.base.errors import ThreadgenError, either, shown
from exporters.base import record_text
from exporters.base.label import FORMAT
from exporters.formats import BY_SUFFIX

_DEPTH_LIMIT = 32
_READABLE = {suffix: each for suffix, each in BY_SUFFIX.items() if each.record != "none"}


def read(path: str | os.PathLike[str]) -> dict[str, Any]:
    """The record in a file; of an assembly, the record of the whole. The suffix gives the format."""
    path = Path(path)
    try:
        return _checked(_read(path))
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise ThreadgenError(f"Cannot read metadata from {str(path)!r}: {cause}.") from error


def _read(path: Path) -> Any:
    # Opening a pipe would wait for ever.
    if not stat.S_ISREG(path.stat().st_mode):
        raise record_text.Unreadable("it is not a file. Name one exported file")
    if not (found := _READABLE.get(path.suffix.lower())):
        raise record_text.Unreadable(f"the suffix {shown(path.suffix)} is unknown. Use {either(_READABLE)}")
    with path.open("rb") as file:
        return found.read(file)


def _checked(record: Any) -> dict[str, Any]:
    if not isinstance(record, dict) or type(version := record.get("format")) is not int or version < 1:
        raise record_text.foreign()
    if version > FORMAT:
        raise record_text.Unreadable(
            f"its record has format {shown(version)}, and this version of threadgen reads up to {FORMAT}. "
            "Upgrade threadgen"
        )
    # Whoever prints or validates the record recurses into it.
    level: list[Any] = [record]
    for _ in range(_DEPTH_LIMIT):
        children = (item.values() if isinstance(item, dict) else item for item in level)
        level = [child for group in children for child in group if isinstance(child, dict | list)]
    if level:
        raise record_text.Unreadable(
            f"its record is nested more than {_DEPTH_LIMIT} deep. Export the part again"
        )
    return record
