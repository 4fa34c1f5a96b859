"""Unified, Whitworth and pipe threads as parts, and as the lock threads of machined ends."""

import cadquery
import pytest
from pytest import approx

from tests.threadgen.drawing.reading import after, assert_legible, drawn, texts
from tests.threadgen.sound import assert_sound
from threadgen import Drive, Duty, Journal, Nut, Relief, Screw, Threaded, export, load, tap

INCH = 25.4


def with_lock_thread(thread):
    end = [Journal("5/8 in", "0.8 in"), Relief(), Threaded(thread, "0.25 in")]
    return Screw("1-5 ACME", "2.2 in", top=end)


@pytest.mark.parametrize(
    ("kind", "thread", "condition", "ends"),
    [
        (Screw, "#0-80 UNF", "minimum", "chamfer"),
        (Nut, "1/4-20 UNC-1B", "mean", "blunt"),
        (Screw, "1/2 BSW LH", "maximum", "blunt"),
        (Nut, "G1/2", "minimum", "chamfer"),
    ],
)
def test_parts_are_sound(kind, thread, condition, ends):
    assert_sound(kind(thread, length=5, condition=condition, ends=ends), 0.02)


def test_a_unified_lock_thread_is_built_and_reloads(tmp_path):
    screw = with_lock_thread("1/2-20 UNF-3A")
    assert_sound(screw, 0.02)
    assert 2 * screw.full_body.zones[-1].crest == approx(0.5 * INCH)
    export(screw, tmp_path / "screw.json")
    assert load(tmp_path / "screw.json") == screw


def test_its_sheet_has_the_call_out_and_the_published_limits():
    page = drawn(with_lock_thread("1/2-20"))
    assert_legible(page)
    words = texts(page)
    assert {"1/2-20 UNF-2A", ".4906-.4987", ".4619-.4662"} <= set(words)
    assert "ACME-2G" not in " ".join(words).replace("1-5 ACME-2G", "")  # the other reading of 1/2-20


def test_a_nut_is_drawn_with_its_own_class():
    page = drawn(Nut("#10-32 UNF-3A"))
    assert "#10-32 UNF-3B" in texts(page)
    assert after(page, "Minor diameter") == ".1560-.1641"


def test_the_sheet_warns_off_a_gauge_where_a_lock_threads_limits_are_recalled():
    assert "stock gauge" in " ".join(texts(drawn(with_lock_thread("1/2-16 BSF"))))
    assert "stock gauge" not in " ".join(texts(drawn(with_lock_thread("1/2-20 UNF"))))


def test_a_lock_thread_is_checked_as_a_neck():
    duty = Duty(load="500 lbf", speed=20)

    def journal(thread):
        end = [Journal("5/8 in", "0.8 in"), Threaded(thread, "0.5 in")]
        return Drive(screw=Screw("1-5 ACME", "9 in", top=end), nut=Nut("1-5 ACME"), duty=duty).check()

    thick, thin = (journal(thread).checks["journal"] for thread in ("1/2-20 UNF", "1/4-20 UNC"))
    assert (thick.status, thin.status) == ("pass", "fail")
    assert "1/4-20 UNC thread" in thin.note


def test_a_tapped_hole_takes_out_about_its_pitch_cylinder():
    block = cadquery.Workplane().box(40, 40, 6)
    tapped = tap(block.faces(">Z").workplane(), "G1/2", depth=6, ends="square").val()
    assert tapped.isValid()
    assert block.val().Volume() - tapped.Volume() == approx(0.7854 * 19.793**2 * 6, rel=0.005)
