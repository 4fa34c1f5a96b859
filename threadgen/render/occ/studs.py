"""Threaded studs on any solid."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import cadquery as cq

from catalog.base.errors import ThreadgenError
from threadgen.body import Zone
from threadgen.body.zone import OVERSHOOT
from threadgen.render.occ.booleans import set_in
from threadgen.render.occ.graft import grafted
from threadgen.render.occ.plain import (
    BESIDE,
    COINCIDENT,
    columns,
    common,
    joined,
    one,
    point,
    ring,
    rounds,
    spans,
)
from threadgen.render.occ.site import Site, eased
from threadgen.render.occ.stack import beyond


def studded(shape: cq.Shape, zone: Zone, places: Sequence[cq.Location], simplified: bool) -> cq.Shape:
    sites = []
    direct = all(
        math.dist(a.toTuple()[0], b.toTuple()[0]) > 2 * zone.crest for a, b in combinations(places, 2)
    )
    metal = columns(shape, places, zone.crest, 0, zone.top)
    for place in places:
        site = Site(zone, place, zone.crest if simplified else 0)
        near = _near(metal, site)
        _require_room(near, site)
        if not _touches(near, zone):
            shape, site = _footed(shape, site)
            near = _near(shape, site)
        direct &= _stands_free(near, site.zone)
        sites.append(site._replace(zone=eased(site.zone, zone.crest)) if _on_shank(near, zone) else site)
    if direct and (result := grafted(shape.fuse(*(site.core() for site in sites)), sites)):
        return result
    for site in sites:
        shape = set_in(shape, site)
    return shape


def _near(shape: cq.Shape, site: Site) -> cq.Shape:
    """What is there, in the site's frame."""
    zone = site.zone
    return common(
        shape.moved(site.place.inverse), ring(0, zone.crest + 2 * BESIDE, zone.bottom - BESIDE, zone.top)
    )


def _require_room(near: cq.Shape, site: Site) -> None:
    """Refuses metal that would fill the grooves: all the way along, or as a shaft over half of them."""
    zone = site.zone
    grooves = ring(zone.root + BESIDE, zone.crest - BESIDE, 0, zone.top)
    metal = common(near, grooves)
    shafts = (
        each for each in rounds(near) if not each.hole and zone.half_depth < each.radius < zone.crest + BESIDE
    )
    shaft = sum(top - max(bottom, 0) for bottom, top in joined((each.bottom, each.top) for each in shafts))
    if shaft > zone.top / 2 or (metal.Solids() and metal.Volume() > (1 - BESIDE) * grooves.Volume()):
        raise ThreadgenError(
            f"There is metal already where the stud at {point(site.place)} would stand, so its thread "
            "would not show. To thread a shaft that is there, use die() from the shaft's end face."
        )


def _touches(near: cq.Shape, zone: Zone) -> bool:
    """Whether it joins the part by more than a line."""
    return bool(near.Solids()) and len(near.fuse(ring(0, zone.crest, 0, zone.top)).Solids()) <= len(
        near.Solids()
    )


def _on_shank(near: cq.Shape, zone: Zone) -> bool:
    return any(not each.hole and abs(each.radius - zone.crest) < COINCIDENT for each in rounds(near))


def _stands_free(near: cq.Shape, zone: Zone) -> bool:
    """Whether it has nothing in its way, and metal under all of it: with some to spare, or a shank's."""
    ground = ring(
        0, zone.crest + (-BESIDE if _on_shank(near, zone) else BESIDE), zone.bottom - BESIDE / 2, zone.bottom
    )
    return spans(near)[-1][1] < zone.bottom + COINCIDENT and not ground.cut(near).Solids()


def _footed(shape: cq.Shape, site: Site) -> tuple[cq.Shape, Site]:
    """With a plain foot that fills the gap between the workplane and a curved face that touches it."""
    zone = site.zone
    local = shape.moved(site.place.inverse)
    far = beyond(shape, [site.place])
    metal = spans(common(local, ring(0, zone.crest, -far, BESIDE)))
    if not metal or metal[-1][1] < -COINCIDENT:
        raise ThreadgenError(
            f"The stud at {point(site.place)} would not touch the part. Put the workplane exactly on a face, "
            "with metal under the stud."
        )
    rise = OVERSHOOT * zone.thread.pitch  # so that the foot has some thickness where the face touches
    foot = max(ring(0, zone.crest, -far, rise).cut(local).Solids(), key=lambda each: each.BoundingBox().zmax)
    if spans(foot)[0][0] < BESIDE - far:
        raise ThreadgenError(
            f"The stud at {point(site.place)} is wider than the curved face under it. Cut a flat there, "
            "or sink the stud into the part, as with workplane(offset=-1)."
        )
    footed = one(shape.fuse(foot.moved(site.place)).Solids())
    return footed, site._replace(zone=replace(zone, bottom=rise))
