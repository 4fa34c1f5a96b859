"""A user's own end as one text: what it reads as, what it refuses, and that every field can be written."""

import random
import re

import pytest

from threadgen import Journal, Relief, Screw, Threaded, ThreadgenError, export, load, spindle_ends
from threadgen import standard_threads as threads
from threadgen.parts.end_text import is_own, read, written

FIXED = "20x27 j6 bearing relief E, M20x1x20 undercut, 15x30 h6 keyway 22 chamfer 0.5"
OUTWARD = (
    Journal(20, 27, fit="j6", bearing=True, relief="E"),
    Threaded("M20x1", 20, undercut="A"),
    Journal(15, 30, fit="h6", keyway=22, chamfer=0.5),
)


def test_one_text_serves_either_end(tmp_path):
    screw = Screw("Tr30x6", 300, bottom=FIXED, top=FIXED)
    assert screw == Screw("Tr30x6", 300, bottom=OUTWARD[::-1], top=OUTWARD)
    assert screw.threaded_range == (77, 223)
    assert load(export(screw, tmp_path / "a.json")[0]) == screw


def test_a_threads_finishes_are_the_inner_and_then_the_outer():
    text = "relief, M12x20 ends square/chamfer"
    assert read(text, "top")[1].ends == ("square", "chamfer")
    assert read(text, "bottom")[0].ends == ("chamfer", "square")


@pytest.mark.parametrize(
    ("text", "section"),
    [
        ("Ø20 × 27", Journal(20, 27)),
        ("⌀20h6X27", Journal(20, 27, fit="h6")),
        ("d=20*27m6", Journal(20, 27, fit="m6")),
        ("20x27 m6", Journal(20, 27, fit="m6")),
        ("12,5x30,25 chamfer 0,5x45°", Journal(12.5, 30.25, chamfer=0.5)),
        ("2x3 cm", Journal(20, 30)),
        ("2x5 mm", Journal(2, 5)),
        ("0.625x1.5 in", Journal(15.875, 38.1)),
        ('1-1/4" x 2" keyway 3/4', Journal(31.75, 50.8, keyway=19.05)),
        ("1½ x ¾", Journal(38.1, 19.05)),
        ("5/8x20 mm", Journal(15.875, 20)),
        ("11x15 square 9", Journal(11, 15, flats=4, across_flats=9)),
        ("11x15 Hex 9 flats_length=5", Journal(11, 15, flats=6, across_flats=9, flats_length=5)),
        ("11x15 flats 2 AF 9", Journal(11, 15, flats=2, across_flats=9)),
        ("12x30 cross-hole Ø4 cross hole offset 8", Journal(12, 30, cross_hole=4, cross_hole_offset=8)),
        ("20x27 DIN 509-F", Journal(20, 27, relief="F")),
        ("20x27 relief E 0,6 x 0,3 k6", Journal(20, 27, relief="E0.6x0.3", fit="k6")),
        ("M20x1,5x20", Threaded("M20x1.5", 20)),
        ("M20x1x20 undercut DIN 76-B", Threaded("M20x1", 20, undercut="B")),
        ("m20x1x20 undercut b ends chamfer", Threaded("M20x1", 20, undercut="B")),
        ("M12x20", Threaded("M12x1.75", 20)),
        ("M6x3", Threaded("M6x1", 3)),
        ("M20x1 length 20", Threaded("M20x1", 20)),
        ("Tr20x4x30", Threaded("Tr20x4", 30)),
        ("Tr20x4x30 LH", Threaded("Tr20x4-LH", 30)),
        ("Tr20x8(P4)-LH x 30", Threaded("Tr20x8(P4)-LH", 30)),
        ("Rd40x1/6x30", Threaded("Rd40x1/6", 30)),
        ("G1/2x15", Threaded("G1/2", 15)),
        ("1/2x20 UNF x 1 in", Threaded("1/2-20 UNF", 25.4)),
        ("#10-32x1/2", Threaded("#10-32 UNF", 12.7)),
        ("1-8 x 2 in", Threaded("1-8 UNC", 50.8)),
        ("Relief", Relief()),
        ("relief Ø15x4", Relief(15, 4)),
        ("relief length 4", Relief(length=4)),
    ],
)
def test_spellings(text, section):
    assert is_own(text)
    assert read(text, "top") == (section,)


