"""What a check of a user's shape found."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Kind = Literal["no solid", "invalid", "open", "inside out", "mesh", "volume", "extra", "missing", "input"]


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with a shape.

    >>> print(Fault("open", "A shell is open.", (5.0, -1e-9, 16.25)))
    A shell is open. Near (5, 0, 16.25).
    """

    kind: Kind
    text: str
    place: tuple[float, float, float] | None = None
    """A point on or near it, in mm, where it has one."""

    def __str__(self) -> str:
        if self.place is None:
            return self.text
        return "{} Near ({:g}, {:g}, {:g}).".format(self.text, *(round(each, 2) + 0.0 for each in self.place))


@dataclass(frozen=True)
class Soundness:
    """True if the shape is sound. Otherwise `faults` says why not, and so does its text, a line to each."""

    faults: tuple[Fault, ...] = ()

    def __bool__(self) -> bool:
        return not self.faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults)) or "The shape is sound."


def point(coordinates: Iterable[float]) -> tuple[float, float, float]:
    x, y, z = map(float, coordinates)
    return x, y, z
