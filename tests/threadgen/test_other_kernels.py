"""Our solids in FreeCAD's strict check, and in arris, a kernel that is not OpenCascade."""

import json
import os
import subprocess

import arris
import pytest

from exporters.solid import brep, step
from tests.exporters.examples import AWKWARD_LABEL, LABEL, alone
from tests.programs import require
from tests.threadgen.bodies import PLAIN, threaded
from threadgen.render.brep import render

BODIES = PLAIN | threaded()
MACRO = """
import json, Part
found = {}
for name in names:
    shape = Part.read(name)
    try:
        faults = shape.check(True)
    except ValueError as error:
        faults = str(error)
    found[name] = [shape.ShapeType, shape.isValid(), faults, shape.Volume]
with open("found.json", "w") as file:
    json.dump(found, file)
"""


@pytest.mark.parametrize(
    "name",
    [name if name in ("round", "keyway") else pytest.param(name, marks=pytest.mark.slow) for name in BODIES],
)
def test_freecads_strict_check(name, tmp_path):
    program, solids = require("freecadcmd"), alone(render(BODIES[name]), AWKWARD_LABEL)
    files = {"a.step": step, "a.brep": brep}
    for file, writer in files.items():
        (tmp_path / file).write_bytes(writer.dumps(solids, AWKWARD_LABEL))
    (tmp_path / "read.FCMacro").write_text(f"names = {list(files)}\n{MACRO}")
    environment = {"PATH": os.defpath, "HOME": str(tmp_path)}
    subprocess.run(
        [program, "read.FCMacro"],
        cwd=tmp_path,
        env=environment,
        stdin=subprocess.DEVNULL,
        check=True,
        timeout=600,
    )
    expected = ["Solid", True, None, pytest.approx(BODIES[name].volume, rel=1e-4)]
    assert json.loads((tmp_path / "found.json").read_text()) == dict.fromkeys(files, expected)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in BODIES if name not in ("ball nut", "block nut")])
def test_arris(name):
    """It takes a minute for each of those two nuts, whose kinds of face the others have too."""
    model = arris.Model()
    (solid,) = model.read_step(step.dumps_part(render(BODIES[name]), LABEL).decode(), heal=False).solids
    assert solid.ok, solid.refusal
    assert model.mass_properties(solid.body).volume == pytest.approx(BODIES[name].volume, rel=1e-5)
