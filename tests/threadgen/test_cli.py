import json
import os
import subprocess
import sys
from pathlib import Path

import cadquery as cq
import pytest
import trimesh

from tests.threadgen.sound import assert_mesh, assert_solid
from threadgen import Nut, Screw, load, read_metadata
from threadgen.cli import main

ROOT = Path(__file__).parents[2]
LIFT = ROOT / "samples" / "lift.toml"


def test_the_main_job(run):
    printed = run("build -o out", LIFT)
    assert "buckling" in printed.out
    assert "clearance = 0.2" in printed.err
    for kind in ("screw", "nut"):
        part = load(f"out/lift-table-{kind}.step")
        assert_mesh(trimesh.load_mesh(f"out/lift-table-{kind}.stl"), part.volume, 0.01)
        for suffix in ("step", "stl", "dxf"):
            record = json.loads(run(f"inspect out/lift-table-{kind}.{suffix} --json").out)
            assert (record["part"]["part"], record["sizing"]["inputs"]["load_n"]) == (kind, 5000)
    assert part == Nut(thread="Tr30x6", style="flange", design="long")
    assert_solid(cq.importers.importStep("out/lift-table-nut.step").val(), part.volume)
    assert read_metadata("out/lift-table-report.html")["sizing"] == record["sizing"]
    assert "mass_kg" in run("inspect out/lift-table-assembly.step").out


def test_a_failing_drive_writes_nothing_unless_forced(run):
    Path("job.toml").write_text(LIFT.read_text().replace("5 kN", "90 kN"))
    printed = run("build job.toml -o out --formats dxf", status=1)
    assert "buckling" in printed.err
    assert not Path("out").exists()
    run("build job.toml -o out --formats dxf --force")
    assert read_metadata("out/lift-table-nut.dxf")["sizing"]["verdict"] == "fail"


def test_auto_picks_a_thread(run):
    Path("job.toml").write_text(LIFT.read_text().replace('"Tr30x6"', '"auto"'))
    record = json.loads(run("build job.toml -o a.json --json").out)
    assert record["sizing"]["verdict"] != "fail"
    assert record["part"]["nut"]["style"] == "flange"


def test_options_are_the_models_fields(run):
    run("nut T8x8 --style flange --hole-circle 17 --clearance 0,2 --ends square,blunt -o a.3mf -o b.dxf")
    nut = Nut(thread="Tr8x8(P2)", style="flange", hole_circle=17, clearance=0.2, ends=("square", "blunt"))
    assert load("a.3mf") == load("b.dxf") == nut
    run("screw Tr20x4 --length 4in --simplified --bottom ZKLN -o s.json")
    assert load("s.json") == Screw(thread="Tr20x4", length=101.6, simplified=True, bottom="ZKLN 0832")


def test_a_lone_part_carries_its_sizing_through_a_rebuild(run):
    run("screw Tr20x4 --length 100 --load 1kN --speed 30 --nut-length 40 --nut-material RG7 -o a.dxf")
    run("build a.dxf -o b.stl")
    inputs = read_metadata("b.stl")["sizing"]["inputs"]
    assert (inputs["load_n"], inputs["nut_length_mm"], inputs["nut_material"]) == (1000, 40, "RG7")
    run("nut Tr20x4 --load 900kN --speed 30 -o c.dxf", status=1)
    assert not Path("c.dxf").exists()


def test_the_printing_hint_and_assumptions_go_to_standard_error(run):
    printed = run("screw T8x8 --length 9 -o a.stl --json")
    assert json.loads(printed.out)["files"] == ["a.stl", "a.stl.json"]
    assert "--clearance" in printed.err
    assert "pitch" in printed.err
    assert not run("screw Tr10x2 --length 9 --clearance 0.1 -o a.stl").err


def test_info(run):
    sheet = json.loads(run("info Tr20x4 --json").out)
    assert sheet["external"]["pitch_diameter_mm"] == {"basic": 18, "min": 17.64, "max": 17.905}
    assert "17.640  17.905" in run("info Tr20x4").out
    assert "0.4443 in" in run("info", "1/2-10 ACME").out
    for thread in ("Sq32x4", "Rd40x5", "S40x7", "2-4 BUTT-2A", "KGT50x10"):
        assert "lead angle" in run("info", thread).out


def test_check(run):
    line = "check Tr30x6 --load 5kN --feed 0.25 --nut-length 60 --nut-ends square --friction 0.1 --json"
    report = json.loads(run(line).out)
    assert report["results"]["bearing_area_mm2"] == pytest.approx(3.14159 * 27 * 3 * 10, rel=1e-5)
    assert report["checks"]["buckling"]["status"] == "warn"
    assert "FAIL" in run("check Tr30x6 --load 50kN --feed 0.25 --span 3000", status=1).out
    assert "journal" in run("check Tr30x6 --load 1kN --feed 0.25 --screw-length 500 --screw-top ZKLF").out


