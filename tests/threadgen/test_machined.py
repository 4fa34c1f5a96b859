"""Screws with machined ends."""

import math

import pytest

from tests.threadgen.sound import Gauge, assert_sound, gauges
from threadgen import Drive, Duty, Journal, Nut, Relief, Screw, Threaded, ThreadgenError, spindle_ends


@pytest.mark.parametrize("side", ["bottom", "top"])
def test_a_zklf_end_has_the_catalogues_dimensions(side):
    """25x5: a 20 mm seat of 47 with M20x1 over 20, then 15 x 30 with a keyway 22 x 5 at 3, leaving 12."""
    screw = Screw(thread="Tr30x6", length=120, **{side: "ZKLF 2068"})

    def at(from_tip):
        return from_tip if side == "bottom" else 120 - from_tip

    for gauge, error in gauges(screw):
        assert gauge.radii(at(14), 180) == pytest.approx([7.5], abs=error)
        assert gauge.radii(at(14)) == pytest.approx([12 - 7.5])
        assert gauge.hits((6, -9, at(14)), (0, 1, 0))[1:3] == pytest.approx([6.5, 11.5], abs=error)
        ends = sorted(map(at, gauge.heights(6)))[:3]
        assert ends == pytest.approx([0, 3, 25], abs=error)
        assert gauge.radii(at(40)) == pytest.approx([10], abs=error)
        assert gauge.radii(at(40.5))[0] < 9.5
        assert gauge.radii(at(74), 77) == pytest.approx([10], abs=error)
        assert gauge.radii(at(77.1), 77)[0] > 11


def test_a_deep_groove_end_has_its_circlip_groove():
    """DIN 471 for 20 mm: 19 across and 1.3 wide."""
    for gauge, error in gauges(Screw(thread="Tr30x6", length=100, top="deep-groove 6004")):
        assert gauge.radii(95.5) == pytest.approx([9.5], abs=error)
        assert gauge.heights(9.6)[1:3] == pytest.approx([42 + 53, 42 + 54.3])


def test_a_twin_screw_with_a_square_a_collar_and_a_bore():
    handle = Journal(diameter=11, length=15, flats=4, across_flats=9, chamfer=0.5)
    screw = Screw(
        thread="Tr16x4",
        length=120,
        bore=4,
        bottom=[handle, Journal(diameter=22, length=9), Relief()],
        top=[Relief(), Threaded(thread="Tr16x4-LH", length=40)],
    )
    assert screw.threaded_range == (32, 72)
    for gauge, error in gauges(screw):
        assert gauge.radii(7, 90) == pytest.approx([2, 4.5], abs=error)
        assert gauge.radii(7, 45) == pytest.approx([2, 5.5], abs=error)
        assert gauge.radii(20)[-1] == pytest.approx(11, abs=error)
        assert gauge.radii(76)[-1] < 11.074 / 2
        assert [gauge.radii(z, 90)[-1] for z in (49, 99)] == pytest.approx([8, 8], abs=error)
    assert any("relief" in note for note in screw.notes)


@pytest.mark.parametrize(("flats", "near", "far"), [(1, 4, 6), (2, 5, 5), (6, 5, 5)])
def test_drive_flats(flats, near, far):
    end = {"diameter": 12, "length": 20, "flats": flats, "across_flats": 10, "flats_length": 12}
    for gauge, error in gauges(Screw(thread="Tr20x4", length=50, top=[end])):
        assert gauge.radii(39, 90) + gauge.radii(39, 270) == pytest.approx([near, far], abs=error)
        assert gauge.radii(37, 90) == pytest.approx([6], abs=error)


def test_a_flat_leaves_no_sliver_at_an_odd_length():
    end = Journal(diameter=10.4, length=31.2, flats=1, across_flats=8.32)
    assert_sound(Screw(thread="Rd8x1/10", length=39.6488253182, top=[Relief(), end]))


def test_a_keyway_takes_its_size_from_din_6885():
    screw = Screw(thread="Tr30x6", length=70, top=Journal(diameter=20, length=40, keyway=30))
    gauge = Gauge(assert_sound(screw)[0])
    assert gauge.radii(50) == pytest.approx([10 - 3.5])
    assert gauge.heights(8)[1:3] == pytest.approx([35, 65])
    assert gauge.hits((8, 0, 50), (0, 1, 0))[0] == pytest.approx(3)


@pytest.mark.parametrize("diameter", [15, 15.4, 15.5, 15.6, 18, 20, 26])
def test_a_journal_of_any_size_may_stand_beside_the_thread(diameter):
    screw = Screw(thread="Tr20x4", length=30, bottom=[Journal(diameter=diameter, length=10)])
    assert Gauge(assert_sound(screw)[0]).radii(9.99) == pytest.approx([diameter / 2])


