"""`check` and `select`: sizing without writing a part."""

from argparse import Namespace
from typing import Any

from calc.model.duty import Duty
from catalog.threads.thread import Thread
from threadgen.cli import DONE, FAILED, Parser, Run
from threadgen.cli.options import add_fields, add_json, values
from threadgen.cli.output import remark, say, say_json, say_table
from threadgen.drives.drive import Drive
from threadgen.drives.pairing import mate, pair
from threadgen.parts import Nut, Screw
from threadgen.parts.chain import within

_OF_THE_NUT = {
    name: Nut.model_fields[name]
    for name in ("length", "material", "style", "design", "ends", "turns", "variant")
}
_OF_THE_SCREW = {
    name: Screw.model_fields[name]
    for name in ("length", "material", "process", "quality", "bore", "bottom", "top")
}


def _add_drive(parser: Parser) -> None:
    add_json(parser)
    add_fields(parser, "the duty", Duty.model_fields)
    add_fields(parser, "the nut", _OF_THE_NUT, "nut_")
    add_fields(parser, "the screw", _OF_THE_SCREW, "screw_")


def check(parser: Parser) -> Run:
    parser.usage = "threadgen check THREAD --load F (--feed V | --speed N) [options]"
    parser.epilog = """examples:
  threadgen check Tr30x6 --load 5kN --feed 0.25 --span 1000 --mounting fixed-supported
  threadgen check "1/2-10 ACME" --load "200 lbf" --speed 300 --nut-length "1 in" --json
  threadgen check KGT50x10 --load 12kN --speed 400 --span 1200 --nut-style dpfm --min-life "20000 h"

Chamfers shorten a nut's engaged length. With --nut-ends square, all of --nut-length bears."""
    parser.add_argument("thread", help="designation, such as Tr30x6")
    _add_drive(parser)

    def run(arguments: Namespace) -> int:
        from calc import checks

        thread, duty = Thread.parse(arguments.thread), Duty(**values(arguments, Duty.model_fields))
        with within("nut"):
            nut = mate(thread, **values(arguments, _OF_THE_NUT, "nut_"))
        thread = nut.thread  # a ball nut's series may have settled the ball
        with within("screw"):
            fields = values(arguments, _OF_THE_SCREW, "screw_")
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


def select(parser: Parser) -> Run:
    from threadgen.drives.selection import search as selection

    parser.usage = "threadgen select --load F (--feed V | --speed N) [options]"
    parser.epilog = """examples:
  threadgen select --load 5kN --feed 0.25 --span 1000
  threadgen select --load 20kN --speed 30 --span 400 --self-locking --nut-style flange
  threadgen select --load 2kN --feed 3 --span 800 --family both --limit 3"""
    add_fields(
        parser,
        "the search; ten drives are listed unless --limit says otherwise",
        selection.Limits.model_fields,
    )
    parser.set_defaults(limit=10)
    _add_drive(parser)

    def run(arguments: Namespace) -> int:
        drives = selection.select(
            Duty(**values(arguments, Duty.model_fields)),
            screw=values(arguments, _OF_THE_SCREW, "screw_"),
            nut=values(arguments, _OF_THE_NUT, "nut_"),
            **values(arguments, selection.Limits.model_fields),
        )
        rows = list(map(_candidate, drives))
        if arguments.json:
            say_json(rows)
        else:
            columns = [key for key, value in rows[0].items() if not isinstance(value, dict)]
            columns = [key for key in columns if key != "life_h" or any(row[key] for row in rows)]
            say_table([columns, *([row[key] for key in columns] for row in rows)])
        remark(drives.notes)
        return DONE

    return run


def _candidate(drive: Drive) -> dict[str, Any]:
    report = drive.check()
    used = report.checks[report.governing].utilisation if report.governing else None
    return {
        "thread": drive.thread.designation,
        "screw_material": drive.screw.material,
        "process": drive.screw.process,
        "nut_design": drive.nut.ball_nut.name if drive.nut.ball_nut else drive.nut.design,
        "nut_material": drive.nut.material,
        "mass_kg": round(drive.mass, 3),
        "drive_torque_nm": round(report.results["drive_torque_nm"], 3),
        "efficiency": round(report.results["efficiency"], 3),
        "life_h": (hours := report.results.get("life_h")) and round(hours),
        "verdict": report.verdict,
        "governing": report.governing,
        "utilisation": used and round(used, 3),
        "screw": drive.screw.model_dump(mode="json"),
        "nut": drive.nut.model_dump(mode="json"),
        "sizing": report.to_dict(),
    }
