"""The syntax of a STEP file (ISO 10303-21): numbers, strings and numbered entities, with no padding."""

import io
import re
from collections.abc import Iterable, Sequence

LENGTH_DIGITS = 9
"""Readers see that a curve lies on a surface only if it does so well within 1e-7 mm."""
RATIO_DIGITS = 12
"""A direction then strays by 1e-8 mm over the longest screw."""
# Escaped, this stays under the 16 kB at which OpenCascade refuses the whole file.
STRING_LIMIT = 1000
# Quotes and backslashes are not just doubled, since OpenCascade's scanner loses its place after those.
_SPECIAL = re.compile(r"[^ -&(-\[\]-~]")


def real(value: float) -> str:
    """
    >>> [real(value) for value in (4.0, -0.0, 0.25, 1e-5, 1.5e20)]
    ['4.', '0.', '0.25', '1.E-05', '1.5E+20']
    """
    mantissa, mark, exponent = repr(float(value) + 0.0).upper().partition("E")
    whole, _, fraction = mantissa.partition(".")
    return f"{whole}.{fraction.rstrip('0')}{mark}{exponent}"


def length(value: float) -> str:
    """A radius, or a coordinate of an origin."""
    return real(round(value, LENGTH_DIGITS))


def ratio(value: float) -> str:
    """A direction's component, an angle, a knot or a weight."""
    return real(round(value, RATIO_DIGITS))


def listed(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


def logical(value: bool) -> str:
    return ".T." if value else ".F."


def string(text: str) -> str:
    r"""
    >>> print(string("Ø20 'Ω'"))
    '\X\D820 \X\27\X2\03A9\X0\\X\27'
    """
    return f"'{_SPECIAL.sub(_escape, text[:STRING_LIMIT])}'"


def _escape(match: re.Match[str]) -> str:
    code = ord(match[0])
    if code == 0 or 0xD800 <= code <= 0xDFFF:
        code = 0xFFFD
    if code <= 0xFF:
        return f"\\X\\{code:02X}"
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"


class Entities:
    """A growing file. A method that adds one entity returns the reference to it, such as `#12`."""

    def __init__(self, start: str) -> None:
        self.next_number = 1
        self._stream = io.BytesIO()
        self._stream.write(start.encode("ascii"))
        self._shared: dict[str, str] = {}

    def extend(self, count: int, lines: str) -> None:
        """So many entities, which the caller has numbered from `next_number`."""
        self.next_number += count
        self._stream.write(lines.encode("ascii"))

    def add(self, entity: str) -> str:
        reference = f"#{self.next_number}"
        self.extend(1, f"{reference}={entity};\n")
        return reference

    def share(self, entity: str) -> str:
        """For an entity that is only a value, so that an equal one will do."""
        if entity not in self._shared:
            self._shared[entity] = self.add(entity)
        return self._shared[entity]

    def axes(self, origin: Sequence[float], z: Sequence[float], x: Sequence[float]) -> str:
        point = self.share(f"CARTESIAN_POINT('',{listed(map(length, origin))})")
        directions = (self.share(f"DIRECTION('',{listed(map(ratio, each))})") for each in (z, x))
        return self.share(f"AXIS2_PLACEMENT_3D('',{point},{','.join(directions)})")

    def finish(self, end: str) -> bytes:
        self._stream.write(end.encode("ascii"))
        return self._stream.getvalue()
