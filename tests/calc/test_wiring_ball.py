"""A ball screw's life, preload, rigidity and torque take the right figures of its nut and its duty."""

import math

import pytest

from tests.calc.textbook import (
    EXPANSION,
    MODULUS,
    area,
    bar_inertia,
    close,
    lowering_torque,
    raising_torque,
    restrained_force,
    von_mises,
)
from threadgen import Drive, Duty, Nut, Screw

# Kammerer's KGT50x10, and its nuts EFM and DPFM.
CORE = 40.8
MEAN_DIAMETER = 44.4
DYNAMIC_RATING = 110_000
STATIC_RATING = 225_700
NUT_LENGTH = 98
SINGLE_RIGIDITY = 1013  # N/µm, at a preload of 5 % of the dynamic rating
DOUBLE_RIGIDITY = 1339  # at 10 %

# Kammerer's bearings for it: the dynamic rating in N, and rigidities in N/µm.
ZKLF_RATING = 23_400
ZKLF_RIGIDITY = 850
ENDS = {"bottom": "ZKLF 3080", "top": "ZARN 3585"}

LIFT_OFF = 2 * math.sqrt(2)
"""Over the preload. Hertzian contact deflects as F^(2/3), and lift-off doubles one side's deflection."""
FIXED = {"span": 1500, "mounting": "fixed-fixed"}


def check(style="efm", screw=None, **duty):
    drive = Drive(
        screw=Screw(thread="KGT50x10", length=2000, **(screw or {})),
        nut=Nut(thread="KGT50x10", style=style),
        duty=Duty(**{"self_locking": False} | duty),
    )
    return drive.check()


def working_load(load, preload):
    """On the loaded ball set of a preloaded nut below lift-off, after ISO 3408-5."""
    return preload * (1 + load / (LIFT_OFF * preload)) ** 1.5


@pytest.mark.parametrize(("reliability", "factor", "status"), [(90, 1, "pass"), (95, 0.62, "fail")])
def test_the_life_counts_the_reliability_and_the_hours_at_rest(reliability, factor, status):
    duty = {"load": 11_000, "speed": 200, "running_share": 0.4, "min_life": 150_000}
    report = check(reliability=reliability, **duty)

    revolutions = (DYNAMIC_RATING / 11_000) ** 3 * 1e6
    revolutions_per_hour = 60 * 200 * 0.4
    hours = revolutions / revolutions_per_hour
    needed_millions = 150_000 * revolutions_per_hour / factor / 1e6
    assert report.checks["life"].value == close(factor * hours)
    assert report.checks["life"].utilisation == close(150_000 / (factor * hours))
    assert report.checks["life"].status == status
    assert report.results["life_h"] == close(hours)
    assert report.results["life_95_h"] == close(0.62 * hours)
    assert report.results["life_95_revolutions"] == close(0.62 * revolutions)
    assert report.results["required_rating_n"] == close(11_000 * math.cbrt(needed_millions))


@pytest.mark.parametrize(("speed", "status"), [(1600, "pass"), (1700, "warn")])
def test_without_a_wanted_life_the_nut_is_held_to_ten_thousand_hours(speed, status):
    found = check(load=11_000, speed=speed).checks["life"]

    hours = 1e9 / (60 * speed)
    assert found.limit == 10_000
    assert found.utilisation == close(10_000 / hours)
    assert found.status == status


def test_the_bearings_rest_when_the_screw_does():
    report = check(screw=ENDS, load=5000, speed=200, running_share=0.4, **FIXED)

    revolutions = (ZKLF_RATING / 5000) ** 3 * 1e6
    assert report.results["bearing_life_h"] == close(revolutions / (60 * 200 * 0.4))


def test_the_preload_adds_to_the_load_that_tires_and_dents_the_track():
    report = check(load=8000, speed=200, preload=5000, static_safety=3)

    load = working_load(8000, 5000)
    assert report.results["mean_load_n"] == close(load)
    assert report.results["static_safety"] == close(STATIC_RATING / load)
    assert report.checks["static_load"].value == close(load)
    assert report.checks["static_load"].limit == close(STATIC_RATING / 3)


def test_the_force_that_accelerates_the_mass_counts_against_the_static_rating():
    report = check(load=1000, feed="0.1 m/s", moving_mass=400, acceleration_time=0.05)

    assert report.checks["static_load"].value == close(1000 + 400 * 0.1 / 0.05)


