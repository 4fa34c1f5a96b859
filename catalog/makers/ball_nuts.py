"""The ball nuts that makers list, a table to each series. Lengths are in mm and ratings in N."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, Literal

from catalog.base.errors import ThreadgenError, either
from catalog.makers import ball_screws
from catalog.makers.ball_screws import SAME_BALL, BallScrew
from catalog.makers.catalog import CATALOG, Article
from catalog.standards.sizes import ThreadSize

_OF_THE_SERIES = ("maker", "source", "series", "shape", "double", "rated_share", "inferred", "screws")
_OF_A_TRADE_NAME = (
    "code",
    "best_rating",
    "rated_turns",
    "shortest",
    "speed_factors",
    "speed_source",
    "remark",
)
_BARE = ("variant", "port_thread", "mounting_thread", "doubtful", "starts", "turns", "holes", "pattern")
_UNITS = {
    "dynamic_rating": "_n",
    "static_rating": "_n",
    "rigidity": "_n_um",
    "max_speed": "_rpm",
    "port_angle": "_deg",
    **dict.fromkeys(_BARE, ""),
}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class BallNut(Article):
    """One row of one series. What the series does not have, or the catalogue does not give, is None."""

    kind = "ball-nut"
    diameter: float
    """The screw's nominal diameter."""
    lead: float
    ball: float
    turns: int
    """Those that carry load; 0 for a user's own nut, which also has no maker."""
    body_diameter: float
    length: float
    dynamic_rating: float
    static_rating: float
    starts: int = 1
    variant: str | None = None
    """A or B, where a series has two bodies for a size."""
    rigidity: float | None = None
    """In N/µm, at the preload `rated_preload`."""
    max_speed: float | None = None
    fit_length: float | None = None
    flange_diameter: float | None = None
    flange_thickness: float | None = None
    across_two_flats: float | None = None
    across_one_flat: float | None = None
    across_ends: float | None = None
    """A second pair of flats, square to the first."""
    collar_diameter: float | None = None
    collar_length: float | None = None
    """What stands before the flange. With no diameter it is the body itself."""
    pattern: int | None = None
    holes: int | None = None
    hole_circle: float | None = None
    hole_diameter: float | None = None
    counterbore_diameter: float | None = None
    counterbore_depth: float | None = None
    port_thread: str | None = None
    port_diameter: float | None = None
    port_depth: float | None = None
    port_distance: float | None = None
    port_angle: float | None = None
    keyway_distance: float | None = None
    keyway_length: float | None = None
    keyway_width: float | None = None
    keyway_depth: float | None = None
    mounting_thread: str | None = None
    mounting_length: float | None = None
    doubtful: str | None = None
    """The name of a figure that is as printed, but at odds with its neighbours."""

    shape: Literal["flange", "cylinder", "screw-in", "loose-flange", "driven"]
    """A loose flange is screwed onto the nut. Of a driven nut only the envelope is known."""
    double: bool = False
    """Whether it is two nuts, preloaded against each other."""
    rated_share: float = 0
    """The preload that the rigidity holds at, as a share of the dynamic rating."""
    inferred: str = field(default="", repr=False)
    """How the table was read where it is unclear. It may name columns in braces."""

    code: str = field(default="", repr=False)
    """The name that it is sold under, which is its thread's too."""
    screws: str = field(default="", repr=False)
    """The series of screws that it runs on."""
    best_rating: float | None = field(default=None, repr=False)
    """The highest dynamic rating that a dealer gives it."""
    rated_turns: int | None = field(default=None, repr=False)
    """The circuits of the nut that its ratings are for, where those are fewer."""
    shortest: float | None = field(default=None, repr=False)
    """The least length that its ratings hold for, where that is another than its own."""
    speed_factors: tuple[float, ...] = field(default=(), repr=False)
    """The n d that it surely takes, and the most that it may; with their source."""
    speed_source: str = field(default="", repr=False)
    remark: str = field(default="", repr=False)

    @property
    def style(self) -> str:
        return self.series

    @property
    def rated_preload(self) -> float:
        """The preload that the catalogue's rigidity holds at."""
        return self.rated_share * self.dynamic_rating

    def runs_on(self, screw: BallScrew) -> bool:
        own = self.screws, self.diameter, self.lead, self.starts, self.ball
        return own == (screw.series, screw.diameter, screw.lead, screw.starts, screw.ball)

    @property
    def thread(self) -> str:
        if self.code:
            return self.code
        rows = ball_screws.of_size(self.diameter, self.lead / self.starts, self.starts)
        if row := next(filter(self.runs_on, rows), None):
            return row.size if row is rows[0] else row.thread
        sizes = {name: getattr(self, name) for name in ("diameter", "lead", "starts", "ball")}
        return BallScrew(maker="", source="", outer=self.diameter, **sizes).thread

    @property
    def name(self) -> str:
        """What tells it from the other nuts of its thread."""
        if not self.turns:
            return "with your own ratings"
        if self.code:
            return self.code
        return f"{self.style} {self.variant}" if self.variant else f"{self.style} with {self.turns} turns"

    def to_dict(self) -> dict[str, Any]:
        names = (each.name for each in fields(self) if each.name not in _OF_THE_SERIES + _OF_A_TRADE_NAME)
        figures = {name + _UNITS.get(name, "_mm"): getattr(self, name) for name in names}
        return {"thread": self.thread, "maker": self.maker, "style": self.style, **figures}


