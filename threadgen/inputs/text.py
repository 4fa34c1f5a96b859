"""Users' text files, in whichever encoding their editor or spreadsheet saved them."""

import codecs
import locale
import re
import stat
from contextlib import suppress
from pathlib import Path

from catalog.base import bounds
from catalog.base.errors import ThreadgenError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257", "cp932", "gbk", "cp949", "cp950"]
_STRAY = "[\udc80-\udcff]"
"""A byte that is not UTF-8, as `surrogateescape` hands it over."""
_DAMAGED = "The file is damaged, or is not text. Save it as UTF-8."


def read_bytes(path: Path) -> bytes:
    """An ordinary file of a bounded size."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise OSError("it is not a file")
        if status.st_size > bounds.INPUT_BYTES:
            raise OSError(f"it is larger than {bounds.INPUT_BYTES // 10**6} MB")
        return path.read_bytes()
    except (OSError, ValueError) as error:
        raise ThreadgenError(
            f"Cannot read {str(path)!r}: {getattr(error, 'strerror', None) or error}."
        ) from None


def decode(data: bytes) -> tuple[str, str | None]:
    """The text with \\n line ends, and a sentence for the user if its encoding had to be guessed.

    >>> decode("Größe".encode("utf-16"))
    ('Größe', None)
    """
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    note = None
    if encoding == "utf-8" and data[:200].count(0) > len(data[:200]) / 4:
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise ThreadgenError(_DAMAGED) from None
        text, guess = _guessed(data)
        note = f"The file is not UTF-8, and was read as {guess}. If a name looks wrong, save it as UTF-8."
    if "\0" in text:
        raise ThreadgenError("The file is not text. Save it as UTF-8.")
    return re.sub("\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\x1a")), note


def _guessed(data: bytes) -> tuple[str, str]:
    """The text, and what it was read as. A second editor may have added its own bytes to UTF-8."""
    text = data.decode(errors="surrogateescape")
    if 2 * len(re.findall(_STRAY, text)) <= len(re.findall("[^\0-\x7f]", text)):
        mended = re.sub(_STRAY, lambda found: bytes([ord(found[0]) & 0xFF]).decode("cp1252", "replace"), text)
        return mended, "UTF-8 mixed with cp1252"
    data = data.removeprefix(codecs.BOM_UTF8)
    if not (page := _code_page(data)):
        raise ThreadgenError(_DAMAGED)
    return data.decode(page), page


def _code_page(data: bytes) -> str | None:
    """A few names are too little for statistics to judge, so this machine's own page is tried first."""
    with suppress(LookupError, UnicodeDecodeError):
        if (own := codecs.lookup(locale.getencoding()).name) in _CODE_PAGES[1:] and data.decode(own):
            return own
    # Western text has its accents one or two at a time.
    if not re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(data, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else None


def field_name(text: str) -> str:
    """A key or a column heading as the name of a field.

    >>> field_name(" Hole-Circle ")
    'hole_circle'
    """
    return re.sub(r"[\s_-]+", "_", text.strip().lower())
