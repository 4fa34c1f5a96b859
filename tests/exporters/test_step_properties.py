"""Validation properties and attributes in both schemas, against closed forms and OpenCascade's reader."""

import re
from dataclasses import replace
from math import pi

import cadquery as cq
import pytest
from OCP.TDF import TDF_Label
from OCP.XCAFDoc import XCAFDoc_Area, XCAFDoc_Centroid, XCAFDoc_Volume

from catalog.base.errors import InternalError
from exporters.base.label import Label
from exporters.metadata import read
from exporters.solid import step
from tests.exporters.examples import AWKWARD_LABEL, IN_PLACE, LABEL, TURNED
from tests.exporters.test_solids import Xcaf
from threadgen import Drive, Nut, Screw, export, load
from threadgen.output.export import Export

in_both_schemas = pytest.mark.parametrize("schema", ["AP242", "AP214"])

# Each is in the list of AP214's entities that NIST's STEP File Analyzer has.
AP214 = """
ADVANCED_BREP_SHAPE_REPRESENTATION ADVANCED_FACE APPLICATION_CONTEXT APPLICATION_PROTOCOL_DEFINITION
AXIS1_PLACEMENT AXIS2_PLACEMENT_3D BOUNDED_CURVE BOUNDED_SURFACE BREP_WITH_VOIDS B_SPLINE_CURVE
B_SPLINE_CURVE_WITH_KNOTS B_SPLINE_SURFACE B_SPLINE_SURFACE_WITH_KNOTS CARTESIAN_POINT CIRCLE CLOSED_SHELL
COLOUR_RGB CONICAL_SURFACE CONTEXT_DEPENDENT_SHAPE_REPRESENTATION CURVE CYLINDRICAL_SURFACE
DEFINITIONAL_REPRESENTATION DERIVED_UNIT DERIVED_UNIT_ELEMENT DESCRIPTIVE_REPRESENTATION_ITEM DIRECTION
EDGE_CURVE EDGE_LOOP ELLIPSE FACE_BOUND FACE_OUTER_BOUND FILL_AREA_STYLE FILL_AREA_STYLE_COLOUR
GENERAL_PROPERTY GENERAL_PROPERTY_ASSOCIATION GEOMETRIC_REPRESENTATION_CONTEXT GEOMETRIC_REPRESENTATION_ITEM
GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT GLOBAL_UNIT_ASSIGNED_CONTEXT HYPERBOLA ITEM_DEFINED_TRANSFORMATION
LENGTH_UNIT LINE MANIFOLD_SOLID_BREP MASS_UNIT MEASURE_REPRESENTATION_ITEM
MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION NAMED_UNIT NEXT_ASSEMBLY_USAGE_OCCURRENCE
ORIENTED_CLOSED_SHELL ORIENTED_EDGE PARAMETRIC_REPRESENTATION_CONTEXT PCURVE PLANE PLANE_ANGLE_UNIT
PRESENTATION_STYLE_ASSIGNMENT PRODUCT PRODUCT_CONTEXT PRODUCT_DEFINITION PRODUCT_DEFINITION_CONTEXT
PRODUCT_DEFINITION_FORMATION PRODUCT_DEFINITION_SHAPE PRODUCT_RELATED_PRODUCT_CATEGORY PROPERTY_DEFINITION
PROPERTY_DEFINITION_REPRESENTATION RATIONAL_B_SPLINE_CURVE RATIONAL_B_SPLINE_SURFACE REPRESENTATION
REPRESENTATION_CONTEXT REPRESENTATION_ITEM REPRESENTATION_RELATIONSHIP
REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION SHAPE_DEFINITION_REPRESENTATION SHAPE_REPRESENTATION
SHAPE_REPRESENTATION_RELATIONSHIP SI_UNIT SOLID_ANGLE_UNIT SPHERICAL_SURFACE STYLED_ITEM SURFACE SURFACE_CURVE
SURFACE_OF_REVOLUTION SURFACE_SIDE_STYLE SURFACE_STYLE_FILL_AREA SURFACE_STYLE_USAGE TOROIDAL_SURFACE
UNCERTAINTY_MEASURE_WITH_UNIT VALUE_REPRESENTATION_ITEM VECTOR VERTEX_LOOP VERTEX_POINT
"""
AP214_TYPES = (
    "AREA_MEASURE COUNT_MEASURE LENGTH_MEASURE NUMERIC_MEASURE POSITIVE_RATIO_MEASURE VOLUME_MEASURE"
)


