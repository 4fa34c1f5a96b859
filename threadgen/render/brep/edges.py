"""Frames, vertices and edges about the part's axis."""

import math

from exporters.base.brep import Border, Corner, Edge, Vertex
from exporters.base.curves import Circle, Frame, Line, Spline


def axes(z: float, angle: float) -> Frame:
    """A frame on the axis, with its X direction at an angle."""
    return Frame((0, 0, z), (0, 0, 1), (math.cos(angle), math.sin(angle), 0))


def corner(around: complex, z: float) -> Corner:
    """A new vertex at x + iy."""
    return Corner(Vertex((around.real, around.imag, z)))


def line(start: Corner, end: Corner) -> Border:
    first, last = start.point, end.point
    span = math.dist(first, last)
    direction = (last[0] - first[0]) / span, (last[1] - first[1]) / span, (last[2] - first[2]) / span
    return Border(Edge(Line(first, direction, span), start, end))


def arc(start: Corner, end: Corner, sweep: float) -> Border:
    """Part of a circle about the axis, or all of it."""
    x, y, z = start.point
    radius = math.hypot(x, y)
    frame = Frame((0, 0, z), (0, 0, math.copysign(1, sweep)), (x / radius, y / radius, 0))
    return Border(Edge(Circle(frame, radius, abs(sweep)), start, end))


def curve(start: Corner, end: Corner, spline: Spline) -> Border:
    return Border(Edge(spline, start, end))
