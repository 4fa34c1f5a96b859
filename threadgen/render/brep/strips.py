"""The helical faces of a zone, written down directly.

One face per strip is built and then only placed, turn after turn; just the faces at the two ends are built
anew. Neighbours are handed the same edges and vertices, so nothing needs sewing.
"""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from catalog.profile import SAME, Piece
from exporters.base.brep import Border, Corner, Face, Loop, Motion, Vertex, backwards
from exporters.base.curves import Array, Spline
from exporters.base.surfaces import Cylinder, Helicoid, Surface
from threadgen.body import Zone
from threadgen.body.zone import Trim
from threadgen.render.brep.edges import arc, axes, curve, line
from threadgen.render.brep.grid import crossings, divide, narrowed, parting
from threadgen.render.brep.splines import fit

Chart = Callable[[Any, Any, Any], Any]
"""A surface's parameters u + iv, from a profile point, its lift and its v: numbers or arrays."""


class Node(NamedTuple):
    """A point on a rail, with its index if it is on the grid."""

    lift: float
    division: int | None = None


class Stop(NamedTuple):
    """A vertex on a rung."""

    v: float
    """The parameter along the piece."""
    corner: Corner
    radius: float = 0
    side: int | None = None
    """Of the plane that parts a chamfer, if it lies in that."""


class Rung(NamedTuple):
    """Across a strip, from its lower rail to its upper: one edge, unless a chamfer's parting cuts it."""

    edges: list[Border]
    stops: list[Stop]
    trim: Trim
    lower: Node
    upper: Node


