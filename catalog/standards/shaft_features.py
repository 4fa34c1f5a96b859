"""Keyways to DIN 6885-1 or for inch keys, and circlip grooves to DIN 471, in mm."""

import math
from typing import NamedTuple

from catalog.base.errors import ThreadgenError, either
from catalog.base.tables import first_figure, table
from catalog.base.units import INCH


class Groove(NamedTuple):
    shaft: float
    ring_thickness: float
    diameter: float
    lower_deviation: float
    width: float
    edge_margin: float
    """The least metal beyond the groove."""


def keyway(diameter: float) -> tuple[float, float]:
    """The width and the depth in a shaft.

    >>> keyway(20)
    (6.0, 3.5)
    """
    rows = table("din6885_keyways")
    least, most = float(rows[0]["over"]), float(rows[-1]["up_to"])
    if not least <= diameter <= most:
        raise ThreadgenError(
            f"DIN 6885 has keyways for {least:g} to {most:g} mm, not {diameter:g}. "
            "Give keyway_width and keyway_depth.",
            "keyway",
        )
    row = next(row for row in rows if diameter <= float(row["up_to"]))
    return float(row["width"]), float(row["depth"])


def keyway_depth_tolerance(width: float) -> float | None:
    """How much deeper it may be. A width that is not listed takes that of the next.

    >>> [keyway_depth_tolerance(width) for width in (6, 6.35, 36, 80)]
    [0.1, 0.2, 0.3, None]
    """
    return first_figure([row for row in table("din6885_keyways") if float(row["width"]) >= width], "deeper")


def keyway_tolerances(width: float) -> tuple[str, float | None]:
    """The fit of its width, and how much deeper it may be. Those of an inch key are recalled from ASME B17.1.

    >>> keyway_tolerances(6), keyway_tolerances(6.35)
    (('P9', 0.1), ('0.0508/0', 0.381))
    """
    if not is_inch_key(width):
        return "P9", keyway_depth_tolerance(width)
    return f"{(0.002 if width <= INCH / 2 else 0.003) * INCH:g}/0", round(0.015 * INCH, 9)


def is_inch_key(width: float) -> bool:
    """Whether its width is so many thirty-seconds of an inch."""
    return math.isclose(32 * width / INCH, round(32 * width / INCH))


def key_height(width: float) -> float | None:
    """
    >>> key_height(8), key_height(6.35)
    (7.0, None)
    """
    return first_figure(
        [row for row in table("din6885_keyways") if float(row["width"]) == width], "key_height"
    )


def circlip_groove(diameter: float) -> Groove:
    """
    >>> circlip_groove(20)[2:5:2]
    (19.0, 1.3)
    """
    grooves = [Groove(*map(float, row.values())) for row in table("din471_grooves")]
    nearest = sorted(grooves, key=lambda groove: abs(groove.shaft - diameter))[:2]
    if nearest[0].shaft != diameter:
        sizes = either(f"{groove.shaft:g}" for groove in sorted(nearest))
        raise ThreadgenError(f"No DIN 471 groove is listed for {diameter:g} mm. Use {sizes}.", "circlip")
    return nearest[0]
