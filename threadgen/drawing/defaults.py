"""What a sheet takes for granted, told to the designer. The sheet itself speaks only to the shop."""

from collections.abc import Iterator

from threadgen.drawing.sheet import Sheet
from threadgen.drives.drive import Drive
from threadgen.parts import Nut, Part

TWO_PLACES = 0.02
THREE_PLACES = 0.005
"""The general tolerances of an inch sheet, in inches. They are ours."""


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
    listed = ", ".join([*ours, "the sizes of broken edges and inside corners"])
    yield f"On the drawings these are our defaults, not taken from the duty or a standard: {listed}."
    if "runout" not in sheet.model_fields_set and any(seat.bearing for seat in seats):
        yield "Bearing seats and their shoulders have the run-outs of the bearing makers' usual grades."
