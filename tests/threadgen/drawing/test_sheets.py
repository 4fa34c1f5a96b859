"""What a sheet says, and how `Sheet` changes it."""

import cmath
import datetime
import math
from dataclasses import replace

import pytest

from calc.model.duty import Duty
from catalog.base.errors import ThreadgenError
from catalog.threads.thread import Thread
from exporters.base.page import Arc, Layer, Line, Page, strokes
from tests.threadgen.drawing.reading import after, assert_complete, assert_legible, dimensions, drawn, texts
from threadgen.body import Seat
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.keyway import Keyway
from threadgen.drawing import Sheet
from threadgen.drawing.features import Features
from threadgen.drawing.sheet import ratio
from threadgen.drawing.side import Axis
from threadgen.drawing.style import Style
from threadgen.drawing.views import Views
from threadgen.drives.anti_backlash import AntiBacklash
from threadgen.drives.drive import Drive
from threadgen.parts import Journal, Nut, Relief, Screw, Threaded

SCREW = Screw(thread="Tr30x6", length=1200, bottom="ZKLF 2068", top="deep-groove 6004", quality="GK1")
NUT = Nut(thread="Tr30x6", style="flange")
DRIVE = Drive(screw=SCREW, nut=NUT, duty=Duty(load="5 kN", feed=0.25, span=1000, mounting="fixed-supported"))


def arcs(page, layer):
    return [mark for mark in page.marks if isinstance(mark, Arc) and mark.layer is layer]


def prose(page):
    return " ".join(texts(page))


def test_the_thread_table_has_the_limits_of_din_103_and_the_fits_those_of_iso_286():
    page = drawn(SCREW)
    assert after(page, "Major diameter") == "29.625 to 30.000"
    assert after(page, "Pitch diameter") == "26.547 to 26.882"
    assert after(page, "Minor diameter") == "22.463 to 23.000"
    assert after(page, "Lead angle") == f"{math.degrees(math.atan(6 / (27 * math.pi))):.2f}°"
    assert (after(page, "Lead accuracy, GK1"), after(page, "Straightness")) == (
        "0.05 per 300",
        "0.3 per 1000",
    )
    for fit in ("Ø20 j6 19.996 to 20.009", "Ø20 k6 20.002 to 20.015", "5 P9 4.958 to 4.988", "Ø19 +0/-0.13"):
        assert fit in prose(page)
    assert after(drawn(NUT), "Major diameter") == "31.000 min"


def test_each_chamfer_is_given_once():
    # A thread's has a round size past its root, which is 3.5 deep on Tr30x6 and 0.613 on M20x1.
    # The lock nut's thread has one only, as the other is the flank of its undercut.
    chamfers = sorted(text for text in texts(drawn(SCREW.replace(top=()))) if text.endswith("×45°"))
    assert chamfers == ["0.5×45°", "0.8×45°", "4×45°", "4×45°"]


def test_the_inspection_notices_a_wrong_a_missing_and_a_repeated_length():
    page = drawn(SCREW)
    at = next(i for i, mark in enumerate(page.marks) if mark in dimensions(page) and mark.text.text == "30")
    right = page.marks[at]
    wrong = right._replace(text=right.text._replace(text="31"))
    for marks, message in (([wrong], "no size"), ([], "missing"), ([right, right], "twice")):
        blank = Line((0, 1))  # keeps the views' marks in their places
        changed = (*page.marks[:at], blank, *page.marks[at + 1 :], *marks)
        with pytest.raises(AssertionError, match=message):
            assert_complete(replace(page, marks=changed), SCREW)


def test_roughness_is_a_field():
    assert texts(drawn(SCREW)).count("Ra 0.8") == 3
    text = prose(drawn(SCREW, seat_roughness=0.4, flank_roughness=0, roughness=0))
    assert text.count("Ra 0.4") == 4  # three journals, and the note on the shoulders
    assert not [word for word in ("flanks", "Ra 3.2") if word in text]


def test_assumptions_and_the_sizing_are_on_the_sheet():
    assert "0.2 mm clearance for printing" in prose(drawn(NUT.replace(clearance=0.2)))
    assert "Blunt start at the right end" in prose(drawn(NUT.replace(ends="chamfer,blunt")))
    page = drawn(NUT, DRIVE.replace(duty=DRIVE.duty.replace(load="50 kN")).check())
    assert "Duty and sizing: FAIL" in texts(page)
    assert after(page, "Load") == "50000 N"
    assert "buckling" in after(page, "Failed")


