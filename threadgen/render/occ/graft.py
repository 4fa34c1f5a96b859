"""Swapping plain cylinders of a solid for threads, along the circles that bound them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cylinder, GeomAbs_Plane
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt
from OCP.ShapeAnalysis import ShapeAnalysis_Shell
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Iterator, TopoDS_Shape, TopoDS_Shell, TopoDS_Solid

from threadgen.body import Body, Zone
from threadgen.render.occ.render import render

_COINCIDENT = 1e-6
_BUILDER = BRep_Builder()


class Site(NamedTuple):
    """A zone, and the frame in which its axis is Z."""

    zone: Zone
    location: TopLoc_Location


@dataclass
class _Socket:
    """Where a thread goes: the faces by their index, and for each plane the circle that it shares."""

    cylinder: int
    planes: list[tuple[int, TopoDS_Shape]]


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


def plug(zone: Zone) -> cq.Solid:
    """All that lies inside a zone's thread. Its first two faces are the bottom and the top."""
    bottom, top = 1j * zone.bottom, 1j * zone.top
    return render(Body((top, bottom, zone.core + bottom, zone.core + top), (zone,)), zone.inside)


class Graft:
    """A solid on its way to having threads."""

    def __init__(self, blank: TopoDS_Shape) -> None:
        shells = [list(children(shell)) for shell in children(blank)]
        self._faces: dict[int, TopoDS_Shape] = dict(enumerate(chain(*shells)))
        self._shell_of = [number for number, faces in enumerate(shells) for _ in faces]
        self._planes: set[int] = set()

    def add(self, site: Site) -> bool:
        """Threads the site's core cylinder, if that is whole and runs between two planes."""
        socket = self._find(site)
        if not socket:
            return False
        cylinder = self._faces.pop(socket.cylinder)
        surface = BRepAdaptor_Surface(TopoDS.Face(cylinder)).Cylinder()
        inward = (cylinder.Orientation() == TopAbs_REVERSED) == surface.Direct()
        (shell,) = children(plug(site.zone).wrapped.Moved(site.location))
        bottom, top, *faces = children(shell.Reversed() if inward else shell)
        for (index, circle), end in zip(socket.planes, (bottom, top), strict=True):
            (rim,) = children(end)
            self._faces[index] = _with_wire(self._faces[index], circle, rim)
            self._planes.add(index)
        self._faces.update(enumerate(faces, len(self._shell_of)))
        self._shell_of += [self._shell_of[socket.cylinder]] * len(faces)
        return True

    def solid(self) -> TopoDS_Solid:
        return solid_of(
            (face for index, face in self._faces.items() if self._shell_of[index] == shell)
            for shell in sorted(set(self._shell_of))
        )

    def is_valid(self) -> bool:
        """Whether the planes that took a thread's rim are valid, and every edge has two faces."""
        if not all(BRepCheck_Analyzer(self._faces[index]).IsValid() for index in self._planes):
            return False
        analysis = ShapeAnalysis_Shell()
        analysis.CheckOrientedShells(solid_of([self._faces.values()]), True)
        return not (analysis.HasBadEdges() or analysis.HasFreeEdges())

    def _find(self, site: Site) -> _Socket | None:
        zone = site.zone
        frame = site.location.Transformation()
        axis = gp_Ax1(gp_Pnt(), gp_Dir(0, 0, 1)).Transformed(frame)
        centres = [gp_Pnt(0, 0, z).Transformed(frame) for z in (zone.bottom, zone.top)]
        planes: dict[int, tuple[int, TopoDS_Shape]] = {}
        cylinders = []
        for index, face in self._faces.items():
            surface = BRepAdaptor_Surface(TopoDS.Face(face), False)
            if (
                surface.GetType() == GeomAbs_Cylinder
                and abs(surface.Cylinder().Radius() - zone.core) < _COINCIDENT
            ):
                cylinders.append(index)
            elif surface.GetType() == GeomAbs_Plane and surface.Plane().Axis().IsParallel(axis, _COINCIDENT):
                for wire in children(face):
                    for end, centre in enumerate(centres):
                        if _is_circle(wire, centre, zone.core):
                            planes[end] = index, wire
        if len(planes) < 2:
            return None
        circles = [edge for _, wire in planes.values() for edge in children(wire)]
        for index in cylinders:
            edges = [edge for wire in children(self._faces[index]) for edge in children(wire)]
            shared = sum(any(edge.IsSame(circle) for circle in circles) for edge in edges)
            if shared == len(circles) == len(edges) - 2:  # the other two are its seam
                return _Socket(index, [planes[0], planes[1]])
        return None


def _is_circle(wire: TopoDS_Shape, centre: gp_Pnt, radius: float) -> bool:
    curves = (BRepAdaptor_Curve(TopoDS.Edge(edge)) for edge in children(wire))
    return all(
        curve.GetType() == GeomAbs_Circle
        and abs(curve.Circle().Radius() - radius) + curve.Circle().Location().Distance(centre) < _COINCIDENT
        for curve in curves
    )


def _with_wire(face: TopoDS_Shape, old: TopoDS_Shape, new: TopoDS_Shape) -> TopoDS_Shape:
    """A copy of a face with one wire exchanged. Adding a wire undoes the face's orientation and location."""
    copy = face.EmptyCopied()
    for wire in children(face):
        _BUILDER.Add(copy, new if wire.IsSame(old) else wire)
    return copy
