"""A thread that is to stand in a user's shape."""

import math
from dataclasses import replace
from typing import NamedTuple

import cadquery as cq

from threadgen.body import Body, Zone
from threadgen.render.occ.plain import BESIDE, ring
from threadgen.render.occ.render import render

_EASING = 0.005
"""In pitches."""


def plug(zone: Zone, plain: float = 0) -> cq.Solid:
    """All that lies inside a thread, or a cylinder for it. Its first two faces are the bottom and the top."""
    radius = plain or zone.core
    bottom, top = 1j * zone.bottom, 1j * zone.top
    outline = top, bottom, radius + bottom, radius + top
    if plain:
        return render(Body(outline), plain=[(zone, radius)])
    return render(Body(outline, (zone,)), zone.inside)


def eased(zone: Zone, radius: float) -> Zone:
    """For a square end beside a cylinder: with a small flat on a rounded crest or root of that radius.

    A rounding would touch the cylinder in a point, and OpenCascade cannot mesh the two cusps beside that.
    """
    profile = zone.profile
    if any(piece.flat and abs(piece.start.real - radius) < BESIDE for piece in profile.pieces):
        return zone
    if abs(profile.inner - radius) < BESIDE:
        return replace(zone, profile=profile.clipped(radius + _EASING * profile.pitch, inner=True))
    if abs(profile.outer - radius) < BESIDE:
        return replace(zone, profile=profile.clipped(radius - _EASING * profile.pitch, inner=False))
    return zone


class Site(NamedTuple):
    zone: Zone
    place: cq.Location
    """The frame in which its axis is Z."""
    plain: float = 0
    """The radius of a cylinder that stands for the thread, if that is simplified."""

    def plug(self) -> cq.Solid:
        return plug(self.zone, self.plain).moved(self.place)

    def core(self, below: float = 0, above: float = 0) -> cq.Solid:
        """The cylinder that stands for it until it is grafted, made longer by so much."""
        return ring(0, self.zone.core, self.zone.bottom - below, self.zone.top + above).moved(self.place)

    def span(self, end: int) -> tuple[float, float]:
        """Its least and greatest radius in the plane of an end."""
        return (self.plain, self.plain) if self.plain else self.zone.span(end)

    @property
    def inside(self) -> float:
        """The volume of the plug."""
        zone = self.zone
        return math.pi * self.plain**2 * (zone.top - zone.bottom) if self.plain else zone.inside

    @property
    def teeth(self) -> float:
        """The volume between the plug and the core cylinder."""
        zone = self.zone
        return abs(self.inside - math.pi * zone.core**2 * (zone.top - zone.bottom))
