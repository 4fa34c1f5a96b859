"""Root finding for the light paths, which cannot afford to import scipy."""

from collections.abc import Callable


def last_true(holds: Callable[[float], bool], good: float, bad: float, steps: int = 48) -> float:
    """The value nearest to `bad` for which a condition still holds, by bisection.

    >>> round(last_true(lambda x: x * x < 2, 0, 2), 6)
    1.414214
    """
    for _ in range(steps):
        middle = (good + bad) / 2
        if holds(middle):
            good = middle
        else:
            bad = middle
    return good
