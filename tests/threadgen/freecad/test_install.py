"""`threadgen freecad install`, and the properties that it derives. None of this needs FreeCAD."""

import ast
import json
import sys
from enum import StrEnum
from typing import Literal

import pytest
from pydantic import Field

from catalog.base.model import Count, Model
from catalog.base.units import Force
from threadgen.cli import main
from threadgen.freecad import fields
from threadgen.freecad.install import profiles
from threadgen.inputs.request import duty_fields, part_fields
from threadgen.parts.part import Size

MODULE, MACRO = "Mod/Threadgen", "Macro/Threadgen.FCMacro"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    for name in ("XDG_DATA_HOME", "FREECAD_USER_HOME", "FREECAD_USER_DATA", "APPDATA"):
        monkeypatch.delenv(name, raising=False)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    return tmp_path


def run(action, folder):
    return main(["freecad", action, "--profile", str(folder)])


def files(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("platform", "variable", "folder"),
    [
        ("linux", None, ".local/share/FreeCAD"),
        ("linux", "XDG_DATA_HOME", "elsewhere/FreeCAD"),
        ("darwin", None, "Library/Application Support/FreeCAD"),
        ("win32", "APPDATA", "elsewhere/FreeCAD"),
    ],
)
def test_each_system_has_its_folder(home, monkeypatch, platform, variable, folder):
    if variable:
        monkeypatch.setenv(variable, str(home / "elsewhere"))
    assert profiles(platform=platform) == [(home / folder / MODULE, home / folder / MACRO)]


def test_a_portable_profile_keeps_macros_at_its_top(home, monkeypatch):
    monkeypatch.setenv("FREECAD_USER_HOME", str(home))
    assert profiles() == profiles(home) == [(home / MODULE, home / "Threadgen.FCMacro")]


def test_every_version_gets_it_and_uninstall_leaves_the_rest(home, capsys):
    own = {"v1-1/Macro/Mine.FCMacro", "Mod/Other/Init.py", "various/notes.txt"}
    for name in own:
        (home / name).parent.mkdir(parents=True)
        (home / name).touch()
    assert run("install", home) == run("install", home) == 0
    assert {name for name in files(home) if "Threadgen.FC" in name} == {MACRO, f"v1-1/{MACRO}"}
    assert run("uninstall", home) == 0
    assert files(home) == own
    assert run("uninstall", home) == 0
    assert "Nothing to remove" in capsys.readouterr().out


@pytest.mark.parametrize("name", [MACRO, f"{MODULE}/Init.py"])
def test_a_file_of_the_same_name_is_never_replaced_or_removed(home, capsys, name):
    (home / name).parent.mkdir(parents=True)
    (home / name).write_text("mine")
    assert run("install", home) == 2
    assert "is not threadgen's" in capsys.readouterr().err
    assert run("uninstall", home) == 0
    assert files(home) == {name}
    assert (home / name).read_text() == "mine"


def test_a_profile_that_is_a_file_is_refused(home, capsys):
    (home / "file").touch()
    assert run("install", home / "file") == 2
    assert "Cannot write" in capsys.readouterr().err


def test_the_add_on_needs_only_freecad_and_its_oldest_python(home):
    run("install", home)
    imported = set()
    for path in home.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"), feature_version=(3, 8))):
            if isinstance(node, ast.Import):
                imported |= {each.name for each in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module)
    assert imported - sys.stdlib_module_names == {"FreeCAD", "FreeCADGui", "Part", "PySide"}


@pytest.mark.parametrize("kind", ["screw", "nut"])
def test_every_field_has_a_property_of_its_own(home, kind):
    run("install", home)
    rows = json.loads(next(home.rglob("installed.json")).read_text())["fields"][kind]
    assert {row["name"] for row in rows} == {*part_fields(kind), *duty_fields(kind)}
    names = [row["property"] for row in rows]
    assert len(set(names)) == len(names)
    assert {"Thread", "Length", "Label", "RootRadii", "Load"} <= set(names)
    taken = "Name Shape Placement State Proxy Kind Given Built Record Verdict Message Notes OrderText"
    assert not set(taken.split()).intersection(names)


def test_a_new_field_gets_the_right_editor(monkeypatch):
    class Return(StrEnum):
        TUBE = "tube"

    class Later(Model):
        ball_diameter: Size | None = None
        circuits: Count = Field(3, ge=1)
        seal: Literal["felt", "lip"] | None = None
        ball_return: Return = Return.TUBE
        rating: Force | None = None

    monkeypatch.setattr(fields, "part_fields", lambda kind: Later.model_fields)
    rows = [row for row in fields.describe("nut") if row["group"] != "Duty"]
    assert [(row["property"], row["type"], row["choices"], row["resets"]) for row in rows] == [
        ("BallDiameter", "Distance", [], True),
        ("Circuits", "Integer", [], True),
        ("Seal", "Enumeration", ["felt", "lip", "default"], True),
        ("BallReturn", "Enumeration", ["tube", "default"], True),
        ("Rating", "String", [], True),
    ]
