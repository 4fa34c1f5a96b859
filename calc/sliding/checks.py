"""The checks of a sliding nut."""

import math
from typing import NamedTuple

from calc.formulas import torque, wear
from calc.model.finding import RANK, Finding, Rule, Rules, filled, graded, skipped
from calc.model.report import Status
from calc.model.sources import CONTI, KAMMERER, KERK, PAPER, YOURS
from calc.shaft.checks import backlash
from calc.sliding.case import Contact, SlidingCase
from calc.sliding.limits import allowed_pressure, pv_factors, zone_of, zones
from catalog.base.tables import typed

CERTAIN_LOCKING = 2.5
FAIR_LOCKING = 6.0
"""Conti's lead angles, in degrees."""
_ROOM = (20, 25)
"""The temperatures in °C that Conti's figures for plastics hold at."""
_ORDINARY_LUBRICANT = 140.0


def _pressure(case: SlidingCase) -> Finding:
    findings = (_pressure_at(case, contact) for contact in case.contacts)
    return max(findings, key=lambda each: (_concern(each), each.utilisation or 0, each.value))


def _concern(finding: Finding) -> float:
    """A phase that has no limit is not made good by another that passes."""
    return RANK["pass"] + 0.5 if finding.lacks else RANK[finding.status]


def _pressure_at(case: SlidingCase, contact: Contact) -> Finding:
    allowed = allowed_pressure(case, contact.sliding_speed)
    thread = case.thread
    pressure = case.peak_pressure(contact)

    def working() -> str:
        area = thread.pitch_diameter, case.pair.overlap, case.engaged_length, thread.pitch, case.area
        lines = [
            filled("A = π d2 H1 m / P = π × {} × {} × {} / {} = {} mm²", *area),
            filled("p = F / A = {} / {} = {} N/mm²", contact.load + contact.point.surge, case.area, pressure),
        ]
        if allowed.at_rest and not allowed.borrowed:
            line = allowed.at_rest, contact.sliding_speed, allowed.pressure
            lines.append(filled("limit = p0 (1 - V / 180) = {} × (1 - {} / 180) = {} N/mm²", *line))
        return "\n".join(lines)

    status = graded(pressure, allowed.pressure)
    note = ""
    if allowed.borrowed:
        subject = f"a screw of {case.screw.name}" if allowed.of_screw else case.nut.name
        note = f"No source gives a pressure limit for {subject}: give pressure_limit."
        if status == "pass":
            lacks = "" if contact.sliding_speed and case.duty.pv_limit else "pressure_limit"
            return Finding("skipped", pressure, None, working, note, lacks=lacks)
        note += f" Until then it is held to the limit of {allowed.borrowed}."
    elif allowed.up_to < math.inf:
        note = f"Kammerer gives polyamide one limit, at {allowed.up_to:g} m/min of sliding."
        if status == "pass" and contact.sliding_speed > allowed.up_to:
            if case.duty.pv_limit:
                reason = f"{note} This nut slides faster, so your pV limit decides."
                return Finding("skipped", pressure, None, working, reason)
            status = "warn"
            note = f"{note} This nut slides faster: give its maker's pv_limit."
    elif not allowed.pressure:
        note = "Kammerer allows no pressure at 180 m/min of sliding or more."
        status = "fail"
    if not contact.sliding_speed and allowed.source == KAMMERER and not allowed.borrowed:
        note = (
            f"No source gives {case.nut.name} a limit at rest, so the one for sliding stands in. If the nut "
            "never moves under this load, you may give its maker's static limit as pressure_limit."
        )
    return Finding(status, pressure, allowed.pressure, working, note, source=allowed.source)


def _wear(case: SlidingCase) -> Finding:
    duty = case.duty
    contact = case.hottest
    nut = case.nut
    if not case.speed:
        return skipped("The load is only held, so nothing slides.")
    factors = pv_factors(case)
    zone = next((zone for zone in zones() if zone.service == duty.service), zones()[0])
    base = duty.pv_limit or (zone.pv_limit if nut.group == "bronze" else None)
    limit = base and wear.permissible_pv(base, *factors.values())

    def working() -> str:
        sliding = contact.point.feed, case.thread.lead_angle, contact.sliding_speed
        lines = [
            filled("V = s / sin α = {} / sin {}° = {} m/min", *sliding),
            filled("pV = {} × {} = {} N/mm²·m/min", contact.pressure, contact.sliding_speed, contact.pv),
        ]
        if base and limit:
            template = (
                f"limit = (pV)max {' '.join(factors)} = {{}}{' × {}' * len(factors)} = {{}} N/mm²·m/min"
            )
            lines.append(filled(template, base, *factors.values(), limit))
        return "\n".join(lines)

    lacks = "pv_limit" if contact.pv else ""
    if not limit:
        reason = f"No source gives a pV limit for {nut.name}: give its maker's as pv_limit."
        return Finding("skipped", contact.pv, None, working, reason, lacks=lacks)
    status = graded(contact.pv, limit)
    if case.screw.group == "plastic" and not duty.pv_limit and status == "pass":
        reason = f"No source gives a pV limit for a screw of {case.screw.name}: give its maker's as pv_limit."
        return Finding("skipped", contact.pv, None, working, reason, lacks=lacks)
    if duty.pv_limit:
        warm = nut.group == "plastic" and case.temperature > _ROOM[1]
        if status == "pass" and warm and "temperature_factor" not in duty.model_fields_set:
            note = "A plastic carries less when warm: give its maker's temperature_factor."
            return Finding("warn", contact.pv, limit, working, note, source=YOURS)
        return Finding(status, contact.pv, limit, working, source=YOURS)
    found = zone_of(case)
    note = f"The nut runs {'beyond zone C' if found == 'beyond C' else f'in zone {found}'}; "
    note += f"the limit is that of zone {zone.name}, for {zone.service} service."
    if duty.service is None and found == "B":
        status = "warn"
        note = f"{note} Zone B suits limited periods only."
    if not duty.lubricated and status != "fail":
        status = "warn"
        note = f"{note} The zones hold for good lubrication, and this nut is dry."
    return Finding(status, contact.pv, limit, working, note)


