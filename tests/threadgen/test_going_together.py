"""Shoulders, spacer rings, circlips, the way of each nut and bearing, and the bill."""

import csv
import pickle
import re
from itertools import combinations

import pytest
from pytest import approx

from calc.checks import screen
from catalog.makers.ball_screws import listed
from catalog.makers.screws import stock_screws
from tests.published import published
from tests.threadgen.sound import Gauge, assert_sound
from threadgen import Drive, Duty, Journal, Nut, Relief, Screw, Threaded, ThreadgenError, export, spindle_ends

NEEDS = {
    row["bearing"] if isinstance(row["bearing"], str) else f"{row['bearing']:g}": row
    for row in published("bearing_shoulders")
}
FAMILIES = ["auto", *dict.fromkeys(end.family for end in spindle_ends())]
STOCK = sorted({str(row.thread) for row in (*stock_screws(), *listed())})


def checks(screw, load=100, **duty):
    return (
        Drive(screw, Nut(screw.thread), Duty(load, feed=0.05, span=100, self_locking=False, **duty))
        .check()
        .checks
    )


def need(end):
    """From the published table. None where it has no row."""
    row = NEEDS.get(end.bearing.name if end.bearing else end.code) if not end.support else None
    return row and row["shoulder"]


def face(screw):
    """The diameter of the unbroken face at the thread's top, as the solid has it."""
    gauge = Gauge(screw.solid())
    return 2 * min(gauge.radii(screw.threaded_range[1] - 1e-3, angle)[0] for angle in range(0, 360, 20))


@pytest.mark.parametrize(
    ("thread", "family", "name"),
    [
        ("Tr30x6", "ZKLF", "ZKLF 1560"),
        ("Tr30x6", "deep-groove", "deep-groove 6002"),
        ("Tr20x4", "ZKLF", "ZKLF 0832"),
        ("Tr20x4", "deep-groove", "deep-groove 6001"),
        ("Tr18x4", "auto", "ZKLF 0832"),
        ("Tr60x9", "ZKLN", "ZKLN 3062"),
    ],
)
def test_a_family_picks_an_end_that_its_shoulder_carries(thread, family, name):
    screw = Screw(thread, 130, top=family)
    assert (screw.top, screw.spacers) == (name, "none")
    assert face(screw) >= need(screw.spindle_ends["top"])
    assert checks(screw)["shoulder"].status == "pass"


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("step", [pytest.param(1, marks=pytest.mark.slow), 23])
def test_every_stock_thread_goes_together_with_every_family(family, step):
    built = 0
    for thread in STOCK[::step]:
        try:
            screw = Screw(thread, 1200, bottom=family, top=family)
        except ThreadgenError as error:
            assert "larger than the core" in str(error), thread
            continue
        built += 1
        end = screw.spindle_ends["top"]
        assert not screw.plain_ends
        assert len(screw.body.undercuts) == 2 * (1 + bool(end.locates))
        offered = screw.rings["top"].diameter if screw.rings else 2 * screw.main_zone.core
        if screw.thread.role != "rolling" and need(end):
            assert offered >= need(end), thread
        found = screen(Drive(screw, Nut(thread)).pair(), Duty(10, feed=0.05))
        assert (found["shoulder"].status, found["assembly"].status) == ("pass", "pass"), thread
    assert built >= len(STOCK[::step]) / 2


def test_where_none_does_the_largest_gets_a_ring_and_room_for_it():
    screw = Screw("Tr10x2", 150, bottom="ZKLF", top="deep-groove")
    bare = screw.replace(spacers="none")
    assert (screw.bottom, screw.top, screw.spacers) == ("ZKLF 0624", "deep-groove 626", "both")
    assert screw.threaded_length == bare.threaded_length - sum(ring.width for ring in screw.rings.values())
    assert screw.rings["bottom"].diameter >= NEEDS["ZKLN 0624.2RS"]["shoulder"]
    assert screw.rings["top"].diameter >= NEEDS["626"]["shoulder"]
    assert_sound(screw)
    ringed = checks(screw)["shoulder"]
    assert (ringed.status, ringed.utilisation) == ("pass", None)
    assert checks(bare)["shoulder"].status == "warn"


