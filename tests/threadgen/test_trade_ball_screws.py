"""Ball screws and nuts by the names that they are sold under."""

import cmath
import math
from collections import Counter

import pytest
from pytest import approx

from catalog.makers.ball_nuts import series, trade_names
from tests.published import published
from tests.threadgen.sound import Gauge, assert_sound
from threadgen import Drive, Duty, Nut, Screw, Thread, ThreadgenError, export, load
from threadgen.body.cuts.port import Port

DEALERS = published("sfu_dealers")
SIZES = {
    "body": "diameter",
    "flange": "flange_diameter",
    "thickness": "flange_thickness",
    "length": "length",
    "circle": "hole_circle",
    "flats": "across_flats",
    "hole": "hole_diameter",
}


def drive(name, screw=None, nut=None, **duty):
    duty = Duty(**{"load": 500, "feed": 3, "span": 500, "self_locking": False} | duty)
    return Drive(Screw(name, 600, **screw or {}), Nut(name, **nut or {}), duty)


@pytest.mark.parametrize(
    ("text", "name", "diameter", "lead", "hand"),
    [
        ("SFU1605", "SFU1605", 16, 5, "right"),
        ("sfu 1204", "SFU1204", 12, 4, "right"),
        ("SFU01610-3", "SFU1610", 16, 10, "right"),
        ("SFUL2005", "SFU2005-LH", 20, 5, "left"),
        ("SFU25x10 links", "SFU2510-LH", 25, 10, "left"),
        ("RM1605", "SFU1605", 16, 5, "right"),
        ("DFU1605", "DFU1605", 16, 5, "right"),
        ("KGT1605", "KGT16x5", 16, 5, "right"),
        ("KGT0802", "KGT8x2", 8, 2, "right"),
        ("R16-05T3-FSIDIN", "R16-05T3-FSIDIN", 16, 5, "right"),
        ("L20-5K4-FSC DIN", "L20-05K4-FSCDIN", 20, 5, "left"),
        ("R32-10", "R32-10K5-FSCDIN", 32, 10, "right"),
    ],
)
def test_names(text, name, diameter, lead, hand):
    thread = Thread.parse(text)
    assert (thread.designation, thread.diameter, thread.lead, thread.hand) == (name, diameter, lead, hand)
    assert Thread.parse(name) == thread


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("SFU5010", "no table for this size. Use SFU4005 or SFU4010"),
        ("R16-5T3-FSI", "HIWIN's R16-05T3-FSIDIN alone"),
        ("R16-05K4-FSCDIN", "HIWIN's R16-05T3-FSIDIN alone"),
        ("SFU1605-Dw2.38", "3.175 mm balls"),
    ],
)
def test_another_nut_is_not_taken_for_a_listed_one(text, message):
    with pytest.raises(ThreadgenError, match=message):
        Thread.parse(text)


def test_what_a_name_leaves_in_doubt_is_said():
    assert "RM is taken as SFU1605" in Nut("RM1605").notes[0]
    assert "4 circuits, not 3" in Nut("SFU1605-3").notes[0]
    assert Thread.parse("SFU1605-4").assumed == ()
    assert any("length is recalled" in note for note in Nut("DFU1610").notes)


@pytest.mark.parametrize("name", sorted({row["name"] for row in DEALERS}))
def test_an_sfu_nut_has_the_commonest_sizes_and_the_lowest_ratings(name):
    rows = [row for row in DEALERS if row["name"] == name]
    nut = Nut(name)
    for column, field in SIZES.items():
        assert getattr(nut, field) == Counter(row[column] for row in rows).most_common(1)[0][0]
    dynamic, static = ([row[column] * row["unit"] for row in rows] for column in ("dynamic", "static"))
    assert nut.ball_nut.dynamic_rating == approx(min(dynamic), abs=5)
    assert nut.ball_nut.static_rating == approx(min(static), abs=5)
    assert (nut.ball_nut.best_rating or nut.ball_nut.dynamic_rating) == approx(max(dynamic), abs=5)


