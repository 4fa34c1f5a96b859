"""Turning and milling one journal of a screw."""

import math
from collections.abc import Sequence
from itertools import combinations

from catalog.base.errors import ThreadgenError
from catalog.profile import SAME
from catalog.standards import iso286
from catalog.standards.shaft_features import circlip_groove, keyway_tolerances
from threadgen.body import Seat, Zone
from threadgen.body.cuts.cross_hole import CrossHole
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.keyway import Keyway
from threadgen.body.marks import CirclipGroove
from threadgen.body.walls import THINNEST, wall
from threadgen.parts.grooves import Groove
from threadgen.parts.link import Link
from threadgen.parts.sections import Journal
from threadgen.parts.shaft import Shaft

_GROOVE_FURTHER = 0.2
"""Ours, in mm. Bearings, bushes and circlips are never wider than nominal, so the circlip always goes in."""
_OF_THE_BORE = 0.9
"""The widest cross hole through a bore. The two must not meet at a tangent."""

Span = tuple[float, float]


def turn_journal(
    shaft: Shaft, link: Link, beside: Sequence[float], threads: Sequence[Zone], relief: Groove | None
) -> None:
    """`beside` has the radii at which the sections below and above it end; 0 at a free end."""
    journal = link.section
    assert isinstance(journal, Journal)
    radius = journal.diameter / 2
    shaft.over_hollow(radius, "this journal", link.bottom, link.top)
    inner = link.outward < 0
    edges = [
        journal.chamfer if radius - max(other, shaft.bore) > journal.chamfer + SAME else 0 for other in beside
    ]
    ends = [
        [complex(radius - edges[0], link.bottom), complex(radius, link.bottom + edges[0])],
        [complex(radius, link.top - edges[1]), complex(radius - edges[1], link.top)],
    ]
    if not beside[not inner] and not shaft.bore:
        tip = link.bottom if inner else link.top
        shaft.over_hollow(radius - edges[not inner], "the chamfer", tip, tip)
    if relief:
        ends[inner] = shaft.groove(link, relief)
    bottom, top = ends[0][-1].imag, ends[1][0].imag
    if top - bottom < THINNEST and relief:
        raise ThreadgenError(
            f"The relief is {relief.width:g} mm wide, and leaves nothing of the journal.", "relief"
        )
    if top - bottom < THINNEST and journal.chamfer:
        raise ThreadgenError("The chamfers leave nothing of the journal. Use less.", "chamfer")

    spans = {}
    shaft.outline += ends[0]
    if journal.circlip:
        spans["circlip"] = _circlip(shaft, link, journal)
    shaft.outline += ends[1]
    if journal.fit or journal.bearing:
        shoulder = link.shoulder if journal.bearing and (relief or beside[inner] > radius) else None
        drives = journal.drives or not (journal.bearing or beside[not inner])
        shaft.seats.append(
            Seat(
                journal.diameter, link.bottom, link.top, journal.fit or "", journal.bearing, shoulder, drives
            )
        )
    if journal.keyway:
        spans["keyway"] = _keyway(shaft, link, journal)
    if journal.cross_hole:
        spans["cross_hole"] = _cross_hole(shaft, link, journal)
    for name, (start, end) in spans.items():
        if min(start - bottom, top - end) < THINNEST - SAME:
            raise ThreadgenError("It must lie within the journal, clear of the ends and chamfers.", name)
    if relief:
        spans["relief"] = link.from_outer(journal.length - relief.width, relief.width)
    if journal.flats:
        spans["flats"] = _flats(shaft, link, journal, threads)
    _require_apart(spans)


def _require_apart(spans: dict[str, Span]) -> None:
    for (name, one), (other_name, other) in combinations(spans.items(), 2):
        if min(one[1], other[1]) - max(one[0], other[0]) > -THINNEST:
            raise ThreadgenError(
                f"It runs into the {name.replace('_', ' ')}. Move or shorten one of them.", other_name
            )


def _circlip(shaft: Shaft, link: Link, journal: Journal) -> Span:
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
    shaft.over_hollow(inner, "the circlip groove", start, end)
    shaft.outline += [complex(outer, start), complex(inner, start), complex(inner, end), complex(outer, end)]
    shaft.seats.append(Seat(groove.diameter, start, end, f"0/{groove.lower_deviation:g}"))
    wider = iso286.grade(groove.width, 13) or 0
    shaft.circlip_grooves.append(CirclipGroove(start, end, link.shoulder, wider, _GROOVE_FURTHER))
    return start, end


def _keyway(shaft: Shaft, link: Link, journal: Journal) -> Span:
    assert journal.keyway and journal.keyway_width and journal.keyway_depth
    radius = journal.diameter / 2
    width = journal.keyway_width
    depth = journal.keyway_depth
    if journal.keyway < width + THINNEST:
        raise ThreadgenError(f"Make it longer than its width, {width:g} mm.", "keyway")
    span = link.from_outer(journal.keyway_offset or 0, journal.keyway)
    shaft.over_hollow(radius - depth, "the keyway", *span)
    if math.hypot(radius - depth, width / 2) > radius - THINNEST:
        raise ThreadgenError("A keyway so wide and shallow has no walls. Use a flat.", "keyway_width")
    shaft.wall = min(shaft.wall, radius - math.hypot(radius - depth, width / 2))
    shaft.cuts.append(Keyway(radius, width, depth, *span, keyway_tolerances(width)[0]))
    return span


def _cross_hole(shaft: Shaft, link: Link, journal: Journal) -> Span:
    assert journal.cross_hole and journal.cross_hole_offset
    radius = journal.diameter / 2
    half = journal.cross_hole / 2
    start, end = link.from_outer(journal.cross_hole_offset - half, 2 * half)
    if shaft.bore and half > _OF_THE_BORE * shaft.bore:
        widest = 2 * _OF_THE_BORE * shaft.bore
        raise ThreadgenError(f"It must be narrower than the bore. Use {widest:.4g} mm or less.", "cross_hole")
    if not shaft.bore and shaft.hollow(start - THINNEST, end + THINNEST):
        raise ThreadgenError("It runs into the centre hole. Move it further from the end.", "cross_hole")
    shaft.wall = min(shaft.wall, radius - half, shaft.bore - half if shaft.bore else math.inf)
    shaft.cuts.append(CrossHole(radius, 2 * half, radius, round((start + end) / 2, 9), bore=shaft.bore))
    return start, end


def _flats(shaft: Shaft, link: Link, journal: Journal, threads: Sequence[Zone]) -> Span:
    length = journal.flats_length or 0
    half = journal.flat_distance
    if length > journal.length:
        raise ThreadgenError(f"Use the journal's length, {journal.length:g} mm, or less.", "flats_length")
    span = link.from_outer(0, length)
    shaft.over_hollow(half, "a flat", *span)
    for zone in threads:
        touches = min(span[1], zone.top) - max(span[0], zone.bottom) > -SAME
        if touches and journal.diameter / 2 > zone.core:
            remedy = "Put a Relief between them, or shorten the flats."
            shaft.wall = min(shaft.wall, wall(half - zone.core, "a flat and the thread", "flats", remedy))
    shaft.cuts.append(Flats(journal.flats, 2 * half, *span))
    return span
