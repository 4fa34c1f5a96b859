"""`Report`: the outcome of checking a drive, as plain data."""

import copy
import textwrap
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any, Literal, get_args

from catalog.base.errors import ThreadgenError

Verdict = Literal["pass", "warn", "fail"]
Status = Literal["skipped", "pass", "warn", "fail"]
"""In rising order of concern."""

_WIDTH = 100
_HEADLINES = (
    ("speed_rpm", "speed", "rpm"),
    ("life_h", "rating life", "h"),
    ("efficiency", "efficiency", ""),
    ("drive_torque_nm", "drive torque", "N·m"),
    ("holding_torque_nm", "holding torque", "N·m"),
    ("motor_torque_nm", "motor torque", "N·m"),
    ("power_kw", "power", "kW"),
)


def figure(value: float) -> str:
    """A number to four digits, with no exponent in the usual range.

    >>> figure(264_454.2), figure(0.0123456), figure(2.0)
    ('264454', '0.01235', '2')
    """
    return f"{value:.0f}" if 1000 <= abs(value) < 1e9 else f"{value:.4g}"


@dataclass(frozen=True)
class Check:
    """One comparison of a value with its limit. A figure that does not exist is None.

    Attributes:
        status: pass, warn, fail or skipped.
        value, limit, unit: what is compared. The limit has the safety factor in it.
        utilisation: above 1 the limit is broken.
        method, source: how it is checked, and whose method that is.
        formula: the working with its numbers filled in, one step a line.
        note: why it was skipped, or what the status means.
        advice: what would fix a warning or a failure.
    """

    status: Status
    value: float | None
    limit: float | None
    unit: str
    utilisation: float | None
    method: str
    source: str
    formula: str = ""
    note: str = ""
    advice: str = ""


@dataclass(frozen=True, repr=False)
class Report:
    """What `Drive.check()` returns. Print it, or read its `verdict`.

    Attributes:
        checks: each `Check` by its name.
        results: torques, speeds, lives and the like, with the unit in each key.
        assumptions: every default and unconfirmed figure that it rests on.
        inputs: the hardware and the duty as they were used, with the unit in each key.
        duty: the fields that were given, from which `Duty` is rebuilt.
        governing: the check in the worst state, and among those the most used. Unrequested
            self-locking never is.
    """

    checks: Mapping[str, Check]
    results: Mapping[str, Any]
    assumptions: tuple[str, ...]
    inputs: Mapping[str, Any]
    duty: Mapping[str, Any]
    governing: str | None

    @property
    def verdict(self) -> Verdict:
        statuses = {check.status for check in self.checks.values()}
        if "fail" in statuses:
            return "fail"
        return "warn" if "warn" in statuses else "pass"

    def to_dict(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict,
            "governing": self.governing,
            "checks": {name: asdict(check) for name, check in self.checks.items()},
            "results": dict(self.results),
            "assumptions": list(self.assumptions),
            "inputs": copy.deepcopy(dict(self.inputs)),
            "duty": copy.deepcopy(dict(self.duty)),
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Report":
        """The report that `to_dict` wrote. Keys of later versions are ignored."""
        names = [field.name for field in fields(Check)]
        try:
            checks = {
                name: Check(**{key: check[key] for key in names if key in check})
                for name, check in data["checks"].items()
            }
            tables = (copy.deepcopy(dict(data[key])) for key in ("results", "inputs", "duty"))
            results, inputs, duty = tables
            report = cls(checks, results, tuple(data["assumptions"]), inputs, duty, data["governing"])
            if not checks or any(check.status not in get_args(Status) for check in checks.values()):
                raise ValueError
            str(report)  # a figure that is not a number would otherwise fail far from here
        except (AttributeError, KeyError, TypeError, ValueError):
            raise ThreadgenError("This is not a sizing result of threadgen. Check the drive again.") from None
        return report

    def __repr__(self) -> str:
        return f"<Report {self.verdict}: {self.inputs.get('thread')}, governed by {self.governing}>"

    def __str__(self) -> str:
        names = (str(self.inputs[key]) for key in ("name", "thread") if self.inputs.get(key))
        subject = ", ".join(dict.fromkeys(names))
        skipped = ", ".join(name for name, check in self.checks.items() if check.status == "skipped")
        heading = f"{subject}: {self.verdict.upper()}"
        if skipped:
            heading += f" (skipped: {skipped})"
        lines = [heading, ""]
        for name, check in self.checks.items():
            compared = " of ".join(figure(each) for each in (check.value, check.limit) if each is not None)
            used = "" if check.utilisation is None else f"{check.utilisation:.0%}"
            figures = f"{compared} {check.unit}" if compared else ""
            lines.append(f"  {name:<16}{check.status:<9}{figures:<32}{used:>6}".rstrip())
            if check.status != "pass":
                lines += _wrapped(f"{check.note} {check.advice}", "      ")
        headlines = (
            f"{words} {figure(self.results[key])} {unit}".strip()
            for key, words, unit in _HEADLINES
            if self.results.get(key) is not None
        )
        lines += ["", *_wrapped(f"Results: {', '.join(headlines)}.", ""), "", "Assumed:"]
        for sentence in self.assumptions:
            lines += _wrapped(sentence, "  - ")
        return "\n".join(lines)


def _wrapped(text: str, lead: str) -> list[str]:
    return textwrap.wrap(text.strip(), _WIDTH, initial_indent=lead, subsequent_indent=" " * len(lead))
