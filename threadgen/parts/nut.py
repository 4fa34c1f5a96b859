"""`Nut`: round, flanged, hexagonal or square, from the catalogue or to the user's sizes; or a ball nut."""

import math
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import BeforeValidator, Field

from catalog.base import bounds
from catalog.base.errors import ThreadgenError, either
from catalog.base.model import Count, Keyword
from catalog.base.units import Angle
from catalog.makers.nuts import BallStyle, Design, NutBody, nut_body
from threadgen.body import Body, Cut, Flats, Hole, Zone
from threadgen.body import walls as geometry
from threadgen.parts.part import MaterialName, Part, Size

if TYPE_CHECKING:
    from catalog.makers.ball_nuts import BallNut

BALL_NUT_STEEL = "100Cr6"
_OF_A_BALL_NUT = ("turns", "variant", "flange_shape")
_FLATS = {"round": 2, "flange": 2, "hex": 6, "square": 4}
_FROM_CATALOGUE = (
    "length",
    "diameter",
    "flange_diameter",
    "flange_thickness",
    "holes",
    "hole_diameter",
    "hole_circle",
)
_OF_A_FLANGE = (*_FROM_CATALOGUE[2:], "hole_angle", "counterbore_diameter", "counterbore_depth")
_BLANK = 1.1
"""A hexagon or square is cut from a cylinder this much wider than its corners."""


def _letter(value: object) -> object:
    if not isinstance(value, str):
        return value
    return value.strip().upper() if len(value.strip()) == 1 else value.strip().lower()


