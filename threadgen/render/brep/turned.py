"""The faces of a turned outline, with its flats and its threads.

Each stretch of the outline has a ring of arcs and chords at either end. Two rings that meet at one level
share what they have in common, and plane faces fill the rest between them.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from catalog.profile import SAME
from exporters.base.brep import Border, Corner, Edge, Face, Loop, backwards
from exporters.base.curves import Array, Circle, Frame, Spline
from exporters.base.surfaces import Cone, Plane, Surface, Torus
from threadgen.body import Body
from threadgen.render.brep import charts
from threadgen.render.brep.edges import curve, line
from threadgen.render.brep.ends import threaded
from threadgen.render.brep.levels import Level, Ring, thread_ring
from threadgen.render.brep.proof import pinched
from threadgen.render.brep.sections import Rail, Side, bearing, runs
from threadgen.render.brep.splines import fit
from threadgen.render.brep.stretches import Stretch, stretches
from threadgen.render.brep.tools import Template


def turned(body: Body, templates: Sequence[Template], seam: complex) -> tuple[list[Face], list[Face]]:
    """The plain faces, and those of the threads. A face that goes right round is slit towards `seam`."""
    parts = stretches(body, templates, seam)
    threads: list[Face] = []
    rings: list[tuple[Ring, Ring]] = []
    meeting = Counter(point for part in parts if part for point in (part.piece.start, part.piece.end))
    for part in parts:
        if part and part.zone:
            down = part.piece.end.imag < part.piece.start.imag
            ends = (part.piece.end, part.piece.start) if down else (part.piece.start, part.piece.end)
            shared = [
                meeting[point] > 1 and finish == "chamfer"
                for point, finish in zip(ends, part.zone.ends, strict=True)
            ]
            faces, rims = threaded(part.zone, down, [seam if each else None for each in shared])
            for face in faces:
                face.thread = body.zones.index(part.zone)
            threads += faces
            bottom, top = (thread_ring(part.zone, end, rim, shared[end]) for end, rim in enumerate(rims))
            rings.append((top, bottom) if down else (bottom, top))
        else:
            rings.append(_rings(part, seam))
    plain = []
    for (_, below), (above, _) in pairwise([*rings, rings[0]]):
        plain += Level(below, above).faces()
    patches: dict[Surface | Side, list[Loop]] = defaultdict(list)
    flipped: dict[Surface, bool] = {}
    for part, (start, end) in zip(parts, rings, strict=True):
        if part and not part.zone:
            flipped[part.surface] = part.v[1] < part.v[0]
            for side, loop in _patches(part, start, end, seam):
                patches[_same_side(side, patches) if side else part.surface].append(loop)
    joints = [border.edge for ring, _ in rings if ring.runs for border in ring.loop]
    for key, loops in patches.items():
        for group in _merged(loops, joints):
            if isinstance(key, Side):
                plain.append(charts.face(_plane(key), group, False))
            else:
                plain.append(charts.face(key, group, flipped[key]))
    return plain, threads


def _rings(part: Stretch | None, seam: complex) -> tuple[Ring, Ring]:
    if not part:
        return Ring(math.nan), Ring(math.nan)
    start, end = (
        Ring(point.imag, runs(part.sectors, point.real, seam)) for point in (part.piece.start, part.piece.end)
    )
    return start, end


def _same_side(side: Side, known: dict[Surface | Side, list[Loop]]) -> Side:
    sides = (each for each in known if isinstance(each, Side))
    return next((each for each in sides if abs(each.at(1) - side.at(1)) < SAME), side)


def _plane(side: Side) -> Plane:
    foot, normal = side.at(0), side.normal
    return Plane(
        Frame((foot.real, foot.imag, 0), (normal.real, normal.imag, 0), (-normal.imag, normal.real, 0))
    )


def _patches(part: Stretch, start: Ring, end: Ring, seam: complex) -> Iterator[tuple[Side | None, Loop]]:
    """The loop round each sector of a stretch."""
    rails = [
        _rail(part, sector.rail, low, high, seam)
        for sector, low, high in zip(part.sectors, start.corners, end.corners, strict=True)
    ]
    first, last = (1j * v for v in part.v)
    for index, sector in enumerate(part.sectors):
        left, right = rails[index], rails[(index + 1) % len(rails)]
        low, high = start.runs[index], end.runs[index]
        if not left.trace:
            left = left.on((low.first + first, high.first + last))
        if not right.trace:
            right = right.on((low.last + first, high.last + last))
        loop = [*start.across(index, first), right, *backwards([left, *end.across(index, last)])]
        yield sector.side, loop


def _rail(part: Stretch, rail: Rail, low: Corner, high: Corner, seam: complex) -> Border:
    """With its trace on the stretch's surface, if that is not straight."""
    surface = part.surface
    if isinstance(surface, Torus):
        centre, sign = part.piece.centre, math.copysign(1, part.piece.turn)
        spoke = (part.piece.start - centre) / surface.tube_radius
        frame = Frame(
            (centre.real * seam.real, centre.real * seam.imag, centre.imag),
            (sign * seam.imag, -sign * seam.real, 0),
            (spoke.real * seam.real, spoke.real * seam.imag, spoke.imag),
        )
        return Border(Edge(Circle(frame, surface.tube_radius, abs(part.piece.turn)), low, high))
    if isinstance(surface, Cone) and rail.side and not rail.fixed:
        return _hyperbola(surface, rail, low, high, seam)
    return line(low, high)


def _hyperbola(cone: Cone, rail: Rail, low: Corner, high: Corner, seam: complex) -> Border:
    """Where a flat cuts a cone."""
    side = rail.side
    assert side
    first, last = (math.asinh(side.along(complex(*each.point[:2])) / side.distance) for each in (low, high))
    middle = bearing(rail.point, seam)

    def path(share: Array) -> Array:
        around = side.normal * side.distance * (1 + 1j * np.sinh(first + share * (last - first)))
        v = (abs(around) - cone.radius) / math.sin(cone.angle)
        z = cone.frame.origin[2] + v * math.cos(cone.angle)
        return np.array(
            [around.real, around.imag, z, (middle + np.angle(around / rail.point)) * cone.radius, v]
        ).T

    both = fit(path)
    border = curve(low, high, Spline(both.poles[:, :3], both.degree))
    return border.on(Spline(both.poles[:, 3:] / (cone.radius, 1), both.degree))


def _merged(patches: list[Loop], joints: Sequence[Edge]) -> list[list[Loop]]:
    """The loops of each face, when patches of one surface are joined along the joints that they share.

    They stay apart if a face would then be pinched.
    """
    faces = [[patch] for patch in patches]
    for edge in joints if len(faces) > 1 else ():
        uses = [
            (face, loop, index)
            for face in faces
            for loop in face
            for index, border in enumerate(loop)
            if border.edge is edge
        ]
        if len(uses) < 2:
            continue
        (face, loop, index), (other_face, other, other_index) = uses
        if loop is other:
            made = [loop[index + 1 : other_index], loop[other_index + 1 :] + loop[:index]]
        else:
            made = [loop[index + 1 :] + loop[:index] + other[other_index + 1 :] + other[:other_index]]
        rest = face if face is other_face else face + other_face
        faces = [each for each in faces if each is not face and each is not other_face]
        faces.append([each for each in (*made, *rest) if each and each is not loop and each is not other])
    return [[patch] for patch in patches] if any(map(pinched, faces)) else faces
