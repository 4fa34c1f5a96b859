"""The checks of a sliding nut's body: its wall and flange, and its room on the screw."""

import math

from calc.model.finding import Finding, Rule, Rules, filled, graded
from calc.shaft.case import strength
from calc.sliding.case import UNTESTED_SHEAR_FACTOR, SlidingCase


def _nut_body(case: SlidingCase) -> Finding | None:
    pair = case.pair
    load = case.load + case.preload
    safety = case.duty.strength_safety
    if not (wall := pair.nut_wall):
        return None
    root = case.thread.internal.major.basic
    flange = pair.flange_thickness or 0
    yields = strength(case.nut)
    # The turns inside a flange pass their load straight into it.
    area = math.pi * wall * (root + wall)
    share = 1 - flange / pair.nut_length
    shear = UNTESTED_SHEAR_FACTOR * yields
    crushing = area * yields / share
    punching = shear * math.pi * (root + 2 * wall) * flange or math.inf
    least = min(crushing, punching)

    def working() -> str:
        lines = [
            filled("A = π s (D4 + s) = π × {} × ({} + {}) = {} mm²", wall, root, wall, area),
            filled("F wall = A Re / share = {} × {} / {} = {} N", area, yields, share, crushing),
        ]
        if flange:
            figures = shear, root + 2 * wall, flange, punching
            lines.append(filled("F flange = τ π D t = {} × π × {} × {} = {} N", *figures))
        return "\n".join([*lines, filled("limit = F / S = {} / {} = {} N", least, safety, least / safety)])

    note = "The flange shears off first." if punching < crushing else "The wall around the thread yields."
    return Finding(graded(load, least / safety), load, least / safety, working, note)


def _stroke(case: SlidingCase) -> Finding | None:
    pair = case.pair
    stroke = case.duty.stroke
    length = pair.threaded_length or pair.screw_length
    nut = pair.nut_length * (2 if case.preload else 1)  # an anti-backlash nut has two halves
    if not (stroke and length) or stroke + nut <= length:
        return None
    # From here on, half of the nut is off the thread at one end of the stroke, however that is placed.
    off = stroke > length
    note = "At the stroke's end the nut overhangs the thread, and fewer turns bear than are counted here."
    return Finding(
        "fail" if off else "warn",
        stroke + nut,
        length,
        lambda: filled("l = {} + {} mm", stroke, nut),
        "The stroke is longer than the thread, so the nut runs off it." if off else note,
    )


BODY_RULES: Rules = {
    "nut_body": Rule(
        _nut_body,
        "N",
        "Wall under the thrust, and flange in shear, at yield",
        "Strength of materials",
        ("nut_wall", "flange", "nut_material", "load"),
    ),
    "stroke": Rule(_stroke, "mm", "Stroke plus nut against the thread's length", "Geometry", ("stroke",)),
}
