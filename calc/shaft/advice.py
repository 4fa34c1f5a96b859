"""What may fix a check of any screw."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN, Context
from typing import Any

from calc.formulas.mounting import Mounting
from calc.formulas.torque import holding_torque
from calc.model.duty import Duty
from calc.model.finding import RANK, Finding, Rules, judge
from calc.model.pair import Pair
from calc.model.report import figure
from calc.shaft.case import Case
from catalog.base.errors import ThreadgenError
from catalog.base.roots import last_true
from catalog.materials import material

_LEAST_SHARE = 1e-3
"""A remedy that leaves less of the load, speed or span than this is none."""


class Trial:
    """Tries changes on one check of one drive."""

    def __init__(self, case: Case, rules: Rules, name: str, before: dict[str, Finding]) -> None:
        self.case = case
        self.pair = case.pair
        self.duty = case.duty
        self._rules = rules
        self._name = name
        self._before = before

    def fixes(self, pair: Pair | None = None, duty: Duty | None = None) -> bool:
        """Whether the check then passes, or no longer applies, and no other is made worse."""
        try:
            case = type(self.case)(pair or self.pair, duty or self.duty)
            own = self._rules[self._name].judge(case)
            if own and own.status != "pass" and not self._lapses(case, own):
                return False
            after = judge(case, self._rules)
        except ThreadgenError:
            return False
        return all(
            RANK[finding.status] <= max(RANK["pass"], RANK[self._before.get(name, Finding("pass")).status])
            for name, finding in after.items()
        )

    def _lapses(self, case: Case, finding: Finding) -> bool:
        """Whether the value has come under a limit that only ever objects, like a borrowed one."""
        return (
            finding.status == "skipped" and finding.value is not None and case.nut.name == self.case.nut.name
        )

    def fixes_with(self, **fields: Any) -> bool:
        try:
            return self.fixes(duty=self.duty.replace(**fields))
        except ThreadgenError:
            return False


def nearest(works: Callable[[float], bool], far: float, present: float) -> float | None:
    """The round value nearest to the present one that works, searching as far as `far`."""
    if not works(far):
        return None
    edge = last_true(works, far, present, steps=24)
    rounding = ROUND_CEILING if far > present else ROUND_FLOOR
    # The edge itself may be round, and the search then stops just short of it.
    values = (float(Context(3, each).create_decimal(edge)) for each in (ROUND_HALF_EVEN, rounding))
    return next(filter(works, values), None)


def rounded_up(value: float) -> float:
    """To three digits."""
    return float(Context(3, ROUND_CEILING).create_decimal(repr(value)))


def _steel(trial: Trial) -> Iterator[str]:
    if trial.fixes(replace(trial.pair, screw_material=material("42CrMo4", trial.pair.thread.diameter))):
        yield "a screw of 42CrMo4"


def _mounting(trial: Trial) -> Iterator[str]:
    stiffer = list(Mounting)[list(Mounting).index(trial.duty.mounting) + 1 :]
    if found := next((each for each in stiffer if trial.fixes_with(mounting=each)), None):
        yield f"{found} mounting"


def _brake(trial: Trial) -> Iterator[str]:
    case = trial.case
    torque = holding_torque(case.duty.peak_load, *case.helix(case.friction.holding))
    rating = f" that holds over {figure(torque)} N·m" if torque else ""
    yield f"a brake{rating} (set self_locking to false with one, or if the load may move)"


def _less(trial: Trial, field: str, unit: str) -> Iterator[str]:
    present = getattr(trial.duty, field)
    if present and (
        value := nearest(lambda value: trial.fixes_with(**{field: value}), present * _LEAST_SHARE, present)
    ):
        yield f"a {field} of {figure(value)} {unit} or less"


def _scaled(trial: Trial, fields: tuple[str, ...]) -> Iterator[str]:
    def works(percent: float) -> bool:
        phases = tuple(
            {name: size * percent / 100 if name in fields else size for name, size in phase.given().items()}
            for phase in trial.duty.spectrum
        )
        return trial.fixes_with(spectrum=phases)

    if trial.duty.spectrum and (percent := nearest(works, 100 * _LEAST_SHARE, 100)):
        yield f"{figure(percent)} % of every {fields[0]} or less"


def _load(trial: Trial) -> Iterator[str]:
    yield from _less(trial, "load", "N")
    yield from _scaled(trial, ("load",))


def _motion(trial: Trial) -> Iterator[str]:
    yield from _less(trial, "feed", "m/min")
    yield from _less(trial, "speed", "rpm")
    yield from _scaled(trial, ("speed", "feed"))


Levers = Mapping[str, Callable[[Trial], Iterator[str]]]
"""Each gives the remedies of its sort that work. A kind adds its own, and one for the `thread`."""

SHAFT_LEVERS: Levers = {
    "steel": _steel,
    "mounting": _mounting,
    "span": lambda trial: _less(trial, "span", "mm"),
    "stroke": lambda trial: _less(trial, "stroke", "mm"),
    "load": _load,
    "motion": _motion,
    "brake": _brake,
}