def test_select(run):
    rows = json.loads(run("select --load 5kN --feed 0.25 --span 1000 --limit 3 --json").out)
    assert len(rows) == 3
    assert [row["mass_kg"] for row in rows] == sorted(row["mass_kg"] for row in rows)
    assert "blocks" in run("select --load 9000kN --feed 9 --span 9000", status=1).err


def test_list(run):
    assert len(json.loads(run("list threads --family trapezoidal --json").out)) >= 185
    nuts = json.loads(run("list nuts --style flange --diameter 20 --maker kammerer --json").out)
    assert [nut["length_mm"] for nut in nuts] == [30, 40]
    assert "1.4401" in run("list materials aisi316").out
    assert "KAM 20 B" in run("list screws --maker conti").out
    assert "KMT 4" in run("list ends 2068").out


@pytest.mark.parametrize("command", ["build", "screw", "nut", "info", "check", "select", "list", "inspect"])
def test_help_has_examples(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert f"  threadgen {command} " in capsys.readouterr().out.split("example")[-1]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("scerw", "Did you mean screw"),
        ("screw Tr20x4 -o a.stl", "--length: This is required"),
        ("screw Tr20x4 --length 0 -o a.stl", "--length"),
        ("screw Tr20x4 --length 5kN -o a.stl", "not a length"),
        ("screw Tr20x4 --length 5 in -o a.stl", "quotes"),
        ("screw Tr20x4 --lenght 5 -o a.stl", "Did you mean --length"),
        ("screw Tr20x4 --length 50", "--output"),
        ("screw Tr20x4 --length 50 -o a.stl -o b.obj", "Cannot tell the format"),
        ("screw Tr20x4 --length 50 --feed 1 -o a.stl", "--load"),
        ("screw Tr20x4 --length 50 --nut-length 9 -o a.stl", "Give a load"),
        ("nut T8 -o a.stl", "lead"),
        ("nut Tr20x4 --diameter 19 -o a.step", "--diameter: No wall"),
        ("nut Tr20x4 --sheet-paper B9 -o a.dxf", "--sheet-paper"),
        ("check Tr20x4 --load 1 --feed 1 --nut-material Kryptonite", "--nut-material"),
        ("check Tr20x4 --load nan --feed 1", "--load"),
        ("info Tr20x44", "no core"),
        ("inspect missing.step", "missing.step"),
        ("build missing.toml -o out", "missing.toml"),
        (f"build {LIFT} -o lift.stpe", "Cannot tell the format"),
        (f"nut Tr20x4 -o {LIFT}/a.step", "not a folder"),
        ("nut Tr20x4 --hand left -o a.step", "-LH"),
        ("list bolts", "threads"),
        ("list nuts --style flang", "Did you mean flange"),
    ],
)
def test_bad_input_gets_one_message_and_no_file(line, words, run):
    printed = run(line, status=2)
    assert words in printed.err
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert not list(Path().iterdir())


def test_a_name_cannot_steer_the_terminal(run):
    run("nut Tr20x4 -o a.json --name", "a\x1b[2Jb")
    assert "\x1b" not in run("inspect a.json").out


def python(code, folder):
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.run(
        [sys.executable, "-c", code], cwd=folder, env=environment, capture_output=True, text=True
    )


def test_light_commands_load_no_heavy_library(tmp_path):
    code = """
import sys
from threadgen.cli import main
def after(lines, *heavy):
    assert [main(line.split()) for line in lines] == [0] * len(lines)
    assert not set(heavy) & set(sys.modules), set(heavy) & set(sys.modules)
after(["--help"], "pydantic")
duty = "--load 1kN --feed 0.1"
after(["info Tr20x4", f"check Tr20x4 {duty}", f"select {duty}", "list nuts"], "numpy", "pint")
screw = "screw Tr20x4 --length 100 -o a.step -o a.brep -o a.stl"
after([screw], "threadgen.drawing.compose", "manifold3d", "PIL", "jinja2", "scipy")
after(["nut Tr20x4 --style flange -o a.stl -o a.3mf -o a.glb", "inspect a.stl"], "trimesh", "reportlab")
after(["nut Tr20x4 -o a.dxf -o a.pdf -o a.step -o a.brep", "inspect " + sys.argv[0]], "OCP", "ezdxf")
""".replace("sys.argv[0]", repr(str(ROOT / "tests/data/format1/nut.step")))
    assert python(code, tmp_path).returncode == 0


@pytest.mark.parametrize("name", ["calc.py", "catalog/__init__.py"])
def test_a_users_file_that_hides_our_package_is_named_and_not_run(name, tmp_path):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("print('ran')")
    result = python("import threadgen", tmp_path)
    assert f"{name} hides threadgen's own package" in result.stderr
    assert not result.stdout


def test_a_folder_of_data_with_such_a_name_hides_nothing(tmp_path):
    (tmp_path / "catalog").mkdir()
    assert python("from threadgen import Nut; Nut(thread='Tr20x4')", tmp_path).returncode == 0
