"""The teeth and the body of a sliding nut carry the right load on the right section."""

import math

import pytest

from tests.calc.textbook import (
    BASIC_CORE,
    BRONZE_TENSILE,
    BRONZE_YIELD,
    FLANK,
    GREATEST_PLAY,
    MAJOR,
    NUT_LENGTH,
    NUT_MINOR,
    NUT_ROOT,
    PITCH,
    PITCH_DIAMETER,
    STEEL_TENSILE,
    STEEL_YIELD,
    area,
    check,
    close,
)
from threadgen import AntiBacklash

TURNS = NUT_LENGTH / (PITCH + GREATEST_PLAY)
"""The paper adds the flank play to the length that each turn needs."""
HELD = {"load": 10_000, "speed": 0}


def screw_tooth(diameter):
    """The width of a tooth of Tr30x6, which is half the pitch at the pitch diameter."""
    return PITCH / 2 - (diameter - PITCH_DIAMETER) * math.tan(FLANK)


def nut_tooth(diameter):
    return PITCH - screw_tooth(diameter)


def shearing(width, diameter, shear_strength):
    """The force that shears off every engaged turn of a tooth."""
    return shear_strength * math.pi * diameter * width * TURNS


BRONZE_STRIPS = shearing(nut_tooth(MAJOR), MAJOR, BRONZE_YIELD / 2)


def test_a_bronze_nut_strips_at_the_crests_of_a_steel_screw():
    report = check(strength_safety=2, **HELD)

    steel_strips = shearing(screw_tooth(MAJOR), MAJOR, STEEL_YIELD / 2)
    assert report.checks["stripping"].value == 10_000
    assert report.checks["stripping"].limit == close(BRONZE_STRIPS / 2)
    assert report.results["strip_diameter_mm"] == close(MAJOR)
    assert report.results["nut_stripping_safety"] == close(BRONZE_STRIPS / 10_000)
    assert report.results["screw_stripping_safety"] == close(steel_strips / 10_000)
    assert report.results["engagement_for_stripping_mm"] == close(NUT_LENGTH * 2 * 10_000 / BRONZE_STRIPS)


def test_a_bronze_screw_strips_at_the_crests_of_a_steel_nut():
    report = check(screw={"material": "CuSn12"}, nut={"material": "C45"}, strength_safety=2, **HELD)

    strips = shearing(screw_tooth(NUT_MINOR), NUT_MINOR, BRONZE_YIELD / 2)
    assert report.results["strip_diameter_mm"] == close(NUT_MINOR)
    assert report.checks["stripping"].limit == close(strips / 2)


def test_parts_of_like_strength_strip_together_between_the_crests():
    report = check(nut={"material": "PAN 12 GZ"}, strength_safety=2, **HELD)

    # The paper's PAN 12 GZ yields at 200 N/mm², with a tested shear factor of 0.64.
    screw_shear = STEEL_YIELD / 2
    nut_shear = 0.64 * 200
    width = PITCH * nut_shear / (screw_shear + nut_shear)
    diameter = PITCH_DIAMETER + (PITCH / 2 - width) / math.tan(FLANK)
    strips = shearing(width, diameter, screw_shear)
    assert report.results["material_factor"] == close(width / PITCH)
    assert report.results["strip_diameter_mm"] == close(diameter)
    assert report.results["screw_stripping_safety"] == close(strips / 10_000)
    assert report.results["nut_stripping_safety"] == close(strips / 10_000)
    assert report.checks["stripping"].limit == close(strips / 2)


def test_the_spring_of_an_anti_backlash_nut_adds_to_the_load_on_teeth_and_body():
    spring = AntiBacklash(preload=4000)
    report = check(nut={"style": "flange"}, anti_backlash=spring, **HELD)

    assert report.checks["stripping"].value == 14_000
    assert report.checks["nut_body"].value == 14_000
    assert report.results["nut_stripping_safety"] == close(BRONZE_STRIPS / 14_000)


@pytest.mark.parametrize(("preload", "status"), [(0.05, "pass"), (0.15, "fail")])
def test_a_preload_strips_a_nut_that_carries_the_load_alone(preload, status):
    limit = BRONZE_STRIPS / 1.5
    report = check(load=0.9 * limit, preload=preload * limit, speed=0)

    assert report.checks["stripping"].status == status


