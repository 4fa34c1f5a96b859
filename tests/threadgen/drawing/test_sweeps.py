"""Every catalogue part, and random ones. The default run takes a sample, and the slow one the rest."""

import random

import ezdxf
import pytest

from calc.model.duty import Duty
from catalog.base.errors import ThreadgenError
from catalog.makers.ball_nuts import ball_nuts
from catalog.makers.nuts import stock_nuts
from catalog.makers.spindle_ends import spindle_ends
from catalog.threads.thread import standard_threads
from tests.threadgen.drawing.reading import after, assert_complete, assert_legible, drawn, texts
from threadgen import export
from threadgen.drives.drive import Drive
from threadgen.parts import Journal, Nut, Relief, Screw, Threaded

TRAPEZOIDAL = ["Tr8x1.5", "Tr10x2", "Tr12x3", "Tr16x4", "Tr20x4", "Tr24x5", "Tr30x6", "Tr36x6", "Tr40x7"]
TRAPEZOIDAL += ["Tr50x8", "Tr60x9", "Tr70x10", "Tr80x10", "Tr100x12", "Tr120x14", "Tr160x16"]
OTHERS = [
    "Tr40x14(P7)-LH",
    "1/2-10 ACME",
    "1-5 STUB ACME",
    "S40x7",
    "2-4 BUTT-2A",
    "Rd40x1/6",
    "M20x1.5",
    "Sq32x4",
]
INCH_PAPERS = {"A": "A4", "B": "A3", "C": "A2", "D": "A1", "E": "A0"}


def sampled(values, every, name=str):
    marks = {True: (), False: pytest.mark.slow}
    return [pytest.param(each, marks=marks[not i % every], id=name(each)) for i, each in enumerate(values)]


def check(part, papers=("A4", "A3", "A2"), **fields):
    page = drawn(part, **fields)
    assert_legible(page)
    assert_complete(page, part)
    size = after(page, "Size")
    assert INCH_PAPERS.get(size, size) in papers
    return page


def assert_sound_dxf(part, folder):
    document = ezdxf.readfile(export(part, folder / "sheet.dxf")[0])
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    assert document.query("DIMENSION")


@pytest.mark.parametrize("stock", sampled(stock_nuts(), 9, lambda n: f"{n.thread}-{n.style}-{n.design}"))
def test_catalogue_nuts(stock, tmp_path):
    page = check(nut := Nut(thread=stock.thread, style=stock.style, design=stock.design))
    assert_sound_dxf(nut, tmp_path)
    if stock.body.holes:
        assert f"{stock.body.holes}× Ø{stock.body.hole_diameter:g} through" in texts(page)
    if stock.body.flange_diameter:
        assert f"{stock.body.holes}× {360 / stock.body.holes:g}°" in texts(page)


@pytest.mark.parametrize("end", sampled(spindle_ends(), 13, lambda end: end.name))
def test_spindle_ends(end, tmp_path):
    thread = next(
        each for each in TRAPEZOIDAL if Screw(thread=each, length=99).thread.smallest_core() >= end.seat
    )
    check(one_ended := Screw(thread=thread, length=3000, top=end.name))
    assert_sound_dxf(one_ended, tmp_path)
    check(Screw(thread="Tr160x16", length=12000, top=end.name), papers=("A3", "A2", "A1"))
    screw = Screw(thread=thread, length=900, bottom=end.name, top=end.name, quality="GK1")
    check(screw, units="inch")
    assert_legible(drawn(Drive(screw=screw, nut=Nut(thread=thread, style="flange"))))


@pytest.mark.parametrize("thread", sampled(TRAPEZOIDAL + OTHERS, 5))
def test_lengths_and_styles(thread):
    for length in (20, 100, 333.3, 1000, 12000):
        check(Screw(thread=thread, length=length, ends="chamfer" if length > 20 else "square"))
    for style in ("hex", "square"):
        check(Nut(thread=thread, style=style), projection="third")


@pytest.mark.parametrize("thread", sampled(standard_threads(), 150))
def test_standard_threads(thread):
    check(Screw(thread=thread, length=8 * thread.diameter))
    if not thread.ball:
        check(
            Nut(thread=thread, length=max(thread.diameter, 4 * thread.pitch)), papers=("A4", "A3", "A2", "A1")
        )


