"""The figures of a report: what went in and what came out. Each key carries its unit."""

import math
from typing import Any

from calc.formulas import shaft, stripping, torque, wear
from calc.model.finding import Finding
from calc.shaft.case import Case, strength
from calc.shaft.checks import bearing_hours, compression
from calc.sliding.checks import locking_grade, zone_of

_BREAKS_FIRST = 1.05
"""The paper's addition to the least engagement."""
_LEAST_FACTOR = {"trapezoidal": 0.375, "saw-tooth": 0.3}
"""The paper's recommended window of the material factor runs from this to 1 less this."""


def inputs(case: Case) -> dict[str, Any]:
    pair, duty, thread = case.pair, case.duty, case.thread
    slides = not thread.ball
    every: dict[str, Any] = {
        "name": pair.name or None,
        "thread": thread.designation,
        "pitch_mm": thread.pitch,
        "lead_mm": thread.lead,
        "pitch_diameter_mm": thread.pitch_diameter,
        "smallest_core_mm": case.core,
        "flank_overlap_mm": pair.overlap if slides else None,
        "load_flank_deg": thread.flanks[0] if slides else None,
        "screw_material": case.screw.name,
        "screw_strength_mpa": strength(case.screw),
        "screw_modulus_mpa": case.screw.modulus,
        "screw_finish": "rolled" if pair.rolled else "cut",
        "screw_length_mm": pair.screw_length,
        "quality": pair.quality and pair.quality.name,
        "bore_mm": pair.bore or None,
        "nut_material": case.nut.name,
        "nut_strength_mpa": strength(case.nut) if slides else None,
        "nut_length_mm": pair.nut_length,
        "engaged_length_mm": case.engaged_length if slides else None,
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


def results(case: Case, findings: dict[str, Finding]) -> dict[str, Any]:
    """Of a spectrum, each figure is that of the phase where it is highest."""
    return _flanks(case, findings) | torques(case) | screw(case) | _stripping(case) | _lives(case)


def _flanks(case: Case, findings: dict[str, Finding]) -> dict[str, Any]:
    def length_for(name: str) -> float | None:
        used = findings[name].utilisation
        return None if used is None else case.engaged_length * used

    return {
        "speed_rpm": case.speed,
        "feed_m_min": case.feed,
        "peak_load_n": case.load,
        "lead_angle_deg": case.thread.lead_angle,
        "bearing_area_mm2": case.area,
        "pressure_mpa": max(map(case.peak_pressure, case.points)),
        "sliding_speed_m_min": max(point.sliding_speed for point in case.points),
        "pv_mpa_m_min": case.hottest.pv,
        "pv_zone": zone_of(case),
        "engagement_for_pressure_mm": length_for("pressure"),
        "engagement_for_wear_mm": length_for("wear"),
        "engagement_for_stripping_mm": length_for("stripping"),
    }


def torques(case: Case) -> dict[str, Any]:
    duty, friction, thread, load = case.duty, case.friction, case.thread, case.duty.peak_load
    power = max(
        torque.drive_power(case.torque(point.load, friction.running), point.speed) for point in case.points
    )
    length_known = bool(case.inertia)
    return {
        "friction_running": friction.running,
        "friction_starting": friction.starting,
        "friction_holding": friction.holding,
        "efficiency": torque.efficiency(thread.lead_angle, friction.running, case.flank),
        "back_efficiency": torque.back_efficiency(thread.lead_angle, friction.holding, case.flank),
        "self_locking": locking_grade(case),
        "drive_torque_nm": case.torque(load, friction.running),
        "breakaway_torque_nm": case.torque(load, friction.starting),
        "lowering_torque_nm": torque.lowering_torque(load, *case.helix(friction.starting)),
        "holding_torque_nm": torque.holding_torque(load, *case.helix(friction.holding)),
        "drag_torque_nm": case.drag_torque if case.preload else None,
        "inertia_kg_m2": (
            case.inertia + torque.reflected_inertia(duty.moving_mass or 0, thread.lead)
            if length_known
            else None
        ),
        "acceleration_torque_nm": (
            case.inertia_torque + case.torque(case.load - load, friction.starting)
            if duty.acceleration_time
            else None
        ),
        "motor_torque_nm": case.motor_torque,
        "power_kw": power,
        "motor_power_kw": torque.drive_power(case.motor_torque, case.speed),
    }


def screw(case: Case) -> dict[str, Any]:
    span, play, stiffness, pushed = case.duty.span, case.backlash, case.stiffness, compression(case)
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


def _stripping(case: Case) -> dict[str, Any]:
    shear, thread, load = case.shear, case.thread, case.load + case.preload
    if shear is None:
        return {}
    core = thread.external.minor.basic
    diameter = (core + thread.pitch_diameter) / 2 if thread.family == "metric" else core
    area = shaft.section_area(diameter, case.pair.bore)
    breaking = case.shear_at(case.screw.tensile_strength, case.nut.tensile_strength)
    least = max(
        case.engaged_length * limit * area / min(each.loads) if min(each.loads) else math.inf
        for each, limit in ((shear, strength(case.screw)), (breaking, case.screw.tensile_strength))
    )
    form = thread.pitch_diameter, thread.pitch, thread.flanks
    lowest, highest = (stripping.screw_share(edge, *form) for edge in reversed(case.pair.contact))
    advised = _LEAST_FACTOR.get(thread.family, 0)
    return {
        "strip_diameter_mm": shear.diameter,
        "material_factor": stripping.material_factor(*shear.strengths),
        "min_material_factor": lowest,
        "max_material_factor": highest,
        "recommended_min_material_factor": max(lowest, advised),
        "recommended_max_material_factor": min(highest, 1 - advised),
        "screw_stripping_safety": shear.loads[0] / load if load else None,
        "nut_stripping_safety": shear.loads[1] / load if load else None,
        "full_strength_engagement_mm": least,
        "recommended_engagement_mm": least * _BREAKS_FIRST,
    }


def _lives(case: Case) -> dict[str, Any]:
    hours, stroke = case.wear_life, case.duty.stroke
    metres = hours and 60 * hours * wear.feed_rate(case.mean_speed, case.thread.lead)
    return {
        "wear_life_h": hours,
        "wear_life_m": metres,
        "wear_life_strokes": metres and stroke and 1000 * metres / stroke,
        "bearing_life_h": bearing_hours(case),
    }
