"""Holes, slots and ports, each as a local edit: a window in the faces that it passes, and walls between them.

Every window must lie wholly within one face: a plane that is square to the drill, or a cylinder whose axis
is.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from catalog.base.errors import unsound
from catalog.profile import SAME
from exporters.base.brep import Border, Corner, Edge, Face, Loop, Trace, Vertex, backwards
from exporters.base.curves import Array, Circle, Frame, Point, Spline
from exporters.base.surfaces import Cylinder, Plane
from threadgen.render.brep import charts
from threadgen.render.brep.edges import curve, line
from threadgen.render.brep.sections import TOUCH
from threadgen.render.brep.splines import fit
from threadgen.render.brep.tools import Drill


class _Flank(NamedTuple):
    """A line or an arc of the drill's section. It runs counter-clockwise, in the frame's x + iy."""

    start: complex
    end: complex
    centre: complex = 0
    sweep: float = 0

    def at(self, share: Array) -> Array:
        if self.sweep:
            return np.asarray(self.centre + (self.start - self.centre) * np.exp(1j * self.sweep * share))
        return np.asarray(self.start + share * (self.end - self.start))


class _Stop(NamedTuple):
    """Where a wall begins or ends."""

    depth: float
    """On the drill's centre line."""
    entering: bool
    """Whether the metal lies deeper."""
    face: Face


class _Rim(NamedTuple):
    """The drill's section on a face."""

    corners: list[Corner]
    """Where each flank starts."""
    depths: list[float]
    """Of those corners."""
    on_wall: list[Loop]
    """By flank."""
    window: Loop


def drill(faces: list[Face], tools: Sequence[Drill]) -> None:
    """The widest go first, so that a hole starts on the floor of its counterbore, and crosses a wider one."""
    sides: dict[Face, list[Array]] = {}

    def holds(face: Face, points: Array) -> bool:
        known = sides.setdefault(face, [])
        known += [charts.sides(face.surface, loop) for loop in face.loops[len(known) :]]
        return charts.holds(np.hstack(known), points)

    for tool in sorted(tools, key=lambda tool: -tool.radius):
        met = (stop for face in faces for stop in _stops(tool, face))
        stops = sorted(
            (
                stop
                for stop in met
                if holds(stop.face, _chart(stop.face, _points(tool, np.zeros(1), stop.depth)))
            ),
            key=lambda stop: stop.depth,
        )
        if not stops:
            raise unsound("a hole or a slot opens on no face")
        if not stops[0].entering:
            stops.insert(0, _floor(tool, 0, True))
        if stops[-1].entering:
            stops.append(_floor(tool, tool.depth, False))
        if any(
            one.entering == other.entering or other.depth - one.depth < TOUCH
            for one, other in pairwise(stops)
        ):
            raise unsound("a hole or a slot runs into another")
        flanks = _section(tool)
        rims = [_rim(tool, flanks, stop) for stop in stops]
        for stop, rim in zip(stops, rims, strict=True):
            if not stop.face.loops:
                faces.append(stop.face)
            elif not holds(stop.face, charts.polygon(stop.face.surface, rim.window)):
                raise unsound("a hole or a slot does not lie within one face")
            stop.face.loops.append(
                rim.window if stop.entering != stop.face.flipped else backwards(rim.window)
            )
        for low, high in zip(rims[::2], rims[1::2], strict=True):
            faces += _walls(tool, flanks, low, high)


def _section(tool: Drill) -> list[_Flank]:
    if tool.straight < TOUCH:
        return [_Flank(tool.radius, tool.radius, 0, math.tau)]
    half = tool.straight / 2
    corner = complex(half, tool.radius)
    return [
        _Flank(corner.conjugate(), corner, half, math.pi),
        _Flank(corner, -corner.conjugate()),
        _Flank(-corner.conjugate(), -corner, -half, math.pi),
        _Flank(-corner, corner.conjugate()),
    ]


def _dot(one: Point, other: Point) -> float:
    return one[0] * other[0] + one[1] * other[1] + one[2] * other[2]


def _points(tool: Drill, flat: Array, depths: Array | float) -> Array:
    return tool.frame.world(np.stack(np.broadcast_arrays(flat.real, flat.imag, depths), axis=-1))


def _point(tool: Drill, flat: complex, depth: float) -> Point:
    x, y, z = tool.frame.world(np.array([flat.real, flat.imag, depth])).tolist()
    return x, y, z


def _chart(face: Face, points: Array) -> Array:
    x, y, z = face.surface.frame.local(points).T
    return np.asarray(x + 1j * y if isinstance(face.surface, Plane) else np.arctan2(y, x) % math.tau + 1j * z)


def _stops(tool: Drill, face: Face) -> Iterator[_Stop]:
    """Where the centre line meets the face's surface squarely."""
    surface = face.surface
    facing = _dot(surface.frame.z, tool.frame.z)
    stops = []
    if isinstance(surface, Plane) and abs(facing) > 1 - SAME:
        depth = _dot(surface.frame.origin, tool.frame.z) - _dot(tool.frame.origin, tool.frame.z)
        stops = [_Stop(depth, (facing < 0) != face.flipped, face)]
    elif isinstance(surface, Cylinder) and abs(facing) < SAME:
        middle, (aside,) = _from_axis(tool, surface, np.zeros(1))
        if abs(aside) < surface.radius:
            half = math.sqrt(surface.radius**2 - aside**2)
            stops = [_Stop(middle - half, not face.flipped, face), _Stop(middle + half, face.flipped, face)]
    return (stop for stop in stops if -TOUCH < stop.depth < tool.depth + TOUCH)


