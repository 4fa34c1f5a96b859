"""The checks of a sliding nut."""

import math
from functools import cache
from typing import NamedTuple

from calc.formulas import torque, wear
from calc.model.finding import RANK, Finding, Rule, Rules, filled, skipped, within
from calc.model.report import Status
from calc.shaft.case import Case, Point
from catalog.base.tables import table
from catalog.materials import Material

KAMMERER, CONTI, KERK = "Kammerer catalogue", "Conti catalogue", "Haydon Kerk engineering notes"
PAPER = "Paper on the length of thread engagement in PAN bronzes"
YOURS = "Your own limit"

VERY_SLOW = 6.0
"""In m/min. The paper names no speed for its pressures, so they serve only below Kammerer's table."""
CERTAIN_LOCKING, FAIR_LOCKING = 2.5, 6.0
"""Conti's lead angles, in degrees."""
_ROOM = (20, 25)
"""The temperatures in °C that Conti's figures for plastics hold at."""
_ORDINARY_LUBRICANT = 140.0
_STEELS = ("steel", "stainless")


class Zone(NamedTuple):
    name: str
    pv_limit: float
    service: str


@cache
def zones() -> tuple[Zone, ...]:
    return tuple(Zone(row["zone"], float(row["pv_limit"]), row["service"]) for row in table("conti_pv_zones"))


def zone_of(case: Case) -> str | None:
    """Conti's zone that a bronze nut runs in."""
    if case.nut.group != "bronze":
        return None
    pv = case.hottest.pv / case.duty.inertia_factor
    return next((zone.name for zone in zones() if pv <= zone.pv_limit), "beyond C")


class Allowed(NamedTuple):
    """A limit of flank pressure."""

    pressure: float
    source: str
    at_rest: float | None = None
    """Of a limit that falls with speed."""
    borrowed: str = ""
    """The material whose limit this is, where the nut's own has none."""
    up_to: float = math.inf
    """The sliding speed that it is known for."""
    of_screw: bool = False
    """Whether the screw's material sets it, and not the nut's."""


def allowed_pressure(case: Case, sliding_speed: float) -> Allowed:
    if case.duty.pressure_limit:
        return Allowed(case.duty.pressure_limit, YOURS)
    allowed = _allowed_as_nut(case.nut, sliding_speed)
    if case.screw.group in _STEELS:
        return allowed
    # The limits are for a steel screw. A softer one bears the same pressure as its nut.
    softer = _allowed_as_nut(case.screw, sliding_speed)
    if softer.pressure < allowed.pressure:
        return softer._replace(borrowed=softer.borrowed or f"a nut of {case.screw.name}", of_screw=True)
    return allowed


def _allowed_as_nut(nut: Material, sliding_speed: float) -> Allowed:
    own = nut.max_sliding_pressure if sliding_speed else nut.static_pressure
    if own and sliding_speed < VERY_SLOW:
        return Allowed(own, PAPER)
    kind = {"plastic": "polyamide", "brass": "bronze", "stainless": "steel"}.get(nut.group, nut.group)
    row = next(row for row in table("kammerer_pressure") if row["nuts"] == kind)
    listed = nut.name.startswith("PA6") if nut.group == "plastic" else nut.group != "brass"
    at_rest, borrowed = float(row["pressure"]), "" if listed else kind
    if row["at_m_s"]:
        return Allowed(at_rest, KAMMERER, None, borrowed, 60 * float(row["at_m_s"]))
    return Allowed(wear.permissible_pressure(sliding_speed, at_rest), KAMMERER, at_rest, borrowed)


def _pressure(case: Case) -> Finding:
    findings = (_pressure_at(case, point) for point in case.points)
    return max(findings, key=lambda each: (_concern(each), each.utilisation or 0, each.value))


def _concern(finding: Finding) -> float:
    """A phase that has no limit is not made good by another that passes."""
    return RANK["pass"] + 0.5 if finding.lacks else RANK[finding.status]


