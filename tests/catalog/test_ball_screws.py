"""Ball screws: designations, the track, and the identities of Kammerer's tables."""

import cmath
import math
import pickle
import subprocess
import sys
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from catalog.base.errors import ThreadgenError
from catalog.base.tables import table
from catalog.makers.ball_nuts import STYLES, ball_nuts, nuts_for, series
from catalog.makers.ball_screws import listed
from catalog.makers.covers import covers_for, series_for, spring_covers
from catalog.makers.end_choice import spindle_end
from catalog.standards import iso3408
from catalog.threads.thread import Thread
from tests.published import published


@pytest.mark.parametrize(
    ("text", "name", "starts", "ball"),
    [
        ("KGT50x10", "KGT50x10", 1, 7.5),
        ("kgt 50 × 10 links", "KGT50x10-LH", 1, 7.5),
        ("KGT50x20-Dw7,5", "KGT50x20", 1, 7.5),
        ("KGT 50x20 ball 8 mm LH", "KGT50x20-Dw8-LH", 1, 8),
        ("KGT40x20-Dw9.525", "KGT40x20-Dw9.52", 1, 9.52),
        ("KGT80x40", "KGT80x40", 1, 12.7),
        ("KGT80x40P20", "KGT80x40(P20)", 2, 15),
        ("KGT80x40 2 starts", "KGT80x40(P20)", 2, 15),
        ("KGT20x20(P5)", "KGT20x20(P5)", 4, 3.175),
        ("KGT50x50 DIN 69051", "KGT50x50", 1, 7.5),
        ("KGT45x12-Dw6-fr0.55", "KGT45x12-Dw6-fr0.55", 1, 6),
    ],
)
def test_designations(text, name, starts, ball):
    thread = Thread.parse(text)
    assert (thread.designation, thread.starts, thread.ball, thread.family) == (name, starts, ball, "ball")
    assert Thread.parse(name) == thread == pickle.loads(pickle.dumps(thread))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("KGT50", "KGT50x10"),
        ("KGT50x11", "no such ball screw.*KGT50x10"),
        ("KGT50x0", "zero"),
        ("KGT50x10 0 starts", "zero"),
        ("KGT50x5-Dw7.5", "no land"),
        ("KGT50x10-Dw0", "the ball is 0"),
        ("KGT50x10-Dw7.5-Dw8", "two balls"),
        ("KGT50x10-fr0.5", "0.51 to 0.6"),
        ("KGT50x10-7e", "no classes"),
        ("KGT16x80-Dw2.38", "too steep"),
        ("Tr20x4-Dw3", "has no balls"),
    ],
)
def test_bad_designations(text, words):
    with pytest.raises(ThreadgenError, match=words):
        Thread.parse(text)


def test_an_open_ball_and_an_assumed_core_are_said():
    assert "first ball, 6.35 mm" in Thread.parse("KGT40x20").assumed[0]
    assert "-Dw8 or -Dw9.52" in Thread.parse("KGT40x20").assumed[0]
    assert not Thread.parse("KGT40x20-Dw6.35").assumed + Thread.parse("KGT50x10").assumed
    assert not Thread.parse("KGT40x20").mates(Thread.parse("KGT40x20-Dw8"))
    for row in listed():
        assert (row.core is None) == any("core of" in note for note in Thread.parse(row.thread).notes)
    # The misprinted core of 14 mm belongs to a smaller ball.
    assert Thread.parse("KGT16x5-Dw3.175").smallest_core() == 13.2


def test_the_catalogues_diameters():
    thread = Thread.parse("KGT50x20")
    assert (thread.diameter, thread.external.major.basic, thread.smallest_core()) == (50, 48, 40.8)
    assert thread.pitch_diameter == approx(48.5, abs=0.1)  # from the ball speed of the catalogue's example


@pytest.mark.parametrize("row", published("kammerer_ball_screw_weights"), ids=lambda row: row["size"])
def test_mean_diameters(row):
    thread = Thread.parse(f"KGT{row['size']}-Dw{row['ball']:g}")
    mean = (thread.external.major.basic + thread.smallest_core()) / 2
    assert mean == approx(row["mean_diameter"], abs=0.051)


def gaps(thread, internal):
    """From a ball on the ball circle to the helical surface: the least gap, and the angle of its contact."""
    profile, rise = thread.profile(internal), thread.lead / math.tau
    points = np.concatenate([piece.at(np.linspace(0, 1, 300)) for piece in profile.pieces])
    points = points[points.imag > 0]  # the flank below a ball whose centre is at z = P / 2
    centre, reach = thread.pitch_diameter / 2, thread.ball / thread.pitch_diameter
    turn = np.linspace(-reach, reach, 601)[:, None]
    x, y = points.real * np.cos(turn) - centre, points.real * np.sin(turn)
    z = points.imag + rise * turn - thread.pitch / 2
    distance = np.sqrt(x**2 + y**2 + z**2)
    nearest = np.unravel_index(distance.argmin(), distance.shape)
    return distance.min() - thread.ball / 2, math.degrees(math.acos(abs(x[nearest]) / distance.min()))


