"""The figures of a report: what went in and what came out. Each key carries its unit."""

from collections.abc import Mapping
from typing import Any

from calc.formulas import shaft, torque
from calc.shaft.case import Case, strength
from calc.shaft.checks import compression


def inputs(case: Case, of_flanks: Mapping[str, Any], of_nut: Mapping[str, Any]) -> dict[str, Any]:
    """With a kind's own figures of the flanks and of the nut in their places."""
    pair = case.pair
    duty = case.duty
    thread = case.thread
    every: dict[str, Any] = {
        "name": pair.name or None,
        "thread": thread.designation,
        "pitch_mm": thread.pitch,
        "lead_mm": thread.lead,
        "pitch_diameter_mm": thread.pitch_diameter,
        "smallest_core_mm": case.core,
        **of_flanks,
        "screw_material": case.screw.name,
        "screw_strength_mpa": strength(case.screw),
        "screw_modulus_mpa": case.screw.modulus,
        "screw_finish": "rolled" if pair.rolled else "cut",
        "screw_length_mm": pair.screw_length,
        "quality": pair.quality and pair.quality.name,
        "bore_mm": pair.bore or None,
        "nut_material": case.nut.name,
        **of_nut,
        "clearance_mm": pair.clearance or None,
        "bearings": ", ".join(bearing.name for bearing in pair.bearings) or None,
        "load_n": duty.peak_load,
        "feed_m_min": duty.feed,
        "speed_rpm": duty.speed,
        "direction": duty.direction,
        "span_mm": duty.span,
        "mounting": duty.span and duty.mounting.value,
        "stroke_mm": duty.stroke,
        "service": duty.service,
        "lubricated": duty.lubricated,
        "self_locking_required": duty.self_locking,
        "temperature_c": duty.temperature,
        "temperature_rise_k": duty.temperature_rise,
        "moving_mass_kg": duty.moving_mass,
        "acceleration_time_s": duty.acceleration_time,
        "preload_n": duty.preload,
        "bearing_torque_nm": duty.bearing_torque or None,
        "wear_allowance_mm": duty.wear_allowance,
        "transmission_margin": duty.transmission_margin,
        "motor_margin": duty.motor_margin,
    }
    if duty.spectrum:
        every["spectrum"] = [
            {"load_n": each.load, "feed_m_min": each.feed, "speed_rpm": each.speed, "share": each.share}
            for each in case.points
        ]
    return {key: value for key, value in every.items() if value is not None}


def torques(case: Case, locking_grade: str) -> dict[str, Any]:
    duty = case.duty
    friction = case.friction
    thread = case.thread
    load = case.duty.peak_load
    power = max(
        torque.drive_power(case.torque(point.load, friction.running), point.speed) for point in case.points
    )
    inertia = None
    if case.inertia:  # which needs a length
        inertia = case.inertia + torque.reflected_inertia(duty.moving_mass or 0, thread.lead)
    accelerating = None
    if duty.acceleration_time:
        accelerating = case.inertia_torque + case.torque(case.load - load, friction.starting)
    return {
        "friction_running": friction.running,
        "friction_starting": friction.starting,
        "friction_holding": friction.holding,
        "efficiency": torque.efficiency(thread.lead_angle, friction.running, case.flank),
        "back_efficiency": torque.back_efficiency(thread.lead_angle, friction.holding, case.flank),
        "self_locking": locking_grade,
        "drive_torque_nm": case.torque(load, friction.running),
        "breakaway_torque_nm": case.torque(load, friction.starting),
        "lowering_torque_nm": torque.lowering_torque(load, *case.helix(friction.starting)),
        "holding_torque_nm": torque.holding_torque(load, *case.helix(friction.holding)),
        "drag_torque_nm": case.drag_torque if case.preload else None,
        "inertia_kg_m2": inertia,
        "acceleration_torque_nm": accelerating,
        "motor_torque_nm": case.motor_torque,
        "power_kw": power,
        "motor_power_kw": torque.drive_power(case.motor_torque, case.speed),
    }


def screw(case: Case) -> dict[str, Any]:
    span = case.duty.span
    play = case.backlash
    stiffness = case.stiffness
    pushed = compression(case)
    return {
        "slenderness": span and shaft.slenderness(case.core, span, case.duty.mounting, case.pair.bore),
        "buckling_load_n": span and case.buckling_load(span),
        "buckling_safety": case.buckling_load(span) / pushed if span and pushed else None,
        "critical_speed_rpm": span and case.critical_speed(span),
        "min_backlash_mm": play and play[0],
        "max_backlash_mm": play and play[1],
        "lead_error_mm": case.lead_error,
        "axial_stiffness_n_um": stiffness,
        "axial_deflection_mm": stiffness and case.load / stiffness / 1000,
        "thermal_growth_mm": case.growth,
        "thermal_force_n": case.thermal_push or None,
        "horizontal_sag_mm": case.sag,
    }
