"""Finding the spindle end that a name or a family stands for. Lengths are in mm."""

import re
from collections.abc import Callable

from catalog.base.errors import ThreadgenError, either, unknown
from catalog.makers.spindle_ends import SpindleEnd, spindle_ends
from catalog.makers.supports import Support, pick, supports

Wish = Callable[[SpindleEnd], bool]


def support_end(
    name: str, core: float, ball_screw: float | None, opposite: str = "", carried: Wish = bool
) -> SpindleEnd | None:
    """The end for the support unit of that name, or None if it names none. `ball_screw` is a diameter.

    A family takes the size of the unit at the `opposite` end. Of two families, the fixed one decides.
    Otherwise those whose bearing is `carried` come first.

    >>> support_end("bk 12", 12.7, 16).name, support_end("BF", 11.1, None, "BK").name
    ('BK12', 'BF10')
    """
    if not (named := _supports_named(name)):
        return None

    def picked(family: list[Support], size: int | None) -> Support | None:
        sound = [unit for unit in family if unit.size == size or carried(_end_of(unit))]
        return pick(sound, core, ball_screw, size) or pick(family, core, ball_screw, size)

    if len(named) == 1:
        unit = named[0] if named[0].fits(core, bool(ball_screw)) else None
    else:
        others = _supports_named(opposite)
        leader = others[0] if len(others) == 1 else None
        if others[1:] and named[0].floats and not others[0].floats:
            leader = picked(others, None)
        unit = picked(named, leader.size if leader else None)
    if unit:
        return _end_of(unit)
    largest = pick(_supports_named(named[0].family), core, ball_screw, None)
    advice = f"Use {largest.name}, or a thicker screw." if largest else "Use a thicker screw."
    raise _too_thin(name, named[0].end.seat, core, advice)


def _end_of(unit: Support) -> SpindleEnd:
    return next(end for end in spindle_ends() if end.support is unit)


def _supports_named(name: str) -> list[Support]:
    wanted = _spelling(name)
    return [unit for unit in supports() if wanted in (_spelling(unit.family), _spelling(unit.name))]


def spindle_end(
    name: str, core: float, ball_screw: tuple[float, float] | None = None, carried: Wish = bool
) -> SpindleEnd:
    """The end of that name for a screw with that core. A family, or "auto", gives the largest that fits.

    It is never one for a support unit, which `support_end` finds.

    An end that is listed for the diameter and lead of a `ball_screw` comes first, and always fits. Next
    comes one that is listed for another lead of that diameter, and then one whose bearing is `carried`.
    A family whose shoulders are not known is not made smaller for that.

    >>> spindle_end("zklf", 22.5).name, spindle_end("deep groove 6002", 22.5).seat
    ('ZKLF 2068', 15.0)
    """
    wanted = _spelling(name)
    ends = [end for end in spindle_ends() if not end.support]
    named = [end for end in ends if wanted in ("auto", _spelling(end.family), _spelling(end.name))]
    if not named:
        names = ("auto", *(end.family for end in spindle_ends()), *(end.name for end in spindle_ends()))
        raise unknown("spindle end", name, names)
    if ball_screw:
        diameter, lead = ball_screw
        own = [end for end in named if end.suits(diameter, lead)]
        if own := own or [end for end in named if end.suits(diameter) and end.seat <= core]:
            return max(own, key=_rank)
    fitting = sorted((end for end in ends if end.seat <= core), key=_rank)
    if chosen := [end for end in fitting if end in named]:
        sound = [end for end in chosen if (end.abutment.known or wanted == "auto") and carried(end)]
        # "auto" does not give up a thrust bearing or a drive journal for a slightly larger seat.
        alike = [end for end in sound if len(end.sections) >= len(chosen[-1].sections)]
        return (alike or sound or chosen)[-1]
    largest = {end.family: end.name for end in fitting}
    advice = f"These fit: {either(sorted(largest.values()))}, or smaller." if fitting else "None fits."
    raise _too_thin(name, min(end.seat for end in named), core, advice)


def _too_thin(name: str, seat: float, core: float, advice: str) -> ThreadgenError:
    return ThreadgenError(
        f"The {seat:g} mm bearing seat of {name} is larger than the core, "
        f"which may be as thin as {core:.4g} mm. {advice}"
    )


def _rank(end: SpindleEnd) -> tuple[float, ...]:
    """By seat. At equal seats, one with a drive journal comes last, and then the stronger bearing."""
    return end.seat, len(end.sections), end.bearing.static_rating if end.bearing else 0


def _spelling(name: str) -> str:
    return re.sub(r"[\s_-]|\.?2rs$|l?tn$", "", name.casefold())


def names_one(text: str, end: SpindleEnd) -> bool:
    """Whether the text names this very end, and not just its family."""
    return _spelling(text) == _spelling(end.name)
