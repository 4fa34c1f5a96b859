"""Support units: their ends, their housings and their place in an assembly, against THK's tables."""

import csv
import math
from itertools import combinations

import numpy as np
import pytest
import trimesh

from tests.published import published
from tests.threadgen.drawing.reading import assert_complete, assert_legible, dimensions, drawn, texts
from tests.threadgen.sound import Gauge, assert_mesh, assert_solid, assert_sound, gauges
from threadgen import Drive, Duty, Journal, Nut, Screw, ThreadgenError, export, load
from threadgen.cli import main
from threadgen.render import mesh as meshes
from threadgen.render.occ import render
from threadgen.render.occ.assembly import location

FIXED = published("thk_fixed_ends")
FLOATING = [
    row | {"name": name} for row in published("thk_floating_ends") for name in row["names"].split("/")
]
BLOCKS = published("thk_blocks")
FLANGES = published("thk_flanges")


def rows(table, *quick):
    """All but the `quick` ones are slow."""
    marks = {True: (), False: pytest.mark.slow}
    return [pytest.param(row, id=row["name"], marks=marks[row["name"] in quick]) for row in table]


def drive(thread="SFU1605", bottom="BK12", top="BF12", length=200, **nut):
    return Drive(Screw(thread, length, bottom=bottom, top=top), Nut(thread, **nut))


def keys(item):
    return {note.key for note in item.notes}


def placed_mesh(piece, tolerance=0.01):
    mesh = trimesh.Trimesh(*meshes.render(piece.body, tolerance), process=False)
    return mesh.apply_transform(np.array(piece.placement.matrix))


def housings(name):
    """A gauge of the solid and one of the mesh of a sound unit, each with the error that it may have."""
    body = drive("Tr36x6", None, name).components()[-1].body
    solid = render(body)
    mesh = trimesh.Trimesh(*meshes.render(body, 0.002), process=False)
    assert_solid(solid, body.volume)
    assert_mesh(mesh, body.volume, 0.002)
    return (Gauge(solid), 1e-4), (Gauge(mesh), 0.008)


@pytest.mark.parametrize("row", rows(FIXED, "BK12"))
def test_a_fixed_end_is_the_tables(row):
    length = row["seat_length_with_thread_mm"]
    screw = Screw("Tr36x6", 20 + length + row["drive_length_mm"], top=row["name"])
    seat, lock, journal = screw.links[1:]
    assert (seat.bottom, lock.bottom, lock.top) == (20, 20 + length - row["thread_length_mm"], 20 + length)
    assert str(lock.section.thread) == row["lock_thread"]
    assert (seat.section.fit, journal.section.fit, journal.section.keyway) == ("h7", "h7", None)
    for gauge, error in gauges(screw):
        assert gauge.radii(25) == pytest.approx([row["seat_h7_mm"] / 2], abs=error)
        assert gauge.radii(screw.length - 5) == pytest.approx([row["drive_h7_mm"] / 2], abs=error)


@pytest.mark.parametrize("row", rows(FLOATING, "BF12"))
def test_a_floating_end_has_the_tables_groove(row):
    screw = Screw("Tr36x6", 20 + row["length_mm"], top=row["name"])
    assert screw.threaded_range == (0, 20)
    far = 20 + row["shoulder_to_far_groove_edge_mm"]
    for gauge, error in gauges(screw):
        assert gauge.radii(23) == pytest.approx([row["seat_h7_mm"] / 2], abs=error)
        assert gauge.radii(far - 0.5) == pytest.approx([row["groove_mm"] / 2], abs=error)
        edges = gauge.heights(row["seat_h7_mm"] / 2 - 0.1, 1)[-3:-1]
        assert edges == pytest.approx([far - row["groove_width_mm"], far], abs=error)


@pytest.mark.parametrize("name", ["BK12", "bk 12", "BK-12", " bk_12 ", "BK"])
def test_spellings(name):
    assert Screw("SFU1605", 200, bottom=name).bottom == "BK12"


