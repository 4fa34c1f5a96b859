"""The helical faces of a zone, written down directly.

One face per strip is built and then only placed, turn after turn; just the faces at the two ends are built
anew. Neighbours are handed the same edges and vertices, so nothing needs sewing.
"""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from OCP.Geom import Geom_CylindricalSurface
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape

from catalog.profile import SAME, Piece
from threadgen.body import Zone
from threadgen.body.zone import Trim
from threadgen.render.occ import kernel
from threadgen.render.occ.grid import crossings, divide, narrowed, parting
from threadgen.render.occ.kernel import Border, Edge
from threadgen.render.occ.splines import Array, Spline, fit

Chart = Callable[[Any, Any, Any], tuple[Any, Any]]
"""A surface's (u, v) parameters, from a profile point, its lift and its v: numbers or arrays."""


class Node(NamedTuple):
    """A point on a rail, with its index if it is on the grid."""

    lift: float
    division: int | None = None


class Stop(NamedTuple):
    """A vertex on a rung."""

    v: float
    """The parameter along the piece."""
    vertex: TopoDS_Shape
    radius: float = 0
    side: int | None = None
    """Of the plane that parts a chamfer, if it lies in that."""


class Rung(NamedTuple):
    """Across a strip, from its lower rail to its upper: one edge, unless a chamfer's parting cuts it."""

    edges: list[Edge]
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
        motion = gp_Trsf()
        motion.SetRotation(gp_Ax1(gp_Pnt(), gp_Dir(0, 0, 1)), zone.angle(self.grid.step))
        motion.SetTranslationPart(gp_Vec(0, 0, self.grid.step))
        # Two placed shapes are the same to OpenCascade only if they are moved by powers of one location.
        self.step = TopLoc_Location(motion)
        self._vertices: dict[tuple[int, float], TopoDS_Shape] = {}
        self._rails: dict[tuple[int, Node, Node], Edge] = {}
        self._unit_rungs: dict[int, Rung] = {}
        self.partings = {end: parting(zone, end) for end in (0, 1) if zone.ends[end] == "chamfer"}
        self.ends = [[self._end_rung(end, strip) for strip in range(self.count)] for end in (0, 1)]
        self.end_faces: list[TopoDS_Shape] = []
        self.repeated: list[tuple[TopoDS_Shape, range]] = []
        """Each face that is placed, and the powers of `step` that place it."""
        for strip in range(self.count):
            self._build(strip, self.grid.divisions[strip], self.grid.copies[strip])

    def _build(self, strip: int, divisions: range, copies: range) -> None:
        runs = [divisions]
        if copies:
            unit = self._face(strip, self._grid_rung(strip, 0), self._grid_rung(strip, 1), copied=True)
            self.repeated.append((unit, copies))
            runs = [range(divisions.start, copies.start + 1), range(copies.stop, divisions.stop)]
        rungs = [[self._grid_rung(strip, division) for division in run] for run in runs]
        rungs[0].insert(0, self.ends[0][strip])
        rungs[-1].append(self.ends[1][strip])
        self.end_faces += [self._face(strip, low, high) for run in rungs for low, high in pairwise(run)]

    def placed(
        self, location: TopLoc_Location, inward: bool, leaving_out: range = range(0)
    ) -> Iterator[TopoDS_Shape]:
        """The faces between the two ends."""
        first = min((powers.start for _, powers in self.repeated), default=0)
        last = max((powers.stop for _, powers in self.repeated), default=0)
        runs = [(first, leaving_out.start), (leaving_out.stop, last)] if leaving_out else [(first, last)]
        for start, stop in runs:
            places = list(map(self.step.Powered, range(start, stop)))
            if not location.IsIdentity():
                places = list(map(location.Multiplied, places))
            for unit, powers in self.repeated:
                facing = unit.Reversed() if inward else unit
                yield from map(facing.Moved, places[max(powers.start - start, 0) : powers.stop - start])

    def _node(self, division: int) -> Node:
        return Node(self.grid.lift(division), division)

    def vertex(self, rail: int, node: Node) -> TopoDS_Shape:
        rail %= self.count
        if node.division:
            return self.vertex(rail, self._node(0)).Moved(self.step.Powered(node.division))
        if (rail, node.lift) not in self._vertices:
            position = self.zone.position(self.zone.strips[rail].start, node.lift)
            self._vertices[rail, node.lift] = kernel.vertex(position)
        return self._vertices[rail, node.lift]

    def _positions(self, points: Array | complex, lifts: Array) -> Array:
        angles = self.zone.angle(lifts)
        return np.array([points.real * np.cos(angles), points.real * np.sin(angles), points.imag + lifts]).T

    def _rail_edge(self, rail: int, low: Node, high: Node) -> Edge:
        if low.division and high.division is not None:
            return self._rail_edge(rail, self._node(0), self._node(1)).moved(self.step.Powered(low.division))
        if (rail, low, high) not in self._rails:
            point = self.zone.strips[rail].start
            helix = fit(lambda s: self._positions(point, low.lift + s * (high.lift - low.lift)))
            self._rails[rail, low, high] = kernel.curve(
                self.vertex(rail, low), self.vertex(rail, high), helix
            )
        return self._rails[rail, low, high]

    def along(
        self, strip: int, upper: bool, low: Node, high: Node, chart: Chart, copied: bool = False
    ) -> list[Border]:
        """The edges of a strip's lower or upper rail between two nodes, rising."""
        rail = (strip + upper) % self.count
        piece = self.zone.strips[strip]
        stations = [Node(t) for t in self.zone.stations(rail) if not copied and low.lift < t < high.lift]
        nodes = [low, *sorted([*stations, *map(self._node, self.grid.between(low.lift, high.lift))]), high]
        point, wrap = (piece.end, self.zone.wrap(strip)) if upper else (piece.start, 0)
        course = np.array([chart(point, node.lift - wrap, upper) for node in nodes])
        return [
            Border(self._rail_edge(rail, *pair), True, Spline(course[index : index + 2], 1))
            for index, pair in enumerate(pairwise(nodes))
        ]

    def trace(self, strip: int, rung: Rung, index: int, chart: Chart) -> Border:
        """One edge of a rung, on a surface."""
        piece = self.zone.strips[strip]
        first = rung.stops[index].v
        last = rung.stops[index + 1].v

        def course(v: Any) -> tuple[Any, Any]:
            point = piece.at(v)
            return chart(point, rung.trim.lift(point), v)

        if not piece.turn:
            return Border(rung.edges[index], True, Spline(np.array([course(first), course(last)]), 1))
        scale = self.zone.profile.outer + abs(self.zone.lead)
        spline = fit(lambda share: np.array(course(first + share * (last - first))).T, scale)
        return Border(rung.edges[index], True, spline)

    def across(self, strip: int, rung: Rung, chart: Chart) -> list[Border]:
        return [self.trace(strip, rung, index, chart) for index in range(len(rung.edges))]

    def _rung_edge(self, piece: Piece, trim: Trim, start: Stop, end: Stop) -> Edge:
        ends = start.vertex, end.vertex
        sweep = self.zone.angle(trim.lift(piece.at(end.v)) - trim.lift(piece.at(start.v)))
        if not piece.turn and abs(sweep) < SAME:
            return kernel.line(*ends)
        if piece.flat:
            return kernel.arc(*ends, sweep)
        if not trim.per_r and not trim.per_z:
            poles = np.array([self.zone.position(point, trim.constant) for point, _ in piece.poles])
            return kernel.curve(*ends, Spline(poles, 2), [weight for _, weight in piece.poles])

        def path(share: Array) -> Array:
            points = piece.at(start.v + share * (end.v - start.v))
            return self._positions(points, trim.lift(points))

        return kernel.curve(*ends, fit(path))

    def _rung(self, strip: int, trim: Trim, lower: Node, upper: Node, parting: float | None = None) -> Rung:
        piece = self.zone.strips[strip]
        stops = [Stop(0, self.vertex(strip, lower))]
        for v, side in () if parting is None else crossings(piece, trim, parting, abs(self.zone.lead) / 2):
            point = piece.at(v)
            stops.append(
                Stop(v, kernel.vertex(self.zone.position(point, trim.lift(point))), point.real, side)
            )
        stops.append(Stop(1, self.vertex(strip + 1, upper)))
        return Rung(
            [self._rung_edge(piece, trim, *ends) for ends in pairwise(stops)], stops, trim, lower, upper
        )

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
        edges = [unit.edges[0].moved(self.step.Powered(division))]
        return Rung(
            edges,
            unit.stops,
            Trim(self.grid.lift(division)),
            self._node(division),
            self._node(division + turn),
        )

    def _face(self, strip: int, low: Rung, high: Rung, copied: bool = False) -> TopoDS_Shape:
        zone = self.zone
        piece = self.zone.strips[strip]
        # The poles enclose the piece, so they bound the lift along each rung.
        angles = [zone.angle(rung.trim.lift(point)) for rung in (low, high) for point, _ in piece.poles]
        first, last = min(angles), max(angles)
        if piece.flat:
            seam = (first + last) / 2 - math.pi
            surface = Geom_CylindricalSurface(kernel.axes(0, seam), piece.start.real)
        else:
            seam = first
            rise = zone.lead / math.tau
            scale = np.array([zone.profile.outer, zone.profile.outer, 1])
            helix = fit(
                lambda s: self._positions(complex(zone.profile.outer), (first + s * (last - first)) * rise)
            )
            surface = kernel.helicoid(piece, Spline(helix.poles / scale, helix.degree), 0, last - first)

        def chart(point: Any, lift: Any, v: Any) -> tuple[Any, Any]:
            return zone.angle(lift) - seam, point.imag + lift if piece.flat else v

        borders = [
            *self.along(strip, False, low.lower, high.lower, chart, copied),
            *self.across(strip, high, chart),
            *kernel.backwards(
                [
                    *self.across(strip, low, chart),
                    *self.along(strip, True, low.upper, high.upper, chart, copied),
                ]
            ),
        ]
        return kernel.face(surface, borders if zone.lead > 0 else kernel.backwards(borders))
