"""The words of a sheet: its notes, its tables, and the manner of an inch sheet."""

import random
import re

import pytest
from lxml import html

from catalog.base.notes import Note
from catalog.standards import iso286
from exporters.base.page import Text
from tests.threadgen.drawing.reading import after, drawn, texts
from threadgen import Drive, Duty, Journal, Nut, Screw, Sheet, ThreadgenError, export
from threadgen.drawing.defaults import sheet_notes
from threadgen.drawing.orders import told
from threadgen.drawing.style import Style

INCH = Style(Sheet(), True, True)
MM = Style(Sheet(), False, False)
SCREW = Screw("Tr30x6", 1200, bottom="ZKLF 2068", top="deep-groove", quality="GK1")
BALL = Screw("KGT32x10", 900, bottom="ZKLF", top="deep-groove", quality="P3")
SFU = Drive(screw=Screw("SFU1605", 600, bottom="BK12", top="BF12"), nut=Nut("SFU1605"))
ACME = Drive(
    screw=Screw("1-5 ACME", "30 in", bottom="ZKLF", top="deep-groove"),
    nut=Nut("1-5 ACME", style="flange"),
    duty=Duty(load="500 lbf", feed=0.254, span="20 in"),
)
ITEMS = {
    "screw": SCREW,
    "ball": BALL,
    "sfu": SFU.screw,
    "sfu-nut": SFU.nut,
    "sfu-drive": SFU,
    "acme-nut": ACME.nut,
    "acme-drive": ACME,
    "flange": Nut("Tr30x6", style="flange"),
    "ball-nut": Nut("KGT32x10"),
    "buttress": Screw("2-4 BUTT-2A", 200),
    "round": Screw("Rd40x5 DIN 20400", 200),
    "long": Screw("Tr8x8(P2)", 4500),
}


def prose(page):
    return " ".join(texts(page))


@pytest.mark.parametrize("name", ITEMS)
def test_no_sheet_speaks_to_the_designer(name):
    doubts = r"assum|recall|infer|default|extrapolat|agree|\bours?\b|no source|catalogue|check the"
    assert not re.findall(doubts, prose(drawn(ITEMS[name])), re.IGNORECASE)


@pytest.mark.parametrize("name", ITEMS)
def test_an_inch_sheet_has_nothing_metric_but_the_names_of_metric_sizes(name):
    written = texts(drawn(ITEMS[name], units="inch"))
    rest = [re.sub(r"\([\d.]+ mm\)$|^Ø?[\d.]+ mm [A-Za-z]+\d+", "", text) for text in written]
    metric = (
        r"µm|\bmm\b|\bkg\b|\d N\b|N·m|m/min|ISO (2768|1101|1302|8015)|through|×|(?<![\w.])0\.\d+(?![\dx]| lb)"
    )
    assert not [text for text in rest if re.search(metric, text) and "DIN" not in text]


def test_the_designer_is_told_in_the_report(tmp_path):
    drive = Drive(screw=BALL, nut=Nut("KGT32x10"), duty=Duty(load=2000, feed=2))
    export(drive, path := tmp_path / "a.html")
    shown = " ".join(html.parse(path).xpath("//li/text()"))
    for words in (
        "general tolerance ISO 2768-mK",
        "Ra 0.8 µm on seats",
        "Ours are its case depth",
        "Inferred",
    ):
        assert words in shown


def test_only_the_defaults_that_were_left_are_owned_up_to():
    told_of = " ".join(sheet_notes(SCREW, Sheet(general_tolerance="ISO 2768-fH", roughness=1.6, runout=0.01)))
    assert "Ra 1.6 µm on flanks" in told_of
    assert not re.search("2768|in general|seats and shoulders", told_of)
    assert "±0.005 in" in next(sheet_notes(ACME))
    assert not [*sheet_notes(SCREW, Sheet(view="profile")), *sheet_notes(SFU.nut)]


def test_two_notes_that_share_a_sentence_both_keep_it():
    notes = [Note("a", f"{name} is low. Pack it up by 2.54 mm.", "fitter") for name in ("A", "B", "A")]
    assert list(told(notes, "fitter", MM)) == notes[:2]
    assert next(told(notes, "fitter", INCH)) == "A is low. Pack it up by .100 in."


def test_notes_in_columns_are_read_in_order():
    page = drawn(ITEMS["flange"], note="\n".join(f"Order {number}" for number in range(40)))
    numbers = [m for m in page.marks if isinstance(m, Text) and re.fullmatch(r"\d+\.", m.text)]
    numbers.sort(key=lambda mark: (round(mark.at.real, 3), -mark.at.imag))
    assert [mark.text for mark in numbers] == [f"{number}." for number in range(1, 43)]
    assert len({round(mark.at.real, 3) for mark in numbers}) == 2


def test_orders_are_given_only_where_they_apply():
    plain = prose(drawn(Screw("Tr20x4", 100)))
    assert not re.search("feather|Centre holes|harden|gauge|Lengths over", plain)
    assert "feather edge" in prose(drawn(Screw("Tr20x4", 100, ends="square")))
    assert "ISO 6411" in prose(drawn(SCREW))
    assert "Datum C is the thread's" in prose(drawn(BALL))
    assert "Datum" not in prose(drawn(SCREW)) + prose(drawn(BALL, runout=0))
    assert "stock gauge" not in prose(drawn(BALL))
    assert "Lengths over 4000: ±3." in prose(drawn(ITEMS["long"]))
    assert "runs freely by hand" in prose(drawn(Screw("Sq32x4", 100)))


