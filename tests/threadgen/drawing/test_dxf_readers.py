"""What FreeCAD, LibreCAD and ezdxf make of a sheet's dimensions, hatches and layers."""

import json
import math
import os
import re
import subprocess
from collections import Counter

import ezdxf
import ezdxf.bbox
import numpy as np
import pytest
from ezdxf.render.hatching import hatch_entity
from lxml import etree

from exporters.base.page import Arc, Dimension, Hatch, Layer, Line, Page, Text, strokes
from exporters.sheet import dxf, pdf
from tests.exporters.examples import LABEL
from tests.programs import require
from tests.threadgen.drawing.reading import dimensions, drawn
from tests.threadgen.drawing.test_files import ink, run, written
from threadgen import Drive, Nut, Screw
from threadgen.drawing.figure import box
from threadgen.drawing.hatch import hatch

SCREW = Screw(thread="Tr30x6", length=1200, bottom="ZKLF", top="deep-groove")
NUT = Nut(thread="Tr30x6", style="flange")
SHEETS = {
    "broken": (SCREW, {"scale": "1:1"}),
    "enlarged": (NUT, {"scale": "2:1"}),
    "full-size": (NUT, {"scale": "1:1"}),
    "reduced": (Drive(SCREW, NUT), {"scale": "1:2"}),
    "inch": (Screw(thread="1-5 ACME", length="30 in"), {"scale": "1:1"}),
    "contour": (SCREW, {"view": "contour"}),
}
_MACRO = """
import glob, json, os
import FreeCAD as App, importDXF

preferences = App.ParamGet("User parameter:BaseApp/Preferences/Mod/Draft")
preferences.SetBool("dxftext", True)
preferences.SetBool("dxfShowDialog", False)
found = {}
for path in glob.glob("*.dxf"):
    document = App.newDocument()
    importDXF.insert(os.path.abspath(path), document.Name)
    document.recompute()
    shown = document.Objects
    found[path[:-4]] = dict(
        sizes=[o.Distance.Value for o in shown if hasattr(o, "Distance")],
        texts=[line for o in shown for line in getattr(o, "Text", getattr(o, "LabelText", []))],
        length=sum(o.Shape.Length for o in shown if o.isDerivedFrom("Part::Feature")),
    )
with open("found.json", "w") as file:
    json.dump(found, file)
os._exit(0)
"""


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    """The folder of the files, and the page of each."""
    folder = tmp_path_factory.mktemp("sheets")
    pages = {name: drawn(item, **fields) for name, (item, fields) in SHEETS.items()}
    for name, page in pages.items():
        (folder / f"{name}.dxf").write_bytes(dxf.dumps(page, LABEL))
    return folder, pages


