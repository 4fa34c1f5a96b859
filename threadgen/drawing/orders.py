"""A sheet's notes: orders and facts for the shop or the fitter. Doubts go to the designer, not here."""

from collections.abc import Iterable, Iterator

from catalog.base.notes import Audience, Note, addressed_to
from catalog.base.units import INCH
from threadgen.body import Body, Zone
from threadgen.drawing.cross import diameter_text
from threadgen.drawing.defaults import ISO_2768_REACH, long_tolerance
from threadgen.drawing.facts import distinct_zones
from threadgen.drawing.features import Features
from threadgen.drawing.style import Style
from threadgen.drawing.tolerances import Controls, controls
from threadgen.drives.drive import Drive
from threadgen.parts import Part, Screw

_UNCONFIRMED = {
    "centralizing",
    "extrapolated",
    "extrapolated-pitch",
    "grade-9",
    "recalled-bands",
    "recalled-fit",
    "recalled-limits",
    "recalled-position",
    "smaller-band",
}
"""The keys of a thread's notes that say that a bought gauge may have other limits."""
_SLENDER = 8
"""A part with a thinner thread, in mm, has its edges broken less."""


def told(notes: Iterable[Note], audience: Audience, style: Style) -> Iterator[str]:
    """Each note whole, and once."""
    return map(style.converted, dict.fromkeys(addressed_to(notes, audience)))


def part_orders(part: Part, features: Features, style: Style) -> Iterator[str]:
    body = part.full_body
    yield _standards(style)
    if body.length > ISO_2768_REACH and not style.by_places and "2768" in style.sheet.general_tolerance:
        yield f"Lengths over {style.length(ISO_2768_REACH)}: ±{style.zone(long_tolerance(body.length))}."
    if isinstance(part, Screw):
        yield from _inspection(controls(features, style.sheet, part), body, style)
    yield from _left_off(part, features, style)
    yield _edges(part, style)
    yield from _thread_ends(body)
    for zone in distinct_zones(part):
        yield from _thread_limits(zone)
    profiles = [zone.profile for zone in distinct_zones(part)]
    if len(set(profiles)) < len(profiles):
        yield "The profile and its roughness hold for both hands."
    for zone in (zone for zone in distinct_zones(part) if not zone.thread.symmetric):
        if zone.internal or zone.thread.own_profile:
            yield "Cut the profile the way round that its detail shows."
        else:
            yield f"The steep flank of {zone.thread} faces the {'right' if part.flipped else 'left'} end."
    if part.clearance:
        yield (
            f"The thread is drawn with {style.length(part.clearance)} {style.unit_name} clearance for "
            "printing. The limits in the table do not include it."
        )
    if part.condition != "basic":
        yield f"The thread is drawn in its {part.condition} material condition."
    if isinstance(part, Screw):
        yield from _hardening(part)
        if any(seat.bearing for seat in body.seats) and not (body.centre_holes or part.bore):
            yield (
                "Center holes to ASME B94.11M are permitted in both ends."
                if style.inch
                else "Centre holes to ISO 6411 are permitted in both ends."
            )
    yield from told(part.notes, "shop", style)


def bought_orders(part: Part, style: Style) -> Iterator[str]:
    yield "Bought part. Its balls, returns and wipers are not shown."
    yield "Measure the nut itself before you bore and drill its housing."
    yield from told(part.notes, "shop", style)


def fitter_orders(drive: Drive, style: Style) -> Iterator[str]:
    if drive.thread.role == "rolling":
        yield "Run the nut on and off only over its mounting sleeve, or the balls fall out."
    screw = drive.screw
    ends = screw.spindle_ends.values()
    if len(ends) == 2:
        yield "Put the nut on before the bearings."
    if any(end.locates for end in ends):
        yield "Tighten a lock nut to the torque that its bearing's maker gives, and then lock it."
    own = (link for link in screw.links if link.side not in screw.spindle_ends)
    if any(getattr(link.section, "bearing", False) for link in own):
        yield "Bearings that are not listed are the customer's."
    yield from told(drive.notes, "fitter", style)


