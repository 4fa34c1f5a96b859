"""`build`: the files of a job, or of an exported file again."""

from argparse import Namespace
from difflib import get_close_matches
from pathlib import Path

from calc.model.report import Report
from catalog.base.mentions import in_toml
from exporters.base.files import file_stem
from exporters.base.step_schema import STEP_SCHEMA
from exporters.formats import FORMATS, SUFFIXES, format_of
from threadgen.cli.base import Parser, Run
from threadgen.cli.catalog import catalog_of
from threadgen.cli.files import job_of
from threadgen.cli.make import add_output, deliver, sheet_of, step_schema_of
from threadgen.cli.options import add_fields
from threadgen.cli.output import remark
from threadgen.drawing import Sheet
from threadgen.drives.drive import Drive
from threadgen.output.export import Export
from threadgen.output.record import read_metadata, rebuilt
from threadgen.parts import Part

_EXAMPLES = """examples:
  threadgen build samples/lift.toml -o out
  threadgen build samples/lift.toml -o lift.glb --position 300
  threadgen build nut.step -o nut.stl"""


def build(parser: Parser) -> Run:
    parser.usage = "threadgen build FILE -o DIR [options]"
    parser.epilog = _EXAMPLES
    parser.add_argument("file", type=Path, help="a .toml job, or any file that threadgen exported")
    add_output(parser, "DIR", "folder for all the files, or one file to write; may repeat")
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
        return deliver(export, targets, arguments, in_toml)

    return run


def _suffix(name: str) -> str:
    path = Path(f"*.{name.strip(' .')}")
    format_of(path)  # refuses an unknown one
    return path.suffix.lower()


def _source(arguments: Namespace) -> Export:
    item: Part | Drive
    sizing = sheet = None
    schema = STEP_SCHEMA
    if arguments.file.suffix.lower() in SUFFIXES:
        record = read_metadata(arguments.file)
        item = rebuilt(record)
        if record.get("sizing") and isinstance(item, Part):
            sizing = Report.from_dict(record["sizing"])
    else:
        job = job_of(arguments.file, catalog_of(arguments))
        item = job.drive
        sheet = job.sheet
        schema = job.step_schema
        if not item.duty:
            remark(["The job has no [duty], so the drive is not checked."])
    return Export(
        item,
        sizing,
        arguments.tolerance,
        arguments.position,
        sheet_of(arguments, sheet),
        step_schema=step_schema_of(arguments, schema),
    )