def test_a_ball_screw_states_its_hardness_finish_and_limits():
    page = drawn(BALL)
    assert after(page, "Hardness of the track") == "60 to 62 HRC"  # Kammerer's, for Cf53
    assert after(page, "Least case depth (SHD)") == "1.2"
    least, most = map(float, after(page, "Over balls Ø4.5").split(" to "))
    assert (most, most - least) == pytest.approx((BALL.thread.pitch_diameter + 4.5, 0.025), abs=6e-4)  # IT7
    assert "Ra 0.4" in prose(page)
    assert "Ra 1.6" not in prose(page)
    assert "Axial run-out of shoulders" not in texts(page)
    assert "Axial run-out of shoulders" in texts(drawn(BALL, runout=0))


def test_a_ball_nut_takes_a_fit_and_is_then_no_catalogue_part():
    nut = Nut("SFU1605", fit="g6")
    assert "Ø28 g6 27.980 to 27.993" in prose(drawn(nut))
    assert nut.order_text is None
    assert Nut("SFU1605", fit="none").order_text == SFU.nut.order_text
    with pytest.raises(ThreadgenError, match="fit"):
        Nut("KGT32x10", style="driven", fit="g6")


def test_the_fits_table_keeps_half_microns():
    ends = [Journal(diameter=20, length=20, fit="js6"), Journal(diameter=16, length=20, fit="s6")]
    text = prose(drawn(Screw("Tr30x6", 200, top=ends)))
    assert "Ø20 js6 19.9935 to 20.0065" in text
    assert "Ø16 s6 16.028 to 16.039" in text


def test_an_inch_sheet_has_a_tolerance_block_and_inch_units():
    page = drawn(ACME.screw, ACME.check())
    assert (after(page, "Three places, .XXX"), after(page, "Two places, .XX")) == ("±.005", "±.02")
    assert after(page, "Load") == "500 lbf"
    assert after(page, "Feed / speed") == "10 in/min / 50 rpm"
    assert after(page, "Drive torque").endswith(" lbf·in")
    assert "ASME Y14.5" in prose(page)
    own = drawn(ACME.screw, general_tolerance="±.003")
    assert after(own, "General tolerance") == "±.003"
    assert "Three places" not in prose(own)


def test_a_metric_screw_on_an_inch_sheet_keeps_its_limits():
    page = drawn(SCREW, units="inch")
    # 19.996 and 20.009 mm are 0.787244 and 0.787756 in, and 0.05 mm per 300 is 0.002 in per foot.
    assert after(page, "Ø20 mm j6") == ".7873-.7877"
    assert after(page, "Lead accuracy, GK1") == ".002 per foot"
    assert "Over wires Ø.12598 (3.2 mm)" in texts(page)


def test_inches_are_written_as_asme_writes_them():
    assert [INCH.length(25.4 * size) for size in (0.0625, 0.1875, 0.3125, 12, 12.5)] == [
        *(".062", ".188", ".312", "12.000", "12.50")
    ]
    assert [INCH.ra(each) for each in (6.3, 3.2, 1.6, 1, 0.8, 0.4)] == [
        f"Ra {each}" for each in (250, 125, 63, 32, 32, 16)
    ]
    assert INCH.times(6) + INCH.through(7.1374) == "6X Ø.281 THRU"
    assert MM.toleranced(27, 0, -0.2) == "27 +0/-0.2"
    assert INCH.chamfer(0.508, 45) == ".020 X 45°"
    assert INCH.toleranced(12.7, 0.127, -0.127) == ".500 ±.005"
    assert [INCH.zone(each) for each in (0.254, 0.0508, 0.02, 0.004)] == [".010", ".002", ".0007", ".00015"]


def test_written_inch_limits_lie_within_the_true_ones_and_keep_most_of_them():
    chance = random.Random(1)
    for _ in range(500):
        size = round(chance.uniform(1, 400), 1)
        width = chance.choice((0.01, 0.06, 0.14, 0.3, 1))
        upper = chance.choice((0, width, width / 2, 2 * width, -width))
        text = INCH.toleranced(size, upper, upper - width)
        middle, above, below = re.split("[ /]", re.sub("±(.*)", r"+\1/-\1", text))
        assert len({len(each.split(".")[1]) for each in (middle, above, below)}) == 1, text
        most, least = (25.4 * (float(middle) + float(each)) for each in (above, below))
        assert size + upper - width - 1e-5 <= least < most <= size + upper + 1e-5, text
        assert most - least > 0.5 * width, text

        fit = chance.choice(iso286.fits())
        true = iso286.limits(size, fit)
        least, most = (25.4 * float(each) for each in INCH.fitted(size, fit).split("-"))
        assert true.min - 1e-5 <= least < most <= true.max + 1e-5, (size, fit)
        assert most - least > 0.5 * (true.max - true.min), (size, fit)


def test_an_inch_sheet_is_on_inch_paper():
    for fields, size in (({}, (11, 8.5)), ({"paper": "ANSI c"}, (22, 17))):
        page = drawn(Screw("1/2-10 ACME", "6 in"), **fields)
        assert (page.width / 25.4, page.height / 25.4) == pytest.approx(size)
    assert drawn(ACME.nut, paper="A3").width == 420
