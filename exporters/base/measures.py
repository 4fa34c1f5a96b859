"""What a reader can measure again, to see that it has the solid that was written."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Measures(NamedTuple):
    volume: float
    """In mm³."""
    area: float
    """Of all the faces, in mm²."""
    centroid: tuple[float, float, float]
    """Of the volume, in mm."""


def total(pieces: Sequence[Measures]) -> Measures:
    """Of separate solids. Where they touch or overlap, each counts in full.

    >>> total([Measures(1, 6, (0, 0, 0)), Measures(8, 24, (0, 0, 9))])
    Measures(volume=9, area=30, centroid=(0.0, 0.0, 8.0))
    """
    volume = sum(piece.volume for piece in pieces)
    x, y, z = (sum(piece.volume * piece.centroid[axis] for piece in pieces) / volume for axis in range(3))
    return Measures(volume, sum(piece.area for piece in pieces), (x, y, z))
