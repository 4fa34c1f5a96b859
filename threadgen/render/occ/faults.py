"""Whether a shape is sound: by its topology, by OpenCascade's checker, and by its mesh."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from threadgen.render.mesh import Mesh
from threadgen.render.mesh.closed import joined
from threadgen.render.occ.facets import Facets, facets, within
from threadgen.render.occ.given import copy_of
from threadgen.render.soundness import Fault, point

_PRECISE = 1e-6
"""The relative error of the kernel's slow integration. Its quick one may be a percent off on splines."""
_ROUNDING = 1e-6
"""Of a volume."""
_FINEST = 1e-4
"""Of a shape's diagonal. The mesher's time grows faster than the triangles of a face do."""


class Examined(NamedTuple):
    faults: list[Fault]
    meshes: list[Mesh]
    """One for each solid. They are closed if there are no faults."""


def affordable(shape: cq.Shape, tolerance: float) -> float:
    """That tolerance, or a wider one for a large shape."""
    box = Bnd_Box()
    BRepBndLib.Add_s(shape.wrapped, box, False)
    return tolerance if box.IsOpen() else max(tolerance, _FINEST * math.sqrt(box.SquareExtent()))


def examine(shape: cq.Shape, tolerance: float) -> Examined:
    if shape.wrapped.IsNull() or not shape.Solids():
        return Examined([Fault("no solid", "There is no solid.")], [])
    shape = copy_of(shape)
    faults = []
    meshes = []
    if (loose := TopExp_Explorer(shape.wrapped, TopAbs_FACE, TopAbs_SOLID)).More():
        faults.append(Fault("no solid", "A face belongs to no solid.", _place(cq.Face(loose.Current()))))
    for solid in shape.Solids():
        if not (solid.Shells() and all(shell.Faces() for shell in solid.Shells())):
            faults.append(Fault("no solid", "A solid, or one of its shells, has no faces."))
            continue
        faults += _invalid(solid)
        if gaps := list(_open(solid)):
            faults += gaps
            continue
        shells = facets(solid, tolerance)
        faults += list(_unmeshed(shells)) or list(_inside_out(shells)) or _volume(solid, shells, tolerance)
        meshes.append(joined([Mesh(shell.vertices, shell.triangles) for shell in shells]))
    return Examined(faults, meshes)


def _place(shape: cq.Shape) -> tuple[float, float, float] | None:
    """A point of its first edge. The centre of a round face would lie far from it."""
    for edge in shape.Edges():
        if BRep_Tool.IsGeometric_s(edge.wrapped) and not BRep_Tool.Degenerated_s(edge.wrapped):
            return edge.positionAt(sum(BRep_Tool.Range_s(edge.wrapped)) / 2, "parameter").toTuple()
    return next((vertex.toTuple() for vertex in shape.Vertices()), None)


def _counted(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count} {thing}s"


def _invalid(solid: cq.Solid) -> Iterator[Fault]:
    """One fault for each of the checker's complaints, at the smallest piece that has it."""
    checker = BRepCheck_Analyzer(solid.wrapped)
    if checker.IsValid():
        return
    found: dict[str, list[cq.Shape]] = {}
    for piece in (*solid.Vertices(), *solid.Edges(), *solid.Wires(), *solid.Faces(), *solid.Shells(), solid):
        for complaint in _complaints(checker, piece):
            found.setdefault(complaint, []).append(piece)
    for complaint, (first, *others) in found.items():
        kind = first.ShapeType()
        pieces = _counted(1 + sum(other.ShapeType() == kind for other in others), kind.lower())
        text = f"OpenCascade finds it invalid: {complaint}, at {pieces.replace('vertexs', 'vertices')}."
        yield Fault("invalid", text, None if kind in ("Shell", "Solid") else _place(first))
    if not found:
        yield Fault("invalid", "OpenCascade finds it invalid.")


def _complaints(checker: BRepCheck_Analyzer, piece: cq.Shape) -> list[str]:
    """Of the piece by itself, and as a part of each that holds it."""
    if not (result := checker.Result(piece.wrapped)):
        return []
    statuses = list(result.Status())
    result.InitContextIterator()
    while result.MoreShapeInContext():
        statuses += result.StatusOnShape()
        result.NextShapeInContext()
    names = dict.fromkeys(status.name.removeprefix("BRepCheck_") for status in statuses)
    return [
        re.sub(r"(?<=[a-z])(?=[A-Z\d])|(?<=D)(?=C)", " ", name).lower() for name in names if name != "NoError"
    ]


def _open(solid: cq.Solid) -> Iterator[Fault]:
    for shell in solid.Shells():
        uses = Counter(
            cq.Edge(edge)
            for edge in map(TopoDS.Edge, within(shell.wrapped, TopAbs_EDGE))
            if edge.Orientation() in (TopAbs_FORWARD, TopAbs_REVERSED) and not BRep_Tool.Degenerated_s(edge)
        )
        if free := [edge for edge, count in uses.items() if count % 2]:
            text = f"A shell is open: a face has no neighbour at {_counted(len(free), 'edge')}."
            yield Fault("open", text, _place(free[0]))


def _unmeshed(shells: list[Facets]) -> Iterator[Fault]:
    for shell in shells:
        if bare := [face for face, count in zip(shell.faces, shell.counts, strict=True) if not count]:
            yield Fault("mesh", f"{_counted(len(bare), 'face')} cannot be meshed.", _place(bare[0]))
        elif len(gaps := shell.gaps()):
            yield Fault("mesh", f"Its mesh is not closed, at {_counted(len(gaps), 'edge')}.", point(gaps[0]))


def _inside_out(shells: list[Facets]) -> Iterator[Fault]:
    outer, *voids = sorted(shells, key=lambda shell: -abs(shell.volume))
    if outer.volume <= 0:
        yield Fault("inside out", "A solid is inside out, or has no volume.", point(outer.vertices[0]))
    for void in voids:
        if void.volume > 0:
            yield Fault("inside out", "The shell of a void is inside out.", point(void.vertices[0]))


def _volume(solid: cq.Solid, shells: list[Facets], tolerance: float) -> Iterator[Fault]:
    """The mesh may differ by a skin of the tolerance, on the curved faces."""
    faces = [face for shell in shells for face in shell.faces]
    areas = np.concatenate([shell.areas for shell in shells])
    curved = np.array([face.geomType() != "PLANE" for face in faces])
    meshed = sum(shell.volume for shell in shells)
    allowed = tolerance * areas[curved].sum() + _ROUNDING * meshed
    if abs(solid.Volume() - meshed) <= allowed or abs((volume := solid.Volume(_PRECISE)) - meshed) <= allowed:
        return
    worst = faces[int(np.argmax(abs(areas - [face.Area() for face in faces])))]
    text = f"Its mesh holds {meshed:.6g} mm³, but the solid measures {volume:.6g} mm³."
    yield Fault("volume", text, _place(worst))
