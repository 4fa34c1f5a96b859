"""A thread's data sheet: its limits, and what the shop needs to cut and to measure it."""

from typing import Any

from catalog.base import bounds, units
from catalog.base.errors import ThreadgenError
from catalog.base.roots import last_true
from catalog.makers import ball_nuts, ball_screws
from catalog.profile import FULL, Profile, tip_widths
from catalog.standards import ball_classes, iso3408
from catalog.standards.ball import CONTACT_ANGLE
from catalog.standards.sizes import Condition
from catalog.threads.shape import ThreadShape
from catalog.threads.wires import Groove, gauge_pins, stock_wires

_PROUD = 0.02
"""A wire must stand above the crests, so that the micrometer rests on it: by this share of the pitch."""


def describe(
    thread: ThreadShape, wire: float | str | None = None, travel: float | str | None = None
) -> dict[str, Any]:
    wire = None if wire is None else units.length(wire)
    travel = None if travel is None else units.length(travel)
    contact = _rolling if thread.role == "rolling" else _sliding
    sheet = {
        "designation": thread.designation,
        "family": thread.family,
        "standard": thread.standard,
        "in_series": thread.in_series,
        "pitch_mm": thread.pitch,
        "lead_mm": thread.lead,
        "starts": thread.starts,
        "hand": thread.hand,
        "lead_angle_deg": round(thread.lead_angle, 4),
        "flank_angles_deg": list(thread.flanks),
        **contact(thread, wire, travel),
        "notes": list(map(str, thread.assumed + thread.notes)),
    }
    return _tidy(sheet, thread.inch)


def _sides(thread: ThreadShape) -> dict[str, Any]:
    least, greatest = thread.backlash or (None, None)
    return {
        "external": _side(thread, internal=False),
        "internal": _side(thread, internal=True),
        "backlash_mm": {"min": least, "max": greatest},
    }


def _sliding(thread: ThreadShape, wire: float | None, travel: float | None) -> dict[str, Any]:
    if travel is not None:
        raise ThreadgenError(f"Only a ball screw's tolerances go by its travel, not {thread}'s.", "travel")
    return {"overlap_mm": thread.overlap, **_sides(thread), "wires": _wires(thread, wire)}


def _rolling(thread: ThreadShape, wire: float | None, travel: float | None) -> dict[str, Any]:
    if wire is not None:
        raise ThreadgenError(f"{thread} is measured over its own balls. Leave this out.", "wire")
    least, most = bounds.LENGTH
    if travel is not None and not least <= travel <= most:
        raise ThreadgenError(f"Cannot use {travel:g} mm. It must be {least:g} to {most:g} mm.", "travel")
    named = thread.form.nut_series
    keys = ("style", "variant", "turns", "dynamic_rating_n", "static_rating_n")
    nuts = (nut.to_dict() for nut in ball_nuts.nuts_for(thread.size, named))
    usual = ball_nuts.screw_of(thread.size, named)
    classes = ball_classes.classes_like((usual and usual.quality) or iso3408.DEFAULT_CLASS)
    return {
        "overlap_mm": None,
        **_sides(thread),
        "wires": None,
        "ball": {
            "diameter_mm": thread.ball,
            "listed_diameters": [thread.ball] if named else ball_screws.balls(thread.size),
            "circle_mm": thread.pitch_diameter,
            "over_balls_mm": thread.pitch_diameter + thread.ball,
            "contact_angle_deg": CONTACT_ANGLE,
            "conformity": thread.conformity,
            "track_radius_mm": thread.conformity * thread.ball,
        },
        "nuts": [{key: nut[key] for key in keys} for nut in nuts],
        "tolerances": {
            name: ball_classes.screw_tolerances(name, thread.diameter, travel or iso3408.REFERENCE_TRAVEL)
            for name in classes
        },
    }


