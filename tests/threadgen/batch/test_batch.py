"""Batches from end to end. Most write JSON or STL in threads, so that few start a worker."""

import hashlib
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from urllib.parse import unquote

import lxml.html
import pytest

from threadgen import Nut, Screw, ThreadgenError, export_batch, load, read_metadata
from threadgen.batch.series import series
from threadgen.cli import main
from threadgen.inputs.request import Request
from threadgen.workers import Workers

SAMPLE = Path(__file__).parents[3] / "samples/parts.csv"


def nut(name, **fields):
    return {"name": name, "part": "nut", "thread": "Tr10x2", "simplified": True} | fields


def run(parts, folder, formats="json", **options):
    with ThreadPoolExecutor(2) as executor:
        return export_batch(parts, folder, formats=formats, **{"executor": executor} | options)


def statuses(batch):
    return [each.status for each in batch.parts]


def checked_manifest(folder):
    manifest = json.loads((folder / "manifest.json").read_text())
    sums = []
    for file in (file for part in manifest["parts"] for file in part["files"]):
        data = (folder / file["path"]).read_bytes()
        assert (file["bytes"], file["sha256"]) == (len(data), hashlib.sha256(data).hexdigest())
        sums.append(f"{file['sha256']}  {file['path']}")
    assert (folder / "SHA256SUMS").read_text().splitlines() == sums
    return manifest


def test_the_sample_list_gives_step_stl_and_dxf_with_the_result_inside(tmp_path, capsys):
    assert main(["batch", str(SAMPLE), "-o", str(tmp_path)]) == 0
    output = capsys.readouterr()
    assert "5 built" in output.out
    assert "[5/5]" in output.err
    assert len(checked_manifest(tmp_path)["parts"]) == 5
    for suffix in ("step", "stl", "dxf"):
        assert load(tmp_path / f"vise-screw.{suffix}").length == 152.4
        assert read_metadata(tmp_path / f"lift-nut.{suffix}")["sizing"]["inputs"]["load_n"] == 5000
    links = lxml.html.parse(tmp_path / "index.html").xpath("//article//@href | //article//@src")
    assert len(links) == 25
    assert all((tmp_path / unquote(link)).is_file() for link in links)


def test_bad_rows_are_reported_while_the_others_finish(tmp_path, capsys):
    rows = "name,part,thread,load,feed\na,nut,Tr10x2\nb,bolt,Tr10x2\nc,nut,Tr10x2,90 kN,1\nd,nut,Tr12x3"
    (tmp_path / "list.csv").write_text(rows)
    assert (
        main(["batch", str(tmp_path / "list.csv"), "-o", str(tmp_path), "--formats", "json", "--json"]) == 1
    )
    output = capsys.readouterr()
    assert "row 3 (b): part: Unknown part 'bolt'" in output.err
    assert "row 4 (c): The design fails: pressure" in output.err
    assert json.loads(output.out)["counts"] == {"built": 2, "kept": 0, "failed": 2}
    assert [each["row"] for each in checked_manifest(tmp_path)["failed"]] == [3, 4]
    assert not (tmp_path / "c.json").exists()


def test_a_forced_part_is_not_kept_by_a_run_without_force(tmp_path):
    rows = [nut("a", load="90 kN", feed=1)]
    assert run(rows, tmp_path, force=True).parts[0].facts["verdict"] == "fail"
    again = run(rows, tmp_path)
    assert statuses(again) == ["failed"]
    assert "a.json" in again.notes[0]


def test_only_what_changed_is_built_again(tmp_path):
    duty = {"load": 100, "feed": 0.1}
    run([nut("a", length=20), nut("b"), nut("c", **duty), nut("d", **duty), nut("e"), nut("f")], tmp_path)
    (tmp_path / "e.json").write_text("{}")
    (tmp_path / "pictures/f.png").unlink()
    with (tmp_path / ".threadgen-journal").open("a") as journal:
        journal.write('{"stem": "cut sh')
    rows = [nut("a", length="2 cm"), nut("b", material="POM"), nut("c", load=200, feed=0.1)]
    rows += [nut("d", screw_material="42CrMo4", **duty), nut("e"), nut("f")]
    assert statuses(run(rows, tmp_path)) == ["kept"] + 5 * ["built"]
    assert statuses(run(rows[::-1], tmp_path)) == 6 * ["kept"]
    assert statuses(run(rows[:1], tmp_path, "json,stl")) == ["built"]


def interrupt(process):
    if os.name == "nt":
        process.kill()
        pytest.skip("Windows cannot send Ctrl-C to one process alone")
    process.send_signal(signal.SIGINT)


@pytest.mark.parametrize(
    ("stop", "status"),
    [
        (interrupt, 130),
        pytest.param(subprocess.Popen.kill, 1 if os.name == "nt" else -9, marks=pytest.mark.slow),
    ],
)
def test_a_stopped_run_is_taken_up_again(tmp_path, stop, status):
    rows = "".join(f"n{number},nut,Tr10x2,yes\n" for number in range(12))
    (path := tmp_path / "list.csv").write_text(f"name,part,thread,simplified\n{rows}")
    command = [
        sys.executable,
        "-m",
        "threadgen",
        "batch",
        path,
        "-o",
        tmp_path,
        "--formats=json",
        "--workers=1",
    ]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        assert "built" in process.stderr.readline()
        stop(process)
        assert "Traceback" not in process.stderr.read()  # which ends only when the worker has, too
    assert process.returncode == status
    assert set(statuses(run(path, tmp_path))) == {"kept", "built"}
    assert checked_manifest(tmp_path)["complete"]


