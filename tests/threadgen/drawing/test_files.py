"""The three formats, as ezdxf, LibreCAD, poppler and an XML parser read them."""

import json
import os
import re
import subprocess
import sys
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
from lxml import etree

from tests.programs import require
from tests.threadgen.drawing.test_sheets import DRIVE, NUT, SCREW
from threadgen import Nut, Screw, Sheet, ThreadgenError, export, load, read_metadata

SUFFIXES = [".dxf", ".pdf", ".svg"]
AWKWARD = r"100%%c %%%d \P {\fArial;x} \U+0041 ^J <b>&amp; (a) %<\Ac>%"
PLAIN = Screw(thread="Tr20x4", length=100, root_radii=True)


def written(tmp_path, item, suffix=".dxf", **fields):
    return export(item, tmp_path / f"a{suffix}", sheet=Sheet(**fields))[0]


def run(program, *arguments):
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    command = [require(program), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True, timeout=120, env=environment).stdout


def ink(pdf, per_mm):
    """The page as an array that is True where it is dark."""
    _, size, _, pixels = run("pdftoppm", "-gray", "-r", 25.4 * per_mm, pdf).split(b"\n", 3)
    return np.frombuffer(pixels, np.uint8).reshape(*map(int, size.split()[::-1])) < 160


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize(
    "item", [NUT.replace(name=f"{AWKWARD}\nЖ 🔩 </metadata>"), DRIVE], ids=["nut", "drive"]
)
def test_the_record_comes_back_and_the_bytes_repeat(tmp_path, monkeypatch, item, suffix):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    path = written(tmp_path, item, suffix)
    assert load(path) == item
    data = path.read_bytes()
    assert written(tmp_path, item, suffix).read_bytes() == data
    path.write_bytes(data[:-200])
    with pytest.raises(ThreadgenError, match="cut short"):
        read_metadata(path)


def test_a_screw_100_long_reads_100(tmp_path):
    document = ezdxf.readfile(written(tmp_path, PLAIN, scale="1:1"))
    (length,) = document.modelspace().query("DIMENSION[text=='100']")
    assert length.get_measurement() * length.override().get("dimlfac") == pytest.approx(100)
    assert document.units == ezdxf.units.MM
    assert length.dxf.dimstyle in document.dimstyles
    assert [each.dxf.text for each in length.get_geometry_block().query("TEXT")] == ["100"]
    layers = {layer.dxf.name: layer.dxf.lineweight for layer in document.layers}
    assert (layers["OUTLINE"], layers["THREAD"], layers["FRAME"]) == (50, 25, 70)
    assert "0" not in {entity.dxf.layer for entity in document.modelspace()}


@pytest.mark.parametrize(
    "item", [SCREW, NUT, DRIVE, Nut(thread="1/2-10 ACME", style="hex")], ids=lambda i: i.name
)
@pytest.mark.parametrize("note", ["", " \n\0\n"])
def test_an_empty_note_leaves_no_degenerate_entity(tmp_path, item, note):
    document = ezdxf.readfile(written(tmp_path, item, note=note))
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert all(each.dxf.text.strip() for each in document.query("TEXT"))
    assert all(each.dxf.start.distance(each.dxf.end) > 1e-6 for each in document.query("LINE"))


def test_users_text_stays_literal(tmp_path):
    fields = {"note": f"{AWKWARD}\r\nsecond Łódź Жук", "title": "two\n  0\nEOF"}
    pieces = [each.plain_text() for each in ezdxf.readfile(written(tmp_path, PLAIN, **fields)).query("TEXT")]
    assert not [piece for piece in pieces if re.search(r"%%|%<|\\.|.\\", piece)]
    found = {
        ".dxf": "".join(pieces),
        ".svg": "".join(
            etree.parse(written(tmp_path, PLAIN, ".svg", **fields)).xpath("//*[local-name()='text']/text()")
        ),
        ".pdf": run("pdftotext", "-raw", written(tmp_path, PLAIN, ".pdf", **fields), "-").decode(),
    }
    for suffix, text in found.items():
        for wanted in (AWKWARD, "second Łódź Жук", "two 0 EOF"):
            assert "".join(wanted.split()) in "".join(text.split()), suffix