def test_a_nut_has_the_conventional_thread_symbol():
    page = drawn(Nut(thread="Tr32x6"))
    scale = ratio(after(page, "Scale"))
    (root,) = arcs(page, Layer.THREAD)
    assert (2 * root.radius / scale, root.sweep) == pytest.approx((33, 0.75 * math.tau))
    circles = [2 * arc.radius / scale for arc in arcs(page, Layer.OUTLINE) if arc.centre == root.centre]
    assert sorted(circles) == pytest.approx([26, 60])
    assert any(mark.layer is Layer.HATCH for mark in strokes(page.marks))
    assert_legible(page)


def test_an_overridden_hole_circle_shows():
    page = drawn(Nut(thread="Tr8x8(P2)", style="flange", hole_circle=17))
    scale, (circle,) = ratio(after(page, "Scale")), arcs(page, Layer.CENTRE)
    holes = [arc for arc in arcs(page, Layer.OUTLINE) if arc.radius == pytest.approx(1.75 * scale)]
    assert [2 * abs(hole.centre - circle.centre) / scale for hole in holes] == pytest.approx([17] * 4)
    assert "Ø17" in texts(page)


@pytest.mark.parametrize(("style", "corners"), [("hex", 30 / math.cos(math.pi / 6)), ("square", 30)])
def test_a_prism_shows_nothing_of_its_blank(style, corners):
    page = drawn(Nut(thread="Tr16x4", style=style, across_flats=30, sharp_corners=True), scale="1:1")
    (bore,) = arcs(page, Layer.OUTLINE)
    lines = [mark for mark in page.marks if isinstance(mark, Line) and mark.layer is Layer.OUTLINE]
    heights = [point.imag for line in lines[:2] for point in line.points]
    assert (2 * bore.radius, max(heights) - min(heights)) == pytest.approx((12, corners))
    assert "30 A/F" in texts(page)
    assert not [text for text in texts(page) if text.startswith("Ø")]


@pytest.mark.parametrize(
    ("thread", "fields", "length", "side"),
    [
        ("1/2-10 ACME", {}, "1.000", -1),
        ("1/2-10 ACME", {"units": "mm", "projection": "first"}, "25.4", 1),
        ("Tr12x3", {}, "25.4", 1),
        ("Tr12x3", {"units": "inch", "projection": "third"}, "1.000", -1),
    ],
)
def test_units_and_projection_follow_the_thread_and_can_be_switched(thread, fields, length, side):
    page = drawn(Nut(thread=thread, length=25.4), **fields)
    overall = next(each for each in dimensions(page) if each.text.text == length)
    assert (arcs(page, Layer.THREAD)[0].centre - overall.ends[0]).real * side > 0
    # In the symbol too, the view from the left is on that side of the cone.
    cone = next(
        m
        for m in page.marks
        if isinstance(m, Line)
        and m.layer is Layer.TABLES
        and len(m.points) == 5
        and abs(m.points[1] - m.points[0]) < 7
    )
    assert (arcs(page, Layer.TABLES)[0].centre - cone.points[0]).real * side > 0
    assert abs(cone.points[0] - cone.points[3]) < abs(cone.points[1] - cone.points[2])


@pytest.mark.parametrize(
    ("thread", "angles"),
    [("Tr20x4", [30]), ("1/2-10 ACME", [29]), ("S40x7", [3, 30]), ("2-4 BUTT-2A", [7, 45]), ("Sq32x4", [])],
)
def test_the_profile_has_the_flank_angles_of_its_standard(thread, angles):
    for part in (Screw(thread=thread, length=99), Nut(thread=thread), Nut(thread=thread, flipped=True)):
        found = [each for each in dimensions(drawn(part)) if each.vertex is not None]
        turns = (cmath.phase((each.ends[1] - each.vertex) / (each.ends[0] - each.vertex)) for each in found)
        assert sorted(map(math.degrees, turns)) == pytest.approx(angles)
        assert {each.text.text for each in found} == {f"({angle}°)" for angle in angles}


def test_a_custom_profile_lists_its_points():
    thread = Thread.custom([(0, 8), (1, 8), (2, 10), (3, 10), (5, 8, -3)])
    page = drawn(Screw(thread=thread, length=80))
    assert "0 16 1 16 line 2 20 line 3 20 line 5 16 R3 inward" in prose(page)
    assert_legible(page)


def test_a_hollow_twin_screw_with_flats():
    square = Journal(diameter=24, length=30, flats=4, across_flats=19, chamfer=1)
    seats = [
        Journal(diameter=30, length=25, fit="k6", bearing=True),
        Journal(diameter=30, length=10, fit="h9"),
    ]
    other = [Relief(), Threaded(thread="Tr40x7-LH", length=300)]
    screw = Screw(thread="Tr40x7", length=800, bore=8, bottom=[square, *seats], top=other)
    page = drawn(screw)
    assert_legible(page)
    assert_complete(page, screw)
    assert {"Ø8 through", "19 h11 A/F", "Ø30 h9", "1×45° on Ø24", "1 / left", "1 / right"} <= set(texts(page))


