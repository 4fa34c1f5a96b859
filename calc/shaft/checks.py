"""The checks of the screw, its ends and its motor, which hold for any kind of nut."""

from collections.abc import Callable

from calc.formulas import shaft, wear
from calc.model.finding import Finding, Rule, Rules, filled, graded, skipped
from calc.model.sources import CONTI, KAMMERER, KERK
from calc.shaft.case import Case, strength

_NO_SPAN = "Give the span, the screw's longest unsupported length."
_SPAN = "the span"


def _no_span(case: Case, demand: float, limit_at: Callable[[float], float]) -> Finding:
    """Skipped. The span is needed if the screw would fail over all of its known length."""
    length = case.pair.screw_length or case.duty.stroke
    if length and demand > limit_at(length):
        reason = filled(" Unsupported over {} mm, it would fail.", length)
        return skipped(_NO_SPAN + reason, lacks=_SPAN)
    return skipped(_NO_SPAN)


def compression(case: Case) -> float | None:
    """The thrust that could buckle the screw."""
    if case.duty.direction == "compression":
        return case.load + case.thermal_push
    return case.thermal_push or None


def _buckling(case: Case) -> Finding:
    duty = case.duty
    load = compression(case)
    span = case.duty.span
    if load is None:
        return skipped("The screw is in tension.")
    if span is None:
        return _no_span(case, load, lambda length: case.buckling_load(length) / duty.buckling_safety)
    modulus = case.screw.modulus
    yields = strength(case.screw)
    bore = case.pair.bore
    slenderness = shaft.slenderness(case.core, span, duty.mounting, bore)
    transition = shaft.transition_slenderness(modulus, yields)
    critical = case.buckling_load(span)
    slender = slenderness >= transition
    limit = critical / duty.buckling_safety

    def working() -> str:
        if slender:
            figures = shaft.BEAMS[duty.mounting].buckling, modulus, shaft.second_moment(case.core, bore), span
            line = filled("Fk = k π² E I / l² = {} × π² × {} × {} / {}² = {} N", *figures, critical)
        else:
            figures = shaft.section_area(case.core, bore), yields, slenderness, transition
            line = filled("Fk = A Re (1 - λ² / (2 λ0²)) = {} × {} × (1 - {}² / (2 × {}²))", *figures)
            line += filled(" = {} N", critical)
        start = "d3 = {} mm, slenderness λ = {}, transition λ0 = {}"
        end = filled("limit = Fk / S = {} / {} = {} N", critical, duty.buckling_safety, limit)
        return "\n".join([filled(start, case.core, slenderness, transition), line, end])

    method, source = ("Euler", KAMMERER) if slender else ("Johnson", "J. B. Johnson's parabola")
    method += " buckling of the smallest core"
    return Finding(graded(load, limit), load, limit, working, method=method, source=source)


def _critical_speed(case: Case) -> Finding:
    span = case.duty.span
    screw = case.screw
    bore = case.pair.bore
    if span is None:
        return _no_span(case, case.speed, lambda length: case.critical_speed(length) / case.speed_safety)
    critical = case.critical_speed(span)
    limit = critical / case.speed_safety

    def working() -> str:
        section = shaft.second_moment(case.core, bore), shaft.section_area(case.core, bore)
        figures = shaft.BEAMS[case.duty.mounting].eigenvalue, span, screw.modulus, section[0]
        return (
            filled("nk = (30 / π) (λ / l)² √(E I / (ρ A)) = (30 / π) × ({} / {})² × √({} × {}", *figures)
            + filled(" / ({} × {})) = {} rpm\n", screw.density * 1e-9, section[1], critical)
            + filled("limit = nk / S = {} / {} = {} rpm", critical, case.speed_safety, limit)
        )

    return Finding(graded(case.speed, limit), case.speed, limit, working)


def _span(case: Case) -> Finding | None:
    span = case.duty.span
    stroke = case.duty.stroke
    if not (span and stroke) or stroke <= span:
        return None
    note = (
        "The nut travels farther than the span. Unless supports move with it, at least the stroke is "
        "unsupported, and buckling load and critical speed are lower than here: give the true span."
    )
    return Finding("warn", stroke, span, note=note)


