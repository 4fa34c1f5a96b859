"""The sizing of a sliding nut, put together."""

from calc.shaft.kind import Kind, with_the_shafts
from calc.sliding.advice import LEVERS
from calc.sliding.assumptions import assumptions
from calc.sliding.body_checks import BODY_RULES
from calc.sliding.case import SlidingCase
from calc.sliding.charts import charts
from calc.sliding.checks import NUT_RULES
from calc.sliding.results import inputs, ratings, results

_FIRST = ("pressure", "wear", "buckling", "critical_speed", "core_stress", "stripping", "self_locking")
_RULES = with_the_shafts({**NUT_RULES, **BODY_RULES}, _FIRST)

SLIDING = Kind(SlidingCase, _RULES, LEVERS, inputs, results, assumptions, charts, ratings)
