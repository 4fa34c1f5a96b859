"""Threads for a load in one direction: saw-tooth (DIN 513) and inch buttress (ASME B1.9)."""

import math
from dataclasses import replace
from functools import cache

from catalog.base.notes import Note
from catalog.base.tables import in_band
from catalog.base.units import INCH
from catalog.profile import FULL
from catalog.standards import iso286, iso2903
from catalog.standards.form import Form
from catalog.standards.inch_form import InchForm
from catalog.standards.metric_form import MetricForm
from catalog.standards.sizes import (
    SCREW_CORE,
    Dimensions,
    Limits,
    Side,
    ThreadSize,
    above,
    below,
    series_in,
    with_pitch,
)


@cache
def _saw_tooth_series() -> tuple[tuple[float, float], ...]:
    return tuple((d, p) for d, p in series_in("iso2902_series")() if d >= 10 and d != 11 and p >= 2)


def _saw_tooth(size: ThreadSize) -> Dimensions:
    d = size.diameter
    pitch = size.pitch
    tolerance = iso2903.tolerances(size)
    if pitch == 12 and size.external_class[1] == "e":
        tolerance = replace(tolerance, deviation=-0.170)  # the one cell where DIN 513-3 and ISO 2903 differ
    middle = d - 0.75 * pitch
    core = d - 2 * 0.867767 * pitch
    play = 0.1 * math.sqrt(pitch)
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
    no_limits = Note(SCREW_CORE, "No source gives limits for the screw's core.")
    sizing = Note("core-sizing", "Sizing extrapolates the trapezoidal rule to it.", "designer")
    notes = [*tolerance.notes, no_limits.followed_by(sizing)]
    if not 6 < d <= 120:
        text = "The H10 tolerance of the nut's major diameter is recalled for this size."
        notes.append(Note("recalled-fit", text))
    return Dimensions(external, internal, tuple(notes), smallest_core=core - tolerance.screw_minor())


def _buttress(size: ThreadSize) -> Dimensions:
    d = round(size.diameter / INCH, 9)
    pitch = size.pitch / INCH
    text = "The rules for the limits are recalled: no published table of ASME B1.9 limits was found."
    notes = [Note("recalled-limits", text)]
    band = in_band("buttress_tolerances", 0.6 if d == 0.5 else d)  # the first band includes 0.5
    if row := with_pitch(band, size.pitch):
        by_class = {"2": float(row["class_2"]), "3": float(row["class_3"])}
    else:
        text = "The tolerance table has no row for this size: the tolerance is extrapolated."
        notes.append(Note("extrapolated", text))
        middle = (float(band[0]["over"]) + float(band[0]["up_to"])) / 2 if band else d
        class_2 = 0.002 * middle ** (1 / 3) + 0.0173 * math.sqrt(pitch)
        by_class = {"2": round(class_2, 4), "3": round(class_2 * 2 / 3, 4)}
    screw = by_class[size.external_class[0]]
    nut = by_class[size.internal_class[0]]
    allowance = by_class["3"]
    core = d - 1.32542 * pitch
    root = d + 0.12542 * pitch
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


def _inch_form(name: str, pattern: str, variant: bool = False) -> Form:
    return InchForm(
        name=name,
        family="buttress",
        pattern=pattern,
        standard="ASME B1.9",
        flanks=(7, 45),
        dimensions=_buttress,
        series=series_in("buttress_series", INCH),
        variant=variant,
        internal_classes=("2B", "3B"),
        external_classes=("2A", "3A"),
    )


FORMS = (
    MetricForm(
        name="S",
        family="saw-tooth",
        pattern="s",
        standard="DIN 513",
        flanks=(3, 30),
        dimensions=_saw_tooth,
        series=_saw_tooth_series,
        internal_classes=iso2903.INTERNAL_CLASSES,
        external_classes=iso2903.EXTERNAL_CLASSES,
    ),
    _inch_form("BUTT", "butt(?:ress)?"),
    _inch_form("PUSH-BUTT", "push[ -]*butt(?:ress)?", variant=True),
)
