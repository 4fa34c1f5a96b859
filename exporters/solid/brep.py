"""OpenCascade's own text format. Its readers stop after the shape, so the record follows as a last line."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING, Any, BinaryIO

from exporters.base import record as _record
from exporters.base.label import Label

if TYPE_CHECKING:
    from OCP.TopoDS import TopoDS_Shape

_MARK = b"\nthreadgen record "


def dumps(shape: TopoDS_Shape, label: Label) -> bytes:
    """The shape without any triangulation, in the version of the format that every reader knows."""
    from OCP.BRepTools import BRepTools
    from OCP.TopTools import TopTools_FormatVersion

    stream = io.BytesIO()
    BRepTools.Write_s(shape, stream, False, False, TopTools_FormatVersion.TopTools_FormatVersion_VERSION_1)
    return stream.getvalue() + _MARK + _record.encode(label.record).encode() + b"\n"


def read_record(file: BinaryIO) -> Any:
    _, mark, text = _record.tail(file).rpartition(_MARK)
    if not mark:
        raise _record.foreign()
    return _record.decode(text)
