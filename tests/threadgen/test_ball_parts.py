"""Ball screws and ball nuts as parts, drives and files."""

import cmath
import csv
import json
import math
from pathlib import Path

import pytest
from pytest import approx

from catalog.makers.ball_nuts import STYLES, ball_nuts, series
from catalog.makers.ball_screws import listed
from catalog.makers.spindle_ends import spindle_ends
from tests.published import published
from tests.threadgen.sound import Gauge, assert_sound
from threadgen import (
    Drive,
    Duty,
    NoDriveError,
    Nut,
    Screw,
    Thread,
    ThreadgenError,
    export,
    load,
    read_job,
    select,
)
from threadgen.body.cuts.hole import Hole
from threadgen.body.cuts.port import Port
from threadgen.cli import main

SAMPLE = Path(__file__).parents[2] / "samples" / "mill_axis.toml"


def nuts_of(row):
    shapes = "ABC" if row.across_one_flat else ("A", "none") if row.style == "ezm" else [None]
    fields = {"style": row.style, "turns": row.turns, "variant": row.variant}
    return [Nut(thread=f"{row.thread}-Dw{row.ball:g}", flange_shape=shape, **fields) for shape in shapes]


@pytest.mark.parametrize("thread", ["KGT32x32-LH", "KGT80x40(P20)"])
def test_a_ball_touches_the_built_screw_and_nut_without_sinking_in(thread):
    import cadquery as cq

    thread = Thread.parse(thread)
    lift = 1.3 * thread.lead
    around = cmath.rect(thread.pitch_diameter / 2, (1 if thread.hand == "right" else -1) * math.tau * 1.3)
    for start in range(thread.starts):
        centre = cq.Vertex.makeVertex(around.real, around.imag, lift + (start + 0.5) * thread.pitch)
        for part in (Screw(thread=thread, length=3 * thread.lead), Nut(thread=thread)):
            assert part.solid().Shells()[0].distance(centre) == approx(thread.ball / 2, abs=1e-3)


@pytest.mark.parametrize(
    "fields",
    [
        {"thread": "KGT50x10", "length": 300, "bottom": "ZARF", "top": "deep-groove"},
        {"thread": "KGT20x20(P5)-LH", "length": 40, "ends": "blunt,square"},
        {"thread": "KGT4x0.5", "length": 5},
    ],
    ids=lambda fields: fields["thread"],
)
def test_screws_are_sound(fields):
    assert_sound(Screw(**fields), 0.02)


@pytest.mark.parametrize("row", published("kammerer_ball_screw_weights")[3:], ids=lambda row: row["size"])
def test_a_screw_weighs_about_what_the_catalogue_says(row):
    """The catalogue weighs a bar of the mean diameter, as if the track took half of its layer."""
    screw = Screw(thread=f"KGT{row['size']}-Dw{row['ball']:g}", length=1000)
    assert screw.mass == approx(row["weight"] / 10, rel=0.09)
    assert (screw.material, screw.quality, screw.size[0]) == ("Cf53", "P5", screw.thread.external.major.basic)


@pytest.mark.parametrize("style", STYLES)
def test_a_nut_of_each_series_is_sound(style):
    assert_sound(nuts_of(series(style)[0])[-1], 0.05)


def test_the_efm_nut_measures_as_its_row():
    nut = Nut(thread="KGT50x10", flange_shape="c")
    assert (nut.style, nut.material, nut.size) == ("efm", "100Cr6", (110, 97.5, 98))
    assert [Nut(thread="KGT50x10", flange_shape=shape).size[1] for shape in "AB"] == [110, 85]
    for gauge in map(Gauge, assert_sound(nut, 0.02)):
        assert gauge.radii(50, 10)[-1] == approx(75 / 2, abs=0.03)
        assert gauge.radii(8, 0)[-1] == approx(55 - 10, abs=0.03)  # the port's floor
        assert gauge.radii(8, 180)[-1] == approx(55, abs=0.03)
        for angle in (15, 45, 135, 165, 195, 225, 315, 345):
            assert gauge.radii(8, angle)[-3:-1] == approx([41, 52], abs=0.03)
        assert gauge.heights(46.5, 180) == approx([0, 16], abs=0.03)