def _life(case: SlidingCase) -> Finding | None:
    duty = case.duty
    constant = case.nut.wear_constant
    hours = case.wear_life
    if not (duty.min_life or duty.wear_allowance):
        return None
    # With a metal nut and rated bearings, min_life is taken as meant for those.
    demanded = bool(duty.min_life and case.speed and (case.nut.group == "plastic" or not case.pair.bearings))
    if not constant:
        reason = f"No source gives a wear constant for {case.nut.name}, so its life is unknown."
        return skipped(reason, lacks="a nut of PA6-MoS2 or PA6-MoS2-SL, or no min_life" if demanded else "")
    if not (allowance := duty.wear_allowance):
        reason = "Give wear_allowance, the play that the nut may gain."
        return skipped(reason, lacks="wear_allowance" if demanded else "")
    if hours is None:
        return skipped("Nothing slides under load.")

    def working() -> str:
        figures = allowance, duty.duty_factor, case.mean_pv, constant, hours
        return filled("t = Δm fc / (pV k) = {} × {} / ({} × {}) = {} h", *figures)

    if duty.min_life is None:
        return Finding("skipped", hours, None, working, "Give min_life to compare it with.")
    status = graded(duty.min_life, hours)
    note = ""
    if status == "pass" and not _ROOM[0] <= case.temperature <= _ROOM[1]:
        status = "warn"
        note = f"The formula holds at {_ROOM[0]} to {_ROOM[1]} °C only."
    return Finding(status, hours, duty.min_life, working, note, at_least=True)


class _TraverseSpeed(NamedTuple):
    least_lead: float
    greatest_lead: float
    feed: float


def _traverse_speed(case: SlidingCase) -> Finding | None:
    if case.nut.group != "plastic":
        return None
    lead = case.thread.lead
    feed = case.feed / 0.06
    for row in typed(_TraverseSpeed, "kerk_traverse_speeds"):
        if row.least_lead <= lead <= row.greatest_lead:
            limit = row.feed
            return Finding(
                graded(round(feed, 9), limit, "fail" if case.duty.service == "continuous" else "warn"),
                feed,
                limit,
                lambda: filled("s = n Ph / 60 = {} × {} / 60 = {} mm/s", case.speed, lead, feed),
                "The limit is for continuous running.",
            )
    return skipped("Haydon Kerk gives limits for leads of 1 to 60 mm only.", feed)


def _screw_finish(case: SlidingCase) -> Finding | None:
    if case.nut.group != "plastic" or case.screw.group == "plastic" or not case.speed:
        return None
    if case.pair.rolled:
        return Finding("pass", note="The screw is rolled.")
    return Finding("warn", note="A cut screw wears a plastic nut fast: Conti rules the pairing out.")


def _temperature(case: SlidingCase) -> Finding | None:
    if case.duty.temperature is None and not case.duty.temperature_rise:
        return None
    value = case.temperature
    rated = [(each.max_temperature, each) for each in (case.nut, case.screw) if each.max_temperature]
    if rated:
        limit, material = min(rated, key=lambda each: each[0])
        note = f"The limit is that of {material.name}."
        source = material.sources["max_temperature"]
        return Finding(graded(value, limit), value, limit, note=note, asked=value > limit, source=source)
    note = "Above the limit a special lubricant is needed, and the strengths used here no longer hold."
    status = graded(value, _ORDINARY_LUBRICANT, "warn")
    return Finding(status, value, _ORDINARY_LUBRICANT, note=note, asked=status != "pass")


