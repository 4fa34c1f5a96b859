"""The public formulas in the branches and defaults that no report reaches."""

import math

import pytest

from tests.calc.textbook import (
    FLANK,
    MODULUS,
    area,
    bar_inertia,
    close,
    lowering_torque,
    raising_torque,
    second_moment,
)
from threadgen import ThreadgenError, formulas

TR30X6 = {"pitch_diameter": 27, "pitch": 6, "flanks": (15, 15), "contact": (24, 30)}
SQ32X4 = {"pitch_diameter": 30, "pitch": 4, "flanks": (0, 0), "contact": (28, 32)}


@pytest.mark.parametrize(("screw", "nut", "diameter"), [(300, 75, 30), (75, 300, 24)])
def test_the_weaker_part_sets_the_engagement_at_the_others_crest(screw, nut, diameter):
    length = formulas.engagement_length(50_000, screw_shear_strength=screw, nut_shear_strength=nut, **TR30X6)

    width = 3 + 3 * math.tan(FLANK)
    per_turn = 75 * math.pi * diameter * width
    assert length == close(6 * 50_000 / per_turn)


@pytest.mark.parametrize(("nut", "diameter"), [(87, 32), (88, 28)])
def test_square_teeth_strip_at_the_root_that_carries_less(nut, diameter):
    # The two roots carry alike at 100 × 28 = 87.5 × 32.
    assert formulas.strip_diameter(screw_shear_strength=100, nut_shear_strength=nut, **SQ32X4) == diameter


@pytest.mark.parametrize("share", [1, 1.5])
def test_no_tooth_fills_the_whole_sheared_cylinder(share):
    with pytest.raises(ThreadgenError, match="share"):
        formulas.stripping_load(30, 60, share, 100)


def test_without_a_flank_angle_the_torques_are_those_of_a_square_thread():
    steep = {"lead": 20, "pitch_diameter": 18, "friction": 0.2}
    square = {"lead": 20, "diameter": 18, "flank": 0}
    lead_angle = math.degrees(math.atan(20 / (math.pi * 18)))

    raising = raising_torque(1000, 0.2, **square)
    lowering = lowering_torque(1000, 0.2, **square)
    frictionless = 1000 * 0.020 / (2 * math.pi)
    # One degree of flank changes these by only 0.01 %.
    exact = {"rel": 1e-9}
    assert formulas.friction_angle(0.2) == pytest.approx(math.degrees(math.atan(0.2)), **exact)
    assert formulas.drive_torque(1000, **steep) == pytest.approx(raising, **exact)
    assert formulas.lowering_torque(1000, **steep) == pytest.approx(lowering, **exact)
    assert formulas.holding_torque(1000, **steep) == pytest.approx(-lowering, **exact)
    assert formulas.drag_torque(1000, **steep) == pytest.approx(raising + lowering, **exact)
    assert formulas.efficiency(lead_angle, 0.2) == pytest.approx(frictionless / raising, **exact)
    assert formulas.back_efficiency(lead_angle, 0.2) == pytest.approx(-lowering / frictionless, **exact)


def test_without_a_bore_or_a_material_the_shaft_is_of_solid_steel():
    # So thin that a bore of 1 mm would show.
    euler = math.pi**2 * MODULUS * second_moment(2) / 200**2
    assert formulas.euler_load(2, 200, "supported-supported") == close(euler)
    assert formulas.buckling_load(2, 200, "supported-supported", MODULUS, 300) == close(euler)
    assert formulas.slenderness(2, 200, "supported-supported") == close(400)
    assert formulas.axial_stress(100, 2) == close(100 / area(2))
    assert formulas.torsional_stress(0.1, 2) == close(16 * 100 / (math.pi * 2**3))
    assert formulas.axial_stiffness(2, 200, "fixed-free") == close(MODULUS * area(2) / 200 / 1000)
    assert formulas.screw_inertia(2, 200) / bar_inertia(2, 200) == close(1)


def test_without_factors_a_plastic_runs_cool_and_without_pauses():
    assert formulas.permissible_pv(35, 0.5) == close(17.5)
    assert formulas.wear_life(0.1, 10, 2.5e-5) == close(400)


def test_one_radial_flank_still_makes_a_triangle():
    assert formulas.triangle_height(4, (0, 45)) == close(4)


def test_a_contact_that_is_given_backwards_is_refused():
    with pytest.raises(ThreadgenError, match="contact"):
        formulas.strip_diameter(27, 6, (15, 15), 250, 150, (30, 24))


def test_a_density_may_be_given_in_kilograms_per_cubic_metre():
    assert formulas.screw_inertia(100, 1000, "7850 kg/m³") == close(bar_inertia(100, 1000))


def test_a_lead_angle_or_flank_angle_of_90_degrees_is_refused():
    with pytest.raises(ThreadgenError, match="lead_angle"):
        formulas.efficiency(90, 0.1)
    with pytest.raises(ThreadgenError, match="flank_angle"):
        formulas.efficiency(5, 0.1, 90)


def test_an_area_and_an_inertia_may_be_given_in_centimetres():
    assert formulas.flank_pressure(1000, "2 cm²") == close(5)
    assert formulas.acceleration_torque("100 kg·cm²", 300, 0.1) == close(0.01 * 10 * math.pi / 0.1)


def test_a_speed_of_zero_is_a_feed_of_zero():
    assert formulas.feed_rate(0, 6) == 0
    assert formulas.screw_speed(0, 6) == 0