@pytest.mark.parametrize(
    ("thread", "given", "taken"),
    [
        ("SFU1204", "BK BF", "BK10 BF10"),
        ("SFU2005", "EK EF", "EK15 EF15"),
        ("SFU2505", "BK BF", "BK17 BF17"),  # listed, though size 20 would fit
        ("SFU2505", "BK20 BF", "BK20 BF20"),
        ("SFU2505", "BF20 BK", "BF20 BK20"),
        ("SFU2505", "FK FF", "FK15 FF15"),  # FK17 is listed too, but has no ratings
        ("Tr16x4", "BF BK", "BF10 BK10"),  # the seat of BF12 would fit, but its housing is higher
        ("Tr30x6", "BK BK", "BK20 BK20"),
        ("Tr16x4", "BF BF", "BF10 BF10"),  # the bearing of BF12 needs a shoulder of 12
    ],
)
def test_a_family_picks_its_size(thread, given, taken):
    bottom, top = given.split()
    screw = Screw(thread, 300, bottom=bottom, top=top)
    assert [screw.bottom, screw.top] == taken.split()


@pytest.mark.parametrize(
    ("thread", "name", "reason"),
    [
        ("SFU1204", "BK12", "12 mm bearing seat.*Use BK10"),
        ("Tr16x4", "BK12", "12 mm bearing seat.*Use BK10"),
        ("Tr10x2", "BK", "10 mm bearing seat.*Use a thicker screw"),
        ("SFU1605", "BK13", "BK12"),
    ],
)
def test_a_unit_that_does_not_fit_is_refused(thread, name, reason):
    with pytest.raises(ThreadgenError, match=reason) as refusal:
        Screw(thread, 300, bottom="deep-groove", top=name)
    assert refusal.value.field == "top"


def test_auto_takes_no_support_unit():
    screw = Screw("Tr18x4", 300, bottom="auto")
    assert (screw.supports, screw.ends) == ({}, ("chamfer", "chamfer"))
    assert screw.bottom.startswith("Z")


def test_the_shoulders_are_square_unless_you_say_otherwise():
    assert Screw("SFU1605", 200, bottom="BK12").ends == ("square", "chamfer")
    assert not keys(drive()) & {"shoulder", "wide-seat", "undercut", "support-height", "nut-clearance"}
    assert "shoulder" in keys(Screw("SFU1605", 200, bottom="BK12", ends="chamfer"))


def test_a_seat_as_wide_as_the_core_keeps_its_shoulder_and_its_length():
    screw = drive("SFU1204", "BK10", "BF10", length=100).screw
    assert screw.threaded_range == (39 + 15, 100 - 10)
    assert keys(screw) >= {"wide-seat", "undercut"}
    assert "shoulder" not in keys(screw)
    solid, _ = assert_sound(screw)
    assert Gauge(solid).radii(52) == pytest.approx([5])
    assert max(Gauge(solid).radii(54.01, degrees)[-1] for degrees in range(0, 360, 30)) == pytest.approx(6)


def test_an_undercut_does_not_move_the_groove():
    screw = Screw("SFU1204", 40, top="BF12")
    assert "undercut" in keys(screw)
    solid, _ = assert_sound(screw)
    assert Gauge(solid).heights(4.9, 1)[-3:-1] == pytest.approx([29 + 8, 29 + 9.15])


def test_where_makers_differ_it_is_said_once():
    (note,) = (note for note in drive(top="BK12").notes if note.key == "makers-differ")
    assert "39 mm long at THK" in note and "36 mm at TPI" in note
    assert "makers-differ" not in keys(drive("SFU2005", "BK15", "BF15"))


