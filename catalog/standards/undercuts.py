"""Grooves at a shoulder: undercuts of threads to DIN 76-1, and reliefs of seats to DIN 509. In mm."""

import re
from typing import NamedTuple

from catalog.base.errors import ThreadgenError, either, shown
from catalog.base.tables import in_band, table

RUN_OUT = 2.5
"""In pitches: the normal run-out x1 of a metric screw, which DIN 76-1:2004 lists rounded."""


class ThreadUndercut(NamedTuple):
    name: str
    diameter: float
    width: float
    """From the shoulder to where its flank reaches the major diameter."""
    radius: float


class SeatRelief(NamedTuple):
    form: str
    radius: float
    depth: float
    width: float
    face_depth: float
    """How far form F dips into the shoulder."""

    @property
    def code(self) -> str:
        return f"{self.form}{self.radius:g}x{self.depth:g}"


def thread_undercut(form: str, diameter: float, pitch: float) -> ThreadUndercut:
    """Form A is the usual one, and B the short one.

    >>> thread_undercut("B", 20, 1)
    ThreadUndercut(name='DIN 76-B', diameter=18.4, width=2.5, radius=0.6)
    """
    for row in table("din76_undercuts"):
        if float(row["pitch"]) == pitch:
            floor = round(diameter - float(row["below_major"]), 9)
            return ThreadUndercut(
                f"DIN 76-{form}", floor, float(row[f"width_{form.lower()}"]), float(row["radius"])
            )
    raise ThreadgenError(
        f"DIN 76 has no undercut for a pitch of {pitch:.4g} mm. Put a Relief before the thread.", "undercut"
    )


def seat_relief(code: str, diameter: float) -> SeatRelief:
    """A form alone takes the usual size for that diameter.

    >>> seat_relief("E", 20).code, seat_relief("DIN 509 - f 1,2 × 0,2", 20).code
    ('E0.6x0.3', 'F1.2x0.2')
    """
    text = re.sub(r"\s|^DIN\s*509\s*-?", "", code.strip().upper()).replace(",", ".").replace("×", "X")
    if text[:1] not in ("E", "F"):
        raise ThreadgenError(
            f"Cannot use {shown(code)}. Give the form E or F, or a size like E0.6x0.3.", "relief"
        )
    form = text[0]
    listed = [
        SeatRelief(
            form,
            float(row["radius"]),
            float(row["depth"]),
            float(row["width"]),
            float(row["face_depth"]) if form == "F" else 0,
        )
        for row in in_band("din509_reliefs", diameter)
    ]
    for relief in listed:
        if text in (form, relief.code.upper()):
            return relief
    sizes = f" Use {either(each.code for each in listed)}." if listed else ""
    raise ThreadgenError(f"DIN 509 has no relief {shown(code)} for {diameter:g} mm.{sizes}", "relief")