def _stress(case: Case, load: float, torque: float, diameter: float, note: str = "") -> Finding:
    bore = case.pair.bore
    yields = strength(case.screw)
    safety = case.duty.strength_safety
    stress = shaft.equivalent_stress(load, torque, diameter, bore)
    limit = yields / safety

    def working() -> str:
        normal, shear = (
            shaft.axial_stress(load, diameter, bore),
            shaft.torsional_stress(torque, diameter, bore),
        )
        modulus = 4 * shaft.second_moment(diameter, bore) / diameter
        area = shaft.section_area(diameter, bore)
        lines = [
            filled("σ = F / A = {} / {} = {} N/mm², on a diameter of {} mm", load, area, normal, diameter),
            filled("τ = 1000 T / Wt = 1000 × {} / {} = {} N/mm²", torque, modulus, shear),
            filled("σv = √(σ² + 3 τ²) = √({}² + 3 × {}²) = {} N/mm²", normal, shear, stress),
            filled("limit = Re / S = {} / {} = {} N/mm²", yields, safety, limit),
        ]
        return "\n".join(lines)

    return Finding(graded(stress, limit), stress, limit, working, note)


def _core_stress(case: Case) -> Finding:
    return _stress(case, case.thrust, case.thread_torque + case.inertia_torque, case.core)


def _journal(case: Case) -> Finding | None:
    findings = (
        _stress(
            case,
            case.thrust if journal.carries_thrust else 0,
            case.input_torque,
            journal.diameter,
            f"The weakest is the {journal.name}.",
        )
        for journal in case.pair.journals
    )
    return max(findings, key=lambda finding: finding.value or 0, default=None)


def _bearing_load(case: Case) -> Finding | None:
    if not case.pair.bearings:
        return None
    bearing = min(case.pair.bearings, key=lambda each: each.static_rating)
    return Finding(
        graded(case.thrust, bearing.static_rating),
        case.thrust,
        bearing.static_rating,
        lambda: filled("S0 = C0 / F, with C0 = {} N and F = {} N", bearing.static_rating, case.thrust),
        f"Of bearing {bearing.name}.",
    )


def bearing_hours(case: Case) -> float | None:
    if not (case.pair.bearings and case.mean_load):
        return None
    rating = min(bearing.dynamic_rating for bearing in case.pair.bearings)
    return wear.rating_life(rating, case.mean_load) / (60 * case.turning_rate)


def _bearing_life(case: Case) -> Finding | None:
    if not case.pair.bearings:
        return None
    if (hours := bearing_hours(case)) is None:
        return skipped("Nothing turns under load.")
    bearing = min(case.pair.bearings, key=lambda each: each.dynamic_rating)
    wanted = case.duty.min_life

    def working() -> str:
        figures = bearing.dynamic_rating, case.mean_load, case.turning_rate, hours
        return filled("L = (C / Fm)³ 10⁶ / (60 nm) = ({} / {})³ × 10⁶ / (60 × {}) = {} h", *figures)

    note = f"Of bearing {bearing.name}."
    if wanted:
        return Finding(graded(wanted, hours), hours, wanted, working, note, at_least=True)
    if case.mean_load > bearing.dynamic_rating:
        note += " The load is above its dynamic rating, so it lasts under a million turns."
        return Finding("warn", hours, 1e6 / (60 * case.turning_rate), working, note, at_least=True)
    return Finding("skipped", hours, None, working, f"{note} Give min_life to compare it with.")


def _bearing_speed(case: Case) -> Finding | None:
    if not case.pair.bearings:
        return None
    rated = [(each.max_speed, each.name) for each in case.pair.bearings if each.max_speed]
    if not rated:
        return skipped("The bearing has no listed speed limit.", case.speed)
    limit, name = min(rated)
    return Finding(graded(case.speed, limit), case.speed, limit, note=f"Of bearing {name}.")


