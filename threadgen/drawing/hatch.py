"""The hatching of a cut face."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from exporters.base.page import Hatch, Mark

_SPACINGS = (100, 1.5), (2500, 2.5), (math.inf, 4.0)
"""The area on paper below which each holds, in mm² and mm."""
_PHASE = 0.523
"""In spacings. It keeps the lines off the corners that lie at round numbers."""


def hatch(loops: Sequence[Sequence[complex]], rising: bool = True) -> Iterator[Mark]:
    """At 45°, within an odd number of the loops. The first is the outside."""
    outside = loops[0]
    area = abs(sum((a.conjugate() * b).imag for a, b in pairwise([*outside, outside[0]]))) / 2
    spacing = next(gap for below, gap in _SPACINGS if area < below)
    yield Hatch(tuple(map(tuple, loops)), rising, spacing, 1j * _PHASE * spacing)
