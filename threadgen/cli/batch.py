"""`batch`: a whole parts list or catalogue series."""

import shutil
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from catalog.base import bounds
from catalog.base.errors import ThreadgenError, shown, within
from threadgen.batch.outcome import Outcome, Skipped
from threadgen.batch.publish import manifest
from threadgen.batch.run import export_batch
from threadgen.batch.series import series
from threadgen.cli.base import DONE, FAILED, INTERRUPTED, Parser, Run, add_json, printable
from threadgen.cli.catalog import add_catalog, catalog_of
from threadgen.cli.options import add_fields, add_step_schema, values
from threadgen.cli.output import remark, say, say_json
from threadgen.drawing import Sheet
from threadgen.inputs.finding import REASONS
from threadgen.inputs.text import field_name
from threadgen.parts.part import TOLERANCE

_CONNECT_SECONDS = 10
_BAR = 24
_SKIPPED = 12
"""Rows that are named for each reason."""


def batch(parser: Parser) -> Run:
    parser.usage = "threadgen batch PARTS -o DIR [options]"
    parser.epilog = """examples:
  threadgen batch samples/parts.csv -o out
  threadgen batch kammerer-nuts -o nuts --set material=RG7 --formats step,pdf

A parts list has a row for each part, and the options of `threadgen screw` and `nut` as its columns:
  name,part,thread,length,style,material
A machine's own list needs no thread column: its lead screws, ball screws and their nuts are found by name.
Run it again after a stop or a change: parts that are finished and unchanged are kept."""
    add = parser.add_argument
    add("parts", metavar="PARTS", help=f"a CSV or xlsx file, or a series: {', '.join(series())}")
    add("-o", "--output", required=True, type=Path, metavar="DIR", help="folder for the files")
    add("--formats", default="step,stl,dxf", metavar="X", help="of each part (default %(default)s)")
    add(
        "--set",
        action="append",
        default=[],
        metavar="FIELD=X",
        help="for rows that leave it open; may repeat",
    )
    add("--tolerance", default=TOLERANCE, metavar="X", help="of meshes, in mm (default %(default)s)")
    add_step_schema(parser)
    add("--force", action="store_true", help="write a part even if it fails a check")
    add("--title", metavar="X", help="of the download page")
    add("--workers", type=int, metavar="N", help="number of processes (default: one to a core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask scheduler; needs the dask extra")
    add_catalog(parser)
    add_json(parser)
    add_fields(parser, "drawings", Sheet.model_fields, "sheet_")
    return _run


def _run(arguments: Namespace) -> int:
    defaults = {}
    for each in arguments.set:
        name, equals, value = each.partition("=")
        if not equals:
            raise ThreadgenError(f"Cannot read {shown(each)}. Write it like material=RG7.", "set")
        defaults[field_name(name)] = value
    with within("sheet"):
        sheet = Sheet(**given) if (given := values(arguments, Sheet.model_fields, "sheet_")) else None
    try:
        with _cluster(arguments.scheduler) as cluster:
            names = ["formats", "tolerance", "step_schema", "force", "title", "workers"]
            options = cluster | values(arguments, names)
            result = export_batch(
                arguments.parts,
                arguments.output,
                defaults=defaults,
                sheet=sheet,
                progress=_progress,
                catalog=catalog_of(arguments),
                **options,
            )
    except KeyboardInterrupt:
        print("\nInterrupted. The same command takes it up from here.", file=sys.stderr)
        return INTERRUPTED
    remark(result.notes)
    remark(_skipped(result.skipped), "skipped")
    counts = Counter(each.status for each in result.parts)
    tally: dict[str, int] = {status: counts[status] for status in ("built", "kept", "failed")}
    if result.skipped:
        tally["skipped"] = len(result.skipped)
    if arguments.json:
        say_json({**manifest(result.parts, True, result.skipped), "counts": tally})
    else:
        say(f"{', '.join(f'{n} {word}' for word, n in tally.items())}. See {result.folder / 'index.html'}")
    return FAILED if result.failed else DONE


def _skipped(rows: Sequence[Skipped]) -> Iterator[str]:
    """A line for each reason. Rows that mention a screw or a nut come first, since ours may be among them."""
    for reason in REASONS:
        names = [f"{each.row} ({each.name[:40]})" for each in rows if each.reason == reason]
        if names:
            more = f", and {len(names) - _SKIPPED} more in the manifest" if len(names) > _SKIPPED else ""
            yield f"{reason}: row{'s' if names[1:] else ''} {', '.join(names[:_SKIPPED])}{more}"


def _progress(outcome: Outcome, done: int, total: int) -> None:
    """A bar on a terminal, and a line for each part in a log."""
    subject = " ".join(printable(outcome.name).split())
    live = sys.stderr.isatty()
    width = shutil.get_terminal_size().columns - 1
    if live:
        print(f"\r{'':{width}}\r", end="", file=sys.stderr)
    if outcome.error:
        remark([f"row {outcome.row}{f' ({subject})' if subject else ''}: {outcome.error}"], "error")
    elif outcome.facts["verdict"] == "fail":
        remark([f"row {outcome.row} ({subject}) fails its check, and is written all the same."], "warning")
    elif not live:
        print(f"[{done}/{total}] {outcome.status} {subject}", file=sys.stderr)
    if live and done < total:
        bar = f"[{'#' * (_BAR * done // total):{_BAR}}] {done}/{total} {subject}"
        print(bar[:width], end="", file=sys.stderr, flush=True)


@contextmanager
def _cluster(address: str | None) -> Iterator[dict[str, Any]]:
    """The executor of a Dask cluster, and its number of threads."""
    if not address:
        yield {}
        return
    try:
        from distributed import Client
    except ImportError:
        raise ThreadgenError(
            'This needs Dask. Install the dask extra: pip install ".[dask]".', "scheduler"
        ) from None
    try:
        client: Any = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise ThreadgenError(f"Cannot reach {shown(address)}: {error}.", "scheduler") from None
    with client:
        if not (threads := sum(client.nthreads().values())):
            remark(["The cluster has no workers yet. The batch waits for one."])
        yield {"executor": client.get_executor(pure=False), "workers": min(threads, bounds.WORKERS) or None}
