"""Whether each nut and each bearing can be brought to its place on a screw. Lengths are in mm."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalog.profile import SAME
from catalog.threads.thread import Thread
from threadgen.parts.link import Link
from threadgen.parts.sections import Journal, Threaded


class Passage(NamedTuple):
    """The two ways to the place of one nut or bearing."""

    place: Link
    bore: float
    ways: tuple[list[Link], list[Link]]
    """What it must slide over from the bottom and from the top. A nut just runs along its own thread."""

    @property
    def part(self) -> str:
        section = self.place.section
        if isinstance(section, Threaded):
            return f"the {section.thread} nut"
        return f"the bearing of {named(self.place, 'seat')}"

    @property
    def widest(self) -> float:
        """On the easier way."""
        return min(max(map(girth, way), default=0) for way in self.ways)

    @property
    def blocked(self) -> bool:
        return self.widest > self.bore + SAME

    def sentence(self) -> str:
        """Why it is blocked."""
        first, second = (named(max(way, key=girth)) for way in self.ways)
        part = self.part[0].upper() + self.part[1:]
        return f"{part} cannot be put on: its bore of {self.bore:.4g} mm passes neither {first} nor {second}."


def girth(link: Link) -> float:
    """The diameter of the circle round a section."""
    section = link.section
    if isinstance(section, Threaded):
        return section.thread.diameter
    if section.flats > 2 and section.flats_length == section.length:
        return min(section.diameter, 2 * section.flat_distance / math.cos(math.pi / section.flats))
    return section.diameter


def named(link: Link, journal: str = "journal") -> str:
    section = link.section
    name = f"Ø{section.diameter:g} {journal}" if isinstance(section, Journal) else f"{section.thread} thread"
    return f"the {name} at the {link.side}" if link.outward else f"the {name}"


def passages(links: Sequence[Link]) -> Iterator[Passage]:
    for index, link in enumerate(links):
        section = link.section
        thread = section.thread if isinstance(section, Threaded) else None
        below, above = (
            [each for each in way if not _runs_on(thread, each)]
            for way in (links[:index], links[index + 1 :])
        )
        if thread:
            yield Passage(link, thread.internal.minor.basic, (below, above))
        elif isinstance(section, Journal) and section.bearing:
            yield Passage(link, section.diameter, (below, above))


def _runs_on(nut: Thread | None, link: Link) -> bool:
    return bool(nut and isinstance(link.section, Threaded) and link.section.thread.mates(nut))