@pytest.mark.parametrize(
    "screw",
    [
        Screw("Tr10x2", 100, bottom="ZKLF", top="deep-groove", simplified=True),
        Screw("Tr30x6", 260, bottom="ZARN", top="deep-groove", simplified=True),
        Screw("SFU1605", 160, bottom="FK12", top="BF12", spacers="top", simplified=True),
    ],
    ids=str,
)
def test_nothing_on_an_end_runs_into_anything_else(screw):
    children = Drive(screw, Nut(screw.thread)).assembly().children
    solids = [
        child.obj.moved(child.loc) for child in children if "nut" not in child.name or "Lock" in child.name
    ]
    for one, other in combinations(solids, 2):
        assert one.intersect(other).Volume() < 1e-6


def test_a_ring_stays_with_its_end():
    screw = Screw("Tr10x2", 150, bottom="ZKLF", top="deep-groove")
    assert screw.replace(length=200).spacers == pickle.loads(pickle.dumps(screw)).spacers == "both"
    assert screw.replace(top=[Journal(6, 10)]).spacers == "bottom"
    assert screw.replace(top="ZKLN").spacers == "both"
    assert screw.replace(bottom=None, top=None) == Screw("Tr10x2", 150)


@pytest.mark.parametrize(
    ("fields", "name", "plain"),
    [
        (
            {"thread": "Tr30x6", "length": 300, "bore": 8},
            "ZKLF 2068",
            False,
        ),  # too wide for the keyway of 1560
        ({"thread": "Tr10x2", "length": 37.5}, "ZKLF 0624", False),
        ({"thread": "Tr20x4", "length": 300, "bore": 13.5, "top": "ZKLN"}, "ZKLN 1545", True),
    ],
)
def test_a_screw_with_little_room_is_not_refused(fields, name, plain):
    screw = Screw(**{"top": "ZKLF"} | fields)
    assert (screw.top, screw.plain_ends) == (name, plain)
    assert any("no room for undercuts" in note for note in screw.notes) == plain
    assert_sound(screw, 0.05)


@pytest.mark.parametrize(
    ("fields", "status"),
    [
        ({"thread": "Tr20x4", "bottom": "ZKLF 1560"}, "fail"),
        ({"thread": "Tr30x6", "bottom": "ZKLF 2068", "top": "deep-groove 6004"}, "warn"),
        ({"thread": "Tr30x6", "top": "ZARN 1545"}, "warn"),
        ({"thread": "Tr20x4", "top": "deep-groove 6002", "ends": "chamfer"}, "fail"),
        ({"thread": "SFU1605", "bottom": "BK12", "ends": "chamfer"}, "warn"),
        ({"thread": "Tr20x4", "bottom": "ZKLF 1560", "spacers": "bottom", "ends": "chamfer"}, "fail"),
    ],
)
def test_a_named_end_without_its_shoulder_gets_advice_that_works(fields, status):
    screw = Screw(length=400, **fields)
    check = checks(screw)["shoulder"]
    assert check.status == status
    remedies = [dict(re.findall(r'`screw\.(\w+)="(.*?)"`', each)) for each in check.advice.split("; or ")]
    assert remedies[0]
    for changes, text in zip(remedies, check.advice.split("; or "), strict=True):
        changes = changes or {"thread": re.search(r"(Tr|SFU|KGT)[\w.-]*\d", text)[0]}
        assert checks(Screw(length=400, **fields | changes))["shoulder"].status == "pass"


def test_an_end_that_is_too_weak_is_told_of_the_larger_one_on_a_ring():
    check = checks(Screw("Tr20x4", 400, bottom="ZKLF"), load=4000)["journal"]
    assert check.status == "fail"
    assert '`screw.bottom="ZKLF 1560"` and `screw.spacers="bottom"`' in check.advice


def test_the_command_line_quotes_an_ends_name(run):
    out = run("check Tr30x6 --load 1kN --feed 0.1 --screw-length 400 --screw-bottom ZKLF2068").out
    assert '--screw-bottom "ZKLF 1560"' in " ".join(out.split())
    assert "`" not in out


def test_the_check_has_the_solids_shoulder_and_the_tables():
    screw = Screw("Tr30x6", 130, top="ZKLF 2068")
    check = checks(screw)["shoulder"]
    assert (check.value, check.limit) == approx((face(screw), NEEDS["ZKLF 2068.2RS"]["shoulder"]), abs=0.003)


