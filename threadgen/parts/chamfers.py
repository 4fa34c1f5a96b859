"""Round sizes for the chamfers of a machined screw's threads."""

import math
from collections.abc import Iterator

from catalog.base.units import INCH
from catalog.profile import Profile
from catalog.threads.thread import Thread

_SMALL = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.2)
"""In mm. Larger ones rise by halves."""
_PAST_THE_ROOT = 0.02
"""The least, in pitches."""


def round_chamfers(thread: Thread, profile: Profile) -> Iterator[float]:
    """The smallest that clears the root well; and then a finer one, for where that has no room.

    >>> thread = Thread.parse("Tr30x6")
    >>> list(round_chamfers(thread, thread.profile(False)))
    [4.0, 3.6]
    """
    depth = profile.outer - profile.inner
    least = depth + _PAST_THE_ROOT * thread.pitch
    if thread.inch:
        yield _next(INCH / 100, least)
    else:
        yield next((size for size in _SMALL if size >= least), _next(0.5, least))
    yield _next(INCH / 1000 if thread.inch else 0.1, depth + _PAST_THE_ROOT * thread.pitch / 4)


def _next(step: float, least: float) -> float:
    return round(step * math.ceil(least / step - 1e-9), 9)
