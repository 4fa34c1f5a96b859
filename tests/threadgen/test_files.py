"""Parts and drives through every format, read back by other programs and by `load`."""

import csv
import json
import re
import subprocess
from pathlib import Path

import cadquery as cq
import pytest
import trimesh

from tests.programs import require
from tests.threadgen.sound import assert_mesh, assert_solid
from threadgen import (
    AntiBacklash,
    Drive,
    Duty,
    Journal,
    Nut,
    Relief,
    Screw,
    Thread,
    Threaded,
    ThreadgenError,
    export,
    load,
    read_job,
    read_metadata,
)

WITH_RECORD = ["step", "brep", "stl", "3mf", "glb", "dxf", "pdf", "svg", "json"]
FORMAT_1 = Path(__file__).parents[1] / "data" / "format1"
NAME = 'Bär\'s "nut" <b>=1'
NUT = Nut(name=NAME, thread="Tr8x2", style="flange", clearance=0.1, ends="blunt,chamfer", hole_angle=10)
SCREW = Screw(
    thread="Tr16x4-8c",
    length=110,
    condition="mean",
    quality="GK1",
    bottom="ZKLN",
    top=[Relief(), Threaded(thread="Tr16x4-LH", length=12), Journal(diameter=10, length=20, keyway=12.1)],
)
DRIVE = Drive(
    name=NAME,
    screw=Screw(thread="Tr16x4", length=130, top="deep-groove"),
    nut=Nut(thread="Tr16x4", style="flange"),
    duty=Duty(spectrum="200 N at 60 rpm for 30 %; 50 N at 90 rpm for 70 %", span=100),
    anti_backlash=AntiBacklash(preload=250),
)
WORM = Screw(thread=Thread.custom([(0, 10), (1, 10), (2, 13), (5, 13, 2), (6, 10)]), length=12)


