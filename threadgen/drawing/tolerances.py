"""The tolerances of a sheet that the part itself does not carry: its datums, and what runs true to them.

A bearing's seat and shoulder follow SKF's "Rolling bearings", table 11, for bearings of normal class. A ball
screw follows its class. Values that are ours, or recalled, say so. Lengths are in mm.
"""

import math
import string
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from catalog.base.units import INCH
from catalog.standards import iso286
from threadgen.body.cuts.pocket import Milled
from threadgen.drawing.features import Features
from threadgen.drawing.sheet import Sheet
from threadgen.drawing.surface import NEAR, Step
from threadgen.parts import Screw

Characteristic = Literal[
    "run-out", "total run-out", "cylindricity", "perpendicularity", "parallelism", "position", "symmetry"
]

SEAT_SHORTER = 0.2
"""Ours: by how much a seat under a lock nut may fall short. A longer one would leave its bearing loose."""
_BEARING_GRADE = 5
_JOURNAL_GRADE = 7
"""Ours: of a drive journal to the bearing seats."""
_THREAD_GRADE = 9
"""Ours: of whatever runs to a thread's axis."""
_FINE_GRADE = 8
"""Ours: a coarser fit is turned, and needs no roughness of its own."""
_LARGEST = 500
"""The grades end here, and a larger size takes the last."""
BOW, _GREATEST_BOW = 0.5 / 1000, 0.75
"""Ours: how far from straight a screw without a quality class may be, for its length and at most."""
_LEAST_DATUM = 0.75
"""Ours: a seat that is shorter than this share of its diameter sets no axis by itself."""
_LEAST = 0.1
"""Ours: the least run-out of a thread, and the least position tolerance of a hole."""
_BOLTS = (1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 30, 36, 42, 48)
_INCH_BOLTS = (
    0.086,
    0.112,
    0.138,
    0.164,
    0.19,
    0.25,
    0.3125,
    0.375,
    0.4375,
    0.5,
    0.625,
    0.75,
    0.875,
    1,
    1.25,
)
_FLOOR_RADII = (
    (4, 0.08, 0.16),
    (8, 0.16, 0.25),
    (18, 0.25, 0.4),
    (32, 0.4, 0.6),
    (50, 0.7, 1.0),
    (math.inf, 1.2, 1.6),
)
"""Of a keyway up to a width: GB/T 1095-2003, as Open CAD Studio Mechanical transcribes it."""
_KEYWAY_LONGER = ((28, 0.2), (80, 0.3), (math.inf, 0.5))
"""Up to a length: DIN 6885-1, recalled."""


class Control(NamedTuple):
    """One row of a tolerance frame."""

    characteristic: Characteristic
    width: float
    datums: tuple[str, ...] = ()


class Face(NamedTuple):
    """A plane that is square to the axis."""

    z: float
    facing: int
    """Along z, out of the metal."""
    control: Control
    letter: str = ""
    """If it is a datum too."""


@dataclass
class Controls:
    datums: dict[Step, str] = field(default_factory=dict)
    """The cylinders and threads whose axes are datums."""
    steps: dict[Step, list[Control]] = field(default_factory=dict)
    faces: list[Face] = field(default_factory=list)
    keyways: dict[Milled, Control] = field(default_factory=dict)
    holes: dict[float, Control] = field(default_factory=dict)
    """By their diameter."""
    base: Control | None = None
    """Of the side that a block is bolted down on, which is datum B."""

    @property
    def letters(self) -> set[str]:
        return {*self.datums.values(), *(face.letter for face in self.faces)}


def floor_radii(width: float) -> tuple[float, float]:
    """The least and the greatest between a keyway's floor and its sides."""
    return next((least, most) for up_to, least, most in _FLOOR_RADII if width <= up_to)


def keyway_longer(length: float) -> float:
    return next(longer for up_to, longer in _KEYWAY_LONGER if length <= up_to + NEAR)


def is_finished(step: Step, sheet: Sheet) -> bool:
    """Whether it has the roughness of a seat."""
    if not (step.seat and step.fitted):
        return False
    if step.seat.bearing or "seat_roughness" in sheet.model_fields_set:
        return True
    return int(step.seat.fit.lstrip(string.ascii_letters)) <= _FINE_GRADE


def controls(features: Features, sheet: Sheet, screw: Screw | None) -> Controls:
    if not sheet.runout:
        return Controls()
    if features.hollow:
        return _of_nut(features)
    return _Shaft(features, sheet, screw).controls()


def _grade(size: float, number: int) -> float:
    width = iso286.grade(min(size, _LARGEST), number)
    assert width
    return width


def _coarse(diameter: float) -> float:
    """Of what runs to a thread, rounded down to a hundredth."""
    return math.floor(100 * _grade(diameter, _THREAD_GRADE) + NEAR) / 100


