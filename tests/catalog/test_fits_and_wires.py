"""Every ISO 286 shaft class, and the wires that a thread is measured over."""

import math

import pytest

from catalog.standards import iso286
from tests.published import published
from threadgen import Thread

SHAFTS = published("iso286_shaft_limits")
METRIC_WIRES = {0.29, 0.62, 0.895, 1.1, 1.35, 1.65, 2.05, 2.55, 3.2, 4.0, 5.05, 6.35}


def microns(size, fit):
    limits = iso286.limits(size, fit)
    return round(1000 * (limits.min - size), 3), round(1000 * (limits.max - size), 3)


@pytest.mark.parametrize("fit", list(SHAFTS[0])[2:])
def test_a_class_has_its_published_limits_at_both_edges_of_every_band(fit):
    for row in SHAFTS:
        expected = tuple(map(float, row[fit].split("/")))
        if fit == "f6" and 120 <= row["over"] < 180:  # misprinted as -48, though IT6 is 25
            expected = (-68, -43)
        for size in (row["over"] + 0.001, row["up_to"]):
            assert microns(size, fit) == expected, size


@pytest.mark.parametrize(
    ("size", "fit", "expected"),
    [
        (50, "s6", (43, 59)),  # Bhandari, Design of Machine Elements, example 3.3
        # These are pressfit 0.1.0's.
        (25, "c11", (-240, -110)),
        (45, "c11", (-290, -130)),
        (24, "u6", (41, 54)),
        (25, "u6", (48, 61)),
        (25, "k8", (0, 33)),
        (450, "s7", (232, 295)),
    ],
)
def test_classes_with_finer_bands(size, fit, expected):
    assert microns(size, fit) == expected


def test_the_letters_rise_in_order_at_every_size():
    for size in range(1, 501):
        lower = [microns(size, f"{letter}8")[0] for letter in "abcdefghkmnprsu"]
        assert lower == sorted(set(lower)), size


@pytest.mark.parametrize(
    ("thread", "wire"),
    [("M20x1", 0.62), ("M10", 0.895), ("Tr20x4", 2.05), ("Tr30x6", 3.2), ("Tr160x16", 8.5)],
)
def test_a_metric_thread_takes_a_wire_that_is_sold(thread, wire):
    assert Thread.parse(thread).info()["wires"]["diameter_mm"] == wire


@pytest.mark.parametrize(
    ("thread", "wire"),
    [
        ("1/4-20 UNC", 0.57735 / 20),
        ("3/4-6 ACME-4C", 0.51645 / 6),
        ("1/2-10 ACME", 0.57735 / 10),  # its own best size sinks below the crests of a thin 2G screw
    ],
)
def test_an_inch_thread_takes_a_best_size_of_asme(thread, wire):
    assert Thread.parse(thread).info()["wires"]["diameter_in"] == pytest.approx(wire, abs=6e-6)


def test_the_measurement_agrees_with_a_published_example():
    # The New England Model Engineering Society's three-wire sheet: 7/16-14 over .045 wires is .464.
    wires = Thread.parse("7/16-14 UNC").info(wire="0.045 in")["wires"]
    assert wires["measurement_in"]["basic"] == pytest.approx(0.464, abs=5e-4)


@pytest.mark.parametrize(
    "name", ["M3", "M24", "Tr8x1.5", "Tr12x3", "Tr40x7", "Tr50x8", "Tr100x12", "1-5 ACME", "1/2-10 STUB ACME"]
)
def test_both_limits_follow_the_closed_form_and_the_wire_clears_crest_and_root(name):
    thread = Thread.parse(name)
    wires = thread.info()["wires"]
    wire = wires["diameter_mm"]
    flank = math.radians(thread.flanks[0])
    assert thread.inch or wire in METRIC_WIRES
    for limit in ("min", "max"):
        middle = getattr(thread.external.pitch_diameter, limit)
        # The handbook's formula, with its first-order term for the lead angle where the wire lies.
        centres = middle + wire / math.sin(flank) - thread.pitch / 2 / math.tan(flank)
        slope = thread.lead / math.pi / centres
        rake = wire / 2 * slope**2 * math.cos(flank) / math.tan(flank)
        over = centres + wire + rake
        assert wires["measurement_mm"][limit] == pytest.approx(over, abs=0.05 * rake + 1e-4)
        assert over > thread.diameter
        assert over - 2 * wire > (thread.external.minor.max or thread.external.minor.basic)
        assert over - wire * (1 + math.sin(flank)) < thread.external.major.min
