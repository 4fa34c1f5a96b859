"""A drive's sizing report as an HTML page."""

from calc.checks import charts
from calc.model.duty import Duty
from calc.model.report import figure
from catalog.base.errors import ThreadgenError
from exporters.base.label import Label
from exporters.report.html import Extras
from threadgen.drives.drive import Drive
from threadgen.parts.kinds import kind_of


def extras(drive: Drive, label: Label) -> Extras:
    """The charts and the parts that go with the sizing result in the label's record."""
    if not (sizing := label.record.get("sizing")):
        raise ThreadgenError("A report needs a duty to check the drive against. Give one.", "duty")
    screw = drive.screw
    nut = drive.nut
    nuts = 2 if drive.anti_backlash else 1
    ends = (f"{end.name} at the {side}" for side, end in screw.spindle_ends.items())
    grade = kind_of(screw.thread).screw_grade(screw)
    rod = [screw.thread.callout(), f"{screw.length:g} mm long", screw.material, grade, *ends]
    body = [nut.thread.callout(internal=True), f"{nut.length:g} mm long", nut.material, nut.style]
    parts = [
        ("Screw", screw.order_text or ", ".join(rod), f"{figure(screw.mass)} kg"),
        ("2 nuts" if nuts > 1 else "Nut", nut.order_text or ", ".join(body), f"{figure(nuts * nut.mass)} kg"),
    ]
    if drive.covers:
        parts.append(("2 covers", f"Spiral spring cover {drive.covers.cover.name}", ""))
    # The duty as it was checked, which has the preload of an anti-backlash nut in it.
    return Extras(charts(drive.pair(), Duty(**sizing["duty"])), parts)
