"""`Case`: a pair under a duty, with the figures that several checks share."""

import math
from functools import cached_property
from typing import NamedTuple

from calc.formulas import shaft, stripping, torque, wear
from calc.model.duty import BALL_ONLY, Duty, Mounting
from calc.model.pair import Pair
from calc.sliding.friction import frictions
from catalog.base.errors import ThreadgenError
from catalog.base.tables import table
from catalog.materials import Material

UNTESTED_SHEAR_FACTOR = 0.5


class Point(NamedTuple):
    """One phase of the duty, on this pair."""

    load: float
    feed: float
    speed: float
    share: float
    flank_load: float
    """With the preload, which the loaded half of the nut carries too."""
    pressure: float
    sliding_speed: float
    surge: float
    """The force that accelerates the moving mass. It is brief, so it counts for strength but not for wear."""

    @property
    def pv(self) -> float:
        return self.pressure * self.sliding_speed


class Shear(NamedTuple):
    """The cylinder on which the threads would strip. Each pair of figures is the screw's, then the nut's."""

    diameters: tuple[float, float]
    """One and the same, except that square teeth each shear at their own root."""
    length: float
    """The engaged length less the flank play, once per turn."""
    strengths: tuple[float, float]
    shares: tuple[float, float]

    @property
    def loads(self) -> tuple[float, float]:
        screw, nut = (
            stripping.stripping_load(diameter, self.length, share, strength)
            for diameter, share, strength in zip(self.diameters, self.shares, self.strengths, strict=True)
        )
        return screw, nut

    @property
    def diameter(self) -> float:
        """Of the part that strips first."""
        screw, nut = self.loads
        return self.diameters[nut <= screw]


def strength(material: Material) -> float:
    """The yield strength, or the tensile strength of a material that has none."""
    return material.yield_strength or material.tensile_strength


def flank_area(pair: Pair) -> float:
    return wear.bearing_area(pair.thread.pitch_diameter, pair.overlap, pair.thread.pitch, _engaged(pair))


def _engaged(pair: Pair) -> float:
    return min(pair.engaged_length, pair.screw_length or math.inf)


