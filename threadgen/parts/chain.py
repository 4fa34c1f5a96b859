"""Turning a screw's chain of sections into its body."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from typing import NamedTuple

from catalog.base.errors import ThreadgenError, within
from catalog.profile import SAME, Profile
from catalog.standards.shaft_features import circlip_groove
from catalog.threads.thread import Thread
from threadgen.body import Body, Seat, Zone
from threadgen.body.cuts.cut import Cut
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.keyway import Keyway
from threadgen.body.walls import THINNEST, wall
from threadgen.parts.sections import Journal, Threaded

_HAIR = 1e-3
FLUSH = 0.02
"""A neighbour nearer to a thread's root than this many pitches counts as standing above it."""


class Link(NamedTuple):
    """A section in its place."""

    section: Journal | Threaded
    bottom: float
    top: float
    outward: int
    """The direction along z away from the main thread, or 0 for that thread."""
    name: str
    """The field that it comes from, such as top.2."""

    def from_outer(self, start: float, length: float) -> tuple[float, float]:
        """The rising z range of a feature that starts so far from the outer end."""
        low = self.top - start - length if self.outward > 0 else self.bottom + start
        # A feature that runs to an end must meet it exactly, or a sliver is left.
        first, last = (
            next((end for end in (self.bottom, self.top) if abs(end - z) < _HAIR), round(z, 9))
            for z in (low, low + length)
        )
        return first, last


def chain_body(links: Sequence[Link], bore: float, profile: Callable[[Thread], Profile]) -> Body:
    for one, other in pairwise(links):
        if isinstance(one.section, Threaded) and isinstance(other.section, Threaded):
            raise ThreadgenError(
                "Two threads need a Relief or a Journal between them.", other.name or one.name
            )
    shaft = _Shaft(bore / 2)
    zones = {}
    for index, link in enumerate(links):
        if isinstance(link.section, Threaded):
            section = profile(link.section.thread)
            with within(link.name):
                zones[index] = shaft.zone(link, section, _beside(links, index))
    radii = [
        link.section.diameter / 2 if isinstance(link.section, Journal) else zones[index].core
        for index, link in enumerate(links)
    ]
    beside = [shaft.bore, *radii, shaft.bore]
    for index, link in enumerate(links):
        if isinstance(link.section, Threaded):
            shaft.outline += [complex(radii[index], z) for z in (link.bottom, link.top)]
        else:
            with within(link.name):
                threads = [zones[each] for each in (index - 1, index + 1) if each in zones]
                shaft.journal(link, link.section, (beside[index], beside[index + 2]), threads)
    outline = (complex(shaft.bore, 0), *shaft.outline, complex(shaft.bore, links[-1].top))
    return Body(outline, tuple(zones.values()), tuple(shaft.cuts), tuple(shaft.seats), shaft.wall)


def _beside(links: Sequence[Link], index: int) -> list[float]:
    """The radius of the journal below and above a thread; 0 at a free end."""
    sections = (links[each].section if 0 <= each < len(links) else None for each in (index - 1, index + 1))
    return [each.diameter / 2 if isinstance(each, Journal) else 0 for each in sections]


