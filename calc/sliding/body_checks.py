"""The checks of a sliding nut's body: its wall and flange, and its room on the screw."""

import math

from calc.formulas import shaft
from calc.model.finding import Finding, Rule, Rules, filled, graded, worst
from calc.shaft.case import strength
from calc.shaft.stress_checks import core_torque
from calc.sliding.case import BRITTLE_MARGIN, UNTESTED_SHEAR_FACTOR, SlidingCase
from catalog.materials import Material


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


def _bursting(case: SlidingCase) -> Finding | None:
    """The flanks wedge the nut open, and a hollow screw shut."""
    pair = case.pair
    findings = []
    if wall := pair.nut_wall:
        load = (case.load + case.preload) * (1 - (pair.flange_thickness or 0) / pair.nut_length)
        axial = load / (math.pi * wall * (case.thread.internal.major.basic + wall))
        findings.append(_wedged(case, "nut", case.nut, wall, axial, 0.0))
    if pair.bore:
        axial = shaft.axial_stress(case.thrust, case.core, pair.bore)
        shear = shaft.torsional_stress(core_torque(case), case.core, pair.bore)
        findings.append(_wedged(case, "hollow screw", case.screw, (case.core - pair.bore) / 2, axial, shear))
    return worst(findings) if findings else None


def _wedged(
    case: SlidingCase, part: str, material: Material, wall: float, axial: float, shear: float
) -> Finding:
    load = case.load + case.preload
    flank = case.thread.flanks[0]
    hoop = shaft.hoop_stress(load, flank, wall, case.engaged_length)
    stress = math.sqrt(axial**2 + hoop**2 + axial * hoop + 3 * shear**2)
    safety = case.duty.strength_safety
    limit = strength(material) / safety

    def working() -> str:
        wedge = load, flank, wall, case.engaged_length, hoop
        lines = [
            filled("σh = F tan β / (2 π s m) = {} × tan {}° / (2 π × {} × {}) = {} N/mm²", *wedge),
            filled(
                "σv = √(σa² + σh² + σa σh + 3 τ²) = {} N/mm², with σa = {} and τ = {}", stress, axial, shear
            ),
            filled("limit = Re / S = {} / {} = {} N/mm²", strength(material), safety, limit),
        ]
        return "\n".join(lines)

    status = graded(stress, limit)
    note = f"Of the {part}'s wall, which is {case.units.text(wall, 'mm')} thick."
    if material.brittle and status == "pass" and stress > limit / BRITTLE_MARGIN:
        status = "warn"
        note = f"{material.name} is brittle, and breaks without yielding: keep under half of this limit."
    return Finding(status, stress, limit, working, note)


def _stroke(case: SlidingCase) -> Finding | None:
    pair = case.pair
    stroke = case.duty.stroke
    length = pair.threaded_length or pair.screw_length
    nut = pair.nut_length * (2 if case.preload else 1)  # an anti-backlash nut has two halves
    if not (stroke and length) or stroke + nut <= length:
        return None
    if stroke + nut > pair.nut_room:
        note = "The nut runs into a bearing or a collar before the stroke's end."
        return Finding(
            "fail", stroke + nut, pair.nut_room, lambda: filled("l = {} + {} mm", stroke, nut), note
        )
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
        ("nut_wall", "flange", "nut_material", "thread", "load"),
    ),
    "bursting": Rule(
        _bursting,
        "N/mm²",
        "Hoop stress from the flanks, with the wall's axial stress",
        "Strength of materials",
        ("nut_wall", "nut_length", "nut_material", "steel", "thread", "load"),
    ),
    "stroke": Rule(_stroke, "mm", "Stroke plus nut against the thread's length", "Geometry", ("stroke",)),
}
