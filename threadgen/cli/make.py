"""`screw` and `nut`: checking a part and writing its files."""

from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from catalog.base.errors import ThreadgenError, within
from catalog.base.mentions import Speller
from exporters.base.files import write_files
from exporters.base.step_schema import STEP_SCHEMA
from exporters.formats import format_of
from threadgen.cli.base import DONE, FAILED, Parser, Run, add_json
from threadgen.cli.catalog import add_catalog, catalog_of
from threadgen.cli.options import add_fields, add_step_schema, add_verbose, in_options, values
from threadgen.cli.output import remark, say, say_json
from threadgen.drawing import Sheet
from threadgen.drawing.defaults import sheet_notes
from threadgen.inputs.request import Request, by_value, duty_fields, part_fields
from threadgen.output.export import Export
from threadgen.parts import Part
from threadgen.parts.kinds import kind_of
from threadgen.parts.part import TOLERANCE

_HINT = "This mesh has no clearance. To print a part that turns, try {}."
_EXAMPLES = {
    "screw": """examples:
  threadgen screw Tr20x4 --length 100 -o screw.step -o screw.stl
  threadgen screw Tr30x6 --length 1200 --bottom ZKLF --top deep-groove -o screw.pdf
  threadgen screw Tr30x6 --length 600 --top "20x27 j6 bearing, M20x1x20 undercut, 15x30 h6" -o screw.pdf
  threadgen screw "KAM 20 B R" --length 500 --load 2kN --feed 0.5 --span 450 -o screw.step

your own ends, from the thread outward, with a comma and a space between sections:
  journal  DIAMETERxLENGTH, then any of: a fit such as h6, bearing, relief E, chamfer 0.5,
           keyway 22, circlip 12, square 9, hex 9, flats 2 across flats 9, cross hole 4
  thread   DESIGNATIONxLENGTH, such as M20x1x20 undercut, or 1/2-20 UNF x 0.6 in
  groove   relief, or relief 15x4""",
    "nut": """examples:
  threadgen nut Tr30x6 --style flange --design long -o nut.step -o nut.dxf
  threadgen nut Tr20x4 --fit h7 -o nut.pdf
  threadgen nut T8x8 --style flange --material POM --clearance 0.2 --ends blunt -o nut.3mf
  threadgen nut "1/2-10 ACME" --style hex --diameter "7/8 in" --length "1 in" -o nut.stl""",
}


def add_output(parser: Parser, target: str, meaning: str) -> None:
    parser.add_argument(
        "-o", "--output", action="append", required=True, type=Path, metavar=target, help=meaning
    )
    parser.add_argument("--tolerance", default=TOLERANCE, metavar="X", help="of meshes, in mm (default 0.01)")
    add_step_schema(parser)
    parser.add_argument("--force", action="store_true", help="write the files even if a check fails")
    add_catalog(parser)
    add_verbose(parser)
    add_json(parser)


def sheet_of(arguments: Namespace, start: Sheet | None = None) -> Sheet | None:
    with within("sheet"):
        changes = values(arguments, Sheet.model_fields, "sheet_")
        return (start or Sheet()).replace(**changes) if changes else start


def step_schema_of(arguments: Namespace, start: str = STEP_SCHEMA) -> str:
    return start if arguments.step_schema is None else str(arguments.step_schema)


def _part(parser: Parser, kind: str) -> Run:
    parser.usage = f"threadgen {kind} THREAD {'--length L ' if kind == 'screw' else ''}-o FILE [options]"
    parser.epilog = _EXAMPLES[kind]
    own = part_fields(kind)
    others = duty_fields(kind)
    parser.add_argument("thread", help="designation, stock number, or the part's name in a shop")
    add_output(parser, "FILE", "may repeat; .step, .brep, .stl, .3mf, .glb, .dxf, .pdf, .svg or .json")
    add_fields(parser, f"the {kind}", {name: own[name] for name in own if name != "thread"})
    add_fields(parser, "the duty, if it is to be checked", others)
    add_fields(parser, "drawings", Sheet.model_fields, "sheet_")

    def run(arguments: Namespace) -> int:
        fields = {"part": kind} | values(arguments, own | others)
        more = {}
        if catalog := catalog_of(arguments):
            fields = by_value(fields, catalog)
            more["by_value"] = {name: value for name, value in fields.items() if name != "part"}
        request = Request(fields)
        export = Export(
            request.part,
            request.sizing,
            arguments.tolerance,
            sheet=sheet_of(arguments),
            step_schema=step_schema_of(arguments),
        )
        targets = [(export, path) for path in arguments.output]
        return deliver(export, targets, arguments, in_options(parser), **more)

    return run


def screw(parser: Parser) -> Run:
    return _part(parser, "screw")


def nut(parser: Parser) -> Run:
    return _part(parser, "nut")


def deliver(
    export: Export,
    targets: Sequence[tuple[Export, Path]],
    arguments: Namespace,
    speller: Speller,
    **more: object,
) -> int:
    """Says the result, and writes all the files or none. `more` joins the JSON."""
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
        for source, path in sorted(targets, key=lambda target: format_of(target[1]).shaped):
            files |= source.files(path)
        write_files(files)
    result = sizing.text(arguments.verbose, speller) if sizing and not arguments.json else ""
    if arguments.json:
        say_json({**export.label.record, "files": list(map(str, sorted(files))), **more})
    else:
        if result:
            say(f"{result}\n")
        for path in sorted(files):
            say(f"wrote {path}")
    said = " ".join(result.split())
    remark(note for note in item.notes if note not in said)
    if any(format_of(path).needs == "page" for path in files):
        remark(sheet_notes(item, export.sheet))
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
