"""`Link`: a section of a screw in its place."""

from typing import NamedTuple

from threadgen.parts.sections import Journal, Threaded

SIDES = {"bottom": -1, "top": 1}
"""Each with the direction along z in which it lies."""
_HAIR = 1e-3


class Link(NamedTuple):
    """A section in its place."""

    section: Journal | Threaded
    bottom: float
    top: float
    outward: int
    """The direction along z away from the main thread, or 0 for that thread."""
    name: str
    """The field that it comes from, such as top.2."""

    def from_outer(self, start: float, length: float) -> tuple[float, float]:
        """The rising z range of a feature that starts so far from the outer end."""
        low = self.top - start - length if self.outward > 0 else self.bottom + start
        # A feature that runs to an end must meet it exactly, or a sliver is left.
        first, last = (
            next((end for end in (self.bottom, self.top) if abs(end - z) < _HAIR), round(z, 9))
            for z in (low, low + length)
        )
        return first, last

    @property
    def side(self) -> str:
        return "top" if self.outward > 0 else "bottom"

    @property
    def shoulder(self) -> float:
        """The z of its inner end."""
        return self.bottom if self.outward > 0 else self.top

    def placed(self, point: complex) -> complex:
        """As r + iz, a point whose height is given from the inner end outward."""
        return complex(
            point.real, round(self.shoulder + self.outward * point.imag, 12) if point.imag else self.shoulder
        )
