"""OpenCascade's own text format. Its readers stop after the shape, so the record follows as a last line."""

import io
from typing import Any, BinaryIO

from exporters.base import record_text
from exporters.base.geometry import Solids
from exporters.base.label import Label

_MARK = b"\nthreadgen record "


def dumps(solids: Solids, label: Label) -> bytes:
    """The shape without any triangulation, in the version of the format that every reader knows."""
    from OCP.BRepTools import BRepTools
    from OCP.TopTools import TopTools_FormatVersion

    stream = io.BytesIO()
    BRepTools.Write_s(
        solids.whole, stream, False, False, TopTools_FormatVersion.TopTools_FormatVersion_VERSION_1
    )
    return stream.getvalue() + _MARK + record_text.encode(label.record).encode() + b"\n"


def read_record(file: BinaryIO) -> Any:
    _, mark, text = record_text.tail(file).rpartition(_MARK)
    if not mark:
        raise record_text.foreign()
    return record_text.decode(text)
