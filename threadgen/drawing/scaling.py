"""Choosing the paper and the scale."""

from collections.abc import Callable, Iterator
from functools import cache

from catalog.base.errors import ThreadgenError
from threadgen.body import Zone
from threadgen.drawing import frame
from threadgen.drawing.details import profile_detail, profile_scale
from threadgen.drawing.figure import Figure
from threadgen.drawing.frame import Paper
from threadgen.drawing.sheet import Sheet, ratio
from threadgen.drawing.side import Axis
from threadgen.drawing.style import SCALES, Style, enlarged, scale_text
from threadgen.drawing.subject import Subject

_LEGIBLE, _VISIBLE = 15, 2
"""The diameter of the thread on paper, in mm: what it should be at least, and what it must."""

_BESIDE = 50
"""What annotations take of the paper's width, at a first guess."""

_SPARE = 20
"""What they get besides where a break can give it, which mostly saves a second try."""

_LEAST_BROKEN = 36
"""The least length of a broken stretch on paper."""

_FOR_BREAKS = (0, 2.5, 10)
"""What it adds to a scale's rank to break the main threads only, plain steps too, or anything."""


Ranges = tuple[tuple[float, float], ...]


def layouts(
    subject: Subject, thread_diameter: float, sheet: Sheet
) -> Iterator[tuple[Paper, float, list[Figure]]]:
    """Each paper and scale at which the views can be drawn clearly, with those views. The best come first."""
    draw = cache(subject.draw)
    unbroken = [(*subject.solid, *spared) for spared in (*subject.spared, ())]
    choices = [
        (rank + demerit, order, paper, scale, ranges)
        for rank, order, paper, scale in _choices(subject, thread_diameter, sheet)
        for ranges, demerit in zip(unbroken, _FOR_BREAKS, strict=False)
    ]
    seen = set()
    for _, _, paper, scale, ranges in sorted(choices, key=lambda choice: choice[:2]):
        views = _drawn(subject, draw, paper, scale, ranges)
        if views and (key := (paper.name, views[0])) not in seen:
            seen.add(key)
            yield paper, scale, views


def _choices(
    subject: Subject, thread_diameter: float, sheet: Sheet
) -> Iterator[tuple[float, float, Paper, float]]:
    """Each with its rank, and its order within that.

    Small paper comes before large, and on each the largest scale first. Scales that read badly come last.
    """
    papers = frame.papers(sheet.paper, subject.style.inch)
    if sheet.scale != "auto":
        if ratio(sheet.scale) * thread_diameter < _VISIBLE:
            least = scale_text(enlarged(thread_diameter, _VISIBLE))
            raise ThreadgenError(
                f"At {sheet.scale} the thread is too small to see. Use {least} or more.", "sheet.scale"
            )
        yield from ((0, 0, paper, ratio(sheet.scale)) for paper in papers)
        return

    def rank(paper: Paper, scale: float) -> tuple[float, float]:
        legible = scale * min(thread_diameter, 2.5 * subject.thinnest) / _LEGIBLE

        large = scale * subject.diameter > subject.share * paper.height
        oversize = 3.0 if paper.oversize else 0
        if len(papers) > 1 and paper is papers[-1]:  # few can print it
            oversize = 5.5
        if legible < 1:
            return 6 if legible < 0.5 else oversize + 2, -scale
        return oversize + (large or scale < paper.least_scale), 0

    yield from (
        (*rank(paper, scale), paper, scale)
        for paper in papers
        for scale in SCALES
        if scale * thread_diameter >= _VISIBLE and scale * subject.diameter < 0.65 * paper.height
    )


def _drawn(
    subject: Subject, draw: Callable[[Axis], list[Figure]], paper: Paper, scale: float, unbroken: Ranges
) -> list[Figure] | None:
    """The views, with breaks if the paper needs them; or None if they cannot be drawn clearly."""
    room = paper.space[2] - paper.space[0] - 12
    width = room - _BESIDE - subject.beside * scale
    least = _LEAST_BROKEN if subject.solid else max(_LEAST_BROKEN, 0.6 * subject.diameter * scale)
    tight, roomy = (
        Axis.fitted(subject.marks, unbroken, scale, each, least) for each in (width, width - _SPARE)
    )
    if tight and roomy and len(tight.breaks) == len(roomy.breaks) > 0:
        width -= _SPARE
    for _ in range(2):
        if subject.diameter * scale > paper.height:
            break
        if not (axis := Axis.fitted(subject.marks, unbroken, scale, width, least)):
            break
        figures = draw(axis)
        if any(figure.crowded for figure in figures):
            break
        if (excess := figures[0].size.real - room) <= 0:
            return figures
        width -= excess + 1
    return None


def fitted_profile(zone: Zone, paper: Paper, style: Style) -> Figure | None:
    """Larger paper has room for a larger detail, and dimensions that are crowded need one."""
    least = max(paper.height / 17.5, min(2 * zone.profile.pitch, 0.08 * paper.height + 1))
    scales = (profile_scale(zone.profile, least * more) for more in (1, 2, 4))
    figures = (profile_detail(zone, scale, style) for scale in scales)
    return next((figure for figure in figures if not figure.crowded), None)
