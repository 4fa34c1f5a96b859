"""The half outline for CAM: what a lathe leaves, before anything is threaded, milled or drilled across."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from catalog.profile import SAME, Piece
from exporters.base.page import Loop, Page
from threadgen.body import Body, Zone
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.prism import Prism

_MARGIN = 10
"""Of the page, in mm."""


def contour(body: Body) -> Page:
    """Whole and at 1:1. In DXF, x is z and y is the radius."""
    pieces = blank(body).pieces()
    origin = _MARGIN * (1 + 1j)
    corners = tuple(origin + complex(piece.start.imag, piece.start.real) for piece in pieces)
    # Swapping r and z mirrors the plane, so an arc turns the other way.
    loop = Loop(corners, tuple(-piece.turn for piece in pieces))
    radius = max(piece.start.real for piece in pieces)
    return Page(math.ceil(body.length + 2 * _MARGIN), math.ceil(radius + 2 * _MARGIN), (loop,), origin)


def blank(body: Body) -> Body:
    """With each thread at its crest, and each polygon at its corners."""
    polygons = [cut for cut in body.cuts if isinstance(cut, Flats | Prism)]
    outline: list[complex] = []
    for piece in body.pieces():
        points = [piece.start, *_crests(piece, body.zones), piece.end]
        if piece.turn:
            outline += points
            continue
        for start, end in pairwise(points):
            outline += _within_corners(start, end, polygons)
    return Body(tuple(outline), arcs=body.arcs)


def _crests(piece: Piece, zones: Sequence[Zone]) -> Iterator[complex]:
    """The corners of the threads whose core the piece is, in its direction."""
    low, high = sorted((piece.start.imag, piece.end.imag))
    way = 1 if piece.end.imag > piece.start.imag else -1
    for zone in sorted(zones, key=lambda zone: way * zone.bottom):
        on_core = piece.flat and abs(piece.start.real - zone.core) < SAME
        if on_core and low < (zone.bottom + zone.top) / 2 < high:
            below, above = (abs(zone.crest - zone.core) if end == "chamfer" else 0 for end in zone.ends)
            crest = complex(zone.crest, zone.bottom + below), complex(zone.crest, zone.top - above)
            yield from (complex(zone.core, zone.bottom), *crest, complex(zone.core, zone.top))[::way]


def _within_corners(start: complex, end: complex, polygons: Sequence[Flats | Prism]) -> Iterator[complex]:
    """A line's points, but none beyond the corners of a polygon around it. A plane face needs none."""
    rise = (end - start).imag
    if abs(rise) < SAME:
        return
    shares = {(z - start.imag) / rise for cut in polygons for z in cut.span}
    if abs(run := (end - start).real) > SAME:
        shares |= {(cut.corner_radius - start.real) / run for cut in polygons}
    inner = (start + share * (end - start) for share in sorted(shares) if SAME < share < 1 - SAME)
    for a, b in pairwise([start, *inner, end]):
        z = (a + b).imag / 2
        most = min((cut.corner_radius for cut in polygons if cut.bottom < z < cut.top), default=math.inf)
        yield from (complex(min(point.real, most), point.imag) for point in (a, b))
