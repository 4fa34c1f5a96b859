"""`Case`: a pair under a duty, with the figures that any screw has."""

import math
from abc import ABC, abstractmethod
from typing import NamedTuple

from calc.formulas import shaft, torque
from calc.formulas.mounting import Mounting
from calc.model.duty import Duty
from calc.model.pair import Pair
from calc.motion.phases import points
from catalog.base.errors import ThreadgenError
from catalog.base.tables import typed
from catalog.materials import Material


class Frictions(NamedTuple):
    holding: float
    """The lowest, so that a load is never trusted to friction that may not be there."""
    running: float
    starting: float
    source: str


class Engagement(NamedTuple):
    """What the shaft's figures need to know of its nut."""

    friction: Frictions
    flank: float
    """The angle that raises the friction, in degrees."""
    preload: float
    bar: float
    """The diameter of the plain bar that has the screw's mass."""


class _Alignment(NamedTuple):
    alignment: str
    within: float
    least_safety: float
    greatest_safety: float


def strength(material: Material) -> float:
    """The yield strength, or the tensile strength of a material that has none."""
    return material.yield_strength or material.tensile_strength


def require_room(pair: Pair, duty: Duty) -> None:
    for name, size in (("span", duty.span), ("stroke", duty.stroke)):
        if size and pair.screw_length and size > pair.screw_length:
            raise ThreadgenError(
                f"{size:g} mm is longer than the screw, which is {pair.screw_length:g} mm. "
                f"Shorten the {name} or lengthen the screw.",
                name,
            )


class Case(ABC):
    """Each kind of nut has a subclass, which adds that nut's own figures."""

    def __init__(self, pair: Pair, duty: Duty) -> None:
        require_room(pair, duty)
        self.pair = pair
        self.duty = duty
        self.thread = pair.thread
        self.screw = pair.screw_material
        self.nut = pair.nut_material
        self.core = pair.smallest_core
        self.friction, self.flank, self.preload, self.bar = self._engagement()

        self.points = points(duty, self.thread.lead)
        self.speed = max(point.speed for point in self.points)
        self.feed = max(point.feed for point in self.points)
        self.load = max(point.load + point.surge for point in self.points)
        """The highest thrust, with the force that accelerates the moving mass."""

        self.drag_torque = torque.drag_torque(self.preload, *self.helix(self.friction.starting))
        self.thread_torque = self.torque(self.load, self.friction.starting) + self.drag_torque
        length = pair.screw_length or duty.span or 0
        self.inertia = torque.screw_inertia(self.bar, length, self.screw.density, pair.bore)
        self.inertia_torque = 0.0
        if duty.acceleration_time:
            self.inertia_torque = torque.acceleration_torque(self.inertia, self.speed, duty.acceleration_time)
        self.input_torque = self.thread_torque + self.inertia_torque + duty.bearing_torque
        self.motor_torque = self.input_torque * duty.transmission_margin * duty.motor_margin

    @abstractmethod
    def _engagement(self) -> Engagement:
        """It refuses a duty that this kind of nut cannot take."""

    @property
    @abstractmethod
    def stiffness(self) -> float | None:
        """Axial, in N/µm. None without a span."""

    @property
    @abstractmethod
    def lead_error(self) -> float | None:
        """Over the travel. None where it is not known."""

    @property
    @abstractmethod
    def backlash(self) -> tuple[float, float] | None:
        """The least and greatest axial play of the new pair; None for a thread without limits."""

    @property
    def why_no_lead_error(self) -> tuple[str, str]:
        """The reason, and what the user must supply."""
        return "Give the screw's quality class, which sets its lead error.", "the quality"

    @property
    def warming_force(self) -> float:
        """What the screw's warming would cause between two rigid ends."""
        if not (rise := self.duty.temperature_rise):
            return 0.0
        return shaft.thermal_force(self.bar, rise, self.screw.modulus, self.screw.expansion, self.pair.bore)

    @property
    def thermal_push(self) -> float:
        """The force with which warming compresses the screw."""
        return self.warming_force if self.duty.mounting == Mounting.FIXED_FIXED else 0.0

    @property
    def thermal_force(self) -> float:
        """What warming adds to the thrust on core and bearings."""
        return self.thermal_push

    @property
    def thrust(self) -> float:
        return self.load + self.thermal_force

    @property
    def free_growth(self) -> float | None:
        """By how much warming lengthens a screw that nothing holds."""
        length = self.duty.span or self.pair.screw_length or self.travel
        if not length or self.duty.temperature_rise is None:
            return None
        return shaft.thermal_growth(length, self.duty.temperature_rise, self.screw.expansion)

    @property
    def growth(self) -> float | None:
        """The part of that which shifts the nut."""
        return self.free_growth

    @property
    def temperature(self) -> float:
        """Of the nut in service, in °C."""
        ambient = 20 if self.duty.temperature is None else self.duty.temperature
        return ambient + (self.duty.temperature_rise or 0)

    @property
    def speed_safety(self) -> float:
        for row in typed(_Alignment, "conti_alignment"):
            if row.alignment == self.duty.alignment:
                return row.greatest_safety
        return self.duty.speed_safety

    def helix(self, friction: float) -> tuple[float, float, float, float]:
        """The arguments that the torque formulas take after the load."""
        return self.thread.lead, self.thread.pitch_diameter, friction, self.flank

    def torque(self, load: float, friction: float) -> float:
        return torque.drive_torque(load, *self.helix(friction))

    def buckling_load(self, span: float) -> float:
        return shaft.buckling_load(
            self.core, span, self.duty.mounting, self.screw.modulus, strength(self.screw), self.pair.bore
        )

    def critical_speed(self, span: float) -> float:
        return shaft.critical_speed(
            self.core, span, self.duty.mounting, self.screw.modulus, self.screw.density, self.pair.bore
        )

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
