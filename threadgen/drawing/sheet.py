"""`Sheet`: what a user may set on a drawing."""

import datetime
import re
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from catalog.base.errors import ThreadgenError, shown
from catalog.base.model import Keyword, Model, Name, takes_fields
from catalog.base.units import Amount, Length, Ratio

_SCALE_LIMIT = 1000


def ratio(scale: str) -> float:
    """
    >>> ratio("1:2.5")
    0.4
    """
    drawn, real = map(float, scale.split(":"))
    return drawn / real


def _scale(value: object) -> str:
    text = "".join(str(value).lower().split())
    number = r"([0-9]{1,6}(?:\.[0-9]{1,6})?)"
    if text in ("auto", ""):
        return "auto"
    if match := re.fullmatch(f"{number}(?:[:/]{number})?", text.replace(",", ".")):
        drawn = float(match[1])
        real = float(match[2] or 1)
        if 0 < max(drawn, real) <= _SCALE_LIMIT * min(drawn, real):
            return f"{drawn:g}:{real:g}"
    raise ThreadgenError(
        f"Cannot use {shown(value)}. Write it like 1:2 or 5:1, from 1:{_SCALE_LIMIT} to {_SCALE_LIMIT}:1."
    )


def _paper(value: object) -> object:
    if not isinstance(value, str):
        return value
    return value.strip().upper().removeprefix("ANSI").strip().replace("AUTO", "auto")


def _date(value: object) -> object:
    """TOML reads a bare date as one."""
    return value.isoformat() if isinstance(value, datetime.date) else value


class Sheet(Model):
    """The title block, paper and tolerances of a drawing. Empty text takes the part's own value.

    Args:
        view: the whole sheet; or at 1:1 the bare thread profile, or the half outline for CAM (sheet, profile,
            contour). Default sheet.
        paper: paper size; by default the smallest that shows the part well, of A to E for inches (auto,
            A4, A3, A2, A1, A0, A, B, C, D, E).
        scale: scale of the main view, such as 1:2 or 5:1.
        units: units of the dimensions; by default those of the thread (auto, mm, inch).
        projection: first or third angle; by default third for an inch thread (auto, first, third).
        title: title; the part's name by default.
        number: drawing number.
        revision: revision index.
        date: date of issue; today by default.
        owner: company that owns the drawing.
        drawn_by: who made the drawing.
        approved_by: who approved it.
        material: material as written in the title block; the part's by default.
        mass: mass as written in the title block; the computed one by default.
        note: your own notes, one to a line.
        general_tolerance: for sizes without a tolerance of their own; in inches, by decimal places unless
            given. Default ISO 2768-mK.
        runout: run-out of bearing seats, in mm; 0 for no geometrical tolerances. Unless it is given, the
            bearing makers' grades or a ball screw's class apply in place of the default. Default 0.02.
        roughness: Ra of all other faces, in µm; 0 for none. Default 3.2.
        flank_roughness: Ra of the flanks, in µm; 0 for none. A ball track's goes by its class unless
            given. Default 1.6.
        seat_roughness: Ra of fitted seats, in µm; 0 for none. Default 0.8.

    >>> Sheet(paper="a3", scale="1/2").given()
    {'paper': 'A3', 'scale': '1:2'}
    """

    view: Annotated[Literal["sheet", "profile", "contour"], Keyword] = Field(
        "sheet", description="The whole sheet; or at 1:1 the bare thread profile, or the half outline for CAM"
    )
    paper: Annotated[
        Literal["auto", "A4", "A3", "A2", "A1", "A0", "A", "B", "C", "D", "E"], BeforeValidator(_paper)
    ] = Field(
        "auto",
        description="Paper size; by default the smallest that shows the part well, of A to E for inches",
    )
    scale: Annotated[str, BeforeValidator(_scale)] = Field(
        "auto", description="Scale of the main view, such as 1:2 or 5:1"
    )
    units: Annotated[Literal["auto", "mm", "inch"], Keyword] = Field(
        "auto", description="Units of the dimensions; by default those of the thread"
    )
    projection: Annotated[Literal["auto", "first", "third"], Keyword] = Field(
        "auto", description="First or third angle; by default third for an inch thread"
    )

    title: Name = Field("", description="Title; the part's name by default")
    number: Name = Field("", description="Drawing number")
    revision: Name = Field("", description="Revision index")
    date: Annotated[Name, BeforeValidator(_date)] = Field("", description="Date of issue; today by default")
    owner: Name = Field("", description="Company that owns the drawing")
    drawn_by: Name = Field("", description="Who made the drawing")
    approved_by: Name = Field("", description="Who approved it")
    material: Name = Field("", description="Material as written in the title block; the part's by default")
    mass: Name = Field("", description="Mass as written in the title block; the computed one by default")
    note: str = Field(
        "", max_length=2000, coerce_numbers_to_str=True, description="Your own notes, one to a line"
    )

    general_tolerance: Name = Field(
        "ISO 2768-mK",
        description="For sizes without a tolerance of their own; in inches, by decimal places unless given",
    )
    runout: Length = Field(
        0.02,
        ge=0,
        le=10,
        description="Run-out of bearing seats, in mm; 0 for no geometrical tolerances. Unless it is given, "
        "the bearing makers' grades or a ball screw's class apply in place of the default",
    )
    roughness: Ratio = Field(3.2, ge=0, le=100, description="Ra of all other faces, in µm; 0 for none")
    flank_roughness: Ratio = Field(
        1.6,
        ge=0,
        le=100,
        description="Ra of the flanks, in µm; 0 for none. A ball track's goes by its class unless given",
    )
    seat_roughness: Ratio = Field(0.8, ge=0, le=100, description="Ra of fitted seats, in µm; 0 for none")

    @takes_fields
    def __init__(
        self,
        *,
        view: str | None = None,
        paper: str | None = None,
        scale: str | float | None = None,
        units: str | None = None,
        projection: str | None = None,
        title: str | None = None,
        number: str | None = None,
        revision: str | None = None,
        date: str | datetime.date | None = None,
        owner: str | None = None,
        drawn_by: str | None = None,
        approved_by: str | None = None,
        material: str | None = None,
        mass: str | None = None,
        note: str | None = None,
        general_tolerance: str | None = None,
        runout: Amount = None,
        roughness: Amount = None,
        flank_roughness: Amount = None,
        seat_roughness: Amount = None,
    ) -> None: ...
