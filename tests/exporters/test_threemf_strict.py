"""3MF as its reference implementation reads it, in strict mode."""

import json
import platform
import sys
from dataclasses import replace

import pytest

from exporters.mesh import threemf
from exporters.metadata import read
from tests.exporters.examples import AWKWARD, FACES, IN_PLACE, LABEL, TURNED, VERTICES
from threadgen import Drive, Nut, Screw, export, load
from threadgen.cli import main

if sys.platform == "linux" and platform.machine() != "x86_64":
    pytest.skip("lib3mf has no wheel for this processor", allow_module_level=True)

import lib3mf

# What XML 1.0 calls a Char, up to U+01FF, and the odd ones and ends of its further ranges.
ALLOWED = (
    "\t\n\r" + "".join(map(chr, range(0x20, 0x200))) + "\u2028\ud7ff\ue000\ufeff\ufffd\U00010000\U0010ffff"
)
FORBIDDEN = "".join(map(chr, [*range(9), 11, 12, *range(14, 0x20), 0xD800, 0xFFFE, 0xFFFF, 0xDFFF]))


def strictly(path):
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(path))
    assert reader.GetWarningCount() == 0
    return model


def metadata(owner):
    group = owner.GetMetaDataGroup()
    items = map(group.GetMetaData, range(group.GetMetaDataCount()))
    return {item.GetName(): item.GetValue() for item in items}


def meshes(model):
    found = model.GetMeshObjects()
    while found.MoveNext():
        yield found.GetCurrentMeshObject()


def record(owner):
    items = metadata(owner)
    names = ["record", *(f"record.{number}" for number in range(2, 10))]
    return json.loads("".join(items.get(name, "") for name in names))


@pytest.mark.parametrize("count", [1, 2], ids=["part", "assembly"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [(ALLOWED, ALLOWED), (FORBIDDEN, "\ufffd" * len(FORBIDDEN)), (AWKWARD, AWKWARD)],
    ids=["allowed", "forbidden", "awkward"],
)
def test_every_character_in_every_text(tmp_path, text, expected, count):
    fields = {"format": 1, "text": text}
    label = replace(LABEL, name=text, summary=text, material=text, attributes={"a": text}, record=fields)
    part = label if count == 1 else replace(label)
    components = [(VERTICES, FACES, part, place) for place in (IN_PLACE, TURNED)[:count]]
    (tmp_path / "a.3mf").write_bytes(threemf.dumps(components, label))
    model = strictly(tmp_path / "a.3mf")
    assert [metadata(model)[key] for key in ("Title", "Description", "a")] == [expected] * 3
    assert [mesh.GetName() for mesh in meshes(model)] == [expected] * count
    assert model.GetBaseMaterialGroupByID(1).GetName(1) == expected
    assert record(model) == read(tmp_path / "a.3mf") == fields
    if count == 2:
        assert [(metadata(mesh)["a"], record(mesh)) for mesh in meshes(model)] == [(expected, fields)] * 2


def test_an_apostrophe_on_the_command_line(tmp_path):
    assert main(["nut", "Tr20x4", "--name", "Bob's nut", "-o", str(tmp_path / "a.3mf")]) == 0
    (mesh,) = meshes(model := strictly(tmp_path / "a.3mf"))
    assert mesh.GetName() == metadata(model)["Title"] == "Bob's nut"
    assert mesh.IsManifoldAndOriented()


def test_a_record_that_is_longer_than_lib3mfs_buffer(tmp_path):
    label = replace(LABEL, record={"format": 1, "text": "a b " * 40_000})
    (tmp_path / "a.3mf").write_bytes(threemf.dumps([(VERTICES, FACES, label, IN_PLACE)], label))
    assert record(strictly(tmp_path / "a.3mf")) == read(tmp_path / "a.3mf") == label.record


def test_a_drive_with_the_longest_spectrum(tmp_path):
    spectrum = "; ".join(f"{100 + number / 7} N at {50 + number / 7} rpm for 1 %" for number in range(100))
    screw = Screw(thread="Tr20x4", length=60, name="🔩'" * 100)
    nut = Nut(thread="Tr20x4", name="Bob's\tnut")
    drive = Drive(name="Bob's <lift>", screw=screw, nut=nut, duty={"spectrum": spectrum})
    export(drive, tmp_path / "a.3mf")
    model = strictly(tmp_path / "a.3mf")
    assert metadata(model)["Title"] == drive.name
    assert [mesh.GetName() for mesh in meshes(model)] == [screw.name, nut.name]
    assert record(model) == read(tmp_path / "a.3mf")
    assert load(tmp_path / "a.3mf") == drive