def test_a_dfu_nut_is_a_preloaded_pair_with_the_flange_of_its_sfu():
    for row in series("dfu"):
        double, single = Nut(row.code), Nut(row.code.replace("D", "S"))
        assert [name for name in SIZES.values() if getattr(double, name) != getattr(single, name)] == [
            "length"
        ]
        assert row.static_rating == single.ball_nut.static_rating
    assert [Nut(f"DFU{size}").length for size in (1604, 2004, 2505, 2510)] == [80, 80, 101, 145]
    assert drive("DFU1605").check().inputs["preload_n"] == approx(630)


def test_the_sfu1605_nut_bolts_to_the_real_pattern():
    """As in Sl-Alex's model of a bought nut: six holes of 5.5 on 38, at 0° and 45° either side."""
    nut = Nut("SFU1605")
    assert nut.size == (48, 40, 50)
    for gauge in map(Gauge, assert_sound(nut, 0.01)):
        for angle in (0, 45, 135, 180, 225, 315):
            assert gauge.heights(19, angle) == []
            assert gauge.radii(1, angle)[-3:-1] == approx([16.25, 21.75], abs=0.02)
        for angle in (90, 158, 202, 270, 338):
            assert gauge.heights(19, angle) == approx([0, 10])


def test_a_hiwin_nut_and_screw_are_as_its_table():
    nut, screw = Nut("R16-05T3-FSIDIN"), Screw("R16-05T3-FSIDIN", 30)
    assert (nut.size, nut.maker, nut.ball_nut.dynamic_rating) == ((48, 40, 40), "HIWIN", 6500)
    assert (screw.size[0], screw.thread.smallest_core(), screw.quality) == (15.5, 12.9, "T7")
    assert any("gives no ball" in note for note in screw.notes)
    assert Gauge(Nut("R12-05K4-FSCDIN").mesh()).heights(16, 30) == []


def test_the_checks_take_a_core_no_thicker_than_a_maker_prints():
    for size, hiwins in {"1605": 12.9, "2005": 16.9, "2505": 22.3, "3205": 29.1}.items():
        assert hiwins - 0.5 < drive(f"SFU{size}").pair().smallest_core <= hiwins


def test_a_lone_screw_is_checked_with_its_own_nut(run):
    printed = run("screw SFU1605 --length 100 --load 7000 --feed 0.1 -o screw.stl", status=1)
    assert "7000 of 6300 N" in printed.out


def test_the_report_says_whose_ratings_it_took():
    assumed = " ".join(drive("SFU1605").check().assumptions)
    assert "lowest that dealers give for SFU1605" in assumed
    assert "13530 N" in assumed
    assert any("lowest" in each for each in drive("SFU1605", load=7000, span=200).check().key_assumptions)


def test_the_speed_limit_is_the_series_own():
    def status(name, speed):
        return drive(name, feed=None, speed=speed).check().checks["ball_return"].status

    assert [status("SFU2505", speed) for speed in (1990, 2010, 2810)] == ["pass", "warn", "fail"]
    assert [status("R25-05K4-FSCDIN", speed) for speed in (2790, 2810)] == ["pass", "fail"]


def test_which_nuts_run_on_which_screws():
    screw = Screw("SFU1605", 300)
    own = Nut("KGT16x5-Dw3.175", dynamic_rating=7650, static_rating=17500)
    for nut in (Nut("DFU1605"), Nut("SFU1605", style="dfu"), Nut("KGT16x5", style="sfu"), own):
        assert Drive(screw, nut).thread == screw.thread
    for name in ("KGT16x5", "R16-05T3-FSIDIN", "SFU1605-LH", "SFU1604"):
        with pytest.raises(ThreadgenError, match="does not run on"):
            Drive(screw, Nut(name))
    with pytest.raises(ThreadgenError, match="No efm nut runs on SFU2005"):
        Nut("SFU2005", style="efm")


def test_advice_stays_in_the_series():
    assert "Use SFU2004;" in drive("SFU1605", load=7000, span=200).check().checks["static_load"].advice


@pytest.mark.parametrize(
    ("grade", "mean", "variation", "per_300"),
    [
        ("C3", 16, 12, 8),
        ("c5", 30, 23, 18),
        ("C7", 50, None, 50),
        ("C8", 100, None, 100),
        ("C10", 210, None, 210),
    ],
)
def test_c_grades_are_as_thk_prints_them(grade, mean, variation, per_300):
    limits = Screw("SFU1605", 600, quality=grade).tolerances
    over = 1 if variation else limits["useful_travel_mm"] / 300
    assert limits["mean_travel_um"] == approx(mean * over, abs=0.1)
    assert (limits["variation_um"], limits["variation_300_um"]) == (variation, per_300)


