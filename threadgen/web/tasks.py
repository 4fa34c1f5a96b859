"""The work behind each route. It runs in the worker processes."""

import base64
import io
import json
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, NamedTuple

from calc.model.duty import Duty
from calc.model.report import Check, Report
from calc.model.summary import main_results
from catalog.base import bounds
from catalog.base.display import Units
from catalog.base.errors import ThreadgenError
from catalog.base.mentions import respelled
from exporters.base.files import file_stem, timestamp
from exporters.formats import FORMATS
from threadgen.drives.component import Component, alone
from threadgen.drives.drive import Drive
from threadgen.drives.selection.select import NoDriveError
from threadgen.drives.selection.select import select as select_drives
from threadgen.output.names import default_stem
from threadgen.parts import Part, end_text
from threadgen.parts.own_catalog import NO_CATALOG, OwnCatalog
from threadgen.web.form import in_labels
from threadgen.web.query import Query, turns

Values = Mapping[str, str]

_RESULTS = [suffix for each in FORMATS if each.needs in ("record", "report") for suffix in each.suffixes]
"""These tell of a failed check, so they are never refused for one."""
_PREVIEW_TURNS = 1000
_CANDIDATES = 6


class Answer(NamedTuple):
    data: bytes
    name: str | None = None
    verdict: str | None = None


def prepare(suffix: str) -> None:
    """Loads what the first preview, and the first file of that format, would wait for."""
    sample = {"thread": "Tr20x4", "screw_length": "60", "nut_style": "flange", "load": "1", "feed": "1"}
    preview(sample)
    download("drive", suffix, sample | {"part": "nut", "force": "true"})


def download(kind: str, suffix: str, values: Values, catalog: OwnCatalog = NO_CATALOG) -> Answer:
    query = Query(kind, values, catalog)
    export = query.export()
    verdict = export.sizing.verdict if export.sizing else None
    item = export.item
    if export.sizing and verdict == "fail" and suffix not in _RESULTS and not query.output.force:
        failed = ", ".join(name for name, check in export.sizing.checks.items() if check.status == "fail")
        error = ThreadgenError(
            f"The design fails: {failed}. Set force to have the file all the same.", "force"
        )
        error.design_failed = True
        raise error
    stem = file_stem(item.name)
    if isinstance(item, Part) and item.name == item.thread.designation:
        stem = default_stem(item)
    path = Path(stem + suffix)
    with query.blame("sheet"):
        if suffix != ".zip":
            return Answer(export.files(path)[path], path.name, verdict)
        files: dict[Path, bytes] = {}
        suffixes = query.output.formats or [each.suffixes[0] for each in FORMATS]
        for source, member in export.whole_set(stem, suffixes):
            files |= source.files(member)
        return Answer(_zipped(files), path.name, verdict)


def _zipped(files: Mapping[Path, bytes]) -> bytes:
    if not files:
        raise ThreadgenError("None of these formats applies. A report needs a drive with a duty.", "formats")
    date = min(max(timestamp().timetuple()[:6], (1980, 1, 1, 0, 0, 0)), (2107, 1, 1, 0, 0, 0))
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for path, data in files.items():
            member = zipfile.ZipInfo(path.name, date)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()


def preview(values: Values, catalog: OwnCatalog = NO_CATALOG) -> Answer:
    """All that the page shows, but for the drawing."""
    query = Query("drive", values, catalog)
    export = query.export()
    item = export.item
    record = export.label.record
    parts = [item] if isinstance(item, Part) else [item.screw, item.nut]
    with query.blame():
        pieces = [alone(item)] if isinstance(item, Part) else item.components(export.position)
    resolved: dict[str, Any] = {}
    for kind in ("screw", "nut"):
        with suppress(ThreadgenError):  # the part that is not shown may be unfinished
            resolved |= {f"{kind}_{name}": value for name, value in _as_typed(query.part(kind)).items()}
    notes = list(record["notes"])
    if any(turns(part) > _PREVIEW_TURNS for part in parts):
        notes.append(
            f"A thread of over {_PREVIEW_TURNS} turns is shown as a plain cylinder. The files have it."
        )
    shown = {
        "name": item.name,
        "thread": record["thread"],
        "parts": [
            {
                "part": p.part,
                "material": p.material,
                "size_mm": p.size,
                "mass_kg": p.mass,
                "order_text": p.order_text,
            }
            for p in parts
        ],
        "resolved": resolved,
        "said": query.said(),
        "notes": notes,
        "sizing": record["sizing"],
        "result": export.sizing and _result(export.sizing),
        "meshes": list(map(_mesh, pieces)),
    }
    return Answer(json.dumps(shown).encode(), None, export.sizing.verdict if export.sizing else None)


