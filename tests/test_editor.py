"""What a user's editor shows, and what its type checker says."""

import inspect
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import threadgen
from catalog.base.model import Model
from tests.programs import require
from threadgen import Drive, Duty, Journal, Nut, Relief, Screw, Sheet, ThreadgenError

ROOT = Path(__file__).parents[1]
PUBLIC = [getattr(threadgen, name) for name in threadgen.__all__]
MODELS = [each for each in PUBLIC if inspect.isclass(each) and issubclass(each, Model)]
WITH_TEXT = """
from threadgen import Duty, Journal, Screw, formulas

length: float = Screw("Tr20x4", "12 in", top=[Journal(12, "1 in", fit="h6")]).length
Duty(load="5 kN", feed=0.25, mounting="fixed free")
load: float = formulas.euler_load("40.8 mm", 2065, "fixed-fixed")
"""
MISSPELT = """
from threadgen import Screw

Screw(thread="Tr20x4", lenght=100)
"""


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    """A user's folder with the samples, the README's Python, and one script that is wrong."""
    folder = tmp_path_factory.mktemp("scripts")
    for sample in (ROOT / "samples").glob("*.py"):
        shutil.copy(sample, folder)
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / "README.md").read_text("utf-8"), re.M | re.S)
    assert blocks
    for name, code in (("readme", "\n".join(blocks)), ("with_text", WITH_TEXT), ("misspelt", MISSPELT)):
        (folder / f"{name}.py").write_text(code, "utf-8")
    return folder


@pytest.mark.slow
def test_mypy_without_a_plugin_finds_only_the_misspelt_field(scripts):
    command = [sys.executable, "-m", "mypy", "--config-file=", "."]
    output = subprocess.run(command, cwd=scripts, capture_output=True, text=True).stdout
    assert set(re.findall(r"^(\S+?):\d+: error", output, re.M)) == {"misspelt.py"}, output


@pytest.mark.slow
def test_pyright_finds_only_the_misspelt_field(scripts):
    command = [require("pyright"), "--outputjson", "--pythonpath", sys.executable, "."]
    output = subprocess.run(command, cwd=scripts, capture_output=True, text=True).stdout
    assert {Path(each["file"]).name for each in json.loads(output)["generalDiagnostics"]} == {
        "misspelt.py"
    }, output


@pytest.mark.parametrize("model", MODELS)
def test_the_signature_and_the_docstring_list_every_field(model):
    fields = model.model_fields.keys() - {"part", "kind"}
    assert inspect.signature(model).parameters.keys() == fields
    assert set(re.findall(r"^ {8}(\w+): ", model.__doc__, re.M)) == fields


def test_repr_shows_what_was_given_and_can_be_typed_in():
    screw = Screw("Tr20x4", "0.1 m", top=[Relief(), Journal(12, 20)])
    drive = Drive(screw, Nut("Tr20x4"), Duty("5 kN", feed=1, mounting="fixed free"))
    assert repr(drive) == (
        "Drive(screw=Screw(thread='Tr20x4', length=100.0, "
        "top=(Relief(), Journal(diameter=12.0, length=20.0))), "
        "nut=Nut(thread='Tr20x4'), duty=Duty(load=5000.0, feed=1.0, mounting='fixed-free'))"
    )
    assert eval(repr(drive)) == drive
    assert str(Sheet(paper="a3")) == "Sheet(paper='A3')"


def test_the_first_fields_need_no_name():
    assert Screw("Tr20x4", 100) == Screw(thread="Tr20x4", length=100)
    assert Screw("KAM 20 B R, 500 mm").length == 500


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (
            lambda: Screw("Tr20x4", 100, "C45"),
            "takes only thread and length without a name. Write field='C45'",
        ),
        (lambda: Nut("Tr20x4", "flange"), "takes only thread without a name. Write field='flange'"),
        (lambda: Sheet("A3"), "takes no value without a name"),
        (lambda: Screw("Tr20x4", thread="Tr30x6"), "thread: It is given twice"),
        (lambda: Screw("Tr20x4"), "length: This is required"),
        (lambda: Screw("Tr20x4", lenght=100), "Did you mean length"),
    ],
)
def test_a_wrong_call_says_what_to_write(make, message):
    with pytest.raises(ThreadgenError, match=message):
        make()
