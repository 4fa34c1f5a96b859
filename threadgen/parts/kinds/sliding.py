"""A nut that slides on its screw, from the catalogue or to the user's sizes."""

import math
from collections.abc import Iterator
from typing import Any

from catalog.base.errors import ThreadgenError, either, within
from catalog.base.notes import Note
from catalog.makers.nuts import HOLE_COUNT, NutBody, NutRow, hex_body, nut_body, stock_nut
from catalog.makers.screws import Quality, quality
from catalog.orders import sliding as orders
from threadgen.body import Body
from threadgen.parts.fields import SLIDING_STYLES, NutFields, ScrewFields
from threadgen.parts.kinds import block_body, sliding_body
from threadgen.parts.kinds.kind import Kind
from threadgen.parts.kinds.sliding_body import PRISMS

_OF_A_BALL_NUT = ("turns", "variant", "flange_shape", "dynamic_rating", "static_rating")
_FROM_CATALOGUE = (
    "length",
    "diameter",
    "flange_diameter",
    "flange_thickness",
    "holes",
    "hole_diameter",
    "hole_circle",
    "hub_length",
    "across_flats",
    "counterbore_diameter",
    "counterbore_depth",
)
_OF_A_FLANGE = ("flange_diameter", "flange_thickness", "hub_length", "hole_angle")
_OF_HOLES = ("holes", "hole_diameter", "hole_circle", "counterbore_diameter", "counterbore_depth")
_OF_THE_OUTLINE = _FROM_CATALOGUE[:4]
_SPIGOT_FIT = "h9"
"""Ours: the makers' tables name no class. It is turned without grinding, and enters any H bore."""


