"""`Screw`: a threaded rod, with or without machined ends."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from catalog.base import units
from catalog.base.errors import InternalError, ThreadgenError, shown
from catalog.base.model import takes_fields
from catalog.base.notes import Note
from catalog.base.units import Amount
from catalog.makers.screws import Quality
from catalog.makers.spindle_ends import Fitting, SpindleEnd
from catalog.makers.supports import Support
from catalog.materials import Material
from catalog.profile import Profile
from catalog.standards.centre_holes import Centre, centre, usual_centre
from catalog.threads.thread import Thread
from threadgen.body import Body, Zone
from threadgen.body.placement import Placement
from threadgen.parts import end_notes
from threadgen.parts.chain import Chain
from threadgen.parts.endings import catalogue_ends, endings, ringed_sides, spacers_on
from threadgen.parts.fields import ScrewFields
from threadgen.parts.kinds import kind_of
from threadgen.parts.link import SIDES, Link
from threadgen.parts.linking import linked, outward
from threadgen.parts.nut import Nut
from threadgen.parts.passages import passages
from threadgen.parts.sections import Journal, Section
from threadgen.parts.shaft import Shaft
from threadgen.parts.shoulders import Shoulder, shoulder, spacer_ring

if TYPE_CHECKING:
    import cadquery

_SHORT_NUT = 1.5
"""Its length in diameters, as the catalogue has it."""


class Screw(ScrewFields):
    """A screw. `bottom` and `top` are its machined ends; the main thread takes the rest of the length.

    Args:
        thread: designation, such as Tr20x4.
        length: overall length, in mm.
        name: name in files and drawings; the designation by default.
        material: by name or alias, or a table of your own figures; Cf53 for a ball screw. Default C45.
        ends: chamfer, square or blunt; or a pair, the end at z = 0 first.
        process: how the thread is made; a rolled one may have a thinner core (whirled, rolled). Default
            whirled.
        quality: accuracy class: GK1, GK2, KAM or KAF; of a ball screw P0 to P5, T0 to T10 or C3 to C10.
        bore: diameter of a through bore, in mm.
        bottom: the end at z = 0: a name such as BK12, ZKLF or auto; a text of sections from the thread
            outward, such as "20x27 j6 bearing, M20x1x20"; or a list of sections in rising z.
        top: the far end.
        spacers: which catalogue ends get a spacer ring (none, bottom, top, both); by default those of a
            family that need one.
        centre_holes: DIN 332 holes, such as A2.5, B2.5, DM8 or auto; or a pair such as DM8,none.
        plain_ends: leaves out the undercuts and reliefs of catalogue ends, and the rounding of chamfers.
        covers: adds two spiral spring covers to a ball screw's drive, mounted this way (vertical,
            horizontal).
        condition: the size that is modelled: the design profile, or a material limit of the class (basic,
            maximum, mean, minimum). Default basic.
        clearance: gap for printing, normal to the profile, in mm.
        root_radii: round the root corners of a trapezoidal thread.
        flipped: turn the load flank of a saw-tooth thread away from z = 0.
        simplified: model a plain cylinder or bore in place of the thread.
        catalog_name: its name in your own catalogue, which is then its order text.
        catalog_maker: who makes that part of your catalogue.

    >>> screw = Screw(thread="Tr30x6", length=1200, bottom="ZKLF", top=[Journal(diameter=20, length=15)])
    >>> screw.bottom, screw.threaded_range
    ('ZKLF 1560', (65.0, 1185.0))
    """

    @takes_fields
    def __init__(
        self,
        thread: Thread | str | Mapping[str, Any],
        length: Amount = None,
        *,
        name: str | None = None,
        material: str | Material | Mapping[str, Any] | None = None,
        ends: str | Sequence[str] | None = None,
        process: str | None = None,
        quality: str | None = None,
        bore: Amount = None,
        bottom: str | Section | Sequence[Section | Mapping[str, Any]] | None = None,
        top: str | Section | Sequence[Section | Mapping[str, Any]] | None = None,
        spacers: str | None = None,
        centre_holes: str | Sequence[str | None] | None = None,
        plain_ends: bool | None = None,
        covers: str | None = None,
        condition: str | None = None,
        clearance: Amount = None,
        root_radii: bool | None = None,
        flipped: bool | None = None,
        simplified: bool | None = None,
        catalog_name: str | None = None,
        catalog_maker: str | None = None,
    ) -> None: ...

    def _resolve(self) -> None:
        self._fill(**kind_of(self.thread).settled_screw(self))
        refusals = []
        for fields in list(endings(self)):
            self._fill(**fields)
            try:
                _ = self.full_body
                self._require_room_for_a_nut()
                if self.rings:  # a family has become the name of one end, which would get no ring by itself
                    self.model_fields_set.add("spacers")
                return
            except InternalError:
                raise
            except ThreadgenError as error:
                refusals.append(error)
                for cached in ("spindle_ends", "links", "full_body"):
                    vars(self).pop(cached, None)
        raise refusals[0]

    def _require_room_for_a_nut(self) -> None:
        """Rings that nobody asked for must not take the thread that a short nut needs."""
        rings = sum(ring.width for ring in self.rings.values())
        nut = _SHORT_NUT * self.thread.diameter
        if (
            "spacers" not in self.model_fields_set
            and self.threaded_length < nut <= self.threaded_length + rings
        ):
            raise ThreadgenError("The spacer rings leave no room for a nut.", "length")

    def replace(self, **changes: Any) -> Self:
        """A checked copy with some fields changed. Fields that were never given are worked out anew."""
        if "spacers" not in changes and self.rings.keys() & changes.keys():  # a ring goes with its end
            kept = self.rings.keys() - changes.keys()
            changes["spacers"] = spacers_on(kept) if kept else None
        return super().replace(**changes)

    @cached_property
    def accuracy(self) -> Quality | None:
        """The lead error and straightness of the quality class. A ball screw has `tolerances` instead."""
        return kind_of(self.thread).accuracy(self)

    @property
    def tolerances(self) -> dict[str, Any] | None:
        """A ball screw's limits of travel, straightness and run-out, to ISO 3408-3 or JIS B 1192."""
        return kind_of(self.thread).tolerances(self, self.threaded_length)

    @cached_property
    def spindle_ends(self) -> dict[str, SpindleEnd]:
        """The catalogue ends, by the side that they are on."""
        return catalogue_ends(self)

    @property
    def rings(self) -> dict[str, Fitting]:
        """The spacer rings, by the side that they are on."""
        return {side: spacer_ring(self.spindle_ends[side]) for side in ringed_sides(self.spacers)}

    @property
    def shoulders(self) -> dict[str, Shoulder]:
        """What the main thread offers the bearing or the ring of each catalogue end."""
        zone = self.main_zone
        return {
            side: shoulder(self, end, self.ends[side == "top"], zone.profile, zone.core)
            for side, end in self.spindle_ends.items()
        }

    def bearing_start(self, side: str) -> float:
        """The z of the face that an end's bearing rests on: the shoulder, or its ring."""
        ring = self.rings.get(side)
        return self.threaded_range[side == "top"] + SIDES[side] * (ring.width if ring else 0)

    @property
    def supports(self) -> dict[str, Support]:
        """The support units, by the side that they are on."""
        return {side: end.support for side, end in self.spindle_ends.items() if end.support}

    def _profile(self, thread: Thread) -> Profile:
        return self.profile(False, self.rolled, thread)

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """Every section in its place, in rising z."""
        return linked(self, self.spindle_ends)

    def _describe(self) -> Body:
        codes = (self.centre_holes or "none").split(",")
        if self.bore and self.centre_holes:
            raise ThreadgenError(
                "A screw with a bore is held by that. Leave out one of the two.", "centre_holes"
            )
        centres = _centre(codes[0], self.links[0]), _centre(codes[-1], self.links[-1])
        rounded = len(self.links) > 1 and not self.plain_ends
        return Chain(self.links, Shaft(self.length, self.bore / 2, centres), self._profile, rounded).body()

    @property
    def threaded_range(self) -> tuple[float, float]:
        """From and to which z the main thread runs."""
        return next((link.bottom, link.top) for link in self.links if not link.outward)

    @property
    def threaded_length(self) -> float:
        start, end = self.threaded_range
        return end - start

    @property
    def free_range(self) -> tuple[float, float]:
        """The part of the main thread that no support's housing overhangs."""
        start, end = self.threaded_range
        faces = {
            side: self.bearing_start(side) + SIDES[side] * unit.offset(self.thread.diameter)
            for side, unit in self.supports.items()
        }
        return max(start, faces.get("bottom", start)), min(end, faces.get("top", end))

    @property
    def main_zone(self) -> Zone:
        return next(zone for zone in self.full_body.zones if zone.bottom == self.threaded_range[0])

    def _mating_surfaces(self) -> dict[str, tuple[complex, complex]]:
        surfaces = super()._mating_surfaces()
        for side, z in zip(SIDES, self.threaded_range, strict=True):
            if getattr(self, side):
                surfaces[f"{side}.shoulder"] = 1j * z, 1j * z
        for link in self.links:
            if isinstance(link.section, Journal):
                radius = link.section.diameter / 2
                surfaces[link.name] = complex(radius, link.bottom), complex(radius, link.top)
        return surfaces

    def locate(self, nut: Nut, position: float | str) -> "cadquery.Location":
        """Where a nut goes so that its z = 0 face is at `position` and its thread meshes with one of ours."""
        from threadgen.render.occ.assembly import location

        return location(self.placement(nut, position))

    def placement(self, nut: Nut, position: float | str) -> Placement:
        """A nut on the thread that it fits. It may overhang a free end, or a journal that passes through."""
        if not isinstance(nut, Nut):
            raise ThreadgenError(f"Cannot place {shown(nut)}. Give a Nut.", "nut")
        bottom = units.length(position)
        top = bottom + nut.length
        zones = [zone for zone in self.full_body.zones if zone.thread.mates(nut.thread)]
        if not zones:
            raise ThreadgenError(f"This screw has no thread for a {nut.thread} nut.", "nut")
        bore = nut.full_body.zones[0].crest
        for zone in zones:
            low, high = self.free_run(zone, bore)
            if low <= bottom < zone.top and zone.bottom < top <= high:
                return Placement(bottom, zone.angle(bottom) % math.tau)
        runs = (self.free_range if zone is self.main_zone else (zone.bottom, zone.top) for zone in zones)
        ranges = " or ".join(f"{start:g} to {end:g}" for start, end in runs)
        raise ThreadgenError(
            f"From z = {bottom:g} to {top:g} the nut is off its thread or hits a shoulder. "
            f"The thread runs from {ranges} mm{', between its spacer rings' if self.rings else ''}."
        )

    def free_run(self, zone: Zone, bore: float) -> tuple[float, float]:
        """Between the nearest things either side of a thread that a nut cannot pass over."""
        own = [complex(zone.crest, z) for z in (zone.bottom, zone.top)]
        blocks = [
            each.imag for each in self.full_body.simplified().outline if each.real > bore and each not in own
        ]
        below, above = [z for z in blocks if z <= zone.bottom], [z for z in blocks if z >= zone.top]
        middle = (zone.bottom + zone.top) / 2
        for side, z in zip(SIDES, self.free_range, strict=True):
            if side in self.spindle_ends:  # its bearing
                is_below = side == "bottom" if zone is self.main_zone else z < middle
                (below if is_below else above).append(z)
        return max(below, default=-math.inf), min(above, default=math.inf)

    @property
    def order_text(self) -> str | None:
        if self.catalog_name and all(side in self.spindle_ends or not getattr(self, side) for side in SIDES):
            ends = [f"{end.name} at the {side}" for side, end in self.spindle_ends.items()]
            ends += [f"centre holes {self.centre_holes}"] if self.centre_holes else []
            return ", ".join([self._own_order_text, f"{self.length:.10g} mm long", *ends])
        if self.bottom or self.top or self.bore or self.centre_holes or not self._of_a_listed_material:
            return None
        return kind_of(self.thread).screw_order(self)

    @property
    def notes(self) -> tuple[Note, ...]:
        blocked = (each for each in passages(self.links) if each.blocked)
        notes = [Note("assembly", each.sentence(), "designer") for each in blocked]
        notes += [*super().notes, *kind_of(self.thread).screw_notes(self, self.threaded_length)]
        for side in SIDES:
            notes += end_notes.of_sections(outward(self, side, self.spindle_ends.get(side)))
        for side, face in self.shoulders.items():
            notes += end_notes.of_catalogue_end(self, face, self.rings.get(side))
        notes += end_notes.of_machining(self, self.full_body)
        return tuple(dict.fromkeys(notes))


def _centre(code: str, link: Link) -> Centre | None:
    """That in the free end of a section."""
    if code != "auto":
        return None if code == "none" else centre(code)
    section = link.section
    return usual_centre(
        section.least_diameter if isinstance(section, Journal) else section.thread.smallest_core(False)
    )
