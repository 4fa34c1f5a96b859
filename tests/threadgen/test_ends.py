"""End finishes and lengths, where thread generators break most."""

import math
import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.threadgen.sound import Gauge, assert_mesh, assert_sound, gauges
from threadgen import Nut, Screw, Thread, ThreadgenError, export, load, standard_threads

FINISHES = ("chamfer", "square", "blunt")


@pytest.mark.parametrize("ends", [("chamfer", "square"), ("square", "chamfer")])
def test_the_chamfer_is_on_the_named_end(ends):
    for gauge, error in gauges(Screw(thread="Tr10x2", length=10, ends=ends)):
        for finish, z in zip(ends, (0.3, 9.7), strict=True):
            widest = max(gauge.radii(z, degrees)[0] for degrees in range(0, 360, 15))
            assert widest == pytest.approx(5 if finish == "square" else 3.75 - 0.1 + 0.3, abs=error)


@pytest.mark.parametrize(("kind", "root"), [(Screw, 7.75), (Nut, 10.25)])
def test_a_blunt_start_leaves_no_feather_edge(kind, root):
    """Along the axis, every tooth that a line meets is as thick as a whole one."""
    for gauge, error in gauges(kind(thread="Tr20x8(P4)", length=21, ends="blunt")):
        for degrees in range(1, 360, 12):
            hits = gauge.heights(9, degrees)
            assert [b - a for a, b in zip(hits[::2], hits[1::2], strict=True)] == pytest.approx(
                [2] * (len(hits) // 2), abs=2 * error
            )
            assert gauge.radii(0.2, degrees)[0] == pytest.approx(root, abs=error)


@pytest.mark.parametrize("length", [*range(20, 29), 24 - 1e-4, 24 + 1e-6])
def test_every_length_is_exact(length):
    assert_sound(Screw(thread="Tr30x6", length=length))


@pytest.mark.parametrize("ends", FINISHES)
def test_two_pitches_stay_within_their_length(ends):
    assert_sound(Screw(thread="Tr8x2", length=4, ends=ends))


@pytest.mark.parametrize("kind", [Screw, Nut])
@pytest.mark.parametrize("length", [4, 1, 0.05])
def test_square_ends_work_under_one_pitch(kind, length):
    assert_sound(kind(thread="Tr20x4", length=length, ends="square"))


@pytest.mark.parametrize("length", [0, -1, math.nan, math.inf, 1e9, "long", True])
def test_impossible_lengths_are_refused(length):
    with pytest.raises(ThreadgenError) as refusal:
        Screw(thread="Tr20x4", length=length, ends="square")
    assert refusal.value.field == "length"


@pytest.mark.parametrize("kind", [Screw, Nut])
@pytest.mark.parametrize("ends", ["chamfer", "blunt", "blunt,chamfer", "square,chamfer"])
@pytest.mark.parametrize("thread", ["Tr20x4", "S20x8(P4)-LH"])
def test_ends_that_would_meet_name_the_least_length(kind, ends, thread):
    with pytest.raises(ThreadgenError, match='ends="square"') as refusal:
        kind(thread=thread, length=2, ends=ends)
    least = float(re.search(r"least length is ([\d.]+)", str(refusal.value))[1])
    assert_sound(kind(thread=thread, length=least, ends=ends))
    with pytest.raises(ThreadgenError):
        kind(thread=thread, length=least - 0.011, ends=ends)


def test_engaged_length_is_measured_at_the_pitch_line():
    nut = Nut(thread="Tr20x4", length=30)
    gauge = Gauge(assert_sound(nut)[0])
    hits = [z for degrees in range(0, 360, 30) for z in gauge.heights(9, degrees)]
    assert nut.engaged_length == pytest.approx(max(hits) - min(hits))
    assert Nut(thread="Tr20x4", length=30, ends="square").engaged_length == pytest.approx(30)


@pytest.mark.parametrize(("thread", "length"), [("Tr10x1.5", 382), ("Tr32x200(P8)", 60), ("Tr30x6", 10)])
def test_many_turns_and_many_starts(thread, length):
    assert_sound(Screw(thread=thread, length=length), 0.05)


@pytest.mark.slow
@pytest.mark.parametrize(("thread", "length"), [("Tr8x8(P2)", 1000), ("Tr160x16", 12_000)])
def test_long_screws(thread, length):
    assert_sound(Screw(thread=thread, length=length), 0.05)


def test_the_longest_screws_pass_their_own_checks():
    assert Screw(thread="Tr8x1.5", length=6000).solid().ShapeType() == "Solid"
    screw = Screw(thread="Tr100x12", length=15_000)
    assert_mesh(screw.mesh(0.3), screw.volume, 0.3)


def test_absurd_requests_are_refused_before_building():
    with pytest.raises(ThreadgenError, match="too many turns"):
        Screw(thread="M3x0.5", length=19_000)
    comb = Thread.custom([(index / 50, 5 + index % 2 / 10) for index in range(99)])
    with pytest.raises(ThreadgenError, match="too many turns"):
        Screw(thread=comb, length=5000)
    with pytest.raises(ThreadgenError, match="million triangles"):
        Screw(thread="Rd40x1/6", length=15_000).mesh(0.0005)


def with_starts(thread, starts, left):
    sheet = thread.designation
    if starts > 1 and thread.family in ("trapezoidal", "saw-tooth") and not thread.inch:
        sheet = f"{sheet.split('x')[0]}x{starts * thread.pitch:g}(P{thread.pitch:g})"
    return Thread.parse(f"{sheet}-LH" if left else sheet)


@settings(max_examples=60)
@given(
    kind=st.sampled_from([Screw, Nut]),
    thread=st.builds(with_starts, st.sampled_from(standard_threads()), st.integers(1, 5), st.booleans()),
    pitches=st.integers(1, 16).map(lambda halves: halves / 2),
    hair=st.sampled_from([0, 1e-7, -1e-4, 0.01]) | st.floats(0, 1),
    ends=st.tuples(st.sampled_from(FINISHES), st.sampled_from(FINISHES)),
)
def test_any_part_is_sound(kind, thread, pitches, hair, ends):
    try:
        part = kind(thread=thread, length=pitches * thread.pitch + hair, ends=ends)
    except ThreadgenError as refusal:
        assume("too short" not in refusal.reason)
        raise
    assert_sound(part, 0.02)


@pytest.mark.slow
@pytest.mark.parametrize("share", range(8))
def test_every_series_size_is_sound(share):
    for thread in standard_threads()[share::8]:
        for kind in (Screw, Nut):
            assert_sound(kind(thread=thread, length=3.3 * thread.pitch), 0.05)


@pytest.mark.parametrize("ends", ["square,blunt", "blunt,square"])
def test_one_blunt_end_takes_its_land_and_a_tooth_from_the_shorter_flank(ends):
    """The tooth is P / 2 wide at the pitch line, and its foot lies 1.25 tan 15° beyond that."""
    nut = Nut("Tr20x4", length=30, ends=ends)
    lost = 0.1 * 4 + 2 + 1.25 * math.tan(math.radians(15))
    assert nut.engaged_length == pytest.approx(30 - lost)


def test_the_shortest_saw_tooth_screw_with_a_blunt_end_has_a_record(tmp_path):
    screw = Screw("S18x14(P2)-LH", 3.001, flipped=True, ends="chamfer,blunt")
    assert load(export(screw, tmp_path / "a.json")[0]) == screw
