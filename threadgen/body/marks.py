"""What a drawing must say of a turned outline, beyond its shape. Lengths are in mm."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Seat:
    """A cylinder of the outline that has a tolerance or a job. It is modelled at its nominal size."""

    diameter: float
    bottom: float
    top: float
    fit: str
    """An ISO 286 class such as j6, deviations in mm such as 0/-0.11, or nothing."""
    bearing: bool = False
    shoulder: float | None = None
    """The z of the face that its bearing rests on, which is `bottom` or `top`."""
    drives: bool = False
    """Whether it takes a coupling, a pulley or a handle."""


@dataclass(frozen=True)
class Undercut:
    """A groove at a shoulder. It is part of the length of the seat or the thread that it is cut from."""

    name: str
    """Such as DIN 76-B or DIN 509-E0.6x0.3. Without one it is to no standard, and needs all its sizes."""
    diameter: float
    """Of its floor."""
    bottom: float
    top: float
    shoulder: float
    """The z of the shoulder, which is `bottom` or `top`."""
    radius: float
    """From the floor to the shoulder."""
    fit: str
    """Of its floor, as a seat's."""


@dataclass(frozen=True)
class CirclipGroove:
    """Its floor is a `Seat` too."""

    bottom: float
    top: float
    shoulder: float
    """The z of the face that the circlip holds the bearings against."""
    wider: float
    """By how much its width may exceed the nominal one. It may not be less."""
    further: float
    """The same of the length from the shoulder to its far edge."""


@dataclass(frozen=True)
class CentreHole:
    """It is a blind step of the outline's inside."""

    name: str
    """Such as DIN 332-A2.5x5.3 or DIN 332-DM8."""
    face: float
    """The z of the end face that it is in."""
    depth: float
    diameter: float
    """Of its drilled part, or of its thread."""
    thread: str = ""
    """What it is tapped for. It is modelled plain."""
    thread_depth: float = 0
