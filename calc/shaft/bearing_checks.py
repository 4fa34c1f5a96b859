"""The checks of the bearings that take the thrust."""

from typing import NamedTuple

from calc.formulas import wear
from calc.model.finding import Finding, Rule, Rules, filled, graded, skipped
from calc.model.pair import Bearing
from calc.model.report import Status
from calc.model.sources import KAMMERER, SHIGLEY, SKF, THK
from calc.shaft.case import Case
from calc.shaft.strokes import of_any_stroke
from catalog.base.roots import interpolated
from catalog.base.tables import typed

USUAL_LIFE = 10_000.0
"""In hours: the least that Kammerer aims at for a ball screw, in one shift."""


class _ThrustFactor(NamedTuple):
    share: float
    factor: float


def _bearing_load(case: Case) -> Finding | None:
    pair = case.pair
    rated = _weakest_bearing(case) if pair.bearings else None
    if not case.thrust or (rated and rated.status == "fail"):
        return rated
    for unit in (end.support for end in pair.ends if end.support):
        if unit.unrated:
            unchecked = skipped(f"Our tables have no ratings for {unit.name}.", case.thrust)
            lacks = f"a unit with ratings, since our tables have none for {unit.name}"
            return unchecked._replace(lacks=lacks, source=unit.end.maker)
    return rated or _without_a_thrust_bearing(case)


def _without_a_thrust_bearing(case: Case) -> Finding | None:
    """Where a floating unit leaves the thrust to the other end."""
    ends = case.pair.ends
    floating = [end.name for end in ends if end.floats]
    if not floating or any(end.locates for end in ends):
        return None
    status: Status = "warn"
    note = f"{floating[0]} floats, and the other end has no bearing that is known to take the thrust."
    if len(floating) == 2 and case.collar:
        note = "Both support units float, so the collar alone must hold the screw along its axis."
    elif len(floating) == 2:
        status = "fail"
        note = f"{' and '.join(floating)} both float, so nothing takes the thrust."
    return Finding(status, case.thrust, note=note, method="A bearing for the thrust", source=THK)


def _weakest_bearing(case: Case) -> Finding:
    bearing = min(case.pair.bearings, key=lambda each: each.static_rating)
    limit = bearing.static_rating
    status = graded(case.thrust, limit)
    if bearing.maker:
        method = "Thrust against the permissible axial load"
        return Finding(status, case.thrust, limit, note=_of(bearing), method=method, source=bearing.maker)
    if radial := bearing.radial_static_rating:
        return Finding(
            status,
            case.thrust,
            limit,
            lambda: filled("limit = {} C0 = {} N, with C0 = {} N", limit / radial, limit, radial),
            f"Of deep-groove bearing {bearing.name}: no end has a thrust bearing, such as ZKLF.",
            source=f"{SKF}; the ratings are recalled",
        )
    return Finding(
        status,
        case.thrust,
        limit,
        lambda: filled("S0 = C0 / F, with C0 = {} N and F = {} N", limit, case.thrust),
        _of(bearing),
    )


def _of(bearing: Bearing) -> str:
    return f"Of {'support unit' if bearing.maker else 'bearing'} {bearing.name}."


def _axial_rating(bearing: Bearing, load: float) -> float:
    if not (radial := bearing.radial_static_rating):
        return bearing.dynamic_rating
    return bearing.dynamic_rating / interpolated(typed(_ThrustFactor, "deep_groove_factors"), load / radial)


def bearing_hours(case: Case) -> float | None:
    if not (case.pair.bearings and case.mean_load):
        return None
    load = case.duty.load_factor * case.mean_load
    rating = min(_axial_rating(bearing, load) for bearing in case.pair.bearings)
    return wear.rating_life(rating, load) / (60 * case.turning_rate)


def _bearing_life(case: Case) -> Finding | None:
    if not case.pair.bearings:
        return None
    if (hours := bearing_hours(case)) is None:
        return skipped("Nothing turns under load.")._replace(source=case.pair.bearings[0].maker)
    factor = case.duty.load_factor
    load = factor * case.mean_load
    bearing = min(case.pair.bearings, key=lambda each: _axial_rating(each, load))
    rating = _axial_rating(bearing, load)
    wanted = case.duty.min_life

    def working() -> str:
        figures = rating, factor, case.mean_load, case.turning_rate, hours
        return filled(
            "L = (C / (fw Fm))³ 10⁶ / (60 nm) = ({} / ({} × {}))³ × 10⁶ / (60 × {}) = {} h", *figures
        )

    note = _of(bearing)
    source = bearing.maker
    if bearing.radial_static_rating:
        source = f"Ratings and factor Y recalled from {SKF} and {SHIGLEY}"
    finding = Finding("skipped", hours, None, working, note, at_least=True, source=source)
    if wanted:
        return finding._replace(status=graded(wanted, hours), limit=wanted)
    if bearing.maker and case.pair.ball_nut:  # a small unit may well wear out before the nut
        note += " The limit is the usual aim for one shift; `min_life` sets your own."
        return finding._replace(status=graded(USUAL_LIFE, hours, "warn"), limit=USUAL_LIFE, note=note)
    if load > rating:
        note += " The load is above its dynamic rating, so it lasts under a million turns."
        return finding._replace(status="warn", limit=1e6 / (60 * case.turning_rate), note=note)
    return finding._replace(note=f"{note} Give `min_life` to compare it with.")


def _bearing_speed(case: Case) -> Finding | None:
    if not case.pair.bearings:
        return None
    rated = [(each.max_speed, each.name) for each in case.pair.bearings if each.max_speed]
    if not rated:
        unlisted = skipped("The bearing has no listed speed limit.", case.speed)
        return unlisted._replace(source=case.pair.bearings[0].maker)
    limit, name = min(rated)
    return Finding(graded(case.speed, limit), case.speed, limit, note=f"Of bearing {name}.")


BEARING_RULES: Rules = {
    "bearing_load": Rule(
        _bearing_load,
        "N",
        "Thrust against the static rating",
        KAMMERER,
        ("ends", "bearing", "thread", "load"),
    ),
    "bearing_life": Rule(
        of_any_stroke(_bearing_life),
        "h",
        "Rating life at the cubic mean load",
        KAMMERER,
        ("ends", "bearing", "thread", "load", "motion"),
    ),
    "bearing_speed": Rule(_bearing_speed, "rpm", "Speed against the bearing's limit", KAMMERER, ("motion",)),
}
