"""The syntax of a STEP file (ISO 10303-21): numbers, strings and numbered entities, with no padding."""

import io
import re
from collections.abc import Iterable
from functools import lru_cache

from exporters.base.geometry import Floats

_POINT_DIGITS = 7
# Readers see that a circle lies on a cone only if it does so well within 1e-7 mm; otherwise they fit a
# spline to it, and mesh the face fifty times slower. Such sizes and origins are few.
_ANALYTIC_DIGITS = 10
_RATIO_DIGITS = 12  # a direction then strays by 1e-8 mm over the longest screw
_REMEMBERED = 100_000  # neighbours share geometry, so forgetting the rest costs little and bounds memory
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
    return real(round(value, _ANALYTIC_DIGITS))


def ratio(value: float) -> str:
    """A direction's component, an angle, a knot or a weight."""
    return real(round(value, _RATIO_DIGITS))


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
    """A growing file. Each method returns the reference to what it added, such as `#12`."""

    def __init__(self, start: str) -> None:
        self._stream = io.BytesIO()
        self._lines = [start]
        self._count = 0
        self._shared: dict[str, str] = {}
        # The same coordinates come round again on every turn of a thread.
        self._length = lru_cache(_REMEMBERED)(real)

    def add(self, entity: str) -> str:
        self._count += 1
        reference = f"#{self._count}"
        self._lines.append(f"{reference}={entity};\n")
        return reference

    def share(self, entity: str) -> str:
        """For an entity that is only a value, so that an equal one will do."""
        reference = self._shared.get(entity)
        if reference is None:
            if len(self._shared) >= _REMEMBERED:
                self._shared.clear()
                self._flush()
            reference = self._shared[entity] = self.add(entity)
        return reference

    def points(self, coordinates: Floats) -> list[str]:
        text = self._length
        share = self.share
        return [
            share(f"CARTESIAN_POINT('',({text(x)},{text(y)},{text(z)}))")
            for x, y, z in coordinates.reshape(-1, 3).round(_POINT_DIGITS).tolist()
        ]

    def origin(self, point: Floats) -> str:
        return self.share(f"CARTESIAN_POINT('',{listed(map(length, point.tolist()))})")

    def direction(self, vector: Floats) -> str:
        return self.share(f"DIRECTION('',{listed(map(ratio, vector.tolist()))})")

    def axes(self, origin: Floats, z: Floats, x: Floats) -> str:
        point = self.origin(origin)
        return self.share(f"AXIS2_PLACEMENT_3D('',{point},{self.direction(z)},{self.direction(x)})")

    def finish(self, end: str) -> bytes:
        self._lines.append(end)
        self._flush()
        return self._stream.getvalue()

    def _flush(self) -> None:
        self._stream.write("".join(self._lines).encode("ascii"))
        self._lines.clear()
