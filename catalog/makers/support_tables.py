"""The schemas of the tables that support units are made from. Lengths are in mm, and ratings in N."""

from dataclasses import dataclass

from catalog.makers.catalog import Article


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class FixedSupportEnd(Article):
    """A bearing seat, a thread for the lock nut, and a drive journal."""

    kind = "fixed-support-end"
    name: str
    seat: float
    seat_length: float
    """With the lock nut's thread."""
    thread: str
    thread_length: float
    journal: float
    journal_length: float
    ball_screws: tuple[float, ...] = ()
    """The diameters that it is listed for."""
    other_maker: str = ""
    other_seat_length: float = 0


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class FloatingSupportEnd(Article):
    """A seat for one deep-groove bearing, and a groove for its circlip."""

    kind = "floating-support-end"
    name: str
    partner: str
    """The fixed unit that it is sold with."""
    seat: float
    seat_length: float
    groove_end: float
    """From the shoulder to the groove's far edge."""
    groove_width: float
    bearing_diameter: float
    borrowed_from: str = ""
    """The end that stands in for one that no table gives."""

    @property
    def bearing_width(self) -> float:
        return round(self.groove_end - self.groove_width, 9)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class BlockHousing(Article):
    """A foot with a boss on it. Its holes stand either side of the boss, `hole_spacing` apart."""

    kind = "support-block"
    name: str
    length: float
    width: float
    height: float
    centre_height: float
    boss_width: float
    foot_height: float
    hole_spacing: float
    base_hole: float
    counterbore: float = 0
    counterbore_depth: float = 0
    face_hole: float = 0
    face_hole_drop: float = 0
    """From the upper pair, at the height of the axis, to the lower."""
    base_hole_pitch: float = 0
    """Along the axis, where there are two pairs."""
    base_hole_margin: float = 0
    """From a face to the first of them."""
    lid: float = 0
    """From the shoulder to the housing."""
    lock_nut_end: float = 0
    """From the housing's inner face."""
    lock_nut_flats: float = 0
    lock_nut_diameter: float = 0


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class FlangeHousing(Article):
    """A flange with four flats and four holes, and a pilot."""

    kind = "support-flange"
    name: str
    length: float
    flange_thickness: float
    pilot: float
    flange_diameter: float
    hole_circle: float
    across_flats: float
    hole: float
    counterbore: float
    counterbore_depth: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SupportRating(Article):
    """Along the axis, of a fixed unit's pair of bearings."""

    kind = "support-rating"
    units: tuple[str, ...]
    dynamic_rating: float
    permissible_load: float
    rigidity: float
    """In N/µm."""