@pytest.mark.parametrize("row", rows(BLOCKS, "BK12", "EF12"))
def test_a_block_is_the_tables(row):
    base = -row["centre_height_mm"]
    foot = base + row["foot_height_mm"]
    x = row["hole_spacing_mm"] / 2
    for gauge, error in housings(row["name"]):

        def along(origin, axis, gauge=gauge):
            start = np.array(origin, float)
            start[axis] = -100
            return [hit - 100 for hit in gauge.hits(tuple(start), tuple(np.eye(3)[axis]))]

        first, last = along((0.1, base + 0.5, 0), 2)
        assert last - first == pytest.approx(row["length_mm"], abs=error)
        upright = along((0.1, 0, first + 0.3), 1)
        assert (upright[0], upright[-1]) == pytest.approx((base, base + row["height_mm"]), abs=error)
        for y, width in ((base + 0.5, row["width_mm"]), (upright[-1] - 0.5, row["boss_width_mm"])):
            assert along((0, y, first + 0.3), 0) == pytest.approx([-width / 2, width / 2], abs=error)
        stations = [row["c2_mm"], row["c2_mm"] + row["c1_mm"]] if row["c1_mm"] else [row["length_mm"] / 2]
        for side in (1, -1):
            bores = [
                (base + 0.5, row["base_hole_mm"]),
                (foot - 0.5, row["counterbore_mm"] or row["base_hole_mm"]),
            ]
            for y, size in bores:
                walls = [first + z + way * size / 2 for z in stations for way in (-1, 1)]
                assert along((side * x, y, 0), 2) == pytest.approx([first, *walls, last], abs=error)
            beside = side * (x + row["base_hole_mm"] / 2 + 0.3), 0, first + stations[0]
            assert along(beside, 1) == pytest.approx(
                [base, foot - (row["counterbore_depth_mm"] or 0)], abs=error
            )
            heights = (-row["face_hole_rise_mm"], 0) if row["face_hole_mm"] else ()
            walls = [y + way * row["face_hole_mm"] / 2 for y in heights for way in (-1, 1)]
            assert along((side * x, 0, first + 0.3), 1) == pytest.approx([base, *walls, foot], abs=error)


@pytest.mark.parametrize("row", rows(FLANGES, "FF12"))
def test_a_flange_is_the_tables(row):
    thickness = row["flange_thickness_h_mm"]
    circle = row["bolt_circle_mm"] / 2
    for gauge, error in housings(row["name"]):
        assert gauge.heights(row["pilot_g6_mm"] / 2 - 0.5, 1) == pytest.approx(
            [0, row["length_mm"]], abs=error
        )
        assert gauge.radii(thickness + 1)[-1] == pytest.approx(row["pilot_g6_mm"] / 2, abs=error)
        for degrees in range(0, 360, 90):
            assert gauge.radii(1, degrees)[-1] == pytest.approx(row["across_flats_mm"] / 2, abs=error)
            for z, size in ((1, row["counterbore_mm"]), (thickness - 1, row["hole_mm"])):
                walls = [circle - size / 2, circle + size / 2, row["flange_mm"] / 2]
                assert gauge.radii(z, degrees + 45)[1:] == pytest.approx(walls, abs=error)
            floor = gauge.heights(circle + row["hole_mm"] / 2 + 0.3, degrees + 45)
            assert floor == pytest.approx([row["counterbore_depth_mm"], thickness], abs=error)


@pytest.mark.parametrize("ends", [("BK12", "BF12"), ("BF12", "BK12")])
def test_two_blocks_stand_on_one_plane(ends):
    pieces = drive("SFU1605", *ends).components()
    for piece in pieces[2:]:
        assert placed_mesh(piece).bounds[:, :2].ravel() == pytest.approx([-30, -25, 30, 43 - 25])
    assert placed_mesh(pieces[1]).bounds[:, 1] == pytest.approx([-20, 20])  # its flats face the base


def test_a_coarse_mesh_keeps_the_corners_and_the_holes():
    block = placed_mesh(drive().components()[-1], tolerance=10)
    assert block.bounds[:, :2].ravel() == pytest.approx([-30, -25, 30, 43 - 25])
    flange = placed_mesh(drive(top="FF12").components()[-1], tolerance=10)
    assert flange.euler_number == 2 - 2 * 5  # a bore and four holes


def assert_apart(pieces):
    """Round faces that touch overlap by their facets, so a film of the mesh's tolerance is allowed."""
    for one, other in combinations([placed_mesh(piece, 0.003) for piece in pieces], 2):
        shared = trimesh.boolean.intersection([one, other])
        assert shared.is_empty or shared.volume < 0.003 * shared.area


@pytest.mark.parametrize("position", [None, 54, 200 - 11 - 6 - 50])
@pytest.mark.slow
def test_nothing_overlaps_even_at_the_ends_of_the_travel(position):
    assert_apart(drive().components(position))


