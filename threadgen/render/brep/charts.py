"""Loops as polygons in a surface's parameters, where it is easy to tell inside from outside."""

import math

import numpy as np

from exporters.base.brep import Border, Face, Loop, backwards
from exporters.base.curves import Array, Circle, Line
from exporters.base.surfaces import Plane, Surface

_SAG = 0.005
"""Between an arc and its chords, in mm: a tenth of the thinnest wall."""
_CHORDS = 32


def polygon(surface: Surface, loop: Loop) -> Array:
    """Its corners, as u + iv."""
    return np.concatenate([_course(surface, border)[:: 1 if border.forward else -1] for border in loop])


def _course(surface: Surface, border: Border) -> Array:
    if isinstance(border.trace, tuple) and not isinstance(surface, Plane):
        return np.array(border.trace, complex)
    if not isinstance(surface, Plane):
        assert border.trace and not isinstance(border.trace, tuple)
        return np.asarray(border.trace.sample(_CHORDS) @ (1, 1j))
    curve = border.edge.curve
    assert curve
    count = 2 if isinstance(curve, Line) else _CHORDS
    if isinstance(curve, Circle):
        count = _CHORDS * math.ceil(math.pi / 2 * curve.span * math.sqrt(curve.radius / 8 / _SAG) / _CHORDS)
    return np.asarray(surface.frame.local(curve.sample(count)) @ (1, 1j, 0))


def area(surface: Surface, loop: Loop) -> float:
    """Negative if it runs clockwise."""
    corners = polygon(surface, loop)
    return float((corners.conjugate() * np.roll(corners, -1)).imag.sum() / 2)


def face(surface: Surface, loops: list[Loop], flipped: bool) -> Face:
    """From loops in any order, which have the face on their left as seen from outside the metal."""
    if flipped:
        loops = [backwards(loop) for loop in loops]
    if len(loops) > 1:
        loops = sorted(loops, key=lambda loop: area(surface, loop) < 0)
    return Face(surface, loops, flipped)


def sides(surface: Surface, loop: Loop) -> Array:
    """Of its polygon: a row of their starts, and one of their ends."""
    corners = polygon(surface, loop)
    return np.array([corners, np.roll(corners, -1)])


def holds(borders: Array, points: Array) -> bool:
    """Whether a ray along u from each of the points crosses an odd number of these sides."""
    near = (borders.imag.max(axis=0) >= points.imag.min()) & (borders.imag.min(axis=0) <= points.imag.max())
    starts, ends = borders[:, None, near] - points[:, None]
    rising = ends.imag > 0
    ahead = (starts.real * ends.imag > starts.imag * ends.real) == rising
    return bool(((((starts.imag > 0) != rising) & ahead).sum(axis=1) % 2).all())
