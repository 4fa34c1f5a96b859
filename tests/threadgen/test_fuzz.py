"""Whatever the readers are given, nothing but a refusal of that input comes out."""

import json
import math
from contextlib import contextmanager
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.sweep import outcome
from tests.threadgen.sound import assert_sound
from threadgen import InternalError, Journal, Screw, ThreadgenError, export, load, read_job
from threadgen.inputs.request import Request, duty_fields, part_fields
from threadgen.output.export import Export

FORMAT_1 = Path(__file__).parents[1] / "data" / "format1"
WORDS = [
    "Tr20x4",
    "KGT50x10",
    "S8x2",
    "flange",
    "hex",
    "efm",
    "auto",
    "ZKLF",
    "blunt",
    "mean",
    "POM",
    "5 kN",
    "1e400",
    " ",
]
SCALARS = (
    st.sampled_from([None, True, False, 0, -1, 1, 2, 7, 19.99, 1e-11, 1e11, 10**400, *WORDS])
    | st.floats()
    | st.floats(0, 60)
    | st.text(max_size=8)
)
KEYS = st.sampled_from(["kind", "thread", "diameter", "length", "points", "keyway", "load", "self", ""])
VALUES = SCALARS | st.recursive(
    SCALARS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=5,
)


@contextmanager
def refusals():
    try:
        yield
    except ThreadgenError as error:
        assert not isinstance(error, InternalError), error


@settings(max_examples=300)
@given(st.sampled_from(["screw", "nut"]), st.sampled_from(["Tr20x4", "KGT50x10"]), st.data())
def test_any_fields(kind, thread, data):
    names = st.sampled_from([*part_fields(kind), *duty_fields(kind)])
    start = {"part": kind, "thread": thread, "load": 500, "feed": 0.1} | (
        {"length": 300} if kind == "screw" else {}
    )
    with refusals():
        request = Request(start | data.draw(st.dictionaries(names, VALUES, max_size=2)))
        assert Export(request.part, request.sizing).files(Path("a.json"))
        assert request.part.mass > 0


def leaves(tree):
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree):
        yield tree, key
        if isinstance(value, dict | list):
            yield from leaves(value)


@settings(max_examples=300)
@given(name=st.sampled_from(["drive.json", "nut.json"]), value=VALUES, data=st.data())
def test_any_record(tmp_path_factory, name, value, data):
    record = json.loads((FORMAT_1 / name).read_text())
    places = [(record, "part"), *leaves(record["part"])]
    holder, key = places[data.draw(st.integers(0, len(places) - 1))]
    holder[key] = value
    path = tmp_path_factory.getbasetemp() / "fuzzed.json"
    path.write_text(json.dumps(record))
    with refusals():
        item = load(path)
        assert load(export(item, path)[0]) == item


@pytest.mark.parametrize("name", sorted(path.name for path in FORMAT_1.iterdir()))
@settings(max_examples=40)
@given(where=st.floats(0, 1), removed=st.sampled_from([0, 1, 9, 10**6]), added=st.binary(max_size=3))
def test_any_damage_to_a_file(tmp_path_factory, name, where, removed, added):
    whole, path = (FORMAT_1 / name).read_bytes(), tmp_path_factory.getbasetemp() / name
    cut = int(where * len(whole))
    path.write_bytes(whole[:cut] + added + whole[cut + removed :])
    with refusals():
        item = read_job(path).drive if name == "job.toml" else load(path)
        assert item.mass > 0


def test_a_slice_of_the_sweep():
    assert {outcome(seed, deep_every=10) for seed in range(40)} == {"sound", "deep", "refused"}


@pytest.mark.slow
@pytest.mark.parametrize("first", range(40, 280, 60))
def test_more_of_the_sweep(first):
    assert {outcome(seed) for seed in range(first, first + 60)} <= {"sound", "deep", "refused"}


def test_flats_that_graze_a_corner_of_the_mesh():
    across = 13 * math.cos(math.pi / 4) - 1e-7
    journal = Journal(13, 39, chamfer=0.65, flats=3, across_flats=across, flats_length=0.65)
    assert_sound(Screw("G1/2", 76, bottom=[Journal(10.4, 31.2), journal]), 0.0104775)
