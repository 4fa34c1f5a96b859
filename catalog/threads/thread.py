"""`Thread`: one size of one standard, or a user's own profile."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, lru_cache
from typing import Annotated, Any

from pydantic import Field
from pydantic_core import core_schema

from catalog.base import bounds
from catalog.base.errors import ThreadgenError, shown
from catalog.base.model import Count, Keyword, Model
from catalog.base.roots import last_true
from catalog.base.units import Length
from catalog.profile import Profile, from_points, tooth
from catalog.standards import FORMS
from catalog.standards.sizes import Condition, Dimensions, Form, Limits, Side, Size
from catalog.threads import designation
from catalog.threads.designation import Hand

_MATERIAL_SHARE = {"minimum": 0.0, "mean": 0.5, "maximum": 1.0}


class Custom(Model):
    points: Annotated[tuple[tuple[Length, ...], ...], Field(max_length=bounds.PROFILE_POINTS)]
    starts: Count = 1
    hand: Annotated[Hand, Keyword] = "right"


@dataclass(frozen=True, repr=False)
class Thread:
    """A thread: the screw's side (`external`) and the nut's (`internal`). Lengths are in mm.

    Make one with `Thread.parse` or `Thread.custom`.

    >>> thread = Thread.parse("tr 40 x 14 p7 links")
    >>> thread.designation, thread.starts, thread.external.pitch_diameter.basic
    ('Tr40x14(P7)-LH', 2, 36.5)
    """

    _name: str
    diameter: float
    pitch: float
    starts: int
    hand: Hand
    internal_class: str
    external_class: str
    _points: tuple[tuple[float, ...], ...] = ()
    assumed: tuple[str, ...] = field(default=(), compare=False)
    """What the designation left open, and how it was read."""
    ball: float = 0
    """The diameter of a ball screw's balls; 0 for a sliding thread."""
    conformity: float = 0
    """The radius of a ball track over that diameter."""

    def __post_init__(self) -> None:
        for name, value, (least, most) in (
            ("diameter", self.diameter, bounds.DIAMETER),
            ("pitch", self.pitch, bounds.PITCH),
            ("number of starts", self.starts, (1, bounds.STARTS)),
            ("lead", self.lead, (0, bounds.LEAD_PER_DIAMETER * self.diameter)),
        ):
            if not least <= value <= most:
                raise ThreadgenError(
                    f"The {name} of this thread is {value:g}. It must be {least:g} to {most:g}."
                )
        if self.smallest_core(rolled=True) <= 0.02 * self.diameter:
            raise ThreadgenError(
                f"{self} has no core left. Use a finer pitch, with more starts for the same lead."
            )
        for internal in (False, True):
            self.profile(internal)

    @staticmethod
    def parse(text: "str | Thread | Mapping[str, Any]") -> "Thread":
        """The thread of a designation in any usual spelling, or of a table with a custom profile's fields."""
        if isinstance(text, Thread):
            return text
        if isinstance(text, Mapping):
            custom = Custom(**{str(key): value for key, value in text.items()})
            profile = from_points(custom.points)
            size = round(2 * profile.outer, 9), round(profile.pitch, 9), custom.starts
            return Thread("custom", *size, custom.hand, "", "", custom.points)
        if not isinstance(text, str):
            raise ThreadgenError(f"{shown(text)} is not a thread designation. Write it like Tr20x4.")
        return _parse(text)

    @staticmethod
    def custom(points: Sequence[Sequence[float | str]], starts: int = 1, hand: Hand = "right") -> "Thread":
        """A thread with your own axial profile, which screw and nut share.

        `points` are (z, r) corners over one pitch, with z rising, ending at the radius where they began.
        (z, r, R) reaches its corner by an arc of radius R: positive bulges outward, negative is hollow.
        """
        return Thread.parse({"points": points, "starts": starts, "hand": hand})

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(
            cls.parse,
            json_schema_input_schema=core_schema.str_schema(),
            serialization=core_schema.plain_serializer_function_ser_schema(cls._definition),
        )

    def _definition(self) -> str | dict[str, Any]:
        if self._points:
            return {
                "points": [list(point) for point in self._points],
                "starts": self.starts,
                "hand": self.hand,
            }
        return self.designation

    def __str__(self) -> str:
        return self.designation

    def __repr__(self) -> str:
        return f"Thread.parse({self._definition()!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Thread, tuple(getattr(self, each.name) for each in fields(self))

    def with_nut(self, other: "Thread") -> "Thread":
        """This thread, with the internal class of another."""
        return (
            self
            if other.internal_class == self.internal_class
            else replace(self, internal_class=other.internal_class)
        )

    def mates(self, other: "Thread") -> bool:
        """Whether the two differ in nothing but their tolerance classes."""
        return all(
            getattr(self, name) == getattr(other, name)
            for name in ("_name", "diameter", "pitch", "starts", "hand", "_points", "ball", "conformity")
        )

    @property
    def symmetric(self) -> bool:
        """Whether it is known to be the same when turned end for end."""
        return not self._points and self.flanks[0] == self.flanks[1]

    @cached_property
    def _form(self) -> Form:
        return _custom_form(from_points(self._points)) if self._points else FORMS[self._name]

    @property
    def _size(self) -> Size:
        classes = self.internal_class, self.external_class
        return Size(self.diameter, self.pitch, self.starts, *classes, self.ball, self.conformity)

    @cached_property
    def _dimensions(self) -> Dimensions:
        return self._form.dimensions(self._size)

    @cached_property
    def designation(self) -> str:
        """The canonical name, which parses back to this thread unless its profile is custom."""
        return designation.write(self._form, self._size, self.hand)

    def callout(self, internal: bool = False) -> str:
        """The designation as it stands on one part's drawing, with that part's class."""
        only = self.internal_class if internal else self.external_class
        return designation.write(self._form, self._size, self.hand, only)

    @property
    def family(self) -> str:
        return self._form.family

    @property
    def standard(self) -> str | None:
        return self._form.standard

    @property
    def inch(self) -> bool:
        return self._form.inch

    @property
    def in_series(self) -> bool:
        """Whether the standard lists this diameter with this pitch, or Kammerer this ball screw."""
        if self.ball:
            from catalog.makers.ball_screws import row_of

            return bool(row_of(self))
        return self._form.has(self.diameter, self.pitch)

    @property
    def notes(self) -> tuple[str, ...]:
        """What a user should know of this size's figures: non-standard, recalled or extrapolated."""
        outside = (
            ()
            if self.in_series or self.ball or not self.standard
            else (f"Non-standard: {self.standard} does not list this size.",)
        )
        return outside + self._dimensions.notes

    @property
    def lead(self) -> float:
        return round(self.starts * self.pitch, 9)

    @cached_property
    def external(self) -> Side:
        return self._dimensions.external.scaled(1)

    @cached_property
    def internal(self) -> Side:
        return self._dimensions.internal.scaled(1)

    @property
    def pitch_diameter(self) -> float:
        """The screw's basic pitch diameter, d2; of a ball screw, the ball circle."""
        return self.external.pitch_diameter.basic

    @property
    def lead_angle(self) -> float:
        """In degrees, at the pitch diameter."""
        return math.degrees(math.atan2(self.lead, math.pi * self.pitch_diameter))

    @property
    def flanks(self) -> tuple[float, float]:
        """Flank angles in degrees from the radial, the load flank first."""
        return self._form.flanks

    @cached_property
    def contact(self) -> tuple[float, float]:
        """The least and greatest diameter at which the load flanks of screw and nut bear on each other."""
        if self._points:
            return self.external.minor.basic, self.diameter
        if self.ball:
            raise ThreadgenError(f"The flanks of {self} do not touch: its balls carry the load.")
        flanks = [self.profile(internal).pieces[0] for internal in (False, True)]
        return 2 * max(flank.start.real for flank in flanks), 2 * min(flank.end.real for flank in flanks)

    @property
    def overlap(self) -> float:
        """The radial height of that contact, H1."""
        return (self.contact[1] - self.contact[0]) / 2

    @property
    def backlash(self) -> tuple[float, float] | None:
        """The least and greatest axial play of the fit, or None without limits."""
        (_, thinnest, thickest), (_, tightest, widest) = (
            self.external.pitch_diameter,
            self.internal.pitch_diameter,
        )
        if thinnest is None or thickest is None or tightest is None or widest is None:
            return None
        taper = sum(math.tan(math.radians(flank)) for flank in self.flanks) / 2
        return (tightest - thickest) * taper, (widest - thinnest) * taper

    def side(self, internal: bool = False, rolled: bool = False) -> Side:
        """`internal` or `external`; a rolled screw may have a thinner core."""
        if internal:
            return self.internal
        if rolled and self._dimensions.rolled_core is not None:
            minor = self.external.minor._replace(min=round(self._dimensions.rolled_core, 9))
            return replace(self.external, minor=minor)
        return self.external

    def smallest_core(self, rolled: bool = False) -> float:
        """The core diameter to size with. Where it has no lower limit, it follows the pitch diameter's."""
        side = self.side(rolled=rolled)
        if self._dimensions.smallest_core is not None:
            return self._dimensions.smallest_core
        return (
            side.minor.basic
            if side.pitch_diameter.min is None
            else self.diameters(False, "minimum", rolled)[0]
        )

    def diameters(
        self, internal: bool = False, condition: Condition = "basic", rolled: bool = False
    ) -> tuple[float, float, float]:
        """The minor, pitch and major diameter in a material condition."""
        side = self.side(internal, rolled)
        if condition == "basic":
            return side.minor.basic, side.pitch_diameter.basic, side.major.basic
        share = 1 - _MATERIAL_SHARE[condition] if internal else _MATERIAL_SHARE[condition]
        crest, root = (side.minor, side.major) if internal else (side.major, side.minor)
        middle, at_crest, at_root = (_between(limits, share) for limits in (side.pitch_diameter, crest, root))
        if middle is None or at_crest is None:
            raise ThreadgenError(
                f"{self} has no limits of size, so it has no {condition} condition. Use basic.", "condition"
            )
        if at_root is None:  # the tool that cuts the flanks deeper takes the root along
            limit, flank_limit = (
                (root.min, side.pitch_diameter.min) if internal else (root.max, side.pitch_diameter.max)
            )
            at_root = middle + (
                limit - flank_limit if limit and flank_limit else root.basic - side.pitch_diameter.basic
            )
        return (at_crest, middle, at_root) if internal else (at_root, middle, at_crest)

    def profile(
        self,
        internal: bool = False,
        condition: Condition = "basic",
        clearance: float = 0,
        root_radii: bool = False,
        rolled: bool = False,
    ) -> Profile:
        """The axial section of the screw, or of the nut's void, with its load flank towards z = 0."""
        diameters, radii = self.diameters(internal, condition, rolled), self.side(internal).radii
        if root_radii:
            if not (radius := self._dimensions.root_radius):
                raise ThreadgenError(
                    f"Only trapezoidal threads have optional root radii, not {self}.", "root_radii"
                )
            radii = (0, radius) if internal else (radius, 0)
        if self._form.profile:
            if clearance:
                raise ThreadgenError(
                    "A ball track is modelled to fit its balls. Leave this out.", "clearance"
                )
            return self._form.profile(self._size, internal)
        exact = (
            from_points(self._points) if self._points else tooth(self.pitch, *diameters, self.flanks, radii)
        )

        def moved(distance: float) -> Profile | None:
            engages = distance < (self.diameter - self.internal.minor.basic) / 2
            return exact.offset(distance if internal else -distance) if engages else None

        if profile := moved(clearance):
            return profile
        largest = (
            math.floor(
                1000 * last_true(lambda distance: bool(moved(distance)), 0, min(clearance, self.diameter))
            )
            / 1000
        )
        raise ThreadgenError(
            f"{clearance:g} mm is too much for {self}. The largest that works is {largest:g} mm.",
            "clearance",
        )

    def info(self, wire: float | str | None = None, travel: float | str | None = None) -> dict[str, Any]:
        """Everything the shop needs, as JSON data.

        `wire` measures over your own size of wire. `travel` is the useful travel that a ball screw's
        tolerances are given for: 300 mm by default.
        """
        from catalog.threads.info import describe

        return describe(self, wire, travel)


