"""Reads a sheet as an inspector would, and compares it with the part's own fields."""

import math
import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np

from catalog.standards.shaft_features import circlip_groove
from exporters.base.files import timestamp
from exporters.base.page import Dimension, Layer, Line, Text, strokes
from threadgen.drawing import Sheet
from threadgen.drawing.compose import compose
from threadgen.drawing.sheet import ratio
from threadgen.parts import Journal, Nut


def drawn(item, sizing=None, position=None, **fields):
    return compose(item, sizing, Sheet(**fields), position, timestamp().date())


def texts(page):
    return [stroke.text for stroke in strokes(page.marks) if isinstance(stroke, Text)]


def dimensions(page):
    return [mark for mark in page.marks if isinstance(mark, Dimension)]


def after(page, caption):
    """The value beside a table's caption, or under one in the title block."""
    found = texts(page)
    return found[found.index(caption) + 1]


def assert_legible(page):
    """No text touches other text or any line, and all but the frame itself is inside the frame."""
    every = list(strokes(page.marks))
    words = [stroke for stroke in every if isinstance(stroke, Text)]
    edges = [(*edge, -1) for each in every if not isinstance(each, Text) for edge in pairwise(each.points)]
    assert all(abs(b - a) > 1e-7 for a, b, _ in edges), "a line has no length"
    for index, word in enumerate(words):
        assert word.text.strip()
        edges += [(*edge, index) for edge in pairwise([*word.points, word.points[0]])]
    starts, ends, owners = (np.array(column) for column in zip(*edges, strict=True))
    for index, word in enumerate(words):
        corner, right, _, up = word.points
        enter, leave = np.zeros(len(edges)), np.ones(len(edges))
        for side in (right - corner, up - corner):  # Liang-Barsky, in the box's own coordinates
            start, step = ((starts - corner) / side).real, ((ends - starts) / side).real + 1e-30
            enter = np.maximum(enter, np.minimum(-start / step, (1 - start) / step))
            leave = np.minimum(leave, np.maximum(-start / step, (1 - start) / step))
        hits = owners[(enter < leave) & (owners != index)]
        assert not len(hits), (
            f"{word.text!r} touches {words[hits.max()].text if hits.max() >= 0 else 'a line'}"
        )
    for stroke in every:
        border = stroke.layer in (Layer.FRAME, Layer.TABLES) or (
            isinstance(stroke, Text) and _is_field(stroke, page)
        )
        left, margin = (15, 5) if border else (20, 10)
        for point in stroke.points:
            assert left - 1e-6 <= point.real <= page.width - margin + 1e-6, stroke
            assert margin - 1e-6 <= point.imag <= page.height - margin + 1e-6, stroke


def _is_field(text, page):
    x, y = text.at.real, text.at.imag
    return len(text.text) <= 2 and min(x - 10, y, page.width - x, page.height - y) < 10


def _value(text):
    return float(re.search(r"[\d.]+", re.sub(r"^\d+[×X] ", "", text))[0])


def _says(text, size, unit):
    """Whether a text gives a size in mm, as closely as its places or its limits let it."""
    error = 6e-4
    if unit != 1:
        places = len(re.search(r"\.(\d+)", text)[1])
        error = unit * 10**-places * (1.01 if "+" in text else 0.51)
        if limits := re.search(r"([\d.]+)-([\d.]+)", text):  # of a fit, which need not hold the size
            error = 3 * unit * (float(limits[2]) - float(limits[1])) + 0.03
    return abs(_value(text) * unit - size) < error


def _side_view(page, unit, part):
    """The dimensions along the axis in the side view, which is known by its centre line."""
    lines = (m for m in page.marks if isinstance(m, Line) and m.layer is Layer.CENTRE)
    level = [m.points for m in lines if m.points[0].imag == m.points[1].imag]
    along = [d for d in dimensions(page) if d.vertex is None and not d.direction]
    overall = next(d for d in along if _says(d.text.text, part.length, unit) and _has_axis(d, level))
    left, right = sorted(end.real for end in overall.ends)
    y, reach = _has_axis(overall, level), ratio(after(page, "Scale")) * max(part.full_body.size[:2]) / 2

    def on_part(point):
        return left - 1e-6 <= point.real <= right + 1e-6 and abs(point.imag - y) <= reach + 1e-6

    return [each for each in along if all(map(on_part, each.ends))]


def _has_axis(dimension, level):
    left, right = sorted(end.real for end in dimension.ends)
    return next((a.imag for a, b in level if abs(a.real + 3 - left) + abs(b.real - 3 - right) < 1e-6), None)