def _stripping(case: SlidingCase) -> Finding:
    shear = case.shear
    load = case.load + case.preload
    safety = case.duty.strength_safety
    if shear is None:
        reason = "The method does not describe the teeth of a custom profile."
        return skipped(reason, lacks="a standard profile, or work out the teeth's strength yourself")
    loads = shear.loads
    limit = min(loads) / safety

    def working() -> str:
        least, greatest = case.pair.contact
        lines = [
            filled("τ = β Re = {} N/mm² (screw), {} N/mm² (nut)", *shear.strengths),
            filled("dτ = {} mm, within the contact from {} to {} mm", shear.diameter, least, greatest),
        ]
        for part, *figures, result in zip(
            ("screw", "nut"), shear.strengths, shear.shares, shear.diameters, loads, strict=True
        ):
            template = f"F {part} = τ a π dτ m = {{}} × {{}} × π × {{}} × {{}} = {{}} N"
            lines.append(filled(template, *figures, shear.length, result))
        return "\n".join([*lines, filled("limit = F / S = {} / {} = {} N", min(loads), safety, limit)])

    status = graded(load, limit)
    note = f"The {'screw' if loads[0] < loads[1] else 'nut'} strips first."
    if case.nut.brittle and status == "pass":
        status = "warn"
        note = f"{case.nut.name} is brittle: such a nut bursts before it strips, which no method here covers."
    elif case.engaged_length < case.thread.pitch and status == "pass":
        status = "warn"
        note = "Less than one whole turn is engaged, so the load may sit to one side and tilt the nut."
    return Finding(status, load, limit, working, note)


def locking_grade(case: SlidingCase) -> str:
    angle = case.thread.lead_angle
    if angle < torque.friction_angle(case.friction.holding, case.thread.flanks[0]):
        if angle < CERTAIN_LOCKING:
            return "certain"
        return "likely" if angle <= FAIR_LOCKING else "doubtful"
    return "doubtful" if angle <= FAIR_LOCKING and case.duty.friction is None else "none"


_LOCKING_NOTES = {
    "certain": "Self-locking is certain.",
    "likely": f"It holds at rest, but above {CERTAIN_LOCKING:g}° vibration can make it creep.",
    "doubtful": "It may hold, but at the lowest friction the load turns the screw.",
    "none": "The load turns the screw.",
}


def _self_locking(case: SlidingCase) -> Finding:
    thread = case.thread
    friction = case.friction.holding
    required = case.duty.self_locking
    limit = torque.friction_angle(friction, thread.flanks[0])
    grade = locking_grade(case)

    def working() -> str:
        helix = thread.lead, thread.pitch_diameter, thread.lead_angle
        return filled("α = atan(Ph / (π d2)) = atan({} / (π × {})) = {}°\n", *helix) + filled(
            "ρ = atan(µ / cos β) = atan({} / cos {}°) = {}°", friction, thread.flanks[0], limit
        )

    note = _LOCKING_NOTES[grade]
    if grade == "doubtful" and thread.lead_angle < limit:
        note = f"At this friction it holds, but Conti trusts no lead angle above {FAIR_LOCKING:g}°."
        limit = FAIR_LOCKING
    if required is False:
        return Finding("pass", thread.lead_angle, None, working, f"Not required. {note}", asked=False)
    status: Status = "warn"
    if grade == "certain":
        status = "pass"
    elif required and grade != "likely":
        status = "fail"
    return Finding(status, thread.lead_angle, limit, working, note, asked=bool(required))


def _preload(case: SlidingCase) -> Finding | None:
    if not case.preload:
        return None
    return Finding(
        graded(case.load, case.preload, "warn"),
        case.load,
        case.preload,
        lambda: filled("F = {} N, against a spring force of {} N", case.load, case.preload),
        "The nut is free of play only while its spring covers the load.",
    )


_FLANKS = ("nut_length", "thread", "nut_material", "load", "motion")
NUT_RULES: Rules = {
    "pressure": Rule(_pressure, "N/mm²", "Flank pressure against sliding speed", KAMMERER, _FLANKS),
    "wear": Rule(
        _wear, "N/mm²·m/min", "Pressure times sliding speed, pV", CONTI, (*_FLANKS, "service", "lubricate")
    ),
    "life": Rule(_life, "h", "Wear life of a plastic nut", CONTI, _FLANKS),
    "traverse_speed": Rule(
        _traverse_speed, "mm/s", "Feed of a polymer nut", KERK, ("motion", "nut_material")
    ),
    "screw_finish": Rule(
        _screw_finish, "", "Plastic nuts need a rolled screw", CONTI, ("roll", "nut_material")
    ),
    "temperature": Rule(_temperature, "°C", "Ambient temperature plus its rise", CONTI, ("nut_material",)),
    "stripping": Rule(_stripping, "N", "Strip-off diameter method, at yield", PAPER, _FLANKS[:4]),
    "self_locking": Rule(
        _self_locking, "°", "Lead angle against friction angle", f"{KAMMERER}; {CONTI}", ("thread", "brake")
    ),
    "preload": Rule(_preload, "N", "Load against the spring of a split nut", KERK, ("preload", "load")),
    "backlash": Rule(backlash, "mm", "Axial play of the fit", "The thread's limits of size", ("preload",)),
}