def test_the_bare_profile_is_lines_and_arcs_that_meet(tmp_path):
    entities = list(ezdxf.readfile(written(tmp_path, PLAIN, view="profile")).modelspace())
    assert {each.dxftype() for each in entities} == {"LINE", "ARC"}
    ends = [
        (e.dxf.start, e.dxf.end) if e.dxftype() == "LINE" else (e.start_point, e.end_point) for e in entities
    ]
    ends = [sorted(pair, key=lambda point: point.x) for pair in ends]
    assert max(one[1].distance(other[0]) for one, other in pairwise(ends)) < 1e-7
    heights = [point.y for pair in ends for point in pair]
    # DIN 103: d3 = 15.5, R2 = 0.25.
    assert (min(heights), max(heights), ends[-1][1].x - ends[0][0].x) == pytest.approx((7.75, 10, 12))
    for arc in (each for each in entities if each.dxftype() == "ARC"):
        assert (arc.dxf.radius, (arc.dxf.end_angle - arc.dxf.start_angle) % 360) == pytest.approx((0.25, 75))


def test_the_pdf_is_true_to_scale_and_its_record_is_an_attachment(tmp_path):
    path = written(tmp_path, PLAIN.replace(ends="square"), ".pdf", scale="1:1", paper="A4")
    dark = ink(path, 10)
    assert dark.shape == pytest.approx((2100, 2970), abs=1)
    runs = set()
    for row in dark:
        steps = np.flatnonzero(np.diff(row))
        runs |= set(steps[1::2] - steps[::2])
    assert runs & {1004, 1005, 1006}  # the screw, and one line width
    assert runs & {2676, 2677, 2678}  # the frame
    run("pdfdetach", "-save", 1, "-o", tmp_path / "record.json", path)
    assert json.loads((tmp_path / "record.json").read_text()) == read_metadata(path)


def test_the_svg_is_true_to_scale(tmp_path):
    root = etree.parse(written(tmp_path, NUT, ".svg", paper="A3")).getroot()
    assert [root.get(key) for key in ("width", "height", "viewBox")] == ["420mm", "297mm", "0 0 420 297"]


def test_poppler_finds_no_words_on_top_of_each_other(tmp_path):
    page = run("pdftotext", "-bbox", written(tmp_path, SCREW, ".pdf"), "-").decode()
    boxes = np.array(re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"', page), float)
    shared = np.minimum(boxes[:, None, 2:], boxes[:, 2:]) - np.maximum(boxes[:, None, :2], boxes[:, :2])
    assert len(boxes) > 200
    assert (shared.min(axis=2) > 0.5).sum() == len(boxes)


def test_librecad_draws_the_same_sheet(tmp_path):
    def cropped(dark):
        rows, columns = (np.flatnonzero(dark.any(axis)) for axis in (1, 0))
        cells = np.zeros((58, 80), bool)  # of 5 mm
        y, x = np.nonzero(dark)
        cells[
            ((y - rows[0]) / np.ptp(rows) * 57.4).astype(int),
            ((x - columns[0]) / np.ptp(columns) * 79.9).astype(int),
        ] = True
        return cells

    ours = cropped(ink(written(tmp_path, SCREW, ".pdf", paper="A3"), 6))
    (tmp_path / "a.pdf").unlink()
    run("librecad", "dxf2pdf", "-a", "-m", written(tmp_path, SCREW, paper="A3"))
    theirs = cropped(ink(tmp_path / "a.pdf", 8))
    assert (ours & theirs).sum() / (ours | theirs).sum() > 0.85


def test_only_what_is_needed_is_loaded(tmp_path):
    script = """
import sys
from threadgen.drawing import Sheet
assert not {"ezdxf", "numpy", "reportlab"} & set(sys.modules)
from threadgen import Nut, export
for name in ("a.svg", "a.pdf", "a.dxf"):
    export(Nut(thread="Tr20x4"), name)
assert not {"ezdxf", "numpy", "matplotlib", "OCP", "cadquery", "trimesh"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, timeout=120)
