"""Drives: their pairing, and their assemblies."""

import pickle
from itertools import combinations

import cadquery as cq
import numpy as np
import pytest
from manifold3d import Manifold, Mesh64

from tests.threadgen.sound import Gauge
from threadgen import AntiBacklash, Drive, Duty, Nut, Relief, Screw, Threaded, ThreadgenError
from threadgen.render.mesh import render

FAMILIES = [
    "Tr20x4",
    "Tr8x8(P2)-LH",
    "1/2-10 ACME",
    "S20x4",
    "2-4 BUTT-2A",
    "Rd20x1/8",
    "Rd40x5",
    "M20x1.5",
    "Sq20x4",
]


def drive_of(thread, length=80, **both):
    return Drive(screw=Screw(thread=thread, length=length, **both), nut=Nut(thread=thread, length=24, **both))


def placed(piece):
    mesh = render(piece.body, 0.002)
    solid = Manifold(Mesh64(mesh.vertices, mesh.triangles.astype(np.uint64)))
    return solid.transform(np.array(piece.placement.matrix)[:3])


@pytest.mark.parametrize("thread", FAMILIES)
def test_the_nut_screws_along_and_jams_when_pushed(thread):
    drive = drive_of(thread, 50, clearance=0.01)
    screw = placed(drive.components()[0])
    for position in (-5, 13.37):
        nut = placed(drive.components(position)[1])
        assert (screw ^ nut).volume() == 0
    assert (screw ^ nut.translate((0, 0, drive.thread.pitch / 4))).volume() > 10


def test_mean_sizes_have_the_mean_backlash():
    """ISO 2903 gives pitch diameters of 17.7725 and 18.1775; the play is their difference times tan 15°."""
    screw, nut = (
        Gauge(each.obj.moved(each.loc))
        for each in drive_of("Tr20x4", condition="mean").assembly(21.3).children
    )
    tooth, groove = ([z for z in gauge.heights(9) if 30 < z < 34] for gauge in (screw, nut))
    assert [tooth[0] - groove[0], groove[1] - tooth[1]] == pytest.approx([0.405 * 0.26795 / 2] * 2, abs=1e-4)


def test_the_assembly_has_names_colours_and_envelopes():
    screw = Screw(thread="Tr30x6", length=300, bottom="ZKLF 2068", top="deep-groove 6004")
    drive = Drive(name="Axis", screw=screw, nut=Nut(thread="Tr30x6", style="flange"))
    assembly = drive.assembly("10 cm")
    spans = {}
    for child in assembly.children:
        heights = [vertex.Z for vertex in child.obj.moved(child.loc).Vertices()]
        spans[child.name] = round(min(heights), 6), round(max(heights), 6)
    assert spans == {
        "Tr30x6 screw": (0, 300),
        "Tr30x6 nut": (100, 145),
        "Bearing ZKLF 2068.2RS": (49, 77),
        "Lock nut KMT 4": (31, 49),
        "Bearing 6004.2RS": (242, 254),
        "Spacer bush": (254, 283),
        "Bearing 6004.2RS (2)": (283, 295),
    }
    assert isinstance(assembly, cq.Assembly)
    assert len({child.color.toTuple() for child in assembly.children}) == 3
    for position in (70, 200, 500):
        with pytest.raises(ThreadgenError, match="77 to 242"):
            drive.components(position)


def test_each_nut_of_a_twin_screw_finds_its_own_thread():
    screw = Screw(thread="Tr16x4", length=100, top=[Relief(), Threaded(thread="Tr16x4-LH", length=44)])
    left = Nut(thread="Tr16x4-LH", length=16)
    solid, nut = Gauge(screw.solid()), Gauge(left.solid().moved(screw.locate(left, 71)))
    inside = [[z for z in gauge.heights(7, 40) if 74 < z < 84] for gauge in (solid, nut)]
    assert len(inside[0]) == 5
    assert inside[0] == pytest.approx(inside[1], abs=1e-4)
    with pytest.raises(ThreadgenError, match="off its thread"):
        screw.locate(left, 10)


