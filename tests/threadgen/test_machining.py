"""Undercuts, reliefs, centre holes and cross holes: solid and mesh, measured against their tables."""

import math

import pytest
from pytest import approx
from scipy.special import ellipe, ellipk

from tests.published import published
from tests.threadgen.sound import Gauge, assert_sound, gauges
from threadgen import Drive, Duty, Journal, Nut, Screw, Threaded, ThreadgenError, export, load


def some(rows, step):
    """Every row in the slow tests, and a few in the quick ones."""
    return [
        pytest.param(row, marks=() if index % step == 0 else pytest.mark.slow)
        for index, row in enumerate(rows)
    ]


def test_the_lock_thread_of_a_catalogue_end_has_its_undercut():
    """M20x1 to DIN 76-B: 18.4 across, 2.5 wide and R0.6. The seat before it ends at z = 77."""
    screw = Screw("Tr40x7", 127, top="ZKLF 2068")
    for gauge, error in gauges(screw):
        for angle in (0, 200):
            assert [gauge.radii(77 + s, angle)[0] for s in (0.6, 1.1, 1.7)] == approx([9.2] * 3, abs=error)
            assert gauge.radii(77.3, angle)[0] == approx(9.8 - math.sqrt(0.6**2 - 0.3**2), abs=2 * error)
        assert [gauge.radii(78.8)[0], gauge.radii(80)[0]] == approx([9.3, 10], abs=error)


@pytest.mark.parametrize("form", "AB")
@pytest.mark.parametrize("row", some(published("din76_undercuts"), 7))
def test_undercuts_are_din_76s(row, form):
    pitch = row["pitch"]
    diameter = math.ceil(10 * pitch)
    width = row[f"{form.lower()}_g2_max"]
    thread = Threaded(f"M{diameter}x{pitch:g}", width + 4 * pitch, undercut=form)
    screw = Screw("Tr80x10", 27 + thread.length, top=[Journal(diameter + 2, 7), thread])
    gauge = Gauge(assert_sound(screw, 0.05)[0])
    floor = (diameter - row["d_minus_dg"]) / 2
    least = max(row[f"{form.lower()}_g1_min"], row["radius"])
    assert gauge.radii(27 + row["radius"]) + gauge.radii(27 + least) == approx([floor, floor])
    assert gauge.heights(floor + row["radius"] / 2)[1] == approx(27 + row["radius"] * (1 - math.sqrt(0.75)))
    assert max(gauge.radii(27 + width, angle)[0] for angle in range(0, 360, 10)) == approx(diameter / 2)


@pytest.mark.parametrize("form", "EF")
@pytest.mark.parametrize("row", some(published("din509_reliefs"), 5))
def test_reliefs_are_din_509s(row, form):
    diameter = row["d_up_to"] or row["d_over"] + 1
    seat = Journal(diameter, 10, relief=f"{form}{row['r']:g}x{row['t1']:g}")
    screw = Screw("Tr20x4", 30, bottom=[seat, Journal(diameter + 16, 5)])
    gauge = Gauge(assert_sound(screw, 0.05)[0])
    floor = diameter / 2 - row["t1"]
    assert gauge.radii(10 - row["r"]) == approx([floor])
    exit_starts = row["f"] - row["t1"] / 2 / math.tan(math.radians(row["cylinder_exit_deg"]))
    assert gauge.radii(10 - exit_starts) == approx([floor + row["t1"] / 2])
    assert gauge.radii(10 - row["f"]) == approx([diameter / 2])
    dip = row["t2_form_f"] if form == "F" else 0
    assert min(gauge.heights(floor + row["r"] + 1e-6), key=lambda z: abs(z - 10)) == approx(
        10 + dip, abs=1e-4
    )
    if dip:  # the table rounds g to a tenth
        assert gauge.heights(floor + row["g_form_f"] - 0.2)[0] > 10
        assert gauge.heights(floor + row["g_form_f"] + 0.1)[0] == approx(10)


@pytest.mark.parametrize("form", "AB")
@pytest.mark.parametrize("row", some(published("din332_centre_holes"), 4))
def test_centre_holes_are_din_332s(row, form):
    screw = Screw("Tr60x9", 50, centre_holes=f"{form}{row['d1']:g}")
    depth = row[f"{form.lower()}_t_min"]
    guard = row["b_b"] if form == "B" else 0
    for gauge, error in gauges(screw):
        for face, way in ((0, 1), (50, -1)):
            mouth = row["b_d3"] if guard else row["d2"]
            assert gauge.radii(face + way * 1e-5)[0] == approx(mouth / 2, abs=error)
            assert gauge.radii(face + way * (depth - 0.01))[0] == approx(row["d1"] / 2, abs=error)
            cone = row["d2"] / 2 - 0.5 * math.tan(math.pi / 6)
            assert gauge.radii(face + way * (guard + 0.5))[0] == approx(cone, abs=0.04 if guard else error)