def test_both_halves_of_a_twin_screw_have_the_process_and_the_lead_accuracy():
    top = [Relief(), Threaded(thread="Tr30x6-LH", length=60), Relief(), Threaded(thread="M16x1", length=15)]
    written = texts(drawn(Screw(thread="Tr30x6", length=300, process="rolled", quality="GK1", top=top)))
    assert (written.count("rolled"), written.count("Lead accuracy, GK1")) == (2, 2)


def test_a_second_thread_with_a_saw_tooth_is_told_to_face_as_drawn():
    screw = Screw(thread="Tr30x6", length=200, top=[Relief(), Threaded(thread="S20x4", length=60)])
    assert "The steep flank of S20x4 faces the left end" in " ".join(texts(drawn(screw)))


def test_a_body_that_no_nut_style_makes():
    """One flat, unequally spaced holes, a fitted body and a keyway on it."""
    body = NUT.replace(holes=0).full_body
    holes = [Hole(cmath.rect(25, math.radians(angle)), 6.6, 0, 14) for angle in (10, 170, 215, 265, 325)]
    cuts = Flats(1, 48, 0, 14), Keyway(19, 5, 2, 20, 40), *holes
    features = Features.of(replace(body, cuts=cuts, seats=(Seat(38, 14, 45, "g6"),)))
    figures = Views(features, Axis(2), Style(Sheet(), False, False)).figures()
    corners = (30 + 30j, 480 + 30j)
    page = Page(700, 400, tuple(m for each, at in zip(figures, corners, strict=True) for m in each.at(at)))
    assert_legible(page)
    assert {"Ø38 g6", "5 P9", "36 +0/-0.1", "20 +0.2/0", "55", "5× Ø6.6 through", "C-C", "Ra 0.8"} <= set(
        texts(page)
    )
    # Anticlockwise from the top, the holes are at 35, 95, 145, 190 and 350 degrees.
    assert [d.text.text for d in dimensions(page) if d.vertex is not None] == [
        "35°",
        "60°",
        "50°",
        "45°",
        "160°",
    ]


@pytest.mark.parametrize(("thread", "position"), [("Tr8x8(P2)", None), ("S40x7", -10), ("1-5 ACME", 0)])
def test_a_two_piece_nut(thread, position):
    screw, nut = Screw(thread=thread, length=300), Nut(thread=thread, style="flange")
    page = drawn(Drive(screw=screw, nut=nut, anti_backlash=AntiBacklash(preload=10)), position=position)
    assert_legible(page)
    assert "1 Spring, " in prose(page)
    assert "2 Pin" in prose(page)


def test_the_title_block_takes_every_value(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "946684800")
    page = drawn(NUT)
    assert [after(page, key) for key in ("Title", "Material", "Date of issue")] == [
        "Nut Tr30x6",
        "CuSn12",
        "2000-01-01",
    ]
    fields = {
        "title": "Lift",
        "number": 4711,
        "revision": "B",
        "owner": "Acme",
        "drawn_by": "AB",
        "approved_by": "CD",
    }
    page = drawn(
        NUT, **fields, date=datetime.date(2024, 5, 6), material="RG7", mass="1 kg", paper="a2", scale="5/2"
    )
    captions = (
        "Title,Drawing number,Revision,Owner,Drawn by,Approved by,Date of issue,Material,Mass,Size,Scale"
    )
    expected = ["Lift", "4711", "B", "Acme", "AB", "CD", "2024-05-06", "RG7", "1 kg", "A2", "2.5:1"]
    assert [after(page, caption) for caption in captions.split(",")] == expected
    assert (page.width, page.height) == (594, 420)


def test_long_text_is_wrapped_and_none_is_lost():
    names = [name for name, field in Sheet.model_fields.items() if field.default == ""]
    page = drawn(NUT, **dict.fromkeys(names, "W" * 200) | {"note": "word\n" * 100 + "W" * 1500})
    assert_legible(page)
    assert prose(page).count("W") == 200 * (len(names) - 1) + 1500 + prose(drawn(NUT)).count("W")
    assert texts(page).count("word") == 100


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"scale": "big"}, "scale.*like 1:2"),
        ({"scale": "1:0"}, "scale.*like 1:2"),
        ({"paper": "A7"}, "paper.*A4"),
        ({"runout": -1}, "runout"),
        ({"titel": "x"}, "title"),
        ({"paper": "A4", "scale": "10:1"}, "no room on A4 at 10:1. Leave the scale and the paper open"),
        ({"scale": "1000:1"}, "no room on any paper"),
        ({"scale": "1:1000"}, "too small to see. Use 1:10 or more"),
    ],
)
def test_bad_settings_are_refused(fields, message):
    with pytest.raises(ThreadgenError, match=message):
        drawn(NUT, **fields)