def _pressure_at(case: Case, point: Point) -> Finding:
    allowed, thread = allowed_pressure(case, point.sliding_speed), case.thread
    pressure = case.peak_pressure(point)

    def working() -> str:
        area = thread.pitch_diameter, case.pair.overlap, case.engaged_length, thread.pitch, case.area
        lines = [
            filled("A = π d2 H1 m / P = π × {} × {} × {} / {} = {} mm²", *area),
            filled("p = F / A = {} / {} = {} N/mm²", point.flank_load + point.surge, case.area, pressure),
        ]
        if allowed.at_rest and not allowed.borrowed:
            line = allowed.at_rest, point.sliding_speed, allowed.pressure
            lines.append(filled("limit = p0 (1 - V / 180) = {} × (1 - {} / 180) = {} N/mm²", *line))
        return "\n".join(lines)

    status, note = within(pressure, allowed.pressure), ""
    if allowed.borrowed:
        subject = f"a screw of {case.screw.name}" if allowed.of_screw else case.nut.name
        note = f"No source gives a pressure limit for {subject}: give pressure_limit."
        if status == "pass":
            lacks = "" if point.sliding_speed and case.duty.pv_limit else "pressure_limit"
            return Finding("skipped", pressure, None, working, note, lacks=lacks)
        note += f" Until then it is held to the limit of {allowed.borrowed}."
    elif allowed.up_to < math.inf:
        note = f"Kammerer gives polyamide one limit, at {allowed.up_to:g} m/min of sliding."
        if status == "pass" and point.sliding_speed > allowed.up_to:
            if case.duty.pv_limit:
                reason = f"{note} This nut slides faster, so your pV limit decides."
                return Finding("skipped", pressure, None, working, reason)
            status, note = "warn", f"{note} This nut slides faster: give its maker's pv_limit."
    elif not allowed.pressure:
        note = "Kammerer allows no pressure at 180 m/min of sliding or more."
        status = "fail"
    if not point.sliding_speed and allowed.source == KAMMERER and not allowed.borrowed:
        note = (
            f"No source gives {case.nut.name} a limit at rest, so the one for sliding stands in. If the nut "
            "never moves under this load, you may give its maker's static limit as pressure_limit."
        )
    return Finding(status, pressure, allowed.pressure, working, note, source=allowed.source)


def pv_factors(case: Case) -> dict[str, float]:
    """The factors on the pV limit, by their symbols."""
    plastic = {"ft": case.duty.temperature_factor, "fc": case.duty.duty_factor}
    return {"fi": case.duty.inertia_factor, **(plastic if case.nut.group == "plastic" else {})}


def _wear(case: Case) -> Finding:
    duty, point, nut = case.duty, case.hottest, case.nut
    if not case.speed:
        return skipped("The load is only held, so nothing slides.")
    factors = pv_factors(case)
    zone = next((zone for zone in zones() if zone.service == duty.service), zones()[0])
    base = duty.pv_limit or (zone.pv_limit if nut.group == "bronze" else None)
    limit = base and wear.permissible_pv(base, *factors.values())

    def working() -> str:
        sliding = point.feed, case.thread.lead_angle, point.sliding_speed
        lines = [
            filled("V = s / sin α = {} / sin {}° = {} m/min", *sliding),
            filled("pV = {} × {} = {} N/mm²·m/min", point.pressure, point.sliding_speed, point.pv),
        ]
        if base and limit:
            template = (
                f"limit = (pV)max {' '.join(factors)} = {{}}{' × {}' * len(factors)} = {{}} N/mm²·m/min"
            )
            lines.append(filled(template, base, *factors.values(), limit))
        return "\n".join(lines)

    if not limit:
        reason = f"No source gives a pV limit for {nut.name}: give its maker's as pv_limit."
        return Finding("skipped", point.pv, None, working, reason, lacks="pv_limit" * bool(point.pv))
    status = within(point.pv, limit)
    if case.screw.group == "plastic" and not duty.pv_limit and status == "pass":
        reason = f"No source gives a pV limit for a screw of {case.screw.name}: give its maker's as pv_limit."
        return Finding("skipped", point.pv, None, working, reason, lacks="pv_limit" * bool(point.pv))
    if duty.pv_limit:
        warm = nut.group == "plastic" and nut_temperature(case) > _ROOM[1]
        if status == "pass" and warm and "temperature_factor" not in duty.model_fields_set:
            note = "A plastic carries less when warm: give its maker's temperature_factor."
            return Finding("warn", point.pv, limit, working, note, source=YOURS)
        return Finding(status, point.pv, limit, working, source=YOURS)
    found = zone_of(case)
    note = f"The nut runs {'beyond zone C' if found == 'beyond C' else f'in zone {found}'}; "
    note += f"the limit is that of zone {zone.name}, for {zone.service} service."
    if duty.service is None and found == "B":
        status, note = "warn", f"{note} Zone B suits limited periods only."
    if not duty.lubricated and status != "fail":
        status, note = "warn", f"{note} The zones hold for good lubrication, and this nut is dry."
    return Finding(status, point.pv, limit, working, note)


def _life(case: Case) -> Finding | None:
    duty, constant, hours = case.duty, case.nut.wear_constant, case.wear_life
    if not (duty.min_life or duty.wear_allowance):
        return None
    # With a metal nut and rated bearings, min_life is taken as meant for those.
    demanded = bool(duty.min_life and case.speed and (case.nut.group == "plastic" or not case.pair.bearings))
    if not constant:
        reason = f"No source gives a wear constant for {case.nut.name}, so its life is unknown."
        return skipped(reason, lacks="a nut of PA6-MoS2 or PA6-MoS2-SL, or no min_life" * demanded)
    if not (allowance := duty.wear_allowance):
        reason = "Give wear_allowance, the play that the nut may gain."
        return skipped(reason, lacks="wear_allowance" * demanded)
    if hours is None:
        return skipped("Nothing slides under load.")

    def working() -> str:
        pv = sum(point.pv * point.share for point in case.points)
        figures = allowance, duty.duty_factor, pv, constant, hours
        return filled("t = Δm fc / (pV k) = {} × {} / ({} × {}) = {} h", *figures)

    if duty.min_life is None:
        return Finding("skipped", hours, None, working, "Give min_life to compare it with.")
    status, note = within(duty.min_life, hours), ""
    if status == "pass" and not _ROOM[0] <= nut_temperature(case) <= _ROOM[1]:
        status, note = "warn", f"The formula holds at {_ROOM[0]} to {_ROOM[1]} °C only."
    return Finding(status, hours, duty.min_life, working, note, at_least=True)