class _Shaft:
    """Seats on both sides of a sliding thread are the common datum A-B, as the screw turns in them.

    One seat is too short a datum for the thread, so there the seat runs to the thread, and its shoulder
    and the drive journal run to the seat. ISO 3408-3 measures every ball screw in that way.
    """

    def __init__(self, features: Features, sheet: Sheet, screw: Screw | None) -> None:
        self.features = features
        self.thread = features.main_threads[0]
        self.fitted = [step for step in features.outer.cylinders if step.fitted]
        self.seats = [s for s in self.fitted if s.seat and s.seat.bearing and features.round_ranges(s)]
        self.given = sheet.runout if "runout" in sheet.model_fields_set else None
        self.limits = (screw.tolerances if screw else None) or {}
        quality = screw.accuracy if screw else None
        length = features.body.length
        self.bow = min(BOW * length, _GREATEST_BOW)
        if quality:
            self.bow = quality.straightness * length / quality.straightness_length
        self.found = Controls()

    def controls(self) -> Controls:
        seats = self.seats
        both_sides = bool(seats) and seats[0].low < self.thread.low < seats[-1].low
        datums = [seats[0], seats[-1]] if both_sides else seats[:1]
        if both_sides and not self.limits:
            self.found.datums = dict(zip(datums, "AB", strict=True))
            self._between_seats()
        elif self.fitted:
            if self.limits:  # its class measures from the thread anyway
                datums = [seat for seat in datums if seat.high - seat.low >= _LEAST_DATUM * 2 * seat.radius]
            self.found.datums = dict(zip([*datums, self.thread], "ABC", strict=False))
            self._from_thread()
        for cut in self.features.milled if self.found.datums else ():
            datum = self._datum_for(self.features.step_at(cut.top))
            width = 2 * _grade(cut.width, 9)  # ours: twice the tolerance of its width
            self.found.keyways[cut] = Control("symmetry", width, datum)
        return self.found

    def _between_seats(self) -> None:
        for step in self.seats:
            width = self.given or _grade(2 * step.radius, _BEARING_GRADE) / 2
            self.found.steps[step] = [Control("total run-out", width, ("A-B",))]
        self._shoulders_and_journals()
        # A bow shows twice on the dial.
        width = max(math.ceil(20 * 2 * self.bow - NEAR) / 20, _LEAST)
        for step in self.features.main_threads:
            self.found.steps[step] = [Control("run-out", width, ("A-B",))]

    def _from_thread(self) -> None:
        datum = (self.found.datums[self.thread],)
        for step in self.seats or self.fitted:
            self.found.steps[step] = [Control("run-out", self.given or self._to_thread(step), datum)]
        for step in self.seats:
            self.found.steps[step].append(
                Control("cylindricity", _grade(2 * step.radius, _BEARING_GRADE) / 2)
            )
        if self.seats:
            self._shoulders_and_journals()

    def _shoulders_and_journals(self) -> None:
        for step in self.fitted:
            assert step.seat
            datum = self._datum_for(step)
            if step in self.seats and (z := step.seat.shoulder) is not None:
                if microns := self.limits.get("shoulder_runout_um"):
                    control = Control("run-out", microns / 1000, datum)
                else:
                    control = Control("total run-out", _grade(2 * step.radius, _BEARING_GRADE), datum)
                self.found.faces.append(Face(z, -1 if z > step.low + NEAR else 1, control))
            elif step not in self.seats and (step.seat.drives or step.seat.bearing):
                self.found.steps[step] = [Control("run-out", self._of_journal(step), datum)]

    def _of_journal(self, step: Step) -> float:
        seat = self._nearest_seat(step)
        if seat is self.thread:
            return self._to_thread(step)
        return self._of_class("journal", step, seat) or _grade(2 * step.radius, _JOURNAL_GRADE)

    def _to_thread(self, step: Step) -> float:
        return self._of_class("bearing_seat", step, self.thread) or _coarse(2 * self.thread.radius)

    def _nearest_seat(self, step: Step) -> Step:
        """The datum at its own end of the screw, which is the thread where that end has no seat."""
        below = step.low < self.thread.low
        seats = (
            each for each in self.seats if each in self.found.datums and (each.low < self.thread.low) == below
        )
        return next(seats, self.thread)

    def _datum_for(self, step: Step) -> tuple[str]:
        if self.thread not in self.found.datums:
            return ("A-B",)
        return (self.found.datums[self._nearest_seat(step)],)

    def _of_class(self, test: str, step: Step, datum: Step) -> float | None:
        """Beyond the class's length from the datum, it grows in proportion."""
        if not (microns := self.limits.get(f"{test}_runout_um")):
            return None
        reach = max(step.top - datum.top, datum.bottom - step.bottom)
        return int(microns * max(reach / (self.limits["runout_length_mm"] or reach), 1)) / 1000


def _of_nut(features: Features) -> Controls:
    """All of it is ours. The datum is the thread's axis, so a nut is checked on a threaded mandrel."""
    thread = features.main_threads[0]
    assert thread.zone
    found = Controls({thread: "A"})
    square = Control("perpendicularity", _coarse(2 * features.radius), ("A",))
    length = features.body.length
    steps = features.outer.steps
    flange = max(steps, key=lambda step: step.radius)
    if features.prisms:
        found.base = Control("parallelism", _coarse(length), ("A",))
        found.faces = [Face(0, -1, square, "C")] if features.slab_holes else []
    elif flange.top < length - NEAR:
        found.faces = [Face(flange.top, 1, square)]
    else:  # either end may bear
        found.faces = [Face(0, -1, square), Face(length, 1, square)]
    spigot = next((step for step in steps if step.fitted), steps[-1])
    if spigot.fitted or features.corner_radius(spigot.low + NEAR) > spigot.radius:
        found.steps[spigot] = [Control("run-out", _coarse(2 * spigot.radius), ("A",))]
    datums = ("B", "A", "C") if features.prisms else ("A",)
    diameters = [stack[0].diameter for stack in features.holes]
    diameters += [stack[0].diameter for stack in features.slab_holes]
    for diameter in diameters:
        found.holes[diameter] = Control("position", _position(diameter, thread.zone.thread.inch), datums)
    return found


def _position(hole: float, inch: bool) -> float:
    """Half the clearance of the largest bolt that passes. The tapped hole opposite has the other half."""
    bolts = [INCH * size for size in _INCH_BOLTS] if inch else _BOLTS
    bolt = max((size for size in bolts if size < hole - NEAR), default=hole)
    return max(math.floor(100 * min(hole - bolt, hole / 5) / 2 + NEAR) / 100, _LEAST)
