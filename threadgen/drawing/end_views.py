"""A nut's end view, and the sections through keyways, flats and bores."""

import math
from itertools import groupby

from exporters.base.page import Arc
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.pocket import Milled
from threadgen.drawing.cross import Setting, View, diameter_text
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Figure, annotated
from threadgen.drawing.hatch import hatch
from threadgen.drawing.style import enlarged, scale_text
from threadgen.drawing.surface import NEAR, Step

_LEAST_SECTION = 15
"""The diameter of a section on paper, in mm."""


def seen_from_end(features: Features) -> list[Step]:
    """The steps that no earlier one hides."""
    steps: list[Step] = []
    for step in features.outer.steps:
        if not steps or step.radius > steps[-1].radius:
            steps.append(step)
    return steps


def end_view(setting: Setting) -> Figure:
    """Seen from z = 0. As ISO 6410-1 has it, a thread's chamfer is left out."""
    features = setting.features
    scale = setting.scale
    view = View(setting, features.radius)
    steps = seen_from_end(features)
    flats = [features.flats_at(step.low + NEAR) for step in steps]
    for step, cut in zip(steps, flats, strict=True):
        if not features.prism_at(step.low + NEAR):
            view.lines += [*view.rim(step.radius, cut), *([view.root(step.zone)] if step.zone else [])]
    for a, b in features.outer.chamfers(steps[0])[:1] if flats[0] else ():
        if (
            a.real < b.real and a.real < flats[0][0].across / 2 + NEAR
        ):  # the face that the corners' chamfer leaves
            view.lines.append(Arc(0, a.real * scale))
    view.slab_holes(features.slab_holes)
    for prism in features.prisms:
        view.slab(prism)
    narrowest = math.inf
    for step in features.inner.steps:
        if step.radius < narrowest:
            narrowest = step.radius
            view.lines += [Arc(0, step.radius * scale), *([view.root(step.zone)] if step.zone else [])]
    view.lines += [*view.holes(features.holes)]

    def kind(stack: list[Hole]) -> tuple[float, ...]:
        return round(abs(stack[0].centre), 6), *(
            size for h in stack for size in (h.diameter, h.bottom, h.top)
        )

    patterns = [list(group) for _, group in groupby(sorted(features.holes, key=kind), kind)]
    for stacks in patterns:
        view.pattern(stacks, bool(features.flats or features.milled or features.drilled or patterns[1:]))
    for step, cut in zip(steps, flats, strict=True):
        view.flatted(step, cut)
    for hole in features.drilled:
        view.drilled(hole)
    figure = annotated(view.lines, view.annotations)
    figure.name = "end"
    return figure


def cross_section(setting: Setting, z: float, cut: Flats | Milled | None, letter: str) -> Figure:
    """The cut face alone. Without a cut, it is there for the bore."""
    features, scale, style, *_ = setting
    step = features.step_at(z)
    radius = features.radius_at(z)
    own = max(scale, enlarged(2 * radius, _LEAST_SECTION))
    view = View(setting._replace(scale=own), radius)
    rim = view.rim(step.radius, [cut] if cut else [])
    bores = [each for each in features.inner.steps if each.bottom <= z < each.top]
    circles = [Arc(0, each.radius * own) for each in bores]
    if centre_hole := features.centre_hole_at(z):
        circles = [Arc(0, centre_hole * own)]
    loops = [[point for piece in rim for point in piece.points], *(circle.points for circle in circles)]
    view.lines += [*rim, *circles, *hatch(loops), *(view.root(s.zone) for s in (step, *bores) if s.zone)]
    if isinstance(cut, Milled):
        view.milled(cut)
    elif cut:
        view.flatted(step, [cut])
    else:
        radius = bores[0].radius * own
        view.beside(-radius, radius, -1j, f"{diameter_text(bores[0], style)} {style.thru}")
    figure = annotated(view.lines, view.annotations)
    figure.caption(f"{letter}-{letter}" + (f" ({scale_text(own)})" if own != scale else ""))
    figure.name = f"section {letter}"
    return figure
