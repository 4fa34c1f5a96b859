"""The true profile of a thread: bare, or as an enlarged detail."""

import cmath
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial

from catalog.profile import Piece, Profile
from exporters.base.page import Arc, Layer, Line, Mark, Page, moved
from threadgen.body import Zone
from threadgen.drawing import symbols
from threadgen.drawing.dimensions import Measure, Tag, angular, fan, leaders, rows
from threadgen.drawing.figure import Annotation, Figure, annotated
from threadgen.drawing.hatch import hatch
from threadgen.drawing.style import Style, enlarged, scale_text, trimmed
from threadgen.drawing.surface import NEAR

_DEPTH = 24.0
"""The depth of thread on paper, in mm, that needs no more enlarging."""
_METAL = 6.0
_PITCHES = 3
"""How many the bare profile has."""
_RADII = 6
"""A profile with more different radii has them in its table of points."""


def _paper(point: complex) -> complex:
    return complex(point.imag, point.real)


def _pieces(profile: Profile, first: int, count: int) -> list[Piece]:
    return [
        piece.lifted(turn * profile.pitch) for turn in range(first, first + count) for piece in profile.pieces
    ]


def stroke(piece: Piece, scale: float) -> Line | Arc:
    if not piece.turn:
        return Line((_paper(piece.start) * scale, _paper(piece.end) * scale))
    # Swapping r and z mirrors the plane, so an arc turns the other way.
    centre = _paper(piece.centre)
    start = _paper(piece.end if piece.turn > 0 else piece.start)
    angle = cmath.phase(start - centre)
    return Arc(centre * scale, abs(piece.radius) * scale, Layer.OUTLINE, angle, abs(piece.turn))


def bare_profile(zone: Zone) -> Page:
    """At 1:1. In DXF, x is z and y is the radius."""
    profile = zone.profile
    margin = 10
    origin = margin * (1 + 1j) - complex(profile.pieces[0].start.imag, profile.inner)
    marks = tuple(moved(stroke(piece, 1), origin) for piece in _pieces(profile, 0, _PITCHES))
    size = _PITCHES * profile.pitch, profile.outer - profile.inner
    return Page(math.ceil(size[0] + 2 * margin), math.ceil(size[1] + 2 * margin), marks, origin)


