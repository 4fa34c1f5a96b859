"""STEP and BREP, read back by OpenCascade and by FreeCAD."""

import json
import os
import re
import subprocess
from collections import Counter
from dataclasses import replace
from functools import cache
from math import pi

import cadquery as cq
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Curve2d
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.Interface import Interface_Static
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.STEPControl import STEPControl_Reader, STEPControl_Writer
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool, XCAFDoc_Material

from catalog.base.errors import ThreadgenError
from exporters.base.label import Label
from exporters.metadata import read
from exporters.solid import brep, step
from tests.exporters.examples import AWKWARD, AWKWARD_LABEL, IN_PLACE, LABEL, TURNED, alone, box, write
from tests.programs import require


@cache
def solids():
    """Every kind of surface, curve and loop, by name."""
    plane, make = cq.Workplane, cq.Solid
    rod = make.makeCylinder(5, 20)
    vase = plane("XZ").lineTo(5, 0).spline([(7, 4), (4, 9)], includeCurrent=True).lineTo(0, 9).close()
    spindle = plane("XZ").moveTo(0, -4).threePointArc((2, 0), (0, 4)).close()
    turned = plane("XZ").polyline([(2, 0), (4, 0), (6, 2), (6, 8), (4, 10), (3, 10), (2, 9)]).close()
    shapes = {
        "cones": turned.revolve(360, (0, 0), (0, 1)).val(),
        "apex": make.makeCone(5, 0, 10),
        "sphere": make.makeSphere(5, angleDegrees1=-90),
        "torus": make.makeTorus(10, 2),
        "spindle": spindle.revolve(360, (0, 0), (0, 1)).val(),
        "fillets": plane().box(10, 20, 30).edges().fillet(2).val(),
        "cross hole": rod.cut(make.makeCylinder(2, 20, (-10, 0, 10), (1, 0, 0))),
        "slanted": rod.cut(make.makeBox(40, 40, 20, (-20, -20, 12)).rotate((0, 0, 0), (1, 0, 0), 20)),
        "hexagon": plane().polygon(6, 20).extrude(8).val().intersect(make.makeCone(17, 8, 9)),
        "revolved": vase.revolve(360, (0, 0), (0, 1)).val(),
        "extruded": plane().spline([(0, 0), (9, 1), (7, 8), (1, 6)], periodic=True).close().extrude(5).val(),
        "twisted": plane().rect(4, 6).twistExtrude(10, 90).val(),
        "rational": rod.toNURBS(),
        "hollow": make.makeBox(10, 10, 10).cut(make.makeBox(2, 2, 2, (4, 4, 4))),
    }
    mirrored = {f"{name} mirrored": shapes[name].mirror("XZ") for name in ("cones", "fillets", "torus")}
    place = cq.Location((3, -40, 6000), (1, 2, 3), 50)
    return {name: shape.Solids()[0].moved(place) for name, shape in (shapes | mirrored).items()}


NAMES = [
    *(
        "cones",
        "apex",
        "sphere",
        "torus",
        "spindle",
        "fillets",
        "cross hole",
        "slanted",
        "hexagon",
        "revolved",
    ),
    *("extruded", "twisted", "rational", "hollow", "cones mirrored", "fillets mirrored", "torus mirrored"),
]


def volume(shape):
    properties = GProp_GProps()
    BRepGProp.VolumePropertiesGK_s(shape.wrapped, properties, 1e-7, False, True)
    return properties.Mass()


def read_step(path):
    """With the reader's repairs of order and orientation off, since they would hide our faults."""
    reader, repairs = STEPControl_Reader(), Resource_DataMapOfAsciiStringAsciiString()
    reader.ReadFile(str(path))
    for mode in ("FixShellOrientationMode", "FixFaceOrientationMode", "FixOrientationMode", "FixReorderMode"):
        repairs.Bind(TCollection_AsciiString(f"FixShape.{mode}"), TCollection_AsciiString("0"))
    reader.SetShapeFixParameters(repairs)
    assert reader.WS().ModelCheckList().IsEmpty(True)
    reader.TransferRoots()
    return cq.Shape.cast(reader.OneShape())


