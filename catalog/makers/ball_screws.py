"""Kammerer's ball screws: the sizes, their balls and their cores. Lengths are in mm."""

import math
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from catalog.base.errors import ThreadgenError, either
from catalog.base.tables import table
from catalog.standards.ball import CONFORMITY, CONTACT_ANGLE
from catalog.standards.ball_track import Track
from catalog.standards.sizes import Dimensions, Limits, Side, Size

if TYPE_CHECKING:
    from catalog.threads.thread import Thread

_SAME_BALL = 0.011
"""The catalogue rounds inch balls: 9.52 is 9.525."""
_DEPTH, _SHALLOW = 0.88, 0.68
"""Outer diameter less core, in ball diameters. The first gives the 9.3 mm mean diameter that the catalogue
prints for 10x2. The second leaves a land where the ball is as wide as the pitch."""
_CONFORMITIES = (0.51, 0.6)


class Listed(NamedTuple):
    """A size with one of its balls."""

    diameter: float
    lead: float
    starts: int
    ball: float
    outer: float
    core: float | None
    styles: tuple[str, ...]
    """The series of nuts that it has."""

    @property
    def size(self) -> str:
        pitch = f"(P{self.lead / self.starts:g})" if self.starts > 1 else ""
        return f"KGT{self.diameter:g}x{self.lead:g}{pitch}"

    @property
    def thread(self) -> str:
        return f"{self.size}-Dw{self.ball:g}"


@cache
def listed() -> tuple[Listed, ...]:
    return tuple(
        Listed(
            float(row["diameter"]),
            float(row["lead"]),
            int(row["starts"]),
            float(row["ball"]),
            float(row["outer"]),
            float(row["core"]) if row["core"] else None,
            tuple(row["styles"].split(";")),
        )
        for row in table("ball_screws")
    )


def of_size(diameter: float, pitch: float, starts: int) -> list[Listed]:
    """A row for each ball of a size, the default first."""
    return [
        each
        for each in listed()
        if (each.diameter, each.starts) == (diameter, starts) and math.isclose(each.lead, starts * pitch)
    ]


def row_of(size: "Size | Thread") -> Listed | None:
    rows = of_size(size.diameter, size.pitch, size.starts)
    return next((each for each in rows if each.ball == size.ball), None)


def nearest_sizes(diameter: float, style: str | None = None) -> list[Listed]:
    """The rows of the listed diameter that is nearest."""
    rows = [each for each in listed() if style is None or style in each.styles]
    nearest = min(rows, key=lambda each: abs(each.diameter - diameter)).diameter
    return [each for each in rows if each.diameter == nearest]


def _balls(diameter: float, pitch: float, starts: int) -> list[float]:
    """A size that is not listed with so many starts takes the balls of its pitch."""
    return [each.ball for each in of_size(diameter, pitch, starts) or of_size(diameter, pitch, 1)]


def default_ball(diameter: float, pitch: float, starts: int) -> float | None:
    return next(iter(_balls(diameter, pitch, starts)), None)


def choice_note(diameter: float, pitch: float, starts: int) -> str | None:
    """What the user is told when a size has several balls and the designation names none."""
    first, *others = _balls(diameter, pitch, starts) or [0]
    if not others:
        return None
    words = either(f"-Dw{ball:g}" for ball in others)
    return f"The catalogue's first ball, {first:g} mm, was assumed. For another, add {words}."


def choose(
    diameter: float, pitch: float, starts: int, ball: float | None, conformity: float | None
) -> tuple[float, float]:
    """The ball and the conformity of a designation that may give neither."""
    least, most = _CONFORMITIES
    if conformity is not None and not least <= conformity <= most:
        raise ThreadgenError(f"the conformity is {conformity:g}. It must be {least:g} to {most:g}.")
    if ball is None and (ball := default_ball(diameter, pitch, starts)) is None:
        sizes = either(dict.fromkeys(each.size for each in nearest_sizes(diameter)))
        raise ThreadgenError(
            f"the catalogue has no such ball screw. Use {sizes}; or name a ball of your own, as in -Dw3.5."
        )
    if not 0.1 <= ball <= diameter / 2:
        raise ThreadgenError(f"the ball is {ball:g} mm. It must be 0.1 mm to half the diameter.")
    known = (each.ball for each in listed() if abs(each.ball - ball) < _SAME_BALL)
    return next(known, ball), conformity or CONFORMITY


def _core(size: Size, outer: float) -> tuple[float, str | None]:
    """The core, and what it rests on where the catalogue prints none."""
    if (row := row_of(size)) and row.core:
        return row.core, None
    if twin := next((each for each in listed() if each.ball == size.ball and each.core), None):
        core, rule = outer - twin.outer + (twin.core or 0), f"as deep as on {twin.size} with this ball"
    else:
        share = _DEPTH if size.ball < 0.9 * size.pitch else _SHALLOW
        core, rule = outer - share * size.ball, f"{share / 2:g} ball diameters deep"
    core = round(core, 2)
    return core, f"The core of {core:g} mm is assumed: the track is taken {rule}."


def track(size: Size) -> Track:
    outer = next((each.outer for each in listed() if each.diameter == size.diameter), size.diameter)
    core, lead = _core(size, outer)[0], size.starts * size.pitch
    return Track(outer, core, size.ball, size.conformity, size.pitch, lead)


def dimensions(size: Size) -> Dimensions:
    arch = track(size)
    external = Side(Limits(arch.outer), Limits(arch.circle), Limits(arch.core))
    internal = Side(Limits(2 * arch.circle - arch.core), Limits(arch.circle), Limits(arch.bore))
    unlisted = "Kammerer does not list this size with this ball, so it has no nut and no load ratings."
    notes = (
        None if row_of(size) else unlisted,
        _core(size, arch.outer)[1],
        f"The track is a Gothic arch with {CONTACT_ANGLE:g}° contact and a conformity of "
        f"{size.conformity:g}. The ball circle follows from it and the core.",
    )
    return Dimensions(external, internal, tuple(filter(None, notes)))


def describe(thread: "Thread", travel: float | None) -> dict[str, Any]:
    """What a ball screw's data sheet has beyond a sliding thread's."""
    from catalog.makers.ball_nuts import nuts_for
    from catalog.standards import iso3408

    keys = ("style", "variant", "turns", "dynamic_rating_n", "static_rating_n")
    nuts = (nut.to_dict() for nut in nuts_for(thread))
    return {
        "ball": {
            "diameter_mm": thread.ball,
            "listed_diameters": _balls(thread.diameter, thread.pitch, thread.starts),
            "circle_mm": thread.pitch_diameter,
            "over_balls_mm": thread.pitch_diameter + thread.ball,
            "contact_angle_deg": CONTACT_ANGLE,
            "conformity": thread.conformity,
            "track_radius_mm": thread.conformity * thread.ball,
        },
        "nuts": [{key: nut[key] for key in keys} for nut in nuts],
        "tolerances": {
            name: iso3408.screw_tolerances(name, thread.diameter, travel or iso3408.REFERENCE_TRAVEL)
            for name in iso3408.CLASSES
        },
    }
