"""External threads on users' parts: cut on a shaft that is there, or added as a stud."""

import math

import cadquery as cq
import pytest

from tests.threadgen.own_parts import (
    across,
    assert_lasting,
    disc,
    no_boolean,  # noqa: F401
    plate,
    radii,
    shaft,
    top,
)
from tests.threadgen.sound import Gauge
from threadgen import Screw, Thread, ThreadgenError, die, stud

quick = pytest.mark.usefixtures("no_boolean")
M10_ROOT = 8.1597 / 2


def bolt(length):
    head = cq.Workplane(origin=(0, 0, -length)).polygon(6, 19).extrude(-6)
    return top(shaft(10, length).union(head))


def on(part):
    """The XY plane, with one point at the origin."""
    return cq.Workplane().add(part).newObject([cq.Vector()])


@quick
@pytest.mark.parametrize(
    "thread", ["M10", "Tr20x4", "Tr8x8(P2)-LH", "1/2-10 ACME", "S20x4", "Rd20x1/8", "Sq20x4", "G1/2"]
)
def test_a_die_leaves_the_full_thread_then_a_run_out_then_the_shaft(thread):
    size = Thread.parse(thread)
    length = 3 * size.pitch
    cut = die(shaft(size.diameter), thread, length)
    assert_lasting(cut)
    full = cut.intersect(cq.Workplane().rect(50, 50).extrude(-length), clean=False).val()
    assert full.Volume() == pytest.approx(
        Screw(thread=thread, length=length, ends="square,chamfer").volume, rel=1e-4
    )
    root, crest = size.external.minor.basic / 2, size.diameter / 2
    for share in (0.5, 0.9, 1.01):
        deepest = radii(cut.val(), -length - share * 2.5 * size.pitch)[0]
        assert deepest == pytest.approx(min(root + share * (crest - root), crest), abs=1e-3)


@quick
def test_the_run_out_of_a_square_thread_takes_half_a_wedge():
    cut = die(shaft(20), "Sq20x4", 12, ends="square")
    depth = 2.25
    wedge = depth * 10 / 2 * math.tau * (10 - depth / 3)
    assert_lasting(cut, disc(20) * 40 - (disc(20) - disc(20 - 2 * depth)) * 12 / 2 - wedge / 2)


@quick
def test_a_nut_on_the_same_workplane_would_mesh():
    gauge = Gauge(die(shaft(20), "Tr20x4", 20).val())
    assert [z for z in gauge.heights(9) if abs(z + 8) < 2] == pytest.approx([-9, -7], abs=1e-4)


@quick
@pytest.mark.parametrize(
    ("diameter", "options", "crest"), [(9.8, {}, 4.9), (10.5, {}, 5), (10, {"clearance": 0.1}, 4.9)]
)
def test_a_shaft_that_is_not_of_the_crests_size(diameter, options, crest):
    cut = die(shaft(diameter), "M10", 8, **options)
    assert_lasting(cut)
    assert radii(cut.val(), -5)[1] == pytest.approx(crest)
    assert radii(cut.val(), -12) == pytest.approx((diameter / 2, diameter / 2))


@quick
def test_a_tube_keeps_its_bore():
    solid = die(shaft(20), "Tr20x4", 12).val().Volume()
    assert_lasting(die(top(shaft(20).hole(12)), "Tr20x4", 12), solid - disc(12) * 40)


@quick
@pytest.mark.parametrize("length", [9, 15])
def test_a_rod_that_is_threaded_all_along_is_a_screw(length):
    assert_lasting(die(shaft(10, 9), "M10", length), Screw(thread="M10", length=9).volume)


@quick
@pytest.mark.parametrize("shank", [8, 9])
def test_the_run_out_stops_at_the_head(shank):
    cut = die(bolt(shank), "M10", 8)
    assert_lasting(cut)
    assert radii(cut.val(), -7.99)[0] == pytest.approx(M10_ROOT, abs=0.01)
    assert radii(cut.val(), -shank - 0.01)[0] > 8


@quick
@pytest.mark.parametrize("chamfer", [0.5, 1.5])
def test_a_shaft_that_is_chamfered_already(chamfer):
    cut = die(top(shaft(10).end().faces(">Z").chamfer(chamfer)), "M10", 8)
    assert_lasting(cut)
    assert radii(cut.val(), -0.01)[1] == pytest.approx(min(5 - chamfer, M10_ROOT - 0.075) + 0.01, abs=1e-3)


def test_a_cross_hole_and_an_undercut_stay():
    groove = cq.Workplane(origin=(0, 0, -5)).circle(6).circle(3.8).extrude(-2)
    cut = die(top(bolt(7).cut(across("YZ", -3, 2)).cut(groove)), "M10", 7)
    assert_lasting(cut)
    assert Gauge(cut.val()).radii(-3) == []
    assert radii(cut.val(), -6) == pytest.approx((3.8, 3.8))
    assert radii(cut.val(), -4.5) == pytest.approx((M10_ROOT, 5), abs=0.01)


