"""Putting the sections of a screw's two ends, and its main thread, in their places."""

from collections.abc import Iterator, Mapping, Sequence

from catalog.base import bounds
from catalog.base.errors import ThreadgenError, shown
from catalog.makers.spindle_ends import SpindleEnd
from catalog.threads.thread import Thread
from threadgen.parts.chain import FLUSH
from threadgen.parts.endings import ringed_sides
from threadgen.parts.fields import ScrewFields
from threadgen.parts.link import SIDES, Link
from threadgen.parts.sections import Journal, Relief, Section, Threaded, section
from threadgen.parts.shoulders import spacer_ring

_RELIEF_WIDTH = 2
"""In pitches."""
_RELIEF_DEPTH = 0.2
"""In pitches on the diameter, below the smallest core."""


def outward(screw: ScrewFields, side: str, end: SpindleEnd | None) -> Sequence[Section]:
    """The sections of one end, from the main thread outward."""
    if not end:
        sections: tuple[Section, ...] = getattr(screw, side)
        return sections[:: SIDES[side]]
    seat, *others = map(dict, end.sections)
    if side in ringed_sides(screw.spacers):
        for length in {"length", "circlip"} & seat.keys():
            seat[length] += spacer_ring(end).width
    if screw.plain_ends:
        root = screw.profile(False, screw.rolled).inner - FLUSH * screw.thread.pitch
        if (
            screw.ends[side == "top"] == "chamfer" or end.seat < 2 * root
        ):  # or the shoulder would have no face
            del seat["relief"]
        for fields in others:
            fields.pop("undercut", None)
    return [section(fields) for fields in (seat, *others)]


def _turned(screw: ScrewFields, side: str, sections: Sequence[Section]) -> Iterator[Journal | Threaded]:
    """With each relief as a journal."""

    def core(thread: Thread) -> float:
        return min(thread.smallest_core(screw.rolled), 2 * screw.profile(False, screw.rolled, thread).inner)

    row = [screw.thread, *(getattr(each, "thread", None) for each in sections), None]
    for index, each in enumerate(sections):
        if not isinstance(each, Relief):
            yield each
            continue
        threads = [thread for thread in (row[index], row[index + 2]) if thread]
        if not threads:
            raise ThreadgenError("A Relief must lie beside a thread. Use a Journal for a groove.", side)
        diameter = min(core(thread) - _RELIEF_DEPTH * thread.pitch for thread in threads)
        length = _RELIEF_WIDTH * max(thread.pitch for thread in threads)
        yield Journal(diameter=each.diameter or int(10 * diameter) / 10, length=each.length or length)


def linked(screw: ScrewFields, ends: Mapping[str, SpindleEnd]) -> tuple[Link, ...]:
    """In rising z."""
    below, above = (list(_turned(screw, side, outward(screw, side, ends.get(side)))) for side in SIDES)
    taken = sum(each.length for each in below + above)
    if screw.length - taken < bounds.LENGTH[0]:
        raise ThreadgenError(
            f"The ends take {taken:g} mm, so {shown(screw.length)} mm leaves no thread.", "length"
        )
    main = Threaded(thread=screw.thread, length=screw.length - taken, ends=screw.ends)
    sections = [*below[::-1], main, *above]
    links = []
    z = 0.0
    for index, each in enumerate(sections):
        step = index - len(below)
        way = (step > 0) - (step < 0)
        name = {-1: f"bottom.{index + 1}", 0: "", 1: f"top.{step}"}[way]
        top = screw.length if index == len(sections) - 1 else round(z + each.length, 9)
        links.append(Link(each, z, top, way, name))
        z = top
    return tuple(links)
