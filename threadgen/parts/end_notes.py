"""What the designer is told of a screw's machined ends."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

from catalog.base.errors import ThreadgenError
from catalog.base.notes import Note
from catalog.makers.spindle_ends import Fitting
from catalog.profile import SAME
from catalog.standards.shaft_features import is_inch_key, keyway
from threadgen.body import Body, Zone
from threadgen.body.cuts.keyway import Keyway
from threadgen.parts.fields import ScrewFields
from threadgen.parts.sections import Relief, Section, Threaded
from threadgen.parts.shoulders import Shoulder


def of_sections(sections: Sequence[Section]) -> Iterator[Note]:
    for each in sections:
        if isinstance(each, Relief) and not (each.diameter and each.length):
            yield Note(
                "relief", "A relief is taken as two pitches wide and 0.2 pitches under the core.", "designer"
            )
        elif isinstance(each, Threaded):
            # The sheet prints this thread's limits too, so it must say where they are unconfirmed.
            doubts = (note for note in each.thread.notes if note.key == "recalled-limits")
            for note in (*each.thread.assumed, *doubts):
                yield Note(note.key, f"{each.thread}: {note}", note.audience)


def of_catalogue_end(screw: ScrewFields, shoulder: Shoulder, ring: Fitting | None) -> Iterator[Note]:
    end = shoulder.end
    yield from end.notes
    if (wider := end.seat - screw.thread.smallest_core(screw.rolled)) > SAME:
        doubt = f"The seat of {end.name} may be {wider:.2g} mm wider than the core, and is modelled whole."
        depth = math.ceil(10 * wider / 2) / 10
        leave = f"Traces of the track up to {depth:g} mm deep are permitted in the Ø{end.seat:g} mm seat."
        yield Note("wide-seat", doubt).followed_by(Note("wide-seat", leave, "shop"))
    if shoulder.carries and not ring:
        return
    need = end.abutment
    text = f"{end.name} needs a shoulder of {need.diameter:g} mm"
    if not need.known:
        text = f"The shoulder that {end.name} needs is unknown. Its washer is {need.diameter:g} mm across"
    if ring:
        size = f"Ø{ring.diameter:g} × {ring.width:g} mm"
        text += f", so it has a spacer ring of {size}, whose width is ours. The seat is that much longer."
    else:
        text += f", and the thread gives {shoulder.diameter:.4g}. Name only the family, or add a spacer ring."
    yield Note("shoulder", text, "designer")


def of_machining(screw: ScrewFields, body: Body) -> Iterator[Note]:
    if screw.plain_ends and "plain_ends" not in screw.model_fields_set:
        text = "The screw has no room for undercuts, reliefs or round chamfers, so its ends are plain."
        yield Note("plain-ends", text, "designer")
    for groove in body.undercuts:
        if not groove.name:
            size = f"Ø{groove.diameter:g} × {groove.top - groove.bottom:g} mm"
            yield Note(
                "undercut",
                f"The relief {size} is ours: the core leaves no room for that of DIN 509.",
                "designer",
            )
    for cut in (each for each in body.cuts if isinstance(each, Keyway)):
        yield from _of_a_keyway(cut, screw.thread.inch)
    for zone in body.zones:
        yield from _of_a_run_out(zone, body)
    if "auto" in screw.centre_holes:
        yield Note(
            "centre-holes", "The size of the centre holes follows a shop's rule, and no standard.", "designer"
        )


def _of_a_keyway(cut: Keyway, inch_screw: bool) -> Iterator[Note]:
    if is_inch_key(cut.width):
        yield Note("inch-key", "The tolerances of a keyway for an inch key are recalled from ASME B17.1.")
        return
    if inch_screw:
        text = (
            f"The keyway is for a metric key of {cut.width:g} mm. For an inch key, give its width and depth."
        )
        yield Note("metric-key", text)
    with suppress(ThreadgenError):  # the standard has none for this diameter
        if (usual := keyway(2 * cut.radius)[0]) != cut.width:
            text = f"The keyway's width of {cut.width:g} mm is intended; DIN 6885 has {usual:g} mm."
            yield Note("odd-key", text, "shop")


def _of_a_run_out(zone: Zone, body: Body) -> Iterator[Note]:
    """Where the outline rises from the end of a thread, the tool that cuts it has nowhere to go."""
    for z in (zone.bottom, zone.top):
        if (wall := max(corner.real for corner in body.outline if corner.imag == z)) > zone.root + SAME:
            text = (
                f"The chamfer cuts a V-groove {wall - zone.core:.2g} mm deep beside Ø{2 * wall:g} mm, as "
                "intended. Leave no tool marks beyond it: the last turn need not be full."
            )
            advice = Note("run-out", "A relief would let the tool run out.")
            yield Note("run-out", text, "shop").followed_by(advice)
