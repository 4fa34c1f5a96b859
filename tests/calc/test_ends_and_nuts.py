"""What the ends, the walls and the everyday nuts bear, and designs that are known to work."""

import math

import pytest
from pytest import approx

from tests.calc.textbook import CORE, FLANK_AREA, TURN, area, check, raising_torque
from threadgen import Drive, Duty, Journal, Motor, Nut, Screw

SLOW = {"load": 500, "speed": 10, "span": 300}
GROOVED = {"bottom": "deep-groove", "top": "deep-groove"}


def checked(thread, screw=None, nut=None, **duty):
    rod = Screw(thread, **{"length": 1000} | (screw or {}))
    return Drive(rod, Nut(thread, **nut or {}), Duty(**{"self_locking": False} | duty)).check()


@pytest.mark.parametrize(("end", "limit"), [("deep-groove 6206", 5600), ("deep-groove 6004", 0.25 * 5000)])
def test_deep_groove_bearings_take_little_thrust(end, limit):
    found = checked("Tr40x5", {"bottom": end, "top": end}, load=1.01 * limit, speed=5).checks["bearing_load"]
    assert (found.status, found.limit) == ("fail", limit)
    assert "thrust bearing at the" in found.advice


def test_their_life_takes_the_factor_for_thrust():
    # At 0.28 C0 the factor Y is 1.15.
    results = checked("Tr46x4", GROOVED, load=0.28 * 11_200, speed=100).results
    assert results["bearing_life_h"] == approx((20_300 / (1.15 * 0.28 * 11_200)) ** 3 * 1e6 / 6000)


def test_opposite_a_thrust_bearing_they_float():
    found = checked("Tr40x5", {"bottom": "ZKLF 2575", "top": "deep-groove"}, load=9000, speed=5)
    assert found.checks["bearing_load"].limit == 31_000


@pytest.mark.parametrize(
    ("ends", "mounting", "status"),
    [
        (GROOVED, "fixed-fixed", "warn"),
        (GROOVED, "fixed-supported", "warn"),
        (GROOVED, "supported-supported", None),
        ({"bottom": "ZKLF", "top": "deep-groove"}, "fixed-supported", None),
        ({"bottom": "ZKLF", "top": "deep-groove"}, "fixed-fixed", "warn"),
        ({"bottom": "ZKLF"}, "fixed-fixed", "warn"),
        ({"bottom": [Journal(4, 20)]}, "fixed-free", "warn"),
        ({"bottom": [Journal(4, 20)]}, "fixed-supported", "warn"),
        ({"top": [Journal(20, 5), Journal(13, 20, bearing=True)]}, "fixed-free", "warn"),
        ({"top": [Journal(14, 20), Journal(4, 20)]}, "fixed-free", None),
        ({}, "fixed-fixed", None),
    ],
)
def test_the_ends_must_give_the_mounting(ends, mounting, status):
    found = check(screw=ends, load=10, speed=10, span=300, mounting=mounting).checks.get("mounting")
    assert (found and found.status) == status


def test_it_fails_where_the_mounting_that_they_give_does():
    report = check(
        screw={"bottom": "ZKLF", "length": 3000}, load=4000, speed=1, span=2800, mounting="fixed-fixed"
    )
    assert (report.checks["buckling"].status, report.checks["mounting"].status) == ("pass", "fail")


def test_a_jack_is_held_by_its_nut():
    assert "mounting" not in check(screw={"top": [Journal(8, 10)]}, application="jack", **SLOW).checks


def test_only_three_diameters_of_a_nut_bear():
    duty = {"load": "25 kN", "speed": 100, "direction": "tension", "span": 1000, "service": "intermittent"}
    report = checked("Tr20x2", {"material": "42CrMo4"}, {"length": 400}, **duty)
    assert report.results["bearing_area_mm2"] == approx(math.pi * 19 * 60 / 2)
    assert report.verdict == "fail"
    assert "Only 90 mm of the nut bears" in check(nut={"length": 120}, **SLOW).key_assumptions[0]


def test_the_flanks_burst_a_thin_nut():
    found = checked(
        "M60x4", nut={"diameter": 62, "length": 10, "ends": "square"}, load="18 kN", speed=0
    ).checks["bursting"]
    axial = 18_000 / (math.pi * 61)
    assert found.status == "fail"
    assert found.value == approx(math.sqrt(165.4**2 + axial**2 + 165.4 * axial), rel=1e-3)


