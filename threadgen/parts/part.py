"""What screws and nuts share: a thread, its finish, a material, and the ways to render them."""

import re
from abc import abstractmethod
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainSerializer, PlainValidator, model_validator

from catalog.base import bounds, units
from catalog.base.errors import ThreadgenError, shown, within
from catalog.base.model import Keyword, Model, Name
from catalog.base.notes import Note
from catalog.base.units import Length
from catalog.materials import Material
from catalog.orders.reading import require_length, with_wording
from catalog.own_material import chosen
from catalog.profile import Profile
from catalog.standards.sizes import Condition
from catalog.threads.thread import Thread
from threadgen.body import Body, Finish
from threadgen.body.placement import Colour, Placement

if TYPE_CHECKING:
    import cadquery
    import trimesh

TOLERANCE = 0.01
"""Of a mesh, in mm, unless another is asked for."""


_COLOURS: dict[str, Colour] = {
    "steel": (0.62, 0.64, 0.67),
    "stainless": (0.74, 0.75, 0.77),
    "bronze": (0.76, 0.53, 0.27),
    "brass": (0.83, 0.69, 0.3),
    "cast-iron": (0.38, 0.38, 0.4),
    "aluminium": (0.8, 0.82, 0.85),
    "plastic": (0.92, 0.91, 0.86),
}


def mesh_tolerance(value: object) -> float:
    least, most = bounds.MESH_TOLERANCE
    try:
        if least <= (size := units.length(value)) <= most:
            return size
    except ThreadgenError as error:
        raise ThreadgenError(error.reason, "tolerance") from None
    raise ThreadgenError(f"Cannot mesh to {size:g} mm. Use {least:g} to {most:g} mm.", "tolerance")


def _pair(value: object) -> object:
    finishes = re.split(r"[,;/ ]+", value.strip()) if isinstance(value, str) else value
    if not isinstance(finishes, list | tuple) or len(finishes) not in (1, 2):
        raise ThreadgenError(f"Cannot use {shown(value)}. Give one finish, or two such as square,chamfer.")
    return finishes[0], finishes[-1]


def _in_bounds(size: float) -> float:
    least, most = bounds.LENGTH
    if not least <= size <= most:
        raise ThreadgenError(f"Cannot use {size:g} mm. It must be {least:g} to {most:g} mm.")
    return size


Size = Annotated[Length, AfterValidator(_in_bounds)]
Ends = Annotated[tuple[Annotated[Finish, Keyword], Annotated[Finish, Keyword]], BeforeValidator(_pair)]
MaterialName = Annotated[
    str,
    PlainValidator(chosen, json_schema_input_type=str),
    PlainSerializer(lambda name: chosen(name).written()),
]


class ThreadForm(Model):
    """A thread as it is modelled on one part."""

    thread: Thread = Field(description="Designation, such as Tr20x4")
    condition: Annotated[Condition, Keyword] = Field(
        "basic", description="The size that is modelled: the design profile, or a material limit of the class"
    )
    clearance: Length = Field(0.0, ge=0, description="Gap for printing, normal to the profile, in mm")
    root_radii: bool = Field(False, description="Round the root corners of a trapezoidal thread")
    flipped: bool = Field(False, description="Turn the load flank of a saw-tooth thread away from z = 0")

    @classmethod
    def _expanded(cls, fields: dict[str, Any]) -> dict[str, Any]:
        """A thread in the user's own part has no notes, so a length in its name must be the one given."""
        with within("thread"):
            require_length(fields.get("thread"), fields.get("length", fields.get("depth")))
        return fields

    def profile(self, internal: bool, rolled: bool = False, thread: Thread | None = None) -> Profile:
        """The axial section. Another `thread` on the same part is modelled in the same way."""
        thread = thread or self.thread
        radii = self.root_radii and (thread == self.thread or thread.has_root_radii)
        profile = thread.profile(internal, self.condition, self.clearance, radii, rolled)
        return profile.flipped() if self.flipped else profile