def rod(diameter, length):
    """A plain cylinder that stands on the origin."""
    screw = Screw(thread=f"Tr{diameter}x4", length=length, simplified=True, ends="square")
    return Export(screw).solids[0][0]


def written(folder, data):
    (path := folder / "a.step").write_bytes(data)
    return path


def declared(file, label):
    volume = file.attribute(label, XCAFDoc_Volume).Get()
    return volume, file.attribute(label, XCAFDoc_Area).Get(), *centroid(file, label)


def centroid(file, label):
    return file.attribute(label, XCAFDoc_Centroid).Get().Coord()


def children(file):
    """Each use of a part, with that part."""
    for child in file.labels(lambda labels: file.shapes.GetComponents_s(file.root, labels)):
        file.shapes.GetReferredShape_s(child, part := TDF_Label())
        yield child, part


def assembly_property(text, name):
    """The kind of entity that it is a property of, and its one item."""
    entities = dict(re.findall(r"^(#\d+)=(.*);$", text, re.MULTILINE))
    pattern = rf"(#\d+)=PROPERTY_DEFINITION\('assembly validation property','{name}',(#\d+)\)"
    ((definition, owner),) = re.findall(pattern, text)
    (representation,) = re.findall(rf"PROPERTY_DEFINITION_REPRESENTATION\({definition},(#\d+)\)", text)
    (item,) = re.findall(rf"^REPRESENTATION\('{name}',\((#\d+)\),", entities[representation])
    return entities[owner].partition("(")[0], entities[item]


@in_both_schemas
def test_a_stepped_rod_declares_its_closed_forms(tmp_path, schema):
    journal = {"diameter": 10, "length": 20, "chamfer": 0}
    screw = Screw(thread="Tr20x4", length=50, simplified=True, ends="square", top=[journal])
    export(screw, tmp_path / "a.step", step_schema=schema)
    file = Xcaf(tmp_path / "a.step")
    volume = pi * (10**2 * 30 + 5**2 * 20)
    area = pi * (20 * 30 + 10 * 20 + 2 * 10**2)
    height = pi * (10**2 * 30 * 15 + 5**2 * 20 * 40) / volume
    assert declared(file, file.root) == pytest.approx((volume, area, 0, 0, height), rel=1e-8, abs=1e-6)


@pytest.mark.parametrize(
    "part",
    [Screw(thread="Tr20x4", length=13), Nut(thread="Tr16x8(P4)-LH", style="flange")],
    ids=["screw", "nut"],
)
def test_a_threaded_part_declares_what_a_reader_measures(tmp_path, part):
    export(part, tmp_path / "a.step")
    file = Xcaf(tmp_path / "a.step")
    solid = cq.Shape.cast(file.shapes.GetShape_s(file.root))
    volume, area, *middle = declared(file, file.root)
    assert volume == pytest.approx(part.volume, rel=1e-4)
    assert area == pytest.approx(solid.Area(), rel=1e-4)
    assert middle == pytest.approx(solid.Center().toTuple(), abs=1e-3)


