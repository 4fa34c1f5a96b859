"""Formulas for a ball screw's life, preload, speed, rigidity and lubrication."""

import math
from collections.abc import Sequence

from calc.formulas.arguments import Area, Extent, Factor, Force, Load, Speed, Stress
from catalog.base.errors import ThreadgenError

LIFT_OFF = 2**1.5
"""The load at which one ball set of a preloaded nut is relieved, over the preload."""
RELIABILITY = {90: 1.0, 95: 0.62}
"""The share of the rating life that so many per cent of screws reach."""


def _one_each(*columns: Sequence[float]) -> None:
    if len({len(column) for column in columns}) > 1:
        raise ThreadgenError("The lists differ in length. Give one value for each phase.", "shares")


def mean_speed(speeds: Sequence[Speed], shares: Sequence[Factor]) -> float:
    """Mean speed in rpm of a spectrum.

    nm = Σ ni qi / Σ qi. Speeds in rpm; the shares of the time in any one unit. Kammerer catalogue.

    >>> mean_speed([1200, 60, 150], [25, 40, 35])
    376.5
    """
    _one_each(speeds, shares)
    return sum(speed * share for speed, share in zip(speeds, shares, strict=True)) / sum(shares)


def mean_load(loads: Sequence[Load], speeds: Sequence[Speed], shares: Sequence[Factor]) -> float:
    """Steady load in N that fatigues a ball track as a spectrum does.

    Fm = ∛(Σ Fi³ ni qi / Σ ni qi), and 0 if nothing turns. Loads in N, all taken in one direction. Kammerer
    catalogue, which misprints a square root.

    >>> round(mean_load([7500, 25_000, 18_000], [1200, 60, 150], [25, 40, 35]))
    12897
    """
    _one_each(loads, speeds, shares)
    turns = [speed * share for speed, share in zip(speeds, shares, strict=True)]
    cubes = sum(load**3 * count for load, count in zip(loads, turns, strict=True))
    return math.cbrt(cubes / sum(turns)) if cubes else 0.0


def ramp_load(least: Load, greatest: Load) -> float:
    """Mean load in N of one that changes evenly at a constant speed.

    Fm = (Fmin + 2 Fmax) / 3. Loads in N; an approximation that errs on the safe side. Kammerer catalogue.

    >>> ramp_load(3000, 6000)
    5000.0
    """
    return (min(least, greatest) + 2 * max(least, greatest)) / 3


def lift_off_load(preload: Load) -> float:
    """Load in N above which one ball set of a preloaded nut is relieved, and the nut has play.

    Flim = 2^1.5 Fpr. Preload in N; Hertzian contact. Kammerer catalogue.

    >>> round(lift_off_load(4471))
    12646
    """
    return LIFT_OFF * preload


def preloaded_load(load: Load, preload: Load) -> float:
    """Load in N on the working ball set of a preloaded nut, which is what fatigues it.

    Fa = Fpr (1 + F / Flim)^1.5 up to the lift-off load, and F above it. Forces in N. The Kammerer catalogue
    does not print the formula; this one reproduces its example.

    >>> round(preloaded_load(8000, 4471))
    9327
    """
    limit = lift_off_load(preload)
    return preload * math.pow(1 + load / limit, 1.5) if load < limit else load


def greatest_preload(dynamic_rating: Force) -> float:
    """Preload in N whose lift-off load gives 20 million revolutions.

    Fpr = C / (2.83 ∛20). Rating in N. Kammerer catalogue, whose tables take only 5 or 10 % of C.

    >>> round(1 / greatest_preload(1), 2)
    7.68
    """
    return dynamic_rating / (LIFT_OFF * math.cbrt(20))


def life_hours(revolutions: Factor, speed: Speed, running_share: Factor = 1) -> float:
    """Hours of the machine in which its screw makes so many revolutions.

    Lh = L / (60 nm fn), with fn the share of the machine's time in which the screw runs. Mean speed in rpm,
    above 0. Kammerer catalogue.

    >>> round(life_hours(444.1e6, 376.5, 0.5), -1)
    39320.0
    """
    if not speed:
        raise ThreadgenError("A screw at rest has no life in hours. Give a speed above 0.", "speed")
    return revolutions / (60 * speed * running_share)


