"""A user's own shape as files, in readers that are not ours."""

import io
import re
from math import pi

import arris
import cadquery as cq
import numpy as np
import pytest
import trimesh
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPControl import STEPControl_Controller
from OCP.XCAFDoc import XCAFDoc_Area, XCAFDoc_Centroid, XCAFDoc_Volume

from tests.exporters.test_solids import Xcaf
from tests.threadgen.own_shapes import NUT, SOUND, W, lidless, stored
from tests.threadgen.sound import assert_solid
from threadgen import Screw, Sheet, ThreadgenError, export, load, read_metadata, stud, tap

SUFFIXES = (".step", ".STP", ".brep", ".stl", ".3mf", ".glb", ".json")


def block():
    return W().box(10, 20, 30).translate((1, 2, 3))


@pytest.mark.parametrize("name", SOUND)
def test_step_and_stl_give_back_the_shape(tmp_path, name):
    make, volume = SOUND[name]
    export(make(), tmp_path / "a.step")
    export(make(), tmp_path / "a.stl")
    record = read_metadata(tmp_path / "a.step")
    assert record["volume_mm3"] == pytest.approx(volume, rel=1e-5)
    back = cq.importers.importStep(str(tmp_path / "a.step")).val()
    assert back.isValid()
    assert back.Volume(1e-7) == pytest.approx(volume, rel=1e-5)
    mesh = trimesh.load_mesh(tmp_path / "a.stl")
    # An STL has no vertices of its own, so where a solid touches itself four triangles meet.
    assert mesh.is_volume or name == "touching holes"
    assert abs(mesh.volume - volume) < 0.01 * mesh.area
    box = back.BoundingBox()
    assert mesh.bounds.ravel() == pytest.approx(
        [box.xmin, box.ymin, box.zmin, box.xmax, box.ymax, box.zmax], abs=0.011
    )
    assert record["size_mm"] == pytest.approx(mesh.extents, abs=0.021)
    assert record["solids"] == len(back.Solids())


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_each_format_holds_the_record_and_is_not_rebuilt(tmp_path, suffix, run):
    path = tmp_path / f"Jörg's 1.5{suffix}"
    assert export(block(), path) == [path, *([tmp_path / f"{path.name}.json"] if suffix == ".stl" else [])]
    assert read_metadata(path) == {
        "format": 2,
        "part": {"part": "shape", "name": "Jörg's 1.5"},
        "solids": 1,
        "size_mm": [10, 20, 30],
        "volume_mm3": 6000,
        "threads": [],
    }
    assert re.search(r"volume_mm3 +6000\nthreads +0", run("inspect", path).out)
    with pytest.raises(ThreadgenError, match="holds your own shape"):
        load(path)
    assert "holds your own shape" in run("build -o out", path, status=2).err


@pytest.mark.parametrize(("schema", "word"), [("AP242", "AP242_MANAGED"), (214, "AUTOMOTIVE_DESIGN")])
def test_step_has_the_name_and_the_validation_properties(tmp_path, schema, word):
    export(block(), path := tmp_path / "Jörg's block.step", step_schema=schema)
    assert f"FILE_SCHEMA(('{word}" in path.read_text()
    file = Xcaf(path)
    assert (file.name(file.root), file.materials()) == ("Jörg's block", [])
    assert file.attribute(file.root, XCAFDoc_Volume).Get() == pytest.approx(6000)
    assert file.attribute(file.root, XCAFDoc_Area).Get() == pytest.approx(2200)
    assert file.attribute(file.root, XCAFDoc_Centroid).Get().Coord() == pytest.approx((1, 2, 3))


@pytest.mark.parametrize("suffix", [".step", ".stl", ".3mf"])
def test_the_threads_are_listed_where_they_now_are(tmp_path, suffix, run):
    plate = tap(W().box(60, 20, 10).faces(">Z").workplane().pushPoints([(-20, 0), (20, 0)]), "M8")
    plate = stud(plate.faces(">Z").workplane(origin=(0, 0, 0)), "Tr10x2", 6)
    plate = plate.rotate((0, 0, 0), (1, 0, 0), 90).translate((100, 0, 0))
    export(plate, path := tmp_path / f"a{suffix}")
    keys = ("designation", "kind", "place_mm", "direction", "depth_mm")
    assert [[thread[key] for key in keys] for thread in read_metadata(path)["threads"]] == [
        ["M8x1.25", "internal", [80, -5, 0], [0, 1, 0], 10],
        ["Tr10x2", "external", [100, -5, 0], [0, -1, 0], 6],
        ["M8x1.25", "internal", [120, -5, 0], [0, 1, 0], 10],
    ]
    assert re.search(r"\nM8x1.25 .*internal .*120, -5, 0 ", run("inspect", path).out)
    if suffix == ".step":
        assert "FILE_DESCRIPTION(('2 x M8x1.25, Tr10x2'" in path.read_text()
        assert "DESCRIPTIVE_REPRESENTATION_ITEM('threads','2 x M8x1.25, Tr10x2')" in path.read_text()
        file = Xcaf(path)
        assert file.value(file.root, "String", "threads") == "2 x M8x1.25, Tr10x2"
        assert file.value(file.root, "Integer", "thread_count") == 3
    if suffix == ".stl":
        assert path.read_bytes().startswith(b"threadgen mm 2 x M8x1.25, Tr10x2 #")


def volumes_in_arris(shape, folder):
    export(shape, folder / "a.step")
    model = arris.Model()
    solids = model.read_step((folder / "a.step").read_text(), heal=False).solids
    assert [solid.refusal for solid in solids if not solid.ok] == []
    return [model.mass_properties(solid.body).volume for solid in solids]


