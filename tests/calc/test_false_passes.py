"""Drives that must not pass, though no check of the catalogues objects."""

import math

import pytest
from pytest import approx

from calc.model.pair import Bearing
from tests.calc.examples import pair, report
from threadgen import Drive, Duty, Nut, Screw, select

FREE = {"self_locking": False}
SLOW = {"load": 500, "feed": 0.1, "span": 300} | FREE


def checked(thread="Tr20x4", screw=None, nut=None, **duty):
    screw, nut = Screw(**{"thread": thread, "length": 600} | (screw or {})), Nut(thread=thread, **nut or {})
    return Drive(screw=screw, nut=nut, duty=duty).check()


@pytest.mark.parametrize(
    ("hardware", "duty", "needed"),
    [
        ({"nut": "aluminium"}, {}, "`pressure_limit`; and its maker's `pv_limit`"),
        ({"nut": "ABS", "rolled": True}, {"feed": 0}, "pressure_limit"),
        ({"nut": "C45", "screw": "CuSn12"}, {}, "pv_limit"),
        ({"screw": "POM"}, {"load": 100}, "`pressure_limit`; and its maker's `pv_limit`"),
        ({}, {"min_life": 1e9}, "no `min_life`"),
        ({"nut": "FCS", "rolled": True}, {"min_life": 1e9, "pv_limit": 30}, "wear_allowance"),
        ({}, {"max_position_error": 1}, "quality"),
        ({"thread": "Sq32x4"}, {"max_backlash": 0}, "no `max_backlash`"),
    ],
)
def test_a_skipped_check_that_the_drive_needs_warns(hardware, duty, needed):
    found = report(pair(**hardware), **SLOW | duty)
    assert [name for name, each in found.checks.items() if each.status in ("warn", "fail")] == ["coverage"]
    assert found.verdict == "warn" and needed in found.checks["coverage"].advice


@pytest.mark.parametrize(
    ("hardware", "duty"),
    [
        ({}, {"feed": 0, "direction": "tension"}),
        ({"nut": "C45"}, {"feed": 0}),
        ({"nut": "PETG", "rolled": True}, {"pv_limit": 30}),
        ({"bearings": (Bearing("B", 1e5, 1e5, 3000),)}, {"min_life": 100}),
    ],
)
def test_one_that_does_not_apply_leaves_the_pass_and_is_named(hardware, duty):
    found = report(pair(**hardware), **SLOW | duty)
    assert found.verdict == "pass" and "Skipped: " in str(found)


def test_a_phase_without_a_limit_is_not_hidden_by_one_that_passes():
    spectrum = "300 N at 0 rpm for 50 %; 100 N at 10 rpm for 50 %"
    found = report(pair(nut="PETG", rolled=True), spectrum=spectrum, pv_limit=30, **FREE)
    assert found.checks["coverage"].advice == "Give `pressure_limit`."


@pytest.mark.parametrize(("share", "verdict"), [(0.99, "pass"), (1.01, "warn")])
def test_a_long_screw_needs_its_span(share, verdict):
    # Euler and beam theory on Conti's smallest core of Tr30x6, with a free end and the default safeties.
    load = 0.25 * math.pi**3 * 210_000 * 22.463**4 / 64 / 3000**2 / 2
    speed = 0.356 * 1.219e8 * 22.463 / 3000**2 / 1.25
    for duty in ({"load": share * load, "speed": 0}, {"load": 0, "speed": share * speed}):
        assert report(pair(screw_length=3000), **duty | FREE).verdict == verdict


@pytest.mark.parametrize("thread", ["Tr20x4", "KGT20x5"])
def test_a_stroke_beyond_the_span_warns(thread):
    assert checked(thread, **SLOW, stroke=300).verdict == "pass"
    assert checked(thread, **SLOW, stroke=301).checks["span"].status == "warn"


def test_the_stroke_must_fit_the_thread_and_not_the_journals():
    ends = {"bottom": "ZKLF", "top": "deep-groove"}
    start, end = Screw(thread="Tr20x4", length=600, **ends).threaded_range
    fits, over, off = (
        checked(screw=ends, **SLOW | {"span": 600}, stroke=end - start + more) for more in (-30, -29, 1)
    )
    assert "stroke" not in fits.checks
    assert (over.checks["stroke"].status, off.checks["stroke"].status) == ("fail", "fail")
    free = checked(screw={"bottom": "ZKLF 0832"}, **SLOW | {"span": 600}, stroke=600 - 41 - 29)
    assert free.checks["stroke"].status == "warn"  # it overhangs the free end, and hits no bearing