def _motor_torque(case: Case) -> Finding | None:
    duty = case.duty
    if duty.max_torque is None:
        return None
    figures = case.thread_torque, case.inertia_torque, duty.bearing_torque
    margins = duty.transmission_margin, duty.motor_margin
    template = "T = (breakaway + inertia + bearings) × margins = ({} + {} + {}) × {} × {} = {} N·m"
    return Finding(
        graded(case.motor_torque, duty.max_torque),
        case.motor_torque,
        duty.max_torque,
        lambda: filled(template, *figures, *margins, case.motor_torque),
    )


def _position_error(case: Case) -> Finding | None:
    limit = case.duty.max_position_error
    stiffness = case.stiffness
    lead_error = case.lead_error
    if limit is None:
        return None
    if stiffness is None:
        return skipped(_NO_SPAN, lacks=_SPAN)
    parts = lead_error or 0, case.load / stiffness / 1000, case.growth or 0
    total = sum(parts)
    if lead_error is None and total <= limit:
        reason, lacks = case.why_no_lead_error
        return skipped(reason, lacks=lacks)
    template = "e = lead error + F / c + thermal growth = {} + {} + {} = {} mm"
    note = "" if lead_error else "The lead error is unknown and comes on top."
    return Finding(graded(total, limit), total, limit, lambda: filled(template, *parts, total), note)


def _sag(case: Case) -> Finding | None:
    limit = case.duty.max_sag
    sag = case.sag
    span = case.duty.span
    if limit is None:
        return None
    if sag is None or span is None:
        return skipped(_NO_SPAN, lacks=_SPAN)

    def working() -> str:
        factor = shaft.BEAMS[case.duty.mounting].sag
        rigidity = shaft.second_moment(case.core, case.pair.bore)
        weight = shaft.weight_per_length(case.bar, case.screw.density, case.pair.bore)
        figures = factor, weight, span, case.screw.modulus, rigidity, sag
        return filled("f = c q l⁴ / (E I) = {} × {} × {}⁴ / ({} × {}) = {} mm", *figures)

    return Finding(graded(sag, limit), sag, limit, working)


def backlash(case: Case) -> Finding | None:
    """Each kind makes its own rule of this, with its source and its remedy."""
    limit = case.duty.max_backlash
    play = case.backlash
    if limit is None:
        return None
    if play is None:
        return skipped(
            f"{case.thread} has no limits of size.", lacks="a thread with limits, or no max_backlash"
        )
    return Finding(graded(play[1], limit), play[1], limit, lambda: filled("play = {} to {} mm, new", *play))


_BEAM = ("thread", "mounting", "span")
_STRENGTH = "Strength of materials (von Mises)"
SHAFT_RULES: Rules = {
    "buckling": Rule(_buckling, "N", "Buckling of the smallest core", KAMMERER, (*_BEAM, "load")),
    "critical_speed": Rule(
        _critical_speed, "rpm", "First bending mode of the smallest core", "Beam theory", (*_BEAM, "motion")
    ),
    "span": Rule(_span, "mm", "Stroke against the span", "Geometry", ("stroke",)),
    "core_stress": Rule(
        _core_stress, "N/mm²", "Thrust and breakaway torque together", _STRENGTH, ("thread", "steel", "load")
    ),
    "journal": Rule(
        _journal, "N/mm²", "Weakest journal under the input torque", _STRENGTH, ("steel", "load")
    ),
    "bearing_load": Rule(_bearing_load, "N", "Thrust against the static rating", KAMMERER, ("load",)),
    "bearing_life": Rule(
        _bearing_life, "h", "Rating life at the cubic mean load", KAMMERER, ("load", "motion")
    ),
    "bearing_speed": Rule(_bearing_speed, "rpm", "Speed against the bearing's limit", KAMMERER, ("motion",)),
    "motor_torque": Rule(
        _motor_torque, "N·m", "Starting torque with margins", f"{CONTI}; {KERK}", ("thread", "load")
    ),
    "position_error": Rule(
        _position_error, "mm", "Lead error, stretch and growth added", KAMMERER, (*_BEAM, "load")
    ),
    "sag": Rule(_sag, "mm", "Horizontal screw under its own weight", "Beam theory", _BEAM),
}
