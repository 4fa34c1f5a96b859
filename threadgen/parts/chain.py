"""Turning a screw's chain of sections into its body."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from catalog.base.errors import ThreadgenError, within
from catalog.profile import SAME, Profile
from catalog.standards.undercuts import seat_relief
from catalog.threads.thread import Thread
from threadgen.body import Body, Zone
from threadgen.body.walls import THINNEST
from threadgen.parts import grooves
from threadgen.parts.chamfers import round_chamfers
from threadgen.parts.grooves import Groove
from threadgen.parts.journals import turn_journal
from threadgen.parts.link import Link
from threadgen.parts.sections import Journal, Threaded
from threadgen.parts.shaft import Shaft

FLUSH = 0.02
"""A neighbour nearer to a thread's root than this many pitches counts as standing above it."""
_LAND = 1
"""Ours, in mm: the least plane face that a relief of the form F leaves to be ground."""


@dataclass
class Chain:
    links: Sequence[Link]
    shaft: Shaft
    profile: Callable[[Thread], Profile]
    rounded: bool
    """Whether the threads' chamfers get round sizes."""
    _zones: dict[int, Zone] = field(default_factory=dict)

    def body(self) -> Body:
        links = self.links
        for one, other in pairwise(links):
            outer = other if other.outward > 0 else one
            if (
                isinstance(one.section, Threaded)
                and isinstance(other.section, Threaded)
                and not _undercut(outer)
            ):
                raise ThreadgenError(
                    "Two threads need a Relief or a Journal between them.", other.name or one.name
                )
        self._require_shoulders()
        for index, link in enumerate(links):
            if isinstance(link.section, Threaded):
                profile = self.profile(link.section.thread)
                with within(link.name):
                    self._zones[index] = self._zone(index, link.section, profile)
        self._require_shoulders()  # now that the chamfers are known
        for index, link in enumerate(links):
            with within(link.name):
                if isinstance(link.section, Threaded):
                    self._thread(index)
                else:
                    beside = [self._edge(each, index) for each in (index - 1, index + 1)]
                    threads = [self._zones[each] for each in (index - 1, index + 1) if each in self._zones]
                    turn_journal(self.shaft, link, beside, threads, self._relief(index))
        return self.shaft.body(tuple(self._zones.values()))

    def _require_shoulders(self) -> None:
        """Refuses a relief under its own name, before a neighbour asks for it."""
        for index, link in enumerate(self.links):
            with within(link.name):
                self._relief(index)

    def _edge(self, index: int, towards: int) -> float:
        """The radius at which a section meets its neighbour; 0 beyond the screw's ends."""
        if not 0 <= index < len(self.links):
            return 0
        link = self.links[index]
        if towards == index - link.outward and (groove := _undercut(link) or self._relief(index)):
            return groove.lip
        if isinstance(link.section, Journal):
            return link.section.diameter / 2
        return self._zones[index].core if index in self._zones else 0

    def _face(self, index: int) -> float:
        """The radius up to which a section's inner neighbour offers it an unbroken plane face."""
        outward = self.links[index].outward
        inner = self.links[index - outward].section
        if isinstance(inner, Journal):
            return min(inner.diameter / 2 - inner.chamfer, inner.flat_distance)
        zone = self._zones.get(index - outward)
        if zone and inner.ends[outward > 0] == "chamfer":
            return zone.core - FLUSH * inner.thread.pitch / 2
        return self.profile(inner.thread).inner - 1.05 * FLUSH * inner.thread.pitch

    def _relief(self, index: int) -> Groove | None:
        link = self.links[index]
        journal = link.section
        if not (isinstance(journal, Journal) and journal.relief):
            return None
        radius = journal.diameter / 2
        size = seat_relief(journal.relief, journal.diameter)
        standard = grooves.relief(size, radius)
        face = self._face(index)
        if standard.lip + (_LAND if size.form == "F" else 0) < face:
            return standard
        inner = self.links[index - link.outward].section
        if isinstance(inner, Threaded) and journal.diameter < inner.thread.diameter and size.form == "E":
            return grooves.sunk_relief(size, radius, face)
        raise _no_shoulder(standard, "relief", _LAND if size.form == "F" else 0)

    def _zone(self, index: int, section: Threaded, profile: Profile) -> Zone:
        link = self.links[index]
        thread = section.thread
        room = self.shaft.over_hollow(profile.inner, f"the core of {thread}", link.bottom, link.top)
        least = profile.inner - room / 2
        beside = []
        for other, finish in zip((index - 1, index + 1), section.ends, strict=True):
            if other == index - link.outward and (groove := _undercut(link)):
                if finish != "chamfer":
                    raise ThreadgenError(
                        "The flank of an undercut is the thread's chamfer. Use one there.", "ends"
                    )
                radius = groove.floor
            elif finish == "chamfer" and self._is_relieved(other, index):
                continue  # the relief is cut to suit the chamfer
            else:
                radius = self._edge(other, index)
                beside.append(radius)
            if radius < profile.inner - FLUSH * thread.pitch:
                room = min(room, profile.inner - radius)
                least = max(least, radius)
            elif finish != "chamfer":
                raise ThreadgenError(
                    f"A {finish} end cannot stand against a {2 * radius:g} mm journal, which is not below "
                    f"the core of {thread}. Use a chamfer there, or put a Relief between them.",
                    "ends",
                )

        def clear(zone: Zone) -> bool:
            return all(abs(radius - zone.core) >= FLUSH * thread.pitch / 4 for radius in beside)

        zone = Zone(thread, profile, False, link.bottom, link.top, section.ends, room)
        if self.rounded and "chamfer" in section.ends:
            options = (replace(zone, chamfer=size) for size in round_chamfers(thread, profile))
            zone = next((each for each in options if each.core > least - SAME and clear(each)), zone)
        if not clear(zone):
            raise ThreadgenError(
                f"A journal is a hair off the core of {thread}. Change it by 0.1 mm or more."
            )
        if groove := _undercut(link, zone.core):
            if section.length < groove.width + THINNEST:
                raise ThreadgenError(f"Make it longer than its undercut, {groove.width:g} mm.", "length")
            start = link.placed(groove.pieces[-1].end).imag
            zone = replace(zone, bottom=start) if link.outward > 0 else replace(zone, top=start)
        zone.check()
        return zone

    def _is_relieved(self, index: int, towards: int) -> bool:
        if not 0 <= index < len(self.links):
            return False
        link = self.links[index]
        return towards == index - link.outward and bool(getattr(link.section, "relief", None))

    def _thread(self, index: int) -> None:
        link = self.links[index]
        zone = self._zones[index]
        corners = [complex(zone.core, zone.bottom), complex(zone.core, zone.top)]
        if groove := _undercut(link, zone.core):
            if groove.lip > self._face(index) + SAME:
                raise _no_shoulder(groove, "undercut")
            own = self.shaft.groove(link, groove)
            corners = own + corners if link.outward > 0 else corners + own
        self.shaft.outline += corners


def _undercut(link: Link, core: float = 0) -> Groove | None:
    section = link.section
    if not (isinstance(section, Threaded) and section.groove):
        return None
    floor = section.groove.diameter / 2
    return grooves.undercut(section.groove, section.thread.diameter / 2, core if core > floor + SAME else 0)


def _no_shoulder(groove: Groove, name: str, land: float = 0) -> ThreadgenError:
    return ThreadgenError(
        f"{groove.name} needs a shoulder of more than {2 * (groove.lip + land):.4g} mm at the inner end. "
        "Leave it out, or make the section before it thicker.",
        name,
    )
