"""Datums, frames, the tolerances on lengths, details and breaks."""

from itertools import pairwise

import pytest

from exporters.base.page import Layer, Line
from tests.threadgen.drawing.reading import after, assert_complete, assert_legible, dimensions, drawn, texts
from tests.threadgen.sound import Gauge
from threadgen import Journal, Nut, Relief, Screw, Sheet, Threaded
from threadgen.drawing.features import Features
from threadgen.drawing.tolerances import controls

DRIVEN = Journal(14, 30, fit="h6", keyway=20)
FIXED = [DRIVEN, Threaded("M20x1", 20, undercut="B"), Journal(20, 27, fit="j6", bearing=True, relief="E")]
FLOATING = [Journal(20, 20, fit="k6", bearing=True, circlip=12, relief="E")]
SCREW = Screw("Tr36x6", 1000, bottom=FIXED, top=FLOATING, quality="GK1")


def framed(part, **fields):
    """The datums by their diameters, and each frame with its diameter or its z."""
    found = controls(Features.of(part.full_body), Sheet(**fields), part if isinstance(part, Screw) else None)
    rows = [(round(2 * step.radius), *each) for step, rows in found.steps.items() for each in rows]
    rows += [(face.z, *face.control) for face in found.faces]
    datums = {letter: round(2 * step.radius) for step, letter in found.datums.items()}
    return datums, sorted((at, kind, round(width, 4), *to) for at, kind, width, to in rows)


def breaks(page):
    """The x of each on paper. Its two edges are the only thin lines of six points."""
    (side,) = (indices for name, indices in page.views if name == "side")
    lines = (page.marks[index] for index in side)
    edges = [
        m.points[0].real
        for m in lines
        if isinstance(m, Line) and m.layer is Layer.THIN and len(m.points) == 6
    ]
    return edges[::2]


def test_two_seats_are_a_common_datum():
    # ISO 286-1: IT5 is 9 µm at Ø20, and IT7 is 18 µm at Ø14. GK1 is straight to 0.3 in 1000.
    assert framed(SCREW) == (
        {"A": 20, "B": 20},
        [
            (14, "run-out", 0.018, "A-B"),
            (20, "total run-out", 0.0045, "A-B"),
            (20, "total run-out", 0.0045, "A-B"),
            (36, "run-out", 0.6, "A-B"),
            (77, "total run-out", 0.009, "A-B"),
            (980, "total run-out", 0.009, "A-B"),
        ],
    )
    written = " ".join(texts(drawn(SCREW)))
    assert [written.count(f"{value} A-B") for value in (0.018, 0.0045, 0.009, "0.6", 0.06)] == [1, 2, 2, 1, 1]
    assert "0.6 A-B PD" in written


def test_one_seat_and_a_journal_at_the_other_end_run_to_the_thread():
    # IT9 is 62 µm at Ø36.
    assert framed(SCREW.replace(top=[Journal(16, 30, fit="h7")])) == (
        {"A": 20, "B": 36},
        [
            (14, "run-out", 0.018, "A"),
            (16, "run-out", 0.06, "B"),
            (20, "cylindricity", 0.0045),
            (20, "run-out", 0.06, "B"),
            (77, "total run-out", 0.009, "A"),
        ],
    )


def test_without_a_seat_only_a_fitted_journal_needs_a_datum():
    assert framed(Screw("Tr36x6", 300, bottom=[DRIVEN])) == ({"A": 36}, [(14, "run-out", 0.06, "A")])
    assert framed(Screw("Tr36x6", 300, bottom=[Journal(14, 30)])) == ({}, [])


def test_a_ball_screw_has_the_run_outs_of_its_class():
    # ISO 3408-3, class 3, over 20 to 50 mm: E6.1 is 16 µm, E7.1 is 8 µm and E8.1 is 4 µm.
    datums, rows = framed(Screw("KGT32x5", 1000, bottom=FIXED, top=FLOATING, quality="P3"))
    assert datums == {"A": 20, "B": pytest.approx(32, abs=2)}  # the floating seat is too short to be one
    assert [row for row in rows if row[1] == "run-out"] == [
        (14, "run-out", 0.008, "A"),
        (20, "run-out", 0.016, "B"),
        (20, "run-out", 0.016, "B"),
        (77, "run-out", 0.004, "A"),
        (980, "run-out", 0.004, "B"),
    ]


