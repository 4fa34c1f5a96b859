"""`Brep`: a solid as its faces, edges and vertices, in plain numbers.

A thread repeats a few faces by one screw motion. Such a face is stored once, with the powers of the motion
that place it, and so are its edges and vertices. Two edges or vertices are the same only if they are one
object at one power.
"""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from exporters.base.curves import Array, Curve, Point, Spline
from exporters.base.measures import Measures
from exporters.base.surfaces import Surface

ONCE = range(1)


class Motion(NamedTuple):
    """A turn about Z, and a lift along it."""

    angle: float = 0
    lift: float = 0

    def placed(self, points: Array, powers: Sequence[int]) -> Array:
        """A copy of the points for each power, along a new first axis."""
        if len(powers) == 1 and not powers[0]:
            return points[None]
        steps = np.array(powers).reshape(-1, *[1] * (points.ndim - 1))
        around = (points[..., 0] + 1j * points[..., 1]) * np.exp(1j * self.angle * steps)
        return np.stack([around.real, around.imag, points[..., 2] + self.lift * steps], axis=-1)


STILL = Motion()


@dataclass(slots=True, eq=False)
class Vertex:
    point: Point
    motion: Motion = STILL


class Corner(NamedTuple):
    """A vertex, placed by a power of its motion."""

    vertex: Vertex
    power: int = 0

    @property
    def point(self) -> Point:
        if not self.power:
            return self.vertex.point
        x, y, z = self.vertex.point
        angle, lift = self.vertex.motion
        around = complex(x, y) * cmath.rect(1, angle * self.power)
        return around.real, around.imag, z + lift * self.power


@dataclass(slots=True, eq=False)
class Edge:
    curve: Curve | None
    """None at the tip of a cone, where a face's border in u and v is one point in space."""
    start: Corner
    end: Corner

    @property
    def motion(self) -> Motion:
        return self.start.vertex.motion

    @property
    def span(self) -> float:
        return self.curve.span if self.curve else 1


Trace = tuple[complex, complex] | Spline
"""The course of an edge in a surface's parameters: straight from one u + iv to another, or a spline."""


class Border(NamedTuple):
    """An edge, placed by a power of its motion, as one face uses it."""

    edge: Edge
    forward: bool = True
    trace: Trace | None = None
    """It runs as the edge does. A plane needs none."""
    power: int = 0

    def on(self, trace: Trace) -> "Border":
        return Border(self.edge, self.forward, trace, self.power)


Loop = list[Border]


def backwards(loop: Sequence[Border]) -> Loop:
    return [Border(edge, not forward, trace, power) for edge, forward, trace, power in reversed(loop)]


@dataclass(slots=True, eq=False)
class Face:
    surface: Surface
    loops: list[Loop]
    """The outer one first, counter-clockwise in u and v; then those of its holes, clockwise."""
    flipped: bool = False
    """Whether the surface's own normal points into the metal."""
    copies: range = ONCE
    """The powers of the motion at which it stands."""
    motion: Motion = STILL
    thread: int | None = None
    """Which of the solid's threads it is a face of."""


class Brep(NamedTuple):
    """One closed solid."""

    faces: Sequence[Face]
    measures: Measures
