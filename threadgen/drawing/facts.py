"""What the tables of a sheet say."""

from collections.abc import Iterator
from typing import Any

from calc.model.report import Report
from catalog.base.display import Units
from catalog.base.units import INCH
from catalog.makers.ball_nuts import BallNut
from catalog.makers.ball_track import TrackFinish, outside, track_radius
from catalog.standards import iso286, iso3408
from catalog.standards.ball_classes import standard_of
from catalog.standards.sizes import Limits
from catalog.threads.thread import Thread
from threadgen.body import Body, Zone
from threadgen.body.cuts.flats import Flats
from threadgen.body.cuts.pocket import Milled
from threadgen.drawing.cross import ACROSS_FLATS
from threadgen.drawing.defaults import ISO_2768_REACH, THREE_PLACES, TWO_PLACES, long_tolerance
from threadgen.drawing.figure import Figure
from threadgen.drawing.style import Style, is_metric, trimmed
from threadgen.drawing.tables import WIDTH, table
from threadgen.drawing.tolerances import BOW
from threadgen.parts import Part, Screw
from threadgen.parts.kinds.ball import track_of

Row = tuple[str, str]

_PROCESSES = {"whirled": "whirled or cut", "rolled": "rolled"}
_POINT_ROWS = 20
_NUT_CLASSES = ("P1", "P3", "P5")
_LONG_INCHES = 48
_LONG_TOLERANCE = 0.06
"""Ours, in inches."""
_TRAVEL = {
    "mean_travel_um": ("Mean travel over {}", "useful_travel_mm"),
    "variation_um": ("Travel variation over {}", "useful_travel_mm"),
    "variation_300_um": ("Travel variation", ""),
    "variation_turn_um": ("Travel variation in one turn", ""),
    "straightness_um": ("Straightness per {}", "straightness_length_mm"),
    "overall_straightness_um": ("Straightness overall", ""),
}
_RUNOUTS = {
    "bearing_seat_runout_um": ("Run-out of bearing seats, per {}", "runout_length_mm"),
    "journal_runout_um": ("Run-out of journals, per {}", "runout_length_mm"),
    "shoulder_runout_um": ("Axial run-out of shoulders", ""),
}
"""Each limit's row, and the key of the length that it holds over."""


def distinct_zones(part: Part) -> list[Zone]:
    """One for each thread, the part's own first."""
    zones = sorted(part.full_body.zones, key=lambda zone: zone.thread != part.thread)
    return list({(zone.thread, zone.internal): zone for zone in zones}.values())


def _limited(limits: Limits, style: Style) -> str:
    return style.limits(limits.min, limits.max) or f"{style.exact(limits.basic)} basic"


def _with_mm(text: str, size: float, thread: Thread, style: Style) -> str:
    """A size of a metric thread is known, and its tools are bought, by the millimetre."""
    return f"{text} ({trimmed(size)} mm)" if style.inch and not thread.inch else text


def thread_table(part: Part, zone: Zone, style: Style) -> Figure:
    thread = zone.thread
    screw = part if isinstance(part, Screw) else None
    # The other half of a twin screw is no lock-nut thread: it is made and inspected like the first.
    twin = (thread.family, thread.diameter) == (part.thread.family, part.thread.diameter)
    track = track_of(screw, thread) if screw and part.thread.role == thread.role == "rolling" else None
    side = thread.side(zone.internal, bool(screw and screw.rolled))
    if track:
        rows = list(_track_rows(thread, track, style))
    else:
        rows = [
            ("Major diameter", _limited(side.major, style)),
            ("Pitch diameter", _limited(side.pitch_diameter, style)),
            ("Minor diameter", _limited(side.minor, style)),
        ]
        if screw and thread.role != "fastening" and side.pitch_diameter.min and not side.minor.min:
            # No standard limits it, but the sizing counts on this much.
            core = side.minor._replace(
                min=thread.smallest_core(screw.rolled), max=side.minor.max or side.minor.basic
            )
            rows[-1] = "Minor diameter", _limited(core, style)
    if twin or thread.role != "fastening":
        lead = f"{style.exact(thread.pitch)} / {style.exact(thread.lead)}"
        rows += [
            ("Pitch / lead", lead),
            ("Starts / hand", f"{thread.starts} / {thread.hand}"),
            ("Lead angle", f"{trimmed(thread.lead_angle, 2)}°"),
        ]
    if not zone.internal and (wires := thread.info()["wires"]):
        rows.append(_wire_row(thread, wires, style))
    if twin and screw:
        rows.append(("Process", track.process if track else _PROCESSES[screw.process]))
        if grade := screw.accuracy:
            rows += [
                (f"Lead accuracy, {grade.name}", style.per(grade.lead_error_per_300, 300)),
                ("Straightness", _straightness(grade.straightness, grade.straightness_length, screw, style)),
            ]
        elif not track:
            reach = min(max(round(screw.length, -2), 200), 1000)
            rows.append(("Straightness", _straightness(BOW * reach, reach, screw, style)))
    standard = f", {thread.standard}" if thread.standard else ""
    widths = (48, WIDTH - 48) if style.inch and not thread.inch else (38, WIDTH - 38)
    return table(f"Thread {thread.callout(zone.internal)}{standard}", rows, widths)


