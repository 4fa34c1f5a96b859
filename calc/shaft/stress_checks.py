"""The checks of the screw's strength: its core, and the journals that the torque passes through."""

import math
from typing import NamedTuple

from calc.formulas import shaft
from calc.model.finding import Finding, Rule, Rules, filled, graded, skipped
from calc.model.pair import Neck, Notch
from calc.model.report import Status
from calc.model.sources import BHANDARI, SHIGLEY
from calc.shaft.case import Case, strength
from catalog.base.tables import typed
from catalog.materials import AS_GIVEN

_IN_THRUST = 0.8
"""The share of the endurance limit in bending that holds for thrust."""


class _NotchFactors(NamedTuple):
    kind: str
    up_to_strength: float
    thrust: float
    torsion: float
    sensitivity: float


def _stress(
    case: Case, load: float, torque: float, diameter: float, note: str = "", hole: float = 0
) -> Finding:
    bore = max(case.pair.bore, hole)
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


def core_torque(case: Case) -> float:
    """A collar twists the core too, unless it is known to lie at the driven end."""
    twists = case.duty.application not in ("lift", "feed")
    every = map(case.starting_torques, case.points)
    return max(each.thread + each.inertia + (each.collar if twists else 0) for each in every)


def _core_stress(case: Case) -> Finding:
    return _stress(case, case.thrust, core_torque(case), case.core)


def _journal(case: Case) -> Finding | None:
    findings = (
        _stress(
            case,
            case.thrust if journal.carries_thrust else 0,
            case.input_torque,
            journal.diameter,
            f"The weakest is the {journal.name}.",
            journal.bore,
        )
        for journal in case.pair.journals
    )
    return max(findings, key=lambda finding: finding.value or 0, default=None)


def _fatigue(case: Case) -> Finding | None:
    """Every screw that moves also comes back, so its torque reverses."""
    notches = [(neck, notch) for neck in case.pair.journals for notch in neck.notches]
    if not (notches and case.speed) or case.duty.service == "occasional":
        return None
    if case.screw.group not in ("steel", "stainless"):
        reason = f"{case.screw.name} has no endurance limit."
        return skipped(reason, lacks='a steel screw, or `service="occasional"`')
    torque = max(abs(case.stage_torque(point, stage)) for point in case.points for stage in point.stages)
    findings = (_fatigue_at(case, neck, notch, torque) for neck, notch in notches)
    return max(findings, key=lambda finding: finding.utilisation or 0)


def _tensile_strength(case: Case) -> float:
    """A user's weaker steel must not keep the tensile strength of the one that it is like."""
    screw = case.screw
    if screw.sources["yield_strength"] == AS_GIVEN != screw.sources["tensile_strength"]:
        return strength(screw)
    return screw.tensile_strength


def _fatigue_at(case: Case, neck: Neck, notch: Notch, torque: float) -> Finding:
    tensile = _tensile_strength(case)
    bore = max(case.pair.bore, notch.bore)
    row = next(
        row
        for row in typed(_NotchFactors, "notch_factors")
        if row.kind == notch.kind and tensile <= row.up_to_strength
    )
    in_thrust, in_torsion = (1 + row.sensitivity * (factor - 1) for factor in (row.thrust, row.torsion))
    push = pull = steady = 0.0
    if neck.carries_thrust:
        push = max(0.0, *(point.push for point in case.points))
        pull = max(0.0, *(point.pull for point in case.points))
        steady = case.thermal_force
    swing = shaft.axial_stress((push + pull) / 2, notch.diameter, bore)
    mean = shaft.axial_stress(abs(push - pull) / 2 + steady, notch.diameter, bore)
    shear = shaft.torsional_stress(torque, notch.diameter, bore)
    amplitude = math.hypot(in_thrust * swing / _IN_THRUST, math.sqrt(3) * in_torsion * shear)
    endurance = shaft.endurance_limit(tensile, notch.diameter)
    stress = amplitude + mean * endurance / tensile
    limit = endurance / case.duty.strength_safety

    def working() -> str:
        notched = in_thrust, swing, in_torsion, shear, amplitude
        lines = [
            filled(
                "T = ±{} N·m, and F from {} to {} N, on a diameter of {} mm",
                torque,
                0 - pull,
                push,
                notch.diameter,
            ),
            filled(
                "σa = √((Kf σ / 0.8)² + 3 (Kfs τ)²) = √(({} × {} / 0.8)² + 3 × ({} × {})²) = {} N/mm²",
                *notched,
            ),
            filled("Se = 0.5 Rm ka kb kc = {} N/mm², with Rm = {} N/mm²", endurance, tensile),
            filled(
                "σ = σa + σm Se / Rm = {} + {} × {} / {} = {} N/mm²",
                amplitude,
                mean,
                endurance,
                tensile,
                stress,
            ),
            filled("limit = Se / S = {} / {} = {} N/mm²", endurance, case.duty.strength_safety, limit),
        ]
        return "\n".join(lines)

    over: Status = "fail" if case.duty.service == "continuous" else "warn"
    place = neck.name if notch.kind == "thread" else f"{notch.kind} of the {neck.name}"
    note = f"The weakest is the {place}. The limit is for a million strokes or more."
    return Finding(graded(stress, limit, over), stress, limit, working, note)


_STRENGTH = "Strength of materials (von Mises)"
STRESS_RULES: Rules = {
    "core_stress": Rule(
        _core_stress, "N/mm²", "Thrust and breakaway torque together", _STRENGTH, ("thread", "steel", "load")
    ),
    "journal": Rule(
        _journal,
        "N/mm²",
        "Weakest journal under the input torque",
        _STRENGTH,
        ("ends", "steel", "thread", "load"),
    ),
    "fatigue": Rule(
        _fatigue,
        "N/mm²",
        "Notches of the journals under reversing torque, by Goodman's line",
        f"{BHANDARI}; notch factors recalled from {SHIGLEY}",
        ("ends", "steel", "thread", "load", "service"),
    ),
}