@pytest.mark.parametrize(
    ("end", "status"),
    [
        ("15x20 j6 bearing, M15x1x15", "warn"),
        ("relief, 15x20 bearing circlip 9", "warn"),
        ("12x20 j6 bearing, M12x1x15 undercut", "pass"),
        ("relief, 20x5, 15x20 bearing circlip 9", "pass"),
        ("15x20 bearing", None),  # nothing holds the bearing against a shoulder
    ],
)
def test_the_shoulder_of_a_users_own_seat(end, status):
    check = checks(Screw("Tr20x4", 300, bottom=end)).get("shoulder")
    assert (check and check.status) == status


def test_an_own_shoulder_counts_no_more_than_the_smallest_core():
    """That of Tr20x4-7e is 15.074 mm. Beside the ring's square shoulder, the chamfer ends above it."""
    screw = Screw("Tr20x4", 300, bottom="ZKLF 1560", spacers="bottom", top="12x20 bearing, M12x1x14")
    assert checks(screw)["shoulder"].value == approx(15.074)


def test_a_floating_unit_on_a_sliding_screw_needs_its_shoulder():
    paired = Screw("Tr20x4", 300, bottom="BK", top="BF")
    assert (paired.bottom, paired.top, paired.spacers) == ("BK15", "BF15", "top")
    assert checks(paired.replace(spacers="none"))["shoulder"].status == "warn"


def test_rings_do_not_take_the_thread_that_the_nut_needs():
    screw = Screw("Tr20x4", 200, bottom="ZARN", top="ZARN")
    assert (screw.spacers, len(Drive(screw, Nut("Tr20x4")).components())) == ("none", 6)


def test_an_unknown_shoulder_is_owned_up_to():
    for end in ("ZARF", "ZARN 1545"):
        screw = Screw("Tr30x6", 300, top=end)
        assert "unknown" in checks(screw)["shoulder"].note
        assert any("unknown" in note for note in screw.notes)


def test_a_thrust_that_crushes_the_face_under_a_ring_fails():
    screw = Screw("Tr18x2", 300, top="ZARN", material="S235JR")
    assert [checks(screw, load)["shoulder"].status for load in (5000, 9000)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("thread", "bottom", "top"),
    [
        ("SFU1605", "BK12", "BF12"),
        ("SFU1204", "BK10", "BF10"),
        ("KGT25x5", "ZKLF", "deep-groove"),
        ("KGT63x10", "ZARN", "deep-groove"),
    ],
)
def test_a_makers_own_pairing_passes(thread, bottom, top):
    screw = Screw(thread, 700, bottom=bottom, top=top)
    found = checks(screw)
    assert (screw.spacers, found["shoulder"].status, found["assembly"].status) == ("none", "pass", "pass")


HANDLE = Journal(11, 15, flats=4, across_flats=9)
LEFT = [Relief(), Threaded("Tr16x4-LH", 80)]


@pytest.mark.parametrize(
    ("thread", "bottom", "top", "words"),
    [
        ("Tr16x4", [HANDLE, Journal(22, 8), Relief()], LEFT, "Tr16x4 nut .* Ø22 journal .* Tr16x4-LH thread"),
        ("Tr16x4", [HANDLE], [*LEFT, Journal(14, 8)], "Tr16x4-LH nut"),
        ("Tr20x4", [Journal(20, 10)], [Journal(20, 10)], "bore of 16 mm"),
        ("Tr20x4", [Journal(16.1, 10)], [Journal(12, 5), Threaded("M18x1", 10)], "M18x1 thread"),
        ("Tr20x4", (), [Journal(12, 10, bearing=True), Journal(14, 10)], "bearing of the Ø12 seat"),
        ("Tr20x4", (), [Journal(12, 10, bearing=True), Threaded("M14x1", 10)], "bearing of the Ø12 seat"),
        ("Tr20x4", (), [Threaded("M12x1", 14, undercut="B"), Journal(12, 10)], "M12x1 nut"),
    ],
)
def test_what_cannot_be_put_on_fails(thread, bottom, top, words):
    screw = Screw(thread, 250, bottom=bottom, top=top)
    check = checks(screw)["assembly"]
    assert check.status == "fail"
    assert re.search(words, check.note)
    assert re.search(words, " ".join(screw.notes))


