"""Measuring a screw's pitch diameter over wires, at any lead angle.

A wire that is free to skew touches the two flanks where a ball of its size would, so the ball is solved
for, exactly, on the true helicoids.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from catalog.base.roots import last_true


@dataclass(frozen=True)
class Groove:
    """The groove between two straight flanks, half a pitch wide at the pitch diameter. In mm and degrees."""

    pitch: float
    lead: float
    pitch_diameter: float
    flanks: tuple[float, float]

    def _ball_at(self, contact: float, flank: float, wire: float) -> tuple[float, float]:
        """For a ball that touches a flank at a radius: its centre's radius, and its room to mid-groove."""
        slope = math.tan(math.radians(flank))
        rise = self.lead / math.tau
        step = wire / 2 / math.hypot(1, slope, rise / contact)
        outward = contact + step * slope
        sideways = step * rise / contact
        half_width = self.pitch / 4 + (contact - self.pitch_diameter / 2) * slope
        return math.hypot(outward, sideways), half_width - step - rise * math.atan2(sideways, outward)

    def _contacts(self, first: float, wire: float) -> tuple[float, float, float]:
        """Given the contact radius on the first flank: that on the second, the centre's, and the play."""
        centre, room = self._ball_at(first, self.flanks[0], wire)
        second = first
        for _ in range(12):  # the centre moves almost one to one with the contact
            other_centre, other_room = self._ball_at(second, self.flanks[1], wire)
            nearer = max(second + centre - other_centre, first / 10)
            if nearer == second:
                break
            second = nearer
        return second, centre, room + other_room

    @lru_cache(maxsize=256)  # noqa: B019 - a groove is five numbers
    def best_wire(self) -> float:
        """The wire that touches the load flank on the pitch line."""
        return last_true(lambda wire: self._contacts(self.pitch_diameter / 2, wire)[2] > 0, 0, self.pitch, 30)

    @lru_cache(maxsize=256)  # noqa: B019
    def seat(self, wire: float) -> tuple[float, tuple[float, float]]:
        """The measurement over wires, and the diameters at which a wire touches the two flanks."""
        middle = self.pitch_diameter / 2
        first = last_true(lambda r: self._contacts(r, wire)[2] > 0, middle + 2 * self.pitch, middle / 4, 36)
        second, centre, _ = self._contacts(first, wire)
        return 2 * centre + wire, (2 * first, 2 * second)
