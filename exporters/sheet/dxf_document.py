"""A DXF R2010 document in millimetres that carries the record: `dxf_template.txt`, filled in.

It is written here because ezdxf takes a quarter of a second to load, and ten times as long for a sheet.
"""

import hashlib
import re
from collections.abc import Iterable
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any, BinaryIO

from exporters.base import record_text
from exporters.base.label import Label
from exporters.base.page import Layer

Tag = tuple[int, object]
"""A group code and its value."""

# These stand in the template.
MODEL_SPACE = "17"
TEXT_STYLE = "unicode"
DIMENSION_STYLE = "THREADGEN"
_FIRST_HANDLE = 0x100
_STOCK_LINE_TYPES = 21
_STOCK_LAYERS = 2
_STOCK_BLOCKS = 2

# LibreCAD picks dashes by the name of the line type.
_LINE_TYPES = {Layer.HIDDEN: "DASHEDTINY", Layer.CENTRE: "CENTERTINY", Layer.PHANTOM: "DIVIDETINY"}
_STRING_BYTES = 250  # older programs hold 255
_MARK = "threadgen record"
_RECORD = re.compile(rf"\n *1\n{_MARK}\n((?: *3\n.*\n)++)".encode())
_UNIX_EPOCH = 2440588  # as a day of DXF's Julian calendar
_CODES = [f"{code:3}\n" for code in range(1072)]
_NO_GUID = "{00000000-0000-0000-0000-000000000000}"


def point(code: int, at: complex) -> tuple[Tag, Tag, Tag]:
    """Its x, y and z.

    >>> point(10, 1 + 2j)
    ((10, 1.0), (20, 2.0), (30, 0.0))
    """
    at = complex(at)
    return (code, round(at.real, 9)), (code + 10, round(at.imag, 9)), (code + 20, 0.0)


