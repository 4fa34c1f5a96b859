"""B-splines through closed-form curves, with as few poles as the tolerance allows."""

from collections.abc import Callable
from functools import cache

import numpy as np

from catalog.base.errors import ThreadgenError
from exporters.base.curves import Array, Spline, basis, shares

Path = Callable[[Array], Array]
"""Takes parameters from 0 to 1, and gives a row of coordinates for each."""

FIT = 2e-8
"""The greatest error of a fitted coordinate, in mm. FreeCAD's strict check allows 1e-7 between two fits."""
_DEGREE = 9
_ROUNDS = (
    ((3, 1), (5, 1), (7, 1), (_DEGREE, 1), (_DEGREE, 2), (_DEGREE, 3)),
    *(((_DEGREE, spans),) for spans in (4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256)),
)
"""The degrees and spans to try. A round shares its samples, and most curves need only the first."""


def _to_poles(degree: int, spans: int, count: int) -> Array:
    """The least-squares fit of so many samples. The two end points are met exactly."""
    blend = basis(degree, spans, count)
    ends = np.eye(count)[[0, -1]]
    inner = np.linalg.pinv(blend[:, 1:-1]) @ (np.eye(count) - blend[:, [0, -1]] @ ends)
    return np.vstack([ends[0], inner, ends[1]])


@cache
def _matrices(candidates: tuple[tuple[int, int], ...]) -> tuple[Array, list[Array], Array]:
    """Where to sample; the matrices from the samples to each candidate's poles; and to all their errors."""
    count = 16 + 6 * candidates[-1][1]
    fits = [_to_poles(*each, count) for each in candidates]
    errors = [basis(*each, count) @ fit - np.eye(count) for each, fit in zip(candidates, fits, strict=True)]
    return shares(count), fits, np.vstack(errors)


def fit(path: Path, scale: float = 1) -> Spline:
    """The simplest spline within FIT of a path, whose coordinates are in units of `scale` mm."""
    for candidates in _ROUNDS:
        at, fits, errors = _matrices(candidates)
        points = path(at)
        offsets = points - points[0]  # so that rounding does not grow with the length of a screw
        worst = abs(errors @ offsets).reshape(len(fits), -1).max(axis=1).tolist()
        for (degree, _), to_poles, error in zip(candidates, fits, worst, strict=True):
            if error * scale < FIT:
                return Spline(to_poles @ offsets + points[0], degree)
    raise ThreadgenError('This thread is too deep for its lead to be chamfered. Use ends="square".')