def test_both_halves_of_an_anti_backlash_nut_need_thread():
    assert report(pair(screw_length=500), load=1, feed=1, stroke=381, preload=9).checks["stroke"].value == 501
    found = select(Duty(load=100, feed=0.1, stroke=300, preload=100), limit=1)[0]
    assert "stroke" not in found.check().checks


@pytest.mark.parametrize(
    ("nut", "load"),
    [
        ({"diameter": 22}, 150 * math.pi * (22**2 - 20.5**2) / 4),
        ({"style": "hex", "across_flats": 22}, 150 * math.pi * (22**2 - 20.5**2) / 4),
        # Kammerer's is 30 long, with a flange of 12 and a body of 32. The other 18 mm load the wall.
        ({"style": "flange", "diameter": 24}, 150 * math.pi * (24**2 - 20.5**2) / 4 * 30 / 18),
        ({"style": "flange", "flange_thickness": 1}, 75 * math.pi * 32),
    ],
)
def test_the_body_of_the_nut_carries_the_load_too(nut, load):
    check = checked(nut=nut, load=1.01 * load / 1.5, speed=0).checks["nut_body"]
    assert (check.limit, check.status) == (approx(load / 1.5), "fail")


def test_less_than_one_turn_warns():
    assert [report(pair(length=m), load=1, feed=0).checks["stripping"].status for m in (5.9, 6)] == [
        "warn",
        "pass",
    ]


@pytest.mark.parametrize(("screw", "limit"), [("POM", 1), ("GGC-25", 17)])
def test_a_soft_screw_does_not_get_the_limit_of_its_bronze_nut(screw, limit):
    check = report(pair(screw=screw), load=1.01 * limit * math.pi * 27 * 30, feed=0).checks["pressure"]
    assert (check.status, check.limit) == ("fail", limit)


def test_a_held_load_is_told_how_to_set_its_limit():
    load = 25 * math.pi * 27 * 30
    check = report(load=load, speed=0).checks["pressure"]
    assert (check.status, check.limit) == ("fail", 24) and "pressure_limit" in check.note
    assert report(load=load, speed=0, pressure_limit=40).checks["pressure"].status == "pass"


def test_friction_meant_for_the_motor_does_not_hold_a_steep_thread():
    found = report(pair("Tr20x8(P4)"), load=1000, feed=0.1, friction=0.2, self_locking=True)
    assert (found.results["self_locking"], found.verdict) == ("doubtful", "fail")
    slope = math.atan(8 / (18 * math.pi)) - math.atan(0.05 / math.cos(math.radians(15)))
    assert f"turns the screw with {9 * math.tan(slope):.4g} N·m" in " ".join(found.assumptions)


def test_nor_does_it_shrink_the_brake_of_a_ball_screw():
    results = checked("KGT20x5", load=1000, speed=100, friction=0.1).results
    angle = math.radians(results["lead_angle_deg"])
    back = math.tan(angle - math.radians(0.2)) / math.tan(angle)
    assert results["holding_torque_nm"] == approx(1000 * 5 * back / (2000 * math.pi))
    sliding, rolling = select(Duty(load=500, feed=1, span=300, friction=0.1), family="both", limit=1)
    assert (sliding.duty.friction, rolling.duty.friction) == (0.1, None)


def test_a_factor_that_is_not_applied_is_named():
    assert "`temperature_factor` is for a plastic" in " ".join(
        report(**SLOW, temperature_factor=0.5).assumptions
    )


def test_select_names_a_smaller_size_that_holds():
    # Conti's 2.5° needs d2 > 7.29 P. Tr24x3 has that, and carries the load.
    drives = select(
        Duty(load="12 kN", feed=0.01, span=300, mounting="fixed-supported", self_locking=True), limit=1
    )
    (note,) = (each for each in drives.notes if "made to order" in each)
    thread = note.split()[0]
    found = checked(thread, nut={"design": "long"}, **drives[0].duty.given())
    assert found.verdict == "pass" and found.inputs["pitch_diameter_mm"] <= 22.5 < drives[0].thread.diameter
