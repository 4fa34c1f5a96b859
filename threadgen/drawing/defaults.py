"""What a sheet takes for granted, told to the designer. The sheet itself speaks only to the shop."""

import math
from collections.abc import Iterator

from threadgen.drawing.sheet import Sheet
from threadgen.drives.drive import Drive
from threadgen.parts import Nut, Part, Screw

TWO_PLACES = 0.02
THREE_PLACES = 0.005
"""The general tolerances of an inch sheet, in inches. They are ours."""
ISO_2768_REACH = 4000
"""It has no tolerance for a greater length, in mm."""


def long_tolerance(length: float) -> float:
    """Ours: 1 mm more for each further 4 m, from the ±2 mm at which ISO 2768-m ends.

    >>> long_tolerance(4001), long_tolerance(12_000)
    (3, 4)
    """
    return 1 + math.ceil(length / ISO_2768_REACH)


def in_inches(item: Part | Drive, sheet: Sheet) -> bool:
    return item.thread.inch if sheet.units == "auto" else sheet.units == "inch"


def is_bought(part: Part) -> bool:
    """Its maker finishes it."""
    return isinstance(part, Nut) and part.ball_nut is not None


def sheet_notes(item: Part | Drive, sheet: Sheet | None = None) -> Iterator[str]:
    """The tolerances on the item's sheets that nobody asked for."""
    sheet = sheet or Sheet()
    parts = [item] if isinstance(item, Part) else [item.screw, item.nut]
    made = [part for part in parts if not is_bought(part)]
    if sheet.view != "sheet" or not made:
        return
    seats = [seat for part in made for seat in part.full_body.seats]
    general = sheet.general_tolerance
    if in_inches(item, sheet):
        general = f"±{THREE_PLACES:g} in for three places and ±{TWO_PLACES:g} in for two"
    defaults = {
        "general_tolerance": f"general tolerance {general}",
        "roughness": f"Ra {sheet.roughness:g} µm in general",
    }
    if item.thread.role != "rolling":
        defaults["flank_roughness"] = f"Ra {sheet.flank_roughness:g} µm on flanks"
    if any(seat.bearing or seat.fit.isalnum() for seat in seats):
        defaults["seat_roughness"] = f"Ra {sheet.seat_roughness:g} µm on seats"
    ours = [text for field, text in defaults.items() if field not in sheet.model_fields_set]
    if any(isinstance(part, Screw) and part.thread.role != "rolling" and not part.quality for part in made):
        ours.append("the straightness")
    longest = max(part.full_body.length for part in made)
    if longest > ISO_2768_REACH:
        ours.append(f"±{long_tolerance(longest):g} mm on lengths over {ISO_2768_REACH} mm")
    listed = ", ".join([*ours, "the sizes of broken edges and inside corners"])
    yield f"On the drawings these are our defaults, not taken from the duty or a standard: {listed}."
    if sheet.runout and (seats or any(isinstance(part, Nut) for part in made)):
        yield _frames(item, sheet, bearings=any(seat.bearing for seat in seats))


def _frames(item: Part | Drive, sheet: Sheet, bearings: bool) -> str:
    ours = "geometrical tolerances on the drawings are ours."
    if not bearings:
        return f"The {ours}"
    source = "the ball screw's class" if item.thread.role == "rolling" else "SKF's grades for normal bearings"
    faces = "shoulders" if "runout" in sheet.model_fields_set else "seats and shoulders"
    return f"The bearings' {faces} follow {source}, as far as possible. The other {ours}"