@pytest.mark.parametrize("row", sampled(ball_nuts(), 110, lambda row: row.name))
def test_ball_nuts(row, tmp_path):
    for shape in "ABC" if row.across_one_flat else ("A", "none") if row.style == "ezm" else [None]:
        fields = {"style": row.style, "turns": row.turns, "variant": row.variant, "flange_shape": shape}
        nut = Nut(thread=f"{row.thread}-Dw{row.ball:g}", **fields)
        page = drawn(nut)
        assert_legible(page)
        assert texts(page).count(nut.thread.callout(True)) == 1
        both_sides = row.style == "mfm"  # of its flange
        assert texts(page).count(f"Ø{nut.diameter:g}") == 1 + both_sides
        assert "Installation drawing" in texts(page)
        assert {f"{size:g}" for size in (nut.length, nut.across_flats) if size} <= set(texts(page))
        if nut.holes:
            assert f"{nut.holes}× Ø{nut.hole_diameter:g} through" in texts(page)
            assert {f"Ø{nut.hole_circle:g}", f"Ø{nut.flange_diameter:g}"} <= set(texts(page))
        if nut.holes and row.port_thread and row.port_depth:
            assert f"{row.port_thread}, {row.port_depth:g} deep" in texts(page)
    assert_sound_dxf(nut, tmp_path)


def test_a_ball_screw_and_its_covered_drive():
    screw = Screw(thread="KGT50x10", length=1200, bottom="ZKLF", top="deep-groove", quality="P5")
    assert "0.023 per 300" in texts(check(screw))  # ISO 3408-3, class 5
    covered, duty = screw.replace(length=2000, covers="horizontal"), Duty(load=5000, feed=5, stroke=800)
    page = drawn(Drive(screw=covered, nut=Nut(thread="KGT50x10"), duty=duty))
    assert_legible(page)
    assert any("cover" in text for text in texts(page))


def _end(rng, core):
    """From the thread outward."""
    sections, diameter = [Relief()] * (rng.random() < 0.4), int(core) - 1
    for _ in range(rng.randint(0, 3)):
        diameter -= rng.randint(2, 5)
        length = rng.choice([3, 8, 20, 35, 60, 250])
        fields = rng.choice(
            [
                {},
                {"fit": "k6", "bearing": True},
                {"fit": "k6", "bearing": True, "relief": rng.choice("EF")},
                {"fit": "h9", "cross_hole": 3},
                {"fit": "h6", "keyway": 0.6 * length},
                {"fit": "j6", "bearing": True, "circlip": length / 2},
                {"flats": rng.randint(1, 6), "across_flats": 0.8 * diameter},
                {"flats": rng.randint(1, 6), "across_flats": 0.85 * diameter, "flats_length": length / 2},
                None,
            ]
        )
        if fields is None:
            undercut = rng.choice([None, "A", "B"]) if sections else None
            sections += [] if undercut else [Relief()]
            sections.append(Threaded(thread=f"M{diameter}x1", length=length, undercut=undercut))
            diameter -= 1
        else:
            sections.append(Journal(diameter=diameter, length=length, chamfer=rng.choice([0, 0.5]), **fields))
    return sections


def _random_part(rng):
    thread = Screw(thread=rng.choice(TRAPEZOIDAL + OTHERS), length=99).thread
    if rng.random() < 0.7:
        core = thread.smallest_core()
        ends = {"bottom": _end(rng, core)[::-1], "top": _end(rng, core)}
        ends |= rng.choice([{}, {}, {"centre_holes": "auto"}, {"centre_holes": "DM4"}])
        return Screw(thread=thread, length=rng.choice([200, 700, 4000]), bore=rng.choice([0, 0, 3]), **ends)
    plain = Nut(thread=thread, style="flange")
    sunk = {"counterbore_diameter": plain.hole_diameter + 1.5, "counterbore_depth": 2}
    return plain.replace(
        holes=rng.choice([0, 1, 2, 3, 4, 5, 8, 12]),
        hole_angle=rng.choice([0, 15, 45, 90]),
        across_flats=rng.choice([None, plain.diameter, plain.flange_diameter - 2]),
        length=plain.length * rng.choice([1, 3]),
        **rng.choice([{}, sunk]),
    )


@pytest.mark.parametrize("seed", sampled(range(300), 43))
def test_random_parts(seed):
    rng = random.Random(seed)
    while True:
        try:
            part = _random_part(rng)
            break
        except ThreadgenError:
            continue
    check(part, papers=("A4", "A3", "A2", "A1"), units=rng.choice(["auto", "auto", "inch"]))