def steepest():
    return max((Thread.parse(row.thread) for row in listed()), key=lambda thread: thread.lead_angle)


@pytest.mark.parametrize("internal", [False, True])
@pytest.mark.parametrize(
    "thread", [steepest(), "KGT50x10", "KGT4x0.5", "KGT160x50(P25)", "KGT25x60(P20)-Dw4.5-fr0.56"], ids=str
)
def test_a_ball_seats_at_45_degrees(thread, internal):
    gap, angle = gaps(Thread.parse(thread), internal)
    assert gap == approx(0, abs=2e-4)
    assert angle == approx(45, abs=1.5)


def test_the_steepest_lead_is_steep():
    assert steepest().lead_angle > 18


@pytest.mark.slow
@pytest.mark.parametrize("row", listed(), ids=lambda row: row.thread)
def test_a_ball_seats_in_every_size(row):
    for internal in (False, True):
        assert gaps(Thread.parse(row.thread), internal)[0] == approx(0, abs=5e-4)


def test_a_flat_track_is_the_arch_itself():
    """At a lead angle of 1.1° the axial section is the normal one: circles of 0.53 Dw, offset by 0.03 Dw."""
    thread = Thread.parse("KGT160x10-Dw7.5")
    flank = thread.profile().pieces[0]
    assert -flank.radius == approx(0.53 * 7.5, abs=0.003)
    ball = complex(thread.pitch_diameter / 2, -5)
    assert flank.centre == approx(ball + cmath.rect(0.03 * 7.5, -math.pi / 4), abs=0.003)


def test_every_size_passes_its_identities():
    sizes = [(row.diameter, row.lead) for row in listed()]
    assert sizes == sorted(sizes)
    for row in listed():
        thread = Thread.parse(row.thread)
        for name in ("diameter", "lead", "starts", "ball"):
            assert getattr(thread, name) == getattr(row, name)
        assert Thread.parse(thread.designation) == thread and thread.in_series
        profile = thread.profile()
        assert (2 * profile.outer, 2 * profile.inner) == approx((row.outer, row.core or 2 * profile.inner))
        assert 2 * profile.inner == approx(thread.smallest_core())
        assert 0.67 < (row.outer - thread.smallest_core()) / row.ball < 0.97
        assert row.outer < thread.pitch_diameter < 2 * thread.profile(True).inner
        assert nuts_for(thread.size)


def test_the_series_have_the_catalogues_rows():
    kammerers = [len(series(style)) for style in STYLES if series(style)[0].maker == "Kammerer"]
    assert kammerers == [58, 58, 58, 58, 16, 16, 25, 48, 46, 46, 21]
    assert len({(nut.thread, nut.name) for nut in ball_nuts()}) == len(ball_nuts())


@pytest.mark.parametrize("style", STYLES)
def test_every_nut_passes_its_identities(style):
    assert [nut.diameter for nut in series(style)] == sorted(nut.diameter for nut in series(style))
    for nut in series(style):
        thread = Thread.parse(nut.thread)
        assert nut in nuts_for(thread.size, thread.form.nut_series)
        assert thread.internal.major.basic + 1 < nut.body_diameter
        assert nut.dynamic_rating < nut.static_rating < 4 * nut.dynamic_rating
        assert nut.turns * nut.lead / nut.starts <= nut.length / (1 + nut.double)
        assert (nut.rigidity is None) == (style == "herkules" or bool(nut.variant or nut.code))
        if nut.hole_circle:
            assert nut.body_diameter < nut.hole_circle - nut.hole_diameter
            assert nut.hole_circle + nut.hole_diameter < nut.flange_diameter
        if nut.pattern:
            assert nut.holes == 4 + 2 * nut.pattern
        if nut.pattern and not nut.code:
            flat = (nut.flange_diameter + nut.across_two_flats) / 2
            assert nut.across_one_flat == flat + 0.5 * (nut.doubtful == "across_one_flat")
        if style in ("efm", "dpfm", "ezm"):
            assert nut.port_distance == nut.flange_thickness / 2
        if style == "mfm":
            assert nut.length == 2 * nut.collar_length + nut.flange_thickness
        if nut.fit_length:
            assert (nut.collar_length or 0) + nut.flange_thickness + nut.fit_length <= nut.length
        if nut.keyway_length:
            assert nut.keyway_distance + nut.keyway_length < nut.length
        if nut.mounting_thread:
            assert Thread.parse(nut.mounting_thread).diameter < nut.body_diameter