class Xcaf:
    def __init__(self, path):
        self.document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        reader = STEPCAFControl_Reader()
        reader.ReadFile(str(path))
        assert reader.Transfer(self.document)
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())
        (self.root,) = self.labels(self.shapes.GetFreeShapes)

    def labels(self, fill):
        fill(labels := TDF_LabelSequence())
        return [labels.Value(i + 1) for i in range(labels.Length())]

    def attribute(self, label, kind):
        assert label.IsAttribute(kind.GetID_s())
        label.FindAttribute(kind.GetID_s(), found := kind())
        return found

    def name(self, label):
        return self.attribute(label, TDataStd_Name).Get().ToExtString()

    def colour(self, label):
        colours = XCAFDoc_DocumentTool.ColorTool_s(self.document.Main())
        colour = Quantity_Color()
        assert colours.GetColor_s(label, XCAFDoc_ColorSurf, colour)
        return colour.Values(Quantity_TOC_sRGB)

    def materials(self):
        labels = self.labels(XCAFDoc_DocumentTool.MaterialTool_s(self.document.Main()).GetMaterialLabels)
        found = (self.attribute(label, XCAFDoc_Material) for label in labels)
        return [(material.GetName().ToCString(), pytest.approx(material.GetDensity())) for material in found]

    def value(self, label, kind, key):
        data = self.shapes.GetNamedProperties(label, False)
        value = getattr(data, f"Get{kind}")(TCollection_ExtendedString(key))
        return value.ToExtString() if kind == "String" else value


@pytest.mark.parametrize("name", NAMES)
def test_step_gives_back_the_same_solid(tmp_path, name):
    solid, path = solids()[name], tmp_path / "a.step"
    path.write_bytes(step.dumps_part(solid.wrapped, LABEL))
    back = read_step(path)
    assert back.ShapeType() == "Solid"
    assert back.isValid()
    assert len(back.Faces()) == len(solid.Faces())
    assert volume(back) == pytest.approx(volume(solid), rel=1e-5)
    assert max(back.distance(vertex) for vertex in solid.Vertices()[:2]) < 1e-5

    uses = Counter(re.findall(r"ORIENTED_EDGE\('',\*,\*,(#\d+),\.(.)\.", path.read_text()))
    assert uses == {(edge, sense): 1 for edge, _ in uses for sense in "TF"}


def test_rounding_leaves_circles_exactly_on_their_cones(tmp_path):
    (tmp_path / "a.step").write_bytes(step.dumps_part(solids()["cones"].wrapped, LABEL))
    faces = [face for face in read_step(tmp_path / "a.step").Faces() if face.geomType() != "PLANE"]
    curves = [BRepAdaptor_Curve2d(edge.wrapped, face.wrapped) for face in faces for edge in face.Edges()]
    assert {curve.GetType().name for curve in curves} == {"GeomAbs_Line"}


def test_placed_copies_of_the_same_faces(tmp_path):
    rod = cq.Solid.makeCylinder(5, 10).toNURBS()
    pair = cq.Compound.makeCompound([rod, rod.moved(cq.Location((20, 0, 0)))])
    (tmp_path / "a.step").write_bytes(step.dumps_part(pair.wrapped, LABEL))
    back = read_step(tmp_path / "a.step")
    assert back.isValid()
    slack = 150 * pi * 1e-5  # the area times the file's uncertainty
    assert [volume(solid) for solid in back.Solids()] == pytest.approx([250 * pi] * 2, abs=slack)
    assert sorted(vertex.X for vertex in back.Vertices()) == pytest.approx([5, 5, 25, 25])  # on the seams


def test_step_name_colour_material_and_attributes(tmp_path):
    long = replace(LABEL, record={"format": 1, "text": AWKWARD * 500})
    file = Xcaf(write(tmp_path / "a.step", long))
    assert file.name(file.root) == "Jörg's nut"
    assert file.colour(file.root) == pytest.approx(LABEL.colour, abs=1e-5)
    assert file.materials() == [("C45", 7.85)]
    assert file.value(file.root, "String", "thread") == "Tr20x4"
    assert file.value(file.root, "Real", "load_n") == 5000.5
    assert file.value(file.root, "Integer", "starts") == 2
    assert file.value(file.root, "Integer", "self_locking") == 1


def test_step_without_a_material_gains_none(tmp_path):
    file = Xcaf(write(tmp_path / "a.step", replace(LABEL, material=None, density=None)))
    assert file.materials() == []
    assert file.value(file.root, "Real", "load_n") == 5000.5


