"""Threaded holes and studs in any solid.

Where the thread would be whole and run between two planes, a plain cylinder is cut or fused and then swapped
for it. Elsewhere it takes a boolean, which OpenCascade may get wrong, so that is probed and never trusted.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import cadquery as cq
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.IntCurveSurface import IntCurveSurface_Out

from catalog.base.errors import ThreadgenError
from threadgen.body import Finish, Zone
from threadgen.render.occ.graft import Graft, Site, plug

_BESIDE = 1e-3
"""How far past an end, in mm, to look for metal."""
_VOLUME_ERROR = 1e-3
"""Of the thread's own volume."""
_PROBES = 40
_GOLDEN = (math.sqrt(5) - 1) / 2
_ATTEMPTS = ((0.0, 0.0), (0.37, 0.02), (0.71, 0.03))
"""In pitches: how far to screw the tool's faces along, and to run its open ends past the part. Either parts
surfaces that only touch, on which the kernel fails."""

Placed = tuple[Zone, cq.Location]


def tapped(shape: cq.Shape, zone: Zone, places: Sequence[cq.Location]) -> cq.Shape:
    direct: list[Placed] = []
    others: list[Placed] = []
    for place in places:
        local = shape.moved(place.inverse)
        metal = local.intersect(_ring(zone.crest, zone.root, zone.bottom, zone.top)).Solids()
        if not metal:
            raise ThreadgenError(
                f"The hole at {_point(place)} meets no metal for the thread. It runs against the workplane's "
                f"normal, and any pilot hole must be under {2 * zone.root:g} mm."
            )
        walls = list(_walls(local, zone))
        all_round = math.pi * (zone.root**2 - zone.crest**2) * sum(wall.top - wall.bottom for wall in walls)
        whole = math.isclose(sum(piece.Volume() for piece in metal), all_round, rel_tol=1e-5)
        (direct if whole else others).extend((wall, place) for wall in walls)
    if direct:
        blank = shape.cut(*(_cylinder(wall.core, wall, place) for wall, place in direct))
        if grafted := _grafted(blank, direct):
            shape = grafted
            direct = []
    for wall, place in direct + others:
        shape = _boolean(shape, wall, place)
    return shape


def studded(shape: cq.Shape, zone: Zone, places: Sequence[cq.Location]) -> cq.Shape:
    foot = replace(zone, bottom=-_BESIDE, top=0)
    direct = True
    for place in places:
        under = shape.intersect(_cylinder(zone.crest + _BESIDE, foot, place)).Volume()
        if not under:
            raise ThreadgenError(f"The stud at {_point(place)} would not touch the part. Put it on a face.")
        free = not shape.intersect(_cylinder(zone.crest, zone, place)).Solids()
        direct &= free and math.isclose(under, math.pi * (zone.crest + _BESIDE) ** 2 * _BESIDE, rel_tol=1e-6)
    distances = (math.dist(a.toTuple()[0], b.toTuple()[0]) for a in places for b in places if a is not b)
    blank = shape.fuse(*(_cylinder(zone.crest, zone, place) for place in places))
    if len(blank.Solids()) > len(shape.Solids()):
        raise ThreadgenError("A stud would not touch the part. Put the workplane exactly on a face.")
    if direct and min(distances, default=math.inf) > 2 * zone.crest:
        blank = shape.fuse(*(_cylinder(zone.core, zone, place) for place in places))
        if grafted := _grafted(blank, [(zone, place) for place in places]):
            return grafted
    for place in places:
        shape = _boolean(shape, zone, place)
    return shape


def _point(place: cq.Location) -> str:
    return "({:g}, {:g}, {:g})".format(*(round(each, 3) + 0.0 for each in place.toTuple()[0]))


def _ring(inner: float, outer: float, bottom: float, top: float) -> cq.Solid:
    corners = [(inner, 0, bottom), (outer, 0, bottom), (outer, 0, top), (inner, 0, top)]
    section = cq.Face.makeFromWires(cq.Wire.makePolygon(corners, close=True))
    return cq.Solid.revolve(section, 360, (0, 0, 0), (0, 0, 1))


def _cylinder(radius: float, zone: Zone, place: cq.Location) -> cq.Shape:
    return _ring(0, radius, zone.bottom, zone.top).moved(place)


