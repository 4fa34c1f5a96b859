"""The defaults and unconfirmed figures that any screw's report rests on. Each kind adds its own between."""

from collections.abc import Iterator

from calc.formulas.mounting import Mounting
from calc.model.finding import Finding
from calc.shaft.case import Case
from catalog.materials import Material

Default = tuple[str, object, str]
"""A field of the duty, whether it matters to this drive, and what is said if it was not given."""


_FIGURES = {
    "density": ("density", "g/cm³"),
    "modulus": ("modulus", "N/mm²"),
    "yield_strength": ("yield strength", "N/mm²"),
    "tensile_strength": ("tensile strength", "N/mm²"),
    "expansion": ("expansion", "per K"),
    "max_temperature": ("temperature limit", "°C"),
}


def unsaid(case: Case, *defaults: Default) -> Iterator[str]:
    for field, matters, sentence in defaults:
        if matters and field not in case.duty.model_fields_set:
            yield sentence


def judged(findings: dict[str, Finding], name: str) -> bool:
    return name in findings and findings[name].status != "skipped"


def of_the_layout(case: Case) -> Iterator[str]:
    duty = case.duty
    yield from case.pair.assumed
    yield from map(str, case.thread.assumed + case.thread.notes)
    yield from unsaid(
        case,
        ("direction", duty.span, "The load puts the screw in compression."),
        ("mounting", duty.span, f"The mounting is {duty.mounting}."),
    )


def of_the_margins(case: Case, findings: dict[str, Finding], failures: str) -> Iterator[str]:
    """`failures` are those that the strength safety guards against."""
    duty = case.duty
    yield from unsaid(
        case,
        ("temperature", True, "The ambient temperature is 20 °C."),
        (
            "buckling_safety",
            judged(findings, "buckling"),
            f"The buckling safety is {duty.buckling_safety:g} (Conti).",
        ),
        (
            "speed_safety",
            duty.span and not duty.alignment,
            f"The safety on the critical speed is {duty.speed_safety:g} (Kammerer); Conti takes 1.3 to 4.5.",
        ),
        ("strength_safety", True, f"The safety against {failures} is {duty.strength_safety:g}."),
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
    )
    if duty.span and duty.alignment:
        yield f"The speed safety is {case.speed_safety:g}, Conti's highest for {duty.alignment} alignment."
    if duty.friction is None:
        friction = case.friction
        yield (
            f"Friction is {friction.running:.3g} for efficiency and drive torque, {friction.starting:.3g} "
            f"for breakaway, lowering and the motor, and {friction.holding:.3g} for holding "
            f"({friction.source})."
        )


def of_a_material(
    part: str, material: Material, findings: dict[str, Finding], *figures: str
) -> Iterator[str]:
    """`figures` are those that are used beside its strengths."""
    used = {"yield_strength", "tensile_strength", *figures}
    if "temperature" in findings:
        used.add("max_temperature")
    yield f"The {part}'s {material.name} is {material.condition}."
    if typical := _typical(material, used):
        yield f"Typical figures of {material.name}, which no data sheet confirms: {', '.join(typical)}."
    if material.yield_strength is None:
        yield f"{material.name} has no yield point, so its tensile strength stands in."


def of_the_screws_material(case: Case, findings: dict[str, Finding]) -> Iterator[str]:
    figures = ["density", "modulus"]
    if case.duty.temperature_rise:
        figures.append("expansion")
    return of_a_material("screw", case.screw, findings, *figures)


def _typical(material: Material, used: set[str]) -> list[str]:
    typical = [
        f"{words} {getattr(material, figure):g} {unit}"
        for figure, (words, unit) in _FIGURES.items()
        if figure in used and figure in material.typical
    ]
    if "brittle" in material.typical:
        typical.append("that it is brittle" if material.brittle else "that it is ductile")
    return typical


def of_the_beam(case: Case, fatigue: str, of_the_core: str) -> Iterator[str]:
    """`fatigue` is that which is not checked, and `of_the_core` the figures that are the core's."""
    duty = case.duty
    yield (
        "The load is axial and shared evenly by the turns. "
        f"Side loads, notches and {fatigue} are not checked."
    )
    if duty.span:
        yield f"{of_the_core} are those of the smallest core, as a plain bar."
    if duty.span and duty.direction == "tension" and duty.mounting == Mounting.FIXED_FIXED:
        yield "The whole span is in tension. If both ends take thrust, one side is not: check compression."


def of_the_spectrum(case: Case) -> Iterator[str]:
    if case.duty.spectrum:
        yield "Each check takes the worst phase of the spectrum; only the lives take the mean."


def of_the_added_forces(case: Case) -> Iterator[str]:
    if case.thermal_push:
        yield "Both ends are rigid and the screw is not pre-stretched, so its warming adds to the thrust."
    if case.duty.acceleration_time:
        left_out = "Motor and coupling" if case.inertia else "With no length given, screw, motor and coupling"
        yield f"{left_out} add no inertia. The weight of the moving mass counts only as part of the load."


def of_the_bearings(case: Case) -> Iterator[str]:
    if case.pair.bearings:
        yield "Each bearing takes the whole thrust. Its life uses the exponent of balls, 3."
