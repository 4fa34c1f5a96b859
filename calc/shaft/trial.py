"""`Trial`: tries changes on a drive, so that no remedy is offered that does not work."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_EVEN
from typing import Any, NamedTuple

from calc.model.duty import Duty
from calc.model.finding import RANK, Finding, Rules, judge
from calc.model.pair import Pair
from calc.shaft.case import Case
from catalog.base.errors import InternalError, ThreadgenError
from catalog.base.roots import last_true

# What each sort of change counts, times the factor by which it changes a figure. This only orders the advice.
ONE_PART = 1.0
BOTH_PARTS = 1.4
OTHER_KIND = 1.5
"""Another material, mounting or bearing."""
LESS_DUTY = 2.0

_MOST_REFUTED = 6
_NEXT_SIZE = 0.12


class Remedy(NamedTuple):
    text: str
    effort: float
    pair: Pair
    duty: Duty


class Trial:
    """`names` are the checks that a change must mend."""

    def __init__(self, case: Case, rules: Rules, names: Sequence[str], before: Mapping[str, Finding]) -> None:
        self.case = case
        self.pair = case.pair
        self.duty = case.duty
        self.units = case.units
        self._rules = rules
        self._names = names
        self._before = before
        self._refuted: list[float] = []
        """The diameters at which the real parts failed where the estimate had passed."""

    def fixes(self, pair: Pair | None = None, /, **fields: Any) -> bool:
        """Whether the checks then pass, or no longer apply, and no other is made worse."""
        try:
            case = type(self.case)(pair or self.pair, self.duty.replace(**fields) if fields else self.duty)
            for name in self._names:
                own = self._rules[name].judge(case)
                if own and own.status != "pass" and not self._lapses(case, own):
                    return False
            after = judge(case, self._rules)
        except InternalError:
            raise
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

    def offer(self, text: str, effort: float, pair: Pair | None = None, /, **fields: Any) -> Iterator[Remedy]:
        """The remedy, if it works."""
        if self.fixes(pair, **fields):
            yield Remedy(text, effort, pair or self.pair, self.duty.replace(**fields))

    def changed(self, **fields: Any) -> Pair:
        """The pair with other figures, which no real parts stand behind."""
        return replace(self.pair, rebuilt=None, **fields)

    def real(self, screw: Mapping[str, Any], nut: Mapping[str, Any]) -> Pair | None:
        """The pair of the changed parts. None where they cannot be made, or the pair has no parts."""
        try:
            return self.pair.rebuilt(screw, nut) if self.pair.rebuilt else None
        except InternalError:
            raise
        except ThreadgenError:
            return None

    def may_fix(self, estimate: Pair, **fields: Any) -> bool:
        """Whether another size is worth making. Its ends are left to the real parts, which may get others."""
        if not self.pair.rebuilt:
            return self.fixes(estimate, **fields)
        # Real parts are slow to make, and their ends fail alike on the sizes next to each other.
        steps = (estimate.thread.diameter / each - 1 for each in self._refuted)
        if len(self._refuted) >= _MOST_REFUTED or any(0 <= step < _NEXT_SIZE for step in steps):
            return False
        return self.fixes(
            replace(estimate, journals=(), bearings=(), ends=(), shoulders=(), ways=()), **fields
        )

    def resized(self, estimate: Pair, nut: Mapping[str, Any], **fields: Any) -> Pair | None:
        """The pair in another size, if that works. The estimate is quick, and the real parts decide."""
        if not self.may_fix(estimate, **fields):
            return None
        if not self.pair.rebuilt:
            return estimate
        real = self.real({"thread": estimate.thread}, {"thread": estimate.thread, **nut})
        if real and self.fixes(real, **fields):
            return real
        if self.pair.journals:
            self._refuted.append(estimate.thread.diameter)
        return None

    def nearest(self, works: Callable[[float], bool], far: float, present: float, unit: str) -> float | None:
        """The round value nearest to the present one that works, searching as far as `far`."""
        if not works(far):
            return None
        edge = last_true(works, far, present, steps=24)
        rounding = ROUND_CEILING if far > present else ROUND_FLOOR
        # The edge itself may be round, and the search then stops just short of it.
        values = (self.units.rounded(edge, unit, each) for each in (ROUND_HALF_EVEN, rounding))
        return next(filter(works, values), None)


Levers = Mapping[str, Callable[[Trial], Iterator[Remedy]]]
"""Each gives the remedies of its sort that work."""