class Strips:
    """All faces look outward from the axis."""

    def __init__(self, zone: Zone) -> None:
        self.zone = zone = narrowed(zone)
        self.grid = divide(zone)
        self.count = len(zone.strips)
        self._motion = Motion(zone.angle(self.grid.step), self.grid.step)
        self._vertices: dict[tuple[int, float], Corner] = {}
        self._rails: dict[tuple[int, Node, Node], Border] = {}
        self._helices: dict[tuple[float, float], Spline] = {}
        self._unit_rungs: dict[int, Rung] = {}
        self.partings = {end: parting(zone, end) for end in (0, 1) if zone.ends[end] == "chamfer"}
        self.ends = [[self._end_rung(end, strip) for strip in range(self.count)] for end in (0, 1)]
        self.faces: list[Face] = []
        for strip in range(self.count):
            self._build(strip, self.grid.divisions[strip], self.grid.copies[strip])

    def _build(self, strip: int, divisions: range, copies: range) -> None:
        runs = [divisions]
        if copies:
            unit = self._face(strip, self._grid_rung(strip, 0), self._grid_rung(strip, 1), copied=True)
            self.faces.append(Face(unit.surface, unit.loops, copies=copies, motion=self._motion))
            runs = [range(divisions.start, copies.start + 1), range(copies.stop, divisions.stop)]
        rungs = [[self._grid_rung(strip, division) for division in run] for run in runs]
        rungs[0].insert(0, self.ends[0][strip])
        rungs[-1].append(self.ends[1][strip])
        self.faces += [self._face(strip, low, high) for run in rungs for low, high in pairwise(run)]

    def _node(self, division: int) -> Node:
        return Node(self.grid.lift(division), division)

    def corner(self, rail: int, node: Node) -> Corner:
        rail %= self.count
        if node.division:
            return Corner(self.corner(rail, self._node(0)).vertex, node.division)
        if (rail, node.lift) not in self._vertices:
            position = self.zone.position(self.zone.strips[rail].start, node.lift)
            self._vertices[rail, node.lift] = Corner(Vertex(position, self._motion))
        return self._vertices[rail, node.lift]

    def _positions(self, points: Array | complex, lifts: Array) -> Array:
        angles = self.zone.angle(lifts)
        return np.array([points.real * np.cos(angles), points.real * np.sin(angles), points.imag + lifts]).T

    def _helix(self, low: float, high: float) -> Spline:
        """Of radius 1, between two lifts. Rails and flanks that share it have the same poles."""
        if (low, high) not in self._helices:
            self._helices[low, high] = fit(
                lambda share: self._positions(1 + 0j, low + share * (high - low)), self.zone.profile.outer
            )
        return self._helices[low, high]

    def _rail_edge(self, rail: int, low: Node, high: Node) -> tuple[Border, int]:
        """With the power that places it."""
        if low.division and high.division is not None:
            return self._rail_edge(rail, self._node(0), self._node(1))[0], low.division
        if (rail, low, high) not in self._rails:
            helix = self._helix(low.lift, high.lift)
            spline = Spline(_screwed(self.zone.strips[rail].start, helix), helix.degree)
            self._rails[rail, low, high] = curve(self.corner(rail, low), self.corner(rail, high), spline)
        return self._rails[rail, low, high], 0

    def along(
        self, strip: int, upper: bool, low: Node, high: Node, chart: Chart, copied: bool = False
    ) -> Loop:
        """The edges of a strip's lower or upper rail between two nodes, rising."""
        rail = (strip + upper) % self.count
        piece = self.zone.strips[strip]
        stations = [Node(t) for t in self.zone.stations[rail] if not copied and low.lift < t < high.lift]
        nodes = [low, *sorted([*stations, *map(self._node, self.grid.between(low.lift, high.lift))]), high]
        point, wrap = (piece.end, self.zone.wrap(strip)) if upper else (piece.start, 0)
        borders = []
        for start, end in pairwise(nodes):
            border, power = self._rail_edge(rail, start, end)
            trace = chart(point, start.lift - wrap, upper), chart(point, end.lift - wrap, upper)
            borders.append(Border(border.edge, True, trace, power))
        return borders

    def trace(self, strip: int, rung: Rung, index: int, chart: Chart) -> Border:
        """One edge of a rung, on a surface."""
        piece = self.zone.strips[strip]
        first = rung.stops[index].v
        last = rung.stops[index + 1].v

        def course(v: Any) -> Any:
            point = piece.at(v)
            return chart(point, rung.trim.lift(point), v)

        if not piece.turn or not (rung.trim.per_r or rung.trim.per_z):
            return rung.edges[index].on((course(first), course(last)))
        scale = self.zone.profile.outer + abs(self.zone.lead)
        spline = fit(lambda share: course(first + share * (last - first)).view(float).reshape(-1, 2), scale)
        return rung.edges[index].on(spline)

    def across(self, strip: int, rung: Rung, chart: Chart) -> Loop:
        return [self.trace(strip, rung, index, chart) for index in range(len(rung.edges))]

    def _rung_edge(self, piece: Piece, trim: Trim, start: Stop, end: Stop) -> Border:
        ends = start.corner, end.corner
        sweep = self.zone.angle(trim.lift(piece.at(end.v)) - trim.lift(piece.at(start.v)))
        if not piece.turn and abs(sweep) < SAME:
            return line(*ends)
        if piece.flat:
            return arc(*ends, sweep)
        if not trim.per_r and not trim.per_z:
            poles = np.array([self.zone.position(point, trim.constant) for point, _ in piece.poles])
            return curve(*ends, Spline(poles, 2, [weight for _, weight in piece.poles]))

        def path(share: Array) -> Array:
            points = piece.at(start.v + share * (end.v - start.v))
            return self._positions(points, trim.lift(points))

        return curve(*ends, fit(path))

    def _rung(self, strip: int, trim: Trim, lower: Node, upper: Node, parting: float | None = None) -> Rung:
        piece = self.zone.strips[strip]
        stops = [Stop(0, self.corner(strip, lower))]
        for v, side in () if parting is None else crossings(piece, trim, parting, abs(self.zone.lead) / 2):
            point = piece.at(v)
            stops.append(
                Stop(v, Corner(Vertex(self.zone.position(point, trim.lift(point)))), point.real, side)
            )
        stops.append(Stop(1, self.corner(strip + 1, upper)))
        edges = [self._rung_edge(piece, trim, *ends) for ends in pairwise(stops)]
        return Rung(edges, stops, trim, lower, upper)

    def _end_rung(self, end: int, strip: int) -> Rung:
        lower, upper = map(Node, self.zone.corners[end][strip])
        return self._rung(strip, self.zone.trims[end][strip], lower, upper, self.partings.get(end))

    def _grid_rung(self, strip: int, division: int) -> Rung:
        turn = self.grid.per_turn if self.zone.wrap(strip) else 0
        if strip not in self._unit_rungs:
            self._unit_rungs[strip] = self._rung(
                strip, Trim(self.grid.origin), self._node(0), self._node(turn)
            )
        unit = self._unit_rungs[strip]
        return Rung(
            [Border(unit.edges[0].edge, power=division)],
            unit.stops,
            Trim(self.grid.lift(division)),
            self._node(division),
            self._node(division + turn),
        )

    def _helicoid(self, piece: Piece, low: float, high: float) -> Helicoid:
        """A piece screwed between two lifts. U is the angle, rising."""
        zone = self.zone
        helix = self._helix(low, high)
        poles, weights = zip(*piece.poles, strict=True)
        net = np.array([_screwed(pole, helix) for pole in poles]).swapaxes(0, 1)
        if zone.lead < 0:
            low, high, net = high, low, net[::-1]
        frame = axes(low, zone.angle(low))
        return Helicoid(
            frame, poles, weights, zone.lead / math.tau, zone.angle(high - low), net, helix.degree
        )

    def _face(self, strip: int, low: Rung, high: Rung, copied: bool = False) -> Face:
        zone = self.zone
        piece = zone.strips[strip]
        flat = piece.flat
        # The poles enclose the piece, so they bound the lift along each rung.
        lifts = [rung.trim.lift(point) for rung in (low, high) for point, _ in piece.poles]
        first, last = min(lifts), max(lifts)
        surface: Surface
        if flat:
            seam = zone.angle(first + last) / 2 - math.pi
            surface = Cylinder(axes(0, seam), piece.start.real)
        else:
            seam = min(zone.angle(first), zone.angle(last))
            surface = self._helicoid(piece, first, last)

        def chart(point: Any, lift: Any, v: Any) -> Any:
            return zone.angle(lift) - seam + 1j * (point.imag + lift if flat else v)

        loop = [
            *self.along(strip, False, low.lower, high.lower, chart, copied),
            *self.across(strip, high, chart),
            *backwards(self.along(strip, True, low.upper, high.upper, chart, copied)),
            *backwards(self.across(strip, low, chart)),
        ]
        return Face(surface, [loop if zone.lead > 0 else backwards(loop)])


def _screwed(point: complex, helix: Spline) -> Array:
    """The poles of a profile point's course along a helix of radius 1."""
    return np.asarray(helix.poles * (point.real, point.real, 1) + (0, 0, point.imag))
