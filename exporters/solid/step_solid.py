"""A `Brep` as STEP geometry and topology (ISO 10303-42).

STEP cannot place a face, so each copy needs entities of its own. They differ only in their numbers: the text
of a vertex, an edge or a face is made once, and filled from arrays with a row for each power at which it
stands.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from exporters.base.brep import Brep, Corner, Edge, Face, Loop, Motion, Vertex, backwards
from exporters.base.curves import Array, Circle, Frame, Line, knot_repeats
from exporters.base.surfaces import Cone, Cylinder, Helicoid, Plane, Torus
from exporters.solid.step_series import Series
from exporters.solid.step_text import Entities, length, listed, logical, ratio
from exporters.solid.step_traces import Traces

_Item = TypeVar("_Item")


def write_solid(entities: Entities, brep: Brep) -> str:
    """The reference to its MANIFOLD_SOLID_BREP."""
    writer = _Writer(entities, brep.faces)
    faces = np.concatenate([writer.face(face) for face in brep.faces])
    shell = entities.add(f"CLOSED_SHELL('',{_slots(len(faces)) % tuple(faces.tolist())})")
    return entities.add(f"MANIFOLD_SOLID_BREP('',{shell})")


class _Written(NamedTuple):
    powers: Array
    numbers: Array

    def at(self, powers: Array) -> Array:
        return np.asarray(self.numbers[self.powers.searchsorted(powers)])


def _gathered(uses: Iterable[tuple[_Item, Array]]) -> dict[_Item, Array]:
    """Each item with all its powers, rising."""
    found = defaultdict(set)
    for item, powers in uses:
        found[item].update(powers.tolist())
    return {item: np.array(sorted(powers)) for item, powers in found.items()}


def _powers(face: Face) -> Array:
    return np.arange(face.copies.start, face.copies.stop)


class _Writer:
    def __init__(self, entities: Entities, faces: Sequence[Face]) -> None:
        self._series = Series(entities)
        edges = _gathered(
            (border.edge, _powers(face) + border.power)
            for face in faces
            for loop in face.loops
            for border in loop
            if border.edge.curve
        )
        vertices = _gathered(
            (end.vertex, powers + end.power)
            for edge, powers in edges.items()
            for end in (edge.start, edge.end)
        )
        self._vertices = {vertex: self._vertex(vertex, powers) for vertex, powers in vertices.items()}
        self._surfaces = {face: self._surface(face, _powers(face)) for face in faces}
        self._traces = Traces(entities, {face: int(numbers[0]) for face, numbers in self._surfaces.items()})
        self._edges = {edge: self._edge(edge, powers) for edge, powers in edges.items()}

    def face(self, face: Face) -> Array:
        add = self._series.add
        powers = _powers(face)
        bounds = []
        for index, loop in enumerate(face.loops):
            edges = self._loop(backwards(loop) if face.flipped else loop, powers)
            bounds.append(add(f"{'FACE_BOUND' if index else 'FACE_OUTER_BOUND'}('',#%d,.T.)", edges))
        surface = self._surfaces[face]
        return add(
            f"ADVANCED_FACE('',{_slots(len(bounds))},#%d,{logical(not face.flipped)})", *bounds, surface
        )

    def _loop(self, loop: Loop, powers: Array) -> Array:
        add = self._series.add
        sides = [
            add(f"ORIENTED_EDGE('',*,*,#%d,{logical(forward)})", self._edges[edge].at(powers + power))
            for edge, forward, _, power in loop
            if edge.curve
        ]
        return add(f"EDGE_LOOP('',{_slots(len(sides))})", *sides)

    def _vertex(self, vertex: Vertex, powers: Array) -> _Written:
        points = self._series.points(vertex.motion.placed(np.array(vertex.point), powers))
        return _Written(powers, self._series.add("VERTEX_POINT('',#%d)", points))

    def _corner(self, corner: Corner, powers: Array) -> Array:
        return self._vertices[corner.vertex].at(powers + corner.power)

    def _edge(self, edge: Edge, powers: Array) -> _Written:
        ends = self._corner(edge.start, powers), self._corner(edge.end, powers)
        curve = self._curve(edge, powers)
        if traces := self._traces.of(edge):
            curve = self._series.add(f"SURFACE_CURVE('',#%d,{listed(traces)},.CURVE_3D.)", curve)
        return _Written(powers, self._series.add("EDGE_CURVE('',#%d,#%d,#%d,.T.)", *ends, curve))

    def _curve(self, edge: Edge, powers: Array) -> Array:
        series, curve, motion = self._series, edge.curve, edge.motion
        assert curve
        if isinstance(curve, Line):
            start = series.points(motion.placed(np.array(curve.start), powers))
            vector = series.share("VECTOR('',#%d,1.)", self._directions(curve.direction, motion, powers))
            return series.add("LINE('',#%d,#%d)", start, vector)
        if isinstance(curve, Circle):
            return series.add(
                f"CIRCLE('',#%d,{length(curve.radius)})", self._axes(curve.frame, motion, powers)
            )
        text = _spline_text(
            "CURVE",
            f"{curve.degree},{_slots(len(curve.poles))},.UNSPECIFIED.,.F.,.F.",
            [(curve.degree, curve.spans)],
            listed(map(ratio, curve.weights)) if curve.weights else None,
        )
        return series.add(text, series.points(motion.placed(curve.poles, powers)))

    def _surface(self, face: Face, powers: Array) -> Array:
        surface, motion = face.surface, face.motion
        frame = surface.frame
        match surface:
            case Plane():
                text = "PLANE('',#%d)"
            case Cylinder(radius=radius):
                text = f"CYLINDRICAL_SURFACE('',#%d,{length(radius)})"
                motion = Motion(motion.angle)  # it is the same all along its axis
            case Cone(radius=radius, angle=angle):
                text = f"CONICAL_SURFACE('',#%d,{length(radius)},{ratio(abs(angle))})"
                if angle < 0:  # a STEP cone widens along its axis
                    frame = frame._replace(z=(-frame.z[0], -frame.z[1], -frame.z[2]))
            case Torus(radius=radius, tube_radius=tube_radius):
                text = f"TOROIDAL_SURFACE('',#%d,{length(radius)},{length(tube_radius)})"
            case Helicoid(net=net):
                points = self._series.points(motion.placed(net.reshape(-1, 3), powers))
                return self._series.add(_net_text(surface), points)
        return self._series.share(text, self._axes(frame, motion, powers))

    def _directions(self, direction: Sequence[float], motion: Motion, powers: Array) -> Array:
        return self._series.directions(Motion(motion.angle).placed(np.array(direction), powers))

    def _axes(self, frame: Frame, motion: Motion, powers: Array) -> Array:
        origins = self._series.points(motion.placed(np.array(frame.origin), powers))
        directions = (self._directions(each, motion, powers) for each in (frame.z, frame.x))
        return self._series.share("AXIS2_PLACEMENT_3D('',#%d,#%d,#%d)", origins, *directions)


def _slots(count: int) -> str:
    return listed(["#%d"] * count)


def _net_text(surface: Helicoid) -> str:
    rows, columns, _ = surface.net.shape
    return _spline_text(
        "SURFACE",
        f"{surface.degree},{columns - 1},{listed([_slots(columns)] * rows)},.UNSPECIFIED.,.F.,.F.,.F.",
        [(surface.degree, surface.spans), (columns - 1, 1)],
        listed([listed(map(ratio, surface.weights))] * rows) if columns > 2 else None,
    )


def _spline_text(kind: str, form: str, shapes: Sequence[tuple[int, int]], weights: str | None) -> str:
    """`shapes` has the degree and the spans of each parameter. Its knots are 0, 1, 2 and so on."""
    repeats = [listed(map(str, knot_repeats(*shape))) for shape in shapes]
    knots = ",".join([*repeats, *(listed(f"{knot}." for knot in range(spans + 1)) for _, spans in shapes)])
    if weights is None:
        return f"B_SPLINE_{kind}_WITH_KNOTS('',{form},{knots},.UNSPECIFIED.)"
    # A rational spline is a complex entity, whose parts stand in alphabetical order.
    rest = [f"{kind}()", "GEOMETRIC_REPRESENTATION_ITEM()", f"RATIONAL_B_SPLINE_{kind}({weights})"]
    return (
        f"(BOUNDED_{kind}()B_SPLINE_{kind}({form})B_SPLINE_{kind}_WITH_KNOTS({knots},.UNSPECIFIED.)"
        + "".join(sorted([*rest, "REPRESENTATION_ITEM('')"]))
        + ")"
    )
