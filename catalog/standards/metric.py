"""Metric V threads (ISO 68-1, 261 and 965), in tolerance grade 6."""

from functools import cache

from catalog.base.notes import Note
from catalog.base.tables import in_band, table
from catalog.profile import FULL
from catalog.standards.form import Reading
from catalog.standards.metric_form import MetricForm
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

coarse_series = series_in("iso261_series")


@cache
def _series() -> tuple[tuple[float, float], ...]:
    """The coarse sizes, and their diameters with each finer pitch that ISO 965 has tolerances for."""
    return tuple(
        (diameter, float(row["pitch"]))
        for diameter, coarse in coarse_series()
        for row in in_band("iso965_pitch_diameter", diameter)
        if float(row["pitch"]) == coarse
        or (float(row["pitch"]) < coarse and _is_fine(diameter, float(row["pitch"])))
    )


def _is_fine(diameter: float, pitch: float) -> bool:
    return pitch in (0.5, 0.75, 1, 1.5, 2, 3, 4) or (pitch == 1.25 and diameter <= 14)


def _metric(size: ThreadSize) -> Dimensions:
    d = size.diameter
    pitch = size.pitch
    middle = round(d - 0.649519 * pitch, 3)
    bore = round(d - 1.082532 * pitch, 3)
    core = Limits(d - 1.22687 * pitch)
    crests = with_pitch(table("iso965_by_pitch"), pitch)
    flanks = with_pitch(in_band("iso965_pitch_diameter", d), pitch)
    if not (crests and flanks):
        return Dimensions(
            Side(Limits(d), Limits(middle), core, (FULL, 0)),
            Side(Limits(d), Limits(middle), Limits(bore)),
            (Note("no-limits", "Our ISO 965 table has no row for this size, so it has no limits."),),
        )
    screw, nut = size.external_class[1], size.internal_class[1]
    lower = 0 if screw == "h" else microns(crests, f"es_{screw}")
    higher = 0 if nut == "H" else -microns(crests, "es_g")
    external = Side(
        major=below(d, microns(crests, "screw_major"), lower),
        pitch_diameter=below(middle, microns(flanks, "screw"), lower),
        minor=core,
        radii=(FULL, 0),
    )
    internal = Side(
        major=Limits(d, min=d + higher),
        pitch_diameter=above(middle, microns(flanks, "nut"), higher),
        minor=above(bore, microns(crests, "nut_minor"), higher),
    )
    notes = []
    if size.starts > 1:
        notes.append(Note("starts-limits", "The limits are those of a single start."))
    if nut == "G":
        notes.append(Note("recalled-position", "Position G mirrors position g, by a recalled rule."))
    if (d, pitch) not in coarse_series():
        notes.append(Note("recalled-series", "Our list of fine pitches is recalled and incomplete."))
    return Dimensions(external, internal, tuple(notes))


class _Metric(MetricForm):
    def _without_lead(self, diameter: float) -> Reading:
        if not (pitch := dict(coarse_series()).get(diameter)):
            return super()._without_lead(diameter)
        return Reading(
            self, diameter, pitch, notes=[Note("pitch", f"The coarse pitch {pitch:g} was assumed.")]
        )


FORMS = (
    _Metric(
        name="M",
        family="metric",
        pattern="m",
        standard="ISO 965",
        other_standards=("din13", "iso261", "iso68"),
        role="fastening",
        flanks=(30, 30),
        dimensions=_metric,
        series=_series,
        internal_classes=("6H", "6G"),
        external_classes=("6g", "6e", "6h"),
    ),
)
