"""The weak sections of a screw's machined ends, for sizing. Lengths are in mm."""

from collections.abc import Iterator

from calc.formulas import shaft
from calc.model.pair import Neck, Notch
from catalog.base.roots import last_true
from catalog.standards.shaft_features import circlip_groove
from threadgen.parts import Journal, Screw
from threadgen.parts.link import SIDES, Link


def necks(screw: Screw) -> Iterator[Neck]:
    """The sections that carry the torque or the thrust.

    Torque enters at a keyway, at flats or at the journal beyond a fixed support unit, and never at a floating
    one. Where neither end has any of these, it may enter anywhere.
    """
    ends = {
        side: [link for link in screw.links if link.outward == outward][::outward]
        for side, outward in SIDES.items()
    }
    driven = {
        side: [index for index, link in enumerate(links) if getattr(link.section, "drives", False)]
        for side, links in ends.items()
    }
    for side, unit in screw.supports.items():
        if unit.floats:
            del ends[side]
        else:
            driven[side] = [len(ends[side]) - 1]
    for side, links in ends.items():
        fixed = side in screw.spindle_ends and screw.spindle_ends[side].locates
        threaded = any(not isinstance(link.section, Journal) for link in links)
        if not driven[side] and any(driven.values()) and not (fixed or threaded):
            continue
        last = driven[side][-1] if driven[side] else len(links)
        inner = screw.thread.diameter
        for index, link in enumerate(links[: last + 1]):
            # The last section of an end takes a hub or a handle, and passes no thrust on.
            yield _of_a_section(screw, link, inner, index < len(links) - 1 or not driven[side])
            inner = (
                link.section.diameter if isinstance(link.section, Journal) else link.section.thread.diameter
            )


def _of_a_section(screw: Screw, link: Link, inner: float, thrust: bool) -> Neck:
    """`inner` is the diameter of the section before it."""
    each = link.section
    hole = _centre_hole(screw, link)
    groove = next((groove for groove in screw.full_body.undercuts if groove.shoulder == link.shoulder), None)
    if isinstance(each, Journal):
        name = f"Ø{each.diameter:g} journal at the {link.side}"
        diameter = each.least_diameter
        notches = list(_notches(each, hole))
        if each.cross_hole:
            net = _beside_a_hole(each.diameter, each.cross_hole, screw.bore, thrust)
            diameter = min(diameter, net)
            notches.append(Notch("cross hole", net))
        if each.diameter < inner and not groove:
            notches.insert(0, Notch("shoulder", each.diameter))
    else:
        name = f"{each.thread} thread at the {link.side}"
        diameter = each.thread.smallest_core(screw.rolled) - 2 * screw.clearance
        notches = [Notch("thread", diameter, hole)] if each.thread.role == "fastening" else []
    if groove:
        diameter = min(diameter, groove.diameter)
        notches.append(Notch("shoulder", groove.diameter))
    return Neck(name, diameter, thrust, tuple(notches), hole)


def _centre_hole(screw: Screw, link: Link) -> float:
    """The diameter of one that reaches past the middle of a section, and so is not just under its hub."""
    for hole in screw.full_body.centre_holes:
        if abs(hole.face - (link.bottom + link.top) / 2) < hole.depth:
            return hole.diameter
    return 0


def _notches(journal: Journal, hole: float) -> Iterator[Notch]:
    """Flats count as a shoulder down to their size."""
    if journal.across_flats:
        yield Notch("shoulder", journal.across_flats, hole)
    if journal.keyway:
        yield Notch("keyway", journal.diameter, hole)
    if journal.circlip:
        yield Notch("groove", circlip_groove(journal.diameter).diameter, hole)


def _beside_a_hole(diameter: float, hole: float, bore: float, thrust: bool) -> float:
    """The diameter of the round section that is no stronger than one with a cross hole.

    The hole takes d D from the area, and d D² / 6 from the polar section modulus: Shigley, figure A-15-10.
    """

    def modulus(size: float) -> float:
        return 4 * shaft.second_moment(size, bore) / size

    net_area = shaft.section_area(diameter, bore) - hole * (diameter - bore)
    net_modulus = modulus(diameter) - hole * (diameter**3 - bore**3) / (6 * diameter)

    def no_stronger(size: float) -> bool:
        return modulus(size) <= net_modulus and not (thrust and shaft.section_area(size, bore) > net_area)

    return last_true(no_stronger, bore, diameter)
