"""Torque, power and self-locking of a sliding screw: each takes its own friction and its own load."""

import math

import pytest

from tests.calc.textbook import (
    FLANK,
    PITCH,
    PITCH_DIAMETER,
    bar_inertia,
    check,
    close,
    lowering_torque,
    radians_per_second,
    raising_torque,
)


@pytest.mark.parametrize(
    ("nut", "holding", "running", "starting"),
    [
        # Kammerer's lubricated and dry figures, and Conti's for starting.
        ("CuSn12", 0.05, 0.1, 0.2),
        ("GGC-25", 0.1, 0.18, 0.2),
        # Haydon Kerk's acetal, and Conti's self-lubricating nut.
        ("POM", 0.05, 0.15, 0.15),
        ("FCS", 0.05, 0.1, 0.15),
    ],
)
def test_each_torque_takes_the_friction_that_is_safe_for_it(nut, holding, running, starting):
    results = check("Tr40x14(P7)", nut={"material": nut}, load=2000, speed=100).results

    helix = {"lead": 14, "diameter": 36.5}
    drive = raising_torque(2000, running, **helix)
    hold = -lowering_torque(2000, holding, **helix)
    frictionless = 2000 * 0.014 / (2 * math.pi)
    assert results["drive_torque_nm"] == close(drive)
    assert results["breakaway_torque_nm"] == close(raising_torque(2000, starting, **helix))
    assert results["lowering_torque_nm"] == close(lowering_torque(2000, starting, **helix))
    assert results["holding_torque_nm"] == close(hold)
    assert results["efficiency"] == close(frictionless / drive)
    assert results["back_efficiency"] == close(hold / frictionless)
    assert results["power_kw"] == close(drive * radians_per_second(100) / 1000)


@pytest.mark.parametrize(("nut", "holding"), [("CuSn12", 0.1), ("POM", 0.08)])
def test_a_dry_nut_holds_with_its_least_dry_friction(nut, holding):
    results = check("Tr40x14(P7)", nut={"material": nut}, load=2000, speed=100, lubricated=False).results

    assert results["holding_torque_nm"] == close(-lowering_torque(2000, holding, lead=14, diameter=36.5))


def test_a_saw_tooth_thread_is_driven_on_its_steep_flank():
    results = check("S40x7", load=2000, speed=100, friction=0.15).results

    # DIN 513: d2 = d - 0.75 P, and a load flank of 3°.
    torque = raising_torque(2000, 0.15, lead=7, diameter=34.75, flank=math.radians(3))
    assert results["drive_torque_nm"] == close(torque)


def test_a_thread_that_locks_needs_no_holding_torque():
    results = check(load=2000, speed=100, friction=0.15).results

    assert results["holding_torque_nm"] == 0
    assert results["back_efficiency"] == 0


@pytest.mark.parametrize(("available", "status"), [(29, "pass"), (27, "fail")])
def test_the_motor_gives_every_torque_together_times_both_margins(available, status):
    motion = {"load": 1000, "feed": "0.1 m/s", "moving_mass": 200, "acceleration_time": 0.04}
    losses = {"friction": 0.15, "preload": 1200, "bearing_torque": 0.7}
    report = check(transmission_margin=1.2, motor_margin=2, max_torque=available, **motion, **losses)

    force = 1000 + 200 * 0.1 / 0.04
    drag = raising_torque(1200, 0.15) + lowering_torque(1200, 0.15)
    spin_up = bar_inertia(PITCH_DIAMETER, 1200) * radians_per_second(1000) / 0.04
    torque = (raising_torque(force, 0.15) + drag + spin_up + 0.7) * 1.2 * 2
    assert report.results["drag_torque_nm"] == close(drag)
    assert report.results["motor_torque_nm"] == close(torque)
    assert report.results["motor_power_kw"] == close(torque * radians_per_second(1000) / 1000)
    assert report.checks["motor_torque"].value == close(torque)
    assert report.checks["motor_torque"].limit == available
    assert report.checks["motor_torque"].status == status


def test_by_default_the_motor_has_contis_30_percent_on_the_breakaway_torque():
    results = check(load=10_000, speed=100).results

    assert results["motor_torque_nm"] == close(1.3 * raising_torque(10_000, 0.2))
    assert results["drag_torque_nm"] is None
    assert results["acceleration_torque_nm"] is None


def test_the_mass_is_accelerated_through_the_thread_and_the_screw_directly():
    duty = {"load": 1000, "feed": "0.1 m/s", "moving_mass": 200, "acceleration_time": 0.04, "friction": 0.15}
    results = check(**duty).results

    screw = bar_inertia(PITCH_DIAMETER, 1200)
    metres_per_radian = PITCH / 1000 / (2 * math.pi)
    for_screw = screw * radians_per_second(1000) / 0.04
    for_mass = raising_torque(200 * 0.1 / 0.04, 0.15)
    assert results["inertia_kg_m2"] == close(screw + 200 * metres_per_radian**2)
    assert results["acceleration_torque_nm"] == close(for_screw + for_mass)
    assert results["drive_torque_nm"] == close(raising_torque(1000, 0.15))


@pytest.mark.parametrize("bore", [0, 18])
def test_without_a_mass_the_inertia_is_that_of_the_whole_screw(bore):
    results = check(screw={"bore": bore}, load=1000, speed=100, span=500).results

    assert results["inertia_kg_m2"] == close(bar_inertia(PITCH_DIAMETER, 1200, bore))


def test_the_power_of_a_spectrum_is_that_of_its_hungriest_phase():
    spectrum = "6 kN at 20 rpm for 30 %; 2 kN at 200 rpm for 30 %; 0.5 kN at 300 rpm for 40 %"
    results = check(spectrum=spectrum, friction=0.15).results

    assert results["drive_torque_nm"] == close(raising_torque(6000, 0.15))
    assert results["power_kw"] == close(raising_torque(2000, 0.15) * radians_per_second(200) / 1000)


def test_self_locking_compares_the_lead_angle_with_the_least_friction_angle():
    found = check("Tr40x5", load=1000, speed=10, self_locking=True).checks["self_locking"]

    assert found.value == close(math.degrees(math.atan(5 / (math.pi * 37.5))))
    assert found.limit == close(math.degrees(math.atan(0.05 / math.cos(FLANK))))


@pytest.mark.parametrize(
    ("thread", "grade"),
    [
        # Conti is certain below 2.5°, and trusts nothing above 6°.
        ("Tr40x5", "certain"),  # 2.43°
        ("Tr22x3", "likely"),  # 2.67°
        ("Tr14x4", "doubtful"),  # 6.06°
        ("Tr16x4", "likely"),  # 5.20°
        ("Tr8x8(P2)", "none"),  # 20°
    ],
)
def test_ample_friction_still_leaves_the_grade_to_the_lead_angle(thread, grade):
    report = check(thread, nut={"length": 20}, load=100, speed=10, friction=0.2)

    assert report.results["self_locking"] == grade


@pytest.mark.parametrize(("friction", "grade"), [(0.06, "none"), (0.068, "likely")])
def test_a_saw_tooth_thread_locks_on_its_steep_flank(friction, grade):
    # The helix rises by 7 / (π 34.75) = 0.064. On the 30° flank a friction of 0.056 would hold it.
    report = check("S40x7", load=100, speed=10, friction=friction, self_locking=True)

    friction_angle = math.atan(friction / math.cos(math.radians(3)))
    assert report.results["self_locking"] == grade
    assert report.checks["self_locking"].limit == close(math.degrees(friction_angle))
