"""`Brep`s in OpenCascade's own text format, version 1, which every reader knows.

It can place a face, so a thread's repeated faces are written once. The kernel's solids are read from this
too.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from exporters.base.brep import Border, Brep, Edge, Face, Loop, Motion, Trace, Vertex
from exporters.base.curves import Array, Curve, Frame, Line, Spline, knot_repeats
from exporters.base.geometry import TOLERANCE
from exporters.base.surfaces import Cone, Cylinder, Helicoid, Plane, Surface, Torus

_STRAIGHT = "1 %.14g %.14g %.14g %.14g\n"
_STRETCHED = "7 0 0 1 2 2 %.14g %.14g %.14g %.14g 0 2 %r 2\n"
"""A straight trace that does not keep pace with its edge is a spline of degree 1."""
# The flags are: free, modified, checked, orientable, closed, infinite, convex.
_VERTEX = f"Ve\n{TOLERANCE}\n%.14g %.14g %.14g\n0 0\n\n0101101\n*\n"
_EDGE = f"Ed\n {TOLERANCE} 1 1 %d\n%s0\n\n0101000\n+%d %d -%d %d *\n"
_FACE = "Fa\n0  %r %d 0\n\n0101000\n%s*\n"
_WIRE = "Wi\n\n0101100\n%s*\n"
_SHELL = "Sh\n\n0101100\n%s*\n"
_SOLID = "So\n\n1100000\n%s*\n"
_COMPOUND = "Co\n\n1100000\n%s*\n"
# CadQuery runs OpenCascade's `UnifySameDomain` after each boolean, to merge the faces of a cylinder or cone.
# A merged crest winds round many times, and the attempt alone can spoil the result and the shapes that it
# came from. So those of a thread are written just too far off for that, but well within their tolerance.
_TWIST = 3e-11
"""In radians, of their traces. Faces stay apart if their normals there differ by more than 1e-12."""
_SWELL = 2e-7
"""In mm, of their radius. They stay apart from a user's face that is more than 1e-7 mm away."""


def solid_text(brep: Brep, marks: Sequence[float] = ()) -> bytes:
    """`marks` has a tolerance for the faces of each thread, a little under that of all else."""
    shapes = _Shapes([brep], 0, marks)
    shapes.solid(brep)
    return shapes.finish()


def compound_text(placed: Sequence[tuple[Brep, Array]]) -> bytes:
    """Each solid is placed by a 4 x 4 matrix."""
    distinct = {id(brep): brep for brep, _ in placed}
    shapes = _Shapes(list(distinct.values()), 1)
    solids = {key: shapes.solid(brep) for key, brep in distinct.items()}
    shapes.compound([(solids[id(brep)], matrix) for brep, matrix in placed])
    return shapes.finish()