def required_rating(load: Load, revolutions: Factor) -> float:
    """Dynamic load rating in N with which 90 % of screws last so many revolutions.

    C = Fm ∛(L / 10⁶). Mean load in N. Kammerer catalogue.

    >>> round(required_rating(12_897, 112.95e6), -1)
    62340.0
    """
    return load * math.cbrt(revolutions / 1e6)


def return_speed_limit(diameter: Extent, speed_factor: Factor) -> float:
    """Speed in rpm that the ball returns allow.

    n = K / d. Nominal diameter in mm. K is 60 000 to 100 000 with grease and 90 000 to 200 000 with oil.
    Kammerer catalogue, which asks to be consulted above 3000 rpm.

    >>> return_speed_limit(50, 60_000)
    1200.0
    """
    return speed_factor / diameter


def ball_speed(speed: Speed, ball_circle: Extent, ball: Extent) -> float:
    """The figure in rpm that the catalogue gives as the speed of the balls.

    nw = n Dpw / Dw. Speed in rpm, diameters in mm. Read from the Kammerer catalogue's example.

    >>> round(ball_speed(2000, 48.5, 7.5))
    12933
    """
    return speed * ball_circle / ball


def sag_critical_speed(mean_diameter: Extent, weight_per_metre: Factor, span: Extent) -> float:
    """Critical speed in rpm of a steel screw on two plain supports, as the Kammerer catalogue has it.

    n = (30 / π) √(21·10⁴ dm⁴ 10⁴ / (0.013 W l³ 20)), with W the weight of the span. Lengths in mm, weight in
    N/m. The catalogue multiplies it by 0.32, 1, 1.55 or 2.24 by mounting. `critical_speed` is beam theory.

    >>> round(sag_critical_speed(44.4, 121.5, 2065))
    1138
    """
    weight = weight_per_metre * span / 1000
    return 30 / math.pi * math.sqrt(21e4 * mean_diameter**4 * 1e4 / (0.013 * weight * span**3 * 20))


def ball_zone_rigidity(load: Force, rigidity_factor: Factor, turns: Factor) -> float:
    """Rigidity in N/µm of the balls of a double nut.

    c = 2 ∛(F (k i)²), at the lift-off load F in N, with i loaded turns and the maker's factor k. Kammerer
    catalogue, which gives k only for 50x10: 53.51.

    >>> round(ball_zone_rigidity(25_000, 53.51, 5))
    2428
    """
    return 2 * math.cbrt(load * (rigidity_factor * turns) ** 2)


def nut_body_rigidity(area: Area, length: Extent, modulus: Stress = 210_000) -> float:
    """Rigidity in N/µm of a nut's body.

    c = A E / (1000 l). Section in mm², loaded length in mm, modulus in N/mm². Kammerer catalogue.

    >>> round(nut_body_rigidity(1970, 98))
    4221
    """
    return area * modulus / (1000 * length)


def nut_rigidity(rated_rigidity: Factor, rated_preload: Force, preload: Load, load: Load = 0) -> float:
    """Rigidity in N/µm of a nut at another preload than the table's.

    c = cr ∛(Fpr / Fr) while the preload holds. Beyond lift-off, and without preload, one ball set carries the
    load alone: c = ½ cr ∛(F / (2.83 Fr)). Forces in N. An estimate, from the cube-root law of the Kammerer
    catalogue's `ball_zone_rigidity`.

    >>> nut_rigidity(800, 1000, 8000)
    1600.0
    """
    if preload and load <= lift_off_load(preload):
        return rated_rigidity * math.cbrt(preload / rated_preload)
    return rated_rigidity / 2 * math.cbrt(load / lift_off_load(rated_preload))


def series_rigidity(rigidities: Sequence[Factor]) -> float:
    """Rigidity of parts that all carry the load, one after the other.

    1 / c = Σ 1 / ci, in any one unit. Kammerer catalogue.

    >>> round(series_rigidity([1700, 325]))
    273
    """
    return 1 / sum(1 / each for each in rigidities)


def relubrication_volume(diameter: Extent, nut_length: Extent) -> float:
    """Grease in cm³ to add after every 150 km of travel.

    V = ((d + 0.5)² - d²) m / 1000. Nominal diameter and the nut's length in mm. Kammerer catalogue.

    >>> round(relubrication_volume(50, 98), 2)
    4.92
    """
    return ((diameter + 0.5) ** 2 - diameter**2) * nut_length / 1000