@pytest.mark.parametrize(
    ("fields", "field", "words"),
    [
        ({"bottom": "ZARF 2575"}, "bottom", "These fit: .*ZKLF 1560"),
        ({"top": "ZKFL"}, "top", "Did you mean .*ZKLF"),
        ({"thread": "Tr8x2", "top": "auto"}, "top", "None fits"),
        ({"length": 40, "top": "ZKLF"}, "length", "leaves no thread"),
        ({"bore": 15.5}, None, "the bore and the core"),
        ({"bore": 12, "top": [{"diameter": 12, "length": 9}]}, "top.1", "the bore and this journal"),
        ({"top": [{"thread": "M12x1", "length": 9}]}, "top.1", "Relief"),
        ({"top": [{"diameter": 9, "length": 9}, Relief()]}, "top", "beside a thread"),
        ({"top": [{"diameter": 22, "length": 9}], "ends": "square"}, "ends", "Use a chamfer"),
        ({"top": [{"diameter": 12, "length": 20, "keyway": 20}]}, "top.1.keyway", "within the journal"),
        ({"top": [{"diameter": 12, "length": 20, "circlip": 19}]}, "top.1.circlip", "DIN 471"),
        ({"top": [{"diameter": 12.5, "length": 20, "circlip": 9}]}, "top.1.circlip", "12 or 13"),
        ({"top": [{"diameter": 12, "length": 30, "keyway": 20, "circlip": 9}]}, "top.1.keyway", "runs into"),
        ({"top": [{"diameter": 12, "length": 20, "flats": 2}]}, "top.1.across_flats", "below the diameter"),
        ({"top": [{"diameter": 22, "length": 9, "flats": 2, "across_flats": 14}]}, "top.1.flats", "No wall"),
        ({"top": [{"diameter": 12, "length": 20, "circlip_width": 2}]}, "top.1.circlip", "required"),
        (
            {"top": [{"diameter": 12, "length": 20, "circlip": 8, "circlip_width": 1}]},
            "top.1.circlip_width",
            "wider",
        ),
        ({"top": [{"diameter": 12, "length": 20, "fit": "H7"}]}, "top.1.fit", "lower case: h7"),
        ({"top": [{"diameter": 12, "length": 20, "fit": "q7"}]}, "top.1.fit", "shaft fit"),
        ({"top": [3]}, "top.1", "not a section"),
        ({"quality": "KAM"}, "quality", "GK1"),
    ],
)
def test_impossible_ends_are_refused(fields, field, words):
    with pytest.raises(ThreadgenError, match=words) as refusal:
        Screw(**{"thread": "Tr20x4", "length": 200} | fields)
    assert refusal.value.field == field


def test_the_weakest_journal_and_the_bearing_are_checked():
    def report(load, **ends):
        screw = Screw(thread="Tr30x6", length=500, **ends)
        return Drive(screw=screw, nut=Nut(thread="Tr30x6"), duty=Duty(load=load, feed=0.01)).check()

    thin = report(5000, top=[Journal(diameter=8, length=20, flats=2, across_flats=6)])
    shear = 16_000 * thin.results["breakaway_torque_nm"] / (math.pi * 6**3)
    assert thin.checks["journal"].status == "fail"
    assert thin.checks["journal"].value >= math.sqrt(3) * shear * 0.999
    assert report(5000, bottom="ZKLF", top=[Journal(diameter=5, length=9)]).checks["journal"].status == "pass"
    heavy = report(30_000, bottom="ZKLF 2068").checks["bearing_load"]
    assert (heavy.status, heavy.limit) == ("fail", 26_500)


def test_faces_to_mate_to_are_tagged():
    screw = Screw(thread="Tr30x6", length=120, bottom="ZKLF 2068").workplane()
    assert screw.faces(tag="bottom.3").val().Area() == pytest.approx(math.pi * 20 * (27 - 2.5))
    assert screw.faces(tag="bottom.shoulder").val().Center().z == pytest.approx(77)
    nut = Nut(thread="Tr20x4", style="flange", holes=0).workplane()
    assert nut.faces(tag="flange").val().Area() == pytest.approx(math.pi * (27.5**2 - 16**2))
    assert nut.faces(tag="top").val().isSame(nut.faces(">Z").val())


def test_every_ends_bearing_and_lock_nut_fit_on_it():
    for end in (end for end in spindle_ends() if not end.support):
        carried = sum(section["length"] for section in end.sections[:2])
        assert max(each.offset + each.width for each in end.fittings) <= carried
        assert all(end.seat <= each.bore < each.diameter for each in end.fittings)
        assert not end.bearing or end.bearing.bore == end.seat


@pytest.mark.slow
@pytest.mark.parametrize("end", spindle_ends(), ids=lambda end: end.name)
def test_every_spindle_end_is_sound(end):
    assert_sound(Screw(thread="Tr90x12", length=300, top=end.name), 0.03)