@pytest.mark.slow
@pytest.mark.parametrize("name", [row["name"] for row in BLOCKS + FLANGES])
@pytest.mark.parametrize("thread", ["Tr36x6", "Tr60x9"])
def test_no_unit_overlaps_its_screw(thread, name):
    screw, _, *units = drive(thread, name, name, length=330).components()
    shaft = render(screw.body.simplified())
    for unit in units:
        solid = render(unit.body).moved(location(unit.placement))
        assert shaft.intersect(solid).Volume() < 1e-6
        assert shaft.distance(solid) < 1e-6


def test_the_nut_stops_at_the_floating_housing():
    """It is 20 long, and centred on a bearing of 8."""
    assert drive().screw.free_range == (54, 200 - 11 - 6)
    with pytest.raises(ThreadgenError, match="from 54 to 183 mm"):
        drive().components(183 - 50 + 0.1)
    room = 183 - 54 - 50
    for stroke, fails in ((room, False), (room + 0.1, True)):
        report = drive().replace(duty=Duty(load=100, feed=1, stroke=stroke)).check()
        assert ("stroke" in report.checks and report.checks["stroke"].status == "fail") == fails


def test_the_frame_is_told_of_unequal_heights_and_a_large_nut():
    notes = {note.key: note for note in drive("Tr20x4", "BK12", "BF10", style="flange").notes}
    assert "BF10 is lower than BK12: pack it up by 3 mm" in notes["support-height"]
    assert "27.5 mm from the axis" in notes["nut-clearance"]
    assert "BK12 and BF10" in notes["support-place"]


def test_the_bill_has_a_line_to_a_unit(tmp_path):
    export(drive(), tmp_path / "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as file:
        lines = [(row["quantity"], row["name"]) for row in csv.DictReader(file)]
    assert lines[2:] == [
        ("1", "Support unit BK12 with lock nut"),
        ("1", "Support unit BF12 with circlip"),
        ("1", "Circlip DIN 471 10x1"),
    ]


def test_a_file_reloads_with_its_supports(tmp_path):
    screw = Screw("SFU1204", 120, bottom="BK", top="BF")
    export(screw, tmp_path / "a.json")
    assert load(tmp_path / "a.json") == screw
    assert Screw(**screw.model_dump(mode="json")).volume == screw.volume


def test_they_are_listed(capsys):
    assert main(["list", "ends"]) == 0
    assert {row["name"] for row in BLOCKS + FLANGES} <= set(capsys.readouterr().out.split())


def test_the_assembly_sheet_has_the_hole_pattern():
    page = drawn(drive(length=600))
    assert_legible(page)
    sizes = [each.text.text for each in dimensions(page)]
    # From the BK12's inner holes, 5 + 6 short of its shoulder at 54, to the middle of the bearing at 589.
    assert {"13", f"({589 + 4 - (54 - 5 - 6)}) mounting distance"} <= set(sizes)
    assert [sizes.count(size) for size in ("46", "60", "25", "43", "18")] == [2] * 5
    assert {"4× Ø6.6 through", "2× Ø6.6 through", "4× Ø5.5 through"} <= set(texts(page))


def test_the_screws_sheet_is_complete():
    for screw in (drive(length=600).screw, drive("SFU1204", "BK10", "BF10", length=400).screw):
        page = drawn(screw)
        assert_legible(page)
        assert_complete(page, screw)
        assert f"{screw.supports['top'].end.groove_end:g} +0.2/0" in texts(page)


@pytest.mark.parametrize("row", rows(FIXED, "FK12"))
def test_every_pair_is_drawn(row):
    name = row["name"]
    thread = {10: "SFU1204", 12: "SFU1605", 15: "SFU2005", 17: "SFU2505"}.get(row["seat_h7_mm"], "SFU3205")
    page = drawn(drive(thread, name, name.replace("K", "F"), length=1000))
    assert_legible(page)
    housing = next(each for each in BLOCKS + FLANGES if each["name"] == name)
    spacing = f"Ø{housing['bolt_circle_mm']:g}" if name[0] == "F" else f"{housing['hole_spacing_mm']:g}"
    assert spacing in texts(page)


def test_a_support_may_face_an_end_of_your_own():
    screw = Screw("Tr20x4", 120, bottom="BK", top=[Journal(10, 20)])
    assert (screw.bottom, screw.ends) == ("BK15", ("square", "chamfer"))
    assert screw.free_range == (40 + 20, 100)
    assert math.isclose(screw.placement(Nut("Tr20x4"), 90).z, 90)
