"""Which friction coefficient serves which purpose: the sources differ fourfold."""

from typing import NamedTuple

from calc.model.sources import KAMMERER
from calc.shaft.case import Frictions
from catalog.base.tables import typed
from catalog.materials import Material

_CONTI_SIZING = 0.2
"""Conti sizes every motor with this, as the friction of starting."""


class _Plastic(NamedTuple):
    material: str
    least: float
    running: float
    starting: float
    source: str


def frictions(nut: Material, lubricated: bool = True, given: float | None = None) -> Frictions:
    if given is not None:
        return Frictions(given, given, given, "as given")
    least = nut.friction_lubricated if lubricated else nut.friction_dry
    for row in typed(_Plastic, "plastic_friction"):
        if row.material == nut.name:
            source = f"{row.source}; {KAMMERER} for holding" if lubricated else row.source
            return Frictions(min(least, row.least), row.running, row.starting, source)
    kammerer = nut.sources["friction_dry"]
    if lubricated:
        source = f"{kammerer}: lubricated for holding, dry for running; Conti catalogue for starting"
        return Frictions(least, nut.friction_dry, _CONTI_SIZING, source)
    source = f"{kammerer}: dry for holding; Conti catalogue's sizing figure for running and starting"
    return Frictions(least, _CONTI_SIZING, _CONTI_SIZING, source)
