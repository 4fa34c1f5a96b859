"""The checks that hold for any kind of nut."""

from calc.model.finding import Finding, Rules, filled, graded, skipped
from calc.shaft.beam_checks import BEAM_RULES
from calc.shaft.bearing_checks import BEARING_RULES
from calc.shaft.case import Case
from calc.shaft.fit_checks import FIT_RULES
from calc.shaft.motor_checks import MOTOR_RULES
from calc.shaft.stress_checks import STRESS_RULES

SHAFT_RULES: Rules = {**BEAM_RULES, **STRESS_RULES, **BEARING_RULES, **FIT_RULES, **MOTOR_RULES}


def backlash(case: Case) -> Finding | None:
    """Each kind makes its own rule of this, with its source and its remedy."""
    limit = case.duty.max_backlash
    play = case.backlash
    if limit is None:
        return None
    if play is None:
        return skipped(
            f"{case.thread} has no limits of size.", lacks="a thread with limits, or no `max_backlash`"
        )
    return Finding(graded(play[1], limit), play[1], limit, lambda: filled("play = {} to {} mm, new", *play))