class Nut(Part):
    """A nut. Every dimension that is not given comes from the catalogue. A flange is at z = 0.

    A ball nut is a bought part, so its dimensions are the catalogue's alone.

    >>> nut = Nut(thread="Tr20x4", style="flange", material="RG7")
    >>> nut.size, nut.order_text
    ((55.0, 55.0, 30.0), 'Flanged nut Tr 20x4, right-hand, made from RG7, short')
    """

    part: Annotated[Literal["nut"], Keyword] = "nut"
    material: MaterialName = Field("CuSn12", description="Material, by name or alias; 100Cr6 for a ball nut")
    style: Annotated[Literal["round", "flange", "hex", "square", BallStyle], Keyword] = Field(
        "round", description="Shape of the body, or series of a ball nut, whose default is efm"
    )
    design: Annotated[Design, Keyword] = Field("short", description="Which of the catalogue's two lengths")
    length: Size = Field(0.0, description="Overall length, in mm")
    diameter: Size = Field(0.0, description="Of the body, or across the flats of a hex or square nut, in mm")
    across_flats: Size | None = Field(None, description="In mm; gives a round nut or a flange two flats")
    flange_diameter: Size | None = Field(None, description="In mm")
    flange_thickness: Size | None = Field(None, description="In mm")
    holes: Count | None = Field(
        None, le=bounds.HOLES, description="Number of holes in the flange; 0 for none"
    )
    hole_diameter: Size | None = Field(None, description="In mm")
    hole_circle: Size | None = Field(None, description="Diameter through the centres of the holes, in mm")
    hole_angle: Angle | None = Field(None, description="From +X to the first hole, in degrees")
    counterbore_diameter: Size | None = Field(None, description="In mm")
    counterbore_depth: Size | None = Field(None, description="From the flange's outer face, in mm")
    turns: Count | None = Field(None, description="Loaded turns of a ball nut, where its series has a choice")
    variant: Annotated[Literal["A", "B"], BeforeValidator(_letter)] | None = Field(
        None, description="Which of the catalogue's two miniature ball nuts"
    )
    flange_shape: Annotated[Literal["A", "B", "C", "none"], BeforeValidator(_letter)] | None = Field(
        None, description="Of a ball nut: A is round, B has two flats, C one; none is a bare ezm nut"
    )

    @cached_property
    def ball_nut(self) -> "BallNut | None":
        """The catalogue's row, with its load ratings; None for a sliding nut."""
        if not self.thread.ball:
            return None
        from catalog.makers.ball_nuts import STYLES, ball_nut

        style = self.style if "style" in self.model_fields_set else None
        if style and style not in STYLES:
            raise ThreadgenError(f"A ball nut is not {style}. Use {either(STYLES)}.", "style")
        return ball_nut(self.thread, style, self.turns, self.variant)

    def _resolve_ball(self, row: "BallNut") -> None:
        from threadgen.parts import ball_nut

        if self.design != "short":
            raise ThreadgenError("A ball nut has one length for its turns. Leave this out.", "design")
        if row.ball != self.thread.ball:
            note = f"This {row.style} nut has {row.ball:g} mm balls, so its screw must be {row.thread}."
            self._fill(thread=replace(self.thread, ball=row.ball, assumed=(note,)))
        shape = ball_nut.flange_shape(row, self.flange_shape)
        sizes = ball_nut.sizes(row, shape)
        for name, size in sizes.items():
            if getattr(self, name) != size and name in self.model_fields_set:
                listed = "has none" if size is None else f"has {size:g}"
                raise ThreadgenError(
                    f"A ball nut is bought as listed, and {row.name} {listed}. Leave this out.", name
                )
        self._harden(BALL_NUT_STEEL)
        self._fill(style=row.style, turns=row.turns, variant=row.variant, flange_shape=shape, **sizes)

    @cached_property
    def _listed(self) -> NutBody:
        thread, style = self.thread, "flange" if self.style == "flange" else "round"
        trapezoidal = thread.family == "trapezoidal"
        return nut_body(style, self.design, thread.diameter, thread.pitch, trapezoidal, thread.starts)  # type: ignore[arg-type]

    def _resolve(self) -> None:
        if self.ball_nut:
            self._resolve_ball(self.ball_nut)
            return
        stray = [name for name in _OF_A_BALL_NUT if getattr(self, name) is not None]
        if stray or self.style not in _FLATS:
            advice = "Leave this out" if stray else f"Use {either(_FLATS)}"
            raise ThreadgenError(
                f"This is for a ball screw, and {self.thread} is none. {advice}, or a thread like KGT50x10.",
                stray[0] if stray else "style",
            )
        if self.style != "flange":
            for name in _OF_A_FLANGE:
                if getattr(self, name):
                    raise ThreadgenError(f'A {self.style} nut has no flange. Use style="flange".', name)
        if (self.counterbore_diameter is None) != (self.counterbore_depth is None):
            raise ThreadgenError("A counterbore needs both its diameter and its depth.", "counterbore_depth")
        if self._prism:
            if self.across_flats and self.diameter and self.across_flats != self.diameter:
                raise ThreadgenError(
                    f"The diameter of a {self.style} nut is its size across flats. Give one of the two.",
                    "across_flats",
                )
            across = self.across_flats or self.diameter or self._listed.diameter
            self._fill(across_flats=across, diameter=across)
        open_fields = (name for name in _FROM_CATALOGUE if name not in self.model_fields_set)
        self._fill(**{name: getattr(self, name) or getattr(self._listed, name) for name in open_fields})

    @property
    def _prism(self) -> bool:
        return self.style in ("hex", "square")

    def _describe(self) -> Body:
        profile, radius, length = self.profile(internal=True), self.diameter / 2, self.length
        if self.ball_nut:
            from threadgen.parts import ball_nut

            return ball_nut.describe(self.ball_nut, self.thread, self.flange_shape, self.ends)
        remedy = f"Use more than {2 * (profile.outer + geometry.THINNEST):g} mm."
        size = "across_flats" if self._prism and "across_flats" in self.model_fields_set else "diameter"
        room = geometry.wall(radius - profile.outer, "the thread and the outside", size, remedy)
        rim, flange, outside = radius, length, [complex(radius, 0), complex(radius, length)]
        if self.flange_diameter and self.flange_thickness:
            rim, flange = self.flange_diameter / 2, self.flange_thickness
            if rim - radius < geometry.THINNEST:
                raise ThreadgenError(f"Make it wider than the body, {self.diameter:g} mm.", "flange_diameter")
            if length - flange < geometry.THINNEST:
                raise ThreadgenError(f"Make it longer than the flange, {flange:g} mm.", "length")
            outside[:1] = [complex(rim, 0), complex(rim, flange), complex(radius, flange)]

        cuts: list[Cut] = []
        flats: list[complex] = []
        if self.across_flats:
            cut = Flats(_FLATS[self.style], self.across_flats, 0, flange)
            half = cut.across / 2
            room = min(
                room, geometry.wall(half - profile.outer, "the thread and a flat", "across_flats", remedy)
            )
            if self._prism:
                outside = [complex(_BLANK * cut.corner_radius, z) for z in (0, length)]
            elif not (radius if flange < length else 0) <= half < rim:
                least = f"{self.diameter:g} mm or more, and " if flange < length else ""
                raise ThreadgenError(f"Use {least}less than {2 * rim:g} mm.", "across_flats")
            cuts.append(cut)
            flats = [half * normal for normal in cut.normals]

        wall = room
        if self.holes and self.hole_circle and self.hole_diameter:
            angles = ((self.hole_angle or 0) + 360 * index / self.holes for index in range(self.holes))
            centres = geometry.hole_centres(self.hole_circle, angles)
            inside, depth = ("the body", self.diameter), self.counterbore_depth or 0
            wall = min(wall, geometry.hole_wall(centres, self.hole_diameter, inside, 2 * rim, flats, "holes"))
            cuts += [Hole(centre, self.hole_diameter, depth, flange) for centre in centres]
            if sunk := self.counterbore_diameter:
                field = "counterbore_diameter"
                if sunk - self.hole_diameter < 2 * geometry.THINNEST:
                    raise ThreadgenError(f"Make it wider than the holes, {self.hole_diameter:g} mm.", field)
                geometry.wall(flange - depth, "a counterbore and the body", "counterbore_depth", "Use less.")
                inside = "the thread", 2 * profile.outer
                wall = min(wall, geometry.hole_wall(centres, sunk, inside, 2 * rim, flats, field))
                room = min(room, (self.hole_circle - sunk) / 2 - profile.outer)
                cuts += [Hole(centre, sunk, 0, depth) for centre in centres]
        elif self.counterbore_diameter:
            raise ThreadgenError("A counterbore needs holes.", "holes")

        zone = Zone(self.thread, profile, True, 0, length, self.ends, room)
        outline = (complex(zone.core, 0), *outside, complex(zone.core, length))
        return Body(outline, (zone,), tuple(cuts), wall=min(wall, room / 2) if cuts else math.inf)

    def _mating_surfaces(self) -> dict[str, tuple[complex, complex]]:
        surfaces, radius = super()._mating_surfaces(), self.diameter / 2
        if self.flange_thickness:
            z = self.flange_thickness + ((self.ball_nut and self.ball_nut.collar_length) or 0)
            surfaces["flange"] = 1j * z, 1j * z
        return surfaces | {"body": (complex(radius, 0), complex(radius, self.length))}

    @property
    def engaged_length(self) -> float:
        """The length of thread at the pitch line, in mm."""
        return self.full_body.zones[0].engaged_length

    @property
    def _as_listed(self) -> bool:
        changed = (name for name in _FROM_CATALOGUE if getattr(self, name) != getattr(self._listed, name))
        extras = self.across_flats or self.counterbore_diameter
        return not extras and all(name == "holes" and self.holes == 0 for name in changed)

    @property
    def maker(self) -> str | None:
        """Whose catalogue gives this body, or None when it is ours or the user's."""
        if self.ball_nut:
            return "Kammerer"
        return self._listed.maker if self._as_listed else None

    @property
    def order_text(self) -> str | None:
        if self.ball_nut:
            from catalog.orders.ball import nut_text

            return nut_text(self.thread, self.ball_nut, self.flange_shape, self.material)
        from catalog.makers.screws import nut_order_text

        if not self.maker:
            return None
        return nut_order_text(self.thread.designation, self.style, self.design, self.material, self.holes)

    @property
    def notes(self) -> tuple[str, ...]:
        if self.ball_nut:
            from threadgen.parts import ball_nut

            return (*super().notes, *ball_nut.notes(self.ball_nut, self.full_body))
        listed = self._listed
        borrowed = any(getattr(self, name) == getattr(listed, name) for name in ("length", "diameter"))
        notes = listed.notes if borrowed or self.style == "flange" else ()
        # The note on the hole count is the only one that a field can answer.
        return super().notes + tuple(n for n in notes if "holes are" not in n or self.holes == listed.holes)
