"""Job files: a drive and its duty in TOML, with the models' own field names."""

import json
import os
import re
import tomllib
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calc.model.duty import Duty, nested
from catalog.base.errors import ThreadgenError, shown, unknown, within
from catalog.base.units import split_number
from catalog.orders.reading import in_a_drive
from exporters.base.step_schema import STEP_SCHEMA, StepSchema, step_schema_named
from threadgen.drawing import Sheet
from threadgen.drives.drive import Drive
from threadgen.drives.selection.select import Selection, select
from threadgen.drives.selection.wish import Scope
from threadgen.inputs.columns import column
from threadgen.inputs.text import decode, field_name, read_bytes
from threadgen.parts.kinds import kind_of
from threadgen.parts.own_catalog import OwnCatalog, given_catalog

_TABLES = ("screw", "nut", "duty", "anti_backlash", "select", "sheet")
_DEEPEST = 8
_MENDED_LINES = 200
_ASSIGNMENT = re.compile(r"""(?P<key>[^="'#]+)=\s*(?P<value>[^\s#].*?)(\s+#.*)?""")


@dataclass(frozen=True)
class Job:
    drive: Drive
    sheet: Sheet
    notes: tuple[str, ...] = ()
    """What was guessed or chosen while reading it."""
    step_schema: StepSchema = STEP_SCHEMA


def read_job(path: str | os.PathLike[str], catalog: OwnCatalog | None = None) -> Job:
    """The job in a TOML file. `thread = "auto"` selects the lightest drive that passes.

    `catalog` takes the place of the one that the job names.
    """
    path = Path(path)
    text, guess = decode(read_bytes(path))
    notes = [guess] if guess else []
    fields = _tidy(_parsed(text, path, notes))
    for key, value in fields.items():
        if key not in (known := ("name", "thread", "catalog", "step_schema", *_TABLES)):
            raise unknown("job key", key, known)
        if key in _TABLES and not isinstance(value, dict):
            raise ThreadgenError(f"Write it as a table, under a line [{key}].", key)
    screw, nut, duty, spring, limits, sheet = (fields.get(key, {}) for key in _TABLES)
    schema = step_schema_named(fields.get("step_schema", STEP_SCHEMA))
    duty = nested(duty)
    own = given_catalog(catalog)
    if not own and "catalog" in fields:
        own = _catalog(path.parent, fields["catalog"])
        notes += own.notes
    thread = fields.get("thread")
    name = fields.get("name", path.stem)
    if isinstance(thread, str) and thread.strip().lower() == "auto":
        found = _selected(duty, screw, nut, spring, limits, own)
        screw = found[0].screw
        nut = found[0].nut
        duty = found[0].duty
        kind = nut.catalog_name or kind_of(nut.thread).nut_name(nut, with_material=True)
        notes += [f"{screw.thread} is the lightest that passes. Its nut: {kind}.", *found.notes]
    elif limits:
        raise ThreadgenError('This table only applies with thread = "auto".', "select")
    else:
        if thread and all(each.get("thread", thread) != thread for each in (screw, nut)):
            raise ThreadgenError("The screw and the nut each name their own. Leave this out.", "thread")
        screw, nut = _with_thread(thread, screw, "screw", own), _with_thread(thread, nut, "nut", own)
    spring = spring if "anti_backlash" in fields else None
    drive = Drive(name=name, screw=screw, nut=nut, duty=duty or None, anti_backlash=spring)
    with within("sheet"):
        return Job(drive, Sheet(**sheet), tuple(notes), schema)


def _with_thread(thread: object, fields: dict[str, Any], part: str, catalog: OwnCatalog) -> dict[str, Any]:
    if thread is None and "thread" not in fields:
        raise ThreadgenError(
            f'The {part} needs one. At the top, write a designation such as "Tr30x6", or "auto".', "thread"
        )
    if "thread" in fields:
        with within(part):
            return catalog.expanded(part, fields) if catalog else fields
    with within(part if catalog.item(thread) else ""):
        fields = (
            catalog.expanded(part, {"thread": thread} | fields) if catalog else {"thread": thread} | fields
        )
    with within("thread"):
        return in_a_drive(part, fields)


