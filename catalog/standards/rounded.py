"""Round threads: DIN 405, and the deeper form that DIN 20400 and DIN 15403 (crane hooks) share."""

from fractions import Fraction
from functools import partial
from typing import Any

from catalog.base.errors import ThreadgenError
from catalog.base.notes import Note
from catalog.base.tables import table
from catalog.base.units import INCH
from catalog.profile import FULL
from catalog.standards.form import Hand, Reading, no_pitch
from catalog.standards.metric_form import MetricForm, Said, in_inches, millimetres
from catalog.standards.sizes import (
    Dimensions,
    Limits,
    Side,
    ThreadSize,
    above,
    below,
    microns,
    series_in,
    with_pitch,
)
from catalog.standards.wording import (
    inch_pitch,
    threads_per_inch,
)


def _din_405(size: ThreadSize) -> Dimensions:
    d = size.diameter
    pitch = size.pitch
    radii = (FULL, FULL)
    middle = d - pitch / 2
    core = d - pitch
    root = d + 0.1 * pitch
    bore = d - 0.9 * pitch
    row = with_pitch(table("din405_tolerances"), pitch)
    if not row:
        return Dimensions(
            Side(Limits(d), Limits(middle), Limits(core), radii),
            Side(Limits(root), Limits(middle), Limits(bore), radii),
            (Note("no-limits", "DIN 405 has no tolerances for this pitch."),),
        )
    external = Side(
        major=below(d, microns(row, "screw_major")),
        pitch_diameter=below(middle, microns(row, "screw_pitch")),
        minor=below(core, microns(row, "screw_minor")),
        radii=radii,
    )
    internal = Side(
        major=Limits(root, min=root),
        pitch_diameter=above(middle, microns(row, "nut_pitch")),
        minor=above(bore, microns(row, "nut_minor")),
        radii=radii,
    )
    if size.starts == 1 and _DIN_405.has(d, pitch):
        return Dimensions(external, internal)
    note = Note("extrapolated", "The limits are extrapolated from the standard sizes of this pitch.")
    return Dimensions(external, internal, (note,))


def _deep(size: ThreadSize, notes: tuple[Note, ...] = ()) -> Dimensions:
    d = size.diameter
    pitch = size.pitch
    crest = 0.153587 * pitch
    return Dimensions(
        Side(Limits(d), Limits(d - pitch / 2), Limits(d - 1.1 * pitch), (FULL, crest)),
        Side(Limits(d + 0.1 * pitch), Limits(d - pitch / 2), Limits(d - pitch), (crest, FULL)),
        (
            Note(
                "no-limits",
                "No tolerances or flank play were found for this standard, and the flat between the crest's "
                "two arcs is inferred from its published radii.",
            ),
            *notes,
        ),
    )


def _near_an_inch_pitch(pitch: float) -> bool:
    return any(abs(listed - pitch) < 0.005 for _, listed in _DIN_405.series())


def _meant(said: Said, notes: list[Note]) -> MetricForm:
    """The standard that is named, or else the one that the pitch belongs to."""
    step = said.pitch or said.lead
    cited = said.words.get("standard", [""])[0].replace(" ", "").upper()
    for form in FORMS:
        if form.name.replace(" ", "") == cited:
            return form
    if not step:
        raise no_pitch([name for form in FORMS for name in form.usual(said.diameter)])
    if in_inches(step):
        return _DIN_405
    if _near_an_inch_pitch(millimetres(step)):
        notes.append(Note("pitch", f"The pitch {step} was read as the inch pitch of DIN 405."))
        return _DIN_405
    if _DIN_15403.has(said.diameter, millimetres(step)):
        text = "Read as DIN 20400. For a crane hook add DIN 15403, which has the same form."
        notes.append(Note("standard", text))
    return _DIN_20400


class _Round(MetricForm):
    """The three standards share the prefix Rd, so each reads the designations of all."""

    _prefix = "Rd"

    def _interpret(self, said: Said) -> Reading:
        notes: list[Note] = []
        form = _meant(said, notes)
        inches = in_inches(said.pitch or said.lead)
        if inches and form is not _DIN_405:
            raise ThreadgenError(f"{form.name} pitches are in mm. An inch pitch belongs to DIN 405.")
        reading = form.sized(said)
        reading.notes[:0] = notes
        if form is _DIN_405 and not inches:
            reading.pitch = inch_pitch(threads_per_inch(Fraction(reading.pitch / INCH), places=3))
        return reading

    def _step(self, pitch: float, starts: int) -> str:
        if self is not _DIN_405:
            return super()._step(pitch, starts)
        inches = starts / Fraction(INCH / pitch).limit_denominator(1000)
        return f"{inches.numerator}/{inches.denominator}"

    def write(self, size: ThreadSize, hand: Hand = "right", only_class: str | None = None) -> str:
        text = super().write(size, hand, only_class)
        # Without its standard, a pitch in mm reads as DIN 20400, or as DIN 405 by its value.
        if self is _DIN_15403 or (self is _DIN_20400 and _near_an_inch_pitch(size.pitch)):
            return f"{text} {self.name}"
        return text


def _form(standard: str, **fields: Any) -> _Round:
    return _Round(
        name=standard,
        family="round",
        pattern="rd",
        standard=standard,
        flanks=(15, 15),
        rounded=True,
        **fields,
    )


_DIN_405 = _form(
    "DIN 405",
    dimensions=_din_405,
    series=series_in("din405_series"),
    internal_classes=("7H",),
    external_classes=("7h",),
)
_DIN_20400 = _form("DIN 20400", dimensions=_deep, series=series_in("din20400_series"))
_DIN_15403 = _form(
    "DIN 15403",
    dimensions=partial(_deep, notes=(Note("recalled-series", "The DIN 15403 series of sizes is recalled."),)),
    series=series_in("din15403_series"),
)
FORMS = (_DIN_405, _DIN_20400, _DIN_15403)
