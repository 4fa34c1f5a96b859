"""A `Brep` as STEP geometry and topology (ISO 10303-42).

STEP cannot place a face, so each copy needs entities of its own. They differ only in their numbers: the text
of a vertex, an edge or a face is made once, and filled from arrays with a row for each power at which it
stands.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TypeVar

import numpy as np

from exporters.base.brep import Brep, Corner, Edge, Face, Loop, Motion, Vertex, backwards
from exporters.base.curves import Array, Circle, Frame, Line, knot_repeats
from exporters.base.surfaces import Cone, Cylinder, Helicoid, Plane, Torus
from exporters.solid.step_series import Numbers, Series
from exporters.solid.step_text import Entities, length, listed, logical, ratio
from exporters.solid.step_traces import Traces

Powers = Sequence[int]
_Item = TypeVar("_Item")


def write_solid(entities: Entities, brep: Brep) -> str:
    """The reference to its MANIFOLD_SOLID_BREP."""
    writer = _Writer(entities, brep.faces)
    faces = tuple(number for face in brep.faces for number in writer.face(face))
    shell = entities.add(f"CLOSED_SHELL('',{_slots(len(faces)) % faces})")
    return entities.add(f"MANIFOLD_SOLID_BREP('',{shell})")


def _gathered(uses: Iterable[tuple[_Item, Iterable[int]]]) -> dict[_Item, Powers]:
    """Each item with all its powers, rising."""
    found: dict[_Item, set[int]] = defaultdict(set)
    for item, powers in uses:
        found[item].update(powers)
    return {item: sorted(powers) for item, powers in found.items()}


def _shifted(powers: Powers, by: int) -> Powers:
    return [power + by for power in powers] if by else powers


def _looked_up(numbers: dict[int, int], powers: Powers, shift: int) -> Numbers:
    return [numbers[power + shift] for power in powers]


class _Writer:
    def __init__(self, entities: Entities, faces: Sequence[Face]) -> None:
        self._series = Series(entities)
        edges = _gathered(
            (border.edge, _shifted(face.copies, border.power))
            for face in faces
            for loop in face.loops
            for border in loop
            if border.edge.curve
        )
        vertices = _gathered(
            (end.vertex, _shifted(powers, end.power))
            for edge, powers in edges.items()
            for end in (edge.start, edge.end)
        )
        self._vertices = {vertex: self._vertex(vertex, powers) for vertex, powers in vertices.items()}
        self._surfaces = {face: self._surface(face, face.copies) for face in faces}
        self._traces = Traces(entities, {face: numbers[0] for face, numbers in self._surfaces.items()})
        self._edges = {edge: self._edge(edge, powers) for edge, powers in edges.items()}

    def face(self, face: Face) -> Numbers:
        add = self._series.add
        powers = face.copies
        bounds = []
        for index, loop in enumerate(face.loops):
            edges = self._loop(backwards(loop) if face.flipped else loop, powers)
            bounds.append(add(f"{'FACE_BOUND' if index else 'FACE_OUTER_BOUND'}('',#%d,.T.)", edges))
        surface = self._surfaces[face]
        return add(
            f"ADVANCED_FACE('',{_slots(len(bounds))},#%d,{logical(not face.flipped)})", *bounds, surface
        )

    def _loop(self, loop: Loop, powers: Powers) -> Numbers:
        add = self._series.add
        sides = [
            add(f"ORIENTED_EDGE('',*,*,#%d,{logical(forward)})", _looked_up(self._edges[edge], powers, power))
            for edge, forward, _, power in loop
            if edge.curve
        ]
        return add(f"EDGE_LOOP('',{_slots(len(sides))})", *sides)

    def _vertex(self, vertex: Vertex, powers: Powers) -> dict[int, int]:
        points = self._series.points(vertex.motion.placed(np.array(vertex.point), powers))
        return dict(zip(powers, self._series.add("VERTEX_POINT('',#%d)", points), strict=True))

    def _corner(self, corner: Corner, powers: Powers) -> Numbers:
        return _looked_up(self._vertices[corner.vertex], powers, corner.power)

    def _edge(self, edge: Edge, powers: Powers) -> dict[int, int]:
        ends = self._corner(edge.start, powers), self._corner(edge.end, powers)
        curve = self._curve(edge, powers)
        if traces := self._traces.of(edge):
            curve = self._series.add(f"SURFACE_CURVE('',#%d,{listed(traces)},.CURVE_3D.)", curve)
        return dict(
            zip(powers, self._series.add("EDGE_CURVE('',#%d,#%d,#%d,.T.)", *ends, curve), strict=True)
        )

    def _curve(self, edge: Edge, powers: Powers) -> Numbers:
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
        return series.add(text, *self._poles(curve.poles, motion, powers))

    def _surface(self, face: Face, powers: Powers) -> Numbers:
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
                return self._series.add(_net_text(surface), *self._poles(net.reshape(-1, 3), motion, powers))
        return self._series.share(text, self._axes(frame, motion, powers))

    def _poles(self, poles: Array, motion: Motion, powers: Powers) -> list[Numbers]:
        """A column for each pole."""
        numbers = self._series.points(motion.placed(poles, powers))
        return [numbers[index :: len(poles)] for index in range(len(poles))]

    def _directions(self, direction: Sequence[float], motion: Motion, powers: Powers) -> Numbers:
        return self._series.directions(Motion(motion.angle).placed(np.array(direction), powers))

    def _axes(self, frame: Frame, motion: Motion, powers: Powers) -> Numbers:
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
