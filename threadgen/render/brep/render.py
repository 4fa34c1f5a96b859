"""A body's `Brep`: turned with its flats and threads, then drilled, then proven."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from catalog.base.errors import unsound
from exporters.base.brep import Brep
from threadgen.body import Body, Zone
from threadgen.render.brep.drilling import drill
from threadgen.render.brep.proof import proven
from threadgen.render.brep.sections import TOUCH, turning_radii
from threadgen.render.brep.tools import Drill, Kit, Template
from threadgen.render.brep.turned import turned

_SEAMS = 16
_HAIR = 10 * TOUCH


def render(body: Body, volume: float | None = None) -> Brep:
    """`volume` is the closed form, where that is not the body's own."""
    kit = Kit(2 * max(corner.real for corner in body.outline))
    tools = [cut.tool(kit) for cut in body.cuts]
    drills = [tool for tool in tools if isinstance(tool, Drill)]
    templates = [_snapped(tool, body) for tool in tools if isinstance(tool, Template)]
    if any(_reaches(tool, zone) for tool in drills for zone in body.zones):
        raise unsound("a cut reaches into the thread")
    plain, threads = turned(body, templates, _seam(drills, _usual_seam(body, templates)))
    drill(plain, drills)
    return proven([*plain, *threads], body.volume if volume is None else volume)


def _snapped(template: Template, body: Body) -> Template:
    """Scaled to touch a circle of the outline that it misses by a hair, which would leave slivers."""
    for radius in turning_radii(template.corners, 1j):
        for corner in body.outline:
            if 0 < abs(radius - corner.real) < _HAIR:
                return template._replace(corners=[each * corner.real / radius for each in template.corners])
    return template


def _usual_seam(body: Body, templates: Sequence[Template]) -> complex:
    """Flats face +Y, so a seam there is cut away.

    A single flat that just touches the end of a chamfer would then leave a cone that is pinched.
    """
    if not templates:
        return 1
    radii = [radius for each in templates for radius in turning_radii(each.corners, 1j)]
    touching = any(abs(radius - corner.real) < 2 * TOUCH for radius in radii for corner in body.outline)
    return -1j if touching else 1j


def _seam(drills: Sequence[Drill], usual: complex) -> complex:
    """The direction that is furthest from every drill; the usual one, if that is as far as any."""
    ways = [complex(*tool.frame.z[:2]) for tool in drills if not tool.frame.z[2]]
    if not ways:
        return usual
    seams = (usual * cmath.rect(1, math.tau * index / _SEAMS) for index in range(_SEAMS))
    return min(seams, key=lambda seam: round(max(abs((seam / way).real) for way in ways), 6))


def _reaches(tool: Drill, zone: Zone) -> bool:
    """Whether the drill comes nearer the axis than the outside of a thread."""
    height = tool.frame.origin[2]
    x, y, z = tool.frame.local(np.array([0, 0, height])).tolist()
    if tool.frame.z[2]:
        low, high = height, height + tool.depth
        distance = math.hypot(x, y) - tool.radius
    else:
        half = tool.radius + tool.straight / 2
        low, high = height - half, height + half
        distance = math.hypot(max(math.hypot(x, y) - tool.radius, 0), max(-z, z - tool.depth, 0))
    return low < zone.top and zone.bottom < high and distance < max(zone.core, zone.crest)
