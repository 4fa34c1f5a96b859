"""What a ball screw's report holds beside its checks: figures and assumptions."""

from collections.abc import Iterator
from typing import Any

from calc.ball.case import STRETCH_SAFETY, BallCase
from calc.ball.checks import BALL_RULES, USUAL_LIFE
from calc.formulas import ball, shaft, wear
from calc.model.duty import Mounting
from calc.model.finding import Finding, Kind
from calc.model.report import figure
from calc.shaft import results
from calc.shaft.assumptions import assumptions
from calc.shaft.checks import bearing_hours
from catalog.standards import iso3408

_RELUBRICATION = 150_000
"""Travel between two fills of grease, in m."""
_SPEED_FACTORS = dict(zip(Mounting, (0.32, 1, 1.55, 2.24), strict=True))
_USUAL_RISE = 5
_ARRANGEMENTS = {"one_end_fixed": Mounting.FIXED_SUPPORTED, "both_ends_fixed": Mounting.FIXED_FIXED}


def _inputs(case: BallCase) -> dict[str, Any]:
    row, duty = case.row, case.duty
    own = {
        "quality": case.pair.tolerance_class,
        "ball_diameter_mm": row.ball,
        "mean_diameter_mm": case.bar,
        "nut_style": row.style,
        "nut_variant": row.variant,
        "loaded_turns": row.turns,
        "dynamic_rating_n": row.dynamic_rating,
        "static_rating_n": row.static_rating,
        "preload_n": case.preload or None,
        "lubricant": duty.lubricant,
        "reliability_pct": duty.reliability,
        "running_share": duty.running_share,
        "pre_stretch": duty.pre_stretch or None,
    }
    return results.inputs(case) | {key: value for key, value in own.items() if value is not None}


def _results(case: BallCase, findings: dict[str, Finding]) -> dict[str, Any]:
    """Of a spectrum, each figure but the means is that of the phase where it is highest."""
    return _life(case) | results.torques(case) | results.screw(case) | _rigidity(case) | _service(case)


def _life(case: BallCase) -> dict[str, Any]:
    thread, turns = case.thread, case.revolutions
    return {
        "speed_rpm": case.speed,
        "feed_m_min": case.feed,
        "peak_load_n": case.load,
        "lead_angle_deg": thread.lead_angle,
        "mean_speed_rpm": case.mean_speed,
        "mean_load_n": case.nut_load,
        "lift_off_load_n": case.lift_off or None,
        "life_revolutions": turns,
        "life_h": case.hours(90),
        "life_95_revolutions": turns and ball.RELIABILITY[95] * turns,
        "life_95_h": case.hours(95),
        "required_rating_n": case.rating_for(case.duty.min_life or USUAL_LIFE) if turns else None,
        "static_safety": case.row.static_rating / case.ball_load if case.ball_load else None,
        "speed_factor": case.speed * thread.diameter,
        "ball_speed_rpm": ball.ball_speed(case.speed, thread.pitch_diameter, thread.ball),
        "bearing_life_h": bearing_hours(case),
    }


def _rigidity(case: BallCase) -> dict[str, Any]:
    figures = {
        "nut_stiffness_n_um": case.nut_stiffness,
        "bearing_stiffness_n_um": case.bearing_stiffness(case.duty.mounting),
    }
    for name, mounting in _ARRANGEMENTS.items():
        figures[f"screw_stiffness_{name}_n_um"] = case.screw_stiffness(mounting)
        figures[f"stiffness_{name}_n_um"] = case.drive_stiffness(mounting)
    return figures | {"pre_stretch_mm": case.stretch, "pre_stretch_force_n": case.stretch_force}


def _service(case: BallCase) -> dict[str, Any]:
    duty, thread, grade = case.duty, case.thread, case.pair.tolerance_class
    greased, feed = duty.lubricant == "grease", wear.feed_rate(case.turning_rate, thread.lead)
    whirling = scatter = None
    if duty.span and not case.pair.bore:
        weight = 1000 * shaft.weight_per_length(case.bar, case.screw.density)
        whirling = _SPEED_FACTORS[duty.mounting] * ball.sag_critical_speed(case.bar, weight, duty.span)
    if grade and case.travel:
        scatter = iso3408.drag_torque_variation(grade, thread.diameter, case.travel, case.drag_torque)
    return {
        "catalogue_critical_speed_rpm": whirling,
        "drag_torque_variation_pct": scatter,
        "relubrication_cm3": ball.relubrication_volume(thread.diameter, case.row.length) if greased else None,
        "relubrication_interval_h": _RELUBRICATION / (60 * feed) if greased and feed else None,
    }


def _assumptions(case: BallCase, findings: dict[str, Finding]) -> tuple[str, ...]:
    return (*assumptions(case, findings), *_sentences(case))


def _sentences(case: BallCase) -> Iterator[str]:
    duty, row = case.duty, case.row
    yield f"The load ratings are the catalogue's, for {row.name}."
    if row.doubtful == "static_rating":
        yield "The static rating is printed as for one start, and may be too low."
    preload = f"{figure(case.preload)} N, the tenth of its rating that the catalogue's tables take"
    for field, sentence in (
        (
            "preload",
            f"The double nut has a preload of {preload}." if row.double else "The nut has no preload.",
        ),
        ("lubricant", "The lubricant is grease."),
        ("reliability", "The life is the one that 90 % of screws reach."),
        ("running_share", "The screw runs for all of the machine's time."),
        ("min_life", f"The required rating is for a life of {figure(USUAL_LIFE)} h."),
        ("static_safety", "The static safety is 1, the least that the catalogue allows. Shocks need more."),
    ):
        if field not in duty.model_fields_set:
            yield sentence
    yield "For the life, every load acts in one direction, and the force of accelerating is left out."
    if duty.friction and duty.friction > case.friction.holding:
        yield (
            "Your friction is above the catalogue's range for balls, so the holding torque takes "
            f"{case.friction.holding:.3g}, the least of that range."
        )
    if case.pair.bore:
        yield "The load ratings are for a solid screw. Ask the maker whether they hold with this bore."
    if case.preload:
        yield "The drag torque is an estimate from the preload and the friction, without wipers."
    if duty.span:
        yield _rigidity_sentence(case)
    if case.lead_error:
        yield "The lead error is the class's tolerance on the mean travel plus its whole band of variation."
    if case.stretch_force:
        yield f"The pre-stretch force has a factor of {STRETCH_SAFETY:g}, as in the catalogue's example."
    if duty.pre_stretch:
        yield "The pre-stretch adds to the thrust on core and bearings, and takes up all thermal growth."
    if (duty.temperature_rise or 0) > _USUAL_RISE:
        yield f"The maker asks to be consulted on warming of more than {_USUAL_RISE} K."
    if duty.lubricant == "oil":
        yield "The catalogue asks for 3 to 50 drops of oil a minute for each ball track."
    if row.style == "driven":
        yield (
            "The nut turns and the screw stands, but critical speed, inertia and the end bearings are taken "
            "as for a turning screw. The nut's own bearing and inertia are not checked."
        )


def _rigidity_sentence(case: BallCase) -> str:
    rigid = ["the nut"] * (not case.nut_stiffness) + ["the bearings"] * (not case.pair.bearings)
    nut = ", and of the nut as scaled from the table by the cube root of its load" * bool(case.nut_stiffness)
    unknown = f" For lack of a figure, {' and '.join(rigid)} count as rigid." * bool(rigid)
    return f"The stiffness is that of a bar of the mean diameter{nut}.{unknown}"


BALL = Kind(BallCase, BALL_RULES, _inputs, _results, _assumptions)
