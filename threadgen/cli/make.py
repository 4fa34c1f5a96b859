"""`build`, `screw` and `nut`: checking parts and writing their files."""

from argparse import Namespace
from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path

from calc.model.report import Report
from catalog.base.errors import ThreadgenError, within
from exporters.base.files import file_stem, write_files
from exporters.formats import FORMATS, SUFFIXES, format_of
from threadgen.cli.base import DONE, FAILED, Parser, Run, add_json
from threadgen.cli.options import add_fields, values
from threadgen.cli.output import remark, say, say_json
from threadgen.drawing import Sheet
from threadgen.drives.drive import Drive
from threadgen.inputs.job import read_job
from threadgen.inputs.request import Request, duty_fields, part_fields
from threadgen.output.export import Export
from threadgen.output.record import read_metadata, rebuilt
from threadgen.parts import Part
from threadgen.parts.kinds import kind_of
from threadgen.parts.part import TOLERANCE

_HINT = "This mesh has no clearance. To print a part that turns, try {}."
_EXAMPLES = {
    "screw": """examples:
  threadgen screw Tr20x4 --length 100 -o screw.step -o screw.stl
  threadgen screw Tr30x6 --length 1200 --bottom ZKLF --top deep-groove -o screw.pdf
  threadgen screw "KAM 20 B R" --length 500 --load 2kN --feed 0.5 --span 450 -o screw.step""",
    "nut": """examples:
  threadgen nut Tr30x6 --style flange --design long -o nut.step -o nut.dxf
  threadgen nut T8x8 --style flange --material POM --clearance 0.2 --ends blunt -o nut.3mf
  threadgen nut "1/2-10 ACME" --style hex --diameter "7/8 in" --length "1 in" -o nut.stl""",
    "build": """examples:
  threadgen build samples/lift.toml -o out
  threadgen build samples/lift.toml -o lift.glb --position 300
  threadgen build nut.step -o nut.stl""",
}


def _add_output(parser: Parser, target: str, meaning: str) -> None:
    parser.add_argument(
        "-o", "--output", action="append", required=True, type=Path, metavar=target, help=meaning
    )
    parser.add_argument("--tolerance", default=TOLERANCE, metavar="X", help="of meshes, in mm (default 0.01)")
    parser.add_argument("--force", action="store_true", help="write the files even if a check fails")
    add_json(parser)


def _sheet(arguments: Namespace, start: Sheet | None = None) -> Sheet | None:
    with within("sheet"):
        changes = values(arguments, Sheet.model_fields, "sheet_")
        return (start or Sheet()).replace(**changes) if changes else start


def _part(parser: Parser, kind: str) -> Run:
    parser.usage = f"threadgen {kind} THREAD {'--length L ' if kind == 'screw' else ''}-o FILE [options]"
    parser.epilog = _EXAMPLES[kind]
    own = part_fields(kind)
    others = duty_fields(kind)
    parser.add_argument("thread", help="designation, stock number or order text")
    _add_output(parser, "FILE", "may repeat; .step, .brep, .stl, .3mf, .glb, .dxf, .pdf, .svg or .json")
    add_fields(parser, f"the {kind}", {name: own[name] for name in own if name != "thread"})
    add_fields(parser, "the duty, if it is to be checked", others)
    add_fields(parser, "drawings", Sheet.model_fields, "sheet_")

    def run(arguments: Namespace) -> int:
        request = Request({"part": kind} | values(arguments, own | others))
        export = Export(request.part, request.sizing, arguments.tolerance, sheet=_sheet(arguments))
        return _deliver(export, [(export, path) for path in arguments.output], arguments)

    return run


def screw(parser: Parser) -> Run:
    return _part(parser, "screw")


def nut(parser: Parser) -> Run:
    return _part(parser, "nut")


