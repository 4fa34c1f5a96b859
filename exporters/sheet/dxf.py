"""A page as DXF entities in model space, in the forms that LibreCAD and FreeCAD also read."""

from exporters.base.label import Label
from exporters.base.page import Dimension, Hatch, Page, moved
from exporters.sheet import dxf_document
from exporters.sheet.dxf_dimensions import Dimensions
from exporters.sheet.dxf_document import MODEL_SPACE, Document
from exporters.sheet.dxf_entities import add

read_record = dxf_document.read_record


def dumps(page: Page, label: Label) -> bytes:
    document = Document(label, -complex(page.origin), complex(page.width, page.height) - page.origin)
    dimensions = Dimensions(document, page.unit)
    # FreeCAD 0.20 drops the entity that follows a HATCH.
    for view, each in sorted(page.by_view(), key=lambda pair: isinstance(pair[1], Hatch)):
        mark = moved(each, -page.origin) if page.origin else each
        if isinstance(mark, Dimension):
            dimensions.add(mark, view)
        else:
            add(document, MODEL_SPACE, mark, view)
    return document.dumps()
