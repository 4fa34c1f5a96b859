"""What every `Brep` passes before it is used. A repeated face is checked once, so length costs nothing."""

import math
from collections import defaultdict
from collections.abc import Sequence

from catalog.base.errors import unsound
from exporters.base.brep import Brep, Edge, Face
from exporters.base.geometry import TOLERANCE
from threadgen.render.brep.survey import Survey

VOLUME_ERROR = 1e-5
"""Relative. It allows for the quadrature within the closed form."""


def proven(faces: Sequence[Face], volume: float) -> Brep:
    """The faces as a solid, if they close, meet where they should, and hold that volume."""
    if not _closed(faces):
        raise unsound("its faces do not close")
    survey = Survey(faces)
    if not survey.gap() < TOLERANCE:
        raise unsound("an edge does not lie on its faces")
    areas, measures = survey.measures()
    if not (areas > 0).all():
        raise unsound("a face is inside out")
    if not math.isclose(measures.volume, volume, rel_tol=VOLUME_ERROR):
        raise unsound(f"its volume is {measures.volume:.7g} mm³ instead of {volume:.7g}")
    return Brep(faces, measures)


def _closed(faces: Sequence[Face]) -> bool:
    """Whether each loop runs head to tail, and each edge is run once in each direction at each power."""
    uses: dict[Edge, tuple[list[tuple[int, int]], list[tuple[int, int]]]] = defaultdict(lambda: ([], []))
    for face in faces:
        first, last = face.copies.start, face.copies.stop
        for loop in face.loops:
            ends = []
            for edge, forward, _, power in loop:
                start, end = (edge.start, edge.end) if forward else (edge.end, edge.start)
                ends += [(start.vertex, start.power + power), (end.vertex, end.power + power)]
                if edge.curve:
                    uses[edge][forward != face.flipped].append((first + power, last + power))
            if ends[1:-1:2] != ends[2::2] or ends[0] != ends[-1]:
                return False
    return all((powers := _joined(back)) and powers == _joined(forth) for back, forth in uses.values())


def _joined(ranges: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The fewest ranges that hold the same powers; none if a power is there twice."""
    joined: list[tuple[int, int]] = []
    for start, stop in sorted(ranges):
        if not joined or start > joined[-1][1]:
            joined.append((start, stop))
        elif start == joined[-1][1]:
            joined[-1] = joined[-1][0], stop
        else:
            return []
    return joined
