"""Formulas for flank pressure, sliding speed and wear."""

import math

from calc.formulas.arguments import Area, Extent, Factor, Feed, Force, Load, Speed, Stress

_NO_PRESSURE_AT = 180.0
"""The sliding speed in m/min (3 m/s) at which Kammerer's lines reach zero."""


def lead_angle(lead: Extent, pitch_diameter: Extent) -> float:
    """Slope of the helix in degrees.

    α = atan(Ph / (π d2)). Lengths in mm; any thread. Kammerer and Conti catalogues.

    >>> round(lead_angle(6, 27), 2)
    4.05
    """
    return math.degrees(math.atan2(lead, math.pi * pitch_diameter))


def feed_rate(speed: Speed, lead: Extent) -> float:
    """Travel speed in m/min.

    s = n Ph / 1000. Speed in rpm, lead in mm; any thread. Kammerer catalogue.

    >>> feed_rate(600, 6)
    3.6
    """
    return speed * lead / 1000


def screw_speed(feed: Feed, lead: Extent) -> float:
    """Rotational speed in rpm that gives a feed.

    n = 1000 s / Ph. Feed in m/min, lead in mm; any thread. Kammerer catalogue.

    >>> screw_speed(3, 6)
    500.0
    """
    return 1000 * feed / lead


def sliding_speed(feed: Feed, lead: Extent, pitch_diameter: Extent) -> float:
    """Speed in m/min at which the flanks slide, along the helix.

    V = s / sin α. Feed in m/min, lengths in mm; any thread. Conti catalogue.

    >>> round(sliding_speed(10, 7, 36.5))
    164
    """
    return feed / math.sin(math.radians(lead_angle(lead, pitch_diameter)))


def bearing_area(pitch_diameter: Extent, overlap: Extent, pitch: Extent, engaged_length: Extent) -> float:
    """Area of the loaded flanks in mm², projected along the axis.

    A = π d2 H1 m / P. Lengths in mm. P is the pitch, not the lead: the starts do not change the area. All
    turns are taken to bear alike. Kammerer and Conti catalogues.

    >>> round(bearing_area(36.5, 3.5, 7, 120))
    6880
    """
    return math.pi * pitch_diameter * overlap * engaged_length / pitch


def flank_pressure(load: Load, area: Area) -> float:
    """Mean pressure on the flanks in N/mm².

    p = F / A. Load in N, `bearing_area` in mm²; axial load only. Kammerer and Conti catalogues.

    >>> flank_pressure(450, 3600)
    0.125
    """
    return load / area


def permissible_pressure(sliding_speed: Feed, pressure_at_rest: Stress = 20) -> float:
    """Flank pressure in N/mm² that a metal nut may carry.

    p = p0 (1 - V / 180), with V in m/min. p0 is 20 for tin or aluminium bronze and steel, 10 for cast steel
    and malleable iron, 6 for grey iron. It is within 0.07 of Kammerer's table, which runs from 6 to
    174 m/min (0.1 to 2.9 m/s).

    >>> permissible_pressure(90)
    10.0
    """
    return pressure_at_rest * max(0.0, 1 - sliding_speed / _NO_PRESSURE_AT)


def required_nut_length(
    load: Load, pressure: Stress, pitch_diameter: Extent, overlap: Extent, pitch: Extent
) -> float:
    """Engaged length in mm that keeps the flanks at a given pressure.

    m = F P / (p π d2 H1). Load in N, pressure in N/mm², lengths in mm; chamfers come on top. Kammerer
    catalogue.

    >>> round(required_nut_length(1750, 0.25436, 36.5, 3.5, 7))
    120
    """
    return load * pitch / (pressure * math.pi * pitch_diameter * overlap)


def permissible_pv(
    pv_limit: Factor, inertia_factor: Factor, temperature_factor: Factor = 1, duty_factor: Factor = 1
) -> float:
    """Product of pressure and sliding speed that a nut may run at, in N/mm²·m/min.

    pV = (pV)max fi ft fc. For lubricated bronze (pV)max is 21, 80 or 250 (zones A, B, C) and only fi
    applies. For a plastic, (pV)max, ft and fc come from its maker's graphs. Conti catalogue.

    >>> round(permissible_pv(35, 0.75, 0.8, 3.7), 1)
    77.7
    """
    return pv_limit * inertia_factor * temperature_factor * duty_factor


def wear_life(wear_allowance: Extent, pv: Factor, wear_constant: Factor, duty_factor: Factor = 1) -> float:
    """Running hours until a plastic nut has gained a given axial play.

    t = Δm fc / (pV k). Play in mm, pV in N/mm²·m/min, k in mm³ min / (N m h). Holds at 20 to 25 °C and 30 to
    70 % humidity, on a rolled screw under 1 µm Ra. Conti catalogue.

    >>> round(wear_life(0.1, 10, 2.5e-5, 2))
    800
    """
    return wear_allowance * duty_factor / (pv * wear_constant)


def rating_life(dynamic_rating: Force, load: Force) -> float:
    """Revolutions that 90 % of rolling bearings survive.

    L = (C / F)³ 10⁶. Forces in N. The exponent is that of balls; for rollers loaded below C it errs on the
    safe side. Kammerer catalogue.

    >>> round(rating_life(98_400, 12_897) / 1e6)
    444
    """
    return (dynamic_rating / load) ** 3 * 1e6
