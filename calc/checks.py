"""Checking a pair against a duty."""

import math
from typing import Any

from calc.advice import advise
from calc.kinds import kind_of
from calc.model.duty import Duty
from calc.model.finding import Finding, governing, judge
from calc.model.pair import Pair
from calc.model.report import Check, Report
from calc.shaft.charts import Chart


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
            advice=advise(kind, case, name, findings) if finding.status in ("warn", "fail") else "",
        )
    if gaps := {name: finding.lacks for name, finding in findings.items() if finding.lacks}:
        checks["coverage"] = _coverage(gaps)
    return Report(
        checks=checks,
        results=_finite(kind.results(case, findings)),
        assumptions=tuple(dict.fromkeys(kind.assumptions(case, findings))),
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
    """What holds at any load."""
    return {key: _finite(value) for key, value in kind_of(pair).ratings(pair).items()}


def charts(pair: Pair, duty: Duty) -> list[Chart]:
    """Those that the duty has the inputs for."""
    kind = kind_of(pair)
    return kind.charts(kind.case(pair, duty))


def _finite(value: Any) -> Any:
    """Numbers as JSON holds them, cut to 12 digits so that every platform writes the same bytes."""
    if isinstance(value, dict):
        return {key: _finite(each) for key, each in value.items()}
    if isinstance(value, list):
        return [_finite(each) for each in value]
    if not isinstance(value, float):
        return value
    return float(f"{value:.12g}") if math.isfinite(value) else None
