"""Metric trapezoidal threads (ISO 2901 to 2904, DIN 103), and square threads with their clearance."""

import math

from catalog.base.notes import Note
from catalog.standards import iso2903
from catalog.standards.metric_form import MetricForm, Said
from catalog.standards.sizes import Dimensions, Limits, Side, ThreadSize, above, below, series_in

_CLEARANCES = {1.5: 0.15, 5: 0.25, 12: 0.5, math.inf: 1.0}
"""ac, by the greatest pitch that it holds for."""
_PRINTER_DIAMETER = 8
_PRINTER_PITCH = 2
_PRINTER_LEADS = (2, 4, 8, 12)


class _Trapezoidal(MetricForm):
    """Knows the screws of 3D printers too, such as T8x8, whose names give the lead but not the pitch."""

    def usual(self, diameter: float) -> list[str]:
        leads = _PRINTER_LEADS if diameter == _PRINTER_DIAMETER else ()
        printers = [self.named(diameter, _PRINTER_PITCH, lead // _PRINTER_PITCH) for lead in leads]
        return printers + super().usual(diameter)

    def _bare_pitch(self, diameter: float, lead: float) -> float | None:
        if diameter == _PRINTER_DIAMETER and lead in _PRINTER_LEADS:
            return _PRINTER_PITCH
        return super()._bare_pitch(diameter, lead)

    def _doubts_single_start(self, said: Said, lead: float) -> bool:
        return said.prefix == "t" and lead > _PRINTER_PITCH and not self.has(said.diameter, lead)


def crest_clearance(pitch: float) -> float:
    """ac. A pitch between two ranges of the standard takes the value of the coarser one."""
    return next(gap for greatest, gap in _CLEARANCES.items() if pitch <= greatest)


def _trapezoidal(size: ThreadSize) -> Dimensions:
    d = size.diameter
    pitch = size.pitch
    gap = crest_clearance(size.pitch)
    tolerance = iso2903.tolerances(size)
    core = d - pitch - 2 * gap
    root = d + 2 * gap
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


def _square(size: ThreadSize) -> Dimensions:
    d = size.diameter
    pitch = size.pitch
    gap = crest_clearance(size.pitch)
    note = Note(
        "no-limits",
        "Square threads have no standard and no limits: the depth is P/2, plus the DIN 103 clearance.",
    )
    return Dimensions(
        Side(Limits(d), Limits(d - pitch / 2), Limits(d - pitch - 2 * gap)),
        Side(Limits(d + 2 * gap), Limits(d - pitch / 2), Limits(d - pitch)),
        (note,),
    )


FORMS = (
    _Trapezoidal(
        name="Tr",
        family="trapezoidal",
        pattern="tr?",
        standard="DIN 103",
        other_standards=("iso2901", "iso2902", "iso2903", "iso2904"),
        flanks=(15, 15),
        dimensions=_trapezoidal,
        series=series_in("iso2902_series"),
        internal_classes=iso2903.INTERNAL_CLASSES,
        external_classes=iso2903.EXTERNAL_CLASSES,
    ),
    MetricForm(name="Sq", family="square", pattern="sq", flanks=(0, 0), dimensions=_square),
)
