"""What a file says about the part or assembly inside it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any

from exporters.base.files import timestamp
from exporters.base.step_schema import STEP_SCHEMA, StepSchema

FORMAT = 2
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
    date: datetime | None = None
    step_schema: StepSchema = STEP_SCHEMA
    """Of an assembly, that of the whole counts."""

    @property
    def written(self) -> datetime:
        """The time to put in the file: its date, or else that of the moment."""
        return self.date or timestamp()
