"""The curves of a `Brep`. Lengths are in mm, and angles in radians."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Point = tuple[float, float, float]


class Frame(NamedTuple):
    """Right-handed axes."""

    origin: Point
    z: Point
    x: Point

    @property
    def y(self) -> Point:
        z, x = self.z, self.x
        return z[1] * x[2] - z[2] * x[1], z[2] * x[0] - z[0] * x[2], z[0] * x[1] - z[1] * x[0]

    @property
    def rows(self) -> Array:
        """The directions X, Y and Z."""
        return np.array([self.x, self.y, self.z])

    def local(self, points: Array) -> Array:
        return np.asarray((points - self.origin) @ self.rows.T)

    def world(self, points: Array) -> Array:
        return np.asarray(points @ self.rows + self.origin)


@cache
def shares(count: int) -> Array:
    """From 0 to 1, closer at the ends: the Chebyshev points, on which a polynomial follows a smooth curve."""
    return np.asarray((1 - np.cos(np.linspace(0, np.pi, count))) / 2)


@cache
def basis(degree: int, spans: int, count: int) -> Array:
    """Every B-spline basis function at so many `shares`, by the Cox-de Boor recursion."""
    at = shares(count)
    knots = np.clip(np.arange(-degree, spans + degree + 1) / spans, 0, 1)
    values = np.eye(len(knots) - 1)[degree + np.minimum((at * spans).astype(int), spans - 1)]
    for level in range(1, degree + 1):
        width = knots[level:] - knots[:-level]
        share = (at[:, None] - knots[:-level]) / np.where(width > 0, width, 1)
        values = (share * values)[:, :-1] + ((1 - share) * values)[:, 1:]
    return np.asarray(values)


def knot_repeats(degree: int, spans: int) -> list[int]:
    return [degree + 1, *[1] * (spans - 1), degree + 1]


@dataclass(slots=True, eq=False)
class Line:
    start: Point
    direction: Point
    span: float
    """Every curve's parameter runs from 0 to its span."""

    def sample(self, count: int) -> Array:
        """The points at so many `shares` of the span."""
        return np.asarray(self.span * shares(count)[:, None] * self.direction + self.start)


@dataclass(slots=True, eq=False)
class Circle:
    """From the frame's X, counter-clockwise about its Z."""

    frame: Frame
    radius: float
    span: float

    def sample(self, count: int) -> Array:
        flat = self.radius * np.exp(1j * self.span * shares(count))
        return np.asarray(flat.view(float).reshape(-1, 2) @ (self.frame.x, self.frame.y) + self.frame.origin)


@dataclass(slots=True, eq=False)
class Spline:
    """Clamped, with equal spans. Each pole is a row of coordinates."""

    poles: Array
    degree: int
    weights: Sequence[float] = ()
    span: float = 1

    @property
    def spans(self) -> int:
        return len(self.poles) - self.degree

    def sample(self, count: int) -> Array:
        blend = basis(self.degree, self.spans, count)
        if self.weights:
            blend = blend * self.weights / (blend @ self.weights)[:, None]
        return np.asarray(blend @ self.poles)


Curve = Line | Circle | Spline
