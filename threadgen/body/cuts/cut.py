"""`Cut`: what every kind of cut states of itself, and the tools that it may ask a renderer for."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Protocol, TypeVar

Tool = TypeVar("Tool", covariant=True)


class Kit(Protocol[Tool]):
    """The `Brep` and the mesh renderer each have one. Points and directions are x + iy."""

    @property
    def reach(self) -> float:
        """A radius that lies well outside the body."""

    def drill(self, centre: complex, diameter: float, bottom: float, top: float) -> Tool:
        """A cylinder along the axis."""

    def cross_drill(self, x: float, z: float, diameter: float, low: float, high: float) -> Tool:
        """A cylinder along Y."""

    def radial_drill(self, facing: complex, z: float, diameter: float, floor: float, depth: float) -> Tool:
        """A cylinder from a floor at that radius outward, through metal of that depth."""

    def slot(self, width: float, bottom: float, top: float, floor: float, depth: float) -> Tool:
        """The same, but drawn out along the axis, and facing +X."""

    def frame(self, outer: Sequence[complex], inner: Sequence[complex], bottom: float, top: float) -> Tool:
        """A prism between two counter-clockwise loops, of which the outer is convex."""


class Cut(ABC):
    """A frozen dataclass. No cut touches a thread, and none counts another's metal, so their volumes add.

    The drawing knows `Hole`, `SlabHole`, `Flats`, `Prism` and every kind of `Milled` or `Drilled` pocket.
    """

    @property
    @abstractmethod
    def span(self) -> tuple[float, float]:
        """Its range of z."""

    @abstractmethod
    def volume(self, outline: Sequence[complex]) -> float:
        """What it takes from a body of that outline, from the closed form."""

    @abstractmethod
    def tool(self, kit: Kit[Tool]) -> Tool:
        """What is subtracted from the body."""

    def reach(self, radius: float, direction: complex) -> float:
        """How far a circle with this cut extends in a direction."""
        return radius
