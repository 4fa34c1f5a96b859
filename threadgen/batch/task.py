"""What a worker does with one row. It touches no disk, so it may run on any machine."""

import hashlib
import json
import threading
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from catalog.base.display import Units
from catalog.base.errors import ThreadgenError
from catalog.base.mentions import as_given, in_words, respelled
from exporters.base.files import timestamp
from exporters.base.step_schema import STEP_SCHEMA, StepSchema
from exporters.formats import BY_SUFFIX
from threadgen.drawing import Sheet
from threadgen.inputs.request import Mate, Request, duty_fields, part_fields
from threadgen.output.export import Export
from threadgen.parts.kinds import kind_of
from threadgen.version import __version__

_PICTURE = 320, 200
_ONE_AT_A_TIME = threading.Lock()
"""An executor may run several threads in one process, and the libraries' settings are global."""


class Settings(NamedTuple):
    suffixes: tuple[str, ...]
    tolerance: float
    sheet: Sheet | None
    force: bool
    date: str
    """The caller's SOURCE_DATE_EPOCH, which another machine does not share."""
    version: str = __version__
    step_schema: StepSchema = STEP_SCHEMA

    def names(self, stem: str) -> list[str]:
        """Of all the files of a part, within the folder."""
        paths = (path for suffix in self.suffixes for path in BY_SUFFIX[suffix].paths(Path(stem + suffix)))
        return [*(path.name for path in paths), picture_name(stem)]

    def definition(self, request: Request, fields: Mapping[str, Any]) -> str:
        """A digest of all that a part's files depend on, however the row spelled it."""
        mate = Mate(**{name: fields[name] for name in Mate.model_fields if fields.get(name)})
        given = [
            each and each.model_dump(mode="json", exclude_unset=True) for each in (request.duty, self.sheet)
        ]
        part = request.part.model_dump(mode="json"), request.part.notes, mate.model_dump(mode="json")
        facts = [part, given, sorted(self.suffixes), self.tolerance, self.date, self.version]
        if any(BY_SUFFIX[suffix] is BY_SUFFIX[".step"] for suffix in self.suffixes):
            facts.append(self.step_schema)
        return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()


def picture_name(stem: str) -> str:
    return f"pictures/{stem}.png"


def make(fields: Mapping[str, Any], stem: str, settings: Settings) -> tuple[dict[str, Any], dict[str, bytes]]:
    """What the manifest says of the part, and its files by name."""
    if settings.version != __version__:
        raise ThreadgenError(
            f"A worker has threadgen {__version__}. Install {settings.version} on all of them."
        )
    with _ONE_AT_A_TIME:
        return _made(Request(fields), stem, settings)


def _in_columns(part: str, path: str, value: str | None) -> str:
    column = path.removeprefix(f"{part}.").replace(".", "_")
    if column not in part_fields(part) | duty_fields(part):
        return in_words(path, value)
    return f"{as_given(value)} in the column {column}" if value else f"the column {column}"


def _made(request: Request, stem: str, settings: Settings) -> tuple[dict[str, Any], dict[str, bytes]]:
    part = request.part
    sizing = request.sizing
    if sizing and sizing.verdict == "fail" and not settings.force:
        failed = {name: check for name, check in sizing.checks.items() if check.status == "fail"}
        advice = respelled(next(iter(failed.values())).advice, partial(_in_columns, part.part))
        raise ThreadgenError(
            f"The design fails: {', '.join(failed)}. {advice} --force writes it all the same."
        )
    export = Export(
        part,
        sizing,
        settings.tolerance,
        sheet=settings.sheet,
        date=timestamp(settings.date),
        step_schema=settings.step_schema,
    )
    files: dict[str, bytes] = {}
    for suffix in settings.suffixes:
        files |= {path.name: data for path, data in export.files(Path(stem + suffix)).items()}
    files = {picture_name(stem): export.picture(*_PICTURE), **files}  # made last, to share their mesh
    record = export.label.record
    has_design = "length" not in part.given() and not kind_of(part.thread).bought
    kinds = ("style", "design") if has_design else ("style", "process")
    checks = sizing.checks if sizing else {}
    weights = request.duty.notes(Units(part.thread.inch)) if request.duty else ()
    facts = {
        "part": part.part,
        "thread": part.thread.designation,
        "material": part.material,
        **{name: record["part"][name] for name in kinds if record["part"].get(name)},
        **{name: record[name] for name in ("size_mm", "mass_kg", "order_text")},
        "notes": [*record["notes"], *map(str, weights)],
        "load_n": sizing and sizing.inputs["load_n"],
        "verdict": sizing and sizing.verdict,
        "cause": sizing and respelled(sizing.headline, partial(_in_columns, part.part)),
        "concerns": [name for name, check in checks.items() if check.status in ("warn", "fail")],
    }
    return facts, files