class Case:
    def __init__(self, pair: Pair, duty: Duty) -> None:
        for name, size in (("span", duty.span), ("stroke", duty.stroke)):
            if size and pair.screw_length and size > pair.screw_length:
                raise ThreadgenError(
                    f"{size:g} mm is longer than the screw, which is {pair.screw_length:g} mm. "
                    f"Shorten the {name} or lengthen the screw.",
                    name,
                )
        self.pair, self.duty, self.thread = pair, duty, pair.thread
        self.screw, self.nut = pair.screw_material, pair.nut_material
        self.core = pair.smallest_core
        self.engaged_length = _engaged(pair)
        self._engage()

        phases = [(each.load, each.feed, each.speed, each.share) for each in duty.spectrum]
        phases = phases or [(duty.peak_load, duty.feed, duty.speed, 1.0)]
        whole = sum(phase[3] for phase in phases)
        self.points = [self._point(load, feed, speed, share / whole) for load, feed, speed, share in phases]
        self.speed = max(point.speed for point in self.points)
        self.feed = max(point.feed for point in self.points)
        self.load = max(point.load + point.surge for point in self.points)
        """The highest thrust, with the force that accelerates the moving mass."""

        self.drag_torque = torque.drag_torque(self.preload, *self.helix(self.friction.starting))
        self.thread_torque = self.torque(self.load, self.friction.starting) + self.drag_torque
        self.inertia = torque.screw_inertia(
            self.bar, pair.screw_length or duty.span or 0, self.screw.density, pair.bore
        )
        ramp = duty.acceleration_time
        self.inertia_torque = torque.acceleration_torque(self.inertia, self.speed, ramp) if ramp else 0.0
        self.input_torque = self.thread_torque + self.inertia_torque + duty.bearing_torque
        self.motor_torque = self.input_torque * duty.transmission_margin * duty.motor_margin

        self.thermal_force = 0.0
        if duty.temperature_rise and duty.mounting == Mounting.FIXED_FIXED:
            self.thermal_force = shaft.thermal_force(
                self.bar,
                duty.temperature_rise,
                self.screw.modulus,
                self.screw.expansion,
                pair.bore,
            )
        self.thrust = self.load + self.thermal_force
        self.thermal_push = self.thermal_force
        """The part of that force which compresses the screw."""

    def _engage(self) -> None:
        """Settles what depends on the kind of nut."""
        pair, duty = self.pair, self.duty
        duty.refuse(BALL_ONLY, f"This is for a ball screw, and {pair.thread} is none. Leave it out.")
        if not pair.overlap:
            raise ThreadgenError(
                f"With {pair.clearance:g} mm in all, the flanks of {pair.thread} do not overlap. Use less.",
                "clearance",
            )
        self.area, self.flank = flank_area(pair), self.thread.flanks[0]
        self.bar = self.thread.pitch_diameter
        """The diameter of the plain bar that has the screw's mass."""
        self.friction = frictions(self.nut, duty.lubricated, duty.friction)
        self.preload = duty.preload or 0.0

    def _point(self, load: float, feed: float | None, speed: float | None, share: float) -> Point:
        lead = self.thread.lead
        feed = wear.feed_rate(speed or 0, lead) if feed is None else feed
        speed = wear.screw_speed(feed, lead) if speed is None else speed
        pressure = wear.flank_pressure(load + self.preload, self.area)
        sliding = wear.sliding_speed(feed, lead, self.thread.pitch_diameter)
        ramp = self.duty.acceleration_time
        surge = (self.duty.moving_mass or 0) * feed / 60 / ramp if ramp else 0.0
        return Point(load, feed, speed, share, load + self.preload, pressure, sliding, surge)

    def peak_pressure(self, point: Point) -> float:
        return wear.flank_pressure(point.flank_load + point.surge, self.area)

    def helix(self, friction: float) -> tuple[float, float, float, float]:
        """The arguments that the torque formulas take after the load."""
        return self.thread.lead, self.thread.pitch_diameter, friction, self.flank

    def torque(self, load: float, friction: float) -> float:
        return torque.drive_torque(load, *self.helix(friction))

    @property
    def hottest(self) -> Point:
        """The phase with the highest pV."""
        return max(self.points, key=lambda point: (point.pv, point.pressure))

    @property
    def speed_safety(self) -> float:
        for row in table("conti_alignment"):
            if row["alignment"] == self.duty.alignment:
                return float(row["greatest_safety"])
        return self.duty.speed_safety

    def buckling_load(self, span: float) -> float:
        return shaft.buckling_load(
            self.core, span, self.duty.mounting, self.screw.modulus, strength(self.screw), self.pair.bore
        )

    def critical_speed(self, span: float) -> float:
        return shaft.critical_speed(
            self.core, span, self.duty.mounting, self.screw.modulus, self.screw.density, self.pair.bore
        )

    @property
    def stiffness(self) -> float | None:
        duty = self.duty
        if duty.span is None:
            return None
        return shaft.axial_stiffness(self.core, duty.span, duty.mounting, self.screw.modulus, self.pair.bore)

    @property
    def sag(self) -> float | None:
        if self.duty.span is None:
            return None
        beam = self.duty.span, self.duty.mounting, self.screw.modulus, self.screw.density, self.pair.bore
        return shaft.screw_sag(self.core, self.bar, *beam)

    @property
    def travel(self) -> float | None:
        return self.duty.stroke or self.duty.span

    @property
    def lead_error(self) -> float | None:
        quality = self.pair.quality
        return shaft.lead_error(self.travel, quality.lead_error_per_300) if quality and self.travel else None

    @property
    def growth(self) -> float | None:
        length, rise = self.duty.span or self.pair.screw_length or self.travel, self.duty.temperature_rise
        return (
            shaft.thermal_growth(length, rise, self.screw.expansion) if length and rise is not None else None
        )

    @property
    def backlash(self) -> tuple[float, float] | None:
        """The least and greatest axial play of the new pair; None for a thread without limits."""
        if self.preload and self.preload >= self.load:
            return 0.0, 0.0
        fit = self.thread.backlash
        return fit and (fit[0] + self.pair.added_play, fit[1] + self.pair.added_play)

    @property
    def wear_life(self) -> float | None:
        pv = sum(point.pv * point.share for point in self.points)
        allowance, constant = self.duty.wear_allowance, self.nut.wear_constant
        if not (allowance and constant and pv):
            return None
        return wear.wear_life(allowance, pv, constant, self.duty.duty_factor)

    @property
    def mean_speed(self) -> float:
        return sum(point.speed * point.share for point in self.points)

    @property
    def turning_rate(self) -> float:
        """The mean speed over all of the machine's time."""
        return self.mean_speed * self.duty.running_share

    @property
    def mean_load(self) -> float:
        """The cubic mean over the revolutions, which wears a rolling bearing as the spectrum does."""
        cubes = sum((each.load + self.thermal_force) ** 3 * each.speed * each.share for each in self.points)
        return math.cbrt(cubes / self.mean_speed) if cubes else 0.0

    @cached_property
    def shear(self) -> Shear | None:
        """At the yield strengths. None for a custom profile, whose teeth the method does not describe."""
        if self.thread.family == "custom":
            return None
        return self.shear_at(strength(self.screw), strength(self.nut))

    def shear_at(self, screw_strength: float, nut_strength: float) -> Shear:
        thread = self.thread
        strengths = (
            screw_strength * (self.screw.shear_factor or UNTESTED_SHEAR_FACTOR),
            nut_strength * (self.nut.shear_factor or UNTESTED_SHEAR_FACTOR),
        )
        form = thread.pitch_diameter, thread.pitch, thread.flanks
        diameter = stripping.strip_diameter(*form, *strengths, self.pair.contact)
        share = stripping.screw_share(diameter, *form)
        # Which part has the printing clearance is not known here, so each is thinned by all of it.
        thinning = self.pair.added_play / thread.pitch
        play = thread.backlash[1] if thread.backlash else 0
        length = self.engaged_length / (1 + play / thread.pitch)
        diameters = (diameter, diameter) if any(thread.flanks) else self.pair.contact
        return Shear(diameters, length, strengths, (max(0, share - thinning), max(0, 1 - share - thinning)))
