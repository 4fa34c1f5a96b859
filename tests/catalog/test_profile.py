import math
import re

import numpy as np
import pytest

from catalog.base.errors import ThreadgenError
from catalog.threads.thread import Thread

WAVE = [(0, 10), (2, 10), (4, 13, -6), (7, 13, 2), (9, 10), (10, 10)]


def outline(profile, count=400):
    v = np.linspace(0, 1, count)
    return np.concatenate(
        [p.at(v) + 1j * turn * profile.pitch for turn in (-1, 0, 1) for p in profile.pieces]
    )


@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize("name", ["Tr8x8(P2)", "S20x4", "Rd40x1/6", "Rd40x5", "Sq32x4", {"points": WAVE}])
def test_clearance_is_a_normal_offset_away_from_the_mate(name, internal):
    thread = Thread.parse(name)
    basic, moved = thread.profile(internal), thread.profile(internal, clearance=0.2)
    for piece in moved.pieces:
        assert abs(outline(basic) - piece.at(0.5)).min() == pytest.approx(0.2, abs=2e-4)
    assert moved.pitch == pytest.approx(basic.pitch)
    assert moved.outer - basic.outer == pytest.approx(0.2 if internal else -0.2)


def test_too_much_clearance_names_the_largest_that_works():
    thread = Thread.parse("Tr8x2")
    with pytest.raises(ThreadgenError, match="largest") as refusal:
        thread.profile(clearance=1)
    largest = float(re.findall(r"[\d.]+(?= mm)", str(refusal.value))[-1])
    assert largest == pytest.approx(0.366025 * 2 / (2 * math.tan(math.radians(37.5))), abs=2e-3)
    assert thread.profile(clearance=largest).outer == pytest.approx(4 - largest)


def test_root_radii_equal_the_crest_clearance():
    for internal in (False, True):
        pieces = Thread.parse("Tr20x4").profile(internal, root_radii=True).pieces
        assert [abs(piece.radius) for piece in pieces if piece.turn] == pytest.approx([0.25, 0.25])


def test_a_custom_profile_gives_its_sizes():
    thread = Thread.custom([(0, 8), (1, 10), (3, 10), (4, 8), (6, 8)], starts=2, hand="left")
    assert (thread.diameter, thread.pitch, thread.lead, thread.pitch_diameter) == (20, 6, 12, 18)
    assert thread.flanks == pytest.approx([math.degrees(math.atan(0.5))] * 2)
    assert thread.designation == "Custom 20x12(P6)-LH"
    assert eval(repr(thread)) == thread


@pytest.mark.parametrize(
    ("points", "reason"),
    [
        ([(0, 8), (1, 10), (3, 10), (4, 9)], "open"),
        ([(0, 8), (2, 8), (1, 10), (4, 10), (5, 8)], "undercut on the way to point 3"),
        ([(0, 8), (1, 10, 1.2), (4, 8)], "undercut"),
        ([(0, 8), (4, 10, 1), (6, 8)], "cannot reach"),
        ([(0, 8), (1, 8), (2, 8)], "no tooth"),
        ([(0, 8), (1, 8), (1, 10), (1, 8), (3, 8)], "doubles back"),
        ([(0, 0), (1, 2), (2, 0)], "no core"),
        ([(0, 8), (0, 8), (1, 9), (2, 8)], "repeats"),
        ([(0, 8), (1, "a"), (2, 8)], "not a number"),
    ],
)
def test_unusable_profiles_are_refused(points, reason):
    with pytest.raises(ThreadgenError, match=reason):
        Thread.custom(points)
