"""The sliding screws that makers list, and their accuracy."""

from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from catalog.base.errors import unknown
from catalog.makers.catalog import CATALOG, Article

Process = Literal["whirled", "rolled"]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ScrewRow(Article):
    """One size of a range of sliding screws, in mm."""

    kind = "screw"
    form: str
    diameter: float
    pitch: float
    lead: float | None = None
    """None for a single start."""
    thread_class: str
    process: Process
    hands: tuple[Literal["right", "left"], ...]
    materials: tuple[str, ...]
    lengths: tuple[float, ...] | None = None
    number: str | None = None
    in_stock: tuple[str, ...] = ()
    mass_kg_per_m: float | None = None
    quality: str | None = None
    """With the three figures that follow. Without one, the maker's quality classes hold."""
    lead_error_per_300: float = 0
    straightness: float = 0
    straightness_length: float = 0


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class QualityRow(Article):
    """A class in which a maker offers every screw of a process."""

    kind = "quality"
    process: Process
    name: str
    lead_error_per_300: float
    straightness: float
    straightness_length: float


@dataclass(frozen=True)
class Quality:
    """How true a screw is made, in mm."""

    name: str
    lead_error_per_300: float
    straightness: float
    straightness_length: float
    """The length that `straightness` is measured over."""

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "lead_error_per_300_mm": self.lead_error_per_300,
            "straightness_mm": self.straightness,
            "straightness_length_mm": self.straightness_length,
        }


@dataclass(frozen=True)
class StockScrew:
    """One size of a maker's range of sliding screws. What the maker does not give is None."""

    maker: str
    process: str
    diameter: float
    pitch: float
    lead: float
    hands: tuple[str, ...]
    materials: tuple[str, ...]
    qualities: tuple[Quality, ...]
    lengths: tuple[float, ...] | None = None
    number: str | None = None
    """The stock number, which R or L completes."""
    in_stock: tuple[str, ...] | None = None
    """The hands that the maker keeps; the others are made on request."""
    mass_per_metre: float | None = None
    form: str = field(kw_only=True, repr=False)
    thread_class: str = field(kw_only=True, repr=False)

    @property
    def starts(self) -> int:
        return round(self.lead / self.pitch)

    @property
    def thread(self) -> str:
        size = f"{self.form}{self.diameter:g}x{self.lead:g}"
        return f"{size}(P{self.pitch:g})" if self.starts > 1 else size

    def to_dict(self) -> dict[str, Any]:
        return {
            "maker": self.maker,
            "number": self.number,
            "thread": self.thread,
            "process": self.process,
            "hands": list(self.hands),
            "in_stock": None if self.in_stock is None else list(self.in_stock),
            "materials": list(self.materials),
            "qualities": [each.to_dict() for each in self.qualities],
            "lengths_mm": None if self.lengths is None else list(self.lengths),
            "mass_kg_per_m": self.mass_per_metre,
        }


@cache
def stock_screws() -> tuple[StockScrew, ...]:
    """Every listed sliding screw."""
    return tuple(
        StockScrew(
            maker=row.maker,
            process=row.process,
            diameter=row.diameter,
            pitch=row.pitch,
            lead=row.lead or row.pitch,
            hands=row.hands,
            materials=row.materials,
            qualities=_qualities(row),
            lengths=row.lengths,
            number=row.number,
            in_stock=row.in_stock if row.number else None,
            mass_per_metre=row.mass_kg_per_m,
            form=row.form,
            thread_class=row.thread_class,
        )
        for row in CATALOG.rows(ScrewRow)
    )


def _qualities(row: ScrewRow) -> tuple[Quality, ...]:
    if row.quality:
        return (Quality(row.quality, row.lead_error_per_300, row.straightness, row.straightness_length),)
    return tuple(
        Quality(each.name, each.lead_error_per_300, each.straightness, each.straightness_length)
        for each in CATALOG.rows(QualityRow)
        if (each.maker, each.process) == (row.maker, row.process)
    )


def screws_of(form: str) -> list[StockScrew]:
    """Those of one thread form."""
    return [screw for screw in stock_screws() if screw.form == form]


def quality(process: str, quality_class: str, diameter: float | None = None) -> Quality:
    """The accuracy of a whirled or rolled screw of that class.

    Where the straightness goes by diameter, and none or an unlisted one is given, it is the loosest.

    >>> quality("whirled", "gk 1")
    Quality(name='GK1', lead_error_per_300=0.05, straightness=0.3, straightness_length=1000.0)
    """
    screws = [screw for screw in stock_screws() if screw.process == compact(process).lower()]
    if not screws:
        raise unknown("process", process, (screw.process for screw in stock_screws()))
    offered = [(screw.diameter, each) for screw in screws for each in screw.qualities]
    named = [(size, each) for size, each in offered if each.name == compact(quality_class)]
    if not named:
        raise unknown(f"{screws[0].process} quality class", quality_class, (each.name for _, each in offered))
    found = [each for size, each in named if size == diameter] or [each for _, each in named]
    return max(found, key=lambda each: each.straightness / each.straightness_length)


def compact(text: str) -> str:
    """A name as the tables spell a class."""
    return "".join(text.split()).upper()
