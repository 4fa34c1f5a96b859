"""Threads for a load in one direction: saw-tooth (DIN 513) and inch buttress (ASME B1.9)."""

import math
from dataclasses import replace
from functools import cache

from catalog.base.tables import in_band
from catalog.base.units import INCH
from catalog.profile import FULL
from catalog.standards import iso286, iso2903
from catalog.standards.sizes import Dimensions, Form, Limits, Side, Size, above, below, series_in, with_pitch


@cache
def _saw_tooth_series() -> tuple[tuple[float, float], ...]:
    return tuple((d, p) for d, p in series_in("iso2902_series")() if d >= 10 and d != 11 and p >= 2)


def _saw_tooth(size: Size) -> Dimensions:
    d, pitch = size.diameter, size.pitch
    tolerance = iso2903.tolerances(size)
    if pitch == 12 and size.external_class[1] == "e":
        tolerance = replace(tolerance, deviation=-0.170)  # the one cell where DIN 513-3 and ISO 2903 differ
    middle, core, play = d - 0.75 * pitch, d - 2 * 0.867767 * pitch, 0.1 * math.sqrt(pitch)
    external = Side(
        major=iso286.limits(d, "h9"),
        pitch_diameter=below(middle, tolerance.screw_pitch, tolerance.deviation),
        minor=Limits(core),
        radii=(FULL, 0),
    )
    internal = Side(
        major=iso286.limits(d, "H10"),
        pitch_diameter=above(middle + 3.1758 * play, tolerance.nut_pitch),
        minor=above(d - 1.5 * pitch, tolerance.nut_minor),
    )
    notes = [
        *tolerance.notes,
        "No source gives limits for the screw's core. Sizing extrapolates the trapezoidal rule to it.",
    ]
    if not 6 < d <= 120:
        notes.append("The H10 tolerance of the nut's major diameter is recalled for this size.")
    return Dimensions(external, internal, tuple(notes), smallest_core=core - tolerance.screw_minor())


def _buttress(size: Size) -> Dimensions:
    d, pitch = round(size.diameter / INCH, 9), size.pitch / INCH
    notes = ["The rules for the limits are recalled: no published table of ASME B1.9 limits was found."]
    band = in_band("buttress_tolerances", 0.6 if d == 0.5 else d)  # the first band includes 0.5
    if row := with_pitch(band, size.pitch):
        by_class = {"2": float(row["class_2"]), "3": float(row["class_3"])}
    else:
        notes.append("The tolerance table has no row for this size: the tolerance is extrapolated.")
        middle = (float(band[0]["over"]) + float(band[0]["up_to"])) / 2 if band else d
        class_2 = 0.002 * middle ** (1 / 3) + 0.0173 * math.sqrt(pitch)
        by_class = {"2": round(class_2, 4), "3": round(class_2 * 2 / 3, 4)}
    screw, nut, allowance = by_class[size.external_class[0]], by_class[size.internal_class[0]], by_class["3"]
    core, root = d - 1.32542 * pitch, d + 0.12542 * pitch
    external = Side(
        major=below(d, screw, -allowance),
        pitch_diameter=below(d - 0.6 * pitch, screw, -allowance),
        minor=Limits(core, max=core - allowance),
        radii=(FULL, 0),
    )
    internal = Side(
        Limits(root, min=root), above(d - 0.6 * pitch, nut), above(d - 1.2 * pitch, nut), (0, FULL)
    )
    return Dimensions(external.scaled(INCH), internal.scaled(INCH), tuple(notes))


FORMS = (
    Form(
        "S",
        "saw-tooth",
        "DIN 513",
        (3, 30),
        _saw_tooth,
        _saw_tooth_series,
        iso2903.INTERNAL_CLASSES,
        iso2903.EXTERNAL_CLASSES,
    ),
    *(
        Form(
            name,
            "buttress",
            "ASME B1.9",
            (7, 45),
            _buttress,
            series_in("buttress_series", INCH),
            ("2B", "3B"),
            ("2A", "3A"),
            inch=True,
        )
        for name in ("BUTT", "PUSH-BUTT")
    ),
)