def test_one_ball_circuit_has_one_rating():
    ratings = {}
    for nut in (nut for nut in ball_nuts() if not nut.variant):
        first = ratings.setdefault((nut.thread, nut.turns), nut)
        assert (nut.dynamic_rating, nut.static_rating) == (first.dynamic_rating, first.static_rating)


def test_iso_3408_limits():
    assert iso3408.screw_tolerances("P3", 50, 1000, 2500) == {
        "class": "P3",
        "useful_travel_mm": 1000,
        "mean_travel_um": 21,
        "variation_um": 17,
        "variation_300_um": 12,
        "variation_turn_um": 6,
        "straightness_um": 25,
        "straightness_length_mm": 315,
        "overall_straightness_um": 75,
        "bearing_seat_runout_um": 16,
        "journal_runout_um": 8,
        "shoulder_runout_um": 4,
        "bearing_seat_to_axis_runout_um": 12,
        "journal_to_axis_runout_um": 12,
        "shoulder_to_axis_runout_um": 4,
        "runout_length_mm": 125,
    }
    assert iso3408.screw_tolerances("P5", 50, 1001)["mean_travel_um"] == 47
    assert iso3408.screw_tolerances("P0", 50, 1601)["mean_travel_um"] is None
    assert iso3408.nut_tolerances("P5", 56, 86) == {"body_runout_um": 20, "flange_runout_um": 25}
    assert [iso3408.drag_torque_variation("P3", 50, travel, 1.5) for travel in (2000, 3000, 3500, 4500)] == [
        25,
        30,
        None,
        35,
    ]
    assert [iso3408.useful_travel(length, 10) for length in (1000, 100)] == [920, 100]


@pytest.mark.parametrize("name", ["mean_travel", "travel_variation", "straightness", "overall_straightness"])
def test_limits_grow_with_class_and_size(name):
    rows = table(f"iso3408_{name}")
    assert all(one["up_to"] == other["over"] for one, other in pairwise(rows))
    grid = [[row[key] for key in row if key.isdigit()] for row in rows]
    for line in (*grid, *zip(*grid, strict=True)):
        limits = [float(cell) for cell in line if cell]
        assert limits == sorted(limits)


def test_info():
    sheet = Thread.parse("KGT50x20").info(travel="1 m")
    assert sheet["ball"]["listed_diameters"] == [7.5, 8, 9.52]
    assert sheet["external"]["minor_mm"] == {"basic": 40.8, "min": None, "max": None}
    assert sheet["tolerances"]["P5"]["mean_travel_um"] == 40
    assert sheet["tolerances"]["T7"]["mean_travel_um"] == approx(173, abs=0.5)
    assert sheet["nuts"][0]["dynamic_rating_n"] == 89_400
    for thread, options in (
        ("KGT50x20", {"wire": 4}),
        ("KGT50x20", {"travel": 0}),
        ("Tr20x4", {"travel": 9}),
    ):
        with pytest.raises(ThreadgenError, match=next(iter(options))):
            Thread.parse(thread).info(**options)


def test_spindle_ends_follow_the_catalogues_sizes():
    assert spindle_end("ZARF", 26.9, (32, 5)).name == "ZARF 2068"
    assert spindle_end("ZARF", 26.9).seat == 25
    assert spindle_end("ZKLF", 17.2, (20, 10)).name == "ZKLF 1560"
    assert spindle_end("deep-groove", 52.8, (63, 10)).seat == 55
    assert spindle_end("ZARF", 40.8, (50, 20)).name == "ZARF 35110"
    assert spindle_end("ZARF", 149.5, (160, 20)).name == "ZARF 55145"


def test_covers():
    assert len(spring_covers()) == 193
    assert all(0 < each.inner < each.outer and 0 < each.shortest < each.longest for each in spring_covers())
    assert [series_for(32, lead) for lead in (5, 10, 20)] == [(40, True), (50, True), (50, False)]
    assert covers_for(16, 5, 130)[0].name == "SF 25/150/20"
    assert covers_for(16, 5, 131)[0].name == "SF 25/200/20"
    with pytest.raises(ThreadgenError, match="longest has 460"):
        covers_for(16, 5, 461)
    with pytest.raises(ThreadgenError, match="not 120"):
        covers_for(120, 10, 100)


def test_no_table_of_balls_is_read_until_it_is_needed():
    script = """
import os, sys
from threadgen import Duty, Nut, export, select
opened = []
sys.addaudithook(lambda event, args: event == "open" and opened.append(str(args[0])))
def loaded():
    names = [os.path.basename(path) for path in opened if path.endswith(".csv")]
    return sorted(name for name in names if any(word in name for word in ("ball_", "3408", "cover")))
select(Duty(load=5000, feed=0.25, span=1000), max_diameter=24)[0].check()
assert not loaded(), loaded()
Nut(thread="KGT50x10")
assert loaded() == ["ball_nuts_efm.csv", "ball_screws.csv"], loaded()
"""
    subprocess.run([sys.executable, "-c", script], check=True)
