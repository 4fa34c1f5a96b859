"""The curved traces of edges on their faces, as STEP's PCURVEs.

A reader can work a trace out for itself. OpenCascade does that exactly only for a straight one, and FreeCAD's
strict check then refuses the others. No such edge or face is repeated.
"""

import math
from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from exporters.base.brep import Edge, Face, Trace
from exporters.base.curves import Array, Spline, knot_repeats
from exporters.base.surfaces import Cone, Helicoid, Plane, Surface
from exporters.solid.step_text import Entities, listed, ratio

_CONTEXT = (
    "(GEOMETRIC_REPRESENTATION_CONTEXT(2)PARAMETRIC_REPRESENTATION_CONTEXT()REPRESENTATION_CONTEXT('','2D'))"
)


class Traces:
    def __init__(self, entities: Entities, surfaces: Mapping[Face, int]) -> None:
        """`surfaces` has the number of each face's entity."""
        self._entities = entities
        self._uses: dict[Edge, list[tuple[Surface, int, Trace]]] = defaultdict(list)
        for face, number in surfaces.items():
            for border in (border for loop in face.loops for border in loop):
                if border.trace and not isinstance(face.surface, Plane):
                    self._uses[border.edge].append((face.surface, number, border.trace))

    def of(self, edge: Edge) -> list[str]:
        """The references to its traces, if one of them is curved."""
        uses = self._uses[edge]
        if not isinstance(edge.curve, Spline) or not any(isinstance(trace, Spline) for _, _, trace in uses):
            return []
        return [self._trace(*use, edge.curve.spans) for use in uses]

    def _trace(self, surface: Surface, number: int, trace: Trace, span: int) -> str:
        add = self._entities.add
        if not isinstance(trace, Spline):
            trace = Spline(np.array([(end.real, end.imag) for end in trace]), 1)
        poles = (trace.poles * _scale(surface)).tolist()
        points = listed(add(f"CARTESIAN_POINT('',{listed(map(ratio, pole))})") for pole in poles)
        repeats = listed(map(str, knot_repeats(trace.degree, trace.spans)))
        knots = listed(ratio(span * index / trace.spans) for index in range(trace.spans + 1))
        curve = add(
            f"B_SPLINE_CURVE_WITH_KNOTS('',{trace.degree},{points},.UNSPECIFIED.,.F.,.F.,"
            f"{repeats},{knots},.UNSPECIFIED.)"
        )
        flat = add(f"DEFINITIONAL_REPRESENTATION('',({curve}),{self._entities.share(_CONTEXT)})")
        return add(f"PCURVE('',#{number},{flat})")


def _scale(surface: Surface) -> Array:
    """From a surface's own u and v to those that it has in the file."""
    if isinstance(surface, Helicoid):
        return np.array([surface.spans / surface.sweep, 1])
    if isinstance(surface, Cone):
        sign = math.copysign(1, surface.angle)
        return np.array([sign, sign * math.cos(surface.angle)])
    return np.ones(2)
