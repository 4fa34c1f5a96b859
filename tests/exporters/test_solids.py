"""STEP and BREP, read back by OpenCascade."""

from dataclasses import replace

import cadquery as cq
import pytest
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.Resource import Resource_DataMapOfAsciiStringAsciiString
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.STEPControl import STEPControl_Reader
from OCP.TCollection import TCollection_AsciiString, TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool, XCAFDoc_Material

from exporters.base.label import Label
from exporters.metadata import read
from exporters.solid import brep, step
from tests.exporters.examples import AWKWARD, AWKWARD_LABEL, IN_PLACE, LABEL, TURNED, box, write


def read_step(path):
    """With the reader's repairs of order and orientation off, since they would hide our faults."""
    reader, repairs = STEPControl_Reader(), Resource_DataMapOfAsciiStringAsciiString()
    reader.ReadFile(str(path))
    for mode in ("FixShellOrientationMode", "FixFaceOrientationMode", "FixOrientationMode", "FixReorderMode"):
        repairs.Bind(TCollection_AsciiString(f"FixShape.{mode}"), TCollection_AsciiString("0"))
    reader.SetShapeFixParameters(repairs)
    checks = reader.WS().ModelCheckList()
    checks.Start()
    while checks.More():
        # It wants an INTEGER_REPRESENTATION_ITEM without the decimal point that the schema asks for.
        for number in range(checks.Value().NbFails()):
            assert checks.Value().CFail(number + 1) == "Parameter n0.2 (value) was rounded"
        checks.Next()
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


def test_step_gives_back_the_box(tmp_path):
    back = read_step(write(tmp_path / "a.step"))
    assert (back.ShapeType(), back.isValid(), len(back.Faces())) == ("Solid", True, 6)
    assert back.Volume() == pytest.approx(6000)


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


def test_brep_gives_back_the_box_whatever_follows_it(tmp_path):
    back = cq.Shape.importBrep(str(write(tmp_path / "a.brep", AWKWARD_LABEL)))
    assert (back.ShapeType(), back.isValid()) == ("Solid", True)
    assert back.Volume() == pytest.approx(6000)


def test_brep_assembly(tmp_path):
    shape, path = box(), tmp_path / "a.brep"
    path.write_bytes(brep.dumps([(shape, LABEL, TURNED), (shape, LABEL, IN_PLACE)], LABEL))
    turned, in_place = cq.Shape.importBrep(str(path))
    assert turned.Center().toTuple() == pytest.approx((90, 5, 20))
    assert in_place.Center().toTuple() == pytest.approx((5, 10, 15))
    assert turned.wrapped.IsPartner(in_place.wrapped)
