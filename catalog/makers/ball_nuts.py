"""Kammerer's ball nuts, a table to each series. Lengths are in mm and ratings in N."""

from dataclasses import asdict, dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, get_args

from catalog.base.errors import ThreadgenError, either
from catalog.base.tables import table
from catalog.makers import ball_screws
from catalog.makers.nuts import BallStyle

if TYPE_CHECKING:
    from catalog.threads.thread import Thread

STYLES: tuple[str, ...] = get_args(BallStyle)
"""In the order in which they are taken when none is named."""
_DOUBLE = ("dpfm", "dpm")
_TEXTS = ("variant", "port_thread", "mounting_thread", "doubtful")
_COUNTS = ("starts", "turns", "holes", "pattern")
_UNITS = {
    "dynamic_rating": "_n",
    "static_rating": "_n",
    "rigidity": "_n_um",
    "max_speed": "_rpm",
    "port_angle": "_deg",
    **dict.fromkeys(("style", *_TEXTS, *_COUNTS), ""),
}


@dataclass(frozen=True)
class BallNut:
    """One row of one series. What the series does not have, or the catalogue does not give, is None."""

    style: str
    diameter: float
    """The screw's nominal diameter."""
    lead: float
    ball: float
    turns: int
    """Those that carry load."""
    body_diameter: float
    length: float
    dynamic_rating: float
    static_rating: float
    starts: int = 1
    variant: str | None = None
    """A or B, of a miniature nut."""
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

    @property
    def double(self) -> bool:
        """Whether it is two nuts, preloaded against each other."""
        return self.style in _DOUBLE

    @property
    def rated_preload(self) -> float:
        """The preload that the catalogue's rigidity holds at."""
        return (0.1 if self.double else 0.05) * self.dynamic_rating

    @property
    def thread(self) -> str:
        rows = ball_screws.of_size(self.diameter, self.lead / self.starts, self.starts)
        row = next(each for each in rows if each.ball == self.ball)
        return row.size if row is rows[0] else row.thread

    @property
    def name(self) -> str:
        """What tells it from the other nuts of its thread."""
        return f"{self.style} {self.variant}" if self.variant else f"{self.style} with {self.turns} turns"

    def to_dict(self) -> dict[str, Any]:
        figures = {name + _UNITS.get(name, "_mm"): value for name, value in asdict(self).items()}
        return {"thread": self.thread, "maker": "Kammerer", **figures}


@cache
def series(style: str) -> tuple[BallNut, ...]:
    def read(column: str, cell: str) -> Any:
        return cell if column in _TEXTS else int(cell) if column in _COUNTS else float(cell)

    return tuple(
        BallNut(style, **{column: read(column, cell) for column, cell in row.items() if cell})
        for row in table(f"ball_nuts_{style.replace('-', '_')}")
    )


def ball_nuts() -> tuple[BallNut, ...]:
    """Every nut of every series."""
    return tuple(nut for style in STYLES for nut in series(style))


def nuts_for(thread: "Thread", style: str | None = None) -> list[BallNut]:
    """The nuts that run on a thread, of one series or of all."""
    row = ball_screws.row_of(thread)
    return [
        nut
        for each in (row.styles if row else ())
        if style in (None, each)
        for nut in series(each)
        if row and (nut.diameter, nut.lead, nut.starts, nut.ball) == row[:4]
    ]


def ball_nut(thread: "Thread", style: str | None, turns: int | None, variant: str | None) -> BallNut:
    """The first nut that has what is given.

    Where the designation left the ball open, it may be a nut for another ball of that size.
    """
    size = thread.diameter, thread.pitch, thread.starts
    own, rows = ball_screws.row_of(thread), ball_screws.of_size(*size)
    if ball_screws.choice_note(*size) not in thread.assumed:
        rows = [each for each in rows if each is own]
    if not rows:
        sizes = either(each.thread for each in ball_screws.nearest_sizes(thread.diameter, style))
        raise ThreadgenError(f"The catalogue has no nut for {thread}. Use {sizes}.", "thread")
    style = style or rows[0].styles[0]
    keys = [each[:4] for each in rows]
    nuts = [nut for nut in series(style) if (nut.diameter, nut.lead, nut.starts, nut.ball) in keys]
    if not nuts:
        sizes = either(each.thread for each in ball_screws.nearest_sizes(thread.diameter, style))
        raise ThreadgenError(
            f"The {style} series has no nut for {thread} with {thread.ball:g} mm balls. "
            f"Use the style {either(rows[0].styles)}; or {sizes}.",
            "style",
        )
    nuts.sort(key=lambda nut: nut.ball != thread.ball)
    for name, wanted in (("variant", variant), ("turns", turns)):
        known = dict.fromkeys(getattr(nut, name) for nut in nuts)
        if wanted is not None and not (nuts := [nut for nut in nuts if getattr(nut, name) == wanted]):
            advice = "Only miniature nuts have one." if None in known else f"Use {either(known)}."
            raise ThreadgenError(f"No {style} nut for {thread} has {name} = {wanted}. {advice}", name)
    return nuts[0]
