"""The half outline for CAM, as ezdxf reads it, against closed forms and the solid."""

import math
import re
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from ezdxf.math import Vec2, bulge_to_arc
from lxml import etree

from catalog.profile import Piece
from exporters.sheet import dxf
from tests.exporters.examples import LABEL
from tests.threadgen.drawing.test_files import ink, run, written
from threadgen import Drive, Journal, Nut, Screw, export, load
from threadgen.body import Body
from threadgen.cli import main
from threadgen.drawing.contour import contour


def polyline(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert (audit.errors, audit.fixes, document.units) == ([], [], ezdxf.units.MM)
    (line,) = document.modelspace()
    assert (line.dxftype(), line.closed, line.dxf.layer) == ("LWPOLYLINE", True, "OUTLINE")
    return line.get_points("xyb")


def corners(tmp_path, item):
    return polyline(written(tmp_path, item, view="contour"))


def edges(points):
    return zip(points, [*points[1:], points[0]], strict=True)


def revolved(points):
    """The volume, with each arc as 2000 chords."""
    fine = []
    for (x, y, bulge), end in edges(points):
        fine.append((x, y))
        if bulge:
            centre = bulge_to_arc((x, y), end[:2], bulge)[0]
            turns = np.linspace(0, 4 * math.atan(bulge), 2000)
            fine += [tuple(centre + (Vec2(x, y) - centre).rotate(turn)) for turn in turns]
    return math.pi / 3 * sum((x2 - x1) * (a * a + a * b + b * b) for (x1, a), (x2, b) in edges(fine))


def test_a_rod_stands_at_its_crest_with_its_chamfers(tmp_path):
    points = corners(tmp_path, Screw(thread="Tr20x4", length=100, ends="chamfer,square", bore=6))
    chamfer = points[1][0]
    expected = [(0, 10 - chamfer), (chamfer, 10), (100, 10), (100, 3), (0, 3)]
    assert np.array(points)[:, :2] == pytest.approx(np.array(expected))
    assert 10 - chamfer < 15.5 / 2  # DIN 103: d3


@pytest.mark.parametrize(
    ("fields", "volume"),
    [
        ({"style": "round", "diameter": 40}, 20**2 * 30),
        ({"style": "square", "across_flats": 40}, 2 * 20**2 * 30),
        ({"style": "hex", "across_flats": 30, "sharp_corners": True}, 300 * 30),
        # Two cones of 30° from Ø30 to the corners, each 1.34 long.
        (
            {"style": "hex", "across_flats": 30},
            300 * 30 - 2 * (10 - 75**0.5) * (300 - (525 + 15 * 300**0.5) / 3),
        ),
    ],
)
def test_a_nut_is_turned_to_its_corners_and_bored_to_its_crest(tmp_path, fields, volume):
    nut = Nut(thread="Tr20x4", length=30, ends="square", **fields)
    assert revolved(corners(tmp_path, nut)) == pytest.approx(math.pi * (volume - 8**2 * 30))


def test_a_block_gives_the_bar_around_it(tmp_path):
    nut = Nut(thread="T8x8", style="block")
    radius = max(y for _, y, _ in corners(tmp_path, nut))
    assert 2 * radius == pytest.approx(math.hypot(nut.diameter, nut.across_flats))


def test_a_square_on_a_journal_is_turned_to_its_corners(tmp_path):
    end = Journal(diameter=14, length=30, chamfer=0, flats=4, across_flats=8, flats_length=12)
    points = corners(tmp_path, Screw(thread="Tr20x4", length=100, bottom=[end]))
    expected = [(0, 32**0.5), (12, 32**0.5), (12, 7), (30, 7)]
    assert np.array(points)[:4, :2] == pytest.approx(np.array(expected))


@pytest.mark.parametrize(("turn", "centroid"), [(1, 9 + 4 / 3 / math.pi), (-1, 10 - 4 / 3 / math.pi)])
def test_an_arc_is_a_bulge(tmp_path, turn, centroid):
    """A Ø20 disc whose edge is rounded, or hollowed, with R1. By Pappus."""
    arc = Piece(10 + 4j, 9 + 5j, turn * math.pi / 2)
    (tmp_path / "a.dxf").write_bytes(
        dxf.dumps(contour(Body((0, 10, 10 + 4j, 9 + 5j, 5j), arcs=(arc,))), LABEL)
    )
    rest = 400 + (81 if turn > 0 else 100)
    assert revolved(polyline(tmp_path / "a.dxf")) == pytest.approx(
        math.pi * (rest + turn * math.pi / 2 * centroid)
    )


@pytest.mark.parametrize(
    "part",
    [
        Screw(thread="Tr30x6", length=170, bottom="ZKLF", top="deep-groove", centre_holes="A2.5"),
        Screw(thread="SFU1605", length=110, bottom="BK12", top="BF12"),
        Nut(thread="1/2-10 ACME", style="hex"),
        Nut(thread="Tr20x4", style="flange"),
    ],
    ids=lambda part: part.name,
)
def test_the_solid_lies_within_it_and_reaches_each_edge(tmp_path, part):
    points = corners(tmp_path, part)
    xyz = np.array([vertex.toTuple() for vertex in part.solid().Vertices()])
    found = xyz[:, 2] + 1j * np.hypot(xyz[:, 0], xyz[:, 1])
    on_an_edge = np.zeros(len(found), bool)
    winding = np.zeros(len(found))
    for (x1, y1, _), (x2, y2, _) in edges(points):
        a, b = complex(x1, y1), complex(x2, y2)
        on_it = abs(found - a) + abs(found - b) - abs(b - a) < 1e-7
        assert on_it.any() or y1 == y2 == 0, (a, b)
        on_an_edge |= on_it
        winding += np.angle((b - found) * (a - found).conjugate())
    assert (on_an_edge | (abs(winding) > math.pi)).all()
    assert (min(x for x, _, _ in points), max(x for x, _, _ in points)) == (0, pytest.approx(part.length))


def test_it_is_the_screw_without_its_threads_and_keyway(tmp_path):
    screw = Screw(
        thread="Tr30x6", length=1200, bottom="ZKLF", top="deep-groove", centre_holes=("B2.5", "DM5")
    )
    body = screw.full_body
    volume = screw.volume + sum(cut.volume(body.outline) for cut in body.cuts)
    for zone in body.zones:
        depth = zone.crest - zone.core
        chamfers = zone.ends.count("chamfer") * depth**2 / 2 * math.tau * (zone.crest - depth / 3)
        volume += math.pi * zone.crest**2 * (zone.top - zone.bottom) - chamfers - zone.inside
    assert revolved(corners(tmp_path, screw)) == pytest.approx(volume, rel=1e-8)
    assert corners(tmp_path, Drive(screw, Nut(thread="Tr30x6"))) == corners(tmp_path, screw)


@pytest.mark.parametrize(("length", "unit"), [(300, 1), (6000, 2)])
def test_pdf_and_svg_have_it_whole_at_full_size(tmp_path, length, unit):
    screw = Screw(thread="Tr40x7", length=length)
    root = etree.parse(written(tmp_path, screw, ".svg", view="contour")).getroot()
    assert (root.get("width"), root.get("height")) == (f"{length + 20}mm", "40mm")
    path = written(tmp_path, screw, ".pdf", view="contour")
    assert load(path) == screw
    assert (b"/UserUnit 2" in path.read_bytes()) == (unit == 2)
    width = float(re.search(rb"MediaBox \[ 0 0 (\S+)", path.read_bytes())[1])
    assert width <= 14400
    assert width * unit * 25.4 / 72 == pytest.approx(length + 20, abs=0.01)
    run("pdfinfo", path)
    dark = ink(path, 4).any(0)
    assert np.ptp(np.flatnonzero(dark)) / len(dark) == pytest.approx(length / (length + 20), abs=0.003)


@pytest.mark.parametrize(("thread", "made"), [("Tr20x4", ["nut", "screw"]), ("SFU1605", ["screw"])])
def test_build_writes_it_for_each_part_that_is_made(tmp_path, monkeypatch, thread, made):
    monkeypatch.chdir(tmp_path)
    export(Drive(Screw(thread=thread, length=200), Nut(thread=thread), name="a"), "a.json")
    main(["build", "a.json", "-o", "out", "--formats", "dxf", "--sheet-view", "profile"])
    assert sorted(path.name for path in Path("out").glob("*contour*")) == [f"a-{p}-contour.dxf" for p in made]
    assert max(x for x, _, _ in polyline("out/a-screw-contour.dxf")) == 200
    main(["build", "a.json", "-o", "svg", "--formats", "svg"])
    assert not list(Path("svg").glob("*contour*"))
