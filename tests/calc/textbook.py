"""Published figures and textbook mechanics for the wiring tests. No figure here comes from our own code.

Lengths are in mm, forces in N and torques in N·m.
"""

import math

from pytest import approx

from threadgen import Drive, Duty, Nut, Screw

# Steel, as Kammerer takes it.
MODULUS = 210_000
DENSITY = 7.85e-6  # kg/mm³
EXPANSION = 11e-6

# C45 normalised, 16 to 100 mm (EN 10083-2), and CuSn12 (EN 1982). They are inputs here: these tests hold
# what is made of them, and not the table of materials, which has the same figures.
STEEL_YIELD = 305
STEEL_TENSILE = 580
BRONZE_YIELD = 150
BRONZE_TENSILE = 280

# Tr30x6 of DIN 103, with a screw of class 7e and a nut of 7H.
PITCH = 6
MAJOR = 30
PITCH_DIAMETER = 27
NUT_MINOR = 24
NUT_ROOT = 31
BASIC_CORE = 23
CORE = 22.463  # the least, from Conti's table of limits
FLANK = math.radians(15)
LEAST_PLAY = (27 - 26.882) * math.tan(FLANK)
GREATEST_PLAY = (27.450 - 26.547) * math.tan(FLANK)

NUT_LENGTH = 60
FLANK_AREA = math.pi * PITCH_DIAMETER * NUT_LENGTH / 2
TURN = math.hypot(math.pi * PITCH_DIAMETER, PITCH)
"""The length of one turn of the helix."""


def check(thread="Tr30x6", screw=None, nut=None, anti_backlash=None, **duty):
    """The report on a C45 screw of 1200 mm, in a CuSn12 nut that bears over all of its 60 mm."""
    screw_fields = {"length": 1200, "material": "C45"} | (screw or {})
    nut_fields = {"length": NUT_LENGTH, "material": "CuSn12", "ends": "square"} | (nut or {})
    drive = Drive(
        screw=Screw(thread=thread, **screw_fields),
        nut=Nut(thread=thread, **nut_fields),
        anti_backlash=anti_backlash,
        duty=Duty(**{"self_locking": False} | duty),
    )
    return drive.check()


def close(expected):
    """Within the rounding of the printed figures."""
    return approx(expected, rel=5e-4)


def area(diameter, bore=0):
    return math.pi / 4 * (diameter**2 - bore**2)


def second_moment(diameter, bore=0):
    return math.pi / 64 * (diameter**4 - bore**4)


def von_mises(force, torque, diameter, bore=0):
    normal = force / area(diameter, bore)
    polar_moment = 2 * second_moment(diameter, bore)
    shear = 1000 * torque * (diameter / 2) / polar_moment
    return math.sqrt(normal**2 + 3 * shear**2)


def raising_torque(force, friction, lead=PITCH, diameter=PITCH_DIAMETER, flank=FLANK):
    """Of a power screw, from the balance of forces on an inclined plane."""
    wedged = friction / math.cos(flank)
    round_trip = math.pi * diameter
    return force * diameter / 2000 * (lead + wedged * round_trip) / (round_trip - wedged * lead)


def lowering_torque(force, friction, lead=PITCH, diameter=PITCH_DIAMETER, flank=FLANK):
    """Negative where the load turns the screw."""
    wedged = friction / math.cos(flank)
    round_trip = math.pi * diameter
    return force * diameter / 2000 * (wedged * round_trip - lead) / (round_trip + wedged * lead)


def bar_inertia(diameter, length, bore=0):
    """Of a steel bar about its axis, in kg·m²."""
    mass = DENSITY * area(diameter, bore) * length
    return mass * (diameter**2 + bore**2) / 8 / 1e6


def radians_per_second(rpm):
    return 2 * math.pi * rpm / 60


def restrained_force(rise, diameter=PITCH_DIAMETER, bore=0):
    """Of a steel bar that warms between rigid walls."""
    return MODULUS * EXPANSION * rise * area(diameter, bore)