def test_features_of_the_other_series():
    gauge = Gauge(Nut(thread="KGT50x10", style="em").solid())
    assert [gauge.radii(z)[-1] for z in (27, 42, 57)] == approx([37.5, 34, 37.5])
    assert gauge.radii(12, 180)[-1] < 37.5
    middle = Nut(thread="KGT32x20", style="mfm")
    assert Gauge(middle.solid()).heights(39, 90.5) == approx([34, 54])
    assert middle.workplane().faces(tag="flange").val().Center().z == approx(54)
    bare = Nut(thread="KGT50x10", style="ezm", flange_shape="none").body.zones[1]
    assert (str(bare.thread), bare.internal, bare.top) == ("M75x1.5", False, 20)
    oblong = Nut(thread="KGT10x4", variant="b")
    assert (oblong.style, oblong.size) == ("miniature-efm", (42, 28, 34))
    assert assert_sound(oblong)[1].extents == approx((42, 28, 34))
    assert Nut(thread="KGT50x10", style="driven").size == (155, 155, 171)


def test_a_plain_bore_clears_the_screw():
    nut = Nut(thread="KGT50x10", simplified=True)
    assert 24 < Gauge(assert_sound(nut, 0.05)[0]).radii(50)[0] < 25


@pytest.mark.parametrize("style", STYLES)
def test_every_row_is_a_nut_that_says_what_it_is(style):
    for row in series(style):
        for nut in nuts_of(row):
            assert nut.ball_nut == row and nut.body.wall > 0.1
            assert any("installation model" in note for note in nut.notes)
            unclear = not row.code and style != "miniature-em"
            assert any(note.startswith("Inferred") for note in nut.notes) == unclear
            holes = {cut.centre for cut in nut.body.cuts if isinstance(cut, Hole)}
            assert len(holes) == (nut.holes or 0)
            assert Nut(**nut.model_dump(mode="json")) == nut == Nut(thread=nut.order_text)


def test_a_ports_volume_tends_to_a_cylinders():
    assert Port(1e6, 4, 5, 0).volume(()) == approx(math.pi * 4 * 5)


@pytest.mark.slow
@pytest.mark.parametrize("row", ball_nuts(), ids=lambda row: f"{row.thread} {row.name}")
def test_every_nut_builds_sound(row):
    for nut in nuts_of(row):
        assert_sound(nut, 0.05)


@pytest.mark.slow
@pytest.mark.parametrize("row", listed(), ids=lambda row: row.thread)
def test_every_screw_builds_sound_with_its_listed_ends(row):
    assert_sound(Screw(thread=f"{row.thread}-LH", length=3.3 * row.lead + row.ball), 0.05)
    for end in (end for end in spindle_ends() if end.suits(row.diameter, row.lead)):
        length = end.to_dict()["length_mm"] + 3 * row.lead
        assert_sound(Screw(thread=row.thread, length=length, top=end.name), 0.05)


def test_a_series_settles_an_open_ball_and_says_so():
    nut = Nut(thread="KGT80x20-LH", style="herkules", turns=8)
    assert (str(nut.thread), nut.name, nut.length) == ("KGT80x20-Dw15-LH", "KGT80x20-Dw15-LH", 310)
    assert "its screw must be KGT80x20-Dw15" in nut.notes[0]
    with pytest.raises(ThreadgenError, match="does not run on"):
        Drive(screw=Screw(thread="KGT80x20-LH", length=900), nut=nut)


