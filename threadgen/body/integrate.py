"""Gauss quadrature for the volumes, which are wanted without loading numpy."""

import math
from collections.abc import Callable
from functools import cache

_POINTS = 12


@cache
def _rule() -> list[tuple[float, float]]:
    rule = []
    for index in range(_POINTS):
        x = math.cos(math.pi * (index + 0.75) / (_POINTS + 0.5))
        for _ in range(6):  # Newton's method on the Legendre polynomial
            before = 1.0
            value = x
            for n in range(2, _POINTS + 1):
                before, value = value, ((2 * n - 1) * x * value - (n - 1) * before) / n
            slope = _POINTS * (x * value - before) / (x * x - 1)
            x -= value / slope
        rule.append(((1 + x) / 2, 1 / ((1 - x * x) * slope * slope)))
    return rule


def integral(function: Callable[[float], float], start: float, end: float) -> float:
    """
    >>> round(integral(math.sin, 0, math.pi), 12)
    2.0
    """
    return (end - start) * sum(weight * function(start + x * (end - start)) for x, weight in _rule())
