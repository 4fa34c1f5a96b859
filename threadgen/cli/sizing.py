"""`check`: sizing without writing a part."""

from argparse import Namespace
from pathlib import Path

from calc import checks
from calc.model.duty import Duty, flat_fields, nested
from calc.model.pair import Pair
from calc.model.report import Report
from catalog.base.errors import ThreadgenError, within
from catalog.base.mentions import in_toml
from catalog.orders.reading import in_a_drive, with_notes_of
from threadgen.cli.base import DONE, FAILED, Parser, Run, add_json
from threadgen.cli.catalog import add_catalog, catalog_of
from threadgen.cli.files import job_of, write_report
from threadgen.cli.options import add_fields, add_verbose, in_options, values
from threadgen.cli.output import remark, say, say_json
from threadgen.drives.drive import Drive
from threadgen.drives.pairing import mate, pair, screw_for
from threadgen.parts import Nut, Screw
from threadgen.parts.own_catalog import NO_CATALOG, OwnCatalog

OF_THE_NUT = {
    name: Nut.model_fields[name]
    for name in (
        "length",
        "material",
        "style",
        "design",
        "ends",
        "diameter",
        "turns",
        "variant",
        "dynamic_rating",
        "static_rating",
    )
}
OF_THE_SCREW = {
    name: Screw.model_fields[name]
    for name in (
        "length",
        "material",
        "process",
        "quality",
        "bore",
        "bottom",
        "top",
        "spacers",
        "centre_holes",
        "plain_ends",
    )
}
_OF_A_BAR = {"material", "process"}
"""What a screw of any length can be checked with."""


def add_drive(parser: Parser) -> None:
    add_catalog(parser)
    add_json(parser)
    add_fields(parser, "the duty", flat_fields())
    add_fields(parser, "the nut", OF_THE_NUT, "nut_")
    add_fields(parser, "the screw", OF_THE_SCREW, "screw_")


def duty_of(arguments: Namespace, start: Duty | None = None) -> Duty:
    return Duty(**nested((start.given() if start else {}) | values(arguments, flat_fields())))


def check(parser: Parser) -> Run:
    parser.usage = "threadgen check (THREAD --load F (--feed V | --speed N) | JOB) [options]"
    parser.epilog = """examples:
  threadgen check Tr30x6 --load 5kN --feed 0.25 --span 1000 --application lift --no-vibration
  threadgen check "1/2-10 ACME" --load "200 lbf" --speed 300 --nut-length "1 in" --json
  threadgen check KGT50x10 --load 12kN --speed 400 --span 1200 --nut-style dpfm --min-life "20000 h"
  threadgen check samples/lift.toml -o report.html

Chamfers shorten a nut's engaged length. With --nut-ends square, all of --nut-length bears.
Options that are given with a job replace its own fields."""
    parser.add_argument("thread", help="designation or part's name, such as Tr30x6; or a .toml job")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write the report as .html")
    add_verbose(parser)
    add_drive(parser)
    parser.add_argument("--nut-row", metavar="X", help="name of the nut of your catalogue to check with")

    def run(arguments: Namespace) -> int:
        is_job = arguments.thread.lower().endswith(".toml")
        item, hardware, report = _of_a_job(arguments) if is_job else _of_a_thread(arguments)
        if arguments.output:
            write_report(arguments.output, item, hardware, report)
        if arguments.json:
            say_json(report.to_dict())
            remark(item.thread.assumed + item.thread.notes)
        else:
            say(report.text(arguments.verbose, in_toml if is_job else in_options(parser)))
            if not arguments.verbose:
                remark(note for note in item.thread.assumed if note not in report.key_assumptions)
            if arguments.output:
                say(f"wrote {arguments.output}")
        return FAILED if report.verdict == "fail" else DONE

    return run


def _of_a_thread(arguments: Namespace) -> tuple[Drive | Nut, Pair, Report]:
    catalog = catalog_of(arguments) or NO_CATALOG
    catalog.thread(arguments.thread)  # so that a bad one is not blamed on the nut
    named = {"thread": arguments.thread}
    with within("nut"):
        given = named | values(arguments, OF_THE_NUT, "nut_") | _nut_row(arguments, catalog)
        of_the_nut = in_a_drive("nut", catalog.expanded("nut", given))
    with within("screw"):
        fields = in_a_drive(
            "screw", catalog.expanded("screw", named | values(arguments, OF_THE_SCREW, "screw_"))
        )
    of_the_nut["thread"] = with_notes_of(of_the_nut["thread"], fields.pop("thread"))
    duty = duty_of(arguments)
    with within("nut"):
        nut = mate(**of_the_nut)
    item: Drive | Nut = nut
    with within("screw"):
        asked = fields if catalog.item(arguments.thread) else values(arguments, OF_THE_SCREW, "screw_")
        if "length" not in fields and not (asked.keys() & OF_THE_SCREW) - _OF_A_BAR:
            hardware = pair(None, nut, **{name: fields[name] for name in fields.keys() & _OF_A_BAR})
        else:
            screw = screw_for(nut, **fields)
            item = Drive(screw, nut, duty)
            hardware = pair(screw, nut)
    return item, hardware, checks.check(hardware, duty)


def _nut_row(arguments: Namespace, catalog: OwnCatalog) -> dict[str, str]:
    if not arguments.nut_row:
        return {}
    if not catalog:
        raise ThreadgenError("This names a nut of your catalogue. Give --catalog too.", "row")
    with within("row"):
        return {"catalog_name": catalog.required(arguments.nut_row, "nut").name}


def _of_a_job(arguments: Namespace) -> tuple[Drive, Pair, Report]:
    catalog = catalog_of(arguments) or NO_CATALOG
    drive = job_of(Path(arguments.thread), catalog).drive
    with within("screw"):
        screw = drive.screw.replace(**catalog.expanded("screw", values(arguments, OF_THE_SCREW, "screw_")))
    with within("nut"):
        fields = catalog.expanded("nut", values(arguments, OF_THE_NUT, "nut_") | _nut_row(arguments, catalog))
        nut = Nut(**fields) if arguments.nut_row else drive.nut.replace(**fields)
    drive = drive.replace(screw=screw, nut=nut, duty=duty_of(arguments, drive.duty))
    return drive, drive.pair(), drive.check()
