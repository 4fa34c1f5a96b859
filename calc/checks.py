"""Checking a pair against a duty."""

import math
from typing import Any

from calc.formulas import torque
from calc.model.duty import Duty
from calc.model.finding import Finding, Kind, Rules, governing, judge
from calc.model.pair import Pair
from calc.model.report import Check, Report
from calc.shaft.advice import advise
from calc.shaft.assumptions import assumptions
from calc.shaft.case import Case, flank_area
from calc.shaft.checks import SHAFT_RULES
from calc.shaft.results import inputs, results
from calc.sliding.body_checks import BODY_RULES
from calc.sliding.checks import NUT_RULES
from calc.sliding.friction import frictions

_FIRST = ("pressure", "wear", "buckling", "critical_speed", "core_stress", "stripping", "self_locking")
_EVERY = {**NUT_RULES, **BODY_RULES, **SHAFT_RULES}
SLIDING: Rules = {name: _EVERY[name] for name in (*_FIRST, *_EVERY)}
"""The checks of a sliding screw, in a report's order. Another kind of nut has its own beside the shaft's."""


def kind_of(pair: Pair) -> Kind:
    if pair.ball_nut:
        from calc.ball.results import BALL

        return BALL
    return Kind(Case, SLIDING, inputs, results, assumptions)


def screen(pair: Pair, duty: Duty) -> dict[str, Finding]:
    """The statuses and figures alone, with no text and no advice: quick enough for a whole catalogue."""
    kind = kind_of(pair)
    return judge(kind.case(pair, duty), kind.rules)


def check(pair: Pair, duty: Duty) -> Report:
    """Every check that concerns this drive, with its working and, where it is not met, what would fix it."""
    kind = kind_of(pair)
    case = kind.case(pair, duty)
    findings = judge(case, kind.rules)
    checks = {}
    for name, finding in findings.items():
        rule = kind.rules[name]
        checks[name] = Check(
            status=finding.status,
            value=_finite(finding.value),
            limit=_finite(finding.limit),
            unit=rule.unit,
            # A ratio of two temperatures in °C means nothing.
            utilisation=None if rule.unit == "°C" else _finite(finding.utilisation),
            method=finding.method or rule.method,
            source=finding.source or rule.source,
            formula=finding.working(),
            note=finding.note,
            advice=advise(case, kind.rules, name, findings) if finding.status in ("warn", "fail") else "",
        )
    if gaps := {name: finding.lacks for name, finding in findings.items() if finding.lacks}:
        checks["coverage"] = _coverage(gaps)
    return Report(
        checks=checks,
        results=_finite(kind.results(case, findings)),
        assumptions=kind.assumptions(case, findings),
        inputs=_finite(kind.inputs(case)),
        duty=duty.model_dump(mode="json", exclude_unset=True),
        governing=governing(findings),
    )


def _coverage(gaps: dict[str, str]) -> Check:
    """Keeps a drive from passing on the checks that were left when those that matter were skipped."""
    return Check(
        status="warn",
        value=None,
        limit=None,
        unit="",
        utilisation=None,
        method="Skipped checks that this drive needs",
        source="This report",
        note=f"The drive may fail what could not be checked: {', '.join(gaps)}.",
        advice=f"Give {'; and '.join(dict.fromkeys(gaps.values()))}.",
    )


def ratings(pair: Pair) -> dict[str, float]:
    """What holds at any load. The efficiency is at the running friction of a lubricated nut."""
    if row := pair.ball_nut:
        running = kind_of(pair).case(pair, Duty(load=0, speed=0)).friction.running
        return {
            "dynamic_rating_n": row.dynamic_rating,
            "static_rating_n": row.static_rating,
            "lead_angle_deg": _finite(pair.thread.lead_angle),
            "efficiency": _finite(torque.efficiency(pair.thread.lead_angle, running)),
            "friction": _finite(running),
        }
    thread, friction = pair.thread, frictions(pair.nut_material).running
    return {
        "bearing_area_mm2": _finite(flank_area(pair)),
        "lead_angle_deg": _finite(thread.lead_angle),
        "efficiency": _finite(torque.efficiency(thread.lead_angle, friction, thread.flanks[0])),
        "friction": friction,
    }


def _finite(value: Any) -> Any:
    """Numbers as JSON holds them, cut to 12 digits so that every platform writes the same bytes."""
    if isinstance(value, dict):
        return {key: _finite(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_finite(each) for each in value]
    if not isinstance(value, float):
        return value
    return float(f"{value:.12g}") if math.isfinite(value) else None