class _Shapes:
    """A file in the making. A shape is known by its number, which counts down to 1 at the root."""

    def __init__(self, breps: Sequence[Brep], compounds: int, marks: Sequence[float] = ()) -> None:
        self._locations: list[str] = []
        self._powers: dict[tuple[Motion, int], int] = {}
        self._traces: list[str] = []
        self._surfaces: list[str] = []
        self._shapes: list[str] = []
        faces = [face for brep in breps for face in brep.faces]
        on_faces: dict[Edge, list[str]] = {}
        for face in faces:
            self._add_traces(face, on_faces)
        vertices = dict.fromkeys(end.vertex for edge in on_faces for end in (edge.start, edge.end))
        wires = sum(len(face.loops) for face in faces)
        self._count = len(vertices) + len(on_faces) + wires + len(faces) + 2 * len(breps) + compounds
        self._numbers: dict[Vertex | Edge | Face, int] = {
            vertex: self._add(_VERTEX % vertex.point) for vertex in vertices
        }
        self._curves: list[str] = []
        for edge, traces in on_faces.items():
            self._numbers[edge] = self._edge(edge, "".join(traces))
        for surface, face in enumerate(faces, 1):
            loops = "".join([f"+{self._wire(loop)} 0 " for loop in face.loops])
            tolerance = marks[face.thread] if marks and face.thread is not None else TOLERANCE
            self._numbers[face] = self._add(_FACE % (tolerance, surface, loops))

    def _wire(self, loop: Loop) -> int:
        numbers, location = self._numbers, self._location
        edges = [
            f"{'+' if forward else '-'}{numbers[edge]} {location(edge.motion, power) if power else 0} "
            for edge, forward, _, power in loop
        ]
        return self._add(_WIRE % "".join(edges))

    def solid(self, brep: Brep) -> int:
        placed = []
        places: dict[tuple[Motion, range], list[str]] = {}
        for face in brep.faces:
            shape = f"{'-' if face.flipped else '+'}{self._numbers[face]}"
            if (face.motion, face.copies) not in places:
                places[face.motion, face.copies] = [
                    f" {self._location(face.motion, power)}\n" for power in face.copies
                ]
            placed.append(shape + shape.join(places[face.motion, face.copies]))
        shell = self._add(_SHELL % "".join(placed))
        return self._add(_SOLID % f"+{shell} 0 ")

    def compound(self, solids: Sequence[tuple[int, Array]]) -> None:
        placed = [f"+{solid} {self._matrix(matrix[:3].ravel().tolist())} " for solid, matrix in solids]
        self._add(_COMPOUND % "".join(placed))

    def finish(self) -> bytes:
        """The last shape is the root."""
        assert len(self._shapes) == self._count
        sections = {
            "Locations": self._locations,
            "Curve2ds": self._traces,
            "Curves": self._curves,
            "Polygon3D": [],
            "PolygonOnTriangulations": [],
            "Surfaces": self._surfaces,
            "Triangulations": [],
            "\nTShapes": self._shapes,
        }
        body = "".join(f"{name} {len(items)}\n{''.join(items)}" for name, items in sections.items())
        return f"\nCASCADE Topology V1, (c) Matra-Datavision\n{body}\n+1 0 ".encode()

    def _add(self, shape: str) -> int:
        self._shapes.append(shape)
        return self._count + 1 - len(self._shapes)

    def _matrix(self, rows: Sequence[float]) -> int:
        """In full, or the kernel would find a scale in it."""
        self._locations.append(f"1\n{' '.join(map(repr, rows))}\n")
        return len(self._locations)

    def _location(self, motion: Motion, power: int) -> int:
        """Two placed shapes are the same to OpenCascade only if they are moved by powers of one location."""
        if not power:
            return 0
        if known := self._powers.get((motion, power)):
            return known
        if power == 1:
            cos, sin = math.cos(motion.angle), math.sin(motion.angle)
            self._matrix([cos, -sin, 0, 0, sin, cos, 0, 0, 0, 0, 1, motion.lift])
        else:
            step = self._location(motion, 1)
            self._locations.append(f"2  {step} {power} 0\n")
        self._powers[motion, power] = len(self._locations)
        return len(self._locations)

    def _add_traces(self, face: Face, on_faces: dict[Edge, list[str]]) -> None:
        written = face.surface
        twist = 0.0
        if face.thread is not None and isinstance(written, Cylinder | Cone):
            written = replace(written, radius=written.radius + _SWELL)
            twist = _TWIST
        self._surfaces.append(_surface(written))
        surface = len(self._surfaces)
        uses: dict[tuple[Edge, int], list[Border]] = {}
        for loop in face.loops:
            for border in loop:
                uses.setdefault((border.edge, border.power), []).append(border)
        for (edge, power), borders in uses.items():
            lines = on_faces.setdefault(edge, [])
            if isinstance(face.surface, Plane):
                continue
            span = edge.span
            place = self._location(edge.motion, -power) if power else 0
            for border in borders if borders[0].forward else borders[::-1]:
                assert border.trace
                self._traces.append(_trace(border.trace, span, twist if border.forward else -twist))
            last = len(self._traces)
            traces = f"2  {last}" if len(borders) == 1 else f"3  {last - 1} {last}CN"
            lines.append(f"{traces} {surface} {place} 0 {span!r}\n")

    def _edge(self, edge: Edge, traces: str) -> int:
        if edge.curve:
            self._curves.append(_curve(edge.curve))
            traces = f"1  {len(self._curves)} 0 0 {edge.span!r}\n{traces}"
        ends = []
        for vertex, power in (edge.start, edge.end):
            ends += [self._numbers[vertex], self._location(vertex.motion, power)]
        return self._add(_EDGE % (not edge.curve, traces, *ends))


