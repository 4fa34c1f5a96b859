"""3MF (core specification), in millimetres."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, BinaryIO

from exporters.base import record_text
from exporters.base.geometry import MeshComponents, checked_mesh, checked_placement, require_components
from exporters.base.label import Label

if TYPE_CHECKING:
    from numpy.typing import NDArray

_MODEL = "3D/3dmodel.model"
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_CONTENT_TYPES = (
    f'{_XML}<Types xmlns="{_PACKAGE}/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>'
    "</Types>"
)
_RELATIONSHIPS = (
    f'{_XML}<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Id="model" Target="/{_MODEL}" '
    'Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>'
)
_RECORD = re.compile(rb'<metadata name="threadgen:record(?:\.\d+)?"[^<>]*>([^<]*)(?=<)')
_LONGEST_TEXT = 60_000  # lib3mf refuses a file with a text of over 64 kB
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# lib3mf refuses a file with any numeric reference, such as &#10;. So line ends and tabs stay bare, though
# other parsers then read them as spaces in an attribute.
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;"})
_VALUE_TYPES = {bool: "boolean", int: "integer", float: "double"}
_ROWS_AT_ONCE = 20_000


def dumps(components: MeshComponents, label: Label) -> bytes:
    """One object for each (vertices, faces, label, placement)."""
    require_components(components, label)
    stream = io.BytesIO()
    members = {"[Content_Types].xml": [_CONTENT_TYPES], "_rels/.rels": [_RELATIONSHIPS]}
    # The default level takes several times as long. A member opened by name has a fixed date.
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=2) as package:
        for name, pieces in {**members, _MODEL: _model(label, components)}.items():
            with package.open(name, "w") as member:
                for piece in pieces:
                    member.write(piece.encode())
    return stream.getvalue()


def _model(label: Label, components: MeshComponents) -> Iterator[str]:
    yield (
        f'{_XML}<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" '
        'xmlns:threadgen="urn:threadgen:record" xmlns:attribute="urn:threadgen:attribute">\n'
        f'<metadata name="Title">{_text(label.name)}</metadata>\n'
        f'<metadata name="Description">{_text(label.summary)}</metadata>\n'
        '<metadata name="Application">threadgen</metadata>\n'
        f'<metadata name="CreationDate">{label.written:%Y-%m-%d}</metadata>\n'
        f'{_metadata(label)}<resources>\n<basematerials id="1">'
    )
    for _, _, part, _ in components:
        colour = "".join(f"{round(255 * channel):02X}" for channel in part.colour)
        yield f'<base displaycolor="#{colour}" name="{_quoted(part.material or part.name)}"/>'
    yield "</basematerials>\n"

    items = []
    for index, (vertices, faces, part, placement) in enumerate(components):
        points, triangles = checked_mesh(vertices, faces, part)
        yield f'<object id="{index + 2}" type="model" pid="1" pindex="{index}" name="{_quoted(part.name)}">\n'
        if part is not label:
            yield f"<metadatagroup>\n{_metadata(part)}</metadatagroup>\n"
        yield "<mesh><vertices>\n"
        yield from _rows('<vertex x="%.11g" y="%.11g" z="%.11g"/>\n', points.round(6) + 0.0)
        yield "</vertices><triangles>\n"
        yield from _rows('<triangle v1="%d" v2="%d" v3="%d"/>\n', triangles)
        yield "</triangles></mesh></object>\n"
        # 3MF multiplies row vectors.
        transform = " ".join(f"{value:.12g}" for value in checked_placement(placement, part)[:3].T.flat)
        items.append(f'<item objectid="{index + 2}" transform="{transform}"/>')
    yield f"</resources>\n<build>{''.join(items)}</build></model>\n"


def _rows(template: str, table: NDArray[Any]) -> Iterator[str]:
    for start in range(0, len(table), _ROWS_AT_ONCE):
        block = table[start : start + _ROWS_AT_ONCE]
        yield template * len(block) % tuple(block.ravel().tolist())


def _metadata(label: Label) -> str:
    lines = []
    for number, piece in enumerate(record_text.chunks(record_text.encode(label.record), _LONGEST_TEXT), 1):
        name = "record" if number == 1 else f"record.{number}"
        lines.append(f'<metadata name="threadgen:{name}" preserve="1">{piece}</metadata>\n')
    # A name must be an XML name, and unique.
    named = {re.sub(r"^(?![A-Za-z_])|[^A-Za-z0-9_.-]", "_", key): v for key, v in label.attributes.items()}
    for name, value in named.items():
        kind = next((word for base, word in _VALUE_TYPES.items() if isinstance(value, base)), "string")
        text = str(value).lower() if isinstance(value, bool) else _text(str(value))
        lines.append(f'<metadata name="attribute:{name}" type="xs:{kind}" preserve="1">{text}</metadata>\n')
    return "".join(lines)


def _text(text: str) -> str:
    """For an element, with no more escapes than XML demands."""
    return _NOT_IN_XML.sub("\ufffd", text).translate(_ESCAPES).replace("]]>", "]]&gt;")


def _quoted(text: str) -> str:
    """For an attribute, best the last of its tag.

    lib3mf trips over an escape that comes shortly before the end of its 64 kB buffer, in the same tag.
    """
    return _text(text).replace('"', "&quot;")


def read_record(file: BinaryIO) -> Any:
    try:
        with zipfile.ZipFile(file) as package:
            # 3MF allows no other compression, and zipfile cannot bound what the others unpack to.
            if package.getinfo(_MODEL).compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise KeyError(_MODEL)
            with package.open(_MODEL) as member:
                start = member.read(record_text.SEARCH_LIMIT)
    except KeyError:
        raise record_text.foreign() from None
    except (zipfile.BadZipFile, zlib.error, EOFError, OverflowError, RuntimeError, ValueError) as error:
        raise record_text.damaged() from error
    if not (pieces := _RECORD.findall(start.partition(b"<resources")[0] + b"<")):
        raise record_text.foreign()
    return record_text.decode(b"".join(pieces).replace(b"&quot;", b'"'))
