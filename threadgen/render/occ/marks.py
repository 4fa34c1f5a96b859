"""How a thread is known again in a user's shape.

CadQuery has nowhere to keep data on a shape. But a face keeps its tolerance through booleans, fillets, moves
and copies, so the last digits of that number say which kind of thread the face belongs to. The number is a
hash of the kind, and the table from it back to the kind lasts as long as the process.
"""

import zlib
from typing import NamedTuple

from OCP.BRep import BRep_Tool
from OCP.TopoDS import TopoDS, TopoDS_Shape

from catalog.threads.thread import Thread
from exporters.base.geometry import TOLERANCE
from threadgen.body import Zone

_NUMBERS = 10**9
_STEP = TOLERANCE / 10 / _NUMBERS
"""All marks together take a tenth off the tolerance, and each survives a text of 15 digits."""


class Kind(NamedTuple):
    thread: Thread
    internal: bool
    radii: tuple[float, float]
    """The least and the greatest, as modelled. A plain cylinder has one."""
    run_out: bool
    downward: bool
    """Whether it was made below its workplane, so that it starts at its top."""

    @property
    def plain(self) -> bool:
        return self.radii[0] == self.radii[1]


_KINDS: dict[int, Kind] = {}


def mark(zone: Zone, plain: float = 0) -> float:
    """The tolerance for the faces of a zone, or of the cylinder of radius `plain` that stands for it."""
    radii = (plain, plain) if plain else (zone.profile.inner, zone.profile.outer)
    kind = Kind(zone.thread, zone.internal, radii, bool(zone.run_out), zone.bottom + zone.top < 0)
    number = 1 + zlib.crc32(repr(kind).encode()) % _NUMBERS
    _KINDS[number] = kind
    return TOLERANCE - number * _STEP


def marked(face: TopoDS_Shape) -> Kind | None:
    return _KINDS.get(round((TOLERANCE - BRep_Tool.Tolerance_s(TopoDS.Face(face))) / _STEP))
