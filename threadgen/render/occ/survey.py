"""The threads that we made in a shape. Their marks say what they are; where they are is measured."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_BSplineSurface, GeomAbs_Cone, GeomAbs_Cylinder

from exporters.base.curves import Array
from threadgen.render.occ.marks import Kind, marked
from threadgen.render.occ.plain import BESIDE, joined

_DECIMALS = 4
_STEP = 0.8
"""The greatest angle between the points from which a helix's axis is found, in radians."""


class _Axis(NamedTuple):
    point: Array
    way: Array
    """Up the frame in which the thread was made."""
    mirrored: bool
    sureness: float


class _Patch(NamedTuple):
    axis: _Axis
    points: Array
    """Those that reach furthest along the axis are among them."""


def threads_in(shape: cq.Shape) -> list[dict[str, Any]]:
    """As JSON data, in the order of their places. A thread that is cut in two is there twice."""
    patches: dict[Kind, list[_Patch]] = defaultdict(list)
    for face in shape.Faces():
        if (kind := marked(face.wrapped)) and (patch := _patch(face, kind)):
            patches[kind].append(patch)
    found = [
        entry
        for kind, own in patches.items()
        for group in _coaxial(own, kind)
        for entry in _entries(kind, group)
    ]
    return sorted(found, key=lambda entry: (entry["place_mm"], entry["direction"]))


def _patch(face: cq.Face, kind: Kind) -> _Patch | None:
    surface = BRepAdaptor_Surface(face.wrapped, False)
    points = [vertex.toTuple() for vertex in face.Vertices()]
    if surface.GetType() == GeomAbs_BSplineSurface:
        return _Patch(_helix_axis(surface, kind), np.array(points))
    if surface.GetType() not in (GeomAbs_Cylinder, GeomAbs_Cone):
        return None
    frame = (surface.Cylinder() if surface.GetType() == GeomAbs_Cylinder else surface.Cone()).Position()
    u, _, *heights = BRepTools.UVBounds_s(face.wrapped)
    points += [surface.Value(u, v).Coord() for v in heights]
    axis = _Axis(
        np.array(frame.Location().Coord()), np.array(frame.Direction().Coord()), not frame.Direct(), np.inf
    )
    return _Patch(axis, np.array(points))


def _helix_axis(surface: BRepAdaptor_Surface, kind: Kind) -> _Axis:
    """U is the angle. The second differences of points at equal angles point at the axis."""
    first = surface.FirstUParameter()
    step = min(_STEP, (surface.LastUParameter() - first) / 3)
    points = np.array([surface.Value(first + index * step, 0).Coord() for index in range(4)])
    inward = np.diff(points, 2, axis=0)
    way = np.cross(*inward)
    way /= np.linalg.norm(way)
    mirrored = bool((points[1] - points[0]) @ way > 0) != (kind.thread.hand == "right")
    return _Axis(points[1] + inward[0] / (2 - 2 * np.cos(step)), -way if mirrored else way, mirrored, step)


def _coaxial(patches: list[_Patch], kind: Kind) -> list[list[_Patch]]:
    """The first of each group has the surest axis."""
    groups: list[list[_Patch]] = []
    for patch in sorted(patches, key=lambda each: -each.axis.sureness):
        for group in groups:
            axis = group[0].axis
            off = np.linalg.norm(np.cross(patch.axis.point - axis.point, axis.way))
            if off < kind.radii[0] / 10 and patch.axis.way @ axis.way > 0.999:
                group.append(patch)
                break
        else:
            groups.append([patch])
    return groups


def _entries(kind: Kind, patches: list[_Patch]) -> Iterator[dict[str, Any]]:
    origin, way, mirrored, _ = patches[0].axis
    heights = [(patch.points - origin) @ way for patch in patches]
    for bottom, top in joined((float(each.min()) - BESIDE, float(each.max()) + BESIDE) for each in heights):
        own = np.concatenate(
            [patch.points for patch, each in zip(patches, heights, strict=True) if bottom < each[0] < top]
        )
        along = (own - origin) @ way
        at_root = np.linalg.norm(np.cross(own - origin, way), axis=1) < kind.radii[0] + BESIDE
        low = along[at_root].min() if kind.run_out and at_root.any() else along.min()
        high = along.max()
        yield _described(kind, mirrored) | {
            "place_mm": _rounded(origin + way * (high if kind.downward else low)),
            "direction": _rounded(-way if kind.downward else way, _DECIMALS + 2),
            "depth_mm": round(float(high - low), _DECIMALS),
        }


def _described(kind: Kind, mirrored: bool) -> dict[str, Any]:
    thread = kind.thread
    if mirrored and not kind.plain:
        thread = replace(thread, hand="left" if thread.hand == "right" else "right")
    return {
        "designation": thread.designation,
        "callout": thread.callout(kind.internal),
        "class": (thread.internal_class if kind.internal else thread.external_class) or None,
        "kind": "internal" if kind.internal else "external",
        "hand": thread.hand,
        "simplified": kind.plain,
        "diameters_mm": _rounded(2 * np.array(kind.radii)),
    }


def _rounded(values: Array, decimals: int = _DECIMALS) -> list[float]:
    return [round(each, decimals) + 0.0 for each in values.tolist()]
