"""Running a batch: every row is read and named first, and those that need it then go to the workers."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack, suppress
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from catalog.base import bounds
from catalog.base.errors import ThreadgenError, either, shown, unknown, within
from catalog.orders.reading import MEANING, order_of
from exporters.base.files import file_stem, source_date, timestamp
from exporters.base.step_schema import STEP_SCHEMA, step_schema_named
from exporters.formats import PART_SUFFIXES, suffixes_named
from threadgen.batch.folder import Folder
from threadgen.batch.outcome import Batch, Outcome, Skipped
from threadgen.batch.publish import published
from threadgen.batch.series import SCREW_LENGTH, series
from threadgen.batch.task import Settings, make
from threadgen.drawing import Sheet
from threadgen.inputs.columns import fields as known_fields
from threadgen.inputs.parts_list import read_parts_list
from threadgen.inputs.request import Request, by_value, duty_fields, part_fields, without_blanks
from threadgen.inputs.rows import Row
from threadgen.output.names import default_stem
from threadgen.parts import Part
from threadgen.parts.own_catalog import OwnCatalog, given_catalog
from threadgen.parts.part import TOLERANCE, mesh_tolerance
from threadgen.workers import Workers, cores

Parts = str | os.PathLike[str] | Iterable[Part | Mapping[str, Any]]
_UNKNOWN_WORKERS = 32
_LISTED_ROWS = 10


class _Task(NamedTuple):
    place: int
    """Among the parts. A row that names a screw and its nut has two."""
    row: Row
    name: str
    stem: str
    definition: str


def export_batch(
    parts: Parts,
    folder: str | os.PathLike[str],
    *,
    formats: Sequence[str] | str = ("step", "stl", "dxf"),
    defaults: Mapping[str, Any] | None = None,
    tolerance: float | str = TOLERANCE,
    sheet: Sheet | None = None,
    force: bool = False,
    title: str | None = None,
    executor: Executor | None = None,
    workers: int | None = None,
    progress: Callable[[Outcome, int, int], object] | None = None,
    catalog: OwnCatalog | None = None,
    step_schema: str | int = STEP_SCHEMA,
) -> Batch:
    """Writes every part's files, a manifest and a download page. Parts that are there already are kept.

    `parts` is a CSV or xlsx file, the name of a series, or a list of parts or of their fields. `defaults`
    fills the fields that a row leaves open. In a file without a thread column, rows that name no lead screw,
    ball screw or nut are in the result's `skipped`. A row that is bad, or fails its duty without `force`,
    is in its `failed`, and the others finish. A row may name a part or a material of your `catalog`.
    `tolerance`, `sheet` and `step_schema` are those of `export`.

    The work runs in `workers` processes, one to a core by default; or on your `executor`, which is left
    open and is handed twice `workers` rows at a time. `progress` is called with each row's outcome, the
    number of rows that are done, and the number of all.
    """
    if workers is not None and not (isinstance(workers, int) and 1 <= workers <= bounds.WORKERS):
        raise ThreadgenError(f"Cannot use {shown(workers)}. Give 1 to {bounds.WORKERS}.", "workers")
    settings = _settings(formats, tolerance, sheet, force, step_schema)
    rows, notes, source = _rows(parts, defaults or {}, given_catalog(catalog))
    skipped = tuple(Skipped(row.number, row.fields["name"], row.skipped) for row in rows if row.skipped)
    rows = [row for row in rows if not row.skipped]
    out = Folder(Path(folder))
    outcomes = dict[int, Outcome]()

    def report(place: int, outcome: Outcome) -> None:
        outcome = replace(outcome, quantity=rows[place].quantity, columns=dict(rows[place].columns))
        outcomes[place] = outcome
        if progress:
            progress(outcome, len(outcomes), len(rows))

    with ExitStack() as stack:
        # Also when interrupted, or the old manifest would vouch for files that have been replaced.
        @stack.callback
        def publish() -> None:
            done = [outcomes[number] for number in sorted(outcomes)]
            out.write(published(title or source, done, len(done) == len(rows), skipped))

        tasks = []
        readings: dict[str, dict[int, None]] = {}
        for place, row in enumerate(rows):
            planned = _plan(place, row, settings, out, notes, readings)
            if isinstance(planned, _Task):
                tasks.append(planned)
            else:
                report(place, planned)
        notes += [f"{_numbered(list(numbers))}: {note}" for note, numbers in readings.items()]
        if not executor:
            workers = workers or cores()
            executor = Workers(min(workers, len(tasks)), bounds.BATCH_SECONDS)
            stack.callback(executor.shutdown, cancel_futures=True)
        running: dict[Future[Any], _Task] = {}
        stack.callback(lambda: [future.cancel() for future in running])
        for task, future in _results(tasks, settings, executor, 2 * (workers or _UNKNOWN_WORKERS), running):
            report(task.place, _store(task, future, out))

    if stale := out.left_over(name for each in outcomes.values() for name in each.files):
        notes.append(
            f"{len(stale)} files of an earlier run, such as {stale[0]}, belong to no finished row. "
            "They are still in the folder, but not in the manifest or on the page."
        )
    return Batch(out.path, tuple(outcomes[number] for number in sorted(outcomes)), tuple(notes), skipped)


def _numbered(rows: Sequence[int]) -> str:
    if len(rows) == 1:
        return f"Row {rows[0]}"
    more = f" and {len(rows) - _LISTED_ROWS} more" if len(rows) > _LISTED_ROWS else ""
    return f"Rows {', '.join(map(str, rows[:_LISTED_ROWS]))}{more}"


def _settings(
    formats: Sequence[str] | str,
    tolerance: float | str,
    sheet: Sheet | None,
    force: bool,
    step_schema: str | int,
) -> Settings:
    with within("formats"):
        suffixes = suffixes_named(formats, PART_SUFFIXES)
        if not suffixes:
            raise unknown("format", "", (suffix[1:] for suffix in PART_SUFFIXES))
    size = mesh_tolerance(tolerance)
    timestamp()  # refuses a bad date once, rather than in every row
    return Settings(suffixes, size, sheet, force, source_date(), step_schema=step_schema_named(step_schema))


def _rows(parts: Parts, defaults: Mapping[str, Any], catalog: OwnCatalog) -> tuple[list[Row], list[str], str]:
    """The rows, notes on them, and a title."""
    for name in defaults:
        if name not in known_fields():
            raise unknown("field", name, known_fields())
    notes: list[str] = []
    title = "Parts"
    if isinstance(parts, str | os.PathLike):
        path = Path(parts)
        lists = series()
        if os.path.isfile(path) or path.suffix or len(path.parts) != 1:  # noqa: PTH113 - never raises
            rows, notes = read_parts_list(path, OwnCatalog(catalog.rows.values()))
            return [_complete(row, defaults, catalog) for row in rows], notes, path.stem
        if (name := path.name.lower()) not in lists:
            raise ThreadgenError(f"{shown(path.name)} is neither a file nor a series: {either(lists)}.")
        parts = lists[name]
        title = name.replace("-", " ").capitalize()
        if name.endswith("screws") and not defaults.get("length"):
            defaults = {**defaults, "length": SCREW_LENGTH}
            notes.append(f"The screws are made {SCREW_LENGTH} mm long. Set length for another.")
    if isinstance(parts, Part | Mapping) or not isinstance(parts, Iterable):
        raise ThreadgenError(f"Cannot use {shown(parts)}. Give a file, a series or a list of parts.", "parts")
    return (
        [_complete(_row(number, each), defaults, catalog) for number, each in enumerate(parts, 1)],
        notes,
        title,
    )


def _row(number: int, item: object) -> Row:
    if isinstance(item, Part):
        return Row(number, {"part": item.part, **item.given()})
    if isinstance(item, Mapping):
        return Row(number, dict(item))
    return Row(
        number, {}, ThreadgenError(f"Cannot use {shown(item)}. Give a Screw, a Nut or a dict of fields.")
    )


def _complete(row: Row, defaults: Mapping[str, Any], catalog: OwnCatalog) -> Row:
    """A row of the catalogue comes before the defaults."""
    if not catalog or row.skipped or row.error:
        return _filled(row, defaults)
    if item := catalog.item(row.fields.get("thread")):
        defaults = {name: value for name, value in defaults.items() if name not in item.row}
        defaults["part"] = item.sample.part
    row = _filled(row, defaults)
    try:
        return row._replace(fields=by_value(row.fields, catalog))
    except ThreadgenError as error:
        return row._replace(error=error)


def _filled(row: Row, defaults: Mapping[str, Any]) -> Row:
    """A default that only the other kind of part has, such as a style for a screw, is passed over.

    So is one for a field that the row's wording settles.
    """
    given = without_blanks(row.fields)
    if row.likely_part:
        defaults = {"part": row.likely_part, **defaults}
    kind = str({**defaults, **given}.get("part")).strip().lower()
    ordered: dict[str, Any] = {}
    with suppress(ThreadgenError):  # the row reports it
        if defaults and (order := order_of(given.get("thread"), kind if kind in ("screw", "nut") else None)):
            if len(order.parts) == 1 and "part" not in given:
                kind = ordered["part"] = order.parts[0]
            ordered |= order.fields.get(kind, {})
    defaults = {name: value for name, value in defaults.items() if name not in ordered}
    if defaults and kind in ("screw", "nut"):
        own = {"part", *part_fields(kind), *duty_fields(kind)}
        defaults = {name: value for name, value in defaults.items() if name in own}
    return row._replace(fields={**defaults, **given})


def _plan(
    place: int,
    row: Row,
    settings: Settings,
    out: Folder,
    notes: list[str],
    readings: dict[str, dict[int, None]],
) -> _Task | Outcome:
    """`readings` gets the row's number under each note that tells which part it was taken for."""
    name = str(row.fields.get("name") or row.fields.get("thread") or "")[:200]
    # A bad row keeps its name, or a later row of that name would take over its files.
    stem = out.claim(file_stem(name), settings.names) if "name" in row.fields else None
    try:
        if row.error:
            raise row.error
        request = Request(row.fields)
        definition = settings.definition(request, row.fields)
    except Exception as error:
        return Outcome(row.number, name, "failed", _cause(error))
    for note in request.part.thread.assumed:
        if note.key in MEANING:
            readings.setdefault(note, {})[row.number] = None
    name, wanted = request.part.name, file_stem(name) if stem else default_stem(request.part)
    if (stem := stem or out.claim(wanted, settings.names)) != wanted:
        notes.append(f"Row {row.number}: the file name {wanted} is taken, so this part is {stem}.")
    entry = out.finished(stem, definition, settings.names(stem))
    if entry and (settings.force or entry["facts"].get("verdict") != "fail"):
        return Outcome(row.number, name, "kept", None, entry["files"], entry["facts"])
    return _Task(place, row, name, stem, definition)


