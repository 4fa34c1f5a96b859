"""Which kind of nut sizes a pair."""

from calc.ball.kind import BALL
from calc.model.pair import Pair
from calc.shaft.kind import Kind
from calc.sliding.kind import SLIDING
from catalog.standards.form import Role

_KINDS: dict[Role, Kind] = {"drive": SLIDING, "fastening": SLIDING, "rolling": BALL}


def kind_of(pair: Pair) -> Kind:
    return _KINDS[pair.thread.role]
