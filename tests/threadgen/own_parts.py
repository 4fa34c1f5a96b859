"""Plain parts to put threads in, with their top face at z = 0, and what the tests ask of the results."""

import math

import cadquery as cq
import pytest

from benchmarks.operations_judge import open_edges, stl
from tests.threadgen.sound import Gauge, assert_solid
from threadgen import Nut
from threadgen.render.occ import booleans


def top(part):
    return part.faces(">Z").workplane(origin=(0, 0, 0))


def plate(thickness=12):
    return top(cq.Workplane().rect(50, 50).extrude(-thickness))


def shaft(diameter, length=40):
    return top(cq.Workplane().circle(diameter / 2).extrude(-length))


def across(plane, z, diameter):
    return cq.Workplane(plane, origin=(0, 0, z)).circle(diameter / 2).extrude(60, both=True)


def disc(diameter):
    return math.pi / 4 * diameter**2


def void(thread, length, **options):
    """What a nut of that length lacks of a plain cylinder."""
    return disc(100) * length - Nut(thread=thread, length=length, diameter=100, **options).volume


def assert_lasting(part, volume=None, rel=2e-5):
    """Valid with a closed STL; and still valid after clean(), as is the shape that was cleaned."""
    shape = part.val()
    volume = volume or shape.Volume()
    assert_solid(shape, volume, rel)
    assert not open_edges(stl(shape))
    assert_solid(part.clean().val(), volume, rel)
    assert shape.isValid()


def radii(shape, z, which=0):
    """The least and the greatest radius at a height, of the first surface from the axis or of another."""
    gauge = Gauge(shape)
    found = [gauge.radii(z, degrees)[which] for degrees in range(1, 360, 10)]
    return min(found), max(found)


@pytest.fixture
def no_boolean(monkeypatch):
    """Fails a test in which a thread takes the slow way."""
    monkeypatch.setattr(booleans, "_first_right", lambda *_: pytest.fail("it took a boolean"))
