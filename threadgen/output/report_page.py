"""A drive's sizing report as an HTML page."""

from calc.model.duty import Duty
from calc.model.report import figure
from calc.shaft.charts import charts
from catalog.base.errors import ThreadgenError
from exporters.base.label import Label
from exporters.report import html as report
from threadgen.drives.drive import Drive


def dumps(drive: Drive, label: Label) -> bytes:
    """The page of the sizing result in the label's record, with that record inside."""
    if not (sizing := label.record.get("sizing")):
        raise ThreadgenError("A report needs a duty to check the drive against. Give one.", "duty")
    screw, nut, nuts = drive.screw, drive.nut, 2 if drive.anti_backlash else 1
    ends = (f"{end.name} at the {side}" for side, end in screw.spindle_ends.items())
    rod = [screw.thread.callout(), f"{screw.length:g} mm long", screw.material, screw.process, *ends]
    body = [nut.thread.callout(internal=True), f"{nut.length:g} mm long", nut.material, nut.style]
    if nut.ball_nut:
        rod[3] = f"class {screw.quality}"
    parts = [
        ("Screw", screw.order_text or ", ".join(rod), f"{figure(screw.mass)} kg"),
        ("2 nuts" if nuts > 1 else "Nut", nut.order_text or ", ".join(body), f"{figure(nuts * nut.mass)} kg"),
    ]
    if drive.covers:
        parts.append(("2 covers", f"Spiral spring cover {drive.covers.cover.name}", ""))
    # The duty as it was checked, which has the preload of an anti-backlash nut in it.
    return report.dumps(label, charts(drive.pair(), Duty(**sizing["duty"])), parts)
