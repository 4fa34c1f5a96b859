"""What CadQuery does next leaves a thread sound, and `threads_in` still finds it."""

import cadquery as cq
import pytest

from tests.threadgen.own_parts import across, assert_lasting, disc, plate, shaft, top
from threadgen import Nut, Screw, cutter, die, export, read_metadata, stud, tap
from threadgen.render.occ.survey import threads_in


def cylinder(diameter, bottom, top):
    return cq.Workplane(origin=(0, 0, bottom)).circle(diameter / 2).extrude(top - bottom)


@pytest.mark.parametrize("make", [stud, die])
@pytest.mark.parametrize(
    ("step", "change"),
    [
        (lambda bolt: bolt.clean(), 0),
        (lambda bolt: bolt.union(cylinder(16, -46, -40)), disc(16) * 6),
        (lambda bolt: bolt.faces("<Z").workplane().rect(3, 3).cutBlind(-4), -36),
        (lambda bolt: bolt.cut(across("XZ", -30, 0.2)), -disc(0.2) * 10),
    ],
)
def test_a_bolt_and_the_one_that_it_came_from(make, step, change):
    bolt = make(shaft(10), "M10", 8)
    assert_lasting(step(bolt), bolt.val().Volume() + change)
    assert bolt.val().isValid()


@pytest.mark.parametrize("swapped", [False, True])
@pytest.mark.parametrize("overlap", [0, 6])
@pytest.mark.parametrize("diameter", [20, 15.5, 15.1])
def test_a_screw_and_a_shank_of_its_major_minor_or_core_diameter(diameter, overlap, swapped):
    screw = Screw(thread="Tr20x4", length=16, ends="square,chamfer")
    one, other = cq.Workplane(obj=screw.solid()), cylinder(diameter, -20, overlap)
    joined = other.union(one) if swapped else one.union(other)
    filled = 0
    if overlap and diameter == 20:
        filled = disc(20) * overlap - screw.replace(length=overlap, ends="square").volume
    assert_lasting(joined, screw.volume + disc(diameter) * 20 + filled)
    assert one.val().isValid()


@pytest.mark.parametrize(("thread", "major", "minor"), [("M16", 16, None), ("Tr20x4", 20.5, 16)])
def test_a_nut_and_a_drill_of_its_major_or_minor_diameter(thread, major, minor):
    nut = Nut(thread=thread, length=12, diameter=40, ends="square")
    source = cq.Workplane(obj=nut.solid())
    bored = nut.replace(length=8).volume + (disc(40) - disc(major)) * 4
    assert_lasting(source.cut(cylinder(major, 8, 12)), bored)
    if minor:
        assert_lasting(source.cut(cylinder(minor, -1, 13)), nut.volume)
    assert source.val().isValid()


def listed(part):
    keys = "designation", "class", "place_mm", "direction", "depth_mm"
    return [tuple(each[key] for key in keys) for each in threads_in(part.findSolid())]


@pytest.mark.parametrize("simplified", [False, True])
def test_each_thread_is_listed_after_later_steps(simplified, tmp_path):
    part = tap(plate().pushPoints([(-15, 5)]), "M6-6G", 4, drill_depth=6, simplified=simplified)
    part = tap(top(part).pushPoints([(-15, -15)]), "M6", 4, simplified=simplified)
    part = stud(top(part).center(10, 0), "Tr10x2-LH", 6, simplified=simplified)
    part = part.edges("|Z").edges("<X").fillet(2).union(cylinder(8, -20, -12)).cut(across("YZ", -16, 2))
    moved = part.rotate((0, 0, 0), (1, 0, 0), 90).translate((100, 0, 0))
    assert listed(moved) == [
        ("M6x1", "6H", [85, 0, -15], [0, 1, 0], 4),
        ("M6x1-6G/6g", "6G", [85, 0, 5], [0, 1, 0], 4),
        ("Tr10x2-LH", "7e", [110, 0, 0], [0, -1, 0], 6),
    ]
    export(moved.val(), tmp_path / "part.3mf")
    threads = read_metadata(tmp_path / "part.3mf")["threads"]
    assert [each["callout"] for each in threads] == ["M6x1-6H", "M6x1-6G", "Tr10x2-7e-LH"]
    assert [(each["kind"], each["simplified"]) for each in threads] == [
        (kind, simplified) for kind in ("internal", "internal", "external")
    ]


@pytest.mark.parametrize("thread", ["M10", "Rd10x1/10"])
def test_the_list_follows_the_metal(thread):
    bolt = die(shaft(10), thread, 9)
    assert listed(bolt)[0][2:] == ([0, 0, 0], [0, 0, -1], 9)
    assert listed(bolt.cut(cylinder(20, -2, 0)))[0][2:] == ([0, 0, -2], [0, 0, -1], 7)
    assert listed(bolt.cut(cylinder(20, -20, 0))) == []


def test_a_mirrored_thread_has_the_other_hand():
    part = tap(plate().center(5, 0), "Tr10x2", 5).mirror("YZ")
    assert listed(part) == [("Tr10x2-LH", "7H", [-5, 0, 0], [0, 0, -1], 5)]


@pytest.mark.parametrize("simplified", [False, True])
def test_screws_nuts_and_cutters_are_listed_too(simplified):
    screw = Screw(thread="Tr10x2", length=7, simplified=simplified).solid().moved(x=10)
    nut = Nut(thread="M8", length=5, diameter=14, simplified=simplified).solid().moved(x=-10)
    part = plate().union(screw).union(nut).cut(cutter("M6", depth=4, simplified=simplified).moved(y=15))
    assert listed(part) == [
        ("M8x1.25", "6H", [-10, 0, 0], [0, 0, 1], 5),
        ("M6x1", "6H", [0, 15, 0], [0, 0, -1], 4),
        ("Tr10x2", "7e", [10, 0, 0], [0, 0, 1], 7),
    ]


def test_a_plain_hole_of_the_same_size_is_no_thread():
    tap(plate(), "M8", simplified=True)
    assert listed(plate().hole(6.6468)) == []