@pytest.mark.parametrize(
    ("kind", "fields", "words"),
    [
        (Nut, {"style": "flange"}, "style: A ball nut is not flange"),
        (Nut, {"style": "herkules"}, "style: .*efm.*KGT80x20"),
        (Nut, {"thread": "KGT80x20-Dw12.7", "style": "herkules"}, "style: .*KGT80x20-Dw15"),
        (Nut, {"thread": "KGT50x20(P10)"}, "thread: The catalogue has no nut"),
        (Nut, {"style": "em", "length": 100}, "length: .*bought as listed"),
        (Nut, {"hole_angle": 10}, "hole_angle: .*has none"),
        (Nut, {"design": "long"}, "design"),
        (Nut, {"turns": 4}, "turns: .*Use 5"),
        (Nut, {"variant": "A"}, "variant: .*miniature"),
        (Nut, {"style": "em", "flange_shape": "B"}, "flange_shape"),
        (Nut, {"material": "CuSn12"}, "material: .*hardened steel"),
        (Nut, {"clearance": 0.2}, "clearance"),
        (Nut, {"condition": "mean"}, "condition"),
        (Nut, {"thread": "Tr30x6", "style": "efm"}, "style: This is for a ball screw"),
        (Nut, {"thread": "Tr30x6", "turns": 3}, "turns: This is for a ball screw"),
        (Nut, {"thread": "Ball nut KGT50x10, efm, 3 tracks"}, "3 tracks"),
        (Screw, {"length": 99, "quality": "GK1"}, "quality: .*P5"),
        (Screw, {"length": 99, "root_radii": True}, "root_radii"),
        (Screw, {"length": 99, "thread": "Tr30x6", "quality": "P5"}, "quality"),
        (Screw, {"length": 99, "thread": "Tr30x6", "covers": "vertical"}, "covers"),
    ],
)
def test_refusals(kind, fields, words):
    with pytest.raises(ThreadgenError, match=words):
        kind(**{"thread": "KGT50x10"} | fields)


def test_a_screws_class_and_order():
    screw = Screw(thread="KGT50x20-LH", length=1120, quality="3", process="rolled")
    assert (screw.tolerances["useful_travel_mm"], screw.tolerances["mean_travel_um"]) == (1000, 21)
    assert screw.order_text == "Ball screw KGT50x20-Dw7.5-LH, rolled, made from Cf53, P3, 1120 mm long"
    assert Screw(thread=screw.order_text) == screw
    assert any("no class P0" in note for note in screw.replace(length=2000, quality="P0").notes)
    assert any(
        "modelled whole" in note for note in Screw(thread="KGT63x10", length=400, top="deep-groove").notes
    )
    assert Screw(thread="KGT50x10", length=400, top="ZKLN").ends[1] == "square"  # it keeps its shoulder


def covered(length=1200, stroke=800, covers="vertical"):
    screw = Screw(thread="KGT50x10", length=length, covers=covers)
    return Drive(screw=screw, nut=Nut(thread="KGT50x10"), duty=Duty(load=1000, feed=1, stroke=stroke))


def test_covers_follow_the_nut_over_the_stroke():
    drive = covered()
    assert drive.covers.cover.name == "SF 65/1100/100"
    for position, lengths in ((151, [100, 900]), (None, [500, 500]), (951, [900, 100])):
        _, nut, below, above = drive.components(position)
        assert [below.body.length, above.body.length] == lengths
        assert below.placement.z + below.body.length == nut.placement.z == above.placement.z - 98
        assert below.body.size[0] == 95
    assert covered(covers="horizontal").covers.diameter == 100
    assert covered(length=1048).covers.cover.name == "SF 65/900/75"
    with pytest.raises(ThreadgenError, match=r"position: .*151 to 951"):
        drive.components(150)
    with pytest.raises(ThreadgenError, match=r"screw\.length: .*1048 mm or more"):
        covered(length=1047)
    with pytest.raises(ThreadgenError, match=r"duty\.stroke"):
        covered(stroke=None)
    with pytest.raises(ThreadgenError, match="needs no spring"):
        drive.replace(anti_backlash={"preload": 10})


def test_files_rebuild_their_parts(tmp_path):
    for item in (covered(), Nut(thread="KGT80x20", style="herkules"), Screw(thread="KGT8x2", length=9)):
        export(item, tmp_path / "part.json")
        assert load(tmp_path / "part.json") == item


DUTY = Duty(load="2 kN", feed=3, span=800)


