"""The screw as a column, a beam and a shaft: each input reaches every figure that depends on it."""

import math

import pytest

from tests.calc.textbook import (
    CORE,
    DENSITY,
    EXPANSION,
    MODULUS,
    PITCH_DIAMETER,
    STEEL_YIELD,
    area,
    bar_inertia,
    check,
    close,
    lowering_torque,
    radians_per_second,
    raising_torque,
    restrained_force,
    second_moment,
    von_mises,
)

BORES = pytest.mark.parametrize("bore", [0, 18])
LONG = {"length": 3000}


@BORES
@pytest.mark.parametrize(
    ("mounting", "length_factor"),
    [("fixed-free", 2), ("supported-supported", 1), ("fixed-supported", 0.6992), ("fixed-fixed", 0.5)],
)
def test_a_slender_screw_buckles_at_eulers_load(mounting, length_factor, bore):
    screw = LONG | {"bore": bore}
    report = check(screw=screw, load=200, speed=0, span=2500, mounting=mounting, buckling_safety=3)

    free_length = length_factor * 2500
    euler = math.pi**2 * MODULUS * second_moment(CORE, bore) / free_length**2
    gyration = math.hypot(CORE, bore) / 4
    assert report.checks["buckling"].value == 200
    assert report.checks["buckling"].limit == close(euler / 3)
    assert report.results["buckling_load_n"] == close(euler)
    assert report.results["buckling_safety"] == close(euler / 200)
    assert report.results["slenderness"] == close(free_length / gyration)


@BORES
def test_a_stubby_screw_buckles_on_johnsons_parabola(bore):
    duty = {"load": 200, "speed": 0, "span": 500, "mounting": "supported-supported", "buckling_safety": 3}
    report = check(screw={"bore": bore}, **duty)

    slenderness = 500 / (math.hypot(CORE, bore) / 4)
    stress = STEEL_YIELD - (STEEL_YIELD * slenderness / (2 * math.pi)) ** 2 / MODULUS
    assert report.checks["buckling"].limit == close(stress * area(CORE, bore) / 3)


@pytest.mark.parametrize(("bore", "status"), [(0, "pass"), (18, "fail")])
def test_a_bore_makes_a_screw_buckle_under_a_load_that_the_solid_one_carries(bore, status):
    report = check(screw={"bore": bore}, load=10_000, speed=0, span=1000, mounting="supported-supported")

    euler = math.pi**2 * MODULUS * second_moment(CORE, bore) / 1000**2
    assert report.checks["buckling"].limit == close(euler / 2)
    assert report.checks["buckling"].status == status


@BORES
@pytest.mark.parametrize(
    ("mounting", "frequency_factor"),
    [
        ("fixed-free", 3.516),
        ("supported-supported", 9.870),
        ("fixed-supported", 15.418),
        ("fixed-fixed", 22.373),
    ],
)
def test_the_critical_speed_is_the_first_bending_mode(mounting, frequency_factor, bore):
    report = check(screw={"bore": bore}, load=0, speed=300, span=1000, mounting=mounting, speed_safety=2)

    rigidity = MODULUS * second_moment(CORE, bore) / 1e6  # N·m²
    mass_per_metre = DENSITY * area(CORE, bore) * 1000
    rpm = frequency_factor * math.sqrt(rigidity / mass_per_metre) * 60 / (2 * math.pi)
    assert report.results["critical_speed_rpm"] == close(rpm)
    assert report.checks["critical_speed"].value == 300
    assert report.checks["critical_speed"].limit == close(rpm / 2)


@pytest.mark.parametrize(
    ("fields", "safety"),
    [({}, 1.25), ({"alignment": "good"}, 1.6), ({"alignment": "medium"}, 2.5), ({"alignment": "low"}, 4.5)],
)
def test_the_speed_safety_is_kammerers_or_contis_for_the_alignment(fields, safety):
    report = check(load=0, speed=300, span=1000, mounting="fixed-supported", **fields)

    assert report.checks["critical_speed"].limit == close(report.results["critical_speed_rpm"] / safety)


@BORES
@pytest.mark.parametrize(
    ("mounting", "coefficient"),
    [
        ("fixed-free", 1 / 8),
        ("supported-supported", 5 / 384),
        ("fixed-supported", (39 + 55 * math.sqrt(33)) / 65_536),
        ("fixed-fixed", 1 / 384),
    ],
)
def test_the_screw_sags_as_a_beam_under_its_own_weight(mounting, coefficient, bore):
    report = check(screw={"bore": bore}, load=0, speed=0, span=1100, mounting=mounting, max_sag=0.3)

    weight_per_mm = 9.80665 * DENSITY * area(PITCH_DIAMETER, bore)
    sag = coefficient * weight_per_mm * 1100**4 / (MODULUS * second_moment(CORE, bore))
    assert report.results["horizontal_sag_mm"] == close(sag)
    assert report.checks["sag"].value == close(sag)
    assert report.checks["sag"].limit == 0.3
    assert report.checks["sag"].status == ("pass" if sag < 0.3 else "fail")


@BORES
@pytest.mark.parametrize(("mounting", "springs"), [("fixed-supported", [800]), ("fixed-fixed", [400, 400])])
def test_the_screw_is_a_spring_from_the_nut_to_each_fixed_end(mounting, springs, bore):
    report = check(screw={"bore": bore}, load=5000, speed=0, span=800, mounting=mounting)

    newtons_per_mm = sum(MODULUS * area(CORE, bore) / length for length in springs)
    assert report.results["axial_stiffness_n_um"] == close(newtons_per_mm / 1000)
    assert report.results["axial_deflection_mm"] == close(5000 / newtons_per_mm)


