"""Choosing the paper and the scale."""

from collections.abc import Callable, Iterator
from functools import cache

from catalog.base.errors import ThreadgenError
from threadgen.body import Zone
from threadgen.drawing.details import profile_detail, profile_scale
from threadgen.drawing.figure import Figure
from threadgen.drawing.frame import PAPERS, Paper
from threadgen.drawing.sheet import Sheet, ratio
from threadgen.drawing.side import Axis
from threadgen.drawing.style import SCALES, Style, enlarged, scale_text
from threadgen.drawing.subject import Subject

_LEGIBLE, _VISIBLE = 15, 2
"""The diameter of the thread on paper, in mm: what it should be at least, and what it must."""

_BESIDE = 50
"""What annotations take of the paper's width, at a first guess."""

_LEAST_BROKEN = 36
"""The least length of a broken stretch on paper."""


def layouts(
    subject: Subject, thread_diameter: float, sheet: Sheet
) -> Iterator[tuple[Paper, float, list[Figure]]]:
    """Each paper and scale at which the views can be drawn clearly, with those views. The best come first."""
    draw = cache(subject.draw)
    for paper, scale in choices(subject, thread_diameter, sheet):
        if views := drawn(subject, draw, paper, scale):
            yield paper, scale, views


def choices(subject: Subject, thread_diameter: float, sheet: Sheet) -> Iterator[tuple[Paper, float]]:
    """Small paper before large, and on each the largest scale first. Scales that read badly come last."""
    papers = [paper for paper in PAPERS if sheet.paper in ("auto", paper.name)]
    if sheet.scale != "auto":
        if ratio(sheet.scale) * thread_diameter < _VISIBLE:
            least = scale_text(enlarged(thread_diameter, _VISIBLE))
            raise ThreadgenError(
                f"At {sheet.scale} the thread is too small to see. Use {least} or more.", "sheet.scale"
            )
        yield from ((paper, ratio(sheet.scale)) for paper in papers)
        return

    def rank(choice: tuple[Paper, float]) -> tuple[int, float]:
        paper, scale = choice
        legible = scale * min(thread_diameter, 2.5 * subject.thinnest) / _LEGIBLE

        large = scale * subject.diameter > subject.share * paper.height
        oversize = 0 if paper in PAPERS[:3] else 3
        if legible < 1:
            return 6 if legible < 0.5 else oversize + 2, -scale
        return oversize + (large or scale < paper.least_scale), 0

    choices = (
        (paper, scale)
        for paper in papers
        for scale in SCALES
        if scale * thread_diameter >= _VISIBLE and scale * subject.diameter < 0.65 * paper.height
    )
    yield from sorted(choices, key=rank)


def drawn(
    subject: Subject, draw: Callable[[Axis], list[Figure]], paper: Paper, scale: float
) -> list[Figure] | None:
    """The views, with breaks if the paper needs them; or None if they cannot be drawn clearly."""
    room = paper.space[2] - paper.space[0] - 12
    width = room - _BESIDE - subject.beside * scale
    least = _LEAST_BROKEN if subject.solid else max(_LEAST_BROKEN, 0.6 * subject.diameter * scale)
    for _ in range(2):
        if subject.diameter * scale > paper.height:
            break
        if not (axis := Axis.fitted(subject.marks, subject.solid, scale, width, least)):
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
