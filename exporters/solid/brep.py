"""OpenCascade's own text format. Its readers stop after the shape, so the record follows as a last line."""

from typing import Any, BinaryIO

from exporters.base import record_text
from exporters.base.geometry import Solids, checked_placement, require_components
from exporters.base.label import Label

_MARK = b"\nthreadgen record "


def dumps(solids: Solids, label: Label) -> bytes:
    """A solid, or a compound of placed solids. A solid that comes again is stored once."""
    from exporters.solid.brep_shapes import compound_text, solid_text

    if len(solids) == 1:
        shapes = solid_text(solids[0][0])
    else:
        require_components(solids, label)
        shapes = compound_text([(brep, checked_placement(matrix, own)) for brep, own, matrix in solids])
    return with_record(shapes, label)


def with_record(shapes: bytes, label: Label) -> bytes:
    return shapes + _MARK + record_text.encode(label.record).encode() + b"\n"


def read_record(file: BinaryIO) -> Any:
    _, mark, text = record_text.tail(file).rpartition(_MARK)
    if not mark:
        raise record_text.foreign()
    return record_text.decode(text)