class Part(ThreadForm):
    """The base of `Screw` and `Nut`. Its axis is Z, and it runs from z = 0 to its length."""

    part: str
    name: Name = Field("", description="Name in files and drawings; the designation by default")
    material: MaterialName
    ends: Ends = Field(
        ("chamfer", "chamfer"), description="chamfer, square or blunt; or a pair, the end at z = 0 first"
    )
    simplified: bool = Field(False, description="Model a plain cylinder or bore in place of the thread")

    @classmethod
    def _expanded(cls, fields: dict[str, Any]) -> dict[str, Any]:
        """A part's name in place of the thread fills the fields that are not given."""
        with within("thread"):
            return with_wording(cls.model_fields["part"].default, fields)

    @model_validator(mode="after")
    def _settle(self) -> Self:
        self._resolve()
        self._fill(name=self.name.strip() or self.thread.designation)
        for zone in self.full_body.zones:
            zone.check()
        return self

    def _values(self) -> tuple[Any, ...]:
        """Two materials of the user's own may share a name."""
        return (*super()._values(), getattr(self.material, "figures", None))

    @property
    def _of_a_listed_material(self) -> bool:
        return not chosen(self.material).figures

    def _resolve(self) -> None:
        """Fills in the fields that were left to the catalogue."""

    @abstractmethod
    def _describe(self) -> Body: ...

    @property
    @abstractmethod
    def order_text(self) -> str | None:
        """What to order from the maker, or None for a part that no catalogue lists."""

    @property
    def notes(self) -> tuple[Note, ...]:
        """What was assumed, and which figures are not confirmed."""
        return self.thread.assumed + self.thread.notes + chosen(self.material).notes

    @cached_property
    def full_body(self) -> Body:
        """The real part, with its threads even if it is `simplified`."""
        return self._describe()

    @property
    def body(self) -> Body:
        """What the solid and the mesh are rendered from."""
        return self.full_body.simplified() if self.simplified else self.full_body

    @cached_property
    def properties(self) -> Material:
        """The material's figures, at this part's bar size."""
        return chosen(self.material).properties(2 * max(self.thread.diameter / 2, *self._radii))

    @property
    def colour(self) -> Colour:
        """That of its material, in sRGB from 0 to 1."""
        return _COLOURS[self.properties.group]

    @property
    def _radii(self) -> list[float]:
        return [corner.real for corner in self.full_body.outline]

    @property
    def size(self) -> tuple[float, float, float]:
        """The extent along X, Y and Z, in mm."""
        return self.body.size

    @property
    def volume(self) -> float:
        """Of the real part, in mm³, from the closed form."""
        return self.full_body.volume

    @property
    def mass(self) -> float:
        """Of the real part, in kg."""
        return self.volume * self.properties.density / 1e6

    def solid(self) -> "cadquery.Solid":
        """The part as one solid, checked against its closed-form volume."""
        from threadgen.render.occ import render

        plain = [(zone, zone.crest) for zone in self.full_body.zones if self.simplified]
        return render(self.body, plain=plain)

    def mesh(self, tolerance: float | str = TOLERANCE) -> "trimesh.Trimesh":
        """The part as a closed mesh, no further than `tolerance` mm from the true surface."""
        import trimesh

        from threadgen.render.mesh import render

        return trimesh.Trimesh(*render(self.body, mesh_tolerance(tolerance)), process=False)

    def workplane(self) -> "cadquery.Workplane":
        """The solid in a Workplane, with the faces that other parts rest on tagged: `.faces(tag="top")`.

        Every part has `bottom` and `top`, and a nut `flange` and a round `body`. A screw has
        `top.shoulder`, and `top.1` and so on for its journals in rising z; the same for `bottom`.
        """
        from threadgen.render.occ.mating import tagged

        return tagged(self.solid(), self._mating_surfaces())

    def _mating_surfaces(self) -> dict[str, tuple[complex, complex]]:
        return {"bottom": (0, 0), "top": (1j * self.body.length, 1j * self.body.length)}

    def _repr_png_(self) -> bytes:
        """How Jupyter shows it."""
        from threadgen.render.picture import picture

        return picture([(self.body, Placement(), self.colour)])
