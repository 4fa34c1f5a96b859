"""The report's charts as plain data: where a drive runs, among the limits around it.

A chart has a title, a caption, two axes, its curves and its operating points. A curve's `kind` is "limit",
"capacity" (before the safety factor), "other", or "zone1" to "zone3", which fill the area below them.
"""

import math
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, cast

from calc.checks import kind_of
from calc.formulas import torque, wear
from calc.model.duty import Duty
from calc.model.pair import Pair
from calc.shaft.case import Case
from calc.shaft.checks import compression
from calc.sliding.checks import YOURS, allowed_pressure, pv_factors, zones

if TYPE_CHECKING:
    from calc.ball.case import BallCase

Chart = dict[str, Any]
_STEPS = 160
_SPAN_REACH = 4
"""The span charts run from the span divided by this to the span times this."""


def charts(pair: Pair, duty: Duty) -> list[Chart]:
    """Those that the duty has the inputs for."""
    case = kind_of(pair).case(pair, duty)
    nut = _life(cast("BallCase", case)) if pair.ball_nut else [_flanks(case)]
    return [*nut, _efficiency(case), *(_beams(case, duty.span) if duty.span else ())]


def _decades(label: str, values: Iterable[float]) -> dict[str, Any]:
    """A logarithmic axis that holds all those values which are above 0."""
    powers = [math.log10(value) for value in values if value > 0]
    low, high = math.floor(min(powers) - 0.05), math.ceil(max(powers) + 0.05)
    return {"label": label, "min": 10.0**low, "max": 10.0**high, "log": True}


def _curve(label: str, kind: str, axis: dict[str, Any], height: Callable[[float], float]) -> dict[str, Any]:
    low, high = axis["min"], axis["max"]
    shares = (step / _STEPS for step in range(_STEPS + 1))
    places = (low * (high / low) ** share if axis["log"] else low + (high - low) * share for share in shares)
    return {"label": label, "kind": kind, "points": [(place, height(place)) for place in places]}


def _flanks(case: Case) -> Chart:
    points = [(each.sliding_speed, each.pressure) for each in case.points]
    x = _decades("Sliding speed V, m/min", [2, 200, *(speed for speed, _ in points)])
    at_rest = allowed_pressure(case, 0)
    y = _decades("Flank pressure p, N/mm²", [0.2, at_rest.pressure, *(pressure for _, pressure in points)])
    factor = math.prod(pv_factors(case).values())

    def product(label: str, kind: str, limit: float) -> dict[str, Any]:
        return _curve(label, kind, x, lambda speed: limit * factor / speed)

    curves, caption = [], f"The pV limits include the factor {factor:.3g}."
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
        _curve(
            f"{label} of {at_rest.borrowed}" if at_rest.borrowed else label,
            "limit",
            known,
            lambda speed: allowed_pressure(case, speed).pressure,
        )
    )
    if any(point.surge for point in case.points):
        caption += " The point is that of steady running."
    return _chart("Flank pressure against sliding speed", caption, x, y, curves, points)


def _life(case: "BallCase") -> list[Chart]:
    from calc.formulas.ball import RELIABILITY

    load, rating, wanted = case.nut_load, case.row.dynamic_rating, case.duty.min_life
    if not (hours := case.hours(case.duty.reliability)):
        return []
    x = {"label": "Mean load Fm, N", "min": load / _SPAN_REACH, "max": load * _SPAN_REACH, "log": True}
    y = _decades("Life, h", [hours / 8, hours * 8, wanted or 0])

    def reached_by(percent: int) -> dict[str, Any]:
        kind, rate = "limit" if percent == case.duty.reliability else "capacity", 60 * case.turning_rate
        label, share = f"Reached by {percent} %", RELIABILITY[percent]
        return _curve(label, kind, x, lambda at: share * wear.rating_life(rating, at) / rate)

    curves = [
        *map(reached_by, RELIABILITY),
        *([_curve("Required", "other", x, lambda _: wanted)] if wanted else []),
    ]
    caption = f"For C = {rating:g} N and a mean speed of {case.mean_speed:.4g} rpm."
    return [_chart("Life against mean load", caption, x, y, curves, [(load, hours)])]


def _efficiency(case: Case) -> Chart:
    angle, flank, friction = case.thread.lead_angle, case.flank, case.friction
    steepest = 20 if angle < 15 else 50 if angle < 45 else 90
    x = {"label": "Lead angle α, °", "min": 0, "max": steepest, "log": False}
    y = {"label": "Efficiency", "min": 0, "max": 1, "log": False}

    def curve(label: str, kind: str, formula: Callable[[float, float, float], float], value: float) -> Any:
        # Without friction the formulas are 0 / 0 at a lead angle of 0.
        drawn = x | {"min": 0.001, "max": steepest - 0.001}
        return _curve(f"{label}, µ = {value:.3g}", kind, drawn, lambda at: formula(at, value, flank))

    curves = [
        curve("Driving", "limit", torque.efficiency, friction.running),
        curve("Back-driving", "other", torque.back_efficiency, friction.holding),
    ]
    points = [(angle, torque.efficiency(angle, friction.running, flank))]
    caption = "The thread holds its load at rest where the back-driving efficiency is 0."
    if case.thread.ball:
        caption = "A ball screw never counts as self-locking."
    return _chart("Efficiency against lead angle", caption, x, y, curves, points)


def _beams(case: Case, span: float) -> list[Chart]:
    x = {"label": "Span l, mm", "min": span / _SPAN_REACH, "max": span * _SPAN_REACH, "log": True}

    def chart(
        name: str, unit: str, of: Callable[[float], float], safety: float, demand: float | None
    ) -> Chart:
        curves = [
            _curve(name, "capacity", x, of),
            _curve(f"Limit, with a safety of {safety:g}", "limit", x, lambda at: of(at) / safety),
        ]
        y = _decades(f"{name}, {unit}", [of(span / 2), of(2 * span) / safety, demand or 0])
        caption = f"For {case.duty.mounting} ends and a core of {case.core:.4g} mm."
        if demand is None:
            caption += " The screw is in tension and cannot buckle."
        points = [] if demand is None else [(span, demand)]
        return _chart(f"{name} against span", caption, x, y, curves, points)

    return [
        chart("Buckling load", "N", case.buckling_load, case.duty.buckling_safety, compression(case)),
        chart("Critical speed", "rpm", case.critical_speed, case.speed_safety, case.speed),
    ]


def _chart(
    title: str, caption: str, x: Any, y: Any, curves: list[Any], points: list[tuple[float, float]]
) -> Chart:
    if x["log"] and not all(map(all, points)):
        caption += " A value of 0 is drawn on the edge."
    return {"title": title, "caption": caption, "x": x, "y": y, "curves": curves, "points": points}
