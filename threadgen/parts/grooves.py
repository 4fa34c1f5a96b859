"""The outlines of undercuts and reliefs. A point is r + is, where s runs from the shoulder outward."""

import cmath
import math
from typing import NamedTuple

from catalog.profile import Piece
from catalog.standards.undercuts import SeatRelief, ThreadUndercut

_QUARTER = math.pi / 2
_SEAT_EXIT = math.radians(15)
_FACE_EXIT = math.radians(8)


class Groove(NamedTuple):
    name: str
    pieces: tuple[Piece, ...]
    """From the shoulder's face to the seat, or to the core of the thread."""
    floor: float
    """Its radius."""
    radius: float
    width: float
    fit: str

    @property
    def lip(self) -> float:
        """The radius at which the shoulder's plane face starts."""
        return self.pieces[0].start.real


def _path(floor: float, radius: float, *onward: complex, dip: float = 0) -> tuple[Piece, ...]:
    """Round the corner on to the floor, and then through the points."""
    centre = complex(floor + radius, radius - dip)
    deepest = complex(floor + radius, -dip)
    pieces = [Piece(deepest, complex(floor, radius - dip), -_QUARTER)]
    if dip:
        touch = centre + cmath.rect(radius, _FACE_EXIT - _QUARTER)
        lip = complex(touch.real - touch.imag / math.tan(_FACE_EXIT), 0)
        pieces[:0] = Piece(lip, touch), Piece(touch, deepest, -_FACE_EXIT)
    for point in onward:
        pieces.append(Piece(pieces[-1].end, point))
    return tuple(pieces)


def relief(size: SeatRelief, seat: float) -> Groove:
    """To DIN 509, on a seat of that radius."""
    floor = round(seat - size.depth, 9)
    heel = complex(floor, size.width - size.depth / math.tan(_SEAT_EXIT))
    pieces = _path(floor, size.radius, heel, complex(seat, size.width), dip=size.face_depth)
    return Groove(f"DIN 509-{size.code}", pieces, floor, size.radius, size.width, "0/-0.2")


def sunk_relief(size: SeatRelief, seat: float, lip: float) -> Groove:
    """Ours, where the standard's would reach beyond `lip`: half its radius, and as deep as it must be."""
    radius = size.radius / 2
    floor = math.floor(20 * min(lip - radius, seat - size.depth) + 1e-6) / 20
    depth = seat - floor
    width = max(size.width, math.ceil(2 * radius + depth))
    pieces = _path(floor, radius, complex(floor, width - depth), complex(seat, width))
    return Groove("", pieces, floor, radius, width, "0/-0.2")


def undercut(size: ThreadUndercut, major: float, core: float = 0) -> Groove:
    """To DIN 76, under a thread of that radius. Its flank is the thread's chamfer, which starts at `core`.

    The standard asks for a flank of 30° or more, so 45° leaves a longer floor within the same width.
    """
    floor = size.diameter / 2
    heel = complex(floor, round(size.width - (major - floor), 9))
    flank = [complex(core, round(heel.imag + core - floor, 9))] if core else []
    return Groove(size.name, _path(floor, size.radius, heel, *flank), floor, size.radius, size.width, "h13")
