"""What a standard says of one size, in the same terms for every family. All lengths are in mm."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from catalog.base.notes import Note
from catalog.base.tables import Row, table
from catalog.base.units import INCH

Condition = Literal["basic", "maximum", "mean", "minimum"]
SCREW_CORE = "screw-core"
"""The key of a note that concerns the screw's core alone, and so no nut."""


class Limits(NamedTuple):
    """A diameter of the design profile, and its limits of size. A limit that no source gives is None."""

    basic: float
    min: float | None = None
    max: float | None = None


def below(basic: float, tolerance: float, deviation: float = 0) -> Limits:
    """Limits that run down from the basic size plus a deviation."""
    return Limits(basic, basic + deviation - tolerance, basic + deviation)


def above(basic: float, tolerance: float, deviation: float = 0) -> Limits:
    """Limits that run up from the basic size plus a deviation."""
    return Limits(basic, basic + deviation, basic + deviation + tolerance)


@dataclass(frozen=True)
class Side:
    """The screw's or the nut's half of a thread."""

    major: Limits
    pitch_diameter: Limits
    minor: Limits
    radii: tuple[float, float] = (0, 0)
    """Corner radii at the minor and at the major diameter."""

    def scaled(self, factor: float) -> "Side":
        def scale(limits: Limits) -> Limits:
            low, high = (None if limit is None else round(limit * factor, 9) for limit in limits[1:])
            return Limits(round(limits.basic * factor, 9), low, high)

        radii = (self.radii[0] * factor, self.radii[1] * factor)
        return Side(scale(self.major), scale(self.pitch_diameter), scale(self.minor), radii)


@dataclass(frozen=True)
class Dimensions:
    external: Side
    internal: Side
    notes: tuple[Note, ...] = ()
    """Where a figure rests on a recalled or extrapolated rule."""
    root_radius: float = 0
    """The largest optional rounding of the root corners."""
    smallest_core: float | None = None
    """Stands in for a missing lower limit of the screw's minor diameter, in sizing."""
    rolled_core: float | None = None
    """The least minor diameter of a rolled screw, where the standard lets it be thinner."""


class ThreadSize(NamedTuple):
    diameter: float
    pitch: float
    starts: int
    internal_class: str = ""
    external_class: str = ""
    ball: float = 0
    conformity: float = 0
    """Of a ball screw: the ball's diameter, and the track's radius over it."""


def series_in(name: str, unit: float = 1) -> Callable[[], tuple[tuple[float, float], ...]]:
    """Reads a series table on first use. Its diameters are in `unit` mm."""

    @cache
    def series() -> tuple[tuple[float, float], ...]:
        return tuple((float(row["diameter"]) * unit, pitch_of(row)) for row in table(name))

    return series


def pitch_of(row: Row) -> float:
    if "pitch" in row:
        return float(row["pitch"])
    return INCH / float(row["threads_per_inch"])


def with_pitch(rows: tuple[Row, ...] | list[Row], pitch: float) -> Row | None:
    return next((row for row in rows if abs(pitch_of(row) - pitch) < 1e-6), None)


def microns(row: Row, column: str) -> float:
    """A cell in µm, as mm."""
    return float(row[column]) / 1000
