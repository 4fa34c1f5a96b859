"""Round threads: DIN 405, and the deeper form that DIN 20400 and DIN 15403 (crane hooks) share."""

from functools import partial

from catalog.base.tables import table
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


def _din_405(size: Size) -> Dimensions:
    d, pitch, radii = size.diameter, size.pitch, (FULL, FULL)
    middle, core, root, bore = d - pitch / 2, d - pitch, d + 0.1 * pitch, d - 0.9 * pitch
    row = with_pitch(table("din405_tolerances"), pitch)
    if not row:
        return Dimensions(
            Side(Limits(d), Limits(middle), Limits(core), radii),
            Side(Limits(root), Limits(middle), Limits(bore), radii),
            ("DIN 405 has no tolerances for this pitch.",),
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
    listed = size.starts == 1 and FORMS[0].has(d, pitch)
    notes = () if listed else ("The limits are extrapolated from the standard sizes of this pitch.",)
    return Dimensions(external, internal, notes)


def _deep(size: Size, notes: tuple[str, ...] = ()) -> Dimensions:
    d, pitch = size.diameter, size.pitch
    crest = 0.153587 * pitch
    return Dimensions(
        Side(Limits(d), Limits(d - pitch / 2), Limits(d - 1.1 * pitch), (FULL, crest)),
        Side(Limits(d + 0.1 * pitch), Limits(d - pitch / 2), Limits(d - pitch), (crest, FULL)),
        (
            "No tolerances or flank play were found for this standard, and the flat between the crest's two "
            "arcs is inferred from its published radii.",
            *notes,
        ),
    )


FORMS = (
    Form("DIN 405", "round", "DIN 405", (15, 15), _din_405, series_in("din405_series"), ("7H",), ("7h",)),
    Form("DIN 20400", "round", "DIN 20400", (15, 15), _deep, series_in("din20400_series")),
    Form(
        "DIN 15403",
        "round",
        "DIN 15403",
        (15, 15),
        partial(_deep, notes=("The DIN 15403 series of sizes is recalled.",)),
        series_in("din15403_series"),
    ),
)