def test_select_finds_the_lightest_ball_screws():
    drives = select(DUTY.replace(min_life=20_000), family="ball", max_diameter=32, hand="left")
    # 600 rpm for 20 000 h need 17.9 kN. 20x5 has 20.9; 16x5 with its larger ball has 11.7.
    assert str(drives[0].thread) == "KGT20x5-LH"
    assert all(each.check().results["life_h"] >= 20_000 for each in drives)
    assert [each.mass for each in drives] == sorted(each.mass for each in drives)
    heavy = select(
        Duty(load="150 kN", speed=20, min_life=40_000),
        nut={"style": "herkules"},
        family="ball",
        max_diameter=80,
    )
    # They need 545 kN: 8 turns have 542.
    assert {(str(each.thread), each.nut.turns) for each in heavy} == {
        ("KGT80x20-Dw15", 10),
        ("KGT80x40(P20)", 6),
    }
    with pytest.raises(NoDriveError, match=r"self_locking blocks.*never holds"):
        select(DUTY.replace(self_locking=True), family="ball", max_diameter=20)


def test_select_leaves_room_for_covers():
    (drive,) = select(Duty(load=1000, feed=1, stroke=800), {"thread": "KGT50x10", "covers": "vertical"})
    assert (drive.screw.length, drive.covers.cover.name) == (1048, "SF 65/900/75")


def test_select_compares_both_kinds():
    drives = select(DUTY.replace(lubricant="oil"), family="both", limit=1, min_diameter=20, max_diameter=40)
    assert [each.thread.family for each in drives] == ["trapezoidal", "ball"]
    assert "The trapezoidal screws are checked without lubricant." in drives.notes
    fast = select(DUTY.replace(feed=20), family="both", min_diameter=32, max_diameter=32)
    assert {each.thread.family for each in fast} == {"ball"}
    assert any(note.startswith("No trapezoidal screw is listed. No drive passes") for note in fast.notes)


def test_the_commands(capsys):
    def run(*words):
        assert main(list(words)) == 0
        return capsys.readouterr().out

    assert "mean travel" in run("info", "KGT50x10", "--travel", "800")
    assert len(json.loads(run("list", "ball-nuts", "--style", "herkules", "--json"))) == 25
    assert "KGT50x20-Dw8" in run("list", "threads", "--family", "ball")
    assert "SF 20/100/20" in run("list", "covers")
    words = "check KGT80x20 --nut-style herkules --load 41.9kN --speed 10 --screw-length 900 --json"
    assert json.loads(run(*words.split()))["results"]["life_revolutions"] == approx(1e9)


def test_the_sample_job(tmp_path):
    drive = read_job(SAMPLE).drive
    assert drive.check().verdict == "pass"
    assert main(["build", str(SAMPLE), "-o", str(tmp_path), "--formats", "step"]) == 0
    assert load(tmp_path / "mill-axis-assembly.step") == drive
    assert "Life against mean load" in (tmp_path / "mill-axis-report.html").read_text(encoding="utf-8")
    bill = list(csv.DictReader((tmp_path / "mill-axis-bom.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["quantity"] for row in bill if "cover" in row["name"]] == ["2"]


@pytest.mark.parametrize("style", [None, *STYLES])
def test_equal_threads_make_equal_nuts(style):
    def made(text):
        try:
            return Nut(Thread.parse(text), style=style)
        except ThreadgenError as error:
            return str(error)

    assert Thread.parse("KGT16x5") == Thread.parse("KGT16x5-Dw2.38")
    assert made("KGT16x5") == made("KGT16x5-Dw2.38")


def test_a_series_picks_its_ball_unless_the_text_names_another():
    nut = Nut(Thread.parse("KGT16x5-Dw2.38"), style="ezm")
    assert nut == Nut("KGT16x5", style="ezm")
    assert "its screw must be KGT16x5-Dw3.175" in nut.notes[0]
    with pytest.raises(ThreadgenError, match=r"no nut for KGT16x5 with 2\.38 mm balls"):
        Nut("KGT16x5-Dw2.38", style="ezm")


def test_a_flange_so_wide_that_its_flats_would_meet():
    nut = Nut("KGT12x10", style="miniature-efm", turns=2, variant="A", flange_diameter=55)
    assert_sound(nut)
    with pytest.raises(ThreadgenError, match=r"flange_diameter: .* less than 55\.22 mm"):  # √(32² + 45²)
        nut.replace(flange_diameter=56)


def test_flats_that_are_flush_with_the_body():
    nut = Nut("SFU1605", across_flats=28, hole_diameter=1, hole_circle=32)
    assert_sound(nut)
    assert nut.size[1] == nut.diameter == 28