@pytest.fixture(scope="module")
def in_freecad(sheets):
    folder, _ = sheets
    (folder / "read.FCMacro").write_text(_MACRO)
    done = subprocess.run(
        [require("freecadcmd"), "read.FCMacro"],
        cwd=folder,
        env={"PATH": os.defpath, "HOME": str(folder), "LANG": "C.UTF-8"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert (folder / "found.json").exists(), done.stdout + done.stderr
    return json.loads((folder / "found.json").read_text())


def length(stroke):
    if isinstance(stroke, Arc):
        return stroke.radius * stroke.sweep
    if isinstance(stroke, Text) or stroke.filled:
        return 0
    return abs(np.diff(stroke.points)).sum()


@pytest.mark.parametrize("name", SHEETS)
def test_freecad_shows_each_text_or_its_number_and_nothing_else(sheets, in_freecad, name):
    found = in_freecad[name]
    ours = Counter(each.text for each in strokes(sheets[1][name].marks) if isinstance(each, Text))
    assert not Counter(found["texts"]) - ours
    measured = sorted(float(text.removeprefix("Ø")) for text in (ours - Counter(found["texts"])).elements())
    assert sorted(round(size, 2) for size in found["sizes"]) == measured
    assert bool(measured) == (name in ("broken", "full-size"))


@pytest.mark.parametrize("name", ["enlarged", "reduced", "inch", "contour"])
def test_freecad_loses_no_line(sheets, in_freecad, name):
    """But for hatches and arrowheads, which version 0.20 does not read."""
    marks = [mark for mark in sheets[1][name].marks if not isinstance(mark, Hatch)]
    assert in_freecad[name]["length"] == pytest.approx(sum(map(length, strokes(marks))), abs=1e-3)


@pytest.mark.parametrize("name", SHEETS)
def test_each_size_is_a_dimension_whose_points_are_that_far_apart(sheets, name):
    folder, pages = sheets
    document = ezdxf.readfile(folder / f"{name}.dxf")
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    entities = document.query("DIMENSION")
    linear = [each.text.text for each in dimensions(pages[name]) if each.vertex is None]
    assert sorted(each.dxf.text for each in entities) == sorted(linear)
    unit, error = (25.4, 6e-3) if name == "inch" else (1, 6e-4)
    for each in entities:
        if number := re.match(r"\(?Ø?([\d.]+)([ )]|$)", each.dxf.text):
            distance = each.dxf.defpoint2.distance(each.dxf.defpoint3)
            assert distance / unit == pytest.approx(float(number[1]), abs=error), each.dxf.text
            assert each.get_measurement() * each.override().get("dimlfac") == pytest.approx(distance / unit)


def test_a_dimension_between_two_levels_keeps_its_extension_lines(tmp_path):
    page = Page(99, 99, (Dimension((10 + 20j, 40 + 50j), 5j, 0, 1, Text("30", 25 + 6j), ()),))
    (tmp_path / "a.dxf").write_bytes(dxf.dumps(page, LABEL))
    line, size = ezdxf.readfile(tmp_path / "a.dxf").modelspace()
    assert (size.dxf.defpoint2, size.dxf.defpoint3) == ((10, 20), (40, 20))
    assert (line.dxf.start, line.dxf.end) == ((40, 50), (40, 20))


@pytest.mark.parametrize("name", ["enlarged", "reduced"])
def test_hatches_come_last_and_ezdxf_draws_our_lines(sheets, name):
    folder, pages = sheets
    entities = list(ezdxf.readfile(folder / f"{name}.dxf").modelspace())
    hatches = [mark for mark in pages[name].marks if isinstance(mark, Hatch)]
    assert [each for each in entities if each.dxf.layer.startswith("HATCH")] == entities[-len(hatches) :]
    for ours, entity in zip(hatches, entities[-len(hatches) :], strict=True):
        theirs = [
            (complex(a.x, a.y), complex(b.x, b.y)) for a, b in hatch_entity(entity, jiggle_origin=False)
        ]
        middles = np.array([(a + b) / 2 for a, b in theirs if abs(b - a) > 0.2])
        lines = list(ours.lines())
        assert len(lines) == len(middles)
        assert all(min(abs(middles - sum(line.points) / 2)) < 1e-5 for line in lines)


@pytest.mark.parametrize("rising", [True, False])
def test_librecad_hatches_as_the_pdf_does_and_spares_the_island(tmp_path, rising):
    square = box(10 + 10j, 90 + 90j)
    page = Page(100, 100, (Line(square, Layer.THIN), *hatch([square, box(40 + 40j, 60 + 60j)], rising)))
    (tmp_path / "ours.pdf").write_bytes(pdf.dumps(page, LABEL))
    (tmp_path / "theirs.dxf").write_bytes(dxf.dumps(page, LABEL))
    run("librecad", "dxf2pdf", "-a", "-m", tmp_path / "theirs.dxf")
    for name in ("ours", "theirs"):
        dark = ink(tmp_path / f"{name}.pdf", 10)
        rows, columns = (np.flatnonzero(dark.any(axis)) for axis in (1, 0))
        side = np.ptp(rows)
        dark = dark[rows[0] : rows[-1], columns[0] : columns[-1]]
        assert not dark[side * 2 // 5 : side * 3 // 5, side * 2 // 5 : side * 3 // 5].any()
        upper, lower = (dark[row, side // 20 : -side // 20].astype(int) for row in (side // 5, side // 5 + 8))
        period = np.median(np.diff(np.flatnonzero(np.diff(upper) > 0))) / side * 80
        assert period == pytest.approx(4 * math.sqrt(2), rel=0.03)
        assert (upper & np.roll(lower, 8 if rising else -8)).sum() > 0.6 * upper.sum()


def test_a_view_has_its_own_layers(tmp_path):
    document = ezdxf.readfile(written(tmp_path, NUT, scale="2:1"))
    used = {entity.dxf.layer for entity in document.modelspace()}
    assert {"OUTLINE-SIDE", "HATCH-SIDE", "CENTRE-END", "OUTLINE-PROFILE", "FRAME", "TEXT"} <= used
    for name in used | {layer.name for layer in Layer}:
        own, kind = (document.layers.get(each).dxf for each in (name, name.split("-")[0]))
        assert (own.lineweight, own.linetype, own.color) == (kind.lineweight, kind.linetype, kind.color)
    size = ezdxf.bbox.extents(document.modelspace().query("*[layer=='OUTLINE-SIDE']")).size
    assert (size.x, size.y) == pytest.approx((2 * NUT.length, 2 * NUT.flange_diameter))


def test_an_svg_has_one_group_for_each_kind_and_names_the_views(tmp_path):
    root = etree.parse(written(tmp_path, NUT, ".svg")).getroot()
    (outline,) = root.xpath("*[@class='outline']")
    assert {each.get("data-view") for each in outline} >= {"side", "end", "profile"}