@pytest.mark.parametrize("row", some(published("din332_tapped_holes"), 5))
def test_tapped_centre_holes_are_din_332s(row):
    screw = Screw("Tr60x9", 80, centre_holes=[f"D{row['thread']}", None])
    gauge = Gauge(assert_sound(screw, 0.05)[0])
    at = (1e-6, row["t4"] + 0.1, row["t3"] - 0.01, row["drill_t2"] - 0.01)
    assert [2 * gauge.radii(z)[0] for z in at] == approx(
        [row["d4"], row["d3"], row["d3"], row["drill_d2"]], abs=1e-3
    )
    assert gauge.heights(0.1)[-1] == approx(80)


def test_a_centre_hole_takes_its_closed_form_from_the_mass():
    plain = Screw("Tr20x4", 100)
    cone = (5.3 - 2.5) / 2 * math.sqrt(3)
    hole = math.pi / 12 * cone * (5.3**2 + 5.3 * 2.5 + 2.5**2) + math.pi * 1.25**2 * (
        4.6 - cone + 1.25 / 3**1.5
    )
    centred = plain.replace(centre_holes="DIN 332 - a 2,5")
    assert centred.centre_holes == "A2.5"
    assert (plain.mass - centred.mass) / plain.mass == approx(2 * hole / plain.volume)
    assert centred.order_text is None


def test_auto_centres_follow_each_ends_diameter():
    screw = Screw("Tr50x8", 200, top=[Journal(12, 20)], centre_holes="auto")
    assert [hole.name for hole in screw.body.centre_holes] == ["DIN 332-A4x8.5", "DIN 332-A1.6x3.35"]


def steinmetz(large, small):
    """What two crossing cylinders of these radii share: Wolfram MathWorld, "Steinmetz Solid"."""
    m = (small / large) ** 2
    return 8 / 3 * large * ((large**2 + small**2) * ellipe(m) - (large**2 - small**2) * ellipk(m))


@pytest.mark.parametrize(("hole", "bore"), [(6, 0), (9, 0), (4, 6), (5.4, 6)])
def test_a_cross_hole(hole, bore):
    plain = Screw("Tr20x4", 50, bore=bore, top=[Journal(12, 30)])
    drilled = plain.replace(
        top=[Journal(diameter=12, length=30, fit="h7", cross_hole=hole, cross_hole_offset=10)]
    )
    taken = steinmetz(6, hole / 2) - (steinmetz(bore / 2, hole / 2) if bore else 0)
    assert plain.volume - drilled.volume == approx(taken, rel=1e-5)
    for gauge, error in gauges(drilled):
        assert gauge.hits((-9, 0, 40), (1, 0, 0)) == []
        for angle in (0, 180):
            assert gauge.heights(4, angle)[1:3] == approx([40 - hole / 2, 40 + hole / 2], abs=error)


def journal_check(name, **fields):
    screw = Screw("Tr30x6", 300, **fields)
    report = Drive(screw, Nut("Tr30x6"), Duty(2000, feed=0.1, span=200, service="continuous")).check()
    return report.checks[name], 1000 * report.results["breakaway_torque_nm"]


def test_sizing_takes_the_net_section_at_a_cross_hole():
    """Shigley, figure A-15-10: J / c = π D³ / 16 - d D² / 6."""
    check, torque = journal_check("journal", top=[Journal(12, 30, cross_hole=4)])
    assert check.value == approx(math.sqrt(3) * torque / (math.pi * 12**3 / 16 - 4 * 12**2 / 6), rel=0.05)
    assert "cross hole" in journal_check("fatigue", top=[Journal(12, 30, cross_hole=4)])[0].note


@pytest.mark.parametrize(
    ("section", "floor"), [(Journal(12, 20, relief="E"), 11.6), (Threaded("M12x1", 20, undercut="B"), 10.4)]
)
def test_sizing_takes_the_floor_of_a_groove(section, floor):
    check, torque = journal_check("journal", top=[Journal(20, 10), section])
    assert check.value == approx(
        math.hypot(2000 / (math.pi * floor**2 / 4), 3**0.5 * 16 * torque / (math.pi * floor**3))
    )


def test_a_relief_is_the_notch_of_its_shoulder():
    check, _ = journal_check("fatigue", top=[Journal(12, 20, relief="E")])
    assert "diameter of 11.6 mm" in check.formula


def test_sizing_takes_off_a_tapped_centre_hole():
    solid, _ = journal_check("journal", top=[Journal(14, 20, flats=2, across_flats=13)])
    hollow, _ = journal_check(
        "journal", top=[Journal(14, 20, flats=2, across_flats=13)], centre_holes="none,DM8"
    )
    assert hollow.value / solid.value == approx(13**4 / (13**4 - 8**4))


