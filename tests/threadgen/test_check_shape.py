"""`check_shape` finds each kind of fault, and none in a sound shape."""

import io
import math

import cadquery as cq
import pytest

from tests.threadgen.own_shapes import NUT, SOUND, W, cube, flipped, lidless, solid_of, stored
from threadgen import ThreadgenError, check_shape
from threadgen.render.occ import faults


def kinds(result):
    assert not result
    return {fault.kind for fault in result.faults}


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_shape_raises_no_alarm(name):
    result = check_shape(SOUND[name][0]())
    assert (bool(result), result.faults, str(result)) == (True, (), "The shape is sound.")


def test_lettering_and_splines_raise_no_alarm():
    assert check_shape(W().box(30, 12, 3).faces(">Z").workplane().text("M8&", 8, -1))
    assert check_shape(W().spline([(0, 0), (5, 8), (12, 3), (20, 9), (25, 0)]).close().extrude(4))


BROKEN = {
    "an empty Workplane": (W, {"no solid"}),
    "a face": (lambda: cube()[0], {"no solid"}),
    "all cut away": (lambda: W().box(1, 1, 1).cut(W().box(2, 2, 2)), {"no solid"}),
    "a loose face": (lambda: cq.Compound.makeCompound([solid_of(cube()), cube(20)[0]]), {"no solid"}),
    "an empty solid": (solid_of, {"no solid"}),
    "an empty shell": (lambda: solid_of(cube(), []), {"no solid"}),
    "no lid": (lidless, {"invalid", "open"}),
    "inside out": (lambda: solid_of(flipped(cube())), {"inside out"}),
    "one face flipped": (lambda: solid_of((faces := cube())[1:] + flipped(faces[:1])), {"invalid", "mesh"}),
    "a void inside out": (lambda: solid_of(cube(), cube(5)), {"invalid", "inside out"}),
    "a bow tie": (lambda: W().polyline([(0, 0), (4, 4), (4, 0), (0, 2)]).close().extrude(1), {"invalid"}),
    "a bolt after clean()": (lambda: stored("cleaned_bolt"), {"invalid", "mesh"}),
    "a screw and its shank": (lambda: stored("shank_union"), {"invalid", "mesh"}),
    "a filleted countersink": (lambda: stored("filleted_countersink"), {"invalid", "mesh"}),
}


@pytest.mark.parametrize("name", BROKEN)
def test_each_fault_is_named(name):
    make, expected = BROKEN[name]
    assert kinds(check_shape(make())) >= expected


@pytest.mark.parametrize(
    ("name", "words"),
    [("cross_hole_open", "mesh is not closed"), ("cross_hole_unmeshed", "cannot be meshed")],
)
def test_a_fault_that_opencascades_checker_passes(name, words):
    assert (shape := stored(name)).isValid()
    assert words in str(check_shape(shape))


def test_a_fault_has_its_place():
    (fault,) = (each for each in check_shape(lidless().translate((100, 0, 0))).faults if each.kind == "open")
    x, y, z = fault.place
    assert (max(abs(x - 100), abs(y)), z) == pytest.approx((5, 5))
    assert str(fault) == f"A shell is open: a face has no neighbour at 4 edges. Near ({x:g}, {y:g}, 5)."
    # The bolt's Ø10 shank runs from z = 6 to 16.
    for x, y, z in (fault.place for fault in check_shape(stored("cleaned_bolt")).faults):
        assert math.hypot(x, y) < 5.01
        assert 5.99 < z < 17.5


def test_a_mesh_of_another_volume(monkeypatch):
    """The mesher is made to span a rod with a few chords, as it does where a face's bounds are wrong."""
    mesher = faults.facets
    monkeypatch.setattr(faults, "facets", lambda solid, tolerance: mesher(solid, 10))
    result = check_shape(W().cylinder(10, 10))
    assert kinds(result) == {"volume"}
    assert f"the solid measures {1000 * math.pi:.6g} mm³" in str(result)


def drill(x=0, diameter=2):
    return W("XZ").center(x, 3.5).circle(diameter / 2).extrude(30, both=True)


@pytest.mark.parametrize("operation", ["cut", "union", "intersect"])
def test_a_right_boolean_passes_and_the_unchanged_part_does_not(operation):
    part = NUT.workplane()
    told = {"before": part, operation: drill()}
    assert check_shape(getattr(part, operation)(drill()), **told)
    assert kinds(check_shape(part, **told)) == {"missing" if operation == "union" else "extra"}


def test_a_small_fault_shows_on_a_large_part():
    """Its 0.1 mm³ is far less than what the chords take from the rod."""
    rod = W().cylinder(40, 20)
    chip = W().box(1, 1, 0.2).translate((5, -7, 20))
    (fault,) = check_shape(rod.cut(drill()).cut(chip), before=rod, cut=drill()).faults
    assert fault.kind == "missing"
    assert fault.place == pytest.approx((5, -7, 20), abs=0.51)


def test_the_right_volume_in_the_wrong_place():
    block = W().box(20, 20, 20)
    assert kinds(check_shape(block.cut(drill(5)), before=block, cut=drill(-5))) == {"extra", "missing"}


def test_a_lost_piece():
    bar = W().box(20, 2, 2)
    saw = W().box(1, 9, 9)
    (fault,) = check_shape(bar.cut(saw).solids("<X"), before=bar, cut=saw).faults
    assert (fault.kind, fault.place[0] > 0) == ("missing", True)
    assert "It has 38 mm³, and the cut of the meshes has 76 mm³." in fault.text


def test_surfaces_that_coincide_but_mesh_apart():
    rod = W().circle(10).extrude(10)
    more = W().circle(10).extrude(10).rotate((0, 0, 0), (0, 0, 1), 17).translate((0, 0, 5))
    for operation in ("cut", "union", "intersect"):
        assert check_shape(getattr(rod, operation)(more), before=rod, **{operation: more})


def test_a_broken_operand_is_named():
    result = check_shape(W().box(1, 1, 1), before=W().box(1, 1, 1), cut=lidless())
    assert kinds(result) == {"input"}
    assert "In `cut`: A shell is open" in str(result)


def test_no_shape_is_changed():
    def text(workplane):
        workplane.val().exportBrep(stream := io.BytesIO())
        return stream.getvalue()

    part = NUT.workplane()
    tool = drill()
    shapes = [part.cut(tool), part, tool]
    texts = list(map(text, shapes))
    assert check_shape(shapes[0], before=part, cut=tool)
    assert list(map(text, shapes)) == texts


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"shape": "a.step"}, "Give a CadQuery Workplane or Shape"),
        ({"shape": NUT}, r"Give part.solid\(\)"),
        ({"shape": cq.Assembly()}, "toCompound"),
        ({"cut": W()}, "before: This is required"),
        ({"before": W()}, "before: Give the tool too"),
        ({"before": W(), "cut": W(), "union": W()}, "cut and union at once"),
        ({"before": W(), "union": 3}, "union: Cannot use 3"),
        ({"tolerance": 0}, "tolerance: Cannot mesh"),
    ],
)
def test_bad_input(options, words):
    with pytest.raises(ThreadgenError, match=words):
        check_shape(**{"shape": W().box(1, 1, 1)} | options)
