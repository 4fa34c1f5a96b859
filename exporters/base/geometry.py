"""Solids, meshes and placements as the writers take them, checked once."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from catalog.base.errors import InternalError, shown
from exporters.base.label import Label

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

    from exporters.base.brep import Brep
    from exporters.base.measures import Measures

TOLERANCE = 1e-5
"""What files state for every vertex, edge and face of a solid, in mm."""

Matrix: TypeAlias = "ArrayLike"
"""A 4 x 4 matrix that turns and moves column vectors; the shift, in mm, is its last column."""
MeshComponents: TypeAlias = "Sequence[tuple[ArrayLike, ArrayLike, Label, Matrix]]"
Solids: TypeAlias = "Sequence[tuple[Brep, Label, Matrix]]"
"""A part alone, or the several pieces of an assembly."""
Floats: TypeAlias = "NDArray[np.float64]"


class KernelStep(NamedTuple):
    """Solids that are no `Brep`, in the STEP file that the CAD kernel writes of them."""

    text: str
    """In mm, with every solid in its place."""
    measures: Measures
    tolerance: float
    """The widest of any vertex, edge or face, in mm."""


def checked_mesh(vertices: ArrayLike, faces: ArrayLike, label: Label) -> tuple[Floats, NDArray[np.uint32]]:
    import numpy as np

    points = np.asarray(vertices, dtype=np.float64)
    triangles = np.asarray(faces)
    if not (
        points.shape[1:] == triangles.shape[1:] == (3,)
        and triangles.size
        and triangles.dtype.kind in "iu"
        and 0 <= triangles.min() <= triangles.max() < len(points)
        and np.isfinite(points).all()
    ):
        raise InternalError(
            f"The mesh of {shown(label.name)} cannot be written: "
            "it needs finite points and at least one triangle, each with three indices of those points."
        )
    return points, triangles.astype("<u4", order="C")


def checked_placement(placement: Matrix, label: Label) -> Floats:
    import numpy as np

    matrix = np.asarray(placement, dtype=np.float64)
    if not (
        matrix.shape == (4, 4)
        and np.isfinite(matrix).all()
        and np.allclose(matrix[3], (0, 0, 0, 1))
        and np.allclose(matrix[:3, :3] @ matrix[:3, :3].T, np.eye(3), atol=1e-6)
        and np.linalg.det(matrix[:3, :3]) > 0
    ):
        raise InternalError(
            f"The placement of {shown(label.name)} must be a 4 x 4 matrix that only turns and moves it: "
            "scaling or mirroring would make another part."
        )
    return matrix


def require_components(components: Sequence[object], label: Label) -> None:
    if not components:
        raise InternalError(f"The assembly {shown(label.name)} is empty. Give it at least one part.")
