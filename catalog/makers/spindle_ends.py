"""Machined spindle ends, with the bearings and lock nuts that they carry. Lengths are in mm."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

from catalog.base.notes import Note
from catalog.base.tables import typed
from catalog.makers.catalog import CATALOG
from catalog.makers.end_tables import AxialBearing, DeepGrooveBearing, DeepGrooveEnd, FixedEnd, LockNut
from catalog.makers.support_tables import FixedSupportEnd
from catalog.makers.supports import Support, supports

_CHAMFER = 0.5


class Fitting(NamedTuple):
    """The envelope of a bought part on an end."""

    kind: str
    name: str
    bore: float
    diameter: float
    width: float
    offset: float
    """From the shoulder."""


class Abutment(NamedTuple):
    """What a bearing asks of the shoulder that it rests on."""

    diameter: float
    corner: float
    """The radius at the edge of its bore, within which it touches nothing."""
    source: str
    known: bool = True
    """False where the diameter is only that of its whole face, which is sure to be enough."""


class _LightBearing(NamedTuple):
    bore: float
    shoulder: float
    corner: float


@dataclass(frozen=True, eq=False)
class SpindleEnd:
    family: str
    code: str
    seat: float
    sections: tuple[Mapping[str, Any], ...]
    """The fields of each section, from the shoulder outward."""
    fittings: tuple[Fitting, ...]
    bearing: AxialBearing | None
    """The thrust bearing. None on an end for deep-groove bearings or for a support unit."""
    ball_screws: tuple[str, ...]
    """The sizes that the catalogue lists it for."""
    notes: tuple[Note, ...]
    abutment: Abutment
    support: Support | None = None
    """The unit that it is for, which brings its own bearings and lock nut."""

    @property
    def name(self) -> str:
        return self.support.name if self.support else f"{self.family} {self.code}"

    @property
    def locates(self) -> bool:
        """Whether its bearings hold the screw along the axis, and against tilting."""
        return not self.support.floats if self.support else bool(self.bearing)

    @property
    def deep_groove(self) -> DeepGrooveBearing | None:
        rows = () if self.bearing or self.support else CATALOG.rows(DeepGrooveBearing)
        return next((row for row in rows if row.code == self.code), None)

    def suits(self, diameter: float, lead: float | None = None) -> bool:
        """Whether the catalogue lists it for a ball screw. 16x5-10 stands for the leads from 5 to 10."""
        sizes = ([float(number) for number in re.split("[x-]", size)] for size in self.ball_screws)
        return any(size[0] == diameter and size[1] <= (lead or size[1]) <= size[-1] for size in sizes)

    def to_dict(self) -> dict[str, Any]:
        return {
            "name": self.name,
            "seat_mm": self.seat,
            "length_mm": sum(section["length"] for section in self.sections),
            "fittings": [self.support.title] if self.support else [each.name for each in self.fittings],
        }


@cache
def spindle_ends() -> tuple[SpindleEnd, ...]:
    """Every end of the families ZARF, ZARN, ZKLF, ZKLN and deep-groove, and those of the support units."""
    return (
        *map(_fixed, CATALOG.rows(FixedEnd)),
        *map(_deep_groove, CATALOG.rows(DeepGrooveEnd)),
        *map(_of_a_support, supports()),
    )


def _assumed(maker: str) -> Note:
    return Note(
        "end-chamfers",
        f"{maker} gives no chamfers, reliefs or undercuts for its spindle ends, so those are ours. "
        "A keyway's offset is read as from the tip.",
        "designer",
    )


def _seat(diameter: float, length: float, fit: str) -> dict[str, Any]:
    return {"diameter": diameter, "length": length, "fit": fit, "bearing": True, "relief": "E"}


def _lock_thread(thread: str, length: float) -> dict[str, Any]:
    """With the undercut that HIWIN's ends have."""
    return {"thread": thread, "length": length, "undercut": "B"}


