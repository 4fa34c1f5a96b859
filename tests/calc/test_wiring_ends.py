"""The journals and bearings at a screw's ends get the right thrust, torque and speed."""

import pytest

from tests.calc.textbook import (
    PITCH_DIAMETER,
    STEEL_YIELD,
    bar_inertia,
    check,
    close,
    radians_per_second,
    raising_torque,
    restrained_force,
    von_mises,
)
from threadgen import Journal, Threaded

# Kammerer's axial ratings in N, and speed limits with grease in rpm.
ZKLF_2068 = {"dynamic": 20_800, "static": 26_500, "speed": 3000}
ZARN_2052 = {"dynamic": 33_500, "static": 76_000, "speed": 2000}

ZKLF_ENDS = {"bottom": "ZKLF 2068", "top": "ZKLF 2068"}
MIXED_ENDS = pytest.mark.parametrize(
    "ends",
    [{"bottom": "ZKLF 2068", "top": "ZARN 2052"}, {"bottom": "ZARN 2052", "top": "ZKLF 2068"}],
    ids=["ZKLF below", "ZKLF above"],
)
FIXED = {"span": 1000, "mounting": "fixed-fixed"}


def rating_hours(rating, load, rpm):
    """ISO 281, for balls."""
    return (rating / load) ** 3 * 1e6 / (60 * rpm)


def test_the_bearings_carry_the_thermal_force_with_the_load():
    cold = check(screw=ZKLF_ENDS, load=5000, speed=50, **FIXED)
    warm = check(screw=ZKLF_ENDS, load=5000, speed=50, temperature_rise=40, **FIXED)

    assert cold.checks["bearing_load"].value == 5000
    assert cold.checks["bearing_load"].status == "pass"
    assert warm.checks["bearing_load"].value == close(5000 + restrained_force(40))
    assert warm.checks["bearing_load"].status == "fail"


def test_the_bearings_carry_the_force_that_accelerates_the_mass():
    report = check(screw=ZKLF_ENDS, load=1000, feed="0.1 m/s", moving_mass=400, acceleration_time=0.05)

    assert report.checks["bearing_load"].value == close(1000 + 400 * 0.1 / 0.05)


@MIXED_ENDS
def test_the_weaker_bearing_limits_the_thrust(ends):
    report = check(screw=ends, load=40_000, speed=0, **FIXED)

    assert report.checks["bearing_load"].limit == ZKLF_2068["static"]
    assert report.checks["bearing_load"].status == "fail"


@MIXED_ENDS
def test_the_slower_bearing_limits_the_speed(ends):
    report = check(screw=ends, load=10, speed=2500, **FIXED)

    assert report.checks["bearing_speed"].value == 2500
    assert report.checks["bearing_speed"].limit == ZARN_2052["speed"]
    assert report.checks["bearing_speed"].status == "fail"


@MIXED_ENDS
@pytest.mark.parametrize(("wanted", "status"), [(10_000, "pass"), (14_000, "fail")])
def test_the_weaker_bearing_limits_the_life(ends, wanted, status):
    report = check(screw=ends, load=5000, speed=100, min_life=wanted, **FIXED)

    hours = rating_hours(ZKLF_2068["dynamic"], 5000, 100)
    assert report.results["bearing_life_h"] == close(hours)
    assert report.checks["bearing_life"].value == close(hours)
    assert report.checks["bearing_life"].limit == wanted
    assert report.checks["bearing_life"].utilisation == close(wanted / hours)
    assert report.checks["bearing_life"].status == status


def test_each_phase_uses_up_bearing_life_under_its_load_and_the_thermal_force():
    spectrum = "6 kN at 20 rpm for 30 %; 1 kN at 200 rpm for 70 %"
    report = check(screw=ZKLF_ENDS, spectrum=spectrum, temperature_rise=2, **FIXED)

    # Miner's rule.
    thermal = restrained_force(2)
    slow = rating_hours(ZKLF_2068["dynamic"], 6000 + thermal, 20)
    fast = rating_hours(ZKLF_2068["dynamic"], 1000 + thermal, 200)
    assert report.results["bearing_life_h"] == close(1 / (0.3 / slow + 0.7 / fast))


