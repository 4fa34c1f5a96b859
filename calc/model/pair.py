"""`Pair`: what sizing knows of a screw and its nut. Lengths are in mm."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from calc.formulas import shaft
from calc.formulas.mounting import Mounting
from catalog.base.errors import ThreadgenError, shown
from catalog.makers.ball_nuts import BallNut
from catalog.makers.screws import Quality
from catalog.makers.spindle_ends import Abutment
from catalog.makers.supports import Support
from catalog.materials import Material
from catalog.threads.thread import Thread

_STIFF_SEAT = 1 / 8
"""Ours: the share of the core's bending stiffness that a fixed end needs. It is 0.6 of its diameter."""


class Notch(NamedTuple):
    kind: Literal["shoulder", "keyway", "groove", "thread", "cross hole"]
    diameter: float
    """That its nominal stress is taken on."""
    bore: float = 0
    """Of a centre hole that reaches under it."""


@dataclass(frozen=True)
class Neck:
    """A plain section of the screw that the drive torque passes through."""

    name: str
    diameter: float
    """What a keyway or groove leaves. The pair's bore is taken off as well."""
    carries_thrust: bool
    notches: tuple[Notch, ...] = ()
    bore: float = 0
    """As a notch's."""


@dataclass(frozen=True)
class Bearing:
    """A bearing that takes the whole thrust. Its ratings are axial, in N."""

    name: str
    static_rating: float
    dynamic_rating: float
    max_speed: float | None = None
    rigidity: float | None = None
    """In N/µm."""
    radial_static_rating: float | None = None
    """Of a deep-groove bearing, whose dynamic rating is then radial too."""
    maker: str = ""
    """Who rates a support unit. Its static rating is then the permissible load."""


class End(NamedTuple):
    """A machined end of the screw."""

    name: str
    seat: float
    """The thinnest diameter between the thread and the bearing."""
    clamps: bool = True
    """False where its bearings are known to let it tilt."""
    locates: bool = False
    """Whether it has a thrust bearing, or is the user's own with room for one."""
    support: Support | None = None

    @property
    def floats(self) -> bool:
        """Whether it can take no thrust at all."""
        return bool(self.support and self.support.floats)


class Abutting(NamedTuple):
    """The shoulder that a bearing is held against."""

    name: str
    diameter: float
    needed: Abutment
    seat: float
    makers_own: bool = False
    toothed: bool = False
    """Whether the thread ends square, so that its teeth add a broken face beyond the diameter."""
    own: bool = False
    """Whether it is a user's own end, whose bearing is not known."""
    ring_area: float | None = None
    """In mm²: the face that its spacer ring rests on, if it has one."""
    ring_diameter: float = 0
    takes_thrust: bool = False


class Way(NamedTuple):
    """How a nut or a bearing reaches its place."""

    part: str
    bore: float
    widest: float
    """That it must pass, from the easier end."""
    obstacle: str = ""
    """A sentence on what is in the way, if anything is."""
    ball_bore: float | None = None
    """Of a ball nut: the diameter between its balls."""


@dataclass(frozen=True)
class Pair:
    thread: Thread
    screw_material: Material
    nut_material: Material
    nut_length: float
    engaged_length: float
    """At the pitch line, less the chamfers."""
    rolled: bool = False
    screw_length: float | None = None
    quality: Quality | None = None
    bore: float = 0
    clearance: float = 0
    """The sum of both parts' printing clearances."""
    core: float | None = None
    """The modelled core, which counts where it is under the thread's smallest."""
    journals: tuple[Neck, ...] = ()
    bearings: tuple[Bearing, ...] = ()
    assumed: tuple[str, ...] = ()
    """Sentences on the parts' defaults, for the report."""
    name: str = ""
    ball_nut: BallNut | None = None
    """The catalogue's row, which a ball screw needs for its ratings."""
    tolerance_class: str | None = None
    """A ball screw's, in place of the quality."""
    threaded_length: float | None = None
    """That the nut can travel."""
    nut_room: float = math.inf
    """Between the bearings or collars that the nut cannot pass."""
    nut_wall: float | None = None
    """Of a sliding nut: the least metal between its thread's root and its outside."""
    flange_thickness: float | None = None
    spring_force: float = 0
    """Of a nut that is sold with a spring, in N. The duty's preload comes first."""
    ends: tuple[End, ...] = ()
    shoulders: tuple[Abutting, ...] = ()
    ways: tuple[Way, ...] = ()
    other_ends: Callable[[], Iterable[tuple[str, Mapping[str, Any]]]] = field(
        default=tuple, compare=False, repr=False
    )
    """Gives the changes of the screw that may mend its ends, each with its wording."""
    tried_length: float | None = None
    """Stands for an unknown length of the screw in its inertia alone."""
    rebuilt: "Callable[[Mapping[str, Any], Mapping[str, Any]], Pair] | None" = field(
        default=None, compare=False, repr=False
    )
    """Gives the pair of the real parts with some fields of the screw and of the nut changed, for advice."""

    def __post_init__(self) -> None:
        if (self.thread.role == "rolling") != bool(self.ball_nut):
            raise ThreadgenError("A ball screw needs a ball nut, and no other screw takes one.", "nut")
        for name in ("nut_length", "engaged_length"):
            if not 0 < (size := getattr(self, name)) < math.inf:
                raise ThreadgenError(f"Cannot use {shown(size)}: it must be above 0 mm.", name)

    @cached_property
    def smallest_core(self) -> float:
        return min(self.thread.smallest_core(self.rolled), self.core or math.inf)

    def can_be_fixed(self, end: End) -> bool:
        seat, core = (shaft.second_moment(diameter) for diameter in (end.seat, self.smallest_core))
        return end.clamps and seat >= _STIFF_SEAT * core

    @cached_property
    def mounting(self) -> Mounting | None:
        """What two support units give. Any other end leaves it open, since its housing is not known."""
        if sum(bool(end.support) for end in self.ends) < 2:
            return None
        by_fixed_ends = Mounting.SUPPORTED_SUPPORTED, Mounting.FIXED_SUPPORTED, Mounting.FIXED_FIXED
        return by_fixed_ends[sum(map(self.can_be_fixed, self.ends))]

    @cached_property
    def contact(self) -> tuple[float, float]:
        """The least and greatest diameter at which the flanks bear, after the clearance."""
        least, greatest = self.thread.contact
        # A flank that ends in a corner loses the whole clearance; one that runs into an arc only slides.
        arcs = self.thread.form.rounded
        loss = self.clearance * (math.sin(math.radians(self.thread.flanks[0])) if arcs else 1)
        return least + loss, greatest - loss

    @cached_property
    def overlap(self) -> float:
        least, greatest = self.contact
        return max(0.0, greatest - least) / 2

    @cached_property
    def added_play(self) -> float:
        """The axial play that the clearance adds."""
        return self.clearance * sum(1 / math.cos(math.radians(flank)) for flank in self.thread.flanks)