@quick
def test_several_pins_on_any_face():
    points = [(-10, 0), (10, 5)]
    pins = cq.Workplane().box(4, 40, 40).faces("<X").workplane().pushPoints(points).circle(5).extrude(20)
    removed = disc(10) * 40 - die(shaft(10), "M10", 6).val().Volume()
    cut = die(pins.faces("<X").workplane().pushPoints(points), "M10", 6)
    assert_lasting(cut, pins.val().Volume() - 2 * removed)


@quick
def test_simplified_threads_are_plain():
    assert_lasting(die(shaft(10), "M10", 8, simplified=True), disc(10) * 40)
    assert_lasting(stud(plate(), "M10", 8, simplified=True), 30_000 + disc(10) * 8)


@quick
@pytest.mark.parametrize("thread", ["M10", "Tr8x8(P2)-LH", "Rd20x1/8"])
def test_a_stud_on_its_own_shank(thread):
    diameter = Thread.parse(thread).diameter
    added = Screw(thread=thread, length=8, ends="square,chamfer").volume
    assert_lasting(stud(shaft(diameter), thread, 8), disc(diameter) * 40 + added, rel=1e-4)


@quick
@pytest.mark.parametrize("bore", [0, 18])
def test_a_stud_on_a_round_bars_tangent_plane_gets_a_foot(bore):
    bar = cq.Workplane("XZ", origin=(0, 0, -10)).cylinder(40, 10)
    if bore:
        bar = bar.cut(across("XZ", -10, bore))
    studded = stud(on(bar), "M10", 8)
    assert_lasting(studded)
    gauge = Gauge(studded.val())
    assert gauge.heights(0) == pytest.approx([-20, -19, -1, 8] if bore else [-20, 8])
    assert gauge.radii(-0.5) == pytest.approx([5])


def test_a_stud_may_start_inside_a_plate():
    studded = stud(plate(6).workplane(offset=-4), "Tr10x2", 7).val()
    assert radii(studded, 1) == pytest.approx((3.75, 5))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: die(plate(), "M10", 8), "no round shaft under"),
        (lambda: die(shaft(10).center(1, 0), "M10", 8), "no round shaft under"),
        (lambda: die(shaft(14), "M10", 8), "14 mm thick, which is too thick for M10x1.5"),
        (lambda: die(shaft(8), "M10", 8), "8 mm thick, which is too thin"),
        (lambda: die(bolt(7), "M10", 8), "length: .* meets a shoulder after 7 mm"),
        (lambda: die(top(shaft(20).hole(16)), "Tr20x4", 8), "No wall is left between the bore"),
        (lambda: die(top(die(shaft(6), "M6", 3)), "M6", 7), "has a thread there already. Cut it once"),
        (lambda: die(die(shaft(6, 10), "M6", 3).faces("<Z").workplane(), "M6", 6), "Use 4.4 mm at most"),
        (lambda: die(top(shaft(6, 4).polygon(6, 5.6).cutBlind(-3)), "M6", 4), "fall to pieces"),
        (lambda: die(top(shaft(6).center(3, 0).rect(2, 1).extrude(-9)), "M6", 4), "stands proud"),
        (lambda: die(shaft(20), "Tr20x4", 1), "too short"),
        (lambda: stud(shaft(10).workplane(offset=-20), "M10", 20), r"use die\(\)"),
        (lambda: stud(shaft(10).workplane(offset=-20), "M10", 25), r"use die\(\)"),
        (lambda: stud(shaft(10).workplane(invert=True), "M10", 20), r"use die\(\)"),
        (lambda: stud(plate().workplane(invert=True), "M10", 8), r"use die\(\)"),
        (lambda: stud(on(across("XZ", -4, 8)), "M10", 8), "wider than the curved face"),
    ],
)
def test_mistakes_are_named(make, words):
    with pytest.raises(ThreadgenError, match=words):
        make()


@quick
@pytest.mark.parametrize("length", [12, 20])
@pytest.mark.parametrize("degrees", [0, 90])
def test_a_rod_that_is_threaded_at_both_ends(length, degrees):
    once = die(shaft(6, length), "M6", 4)
    twice = die(once.faces("<Z").workplane().transformed(rotate=(0, 0, degrees)), "M6", 4)
    assert_lasting(twice)
    for z in (-3, 3 - length):
        assert radii(twice.val(), z) == pytest.approx((4.7731 / 2, 3), abs=0.01)


def test_a_stud_over_a_pin_that_is_too_thin_for_a_die():
    pinned = plate(3).union(cq.Workplane().circle(2.5).extrude(3))
    assert radii(stud(on(pinned), "M6", 3).val(), 1) == pytest.approx((2.5, 3))


@quick
def test_a_ball_track():
    assert_lasting(die(shaft(16), "SFU1605", 12))
