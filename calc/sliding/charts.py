"""The charts of a sliding nut's report."""

import math
from typing import Any

from calc.model.sources import YOURS
from calc.shaft.charts import Chart, beam_charts, chart, curve, decades, efficiency_chart
from calc.sliding.case import SlidingCase
from calc.sliding.limits import allowed_pressure, pv_factors, zones


def charts(case: SlidingCase) -> list[Chart]:
    caption = "The thread holds its load at rest where the back-driving efficiency is 0."
    return [_flanks(case), efficiency_chart(case, caption), *beam_charts(case)]


def _flanks(case: SlidingCase) -> Chart:
    points = [(each.sliding_speed, each.pressure) for each in case.contacts]
    x = decades("Sliding speed V, m/min", [2, 200, *(speed for speed, _ in points)])
    at_rest = allowed_pressure(case, 0)
    y = decades("Flank pressure p, N/mm²", [0.2, at_rest.pressure, *(pressure for _, pressure in points)])
    factor = math.prod(pv_factors(case).values())

    def product(label: str, kind: str, limit: float) -> dict[str, Any]:
        return curve(label, kind, x, lambda speed: limit * factor / speed)

    curves = []
    caption = f"The pV limits include the factor {factor:.3g}."
    if case.duty.pv_limit:
        curves.append(product("Your pV limit", "zone1", case.duty.pv_limit))
    elif case.nut.group == "bronze":
        curves += [
            product(f"Zone {zone.name}", f"zone{number}", zone.pv_limit)
            for number, zone in enumerate(zones(), 1)
        ]
    else:
        caption = f"No pV limit is known for {case.nut.name}."
    label = "Your pressure limit" if at_rest.source == YOURS else "Pressure limit"
    known = x | {"max": min(x["max"], at_rest.up_to)}
    curves.append(
        curve(
            f"{label} of {at_rest.borrowed}" if at_rest.borrowed else label,
            "limit",
            known,
            lambda speed: allowed_pressure(case, speed).pressure,
        )
    )
    if any(point.surge for point in case.points):
        caption += " The point is that of steady running."
    return chart("Flank pressure against sliding speed", caption, x, y, curves, points)
