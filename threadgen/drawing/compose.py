"""Choosing the paper and the scale, and putting the views and tables on the sheet."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from typing import Any, NamedTuple

from calc.model.report import Report
from catalog.base.errors import ThreadgenError
from exporters.base.page import Page, Text, printable
from threadgen.body import Zone
from threadgen.drawing import facts, frame, symbols
from threadgen.drawing.assembly import Assembly, mass_text
from threadgen.drawing.details import bare_profile, profile_detail, profile_scale
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Figure
from threadgen.drawing.frame import PAPERS, Paper
from threadgen.drawing.pack import pack
from threadgen.drawing.sheet import Sheet, ratio
from threadgen.drawing.side import Axis, marks_of
from threadgen.drawing.style import SCALES, Style, enlarged, scale_text
from threadgen.drawing.tables import SMALL, paragraphs
from threadgen.drawing.views import Views
from threadgen.drives.drive import Drive
from threadgen.parts import Nut, Part, Screw

_LEGIBLE, _VISIBLE = 15, 2
"""The diameter of the thread on paper, in mm: what it should be at least, and what it must."""
_BESIDE = 50
"""What annotations take of the paper's width, at a first guess."""
_LEAST_BROKEN = 36
"""The least length of a broken stretch on paper."""


class _Subject(NamedTuple):
    """What is to be drawn, before the scale is known."""

    draw: Callable[[Axis], list[Figure]]
    marks: Sequence[float]
    solid: Sequence[tuple[float, float]]
    """The z ranges that must not be broken."""
    thinnest: float
    diameter: float
    share: float
    """The most of the paper's height that the greatest diameter should take."""
    profiles: list[Zone]
    tables: list[Figure]
    notes: list[str]
    beside: float = 0
    """The width of an end view."""


def compose(
    item: Part | Drive, sizing: Report | None, sheet: Sheet, position: float | str | None, day: date
) -> Page:
    if sheet.view == "profile":
        return bare_profile(facts.distinct_zones(item if isinstance(item, Part) else item.screw)[0])
    inch = item.thread.inch if sheet.units == "auto" else sheet.units == "inch"
    style = Style(
        sheet, inch, item.thread.inch if sheet.projection == "auto" else sheet.projection == "third"
    )
    subject = _part(item, style) if isinstance(item, Part) else _drive(item, position, style)
    values = _title_values(item, style, day)
    own = [line for line in map(printable, sheet.note.splitlines()) if line]
    tables = [
        *subject.tables,
        *([facts.duty_table(sizing, style)] if sizing else []),
        *paragraphs([*own, *frame.overflow(values), *subject.notes]),
    ]
    sizes = [table.size for table in tables]
    draw = cache(subject.draw)
    for paper, scale in _choices(subject, item.thread.diameter, sheet):
        if not (views := _drawn(subject, draw, paper, scale)):
            continue
        profiles = [each for zone in subject.profiles if (each := _profile(zone, paper, style))]
        if len(profiles) < len(subject.profiles):
            continue
        views = [*views, *profiles]
        if corners := pack(paper.space, paper.block, [view.size for view in views], sizes):
            values |= {"scale": scale_text(scale), "paper": paper.name}
            placed = (
                m for each, corner in zip([*views, *tables], corners, strict=True) for m in each.at(corner)
            )
            marks = (*frame.frame(paper), *frame.title_block(paper, values, style.third_angle), *placed)
            return Page(paper.width, paper.height, marks)
    raise _no_room(sheet)


def _profile(zone: Zone, paper: Paper, style: Style) -> Figure | None:
    """Larger paper has room for a larger detail, and dimensions that are crowded need one."""
    least = max(paper.height / 17.5, min(2 * zone.profile.pitch, 0.08 * paper.height + 1))
    scales = (profile_scale(zone.profile, least * more) for more in (1, 2, 4))
    figures = (profile_detail(zone, scale, style) for scale in scales)
    return next((figure for figure in figures if not figure.crowded), None)


