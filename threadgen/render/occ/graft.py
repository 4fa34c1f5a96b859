"""Swapping plain cylinders of a solid for threads, along the circles that bound them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_Builder, BOPAlgo_GlueEnum
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cylinder, GeomAbs_Plane
from OCP.gp import gp_Pnt
from OCP.ShapeAnalysis import ShapeAnalysis_Shell
from OCP.TopAbs import TopAbs_FACE, TopAbs_ShapeEnum, TopAbs_VERTEX
from OCP.TopExp import TopExp
from OCP.TopoDS import (
    TopoDS,
    TopoDS_Compound,
    TopoDS_Iterator,
    TopoDS_Shape,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Wire,
)
from OCP.TopTools import TopTools_IndexedMapOfShape

from threadgen.render.occ.marks import marked
from threadgen.render.occ.plain import COINCIDENT, one
from threadgen.render.occ.site import Site

VOLUME_ERROR = 1e-3
"""Of the thread's own volume."""
_BUILDER = BRep_Builder()


def grafted(blank: cq.Shape, sites: Sequence[Site]) -> cq.Shape | None:
    """The blank with its core cylinders threaded, or None where that cannot be done soundly."""
    grafts = [Graft(solid.wrapped) for solid in blank.Solids()]
    if not all(any(graft.add(site) for graft in grafts) for site in sites):
        return None
    if not all(graft.is_valid() for graft in grafts):
        return None
    result = one([cq.Solid(graft.solid()) for graft in grafts])
    teeth = sum(site.teeth for site in sites)
    return result if abs(result.Volume() - blank.Volume() - teeth) < VOLUME_ERROR * teeth else None


def children(shape: TopoDS_Shape) -> Iterator[TopoDS_Shape]:
    """One level down, with the orientation and location that they have in the shape."""
    cursor = TopoDS_Iterator(shape)
    while cursor.More():
        yield cursor.Value()
        cursor.Next()


def solid_of(shells: Iterable[Iterable[TopoDS_Shape]]) -> TopoDS_Solid:
    """Faces that already share their edges, as one solid."""
    made = TopoDS_Solid()
    _BUILDER.MakeSolid(made)
    for faces in shells:
        shell = TopoDS_Shell()
        _BUILDER.MakeShell(shell)
        for face in faces:
            _BUILDER.Add(shell, face)
        shell.Closed(True)
        _BUILDER.Add(made, shell)
    return made


