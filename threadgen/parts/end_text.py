"""A user's own end in one line, such as `20x27 j6 bearing, M20x1x20, 15x30 h6 keyway 22`.

The text runs from the main thread outward, so that it serves either end. Lists of sections are in rising z.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from catalog.base import bounds
from catalog.base.errors import InternalError, ThreadgenError, shown
from catalog.base.units import plain
from threadgen.parts.section_text import DIAMETER_SIGN, Typed, names_a_thread, text_of
from threadgen.parts.sections import Section, Threaded

_LONGEST_SECTION = 300
_SEPARATOR = re.compile(r";|(?<!\d),|,(?!\d)")
_SIGNS = str.maketrans(dict.fromkeys("×*✕хХ", "x") | dict.fromkeys("ø⌀∅Φφ", "Ø"))
_OPENING = re.compile(rf"Ø|relief\b|{DIAMETER_SIGN}[\d.]|[#.\d].*?(?:[x/] ?[\d.]| [a-z]s?\d)", re.IGNORECASE)


def is_own(text: str) -> bool:
    """Whether it is meant as sections, be it sound or not, and so is no catalogue's name.

    >>> [is_own(text) for text in ("Ø20x27", "M20", "BK12", "ZKLF 20x68", "6002")]
    [True, True, False, False, False]
    """
    pieces = (piece[:_LONGEST_SECTION] for piece in _pieces(text)[: bounds.SECTIONS])
    return any(_OPENING.match(piece) or names_a_thread(piece) for piece in pieces)


def read(text: str, side: str) -> tuple[Section, ...]:
    """The sections at the "bottom" or the "top" of a screw, in rising z.

    >>> read("20x27 j6, M20x1x20", "bottom")
    (Threaded(thread='M20x1', length=20.0), Journal(diameter=20.0, length=27.0, fit='j6'))
    """
    return _turned([each.section for each in _typed(text)], side)


def written(sections: Sequence[Section], side: str) -> str:
    """The text that `read` turns into these sections.

    >>> written(read("Ø20 j6 × 27; M20x1,5x20", "bottom"), "bottom")
    '20x27 j6, M20x1.5x20'
    """
    return ", ".join(map(text_of, _turned(sections, side)))


def quoting(error: ThreadgenError, fields: Mapping[str, object]) -> ThreadgenError | None:
    """An error such as that of bottom.2.keyway with its section's text, if `fields` give that end as one."""
    if not (found := re.fullmatch(r"(bottom|top)\.(\d+)\.?(.*)", error.field or "")):
        return None
    side, number, field = found.groups()
    text = fields.get(side)
    if not (isinstance(text, str) and is_own(text)):
        return None
    rising = _pieces(text)[:: -1 if side == "bottom" else 1]
    return ThreadgenError(_in_section(rising[int(number) - 1], field, error.reason), side)


def _turned(sections: Sequence[Section], side: str) -> tuple[Section, ...]:
    """From the order of a text to rising z, or back."""
    if side == "top":
        return tuple(sections)
    return tuple(
        each.replace(ends=each.ends[::-1]) if isinstance(each, Threaded) and len(set(each.ends)) > 1 else each
        for each in reversed(sections)
    )


def _pieces(text: str) -> list[str]:
    """Parted at all but the commas between digits."""
    lines = (plain(line).translate(_SIGNS) for line in text.splitlines())
    return [piece.strip() for line in lines for piece in _SEPARATOR.split(line) if piece.strip()]


def _typed(text: str) -> list[Typed]:
    pieces = _pieces(text)
    if len(pieces) > bounds.SECTIONS:
        raise ThreadgenError(f"An end has at most {bounds.SECTIONS} sections.")
    sections = list(map(_section, pieces))
    if any(each.inches for each in sections):
        for each in sections:
            with _about(each.text):
                if each.bare:
                    raise ThreadgenError(
                        f"Is {each.bare[0]} in mm or in inches? Beside sizes in inches, give it its unit."
                    )
    return sections


def _section(piece: str) -> Typed:
    with _about(piece):
        if len(piece) > _LONGEST_SECTION:
            raise ThreadgenError(f"It is too long. Keep a section under {_LONGEST_SECTION} letters.")
        try:
            return Typed(piece)
        except ThreadgenError as error:
            if "," in piece:
                error.reason += " A comma between digits is a decimal comma, unless a space follows it."
            raise


@contextmanager
def _about(text: str) -> Iterator[None]:
    try:
        yield
    except InternalError:
        raise
    except ThreadgenError as error:
        raise ThreadgenError(_in_section(text, error.field, error.reason)) from None


def _in_section(text: str, field: str | None, reason: str) -> str:
    word = f", {field.split('.')[0].replace('_', ' ')}" if field else ""
    return f"In {shown(text)}{word}: {reason}"
