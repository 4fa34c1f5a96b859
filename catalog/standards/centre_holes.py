"""Centre holes to DIN 332: the plain forms A and B, and the tapped form D. Lengths are in mm."""

import math
import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from catalog.base.errors import ThreadgenError, either, shown
from catalog.base.tables import Row, table

_CENTRE = math.sqrt(3)
"""The depth of a 60° cone, per radius."""
_BLUNT = 1 / math.sqrt(3)
"""That of a 120° cone: a guard, a step, or the point of the drill."""


class Centre(NamedTuple):
    code: str
    """Such as A2.5."""
    name: str
    """As a drawing has it."""
    corners: tuple[complex, ...]
    """As radius + i depth, from the end face to the axis."""
    thread: str = ""
    thread_depth: float = 0
    shaft_up_to: float = 0
    """The thickest shaft that it is usual on."""

    @property
    def depth(self) -> float:
        return self.corners[-1].imag

    @property
    def diameter(self) -> float:
        """Of its drilled part, or of its thread."""
        return float(self.thread[1:]) if self.thread else 2 * self.corners[-2].real


def _cone(start: complex, radius: float, steepness: float) -> complex:
    return complex(radius, start.imag + (start.real - radius) * steepness)


def _drilled(start: complex, depth: float) -> tuple[complex, ...]:
    foot = complex(start.real, depth)
    return start, foot, _cone(foot, 0, _BLUNT)


def _plain(row: Row) -> Iterator[Centre]:
    pilot, mouth, guard = (float(row[column]) for column in ("pilot", "mouth", "guard"))
    face = complex(mouth / 2)
    corners = face, *_drilled(_cone(face, pilot / 2, _CENTRE), float(row["depth_a"]))
    usual = float(row["shaft_up_to"] or 0)
    yield Centre(f"A{pilot:g}", f"DIN 332-A{pilot:g}x{mouth:g}", corners, shaft_up_to=usual)
    face = complex(guard / 2)
    lip = _cone(face, mouth / 2, _BLUNT)
    corners = face, lip, *_drilled(_cone(lip, pilot / 2, _CENTRE), float(row["depth_b"]))
    yield Centre(f"B{pilot:g}", f"DIN 332-B{pilot:g}x{mouth:g}", corners)


def _tapped(row: Row) -> Centre:
    face = complex(float(row["mouth"]) / 2)
    neck = _cone(face, float(row["clearance"]) / 2, _CENTRE)
    step = complex(neck.real, float(row["clearance_depth"]))
    drilled = _drilled(_cone(step, float(row["drill"]) / 2, _BLUNT), float(row["depth"]))
    thread = row["thread"]
    return Centre(
        f"D{thread}", f"DIN 332-D{thread}", (face, neck, step, *drilled), thread, float(row["thread_depth"])
    )


@cache
def centres() -> tuple[Centre, ...]:
    """Each form in rising size."""
    plain = (each for row in table("din332_centre_holes") for each in _plain(row))
    return *plain, *map(_tapped, table("din332_tapped_holes"))


def centre(code: str) -> Centre:
    """
    >>> centre("a 2,5").name, centre("ISO 6411-B2.5/8").code, centre("D M8").thread
    ('DIN 332-A2.5x5.3', 'B2.5', 'M8')
    """
    text = re.sub(r"^(DIN332|ISO6411)-?", "", re.sub(r"\s", "", code.upper()))
    text = re.sub("[×/]", "X", text.replace(",", "."))
    for each in centres():
        to_iso_6411 = f"{each.code}X{2 * each.corners[0].real:g}"
        if text in (each.code, each.name.removeprefix("DIN 332-").upper(), to_iso_6411):
            return each
    alike = [each.code for each in centres() if each.code[0] == text[:1]]
    known = either(alike) if alike else "one such as A2.5, B2.5 or DM8, or auto"
    raise ThreadgenError(f"DIN 332 has no centre hole {shown(code)}. Use {known}.")


def usual_centre(shaft: float) -> Centre:
    """
    >>> usual_centre(20).code
    'A2.5'
    """
    usual = [each for each in centres() if each.shaft_up_to]
    return next((each for each in usual if shaft <= each.shaft_up_to), usual[-1])