def test_step_keeps_awkward_text(tmp_path):
    file = Xcaf(write(tmp_path / "a.step", replace(AWKWARD_LABEL, attributes={"a": "🔩a" * 20_000})))
    assert file.name(file.root) == AWKWARD


def test_step_assembly(tmp_path):
    whole, shape = Label("Drive ä", {"format": 1, "whole": True}, attributes={"load_n": 1.5}), box()
    screw = Label("Screw", {"format": 1}, colour=(0.1, 0.2, 0.3), attributes={"load_n": 2.5})
    path = tmp_path / "a.step"
    parts = [(box(), screw, IN_PLACE), (shape, LABEL, TURNED), (shape, LABEL, IN_PLACE)]
    path.write_bytes(step.dumps_assembly(whole, parts))
    file = Xcaf(path)
    assert (file.name(file.root), file.value(file.root, "Real", "load_n")) == ("Drive ä", 1.5)
    children = file.labels(lambda labels: file.shapes.GetComponents_s(file.root, labels))
    for child, (_, label, _) in zip(children, parts, strict=True):
        file.shapes.GetReferredShape_s(child, part := TDF_Label())
        assert file.name(child) == file.name(part) == label.name
        assert file.colour(part) == pytest.approx(label.colour, abs=1e-5)
        assert file.value(part, "Real", "load_n") == label.attributes["load_n"]
    assert cq.Shape.cast(file.shapes.GetShape_s(children[1])).Center().toTuple() == pytest.approx((90, 5, 20))
    assert file.materials() == [("C45", 7.85)]
    assert path.read_text().count("MANIFOLD_SOLID_BREP") == path.read_text().count("part record 1'") == 2
    assert read(path) == whole.record


def test_step_is_silent_and_leaves_the_kernel_settings(capfd):
    STEPControl_Writer()
    settings = ("write.step.schema", "write.surfacecurve.mode", "write.precision.mode")
    before = [Interface_Static.CVal_s(name) for name in settings]
    step.dumps_part(box(), LABEL)
    assert [Interface_Static.CVal_s(name) for name in settings] == before
    assert capfd.readouterr() == ("", "")


def test_step_refuses_what_is_not_solid():
    with pytest.raises(ThreadgenError, match="Only solids"):
        step.dumps_part(cq.Face.makePlane(1, 1).wrapped, LABEL)


def test_brep_reads_back_and_holds_no_triangles(tmp_path):
    rod = cq.Solid.makeCylinder(5, 10)
    rod.mesh(0.1)
    (tmp_path / "a.brep").write_bytes(data := brep.dumps(alone(rod.wrapped, AWKWARD_LABEL), AWKWARD_LABEL))
    assert b"\nTriangulations 0\n" in data
    assert cq.Shape.importBrep(str(tmp_path / "a.brep")).Volume() == pytest.approx(250 * pi)


# FreeCAD's own volume can be 1 % out on a closed spline, so those are measured on a mesh.
MACRO = """
import json, Part
found = {}
for name in names:
    shape = Part.read(name)
    volume = shape.Volume
    if any(isinstance(face.Surface, (Part.BSplineSurface, Part.SurfaceOfExtrusion)) for face in shape.Faces):
        points, triangles = shape.tessellate(0.005)
        points = [point - points[0] for point in points]
        volume = sum(points[a].dot(points[b].cross(points[c])) for a, b, c in triangles) / 6
    found[name] = [shape.ShapeType, shape.isValid(), volume]
with open("found.json", "w") as file:
    json.dump(found, file)
"""


def test_freecad_reads_step_and_brep(tmp_path):
    program, expected = require("freecadcmd"), {}
    for name, solid in solids().items():
        for suffix, writer in (("step", step), ("brep", brep)):
            (tmp_path / f"{name}.{suffix}").write_bytes(
                writer.dumps(alone(solid.wrapped, AWKWARD_LABEL), AWKWARD_LABEL)
            )
            expected[f"{name}.{suffix}"] = ["Solid", True, pytest.approx(volume(solid), rel=0.003)]
    (tmp_path / "read.FCMacro").write_text(f"names = {list(expected)}\n{MACRO}")
    environment = {"PATH": os.defpath, "HOME": str(tmp_path)}
    subprocess.run(
        [program, "read.FCMacro"],
        cwd=tmp_path,
        env=environment,
        stdin=subprocess.DEVNULL,
        check=True,
        timeout=120,
    )
    assert json.loads((tmp_path / "found.json").read_text()) == expected