@pytest.mark.parametrize(
    ("thread", "bottom", "top"),
    [
        ("Tr16x4", [HANDLE], LEFT),
        ("Tr20x4", [Journal(30, 10)], [Journal(16, 10)]),
        (
            "Tr20x4",
            [Journal(30, 10)],
            [Relief(), Journal(20, 10, flats=6, across_flats=13)],
        ),  # 15 over corners
        ("Tr20x4", [Journal(30, 10)], [Relief(), Threaded("Tr20x4", 30)]),
        ("Tr20x4", (), [Relief(), Journal(25, 10, bearing=True), Journal(30, 10)]),  # over the thread
    ],
)
def test_one_free_way_is_enough(thread, bottom, top):
    assert checks(Screw(thread, 250, bottom=bottom, top=top))["assembly"].status == "pass"


def test_the_advice_turns_down_a_journal():
    check = checks(Screw("Tr20x4", 250, bottom=[Journal(20, 10)], top=[Journal(20, 10)]))["assembly"]
    assert "16 mm or less for the Ø20 journal at the top" in check.advice


def test_a_ball_nut_that_passes_only_without_its_balls_warns():
    ends = {"bottom": [Journal(15, 20)], "top": [Journal(15, 20)]}
    assert checks(Screw("SFU1605", 250, **ends))["assembly"].status == "warn"


def test_a_stroke_into_a_bearing_fails():
    screw = Screw("Tr30x6", 300, bottom="ZKLF 1560", top="deep-groove 6002")
    room = 300 - 65 - 51 - 45
    reports = (
        Drive(screw, Nut("Tr30x6"), Duty(100, feed=0.1, stroke=room + more)).check() for more in (0, 1)
    )
    assert ["stroke" in each.checks and each.checks["stroke"].status for each in reports] == [False, "fail"]


@pytest.mark.parametrize("spacers", ["none", "top"])
@pytest.mark.parametrize("end", [end for end in spindle_ends() if not end.locates], ids=lambda end: end.name)
def test_a_circlip_goes_in_at_the_worst_tolerances(end, spacers):
    """Bearings and circlips are at most as wide as nominal (ISO 492, DIN 471), and so are our bushes."""
    screw = Screw("Tr100x12", 400, top=end.name, spacers=spacers)
    (groove,) = screw.body.circlip_grooves
    ring = next(row["ring_thickness"] for row in published("din471_grooves") if row["shaft"] == end.seat)
    pieces = [each for each in Drive(screw, Nut("Tr100x12")).components()[2:] if each.kind != "support"]
    assert all(" +0/-" in each.size for each in pieces if each.kind != "bearing")
    stack = sum(each.body.length for each in pieces) + (end.support.end.bearing_width if end.support else 0)
    assert groove.further > 0
    assert groove.top - groove.shoulder >= stack + ring
    assert groove.top - groove.bottom > ring


def test_the_bill_lists_every_part_with_its_size(tmp_path):
    screw = Screw("Tr30x6", 600, bottom="ZKLF 2068", top="deep-groove 6004", spacers="both")
    path = export(Drive(screw, Nut("Tr30x6", style="flange")), tmp_path / "a.csv")[0]
    rows = list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
    assert [(row["quantity"], row["name"], row["size_mm"].split(",")[0]) for row in rows] == [
        ("1", "Tr30x6 screw", "Tr30x6 × 600"),
        ("1", "Tr30x6 nut", "Ø62 × 45"),
        ("1", "Spacer ring", "Ø25 × Ø20.1 × 4 +0/-0.05"),
        ("1", "Bearing ZKLF 2068.2RS", "Ø68 × Ø20 × 28"),
        ("1", "Lock nut KMT 4", "Ø40 × Ø20 × 18"),
        ("1", "Spacer ring", "Ø24 × Ø20.1 × 4 +0/-0.05"),
        ("2", "Bearing 6004.2RS", "Ø42 × Ø20 × 12"),
        ("1", "Spacer bush", "Ø27 × Ø20.1 × 29 +0/-0.05"),
        ("1", "Parallel key DIN 6885-A 5x5x22", "5 × 5 × 22"),
        ("1", "Circlip DIN 471 20x1.2", "20 × 1.2"),
    ]