def test_they_squeeze_a_hollow_screw():
    report = check(
        screw={"bore": 21}, nut={"length": 10}, load=5000, speed=0, friction=0.1, direction="tension"
    )
    hoop = 5000 * math.tan(math.radians(15)) / (math.pi * (CORE - 21) * 10)
    axial = 5000 / area(CORE, 21)
    shear = 16_000 * raising_torque(5000, 0.1) * CORE / (math.pi * (CORE**4 - 21**4))
    assert report.checks["bursting"].value == approx(
        math.sqrt(hoop**2 + axial**2 + hoop * axial + 3 * shear**2), rel=2e-3
    )
    assert (report.checks["core_stress"].status, "hollow screw" in report.checks["bursting"].note) == (
        "pass",
        True,
    )


@pytest.mark.parametrize(
    ("duty", "safety"), [({}, 2), ({"vibration": True}, 5), ({"vibration": True, "static_safety": 3}, 3)]
)
def test_a_ball_nuts_static_safety(duty, safety):
    found = checked("KGT16x5", load="16.5 kN", speed=0, span=200, **duty).checks["static_load"]
    assert (found.status, found.limit) == ("fail", approx(16_800 / safety))


def test_a_stored_static_safety_of_1_still_suits_a_sliding_nut():
    assert check(static_safety=1, mounting="fixed-free", **SLOW).verdict == "pass"


@pytest.mark.parametrize(
    ("screw", "nut", "service", "status"),
    [
        ("1.4301", "1.4305", "occasional", "warn"),
        ("C45", "1.4305", "occasional", "warn"),
        ("C45", "C15", "continuous", "warn"),
        ("C45", "C15", "occasional", "pass"),
        ("aluminium", "aluminium", "occasional", "warn"),
        ("1.4301", "bronze", "continuous", None),
    ],
)
def test_like_metals_gall(screw, nut, service, status):
    found = check(screw={"material": screw}, nut={"material": nut}, service=service, **SLOW).checks.get(
        "galling"
    )
    assert (found and found.status) == status


def test_a_brake_needs_twice_the_holding_torque():
    holding = 1000 * 0.005 / (2 * math.pi)
    duty = {
        "load": 1000,
        "speed": 100,
        "span": 300,
        "friction": 0,
        "application": "lift",
        "self_locking": None,
    }
    report = checked("KGT16x5", **duty)
    assert report.results["brake_torque_nm"] == approx(2 * holding)
    assert "a brake of 1.6 N·m or more" in report.checks["self_locking"].advice
    assert [checked("KGT16x5", brake_torque=each, **duty).verdict for each in (1.59, 1.6)] == ["fail", "pass"]


def test_a_keyway_tires_under_reversing_torque():
    keyed = {"top": [Journal(20, 20, bearing=True), Journal(12, 30, keyway=20)]}
    duty = {"load": 5500, "speed": 10, "span": 300, "friction": 0.1, "mounting": "fixed-supported"}
    report = check(screw=keyed, service="continuous", **duty)
    shear = 16_000 * raising_torque(5500, 0.1) / (math.pi * 12**3)
    endurance = 0.5 * 580 * 4.51 * 580**-0.265 * 0.85 * 0.897
    found = report.checks["fatigue"]
    assert (found.value, found.limit) == (approx(math.sqrt(3) * 2.6 * shear), approx(endurance / 1.5))
    assert (found.status, report.checks["journal"].status) == ("fail", "pass")
    assert check(screw=keyed, **duty).questions[0].field == "service"
    assert "fatigue" not in check(screw=keyed, service="occasional", **duty).checks


def test_a_thrust_that_reverses_tires_a_shoulder_more():
    def stress(direction):
        duty = {"load": 8000, "speed": 1, "friction": 0, "direction": direction}
        return check("Tr30x3", screw={"top": [Journal(20, 20)]}, **duty).checks["fatigue"].value

    axial = 8000 / area(20)
    twist = math.sqrt(3) * 1.96 * 16 * (8000 * 3 / (2 * math.pi)) / (math.pi * 20**3)
    endurance = 0.5 * 4.51 * 580**-0.265 * 0.85 * 0.897
    assert stress("reversing") == approx(math.hypot(2.6 * axial / 0.8, twist))
    assert stress("tension") == approx(math.hypot(2.6 * axial / 2 / 0.8, twist) + axial / 2 * endurance)


@pytest.mark.parametrize(
    ("nut", "sliding", "service", "limit"),
    [
        ("brass", 1, "continuous", 3.3),
        ("brass", 1, "intermittent", 4.9),
        ("brass", 1, "occasional", 9.8),
        ("brass", 0, "continuous", 9.8),
        ("brass", 162, "occasional", 2),
        ("POM", 1, "continuous", 1),
        ("cast iron", 0, None, 17),
        ("cast iron", 2.3, None, 12),
        ("cast iron", 9, None, 5.7),
        ("bronze", 0, None, 24),
        ("SAE 660", 9, None, 19),
    ],
)
def test_the_pressure_of_everyday_nuts(nut, sliding, service, limit):
    found = check(nut={"material": nut}, load=10, speed=1000 * sliding / TURN, service=service).checks[
        "pressure"
    ]
    assert found.limit == approx(limit)
    assert any(name in found.source for name in ("THK", "Misumi", "recalled", "Kammerer"))