class Document:
    """A sheet from `low` to `high`, with a layer for each `Layer`, and more for the views."""

    def __init__(self, label: Label, low: complex, high: complex) -> None:
        self._label = label
        self._low = low
        self._high = high
        self._handles = (f"{number:X}" for number in count(_FIRST_HANDLE))
        self._line_types = [self._line_type(layer) for layer in Layer if layer.dashes]
        self._layers = {(layer, ""): self._layer(layer, layer.name) for layer in Layer}
        """The name and the table's row of each, by its kind and view."""
        self._blocks: dict[str, str] = {}
        """The table's row of each block, by its handle."""
        self._entities: dict[str, list[str]] = {MODEL_SPACE: []}

    def layer(self, kind: Layer, view: str) -> str:
        """The name of the layer for a view's lines of one kind, such as OUTLINE-SECTION_C."""
        if (kind, view) not in self._layers:
            self._layers[kind, view] = self._layer(kind, f"{kind.name}-{view.upper().replace(' ', '_')}")
        return self._layers[kind, view][0]

    def new_block(self, name: str = "", more: Iterable[Tag] = ()) -> tuple[str, str]:
        """The handle and the name of an anonymous block, by default a dimension's. `more` ends its head."""
        handle = next(self._handles)
        name = name or f"*D{len(self._blocks) + 1}"
        tags = (2, name), (340, 0), (70, 0), (280, 1), (281, 0)
        self._blocks[handle] = _row("BLOCK_RECORD", handle, "9", "AcDbBlockTableRecord", tags)
        self._entities[handle] = []
        opening = (100, "AcDbBlockBegin"), (2, name), (70, 1), *point(10, 0j), (3, name), (1, "")
        self.add(handle, "BLOCK", "0", (*opening, *more))
        return handle, name

    def add(self, owner: str, kind: str, layer: str, tags: Iterable[Tag]) -> None:
        """An entity, in `MODEL_SPACE` or in a block."""
        self._entities[owner].append(self._entity(owner, kind, layer, tags))

    def dumps(self) -> bytes:
        blocks = [
            "".join([*self._entities[handle], self._entity(handle, "ENDBLK", "0", [(100, "AcDbBlockEnd")])])
            for handle in self._blocks
        ]
        pieces = record_text.chunks(record_text.encode(self._label.record), _STRING_BYTES)
        text = _template() % {
            **self._view(),
            "properties": self._properties(),
            "day": f"{_UNIX_EPOCH + self._label.written.timestamp() / 86400:.8f}",
            "next_handle": next(self._handles),
            "guid": _NO_GUID,
            "line_type_count": _STOCK_LINE_TYPES + len(self._line_types),
            "line_types": "".join(self._line_types),
            "layer_count": _STOCK_LAYERS + len(self._layers),
            "layers": "".join(row for _, row in self._layers.values()),
            "block_count": _STOCK_BLOCKS + len(blocks),
            "block_records": "".join(self._blocks.values()),
            "blocks": "".join(blocks),
            "entities": "".join(self._entities[MODEL_SPACE]),
            "mark": _MARK,
            "record": _text((3, piece) for piece in pieces),
        }
        data = text.encode(errors="replace")
        # Made of the content, so that the same sheet gives the same bytes.
        digest = hashlib.sha256(data).hexdigest().upper()
        guid = "-".join((digest[:8], digest[8:12], digest[12:16], digest[16:20], digest[20:32]))
        return data.replace(f"GUID\n  2\n{_NO_GUID}".encode(), f"GUID\n  2\n{{{guid}}}".encode())

    def _entity(self, owner: str, kind: str, layer: str, tags: Iterable[Tag]) -> str:
        head = f"  0\n{kind}\n  5\n{next(self._handles)}\n330\n{owner}\n100\nAcDbEntity\n  8\n{layer}\n"
        return head + _text(tags)

    def _line_type(self, layer: Layer) -> str:
        tags: list[Tag] = [(2, _LINE_TYPES[layer]), (70, 0), (3, f"ISO 128 {layer.name}")]
        tags += [(72, ord("A")), (73, len(layer.dashes)), (40, float(sum(layer.dashes)))]
        for index, length in enumerate(layer.dashes):
            tags += [(49, length * (-1.0) ** index), (74, 0)]
        return _row("LTYPE", next(self._handles), "2", "AcDbLinetypeTableRecord", tags)

    def _layer(self, layer: Layer, name: str) -> tuple[str, str]:
        line_type = _LINE_TYPES[layer] if layer.dashes else "Continuous"
        tags: list[Tag] = [(2, name), (70, 0), (62, layer.colour), (6, line_type)]
        tags += [(370, round(100 * layer.width)), (390, "13"), (347, "21")]  # the plot style and the material
        return name, _row("LAYER", next(self._handles), "1", "AcDbLayerTableRecord", tags)

    def _view(self) -> dict[str, float]:
        low = self._low
        high = self._high
        centre = (low + high) / 2
        figures = {"left": low.real, "bottom": low.imag, "right": high.real, "top": high.imag}
        figures |= {"centre_x": centre.real, "centre_y": centre.imag, "view_height": 1.05 * (high - low).imag}
        return {name: round(figure, 9) or 0.0 for name, figure in figures.items()}  # never -0.0

    def _properties(self) -> str:
        tags: list[Tag] = []
        for key, value in {"name": self._label.name, **self._label.attributes}.items():
            tags += [(9, "$CUSTOMPROPERTYTAG"), (1, _string(key))]
            tags += [(9, "$CUSTOMPROPERTY"), (1, _string(str(value)))]
        return _text(tags)


def _text(tags: Iterable[Tag]) -> str:
    return "".join([f"{_CODES[code]}{value}\n" for code, value in tags])


def _row(kind: str, handle: str, table: str, subclass: str, tags: Iterable[Tag]) -> str:
    head = (0, kind), (5, handle), (330, table), (100, "AcDbSymbolTableRecord"), (100, subclass)
    return _text([*head, *tags])


def _string(text: str) -> str:
    # A bare caret starts a control character.
    return record_text.one_line(text.replace("^", "^ "), _STRING_BYTES)


@cache
def _template() -> str:
    """As DXF, with a code and a value on a line each."""
    pieces = []
    for line in Path(__file__).with_name("dxf_template.txt").read_text("utf-8").splitlines():
        if line.startswith("%"):
            pieces.append(line)
        elif line and not line.startswith("#"):
            tags = (tag.split("=", 1) for tag in line.lstrip().split(" | "))
            pieces.append(_text((int(code), value) for code, value in tags))
    return "".join(pieces)


def read_record(file: BinaryIO) -> Any:
    # Objects are the last section.
    text = record_text.tail(file).replace(b"\r", b"")
    if not text.rstrip().endswith(b"\nEOF"):
        raise record_text.damaged()
    if not (match := _RECORD.search(text, max(0, text.rfind(b"\nOBJECTS\n")))):
        raise record_text.foreign()
    return record_text.decode(b"".join(match[1].split(b"\n")[1::2]))
