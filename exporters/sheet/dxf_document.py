"""An empty DXF R2010 document in millimetres that carries the record, and its bytes."""

from __future__ import annotations

import hashlib
import io
import re
from datetime import datetime
from typing import TYPE_CHECKING, Any, BinaryIO

from exporters.base import record_text
from exporters.base.label import Label

if TYPE_CHECKING:
    from ezdxf.document import Drawing

_STRING_BYTES = 250  # older programs hold 255
_MARK = "threadgen record"
_RECORD = re.compile(rf"\n *1\n{_MARK}\n((?: *3\n.*\n)++)".encode())
_UNIX_EPOCH = 2440588  # as a day of DXF's Julian calendar
_DATES = re.compile(r"^(  9\n\$TDU?(?:CREATE|UPDATE)\n 40\n).*", re.MULTILINE)
_GUIDS = re.compile(r"^(  9\n\$(?:FINGERPRINT|VERSION)GUID\n  2\n).*", re.MULTILINE)
_EZDXF_DATES = re.compile(r"^(DictionaryVariables\n280\n0\n  1\n\S+ @ ).*", re.MULTILINE)


def new_document(label: Label) -> Drawing:
    """A document to draw on. It has the usual line types, and no dimension style but the standard one."""
    from ezdxf.filemanagement import new
    from ezdxf.units import MM

    document = new("R2010", setup=["linetypes"], units=MM)
    for key, value in {"name": label.name, **label.attributes}.items():
        document.header.custom_vars.append(_string(key), _string(str(value)))
    pieces = record_text.chunks(record_text.encode(label.record), _STRING_BYTES)
    document.rootdict.add_xrecord("THREADGEN").reset([(1, _MARK), *((3, piece) for piece in pieces)])
    return document


def _string(text: str) -> str:
    # A bare caret starts a control character.
    return record_text.one_line(text.replace("^", "^ "), _STRING_BYTES)


def dumps(document: Drawing, now: datetime) -> bytes:
    """The file, with the clock and random numbers that ezdxf puts in it replaced."""
    # ezdxf would add classes in the order of a set, which differs from run to run.
    document.classes.add_required_classes(document.dxfversion)
    classes = document.classes.classes
    for key in sorted(classes):
        classes[key] = classes.pop(key)
    stream = io.StringIO()
    document.write(stream)

    text = _DATES.sub(rf"\g<1>{_UNIX_EPOCH + now.timestamp() / 86400:.8f}", stream.getvalue())
    text = _EZDXF_DATES.sub(rf"\g<1>{now.isoformat()}", text)
    digest = hashlib.sha256(document.encode(_GUIDS.sub("", text))).hexdigest().upper()
    guid = "-".join((digest[:8], digest[8:12], digest[12:16], digest[16:20], digest[20:32]))
    return document.encode(_GUIDS.sub(rf"\g<1>{{{guid}}}", text))


def read_record(file: BinaryIO) -> Any:
    # Objects are the last section.
    text = record_text.tail(file).replace(b"\r", b"")
    if not text.rstrip().endswith(b"\nEOF"):
        raise record_text.damaged()
    if not (match := _RECORD.search(text, max(0, text.rfind(b"\nOBJECTS\n")))):
        raise record_text.foreign()
    return record_text.decode(b"".join(match[1].split(b"\n")[1::2]))
