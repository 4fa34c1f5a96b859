"""The hatching of a cut face."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from exporters.base.page import Layer, Line
from threadgen.drawing.figure import bounds


def hatch(loops: Sequence[Sequence[complex]], rising: bool = True) -> Iterator[Line]:
    """Lines at 45° within an odd number of the loops. They are lines, since readers disagree on HATCH."""
    turn = cmath.rect(1, math.pi / 4 if rising else -math.pi / 4)
    edges = [(a / turn, b / turn) for loop in loops for a, b in pairwise([*loop, loop[0]])]
    area = abs(sum((a.conjugate() * b).imag for a, b in edges[: len(loops[0])])) / 2
    spacing = next(gap for below, gap in ((100, 1.5), (2500, 2.5), (math.inf, 4.0)) if area < below)
    _, low, _, high = bounds(a for a, _ in edges)
    for row in range(math.floor(low / spacing), math.ceil(high / spacing)):
        y = (row + 0.37) * spacing
        crossings = sorted(
            a.real + (b - a).real * (y - a.imag) / (b - a).imag
            for a, b in edges
            if (a.imag > y) != (b.imag > y)
        )
        for start, end in zip(crossings[::2], crossings[1::2], strict=True):
            if end - start > 0.2:
                yield Line((complex(start, y) * turn, complex(end, y) * turn), Layer.HATCH)