@dataclass
class _Shaft:
    bore: float
    """Its radius."""
    outline: list[complex] = field(default_factory=list)
    cuts: list[Cut] = field(default_factory=list)
    seats: list[Seat] = field(default_factory=list)
    wall: float = math.inf

    def _over_bore(self, radius: float, what: str) -> float:
        inner, remedy = ("the bore", "Use a smaller bore.") if self.bore else ("the axis", "Cut less deep.")
        thickness = wall(radius - self.bore, f"{inner} and {what}", "", remedy)
        self.wall = min(self.wall, thickness)
        return thickness

    def zone(self, link: Link, profile: Profile, beside: Sequence[float]) -> Zone:
        assert isinstance(link.section, Threaded)
        thread = link.section.thread
        ends = link.section.ends
        room = self._over_bore(profile.inner, f"the core of {thread}")
        for radius, finish in zip(beside, ends, strict=True):
            if radius < profile.inner - FLUSH * thread.pitch:
                room = min(room, profile.inner - radius)
            elif finish != "chamfer":
                raise ThreadgenError(
                    f"A {finish} end cannot stand against a {2 * radius:g} mm journal, which is not below "
                    f"the core of {thread}. Use a chamfer there, or put a Relief between them.",
                    "ends",
                )
        zone = Zone(thread, profile, False, link.bottom, link.top, ends, room)
        if any(abs(radius - zone.core) < FLUSH * thread.pitch / 4 for radius in beside):
            raise ThreadgenError(
                f"A journal is a hair off the core of {thread}. Change it by 0.1 mm or more."
            )
        zone.check()
        return zone

    def journal(self, link: Link, journal: Journal, beside: Sequence[float], threads: Sequence[Zone]) -> None:
        radius = journal.diameter / 2
        self._over_bore(radius, "this journal")
        low, high = (journal.chamfer if radius - other > journal.chamfer + SAME else 0 for other in beside)
        bottom, top = link.bottom + low, link.top - high
        if top - bottom < THINNEST and journal.chamfer:
            raise ThreadgenError("The chamfers leave nothing of the journal. Use less.", "chamfer")
        spans = {}
        self.outline += [complex(radius - low, link.bottom), complex(radius, bottom)]
        if journal.circlip:
            spans["circlip"] = self._circlip(link, journal)
        self.outline += [complex(radius, top), complex(radius - high, link.top)]
        if journal.fit or journal.bearing:
            inward = link.outward < 0
            shoulder = (
                (link.bottom, link.top)[inward] if journal.bearing and beside[inward] > radius else None
            )
            drives = journal.drives or not (journal.bearing or beside[not inward] > self.bore)
            span = link.bottom, link.top
            self.seats.append(
                Seat(journal.diameter, *span, journal.fit or "", journal.bearing, shoulder, drives)
            )
        if journal.keyway:
            spans["keyway"] = self._keyway(link, journal)
        for name, (start, end) in spans.items():
            if min(start - bottom, top - end) < THINNEST - SAME:
                raise ThreadgenError("It must lie within the journal, clear of the ends and chamfers.", name)
        if journal.flats:
            spans["flats"] = self._flats(link, journal, threads)
        for (name, one), (other_name, other) in combinations(spans.items(), 2):
            if min(one[1], other[1]) - max(one[0], other[0]) > -THINNEST:
                raise ThreadgenError(f"It runs into the {name}. Move or shorten one of them.", other_name)

    def _circlip(self, link: Link, journal: Journal) -> tuple[float, float]:
        groove = circlip_groove(journal.diameter)
        groove = groove._replace(width=journal.circlip_width or groove.width)
        margin = journal.length - (journal.circlip or 0) - groove.width
        if margin < groove.edge_margin - SAME:
            raise ThreadgenError(
                f"DIN 471 wants {groove.edge_margin:g} mm of journal beyond the groove. "
                f"Use {journal.length - groove.width - groove.edge_margin:g} mm or less.",
                "circlip",
            )
        start, end = link.from_outer(margin, groove.width)
        outer, inner = journal.diameter / 2, groove.diameter / 2
        self._over_bore(inner, "the circlip groove")
        self.outline += [
            complex(outer, start),
            complex(inner, start),
            complex(inner, end),
            complex(outer, end),
        ]
        self.seats.append(Seat(groove.diameter, start, end, f"0/{groove.lower_deviation:g}"))
        return start, end

    def _keyway(self, link: Link, journal: Journal) -> tuple[float, float]:
        assert journal.keyway and journal.keyway_width and journal.keyway_depth
        radius = journal.diameter / 2
        width = journal.keyway_width
        depth = journal.keyway_depth
        if journal.keyway < width + THINNEST:
            raise ThreadgenError(f"Make it longer than its width, {width:g} mm.", "keyway")
        self._over_bore(radius - depth, "the keyway")
        if math.hypot(radius - depth, width / 2) > radius - THINNEST:
            raise ThreadgenError("A keyway so wide and shallow has no walls. Use a flat.", "keyway_width")
        self.wall = min(self.wall, radius - math.hypot(radius - depth, width / 2))
        span = link.from_outer(journal.keyway_offset or 0, journal.keyway)
        self.cuts.append(Keyway(radius, width, depth, *span))
        return span

    def _flats(self, link: Link, journal: Journal, threads: Sequence[Zone]) -> tuple[float, float]:
        length = journal.flats_length or 0
        half = journal.flat_distance
        if length > journal.length:
            raise ThreadgenError(f"Use the journal's length, {journal.length:g} mm, or less.", "flats_length")
        self._over_bore(half, "a flat")
        span = link.from_outer(0, length)
        for zone in threads:
            touches = min(span[1], zone.top) - max(span[0], zone.bottom) > -SAME
            if touches and journal.diameter / 2 > zone.core:
                remedy = "Put a Relief between them, or shorten the flats."
                self.wall = min(self.wall, wall(half - zone.core, "a flat and the thread", "flats", remedy))
        self.cuts.append(Flats(journal.flats, 2 * half, *span))
        return span