@pytest.mark.parametrize("mark", [", ", " ,", ";", " ; ", "\n", ",\r\n"])
def test_separators(mark):
    assert read(f"20x27,5{mark}15x30{mark}", "top") == (Journal(20, 27.5), Journal(15, 30))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("M20x1.5", "has no length"),
        ("M20x1,5", "has no length"),
        ("M20", "has no length"),
        ("M20x4", "has no length"),
        ("Tr20x4", "has no length"),
        ("Tr20x8P4", "has no length"),
        ("1/2-20 UNF", "has no length"),
        ("Tr20x30", "does not give the lead or pitch"),
        ("20x27,15x30", "is a decimal comma"),
        ("20x27 keyway 6,5x22", "is a decimal comma"),
        ("M20x1,15x30", "is a decimal comma"),
        ("20x1,200", "ambiguous"),
        ("20x27 15x30", "'15x30' is one size too many"),
        ("20x27 M20x1x20", "'M20x1x20' is one size too many"),
        ("M20x1x20 15x30", "'15x30' is one size too many"),
        ("20x27 h6 h7", "fit: It is given twice"),
        ("20x27 square 15 hex 15", "flats: It is given twice"),
        ("M20x1x20 length 20", "length: It is given twice"),
        ("20x27 H7", "class of a hole"),
        ("20x27 kyway 22", "Did you mean keyway"),
        ("M20x1x20 undrcut", "Did you mean undercut"),
        ("M20x1x20 hardened", "Unknown word 'hardened'"),
        ("20x27 bearing no", "Unknown word 'no'"),
        ("20x27 keyway", "keyway: Write one size"),
        ("20x27 keyway 6x22", "not '6x22'"),
        ("20x27 chamfer 1x30°", "not '1x30°'"),
        ("20x27 relief", "relief: Write its value"),
        ("20x27 relief bearing", "relief: Write its value"),
        ("20x27 undercut", "a word of a thread"),
        ("M20x1x20 relief", "Write undercut, or put a comma"),
        ("relief E", "follows its journal with no comma"),
        ("Tr20x4x30 L", "the hand or the length"),
        ("1/2x20", "Is 20 in mm or in inches"),
        ("5/8x1 in keyway 0.75", "Is 0.75 in mm or in inches"),
        ("1/2-20 UNF x 0.6", "0.6 mm or 0.6 in"),
        ("0.625x1", "0.625 mm or 0.625 in"),
        ("11/4x2 in", "write the space"),
        ("Ø20", "no section"),
        ("BK12", "no section"),
    ],
)
def test_a_refusal_names_the_section_and_the_cause(text, cause):
    with pytest.raises(ThreadgenError) as refusal:
        Screw("Tr30x6", 300, top=f"22x5 mm, {text}")
    assert refusal.value.field == "top"
    assert refusal.value.reason.startswith(f"In {text!r}")
    assert cause in refusal.value.reason


@pytest.mark.parametrize("side", ["bottom", "top"])
def test_a_section_that_cannot_be_made_is_quoted_and_not_numbered(side):
    with pytest.raises(ThreadgenError, match=f"^{side}: In '15x30 keyway 40', keyway: It must lie within"):
        Screw("Tr30x6", 300, **{side: "20x27, 18x5, 15x30 keyway 40"})


def test_a_list_of_texts_is_refused_since_its_order_is_in_doubt():
    with pytest.raises(ThreadgenError, match="as one text"):
        Screw("Tr30x6", 300, bottom=["20x27", "15x30"])


def test_names_and_their_misspellings_stay_names():
    names = {"auto", *(name for end in spindle_ends() for name in (end.name, end.family, end.code))}
    slips = {name[:at] + name[at + 1 :] for name in names for at in range(len(name))}
    others = {"ZKLF 20x68", "6002.2RS", "deep groove 6002", "bk 12", "MK12", "ZKLF2068-2RS", "none", ""}
    assert [name for name in names | slips | others if is_own(name)] == []
    with pytest.raises(ThreadgenError, match="Did you mean ZKLF 2068"):
        Screw("Tr30x6", 300, top="ZKLF 20x68")


def any_section(pick, designations):
    def size(least, most):
        return round(pick.uniform(least, most), pick.choice([0, 1, 4])) or most

    kind = pick.choice([Journal, Journal, Threaded, Relief])
    if kind is Relief:
        return Relief(*(pick.choice([None, size(1, 20)]) for _ in range(2)))
    if kind is Threaded:
        thread = pick.choice(designations)
        undercut = pick.choice("AB") if thread == "M20x1.5" else None
        return Threaded(
            thread, size(1, 90), ends=pick.choices(["chamfer", "square", "blunt"], k=2), undercut=undercut
        )
    groups = [
        {"fit": pick.choice(["h6", "m6", "js13", "d9", "e8"])},
        {"bearing": True},
        {"chamfer": size(0, 2)},
        {"keyway": size(8, 20), "keyway_offset": size(1, 4), "keyway_width": 4, "keyway_depth": 2.5},
        {"circlip": size(5, 20), "circlip_width": size(3, 4)},
        {"flats": pick.choice([1, 2, 4, 6]), "across_flats": size(5, 9), "flats_length": size(1, 9)},
        {"relief": pick.choice("EF")},
        {"cross_hole": size(1, 6), "cross_hole_offset": size(4, 9)},
    ]
    assert {name for each in groups for name in each} == Journal.model_fields.keys() - {
        "kind",
        "diameter",
        "length",
    }
    fields = {name: value for each in groups if pick.random() < 0.4 for name, value in each.items()}
    return Journal(pick.choice([12, 20, 35]) if fields else size(0.5, 60), size(21, 200), **fields)


def test_what_is_written_reads_back():
    pick = random.Random(1)
    designations = [thread.designation for thread in threads()]
    designations += 40 * ["M20x1.5", "Tr40x14(P7)-LH", "M12x1-6e", "KGT16x5", "G1/2 B", "1/4-20 UNC-3A-LH"]
    for _ in range(300):
        sections = tuple(any_section(pick, designations) for _ in range(pick.randint(1, 4)))
        side = pick.choice(["bottom", "top"])
        text = written(sections, side)
        assert is_own(text), text
        assert read(text, side) == sections, text


def test_a_damaged_text_is_refused_or_keeps_every_number():
    pick = random.Random(2)
    for _ in range(1500):
        letters = list(FIXED)
        for _ in range(pick.randint(1, 3)):
            at = pick.randrange(len(letters))
            letters[at : at + pick.randint(0, 2)] = pick.choice(["", *' ,.;x/-"0159Mdm=Ø\0'])
        text = "".join(letters)
        try:
            again = written(read(text, "top"), "top")
        except ThreadgenError:
            continue
        assert len(re.findall(r"[\d.]+", again)) >= len(re.findall(r"\d[\d.,/]*", text)) or "/" in text, text
