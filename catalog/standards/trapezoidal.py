"""Metric trapezoidal threads (ISO 2901 to 2904, DIN 103), and square threads with their clearance."""

from catalog.standards import iso2903
from catalog.standards.sizes import Dimensions, Form, Limits, Side, Size, above, below, series_in


def crest_clearance(pitch: float) -> float:
    """ac. A pitch between two ranges of the standard takes the value of the coarser one."""
    return 0.15 if pitch <= 1.5 else 0.25 if pitch <= 5 else 0.5 if pitch <= 12 else 1.0


def _trapezoidal(size: Size) -> Dimensions:
    d, pitch, gap = size.diameter, size.pitch, crest_clearance(size.pitch)
    tolerance = iso2903.tolerances(size)
    core, root = d - pitch - 2 * gap, d + 2 * gap
    external = Side(
        major=below(d, tolerance.screw_major),
        pitch_diameter=below(d - pitch / 2, tolerance.screw_pitch, tolerance.deviation),
        minor=below(core, tolerance.screw_minor()),
    )
    internal = Side(
        major=Limits(root, min=root),
        pitch_diameter=above(d - pitch / 2, tolerance.nut_pitch),
        minor=above(d - pitch, tolerance.nut_minor),
    )
    rolled_core = core - max(0.15 * pitch, tolerance.screw_minor())
    return Dimensions(external, internal, tolerance.notes, root_radius=gap, rolled_core=rolled_core)


def _square(size: Size) -> Dimensions:
    d, pitch, gap = size.diameter, size.pitch, crest_clearance(size.pitch)
    return Dimensions(
        Side(Limits(d), Limits(d - pitch / 2), Limits(d - pitch - 2 * gap)),
        Side(Limits(d + 2 * gap), Limits(d - pitch / 2), Limits(d - pitch)),
        ("Square threads have no standard and no limits: the depth is P/2, plus the DIN 103 clearance.",),
    )


FORMS = (
    Form(
        "Tr",
        "trapezoidal",
        "DIN 103",
        (15, 15),
        _trapezoidal,
        series_in("iso2902_series"),
        iso2903.INTERNAL_CLASSES,
        iso2903.EXTERNAL_CLASSES,
    ),
    Form("Sq", "square", None, (0, 0), _square),
)
