"""A script that uses every dependency once, for an environment without pytest. It writes where it is run."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import openpyxl
import uvicorn

from exporters.formats import SUFFIXES
from threadgen import Drive, Duty, Nut, Screw, export, export_batch, load
from threadgen.web.app import create_app


def checked_drive():
    duty = Duty(load="0.5 kip", feed="0.25 m/min", span=60, mounting="fixed-supported")
    assert round(duty.load) == 2224
    screw = Screw(thread="Tr20x4", length=80)
    nut = Nut(thread="Tr20x4", style="flange", name="Гайка")  # a PDF needs matplotlib's font for this name
    drive = Drive(screw=screw, nut=nut, duty=duty)
    assert drive.check().checks["buckling"].status == "pass"
    return drive


def every_format(item, stem, suffixes):
    for suffix in suffixes:
        path = Path(stem + suffix)
        export(item, path)
        assert path.stat().st_size
        if suffix not in (".png", ".csv"):  # which hold no record
            assert load(path) == item


def parts_lists():
    workbook = openpyxl.Workbook()
    workbook.active.append(["name", "part", "thread", "length"])
    workbook.active.append(["Spindel", "screw", "Tr20x4", 62.5])
    workbook.save("list.xlsx")
    Path("list.csv").write_bytes(
        "name;part;thread\nGewindemutter groß für Träger;nut;Tr20x4\n".encode("cp1252")
    )
    for name in ("list.xlsx", "list.csv"):
        with ThreadPoolExecutor(1) as executor:
            batch = export_batch(name, f"from-{name}", formats="json", executor=executor)
        assert [part.status for part in batch.parts] == ["built"]


async def web_pages():
    config = uvicorn.Config(create_app(workers=1))
    config.load()
    for path in ("/", "/openapi.json"):
        assert await status_of(config.loaded_app, path) == 200


async def status_of(app, path):
    """Calls the application as a server would, without a socket."""
    received = asyncio.Queue()
    sent = asyncio.Queue()
    received.put_nowait({"type": "http.request"})
    scope = {"type": "http", "method": "GET", "path": path, "query_string": b"", "headers": []}
    await app(scope, received.get, sent.put)
    return sent.get_nowait()["status"]


if __name__ == "__main__":
    drive = checked_drive()
    assert drive.nut.mesh().is_volume
    every_format(drive.nut, "nut", [suffix for suffix in SUFFIXES if suffix not in (".html", ".csv")])
    every_format(drive, "drive", SUFFIXES)
    parts_lists()
    asyncio.run(web_pages())
