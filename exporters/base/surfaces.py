"""The surfaces of a `Brep`, with the parameters u and v that OpenCascade gives them.

All but the plane are a section that is turned about the frame's Z by the angle u. `section` gives its point
r + iz at v, and how fast that moves.
"""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from exporters.base.curves import Array, Frame


@dataclass(slots=True, eq=False)
class Plane:
    """U and v run along the frame's X and Y."""

    frame: Frame


@dataclass(slots=True, eq=False)
class Cylinder:
    frame: Frame
    radius: float
    rise: ClassVar[float] = 0

    def section(self, v: Array) -> tuple[Array, Any]:
        return self.radius + 1j * v, 1j


@dataclass(slots=True, eq=False)
class Cone:
    frame: Frame
    radius: float
    """At v = 0."""
    angle: float
    """From the axis; negative if it narrows along that."""
    rise: ClassVar[float] = 0

    def section(self, v: Array) -> tuple[Array, Any]:
        slope = 1j * cmath.rect(1, -self.angle)
        return self.radius + slope * v, slope


@dataclass(slots=True, eq=False)
class Torus:
    frame: Frame
    radius: float
    """Of the tube's centre line."""
    tube_radius: float
    rise: ClassVar[float] = 0

    def section(self, v: Array) -> tuple[Array, Any]:
        spoke = self.tube_radius * np.exp(1j * v)
        return self.radius + spoke, 1j * spoke


@dataclass(slots=True, eq=False)
class Helicoid:
    """A line or an arc that rises as it turns. Files hold it as a B-spline surface, its `net`."""

    frame: Frame
    poles: Sequence[complex]
    """Of the section as a rational Bézier curve, from v = 0 to 1."""
    weights: Sequence[float]
    rise: float
    """For each radian."""
    sweep: float
    """U runs from 0 to this."""
    net: Array
    """A row of points for each pole along u, with equal spans. They are not relative to the frame."""
    degree: int
    """Along u."""

    @property
    def spans(self) -> int:
        return len(self.net) - self.degree

    def section(self, v: Array) -> tuple[Array, Any]:
        if len(self.poles) == 2:
            start, end = self.poles
            return start + v * (end - start), end - start
        start, corner, end = self.poles
        weight = self.weights[1]
        linear = 2 * (weight * corner - start)
        square = start + end - 2 * weight * corner
        sag = 2 * (weight - 1)
        below = 1 + sag * v * (1 - v)
        point = (start + v * (linear + v * square)) / below
        return point, (linear + 2 * v * square - point * sag * (1 - 2 * v)) / below


Turned = Cylinder | Cone | Torus | Helicoid
Surface = Plane | Turned