def _no_room(sheet: Sheet) -> ThreadgenError:
    paper = "any paper up to A0" if sheet.paper == "auto" else sheet.paper
    scale = "any scale" if sheet.scale == "auto" else sheet.scale
    given = [name for name in ("scale", "paper") if getattr(sheet, name) != "auto"]
    remedy = f"Leave the {' and the '.join(given)} open" if given else "Use fewer sections or a shorter note"
    return ThreadgenError(
        f"The views, dimensions and tables find no room on {paper} at {scale}. {remedy}.",
        ".".join(["sheet", *given[:1]]),
    )


def _part(part: Part, style: Style) -> _Subject:
    bought = part.ball_nut if isinstance(part, Nut) else None
    unset: dict[str, Any] = {}
    if bought:  # its maker finishes it
        unset = dict.fromkeys(("runout", "roughness", "flank_roughness", "seat_roughness"), 0)
    elif isinstance(part, Screw) and part.tolerances:  # its class limits the run-outs
        unset = {"runout": 0}
    style = replace(style, sheet=Sheet(**unset | style.sheet.given()))
    features = Features.of(part.full_body)
    sheet = style.sheet
    zones = [] if bought else facts.distinct_zones(part)
    # A fastening thread needs no detail, and both hands of a twin screw share one.
    shown = {
        zone.profile: zone for zone in zones[::-1] if zone is zones[0] or zone.thread.role != "fastening"
    }

    tables = [facts.thread_table(part, zone, style) for zone in zones]
    tables += [each for zone in zones if zone.thread.own_profile for each in facts.point_tables(zone, style)]
    tables += [facts.rating_table(bought)] if bought else facts.travel_tables(part, style)
    tables += facts.fit_tables(part.full_body, style)
    if sheet.roughness:
        tag = symbols.roughness(sheet.roughness)
        tables.append(
            Figure([*tag.marks, Text("unless shown otherwise; Ra in µm", tag.width + 1 + 5.6j, SMALL)])
        )
    solid = [(0, part.full_body.length)] if features.hollow else []
    return _Subject(
        lambda axis: Views(features, axis, style).figures(),
        marks_of(features),
        solid,
        2 * min(step.radius for step in features.outer.steps),
        2 * features.radius,
        0.55 if features.hollow else 0.27,
        list(shown.values()),
        tables,
        list(facts.part_notes(part, style)),
        2 * features.radius if features.hollow else 0,
    )


def _drive(drive: Drive, position: float | str | None, style: Style) -> _Subject:
    assembly = Assembly(drive.components(position), style)
    diameter = 2 * max(features.radius for features in assembly.features)
    notes = ["The screw and the nut have their own drawings, with all sizes and tolerances."]
    notes += facts.for_the_sheet(drive.notes)
    return _Subject(
        assembly.figures,
        assembly.marks,
        assembly.solid,
        drive.thread.diameter,
        diameter,
        0.5,
        [],
        [assembly.parts_list()],
        notes,
    )


def _title_kind(item: Part | Drive) -> str:
    if isinstance(item, Drive):
        return "Assembly drawing"
    if isinstance(item, Nut) and item.ball_nut:
        return "Installation drawing"
    return "Part drawing"


def _title_values(item: Part | Drive, style: Style, day: date) -> dict[str, str]:
    part = item if isinstance(item, Part) else None
    sheet = style.sheet
    name = (
        f"{part.part.capitalize()} {part.name}"
        if part and part.name == part.thread.designation
        else item.name
    )
    values = {
        "title": name,
        "material": part.material if part else "See parts list",
        "mass": mass_text(item.mass, style),
        "date": day.isoformat(),
        "kind": _title_kind(item),
        "units": style.unit_name,
        "sheet": "1/1",
    }
    written = ("title", "number", "revision", "date", "owner", "drawn_by", "approved_by", "material", "mass")
    return values | {
        key: text for key in (*written, "general_tolerance") if (text := printable(getattr(sheet, key)))
    }


def _choices(subject: _Subject, thread_diameter: float, sheet: Sheet) -> Iterator[tuple[Paper, float]]:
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


def _drawn(
    subject: _Subject, draw: Callable[[Axis], list[Figure]], paper: Paper, scale: float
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