@pytest.mark.parametrize(("load", "status"), [(14_000, "pass"), (14_300, "warn")])
def test_a_load_beyond_lift_off_warns(load, status):
    found = check(load=load, speed=200, preload=5000).checks["preload"]

    assert found.value == load
    assert found.limit == close(LIFT_OFF * 5000)
    assert found.status == status


def test_a_preload_beyond_kammerers_rule_warns():
    found = check(load=1000, speed=200, preload=14_500).checks["preload"]

    assert found.value == 14_500
    assert found.limit == close(DYNAMIC_RATING / 7.68)
    assert found.status == "warn"


@pytest.mark.parametrize(
    ("fields", "speed", "limit", "status"),
    [
        ({"lubricant": "grease"}, 1200, 60_000 / 50, "pass"),
        ({"lubricant": "grease"}, 2000, 60_000 / 50, "warn"),
        ({"lubricant": "grease"}, 2001, 100_000 / 50, "fail"),
        ({"lubricant": "oil"}, 1800, 90_000 / 50, "pass"),
        ({"lubricant": "oil"}, 4001, 200_000 / 50, "fail"),
        ({"speed_factor": 70_000}, 1401, 70_000 / 50, "fail"),
    ],
)
def test_the_ball_returns_limit_speed_times_nominal_diameter(fields, speed, limit, status):
    report = check(load=100, speed=speed, **fields)

    assert report.results["speed_factor"] == 50 * speed
    assert report.checks["ball_return"].limit == close(limit)
    assert report.checks["ball_return"].status == status


@pytest.mark.parametrize(
    ("style", "fields", "rigidity"),
    [
        ("dpfm", {"load": 1000}, DOUBLE_RIGIDITY),
        ("efm", {"load": 1000, "preload": 5500}, SINGLE_RIGIDITY),
        ("efm", {"load": 1000, "preload": 5500 / 8}, SINGLE_RIGIDITY / 2),
        # One ball set alone is half as stiff as two, at the load where the other would lift off.
        ("efm", {"load": LIFT_OFF * 5500}, SINGLE_RIGIDITY / 2),
        ("efm", {"load": LIFT_OFF * 5500 / 8}, SINGLE_RIGIDITY / 4),
        ("efm", {"load": LIFT_OFF * 5500, "preload": 1000}, SINGLE_RIGIDITY / 2),
    ],
)
def test_the_nut_stiffens_with_the_cube_root_of_the_force_on_its_balls(style, fields, rigidity):
    assert check(style, speed=200, **fields).results["nut_stiffness_n_um"] == close(rigidity)


@pytest.mark.parametrize("bore", [0, 10])
def test_screw_nut_and_the_softer_bearing_yield_in_series(bore):
    results = check("dpfm", ENDS | {"bore": bore}, load=5000, speed=200, **FIXED).results

    screw = MODULUS * area(MEAN_DIAMETER, bore) / 1500 / 1000
    one_end = 1 / (1 / screw + 1 / DOUBLE_RIGIDITY + 1 / ZKLF_RIGIDITY)
    both_ends = 1 / (1 / (4 * screw) + 1 / DOUBLE_RIGIDITY + 1 / (2 * ZKLF_RIGIDITY))
    assert results["stiffness_one_end_fixed_n_um"] == close(one_end)
    assert results["stiffness_both_ends_fixed_n_um"] == close(both_ends)
    assert results["axial_deflection_mm"] == close(5000 / both_ends / 1000)


@pytest.mark.parametrize("bore", [0, 10])
def test_a_pre_stretch_loads_core_and_bearings_and_takes_up_the_growth(bore):
    duty = {"load": 5000, "speed": 200, "temperature_rise": 4, "pre_stretch": True}
    report = check(screw=ENDS | {"bore": bore}, **duty, **FIXED)

    # Kammerer's example stretches with 1.5 times the thermal force, and sizes with an efficiency of 0.9.
    thrust = 5000 + 1.5 * restrained_force(4, MEAN_DIAMETER, bore)
    torque = 5000 * 0.010 / (2 * math.pi * 0.9)
    revolutions = (ZKLF_RATING / thrust) ** 3 * 1e6
    assert report.checks["bearing_load"].value == close(thrust)
    assert report.checks["core_stress"].value == close(von_mises(thrust, torque, CORE, bore))
    assert report.checks["buckling"].value == 5000
    assert report.results["bearing_life_h"] == close(revolutions / (60 * 200))
    assert report.results["pre_stretch_mm"] == close(EXPANSION * 1500 * 4)
    assert report.results["thermal_growth_mm"] == 0


