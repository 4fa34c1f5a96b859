"""Units and senses that a file states, read back by the rules of its own format."""

import base64
import cmath
import io
import math
import re
import zlib
from itertools import pairwise

import ezdxf
import lxml.etree
import pytest

from exporters.base.page import Arc, Page
from exporters.sheet import dxf as dxf_page
from exporters.sheet import pdf, svg
from tests.exporters.examples import LABEL
from threadgen import Screw, export

WIDTH = 297
HEIGHT = 210
CENTRE = 100 + 60j
RADIUS = 20
SI_PREFIXES = {"$": 1, ".KILO.": 1e3, ".CENTI.": 1e-2, ".MILLI.": 1e-3}

arcs = pytest.mark.parametrize(("start", "sweep"), [(0, 90), (80, 270), (-90, 180), (200, 35), (30, 350)])


def test_step_density_with_its_unit_is_that_of_steel(tmp_path):
    (path,) = export(Screw(thread="Tr20x4", length=20, material="C45", simplified=True), tmp_path / "a.step")
    text = path.read_text(encoding="ascii").replace("\n", "")
    entities = dict(re.findall(r"(#\d+)=(.*?);", text))
    value, unit = re.search(r"ITEM\('density',\w+\(([^)]+)\),(#\d+)\)", text).groups()
    density = float(value)
    powers = {}
    for element in re.findall(r"#\d+", entities[unit]):
        base, power = re.fullmatch(r"DERIVED_UNIT_ELEMENT\((#\d+),(.+)\)", entities[element]).groups()
        prefix, name = re.search(r"SI_UNIT\((.+?),\.(\w+)\.\)", entities[base]).groups()
        density *= SI_PREFIXES[prefix] ** float(power)
        powers[name] = float(power)
    assert powers == {"GRAM": 1, "METRE": -3}
    assert density == pytest.approx(7.85e6, rel=0.01)


def page_with_arc(start, sweep):
    return Page(WIDTH, HEIGHT, (Arc(CENTRE, RADIUS, start=math.radians(start), sweep=math.radians(sweep)),))


def assert_follows_arc(points, start, sweep):
    """Points in mm from the lower left corner, under half a turn apart, run counter-clockwise along it."""
    spokes = [point - CENTRE for point in points]
    assert [abs(spoke) for spoke in spokes] == pytest.approx([RADIUS] * len(spokes), abs=0.05)
    assert spokes[0] == pytest.approx(cmath.rect(RADIUS, math.radians(start)), abs=0.01)
    turned = sum(cmath.phase(after / before) for before, after in pairwise(spokes))
    assert math.degrees(turned) == pytest.approx(sweep, abs=0.1)


def svg_arc_middle(start, end, radius, large, sweep):
    """SVG 1.1, section 8.3.8: with the sweep flag set, the angle rises from +x towards +y."""
    half_chord = (end - start) / 2
    to_centre = math.sqrt(max(radius**2 - abs(half_chord) ** 2, 0))
    rise = radius + to_centre if large else radius - to_centre
    side = -1j if sweep else 1j
    return start + half_chord + rise * side * half_chord / abs(half_chord)


@arcs
def test_svg_arc(start, sweep):
    root = lxml.etree.fromstring(svg.dumps(page_with_arc(start, sweep), LABEL))
    (path,) = root.iterfind(".//{*}path")
    first, *segments = path.get("d").removeprefix("M").split("A")
    points = [complex(*map(float, first.split()))]
    for segment in segments:
        radius, other_radius, _, large, sense, x, y = map(float, segment.split())
        assert radius == other_radius
        points += [svg_arc_middle(points[-1], complex(x, y), radius, large, sense), complex(x, y)]
    assert_follows_arc([complex(point.real, HEIGHT - point.imag) for point in points], start, sweep)


def pdf_operands(content, operator):
    """The numbers before each use of an operator."""
    uses = re.findall(rf"((?:-?[\d.]+\s+)+){operator}\b", content)
    return [[float(number) for number in use.split()] for use in uses]


@arcs
def test_pdf_arc(start, sweep):
    data = pdf.dumps(page_with_arc(start, sweep), LABEL)
    (stream,) = re.findall(rb"/FlateDecode[^>]*>>\s*stream\s+(.*?~>)", data, re.DOTALL)
    content = zlib.decompress(base64.a85decode(stream, adobe=True)).decode("latin-1")
    to_mm = 25.4 / 72 * math.prod(matrix[0] for matrix in pdf_operands(content, "cm"))
    (first,) = pdf_operands(content, "m")
    points = [complex(*first)]
    for curve in pdf_operands(content, "c"):
        one, other, end = (complex(*curve[index : index + 2]) for index in (0, 2, 4))
        points += [(points[-1] + 3 * one + 3 * other + end) / 8, end]  # the Bézier curve's middle and end
    assert_follows_arc([to_mm * point for point in points], start, sweep)


@arcs
def test_dxf_arc(start, sweep):
    text = dxf_page.dumps(page_with_arc(start, sweep), LABEL).decode()
    (arc,) = ezdxf.read(io.StringIO(text)).modelspace()
    assert_follows_arc([complex(point.x, point.y) for point in arc.flattening(0.1)], start, sweep)
