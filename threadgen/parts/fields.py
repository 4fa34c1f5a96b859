"""The fields of a screw and of a nut, which is what a kind of nut is told of them."""

import re
from abc import abstractmethod
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    ModelWrapValidatorHandler,
    PlainSerializer,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from catalog.base import bounds
from catalog.base.errors import ThreadgenError, shown, within
from catalog.base.model import Count, Keyword, Name
from catalog.base.units import Angle, Force, Length
from catalog.makers.ball_nuts import BallNut
from catalog.makers.catalog import CATALOG
from catalog.makers.nuts import Design, NutRow
from catalog.makers.screws import Process
from catalog.standards.centre_holes import centre
from threadgen.parts import end_text
from threadgen.parts.part import MaterialName, Part, Size
from threadgen.parts.sections import Section, ShaftFit, section

SLIDING_STYLES = (*CATALOG.series(NutRow), "hex", "square")
"""The makers' series, and two prisms that are ours."""

_OF_THE_MODEL = ("name", "ends", "simplified", "condition", "clearance", "root_radii", "flipped")
_OF_THE_CUT = ("length", "bottom", "top", "spacers", "centre_holes", "plain_ends", "covers")
"""A change of these leaves a part, or else a screw, the same article."""
_MODIFIED = ", modified"

if TYPE_CHECKING:
    Style = str
else:
    Style = Literal[(*SLIDING_STYLES, *CATALOG.series(BallNut))]


def _series(style: object) -> object:
    aliases = CATALOG.aliases(NutRow) | CATALOG.aliases(BallNut)
    return aliases.get(style, style) if isinstance(style, str) else style


def _letter(value: object) -> object:
    if not isinstance(value, str):
        return value
    return value.strip().upper() if len(value.strip()) == 1 else value.strip().lower()


def _centres(value: object) -> str:
    """One code, or two with a comma between them."""
    codes = re.split(r"[;,](?!\d)", value) if isinstance(value, str) else value
    if not isinstance(codes, list | tuple) or len(codes) not in (1, 2):
        raise ThreadgenError(f"Cannot use {shown(value)}. Give one such as A2.5, or two such as DM8,none.")
    words = (str(code or "").strip().lower() or "none" for code in codes)
    known = dict.fromkeys(word if word in ("auto", "none") else centre(word).code for word in words)
    return "" if list(known) == ["none"] else ",".join(known)


def _or_none(fit: object, validate: ValidatorFunctionWrapHandler) -> Any:
    return "none" if isinstance(fit, str) and fit.strip().lower() == "none" else validate(fit)


def _end(value: Any, info: ValidationInfo) -> str | tuple[Section, ...]:
    if isinstance(value, str):
        if end_text.is_own(value):
            return end_text.read(value, str(info.field_name))
        return () if value.strip().lower() in ("", "none") else value.strip()
    values = value if isinstance(value, list | tuple) else [value]
    if len(values) > bounds.SECTIONS:
        raise ThreadgenError(f"An end has at most {bounds.SECTIONS} sections.")
    if any(isinstance(each, str) and end_text.is_own(each) for each in values):
        raise ThreadgenError("Write the sections as one text, with commas between them, and not as a list.")
    sections = []
    for number, each in enumerate(values, 1):
        with within(str(number)):
            sections.append(section(each))
    return tuple(sections)


def _written(end: str | tuple[Section, ...]) -> Any:
    return end if isinstance(end, str) else [each.model_dump(mode="json", exclude_none=True) for each in end]


End = Annotated[
    str | tuple[Section, ...], PlainValidator(_end, json_schema_input_type=str), PlainSerializer(_written)
]


class Listed(Part):
    """A part that may be a row of the user's own catalogue."""

    catalog_name: Name = Field("", description="Its name in your own catalogue, which is then its order text")
    catalog_maker: Name = Field("", description="Who makes that part of your catalogue")

    def replace(self, **changes: Any) -> Self:
        """A checked copy with some fields changed. Fields that were never given are worked out anew."""
        other = super().replace(**changes)
        free = _OF_THE_MODEL if self.part == "nut" else (*_OF_THE_MODEL, *_OF_THE_CUT)
        same = all(
            getattr(self, name) == getattr(other, name) for name in type(self).model_fields.keys() - free
        )
        if (
            same
            or "catalog_name" in changes
            or not self.catalog_name
            or self.catalog_name.endswith(_MODIFIED)
        ):
            return other
        return other.replace(catalog_name=self.catalog_name + _MODIFIED)

    @property
    def _own_order_text(self) -> str:
        return f"{self.catalog_maker} {self.catalog_name}".strip()


