"""The assembly sheet: what the frame is made to, the nut's travel, and the parts list."""

import csv
import re

import pytest

from exporters.base.page import Arc, Layer, Line, Text
from tests.threadgen.drawing.reading import assert_legible, dimensions, drawn, texts
from threadgen import AntiBacklash, Drive, Duty, Journal, Nut, Screw, export

SEAT = Journal(diameter=12, length=20, fit="k6", bearing=True)
OWN = Screw(
    thread="Tr20x4", length=900, bottom=[Journal(diameter=10, length=25, keyway=16), SEAT], top=[SEAT]
)
NUT = Nut(thread="Tr20x4", style="flange", length=40)
LIFT = Drive(
    Screw(thread="Tr30x6", length=1200, bottom="ZKLF", top="deep-groove"),
    Nut(thread="Tr30x6", style="flange"),
)
COVERED = Drive(
    Screw(thread="KGT50x10", length=1500, bottom="ZARN", top="deep-groove", covers="vertical"),
    Nut(thread="KGT50x10"),
    Duty(load=5000, feed=2, stroke=900),
)


def sizes(page):
    return {each.text.text: each for each in dimensions(page)}


def breaks(page):
    """Each has two lines with a zigzag."""
    side = [mark for view, mark in page.by_view() if view == "side" and isinstance(mark, Line)]
    return sum(line.layer is Layer.THIN and len(line.points) == 6 for line in side) / 2


def end_positions(page):
    lines = [mark for mark in page.marks if isinstance(mark, Line) and mark.layer is Layer.PHANTOM]
    return sorted({round(min(point.real for point in line.points), 6) for line in lines})


def prose(page):
    return " ".join(texts(page))


def test_the_bearing_distance_and_the_travel_follow_from_the_lengths():
    # The thread runs from 45 to 880, and the seats' middles lie 10 beyond.
    page = drawn(Drive(OWN, NUT, Duty(load=500, feed=0.5, stroke=700)))
    found = sizes(page)
    assert {"855 bearing distance", "(835) between shoulders", "(45)", "900"} <= set(found)
    assert end_positions(page) == [pytest.approx(found["(795) max. travel; stroke 700"].ends[1].real)]
    assert breaks(page) == 1
    assert_legible(page)


def test_a_nut_that_is_placed_has_an_end_position_either_side():
    page = drawn(Drive(OWN, NUT), position=400)
    found = sizes(page)
    assert "(400)" in found
    assert end_positions(page) == pytest.approx([end.real for end in found["(795) max. travel"].ends])
    assert breaks(page) == 2
    assert_legible(page)


def test_a_stroke_that_is_too_long_says_so():
    page = drawn(Drive(OWN, NUT, Duty(load=500, feed=0.5, stroke=800)))
    assert "(795) max. travel; stroke 800 does not fit" in sizes(page)


def test_covers_leave_only_the_stroke():
    page = drawn(COVERED)
    assert "900 stroke" in sizes(page)
    assert "2 Spiral spring cover" in prose(page)
    assert breaks(page) == 1


@pytest.mark.parametrize(("length", "travels"), [(30, []), (40, []), (50, ["(10) max. travel"])])
def test_a_short_screw_has_no_outline_over_its_nut(length, travels):
    page = drawn(Drive(Screw(thread="Tr20x4", length=length), NUT))
    assert [text for text in sizes(page) if "travel" in text or "distance" in text] == travels
    assert not end_positions(page)
    assert_legible(page)


@pytest.mark.parametrize(
    ("thread", "length", "bottom", "top"),
    [("M20", 150, "ZKLN", "deep-groove"), ("Tr60x9", 300, "ZKLF", "BF")],
)
def test_a_stubby_drive_needs_no_large_paper(thread, length, bottom, top):
    screw = Screw(thread=thread, length=length, bottom=bottom, top=top)
    page = drawn(Drive(screw, Nut(thread=thread), Duty(load=100, feed=0.3, stroke=200)))
    assert page.width < 600
    assert_legible(page)


def test_the_bearing_distance_is_between_the_middles_of_the_bearings_in_the_model():
    first, *pair = (piece for piece in LIFT.components() if piece.kind == "bearing")
    middles = [piece.placement.z + piece.body.length / 2 for piece in (first, *pair)]
    assert f"{sum(middles[1:]) / 2 - middles[0]:g} bearing distance" in sizes(drawn(LIFT))


@pytest.mark.parametrize(
    "drive",
    [
        LIFT,
        COVERED,
        LIFT.replace(
            screw=Screw(thread="Tr30x6", length=900, bottom="deep-groove 6002", top="deep-groove 6004")
        ),
    ],
    ids=["lift", "covered", "two-bushes"],
)
def test_the_parts_list_is_the_bill_and_each_row_has_a_balloon(tmp_path, drive):
    page = drawn(drive)
    rows = list(csv.DictReader(export(drive, tmp_path / "a.csv")[0].read_text("utf-8-sig").splitlines()))
    centres = [each.centre for each in page.marks if isinstance(each, Arc) and each.layer is Layer.DIMENSIONS]
    numbers = [m.text for m in page.marks if isinstance(m, Text) and any(abs(m.at - c) < 3 for c in centres)]
    assert numbers == [row["item"] for row in rows]
    for row in rows:
        name = "(Screw|Nut) [^ ]+" if row["mass_kg"] else re.escape(row["name"])
        size = " × ".join(row["size_mm"].split(" × ")[: 2 if "cover" in name else None])
        assert re.search(rf"\b{row['item']} {row['quantity']} {name} {re.escape(size)}", prose(page)), row
    assert "Circlip DIN 471" in prose(page)
    assert_legible(page)


def test_a_key_has_its_balloon_on_the_keyway():
    page = drawn(Drive(OWN, NUT), scale="1:1")
    assert "3 1 Parallel key DIN 6885-A 3x3x16" in prose(page)
    arcs = [mark for view, mark in page.by_view() if view == "side" and isinstance(mark, Arc)]
    first, second = (arc.centre for arc in arcs if arc.radius == 1.5)
    dots = [arc.centre for arc in arcs if arc.radius < 0.2]
    assert dots[2] == pytest.approx((first + second) / 2)


def test_a_resized_ball_nut_is_bought():
    page = drawn(Drive(Screw(thread="SFU1204", length=400), Nut(thread="SFU1204", length=37)))
    assert re.search(r"Nut SFU1204 .* kg Bought", prose(page))


def test_an_inch_sheet_has_no_metric_size():
    nut = Nut(thread="1-5 ACME", style="flange")
    screw = Screw(thread="1-5 ACME", length="30 in", top="deep-groove 6002")
    page = drawn(Drive(screw, nut, Duty(load=500, feed=1, stroke="10 in"), anti_backlash=AntiBacklash(44.48)))
    assert not re.search(r" (mm|N|kg)\b|×", prose(page))
    assert "stroke 10.000" in prose(page)
    assert "Spring, 10 lbf" in prose(page)
    assert "Ø1.260 X Ø.591 X .354" in prose(page)  # a 6002 is 32 by 15 by 9 mm
    assert_legible(page)
