"""Support units in the checks, against THK's ratings."""

import math

import pytest

from tests.published import published
from threadgen import Drive, Duty, Journal, Nut, Screw, Threaded, select

RATINGS = [(name, row) for row in published("thk_ratings") for name in row["fixed_units"].split("/")]


def checked(bottom="BK12", top="BF12", thread="SFU1605", length=600, **duty):
    usual = {"load": 300, "speed": 300, "self_locking": False, "vibration": False, "service": "continuous"}
    return Drive(Screw(thread, length, bottom=bottom, top=top), Nut(thread), Duty(**usual | duty)).check()


@pytest.mark.parametrize(
    ("name", "row"),
    [
        pytest.param(*each, id=each[0], marks=() if each[0] == "BK12" else pytest.mark.slow)
        for each in RATINGS
    ],
)
def test_the_ratings_are_thks(name, row):
    limit = 1000 * row["permissible_static_axial_kn"]
    report = checked(name, "BF10", "SFU3205", load=1.001 * limit, span=400, min_life=1)
    load, life = report.checks["bearing_load"], report.checks["bearing_life"]
    assert (load.status, load.limit) == ("fail", pytest.approx(limit))
    assert life.value == pytest.approx((1000 * row["axial_ca_kn"] / (1.001 * limit)) ** 3 * 1e6 / (60 * 300))
    assert {report.checks[f"bearing_{each}"].source for each in ("load", "life", "speed")} == {"THK"}
    rigid = checked(None, None, "SFU3205", load=1.001 * limit, span=400, mounting="fixed-free").results
    compliance = 1 / report.results["axial_stiffness_n_um"] - 1 / rigid["axial_stiffness_n_um"]
    assert 1 / compliance == pytest.approx(row["rigidity_n_um"])


@pytest.mark.parametrize(("top", "units"), [("BF12", 1), ("BK12", 2)])
def test_a_units_rigidity_counts_on_a_sliding_screw(top, units):
    report = checked("BK12", top, "Tr20x4", span=500, speed=20)
    rigid = checked(None, None, "Tr20x4", span=500, speed=20, mounting=report.inputs["mounting"]).results
    compliance = 1 / report.results["axial_stiffness_n_um"] - 1 / rigid["axial_stiffness_n_um"]
    assert 1 / compliance == pytest.approx(88 * units)


@pytest.mark.parametrize("ends", [("BK12", "BF12", "SFU1605"), ("BK10", "BF10", "SFU1204")])
def test_the_commonest_drives_pass_with_no_question(ends):
    report = checked(*ends)
    assert (report.verdict, report.questions) == ("pass", ())


def test_a_unit_that_wears_out_before_the_nut_warns():
    report = checked("BK10", "BF10", "SFU2505", load=1200)
    assert report.checks["life"].status == "pass"
    life = report.checks["bearing_life"]
    assert (life.status, life.value) == ("warn", pytest.approx((6080 / 1200) ** 3 * 1e6 / (60 * 300)))


def test_torque_enters_at_the_drive_journal_and_never_reaches_the_floating_end():
    screw = Screw("SFU1605", 600, bottom="BK12", top="BF12")
    necks = Drive(screw, Nut("SFU1605")).pair().journals
    assert [(math.floor(neck.diameter), neck.carries_thrust) for neck in necks] == [
        (11, True),  # the floor of the relief
        (10, True),  # the undercut of M12x1
        (10, False),
    ]
    assert all("bottom" in neck.name for neck in necks)


def test_two_floating_units_fail_and_are_told_of_their_partner():
    report = checked("EF12", "EF12")
    assert report.verdict == "fail"
    assert 'screw.bottom="EK"' in report.checks["bearing_load"].advice
    assert checked("EF12", "EF12", collar_diameter=20).checks["bearing_load"].status == "warn"


@pytest.mark.parametrize(
    ("bottom", "status"),
    [
        (None, "warn"),
        ([Journal(10, 20)], "warn"),
        ([Threaded("M10x1", 10), Journal(10, 20, bearing=True)], None),
        ("deep-groove", "pass"),
    ],
)
def test_a_floating_unit_leaves_the_thrust_to_the_other_end(bottom, status):
    check = checked(bottom, mounting="supported-supported").checks.get("bearing_load")
    assert (check and check.status) == status


@pytest.mark.parametrize("top", ["FF17", "BK17", "deep-groove"])
def test_a_unit_without_ratings_does_not_pass(top):
    report = checked("FK17", top, "SFU2505", mounting="fixed-supported")
    assert (report.verdict, report.checks["coverage"].status) == ("warn", "warn")
    assert "no ratings for FK17" in report.checks["bearing_load"].note


def test_it_does_not_hide_the_failure_of_a_rated_one():
    assert checked("FK17", "BK17", "SFU2505", load=6000).checks["bearing_load"].status == "fail"


@pytest.mark.parametrize(
    ("ends", "mounting"),
    [
        (("BK12", "BF12"), "fixed-supported"),
        (("FF12", "FK12"), "fixed-supported"),
        (("BK12", "BK12"), "fixed-fixed"),
        (("BK10", "BF10", "SFU3205"), "supported-supported"),  # so thin a seat cannot hold it straight
    ],
)
def test_two_units_settle_an_unsaid_mounting(ends, mounting):
    report = checked(*ends, span=500)
    assert report.inputs["mounting"] == mounting
    assert f"The support units make the mounting {mounting}." in report.assumptions
    assert report.checks == checked(*ends, span=500, mounting=mounting).checks


def test_one_unit_leaves_the_mounting_open():
    report = checked(top=None, length=1500, load=500)
    assert [question.field for question in report.questions][:1] == ["mounting"]


def test_a_stated_mounting_is_kept_and_held_against_the_units():
    assert checked(mounting="fixed-free").inputs["mounting"] == "fixed-free"
    claimed = checked(span=500, mounting="fixed-fixed").checks["mounting"]
    assert claimed.status == "warn"
    assert "BF12 at the top lets it tilt" in claimed.note
    assert (
        checked(length=1500, span=1450, load=1800, mounting="fixed-fixed").checks["mounting"].status == "fail"
    )


def test_warming_between_two_fixed_units_is_not_overlooked():
    assert checked(top="BK12", temperature_rise=10).checks["bearing_load"].status == "fail"
    assert checked(top="BK12", temperature_rise=10, application="feed").checks["mounting"].status == "warn"


@pytest.mark.parametrize(("span", "verdict"), [(539, "warn"), (540, "pass")])
def test_a_span_that_the_units_cannot_give_warns(span, verdict):
    """Of 1000 mm the ends and the floating housing take 71, and the nut 50: (879 + 200) / 2 is left."""
    assert checked(length=1000, stroke=200, span=span).verdict == verdict


def test_a_selection_does_not_offer_another_mounting():
    duty = Duty(load=800, feed=3, span=900, stroke=700, self_locking=False)
    found = select(duty, family="ball", limit=1, screw={"bottom": "BK", "top": "BF"})
    assert found[0].check().inputs["mounting"] == "fixed-supported"
    assert not any("mounting" in note for note in found.notes)
