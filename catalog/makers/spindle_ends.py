"""Kammerer's machined spindle ends, with the bearings and lock nuts that they carry. Lengths are in mm."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from catalog.base.errors import ThreadgenError, either, unknown
from catalog.base.tables import Row, table
from catalog.standards.shaft_features import circlip_groove

_CHAMFER = 0.5
_NOTE = (
    "Kammerer gives no chamfers or reliefs for its spindle ends: 0.5 mm chamfers are assumed, and any "
    "keyway's offset is read as from the tip."
)


class Fitting(NamedTuple):
    """The envelope of a bought part on an end."""

    kind: str
    name: str
    bore: float
    diameter: float
    width: float
    offset: float
    """From the shoulder."""


class AxialBearing(NamedTuple):
    name: str
    bore: float
    diameter: float
    width: float
    shoulder: float | None
    """The least diameter of the shoulder that it rests on."""
    dynamic_rating: float
    static_rating: float
    max_speed: float
    rigidity: float
    """In N/µm."""


@dataclass(frozen=True, eq=False)
class SpindleEnd:
    family: str
    code: str
    seat: float
    sections: tuple[Mapping[str, Any], ...]
    """The fields of each section, from the shoulder outward."""
    fittings: tuple[Fitting, ...]
    bearing: AxialBearing | None
    """None for deep-groove bearings, whose ratings the catalogue does not give."""
    ball_screws: tuple[str, ...]
    """The sizes that the catalogue lists it for."""
    notes: tuple[str, ...] = (_NOTE,)

    @property
    def name(self) -> str:
        return f"{self.family} {self.code}"

    def suits(self, diameter: float, lead: float | None = None) -> bool:
        """Whether the catalogue lists it for a ball screw. 16x5-10 stands for the leads from 5 to 10."""
        sizes = ([float(number) for number in re.split("[x-]", size)] for size in self.ball_screws)
        return any(size[0] == diameter and size[1] <= (lead or size[1]) <= size[-1] for size in sizes)

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "seat_mm": self.seat,
            "length_mm": sum(section["length"] for section in self.sections),
            "fittings": [fitting.name for fitting in self.fittings],
        }


@cache
def spindle_ends() -> tuple[SpindleEnd, ...]:
    """Every end of the families ZARF, ZARN, ZKLF, ZKLN and deep-groove."""
    return (
        *map(_fixed, table("kammerer_fixed_ends")),
        *map(_deep_groove, table("kammerer_deep_groove_ends")),
    )


def spindle_end(name: str, core: float, ball_screw: tuple[float, float] | None = None) -> SpindleEnd:
    """The end of that name for a screw with that core. A family, or "auto", gives the largest that fits.

    An end that is listed for the diameter and lead of a `ball_screw` comes first, and always fits. Next
    comes one that is listed for another lead of that diameter.

    >>> spindle_end("zklf", 22.5).name, spindle_end("deep groove 6002", 22.5).seat
    ('ZKLF 2068', 15.0)
    """
    wanted, ends = _spelling(name), spindle_ends()
    named = [end for end in ends if wanted in ("auto", _spelling(end.family), _spelling(end.name))]
    if not named:
        names = ("auto", *(end.family for end in ends), *(end.name for end in ends))
        raise unknown("spindle end", name, names)
    if ball_screw:
        diameter, lead = ball_screw
        own = [end for end in named if end.suits(diameter, lead)]
        if own := own or [end for end in named if end.suits(diameter) and end.seat <= core]:
            return max(own, key=_rank)
    fitting = sorted((end for end in ends if end.seat <= core), key=_rank)
    if chosen := [end for end in fitting if end in named]:
        return chosen[-1]
    largest = {end.family: end.name for end in fitting}
    advice = f"These fit: {either(sorted(largest.values()))}, or smaller." if fitting else "None fits."
    raise ThreadgenError(
        f"The {min(end.seat for end in named):g} mm bearing seat of {name} is larger than the core, "
        f"which may be as thin as {core:.4g} mm. {advice}"
    )


def _rank(end: SpindleEnd) -> tuple[float, ...]:
    """By seat. At equal seats, one with a drive journal comes last, and then the stronger bearing."""
    return end.seat, len(end.sections), end.bearing.static_rating if end.bearing else 0


def _spelling(name: str) -> str:
    return re.sub(r"[\s_-]|\.?2rs$|l?tn$", "", name.casefold())


def _fixed(row: Row) -> SpindleEnd:
    name, *figures = next(
        each for each in table("kammerer_bearings") if each["name"] == row["bearing"]
    ).values()
    values: list[Any] = [float(figure) if figure else None for figure in figures]
    bearing = AxialBearing(name, *values)
    nut = next(each for each in table("kammerer_lock_nuts") if each["name"] == row["lock_nut"])
    seat, threaded = float(row["seat"]), float(row["thread_length"])
    sections: list[dict[str, Any]] = [
        {"diameter": seat, "length": float(row["seat_length"]) - threaded, "fit": "j6", "bearing": True},
        {"thread": row["thread"], "length": threaded},
    ]
    if row["journal"]:
        journal = float(row["journal"])
        sections.append(
            {"diameter": journal, "length": float(row["journal_length"]), "fit": "h6", "chamfer": _CHAMFER}
        )
        if row["keyway"]:
            sections[-1] |= {key: float(row[key]) for key in ("keyway", "keyway_offset", "keyway_width")}
            sections[-1]["keyway_depth"] = journal - float(row["under_keyway"])
    fittings = (
        Fitting("bearing", f"Bearing {name}", seat, bearing.diameter, bearing.width, 0),
        Fitting(
            "lock nut",
            f"Lock nut {nut['name']}",
            seat,
            float(nut["diameter"]),
            float(nut["width"]),
            bearing.width,
        ),
    )
    sizes = tuple(row["ball_screws"].split(";"))
    return SpindleEnd(row["family"], row["code"], seat, tuple(sections), fittings, bearing, sizes)


def _deep_groove(row: Row) -> SpindleEnd:
    size = {key: float(cell) for key, cell in row.items() if key not in ("code", "ball_screws")}
    seat, width, stack = size["seat"], size["bearing_width"], size["stack"]
    journal = {"diameter": seat, "length": size["seat_length"], "fit": "k6", "bearing": True}
    bearing = Fitting("bearing", f"Bearing {row['code']}.2RS", seat, size["bearing_diameter"], width, 0)
    bush = size["bush_bore"], size["bush_diameter"], size["bush_length"]
    fittings = bearing, Fitting("bush", "Spacer bush", *bush, width), bearing._replace(offset=stack - width)
    note = f"The groove takes a circlip DIN 471 {seat:g}x{circlip_groove(seat).ring_thickness:g}."
    sections = (journal | {"circlip": stack, "chamfer": _CHAMFER},)
    sizes = tuple(row["ball_screws"].split(";"))
    return SpindleEnd("deep-groove", row["code"], seat, sections, fittings, None, sizes, (_NOTE, note))
