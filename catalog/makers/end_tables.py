"""The schemas of the tables that spindle ends are made from. Lengths are in mm, and ratings in N."""

from dataclasses import dataclass

from catalog.makers.catalog import Article


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class AxialBearing(Article):
    kind = "bearing"
    name: str
    bore: float
    diameter: float
    width: float
    shoulder: float | None = None
    """The least diameter of the shoulder that it rests on."""
    corner: float
    """The least radius at the edges of its bore."""
    washer: float | None = None
    """The diameter of the face that rests on the shoulder, where that is known and the shoulder is not."""
    dynamic_rating: float
    static_rating: float
    max_speed: float
    rigidity: float
    """In N/µm."""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class DeepGrooveBearing(Article):
    """Its ratings are radial."""

    kind = "deep-groove-bearing"
    code: str
    dynamic_rating: float
    static_rating: float
    thrust_share: float
    """Of the static rating, that it takes as thrust."""
    shoulder: float
    corner: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class LockNut(Article):
    kind = "lock-nut"
    name: str
    thread: str
    diameter: float
    width: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class FixedEnd(Article):
    """An end for an axial bearing and its lock nut, with or without a drive journal."""

    kind = "fixed-end"
    family: str
    code: str
    ball_screws: tuple[str, ...] = ()
    seat: float
    seat_length: float
    """With the lock nut's thread."""
    thread: str
    thread_length: float
    journal: float | None = None
    journal_length: float = 0
    keyway: float | None = None
    keyway_offset: float = 0
    keyway_width: float = 0
    under_keyway: float = 0
    bearing: str
    lock_nut: str


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class DeepGrooveEnd(Article):
    """An end for two deep-groove bearings with a bush between them, held by a circlip."""

    kind = "deep-groove-end"
    code: str
    ball_screws: tuple[str, ...] = ()
    seat: float
    seat_length: float
    stack: float
    """The length of the bearings and the bush together."""
    bearing_diameter: float
    bearing_width: float
    bush_diameter: float
    bush_bore: float
    bush_length: float