def _facts(part):
    """The z of every shoulder and cut, and every other size, from the fields that define the part."""
    if isinstance(part, Nut):
        sizes = [part.thread.callout(True)]
        stations = {0, part.length}
        widths = [part.across_flats] if part.across_flats else []
        if part.style == "block":  # OpenBuilds' holes lie 10 from its end
            return {*stations, 10}, sizes, [*widths, part.diameter, part.hole_circle]
        if part.style not in ("hex", "square"):
            sizes.append(("Ø", part.diameter))
        if part.flange_thickness:
            sizes.append(("Ø", part.flange_diameter))
            stations |= {part.hub_length, part.hub_length + part.flange_thickness}
        if part.hub_length:
            sizes.append(("Ø", part.diameter))
        if part.holes:
            sizes.append(("Ø", part.hole_circle))
        return stations, sizes, widths
    stations, sizes, widths = {0, part.length}, [("Ø", part.bore)] * bool(part.bore), []
    for link in part.links:
        section = link.section
        stations |= {link.bottom, link.top}
        if not isinstance(section, Journal):
            sizes.append(section.thread.callout())
            continue
        half = section.flat_distance
        if (
            section.flats < 3
            or section.flats_length < section.length
            or half / math.cos(math.pi / section.flats) > section.diameter / 2
        ):
            sizes.append(("Ø" if section.length > 12 else "groove", section.diameter))
        if section.circlip:
            groove = circlip_groove(section.diameter)
            width = section.circlip_width or groove.width
            stations |= set(link.from_outer(section.length - section.circlip - width, width))
            sizes.append(("groove", groove.diameter))
        if section.cross_hole:
            stations.add(link.from_outer(section.cross_hole_offset, 0)[0])
            sizes.append(("Ø", section.cross_hole))
        if section.keyway:
            stations |= set(link.from_outer(section.keyway_offset, section.keyway))
            widths += [section.keyway_width, section.diameter - section.keyway_depth]
        if section.flats:
            stations |= set(link.from_outer(0, section.flats_length))
            widths.append(half if section.flats in (3, 5) else section.across_flats)
    for undercut in part.full_body.undercuts:
        sizes.append(("groove", undercut.diameter))
        widths.append(undercut.top - undercut.bottom)
    return stations, sizes, widths


def assert_complete(page, part):
    """Each size of the real part is on the sheet once, and each dimension is as long as it says."""
    unit = 25.4 if after(page, "Units") == "in" else 1
    stations, sizes, widths = _facts(part)
    stations = {round(z, 6) for z in stations}
    viewed = [page.marks[index] for _, indices in page.views for index in indices]
    written = texts(replace(page, marks=viewed))

    callouts = Counter(size for size in sizes if isinstance(size, str))
    assert {callout: written.count(callout) for callout in callouts} == callouts
    diameters = [
        text
        for text, following in pairwise([*written, ""])
        if text.lstrip("(").startswith("Ø")
        and (part.part == "screw" or not (re.search("through|THRU", text) or following in ("A", "B")))
    ]
    shown = []
    for kind, size in sorted((size for size in sizes if not isinstance(size, str)), reverse=True):
        if found := [text for text in diameters if _says(text, size, unit)]:
            shown.append(min(found, key=lambda text: abs(_value(text) * unit - size)))
            diameters.remove(shown[-1])
        else:  # equal grooves share a detail
            assert kind == "groove", f"Ø{size} is missing"
            assert any(_says(text, size, unit) for text in shown), f"Ø{size} is missing"
    assert not diameters, "these are no sizes of the part, or are given twice"

    lengths = _side_view(page, unit, part)
    others = [
        d for d in dimensions(page) if d not in lengths and d.vertex is None and d.text.text not in callouts
    ]
    for each in others:
        measured = abs(((each.ends[1] - each.ends[0]) * np.exp(-1j * each.direction)).real) * each.factor
        assert _says(each.text.text, measured * unit, unit), each.text.text
    elsewhere = [each.text.text for each in others if "Ø" not in each.text.text]
    for width in widths:
        assert any(_says(text, width, unit) for text in elsewhere), f"{width} is missing"

    # The lengths must fix every station, and never by two ways.
    xs = sorted({round(end.real, 5) for each in lengths for end in each.ends})
    spans = [(*sorted(round(end.real, 5) for end in d.ends), d.text.text) for d in lengths]
    place = {xs[0]: 0}
    for _ in spans:
        for left, right, text in spans:
            for known, new, sign in ((left, right, 1), (right, left, -1)):
                if known in place:
                    z = place[known] + sign * _value(text) * unit
                    nearest = min(stations, key=lambda station: abs(station - z))
                    assert _says(text, abs(nearest - place[known]), unit), f"{text} is no size of the part"
                    assert place.setdefault(new, nearest) == nearest
    group = {x: x for x in xs}
    for left, right, text in (span for span in spans if not span[2].startswith("(")):
        assert group[left] != group[right], f"{text} is given twice"
        group = {x: group[left] if each == group[right] else each for x, each in group.items()}
    ordered = sorted(stations)
    circled = sum(bool(re.fullmatch(r"[S-Z]\d*", text)) for text in written)
    in_details = circled - len(part.full_body.undercuts)
    assert len(set(group.values())) + len(stations) - len(xs) - 1 == in_details, "a length is missing"
    for missing in stations - set(place.values()) if len(place) == len(xs) else ():
        gaps = [abs(missing - other) for other in ordered]
        assert any(_says(text, gap, unit) for gap in gaps for text in elsewhere), f"z = {missing} is missing"