def test_the_sheets_run_out_overrides_the_seats_alone():
    assert [row[2] for row in framed(SCREW, runout=0.02)[1]] == [0.018, 0.02, 0.02, 0.6, 0.009, 0.009]
    assert framed(SCREW, runout=0) == framed(Nut("Tr36x6", style="flange"), runout=0) == ({}, [])


@pytest.mark.parametrize("scale", ["1:1", "2:1"])
def test_no_leader_is_in_line_with_a_diameter_and_each_datum_is(scale):
    page = drawn(SCREW, scale=scale)
    (side,) = (indices for name, indices in page.views if name == "side")
    marks = [page.marks[index] for index in side]
    diameters = [each.through.real for each in dimensions(page) if each in marks and each.direction]
    heads = [mark.points for mark in marks if isinstance(mark, Line) and mark.filled]
    leaders = [tip.real for tip, a, b in heads if abs(a.imag - b.imag) < 1e-9]
    datums = [tip.real for a, b, tip in heads if abs(a.imag - b.imag) < 1e-9]
    assert (len(leaders), len(datums)) == (4, 2)
    assert min(abs(x - other) for x in leaders for other in diameters) > 1.7
    assert max(min(abs(x - other) for other in diameters) for x in datums) < 1e-9


def test_what_holds_a_bearing_or_a_key_has_its_own_tolerance():
    page = drawn(SCREW)
    written = set(texts(page))
    # DIN 471 at Ø20: 1.3 H13 wide on Ø19. DIN 6885-1 at Ø14: 5 wide, 3 +0.1 deep.
    assert {"1.3 +0.14/0", "13.3 +0.2/0", "Ø19 +0/-0.13", "27 +0/-0.2"} <= written
    assert {"5 P9", "11 +0/-0.1", "20 +0.2/0", "R0.16 to 0.25"} <= written
    assert_complete(page, SCREW)


def test_undercuts_have_details_and_equal_ones_share():
    page = drawn(SCREW)
    written = texts(page)
    # DIN 76-B for a pitch of 1: 1.6 under the thread, 2.5 wide, R0.6.
    assert {"DIN 76-B", "Ø18.4 h13", "2.5", "R0.6", "45°"} <= set(written)
    assert sum(text.startswith("DIN 509-E") for text in written) == 1
    assert [written.count(letter) for letter in "ZYX"] == [1, 2, 1]
    assert [name for name, _ in page.views if "detail" in name] == ["detail Z", "detail Y", "detail X"]
    assert_legible(page)


def test_centre_holes_and_a_cross_hole():
    screw = Screw(
        "Tr36x6", 300, top=[Journal(24, 60, cross_hole=6, cross_hole_offset=45)], centre_holes=("A2.5", "DM8")
    )
    page = drawn(screw)
    assert {"DIN 332-A2.5x5.3", "DIN 332-DM8", "M8, 19 deep", "Ø6 through", "45"} <= set(texts(page))
    assert "Ø.236 THRU" in texts(drawn(screw, units="inch"))
    assert_complete(page, screw)
    assert_legible(page)


def test_a_flanged_nut_has_a_datum_a_square_face_and_hole_positions():
    nut = Nut("Tr30x6", style="flange")
    # IT9 is 62 µm at Ø38 and 74 µm at Ø62. M6 has 1 mm of clearance in Ø7.
    assert framed(nut) == ({"A": 24}, [(14, "perpendicularity", 0.07, "A"), (38, "run-out", 0.06, "A")])
    page = drawn(nut)
    assert "Ø0.5 A 6× Ø7 through" in " ".join(texts(page))
    boxes = [mark.points for mark in page.marks if isinstance(mark, Line) and len(mark.points) == 5]
    middles = {each.text.text: sum(each.text.points) / 4 for each in dimensions(page)}
    boxed = {text for text, at in middles.items() if any(abs(sum(box[:4]) / 4 - at) < 1 for box in boxes)}
    assert boxed == {"Ø50", "6× 60°"}
    assert "Ra 0.8" not in texts(page)
    assert "Ra 0.8" in texts(drawn(nut.replace(fit="h7")))


def test_a_block_is_placed_by_its_side_its_thread_and_its_end():
    assert "Ø0.1 B A C c'bore Ø9, 2 deep 2× Ø5.1 through" in " ".join(
        texts(drawn(Nut("T8x8", style="block")))
    )


