"""`Screw`: a threaded rod, with or without machined ends."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field, PlainSerializer, PlainValidator

from catalog.base import bounds
from catalog.base.errors import ThreadgenError, shown
from catalog.base.model import Keyword, Name
from catalog.base.units import Length
from catalog.profile import SAME, Profile
from catalog.threads.thread import Thread
from threadgen.body import Body, Zone
from threadgen.parts.chain import Link, chain_body, within
from threadgen.parts.part import MaterialName, Part, Size
from threadgen.parts.sections import Journal, Relief, Section, Threaded, section

if TYPE_CHECKING:
    import cadquery

    from catalog.makers.screws import Quality
    from catalog.makers.spindle_ends import SpindleEnd
    from threadgen.parts.nut import Nut

Process = Annotated[Literal["whirled", "rolled"], Keyword]

BALL_SCREW_STEEL = "Cf53"
_LEAST_SHOULDER = 1
"""A lower one, in mm, is lost in the corner radius of a bearing."""
_SIDES = {"bottom": -1, "top": 1}
_RELIEF_WIDTH, _RELIEF_DEPTH = 2, 0.2
"""In pitches; the depth is on the diameter, below the smallest core."""


def _end(value: Any) -> str | tuple[Section, ...]:
    if isinstance(value, str):
        return value.strip() or ()
    values = value if isinstance(value, list | tuple) else [value]
    if len(values) > bounds.SECTIONS:
        raise ThreadgenError(f"An end has at most {bounds.SECTIONS} sections.")
    sections = []
    for number, each in enumerate(values, 1):
        with within(str(number)):
            sections.append(section(each))
    return tuple(sections)


def _written(end: str | tuple[Section, ...]) -> Any:
    return end if isinstance(end, str) else [each.model_dump(mode="json", exclude_none=True) for each in end]


End = Annotated[
    str | tuple[Section, ...], PlainValidator(_end, json_schema_input_type=str), PlainSerializer(_written)
]


class Screw(Part):
    """A screw. `bottom` and `top` are its machined ends; the main thread takes the rest of the length.

    Each end is the name of a catalogue spindle end, or a list of sections in rising z.

    >>> screw = Screw(thread="Tr30x6", length=1200, bottom="ZKLF", top=[Journal(diameter=20, length=15)])
    >>> screw.bottom, screw.threaded_range
    ('ZKLF 2068', (77.0, 1185.0))
    """

    part: Annotated[Literal["screw"], Keyword] = "screw"
    material: MaterialName = Field("C45", description="Material, by name or alias; Cf53 for a ball screw")
    length: Size = Field(description="Overall length, in mm")
    process: Process = Field(
        "whirled", description="How the thread is made; a rolled one may have a thinner core"
    )
    quality: Name | None = Field(
        None, description="Accuracy class: GK1, GK2, KAM or KAF; of a ball screw P0 to P5 or T0 to T10"
    )
    bore: Length = Field(0.0, ge=0, description="Diameter of a through bore, in mm")
    bottom: End = Field((), description="Spindle end at z = 0, such as ZKLF, deep-groove or auto")
    top: End = Field((), description="Spindle end at the far end")
    covers: Annotated[Literal["vertical", "horizontal"], Keyword] | None = Field(
        None, description="Adds two spiral spring covers to a ball screw's drive, mounted this way"
    )

    def _resolve(self) -> None:
        if self.thread.ball:
            from catalog.standards import iso3408

            self._harden(BALL_SCREW_STEEL)
            with within("quality"):
                self._fill(quality=iso3408.tolerance_class(self.quality or iso3408.DEFAULT_CLASS))
        elif self.covers:
            raise ThreadgenError(f"The covers are listed for ball screws, not for {self.thread}.", "covers")
        self._fill(**{side: end.name for side, end in self.spindle_ends.items()})
        if self.accuracy:
            self._fill(quality=self.accuracy.name)

    @property
    def rolled(self) -> bool:
        return self.process == "rolled"

    @cached_property
    def accuracy(self) -> "Quality | None":
        """The lead error and straightness of the quality class. A ball screw has `tolerances` instead."""
        if not self.quality or self.thread.ball:
            return None
        from catalog.makers.screws import quality

        with within("quality"):
            return quality(self.process, self.quality, self.thread.diameter)

    @property
    def tolerances(self) -> dict[str, Any] | None:
        """A ball screw's limits of travel, straightness and run-out to ISO 3408-3."""
        if not (self.thread.ball and self.quality):
            return None
        from catalog.standards import iso3408

        start, end = self.threaded_range
        travel = iso3408.useful_travel(round(end - start, 9), self.thread.lead)
        return iso3408.screw_tolerances(self.quality, self.thread.diameter, travel, end - start)

    @cached_property
    def spindle_ends(self) -> "dict[str, SpindleEnd]":
        """The catalogue ends, by the side that they are on."""
        ends, thread = {}, self.thread
        size = (thread.diameter, thread.lead) if thread.ball and thread.in_series else None
        for side in _SIDES:
            if isinstance(name := getattr(self, side), str):
                from catalog.makers.spindle_ends import spindle_end

                with within(side):
                    ends[side] = spindle_end(name, thread.smallest_core(self.rolled), size)
        return ends

    def _outward(self, side: str) -> Sequence[Section]:
        if end := self.spindle_ends.get(side):
            return [section(fields) for fields in end.sections]
        sections: tuple[Section, ...] = getattr(self, side)
        return sections[:: _SIDES[side]]

    def _turned(self, side: str) -> Iterator[Journal | Threaded]:
        """The sections from the main thread outward, with each relief as a journal."""
        sections = self._outward(side)
        row = [self.thread, *(getattr(each, "thread", None) for each in sections), None]
        for index, each in enumerate(sections):
            if not isinstance(each, Relief):
                yield each
                continue
            threads = [thread for thread in (row[index], row[index + 2]) if thread]
            if not threads:
                raise ThreadgenError("A Relief must lie beside a thread. Use a Journal for a groove.", side)
            diameter = min(self._core(thread) - _RELIEF_DEPTH * thread.pitch for thread in threads)
            length = _RELIEF_WIDTH * max(thread.pitch for thread in threads)
            yield Journal(diameter=each.diameter or int(10 * diameter) / 10, length=each.length or length)

    def _profile(self, thread: Thread) -> Profile:
        return self.profile(False, self.rolled, thread)

    def _core(self, thread: Thread) -> float:
        return min(thread.smallest_core(self.rolled), 2 * self._profile(thread).inner)

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """Every section in its place, in rising z."""
        below, above = (list(self._turned(side)) for side in _SIDES)
        taken = sum(each.length for each in below + above)
        if self.length - taken < bounds.LENGTH[0]:
            raise ThreadgenError(
                f"The ends take {taken:g} mm, so {shown(self.length)} mm leaves no thread.", "length"
            )
        main = Threaded(thread=self.thread, length=self.length - taken, ends=self.ends)
        sections = [*below[::-1], main, *above]
        links, z = [], 0.0
        for index, each in enumerate(sections):
            step = index - len(below)
            name = f"top.{step}" if step > 0 else f"bottom.{index + 1}" if step else ""
            top = self.length if index == len(sections) - 1 else round(z + each.length, 9)
            links.append(Link(each, z, top, (step > 0) - (step < 0), name))
            z = top
        return tuple(links)

    def _describe(self) -> Body:
        return chain_body(self.links, self.bore, self._profile)

    @property
    def threaded_range(self) -> tuple[float, float]:
        """From and to which z the main thread runs."""
        return next((link.bottom, link.top) for link in self.links if not link.outward)

    @property
    def main_zone(self) -> Zone:
        return next(zone for zone in self.full_body.zones if zone.bottom == self.threaded_range[0])

    def _mating_surfaces(self) -> dict[str, tuple[complex, complex]]:
        surfaces = super()._mating_surfaces()
        for side, z in zip(_SIDES, self.threaded_range, strict=True):
            if getattr(self, side):
                surfaces[f"{side}.shoulder"] = 1j * z, 1j * z
        for link in self.links:
            if isinstance(link.section, Journal):
                radius = link.section.diameter / 2
                surfaces[link.name] = complex(radius, link.bottom), complex(radius, link.top)
        return surfaces

    def locate(self, nut: "Nut", position: float | str) -> "cadquery.Location":
        """Where a nut goes so that its z = 0 face is at `position` and its thread meshes with one of ours."""
        from threadgen.drives.assembly import location, screwed_on

        return location(screwed_on(self, nut, position))

    @property
    def order_text(self) -> str | None:
        from catalog.makers.screws import screw_order_text

        if self.bottom or self.top or self.bore:
            return None
        if self.thread.ball and self.quality:
            from catalog.orders.ball import screw_text

            return screw_text(self.thread, self.material, self.rolled, self.quality, self.length)
        return screw_order_text(
            self.thread.designation, self.material, self.process, self.quality, self.length
        )

    @property
    def notes(self) -> tuple[str, ...]:
        notes = list(super().notes)
        if limits := self.tolerances:
            from catalog.standards.iso3408 import DEFAULT_CLASS

            if self.quality == DEFAULT_CLASS:
                notes.append(f"The tolerance class of ISO 3408-3 is {self.quality}, the default.")
            if limits["mean_travel_um"] is None:
                notes.append(f"ISO 3408-3 has no class {self.quality} for so long a travel. Agree on limits.")
        for side in _SIDES:
            for each in self._outward(side):
                if isinstance(each, Relief) and not (each.diameter and each.length):
                    notes.append("A relief is taken as two pitches wide and 0.2 pitches under the core.")
                elif isinstance(each, Threaded):
                    notes += [f"{each.thread}: {note}" for note in each.thread.assumed]
        for side, end in self.spindle_ends.items():
            notes += end.notes
            if end.seat > 2 * self.main_zone.root + SAME:
                notes.append(
                    f"The seat of {end.name} is wider than the core: remains of the track stay in it."
                )
            chamfered = self.ends[side == "top"] == "chamfer"
            if chamfered and self.main_zone.core - end.seat / 2 < _LEAST_SHOULDER:
                notes.append(f"The thread's chamfer leaves {end.name} almost no shoulder. Fit a spacer ring.")
            elif end.bearing and (end.bearing.shoulder or 0) > 2 * self.main_zone.root:
                notes.append(
                    f"{end.bearing.name} needs a shoulder of {end.bearing.shoulder:g} mm, which is more than "
                    "the core gives. Fit a spacer ring."
                )
        return tuple(dict.fromkeys(notes))