def _tidy(sheet: dict[str, Any], inch: bool) -> dict[str, Any]:
    """Lengths without float noise, and repeated in inches for an inch thread."""

    def scaled(value: Any, unit: float) -> Any:
        if isinstance(value, dict):
            return {key: scaled(inner, unit) for key, inner in value.items()}
        return None if value is None else round(value / unit, 6)

    tidy = {}
    for key, value in sheet.items():
        if key.endswith("_mm"):
            tidy[key] = scaled(value, 1)
            if inch:
                tidy[f"{key.removesuffix('_mm')}_in"] = scaled(value, units.INCH)
        else:
            tidy[key] = _tidy(value, inch) if isinstance(value, dict) else value
    return tidy


def _side(thread: ThreadShape, internal: bool) -> dict[str, Any]:
    side = thread.side(internal)
    profile = thread.profile(internal)
    width = tip_widths(thread.pitch, *thread.diameters(internal), thread.flanks)[internal]
    round_root = side.radii[internal] == FULL
    flat_root = not (round_root or thread.own_profile or thread.form.profile)
    sheet = {
        "class": (thread.internal_class if internal else thread.external_class) or None,
        "major_mm": side.major._asdict(),
        "pitch_diameter_mm": side.pitch_diameter._asdict(),
        "minor_mm": side.minor._asdict(),
        "tool_tip_width_mm": width if flat_root else None,
        "root_radius_mm": abs(profile.pieces[1 if internal else -1].radius) if round_root else None,
    }
    if not internal and (rolled := thread.side(rolled=True)) != side:
        sheet["rolled_minor_min_mm"] = rolled.minor.min
    return sheet


def _wires(thread: ThreadShape, chosen: float | None) -> dict[str, Any] | None:
    """The measurement over wires, or None where no wire seats on two straight flanks."""
    limited = thread.external.pitch_diameter.min is not None and thread.external.major.min is not None
    conditions: dict[str, Condition] = {"basic": "basic"}
    if limited:
        conditions |= {"min": "minimum", "max": "maximum"}
    grooves = {
        key: Groove(thread.pitch, thread.lead, thread.diameters(condition=condition)[1], thread.flanks)
        for key, condition in conditions.items()
    }
    measurable = not thread.own_profile and any(thread.flanks)
    thinnest = grooves.get("min", grooves["basic"])
    root = thread.external.minor.max or thread.external.minor.basic

    def proud(wire: float) -> bool:
        """Above the greatest crest, and off the greatest root, in the thinnest thread."""
        over = thinnest.seat(wire)[0]
        return over >= thread.diameter + _PROUD * thread.pitch and over - 2 * wire > root

    def seats(wire: float) -> bool:
        profiles = {key: thread.profile(condition=condition) for key, condition in conditions.items()}
        return all(_on_flanks(profiles[key], groove.seat(wire)[1]) for key, groove in grooves.items())

    if not measurable and chosen is None:
        return None
    best = round(grooves["basic"].best_wire(), 3)
    if chosen is not None:
        wire = chosen
        if not (measurable and 0 < wire < 2 * thread.pitch and proud(wire) and seats(wire)):
            usable = _wires(thread, None)
            advice = f"Use about {usable['diameter_mm']:g} mm." if usable else "No wire does on this thread."
            raise ThreadgenError(
                f"A {wire:g} mm wire does not both seat on the flanks and clear the crests. {advice}", "wire"
            )
    else:
        stocked = stock_wires(best, thread.pitch, thread.flanks, thread.inch)
        if not (wire := next((each for each in stocked if proud(each) and seats(each)), 0)):
            least = best if proud(best) else last_true(proud, thread.pitch, best, 16)
            pins = gauge_pins(least, thread.inch)
            if not (wire := next((each for each in pins if proud(each) and seats(each)), 0)):
                return None
    over = {key: grooves[key].seat(wire)[0] if key in grooves else None for key in ("basic", "min", "max")}
    return {"best_mm": best, "diameter_mm": wire, "measurement_mm": over}


def _on_flanks(profile: Profile, contacts: tuple[float, float]) -> bool:
    flanks = [piece for piece in profile.pieces if not piece.turn and not piece.flat]
    return all(
        flank.crossing(contact / 2) is not None for flank, contact in zip(flanks, contacts, strict=True)
    )
