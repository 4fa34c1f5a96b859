"""Booleans across a thread. OpenCascade may get one wrong, so each is probed and never trusted."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import cadquery as cq
from OCP.BOPAlgo import BOPAlgo_Operation
from OCP.BRepAlgoAPI import BRepAlgoAPI_BooleanOperation
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.IntCurveSurface import IntCurveSurface_Out

from catalog.base.errors import ThreadgenError
from threadgen.body import Zone
from threadgen.body.zone import OVERSHOOT
from threadgen.render.occ.graft import VOLUME_ERROR
from threadgen.render.occ.plain import common, one, point, ring
from threadgen.render.occ.site import Site

_PROBES = 40
_GOLDEN = (math.sqrt(5) - 1) / 2
_ATTEMPTS = ((0.0, 0.0), (0.37, 0.02), (0.71, 0.03))
"""In pitches: how far to screw the tool's faces along, and to run its open ends past the part. Either parts
surfaces that only touch, on which the kernel fails."""
_OPENINGS = (45.7, 47.3, 43.1)
"""Half the angle that a teardrop's roof takes from the thread, in degrees. None is likely to meet an edge."""

Point = tuple[float, float, float]
Attempt = Callable[[], tuple[cq.Shape, float]]
"""Gives a result, and the volume that it must have."""


def set_in(shape: cq.Shape, site: Site) -> cq.Shape:
    """With a hole's plug cut from it, or a stud's added."""
    zone = site.zone

    def attempt(twist: float, overrun: float) -> tuple[cq.Shape, float]:
        below, above = (overrun if zone.internal and end != "square" else 0.0 for end in zone.ends)
        moved = _screwed(site, twist, below, above)
        tool = moved.plug()
        if site.plain:  # of two faces that coincide the kernel keeps the first, and the tool's has the mark
            result = _taken_from(tool, shape) if zone.internal else tool.fuse(shape)
        else:
            result = shape.cut(tool) if zone.internal else shape.fuse(tool)
        shared = shape.intersect(tool).Volume()
        return result, shape.Volume() - shared + (0 if zone.internal else moved.inside)

    def wanted(_: Point, was: bool, within: bool) -> bool:
        return (was and not within) if zone.internal else (was or within)

    return _first_right(shape, site, (partial(attempt, *each) for each in _ATTEMPTS), wanted)


def cut_on(shape: cq.Shape, site: Site, radius: float) -> cq.Shape:
    """With a shaft of that radius cut down to the plug. Whatever the shaft lacked, the thread lacks too."""
    whole = ring(0, radius, site.zone.bottom, site.zone.top).moved(site.place)
    lacking = whole.cut(shape).Solids()
    rest = shape.cut(whole).Solids()

    def attempt(twist: float) -> tuple[cq.Shape, float]:
        plug = _screwed(site, twist).plug()
        kept = plug.cut(*lacking) if lacking else plug
        lost = sum(plug.intersect(each).Volume() for each in lacking)
        return kept.fuse(*rest), sum(each.Volume() for each in rest) + site.inside - lost

    attempts = (partial(attempt, twist) for twist, _ in _ATTEMPTS)
    return _first_right(shape, site, attempts, lambda _, was, within: was and within)


def roofed(shape: cq.Shape, site: Site, up: complex) -> cq.Shape:
    """With a roof at 45° cut over a hole that is there. `up` is a direction x + iy in the hole's frame."""
    zone = site.zone
    reach = (site.plain or zone.core) + OVERSHOOT * zone.thread.pitch

    def attempt(degrees: float) -> tuple[cq.Shape, float]:
        eaves = cmath.rect(reach, math.radians(degrees))
        corners = (up * each for each in (0, eaves.conjugate(), eaves.real + eaves.imag, eaves))
        section = cq.Wire.makePolygon([(each.real, each.imag, zone.bottom) for each in corners], close=True)
        along = cq.Vector(0, 0, zone.top - zone.bottom)
        tool = cq.Solid.extrudeLinear(cq.Face.makeFromWires(section), along).moved(site.place)
        return shape.cut(tool), shape.Volume() - common(shape, tool).Volume()

    def wanted(at: Point, was: bool, _: bool) -> bool | None:
        degrees = abs(math.degrees(cmath.phase(complex(*at[:2]) / up)))
        if min(_OPENINGS) - 1 < degrees < max(_OPENINGS) + 1:
            return None
        return was and degrees > max(_OPENINGS)

    return _first_right(shape, site, (partial(attempt, each) for each in _OPENINGS), wanted)


