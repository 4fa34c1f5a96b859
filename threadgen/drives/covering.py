"""Choosing a drive's two spiral spring covers, and placing them. Lengths are in mm."""

import math
from typing import NamedTuple

from catalog.base.errors import ThreadgenError
from catalog.base.notes import Note
from catalog.makers import covers
from threadgen.parts import Nut, Screw


class Covering(NamedTuple):
    """Each cover runs from a face of the nut to a fixed flange. The stroke is centred on the thread."""

    cover: covers.Cover
    diameter: float
    """Of the envelope."""
    flanges: tuple[float, float]
    """The z of the two fixed ends."""
    note: Note

    def spans(self, bottom: float, top: float) -> tuple[tuple[float, float], ...]:
        """The z range of each cover, for a nut between those heights."""
        low, high = self.flanges
        if min(bottom - low, high - top) < self.cover.shortest - 1e-9:
            first, last = low + self.cover.shortest, high - self.cover.shortest - (top - bottom)
            raise ThreadgenError(
                f"At z = {bottom:g} the nut crushes a cover. Its stroke runs from {first:g} to {last:g} mm.",
                "position",
            )
        return (low, bottom), (top, high)


def covering(screw: Screw, nut: Nut, stroke: float | None) -> Covering:
    """The slimmest cover that has the duty's stroke and finds room on the thread."""
    thread = screw.thread
    if not stroke:
        raise ThreadgenError("The covers are chosen for the stroke. Give one.", "duty.stroke")
    start, end = screw.free_range
    swept = stroke + nut.length
    options = covers.covers_for(thread.diameter, thread.lead, stroke)
    if not (cover := next((each for each in options if swept + 2 * each.shortest <= end - start), None)):
        least = swept + 2 * min(each.shortest for each in options)
        raise ThreadgenError(
            f"The stroke, the nut and two closed covers need {least:g} mm of thread, and there are "
            f"{end - start:g}. Use a length of {math.ceil(screw.length + least - (end - start))} mm or more.",
            "screw.length",
        )
    diameter = cover.outer
    if screw.covers == "horizontal":
        diameter += covers.HORIZONTAL_SWELL
    middle = (start + end) / 2
    reach = swept / 2 + cover.shortest
    text = (
        f"Each cover {cover.name} sits between centring flanges of Ø{cover.inner - 2:g} mm inside and "
        f"Ø{diameter + 4:g} mm outside, which are not modelled. The stroke is centred on the thread."
    )
    note = Note("covers", text, "fitter")
    if not covers.series_for(thread.diameter, thread.lead)[1]:
        text = (
            f"The catalogue names no cover for a lead of {thread.lead:g}: that of the finer leads is taken."
        )
        note = note.followed_by(Note("covers", text, "designer"))
    return Covering(cover, diameter, (middle - reach, middle + reach), note)
