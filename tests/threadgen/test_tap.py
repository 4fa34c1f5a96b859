"""Tapping as a shop does: pilot holes, drill points, countersinks, sheet, and holes for printing."""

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
    top,
    void,
)
from tests.threadgen.sound import Gauge, assert_solid
from threadgen import Thread, ThreadgenError, cutter, tap

FACE = 2500
quick = pytest.mark.usefixtures("no_boolean")


def cones(part):
    """The heights between which it has conical faces."""
    boxes = [face.BoundingBox() for face in part.faces("%CONE").vals()]
    return sorted({round(z, 1) for box in boxes for z in (box.zmin, box.zmax)})


@quick
@pytest.mark.parametrize("depth", [None, 8])
@pytest.mark.parametrize(
    ("thread", "pilot", "minor", "major"),
    [
        ("M8", 3, 6.647, 8),
        ("M8", 6.8, 6.8, 8),
        ("M8", 7.8, 7.8, 8),
        ("M8", 8, 6.647, 8),
        ("Tr20x4", 16, 16, 20.5),
        ("Tr20x4", 20, 16, 20.5),
        ("Tr20x4", 20.5, 16, 20.5),
        ("Tr8x8(P2)-LH", 6.2, 6.2, 8.5),
        ("G1/2", 19, 19, 20.955),
    ],
)
def test_a_pilot_hole_of_any_size(thread, pilot, minor, major, depth):
    """A tap drill's hole cuts off the crests, and one of the nominal size stands for the whole thread."""
    tapped = tap(top(plate().hole(pilot)), thread, depth)
    assert_lasting(tapped)
    assert radii(tapped.val(), -5) == pytest.approx(
        (minor / 2, major / 2), abs=0.02 if "G" in thread else 1e-3
    )
    if depth:
        assert radii(tapped.val(), -8.01) == pytest.approx((pilot / 2, pilot / 2))


@quick
@pytest.mark.parametrize("thread", ["M8", "Tr20x4"])
def test_a_hole_of_the_nominal_size_gives_the_same_part_as_solid_metal(thread):
    drawn = top(plate().hole(Thread.parse(thread).diameter))
    assert_solid(tap(drawn, thread).val(), FACE * 12 - void(thread, 12))


@quick
def test_four_tap_drill_holes():
    corners = [(x, y) for x in (-15, 15) for y in (-15, 15)]
    drilled = top(plate().pushPoints(corners).hole(2.5, 9))
    tapped = tap(drilled.pushPoints(corners), "M3", 6, ends="square")
    # What is left of a tooth is a trapezium, P/8 short of the pitch wide at Ø3 and with flanks at 30°.
    wide, high = 0.5 * 7 / 8, 0.25
    narrow = wide - 2 * high * math.tan(math.radians(30))
    centre = 1.5 - high * (wide + 2 * narrow) / (3 * (wide + narrow))
    tooth = (wide + narrow) / 2 * high * math.tau * centre * 6 / 0.5
    assert_lasting(tapped, FACE * 12 - 4 * (disc(3) * 6 - tooth + disc(2.5) * 3), rel=1e-6)


@quick
@pytest.mark.parametrize(
    "drilled",
    [
        lambda part: part.cskHole(6.8, 10, 90),
        lambda part: part.cboreHole(6.8, 14, 2),
        lambda part: part.cboreHole(6.8, 8, 2),
        lambda part: part.hole(6.8).faces(">Z").edges("%CIRCLE").chamfer(0.3),
    ],
)
def test_a_pilot_hole_with_a_mouth_of_its_own(drilled):
    before = top(drilled(plate()))
    tapped = tap(before, "M8")
    assert_lasting(tapped)
    assert radii(tapped.val(), -6) == pytest.approx((3.4, 4))
    assert radii(tapped.val(), -0.1)[0] >= radii(before.findSolid(), -0.1)[0] - 1e-6


