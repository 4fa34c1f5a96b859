"""A listed flanged ball nut with some of the user's sizes: one name is sold in several bodies."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from catalog.base.errors import ThreadgenError
from catalog.base.notes import Note
from catalog.makers.ball_nuts import BallNut
from threadgen.body.walls import THINNEST, wall
from threadgen.parts.fields import NutFields
from threadgen.parts.kinds import ball_body


def changes(nut: NutFields, listed: BallNut) -> dict[str, Any]:
    """The sizes that are given, and are not the row's."""
    sizes = ball_body.sizes(listed, ball_body.flange_shape(listed, nut.flange_shape))
    changed = {name: size for name, size in nut.given().items() if sizes.get(name, size) != size}
    for name in changed:
        if listed.shape != "flange" or sizes[name] is None:
            has = "has none" if sizes[name] is None else f"has {sizes[name]:g}"
            raise ThreadgenError(
                f"A ball nut is bought as listed, and {listed.name} {has}. Leave this out; or, for a nut "
                "of your own, give its two ratings and the style flange or round.",
                name,
            )
    return changed


def row(nut: NutFields, listed: BallNut) -> BallNut:
    if not (changed := changes(nut, listed)):
        return listed
    flats = "across_one_flat" if nut.flange_shape == "C" else "across_two_flats"
    columns = {"diameter": "body_diameter", "across_flats": flats}
    own = replace(listed, **{columns.get(name, name): size for name, size in changed.items()})
    _require_a_body(own, nut)
    beside_flange = own.length - ball_body.flange_range(own)[1]
    fit_length = own.fit_length and min(own.fit_length, beside_flange)
    return replace(own, fit_length=fit_length, shortest=listed.shortest or listed.length)


def _require_a_body(own: BallNut, nut: NutFields) -> None:
    """The holes are checked where they are placed."""
    assert own.flange_diameter and own.flange_thickness
    track = nut.thread.internal.major.basic
    remedy = f"Use more than {track + 2 * THINNEST:.4g} mm."
    wall((own.body_diameter - track) / 2, "the track and the outside", "diameter", remedy)
    if own.flange_diameter - max(own.body_diameter, own.collar_diameter or 0) < 2 * THINNEST:
        raise ThreadgenError(f"Make it wider than the body, {own.body_diameter:g} mm.", "flange_diameter")
    if own.length - (flange := ball_body.flange_range(own)[1]) < THINNEST:
        raise ThreadgenError(f"Make it longer than the flange, {flange:g} mm.", "length")
    if own.counterbore_diameter and own.counterbore_depth and own.hole_diameter:
        thickness = own.flange_thickness - own.counterbore_depth
        wall(thickness, "a counterbore and the body", "counterbore_depth", "Use less.")
        if own.counterbore_diameter - own.hole_diameter < 2 * THINNEST:
            raise ThreadgenError("Make it wider than the holes.", "counterbore_diameter")
    milled = list(ball_body.flats(own, ball_body.flange_shape(own, nut.flange_shape)))
    if len(milled) > 1 and own.flange_diameter >= (diagonal := math.hypot(*(each.across for each in milled))):
        raise ThreadgenError(
            f"The four flats would leave nothing of the rim. Use less than {diagonal:.4g} mm.",
            "flange_diameter",
        )
    for flats in milled:
        if not own.body_diameter <= flats.across < own.flange_diameter:
            raise ThreadgenError(
                f"The flats must lie between the body, {own.body_diameter:g} mm, and the rim of the flange, "
                f"{own.flange_diameter:g} mm.",
                "across_flats",
            )


def notes(nut: NutFields, listed: BallNut) -> Iterator[Note]:
    if changed := changes(nut, listed):
        sizes = ", ".join(name.replace("_", " ") for name in changed)
        rest = "The other sizes" if nut.dynamic_rating else "The other sizes and the ratings"
        yield Note("own-sizes", f"As given: {sizes}. {rest} are those of {listed.name}.", "buyer")