@pytest.mark.parametrize(
    ("thread", "size"), [("Tr20x4", 2.5), ("Tr30x6", 4), ("Tr12x3", 2), ("1-5 ACME", 0.12 * 25.4)]
)
def test_a_machined_screw_has_round_chamfers(thread, size):
    screw = Screw(thread, 40, top=[Journal(6, 10)])
    solid, _ = assert_sound(screw)
    assert Gauge(solid).radii(1e-7)[0] == approx(screw.thread.diameter / 2 - size, abs=1e-5)


@pytest.mark.parametrize("side", ["bottom", "top"])
@pytest.mark.parametrize("thread", ["M12x1", "M16x1.5-LH"])
@pytest.mark.parametrize("simplified", [False, True])
def test_an_undercut_may_follow_the_main_thread(side, thread, simplified):
    sections = [Threaded(thread, 16, undercut=True), Journal(8, 14, keyway=8)]
    screw = Screw("Tr30x6", 45, simplified=simplified, **{side: sections[:: 1 if side == "top" else -1]})
    assert_sound(screw)


def test_a_word_after_a_feature_is_that_features():
    screw = Screw("Tr30x6", 200, bottom="none", top="20x40 cross hole 4 offset 30 hex 17 length 10")
    assert screw.top == (
        Journal(20, 40, cross_hole=4, cross_hole_offset=30, flats=6, across_flats=17, flats_length=10),
    )


def test_all_of_it_survives_a_file(tmp_path):
    end = [Journal(20, 20, relief="F"), Threaded("M20x1", 14, undercut="B"), Journal(15, 30, cross_hole=5)]
    screw = Screw("Tr40x7", 200, bottom="ZARN", top=end, centre_holes="B2,A2")
    again = load(export(screw, tmp_path / "a.json")[0])
    assert (again, again.body) == (screw, screw.body)


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({"centre_holes": "A3"}, "centre_holes", "A2.5, A3.15"),
        ({"centre_holes": "R2"}, "centre_holes", "A2.5, B2.5 or DM8"),
        ({"centre_holes": "A2,A2,A2"}, "centre_holes", "or two"),
        ({"centre_holes": "A2", "bore": 4}, "centre_holes", "bore"),
        ({"centre_holes": "A10"}, None, "centre hole and the core"),
        ({"centre_holes": "DM6", "length": 40}, "centre_holes", "two centre holes"),
        ({"centre_holes": "A4", "top": [Journal(9, 9, chamfer=0.5)]}, "top.1", "centre hole and the chamfer"),
        (
            {"centre_holes": "DM6", "top": [Journal(10, 30, keyway=24, keyway_depth=3, keyway_width=3)]},
            "top.1",
            "keyway",
        ),
        ({"centre_holes": "A2.5", "top": [Journal(12, 12, cross_hole=4)]}, "top.1.cross_hole", "centre hole"),
        ({"top": [Journal(12, 12, cross_hole=4, cross_hole_offset=1)]}, "top.1.cross_hole", "within"),
        ({"top": [Journal(12, 30, cross_hole=4, keyway=20)]}, "top.1.cross_hole", "keyway"),
        ({"top": [Journal(12, 12, cross_hole=4)], "bore": 4}, "top.1.cross_hole", "narrower than the bore"),
        ({"top": [{"diameter": 12, "length": 20, "cross_hole": 11}]}, "top.1.cross_hole", "9 mm or less"),
        ({"top": [{"diameter": 12, "length": 20, "cross_hole_offset": 5}]}, "top.1.cross_hole", "required"),
        ({"top": [{"diameter": 12, "length": 20, "relief": "G"}]}, "top.1.relief", "E or F"),
        (
            {"top": [{"diameter": 12, "length": 20, "relief": "E1x0.4"}]},
            "top.1.relief",
            "E0.4x0.2 or E0.6x0.2",
        ),
        ({"top": [Journal(12, 9), Journal(12, 9, relief="E")]}, "top.2.relief", "needs a shoulder"),
        ({"top": "14x9 flats 2 af 10, 8x9 relief F"}, "top", "needs a shoulder"),
        ({"top": [Journal(12, 2, relief="E")]}, "top.1.relief", "leaves nothing"),
        ({"top": [Journal(12, 9, relief="E", flats=2, across_flats=10)]}, "top.1.flats", "relief"),
        (
            {"top": [Journal(10, 9), Threaded("M12x1", 12, undercut="A")]},
            "top.2.undercut",
            "needs a shoulder",
        ),
        ({"top": [Threaded("M12x1", 3, undercut="A")]}, "top.1.length", "longer than its undercut"),
        ({"top": [{"thread": "1/2-20 UNF", "length": 12, "undercut": "A"}]}, "top.1.undercut", "Relief"),
        ({"top": [Journal(12, 9)], "spacers": "top"}, "spacers", "catalogue end"),
    ],
)
def test_what_cannot_be_machined_is_refused(fields, field, words):
    with pytest.raises(ThreadgenError, match=words) as refusal:
        Screw(**{"thread": "Tr20x4", "length": 100} | fields)
    assert refusal.value.field == field
