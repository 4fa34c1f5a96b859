"""The keys and circlips of a screw, which are listed but not modelled. Lengths are in mm."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from catalog.base.units import INCH
from catalog.standards.shaft_features import circlip_groove, is_inch_key, key_height
from threadgen.parts import Journal, Screw


class Loose(NamedTuple):
    name: str
    size: str
    z: float
    radius: float
    """With z, where a drawing points at it: the middle of a keyway is faced, so that is on the axis."""


def loose_parts(screw: Screw) -> Iterator[Loose]:
    """In rising z."""
    for link in screw.links:
        journal = link.section
        if not isinstance(journal, Journal):
            continue
        if journal.keyway and journal.keyway_width:
            middle = sum(link.from_outer(journal.keyway_offset or 0, journal.keyway)) / 2
            yield Loose(*_key(journal.keyway_width, journal.keyway), middle, 0)
        if journal.circlip:
            groove = circlip_groove(journal.diameter)
            z = link.placed(1j * (journal.circlip + groove.width / 2)).imag
            size = f"{groove.shaft:g} × {groove.ring_thickness:g}"
            if unit := screw.supports.get(link.side):
                size += f", supplied with {unit.name}"
            yield Loose(
                f"Circlip DIN 471 {groove.shaft:g}x{groove.ring_thickness:g}", size, z, groove.diameter / 2
            )


def _key(width: float, length: float) -> tuple[str, str]:
    if height := key_height(width):
        return (
            f"Parallel key DIN 6885-A {width:g}x{height:g}x{length:g}",
            f"{width:g} × {height:g} × {length:g}",
        )
    if is_inch_key(width):
        return (
            f"Square key {Fraction(width / INCH).limit_denominator(32)} in, round ends",
            f"{width:g} × {width:g} × {length:g}",
        )
    return "Parallel key with round ends", f"{width:g} wide × {length:g}, as high as the hub needs"
