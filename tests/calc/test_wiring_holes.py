"""A flange's holes need 0.05 mm of metal on every side, and are refused just beyond that."""

import math

import pytest

from threadgen import Nut, ThreadgenError

FLANGED = {
    "thread": "Tr20x4",
    "style": "flange",
    "diameter": 30,
    "flange_diameter": 70,
    "hole_circle": 50,
    "hole_diameter": 6,
    "holes": 4,
    "hole_angle": 45,
}
SIN_45 = math.sqrt(0.5)


@pytest.mark.parametrize(
    "leaving",
    [
        lambda wall: {"hole_circle": 30 + 6 + 2 * wall},
        lambda wall: {"hole_circle": 70 - 6 - 2 * wall},
        lambda wall: {"across_flats": 50 * SIN_45 + 6 + 2 * wall},
        lambda wall: {"holes": 12, "hole_diameter": 50 * math.sin(math.pi / 12) - wall},
    ],
    ids=["to the body", "to the rim", "to a flat", "to the next hole"],
)
def test_a_hole_needs_a_wall(leaving):
    Nut(**FLANGED | leaving(0.051))
    with pytest.raises(ThreadgenError):
        Nut(**FLANGED | leaving(0.049))
