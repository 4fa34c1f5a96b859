"""The rules against published tables. Each known misprint is an explicit exception."""

import pytest
from pytest import approx

from catalog.base.errors import ThreadgenError
from catalog.threads.forms import FORMS
from catalog.threads.thread import Thread, standard_threads
from tests.published import published

DIAMETERS = {"major": "major", "pitch": "pitch_diameter", "minor": "minor"}
SIDES = {"ext": "external", "int": "internal"}


def mismatches(thread, row, unit="mm", tolerance=1e-6):
    """The limits in a published row that ours differ from, as {column: ours}."""
    found = {}
    for column, printed in row.items():
        match column.split("_"):
            case [side, diameter, limit, _] if diameter in DIAMETERS and printed is not None:
                ours = thread.info()[SIDES[side]][f"{DIAMETERS[diameter]}_{unit}"][limit]
                if abs(ours - printed) > tolerance:
                    found[column.removesuffix(f"_{unit}")] = round(ours, 4)
    return found


def metric(prefix, row):
    return Thread.parse(f"{prefix}{row['d_mm']:g}x{row['pitch_mm']:g}")


def basic(thread):
    return (
        thread.pitch_diameter,
        thread.external.minor.basic,
        thread.internal.minor.basic,
        thread.internal.major.basic,
    )


def test_trapezoidal_basic_sizes():
    for row in published("kammerer_din103"):
        assert basic(Thread.parse(row["thread"])) == approx([row[key] for key in ("d2", "d3", "D1", "D4")])
    for row in published("iso2904_dimensions"):
        printed = [row[f"{key}_mm"] for key in ("d2", "d3", "D1", "D4")]
        assert all(
            p in (None, approx(ours)) for ours, p in zip(basic(metric("Tr", row)), printed, strict=True)
        )


def test_trapezoidal_limits():
    for row in published("iso2904_limits"):
        assert mismatches(metric("Tr", row), row) == {}


CONTI_DIFFERS = {
    # Td3 ends in half a µm, and published tables round such halves both ways.
    (8, 1.5): {"ext_minor_min": 5.92},
    (25, 3): {"ext_minor_min": 21.102},
    (30, 3): {"ext_minor_min": 26.102},
    (35, 3): {"ext_minor_min": 31.102},
    (40, 3): {"ext_minor_min": 36.102},
    # A misprint: its own Td2 gives 45.030, not 45.074.
    (50, 4): {"ext_minor_min": 45.03},
    # Conti takes es = -170 µm at pitch 12, which is the DIN 513 value; ISO 2903 has -160.
    (90, 12): {"ext_pitch_min": 83.365, "ext_pitch_max": 83.84},
    (100, 12): {"ext_pitch_min": 93.34, "ext_pitch_max": 93.84},
}


def test_conti_limits():
    # Conti repeats the single-start limits for several starts, so each row is compared as a single start.
    for row in published("iso2904_limits_conti"):
        assert mismatches(metric("Tr", row), row) == CONTI_DIFFERS.get((row["d_mm"], row["pitch_mm"]), {})


@pytest.mark.parametrize(("starts", "factor"), [(2, 1.12), (3, 1.25), (4, 1.4), (5, 1.6), (8, 1.6)])
def test_several_starts_widen_the_pitch_diameter(starts, factor):
    thread = Thread.parse(f"Tr40x{7 * starts}(P7)")
    assert thread.external.pitch_diameter[1:] == approx((36.375 - 0.355 * factor, 36.375), abs=6e-4)
    assert thread.internal.pitch_diameter[1:] == approx((36.5, 36.5 + 0.475 * factor), abs=6e-4)


def test_coarser_classes():
    thread = Thread.parse("Tr40x7-9H/8c")
    assert thread.external.pitch_diameter[1:] == approx((36.5 - 0.25 - 0.45, 36.25))
    assert thread.external.minor.min == approx(32 - 1.25 * 0.45 - 0.25, abs=1e-3)
    assert thread.internal.pitch_diameter.max == approx(37.25)


def test_a_rolled_core_may_be_thinner():
    thread = Thread.parse("Tr20x4")
    assert (thread.smallest_core(), thread.smallest_core(rolled=True)) == approx((15.074, 14.9))