def _from_axis(tool: Drill, cylinder: Cylinder, flat: Array) -> tuple[float, Array]:
    """The depth at which the drill passes a cylinder's axis, and how far beside that these points pass."""
    x, y, depth = tool.frame.local(np.array(cylinder.frame.origin)).tolist()
    axis = complex(_dot(cylinder.frame.z, tool.frame.x), _dot(cylinder.frame.z, tool.frame.y))
    return depth, ((flat - complex(x, y)) / axis).imag


def _floor(tool: Drill, depth: float, entering: bool) -> _Stop:
    plane = Plane(tool.frame._replace(origin=_point(tool, 0, depth)))
    return _Stop(depth, entering, Face(plane, [], flipped=not entering))


def _depths(tool: Drill, stop: _Stop, flat: Array) -> Array:
    surface = stop.face.surface
    if not isinstance(surface, Cylinder):
        return np.full(len(flat), stop.depth)
    middle, aside = _from_axis(tool, surface, flat)
    if abs(aside).max() > surface.radius - TOUCH:
        raise unsound("a hole or a slot does not lie within one face")
    return np.asarray(middle + np.copysign(np.sqrt(surface.radius**2 - aside**2), stop.depth - middle))


def _rim(tool: Drill, flanks: list[_Flank], stop: _Stop) -> _Rim:
    def corner(flat: complex) -> tuple[Corner, float]:
        (depth,) = _depths(tool, stop, np.array([flat])).tolist()
        return Corner(Vertex(_point(tool, flat, depth))), depth

    starts = [corner(flank.start) for flank in flanks]
    rim = _Rim([place for place, _ in starts], [depth for _, depth in starts], [], [])
    for flank, ((start, first), (end, last)) in zip(flanks, pairwise([*starts, starts[0]]), strict=True):
        traces: list[tuple[Border, Trace]] = []
        if not flank.sweep:
            low, high = _chart(stop.face, np.array([start.point, end.point])).tolist()
            traces.append((line(start, end), (low, high)))
        elif isinstance(stop.face.surface, Plane):
            circle = Circle(_about(tool, flank, first), tool.radius, flank.sweep)
            traces.append(
                (Border(Edge(circle, start, end), True, (1j * first, flank.sweep + 1j * last)), (0, 0))
            )
        elif start != end:
            traces.append(_on_cylinder(tool, flank, stop, (start, 0), (end, 1)))
        else:  # a spline that closes on itself troubles some kernels
            middle, _ = corner(-flank.start)
            traces.append(_on_cylinder(tool, flank, stop, (start, 0), (middle, 0.5)))
            traces.append(_on_cylinder(tool, flank, stop, (middle, 0.5), (end, 1)))
        rim.on_wall.append([border for border, _ in traces])
        rim.window.extend(border.on(trace) for border, trace in traces)
    return rim


def _about(tool: Drill, flank: _Flank, depth: float) -> Frame:
    """The frame of an arc, whose X points to its start."""
    spoke = cmath.rect(1, cmath.phase(flank.start - flank.centre))
    x, y, z = (np.array([spoke.real, spoke.imag, 0]) @ tool.frame.rows).tolist()
    return Frame(_point(tool, flank.centre, depth), tool.frame.z, (x, y, z))


def _on_cylinder(
    tool: Drill, flank: _Flank, stop: _Stop, start: tuple[Corner, float], end: tuple[Corner, float]
) -> tuple[Border, Trace]:
    """An arc between two shares of its sweep, with its trace on the wall; and its trace on the cylinder."""
    surface = stop.face.surface
    assert isinstance(surface, Cylinder)
    scale = np.array([tool.radius, 1, surface.radius, 1])

    def path(share: Array) -> Array:
        along = start[1] + share * (end[1] - start[1])
        flat = flank.at(along)
        depths = _depths(tool, stop, flat)
        points = _points(tool, flat, depths)
        on_face = _chart(stop.face, points)
        return np.hstack(
            [points, np.array([flank.sweep * along, depths, on_face.real, on_face.imag]).T * scale]
        )

    fitted = fit(path)
    traces = fitted.poles[:, 3:] / scale
    border = curve(start[0], end[0], Spline(fitted.poles[:, :3], fitted.degree))
    return border.on(Spline(traces[:, :2], fitted.degree)), Spline(traces[:, 2:], fitted.degree)


def _walls(tool: Drill, flanks: list[_Flank], low: _Rim, high: _Rim) -> Iterator[Face]:
    rails = [line(start, end) for start, end in zip(low.corners, high.corners, strict=True)]
    for index, flank in enumerate(flanks):
        onward = (index + 1) % len(flanks)
        left = rails[index].on((1j * low.depths[index], 1j * high.depths[index]))
        right = rails[onward].on(
            (flank.sweep + 1j * low.depths[onward], flank.sweep + 1j * high.depths[onward])
        )
        loop = [*low.on_wall[index], right, *backwards([left, *high.on_wall[index]])]
        if flank.sweep:
            yield Face(Cylinder(_about(tool, flank, 0), tool.radius), [loop], flipped=True)
        else:
            along = math.copysign(1, (flank.end - flank.start).real)
            x, normal = (along * tool.frame.rows[:2] * [[1], [-1]]).tolist()
            yield Face(
                Plane(Frame(_point(tool, flank.start, 0), tuple(normal), tuple(x))), [loop], flipped=True
            )
