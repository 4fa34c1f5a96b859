"""What the designer is told of a screw's machined ends."""

from collections.abc import Iterator, Sequence

from catalog.base.notes import Note
from catalog.makers.spindle_ends import Fitting
from catalog.profile import SAME
from threadgen.body import Body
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
        text = f"The seat of {end.name} may be {wider:.2g} mm wider than the core, and is modelled whole."
        yield Note("wide-seat", text, "designer")
        text = (
            f"Turned from finished bar, the Ø{end.seat:g} mm seat may show traces of the track. Deburr them."
        )
        yield Note("track-traces", text, "shop")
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
    inch_keys = (
        cut
        for cut in body.cuts
        if isinstance(cut, Keyway) and screw.thread.inch and float(cut.width).is_integer()
    )
    for width in dict.fromkeys(cut.width for cut in inch_keys):
        text = (
            f"The keyway is for a metric key of {width:g} mm. For an inch key, give its width and its depth."
        )
        yield Note("metric-key", text, "designer")
    if "auto" in screw.centre_holes:
        yield Note(
            "centre-holes", "The size of the centre holes follows a shop's rule, and no standard.", "designer"
        )
