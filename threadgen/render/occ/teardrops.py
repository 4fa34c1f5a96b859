"""Pointed roofs over tapped holes that are printed lying on their side."""

from collections.abc import Sequence
from dataclasses import replace

import cadquery as cq

from catalog.base.errors import ThreadgenError
from threadgen.render.occ.booleans import roofed
from threadgen.render.occ.plain import point
from threadgen.render.occ.site import Site

_UPRIGHT = 0.01
"""The sine of the angle to the vertical, under which a hole has no upper side."""


def with_roofs(shape: cq.Shape, sites: Sequence[Site], up: Sequence[float]) -> cq.Shape:
    for site in sites:
        lowest = shape.moved(site.place.inverse).BoundingBox().zmin
        zone = replace(site.zone, bottom=max(site.zone.bottom, lowest - site.zone.thread.pitch))
        shape = roofed(shape, site._replace(zone=zone), _upward(site.place, up))
    return shape


def _upward(place: cq.Location, up: Sequence[float]) -> complex:
    """The side of a hole that is on top, as a direction x + iy in its own frame."""
    way = cq.Vector(*up).normalized().wrapped.Transformed(place.inverse.wrapped.Transformation())
    side = complex(way.X(), way.Y())
    if abs(side) < _UPRIGHT:
        raise ThreadgenError(
            f"The hole at {point(place)} stands upright, so it needs no roof. If the part is printed another "
            "way up, give that direction, such as (0, 1, 0).",
            "teardrop",
        )
    return side / abs(side)
