"""B-splines through closed-form curves, with as few poles as the tolerance allows."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from catalog.base.errors import ThreadgenError

Array = NDArray[Any]
Path = Callable[[Array], Array]
"""Takes parameters from 0 to 1, and gives a row of coordinates for each."""

FIT = 3e-6
"""The greatest error of a fitted curve or surface, in mm."""
_DEGREES = (3, 5, 7, 9)
_SPANS = (2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256)


class Spline(NamedTuple):
    """Clamped, with equal spans."""

    poles: Array
    degree: int

    @property
    def spans(self) -> int:
        return len(self.poles) - self.degree


@cache
def _samples(spans: int) -> Array:
    return np.asarray((1 - np.cos(np.linspace(0, np.pi, 24 + 8 * spans))) / 2)


def _basis(degree: int, spans: int, at: Array) -> Array:
    """Every basis function at every parameter, by the Cox-de Boor recursion."""
    knots = np.clip(np.arange(-degree, spans + degree + 1) / spans, 0, 1)
    values = np.eye(len(knots) - 1)[degree + np.minimum((at * spans).astype(int), spans - 1)]
    for level in range(1, degree + 1):
        width = knots[level:] - knots[:-level]
        share = (at[:, None] - knots[:-level]) / np.where(width > 0, width, 1)
        values = (share * values)[:, :-1] + ((1 - share) * values)[:, 1:]
    return np.asarray(values)


@cache
def _least_squares(degree: int, spans: int) -> tuple[Array, Array]:
    """The matrices from samples to poles and back. The two end points are met exactly."""
    basis = _basis(degree, spans, _samples(spans))
    ends = np.eye(len(basis))[[0, -1]]
    inner = np.linalg.pinv(basis[:, 1:-1]) @ (np.eye(len(basis)) - basis[:, [0, -1]] @ ends)
    return np.vstack([ends[0], inner, ends[1]]), basis


def _candidates(path: Path) -> Iterator[tuple[int, int, Array]]:
    points = path(_samples(1))
    yield from ((degree, 1, points) for degree in _DEGREES)
    yield from ((_DEGREES[-1], spans, path(_samples(spans))) for spans in _SPANS)


def fit(path: Path, scale: float = 1) -> Spline:
    """The simplest spline within FIT of a path, whose coordinates are in units of `scale` mm."""
    for degree, spans, points in _candidates(path):
        to_poles, basis = _least_squares(degree, spans)
        poles = to_poles @ points
        if np.abs(basis @ poles - points).max() * scale < FIT / 2:
            return Spline(poles, degree)
    raise ThreadgenError('This thread is too deep for its lead to be chamfered. Use ends="square".')