def _straightness(error: float, length: float, screw: Screw, style: Style) -> str:
    """A screw that is no longer than that length has the whole figure."""
    return f"{style.zone(error)} overall" if screw.length < length + 50 else style.per(error, length)


def _wire_row(thread: Thread, wires: dict[str, Any], style: Style) -> Row:
    # A wire's size counts several times over in the measurement, so it keeps all its digits.
    wire = wires["diameter_mm"]
    size = style.places(wire, 5) if style.inch else trimmed(wire, 4)
    if thread.inch and not style.inch:
        size += f" ({wire / INCH:.5f} in)"
    name = _with_mm(f"Over wires Ø{size}", wire, thread, style)
    return name, _limited(Limits(**wires["measurement_mm"]), style)


def _track_rows(thread: Thread, track: TrackFinish, style: Style) -> Iterator[Row]:
    side = thread.external
    if abs(thread.diameter - side.major.basic) > 1:
        yield "Nominal size", f"{style.exact(thread.diameter)}, by name only"
    yield "Major diameter", _limited(outside(side.major.basic), style)
    yield "Ball circle", f"({style.exact(side.pitch_diameter.basic)})"
    yield "Minor diameter", f"({style.exact(side.minor.basic)})"
    name = _with_mm(f"Over balls Ø{style.exact(thread.ball)}", thread.ball, thread, style)
    yield name, _limited(track.over_balls(round(thread.pitch_diameter + thread.ball, 3)), style)
    yield "Contact angle", f"{trimmed(thread.flanks[0])}°, Gothic arch"
    yield "Track radius, normal", _limited(track_radius(thread.ball, thread.conformity), style)
    yield "Hardness of the track", "{} to {} HRC".format(*track.hardness)
    yield "Least case depth (SHD)", style.limit(track.case_depth, False, 3 if style.inch else 1)


def travel_tables(part: Part, style: Style) -> Iterator[Figure]:
    """A ball screw's class. Its run-outs are listed only where the view has no frames for them."""
    if not (isinstance(part, Screw) and (limits := part.tolerances)):
        return
    unframed = part.full_body.seats and not style.sheet.runout
    rows = []
    for key, (name, over) in (_TRAVEL | _RUNOUTS if unframed else _TRAVEL).items():
        if limits[key] is None or (
            key == "variation_300_um" and limits["variation_um"] and part.threaded_length < 300
        ):
            continue
        error = limits[key] / 1000
        value = style.per(error, 300) if key == "variation_300_um" else style.zone(error)
        length = style.length(limits[over], coarse=True) if limits.get(over) else ""
        rows.append((name.format(length).removesuffix(", per "), f"±{value}" if "mean" in key else value))
    yield table(f"Class {limits['class']}, {standard_of(limits['class'])}", rows, (53, WIDTH - 53))


def rating_table(nut: BallNut, style: Style) -> Figure:
    ratings = ("Dynamic load rating", nut.dynamic_rating), ("Static load rating", nut.static_rating)
    rows = [(name, Units(style.inch).text(force, "N")) for name, force in ratings]
    # A nut takes the class of its screw, so the usual ones are all given.
    limits = [iso3408.nut_tolerances(name, nut.diameter, nut.flange_diameter) for name in _NUT_CLASSES]
    for key, name in (
        ("body_runout_um", "Radial run-out of body"),
        ("flange_runout_um", "Axial run-out of flange"),
    ):
        by_class = [
            f"{grade}: {style.zone(width / 1000)}"
            for grade, each in zip(_NUT_CLASSES, limits, strict=True)
            if (width := each[key])
        ]
        if not nut.code and len(by_class) == len(limits):
            rows.append((f"{name}, if preloaded", ", ".join(by_class)))
    return table(f"Ball nut {nut.name}", rows)


