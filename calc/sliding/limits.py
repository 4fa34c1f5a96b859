"""The limits of flank pressure and of pV that the sources give a sliding nut."""

import math
from typing import NamedTuple

from calc.formulas import wear
from calc.model.sources import KAMMERER, PAPER, YOURS
from calc.sliding.case import SlidingCase
from catalog.base.tables import typed
from catalog.materials import Material

VERY_SLOW = 6.0
"""In m/min. The paper names no speed for its pressures, so they serve only below Kammerer's table."""

_STEELS = ("steel", "stainless")


class WearZone(NamedTuple):
    name: str
    pv_limit: float
    service: str


def zones() -> tuple[WearZone, ...]:
    return typed(WearZone, "conti_pv_zones")


def zone_of(case: SlidingCase) -> str | None:
    """Conti's zone that a bronze nut runs in."""
    if case.nut.group != "bronze":
        return None
    pv = case.hottest.pv / case.duty.inertia_factor
    return next((zone.name for zone in zones() if pv <= zone.pv_limit), "beyond C")


class _Pressure(NamedTuple):
    nuts: str
    pressure: float
    at_m_s: float | None = None


class Allowed(NamedTuple):
    """A limit of flank pressure."""

    pressure: float
    source: str
    at_rest: float | None = None
    """Of a limit that falls with speed."""
    borrowed: str = ""
    """The material whose limit this is, where the nut's own has none."""
    up_to: float = math.inf
    """The sliding speed that it is known for."""
    of_screw: bool = False
    """Whether the screw's material sets it, and not the nut's."""


def allowed_pressure(case: SlidingCase, sliding_speed: float) -> Allowed:
    if case.duty.pressure_limit:
        return Allowed(case.duty.pressure_limit, YOURS)
    allowed = _allowed_as_nut(case.nut, sliding_speed)
    if case.screw.group in _STEELS:
        return allowed
    # The limits are for a steel screw. A softer one bears the same pressure as its nut.
    softer = _allowed_as_nut(case.screw, sliding_speed)
    if softer.pressure < allowed.pressure:
        return softer._replace(borrowed=softer.borrowed or f"a nut of {case.screw.name}", of_screw=True)
    return allowed


def _allowed_as_nut(nut: Material, sliding_speed: float) -> Allowed:
    own = nut.max_sliding_pressure if sliding_speed else nut.static_pressure
    if own and sliding_speed < VERY_SLOW:
        return Allowed(own, PAPER)
    kind = {"plastic": "polyamide", "brass": "bronze", "stainless": "steel"}.get(nut.group, nut.group)
    row = next(row for row in typed(_Pressure, "kammerer_pressure") if row.nuts == kind)
    listed = nut.name.startswith("PA6") if nut.group == "plastic" else nut.group != "brass"
    borrowed = "" if listed else kind
    if row.at_m_s:
        return Allowed(row.pressure, KAMMERER, None, borrowed, 60 * row.at_m_s)
    return Allowed(wear.permissible_pressure(sliding_speed, row.pressure), KAMMERER, row.pressure, borrowed)


def pv_factors(case: SlidingCase) -> dict[str, float]:
    """The factors on the pV limit, by their symbols."""
    plastic = {"ft": case.duty.temperature_factor, "fc": case.duty.duty_factor}
    return {"fi": case.duty.inertia_factor, **(plastic if case.nut.group == "plastic" else {})}
