"""Solids as STEP topology: shells, faces, loops, edges and vertices."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from catalog.base.errors import InternalError
from exporters.base.geometry import Floats
from exporters.solid.step_geometry import Template, curve_template, surface_template
from exporters.solid.step_text import Entities, listed, logical

if TYPE_CHECKING:
    from OCP.TopoDS import TopoDS_Shape

_Side = tuple[str, str, str]
"""An edge as a loop uses it: the vertex it leaves, the vertex it reaches, and its ORIENTED_EDGE."""


class SolidWriter:
    """Writes the solids of one shape."""

    def __init__(self, entities: Entities) -> None:
        import OCP
        from OCP.TopTools import TopTools_IndexedMapOfShape

        self.tolerance = 0.0
        """The widest gap, in mm, that the kernel allows at any edge written so far."""
        self._entities = entities
        self._kernel = OCP
        self._edge_numbers = TopTools_IndexedMapOfShape()
        self._vertex_numbers = TopTools_IndexedMapOfShape()
        self._edges: dict[int, tuple[str, str, str]] = {}
        self._vertices: dict[int, str] = {}
        # By TShape, which is what the placed copies of a face or an edge have in common.
        self._curves: dict[Any, Template | None] = {}
        self._surfaces: dict[Any, tuple[Template, bool]] = {}

    def solids(self, shape: TopoDS_Shape) -> list[str]:
        kinds = self._kernel.TopAbs
        explorer = self._kernel.TopExp.TopExp_Explorer
        solids = list(self._inside(shape, kinds.TopAbs_SOLID))
        if not solids or explorer(shape, kinds.TopAbs_FACE, kinds.TopAbs_SOLID).More():
            raise InternalError("Only solids can be written as STEP, and this shape is empty or not closed.")
        return [self._solid(self._kernel.TopoDS.TopoDS.Solid(solid)) for solid in solids]

    def _inside(self, shape: TopoDS_Shape, kind: Any) -> Iterator[Any]:
        """Each comes with its orientation and place in the whole."""
        explorer = self._kernel.TopExp.TopExp_Explorer(shape, kind)
        while explorer.More():
            yield explorer.Current()
            explorer.Next()

    def _solid(self, solid: Any) -> str:
        add = self._entities.add
        shells = list(self._inside(solid, self._kernel.TopAbs.TopAbs_SHELL))
        if len(shells) == 1:
            return add(f"MANIFOLD_SOLID_BREP('',{self._shell(shells[0])})")
        outer = self._kernel.BRepClass3d.BRepClass3d.OuterShell_s(solid)
        voids = [
            add(f"ORIENTED_CLOSED_SHELL('',*,{self._shell(shell.Reversed())},.F.)")
            for shell in shells
            if not shell.IsSame(outer)
        ]
        return add(f"BREP_WITH_VOIDS('',{self._shell(outer)},{listed(voids)})")

    def _shell(self, shell: Any) -> str:
        faces = self._inside(shell, self._kernel.TopAbs.TopAbs_FACE)
        return self._entities.add(f"CLOSED_SHELL('',{listed(map(self._face, faces))})")

    def _face(self, shape: Any) -> str:
        kernel = self._kernel
        add = self._entities.add
        face = kernel.TopoDS.TopoDS.Face(shape)
        if (original := face.TShape()) not in self._surfaces:
            unplaced = kernel.TopoDS.TopoDS.Face(face.Located(kernel.TopLoc.TopLoc_Location()))
            self._surfaces[original] = surface_template(unplaced)
        template, agrees = self._surfaces[original]
        surface = template(self._entities, *self._motion(face))
        loops = [self._loop(wire, face) for wire in self._inside(face, kernel.TopAbs.TopAbs_WIRE)]
        bounds = [
            add("FACE_BOUND(''," + add(f"EDGE_LOOP('',{listed(loop)})") + ",.T.)") for loop in loops if loop
        ]
        forward = face.Orientation() == kernel.TopAbs.TopAbs_FORWARD
        return add(f"ADVANCED_FACE('',{listed(bounds)},{surface},{logical(forward == agrees)})")

    def _loop(self, wire: Any, face: Any) -> list[str]:
        """The oriented edges, head to tail; the kernel keeps them in any order."""
        kernel = self._kernel
        sides = [side for edge in self._inside(wire, kernel.TopAbs.TopAbs_EDGE) if (side := self._side(edge))]
        leaving = {side[0]: side for side in sides}
        chain: list[_Side] = []
        if len(leaving) == len(sides):
            vertex = next(iter(leaving), None)
            while vertex in leaving:
                chain.append(leaving.pop(vertex))
                vertex = chain[-1][1]
        else:
            # A vertex is passed twice, as at a seam. Only the surface tells which way leads on.
            explorer = kernel.BRepTools.BRepTools_WireExplorer(kernel.TopoDS.TopoDS.Wire(wire), face)
            while explorer.More():
                if side := self._side(explorer.Current()):
                    chain.append(side)
                explorer.Next()
        if len(chain) != len(sides) or any(chain[i - 1][1] != side[0] for i, side in enumerate(chain)):
            raise InternalError("The solid cannot be written as STEP: the outline of a face is not closed.")
        return [self._entities.add(side[2]) for side in chain]

    def _side(self, edge: Any) -> _Side | None:
        """None for an edge that bounds nothing: one inside a face, or the point at a cone's apex."""
        orientation = edge.Orientation()
        forward = orientation == self._kernel.TopAbs.TopAbs_FORWARD
        if not forward and orientation != self._kernel.TopAbs.TopAbs_REVERSED:
            return None
        number = self._edge_numbers.Add(edge)
        if number not in self._edges:
            edge = self._kernel.TopoDS.TopoDS.Edge(edge)
            if not (template := self._curve(edge)):
                return None
            ends = self._kernel.TopExp.TopExp
            first, last = self._vertex(ends.FirstVertex_s(edge)), self._vertex(ends.LastVertex_s(edge))
            curve = template(self._entities, *self._motion(edge))
            self._edges[number] = (
                first,
                last,
                self._entities.add(f"EDGE_CURVE('',{first},{last},{curve},.T.)"),
            )
        first, last, reference = self._edges[number]
        entity = f"ORIENTED_EDGE('',*,*,{reference},{logical(forward)})"
        return (first, last, entity) if forward else (last, first, entity)

    def _curve(self, edge: Any) -> Template | None:
        if (original := edge.TShape()) not in self._curves:
            kernel = self._kernel
            tool = self._kernel.BRep.BRep_Tool
            unplaced = kernel.TopoDS.TopoDS.Edge(edge.Located(kernel.TopLoc.TopLoc_Location()))
            self._curves[original] = None if tool.Degenerated_s(edge) else curve_template(unplaced)
            self.tolerance = max(self.tolerance, tool.Tolerance_s(edge))
        return self._curves[original]

    def _vertex(self, vertex: Any) -> str:
        import numpy as np

        number = self._vertex_numbers.Add(vertex)
        if number not in self._vertices:
            (point,) = self._entities.points(np.array(self._kernel.BRep.BRep_Tool.Pnt_s(vertex).Coord()))
            self._vertices[number] = self._entities.add(f"VERTEX_POINT('',{point})")
        return self._vertices[number]

    def _motion(self, shape: Any) -> tuple[Floats, Floats]:
        """The rotation, for row vectors, and the shift that put a shape in its place."""
        import numpy as np

        motion = shape.Location().Transformation()
        if abs(motion.ScaleFactor() - 1) > 1e-12:
            raise InternalError("A solid that is placed with a scale or a mirror cannot be written as STEP.")
        matrix = np.array([[motion.Value(row, column) for row in (1, 2, 3)] for column in (1, 2, 3, 4)])
        return matrix[:3], matrix[3]