class _ProfileDetail:
    """Three pitches in axial section, with the axis below."""

    def __init__(self, zone: Zone, scale: float, style: Style) -> None:
        self.zone = zone
        self.style = style
        profile = zone.profile
        self.scale = scale
        self.pieces = _pieces(profile, 0, 3)

        self.way = -1j if zone.internal else 1j
        """Out of the metal."""

    def figure(self) -> Figure:
        annotations = [*self._angles(), *self._sizes(), *self._radii(), *self._roughness()]
        figure = annotated(list(self._lines()), annotations)
        left, _, right, _ = figure.bounds
        title = f"Profile {self.zone.thread.callout(self.zone.internal)} ({scale_text(self.scale)})"
        figure.caption(title, (left + right) / 2)
        figure.name = "profile"
        return figure

    def at(self, point: complex) -> complex:
        return _paper(point) * self.scale

    def measure(self, size: float) -> Measure:
        """In brackets, a size is for information: it follows from the thread's standard and its table."""
        return Measure(f"({self.style.exact(size)})", 1 / self.scale / self.style.unit)

    def _lines(self) -> Iterator[Mark]:
        yield from (stroke(piece, self.scale) for piece in self.pieces)
        edge = [self.at(p.at(step / 6)) for p in self.pieces for step in (range(6) if p.turn else (0,))]
        edge.append(self.at(self.pieces[-1].end))
        back = (self.zone.root * self.scale) * 1j - _METAL * self.way
        ends = [complex(point.real, back.imag) for point in (edge[-1], edge[0])]
        yield Line((edge[-1], *ends, edge[0]), Layer.THIN)
        yield from hatch([edge + ends])
        middle = self._pitch_radius() * self.scale * 1j
        yield Line((middle + edge[0].real - 3, middle + edge[-1].real + 3), Layer.CENTRE)

    def _pitch_radius(self) -> float:
        """Where tooth and groove are equally wide, or else the basic one."""
        profile = self.zone.profile
        basic = self.zone.thread.pitch_diameter / 2
        flanks = [piece for piece in profile.pieces if not piece.turn and not piece.flat]
        if len(flanks) != 2:
            return basic
        slopes = [(p.end - p.start).imag / (p.end - p.start).real for p in flanks]
        up, down = (p.start.imag + s * (basic - p.start.real) for p, s in zip(flanks, slopes, strict=True))
        taper = slopes[1] - slopes[0]
        radius = basic + (profile.pitch / 2 - (down - up)) / taper if abs(taper) > NEAR else basic
        return radius if profile.inner < radius < profile.outer else basic

    def _on(self, radius: float) -> list[complex]:
        """The corners at a radius."""
        corners = [*(piece.start for piece in self.pieces), self.pieces[-1].end]
        return [corner for corner in corners if abs(corner.real - radius) < NEAR]

    def _sizes(self) -> Iterator[Annotation]:
        """The pitch, the width of the tool's tip, and the depth."""
        zone = self.zone
        way = self.way
        pitch = self.zone.profile.pitch
        crest, root = (self.at(self._on(radius)[0]) for radius in (zone.crest, zone.root))
        sizes = [(crest, crest + pitch * self.scale, crest, way, self.measure(pitch))]
        if flat := [p for p in self.pieces if p.flat and abs(p.start.real - zone.root) < NEAR]:
            tip = flat[len(flat) // 3]
            width = self.measure(abs(tip.end - tip.start))
            sizes.append((self.at(tip.start), self.at(tip.end), root - (_METAL - 2) * way, -way, width))
        sizes.append(
            (crest, root, self.at(self.pieces[0].start), -1, self.measure(abs(zone.crest - zone.root)))
        )
        for a, b, edge, outward, measure in sizes:
            yield Annotation(partial(rows, a, b, edge, outward, measure), [(a, outward), (b, outward)])

    def _roughness(self) -> Iterator[Annotation]:
        if ra := self.style.sheet.flank_roughness:
            rises = {piece: abs((piece.end - piece.start).real) for piece in self.pieces[::-1]}
            flanks = [piece for piece, rise in rises.items() if rise > 0.8 * max(rises.values())]
            faces = "track" if self.zone.thread.role == "rolling" else "flanks"
            targets = self._targets(flanks[:4], 0.4 if self.zone.internal else 0.7)
            yield Annotation(partial(leaders, targets, symbols.roughness(f"{self.style.ra(ra)} {faces}")))

    def _angles(self) -> Iterator[Annotation]:
        """Of straight flanks: across a groove where its sides are alike, else from the radial."""
        zone = self.zone
        depth = abs(self.zone.crest - self.zone.root) * self.scale
        flanks = [piece for piece in self.pieces if not piece.turn and not piece.flat]
        if len(flanks) != 6:
            return
        # Each as its end at the root, then at the crest.
        legs = [sorted(map(self.at, (p.start, p.end)), key=lambda end: (end / self.way).real) for p in flanks]
        rises = flanks[0].end.real > flanks[0].start.real
        pair = legs[2:4] if zone.internal == rises else legs[3:5]
        leans = [abs(cmath.phase((tip - foot) / self.way)) for foot, tip in pair]
        if max(leans) < NEAR:
            return
        if abs(leans[0] - leans[1]) < NEAR:
            (foot, tip), (other_foot, other_tip) = pair
            vertex = (
                foot
                - (tip - foot) * (other_foot - foot).real / ((other_tip - other_foot) - (tip - foot)).real
            )
            angles = [(vertex, tip, other_tip)]
        else:
            angles = [(foot, tip, foot) for foot, tip in pair if abs((tip - foot).real) > NEAR]
        for vertex, one, other in angles:
            other = vertex + 1e-3 * self.way if other == vertex else other
            turn = cmath.phase((other - vertex) / (one - vertex))
            ends = (one, other) if turn > 0 else (other, one)
            text = f"({trimmed(math.degrees(abs(turn)), 2)}°)"
            start = max(abs(one - vertex), depth) + 6
            radii = [start + 3 * row for row in range(20)]
            yield Annotation(
                partial(angular, vertex, ends, text, radii),
                [(end, (end - vertex) / abs(end - vertex)) for end in ends],
            )

    def _targets(self, pieces: Sequence[Piece], share: float = 0.5) -> list[tuple[complex, complex]]:
        targets = []
        for piece in pieces:
            point = piece.at(share if piece.end.real > piece.start.real else 1 - share)
            outward = _paper(piece.normal(point)) * (-1 if self.zone.internal else 1)
            targets += fan(self.at(point), outward + 1.2 * self.way, (0, 15, -15))
        return targets

    def _radii(self) -> Iterator[Annotation]:
        arcs: dict[tuple[str, bool], list[Piece]] = {}
        for piece in self.pieces:
            if piece.turn:
                arcs.setdefault((self.style.length(abs(piece.radius)), piece.turn > 0), []).append(piece)
        form = "(R{})" if self.zone.thread.role == "rolling" else "R{}"  # the table has a track's true radius
        for (radius, _), pieces in arcs.items() if len(arcs) <= _RADII else ():
            yield Annotation(partial(leaders, self._targets(pieces[:6]), Tag.of(form.format(radius))))


def profile_scale(profile: Profile, pitch: float) -> float:
    """The scale at which a pitch is at least so long on paper."""
    return min(enlarged(profile.pitch, pitch), enlarged(profile.outer - profile.inner, _DEPTH))


def profile_detail(zone: Zone, scale: float, style: Style) -> Figure:
    """It is the same for all the parts of one thread, which share it. Do not add to it."""
    anywhere = Zone(zone.thread, zone.profile, zone.internal, 0, 0, ("square", "square"))
    return _shared_detail(anywhere, scale, style)


@lru_cache(maxsize=32)
def _shared_detail(zone: Zone, scale: float, style: Style) -> Figure:
    return _ProfileDetail(zone, scale, style).figure()