@cache
def _pattern(count: int) -> str:
    """Python is quicker with up to 14 digits, which is 1e-9 mm at the end of the longest screw."""
    return "%.14g " * count


def _numbers(values: Sequence[float]) -> str:
    return _pattern(len(values)) % tuple(values)


def _poles(poles: Array) -> str:
    return _numbers(poles.ravel().tolist())


def _knots(degree: int, spans: int, span: float) -> str:
    if spans == 1:
        return f"0 {degree + 1} {span!r} {degree + 1}\n"
    repeats = enumerate(knot_repeats(degree, spans))
    return " ".join([f"{span * (index / spans)!r} {count}" for index, count in repeats]) + "\n"


def _frame(frame: Frame) -> str:
    return _numbers([*frame.origin, *frame.z, *frame.x, *frame.y])


def _weighted(poles: Array, weights: Sequence[float]) -> Array:
    """With each pole's weight after its coordinates. The weights run along the last axis of poles."""
    return np.concatenate(
        [poles, np.broadcast_to(np.array(weights)[:, None], (*poles.shape[:-1], 1))], axis=-1
    )


def _spline(spline: Spline, span: float) -> str:
    poles = _weighted(spline.poles, spline.weights) if spline.weights else spline.poles
    sizes = f"{spline.degree} {len(poles)} {spline.spans + 1}"
    return f"7 {bool(spline.weights):d} 0 {sizes} {_poles(poles)}{_knots(spline.degree, spline.spans, span)}"


def _trace(trace: Trace, span: float, twist: float) -> str:
    if isinstance(trace, Spline):
        return _spline(trace, span)
    start = trace[0] + twist
    end = trace[1] + twist
    if abs(abs(end - start) - span) < 1e-12:
        way = (end - start) / span
        return _STRAIGHT % (start.real, start.imag, way.real, way.imag)
    return _STRETCHED % (
        start.real,
        start.imag,
        end.real,
        end.imag,
        span,
    )


def _curve(curve: Curve) -> str:
    if isinstance(curve, Spline):
        return _spline(curve, 1)
    if isinstance(curve, Line):
        return f"1 {_numbers([*curve.start, *curve.direction])}\n"
    return f"2 {_frame(curve.frame)} {curve.radius!r}\n"


def _surface(surface: Surface) -> str:
    match surface:
        case Plane(frame):
            return f"1 {_frame(frame)}\n"
        case Cylinder(frame, radius):
            return f"2 {_frame(frame)} {radius!r}\n"
        case Cone(frame, radius, angle):
            return f"3 {_frame(frame)} {radius!r} {angle!r}\n"
        case Torus(frame, radius, tube_radius):
            return f"5 {_frame(frame)} {radius!r} {tube_radius!r}\n"
        case Helicoid():
            across = len(surface.poles) - 1
            rational = across > 1
            net = _weighted(surface.net, surface.weights) if rational else surface.net
            sizes = f"{surface.degree} {across} {len(net)} {across + 1} {surface.spans + 1} 2"
            knots = _knots(surface.degree, surface.spans, surface.sweep) + _knots(across, 1, 1)
            return f"9 0 {rational:d} 0 0 {sizes} {_poles(net)}{knots}"