@quick
@pytest.mark.parametrize(("thread", "minor"), [("1/4-20 UNC", 4.9759), ("Tr8x8(P2)", 6)])
@pytest.mark.parametrize("drill_depth", [8, 12])
def test_the_drill_point_lies_below_the_thread(thread, minor, drill_depth):
    tapped = tap(plate(20), thread, 8, drill_depth=drill_depth)
    tip = minor / 2 * math.tan(math.radians(31))
    drilled = disc(minor) * (drill_depth - 8 + tip / 3)
    assert_lasting(tapped, FACE * 20 - void(thread, 8, ends="square,chamfer") - drilled, rel=1e-6)
    assert Gauge(tapped.val()).heights(minor / 4)[-1] == pytest.approx(-drill_depth - tip / 2, abs=1e-3)


@quick
@pytest.mark.parametrize(("thread", "pilot"), [("G1/2", 1), ("Rd20x1/8", 1), ("G1/2", 20.955), ("M8", 8)])
def test_a_rounded_crest_or_a_nominal_hole_above_a_drill_point(thread, pilot):
    assert_lasting(tap(top(plate(30).hole(pilot, 9)), thread, 9, drill_depth=12))


@pytest.mark.parametrize("plane", ["YZ", "XZ"])
def test_a_blind_hole_that_ends_in_a_cross_hole_has_no_cone_there(plane):
    tapped = tap(top(plate(20).cut(across(plane, -10, 4))), "M12", 10)
    assert min(cones(tapped)) > -1.1


@quick
def test_a_clamp_is_countersunk_only_on_the_outside():
    clamp = top(plate(13).cut(cq.Workplane().box(60, 30, 1).translate((0, 0, -6.5))))
    whole = clamp.findSolid().Volume()
    assert_lasting(tap(clamp, "M8"), whole - 2 * void("M8", 6, ends="square,chamfer"))
    assert min(cones(tap(clamp, "M8", 6.5))) > -1


@quick
@pytest.mark.parametrize("clearance", [8, 9])
def test_the_clearance_hole_of_a_clamp_stays(clearance):
    clamp = plate(13).cut(cq.Workplane().box(60, 30, 1).translate((0, 0, -6.5)))
    tapped = tap(top(top(clamp).hole(clearance, 6.5)), "M8").val()
    assert radii(tapped, -3) == pytest.approx((clearance / 2, clearance / 2))
    assert radii(tapped, -10) == pytest.approx((3.3234, 4), abs=1e-3)


def test_a_cutter_for_a_blind_hole():
    holed = plate(20).cut(cutter("M8", depth=9))
    assert_lasting(holed, FACE * 20 - void("M8", 9, ends="square,chamfer"))
    assert min(cones(holed)) > -1


@quick
@pytest.mark.parametrize("thickness", [1, 0.3])
def test_thin_sheet(thickness):
    assert_lasting(tap(plate(thickness), "M6"), FACE * thickness - void("M6", thickness, ends="square"))


@quick
@pytest.mark.parametrize(("pilot", "size"), [(1, 6.6468), (6.8, 6.8), (8, 8)])
def test_a_simplified_hole_is_plain(pilot, size):
    tapped = tap(top(plate().hole(pilot)), "M8", 8, simplified=True)
    assert_lasting(tapped, FACE * 12 - disc(size) * 8 - disc(pilot) * 4)
    assert {face.geomType() for face in tapped.val().Faces()} == {"PLANE", "CYLINDER"}


@pytest.mark.parametrize(("up", "degrees"), [((0, 1, 0), 90), ((-2, 0, 1), 180)])
def test_a_teardrop_has_a_roof_and_keeps_the_rest_of_its_thread(up, degrees):
    tapped = tap(plate(8), "Tr10x2", teardrop=up)
    assert_lasting(tapped)
    gauge = Gauge(tapped.val())
    ridge = gauge.radii(-4, degrees)[0]
    assert 5.25 * math.sqrt(2) < ridge < 5.5 * math.sqrt(2)
    for side in (-30, 30):  # the roof falls at 45°
        slope = math.cos(math.radians(side)) + abs(math.sin(math.radians(side)))
        assert gauge.radii(-4, degrees + side)[0] == pytest.approx(ridge / slope)
    floor = [gauge.radii(z / 4, degrees + 180)[0] for z in range(-20, -12)]
    assert (min(floor), max(floor)) == pytest.approx((4, 5.25))


