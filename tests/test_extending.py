"""What docs/architecture.md promises: each addition is one new file, and at most one line elsewhere."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
FILES = ROOT / "tests" / "data" / "extensions"
START = """
import math
from pytest import approx
from threadgen import *
from threadgen.cli import main
"""


@pytest.fixture
def extended(tmp_path):
    """Runs a script on a copy of the source that has the new file, and a line put after another."""

    def run(script, new_file, changed_file=None, after=None, line=None):
        for package in ("calc", "catalog", "exporters", "threadgen"):
            shutil.copytree(ROOT / package, tmp_path / package)
        (tmp_path / new_file).parent.mkdir(exist_ok=True)
        shutil.copy(FILES / Path(new_file).name, tmp_path / new_file)
        if changed_file:
            lines = (tmp_path / changed_file).read_text("utf-8").splitlines()
            lines.insert(1 + next(index for index, each in enumerate(lines) if after in each), line)
            (tmp_path / changed_file).write_text("\n".join(lines), "utf-8")
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        command = [sys.executable, "-c", START + script]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr

    return run


def test_a_thread_family(extended):
    script = """
thread = Thread.parse("wm 20 x 8 p4 left")
assert (thread.designation, thread.starts, thread.flanks) == ("Wm20x8(P4)-LH", 2, (20, 20))
drive = Drive(Screw(thread, 60), Nut(thread), Duty(1000, feed=0.1))
area = math.pi * 18 * 2 * drive.nut.engaged_length / 4
assert drive.check().results["pressure_mpa"] == approx(1000 / area)
for suffix in ("stl", "svg"):
    export(drive.screw, f"a.{suffix}")
    assert load(f"a.{suffix}") == drive.screw
assert str(select(Duty(100, feed=0.1, span=100), family="worm")[0].thread) == "Wm20x4"
"""
    line = '"catalog.standards.worm",'
    extended(script, "catalog/standards/worm.py", "catalog/threads/forms.py", "standards.metric", line)


def test_a_kind_of_cut(extended):
    script = """
from dataclasses import replace
from pathlib import Path
from scipy.special import ellipe, ellipk
from threadgen.body.cuts.pin_hole import PinHole

class Drilled(Screw):
    def _describe(self):
        return replace(super()._describe(), cuts=(PinHole(6, 4, 6, z=50),))

plain, drilled = (kind("Tr20x4", 60, top=[Journal(12, 20)]) for kind in (Screw, Drilled))
# Half of what two cylinders of the radii 6 and 2 share: Wolfram MathWorld, "Steinmetz Solid".
shared = 4 / 3 * 6 * ((36 + 4) * ellipe(4 / 36) - (36 - 4) * ellipk(4 / 36))
assert plain.volume - drilled.volume == approx(shared)
assert plain.solid().Volume() - drilled.solid().Volume() == approx(shared, rel=0.01)
assert plain.mesh().volume - drilled.mesh().volume == approx(shared, rel=0.01)
export(drilled, "a.svg")
assert "4 for a pin" in Path("a.svg").read_text("utf-8")
"""
    extended(script, "threadgen/body/cuts/pin_hole.py")


def test_a_format(extended):
    script = """
import trimesh
assert main(["nut", "Tr20x4", "-o", "a.obj"]) == 0
assert load("a.obj") == Nut("Tr20x4")
assert trimesh.load("a.obj").volume == approx(Nut("Tr20x4").volume, rel=0.01)
assert not export_batch([Nut("Tr10x2")], "batch", formats="obj", workers=1).failed
"""
    line = 'Format((".obj",), "model/obj", "meshes", "mesh.obj"),'
    extended(script, "exporters/mesh/obj.py", "exporters/formats.py", '"mesh.glb"', line)


def test_a_makers_series_of_sliding_nuts(extended):
    script = """
nut = Nut("Tr20x4", style="ZF")
assert (nut.style, nut.maker, nut.size, nut.holes) == ("zeta", "Zeta", (58, 58, 41), 4)
assert nut.order_text.startswith("Zeta nut Tr 20x4")
assert Nut("Tr20x4", style="flange").maker == "Kammerer"
assert Nut("Tr30x6", style="zeta").maker is None
assert main(["nut", "Tr20x4", "--style", "zeta", "-o", "a.stl"]) == 0
"""
    line = "nut,zeta/zeta_nuts,zeta,zf"
    extended(
        script, "catalog/makers/data/zeta/zeta_nuts.csv", "catalog/makers/data/index.csv", "t8_nuts", line
    )


def test_a_makers_series_of_ball_nuts(extended):
    script = """
duty = Duty(700, speed=100, span=200, self_locking=False)
(drive,) = select(duty, nut={"style": "zeta"}, family="ball")
assert (drive.nut.maker, str(drive.thread)) == ("Zeta", "KGT16x5-Dw3.175")
assert drive.check().results["life_revolutions"] == approx((7000 / 700) ** 3 * 1e6)
"""
    table = "catalog/makers/data/zeta/zeta_ball_nuts.csv"
    extended(
        script, table, "catalog/makers/data/index.csv", "nuts_driven", "ball-nut,zeta/zeta_ball_nuts,zeta,"
    )
