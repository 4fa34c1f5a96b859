"""Every default and every unconfirmed figure that a report rests on, as sentences."""

from collections.abc import Iterator

from calc.formulas import torque
from calc.model.duty import Mounting
from calc.model.finding import Finding
from calc.model.report import figure
from calc.shaft.case import UNTESTED_SHEAR_FACTOR, Case
from calc.sliding.checks import PAPER, VERY_SLOW
from calc.sliding.friction import frictions
from catalog.materials import Material

_FIGURES = {
    "density": ("density", "g/cm³"),
    "modulus": ("modulus", "N/mm²"),
    "yield_strength": ("yield strength", "N/mm²"),
    "tensile_strength": ("tensile strength", "N/mm²"),
    "expansion": ("expansion", "per K"),
    "max_temperature": ("temperature limit", "°C"),
}


def assumptions(case: Case, findings: dict[str, Finding]) -> tuple[str, ...]:
    sentences = (
        *case.pair.assumed,
        *case.thread.assumed,
        *case.thread.notes,
        *_defaults(case, findings),
        *_given(case),
        *_materials(case, findings),
        *_methods(case, findings),
    )
    return tuple(dict.fromkeys(sentences))


def _defaults(case: Case, findings: dict[str, Finding]) -> Iterator[str]:
    duty = case.duty
    judged = {name for name, finding in findings.items() if finding.status != "skipped"}
    slides, ways = not case.thread.ball, "yielding" + " and stripping" * (not case.thread.ball)
    plastic = case.nut.group == "plastic"
    for field, matters, sentence in (
        ("direction", duty.span, "The load puts the screw in compression."),
        ("mounting", duty.span, f"The mounting is {duty.mounting}."),
        ("lubricated", slides, "The thread is lubricated."),
        (
            "service",
            "wear" in judged and not duty.pv_limit,
            "No kind of service is given, so pV passes in zone A, warns in zone B and fails beyond.",
        ),
        (
            "inertia_factor",
            "wear" in judged,
            f"The inertia factor is {duty.inertia_factor:g}: a steady load, started and stopped gently.",
        ),
        ("temperature_factor", plastic and "wear" in judged, "The temperature factor is 1, as at 22 °C."),
        (
            "duty_factor",
            plastic and ("wear" in judged or case.wear_life),
            "The duty factor is 1, as for running without pauses.",
        ),
        ("temperature", True, "The ambient temperature is 20 °C."),
        (
            "buckling_safety",
            "buckling" in judged,
            f"The buckling safety is {duty.buckling_safety:g} (Conti).",
        ),
        (
            "speed_safety",
            duty.span and not duty.alignment,
            f"The safety on the critical speed is {duty.speed_safety:g} (Kammerer); Conti takes 1.3 to 4.5.",
        ),
        ("strength_safety", True, f"The safety against {ways} is {duty.strength_safety:g}."),
        (
            "transmission_margin",
            True,
            f"The motor torque has a factor of {duty.transmission_margin:g} for losses (Conti).",
        ),
        (
            "motor_margin",
            True,
            "The motor has no further margin; Conti adds 50 % for a weak starting torque.",
        ),
        ("bearing_torque", True, "No bearing friction is added beyond the transmission margin."),
        ("acceleration_time", case.speed, "Acceleration takes no torque and no force."),
        ("stroke", case.lead_error, "The lead error is taken over the whole span."),
    ):
        if matters and field not in duty.model_fields_set:
            yield sentence
    if duty.span and duty.alignment:
        yield f"The speed safety is {case.speed_safety:g}, Conti's highest for {duty.alignment} alignment."
    if duty.friction is None:
        friction = case.friction
        yield (
            f"Friction is {friction.running:.3g} for efficiency and drive torque, {friction.starting:.3g} "
            f"for breakaway, lowering and the motor, and {friction.holding:.3g} for holding "
            f"({friction.source})."
        )


def _given(case: Case) -> Iterator[str]:
    """Inputs that do less, or more, than the user may think."""
    duty, nut = case.duty, case.nut
    if case.thread.ball:
        return
    if nut.group != "plastic":
        for name in duty.changed(("temperature_factor", "duty_factor")):
            yield f"The {name} is for a plastic nut, and is not applied to {nut.name}."
    if duty.service and duty.pv_limit:
        yield f"Your pv_limit holds as it is: {duty.service} service does not change it."
    least = frictions(nut, duty.lubricated).holding
    if duty.friction and duty.friction > least:
        holding = torque.holding_torque(duty.peak_load, *case.helix(least))
        if holding:
            yield (
                f"Your friction serves for holding too. At {least:g}, the catalogues' least, the load turns "
                f"the screw with {figure(holding)} N·m."
            )


