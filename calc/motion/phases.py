"""The phases of a duty on a screw of a given lead."""

from typing import NamedTuple

from calc.formulas import wear
from calc.model.duty import Duty, Phase


class Point(NamedTuple):
    """One phase, with both its feed and its speed."""

    load: float
    feed: float
    speed: float
    share: float
    surge: float
    """The force that accelerates the moving mass. It is brief, so it counts for strength but not for wear."""


def points(duty: Duty, lead: float) -> list[Point]:
    """A duty without a spectrum has one."""

    def point(phase: Phase | Duty, share: float) -> Point:
        feed = wear.feed_rate(phase.speed or 0, lead) if phase.feed is None else phase.feed
        speed = wear.screw_speed(feed, lead) if phase.speed is None else phase.speed
        surge = 0.0
        if duty.acceleration_time:
            surge = (duty.moving_mass or 0) * feed / 60 / duty.acceleration_time
        return Point(phase.load or 0.0, feed, speed, share, surge)

    whole = sum(phase.share for phase in duty.spectrum)
    return [point(phase, phase.share / whole) for phase in duty.spectrum] or [point(duty, 1.0)]