def tolerance_block(length: float, style: Style) -> Figure:
    """The general tolerances of an inch sheet."""
    rows = [
        ("Three places, .XXX", f"±{style.places(THREE_PLACES * INCH, 3)}"),
        ("Two places, .XX", f"±{style.places(TWO_PLACES * INCH, 2)}"),
    ]
    if length > _LONG_INCHES * INCH:
        rows.append((f"Lengths over {_LONG_INCHES}.00", f"±{style.places(_LONG_TOLERANCE * INCH, 2)}"))
    if length > ISO_2768_REACH:
        longest = style.limit(long_tolerance(length), True, 2)
        rows.append((f"Lengths over {style.length(ISO_2768_REACH)}", f"±{longest}"))
    return table("Tolerances in inches, unless otherwise specified", [*rows, ("Angles", "±1°")])


def point_tables(zone: Zone, style: Style) -> Iterator[Figure]:
    """A custom profile has no standard to fix its corners."""
    pieces = zone.profile.pieces
    length = style.exact
    rows = [("0", length(2 * pieces[0].start.real), "")]
    for piece in pieces:
        arc = (
            f"R{length(abs(piece.radius))} {'outward' if piece.turn > 0 else 'inward'}"
            if piece.turn
            else "line"
        )
        rows.append((length((piece.end - pieces[0].start).imag), length(2 * piece.end.real), arc))
    for start in range(0, len(rows), _POINT_ROWS):
        shown = [("Along the axis", "Diameter", "Reached by"), *rows[start : start + _POINT_ROWS]]
        yield table("Profile points, continued" if start else "Profile points", shown, [WIDTH / 3] * 3)


def fit_tables(body: Body, style: Style) -> Iterator[Figure]:
    """The limits of each ISO 286 class. An inch sheet has them in its views, and names the metric sizes."""
    sizes = [("Ø", seat.diameter, seat.fit, "") for seat in body.seats]
    sizes += [("Ø", each.diameter, each.fit, each.name) for each in body.undercuts]
    sizes += [("", cut.width, cut.fit, "") for cut in body.cuts if isinstance(cut, Milled)]
    if not any(zone.internal for zone in body.zones):
        sizes += [
            ("", cut.across, ACROSS_FLATS, "")
            for cut in body.cuts
            if isinstance(cut, Flats) and cut.count % 2 == 0
        ]
    rows = []
    for sign, size, fit, name in sorted(set(sizes)):
        if fit not in iso286.fits():
            continue
        _, least, most = iso286.limits(size, fit)
        halves = not style.inch and least and round(least * 1e4) % 10
        limits = style.limits(least, most, 4 if halves else 0) or "see ISO 286-2"
        of = f", {name}" if name else ""
        if not style.inch:
            rows.append((f"{sign}{style.fitted(size, fit)}{of}", limits))
        elif is_metric(size) or name:
            rows.append((f"{sign}{trimmed(size)} mm {fit}{of}", limits))
    if rows:
        yield table("Metric fits, in inches" if style.inch else "Fits, ISO 286", rows, (48, WIDTH - 48))


def duty_table(sizing: Report, style: Style) -> Figure:
    inputs = sizing.inputs
    results = sizing.results

    def amount(key: str, unit: str, factor: float = 1) -> str:
        return "" if results.get(key) is None else Units(style.inch).text(factor * results[key], unit)

    def words(name: str) -> str:
        return name.replace("self_", "self-").replace("_", " ")

    span = inputs.get("span_mm")
    governing = sizing.checks[sizing.governing] if sizing.governing else None
    used = (
        f", {governing.utilisation:.0%} of limit" if governing and governing.utilisation is not None else ""
    )
    locking = str(results.get("self_locking") or "")
    rows = [
        ("Peak load" if sizing.duty.get("spectrum") else "Load", amount("peak_load_n", "N")),
        (
            "Feed / speed",
            " / ".join(filter(None, (amount("feed_m_min", "m/min"), amount("speed_rpm", "rpm")))),
        ),
        ("Span, as sized", f"{style.length(span)}, {inputs.get('mounting')}" if span else ""),
        ("Drive torque", amount("drive_torque_nm", "N·m")),
        ("Efficiency", amount("efficiency", "%", 100)),
        ("Rating life", amount("life_h", "h")),
        (
            "Self-locking",
            locking + (": brake a load that must stay" if locking in ("doubtful", "no") else ""),
        ),
        ("Governing check", words(sizing.governing or "") + used),
    ]
    for status, name in (("fail", "Failed"), ("warn", "Warnings"), ("skipped", "Not checked")):
        rows.append(
            (name, ", ".join(words(key) for key, check in sizing.checks.items() if check.status == status))
        )
    return table(
        f"Duty and sizing: {sizing.verdict.upper()}", [row for row in rows if row[1]], (30, WIDTH - 30)
    )
