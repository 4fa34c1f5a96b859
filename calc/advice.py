"""What would fix a check. Every remedy is tried on the whole drive before it is offered."""

from calc.model.finding import Finding
from calc.shaft.advice import Trial
from calc.shaft.case import Case
from calc.shaft.kind import Kind


def advise(kind: Kind, case: Case, name: str, findings: dict[str, Finding]) -> str:
    """A sentence with the single changes that each make the named check pass."""
    trial = Trial(case, kind.rules, name, findings)
    remedies = [remedy for lever in kind.rules[name].levers for remedy in kind.levers[lever](trial)]
    if not remedies:
        return "No single change of size, material or duty fixes this."
    return f"Use {'; or '.join(remedies)}."
