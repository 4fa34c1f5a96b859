"""The sizing of a ball nut, put together."""

from calc.ball.advice import LEVERS
from calc.ball.assumptions import assumptions
from calc.ball.case import BallCase
from calc.ball.charts import charts
from calc.ball.checks import NUT_RULES
from calc.ball.results import inputs, ratings, results
from calc.shaft.kind import Kind, with_the_shafts

_FIRST = ("life", "static_load", "ball_return", "buckling", "critical_speed", "core_stress", "self_locking")
_RULES = with_the_shafts(NUT_RULES, _FIRST)

BALL = Kind(BallCase, _RULES, LEVERS, inputs, results, assumptions, charts, ratings)
