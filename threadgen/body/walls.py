"""Refusing shapes that cannot exist, before anything is built. Lengths are in mm."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import combinations

from catalog.base.errors import ThreadgenError

THINNEST = 0.05
"""The least metal between two surfaces."""


def wall(thickness: float, between: str, field: str, remedy: str) -> float:
    """The thickness, if that is enough to be called a wall.

    >>> wall(-1, "the bore and the core", "bore", "Use a smaller bore.")
    Traceback (most recent call last):
    catalog.base.errors.ThreadgenError: bore: No wall is left between the bore and the core: 1.05 mm is missing. Use a smaller bore.
    """  # noqa: E501
    if thickness < THINNEST - 1e-9:
        raise ThreadgenError(
            f"No wall is left between {between}: {THINNEST - thickness:.3g} mm is missing. {remedy}", field
        )
    return thickness


def hole_centres(circle: float, angles: Iterable[float]) -> list[complex]:
    """As x + iy, from angles in degrees."""
    return [cmath.rect(circle / 2, math.radians(angle)) for angle in angles]


def hole_wall(
    centres: Sequence[complex],
    diameter: float,
    inside: tuple[str, float],
    outside: float,
    flats: Sequence[complex],
    field: str,
) -> float:
    """The thinnest wall beside holes in a flange of the diameter `outside`.

    `inside` names the diameter that they must stay clear of. A flat is given by its point nearest the axis.
    """
    radius = diameter / 2
    name, inner = inside
    walls = [math.inf]
    for centre in centres:
        walls += [
            wall(abs(centre) - radius - inner / 2, f"the holes and {name}", field, "Widen the hole circle."),
            wall(outside / 2 - abs(centre) - radius, "the holes and the rim", field, "Widen the flange."),
        ]
        for flat in flats:
            gap = abs(flat) * (1 - (centre / flat).real) - radius
            walls.append(wall(gap, "the holes and a flat", field, "Move the flats, or turn the holes."))
    for one, other in combinations(centres, 2):
        walls.append(wall(abs(one - other) - diameter, "two holes", field, "Use fewer or smaller holes."))
    return min(walls)
