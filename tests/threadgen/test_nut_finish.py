"""A nut's fit, the chamfers on a hex nut's corners, and inch sizes."""

import math
from pathlib import Path

import pytest
from pytest import approx

from catalog.base.notes import addressed_to
from catalog.makers.nuts import nut_body
from catalog.threads.thread import standard_threads
from tests.threadgen.sound import assert_sound, gauges
from threadgen import Nut, ThreadgenError, export, load
from threadgen.body import Seat

FORMAT_1 = Path(__file__).parents[1] / "data" / "format1"
TAN_30 = math.tan(math.radians(30))


def test_a_spigot_has_a_fit_from_the_flange_to_its_end():
    nut = Nut("Tr30x6", style="flange")
    assert nut.full_body.seats == (Seat(38, 14, 45, "h9", shoulder=14),)
    assert [note.audience for note in nut.notes if note.key == "fit"] == ["designer"]
    assert (nut.maker, bool(nut.order_text)) == ("Kammerer", True)


def test_a_round_nut_has_a_fit_only_when_asked():
    assert not Nut("Tr30x6").full_body.seats
    assert Nut("Tr30x6", fit="h7").full_body.seats == (Seat(60, 0, 45, "h7"),)


@pytest.mark.parametrize("style", ["round", "flange"])
def test_a_nut_with_a_fit_of_ones_own_is_made_and_not_ordered(style, tmp_path):
    nut = Nut("Tr20x4", style=style, fit="g6")
    assert (nut.maker, nut.order_text) == (None, None)
    assert "fit" not in [note.key for note in nut.notes]
    assert load(export(nut, tmp_path / "a.json")[0]) == nut
    plain = nut.replace(fit="None")
    assert (plain.full_body.seats, plain.maker, plain.volume) == ((), "Kammerer", nut.volume)


@pytest.mark.parametrize(("thread", "style"), [("Tr20x4", "hex"), ("Tr20x4", "square"), ("T8x8", "block")])
def test_a_fit_needs_a_cylinder(thread, style):
    with pytest.raises(ThreadgenError, match=f"fit: A {style} nut has no cylinder"):
        Nut(thread, style=style, fit="h7")


def test_the_class_of_a_hole_is_refused():
    with pytest.raises(ThreadgenError, match="fit: H7 is the class of a hole"):
        Nut("Tr20x4", fit="H7")


def test_corner_chamfers_take_the_volume_of_the_closed_form():
    """Twelve times over each face, the integral of tan 30° (r - a) r for a < r < a / cos φ, and φ to 30°."""
    nut = Nut("Tr20x4", style="hex", across_flats=36)
    secant = 1 / math.cos(math.pi / 6)
    secant_cubed = (secant * TAN_30 + math.log(secant + TAN_30)) / 2
    wedge = TAN_30 * 18**3 * (secant_cubed / 3 - TAN_30 / 2 + math.pi / 36)
    sharp = nut.replace(sharp_corners=True)
    assert sharp.volume - nut.volume == approx(24 * wedge, rel=1e-4)
    assert nut.size == sharp.size == approx((36 * secant, 36, 30))


def test_corner_chamfers_start_at_the_flats_and_lie_at_30_degrees():
    for gauge, error in gauges(Nut("Tr20x4", style="hex", across_flats=36, length=12)):
        assert gauge.heights(17.9, 1) == approx([0, 12], abs=error)
        assert gauge.heights(20, 1) == approx([2 * TAN_30, 12 - 2 * TAN_30], abs=error)


@pytest.mark.parametrize(
    ("across", "length", "chamfered"), [(20.6, 8, True), (64, 8, True), (64.1, 8, False), (36, 1, False)]
)
def test_thin_and_short_hex_nuts_still_build(across, length, chamfered):
    nut = Nut("Tr20x4", style="hex", across_flats=across, length=length, ends="square")
    assert_sound(nut, 0.2)
    assert (nut.volume < nut.replace(sharp_corners=True).volume - 1e-6) == chamfered
    assert ("sharp-corners" in [note.key for note in nut.notes]) != chamfered


def test_nuts_of_format_1_have_sharp_corners_and_no_fit():
    assert load(FORMAT_1 / "acme_hex_nut.json").sharp_corners
    assert not load(FORMAT_1 / "acme_flange_nut.json").full_body.seats
    assert load(FORMAT_1 / "drive.json").nut.order_text


@pytest.mark.parametrize("style", ["round", "square", "flange"])
def test_inch_nuts_have_inch_sizes_and_no_less_metal(style):
    for thread in [each for each in standard_threads() if each.inch][::7]:
        nut = Nut(thread, style=style)
        shape = "flange" if style == "flange" else "round"
        metric = nut_body(shape, "short", thread.form.name, thread.diameter, thread.pitch)
        for size, least in ((nut.length, metric.length), (nut.diameter, metric.diameter)):
            assert 32 * size / 25.4 == approx(round(32 * size / 25.4))
            assert least <= size < least + 25.4 / 16


@pytest.mark.parametrize("style", ["round", "flange", "hex"])
@pytest.mark.parametrize("thread", ["Tr30x6", "Tr8x2", "3/4-6 ACME"])
def test_what_was_assumed_of_a_body_is_not_for_the_shop(thread, style):
    nut = Nut(thread, style=style)
    own = [note for note in nut.notes if note not in nut.thread.notes + nut.thread.assumed]
    assert not list(addressed_to(own, "shop", "buyer"))