class ScrewFields(Listed):
    part: Annotated[Literal["screw"], Keyword] = "screw"
    material: MaterialName = Field("C45", description="Material, by name or alias; Cf53 for a ball screw")
    length: Size = Field(description="Overall length, in mm")
    process: Annotated[Process, Keyword] = Field(
        "whirled", description="How the thread is made; a rolled one may have a thinner core"
    )
    quality: Name | None = Field(
        None,
        description="Accuracy class: GK1, GK2, KAM or KAF; of a ball screw P0 to P5, T0 to T10 or C3 to C10",
    )
    bore: Length = Field(0.0, ge=0, description="Diameter of a through bore, in mm")
    bottom: End = Field(
        (),
        description="End at z = 0: a name such as BK12, BF12, ZKLF, deep-groove or auto; or your own "
        "sections from the thread outward, such as 20x27 j6 bearing, M20x1x20 undercut, 15x30 h6 keyway 22",
    )
    top: End = Field(
        (), description="The far end, written in the same way: a name, or sections from the thread outward"
    )
    spacers: Annotated[Literal["none", "bottom", "top", "both"], Keyword] = Field(
        "none",
        description="Which catalogue ends get a spacer ring; by default those of a family that need one",
    )
    centre_holes: Annotated[str, BeforeValidator(_centres)] = Field(
        "", description="DIN 332 holes, such as A2.5, B2.5, DM8 or auto; or a pair such as DM8,none"
    )
    plain_ends: bool = Field(
        False,
        description="Leaves out the undercuts and reliefs of catalogue ends, and the rounding of chamfers",
    )
    covers: Annotated[Literal["vertical", "horizontal"], Keyword] | None = Field(
        None, description="Adds two spiral spring covers to a ball screw's drive, mounted this way"
    )

    @model_validator(mode="wrap")
    @classmethod
    def _quote_sections(cls, fields: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        """A section that was typed has no number that its user would know."""
        try:
            return validate(fields)
        except ValidationError as error:
            cause = error.errors()[0].get("ctx", {}).get("error")
            if isinstance(cause, ThreadgenError) and (quoted := end_text.quoting(cause, fields)):
                raise quoted from None
            raise

    @property
    def rolled(self) -> bool:
        return self.process == "rolled"


class NutFields(Listed):
    part: Annotated[Literal["nut"], Keyword] = "nut"
    material: MaterialName = Field(
        "CuSn12", description="Material, by name or alias; POM for a block, 100Cr6 for a ball nut"
    )
    style: Annotated[Style, BeforeValidator(_series), Keyword] = Field(
        "round", description="Shape of the body, or series of a ball nut, whose default is efm"
    )
    design: Annotated[Design, Keyword] = Field("short", description="Which of the catalogue's two lengths")
    length: Size = Field(0.0, description="Overall length, in mm")
    diameter: Size = Field(
        0.0, description="Of the body, across the flats of a hex or square nut, or a block's width, in mm"
    )
    across_flats: Size | None = Field(
        None, description="In mm; gives a round nut or a flange two flats, and a block its thickness"
    )
    flange_diameter: Size | None = Field(None, description="In mm")
    flange_thickness: Size | None = Field(None, description="In mm")
    hub_length: Length = Field(0.0, ge=0, description="Of the body that stands before the flange, in mm")
    holes: Count | None = Field(
        None, le=bounds.HOLES, description="Number of holes in the flange; 0 for none"
    )
    hole_diameter: Size | None = Field(None, description="In mm")
    hole_circle: Size | None = Field(None, description="Diameter through the centres of the holes, in mm")
    hole_angle: Angle | None = Field(None, description="From +X to the first hole, in degrees")
    counterbore_diameter: Size | None = Field(None, description="In mm")
    counterbore_depth: Size | None = Field(None, description="From the flange's outer face, in mm")
    fit: Annotated[ShaftFit, WrapValidator(_or_none)] | None = Field(
        None,
        description="ISO 286 class of a round body or a flange's spigot, such as h7, or none; "
        "h9 on a sliding nut's spigot",
    )
    sharp_corners: bool = Field(False, description="Leaves the corners of a hex nut unchamfered")
    turns: Count | None = Field(None, description="Loaded turns of a ball nut, where its series has a choice")
    variant: Annotated[Literal["A", "B"], BeforeValidator(_letter)] | None = Field(
        None, description="Which of the catalogue's two miniature ball nuts"
    )
    flange_shape: Annotated[Literal["A", "B", "C", "none"], BeforeValidator(_letter)] | None = Field(
        None, description="Of a ball nut: A is round, B has two flats, C one; none is a bare ezm nut"
    )
    dynamic_rating: Force | None = Field(None, ge=1, description="Of your own ball nut, C, in N")
    static_rating: Force | None = Field(None, ge=1, description="Of your own ball nut, C0, in N")

    @property
    @abstractmethod
    def ball_nut(self) -> BallNut | None:
        """The catalogue's row, with its load ratings; None for a sliding nut."""
