"""The tolerance system that trapezoidal (ISO 2903) and saw-tooth (DIN 513-3) threads share.

The tables govern. The formulas that generated them are used only for sizes that the tables lack.
"""

import math
from dataclasses import dataclass

from catalog.base.notes import Note
from catalog.base.tables import in_band, table
from catalog.standards.sizes import ThreadSize, microns, with_pitch

INTERNAL_CLASSES = ("7H", "8H", "9H")
EXTERNAL_CLASSES = ("7e", "8e", "9e", "7c", "8c", "9c")

_R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265, 280, 300),
    *(315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950),
)
_SCREW_GRADES = {"7": 1.25, "8": 1.6, "9": 2.0}
_NUT_GRADES = {"7": 1.7, "8": 2.12, "9": 2.65}
_STARTS_FACTORS = (1, 1.12, 1.25, 1.4, 1.6)


@dataclass(frozen=True)
class Tolerances:
    """In mm."""

    deviation: float
    screw_major: float
    screw_pitch: float
    nut_pitch: float
    nut_minor: float
    notes: tuple[Note, ...]

    def screw_minor(self) -> float:
        """Td3 = 1.25 Td2 + |es|, to the µm."""
        return math.floor(1250 * self.screw_pitch - 1000 * self.deviation + 0.5 + 1e-6) / 1000


def tolerances(size: ThreadSize) -> Tolerances:
    notes: list[Note] = []
    deviation, screw_major, nut_minor = _by_pitch(size, notes)
    factor = _STARTS_FACTORS[min(size.starts, len(_STARTS_FACTORS)) - 1]
    screw_pitch, nut_pitch = (round(factor * single, 3) for single in _pitch_diameter(size, notes))
    if size.starts > 1:
        text = (
            f"With {size.starts} starts the pitch diameter tolerances are {factor:g} times wider. No source "
            "says how to round them or whether the core follows: we round to 1 µm and let it follow."
        )
        notes.append(Note("starts-limits", text))
    return Tolerances(deviation, screw_major, screw_pitch, nut_pitch, nut_minor, tuple(notes))


def _preferred(value: float) -> float:
    """The R40 number nearest to a value in µm, as mm."""
    numbers = (number * scale for scale in (0.1, 1, 10, 100) for number in _R40)
    return min(numbers, key=lambda number: abs(number - value)) / 1000


def _by_pitch(size: ThreadSize, notes: list[Note]) -> tuple[float, float, float]:
    position = size.external_class[1]
    pitch = size.pitch
    if row := with_pitch(table("iso2903_by_pitch"), pitch):
        return microns(row, f"es_{position}"), microns(row, "screw_major"), microns(row, "nut_minor")
    text = (
        f"The standard has no pitch {pitch:g}: the allowance is extrapolated by its formula, and the crest "
        "tolerances by a recalled one."
    )
    notes.append(Note("extrapolated-pitch", text))
    if position == "c":
        allowance = 125 + 11 * pitch if pitch <= 2 else 5 + 94.12 * math.sqrt(pitch)
    else:
        allowance = 50 + 11 * pitch if pitch <= 4 else 47.49 * math.sqrt(pitch)
    screw_major = 0.63 * (180 * pitch ** (2 / 3) - 3.15 / math.sqrt(pitch))
    return -_preferred(allowance), _preferred(screw_major), _preferred(0.63 * 230 * pitch**0.7)


def _pitch_diameter(size: ThreadSize, notes: list[Note]) -> tuple[float, float]:
    screw, nut = size.external_class[0], size.internal_class[0]
    band = in_band("iso2903_pitch_diameter", size.diameter)
    row = with_pitch(band, size.pitch)
    if band and not row:
        row = with_pitch(in_band("iso2903_pitch_diameter", float(band[0]["over"])), size.pitch)
        if row:
            text = (
                "The tolerance table has no row for this size: the pitch diameter tolerances are those of "
                "the next smaller diameter band, as in the Conti catalogue."
            )
            notes.append(Note("smaller-band", text))
    if row:
        if "9" in (screw, nut):
            doubt = f", and {row['grade_9']} for this size" if row["grade_9"] else ""
            text = f"Grade 9 rests on one transcription of DIN 513-3{doubt}."
            notes.append(Note("grade-9", text))
        return microns(row, f"screw_{screw}"), microns(row, f"nut_{nut}")
    text = "The tolerance table has no row for this size: the pitch diameter limits are extrapolated."
    notes.append(Note("extrapolated", text))
    middle = math.sqrt(float(band[0]["over"]) * float(band[0]["up_to"])) if band else size.diameter
    grade_6 = 90 * size.pitch**0.4 * middle**0.1
    return _preferred(_SCREW_GRADES[screw] * grade_6), _preferred(_NUT_GRADES[nut] * grade_6)
