"""Measuring a screw's pitch diameter over wires, at any lead angle.

A wire that is free to skew touches the two flanks where a ball of its size would, so the ball is solved
for, exactly, on the true helicoids.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

from catalog.base.roots import last_true
from catalog.base.units import INCH

_METRIC_SET = (
    *(0.17, 0.195, 0.22, 0.25, 0.29, 0.335, 0.39, 0.455, 0.53, 0.62, 0.725),
    *(0.895, 1.1, 1.35, 1.65, 2.05, 2.55, 3.2, 4.0, 5.05, 6.35),
)
"""The series that makers sell to DIN 2269, in mm. Recalled."""
_UNIFIED_SET = (
    *(80, 72, 64, 56, 48, 44, 40, 36, 32, 28, 27, 24, 20, 18),
    *(16, 14, 13, 12, 11.5, 11, 10, 9, 8, 7, 6, 5, 4.5, 4),
)
_ACME_SET = (16, 14, 12, 10, 8, 6, 5, 4, 3, 2.5, 2, 1.5, 4 / 3, 1)
"""The threads per inch that ASME B1.2 and B1.5 list a best-size wire for. Recalled."""
_NEAR = (0.85, 1.35)
"""A wire of a set is tried if it lies between these shares of the best one."""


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


def _best_sizes(threads_per_inch: tuple[float, ...], flank: float) -> list[float]:
    """P / (2 cos α), to the five places of an inch that the standards print."""
    factor = 0.5 / math.cos(math.radians(flank))
    return [round(INCH * round(factor / count, 5), 6) for count in threads_per_inch]


def stock_wires(best: float, pitch: float, flanks: tuple[float, float], inch: bool) -> list[float]:
    """The wires of the standard sets that are near the best one, in the order to try them.

    An inch thread's own best size comes first, since that is the set that a shop has for it.

    >>> stock_wires(2.065, 4, (15, 15), inch=False)
    [2.05, 2.55]
    """
    wires = _best_sizes(_UNIFIED_SET, 30) + _best_sizes(_ACME_SET, 14.5) if inch else list(_METRIC_SET)
    own = _best_sizes((INCH / pitch,), flanks[0]) if flanks[0] == flanks[1] else []
    near = (wire for wire in wires if _NEAR[0] <= wire / best <= _NEAR[1])
    return sorted(near, key=lambda wire: (wire not in own, abs(wire - best)))


def gauge_pins(least: float, inch: bool) -> list[float]:
    """Plain pins no thinner than that, for where no wire of a set will do. The roundest comes first.

    >>> gauge_pins(8.31, inch=False)
    [8.5, 8.4, 8.31]
    """
    steps = (0.01 * INCH, 0.001 * INCH) if inch else (0.5, 0.1, 0.01)
    pins = (round(step * math.ceil(round(least / step, 6)), 6) for step in steps)
    return [pin for pin in pins if pin <= _NEAR[1] * least]