def test_the_force_that_accelerates_the_mass_loads_teeth_and_body():
    report = check(load=1000, feed="0.1 m/s", moving_mass=400, acceleration_time=0.05)

    assert report.checks["stripping"].value == close(1800)
    assert report.checks["nut_body"].value == close(1800)


def test_printing_clearance_thins_the_teeth_and_lowers_the_crests():
    report = check(screw={"clearance": 0.1}, nut={"clearance": 0.2}, **HELD)

    crest = MAJOR - 0.3
    thinning = 2 * 0.3 / math.cos(FLANK)
    nut_strips = shearing(nut_tooth(crest) - thinning, crest, BRONZE_YIELD / 2)
    screw_strips = shearing(screw_tooth(crest) - thinning, crest, STEEL_YIELD / 2)
    assert report.results["nut_stripping_safety"] == close(nut_strips / 10_000)
    assert report.results["screw_stripping_safety"] == close(screw_strips / 10_000)


@pytest.mark.parametrize("bore", [0, 18])
def test_the_full_strength_engagement_holds_until_the_core_breaks(bore):
    results = check(screw={"bore": bore}, **HELD).results

    core_breaks = STEEL_TENSILE * area(BASIC_CORE, bore)
    nut_breaks = shearing(nut_tooth(MAJOR), MAJOR, BRONZE_TENSILE / 2)
    length = NUT_LENGTH * core_breaks / nut_breaks
    assert results["full_strength_engagement_mm"] == close(length)
    assert results["recommended_engagement_mm"] == close(1.05 * length)


def test_the_full_strength_engagement_holds_until_the_core_yields_where_that_asks_more():
    results = check(screw={"material": "42CrMo4"}, **HELD).results

    # EN 10083-3 gives 750 N/mm² for 16 to 40 mm.
    core_yields = 750 * area(BASIC_CORE)
    assert results["full_strength_engagement_mm"] == close(NUT_LENGTH * core_yields / BRONZE_STRIPS)


def test_a_metric_screw_breaks_on_its_stress_area():
    results = check("M20", **HELD).results

    # M20 has a pitch of 2.5 mm, a pitch diameter of 18.376 mm and a stress area of 245 mm².
    # Its fit 6H/6g allows pitch diameters of up to 18.600 mm in the nut and down to 18.164 mm on the screw.
    slope = math.tan(math.radians(30))
    play = (18.600 - 18.164) * slope
    width = 2.5 * BRONZE_TENSILE / (STEEL_TENSILE + BRONZE_TENSILE)
    diameter = 18.376 + (2.5 / 2 - width) / slope
    per_turn = STEEL_TENSILE / 2 * math.pi * diameter * width
    turns = STEEL_TENSILE * 245 / per_turn
    assert results["full_strength_engagement_mm"] == pytest.approx(turns * (2.5 + play), rel=0.002)


def test_teeth_that_the_clearance_cuts_through_carry_nothing():
    report = check(screw={"clearance": 0.65}, nut={"clearance": 0.65}, **HELD)

    assert screw_tooth(MAJOR - 1.3) < 2 * 1.3 / math.cos(FLANK)
    assert report.checks["stripping"].limit == 0
    assert report.checks["stripping"].status == "fail"
    assert report.results["full_strength_engagement_mm"] is None


def test_the_wall_of_a_round_nut_carries_the_whole_thrust():
    report = check(nut={"diameter": 40}, strength_safety=2, **HELD)

    assert report.checks["nut_body"].limit == close(BRONZE_YIELD * area(40, NUT_ROOT) / 2)


def test_the_turns_inside_a_flange_do_not_load_the_wall():
    nut = {"style": "flange", "diameter": 38, "flange_thickness": 15}
    report = check(nut=nut, strength_safety=2, **HELD)

    share_beyond_the_flange = (NUT_LENGTH - 15) / NUT_LENGTH
    wall_yields = BRONZE_YIELD * area(38, NUT_ROOT) / share_beyond_the_flange
    assert report.checks["nut_body"].limit == close(wall_yields / 2)


def test_a_thin_flange_shears_off_around_the_body():
    nut = {"style": "flange", "diameter": 38, "flange_thickness": 2}
    report = check(nut=nut, strength_safety=2, **HELD)

    flange_shears = BRONZE_YIELD / 2 * math.pi * 38 * 2
    assert report.checks["nut_body"].limit == close(flange_shears / 2)
    assert report.checks["nut_body"].status == "fail"
