"""Where one stretch of the outline ends and the next begins: their two rings, and the planes between."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from catalog.base.errors import unsound
from catalog.profile import SAME
from exporters.base.brep import Border, Corner, Edge, Face, Loop, backwards
from exporters.base.surfaces import Plane
from threadgen.body import Zone
from threadgen.render.brep import charts
from threadgen.render.brep.edges import arc, axes, corner, line
from threadgen.render.brep.sections import TOUCH, Run, touches, towards


@dataclass
class Ring:
    """A counter-clockwise loop about the axis. A thread's has no runs, and on the axis it is empty."""

    z: float
    runs: Sequence[Run] = ()
    loop: Loop = field(default_factory=list)
    radii: tuple[float, float] = (0, 0)
    """Of a thread's: the least and the greatest."""
    corners: list[Corner] = field(default_factory=list)
    """Where each run starts."""
    steps: list[list[tuple[Edge, float, float]]] = field(default_factory=list)
    """By run: its edges, each with its first and its last u."""
    shared: bool = False
    """Whether it is a chamfer's rim from which the next stretch runs on, with no plane between."""

    def across(self, index: int, v: complex) -> Loop:
        """The edges of a run, on a surface."""
        return [Border(edge, True, (first + v, last + v)) for edge, first, last in self.steps[index]]

    @property
    def reach(self) -> tuple[float, float]:
        """The least and the greatest radius."""
        if not self.runs:
            return self.radii
        ends = [abs(run.start) for run in self.runs]
        feet = [abs(run.side.distance) for run in self.runs if run.side and run.first < 0 < run.last]
        return min(ends + feet), max(ends)


def thread_ring(zone: Zone, end: int, rim: Loop, shared: bool) -> Ring:
    return Ring((zone.bottom, zone.top)[end], loop=rim, radii=zone.span(end), shared=shared)


class Level:
    """Gives both rings their edges. `before` ends the earlier stretch, and `after` starts the later one."""

    def __init__(self, before: Ring, after: Ring) -> None:
        self._rings = before, after
        self._z = after.z if math.isnan(before.z) else before.z
        self._corners: list[Corner] = []
        self._edges: dict[tuple[bool, Corner, Corner], Edge] = {}
        both = all(ring.runs and ring.reach[1] > SAME for ring in self._rings)
        self._touches = list(
            dict.fromkeys(map(self._corner, touches(before.runs, after.runs) if both else ()))
        )
        self._bridge: Loop = []
        """Opposite a single touch, from one ring to the other. It parts a plane that would be pinched."""
        if len(self._touches) == 1:
            away = -_flat(self._touches[0]) / abs(_flat(self._touches[0]))
            ours, theirs = (towards(ring.runs, away) for ring in self._rings)
            if abs(ours - theirs) > 2 * TOUCH:
                self._touches += [self._corner(ours), self._corner(theirs)]
                self._bridge = [line(*self._touches[1:])]
        for edge in (border.edge for ring in self._rings if ring.shared for border in ring.loop):
            self._corners.append(edge.start)
            self._touches.append(edge.start)
            self._edges[False, edge.start, edge.end] = edge
        for ring in self._rings:
            for run in ring.runs:
                ring.corners.append(self._corner(run.start))
                ring.steps.append(list(self._steps(run)))
                ring.loop += [Border(edge) for edge, _, _ in ring.steps[-1] if edge.curve]

    def _corner(self, point: complex) -> Corner:
        for known in self._corners:
            if abs(_flat(known) - point) < 2 * TOUCH:
                return known
        self._corners.append(corner(point, self._z))
        return self._corners[-1]

    def _steps(self, run: Run) -> Iterator[tuple[Edge, float, float]]:
        start, end = self._corner(run.start), self._corner(run.end)
        if abs(run.start) < SAME:
            yield Edge(None, start, end), run.first, run.last
            return
        if start == end and (run.side or run.last - run.first < math.pi):
            return
        between = (each for each in self._touches if each not in (start, end) and run.holds(_flat(each)))
        inner = sorted(((run.u(_flat(each)), each) for each in between), key=lambda stop: stop[0])
        for (first, low), (last, high) in pairwise([(run.first, start), *inner, (run.last, end)]):
            if (key := (bool(run.side), low, high)) not in self._edges:
                self._edges[key] = (line(low, high) if run.side else arc(low, high, last - first)).edge
            yield self._edges[key], first, last

    def faces(self) -> list[Face]:
        before, after = self._rings
        if before.shared or after.shared:
            return []
        plane = Plane(axes(self._z, 0))
        if not self._touches:
            return self._nested(plane)
        ours, theirs = self._parts(before), self._parts(after)
        if self._bridge:
            touch, our_foot, their_foot = self._touches
            loops = [
                ours[touch] + self._bridge + backwards(theirs[touch]),
                ours[our_foot] + backwards(self._bridge + theirs[their_foot]),
            ]
        else:
            loops = [part + backwards(theirs[start]) for start, part in ours.items() if part != theirs[start]]
        return [charts.face(plane, [loop], charts.area(plane, loop) < 0) for loop in loops]

    def _nested(self, plane: Plane) -> list[Face]:
        inner, outer = sorted(self._rings, key=lambda ring: ring.reach[1])
        if not outer.loop:
            return []
        if not (inner.runs and outer.runs) and inner.reach[1] > outer.reach[0] - TOUCH:
            raise unsound("a thread does not end within a plane face")
        loops = [outer.loop, backwards(inner.loop)] if inner.loop else [outer.loop]
        return [Face(plane, loops, flipped=outer is self._rings[1])]

    def _parts(self, ring: Ring) -> dict[Corner, Loop]:
        """The ring from each touch to the next."""
        marks = [index for index, border in enumerate(ring.loop) if border.edge.start in self._touches]
        twice = ring.loop * 2
        return {
            ring.loop[first].edge.start: twice[first:last]
            for first, last in pairwise([*marks, marks[0] + len(ring.loop)])
        }


def _flat(place: Corner) -> complex:
    x, y, _ = place.point
    return complex(x, y)
