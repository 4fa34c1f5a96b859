"""The parts list of an assembly sheet."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from catalog.base.display import Units, figure
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.prism import Prism
from threadgen.drawing.defaults import is_bought
from threadgen.drawing.figure import Figure
from threadgen.drawing.style import Style
from threadgen.drawing.tables import table
from threadgen.drives.component import Component
from threadgen.parts import Part, Screw

_COLUMNS = {"Item": 10, "Qty": 9, "Name": 42, "Size": 36, "Material": 20, "Mass": 16, "Remark": 44}
"""With their widths in mm."""
_SPACERS = ("bush", "ring")


class Item(NamedTuple):
    first: Component
    quantity: int


def items(pieces: Sequence[Component]) -> list[Item]:
    """In the order of the bill of materials."""
    keys = [(piece.name, piece.part, piece.kind in _SPACERS and piece.body) for piece in pieces]
    return [Item(pieces[keys.index(key)], count) for key, count in Counter(keys).items()]


def mass_text(mass: float, style: Style) -> str:
    value, unit = (mass / 0.45359237, "lb") if style.inch else (mass, "kg")
    return f"{figure(float(f'{value:.3g}'))} {unit}"


def parts_list(listed: Sequence[Item], style: Style) -> Figure:
    rows = [
        (str(number), str(item.quantity), *_cells(item.first, style)) for number, item in enumerate(listed, 1)
    ]
    return table("Parts list", [tuple(_COLUMNS), *rows], tuple(_COLUMNS.values()))


def _cells(piece: Component, style: Style) -> tuple[str, ...]:
    if part := piece.part:
        name = piece.name
        if part.name == part.thread.designation:
            name = f"{part.part.capitalize()} {name.replace(' ' + part.part, '')}"
        return name, _part_size(part, style), part.material, mass_text(part.mass, style), _source(part)
    name = re.sub(r"([\d.]+) N\b", lambda force: Units(style.inch).text(float(force[1]), "N"), piece.name)
    if piece.kind == "pin":  # its name has its size, in mm
        name = "Pin"
    if piece.kind in _SPACERS:
        return name, _envelope(piece, style), "Steel", "", "Turn to size, faces parallel"
    return style.converted(name), _envelope(piece, style), "", "", "Bought; drawn as its envelope"


def _source(part: Part) -> str:
    if part.order_text:
        return part.order_text
    return "Bought, to the sizes of its installation drawing" if is_bought(part) else "To its own drawing"


def _by(style: Style, *sizes: str) -> str:
    return (" X " if style.inch else " × ").join(sizes)


def _part_size(part: Part, style: Style) -> str:
    if isinstance(part, Screw):
        return _by(style, f"Ø{style.length(part.thread.diameter)}", style.length(part.full_body.length))
    if any(isinstance(cut, Flats | Prism) for cut in part.full_body.cuts):
        return _by(style, *map(style.length, part.size))
    return _by(style, f"Ø{style.length(part.size[0])}", style.length(part.size[2]))


def _envelope(piece: Component, style: Style) -> str:
    """A tube's bore, diameter and length, or else the box around it."""
    body = piece.body
    if piece.kind == "support":
        return _by(style, *map(style.length, body.size))
    radii = sorted({corner.real for corner in body.outline} - {0})
    sizes = [f"Ø{style.length(2 * radius)}" for radius in radii]
    if piece.kind != "cover":  # whose length goes with the nut
        sizes.append(style.length(body.length))
    return _by(style, *sizes)