def _traverse_speed(case: Case) -> Finding | None:
    if case.nut.group != "plastic":
        return None
    lead, feed = case.thread.lead, case.feed / 0.06
    for row in table("kerk_traverse_speeds"):
        if float(row["least_lead"]) <= lead <= float(row["greatest_lead"]):
            limit = float(row["feed"])
            return Finding(
                within(round(feed, 9), limit, "fail" if case.duty.service == "continuous" else "warn"),
                feed,
                limit,
                lambda: filled("s = n Ph / 60 = {} × {} / 60 = {} mm/s", case.speed, lead, feed),
                "The limit is for continuous running.",
            )
    return skipped("Haydon Kerk gives limits for leads of 1 to 60 mm only.", feed)


def _screw_finish(case: Case) -> Finding | None:
    if case.nut.group != "plastic" or case.screw.group == "plastic" or not case.speed:
        return None
    if case.pair.rolled:
        return Finding("pass", note="The screw is rolled.")
    return Finding("warn", note="A cut screw wears a plastic nut fast: Conti rules the pairing out.")


def nut_temperature(case: Case) -> float:
    ambient = case.duty.temperature
    return (20 if ambient is None else ambient) + (case.duty.temperature_rise or 0)


def _temperature(case: Case) -> Finding | None:
    if case.duty.temperature is None and not case.duty.temperature_rise:
        return None
    value = nut_temperature(case)
    rated = [(each.max_temperature, each) for each in (case.nut, case.screw) if each.max_temperature]
    if rated:
        limit, material = min(rated, key=lambda each: each[0])
        note, source = f"The limit is that of {material.name}.", material.sources["max_temperature"]
        return Finding(within(value, limit), value, limit, note=note, asked=value > limit, source=source)
    note = "Above the limit a special lubricant is needed, and the strengths used here no longer hold."
    status = within(value, _ORDINARY_LUBRICANT, "warn")
    return Finding(status, value, _ORDINARY_LUBRICANT, note=note, asked=status != "pass")


def _stripping(case: Case) -> Finding:
    shear, load, safety = case.shear, case.load + case.preload, case.duty.strength_safety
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

    status, note = within(load, limit), f"The {'screw' if loads[0] < loads[1] else 'nut'} strips first."
    if case.nut.brittle and status == "pass":
        status = "warn"
        note = f"{case.nut.name} is brittle: such a nut bursts before it strips, which no method here covers."
    elif case.engaged_length < case.thread.pitch and status == "pass":
        status = "warn"
        note = "Less than one whole turn is engaged, so the load may sit to one side and tilt the nut."
    return Finding(status, load, limit, working, note)


def locking_grade(case: Case) -> str:
    angle = case.thread.lead_angle
    if case.thread.ball:
        return "none"
    if angle < torque.friction_angle(case.friction.holding, case.thread.flanks[0]):
        return "certain" if angle < CERTAIN_LOCKING else "likely" if angle <= FAIR_LOCKING else "doubtful"
    return "doubtful" if angle <= FAIR_LOCKING and case.duty.friction is None else "none"


_LOCKING_NOTES = {
    "certain": "Self-locking is certain.",
    "likely": f"It holds at rest, but above {CERTAIN_LOCKING:g}° vibration can make it creep.",
    "doubtful": "It may hold, but at the lowest friction the load turns the screw.",
    "none": "The load turns the screw.",
}


def _self_locking(case: Case) -> Finding:
    thread, friction, required = case.thread, case.friction.holding, case.duty.self_locking
    limit, grade = torque.friction_angle(friction, thread.flanks[0]), locking_grade(case)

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
    status: Status = "pass" if grade == "certain" else "fail" if required and grade != "likely" else "warn"
    return Finding(status, thread.lead_angle, limit, working, note, asked=bool(required))


def _preload(case: Case) -> Finding | None:
    if not case.preload:
        return None
    return Finding(
        within(case.load, case.preload, "warn"),
        case.load,
        case.preload,
        lambda: filled("F = {} N, against a spring force of {} N", case.load, case.preload),
        "The nut is free of play only while its spring covers the load.",
    )


def _backlash(case: Case) -> Finding | None:
    limit, play = case.duty.max_backlash, case.backlash
    if limit is None:
        return None
    if play is None:
        return skipped(
            f"{case.thread} has no limits of size.", lacks="a thread with limits, or no max_backlash"
        )
    return Finding(within(play[1], limit), play[1], limit, lambda: filled("play = {} to {} mm, new", *play))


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
    "backlash": Rule(_backlash, "mm", "Axial play of the fit", "The thread's limits of size", ("preload",)),
}
