"""What a sheet is to show, before the paper and the scale are known."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from typing import Any, NamedTuple

from exporters.base.page import Text, printable
from threadgen.body import Zone
from threadgen.drawing import facts, orders, symbols
from threadgen.drawing.assembly import Assembly
from threadgen.drawing.defaults import is_bought
from threadgen.drawing.features import Features
from threadgen.drawing.figure import Figure
from threadgen.drawing.parts_list import mass_text
from threadgen.drawing.sheet import Sheet
from threadgen.drawing.side import Axis, marks_of, spared
from threadgen.drawing.style import Style
from threadgen.drawing.tables import SMALL
from threadgen.drawing.views import Views
from threadgen.drives.drive import Drive
from threadgen.parts import Nut, Part, Screw
from threadgen.parts.kinds.ball import track_of


class Subject(NamedTuple):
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
    style: Style
    """With the defaults of this part, such as a ball track's roughness."""
    beside: float = 0
    """The width of an end view."""
    spared: Sequence[Sequence[tuple[float, float]]] = ()
    """The z ranges that should not be broken either, the strictest choice first."""


def of_part(part: Part, style: Style) -> Subject:
    bought = part.ball_nut if isinstance(part, Nut) else None
    unset: dict[str, Any] = {}
    if bought:  # its maker finishes it
        unset = dict.fromkeys(("runout", "roughness", "flank_roughness", "seat_roughness"), 0)
    elif isinstance(part, Screw) and part.thread.role == "rolling":
        unset = {"flank_roughness": track_of(part, part.thread).roughness}
    unframed: dict[str, Any] = {"runout": 0} if style.lean > 1 else {}
    style = replace(style, sheet=Sheet(**unset | style.sheet.given() | unframed))
    features = Features.of(part.full_body)
    sheet = style.sheet
    zones = [] if bought else facts.distinct_zones(part)
    # A fastening thread needs no detail, and both hands of a twin screw share one.
    shown = {
        zone.profile: zone for zone in zones[::-1] if zone is zones[0] or zone.thread.role != "fastening"
    }
    if style.lean:  # a standard's own profile is there only for reference
        shown = {
            key: zone
            for key, zone in shown.items()
            if zone.thread.own_profile or (zone.internal and not zone.thread.symmetric)
        }

    tabled = [zone for zone in zones if style.lean < 2 or zone is zones[0] or zone.thread.role != "fastening"]
    tables = [facts.thread_table(part, zone, style) for zone in tabled]
    tables += [each for zone in zones if zone.thread.own_profile for each in facts.point_tables(zone, style)]
    tables += [facts.rating_table(bought, style)] if bought else facts.travel_tables(part, style)
    if style.lean < 2:
        tables += facts.fit_tables(part.full_body, style)
    if style.by_places and not bought:
        tables.insert(0, facts.tolerance_block(part.full_body.length, style))
    if sheet.roughness:
        tag = symbols.roughness(style.ra(sheet.roughness))
        remark = f"unless shown otherwise; Ra in {'microinches' if style.inch else 'µm'}"
        tables.append(Figure([*tag.marks, Text(remark, tag.width + 1 + 5.6j, SMALL)]))
    solid = [(0, part.full_body.length)] if features.hollow else []
    return Subject(
        lambda axis: Views(features, axis, style, part if isinstance(part, Screw) else None).figures(),
        marks_of(features),
        solid,
        2 * min(step.radius for step in features.outer.steps),
        2 * features.radius,
        0.55 if features.hollow else 0.27,
        list(shown.values()),
        tables,
        list(orders.bought_orders(part, style) if bought else orders.part_orders(part, features, style)),
        style,
        2 * features.radius if features.hollow else 0,
        spared(features),
    )


def of_drive(drive: Drive, position: float | str | None, style: Style) -> Subject:
    assembly = Assembly.of(drive, position, style)
    diameter = 2 * max(features.radius for features in assembly.features)
    return Subject(
        assembly.figures,
        assembly.marks,
        assembly.solid,
        drive.thread.diameter,
        diameter,
        0.5,
        [],
        [assembly.parts_list()],
        [] if style.lean > 1 else list(orders.fitter_orders(drive, style)),
        style,
        spared=spared(assembly.features[0]),
    )


def _title_kind(item: Part | Drive) -> str:
    if isinstance(item, Drive):
        return "Assembly drawing"
    if isinstance(item, Nut) and item.ball_nut:
        return "Installation drawing"
    return "Part drawing"


def _general_tolerance(item: Part | Drive, style: Style) -> str:
    if "general_tolerance" not in style.sheet.model_fields_set:
        if isinstance(item, Drive):
            return "See part drawings"
        if is_bought(item):
            return "The maker's"
    return "See tolerance block" if style.by_places else printable(style.sheet.general_tolerance)


def _variant(part: Part, style: Style) -> str:
    """What tells it from the other parts of its thread."""
    length = f"{style.length(part.full_body.length)} long"
    if isinstance(part, Nut):
        return f"{part.style}, {length}"
    return f"machined ends, {length}" if isinstance(part, Screw) and len(part.links) > 1 else length


def title_values(item: Part | Drive, style: Style, day: date) -> dict[str, str]:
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
        "general_tolerance": _general_tolerance(item, style),
        "units": style.unit_name,
        "variant": _variant(part, style) if part else "",
        "sheet": "1/1",
    }
    written = ("title", "number", "revision", "date", "owner", "drawn_by", "approved_by", "material", "mass")
    return values | {key: text for key in written if (text := printable(getattr(sheet, key)))}
