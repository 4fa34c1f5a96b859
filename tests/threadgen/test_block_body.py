"""A slab with holes across its axis, in the sizes of OpenBuilds' nut block."""

import math

import pytest
from scipy.special import ellipe, ellipk

from tests.threadgen.drawing.reading import assert_legible, dimensions, drawn, texts
from tests.threadgen.sound import gauges
from threadgen import Drive, Nut, Screw, ThreadgenError
from threadgen.body.cuts.slab_hole import SlabHole


def block_nut(**sizes):
    return Nut("T8x8", style="block", **sizes)


def test_the_block_has_its_sizes_and_holes():
    nut = block_nut()
    assert nut.size == (34, 12, 33)
    for gauge, error in gauges(nut):
        assert gauge.hits((-20, 0, 10), (1, 0, 0))[:3] == pytest.approx([3, 7.45, 12.55], abs=error)
        assert gauge.hits((20, 5, 10), (-1, 0, 0)) == pytest.approx([3, 5.5, 14.5, 25.5, 34.5, 37], abs=error)
        assert gauge.hits((13.5, -10, 10), (0, 1, 0)) == pytest.approx([4, 14], abs=error)
        assert gauge.hits((10, -10, 10), (0, 1, 0)) == []


def test_its_volume_is_the_slabs_less_the_thread_and_the_holes():
    void = math.pi * 10**2 * 33 - Nut("Tr8x8(P2)", length=33, diameter=20).volume
    holes = 2 * math.pi / 4 * (5.1**2 * 10 + 9**2 * 2)
    assert block_nut().volume == pytest.approx(34 * 12 * 33 - void - holes)


def test_crossing_holes_count_their_shared_metal_once():
    """Wolfram MathWorld, "Steinmetz Solid", for the radii 3 and 2."""
    shared = 8 / 3 * 3 * ((9 + 4) * ellipe(4 / 9) - (9 - 4) * ellipk(4 / 9))
    assert SlabHole(10, 5, 6, 0, 20, (4, 4)).volume(()) == pytest.approx(math.pi * 9 * 20 - 2 * shared)


@pytest.mark.parametrize("projection", ["first", "third"])
def test_its_sheet_has_every_size(projection):
    page = drawn(block_nut(), projection=projection)
    assert_legible(page)
    sizes = sorted(each.text.text for each in dimensions(page) if each.text.text.isdigit())
    assert sizes == ["10", "12", "20", "33", "34", "6"]  # 6 is from the mounting side to the axis
    assert {"2× Ø5.1 through", "c'bore Ø9, 2 deep"} <= set(texts(page))
    assert_legible(drawn(Drive(Screw("Tr8x8(P2)", 200), block_nut()), projection=projection))


@pytest.mark.parametrize(
    ("sizes", "field"),
    [
        ({"across_flats": 8}, "across_flats"),
        ({"diameter": 29}, "diameter"),
        ({"hole_circle": 17}, "hole_circle"),
        ({"length": 14}, "length"),
        ({"counterbore_depth": 12}, "counterbore_depth"),
        ({"counterbore_diameter": 5}, "counterbore_diameter"),
        ({"holes": 4}, "holes"),
        ({"flange_diameter": 40}, "flange_diameter"),
    ],
)
def test_a_block_that_cannot_exist_is_refused(sizes, field):
    with pytest.raises(ThreadgenError) as refusal:
        block_nut(**sizes)
    assert refusal.value.field == field
