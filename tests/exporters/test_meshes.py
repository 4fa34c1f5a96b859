import json
import re
import struct
import subprocess
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
import trimesh

from catalog.base.errors import ThreadgenError
from exporters.base.files import side_car
from exporters.base.label import Label
from exporters.mesh import glb, stl, threemf
from exporters.metadata import read
from tests.exporters.examples import (
    AWKWARD,
    AWKWARD_LABEL,
    FACES,
    IN_PLACE,
    LABEL,
    RECORD,
    TURNED,
    VERTICES,
    write,
)
from tests.programs import require

ASSEMBLY = Label("Drive", {"format": 1, "whole": True})


@pytest.mark.parametrize(
    ("suffix", "bounds", "volume"),
    [
        (".stl", [(0, 0, 0), (10, 20, 30)], 1000),
        (".3mf", [(0, 0, 0), (10, 20, 30)], 1000),
        (".glb", [(0, 0, -0.02), (0.01, 0.03, 0)], 1e-6),
    ],
)
def test_trimesh_finds_one_closed_body_of_the_right_size(tmp_path, suffix, bounds, volume):
    mesh = trimesh.load_mesh(write(tmp_path / f"a{suffix}", AWKWARD_LABEL))
    assert mesh.is_volume
    assert mesh.body_count == 1
    assert mesh.volume == pytest.approx(volume)
    assert mesh.bounds == pytest.approx(np.array(bounds))


@pytest.mark.parametrize("suffix", [".stl", ".3mf"])
def test_prusa_slicer_finds_it_manifold(tmp_path, suffix):
    command = [require("prusa-slicer"), "--info", write(tmp_path / f"a{suffix}", AWKWARD_LABEL)]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "manifold = yes" in report
    assert float(re.search(r"volume = (\S+)", report)[1]) == pytest.approx(1000)


@pytest.mark.parametrize(
    ("writer", "suffix", "bounds"),
    [(threemf, ".3mf", [(80, 0, 5), (100, 10, 35)]), (glb, ".glb", [(0.08, 0.005, -0.01), (0.1, 0.035, 0)])],
)
def test_components_are_placed_and_named(tmp_path, writer, suffix, bounds):
    path = tmp_path / f"a{suffix}"
    other = replace(LABEL, name="Screw")
    path.write_bytes(
        writer.dumps([(VERTICES, FACES, other, IN_PLACE), (VERTICES, FACES, LABEL, TURNED)], ASSEMBLY)
    )
    scene = trimesh.load_scene(path)
    assert set(scene.geometry) == {"Screw", LABEL.name}
    assert max(scene.dump(), key=lambda mesh: mesh.bounds[0, 0]).bounds == pytest.approx(np.array(bounds))
    assert read(path) == ASSEMBLY.record


def test_3mf_as_xml(tmp_path):
    with zipfile.ZipFile(write(tmp_path / "a.3mf", replace(LABEL, name=AWKWARD))) as package:
        model = ElementTree.fromstring(package.read("3D/3dmodel.model"))
    metadata = {item.get("name"): item.text for item in model.findall("{*}metadata")}
    assert model.get("unit") == "millimeter"
    # XML reads any line end as a line feed, and in an attribute both that and a tab as a space.
    assert metadata["Title"] == AWKWARD.replace("\r", "\n")
    assert model.find(".//{*}object").get("name") == AWKWARD.translate(str.maketrans("\t\n\r", "   "))
    assert json.loads(metadata["threadgen:record"]) == RECORD
    assert (metadata["attribute:load_n"], metadata["attribute:self_locking"]) == ("5000.5", "true")
    assert model.find(".//{*}base").attrib == {"name": "C45", "displaycolor": "#CC8033"}


def test_glb_as_json():
    data = glb.dumps([(VERTICES, FACES, replace(LABEL, name=AWKWARD), IN_PLACE)], ASSEMBLY)
    size, length = struct.unpack_from("<II", data, 8)
    document = json.loads(data[20 : 20 + length])
    assert (size, length % 4) == (len(data), 0)
    assert document["nodes"][0]["name"] == AWKWARD
    assert document["nodes"][0]["extras"] == {**LABEL.attributes, "threadgen": RECORD}
    colour = document["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"]
    assert colour == pytest.approx([0.6038, 0.2140, 0.0331, 1], abs=1e-4)


def test_stl_normals_point_outwards():
    data = stl.dumps([(VERTICES, FACES, LABEL, IN_PLACE)], LABEL)
    normals = [facet[:3] for facet in struct.iter_unpack("<12fH", data[84:])]
    assert np.allclose(normals, [(0, 0, -1), (0, -1, 0), (-1, 0, 0), (6 / 7, 3 / 7, 2 / 7)])


@pytest.mark.parametrize(
    ("summary", "kept"),
    [("Tr20x4\npass", "Tr20x4 pass"), ("x" * 50 + " 123456", "x" * 50 + "..."), ("ä" * 99, "ä" * 25 + "...")],
)
def test_stl_header_keeps_its_hash_and_cuts_no_number(summary, kept):
    header = stl.dumps([(VERTICES, FACES, LABEL, IN_PLACE)], replace(LABEL, summary=summary))[:80].decode()
    assert re.fullmatch(rf"threadgen mm {re.escape(kept)} #[0-9a-f]{{10}} *", header)


def test_stl_refuses_a_swapped_or_missing_side_car(tmp_path):
    path, other = write(tmp_path / "a.stl"), write(tmp_path / "b.stl", ASSEMBLY)
    side_car(other).replace(side_car(path))
    with pytest.raises(ThreadgenError, match="another export"):
        read(path)
    side_car(path).unlink()
    with pytest.raises(ThreadgenError, match=r"'a.stl.json' is missing.*Tr20x4 5000 N pass"):
        read(path)


@pytest.mark.parametrize("writer", [threemf, glb])
@pytest.mark.parametrize(
    ("components", "cause"),
    [
        ([], "empty"),
        ([(VERTICES, FACES + 1, LABEL, IN_PLACE)], "mesh"),
        ([(VERTICES * np.nan, FACES, LABEL, IN_PLACE)], "mesh"),
        ([(VERTICES, FACES, LABEL, np.diag([-1, 1, 1, 1]))], "mirroring"),
        ([(VERTICES, FACES, LABEL, np.transpose(TURNED))], "placement"),
    ],
)
def test_bad_components(writer, components, cause):
    with pytest.raises(ThreadgenError, match=cause):
        writer.dumps(components, ASSEMBLY)