ACME_DIFFERS = {
    # The printed core is 0.0001 in off the rule.
    "1/4": {"ext_minor_min": 0.1617},
    "3/4": {"ext_minor_min": 0.5371},
    # A misprint: 4.520 for 4.525.
    5: {"int_minor_max": 4.525},
}


def test_acme_limits():
    for row in published("acme_limits"):
        thread = Thread.parse(f"{row['d_in']}-{row['threads_per_in']} ACME-{row['class']}")
        expected = ACME_DIFFERS.get(row["size"], {}) if row["source"] == "SPC" else {}
        assert mismatches(thread, row, "in") == expected


def test_stub_acme_limits():
    quarter = {"ext_minor_min": 0.192, "ext_minor_max": 0.2025}  # printed 0.0001 in below the rule
    for row in published("stub_acme_limits"):
        thread = Thread.parse(f"{row['d_in']}-{row['threads_per_in']} STUB ACME")
        assert mismatches(thread, row, "in") == (quarter if row["size"] == "1/4" else {})


def test_several_starts_open_an_acme_nut():
    one, four = (Thread.parse(f"1-0.2P-{lead}L-ACME").info() for lead in (0.2, 0.8))
    assert four["external"]["pitch_diameter_in"] == one["external"]["pitch_diameter_in"]
    assert four["internal"]["pitch_diameter_in"]["min"] == approx(0.9 + 0.008)


def test_saw_tooth_dimensions():
    for row in published("din513_dimensions"):
        thread = metric("S", row)
        assert (thread.diameter - thread.external.minor.basic) / 2 == approx(row["h3_mm"], abs=5e-4)
        assert thread.internal.minor.basic == approx(row["D1_mm"])
        assert thread.overlap == approx(row["H1_mm"], abs=1e-4)
        assert thread.info()["external"]["root_radius_mm"] == approx(row["root_radius_mm"], abs=5e-4)
    assert Thread.parse("S20x4").internal.pitch_diameter.basic == approx(17.635, abs=5e-4)
    assert all(metric("S", row).in_series for row in published("din513_series"))


def test_saw_tooth_limits():
    for row in published("din513_limits"):
        thread = metric("S", row)
        # The table leaves the axial play out of the nut's pitch diameter; four other sources include it.
        shift = 3.1758 * 0.1 * row["pitch_mm"] ** 0.5
        row |= {key: row[key] + shift for key in ("int_pitch_min_mm", "int_pitch_max_mm")}
        assert mismatches(thread, row) == {}


def test_buttress_profile():
    for row in published("buttress_dimensions"):
        thread = Thread.parse(f"16-{row['threads_per_in']} BUTT")
        sheet = thread.info()
        assert sheet["overlap_in"] == approx(row["h_in"], abs=6e-5)
        assert (16 - sheet["external"]["minor_in"]["basic"]) / 2 == approx(row["hs_in"], abs=6e-5)
        for side in SIDES.values():
            assert row["r_in"] in (None, approx(sheet[side]["root_radius_in"], abs=1e-4))
        crest = thread.profile().pieces[1]
        assert row["F_in"] in (None, approx(abs(crest.end - crest.start) / 25.4, abs=6e-5))


def test_buttress_limits_say_that_they_are_recalled():
    sheet = Thread.parse("2-4 BUTT-2A").info()
    assert sheet["external"]["pitch_diameter_in"] == approx({"basic": 1.85, "max": 1.8426, "min": 1.8314})
    assert sheet["external"]["minor_in"]["min"] is None
    assert "recalled" in sheet["notes"][0]


def test_din_405():
    for row in published("din405_dimensions"):
        thread = Thread.parse(f"Rd{row['d_mm']:g}x1/{row['threads_per_in']:g}")
        assert thread.in_series
        assert basic(thread) == approx([row[f"{key}_mm"] for key in ("d2", "d3", "D1", "D4")], abs=5.1e-4)
        assert mismatches(thread, row, tolerance=5.1e-4) == {}


def test_din_20400():
    for row in published("din20400_dimensions"):
        assert basic(metric("Rd", row))[1:] == approx([row[f"{key}_mm"] for key in ("d3", "D1", "D4")])