def build(parser: Parser) -> Run:
    parser.usage = "threadgen build FILE -o DIR [options]"
    parser.epilog = _EXAMPLES["build"]
    parser.add_argument("file", type=Path, help="a .toml job, or any file that threadgen exported")
    _add_output(parser, "DIR", "folder for all the files, or one file to write; may repeat")
    parser.add_argument(
        "--formats",
        default="step,stl,dxf,pdf",
        metavar="X",
        help="of each part in a folder (default %(default)s)",
    )
    parser.add_argument("--position", metavar="X", help="z of the nut in an assembly, in mm")
    add_fields(parser, "drawings", Sheet.model_fields, "sheet_")

    def run(arguments: Namespace) -> int:
        export = _source(arguments)
        suffixes = [_suffix(name) for name in arguments.formats.split(",")]
        suffixes += [each.suffixes[0] for each in reversed(FORMATS) if each.of_a_drive]
        targets = []
        for path in arguments.output:
            misspelt = get_close_matches(path.suffix.lower(), SUFFIXES, cutoff=0.7)
            if not path.is_dir() and (misspelt or (path.suffix and isinstance(export.item, Part))):
                targets.append((export, path))
            else:
                names = export.whole_set(file_stem(export.item.name), suffixes)
                targets += [(source, path / name) for source, name in names]
        return _deliver(export, targets, arguments)

    return run


def _suffix(name: str) -> str:
    path = Path(f"*.{name.strip(' .')}")
    format_of(path)  # refuses an unknown one
    return path.suffix.lower()


def _source(arguments: Namespace) -> Export:
    item: Part | Drive
    sizing = sheet = None
    if arguments.file.suffix.lower() in SUFFIXES:
        record = read_metadata(arguments.file)
        item = rebuilt(record)
        if record.get("sizing") and isinstance(item, Part):
            sizing = Report.from_dict(record["sizing"])
    else:
        try:
            job = read_job(arguments.file)
        except ThreadgenError as error:
            error.field = error.field and f"{arguments.file.name}: {error.field}"
            raise
        item = job.drive
        sheet = job.sheet
        remark(job.notes)
        if not item.duty:
            remark(["The job has no [duty], so the drive is not checked."])
    return Export(item, sizing, arguments.tolerance, arguments.position, _sheet(arguments, sheet))


def _deliver(export: Export, targets: Sequence[tuple[Export, Path]], arguments: Namespace) -> int:
    """Says the result, and writes all the files or none."""
    if not targets:
        raise ThreadgenError("Only a drive has these formats.", "formats")
    for source, path in targets:
        source.require(path)
    item = export.item
    sizing = export.sizing
    failed = sizing is not None and sizing.verdict == "fail"
    files: dict[Path, bytes] = {}
    if arguments.force or not failed:
        # The slowest go last, so that a refusal does not wait for them.
        for source, path in sorted(targets, key=lambda target: format_of(target[1]).needs == "solids"):
            files |= source.files(path)
        write_files(files)
    if arguments.json:
        say_json({**export.label.record, "files": list(map(str, sorted(files)))})
    else:
        if sizing:
            say(f"{sizing}\n")
        for path in sorted(files):
            say(f"wrote {path}")
    remark(item.notes)
    parts = [item] if isinstance(item, Part) else [item.screw, item.nut]
    tight = all(part.condition == "basic" and not (part.clearance or part.simplified) for part in parts)
    printed = any(format_of(path).printed for path in files)
    if tight and printed and not kind_of(item.thread).bought:
        remark([_HINT.format("--clearance 0.2" if "clearance" in arguments else "clearance = 0.2")], "hint")
    if not sizing or not failed:
        return DONE
    checks = ", ".join(name for name, check in sizing.checks.items() if check.status == "fail")
    outcome = (
        "The files were written all the same." if files else "Nothing was written; --force overrides that."
    )
    remark([f"The design fails: {checks}. {outcome}"], "warning" if files else "error")
    return DONE if files else FAILED