def _left_off(part: Part, features: Features, style: Style) -> Iterator[str]:
    """In place of what a lean sheet has no room for."""
    if not style.lean:
        return
    grooves = (
        f"{each.name} at {diameter_text(step, style)}"
        for step in features.outer.steps
        for each in step.undercuts
        if each.name
    )
    if named := ", ".join(dict.fromkeys(grooves)):
        yield f"Undercuts: {named}."
    if ra := style.sheet.flank_roughness:
        yield f"Flanks of {part.thread}: {style.ra(ra)}."
    if style.lean > 1:
        yield "Run-outs have no room on this paper. Inspect from a larger sheet."


def _inspection(found: Controls, body: Body, style: Style) -> Iterator[str]:
    """Two diameters from the thread's ends is where ISO 3408-3 holds a screw."""
    for step, letter in found.datums.items():
        if step.zone:
            inset = style.length(min(4 * step.radius, step.length / 4), coarse=True)
            yield (
                f"Datum {letter} is the thread's pitch axis: rest its flanks on wires or balls in two "
                f"V-blocks, each {inset} from an end of the thread."
            )
    if found.datums:
        yield "Check run-outs with the screw's weight taken off, so that it does not sag."
    if found.faces and (ra := style.sheet.seat_roughness):
        yield f"Bearing shoulders: {style.ra(ra)}."
    square = {
        z
        for zone in body.zones
        for z, end in zip((zone.bottom, zone.top), zone.ends, strict=True)
        if end == "square"
    }
    if any(face.z in square for face in found.faces):
        yield "Where the thread interrupts a shoulder, its tolerances apply to the land that remains."


def _standards(style: Style) -> str:
    if style.inch:
        return "Interpret per ASME Y14.5-2009, surface texture per ASME B46.1."
    return "Tolerancing to ISO 8015 and ISO 1101. Surface texture to ISO 1302."


def _edges(part: Part, style: Style) -> str:
    slender = part.thread.diameter < _SLENDER
    if style.inch:
        edge = corner = (0.005 if slender else 0.01) * INCH
    else:
        edge, corner = (0.1, 0.1) if slender else (0.3, 0.2)
    text = (
        f"Unless shown: break sharp edges {style.length(edge)} max, "
        f"inside corners R{style.length(corner)} max."
    )
    if isinstance(part, Screw) and any(getattr(link.section, "circlip", None) for link in part.links):
        groove = "retaining ring" if style.inch else "circlip"
        text += f" Only deburr a {groove} groove: keep it square."
    return text


def _thread_ends(body: Body) -> Iterator[str]:
    for zone in body.zones:
        if ends := [name for name, end in zip(("left", "right"), zone.ends, strict=True) if end == "blunt"]:
            yield (
                f"Blunt start at the {' and '.join(ends)} end of {zone.thread}: remove the incomplete "
                "thread, so that each tooth starts at its full section."
            )
    if square := dict.fromkeys(str(zone.thread) for zone in body.zones if "square" in zone.ends):
        yield f"Remove the feather edge where {' or '.join(square)} ends without a chamfer."


def _thread_limits(zone: Zone) -> Iterator[str]:
    thread = zone.thread
    keys = {note.key for note in thread.notes}
    name = thread.callout(zone.internal)
    mate = "screw" if zone.internal else "nut"
    if "no-limits" in keys and zone.internal:
        yield f"{name} has no limits: cut it to its basic sizes. Its screw is fitted to it, to run freely."
    elif "no-limits" in keys:
        yield f"{name} has no limits: ease its flanks until the nut runs freely by hand."
    elif keys & _UNCONFIRMED and thread.role != "rolling":
        yield f"Cut {name} to its table, not to a stock gauge, and try it with its {mate}."


def _hardening(screw: Screw) -> Iterator[str]:
    if screw.thread.role != "rolling":
        return
    if screw.thread.form.nut_series:
        yield (
            f"Make from bought, hardened stock of class {screw.quality}. Where its track differs from the "
            "thread's table or profile, it stays as supplied."
        )
        if screw.bottom or screw.top:
            yield "Soften the ends for machining. Only the two turns next to each may lose hardness."
        return
    soft = (
        " Leave the ends soft; the two turns next to each may be softer." if screw.bottom or screw.top else ""
    )
    yield f"Surface-harden and temper the track as its table says.{soft} All sizes apply after hardening."