@pytest.mark.parametrize(
    ("name", "screw", "nut", "overlap"),
    [
        ("Rd40x1/6", {0.238507}, {0.255967, 0.221047}, 0.083506),
        ("Rd80x10 DIN 15403", {0.221047, 0.153587}, {0.221047, 0.153587}, 0.27233),
    ],
)
def test_round_threads_have_the_published_arcs(name, screw, nut, overlap):
    thread = Thread.parse(name)
    for internal, radii in ((False, screw), (True, nut)):
        pieces = thread.profile(internal).pieces
        assert {round(abs(piece.radius) / thread.pitch, 6) for piece in pieces if piece.turn} == radii
        for before, after in zip(pieces, pieces[1:] + pieces[:1], strict=True):
            assert before.directions[1] == approx(after.directions[0])
    assert thread.overlap / thread.pitch == approx(overlap, abs=1e-5)


def test_metric_limits():
    for row in published("iso965_limits"):
        row = {key.replace("_6H", "").replace("_6g", ""): value for key, value in row.items()}
        assert mismatches(metric("M", row), row) == {}


def test_series_have_their_published_lengths():
    counts = {"Tr": 185, "ACME": 23, "DIN 405": 64, "DIN 20400": 47, "DIN 15403": 17}
    assert {name: len(FORMS[name].series()) for name in counts} == counts


def test_every_series_size_is_consistent():
    for thread in standard_threads():
        assert thread.in_series
        assert Thread.parse(thread.designation) == thread
        # The transcribed B1.9 series has 3/4-20, but its tolerance table does not.
        assert any("no row" in note for note in thread.notes) == (thread.designation == "3/4-20 BUTT-2A"), (
            thread
        )
        for side in (thread.external, thread.internal):
            assert side.minor.basic < side.pitch_diameter.basic < side.major.basic
            for limits in (side.minor, side.pitch_diameter, side.major):
                assert None in limits or limits.min < limits.max
        if thread.backlash:
            assert 0 <= thread.backlash[0] < thread.backlash[1]
            for internal in (False, True):
                assert thread.profile(internal, "minimum").pitch == approx(thread.pitch)


@pytest.mark.parametrize("name", ["7/8-5 ACME", "Rd40x1/7", "Tr25x5", "Tr8x8(P2)"])
def test_sizes_outside_a_series_are_marked(name):
    sheet = Thread.parse(name).info()
    assert not sheet["in_series"]
    assert sheet["notes"][0].startswith("Non-standard")


def test_missing_limits_are_null_and_have_no_condition():
    thread = Thread.parse("Rd40x5")
    assert thread.info()["external"]["major_mm"] == {"basic": 40, "min": None, "max": None}
    assert Thread.parse("Tr20x4").info()["internal"]["major_mm"]["max"] is None
    with pytest.raises(ThreadgenError, match="no limits"):
        thread.profile(condition="mean")


def test_backlash():
    assert Thread.parse("Tr20x4").backlash == approx((0.26795 * 0.095, 0.26795 * 0.715), abs=1e-5)
    assert Thread.parse("S20x4").backlash[0] == approx(0.2 + 0.095 * 0.62976 / 2, abs=1e-5)


def test_tool_tip_is_the_catalogue_root_width():
    assert Thread.parse("Tr30x6").info()["external"]["tool_tip_width_mm"] == approx(
        0.366 * 6 - 0.54 * 0.5, abs=3e-3
    )


def test_wires_tend_to_the_handbook_formula_at_a_small_lead_angle():
    wires = Thread.parse("M150x2").info()["wires"]
    assert wires["best_mm"] == approx(0.57735 * 2, abs=1e-3)
    expected = 148.701 + 3 * wires["diameter_mm"] - 0.866025 * 2
    assert wires["measurement_mm"]["basic"] == approx(expected, abs=1e-4)


def test_a_wire_that_cannot_measure_is_refused():
    with pytest.raises(ThreadgenError, match=r"Use about 2\.0"):
        Thread.parse("Tr20x4").info(wire=1)
    assert Thread.parse("Sq32x4").info()["wires"] is None
