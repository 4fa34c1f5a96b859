"""What the cuts take away, in the two forms that the renderer knows."""

from collections.abc import Sequence
from typing import NamedTuple

from exporters.base.curves import Frame


class Drill(NamedTuple):
    """A circle or a slot that moves along its frame's Z, from the origin."""

    frame: Frame
    radius: float
    depth: float
    straight: float = 0
    """Between the two half circles of a slot, along the frame's X."""


class Template(NamedTuple):
    """Between two heights, only what lies inside a polygon is left."""

    corners: Sequence[complex]
    """As x + iy, counter-clockwise."""
    bottom: float
    top: float


class Kit(NamedTuple):
    reach: float

    def drill(self, centre: complex, diameter: float, bottom: float, top: float) -> Drill | Template:
        return Drill(
            Frame((centre.real, centre.imag, bottom), (0, 0, 1), (1, 0, 0)), diameter / 2, top - bottom
        )

    def cross_drill(self, x: float, z: float, diameter: float, low: float, high: float) -> Drill | Template:
        return Drill(Frame((x, low, z), (0, 1, 0), (1, 0, 0)), diameter / 2, high - low)

    def radial_drill(
        self, facing: complex, z: float, diameter: float, floor: float, depth: float
    ) -> Drill | Template:
        way = facing.real, facing.imag, 0
        return Drill(Frame((floor * way[0], floor * way[1], z), way, (0, 0, 1)), diameter / 2, 2 * depth)

    def slot(self, width: float, bottom: float, top: float, floor: float, depth: float) -> Drill | Template:
        frame = Frame((floor, 0, (bottom + top) / 2), (1, 0, 0), (0, 0, 1))
        return Drill(frame, width / 2, 2 * depth, top - bottom - width)

    def frame(
        self, outer: Sequence[complex], inner: Sequence[complex], bottom: float, top: float
    ) -> Drill | Template:
        return Template(inner, bottom, top)