def _results(
    tasks: Iterable[_Task],
    settings: Settings,
    executor: Executor,
    window: int,
    running: dict[Future[Any], _Task],
) -> Iterator[tuple[_Task, Future[Any]]]:
    """Only `window` tasks are out at a time, so finished files cannot pile up in memory."""
    waiting = iter(tasks)
    while True:
        for task in islice(waiting, window - len(running)):
            try:
                future = executor.submit(make, task.row.fields, task.stem, settings)
            except Exception as error:
                future = Future()
                future.set_exception(error)
            running[future] = task
        if not running:
            return
        # `wait` never returns a future that was cancelled while its executor's queue was dropped.
        wait(running, timeout=1, return_when=FIRST_COMPLETED)
        for future in [each for each in running if each.done()]:
            yield running.pop(future), future


def _store(task: _Task, future: Future[Any], out: Folder) -> Outcome:
    try:
        entry = out.add(task.stem, task.definition, *future.result())
    except Exception as error:
        return Outcome(task.row.number, task.name, "failed", _cause(error))
    return Outcome(task.row.number, task.name, "built", None, entry["files"], entry["facts"])


def _cause(error: Exception) -> str:
    if isinstance(error, ThreadgenError):
        return str(error)
    if isinstance(error, BrokenExecutor):
        return "A worker died and took the executor with it. Run the batch again; finished parts are kept."
    return f"{type(error).__name__}: {error}"
