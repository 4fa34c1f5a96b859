"""The parts list of an assembly sheet."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from catalog.base.display import Units, figure
from catalog.standards import iso286
from threadgen.drawing.defaults import is_bought
from threadgen.drawing.figure import Figure
from threadgen.drawing.style import Style
from threadgen.drawing.tables import table
from threadgen.drives.component import Component
from threadgen.drives.loose import Loose, loose_parts
from threadgen.parts import Part, Screw

_COLUMNS = {"Item": 10, "Qty": 9, "Name": 42, "Size": 36, "Material": 20, "Mass": 16, "Remark": 44}
"""With their widths in mm."""
_SPACER_PLAY = 0.1
_SPACER_RA = 0.8
_NUMBER = re.compile(r"(?<![\w.])(?P<sign>Ø?)(?P<number>\d[\d.]*)(?: \+(?P<fit>0/-[\d.]+))?(?![\d.°])")
_FORCE = re.compile(r"([\d.]+) N\b")


class Item(NamedTuple):
    first: Component | Loose
    quantity: int


def items(pieces: Sequence[Component]) -> list[Item]:
    """As the bill of materials numbers them. The screw is the first piece."""
    screw = pieces[0].part
    assert isinstance(screw, Screw)
    every: list[Component | Loose] = [*pieces, *loose_parts(screw)]
    keys = [(each.name, each.size, getattr(each, "part", None)) for each in every]
    return [Item(every[keys.index(key)], count) for key, count in Counter(keys).items()]


def mass_text(mass: float, style: Style) -> str:
    value, unit = (mass / 0.45359237, "lb") if style.inch else (mass, "kg")
    return f"{figure(float(f'{value:.3g}'))} {unit}"


def parts_list(listed: Sequence[Item], style: Style) -> Figure:
    rows = [
        (str(number), str(item.quantity), *_cells(item.first, style)) for number, item in enumerate(listed, 1)
    ]
    return table("Parts list", [tuple(_COLUMNS), *rows], tuple(_COLUMNS.values()))


def _cells(piece: Component | Loose, style: Style) -> tuple[str, ...]:
    size = _size(piece, style)
    if isinstance(piece, Loose):
        return piece.name, size, "", "", "Bought; not drawn"
    name = piece.name
    if part := piece.part:
        if part.name == part.thread.designation:
            name = f"{part.part.capitalize()} {name.replace(' ' + part.part, '')}"
        return name, size, part.material, mass_text(part.mass, style), _source(part)
    if piece.material:
        return name, size, piece.material, "", _turned(piece, style)
    if piece.kind == "pin":  # its name has its size, in mm
        name = "Pin"
    name = _FORCE.sub(lambda force: Units(style.inch).text(float(force[1]), "N"), style.converted(name))
    return name, size, "", "", "Bought; drawn as its envelope"


def _turned(piece: Component, style: Style) -> str:
    """A spacer has no drawing. Its faces are as true as the bearing's shoulder; the rest is ours."""
    bore = 2 * min(corner.real for corner in piece.body.outline)
    parallel = style.zone(iso286.grade(bore, 5) or 0)
    faces = f"faces {style.ra(_SPACER_RA)} and parallel within {parallel}"
    return f"Turn: both Ø +{style.zone(_SPACER_PLAY)}/0, {faces}"


def _source(part: Part) -> str:
    if part.order_text:
        return (
            f"Buy: {part.order_text}" if is_bought(part) else f"To its own drawing, or buy: {part.order_text}"
        )
    return "Bought, to the sizes of its installation drawing" if is_bought(part) else "To its own drawing"


def _size(piece: Component | Loose, style: Style) -> str:
    """That of the bill of materials, in the sheet's unit."""
    if not style.inch:
        return piece.size
    if isinstance(piece, Component) and isinstance(piece.part, Screw):
        return f"{piece.part.thread} X {style.length(piece.body.length)}"

    def converted(size: re.Match[str]) -> str:
        return size["sign"] + style.fitted(float(size["number"]), size["fit"] or "")

    return _NUMBER.sub(converted, piece.size).replace("×", "X")
