"""Production drawings, made from a part's body without the CAD kernel."""

from importlib import import_module
from typing import TYPE_CHECKING

from catalog.base.errors import ThreadgenError, shown
from threadgen.drawing.sheet import Sheet

if TYPE_CHECKING:
    from calc.model.report import Report
    from exporters.base.label import Label
    from threadgen.drives.drive import Drive
    from threadgen.parts import Part

__all__ = ["Sheet", "dumps"]

_WRITERS = {".dxf": "exporters.sheet.dxf", ".pdf": "exporters.sheet.pdf", ".svg": "exporters.sheet.svg"}


def dumps(
    item: "Part | Drive",
    suffix: str,
    label: "Label",
    sizing: "Report | None" = None,
    sheet: Sheet | None = None,
    position: float | str | None = None,
) -> bytes:
    """The drawing as a .dxf, .pdf or .svg file, with the label's record inside."""
    from threadgen.drawing.compose import compose

    if not isinstance(sheet, Sheet | None):
        raise ThreadgenError(f'Cannot use {shown(sheet)}. Give one such as Sheet(paper="A3").', "sheet")
    page = compose(item, sizing, sheet or Sheet(), position)
    data: bytes = import_module(_WRITERS[suffix]).dumps(page, label)
    return data