@MIXED_ENDS
def test_a_bearing_above_its_dynamic_rating_warns_without_a_wanted_life(ends):
    report = check(screw=ends, load=22_000, speed=10, **FIXED)

    hours_of_a_million_turns = 1e6 / (60 * 10)
    assert report.checks["bearing_life"].status == "warn"
    assert report.checks["bearing_life"].limit == close(hours_of_a_million_turns)
    assert report.checks["bearing_life"].utilisation == close((22_000 / ZKLF_2068["dynamic"]) ** 3)


def test_a_bearing_at_rest_has_no_life_in_hours():
    report = check(screw=ZKLF_ENDS, load=5000, speed=0, **FIXED)

    assert report.results["bearing_life_h"] is None
    assert report.checks["bearing_life"].status == "skipped"


@pytest.mark.parametrize("bore", [0, 6])
def test_a_plain_journal_carries_the_thrust_and_the_torque(bore):
    screw = {"bottom": [Journal(diameter=14, length=30)], "bore": bore}
    report = check(screw=screw, load=8000, speed=0, friction=0.2, strength_safety=2.7)

    stress = von_mises(8000, raising_torque(8000, 0.2), 14, bore)
    assert report.checks["journal"].value == close(stress)
    assert report.checks["journal"].limit == close(STEEL_YIELD / 2.7)
    assert report.checks["journal"].status == ("fail" if bore else "pass")


def test_a_keyed_journal_at_the_very_end_carries_the_torque_alone():
    keyed = Journal(diameter=12, length=25, keyway=16)
    seat = Journal(diameter=20, length=30)
    report = check(screw={"bottom": [keyed, seat]}, load=5000, speed=0, friction=0.2)

    # DIN 6885 cuts 2.5 mm deep into a shaft of 12 mm.
    assert report.checks["journal"].value == close(von_mises(0, raising_torque(5000, 0.2), 12 - 2.5))


@pytest.mark.parametrize("side", ["bottom", "top"])
def test_the_weakest_journal_counts_and_one_behind_the_key_carries_thrust(side):
    inwards = [
        Journal(diameter=20, length=30, keyway=20),
        Journal(diameter=13, length=5),
        Journal(diameter=21, length=30),
    ]
    sections = inwards if side == "bottom" else inwards[::-1]
    report = check(screw={side: sections}, load=5000, speed=0, friction=0.2)

    assert report.checks["journal"].value == close(von_mises(5000, raising_torque(5000, 0.2), 13))


def test_a_thread_on_the_end_is_as_strong_as_its_smallest_core():
    sections = [Threaded(thread="Tr16x4", length=30), Journal(diameter=20, length=30)]
    report = check(screw={"bottom": sections}, load=5000, speed=0, friction=0.2)

    # Conti's least core of Tr16x4.
    assert report.checks["journal"].value == close(von_mises(5000, raising_torque(5000, 0.2), 11.074))


def test_a_journal_carries_the_thermal_force():
    screw = {"bottom": [Journal(diameter=20, length=30)], "top": [Journal(diameter=20, length=30)]}
    report = check(screw=screw, load=5000, speed=0, friction=0.2, temperature_rise=20, **FIXED)

    thrust = 5000 + restrained_force(20)
    assert report.checks["journal"].value == close(von_mises(thrust, raising_torque(5000, 0.2), 20))


def test_a_journal_passes_on_the_torques_of_inertia_and_bearings_but_not_the_margins():
    screw = {"bottom": [Journal(diameter=14, length=30)]}
    duty = {"load": 500, "speed": 600, "friction": 0.2, "acceleration_time": 0.01, "bearing_torque": 1.5}
    report = check(screw=screw, transmission_margin=1.4, motor_margin=2, **duty)

    spin_up = bar_inertia(PITCH_DIAMETER, 1200) * radians_per_second(600) / 0.01
    torque = raising_torque(500, 0.2) + spin_up + 1.5
    assert report.checks["journal"].value == close(von_mises(500, torque, 14))


@pytest.mark.parametrize(("stroke", "overhangs"), [(1080, False), (1081, True)])
def test_both_halves_of_a_preloaded_nut_need_room_beside_the_stroke(stroke, overhangs):
    # Two halves of 60 leave 1080 of the 1200.
    report = check(load=100, speed=10, preload=200, stroke=stroke)

    assert ("stroke" in report.checks) == overhangs