def _catalog(folder: Path, name: object) -> OwnCatalog:
    from threadgen.inputs.catalog import read_catalog

    if not (isinstance(name, str) and name.strip()):
        raise ThreadgenError(f'Cannot use {shown(name)}. Write it like catalog = "ours.csv".', "catalog")
    return read_catalog(folder / name)


def _selected(duty: Any, screw: Any, nut: Any, spring: Any, limits: Any, catalog: OwnCatalog) -> Selection:
    with within("duty"):
        demands = Duty(**duty)
    with within("select"):
        materials = catalog.several_materials(limits.get("nut_materials"))
        limits = Scope(**limits | {"nut_materials": materials}).given()
    return select(demands, screw, nut, anti_backlash=spring or None, catalog=catalog, **limits)


def _parsed(text: str, path: Path, notes: list[str]) -> dict[str, Any]:
    """Valid TOML is read as it is. Otherwise each line that the parser stops at is mended, if it can be."""
    lines = text.split("\n")
    attempts = 0
    while True:
        try:
            return tomllib.loads("\n".join([*lines, ""]))
        except (ValueError, RecursionError) as error:
            found = re.search(r"at line (\d+)", str(error))
            index = min(int(found[1]), len(lines)) - 1 if found else 0
            mended = _mended(lines, index, notes) if found and attempts < _MENDED_LINES else lines[index]
            if mended == lines[index]:
                cause = "it is nested too deep" if isinstance(error, RecursionError) else error
                raise ThreadgenError(
                    f"{path.name!r} is not valid TOML: {cause}. Give each key once, on a line such as "
                    'load = "2,5 kN".'
                ) from None
            lines[index] = mended
            attempts = attempts + 1


def _mended(lines: list[str], index: int, notes: list[str]) -> str:
    """The line without what word processors and people add: odd spaces and quotes, or none, and a title."""
    line = re.sub(r"[^\S\t]", " ", lines[index])
    if not re.search(r"[=\[]", line) and not any(re.match(r"[^#]*[=\[]", each) for each in lines[:index]):
        notes.append(f"Line {index + 1} is taken as a title, and left out.")
        return ""
    if line != lines[index] or not (found := _ASSIGNMENT.fullmatch(line[:1000])) or len(line) > 1000:
        return line
    key = found["key"].strip()
    value = found["value"].strip()
    if not re.fullmatch(r"[\w. -]+", key, re.ASCII) or re.search(r"\w +\w", key):
        key = json.dumps(key, ensure_ascii=False)
    if quoted := re.fullmatch("[“„”‘‚](.*)[”“’‘]", value):
        value = json.dumps(quoted[1], ensure_ascii=False)
    elif value[0] not in "\"'[{":
        value = json.dumps(value, ensure_ascii=False)
    return f"{key} = {value}"


def _with_units(key: str, value: Any) -> tuple[str, Any]:
    """`load_kN = 5` is `load = "5 kN"`, as in a parts list."""
    if isinstance(value, int | float | str):
        with suppress(ThreadgenError):
            name, unit = column(key)
            return name, f"{value} {unit}" if unit and not split_number(str(value))[1] else value
    return field_name(key), value


def _tidy(value: Any, depth: int = 0) -> Any:
    """With every key spelled as a field."""
    if depth > _DEEPEST:
        raise ThreadgenError(f"The job is nested more than {_DEEPEST} deep.")
    if isinstance(value, list):
        return [_tidy(each, depth + 1) for each in value]
    if not isinstance(value, dict):
        return value
    tidy = {}
    for key, each in value.items():
        name, each = _with_units(key, each)
        if name in tidy:
            raise ThreadgenError(f"{shown(key)} is given twice, in different spellings. Keep one.")
        tidy[name] = _tidy(each, depth + 1)
    return tidy
