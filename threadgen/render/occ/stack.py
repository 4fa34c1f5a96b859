"""The shape in a user's Workplane, and the places on its stack."""

from collections.abc import Sequence

import cadquery as cq
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib

from catalog.base.errors import ThreadgenError, shown


def stack(workplane: cq.Workplane) -> tuple[cq.Shape, list[cq.Location]]:
    if not isinstance(workplane, cq.Workplane):
        raise ThreadgenError(
            f'{shown(workplane)} is not a Workplane. Try cq.Workplane(obj=solid).faces(">Z").workplane().'
        )
    try:
        shape = workplane.findSolid()
    except ValueError:
        raise ThreadgenError("The Workplane holds no solid yet. Make the part first.") from None
    places: list[cq.Location] = []

    def collect(place: cq.Location) -> cq.Shape:
        places.append(workplane.plane.location * place)
        return cq.Vertex.makeVertex(0, 0, 0)

    # In global coordinates, CadQuery would apply the plane and the point in the wrong order.
    workplane.eachpoint(collect, useLocalCoordinates=True)
    return shape, places


def beyond(shape: cq.Shape, places: Sequence[cq.Location]) -> float:
    """A depth that passes through the whole shape from every place."""
    loose = Bnd_Box()
    BRepBndLib.Add_s(shape.wrapped, loose, False)  # CadQuery's tight box takes long on a thread
    box = cq.BoundBox(loose)
    return box.DiagonalLength + max((cq.Vector(place.toTuple()[0]) - box.center).Length for place in places)