def _between(limits: Limits, share: float) -> float | None:
    return (
        None if limits.min is None or limits.max is None else limits.min + share * (limits.max - limits.min)
    )


@lru_cache(maxsize=1024)
def _parse(text: str) -> Thread:
    found = designation.read(text)
    classes = found.internal_class, found.external_class
    return Thread(
        found.form.name,
        found.diameter,
        found.pitch,
        found.starts,
        found.hand,
        *classes,
        (),
        tuple(found.notes),
        found.ball,
        found.conformity,
    )


def _custom_form(profile: Profile) -> Form:
    middle = (profile.inner + profile.outer) / 2
    normals = [piece.normal(point) for piece, point in profile.crossings(middle)]
    lower, upper = (round(math.degrees(math.asin(normal.real)), 9) + 0.0 for normal in normals[:2])
    side = Side(Limits(2 * profile.outer), Limits(2 * middle), Limits(2 * profile.inner))
    note = "A custom profile has no limits. Its pitch diameter and flank angles are taken at half depth."
    return Form("Custom ", "custom", None, (lower, upper), lambda _: Dimensions(side, side, (note,)))


def standard_threads() -> list[Thread]:
    """Every size of every standard series: right-hand, single start, in the default classes."""
    forms = (form for name, form in FORMS.items() if not name.startswith(("PUSH", "STUB ACME M")))
    return [
        _parse(designation.write(form, Size(d, p, 1, form.internal_classes[0], form.external_classes[0])))
        for form in forms
        for d, p in form.series()
    ]
