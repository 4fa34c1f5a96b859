"""What may fix a check of a sliding nut."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile

from calc.model.report import figure
from calc.shaft.advice import SHAFT_LEVERS, Levers, Trial, nearest, rounded_up
from calc.sliding.limits import zones
from catalog.base.errors import ThreadgenError
from catalog.makers.screws import screws_of
from catalog.materials import material
from catalog.threads.thread import Thread

_LONGEST_NUT = 3
"""In diameters: Conti's longest. In a longer nut the turns no longer share the load."""
_END_MARGIN = 1.25
"""On the length that the ends of another size of nut take, which can only be estimated here."""
_FAR_LARGER = 1.25
"""A size that is made to order is named too where the stock size has over this times its diameter."""


def _nut_length(trial: Trial) -> Iterator[str]:
    pair = trial.pair

    def works(length: float) -> bool:
        engaged = pair.engaged_length + length - pair.nut_length
        return trial.fixes(replace(pair, nut_length=length, engaged_length=engaged))

    longest = _LONGEST_NUT * pair.thread.diameter
    if longest > pair.nut_length and (length := nearest(works, longest, pair.nut_length)):
        yield f"a nut of {math.ceil(length)} mm or more"


def _nut_wall(trial: Trial) -> Iterator[str]:
    pair = trial.pair
    wall = trial.pair.nut_wall
    if wall and (
        needed := nearest(lambda size: trial.fixes(replace(pair, nut_wall=size)), pair.thread.diameter, wall)
    ):
        yield f"a nut that is {math.ceil(2 * (needed - wall))} mm wider"


def _flange(trial: Trial) -> Iterator[str]:
    pair = trial.pair
    flange = trial.pair.flange_thickness

    def works(size: float) -> bool:
        return trial.fixes(replace(pair, flange_thickness=size))

    if flange and flange < pair.nut_length / 2 and (needed := nearest(works, pair.nut_length / 2, flange)):
        yield f"a flange of {figure(needed)} mm or more"


def _other_sizes(thread: Thread, stocked: bool) -> Iterator[Thread]:
    """Sizes of the same form, from this diameter up: those in stock, or the standard's."""
    if stocked:
        sizes = {(each.diameter, each.pitch, each.starts) for each in screws_of(thread.form.name)}
    else:
        sizes = {(*size, starts) for size in thread.form.series() for starts in (1, thread.starts)}
    for diameter, pitch, starts in sorted(sizes, key=lambda size: (size[0], -size[2], -size[1])):
        if diameter >= thread.diameter and starts <= thread.starts:
            with suppress(ThreadgenError):
                yield replace(thread, diameter=diameter, pitch=pitch, starts=starts, assumed=())


def _thread(trial: Trial) -> Iterator[str]:
    """The first size that works. A stock size is preferred, but not to the point of hiding a far smaller."""
    old = trial.pair.thread
    stocked = _first_size(trial, _other_sizes(old, stocked=True))
    below = stocked[0].diameter / _FAR_LARGER if stocked else math.inf
    smaller = takewhile(lambda each: each.diameter < below, _other_sizes(old, stocked=False))
    if standard := _first_size(trial, smaller):
        remedy = f"{standard[0]} with a nut of {standard[1]} mm"
        yield f"{remedy}, made to order" if screws_of(old.form.name) else remedy
    if stocked:
        yield f"{stocked[0]} with a nut of {stocked[1]} mm"


def _first_size(trial: Trial, sizes: Iterator[Thread]) -> tuple[Thread, int] | None:
    """With the length of its nut, which keeps its proportions."""
    pair = trial.pair
    old = trial.pair.thread
    for thread in sizes:
        scale = thread.diameter / old.diameter
        length = math.ceil(round(pair.nut_length * scale, 6))
        # The chamfers reach past the root, so they grow with the depth of the nut's thread.
        depths = [each.internal.major.basic - each.pitch_diameter for each in (thread, old)]
        chamfers = (pair.nut_length - pair.engaged_length) * max(1, depths[0] / depths[1]) * _END_MARGIN
        thinning = old.smallest_core(pair.rolled) - pair.smallest_core
        if length > chamfers and trial.fixes(
            replace(
                pair,
                thread=thread,
                nut_length=length,
                engaged_length=length - chamfers,
                nut_wall=pair.nut_wall and pair.nut_wall * scale,
                flange_thickness=pair.flange_thickness and pair.flange_thickness * scale,
                core=thread.smallest_core(pair.rolled) - thinning,
                screw_material=material(pair.screw_material.name, thread.diameter),
                nut_material=material(pair.nut_material.name),  # of the thickest bar, which is the weakest
            )
        ):
            return thread, length
    return None


def _nut_material(trial: Trial) -> Iterator[str]:
    if trial.pair.nut_material.group != "bronze" and trial.fixes(
        replace(trial.pair, nut_material=material("CuSn12"))
    ):
        yield "a nut of CuSn12"


def _roll(trial: Trial) -> Iterator[str]:
    if trial.fixes(replace(trial.pair, rolled=True)):
        yield "a rolled screw"


def _service(trial: Trial) -> Iterator[str]:
    if found := next((zone for zone in zones() if trial.fixes_with(service=zone.service)), None):
        yield f"{found.service} service, if the drive runs that little"


def _lubricate(trial: Trial) -> Iterator[str]:
    if trial.fixes_with(lubricated=True):
        yield "lubrication"


def _preload(trial: Trial) -> Iterator[str]:
    needed = rounded_up(trial.case.load)
    if trial.fixes_with(preload=needed):
        yield f"an anti-backlash nut with a preload of {figure(needed)} N"


LEVERS: Levers = {
    **SHAFT_LEVERS,
    "nut_length": _nut_length,
    "nut_wall": _nut_wall,
    "flange": _flange,
    "thread": _thread,
    "nut_material": _nut_material,
    "roll": _roll,
    "service": _service,
    "lubricate": _lubricate,
    "preload": _preload,
}