@pytest.mark.parametrize(
    ("stroke", "lead_error"),
    [({}, 0.15), ({"stroke": 600}, 0.1), ({"stroke": 100}, 0.05)],
    ids=["over the span", "over the stroke", "over 300 mm at least"],
)
def test_the_position_error_adds_lead_error_stretch_and_growth(stroke, lead_error):
    duty = {"load": 5000, "speed": 0, "span": 900, "mounting": "fixed-supported", "temperature_rise": 10}
    # Kammerer's whirled GK1 is within 0.05 mm over 300 mm.
    report = check(screw={"quality": "GK1"}, max_position_error=0.28, **duty, **stroke)

    stretch = 5000 * 900 / (MODULUS * area(CORE))
    growth = EXPANSION * 900 * 10
    error = lead_error + stretch + growth
    assert report.results["lead_error_mm"] == close(lead_error)
    assert report.results["thermal_growth_mm"] == close(growth)
    assert report.checks["position_error"].value == close(error)
    assert report.checks["position_error"].status == ("pass" if error < 0.28 else "fail")


def test_a_cold_screw_has_no_growth_in_its_position_error():
    duty = {"load": 5000, "speed": 0, "span": 900, "mounting": "fixed-supported"}
    report = check(screw={"quality": "GK1"}, max_position_error=1, **duty)

    stretch = 5000 * 900 / (MODULUS * area(CORE))
    assert report.checks["position_error"].value == close(0.15 + stretch)


@BORES
def test_warming_between_fixed_ends_adds_to_the_thrust_on_the_core(bore):
    duty = {"load": 5000, "speed": 0, "span": 1000, "mounting": "fixed-fixed", "friction": 0.2}
    report = check(screw={"bore": bore}, temperature_rise=40, **duty)

    thermal = restrained_force(40, bore=bore)
    # The nut feels none of it, so the torque is that of the load alone.
    stress = von_mises(5000 + thermal, raising_torque(5000, 0.2), CORE, bore)
    assert report.results["thermal_force_n"] == close(thermal)
    assert report.checks["buckling"].value == close(5000 + thermal)
    assert report.checks["core_stress"].value == close(stress)


def test_a_screw_that_is_free_to_grow_feels_no_thermal_force():
    report = check(load=5000, speed=0, span=1000, mounting="fixed-supported", temperature_rise=40)

    assert report.results["thermal_force_n"] is None
    assert report.checks["buckling"].value == 5000


@BORES
def test_the_core_carries_the_thrust_and_the_breakaway_torque(bore):
    report = check(screw={"bore": bore}, load=20_000, speed=0, friction=0.2, strength_safety=2)

    stress = von_mises(20_000, raising_torque(20_000, 0.2), CORE, bore)
    assert report.checks["core_stress"].value == close(stress)
    assert report.checks["core_stress"].limit == close(STEEL_YIELD / 2)
    assert report.checks["core_stress"].status == ("fail" if bore else "pass")


@BORES
def test_the_core_carries_the_torque_that_spins_the_screw_up(bore):
    report = check(screw={"bore": bore}, load=100, speed=1000, acceleration_time=0.01, friction=0.2)

    spin_up = bar_inertia(PITCH_DIAMETER, 1200, bore) * radians_per_second(1000) / 0.01
    stress = von_mises(100, raising_torque(100, 0.2) + spin_up, CORE, bore)
    assert report.checks["core_stress"].value == close(stress)


def test_the_force_that_accelerates_the_mass_loads_the_screw():
    duty = {"load": 1000, "feed": "0.1 m/s", "span": 1000, "mounting": "fixed-supported", "friction": 0.2}
    report = check(moving_mass=400, acceleration_time=0.05, **duty)

    force = 1000 + 400 * 0.1 / 0.05
    spin_up = bar_inertia(PITCH_DIAMETER, 1200) * radians_per_second(1000) / 0.05
    stress = von_mises(force, raising_torque(force, 0.2) + spin_up, CORE)
    assert report.results["peak_load_n"] == close(force)
    assert report.checks["buckling"].value == close(force)
    assert report.checks["core_stress"].value == close(stress)
    assert report.results["axial_deflection_mm"] == close(force * 1000 / (MODULUS * area(CORE)))


def test_a_preload_twists_the_core_but_adds_no_thrust():
    report = check(load=1000, speed=0, preload=3000, friction=0.2)

    drag = raising_torque(3000, 0.2) + lowering_torque(3000, 0.2)
    stress = von_mises(1000, raising_torque(1000, 0.2) + drag, CORE)
    assert report.checks["core_stress"].value == close(stress)


def test_the_shaft_takes_the_highest_load_and_the_highest_speed_of_a_spectrum():
    spectrum = "1 kN at 500 rpm for 50 %; 6 kN at 20 rpm for 10 %; 2 kN at 100 rpm for 40 %"
    report = check(spectrum=spectrum, span=1000, mounting="fixed-supported")

    assert report.checks["buckling"].value == 6000
    assert report.checks["critical_speed"].value == 500
    assert report.results["feed_m_min"] == close(3)