STYLES = CATALOG.series(BallNut)
"""In the order in which they are taken when none is named."""


@cache
def series(style: str) -> tuple[BallNut, ...]:
    return tuple(CATALOG.rows(BallNut, style))


def ball_nuts() -> tuple[BallNut, ...]:
    """Every nut of every series."""
    return tuple(CATALOG.rows(BallNut))


def trade_names() -> list[str]:
    """The threads that are sold by name, such as SFU1605."""
    return [nut.code for nut in ball_nuts() if nut.code]


def screws_of(style: str) -> str:
    """The series of screws that a series of nuts runs on. No style stands for those written like KGT50x10."""
    return series(style)[0].screws if style else ""


def screw_of(size: ThreadSize, named: str) -> BallScrew | None:
    """The listed screw of a thread, whose name may be that of a series of nuts."""
    return ball_screws.row_of(size, screws_of(named))


def nuts_for(size: ThreadSize, named: str = "") -> list[BallNut]:
    """The nuts of every series that run on such a thread."""
    screw = screw_of(size, named)
    return [nut for nut in ball_nuts() if screw and nut.runs_on(screw)]


def styles_for(screw: BallScrew) -> Iterator[str]:
    """The series that have a nut for a screw. Each is read only when it is reached."""
    return (style for style in STYLES if any(nut.runs_on(screw) for nut in series(style)))


def _nearest_sizes(diameter: float, style: str | None) -> str:
    if style and screws_of(style):
        nearest = min(series(style), key=lambda nut: abs(nut.diameter - diameter)).diameter
        return either(nut.code for nut in series(style) if nut.diameter == nearest)
    screws: Sequence[BallScrew] = ball_screws.listed()
    if style:
        screws = [screw for screw in screws if any(nut.runs_on(screw) for nut in series(style))]
    return either(each.thread for each in ball_screws.nearest_sizes(diameter, screws))


def ball_nut(
    size: ThreadSize, name: str, style: str | None, turns: int | None, variant: str | None, any_ball: bool
) -> BallNut:
    """The first nut that has what is given, for the thread of that size and name.

    With `any_ball` it may be a nut for another ball of that size.
    """
    screws = ball_screws.of_size(size.diameter, size.pitch, size.starts, screws_of(style or ""))
    screws = [each for each in screws if any_ball or abs(each.ball - size.ball) < SAME_BALL]
    if not (screws and (first_style := next(styles_for(screws[0]), None))):
        sizes = _nearest_sizes(size.diameter, style)
        raise ThreadgenError(
            f"The catalogue has no nut for {name}. Use {sizes}; or give both ratings of your own nut.",
            "thread",
        )
    style = style or first_style
    nuts = [nut for nut in series(style) if any(map(nut.runs_on, screws))]
    if not nuts:
        raise ThreadgenError(
            f"The {style} series has no nut for {name} with {size.ball:g} mm balls. "
            f"Use the style {either(styles_for(screws[0]))}; or {_nearest_sizes(size.diameter, style)}.",
            "style",
        )
    nuts.sort(key=lambda nut: nut.ball != size.ball)
    for column, wanted in (("variant", variant), ("turns", turns)):
        if wanted is None:
            continue
        known = dict.fromkeys(getattr(nut, column) for nut in nuts)
        if wanted not in known:
            advice = "Only miniature nuts have one." if None in known else f"Use {either(known)}."
            raise ThreadgenError(f"No {style} nut for {name} has {column} = {wanted}. {advice}", column)
        nuts = [nut for nut in nuts if getattr(nut, column) == wanted]
    return nuts[0]