def _walls(shape: cq.Shape, zone: Zone) -> Iterator[Zone]:
    """Each stretch of metal that a hole along Z passes through."""
    pieces = shape.intersect(_ring(0, zone.core, zone.bottom, zone.top)).Solids()
    spans: list[list[float]] = []
    for low, high in sorted(
        (round(box.zmin, 6), round(box.zmax, 6)) for box in map(cq.Shape.BoundingBox, pieces)
    ):
        if spans and low < spans[-1][1]:
            spans[-1][1] = max(high, spans[-1][1])
        else:
            spans.append([low, high])
    middle = (zone.crest + zone.root) / 2
    for low, high in spans:
        blind = _holds(shape, [(middle, 0, low - _BESIDE), (middle, 0, high + _BESIDE)])
        ends: tuple[Finish, Finish] = (
            "square" if blind[0] else zone.ends[0],
            "square" if blind[1] else zone.ends[1],
        )
        wall = replace(zone, bottom=low, top=high, ends=ends)
        wall.check()
        yield wall


def _holds(shape: cq.Shape, points: Sequence[tuple[float, float, float]]) -> list[bool]:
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


def _one(solids: Sequence[cq.Solid]) -> cq.Shape:
    return solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)


def _grafted(blank: cq.Shape, threads: Sequence[Placed]) -> cq.Shape | None:
    """The blank with its core cylinders threaded, or None where that cannot be done soundly."""
    grafts = [Graft(solid.wrapped) for solid in blank.Solids()]
    if not all(any(graft.add(Site(zone, place.wrapped)) for graft in grafts) for zone, place in threads):
        return None
    if not all(graft.is_valid() for graft in grafts):
        return None
    result = _one([cq.Solid(graft.solid()) for graft in grafts])
    teeth = sum(abs(z.excess) for z, _ in threads)
    return result if abs(result.Volume() - blank.Volume() - teeth) < _VOLUME_ERROR * teeth else None


def _boolean(shape: cq.Shape, zone: Zone, place: cq.Location) -> cq.Shape:
    probes = list(_probes(zone))
    points = [point for point, _ in probes]
    before = _holds(shape.moved(place.inverse), points)
    wanted = [
        (was and not within) if zone.internal else (was or within)
        for was, (_, within) in zip(before, probes, strict=True)
    ]
    for twist, overrun in _ATTEMPTS:
        lift = twist * zone.profile.pitch
        below, above = (
            overrun * zone.profile.pitch if zone.internal and end != "square" else 0.0 for end in zone.ends
        )
        moved = replace(zone, bottom=zone.bottom - lift - below, top=zone.top - lift + above)
        screwed = cq.Location((0, 0, lift), (0, 0, 1), math.degrees(zone.angle(lift)))
        tool = plug(moved)
        tool = tool.moved(place * screwed)
        with suppress(ValueError):  # CadQuery's word for a boolean that gave nothing
            result = shape.cut(tool) if zone.internal else shape.fuse(tool)
            shared = shape.intersect(tool).Volume()
            change = -shared if zone.internal else moved.inside - shared
            exact = abs(result.Volume() - shape.Volume() - change) < _VOLUME_ERROR * abs(zone.excess)
            if exact and result.isValid() and _holds(result.moved(place.inverse), points) == wanted:
                return _one(result.Solids())
    raise ThreadgenError(
        f"The CAD kernel could not make the thread at {_point(place)}, so no part is returned. "
        "Make the thread first, between two flat faces, and the features that cross it afterwards."
    )


def _probes(zone: Zone) -> Iterator[tuple[tuple[float, float, float], bool]]:
    """Points all along a thread, in the middle of its tooth and of its gap, and whether each is inside it."""
    radius = (zone.crest + zone.root) / 2
    pitch = zone.profile.pitch
    first, second, *rest = sorted(point.imag for _, point in zone.profile.crossings(radius))
    blunt = 1.2 * pitch if "blunt" in zone.ends else 0
    margin = min(abs(zone.core - zone.crest) + blunt, (zone.top - zone.bottom) / 2)
    for index in range(_PROBES):
        within = index % 2 == 0
        height = (first + second) / 2 if within else (second + (rest[0] if rest else first + pitch)) / 2
        z = zone.bottom + margin + (zone.top - zone.bottom - 2 * margin) * (index * _GOLDEN % 1)
        start = index // 2 % zone.thread.starts * pitch
        x, y, _ = zone.position(complex(radius, height + start), z - height - start)
        yield (x, y, z), within
