"""`Nut`: round, flanged, a prism or a block, from the catalogue or to the user's sizes; or a ball nut."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

from catalog.base.model import takes_fields
from catalog.base.notes import Note
from catalog.base.units import Amount
from catalog.makers.ball_nuts import BallNut
from catalog.materials import Material
from catalog.threads.thread import Thread
from threadgen.body import Body
from threadgen.parts.fields import NutFields
from threadgen.parts.kinds import kind_of


class Nut(NutFields):
    """A nut. Every dimension that is not given comes from the catalogue. A flange, or its hub, is at z = 0.

    A flanged ball nut may have your own sizes too, and any ball nut your own ratings.

    Args:
        thread: designation, such as Tr20x4.
        name: name in files and drawings; the designation by default.
        material: by name or alias, or a table of your own figures; POM for a block, 100Cr6 for a ball
            nut. Default CuSn12.
        ends: chamfer, square or blunt; or a pair, the end at z = 0 first.
        style: round, flange, hex, square, or for T8 block or spring-set; or the series of a ball nut, efm
            by default.
        design: which of the catalogue's two lengths (short, long). Default short.
        length: overall length, in mm.
        diameter: of the body, across the flats of a hex or square nut, or a block's width, in mm.
        across_flats: in mm; gives a round nut or a flange two flats, and a block its thickness.
        flange_diameter: in mm.
        flange_thickness: in mm.
        hub_length: of the body that stands before the flange, in mm.
        holes: number of holes in the flange; 0 for none.
        hole_diameter: in mm.
        hole_circle: diameter through the centres of the holes, in mm.
        hole_angle: from +X to the first hole, in degrees.
        counterbore_diameter: in mm.
        counterbore_depth: from the flange's outer face, in mm.
        fit: ISO 286 class of a round body or a flange's spigot, such as h7, or none; h9 on a sliding nut's
            spigot.
        sharp_corners: leaves the corners of a hex nut unchamfered.
        turns: loaded turns of a ball nut, where its series has a choice.
        variant: which of the catalogue's two miniature ball nuts (A, B).
        flange_shape: of a ball nut: A is round, B has two flats, C one; none is a bare ezm nut.
        dynamic_rating: of your own ball nut, C, in N.
        static_rating: of your own ball nut, C0, in N.
        condition: the size that is modelled: the design profile, or a material limit of the class (basic,
            maximum, mean, minimum). Default basic.
        clearance: gap for printing, normal to the profile, in mm.
        root_radii: round the root corners of a trapezoidal thread.
        flipped: turn the load flank of a saw-tooth thread away from z = 0.
        simplified: model a plain cylinder or bore in place of the thread.
        catalog_name: its name in your own catalogue, which is then its order text.
        catalog_maker: who makes that part of your catalogue.

    >>> nut = Nut(thread="Tr20x4", style="flange", material="RG7")
    >>> nut.size, nut.order_text
    ((55.0, 55.0, 30.0), 'Flanged nut Tr 20x4, right-hand, made from RG7, short')
    """

    @takes_fields
    def __init__(
        self,
        thread: Thread | str | Mapping[str, Any],
        *,
        name: str | None = None,
        material: str | Material | Mapping[str, Any] | None = None,
        ends: str | Sequence[str] | None = None,
        style: str | None = None,
        design: str | None = None,
        length: Amount = None,
        diameter: Amount = None,
        across_flats: Amount = None,
        flange_diameter: Amount = None,
        flange_thickness: Amount = None,
        hub_length: Amount = None,
        holes: int | str | None = None,
        hole_diameter: Amount = None,
        hole_circle: Amount = None,
        hole_angle: Amount = None,
        counterbore_diameter: Amount = None,
        counterbore_depth: Amount = None,
        fit: str | None = None,
        sharp_corners: bool | None = None,
        turns: int | str | None = None,
        variant: str | None = None,
        flange_shape: str | None = None,
        dynamic_rating: Amount = None,
        static_rating: Amount = None,
        condition: str | None = None,
        clearance: Amount = None,
        root_radii: bool | None = None,
        flipped: bool | None = None,
        simplified: bool | None = None,
        catalog_name: str | None = None,
        catalog_maker: str | None = None,
    ) -> None: ...

    @cached_property
    def ball_nut(self) -> BallNut | None:
        """The catalogue's row or your own, with its load ratings; None for a sliding nut."""
        return kind_of(self.thread).row(self)

    def _resolve(self) -> None:
        self._fill(**kind_of(self.thread).settled_nut(self))

    def _describe(self) -> Body:
        return kind_of(self.thread).body(self)

    def _mating_surfaces(self) -> dict[str, tuple[complex, complex]]:
        surfaces = super()._mating_surfaces()
        radius = self.diameter / 2
        if self.flange_thickness:
            z = self.flange_thickness + ((self.ball_nut and self.ball_nut.collar_length) or self.hub_length)
            surfaces["flange"] = 1j * z, 1j * z
        return surfaces | {"body": (complex(radius, 0), complex(radius, self.length))}

    @property
    def engaged_length(self) -> float:
        """The length of thread that bears, at the pitch line, in mm."""
        return self.full_body.zones[0].engaged_length - kind_of(self.thread).idle_length(self)

    @property
    def maker(self) -> str | None:
        """Whose catalogue gives this body, or None when it is ours or the user's."""
        if self.catalog_name:
            return self.catalog_maker or None
        return kind_of(self.thread).maker(self)

    @property
    def order_text(self) -> str | None:
        if self.catalog_name:
            return self._own_order_text
        return kind_of(self.thread).nut_order(self) if self._of_a_listed_material else None

    @property
    def notes(self) -> tuple[Note, ...]:
        return (*super().notes, *kind_of(self.thread).nut_notes(self))
