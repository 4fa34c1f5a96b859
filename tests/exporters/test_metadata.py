import json
import os
import random
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from catalog.base.errors import ThreadgenError
from exporters.metadata import read
from tests.exporters.examples import AWKWARD, AWKWARD_LABEL, LABEL, RECORD, SUFFIXES, write


def python(code, *arguments, **environment):
    return subprocess.run(
        [sys.executable, "-c", code, *arguments],
        cwd=Path(__file__).parents[2],
        env=os.environ | environment,
        capture_output=True,
        check=True,
    ).stdout


@pytest.mark.parametrize("suffix", [*SUFFIXES, ".STP"])
def test_a_long_awkward_record_comes_back(tmp_path, suffix):
    record = {**RECORD, "notes": [AWKWARD + " " * count for count in range(300)]}
    assert read(write(tmp_path / f"a{suffix}", replace(AWKWARD_LABEL, record=record))) == record


@pytest.mark.parametrize("suffix", [".step", ".brep", ".dxf", ".stl"])
def test_windows_line_ends(tmp_path, suffix):
    path = write(tmp_path / f"a{suffix}")
    text = tmp_path / "a.stl.json" if suffix == ".stl" else path
    text.write_bytes(text.read_bytes().replace(b"\n", b"\r\n"))
    assert read(path) == read(text) == RECORD


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_same_bytes_again(tmp_path, monkeypatch, suffix):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "946684800")
    assert write(tmp_path / f"a{suffix}").read_bytes() == write(tmp_path / f"b{suffix}").read_bytes()


def test_same_dxf_from_another_process():
    code = (
        "from exporters.base.label import Label; from exporters.base.page import Arc, Page;"
        "from exporters.sheet import dxf; print(dxf.dumps(Page(297, 210, (Arc(0, 10),)), Label('a', {})))"
    )
    first, second = (python(code, SOURCE_DATE_EPOCH="0", PYTHONHASHSEED=seed) for seed in "14")
    assert first == second


def test_importing_and_reading_load_nothing_heavy(tmp_path):
    code = (
        "import exporters, pkgutil, sys;"
        "[__import__(module.name) for module in pkgutil.iter_modules(exporters.__path__, 'exporters.')];"
        "[exporters.metadata.read(path) for path in sys.argv[1:]];"
        "print({'OCP', 'cadquery', 'trimesh', 'ezdxf', 'numpy'} & set(sys.modules))"
    )
    assert python(code, *(write(tmp_path / f"a{suffix}") for suffix in SUFFIXES)).strip() == b"set()"


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_newer_format_asks_for_an_upgrade(tmp_path, suffix):
    with pytest.raises(ThreadgenError, match=r"format 3.*Upgrade"):
        read(write(tmp_path / f"a{suffix}", replace(LABEL, record={"format": 3})))


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_cut_files_are_refused(tmp_path, suffix):
    path = write(tmp_path / f"a{suffix}")
    data = path.read_bytes()
    for size in [*range(0, len(data) - 3, len(data) // 40), len(data) - 3]:
        path.write_bytes(data[:size])
        with pytest.raises(ThreadgenError, match=path.name):
            read(path)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_garbled_files_give_a_record_or_our_error(tmp_path, suffix):
    path = write(tmp_path / f"a{suffix}")
    data, chance, refused = path.read_bytes(), random.Random(1), 0
    for _ in range(400):
        garbled = bytearray(data)
        for _ in range(chance.choice([1, 3, 30])):
            at = chance.randrange(len(garbled))
            garbled[at : at + chance.choice([1, 1, 1, 9])] = chance.randbytes(1)
        path.write_bytes(garbled)
        try:
            assert read(path)["format"] == 1
        except ThreadgenError:
            refused += 1
    assert refused


@pytest.mark.parametrize(
    "text",
    [
        "[]",
        "{}",
        '{"format": true}',
        '{"format": 1, "a": NaN}',
        '{"format": 1, "a": 1e999}',
        pytest.param('{"format": ' + "9" * 5000 + "}", id="long number"),
        pytest.param("[" * 100_000, id="endless nesting"),
        pytest.param(json.dumps({"format": 1, "a": json.loads("[" * 99 + "]" * 99)}), id="deep nesting"),
    ],
)
def test_json_that_is_no_record(tmp_path, text):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(ThreadgenError):
        read(tmp_path / "a.json")


@pytest.mark.parametrize("suffix", [*SUFFIXES, ".json"])
def test_huge_foreign_files(tmp_path, suffix):
    path = tmp_path / f"a{suffix}"
    with path.open("wb") as file:
        file.truncate(2**36 if os.name == "posix" else 2**26)  # sparse
    with pytest.raises(ThreadgenError):
        read(path)
    path.unlink()


@pytest.mark.parametrize("method", [zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2])
def test_a_zip_bomb_is_not_unpacked_to_its_end(tmp_path, method):
    with zipfile.ZipFile(tmp_path / "a.3mf", "w", method) as package:
        record = b'<metadata name="threadgen:record">{"format":1}</metadata>'
        package.writestr("3D/3dmodel.model", b" " * 17_000_000 + record)
    with pytest.raises(ThreadgenError, match="no threadgen record"):
        read(tmp_path / "a.3mf")


@pytest.mark.parametrize(
    ("name", "cause"), [("b.step", "b.step"), (".", "not a file"), ("a.obj", "Use .step"), ("\0.stl", "null")]
)
def test_paths_that_cannot_be_read(tmp_path, name, cause):
    (tmp_path / "a.obj").touch()
    with pytest.raises(ThreadgenError, match=cause):
        read(tmp_path / name)


@pytest.mark.parametrize("value", [float("nan"), object(), pytest.param("x" * 5_000_000, id="huge")])
def test_a_record_that_could_not_be_read_is_not_written(tmp_path, value):
    with pytest.raises(ThreadgenError, match="metadata"):
        write(tmp_path / "a.stl", replace(LABEL, record={"format": 1, "a": value}))