def _fixed(row: FixedEnd) -> SpindleEnd:
    bearing = next(each for each in CATALOG.rows(AxialBearing) if each.name == row.bearing)
    nut = next(each for each in CATALOG.rows(LockNut) if each.name == row.lock_nut)
    sections: list[dict[str, Any]] = [
        _seat(row.seat, row.seat_length - row.thread_length, "j6"),
        _lock_thread(row.thread, row.thread_length),
    ]
    if row.journal:
        journal = {"diameter": row.journal, "length": row.journal_length, "fit": "h6", "chamfer": _CHAMFER}
        if row.keyway:
            journal |= {
                "keyway": row.keyway,
                "keyway_offset": row.keyway_offset,
                "keyway_width": row.keyway_width,
                "keyway_depth": row.journal - row.under_keyway,
            }
        sections.append(journal)
    fittings = (
        Fitting("bearing", f"Bearing {bearing.name}", row.seat, bearing.diameter, bearing.width, 0),
        Fitting("lock nut", f"Lock nut {nut.name}", row.seat, nut.diameter, nut.width, bearing.width),
    )
    notes = (_assumed(row.maker),)
    abutment = Abutment(
        bearing.shoulder or bearing.washer or 0, bearing.corner, bearing.maker, bool(bearing.shoulder)
    )
    return SpindleEnd(
        row.family, row.code, row.seat, tuple(sections), fittings, bearing, row.ball_screws, notes, abutment
    )


def _deep_groove(row: DeepGrooveEnd) -> SpindleEnd:
    journal = _seat(row.seat, row.seat_length, "k6") | {"circlip": row.stack, "chamfer": _CHAMFER}
    bearing = Fitting(
        "bearing", f"Bearing {row.code}.2RS", row.seat, row.bearing_diameter, row.bearing_width, 0
    )
    bush = Fitting("bush", "Spacer bush", row.bush_bore, row.bush_diameter, row.bush_length, bearing.width)
    fittings = bearing, bush, bearing._replace(offset=row.stack - bearing.width)
    listed = next(each for each in CATALOG.rows(DeepGrooveBearing) if each.code == row.code)
    abutment = Abutment(listed.shoulder, listed.corner, listed.maker)
    notes = (_assumed(row.maker),)
    return SpindleEnd(
        "deep-groove", row.code, row.seat, (journal,), fittings, None, row.ball_screws, notes, abutment
    )


def _of_a_support(unit: Support) -> SpindleEnd:
    row = unit.end
    sections: tuple[dict[str, Any], ...]
    text = f"A support unit's end is {row.maker}'s, without a keyway. Its chamfers and undercuts are ours."
    notes = [Note("end-chamfers", text, "designer")]
    if isinstance(row, FixedSupportEnd):
        sections = (
            _seat(row.seat, row.seat_length - row.thread_length, "h7"),
            _lock_thread(row.thread, row.thread_length),
            {"diameter": row.journal, "length": row.journal_length, "fit": "h7", "chamfer": _CHAMFER},
        )
        if row.other_maker:
            text = (
                f"Makers differ on {row.name}: seat and lock thread are {row.seat_length:g} mm long at "
                f"{row.maker}, as here, and {row.other_seat_length:g} mm at {row.other_maker}."
            )
            notes.append(Note("makers-differ", text, "designer"))
    else:
        groove = {"circlip": row.bearing_width, "circlip_width": row.groove_width}
        sections = (_seat(row.seat, row.seat_length, "h7") | groove | {"chamfer": _CHAMFER},)
        if row.borrowed_from:
            text = f"Our tables have no ratings and no end for {row.name}."
            notes = [
                Note(
                    "borrowed-end", f"{text} The end of {row.borrowed_from} is assumed: check it.", "designer"
                )
            ]
    if unit.unrated:
        notes.append(Note("unrated", f"Our tables have no ratings for {row.name}.", "designer"))
    light = next(each for each in typed(_LightBearing, "din5418_shoulders") if each.bore == row.seat)
    abutment = Abutment(light.shoulder, light.corner, "DIN 5418")
    return SpindleEnd(
        unit.family, str(unit.size), row.seat, sections, (), None, (), tuple(notes), abutment, unit
    )
