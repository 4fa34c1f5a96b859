"""Which lengths a side view gives, and with what tolerances."""

from collections.abc import Iterator
from typing import NamedTuple

from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.pocket import Milled
from threadgen.drawing.features import Features
from threadgen.drawing.style import Style
from threadgen.drawing.surface import NEAR, Surface
from threadgen.drawing.tolerances import SEAT_SHORTER, keyway_longer

_STACKED = 6
"""The most lengths that are taken from one end face. More are chained."""


class Span(NamedTuple):
    bottom: float
    top: float
    way: int
    """Above (1) or below (-1) the part."""
    text: str
    basic: bool = False


class _Length(NamedTuple):
    one: float
    other: float
    deviations: tuple[float, float] | None = None


def spans(features: Features, style: Style, located: bool) -> Iterator[Span]:
    """`located` tells that the holes have a position tolerance."""
    whole = features.body.length
    yield Span(0, whole, -1, style.length(whole))
    for part, way in ((features.outer, -1), (features.inner, 1)):
        yield from (_span(each, way, style) for each in _of_steps(features, part))
    main = max(features.outer.steps, key=lambda step: step.length)
    if main.zone and main.length < whole - NEAR:
        yield Span(main.bottom, main.top, -1, f"({style.length(main.length)})")
    for hole in features.drilled:
        face = 0 if features.hollow or hole.z <= whole / 2 else whole
        yield _span(_Length(face, hole.z), features.half_of(hole) if features.hollow else 1, style)
    for z in sorted({stack[0].z for stack in features.slab_holes}):
        yield Span(0, z, 1, style.exact(z) if located else style.length(z), located)
    yield from (_span(each, 1, style) for each in _of_cuts(features))


def _span(length: _Length, way: int, style: Style) -> Span:
    bottom, top = sorted((length.one, length.other))
    if length.deviations:
        return Span(bottom, top, way, style.toleranced(top - bottom, *length.deviations))
    return Span(bottom, top, way, style.length(top - bottom))


def _of_steps(features: Features, part: Surface) -> Iterator[_Length]:
    """Those that the bearings need, then as many of the others as fix each shoulder once."""
    whole = round(features.body.length, 5)
    joined = {0: {0, whole}, whole: {0, whole}}
    for length in (*(() if part.internal else _for_bearings(features)), *_as_turned(features, part)):
        one, other = (joined.get(z, {z}) for z in (round(length.one, 5), round(length.other, 5)))
        if one != other:
            joined |= dict.fromkeys(one | other, one | other)
            yield length


def _for_bearings(features: Features) -> Iterator[_Length]:
    """A circlip or a lock nut holds a bearing against its shoulder, so each is placed from there."""
    for groove in features.body.circlip_grooves:
        far = groove.top if groove.shoulder < groove.bottom else groove.bottom
        yield _Length(groove.bottom, groove.top, (groove.wider, 0))
        yield _Length(groove.shoulder, far, (groove.further, 0))
    steps = features.outer.steps
    for index, step in enumerate(steps):
        if not (step.seat and step.seat.shoulder is not None and step.seat.bearing):
            continue
        beyond = (
            range(index - 1, -1, -1)
            if step.seat.shoulder > step.high - NEAR
            else range(index + 1, len(steps))
        )
        neighbour = next((steps[each] for each in beyond if not features.outer.recessed(each)), None)
        if neighbour and neighbour.zone:
            yield _Length(step.bottom, step.top, (0, -SEAT_SHORTER))


def _as_turned(features: Features, part: Surface) -> Iterator[_Length]:
    """One for each step but the longest, which takes up the tolerances of the others.

    They run from the nearer end face, the longest first. A groove or a collar has its own width.
    """
    steps = part.steps
    longest = max(range(len(steps)), key=lambda index: steps[index].length, default=0)
    for inward, indices in ((1, range(longest)), (-1, range(len(steps) - 1, longest, -1))):
        face = 0 if inward > 0 else features.body.length
        for index in sorted(indices, key=lambda index: (not _has_a_width(part, index), -inward * index)):
            outer, inner = (steps[index].bottom, steps[index].top)[::inward]
            yield _Length(outer if _has_a_width(part, index) or len(indices) > _STACKED else face, inner)


def _has_a_width(part: Surface, index: int) -> bool:
    """Whether a step is a groove, or a collar between two grooves."""
    beside = (index - 1, index + 1)
    collar = (
        all(part.recessed(each) and not part.interrupts(each) for each in beside)
        and not part.steps[index].zone
    )
    return part.recessed(index) or collar


def _of_cuts(features: Features) -> Iterator[_Length]:
    cuts: list[Milled | Flats] = [*features.milled, *features.flats]
    for cut in cuts:
        step = features.step_at((cut.bottom + cut.top) / 2)
        if isinstance(cut, Milled):
            yield _Length(cut.bottom, cut.top, (keyway_longer(cut.top - cut.bottom), 0))
        elif cut.top - cut.bottom < step.length - NEAR:
            yield _Length(cut.bottom, cut.top)
        if min(cut.bottom - step.bottom, step.top - cut.top) > NEAR:
            from_below = step.bottom <= features.body.length - step.top
            yield _Length(step.bottom, cut.bottom) if from_below else _Length(cut.top, step.top)
