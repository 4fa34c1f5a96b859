"""`check`: sizing without writing a part."""

from argparse import Namespace

from calc import checks
from calc.model.duty import Duty
from catalog.base.errors import within
from catalog.threads.thread import Thread
from threadgen.cli.base import DONE, FAILED, Parser, Run, add_json
from threadgen.cli.options import add_fields, values
from threadgen.cli.output import remark, say, say_json
from threadgen.drives.pairing import mate, pair
from threadgen.parts import Nut, Screw

OF_THE_NUT = {
    name: Nut.model_fields[name]
    for name in ("length", "material", "style", "design", "ends", "turns", "variant")
}
OF_THE_SCREW = {
    name: Screw.model_fields[name]
    for name in ("length", "material", "process", "quality", "bore", "bottom", "top")
}


def add_drive(parser: Parser) -> None:
    add_json(parser)
    add_fields(parser, "the duty", Duty.model_fields)
    add_fields(parser, "the nut", OF_THE_NUT, "nut_")
    add_fields(parser, "the screw", OF_THE_SCREW, "screw_")


def check(parser: Parser) -> Run:
    parser.usage = "threadgen check THREAD --load F (--feed V | --speed N) [options]"
    parser.epilog = """examples:
  threadgen check Tr30x6 --load 5kN --feed 0.25 --span 1000 --mounting fixed-supported
  threadgen check "1/2-10 ACME" --load "200 lbf" --speed 300 --nut-length "1 in" --json
  threadgen check KGT50x10 --load 12kN --speed 400 --span 1200 --nut-style dpfm --min-life "20000 h"

Chamfers shorten a nut's engaged length. With --nut-ends square, all of --nut-length bears."""
    parser.add_argument("thread", help="designation, such as Tr30x6")
    add_drive(parser)

    def run(arguments: Namespace) -> int:
        Thread.parse(arguments.thread)  # so that a bad one is not blamed on the nut
        duty = Duty(**values(arguments, Duty.model_fields))
        with within("nut"):
            nut = mate(arguments.thread, **values(arguments, OF_THE_NUT, "nut_"))
        thread = nut.thread  # a ball nut's series may have settled the ball
        with within("screw"):
            fields = values(arguments, OF_THE_SCREW, "screw_")
            if fields.keys() <= {"material", "process"}:
                report = checks.check(pair(None, nut, **fields), duty)
            else:
                report = checks.check(pair(Screw(thread=thread, **fields), nut), duty)
        if arguments.json:
            say_json(report.to_dict())
        else:
            say(str(report))
        remark(thread.assumed + thread.notes)
        return FAILED if report.verdict == "fail" else DONE

    return run
