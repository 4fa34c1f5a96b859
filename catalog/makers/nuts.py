"""Bodies of sliding nuts: the makers', and ours for the threads that none lists."""

import math
from dataclasses import asdict, dataclass, field, replace
from functools import cache, lru_cache
from typing import Any, Literal, get_args

from catalog.base.errors import ThreadgenError, either, shown, unknown
from catalog.base.notes import Note
from catalog.base.units import INCH
from catalog.makers.catalog import CATALOG, Article
from catalog.standards.hex_nuts import heavy_hex

Shape = Literal["round", "flange", "block"]
Design = Literal["short", "long"]
HOLE_COUNT = "hole-count"
"""The key of the note on a number of holes that the maker does not give."""

# Clearance holes for metric screws from M1.6 to M100; those from 4 to 15 are the ones that the tables use.
_HOLE_SIZES = (
    *(1.8, 2.4, 2.9, 4, 5, 6, 7, 9, 11, 13, 15, 17.5),
    *(22, 26, 33, 39, 45, 52, 62, 70, 78, 86, 96, 107),
)
_INCH_HOLES = tuple(
    round((sixteenths + 0.5) * INCH / 16, 6)
    for sixteenths in (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 48, 64)
)
"""1/32 in over the usual inch screws."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class NutRow(Article):
    """One size of a series of sliding nuts, in mm."""

    kind = "nut"
    shape: Shape
    form: str
    diameter: float
    pitch: float
    """These three name its thread."""
    any_starts: bool = False
    """Whether it is sold with several starts too."""
    thread_class: str = ""
    body_diameter: float
    length_short: float
    length_long: float | None = None
    """None where it comes in one length."""
    flange_diameter: float | None = None
    flange_thickness: float | None = None
    hole_circle: float | None = None
    hole_diameter: float | None = None
    holes: int | None = None
    fit_length: float | None = None
    hub_length: float = 0
    thickness: float | None = None
    hole_offset: float = 0
    counterbore_diameter: float | None = None
    counterbore_depth: float | None = None
    bearing_length: float | None = None
    """These five are of a block. The last is how much of its thread carries the load."""
    second_diameter: float = 0
    second_length: float = 0
    spring_diameter: float = 0
    set_length: float = 0
    spring_force: float = 0
    """These five are of the spring set that it is sold in. The force is in N."""
    scalable: bool = True
    """Whether a body for another thread may be proportioned from it."""
    materials: tuple[str, ...] = ()
    order_name: str = ""
    """What its order text starts with."""
    holes_note: str = ""
    note: str = ""


@dataclass(frozen=True)
class NutBody:
    """The outside of a nut, in mm. A round nut has None for all that concerns a flange."""

    length: float
    """Overall, with the flange."""
    diameter: float
    flange_diameter: float | None = None
    flange_thickness: float | None = None
    hole_circle: float | None = None
    hole_diameter: float | None = None
    holes: int | None = None
    fit_length: float | None = None
    """Of the centring fit, next to the flange."""
    maker: str | None = None
    """None when the body is ours."""
    notes: tuple[Note, ...] = ()
    """What was assumed, as sentences for the user."""
    hub_length: float = 0
    """Of the body that stands before the flange."""
    across_flats: float | None = None
    counterbore_diameter: float | None = None
    counterbore_depth: float | None = None


@dataclass(frozen=True)
class StockNut:
    """A sliding nut that can be bought."""

    style: str
    design: Design
    thread_diameter: float
    pitch: float
    body: NutBody
    row: NutRow = field(repr=False, compare=False)

    @property
    def thread(self) -> str:
        return f"{self.row.form}{self.thread_diameter:g}x{self.pitch:g}"

    def fits(self, form: str, diameter: float, pitch: float, starts: int) -> bool:
        same_size = math.isclose(self.thread_diameter, diameter) and math.isclose(self.pitch, pitch)
        return form == self.row.form and same_size and (starts == 1 or self.row.any_starts)

    def to_dict(self) -> dict[str, Any]:
        body = asdict(self.body) | {"notes": list(map(str, self.body.notes))}
        keyed = {name if name in ("holes", "maker", "notes") else f"{name}_mm": body[name] for name in body}
        return {"thread": self.thread, "style": self.style, "design": self.design, **keyed}


@cache
def stock_nuts() -> tuple[StockNut, ...]:
    """Every listed sliding nut, in each of its lengths."""
    nuts = []
    for row in CATALOG.rows(NutRow):
        for design, length in zip(get_args(Design), (row.length_short, row.length_long), strict=True):
            if length:
                nuts.append(StockNut(row.series, design, row.diameter, row.pitch, _body(row, length), row))
    return tuple(nuts)


def _body(row: NutRow, length: float) -> NutBody:
    texts = {HOLE_COUNT: row.holes_note, "nut-series": row.note}
    return NutBody(
        length=length,
        diameter=row.body_diameter,
        flange_diameter=row.flange_diameter,
        flange_thickness=row.flange_thickness,
        hole_circle=row.hole_circle,
        hole_diameter=row.hole_diameter,
        holes=row.holes,
        fit_length=row.fit_length,
        hub_length=row.hub_length,
        across_flats=row.thickness,
        counterbore_diameter=row.counterbore_diameter,
        counterbore_depth=row.counterbore_depth,
        maker=row.maker,
        notes=tuple(Note(key, text, "designer") for key, text in texts.items() if text),
    )


def _offered(style: str, design: Design) -> list[StockNut]:
    """A nut that comes in one length serves as either design."""
    nuts = (nut for nut in stock_nuts() if nut.style == style)
    return [nut for nut in nuts if nut.design == design or not nut.row.length_long]


@lru_cache(maxsize=1024)
def stock_nut(
    style: str, design: Design, form: str, diameter: float, pitch: float, starts: int
) -> StockNut | None:
    """The listed nut for a thread, if there is one."""
    return next((nut for nut in _offered(style, design) if nut.fits(form, diameter, pitch, starts)), None)


@lru_cache(maxsize=1024)
def nut_body(
    style: str, design: Design, form: str, diameter: float, pitch: float, starts: int = 1, inch: bool = False
) -> NutBody:
    """The body for a thread: the maker's, or else ours from the nearest row.

    Where a maker lists single-start nuts only, a multi-start nut has the same sizes but no maker.
    With `inch`, our own body is sized in sixteenths, and is no shorter or thinner than in millimetres.

    >>> nut_body("round", "long", "Tr", 20, 4).maker
    'Kammerer'
    >>> ours = nut_body("round", "short", "ACME", 12.7, 2.54)
    >>> ours.diameter, ours.length, ours.maker
    (28.0, 20.0, None)
    """
    if style not in CATALOG.series(NutRow):
        raise unknown("nut style", style, CATALOG.series(NutRow))
    if design not in get_args(Design):
        raise unknown("nut design", design, get_args(Design))
    for name, size in (("diameter", diameter), ("pitch", pitch)):
        if not 0 < size < math.inf:
            raise ThreadgenError(f"Cannot size a nut for a {name} of {shown(size)}: give one above 0 mm.")
    if listed := stock_nut(style, design, form, diameter, pitch, starts):
        return listed.body

    def distance(nut: StockNut) -> tuple[float, float]:
        return abs(math.log(diameter / nut.thread_diameter)), abs(pitch - nut.pitch)

    offered = _offered(style, design)
    if not (scalable := [nut for nut in offered if nut.row.scalable]):
        sizes = either(
            f"{nut.row.form}{nut.thread_diameter:g} with a pitch of {nut.pitch:g}" for nut in offered
        )
        raise ThreadgenError(f"The {style} series has nuts for {sizes} only.", "style")
    return _proportioned(min(scalable, key=distance), diameter, inch)


def hex_body(diameter: float) -> NutBody | None:
    """Of a hex nut with a thread of the ASME standards."""
    if not (sizes := heavy_hex(diameter)):
        return None
    across, length = sizes
    text = "The body is ASME B18.2.2's heavy hex nut. Dealers' nuts may differ."
    return NutBody(length, across, notes=(Note("nut-series", text, "designer"),))


def _proportioned(nearest: StockNut, diameter: float, inch: bool) -> NutBody:
    row = nearest.body
    scale = diameter / nearest.thread_diameter
    fineness = 2 if diameter < 8 else 1

    def rounded_up(size: float, inch: bool = inch) -> float:
        step = (INCH / 16 if inch else 1.0) / fineness
        return round(math.ceil(round(size / step, 6)) * step, 6)

    note = Note(
        "proportioned",
        "The catalogues do not list this nut. Its body is proportioned from the nearest row, "
        f"{row.maker}'s {nearest.thread}, and is ours, not the maker's.",
        "designer",
    )
    length = rounded_up(row.length * scale, inch=False)
    outside = rounded_up(row.diameter * scale, inch=False)
    body = NutBody(rounded_up(length), rounded_up(outside), notes=(note,))
    if not (row.flange_diameter and row.flange_thickness and row.hole_circle and row.hole_diameter):
        return body

    # The room around a hole goes with the screw that was picked, not the thread, so that its head still fits.
    wanted = row.hole_diameter * scale
    hole = float(min(_INCH_HOLES if inch else _HOLE_SIZES, key=lambda size: abs(size - wanted)))
    room = hole / row.hole_diameter
    circle = rounded_up(body.diameter + (row.hole_circle - row.diameter) * room)
    thickness = rounded_up(row.flange_thickness * scale)
    return replace(
        body,
        flange_diameter=rounded_up(circle + (row.flange_diameter - row.hole_circle) * room),
        flange_thickness=thickness,
        hole_circle=circle,
        hole_diameter=hole,
        holes=row.holes,
        fit_length=row.fit_length and min(rounded_up(row.fit_length * scale), body.length - thickness),
    )