def test_no_name_leaves_the_folder_or_takes_another_file(tmp_path):
    names = [
        "../up",
        str(tmp_path / "root"),
        "..\\up",
        "a",
        "A",
        "a-2",
        "a.stl",
        "manifest",
        "CON",
        "ß",
        "ss",
    ]
    names.append('<img src=x onerror="alert(1)">')
    folder = tmp_path / "out"
    batch = run(list(map(nut, names)), folder, "stl,json")
    assert list(tmp_path.iterdir()) == [folder]
    files = [name.upper() for each in batch.parts for name in each.files]
    assert len(set(files)) == len(files) == 4 * len(names)
    for part, name in zip(checked_manifest(folder)["parts"], names, strict=True):
        records = (folder / file["path"] for file in part["files"] if not file["path"].endswith(".png"))
        assert {load(path).name for path in records} == {name}
    assert lxml.html.parse(folder / "index.html").xpath("//h2/text()") == names


def test_a_link_in_the_folder_is_not_followed(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "mine").write_text("mine")
    (tmp_path / "out/a.json").symlink_to(tmp_path / "mine")
    assert statuses(run([nut("a"), nut("b")], tmp_path / "out")) == ["failed", "built"]
    assert (tmp_path / "mine").read_text() == "mine"


def dying(executor_class):
    class Dying(executor_class):
        def submit(self, function, fields, *others):
            if fields["name"] == "dies":
                return super().submit(os._exit, 7)
            return super().submit(function, fields, *others)

    return Dying


def test_a_worker_that_dies_costs_one_row(tmp_path):
    with dying(Workers)(1) as executor:
        batch = run([nut("a"), nut("dies"), nut("c")], tmp_path, executor=executor)
    assert statuses(batch) == ["built", "failed", "built"]
    assert [(each.row, each.error) for each in batch.failed] == [
        (2, "Its worker process died: exit status 7.")
    ]


def test_an_executor_that_breaks_is_reported(tmp_path):
    with dying(ProcessPoolExecutor)(1, get_context("spawn")) as executor:
        batch = run([nut("dies"), nut("b"), nut("c")], tmp_path, executor=executor, workers=1)
    assert all("Run the batch again" in each.error for each in batch.parts)


def test_dask_writes_the_same_bytes(tmp_path, monkeypatch):
    from distributed import LocalCluster

    (path := tmp_path / "list.csv").write_text("name,part,thread\na,nut,Tr10x2\nb,nut,Tr12x3\nc,nut,Tr")
    local = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with LocalCluster(n_workers=1, threads_per_worker=2, local_directory=tmp_path, **local) as cluster:
        monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")  # which the running worker does not have
        options = ["--formats", "stl,pdf", "--scheduler", cluster.scheduler_address]
        assert main(["batch", str(path), "-o", str(tmp_path / "dask"), *options]) == 1
    run(path, tmp_path / "here", "stl,pdf")
    manifest = checked_manifest(tmp_path / "dask")
    assert len(manifest["parts"]) == 2
    assert manifest == checked_manifest(tmp_path / "here")


def test_parts_from_python_take_the_defaults_that_apply_to_them(tmp_path):
    parts = [Nut(thread="Tr10x2"), Screw(thread="Tr10x2", length=12), Nut(thread="Tr10x2", style="round"), 3]
    batch = run(parts, tmp_path, defaults={"style": "hex"})
    assert statuses(batch) == ["built", "built", "built", "failed"]
    names = ["tr10x2-nut-hex.json", "tr10x2-nut-round.json", "tr10x2-screw-12.json"]
    assert sorted(path.name for path in tmp_path.glob("tr*")) == names


def test_a_default_fills_only_what_an_order_text_leaves_open(tmp_path):
    texts = {"a": "Whirled screw Tr 10x2, made from C15, 30 mm long", "b": "Nut Tr 10x2"}
    defaults = {"length": 20, "material": "RG7", "style": "hex"}
    batch = run([{"name": name, "thread": text} for name, text in texts.items()], tmp_path, defaults=defaults)
    assert not batch.failed
    assert load(tmp_path / "a.json") == Screw(name="a", thread="Tr10x2", material="C15", length=30)
    assert load(tmp_path / "b.json") == Nut(name="b", thread="Tr10x2", **defaults)


def test_every_row_of_every_series_is_a_distinct_part():
    assert len(series()["kammerer-nuts"]) == 92
    for name, rows in series().items():
        length = {"length": 1000} if name.endswith("screws") else {}
        assert len({Request(row | length).part for row in rows}) == len(rows)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["kammerer-nuts", "conti-screws"])
def test_a_whole_series_builds(tmp_path, name):
    batch = export_batch(name, tmp_path, defaults={"length": 60} if name.endswith("screws") else None)
    assert not batch.failed
    assert len(checked_manifest(tmp_path)["parts"]) == len(series()[name])


@pytest.mark.parametrize(
    ("parts", "options", "message"),
    [
        ("kammerer", {}, "neither a file nor a series: kammerer-nuts"),
        ("none.csv", {}, "Cannot read"),
        ([], {"formats": "stepp"}, "Did you mean step"),
        ([], {"workers": 0}, "workers"),
        ([], {"tolerance": 50}, "tolerance"),
        ([], {"defaults": {"materail": "RG7"}}, "Did you mean material"),
    ],
)
def test_bad_options_write_nothing(tmp_path, parts, options, message):
    with pytest.raises(ThreadgenError, match=message):
        export_batch(parts, tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()