@pytest.mark.parametrize(
    ("nut", "service", "limit"),
    [
        ("brass", "continuous", 10.5),
        ("cast iron", "intermittent", 56),
        ("POM", "continuous", 2700 * 0.0021),
        ("POM", "intermittent", 5400 * 0.0021),
        ("PEEK", "continuous", 8500 * 0.0021),
    ],
)
def test_their_wear(nut, service, limit):
    found = check(nut={"material": nut}, inertia_factor=1, service=service, **SLOW).checks["wear"]
    assert found.limit == approx(limit, rel=0.01)
    assert "Ours" in found.source or "Recalled" in found.source


def test_an_unsaid_service_only_warns_of_what_suits_intermittent_service():
    def pressure(size):
        return check(nut={"material": "brass"}, load=size * FLANK_AREA, speed=1).checks["pressure"].status

    assert list(map(pressure, (3.2, 4.8, 5))) == ["pass", "warn", "fail"]


def test_a_filled_nylon_is_not_failed_by_the_limit_of_a_plain_one():
    report = check(screw={"process": "rolled"}, nut={"material": "FCS"}, load=1000, speed=500, span=300)
    assert report.checks["wear"].status == "skipped" and "pv_limit" in report.checks["coverage"].advice


@pytest.mark.parametrize("nut", ["bronze", "brass", "cast iron"])
def test_a_dry_nut_takes_a_stronger_motor(nut):
    dry, greased = (check(nut={"material": nut}, lubricated=each, **SLOW).results for each in (False, True))
    assert dry["motor_torque_nm"] > 1.15 * greased["motor_torque_nm"]


@pytest.mark.parametrize(
    ("thread", "statuses"),
    [
        ("Tr40x5", ["pass", "pass", "pass"]),  # 2.43°
        ("Tr22x3", ["pass", "warn", "fail"]),  # 2.67°, under the 2.96° of a friction of 0.05
        ("Tr12x3", ["pass", "fail", "fail"]),  # 5.2°, under the 5.91° of Shigley's 0.1
        ("Tr14x4", ["fail", "fail", "fail"]),  # 6.06°
    ],
)
def test_holding_at_rest_and_under_vibration(thread, statuses):
    reports = (
        checked(thread, load=100, speed=0, self_locking=True, vibration=each) for each in (False, None, True)
    )
    assert [report.checks["self_locking"].status for report in reports] == statuses


PROVEN = {
    "printer": (
        Screw("T8x8", 400, process="rolled", material="1.4301"),
        Nut("T8x8", style="flange", material="brass"),
        Duty(load=30, feed="10 mm/s", span=350, mounting="fixed-free", self_locking=False),
    ),
    "printer with acetal": (
        Screw("T8x8", 400, process="rolled"),
        Nut("T8x8", style="flange", material="POM"),
        Duty(
            load=30,
            feed="10 mm/s",
            span=350,
            mounting="fixed-free",
            self_locking=False,
            motor=Motor(inertia="54 g·cm²", curve=[(60, 0.35), (600, 0.2)]),
        ),
    ),
    "router": (
        Screw("KGT16x5-Dw3.175", 1000, bottom="ZKLF", top="deep-groove"),
        Nut("KGT16x5-Dw3.175", dynamic_rating=7650, static_rating=17_500, length=50),
        Duty(
            load=200,
            feed=6,
            moving_mass=25,
            acceleration_time=0.15,
            stroke=800,
            span=900,
            direction="reversing",
            application="feed",
            min_life=10_000,
            load_factor=1.5,
        ),
    ),
    "lathe": (
        Screw("3/4-8 ACME", "48 in"),
        Nut("3/4-8 ACME", length="1.5 in", material="SAE 660"),
        Duty(load="200 lbf", speed=100, span="44 in", mounting="supported-supported", application="feed"),
    ),
    "vise": (
        Screw("Tr20x4", 300),
        Nut("Tr20x4", length=50, material="cast iron"),
        Duty(load="12 kN", speed=10, span=200, application="clamp", collar_diameter=28),
    ),
    "jack": (
        Screw("Tr40x7", 400),
        Nut("Tr40x7", design="long"),
        Duty(load="50 kN", speed=10, span=300, application="jack", vibration=False),
    ),
}


@pytest.mark.parametrize("name", PROVEN)
def test_a_proven_design_passes_with_no_warning(name):
    report = Drive(*PROVEN[name]).check()
    assert report.verdict == "pass", str(report)
