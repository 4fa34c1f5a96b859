"""Putting the views and tables on the sheet."""

from dataclasses import replace
from datetime import date

from calc.model.report import Report
from catalog.base.errors import ThreadgenError
from exporters.base.page import Page, printable
from threadgen.drawing import facts, frame
from threadgen.drawing.contour import contour
from threadgen.drawing.defaults import in_inches
from threadgen.drawing.details import bare_profile
from threadgen.drawing.pack import pack
from threadgen.drawing.scaling import fitted_profile, layouts
from threadgen.drawing.sheet import Sheet
from threadgen.drawing.style import Style, scale_text
from threadgen.drawing.subject import of_drive, of_part, title_values
from threadgen.drawing.tables import paragraphs
from threadgen.drives.drive import Drive
from threadgen.parts import Part


def compose(
    item: Part | Drive, sizing: Report | None, sheet: Sheet, position: float | str | None, day: date
) -> Page:
    if sheet.view == "profile":
        return bare_profile(facts.distinct_zones(item if isinstance(item, Part) else item.screw)[0])
    if sheet.view == "contour":
        return contour((item if isinstance(item, Part) else item.screw).full_body)
    third_angle = item.thread.inch if sheet.projection == "auto" else sheet.projection == "third"
    style = Style(sheet, in_inches(item, sheet), third_angle)
    forced = (sheet.paper, sheet.scale) != ("auto", "auto")
    for lean in range(3 if forced else 1):
        if page := _page(item, sizing, replace(style, lean=lean), position, day):
            return page
    raise _no_room(sheet)


def _page(
    item: Part | Drive, sizing: Report | None, style: Style, position: float | str | None, day: date
) -> Page | None:
    sheet = style.sheet
    subject = of_part(item, style) if isinstance(item, Part) else of_drive(item, position, style)
    values = title_values(item, style, day)
    own = [line for line in map(printable, sheet.note.splitlines()) if line]
    tables = [
        *subject.tables,
        *([facts.duty_table(sizing, style)] if sizing else []),
        *paragraphs([*own, *frame.overflow(values), *subject.notes]),
    ]
    sizes = [table.size for table in tables]
    for paper, scale, views in layouts(subject, item.thread.diameter, sheet):
        profiles = [each for zone in subject.profiles if (each := fitted_profile(zone, paper, subject.style))]
        if len(profiles) < len(subject.profiles):
            continue
        views = [*views, *profiles]
        if corners := pack(paper.space, paper.block, [view.size for view in views], sizes):
            values |= {"scale": scale_text(scale), "paper": paper.name}
            marks = [*frame.frame(paper), *frame.title_block(paper, values, style.third_angle)]
            named = []
            for figure, corner in zip([*views, *tables], corners, strict=True):
                first = len(marks)
                named += [(name, range(first + own.start, first + own.stop)) for name, own in figure.views]
                marks += figure.at(corner)
            return Page(paper.width, paper.height, tuple(marks), views=tuple(named), unit=style.unit)
    return None


def _no_room(sheet: Sheet) -> ThreadgenError:
    paper = "any paper up to A0" if sheet.paper == "auto" else sheet.paper
    scale = "any scale" if sheet.scale == "auto" else sheet.scale
    given = [name for name in ("scale", "paper") if getattr(sheet, name) != "auto"]
    remedy = f"Leave the {' and the '.join(given)} open" if given else "Use fewer sections or a shorter note"
    return ThreadgenError(
        f"The views, dimensions and tables find no room on {paper} at {scale}. {remedy}.",
        ".".join(["sheet", *given[:1]]),
    )
