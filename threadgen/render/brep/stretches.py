"""A body's outline, parted wherever its cross section changes in kind."""

import cmath
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from catalog.base.errors import unsound
from catalog.profile import SAME, Piece
from exporters.base.surfaces import Cone, Cylinder, Torus
from threadgen.body import Body, Zone
from threadgen.render.brep.edges import axes
from threadgen.render.brep.sections import TOUCH, Sector, common, ring, turning_radii
from threadgen.render.brep.tools import Template


class Stretch(NamedTuple):
    """Of an edge of the outline that is neither level nor on the axis."""

    piece: Piece
    sectors: list[Sector]
    surface: Cylinder | Cone | Torus
    """That of its arcs. All stretches of one edge share it."""
    v: tuple[float, float]
    """The surface's parameter at its start and at its end."""
    zone: Zone | None = None
    """Whose core it is."""


def stretches(body: Body, templates: Sequence[Template], seam: complex) -> list[Stretch | None]:
    """In the outline's order, with None where that runs along the axis."""
    found: list[Stretch | None] = []
    for piece in body.pieces():
        if max(piece.start.real, piece.end.real) < SAME:
            found.append(None)
        elif abs((piece.end - piece.start).imag) > SAME:
            zone = next((zone for zone in body.zones if _is_core(piece, zone)), None)
            parts = list(_parted(piece, templates, seam))
            milled = any(sector.side for part in parts for sector in part.sectors)
            if milled and (zone or piece.turn or piece.end.imag < piece.start.imag):
                raise unsound("a flat reaches into a thread, a rounding or the bore")
            found += [part._replace(zone=zone) for part in parts]
    if sum(1 for each in found if each and each.zone) != len(body.zones):
        raise unsound("a thread's core is no edge of the outline")
    return found


def _is_core(piece: Piece, zone: Zone) -> bool:
    low, high = sorted((piece.start, piece.end), key=lambda point: point.imag)
    return abs(low - complex(zone.core, zone.bottom)) + abs(high - complex(zone.core, zone.top)) < TOUCH


def _parted(piece: Piece, templates: Sequence[Template], seam: complex) -> Iterator[Stretch]:
    start, change = piece.start, piece.end - piece.start
    surface, v = _surface(piece, cmath.phase(seam))

    def polygon(z: float) -> Sequence[complex]:
        return common([each.corners for each in templates if each.bottom < z < each.top])

    def sectors(share: float) -> list[Sector]:
        point = start + share * change
        return ring(polygon(point.imag), point.real, seam)

    levels = [(z - start.imag) / change.imag for each in templates for z in (each.bottom, each.top)]
    shares = _steps(levels, abs(change.imag))
    if abs(change.real) > TOUCH:
        for low, high in list(pairwise(shares)):
            radii = turning_radii(polygon(start.imag + (low + high) / 2 * change.imag), seam)
            shares += [
                share for radius in radii if low < (share := (radius - start.real) / change.real) < high
            ]
        shares = _steps(shares, abs(change.real))
    rings = [sectors((low + high) / 2) for low, high in pairwise(shares)]
    if all(len(each) == 1 for each in rings):
        yield Stretch(piece, rings[0], surface, v)
        return
    for (low, high), each in zip(pairwise(shares), rings, strict=True):
        part = Piece(start + low * change, start + high * change)
        yield Stretch(part, each, surface, (v[0] + low * (v[1] - v[0]), v[0] + high * (v[1] - v[0])))


def _steps(shares: Sequence[float], length: float) -> list[float]:
    """Those that are distinct along an edge, rising from 0 to 1."""
    steps = [0.0]
    for share in sorted(shares):
        if min(share - steps[-1], 1 - share) * length > TOUCH:
            steps.append(share)
    return [*steps, 1.0]


def _surface(piece: Piece, seam: float) -> tuple[Cylinder | Cone | Torus, tuple[float, float]]:
    start, end = piece.start, piece.end
    if piece.turn:
        centre = piece.centre
        if abs(piece.radius) > centre.real - TOUCH:
            raise unsound("the circle of a rounding reaches the axis")
        middle = cmath.phase((start + end) / 2 - centre) % cmath.tau
        torus = Torus(axes(centre.imag, seam), centre.real, abs(piece.radius))
        return torus, (middle - piece.turn / 2, middle + piece.turn / 2)
    if piece.flat:
        return Cylinder(axes(0, seam), start.real), (start.imag, end.imag)
    wide = max(start, end, key=lambda point: point.real)
    rising = (end - start) / abs(end - start) * (1 if end.imag > start.imag else -1)
    cone = Cone(axes(wide.imag, seam), wide.real, cmath.phase(1j / rising))
    return cone, (((start - wide) / rising).real, ((end - wide) / rising).real)
