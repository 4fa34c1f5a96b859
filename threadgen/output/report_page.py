"""A sizing report as an HTML page."""

from collections import Counter
from collections.abc import Iterator

from calc.checks import charts
from calc.model.duty import Duty
from calc.model.pair import Pair
from calc.model.report import Report
from catalog.base.display import Units
from catalog.base.errors import ThreadgenError
from exporters.base.label import Label
from exporters.report.html import Extras
from threadgen.drawing.defaults import sheet_notes
from threadgen.drawing.sheet import Sheet
from threadgen.drives.anti_backlash import second_nut
from threadgen.drives.drive import Drive
from threadgen.parts import Nut, Screw
from threadgen.parts.kinds import kind_of
from threadgen.version import __version__

Row = tuple[str, str, str]


def extras(drive: Drive, label: Label, sheet: Sheet | None = None) -> Extras:
    """The charts, the parts and the drawings' defaults that go with the sizing in the label's record."""
    if not (sizing := label.record.get("sizing")):
        raise ThreadgenError("A report needs a duty to check the drive against. Give one.", "duty")
    found = _extras(drive.pair(), Report.from_dict(sizing), list(_parts(drive)))
    return found._replace(notes=list(sheet_notes(drive, sheet)))


def extras_of_a_nut(nut: Nut, pair: Pair, report: Report) -> Extras:
    """The same of a nut that was checked on a screw of any length."""
    screw = f"{nut.thread.callout()}, of any length, {pair.screw_material.name}"
    found = _extras(pair, report, [("Screw", screw, ""), _nut(nut, 1)])
    return found._replace(notes=list(sheet_notes(nut)))


def _extras(pair: Pair, report: Report, parts: list[Row]) -> Extras:
    # The duty as it was checked, which has the preload of an anti-backlash nut in it.
    return Extras(charts(pair, Duty(**report.duty)), parts, f"threadgen {__version__}", report.headline)


def _parts(drive: Drive) -> Iterator[Row]:
    yield _screw(drive.screw)
    nuts = Counter([drive.nut, second_nut(drive.nut)] if drive.anti_backlash else [drive.nut])
    yield from (_nut(nut, count) for nut, count in nuts.items())
    if drive.covers:
        yield "2 covers", f"Spiral spring cover {drive.covers.cover.name}", ""


def _screw(screw: Screw) -> Row:
    units = Units(screw.thread.inch)
    ends = (f"{end.name} at the {side}" for side, end in screw.spindle_ends.items())
    grade = kind_of(screw.thread).screw_grade(screw)
    rod = [screw.thread.callout(), f"{units.text(screw.length, 'mm')} long", screw.material, grade, *ends]
    return "Screw", screw.order_text or ", ".join(rod), units.text(screw.mass, "kg")


def _nut(nut: Nut, count: int) -> Row:
    units = Units(nut.thread.inch)
    body = [
        nut.thread.callout(internal=True),
        f"{units.text(nut.length, 'mm')} long",
        nut.material,
        nut.style,
    ]
    return (
        "2 nuts" if count > 1 else "Nut",
        nut.order_text or ", ".join(body),
        units.text(count * nut.mass, "kg"),
    )