def _as_typed(part: Part) -> dict[str, Any]:
    fields = part.model_dump(mode="json")
    for side in fields.keys() & {"bottom", "top"}:
        if not isinstance(fields[side], str):
            fields[side] = end_text.written(getattr(part, side), side)
    return fields


def _result(report: Report) -> dict[str, Any]:
    """The report in the page's own words, and in the drive's own units."""
    units = Units(inch=report.inputs.get("units") == "inch")

    def shown(check: Check) -> dict[str, Any]:
        numbers = {
            key: units.number(size, check.unit)
            for key in ("value", "limit")
            if (size := getattr(check, key)) is not None
        }
        texts = {key: respelled(getattr(check, key), in_labels) for key in ("note", "advice")}
        return asdict(check) | numbers | texts | {"unit": units.name(check.unit)}

    return {
        "verdict": report.verdict,
        "headline": respelled(report.headline, in_labels),
        "checks": {name: shown(check) for name, check in report.checks.items()},
        "results": [[name[0].upper() + name[1:], text] for name, text in main_results(report.to_dict())],
        "assumptions": [respelled(each, in_labels) for each in report.assumptions],
    }


def _mesh(piece: Component) -> dict[str, Any]:
    """Coarser the longer it is, since it is then seen from further away."""
    import numpy as np

    from threadgen.render.mesh import render

    count = turns(piece.part) if piece.part else 0
    body = piece.body.simplified() if count > _PREVIEW_TURNS else piece.body
    width, _, length = body.size
    least, most = bounds.MESH_TOLERANCE
    tolerance = min(max(width / 1500, length / 5000), width / 150, most)
    mesh = render(body, max(tolerance, least), bounds.WEB_TRIANGLES)
    matrix = np.array(piece.placement.matrix)
    vertices = mesh.vertices @ matrix[:3, :3].T + matrix[:3, 3]
    return {
        "name": piece.name,
        "part": piece.part and piece.part.part,
        "colour": piece.colour,
        "pitch_mm": min((zone.profile.pitch for zone in body.zones), default=None),
        "vertices": base64.b64encode(vertices.astype("<f4").tobytes()).decode(),
        "triangles": base64.b64encode(mesh.triangles.astype("<u4").tobytes()).decode(),
    }


def select(values: Values, catalog: OwnCatalog = NO_CATALOG) -> Answer:
    """The lightest drives that pass. The `thread` that is given only sets the family and the hand."""
    query = Query("select", values, catalog)
    limits: dict[str, Any] = {"limit": _CANDIDATES} | query.under("select")
    if (text := query.values.get("thread", "auto")).strip().lower() != "auto":
        with query.blame("screw"):
            thread = catalog.thread(text)
        limits = {"family": thread.family, "hand": thread.hand} | limits
    with query.blame("select", "nut", "screw", "anti_backlash"):
        duty = query.duty() or Duty()
        spring = query.under("anti_backlash") or None
        try:
            fixed = query.under("screw"), query.under("nut")
            drives = select_drives(duty, *fixed, anti_backlash=spring, catalog=catalog, **limits)
        except NoDriveError as error:
            error.reason = respelled(error.reason, in_labels)
            raise
    notes = [respelled(note, in_labels) for note in drives.notes]
    found = {"drives": [_candidate(drive, query) for drive in drives], "notes": notes}
    return Answer(json.dumps(found).encode())


def _candidate(drive: Drive, query: Query) -> dict[str, Any]:
    report = drive.check()
    nut = drive.nut
    kind = f"{nut.style}, {nut.turns} turns" if nut.turns else f"{nut.design} {nut.material}"
    chosen = dict[str, Any]()
    for prefix, model in (("screw_", drive.screw), ("nut_", nut), ("", drive.duty)):
        given = model.model_dump(mode="json", exclude_unset=True) if model else {}
        if item := query.catalog.item(given.get("catalog_name")):  # its name stands for the row
            given = {name: given[name] for name in given if name == "catalog_name" or name not in item.row}
        chosen |= {prefix + name: value for name, value in given.items() if name not in ("thread", "motor")}
    return {
        "fields": {name: chosen[name] for name in chosen if name not in query.values}
        | {"thread": drive.thread.designation},
        "nut": nut.catalog_name or kind,
        "mass_kg": drive.mass,
        "verdict": report.verdict,
        "warnings": [name for name, check in report.checks.items() if check.status == "warn"],
        "governing": report.governing,
        "utilisation": report.checks[report.governing].utilisation if report.governing else None,
    }