def test_a_hex_nuts_corners_are_chamfered_from_the_circle_of_its_flats():
    assert texts(drawn(Nut("Tr16x4", style="hex", across_flats=30))).count("30° to face, from Ø30") == 2


@pytest.mark.parametrize(
    ("screw", "count"),
    [
        (Screw("KGT16x5", 400, bottom="ZKLF", top="deep-groove"), 1),
        (Screw("Tr160x16", 6000, bottom="ZARN", top="deep-groove"), 1),
        (Screw("Tr20x4", 900, bottom=[Journal(14, 200, keyway=150)]), 1),
        (Screw("Tr20x4", 2000, top=[Relief(), Threaded("Tr20x4-LH", 900)]), 2),
    ],
)
def test_a_screw_is_broken_once_in_each_main_thread(screw, count):
    page = drawn(screw)
    roots = [m.points for m in page.marks if isinstance(m, Line) and m.layer is Layer.THREAD]
    assert len(breaks(page)) == count
    assert all(any(abs(b.real - x) < 1e-6 for root in roots for _, b in pairwise(root)) for x in breaks(page))
    assert after(page, "Size") in ("A4", "A3")


def test_a_long_shank_is_broken_as_a_last_resort():
    page = drawn(Screw("Tr12x3", 3000, top=[Journal(8, 2000)]))
    assert (len(breaks(page)), after(page, "Size")) == (2, "A4")


def test_an_inch_key_gets_its_own_tolerances():
    end = "0.5x1.25 in keyway 1 in keyway width 0.125 in keyway depth 0.0625 in"
    written = texts(drawn(Screw("1-5 ACME", "12 in", top=end)))
    assert {".125 +.002/-.000", ".437 +.000/-.014"} <= set(written)


def test_the_shop_is_told_of_what_looks_like_a_mistake():
    odd_key = " ".join(texts(drawn(Screw("Tr60x9", 600, top="ZARN 4090"))))
    assert "width of 10 mm is intended; DIN 6885 has 8" in odd_key
    assert "V-groove 0.5 mm deep beside Ø28" in " ".join(texts(drawn(Screw("S40x7", 200, top="28x40"))))
    assert "tool marks" not in " ".join(texts(drawn(Screw("S40x7", 200, top="relief, 28x40"))))


def test_a_collar_has_its_own_width():
    assert "7" in texts(drawn(Screw("Tr16x4", 240, top="relief, 22x7, relief, Tr16x4-LH x 80")))


def test_the_smallest_lock_thread_has_limits():
    """M6x0.5-6g, from the closed forms of ISO 965-1: es is -20 µm, Td 106 µm and Td2 85 µm."""
    assert {"5.874 to 5.980", "5.570 to 5.655"} <= set(texts(drawn(Screw("Tr10x2", 200, top="ZKLF"))))


@pytest.mark.parametrize(
    ("screw", "sheet"),
    [
        (Screw("Tr30x6", 600, bottom="ZKLF", top="deep-groove"), {}),
        (Screw("Tr12x3", 1000, top="ZKLN 0832"), {}),
        (Screw("1-5 ACME", 300, top="deep-groove"), {}),
        (Screw("SFU1605", 600, bottom="BK12", top="BF12"), {}),
        (Screw("Tr20x4", 300, bottom="ZKLN"), {"scale": "1:2"}),
    ],
    ids=str,
)
def test_a_paper_that_is_too_small_gets_notes_in_place_of_details(screw, sheet):
    page = drawn(screw, paper="A4", **sheet)
    assert_legible(page)
    assert all(each.name.split("-")[-1] in " ".join(texts(page)) for each in screw.body.undercuts)


@pytest.mark.parametrize(("flipped", "end"), [(False, "left"), (True, "right")])
def test_the_way_round_of_a_saw_tooth_is_that_of_the_solid(flipped, end):
    screw = Screw("S30x6", 40, flipped=flipped)
    shallow, deep = (Gauge(screw.solid()).heights(radius)[2:4] for radius in (14.5, 12.5))
    left, right = (abs(one - other) for one, other in zip(shallow, deep, strict=True))
    assert (left < right) == (end == "left")
    assert f"steep flank of S30x6 faces the {end} end" in " ".join(texts(drawn(screw)))
