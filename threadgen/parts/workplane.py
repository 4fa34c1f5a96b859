"""Threads in the user's own CadQuery parts."""

from typing import TYPE_CHECKING, Any

from pydantic import Field

from catalog.base.errors import ThreadgenError
from catalog.threads.thread import Thread
from threadgen.body import Zone
from threadgen.parts.part import Ends, Size, ThreadForm

if TYPE_CHECKING:
    import cadquery


class Feature(ThreadForm):
    length: Size | None = None
    depth: Size | None = None
    ends: Ends = Field(("chamfer", "chamfer"))

    def zone(self, internal: bool, bottom: float, top: float, ends: Ends) -> Zone:
        return Zone(self.thread, self.profile(internal), internal, bottom, top, ends)


def tap(
    workplane: "cadquery.Workplane", thread: Thread | str, depth: float | str | None = None, **options: Any
) -> "cadquery.Workplane":
    """A threaded hole at every point on the stack, like `Workplane.hole`: through, unless `depth` is given.

    The options are a part's `condition`, `clearance`, `root_radii` and `flipped`, and `ends`: one finish, or
    the entry's and the exit's. A chamfer is the countersink. A blind hole is threaded to its flat bottom. A
    `Screw` placed on the same workplane meshes with it.
    """
    from threadgen.render.occ.features import tapped
    from threadgen.render.occ.stack import beyond, stack

    feature = Feature(thread=thread, depth=depth, **options)
    if feature.length:
        raise ThreadgenError("A hole has a depth. Give that instead.", "length")
    shape, places = stack(workplane)
    zone = feature.zone(True, -(feature.depth or beyond(shape, places)), 0, feature.ends[::-1])
    return workplane.newObject([tapped(shape, zone, places)])


def stud(
    workplane: "cadquery.Workplane", thread: Thread | str, length: float | str, **options: Any
) -> "cadquery.Workplane":
    """A threaded stud standing on the workplane at every point on the stack.

    The options are those of `tap`, and `ends` finishes the tip.
    """
    from threadgen.render.occ.features import studded
    from threadgen.render.occ.stack import stack

    feature = _sized(thread, length, options)
    shape, places = stack(workplane)
    zone = feature.zone(False, 0, feature.length or 0, ("square", feature.ends[1]))
    zone.check()
    return workplane.newObject([studded(shape, zone, places)])


def cutter(thread: Thread | str, length: float | str, **options: Any) -> "cadquery.Solid":
    """The void of a nut, from z = 0 to `length`, with the options of `tap`. `tap` is quicker and checked."""
    from threadgen.render.occ.graft import plug

    feature = _sized(thread, length, options)
    zone = feature.zone(True, 0, feature.length or 0, feature.ends)
    zone.check()
    return plug(zone)


def _sized(thread: Thread | str, length: float | str, options: dict[str, Any]) -> Feature:
    feature = Feature(thread=thread, length=length, **options)
    if feature.depth or not feature.length:
        raise ThreadgenError("Give a length, and no depth.", "length")
    return feature