def test_a_teardrop_points_up_z():
    tapped = tap(cq.Workplane().box(6, 30, 30).faces(">X").workplane(), "Tr10x2", teardrop=True).val()
    assert Gauge(tapped).heights(0)[-2] > 7
    assert Gauge(tapped).heights(0)[1] >= -5.25


@pytest.mark.parametrize(
    "finish",
    [
        lambda part: tap(part, "M8").faces(">Z").edges("%LINE").fillet(0.5),
        lambda part: tap(top(part.hole(6.8).faces(">Z").edges().fillet(0.5)), "M8"),
        lambda part: tap(top(part.hole(6.8).faces(">Z").edges().chamfer(0.5)), "M8"),
        lambda part: tap(top(part.cskHole(6.8, 10, 90)), "M8").faces(">Z").edges().fillet(0.5),
        lambda part: tap(top(part.cskHole(6.8, 10, 90)), "M8").faces(">Z").edges().chamfer(0.5),
    ],
)
def test_the_ways_to_round_a_face_with_a_tapped_hole(finish):
    part = finish(plate(6))
    assert_lasting(part)
    assert Gauge(part.val()).radii(-0.01)[-1] < 24.95


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: tap(plate(), "M8", drill_depth=9), "drill_depth: Give the thread's depth"),
        (lambda: tap(plate(), "M8", 9, drill_depth=8), "at least as deep as the thread, 9 mm"),
        (lambda: tap(plate(), "M8", 0.3), "depth: 0.3 mm of M8x1.25 is too short"),
        (lambda: tap(plate(3), "M8", teardrop=True), "stands upright"),
        (lambda: tap(plate(), "M8", teardrop="up"), "teardrop: Cannot use 'up'"),
        (lambda: tap(plate(), "M8", teardrop=(0, 0, 0)), "teardrop: Cannot use"),
        (lambda: tap(top(plate().hole(8.1)), "M8"), "must be under 8 mm"),
        (lambda: tap(top(plate().hole(8).cut(across("XZ", -6, 3))), "M8"), "Draw it at 6.647 mm"),
        (lambda: tap(tap(plate(6), "M6", 4).faces("<Z").workplane(), "M6", 4), "runs into the M6x1 thread"),
        (lambda: cutter("M8"), "Give a length"),
        (lambda: cutter("M8", 9, depth=9), "Give a length"),
    ],
)
def test_mistakes_are_named(make, words):
    with pytest.raises(ThreadgenError, match=words):
        make()


@pytest.mark.parametrize("relief", [5.8, 6])
def test_a_relief_at_the_mouth_is_no_pilot_hole(relief):
    tapped = tap(top(plate(5).hole(relief, 1.5)), "M6")
    assert_lasting(tapped)
    assert radii(tapped.val(), -1)[0] == pytest.approx(relief / 2)
    assert radii(tapped.val(), -3) == pytest.approx((4.9175 / 2, 3), abs=1e-3)


def test_a_square_hole_of_the_major_diameter_leaves_nothing_to_tap():
    with pytest.raises(ThreadgenError, match="meets no metal"):
        tap(top(plate().rect(6.02, 6.02).cutThruAll()), "M6")


@pytest.mark.parametrize("depth", [2, 3])
def test_a_hole_from_each_side(depth):
    tapped = tap(tap(plate(6), "M6", 3).faces("<Z").workplane(), "M6", depth)
    holes = (void("M6", each, ends="square,chamfer") for each in (3, depth))
    assert_lasting(tapped, FACE * 6 - sum(holes))