class Graft:
    """A solid on its way to having threads."""

    def __init__(self, blank: TopoDS_Shape) -> None:
        shells = [list(children(shell)) for shell in children(blank)]
        self._faces: dict[int, TopoDS_Shape] = dict(enumerate(chain(*shells)))
        self._shell_of = [number for number, faces in enumerate(shells) for _ in faces]
        self._blank = {index for index, face in self._faces.items() if not _of_a_thread(face)}
        self._changed: set[int] = set()

    def add(self, site: Site) -> bool:
        """Threads the site's core cylinder, if that is whole."""
        if not (socket := self._socket(site)):
            return False
        cylinder, circles = socket
        del self._faces[cylinder]
        self._blank.remove(cylinder)
        (shell,) = children(site.plug().wrapped)
        bottom, top, *faces = children(shell.Reversed() if site.zone.internal else shell)
        ours = set(self._append(faces, cylinder))
        for end, (circle, lid) in enumerate(zip(circles, (bottom, top), strict=True)):
            (rim,) = children(lid)
            beside = self._holding(circle, self._blank)
            if len(beside) == 1 and self._swapped(beside[0], circle, rim, site, end):
                continue
            theirs = set(self._around(self._around(beside)))  # a plane may be in two rings
            near = set(self._holding(rim, ours))
            if abs(site.span(end)[0] - site.zone.core) > COINCIDENT:
                ledge = _face(lid.Reversed() if site.zone.internal else lid, [rim, circle])
                near.update(self._append([ledge], cylinder))
            added, replaced = self._stitch(theirs, near)
            ours = (ours - near) | replaced
            self._blank = (self._blank - theirs) | added
        return True

    def solid(self) -> TopoDS_Solid:
        return solid_of(
            (face for index, face in self._faces.items() if self._shell_of[index] == shell)
            for shell in sorted(set(self._shell_of))
        )

    def is_valid(self) -> bool:
        """Whether the faces that were changed are valid, and every edge has two faces."""
        changed = (self._faces[index] for index in self._changed & self._faces.keys())
        if not all(BRepCheck_Analyzer(face).IsValid() for face in changed):
            return False
        analysis = ShapeAnalysis_Shell()
        analysis.CheckOrientedShells(solid_of([self._faces.values()]), True)
        return not (analysis.HasBadEdges() or analysis.HasFreeEdges())

    def _append(self, faces: Sequence[TopoDS_Shape], beside: int) -> range:
        indices = range(len(self._shell_of), len(self._shell_of) + len(faces))
        self._faces.update(zip(indices, faces, strict=True))
        self._shell_of += [self._shell_of[beside]] * len(faces)
        return indices

    def _holding(self, shape: TopoDS_Shape, among: Iterable[int]) -> list[int]:
        """The faces that share a vertex with a shape."""
        own = _parts(shape, TopAbs_VERTEX)
        found = []
        for index in sorted(among):
            vertices = _parts(self._faces[index], TopAbs_VERTEX)
            if any(vertices.Contains(own(number)) for number in range(1, own.Extent() + 1)):
                found.append(index)
        return found

    def _around(self, faces: Iterable[int]) -> list[int]:
        return self._holding(_compound(self._faces[index] for index in faces), self._blank)

    def _socket(self, site: Site) -> tuple[int, list[TopoDS_Shape]] | None:
        """The core cylinder, and the wires along which it ends."""
        for index in self._blank:
            face = self._faces[index]
            surface = BRepAdaptor_Surface(TopoDS.Face(face), False)
            if (
                surface.GetType() != GeomAbs_Cylinder
                or abs(surface.Cylinder().Radius() - site.zone.core) > COINCIDENT
            ):
                continue
            edges = [edge for wire in children(face) for edge in children(wire)]
            circles = [[edge for edge in edges if _radius(edge, site, end)] for end in (0, 1)]
            if all(circles) and sum(map(len, circles)) == len(edges) - 2:  # the other two are its seam
                return index, [_wire(each) for each in circles]
        return None

    def _swapped(self, index: int, circle: TopoDS_Shape, rim: TopoDS_Shape, site: Site, end: int) -> bool:
        """Puts the rim in the circle's place, if the face is a plane and has no other circle in its way."""
        face = self._faces[index]
        if BRepAdaptor_Surface(TopoDS.Face(face), False).GetType() != GeomAbs_Plane:
            return False
        edge = next(children(circle))
        wires = [
            rim if any(edge.IsSame(each) for each in children(wire)) else wire for wire in children(face)
        ]
        least, _, most = sorted((*site.span(end), site.zone.core))
        radii = (_radius(next(children(wire)), site, end) for wire in wires if wire is not rim)
        if any(least - COINCIDENT < radius < most + COINCIDENT for radius in radii):
            return False
        self._faces[index] = _face(face, wires)
        self._changed.add(index)
        return True

    def _stitch(self, *sides: set[int]) -> list[set[int]]:
        """Lets the kernel join two sets of faces where their edges meet. Where faces overlap, both go.

        This is a boolean of a few faces that only touch, so it is quick and safe. Returns the two new sets.
        """
        glue = BOPAlgo_Builder()
        for side in sides:
            glue.AddArgument(_compound(self._faces[index] for index in sorted(side)))
        glue.SetGlue(BOPAlgo_GlueEnum.BOPAlgo_GlueShift)
        glue.SetNonDestructive(True)
        glue.Perform()
        pieces = [
            [(index, piece) for index in sorted(side) for piece in _pieces(glue, self._faces.pop(index))]
            for side in sides
        ]
        made = []
        for own, others in zip(pieces, pieces[::-1], strict=True):
            shared = _parts(_compound(piece for _, piece in others), TopAbs_FACE)
            made.append(
                {self._append([piece], index)[0] for index, piece in own if not shared.Contains(piece)}
            )
        self._changed.update(*made)
        return made


def _of_a_thread(face: TopoDS_Shape) -> bool:
    kind = marked(face)
    return bool(kind and not kind.plain)


def _pieces(glue: BOPAlgo_Builder, face: TopoDS_Shape) -> list[TopoDS_Shape]:
    modified = glue.Modified(face)
    return [face] if modified.IsEmpty() else list(modified)


def _parts(shape: TopoDS_Shape, kind: TopAbs_ShapeEnum) -> TopTools_IndexedMapOfShape:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return found


def _radius(edge: TopoDS_Shape, site: Site, end: int) -> float:
    """Of a circle about the site's axis, in the plane of that end. For any other edge, 0."""
    curve = BRepAdaptor_Curve(TopoDS.Edge(edge))
    centre = gp_Pnt(0, 0, (site.zone.bottom, site.zone.top)[end]).Transformed(
        site.place.wrapped.Transformation()
    )
    on_axis = curve.GetType() == GeomAbs_Circle and curve.Circle().Location().Distance(centre) < COINCIDENT
    return float(curve.Circle().Radius()) if on_axis else 0


def _filled(whole: TopoDS_Shape, parts: Iterable[TopoDS_Shape]) -> TopoDS_Shape:
    for part in parts:
        _BUILDER.Add(whole, part)
    return whole


def _wire(edges: Iterable[TopoDS_Shape]) -> TopoDS_Shape:
    wire = TopoDS_Wire()
    _BUILDER.MakeWire(wire)
    return _filled(wire, edges)


def _compound(shapes: Iterable[TopoDS_Shape]) -> TopoDS_Shape:
    compound = TopoDS_Compound()
    _BUILDER.MakeCompound(compound)
    return _filled(compound, shapes)


def _face(face: TopoDS_Shape, wires: Iterable[TopoDS_Shape]) -> TopoDS_Shape:
    """On the same surface, with other wires. Adding a wire undoes the face's orientation and location."""
    return _filled(face.EmptyCopied(), wires)
