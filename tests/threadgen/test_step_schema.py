"""Choosing AP214 in Python, on the command line, in a job and in a batch."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from threadgen import Nut, ThreadgenError, export, export_batch, load
from threadgen.cli import main

NUT = Nut(thread="Tr20x4", length=10)
JOB = 'thread = "Tr20x4"\n{}\n[screw]\nlength = 40\n'


def schema_of(data):
    names = {b"AUTOMOTIVE_DESIGN": "AP214", b"AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF": "AP242"}
    return names[re.search(rb"FILE_SCHEMA\(\('(\w+)", data)[1]]


def schemas(folder):
    return [schema_of(path.read_bytes()) for path in folder.glob("*.step")]


@pytest.mark.parametrize(
    ("given", "schema"),
    [({}, "AP242"), ({"step_schema": 242}, "AP242")]
    + [({"step_schema": name}, "AP214") for name in (214, "214", "ap214", "AP214", " AP 214 ")],
)
def test_export(tmp_path, given, schema):
    export(NUT, tmp_path / "a.step", **given)
    assert schemas(tmp_path) == [schema]
    assert load(tmp_path / "a.step") == NUT


@pytest.mark.parametrize("name", ["AP203", "", "AP", "2140", 203, True, None, ["AP214"]])
def test_another_schema_is_refused_before_anything_is_written(tmp_path, name):
    with pytest.raises(ThreadgenError, match=r"step_schema: Cannot write STEP as .* Use AP242, or AP214"):
        export(NUT, tmp_path / "a.step", step_schema=name)
    with pytest.raises(ThreadgenError, match="step_schema: Cannot write"):
        export_batch([NUT], tmp_path / "out", step_schema=name)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "command",
    [
        "screw Tr20x4 --length 10 -o out/a.step",
        "nut Tr20x4 -o out/a.step",
        "build nut.json -o out/a.step",
        "batch parts.csv -o out --formats step --workers 1",
    ],
)
def test_the_commands(tmp_path, monkeypatch, capsys, command):
    monkeypatch.chdir(tmp_path)
    export(NUT, "nut.json")
    (tmp_path / "parts.csv").write_text("part,thread\nnut,Tr20x4\n", "utf-8")
    for wrong in ("203", ""):
        assert main([*command.split(), "--step-schema", wrong]) == 2
        assert capsys.readouterr().err.startswith(f"error: --step-schema: Cannot write STEP as '{wrong}'.")
    assert main([*command.split(), "--step-schema", "214"]) == 0
    assert schemas(tmp_path / "out") == ["AP214"]


@pytest.mark.parametrize(
    ("line", "options", "schema"),
    [
        ("", [], "AP242"),
        ('step_schema = "AP214"', [], "AP214"),
        ("STEP-schema = 214", [], "AP214"),
        ("step_schema = AP214", ["--step-schema", "AP242"], "AP242"),
    ],
)
def test_a_job_sets_it_for_all_its_files_unless_the_option_does(tmp_path, line, options, schema):
    (tmp_path / "a.toml").write_text(JOB.format(line), "utf-8")
    assert main(["build", str(tmp_path / "a.toml"), "-o", str(tmp_path), "--formats", "step", *options]) == 0
    assert schemas(tmp_path) == [schema] * 3


def test_a_job_with_another_schema_is_blamed(tmp_path, capsys):
    (tmp_path / "a.toml").write_text(JOB.format("step_schema = 203"), "utf-8")
    assert main(["build", str(tmp_path / "a.toml"), "-o", str(tmp_path)]) == 2
    assert capsys.readouterr().err.startswith("error: a.toml: step_schema: Cannot write STEP as 203.")


@pytest.mark.parametrize(
    ("suffix", "after_a_change"), [("step", "built"), ("stp", "built"), ("json", "kept")]
)
def test_a_batch_builds_its_step_files_again_in_a_new_schema(tmp_path, suffix, after_a_change):
    with ThreadPoolExecutor(1) as executor:
        runs = [
            export_batch([NUT], tmp_path, formats=suffix, step_schema=name, executor=executor)
            for name in ("AP242", "AP214", 214)
        ]
    assert [run.parts[0].status for run in runs] == ["built", after_a_change, "kept"]
