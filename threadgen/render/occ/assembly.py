"""Solids in their places."""

import math
from collections import Counter
from collections.abc import Sequence

import cadquery as cq

from threadgen.body import Body
from threadgen.body.placement import Colour, Placement
from threadgen.render.occ.render import render


def location(placement: Placement) -> cq.Location:
    origin = placement.centre.real, placement.centre.imag, placement.z
    turned = cq.Location(origin, (0, 0, 1), math.degrees(placement.angle))
    if placement.reversed:
        return turned * cq.Location((0, 0, 0), (1, 0, 0), 180)
    return turned


def assembly(name: str, pieces: Sequence[tuple[str, Body, Placement, Colour]]) -> cq.Assembly:
    """Equal bodies share a solid, and equal names are numbered."""
    whole = cq.Assembly(name=name)
    solids = {body: render(body) for body in {body for _, body, _, _ in pieces}}
    seen = Counter([name])
    for own_name, body, placement, colour in pieces:
        seen[own_name] += 1
        unique = own_name if seen[own_name] == 1 else f"{own_name} ({seen[own_name]})"
        whole.add(solids[body], name=unique, loc=location(placement), color=cq.Color(*colour))
    return whole
