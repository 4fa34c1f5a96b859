"""A part's solid in a Workplane, with a tag on each face that other parts rest on."""

from collections.abc import Mapping

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Cylinder, GeomAbs_Plane

_SAME = 1e-6


def tagged(solid: cq.Solid, surfaces: Mapping[str, tuple[complex, complex]]) -> cq.Workplane:
    """Each surface is given by two points r + iz: a plane if they are level, and otherwise a cylinder."""
    found: dict[str, list[cq.Face]] = {name: [] for name in surfaces}
    for face in solid.Faces():
        surface = BRepAdaptor_Surface(face.wrapped, False)
        for name, (start, end) in surfaces.items():
            if start.imag == end.imag and surface.GetType() == GeomAbs_Plane:
                plane = surface.Plane()
                level = abs(plane.Axis().Direction().Z()) > 1 - _SAME
                on_it = level and abs(plane.Location().Z() - start.imag) < _SAME
            elif start.imag != end.imag and surface.GetType() == GeomAbs_Cylinder:
                same_size = abs(surface.Cylinder().Radius() - start.real) < _SAME
                on_it = same_size and start.imag < face.Center().z < end.imag
            else:
                continue
            found[name] += [face] if on_it else []
    whole = cq.Workplane(obj=solid)
    for name, faces in found.items():
        if faces:
            whole.newObject(faces).tag(name)
    return whole
