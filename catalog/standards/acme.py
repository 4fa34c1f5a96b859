"""ACME (ASME B1.5) and Stub ACME (ASME B1.8). The rules are in inches, and round as the tables do."""

import math
from decimal import Decimal
from functools import partial
from itertools import pairwise

from catalog.base.units import INCH
from catalog.standards.sizes import Dimensions, Form, Limits, Side, Size, above, series_in

_ALLOWANCE = {"2": 0.008, "3": 0.006, "4": 0.004}
_TOLERANCE = {"2": (0.030, 0.006), "3": (0.014, 0.0028), "4": (0.010, 0.002)}
_CENTRALIZING = {"2": (0.0035, 0.0035), "3": (0.0015, 0.0035), "4": (0.0010, 0.0020)}
"""Tolerance of the screw's and of the nut's major diameter, per square root of the diameter."""
_NUT_OPENING = (0, 0.5, 0.75, 1)
"""Share of the allowance that is added to the nut, by the number of starts."""
_BANDS = (
    0,
    *(n / 16 for n in range(3, 26, 2)),
    1.875,
    2.125,
    2.375,
    2.625,
    2.875,
    3.25,
    3.75,
    4.25,
    4.75,
    5.5,
)
_SERIES = series_in("acme_series", INCH)


def _rounded(inches: float) -> float:
    """To 0.0001, halves to even."""
    return float(round(Decimal(f"{inches:.10f}"), 4))


def _between(basic: float, top: float, tolerance: float) -> Limits:
    return Limits(basic, _rounded(top - tolerance), _rounded(top))


def _dimensions(size: Size, depth: float, stub: bool) -> Dimensions:
    d, pitch = size.diameter / INCH, size.pitch / INCH
    grade, centralizing = size.external_class[0], size.external_class[1] == "C"
    band = next(((low + high) / 2 for low, high in pairwise(_BANDS) if low < round(d, 9) <= high), d)
    allowance = _rounded(_ALLOWANCE[grade] * math.sqrt(band))
    exact_tolerance = _TOLERANCE[grade][0] * math.sqrt(pitch) + _TOLERANCE[grade][1] * math.sqrt(d)
    tolerance = _rounded(exact_tolerance)
    crest = _rounded(0.05 * pitch if stub else max(0.05 * pitch, 0.005))
    gap = 0.020 if pitch > 0.1 - 1e-9 else 0.010
    opening = _rounded(_NUT_OPENING[min(size.starts, len(_NUT_OPENING)) - 1] * allowance)
    middle, bore = d - depth * pitch, d - 2 * depth * pitch

    def opened(basic: float, least: float, width: float) -> Limits:
        return above(_rounded(least), width, opening)._replace(basic=basic)

    screw_major = _between(d, d, crest)
    nut_major = opened(d + gap, d + gap, tolerance if stub else gap)
    nut_minor = opened(bore, bore, crest)
    if centralizing:
        screw, nut = (_rounded(factor * math.sqrt(d)) for factor in _CENTRALIZING[grade])
        root = d + _rounded(0.001 * math.sqrt(d))
        screw_major = _between(d, d, screw)
        nut_major = above(root, nut)  # the screw centres on it, so several starts do not open it
        nut_minor = opened(bore + 0.1 * pitch, bore + 0.1 * pitch, crest)
    external = Side(
        screw_major,
        _between(middle, _rounded(middle) - allowance, tolerance),
        _between(bore - gap, _rounded(bore) - gap, tolerance if stub else _rounded(1.5 * exact_tolerance)),
    )
    internal = Side(nut_major, opened(middle, middle, tolerance), nut_minor)
    notes = {
        "The allowance of this diameter rests on recalled size bands.": not any(
            math.isclose(size.diameter, diameter) for diameter, _ in _SERIES()
        ),
        f"With {size.starts} starts the nut is opened by {opening:.4f} in (one source).": size.starts > 1,
        "The centralizing limits rest on one source, and crest chamfers are not modelled.": centralizing,
        "The limits of the modified form are extrapolated from the plain Stub ACME rules.": depth
        not in (0.3, 0.5),
    }
    return Dimensions(external.scaled(INCH), internal.scaled(INCH), tuple(n for n in notes if notes[n]))


def _form(name: str, depth: float) -> Form:
    stub = name != "ACME"
    classes = ("2G",) if stub else ("2G", "3G", "4G", "2C", "3C", "4C")
    family, standard = ("stub-acme", "ASME B1.8") if stub else ("acme", "ASME B1.5")
    dimensions = partial(_dimensions, depth=depth, stub=stub)
    return Form(name, family, standard, (14.5, 14.5), dimensions, _SERIES, classes, classes, inch=True)


FORMS = (
    _form("ACME", 0.5),
    _form("STUB ACME", 0.3),
    _form("STUB ACME M1", 0.375),
    _form("STUB ACME M2", 0.25),
)
