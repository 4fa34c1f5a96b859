"""Pressure, wear, life and play of a sliding nut: each takes the right load, speed and factors."""

import math

import pytest

from tests.calc.textbook import (
    FLANK,
    FLANK_AREA,
    GREATEST_PLAY,
    LEAST_PLAY,
    NUT_LENGTH,
    PITCH,
    PITCH_DIAMETER,
    TURN,
    check,
    close,
)

ROLLED = {"process": "rolled"}
FCS = {"material": "FCS"}
FCS_WEAR = 2.5e-5
"""Conti's wear constant of that plastic, in mm³ min / (N m h)."""


def sliding(rpm):
    """In m/min."""
    return rpm * TURN / 1000


def pv(load, rpm):
    return load / FLANK_AREA * sliding(rpm)


@pytest.mark.parametrize(("nut", "at_rest"), [("CuSn12", 20), ("C45", 20), ("GGC-25", 6)])
def test_the_pressure_limit_falls_with_the_sliding_speed(nut, at_rest):
    report = check(nut={"material": nut}, load=9000, speed=1000)

    # Kammerer's lines reach zero at 3 m/s.
    pressure = 9000 / FLANK_AREA
    limit = at_rest * (1 - sliding(1000) / 180)
    assert report.checks["pressure"].value == close(pressure)
    assert report.checks["pressure"].limit == close(limit)
    assert report.checks["pressure"].status == ("fail" if nut == "GGC-25" else "pass")
    assert report.results["engagement_for_pressure_mm"] == close(NUT_LENGTH * pressure / limit)


def test_nothing_may_slide_faster_than_three_metres_a_second():
    assert check(load=0, speed=2200).checks["pressure"].status == "fail"


def test_preload_and_acceleration_press_on_the_flanks_but_only_the_preload_wears_them():
    report = check(load=1000, feed="0.1 m/s", preload=1500, moving_mass=400, acceleration_time=0.05)

    pressure = (1000 + 1500 + 400 * 0.1 / 0.05) / FLANK_AREA
    assert report.checks["pressure"].value == close(pressure)
    assert report.results["pressure_mpa"] == close(pressure)
    assert report.checks["wear"].value == close(pv(1000 + 1500, 1000))


def test_each_check_finds_its_own_worst_phase():
    phases = [
        "20 kN at 5 rpm for 25 %",  # the highest pressure
        "9 kN at 1000 rpm for 25 %",  # the highest pV
        "3 kN at 1900 rpm for 25 %",  # the nearest to its pressure limit
        "0 kN at 2000 rpm for 25 %",  # the fastest
    ]
    report = check(spectrum="; ".join(phases), pv_limit=1000)

    assert report.results["pressure_mpa"] == close(20_000 / FLANK_AREA)
    assert report.results["pv_mpa_m_min"] == close(pv(9000, 1000))
    assert report.checks["wear"].value == close(pv(9000, 1000))
    assert report.checks["pressure"].value == close(3000 / FLANK_AREA)
    assert report.results["sliding_speed_m_min"] == close(sliding(2000))


def test_a_screw_shorter_than_its_nut_bears_over_its_own_length():
    report = check(screw={"length": 30, "ends": "square"}, load=1000, speed=0)

    assert report.results["bearing_area_mm2"] == close(FLANK_AREA / 2)


def test_printing_clearance_narrows_the_flanks_and_widens_the_play():
    results = check(screw={"clearance": 0.1}, nut={"clearance": 0.2}, load=1000, speed=0).results

    overlap = PITCH / 2 - 0.3
    turns = NUT_LENGTH / PITCH
    added_play = 2 * 0.3 / math.cos(FLANK)
    assert results["bearing_area_mm2"] == close(math.pi * PITCH_DIAMETER * overlap * turns)
    assert results["min_backlash_mm"] == close(LEAST_PLAY + added_play)
    assert results["max_backlash_mm"] == close(GREATEST_PLAY + added_play)


@pytest.mark.parametrize(("allowed", "status"), [(0.25, "pass"), (0.24, "fail")])
def test_the_greatest_play_of_the_fit_is_held_to_the_demand(allowed, status):
    found = check(load=1000, speed=0, max_backlash=allowed).checks["backlash"]

    assert found.value == close(GREATEST_PLAY)
    assert found.status == status


@pytest.mark.parametrize(("load", "status", "play"), [(500, "pass", 0), (501, "warn", GREATEST_PLAY)])
def test_a_spring_takes_out_the_play_up_to_its_own_force(load, status, play):
    report = check(load=load, speed=0, preload=500)

    assert report.checks["preload"].status == status
    assert report.results["max_backlash_mm"] == close(play)
    assert report.results["min_backlash_mm"] == close(LEAST_PLAY if play else 0)


