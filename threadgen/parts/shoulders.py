"""The shoulder that a thread offers a catalogue end's bearing, and the ring that makes up for a small one."""

import math
from typing import NamedTuple

from catalog.makers.spindle_ends import Fitting, SpindleEnd
from catalog.profile import SAME, Profile
from catalog.standards.undercuts import seat_relief
from catalog.threads.thread import Thread
from threadgen.body import Finish, Zone
from threadgen.parts.chamfers import round_chamfers
from threadgen.parts.fields import ScrewFields

_RING_PLAY = 0.1
"""On the diameter, in mm, as Kammerer's bushes have."""


class Shoulder(NamedTuple):
    end: SpindleEnd
    diameter: float
    """That counts for the bearing."""
    makers_own: bool
    """Whether the maker lists this end for this ball screw, with a square shoulder as here."""

    @property
    def carries(self) -> bool:
        return self.makers_own or self.diameter > self.end.abutment.diameter - SAME


def usual_finish(thread: Thread, end: SpindleEnd | None, ring: bool) -> Finish:
    """A chamfer would take away the face that a ring, a support unit or a ball screw's bearing rests on."""
    return "square" if end and (ring or end.support or thread.role == "rolling") else "chamfer"


def is_listed(thread: Thread, end: SpindleEnd) -> bool:
    """Whether the end's maker lists it for a ball screw of this diameter."""
    if thread.role != "rolling":
        return False
    return thread.diameter in end.support.ball_screws if end.support else end.suits(thread.diameter)


def shoulder(screw: ScrewFields, end: SpindleEnd, finish: Finish, profile: Profile, core: float) -> Shoulder:
    """`core` is the radius at which a chamfer meets the end face.

    Only the unbroken ring counts. But a square face counts whole on a ball screw, as its makers use it, and
    against a fixed support unit, which brings a collar.
    """
    thread = screw.thread
    if finish == "square" and ((end.support and end.locates) or thread.role == "rolling"):
        return Shoulder(end, 2 * profile.outer, is_listed(thread, end))
    unbroken = core if finish == "chamfer" else profile.inner
    return Shoulder(end, round(min(2 * unbroken, thread.smallest_core(screw.rolled)), 9), False)


def planned_shoulder(screw: ScrewFields, end: SpindleEnd, finish: Finish) -> Shoulder:
    """Before there is a body to measure."""
    profile = screw.profile(False, screw.rolled)
    chamfer = None if screw.plain_ends else next(round_chamfers(screw.thread, profile))
    zone = Zone(screw.thread, profile, False, 0, 0, (finish, finish), chamfer=chamfer)
    return shoulder(screw, end, finish, profile, zone.core)


def spacer_ring(end: SpindleEnd) -> Fitting:
    """Its width is ours: it spreads the load at 45°, and reaches a millimetre past the relief."""
    diameter = math.ceil(end.abutment.diameter)
    width = math.ceil(max((diameter - end.seat) / 2, seat_relief("E", end.seat).width + 1))
    return Fitting("ring", "Spacer ring", end.seat + _RING_PLAY, diameter, width, 0)