@pytest.mark.parametrize(("thread", "angle"), [("Tr8x8(P2)", 0), ("Tr20x4-LH", 17), ("S20x4", 10)])
def test_an_anti_backlash_nut_fits_together(thread, angle):
    nut = Nut(thread=thread, style="flange", hole_angle=angle, clearance=0.01)
    drive = Drive(screw=Screw(thread=thread, length=70), nut=nut, anti_backlash=AntiBacklash(preload=50))
    pieces = drive.components()
    assert [piece.name.split()[0] for piece in pieces[3:]] == ["Spring,", "Pin", "Pin"]
    screw, *others = map(placed, pieces)
    assert [(screw ^ other).volume() for other in others] == [0] * 5
    for one, other in combinations(others, 2):
        # A pin fills its hole exactly, so their facets cross within the meshes' tolerance.
        assert (one ^ other).volume() < 0.002 * min(one.surface_area(), other.surface_area())


def test_both_halves_of_the_nut_must_be_on_the_thread():
    nut = Nut(thread="Tr20x4", style="flange")
    drive = Drive(screw=Screw(thread="Tr20x4", length=100), nut=nut, anti_backlash=AntiBacklash(preload=30))
    with pytest.raises(ThreadgenError, match="off its thread"):
        drive.components(90)


def test_a_long_nut_overhangs_the_free_end():
    screw, nut = Screw(thread="Tr30x6", length=130, bottom="ZKLF 2068"), Nut(thread="Tr30x6", design="long")
    assert Drive(screw=screw, nut=nut).components()[1].placement.z == 77
    with pytest.raises(ThreadgenError, match="only 53 mm long"):
        Drive(screw=screw.replace(top="ZKLF 2068", length=207), nut=nut).components()


def test_the_preload_is_checked_and_adds_drag():
    def report(preload):
        screw, nut = Screw(thread="T8x8", length=300), Nut(thread="T8x8", style="flange")
        spring = preload and AntiBacklash(preload=preload)
        return Drive(screw=screw, nut=nut, duty=Duty(load=20, feed=0.3), anti_backlash=spring).check()

    assert (report(30).checks["preload"].status, report(10).checks["preload"].status) == ("pass", "warn")
    assert report(30).results["motor_torque_nm"] > report(None).results["motor_torque_nm"]


def test_each_part_brings_its_own_class():
    drive = Drive(screw=Screw(thread="Tr20x4-8c", length=50), nut=Nut(thread="Tr20x4-8H"))
    assert str(drive.thread) == "Tr20x4-8H/8c"


@pytest.mark.parametrize(
    ("screw", "nut", "words"),
    [
        ({"thread": "Tr20x4"}, {"thread": "Tr20x4-LH"}, "does not run on"),
        ({"thread": "Tr20x4"}, {"thread": "Tr20x8(P4)"}, "does not run on"),
        ({"thread": "S20x4", "flipped": True}, {"thread": "S20x4"}, "flipped"),
    ],
)
def test_parts_that_do_not_mate_are_refused(screw, nut, words):
    with pytest.raises(ThreadgenError, match=words):
        Drive(screw=Screw(length=50, **screw), nut=Nut(**nut))


def test_a_check_needs_a_duty():
    with pytest.raises(ThreadgenError, match="needs a duty"):
        drive_of("Tr20x4").check()


def test_models_are_values():
    drive = drive_of("Tr20x4")
    assert pickle.loads(pickle.dumps(drive)) == drive
    assert len({drive.nut, Nut(thread="tr 20 x 4", length="2.4 cm", diameter=45)}) == 1
    with pytest.raises(ThreadgenError, match="replace"):
        drive.nut.length = 5
    assert drive.screw.model_copy(update={"length": 40}).size[2] == 40


def test_jupyter_gets_a_picture():
    import io

    from PIL import Image

    drive = drive_of("Tr20x4")
    for item, bronze in ((drive.screw, False), (drive.nut, True), (drive, True)):
        pixels = np.array(Image.open(io.BytesIO(item._repr_png_()))).astype(int)
        assert 0.1 < (pixels[..., 3] > 0).mean() < 0.9
        assert ((pixels[..., 0] - pixels[..., 2] > 50).mean() > 0.05) == bronze