class Sliding(Kind):
    screw_material = ScrewFields.model_fields["material"].default

    def settled_screw(self, screw: ScrewFields) -> dict[str, Any]:
        if screw.covers:
            raise ThreadgenError(f"The covers are listed for ball screws, not for {screw.thread}.", "covers")
        accuracy = self.accuracy(screw)
        return {"quality": accuracy.name} if accuracy else {}

    def settled_nut(self, nut: NutFields) -> dict[str, Any]:
        _refuse_ball_fields(nut)
        listed = _listed(nut)
        if not listed.flange_thickness:
            for name in _OF_A_FLANGE if listed.holes else _OF_A_FLANGE + _OF_HOLES:
                if getattr(nut, name):
                    raise ThreadgenError(f'A {nut.style} nut has no flange. Use style="flange".', name)
        fields = {name: getattr(listed, name) for name in _FROM_CATALOGUE if name not in nut.model_fields_set}
        settled = vars(nut) | fields
        if (settled["counterbore_diameter"] is None) != (settled["counterbore_depth"] is None):
            raise ThreadgenError("A counterbore needs both its diameter and its depth.", "counterbore_depth")
        if any(settled[name] != getattr(listed, name) for name in _OF_THE_OUTLINE):
            fields.pop("hub_length", None)  # the hub belongs to the listed body
        if (row := _block(nut)) and "material" not in nut.model_fields_set:
            fields["material"] = row.materials[0]
        if listed.flange_thickness and not nut.fit:
            fields["fit"] = _SPIGOT_FIT
        if nut.style in PRISMS:
            if nut.across_flats and nut.diameter and nut.across_flats != nut.diameter:
                raise ThreadgenError(
                    f"The diameter of a {nut.style} nut is its size across flats. Give one of the two.",
                    "across_flats",
                )
            across = nut.across_flats or nut.diameter or listed.diameter
            fields |= {"across_flats": across, "diameter": across}
        return fields

    def body(self, nut: NutFields) -> Body:
        if row := _block(nut):
            return block_body.describe(nut, row.hole_offset)
        return sliding_body.describe(nut)

    def idle_length(self, nut: NutFields) -> float:
        row = _block(nut)
        if not (row and row.bearing_length and nut.length == row.length_short):
            return 0.0
        return row.length_short - row.bearing_length

    def accuracy(self, screw: ScrewFields) -> Quality | None:
        if not screw.quality:
            return None
        with within("quality"):
            return quality(screw.process, screw.quality, screw.thread.diameter)

    def maker(self, nut: NutFields) -> str | None:
        listed = _listed(nut)
        changed = {name for name in _FROM_CATALOGUE if getattr(nut, name) != getattr(listed, name)}
        if nut.holes == 0:  # it is sold without them too
            changed.discard("holes")
        if nut.fit not in ("none", _SPIGOT_FIT if listed.flange_thickness else None):
            changed.add("fit")  # no maker promises one
        return None if changed else listed.maker

    def screw_order(self, screw: ScrewFields) -> str | None:
        return orders.screw_text(screw.thread, screw.material, screw.process, screw.quality, screw.length)

    def nut_order(self, nut: NutFields) -> str | None:
        if not self.maker(nut):
            return None
        return orders.nut_text(nut.thread, nut.style, nut.design, nut.material, nut.holes)

    def nut_notes(self, nut: NutFields) -> Iterator[Note]:
        if nut.fit and "fit" not in nut.model_fields_set:
            text = f"The spigot's fit, {nut.fit}, is our default and no maker's. A bought nut may differ."
            yield Note("fit", text, "designer")
        if nut.style == "hex" and not (nut.sharp_corners or sliding_body.has_corner_chamfers(nut)):
            yield Note("sharp-corners", "The nut is too short for chamfers on its corners.", "designer")
        yield from self._size_notes(nut)

    def _size_notes(self, nut: NutFields) -> Iterator[Note]:
        listed = _listed(nut)
        if nut.catalog_name:
            given = {
                *nut.model_fields_set,
                *(["diameter"] if nut.style in PRISMS and "across_flats" in nut.model_fields_set else []),
            }
            if lacking := [name for name in _FROM_CATALOGUE if getattr(listed, name) and name not in given]:
                sizes = ", ".join(name.replace("_", " ") for name in lacking)
                yield Note(
                    "proportioned", f"Assumed, since its row gives none: {sizes}. Measure yours.", "designer"
                )
        elif nut.style in PRISMS and listed.maker and nut.diameter == listed.diameter:
            text = f"No table lists this {nut.style} nut. It is as wide as a round one: measure yours."
            yield Note("proportioned", text, "designer")
        elif nut.length == listed.length or nut.diameter == listed.diameter or listed.flange_thickness:
            yield from (note for note in listed.notes if note.key != HOLE_COUNT or nut.holes == listed.holes)

    def screw_grade(self, screw: ScrewFields) -> str:
        return screw.process

    def nut_name(self, nut: NutFields, with_material: bool = False) -> str:
        return f"{nut.design}, {nut.material}" if with_material else nut.design

    def require_spring_seat(self, nut: NutFields) -> None:
        if not (nut.flange_thickness and nut.holes) or nut.holes % 2:
            raise ThreadgenError(
                "The spring needs flanges to bear on, and the pins two opposite holes. "
                'Use a nut of style="flange" with an even number of holes.',
                "anti_backlash",
            )

    def for_sizing(self, screw: ScrewFields, nut: NutFields) -> dict[str, Any]:
        # A body with flats counts as the circle within them. Those of a flange never cut the body.
        radius = min(nut.diameter, nut.across_flats or math.inf) / 2
        row = listed_row(nut)
        return {
            "nut_wall": radius - nut.full_body.zones[0].root,
            "spring_force": row.spring_force if row else 0,
        }


def _listed(nut: NutFields) -> NutBody:
    """The catalogue's body, or ours. A prism takes the sizes of a round nut."""
    thread = nut.thread
    to_asme = (thread.standard or "").startswith("ASME")
    if (nut.style, nut.design) == ("hex", "short") and to_asme and (body := hex_body(thread.diameter)):
        return body
    style = "round" if nut.style in PRISMS else nut.style
    return nut_body(
        style, nut.design, thread.form.name, thread.diameter, thread.pitch, thread.starts, thread.inch
    )


def listed_row(nut: NutFields) -> NutRow | None:
    """The row of its style and thread, whatever sizes it was given."""
    thread = nut.thread
    found = stock_nut(nut.style, nut.design, thread.form.name, thread.diameter, thread.pitch, thread.starts)
    return found.row if found else None


def _block(nut: NutFields) -> NutRow | None:
    row = listed_row(nut)
    return row if row and row.shape == "block" else None


def _refuse_ball_fields(nut: NutFields) -> None:
    if stray := [name for name in _OF_A_BALL_NUT if getattr(nut, name) is not None]:
        field = stray[0]
        advice = "Leave this out"
    elif nut.style not in SLIDING_STYLES:
        field = "style"
        advice = f"Use {either(SLIDING_STYLES)}"
    else:
        return
    raise ThreadgenError(
        f"This is for a ball screw, and {nut.thread} is none. {advice}, or a thread like KGT50x10.", field
    )
