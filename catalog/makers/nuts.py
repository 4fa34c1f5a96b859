"""Bodies of sliding nuts: Kammerer's round and flanged, the T8 printer nut, and ours for other threads."""

import math
from dataclasses import asdict, dataclass, replace
from functools import cache
from typing import Any, Literal, get_args

from catalog.base.errors import ThreadgenError, shown, unknown
from catalog.base.tables import table

Style = Literal["round", "flange"]
BallStyle = Literal[
    "efm",
    "dpfm",
    "em",
    "dpm",
    "ezm",
    "mfm",
    "herkules",
    "miniature-efm",
    "miniature-em",
    "miniature-ezm",
    "driven",
]
"""The series of `catalog.ball_nuts`, named here so that a sliding nut need not load them."""
Design = Literal["short", "long"]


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
    notes: tuple[str, ...] = ()
    """What was assumed, as sentences for the user."""


@dataclass(frozen=True)
class StockNut:
    """A nut that can be bought, for a trapezoidal thread."""

    style: Style
    design: Design
    thread_diameter: float
    pitch: float
    body: NutBody

    @property
    def thread(self) -> str:
        return f"Tr{self.thread_diameter:g}x{self.pitch:g}"

    def to_dict(self) -> dict[str, Any]:
        body = asdict(self.body) | {"notes": list(self.body.notes)}
        keyed = {name if name in ("holes", "maker", "notes") else f"{name}_mm": body[name] for name in body}
        return {"thread": self.thread, "style": self.style, "design": self.design, **keyed}


_KAMMERER = "Kammerer"
_ASSUMED_HOLES = 6
_HOLES_NOTE = "Six equally spaced holes are assumed: Kammerer's catalogue gives no count."
_COLUMNS_NOTE = (
    "What Kammerer's flange dimensions measure is inferred from their letters; check the maker's drawing."
)
_T8 = StockNut(
    "flange",
    "short",
    thread_diameter=8.0,
    pitch=2.0,
    body=NutBody(
        length=15.0,
        diameter=10.2,
        flange_diameter=22.0,
        flange_thickness=3.5,
        hole_circle=16.0,
        hole_diameter=3.5,
        holes=4,
        maker="generic",
        notes=(
            "This is the common T8 printer nut, which has one length. No standard fixes it; measure yours.",
        ),
    ),
)

# Clearance holes for metric screws from M1.6 to M100; those from 4 to 15 are the ones that Kammerer uses.
_HOLE_SIZES = (
    1.8,
    2.4,
    2.9,
    4,
    5,
    6,
    7,
    9,
    11,
    13,
    15,
    17.5,
    22,
    26,
    33,
    39,
    45,
    52,
    62,
    70,
    78,
    86,
    96,
    107,
)


@cache
def stock_nuts() -> tuple[StockNut, ...]:
    """Every listed nut: Kammerer's in both designs, then the T8 printer nut."""
    nuts = []
    for style in get_args(Style):
        for row in table(f"kammerer_{style}_nuts"):
            sizes: dict[str, Any] = {column: float(cell) for column, cell in row.items()}
            diameter, pitch = sizes.pop("diameter"), sizes.pop("pitch")
            lengths = {design: sizes.pop(f"length_{design}") for design in get_args(Design)}
            sizes["diameter"] = sizes.pop("body_diameter")
            if style == "flange":
                sizes |= {"holes": _ASSUMED_HOLES, "notes": (_HOLES_NOTE, _COLUMNS_NOTE)}
            for design, length in lengths.items():
                nuts.append(
                    StockNut(style, design, diameter, pitch, NutBody(length, maker=_KAMMERER, **sizes))
                )
    return (*nuts, _T8)


def nut_body(
    style: Style, design: Design, diameter: float, pitch: float, trapezoidal: bool, starts: int = 1
) -> NutBody:
    """The body for a thread of that diameter and pitch: the maker's, or else ours from the nearest row.

    Kammerer lists single-start nuts only, so a multi-start nut has the same sizes but no maker.

    >>> nut_body("round", "long", 20, 4, trapezoidal=True).maker
    'Kammerer'
    >>> ours = nut_body("round", "short", 12.7, 2.54, trapezoidal=False)
    >>> ours.diameter, ours.length, ours.maker
    (28.0, 20.0, None)
    """
    for kind, value, known in (("style", style, get_args(Style)), ("design", design, get_args(Design))):
        if value not in known:
            raise unknown(f"nut {kind}", value, known)
    for kind, size in (("diameter", diameter), ("pitch", pitch)):
        if not 0 < size < math.inf:
            raise ThreadgenError(f"Cannot size a nut for a {kind} of {shown(size)}: give one above 0 mm.")

    def fits(nut: StockNut) -> bool:
        return trapezoidal and math.isclose(nut.thread_diameter, diameter) and math.isclose(nut.pitch, pitch)

    if style == "flange" and fits(_T8):
        return _T8.body
    nearest = min(
        (
            nut
            for nut in stock_nuts()
            if (nut.style, nut.design, nut.body.maker) == (style, design, _KAMMERER)
        ),
        key=lambda nut: (abs(math.log(diameter / nut.thread_diameter)), abs(pitch - nut.pitch)),
    )
    return nearest.body if fits(nearest) and starts == 1 else _proportioned(nearest, diameter)


def _proportioned(nearest: StockNut, diameter: float) -> NutBody:
    row = nearest.body
    scale = diameter / nearest.thread_diameter
    step = 0.5 if diameter < 8 else 1.0

    def rounded_up(size: float) -> float:
        return math.ceil(round(size / step, 6)) * step

    note = (
        "The catalogues do not list this nut. Its body is proportioned from the nearest row, "
        f"Kammerer's {nearest.thread}, and is ours, not the maker's."
    )
    body = NutBody(rounded_up(row.length * scale), rounded_up(row.diameter * scale), notes=(note,))
    if not (row.flange_diameter and row.flange_thickness and row.hole_circle and row.hole_diameter):
        return body

    # The room around a hole goes with the screw that was picked, not the thread, so that its head still fits.
    wanted = row.hole_diameter * scale
    hole = float(min(_HOLE_SIZES, key=lambda size: abs(size - wanted)))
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
