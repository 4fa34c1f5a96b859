"""Swapping plain cylinders of a solid for threads, along the circles that bound them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp_Domain, BRepGProp_Face, BRepGProp_Vinert
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cylinder, GeomAbs_Plane
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.ShapeAnalysis import ShapeAnalysis_Shell
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Iterator, TopoDS_Shape, TopoDS_Solid

from threadgen.body import Zone
from threadgen.render.occ import kernel
from threadgen.render.occ.ends import finish
from threadgen.render.occ.strips import Strips

_COINCIDENT = 1e-6


class Site(NamedTuple):
    """A zone, and the frame in which its axis is Z."""

    zone: Zone
    location: TopLoc_Location = kernel.HERE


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


class Graft:
    """A solid on its way to having threads."""

    def __init__(self, blank: TopoDS_Shape) -> None:
        shells = [list(children(shell)) for shell in children(blank)]
        self._faces: dict[int, TopoDS_Shape] = dict(enumerate(chain(*shells)))
        self._shell_of = [number for number, faces in enumerate(shells) for _ in faces]
        self._threads: list[tuple[int, Strips, TopLoc_Location, bool]] = []
        self._new: set[int] = set()

    def add(self, site: Site) -> bool:
        """Threads the site's core cylinder, if that is whole and runs between two planes."""
        socket = self._find(site)
        if not socket:
            return False
        cylinder = self._faces.pop(socket.cylinder)
        surface = BRepAdaptor_Surface(TopoDS.Face(cylinder)).Cylinder()
        inward = (cylinder.Orientation() == TopAbs_REVERSED) == surface.Direct()
        strips = Strips(site.zone)
        shell = self._shell_of[socket.cylinder]
        built = list(strips.end_faces)
        for end, (index, circle) in enumerate(socket.planes):
            faces, rim = finish(strips, end)
            built += faces
            # The plane runs along the shared circle against the thread's faces.
            wire = kernel.wire(rim if inward != bool(end) else kernel.backwards(rim)).Moved(site.location)
            self._faces[index] = _with_wire(self._faces[index], circle, wire)
            self._new.add(index)
        for face in built:
            self._new.add(len(self._shell_of))
            self._faces[len(self._shell_of)] = (face.Reversed() if inward else face).Moved(site.location)
            self._shell_of.append(shell)
        self._threads.append((shell, strips, site.location, inward))
        return True

    def solid(self) -> TopoDS_Solid:
        return kernel.solid(
            chain(
                (face for index, face in self._faces.items() if self._shell_of[index] == shell),
                *(
                    strips.placed(place, inward)
                    for number, strips, place, inward in self._threads
                    if number == shell
                ),
            )
            for shell in sorted(set(self._shell_of))
        )

    def is_valid(self) -> bool:
        """Whether every face that was made is valid, and every edge has two faces.

        Placed copies need no check of their own, so this takes no longer for a long thread.
        """
        units = (unit for _, strips, _, _ in self._threads for unit, _ in strips.repeated)
        made = (face for index, face in self._faces.items() if index in self._new)
        if not all(BRepCheck_Analyzer(face).IsValid() for face in chain(made, units)):
            return False
        faces = list(self._faces.values())
        open_edges = 0
        for _, strips, location, inward in self._threads:
            middle = strips.grid.middle
            faces += strips.placed(location, inward, leaving_out=middle)
            # Either side of the gap is a loop of one rung per strip and one turn of a rail.
            open_edges += 2 * (strips.count + strips.grid.per_turn) if middle else 0
        return _open_edges(faces) == open_edges

    def volume(self) -> float:
        """Measured on the faces, for threads about the Z axis.

        A face's share is linear in its height, so all copies of one count as so many at their mean height.
        """
        volume = sum(map(_share, self._faces.values()))
        for _, strips, _, inward in self._threads:
            for unit, powers in strips.repeated:
                lift = gp_Trsf()
                lift.SetTranslation(gp_Vec(0, 0, strips.grid.step * (powers[0] + powers[-1]) / 2))
                volume += (-1 if inward else 1) * len(powers) * _share(unit.Moved(TopLoc_Location(lift)))
        return volume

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


def _open_edges(faces: list[TopoDS_Shape]) -> int | None:
    """How many edges are run in one direction only; None if any is run twice in the same."""
    analysis = ShapeAnalysis_Shell()
    analysis.CheckOrientedShells(kernel.solid([faces]), True)
    return None if analysis.HasBadEdges() else int(analysis.FreeEdges().NbChildren())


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
        kernel.BUILDER.Add(copy, new if wire.IsSame(old) else wire)
    return copy


def _share(face: TopoDS_Shape) -> float:
    """The signed volume of the cone from the origin to a face."""
    face = TopoDS.Face(face)
    return float(BRepGProp_Vinert(BRepGProp_Face(face), BRepGProp_Domain(face), gp_Pnt()).Mass())
