"""The mesh of any solid, by OpenCascade's mesher.

It meshes each face alone. The faces are joined here by the edges and vertices that they share, and never by
distance, so that the mesh is closed only if the solid is.
"""

from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.Poly import Poly_Triangulation
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_REVERSED
from OCP.TopExp import TopExp, TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Face, TopoDS_Shape
from OCP.TopTools import TopTools_IndexedMapOfShape

from catalog.base import bounds
from catalog.base.errors import ThreadgenError
from threadgen.render.mesh.polygons import Array

_ANGLE = 0.5
"""The most that a chord may turn through, in radians. It is OpenCascade's default."""


class Facets(NamedTuple):
    """Of one shell."""

    vertices: Array
    triangles: Array
    faces: list[cq.Face]
    owners: Array
    """The index of each triangle's face."""

    @property
    def volume(self) -> float:
        """Negative where the triangles face inwards."""
        a, b, c = (self.vertices - self.vertices.mean(axis=0))[self.triangles.T]
        return float((a * np.cross(b, c)).sum()) / 6

    @property
    def areas(self) -> Array:
        """Of each face."""
        a, b, c = self.vertices[self.triangles.T]
        sizes = np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2
        return np.bincount(self.owners, sizes, len(self.faces))

    @property
    def counts(self) -> Array:
        """Of each face's triangles."""
        return np.bincount(self.owners, minlength=len(self.faces))

    def gaps(self) -> Array:
        """The middle of each edge that is not run as often in one direction as in the other."""
        starts = self.triangles.ravel()
        ends = self.triangles[:, [1, 2, 0]].ravel()
        count = len(self.vertices)
        edges, uses = np.unique(
            np.minimum(starts, ends) * count + np.maximum(starts, ends), return_inverse=True
        )
        first, second = np.divmod(edges[np.bincount(uses, np.sign(ends - starts)) != 0], count)
        middles: Array = (self.vertices[first] + self.vertices[second]) / 2
        return middles


def facets(solid: cq.Shape, tolerance: float) -> list[Facets]:
    """Of each shell. The kernel leaves its triangles in the solid, so this is for a copy."""
    BRepMesh_IncrementalMesh(solid.wrapped, tolerance, False, _ANGLE, False)
    meshes = (BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location()) for face in solid.Faces())
    if (count := sum(mesh.NbTriangles() for mesh in meshes if mesh)) > bounds.TRIANGLES:
        raise ThreadgenError(
            f"A mesh to {tolerance:g} mm would have {count / 1e6:.0f} million triangles, and the limit is "
            f"{bounds.TRIANGLES / 1e6:g}. Use a larger tolerance.",
            "tolerance",
        )
    return [_Welder().shell(shell) for shell in solid.Shells()]


def within(shape: TopoDS_Shape, kind: object) -> list[TopoDS_Shape]:
    """Each use of a face or an edge, with its direction. CadQuery would give a seam only once."""
    explorer = TopExp_Explorer(shape, kind)
    found = []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


class _Welder:
    """Numbers the nodes of all the faces in a row, and gives each the number of the first at its place."""

    def __init__(self) -> None:
        self._shapes = TopTools_IndexedMapOfShape()
        self._corners: dict[int, int] = {}
        self._chains: dict[tuple[int, int], Array] = {}
        self._read: dict[Poly_Triangulation, tuple[Array, Array]] = {}
        self._count = 0

    def shell(self, shell: cq.Shell) -> Facets:
        faces = [TopoDS.Face(face) for face in within(shell.wrapped, TopAbs_FACE)]
        meshes = [self._face(face) for face in faces]
        points = np.vstack([np.zeros((0, 3)), *(points for points, _ in meshes)])
        triangles = np.vstack([np.zeros((0, 3), int), *(triangles for _, triangles in meshes)])
        owners = np.repeat(np.arange(len(faces)), [len(triangles) for _, triangles in meshes])
        # At a cone's tip or a sphere's pole, a whole edge of the face is one vertex.
        kept = (triangles != triangles[:, [1, 2, 0]]).all(axis=1)
        used, numbers = np.unique(triangles[kept], return_inverse=True)
        return Facets(points[used], numbers.reshape(-1, 3), [cq.Face(face) for face in faces], owners[kept])

    def _face(self, face: TopoDS_Face) -> tuple[Array, Array]:
        place = TopLoc_Location()
        if not (mesh := BRep_Tool.Triangulation_s(face, place)):
            return np.zeros((0, 3)), np.zeros((0, 3), int)
        points, triangles = self._arrays(mesh)
        numbers = np.arange(len(points)) + self._count
        self._count += len(points)
        for edge in map(TopoDS.Edge, within(face, TopAbs_EDGE)):
            if chain := BRep_Tool.PolygonOnTriangulation_s(edge, mesh, place):
                nodes = np.array([chain.Node(index + 1) for index in range(chain.NbNodes())]) - 1
                numbers[nodes] = self._along(edge, numbers[nodes])
        motion = place.Transformation()
        matrix = np.array([[motion.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
        if face.Orientation() == TopAbs_REVERSED:
            triangles = triangles[:, ::-1]
        return points @ matrix[:, :3].T + matrix[:, 3], numbers[triangles]

    def _arrays(self, mesh: Poly_Triangulation) -> tuple[Array, Array]:
        """A thread's faces share a few meshes, which are read once."""
        if mesh not in self._read:
            points = [mesh.Node(index + 1).Coord() for index in range(mesh.NbNodes())]
            triangles = [mesh.Triangle(index + 1).Get() for index in range(mesh.NbTriangles())]
            self._read[mesh] = np.array(points).reshape(-1, 3), np.array(triangles, int).reshape(-1, 3) - 1
        return self._read[mesh]

    def _along(self, edge: TopoDS_Edge, numbers: Array) -> Array:
        """The numbers that an edge's nodes had when it was first met. Other chords do not join those."""
        for end, vertex in ((0, TopExp.FirstVertex_s(edge)), (-1, TopExp.LastVertex_s(edge))):
            numbers[end] = self._corners.setdefault(self._shapes.Add(vertex), numbers[end])
        if BRep_Tool.Degenerated_s(edge):
            numbers[:] = numbers[0]
        return self._chains.setdefault((self._shapes.Add(edge), len(numbers)), numbers)