@pytest.mark.parametrize(
    "name", ["hollow", "a stack of solids", pytest.param("one nut in two places", marks=pytest.mark.slow)]
)
def test_another_kernel_reads_the_step(tmp_path, name):
    make, volume = SOUND[name]
    assert sum(volumes_in_arris(make(), tmp_path)) == pytest.approx(volume, rel=1e-5)


def test_the_settings_of_the_process_neither_count_nor_change(tmp_path, capfd, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    shape = cq.Solid.makeCone(5, 2, 10).moved(cq.Location((1, 2, 3)))
    export(shape, tmp_path / "plain" / "a.step")
    theirs = {
        "xstep.cascade.unit": "M",
        "write.step.unit": "INCH",
        "write.step.schema": "AP203",
        "write.step.assembly": "On",
        "write.step.nonmanifold": "On",
        "write.surfacecurve.mode": "Off",
        "step.angleunit.mode": "Deg",
    }
    STEPControl_Controller.Init_s()
    before = {name: Interface_Static.CVal_s(name) for name in theirs}
    (printer,) = Message.DefaultMessenger_s().Printers()
    level = printer.GetTraceLevel()
    try:
        assert all(Interface_Static.SetCVal_s(*setting) for setting in theirs.items())
        printer.SetTraceLevel(Message_Gravity.Message_Info)
        export(shape, tmp_path / "a.step")
        assert {name: Interface_Static.CVal_s(name) for name in theirs} == theirs
        assert printer.GetTraceLevel() == Message_Gravity.Message_Info
    finally:
        printer.SetTraceLevel(level)
        for setting in before.items():
            Interface_Static.SetCVal_s(*setting)
    assert capfd.readouterr().out == ""
    assert (tmp_path / "a.step").read_bytes() == (tmp_path / "plain" / "a.step").read_bytes()


def test_brep_gives_back_the_solid(tmp_path):
    export(NUT.workplane(), tmp_path / "a.brep")
    assert_solid(cq.Shape.importBrep(str(tmp_path / "a.brep")), NUT.volume)


@pytest.mark.parametrize("name", ["void", "touching holes", "one nut in two places"])
def test_3mf_is_strictly_manifold(tmp_path, name):
    strict = pytest.importorskip("tests.exporters.test_threemf_strict")
    make, volume = SOUND[name]
    export(make(), tmp_path / "a.3mf")
    model = strict.strictly(tmp_path / "a.3mf")
    (objects := model.GetMeshObjects()).MoveNext()
    assert objects.GetCurrentMeshObject().IsManifoldAndOriented()
    assert trimesh.load_mesh(tmp_path / "a.3mf").volume == pytest.approx(volume, rel=2e-3)


def test_glb_is_in_metres_with_y_up(tmp_path):
    export(block(), tmp_path / "a.glb")
    assert trimesh.load_mesh(tmp_path / "a.glb").extents == pytest.approx((0.01, 0.03, 0.02))


@pytest.mark.parametrize("tolerance", [0.1, 0.01, 0.002])
def test_the_tolerance_holds_whatever_triangles_the_shape_has(tmp_path, tolerance):
    rod = W().cylinder(10, 20)
    rod.val().mesh(0.02)
    export(rod, tmp_path / "a.stl", tolerance=tolerance)
    mesh = trimesh.load_mesh(tmp_path / "a.stl")
    wall = abs(mesh.face_normals[:, 2]) < 0.5
    nearest = np.einsum("ij,ij->i", mesh.face_normals, mesh.triangles_center)[wall].min()
    assert tolerance / 5 < 20 - nearest <= tolerance
    assert read_metadata(tmp_path / "a.stl")["volume_mm3"] == pytest.approx(4000 * pi)


@pytest.mark.slow
def test_too_many_triangles_are_refused(tmp_path):
    with pytest.raises(ThreadgenError, match=r"tolerance: .* million triangles"):
        export(Screw(thread="Tr20x4", length=4000).solid(), tmp_path / "a.stl", tolerance=0.0005)


def test_the_shape_is_not_changed(tmp_path):
    solid = NUT.solid()
    solid.exportBrep(before := io.BytesIO())
    for suffix in (".step", ".brep", ".stl"):
        export(solid, tmp_path / f"a{suffix}")
    solid.exportBrep(after := io.BytesIO())
    assert after.getvalue() == before.getvalue()


@pytest.mark.parametrize(
    ("make", "name", "options", "words"),
    [
        (lambda: stored("cleaned_bolt"), "a.step", {}, r"(?s)not sound.*finds it invalid.*Near \("),
        (lambda: stored("cross_hole_open"), "a.stl", {}, "mesh is not closed"),
        (lidless, "a.json", {}, "shell is open"),
        (lambda: block().cut(block()), "a.3mf", {}, "no solid"),
        (cq.Assembly, "a.step", {}, "toCompound"),
        (cq.Sketch, "a.step", {}, "Give a CadQuery Workplane or Shape"),
        *((block, f"a.{suffix}", {}, "End it in .step, ") for suffix in ("dxf", "png", "csv", "obj")),
        (block, "a.step", {"sizing": 0}, "sizing: This is not for a shape"),
        (block, "a.step", {"position": 0}, "position: This is not for a shape"),
        (block, "a.step", {"sheet": Sheet()}, "sheet: This is not for a shape"),
        (block, "a.stl", {"tolerance": 0}, "tolerance: "),
        (block, "a.step", {"step_schema": "AP203"}, "step_schema: "),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, make, name, options, words):
    with pytest.raises(ThreadgenError, match=words):
        export(make(), tmp_path / "out" / name, **options)
    assert list(tmp_path.iterdir()) == []