@in_both_schemas
def test_an_assembly_declares_its_totals_and_its_structure(tmp_path, schema):
    small = rod(16, 10)
    parts = [
        (rod(20, 30), Label("Long", {"format": 1}), IN_PLACE),
        (small, LABEL, TURNED),
        (small, LABEL, IN_PLACE),
    ]
    path = written(tmp_path, step.dumps_assembly(Label("All", {"format": 1}, step_schema=schema), parts))
    file = Xcaf(path)
    long = (3000 * pi, 800 * pi, 0, 0, 15)
    short = (640 * pi, 288 * pi, 0, 0, 5)
    places = [(0, 0, 15), (100, 0, 10), (0, 0, 5)]
    for (child, part), own, place in zip(children(file), (long, short, short), places, strict=True):
        assert declared(file, part) == pytest.approx(own, abs=1e-5)
        assert centroid(file, child) == pytest.approx(place, abs=1e-6)
    whole = (4280 * pi, 1376 * pi, 640 * 100 / 4280, 0, (3000 * 15 + 640 * 10 + 640 * 5) / 4280)
    assert declared(file, file.root) == pytest.approx(whole, rel=1e-8, abs=1e-6)
    assert file.materials() == [("C45", 7.85)]

    text = path.read_text("ascii")
    count = {
        "AP242": "INTEGER_REPRESENTATION_ITEM('number of children',3.)",
        "AP214": "VALUE_REPRESENTATION_ITEM('number of children',COUNT_MEASURE(3.))",
    }
    assert assembly_property(text, "number of children") == ("PRODUCT_DEFINITION", count[schema])
    # The mean of (10, 10, 10) twice in place, and once turned and moved to (90, 10, 15).
    notional = "CARTESIAN_POINT('centre point',(36.666667,10.,11.666667))"
    assert assembly_property(text, "notional solids centroid") == ("PRODUCT_DEFINITION_SHAPE", notional)


@in_both_schemas
@pytest.mark.parametrize("material", [True, False])
def test_material_and_attributes_read_back(tmp_path, schema, material):
    label = replace(LABEL, step_schema=schema)
    if not material:
        label = replace(label, material=None, density=None)
    file = Xcaf(written(tmp_path, step.dumps_part(rod(20, 30), label)))
    assert file.materials() == ([("C45", 7.85)] if material else [])
    assert file.value(file.root, "String", "thread") == "Tr20x4"
    assert file.value(file.root, "Real", "load_n") == 5000.5
    if schema == "AP242":
        assert file.value(file.root, "Integer", "starts") == 2
        assert file.value(file.root, "Integer", "self_locking") == 1
    else:
        assert file.value(file.root, "Real", "starts") == 2
        assert file.value(file.root, "String", "self_locking") == "TRUE"


def test_the_header_names_the_practices_and_an_integer_has_its_point():
    text = step.dumps_part(rod(20, 30), LABEL).decode()
    (description,) = re.findall(r"FILE_DESCRIPTION\(\('(.*)'\),'2;1'\);", text)
    assert description.split("','") == [
        LABEL.summary,
        "CAx-IF Rec.Pracs.---Geometric and Assembly Validation Properties---4.6---2023-04-21",
        "CAx-IF Rec.Pracs.---User Defined Attributes---1.5---2016-08-15",
    ]
    assert "INTEGER_REPRESENTATION_ITEM('starts',2.)" in text


@in_both_schemas
def test_an_attribute_must_be_finite(schema):
    with pytest.raises(InternalError, match="only finite"):
        step.dumps_part(rod(20, 30), replace(LABEL, step_schema=schema, attributes={"a": float("inf")}))


def test_ap214_keeps_an_awkward_record(tmp_path):
    label = replace(AWKWARD_LABEL, step_schema="AP214")
    assert read(written(tmp_path, step.dumps_part(rod(20, 30), label))) == label.record


def test_ap214_holds_only_its_own_entities_under_opencascades_header(tmp_path):
    screw = Screw(thread="Tr30x6", length=250, bottom="ZKLF")
    drive = Drive(screw=screw, nut=Nut(thread="Tr30x6", style="flange"), duty={"load": 500, "feed": 0.2})
    export(drive, tmp_path / "a.step", step_schema="AP214")
    text = (tmp_path / "a.step").read_text("ascii")
    data = re.sub("'[^']*'", "", text.partition("\nDATA;")[2])
    assert set(re.findall(r"([A-Z]\w+)\(", data)) <= {*AP214.split(), *AP214_TYPES.split()}
    assert load(tmp_path / "a.step") == drive

    cq.Solid.makeBox(1, 1, 1).exportStep(str(tmp_path / "theirs.step"))
    theirs = "".join((tmp_path / "theirs.step").read_text("ascii").split())
    ours = "".join(text.split())
    for entity in ("FILE_SCHEMA", "APPLICATION_CONTEXT", "APPLICATION_PROTOCOL_DEFINITION"):
        pattern = rf"{entity}\(([^#;]*)"
        assert re.search(pattern, ours)[1] == re.search(pattern, theirs)[1]
