"""How the track of a ball screw is hardened and finished. No standard or catalogue gives most of it."""

import math
from dataclasses import dataclass

from catalog.base.notes import Note
from catalog.standards import iso286
from catalog.standards.sizes import Limits

_KAMMERER_STEELS = ("Cf53", "42CrMo4")
_KAMMERER_HARDNESS = (60, 62)
"""In HRC, from the table of materials in Kammerer's catalogue."""
_HARDNESS = (58, 62)
"""Recalled: what the trade takes for a track that is to bear its full load ratings."""
_CASE_DEPTH = 0.25
"""Ours, in ball diameters."""
_BY_CLASS = ((1, 0.2, "h6"), (3, 0.4, "h7"), (5, 0.4, "h8"), (10, 0.8, "h9"))
"""Ours. Up to the number of a class: Ra in µm, and the ISO 286 class of the size over balls."""
_ROLLED_ROUGHNESS = 0.8
_GROUND_UP_TO = 3
_OUTSIDE_FIT = "h11"
_CONFORMITY_PLAY = 0.01
"""These four are ours too."""


@dataclass(frozen=True)
class TrackFinish:
    """Lengths are in mm."""

    hardness: tuple[int, int]
    """The least and the greatest, in HRC."""
    case_depth: float
    """The least, under the track."""
    roughness: float
    """Ra, in µm."""
    process: str
    fit: str
    """Of the size over balls."""

    def over_balls(self, size: float) -> Limits:
        return iso286.limits(size, self.fit)

    @property
    def note(self) -> Note:
        least, most = self.hardness
        source = "Kammerer's" if self.hardness == _KAMMERER_HARDNESS else "recalled: the steel must reach it"
        return Note(
            "track-finish",
            f"The track's hardness of {least} to {most} HRC is {source}. Ours are its case depth of "
            f"{self.case_depth:g} mm, Ra {self.roughness:g} µm, {self.fit} over balls, {_OUTSIDE_FIT} on the "
            "outside, the limits of its radius, and the soft ends.",
        )


def outside(diameter: float) -> Limits:
    return iso286.limits(diameter, _OUTSIDE_FIT)


def track_radius(ball: float, conformity: float) -> Limits:
    """In the plane normal to the helix."""
    least = max(conformity - _CONFORMITY_PLAY, (conformity + 0.5) / 2)  # never as tight as the ball
    return Limits(conformity * ball, least * ball, (conformity + _CONFORMITY_PLAY) * ball)


def track_finish(grade: str, rolled: bool, ball: float, steel: str) -> TrackFinish:
    """For a class such as P3 or C7. `steel` is empty where the maker is not known.

    >>> track_finish("P3", False, 3.5, "Cf53")
    TrackFinish(hardness=(60, 62), case_depth=0.9, roughness=0.4, process='whirled and ground', fit='h7')
    """
    number = int(grade[1:])
    roughness, fit = next((ra, fit) for last, ra, fit in _BY_CLASS if number <= last)
    process = "rolled" if rolled else "whirled"
    if number <= _GROUND_UP_TO:
        process += " and ground"
    elif rolled:
        roughness = _ROLLED_ROUGHNESS
    hardness = _KAMMERER_HARDNESS if steel in _KAMMERER_STEELS else _HARDNESS
    depth = math.ceil(round(10 * _CASE_DEPTH * ball, 6)) / 10
    return TrackFinish(hardness, depth, roughness, process, fit)