def _materials(case: Case, findings: dict[str, Finding]) -> Iterator[str]:
    used = {"yield_strength", "tensile_strength"} | ({"max_temperature"} & {f"max_{key}" for key in findings})
    of_screw = used | {"density", "modulus"} | ({"expansion"} if case.duty.temperature_rise else set())
    parts = ("screw", case.screw, of_screw), ("nut", case.nut, used)
    for part, material, figures in parts[:1] if case.thread.ball else parts:
        yield f"The {part}'s {material.name} is {material.condition}."
        if typical := _typical(material, figures):
            yield f"Typical figures of {material.name}, which no data sheet confirms: {', '.join(typical)}."
        if material.yield_strength is None:
            yield f"{material.name} has no yield point, so its tensile strength stands in."
    if case.screw.group not in ("steel", "stainless"):
        yield f"Friction, pressure and pV figures are for a steel screw; none is known for {case.screw.name}."
    if case.nut.group == "stainless" and "pressure" in findings and not case.duty.pressure_limit:
        yield "A stainless nut takes Kammerer's pressure limit for steel. Galling is not checked."
    if case.shear and (untested := [each.name for each in (case.screw, case.nut) if not each.shear_factor]):
        names = " and ".join(dict.fromkeys(untested))
        yield f"The shear factor of {names} is {UNTESTED_SHEAR_FACTOR:g}, the usual figure without a test."


def _typical(material: Material, used: set[str]) -> list[str]:
    typical = [
        f"{words} {getattr(material, figure):g} {unit}"
        for figure, (words, unit) in _FIGURES.items()
        if figure in used and figure in material.typical
    ]
    if "brittle" in material.typical:
        typical.append("that it is brittle" if material.brittle else "that it is ductile")
    return typical


def _methods(case: Case, findings: dict[str, Finding]) -> Iterator[str]:
    duty, pair = case.duty, case.pair
    fatigue = "the shaft's fatigue" if case.thread.ball else "fatigue"
    yield (
        "The load is axial and shared evenly by the turns. "
        f"Side loads, notches and {fatigue} are not checked."
    )
    if duty.span:
        stiffness = ", stiffness" * (not case.thread.ball)
        yield f"Buckling, whirling{stiffness} and sag are those of the smallest core, as a plain bar."
    if duty.span and duty.direction == "tension" and duty.mounting == Mounting.FIXED_FIXED:
        yield "The whole span is in tension. If both ends take thrust, one side is not: check compression."
    if "pressure" in findings and findings["pressure"].source == PAPER:
        if case.speed:
            yield f"The PAN pressure limit names no speed; it is used only below {VERY_SLOW:g} m/min."
        if not all(point.speed for point in case.points):
            yield "At rest the PAN bronze takes its static pressure limit: it must not move under that load."
    if "nut_body" in findings:
        held = "its flange, whose bending and bolts are" if pair.flange_thickness else "one end; its seat is"
        yield f"The nut is held by {held} not checked."
    if case.shear and not any(case.thread.flanks):
        yield "Square teeth shear each at its own root; the strip-off diameter method does not cover them."
    elif case.shear and case.shear.diameter in pair.contact:
        yield (
            "The strengths of screw and nut lie outside the window in which both strip together, so the "
            "weaker part shears at the edge of the contact."
        )
    if case.shear and case.thread.backlash:
        yield "For stripping, the engaged length is lessened by the greatest flank play once per turn."
    if pair.clearance:
        yield "For stripping, the whole printing clearance is taken off the teeth of each part."
    if duty.spectrum:
        yield "Each check takes the worst phase of the spectrum; only the lives take the mean."
    if case.preload and not case.thread.ball:
        yield "The nut's length is that of its loaded half, which carries the load and the preload together."
    if case.thermal_push:
        yield "Both ends are rigid and the screw is not pre-stretched, so its warming adds to the thrust."
    if duty.acceleration_time:
        left_out = "Motor and coupling" if case.inertia else "With no length given, screw, motor and coupling"
        yield f"{left_out} add no inertia. The weight of the moving mass counts only as part of the load."
    if case.wear_life:
        yield "The wear life holds at 20 to 25 °C and 30 to 70 % humidity, on a rolled screw under 1 µm Ra."
    if pair.bearings:
        yield "Each bearing takes the whole thrust. Its life uses the exponent of balls, 3."