def test_the_grade_reaches_the_position_error_and_says_what_is_recalled():
    def error(grade):
        return drive("SFU1605", {"quality": grade}, stroke=450).check().results["lead_error_mm"]

    assert (error("C5"), error(None)) == approx((0.027 + 0.020, 0.075 + 0.050))
    assert any(note.key == "recalled-limits" for note in Screw("SFU1605", 1200, quality="C5").notes)
    assert not any(note.key == "recalled-limits" for note in Screw("SFU1605", 1200).notes)


def test_the_sizes_of_a_nut_may_be_overridden(tmp_path):
    slim = Nut("SFU1204", diameter=22, flange_diameter=42, flange_thickness=8, across_flats=34, length=36)
    assert (slim.size, slim.maker, slim.order_text) == ((42, 34, 36), None, None)
    assert slim.ball_nut.dynamic_rating == 4000
    gauge = Gauge(assert_sound(slim, 0.02)[0])
    assert gauge.radii(20)[-1] == approx(11)
    assert gauge.heights(20.5, 0) == approx([0, 8])
    assert "As given: length, diameter, across flats" in slim.notes[-1]
    assert load(export(slim, tmp_path / "slim.stl")[0]) == slim
    assert Nut("SFU1204", diameter=24).order_text == "Ball nut SFU1204"


def test_four_holes_keep_their_places_and_a_thin_flange_loses_its_port():
    holes = [cut.centre for cut in Nut("SFU1605", holes=4).body.cuts if hasattr(cut, "centre")]
    assert holes == approx([cmath.rect(19, math.radians(angle)) for angle in (45, 135, 225, 315)])
    thin = Nut("SFU1605", flange_thickness=4)
    assert not any(isinstance(cut, Port) for cut in thin.body.cuts)
    assert any("lubrication hole is left out" in note for note in thin.notes)


def test_own_ratings_keep_the_body():
    nut = Nut("SFU1605", dynamic_rating=7650, static_rating=17500)
    assert (nut.body, nut.maker) == (Nut("SFU1605").body, None)
    assumed = drive("SFU1605", nut={"dynamic_rating": 7650, "static_rating": 17500}).check().assumptions
    assert "The load ratings are as given." in assumed


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"diameter": 19}, "diameter: No wall"),
        ({"diameter": 36}, "holes: No wall"),
        ({"length": 10}, "length: Make it longer"),
        ({"flange_diameter": 28}, "flange_diameter: Make it wider"),
        ({"across_flats": 50}, "across_flats: The flats must lie"),
        ({"across_flats": 30}, "holes: No wall"),
        ({"counterbore_diameter": 9}, "has none"),
    ],
)
def test_sizes_that_make_no_nut_are_refused(fields, message):
    with pytest.raises(ThreadgenError, match=message):
        Nut("SFU1605", **fields)


@pytest.mark.slow
@pytest.mark.parametrize("name", trade_names())
def test_every_name_is_a_sound_screw_that_its_nut_clears(name):
    screw, nut = Screw(name, 40), Nut(name)
    assert_sound(screw, 0.05)
    assert nut.thread.internal.minor.basic > screw.size[0]


def test_a_nut_with_fewer_balls_does_not_pass_on_the_listed_ratings():
    held = {"mounting": "fixed-supported", "vibration": False}
    reports = (drive("SFU1605", nut={"length": length}, **held).check() for length in (42, 41))
    assert [report.verdict for report in reports] == ["pass", "warn"]
    assert drive("KGT16x5", nut={"length": 40}).check().checks["ratings"].status == "warn"
    rated = {"length": 30, "dynamic_rating": 6000, "static_rating": 9000}
    assert "ratings" not in drive("SFU1605", nut=rated).check().checks
    for name in ("SFU1605-2", "SFU1604-3"):
        with pytest.raises(ThreadgenError, match="no ratings for so few circuits"):
            Nut(name)
