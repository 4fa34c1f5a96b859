"""A part as plain data, from which the solid, the mesh and the drawing are all rendered."""

from threadgen.body.body import Body
from threadgen.body.marks import Seat
from threadgen.body.zone import Finish, RunOut, Zone

__all__ = ["Body", "Finish", "RunOut", "Seat", "Zone"]
