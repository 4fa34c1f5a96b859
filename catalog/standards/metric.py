"""Metric V threads (ISO 68-1, 261 and 965), in tolerance grade 6."""

from functools import cache

from catalog.base.tables import in_band, table
from catalog.profile import FULL
from catalog.standards.sizes import (
    Dimensions,
    Form,
    Limits,
    Side,
    Size,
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


def _metric(size: Size) -> Dimensions:
    d, pitch = size.diameter, size.pitch
    middle, bore = round(d - 0.649519 * pitch, 3), round(d - 1.082532 * pitch, 3)
    core = Limits(d - 1.22687 * pitch)
    crests = with_pitch(table("iso965_by_pitch"), pitch)
    flanks = with_pitch(in_band("iso965_pitch_diameter", d), pitch)
    if not (crests and flanks):
        return Dimensions(
            Side(Limits(d), Limits(middle), core, (FULL, 0)),
            Side(Limits(d), Limits(middle), Limits(bore)),
            ("Our ISO 965 table has no row for this size, so it has no limits.",),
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
    notes = {
        "The limits are those of a single start.": size.starts > 1,
        "Position G mirrors position g, by a recalled rule.": nut == "G",
        "Our list of fine pitches is recalled and incomplete.": (d, pitch) not in coarse_series(),
    }
    return Dimensions(external, internal, tuple(note for note in notes if notes[note]))


FORMS = (Form("M", "metric", "ISO 965", (30, 30), _metric, _series, ("6H", "6G"), ("6g", "6e", "6h")),)
