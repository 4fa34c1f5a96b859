"""What a file says about the part or assembly inside it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

FORMAT = 1
"""The version of the record that we write, and the newest that we read."""


@dataclass(frozen=True)
class Label:
    """The name, looks and metadata that travel with a shape."""

    name: str
    record: Mapping[str, Any]
    """The whole JSON metadata record."""
    summary: str = ""
    """One short line, for the STL header and for file descriptions."""
    material: str | None = None
    density: float | None = None
    """In g/cm³."""
    colour: tuple[float, float, float] = (0.6, 0.6, 0.6)
    """sRGB, from 0 to 1."""
    attributes: Mapping[str, str | float | int | bool] = field(default_factory=dict)
    """Headline values with the unit in the key, for programs that show properties."""
