"""What every `Brep` passes before it is used. A repeated face is checked once, so length costs nothing."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from catalog.base.errors import unsound
from exporters.base.brep import Brep, Edge, Face, Loop
from exporters.base.geometry import TOLERANCE
from threadgen.render.brep.survey import Survey

VOLUME_ERROR = 1e-5
"""Relative. It allows for the quadrature within the closed form."""


def proven(faces: Sequence[Face], volume: float) -> Brep:
    """The faces as a solid, if they close, meet where they should, and hold that volume."""
    if not _closed(faces):
        raise unsound("its faces do not close")
    if any(pinched(face.loops) for face in faces):
        raise unsound("a face touches itself")
    survey = Survey(faces)
    if not survey.gap() < TOLERANCE:
        raise unsound("an edge does not lie on its faces")
    areas, measures = survey.measures()
    if not (areas > -(TOLERANCE**2)).all():  # a sliver may come out as 0
        raise unsound("a face is inside out")
    if not math.isclose(measures.volume, volume, rel_tol=VOLUME_ERROR):
        raise unsound(f"its volume is {measures.volume:.7g} mm³ instead of {volume:.7g}")
    return Brep(faces, measures)


def pinched(loops: Sequence[Loop]) -> bool:
    """Whether a face meets itself in a vertex, other than along a seam. OpenCascade may misread that."""
    starts = []
    for loop in loops:
        for edge, forward, _, power in loop:
            vertex, own = edge.start if forward else edge.end
            starts.append((vertex, own + power))
    if len(set(starts)) == len(starts):
        return False
    uses = Counter(border.edge for loop in loops for border in loop)
    on_seams = {end for edge, count in uses.items() if count > 1 for end in (edge.start, edge.end)}
    return any(count > 1 and start not in on_seams for start, count in Counter(starts).items())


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