def _first_right(
    shape: cq.Shape,
    site: Site,
    attempts: Iterable[Attempt],
    wanted: Callable[[Point, bool, bool], bool | None],
) -> cq.Shape:
    """`wanted` says if a point must be in metal, from whether it was and whether it is inside the thread."""
    probes = [] if site.plain else list(_probes(site.zone))
    points = [at for at, _ in probes]
    before = _holds(shape.moved(site.place.inverse), points)
    answers = [wanted(at, was, within) for (at, within), was in zip(probes, before, strict=True)]
    for attempt in attempts:
        with suppress(ValueError):  # CadQuery's word for a boolean that gave nothing
            result, volume = attempt()
            if abs(result.Volume() - volume) < VOLUME_ERROR * site.teeth and result.isValid():
                after = _holds(result.moved(site.place.inverse), points)
                if all(answer in (None, found) for answer, found in zip(answers, after, strict=True)):
                    return one(result.Solids())
    raise ThreadgenError(
        f"The CAD kernel could not make the thread at {point(site.place)}, so no part is returned. "
        "Make the thread first, between two flat faces, and the features that cross it afterwards."
    )


def _screwed(site: Site, twist: float, below: float = 0, above: float = 0) -> Site:
    """The same thread with its faces parted elsewhere, and longer. All three are in pitches."""
    zone = site.zone
    pitch = zone.profile.pitch
    lift = twist * pitch
    moved = replace(zone, bottom=zone.bottom - lift - below * pitch, top=zone.top - lift + above * pitch)
    turn = cq.Location((0, 0, lift), (0, 0, 1), math.degrees(zone.angle(lift)))
    return Site(moved, site.place * turn, site.plain)


def _taken_from(tool: cq.Shape, shape: cq.Shape) -> cq.Shape:
    operation = BRepAlgoAPI_BooleanOperation()
    operation.SetOperation(BOPAlgo_Operation.BOPAlgo_CUT21)
    return tool._bool_op([tool], [shape], operation)


def _holds(shape: cq.Shape, points: Sequence[Point]) -> list[bool]:
    """Whether each point is in the metal, by the first face that a ray from it meets.

    OpenCascade's own classifier takes a third of a second for each point near a thread.
    """
    rays = IntCurvesFace_ShapeIntersector()
    rays.Load(shape.wrapped, 1e-7)

    def inside(x: float, y: float, z: float) -> bool:
        rays.Perform(gp_Lin(gp_Pnt(x, y, z), gp_Dir(x - _GOLDEN * y, y + _GOLDEN * x, 0)), 0, math.inf)
        first = min(range(1, rays.NbPnt() + 1), key=rays.WParameter, default=None)
        return first is not None and bool(rays.Transition(first) == IntCurveSurface_Out)

    return [inside(*point) for point in points]


def _probes(zone: Zone) -> Iterator[tuple[Point, bool]]:
    """Points all along a thread, in the middle of its tooth and of its gap, and whether each is inside it."""
    radius = zone.half_depth
    pitch = zone.profile.pitch
    first, second, *rest = sorted(point.imag for _, point in zone.profile.crossings(radius))
    blunt = 1.2 * pitch if "blunt" in zone.ends else 0
    bottom = zone.bottom + (zone.run_out.length if zone.run_out else 0)
    margin = min(abs(zone.core - zone.crest) + blunt, (zone.top - bottom) / 2)
    for index in range(_PROBES):
        within = index % 2 == 0
        height = (first + second) / 2 if within else (second + (rest[0] if rest else first + pitch)) / 2
        z = bottom + margin + (zone.top - bottom - 2 * margin) * (index * _GOLDEN % 1)
        start = index // 2 % zone.thread.starts * pitch
        x, y, _ = zone.position(complex(radius, height + start), z - height - start)
        yield (x, y, z), within