@pytest.mark.parametrize(("service", "zone"), [("continuous", 21), ("intermittent", 80), ("occasional", 250)])
def test_bronze_takes_contis_zone_and_the_inertia_factor_but_not_the_factors_of_plastics(service, zone):
    factors = {"inertia_factor": 0.4, "temperature_factor": 0.8, "duty_factor": 3}
    report = check(load=2000, speed=100, service=service, **factors)

    limit = 0.4 * zone
    assert report.checks["wear"].limit == close(limit)
    assert report.results["engagement_for_wear_mm"] == close(NUT_LENGTH * pv(2000, 100) / limit)


def test_a_plastic_takes_its_makers_limit_times_all_three_factors():
    factors = {"inertia_factor": 0.4, "temperature_factor": 0.8, "duty_factor": 3}
    report = check(screw=ROLLED, nut=FCS, load=500, speed=100, pv_limit=35, **factors)

    assert report.checks["wear"].limit == close(35 * 0.4 * 0.8 * 3)


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"temperature": 25}, "pass"),
        ({"temperature": 26}, "warn"),
        ({"temperature_rise": 5}, "pass"),
        ({"temperature_rise": 6}, "warn"),
        ({"temperature": 50, "temperature_factor": 0.8}, "pass"),
    ],
)
def test_a_warm_plastic_nut_needs_its_temperature_factor(fields, status):
    report = check(screw=ROLLED, nut=FCS, load=500, speed=100, pv_limit=35, **fields)

    assert report.checks["wear"].status == status


@pytest.mark.parametrize(("wanted", "status"), [(3000, "pass"), (5000, "fail")])
def test_a_plastic_nut_wears_in_every_phase_for_its_share_of_the_time(wanted, status):
    spectrum = "1 kN at 50 rpm for 25 %; 0.2 kN at 400 rpm for 75 %"
    duty = {"wear_allowance": 0.12, "duty_factor": 2, "stroke": 400, "min_life": wanted}
    report = check(screw=ROLLED, nut=FCS, spectrum=spectrum, **duty)

    mm_per_hour = FCS_WEAR * (0.25 * pv(1000, 50) + 0.75 * pv(200, 400)) / 2
    hours = 0.12 / mm_per_hour
    revolutions = hours * 60 * (0.25 * 50 + 0.75 * 400)
    assert report.checks["life"].value == close(hours)
    assert report.checks["life"].utilisation == close(wanted / hours)
    assert report.checks["life"].status == status
    assert report.results["wear_life_h"] == close(hours)
    assert report.results["wear_life_m"] == close(revolutions * PITCH / 1000)
    assert report.results["wear_life_strokes"] == close(revolutions * PITCH / 400)


@pytest.mark.parametrize(("temperature", "status"), [(19, "warn"), (20, "pass"), (25, "pass"), (26, "warn")])
def test_the_wear_life_is_trusted_only_at_contis_temperatures(temperature, status):
    duty = {"load": 100, "speed": 10, "wear_allowance": 0.1, "min_life": 100, "temperature": temperature}

    assert check(screw=ROLLED, nut=FCS, **duty).checks["life"].status == status


@pytest.mark.parametrize(
    ("thread", "lead", "limit"),
    [("Tr20x1.5", 1.5, 100), ("Tr20x12(P4)", 12, 100), ("Tr20x16(P4)", 16, 250), ("Tr30x30(P5)", 30, 760)],
)
def test_a_plastic_nuts_feed_is_held_to_haydon_kerks_limit_for_its_lead(thread, lead, limit):
    report = check(thread, screw=ROLLED, nut={"material": "POM", "length": 40}, load=10, speed=120)

    assert report.checks["traverse_speed"].value == close(2 * lead)
    assert report.checks["traverse_speed"].limit == limit


@pytest.mark.parametrize(
    ("nut", "rise", "limit", "status"),
    [
        # Haydon Kerk's limit for acetal, and Conti's for an ordinary lubricant.
        ("POM", 33, 93, "pass"),
        ("POM", 34, 93, "fail"),
        ("CuSn12", 80, 140, "pass"),
        ("CuSn12", 81, 140, "warn"),
    ],
)
def test_the_nut_is_as_warm_as_the_ambient_plus_the_rise(nut, rise, limit, status):
    report = check(nut={"material": nut}, load=100, speed=10, temperature=60, temperature_rise=rise)

    assert report.checks["temperature"].value == 60 + rise
    assert report.checks["temperature"].limit == limit
    assert report.checks["temperature"].status == status


@pytest.mark.parametrize(
    ("thread", "lost"), [("Tr30x6", 0.2), ("Rd40x1/6", 0.2 * math.sin(math.radians(15)))]
)
def test_a_clearance_shortens_a_flank_by_all_of_it_only_at_a_corner(thread, lost):
    """Where the flank runs into an arc, the point of tangency just moves along the flank's normal."""
    tight, loose = (
        check(thread, nut={"clearance": clearance}, load=100, speed=10).inputs["flank_overlap_mm"]
        for clearance in (0, 0.2)
    )

    assert tight - loose == close(lost)