@pytest.mark.parametrize("suffix", WITH_RECORD)
@pytest.mark.parametrize("item", [NUT, SCREW, DRIVE, WORM], ids=["nut", "screw", "drive", "custom"])
def test_every_format_rebuilds_the_same_item_and_the_same_bytes(item, suffix, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    first = export(item, tmp_path / "a" / f"item.{suffix}", tolerance=0.05)
    again = load(first[0])
    assert again == item
    second = export(again, tmp_path / "b" / f"item.{suffix}", tolerance=0.05)
    assert [path.read_bytes() for path in first] == [path.read_bytes() for path in second]


@pytest.mark.parametrize(
    "part",
    [Screw(thread="Tr8x8(P2)", length=50), NUT, SCREW, Nut(thread="Rd40x1/6"), WORM],
    ids=lambda p: str(p.thread),
)
def test_step_reads_back_sound(part, tmp_path):
    export(part, tmp_path / "part.step")
    assert_solid(cq.importers.importStep(str(tmp_path / "part.step")).val(), part.volume, rel=1e-4)


def test_another_mesher_needs_few_triangles_for_our_step(tmp_path):
    export(Screw(thread="Tr8x2", length=10), tmp_path / "a.step")
    assert len(cq.importers.importStep(str(tmp_path / "a.step")).val().tessellate(0.01)[1]) < 50_000


@pytest.mark.parametrize("suffix", ["stl", "3mf", "glb"])
@pytest.mark.parametrize(
    "part", [Screw(thread="S20x4", length=12), Nut(thread="Tr8x2")], ids=["screw", "nut"]
)
def test_mesh_files_are_closed(part, suffix, tmp_path):
    mesh = trimesh.load_mesh(export(part, tmp_path / f"a.{suffix}")[0])
    assert_mesh(mesh.apply_scale(1000 if suffix == "glb" else 1), part.volume, 0.01)


@pytest.mark.parametrize("suffix", ["stl", "3mf"])
@pytest.mark.parametrize("part", [NUT, SCREW], ids=["nut", "screw"])
def test_prusaslicer_finds_them_manifold(part, suffix, tmp_path):
    path = export(part, tmp_path / f"a.{suffix}")[0]
    command = [require("prusa-slicer"), "--datadir", tmp_path / "settings", "--info", path]
    said = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert "manifold = yes" in said
    assert float(re.search(r"volume = ([\d.]+)", said)[1]) == pytest.approx(part.volume, rel=0.01)


def test_the_record_holds_the_sizing_and_the_stl_header_its_summary(tmp_path):
    report = DRIVE.check()
    path, side_car = export(DRIVE.nut, tmp_path / "nut.stl", sizing=report)
    record = read_metadata(path)
    assert record == json.loads(side_car.read_text())
    assert record["sizing"] == report.to_dict()
    assert record["thread"] == DRIVE.thread.info()
    assert f"Tr16x4 200 N {report.verdict}".encode() in path.read_bytes()[:80]


def test_without_a_duty_the_record_still_has_the_ratings(tmp_path):
    record = read_metadata(export(Nut(thread="Tr20x4", ends="square"), tmp_path / "a.json")[0])
    assert record["sizing"] is None
    assert record["ratings"]["bearing_area_mm2"] == pytest.approx(3.14159 * 18 * 2 * 30 / 4, rel=1e-5)
    assert record["ratings"]["lead_angle_deg"] == pytest.approx(4.05, abs=0.005)


def test_a_step_assembly_has_every_piece_in_its_place(tmp_path):
    path = export(DRIVE, tmp_path / "a.step", position=5)[0]
    read, built = (
        sorted((round(solid.Center().z, 2), round(solid.Center().x, 2)) for solid in shape.Solids())
        for shape in (cq.importers.importStep(str(path)).val(), DRIVE.assembly(5).toCompound())
    )
    assert len(read) == 9
    assert read == built
    assert path.read_text().count("'threadgen part record'") > 2


def test_the_bill_of_materials_counts_and_holds_no_formula(tmp_path):
    drive = DRIVE.replace(nut=DRIVE.nut.replace(name="=HYPERLINK(1)"))
    text = export(drive, tmp_path / "a.csv")[0].read_text(encoding="utf-8-sig")
    rows = {row["name"]: row for row in csv.DictReader(text.splitlines())}
    assert rows["'=HYPERLINK(1)"]["quantity"] == "2"
    assert rows["'=HYPERLINK(1)"]["order_text"].startswith("Flanged nut Tr 16x4")
    assert rows["Bearing 608.2RS"]["quantity"] == "2"


@pytest.mark.parametrize(
    ("item", "name", "options", "words"),
    [
        (NUT, "a.stpe", {}, "Cannot tell the format"),
        (NUT, "a.csv", {}, "Only a drive"),
        (NUT, "a.stl", {"tolerance": 0}, "tolerance"),
        (NUT, "a.stl", {"position": 3}, "Only a drive"),
        (NUT, "a.stl", {"sizing": DRIVE.check()}, "is for Tr16x4"),
        (DRIVE.nut.replace(material="PLA"), "a.stl", {"sizing": DRIVE.check()}, "nut_material"),
        (DRIVE.nut.replace(length=20), "a.stl", {"sizing": DRIVE.check()}, "nut_length"),
        (DRIVE.nut.replace(clearance=0.3), "a.stl", {"sizing": DRIVE.check()}, "clearance"),
        (DRIVE.screw.replace(bore=5), "a.stl", {"sizing": DRIVE.check()}, "bore"),
        (DRIVE.replace(duty=Duty(load=9, feed=1)), "a.stl", {"sizing": DRIVE.check()}, "another duty"),
        (DRIVE, "a.json", {"position": 5000}, "off its thread"),
        (NUT, "a.json", {"tolerance": -5}, "tolerance"),
        (NUT, "a.stl", {"sizing": "pass"}, "sizing"),
        ("Tr20x4", "a.stl", {}, "Give a Screw"),
    ],
)
def test_a_refused_export_leaves_nothing(item, name, options, words, tmp_path):
    with pytest.raises(ThreadgenError, match=words):
        export(item, tmp_path / "new" / name, **options)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("suffix", WITH_RECORD)
def test_files_of_format_1_still_load(suffix):
    """The fixtures were written by the first release. Never write them again."""
    nut = load(FORMAT_1 / f"nut.{suffix}")
    assert nut == Nut(
        name="Bär's nut", thread="Tr8x4(P2)-LH", length=1, diameter=12, ends="square", clearance=0.1
    )
    assert read_metadata(FORMAT_1 / f"nut.{suffix}")["sizing"]["inputs"]["load_n"] == 20


def test_a_job_and_a_report_of_format_1_still_load():
    drive = read_job(FORMAT_1 / "job.toml").drive
    screw = drive.screw.replace(bottom="ZKLF 2068", plain_ends=True)
    drive = drive.replace(screw=screw, nut=drive.nut.replace(fit="none"))
    assert drive == load(FORMAT_1 / "drive.html") == load(FORMAT_1 / "drive.json")
    assert (drive.screw.bottom, drive.screw.top[2].keyway, drive.duty.load) == ("ZKLF 2068", 20, 500)


@pytest.mark.parametrize("name", ["catalogue_ends", "ball_screw_ends", "own_end"])
def test_a_machined_screw_of_format_1_keeps_its_shape(name, tmp_path):
    path = FORMAT_1 / f"{name}.json"
    record = read_metadata(path)
    screw = load(path)
    assert screw.volume == pytest.approx(record["volume_mm3"], rel=1e-8)
    assert screw.solid().Volume() == pytest.approx(record["volume_mm3"], rel=2e-5)
    assert load(export(screw, tmp_path / "again.json")[0]).body == screw.body
    assert screw.replace(length=screw.length + 10).plain_ends


def test_a_loaded_part_still_follows_the_catalogue(tmp_path):
    nut = load(export(Nut(thread="Tr20x4"), tmp_path / "a.json")[0])
    assert nut.replace(design="long", style="flange") == Nut(thread="Tr20x4", design="long", style="flange")


def test_a_newer_format_asks_for_an_upgrade(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(read_metadata(FORMAT_1 / "nut.json") | {"format": 3}))
    with pytest.raises(ThreadgenError, match="Upgrade threadgen"):
        load(tmp_path / "a.json")