@pytest.mark.parametrize(
    ("quality", "microns"),
    [
        # ISO 3408-3 over 900 mm: ep and vup for positioning, and v300p pro rata and once more for transport.
        ("P3", 21 + 17),
        ("P5", 40 + 34),
        ("T7", 52 * 900 / 300 + 52),
    ],
)
def test_the_lead_error_is_the_mean_travels_tolerance_plus_its_variation(quality, microns):
    results = check(screw={"quality": quality}, load=1000, speed=200, stroke=900, **FIXED).results

    assert results["lead_error_mm"] == close(microns / 1000)


def test_the_torques_take_kammerers_friction_angles_and_sizing_efficiency():
    results = check(load=10_000, speed=200).results

    # The catalogue's example implies a ball circle of 48.5 mm.
    helix = {"lead": 10, "diameter": 48.5, "flank": 0}
    driving = math.tan(math.radians(0.35))
    holding = math.tan(math.radians(0.2))
    assert results["drive_torque_nm"] == close(raising_torque(10_000, driving, **helix))
    assert results["holding_torque_nm"] == close(-lowering_torque(10_000, holding, **helix))
    assert results["breakaway_torque_nm"] == close(10_000 * 0.010 / (2 * math.pi * 0.9))
    assert results["inertia_kg_m2"] == close(bar_inertia(MEAN_DIAMETER, 2000))


@pytest.mark.parametrize(("style", "least", "greatest"), [("efm", 0.02, 0.05), ("dpfm", 0, 0)])
def test_only_a_nut_without_preload_has_play(style, least, greatest):
    report = check(style, load=1000, speed=200, max_backlash=0.03)

    assert report.results["min_backlash_mm"] == least
    assert report.results["max_backlash_mm"] == greatest
    assert report.checks["backlash"].status == ("fail" if greatest else "pass")


def test_grease_is_due_after_150_km_of_travel():
    results = check(load=1000, speed=200, running_share=0.4).results

    metres_per_hour = 60 * 200 * 0.010 * 0.4
    assert results["relubrication_interval_h"] == close(150_000 / metres_per_hour)


@pytest.mark.parametrize(
    ("ambient", "rise", "value", "limit", "status"),
    [
        (-21, 30, -21, -20, "warn"),
        (-20, 30, 10, 110, "pass"),
        (80, 30, 110, 110, "pass"),
        (81, 30, 111, 110, "warn"),
    ],
)
def test_the_grease_must_serve_from_the_cold_start_to_the_warm_run(ambient, rise, value, limit, status):
    found = check(load=1000, speed=200, temperature=ambient, temperature_rise=rise).checks["temperature"]

    assert (found.value, found.limit, found.status) == (value, limit, status)


def test_the_nut_must_stay_wholly_on_the_thread():
    fits = check(load=1000, speed=200, stroke=2000 - NUT_LENGTH)
    runs_off = check(load=1000, speed=200, stroke=2001 - NUT_LENGTH)

    assert "stroke" not in fits.checks
    assert runs_off.checks["stroke"].value == 2001
    assert runs_off.checks["stroke"].limit == 2000
    assert runs_off.checks["stroke"].status == "fail"


@pytest.mark.parametrize(
    ("mounting", "factor"),
    [("fixed-free", 0.32), ("supported-supported", 1), ("fixed-supported", 1.55), ("fixed-fixed", 2.24)],
)
def test_the_catalogues_critical_speed_takes_its_factor_for_the_mounting(mounting, factor):
    results = check(load=1000, speed=100, span=1500, mounting=mounting).results

    # Kammerer's formula, with its 121.5 N/m for this screw.
    weight = 121.5 * 1.5
    supported = 30 / math.pi * math.sqrt(21e4 * MEAN_DIAMETER**4 * 1e4 / (0.013 * weight * 1500**3 * 20))
    # The report weighs a bar of the mean diameter, which is 2 % lighter.
    assert results["catalogue_critical_speed_rpm"] == pytest.approx(factor * supported, rel=0.012)
