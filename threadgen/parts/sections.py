"""The sections of a machined screw end. "Outer" means away from the screw's main thread."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from catalog.base import units
from catalog.base.errors import ThreadgenError, shown, unknown
from catalog.base.model import Count, Keyword, Model, takes_fields
from catalog.base.units import Amount, Length
from catalog.standards import iso286, shaft_features
from catalog.standards.undercuts import ThreadUndercut, seat_relief, thread_undercut
from catalog.threads.thread import Thread
from threadgen.parts.part import Ends, Size

_WIDEST_CROSS_HOLE = 0.75
"""Ours: as a share of its journal."""


def _shaft_fit(fit: str) -> str:
    fit = fit.strip()
    known = [each for each in iso286.fits() if each.islower()]
    if fit.isupper() and fit.lower() in known:
        raise ThreadgenError(
            f"{fit} is the class of a hole. That of a shaft is in lower case: {fit.lower()}."
        )
    if fit not in known:
        raise unknown("shaft fit", fit, known)
    return fit


def _form(usual: str, value: object) -> object:
    """True stands for the usual form of a groove, and False for none."""
    if isinstance(value, bool):
        return usual if value else None
    return value.strip().upper() if isinstance(value, str) else value


ShaftFit = Annotated[str, AfterValidator(_shaft_fit)]


class Journal(Model):
    """A plain cylinder: a bearing seat, a drive journal, a collar or a shank.

    Args:
        diameter: in mm.
        length: in mm.
        fit: ISO 286 class.
        bearing: whether it seats a bearing, for the drawing's run-out.
        chamfer: at 45°, on each edge that stands clear by more than this.
        keyway: length of a DIN 6885 keyway, which faces +X.
        keyway_offset: from the outer end; centred by default.
        keyway_width: in mm; by default to DIN 6885.
        keyway_depth: in mm; by default to DIN 6885.
        circlip: from the inner end to a DIN 471 groove.
        circlip_width: of that groove, in mm; by default to DIN 471.
        flats: 1 or 2 flats, 4 for a square, 6 for a hexagon; one faces +Y.
        across_flats: for one flat, from it to the far side.
        flats_length: from the outer end; the whole length by default.
        relief: a DIN 509 relief at the inner end: the form E or F, or a size such as E0.6x0.3.
        cross_hole: diameter of a hole right through, along X.
        cross_hole_offset: from the outer end to its centre; centred by default.

    >>> Journal(20, 30, fit="h6", keyway=22).keyway_width
    6.0
    """

    kind: Annotated[Literal["journal"], Keyword] = "journal"
    diameter: Size
    length: Size
    fit: ShaftFit | None = Field(None, description="ISO 286 class")
    bearing: bool = Field(False, description="Whether it seats a bearing, for the drawing's run-out")
    chamfer: Length = Field(0.0, ge=0, description="At 45°, on each edge that stands clear by more than this")
    keyway: Size | None = Field(None, description="Length of a DIN 6885 keyway, which faces +X")
    keyway_offset: Size | None = Field(None, description="From the outer end; centred by default")
    keyway_width: Size | None = None
    keyway_depth: Size | None = None
    circlip: Size | None = Field(None, description="From the inner end to a DIN 471 groove")
    circlip_width: Size | None = Field(None, description="Of that groove, in mm; by default to DIN 471")
    flats: Count = Field(0, le=12, description="1 or 2 flats, 4 for a square, 6 for a hexagon; one faces +Y")
    across_flats: Size | None = Field(None, description="For one flat, from it to the far side")
    flats_length: Size | None = Field(None, description="From the outer end; the whole length by default")
    relief: Annotated[str | None, BeforeValidator(partial(_form, "E"))] = Field(
        None, description="A DIN 509 relief at the inner end: the form E or F, or a size such as E0.6x0.3"
    )
    cross_hole: Size | None = Field(None, description="Diameter of a hole right through, along X")
    cross_hole_offset: Size | None = Field(
        None, description="From the outer end to its centre; centred by default"
    )

    @takes_fields
    def __init__(
        self,
        diameter: Amount,
        length: Amount,
        *,
        fit: str | None = None,
        bearing: bool | None = None,
        chamfer: Amount = None,
        keyway: Amount = None,
        keyway_offset: Amount = None,
        keyway_width: Amount = None,
        keyway_depth: Amount = None,
        circlip: Amount = None,
        circlip_width: Amount = None,
        flats: int | str | None = None,
        across_flats: Amount = None,
        flats_length: Amount = None,
        relief: str | bool | None = None,
        cross_hole: Amount = None,
        cross_hole_offset: Amount = None,
    ) -> None: ...

    @model_validator(mode="after")
    def _settle(self) -> Self:
        for main, details in (
            ("keyway", ("keyway_offset", "keyway_width", "keyway_depth")),
            ("circlip", ("circlip_width",)),
            ("flats", ("across_flats", "flats_length")),
            ("cross_hole", ("cross_hole_offset",)),
        ):
            if not getattr(self, main) and (stray := [name for name in details if getattr(self, name)]):
                raise ThreadgenError(f"This is required, since {stray[0]} is given.", main)
        if self.keyway:
            if not (self.keyway_width and self.keyway_depth):
                width, depth = shaft_features.keyway(self.diameter)
                self._fill(keyway_width=self.keyway_width or width, keyway_depth=self.keyway_depth or depth)
            self._fill(keyway_offset=self.keyway_offset or units.length((self.length - self.keyway) / 2))
        if self.flats:
            if not self.across_flats or self.across_flats >= self.diameter:
                raise ThreadgenError(f"Give a size below the diameter, {self.diameter:g} mm.", "across_flats")
            self._fill(flats_length=self.flats_length or self.length)
        if self.circlip:
            ring = shaft_features.circlip_groove(self.diameter).ring_thickness
            if self.circlip_width and self.circlip_width <= ring:
                raise ThreadgenError(f"Make it wider than the circlip, {ring:g} mm.", "circlip_width")
        if self.relief:
            self._fill(relief=seat_relief(self.relief, self.diameter).code)
        if self.cross_hole:
            if self.cross_hole > _WIDEST_CROSS_HOLE * self.diameter:
                widest = _WIDEST_CROSS_HOLE * self.diameter
                raise ThreadgenError(
                    f"It leaves too little of the journal. Use {widest:g} mm or less.", "cross_hole"
                )
            self._fill(cross_hole_offset=self.cross_hole_offset or self.length / 2)
        return self

    @property
    def drives(self) -> bool:
        return bool(self.keyway or self.flats or self.cross_hole)

    @property
    def flat_distance(self) -> float:
        """From the axis to a flat."""
        across = self.across_flats or self.diameter
        return across - self.diameter / 2 if self.flats == 1 else across / 2

    @property
    def least_diameter(self) -> float:
        """Of the circle that fits within its weakest section."""
        groove = shaft_features.circlip_groove(self.diameter).diameter if self.circlip else self.diameter
        return min(groove, self.diameter - (self.keyway_depth or 0), self.across_flats or self.diameter)


class Threaded(Model):
    """A further thread: for a lock nut, or the other half of a twin screw.

    Args:
        thread: designation, such as M20x1 or 1/2-20 UNF.
        length: in mm.
        ends: chamfer, square or blunt; or a pair, the lower end first.
        undercut: a DIN 76 undercut at the inner end, within the length: the form A, or the short form B.

    >>> Threaded("M20x1", 15)
    Threaded(thread='M20x1', length=15.0)
    """

    kind: Annotated[Literal["thread"], Keyword] = "thread"
    thread: Thread
    length: Size
    ends: Ends = ("chamfer", "chamfer")
    undercut: Annotated[Literal["A", "B"] | None, BeforeValidator(partial(_form, "A"))] = Field(
        None,
        description="A DIN 76 undercut at the inner end, within the length: the form A, or the short form B",
    )

    @takes_fields
    def __init__(
        self,
        thread: Thread | str | Mapping[str, Any],
        length: Amount,
        *,
        ends: str | Sequence[str] | None = None,
        undercut: str | bool | None = None,
    ) -> None: ...

    @model_validator(mode="after")
    def _settle(self) -> Self:
        if self.undercut and (self.thread.role != "fastening" or self.thread.inch):
            raise ThreadgenError(
                f"DIN 76 is for metric fastening threads. Put a Relief before {self.thread}.", "undercut"
            )
        _ = self.groove  # refuses a pitch that has none
        return self

    @property
    def groove(self) -> ThreadUndercut | None:
        return (
            thread_undercut(self.undercut, self.thread.diameter, self.thread.pitch) if self.undercut else None
        )


class Relief(Model):
    """A run-out groove beside a thread. By default it is two pitches wide and just below the core.

    Args:
        diameter: in mm.
        length: in mm.

    >>> Relief(length=5)
    Relief(length=5.0)
    """

    kind: Annotated[Literal["relief"], Keyword] = "relief"
    diameter: Size | None = None
    length: Size | None = None

    @takes_fields
    def __init__(self, diameter: Amount = None, length: Amount = None) -> None: ...


Section = Journal | Threaded | Relief
_KINDS: dict[str, type[Section]] = {"journal": Journal, "thread": Threaded, "relief": Relief}


def section(value: Any) -> Section:
    """A section, from itself or from a table of its fields."""
    if isinstance(value, Section):
        return value
    if not isinstance(value, Mapping):
        raise ThreadgenError(f"{shown(value)} is not a section. Use a Journal, a Threaded or a Relief.")
    kind = str(value.get("kind", "thread" if "thread" in value else "journal")).strip().lower()
    if kind not in _KINDS:
        raise unknown("kind of section", kind, _KINDS)
    return _KINDS[kind](**{str(name): each for name, each in value.items()})
