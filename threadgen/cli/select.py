"""`select`: the lightest drives that pass a duty."""

from argparse import Namespace
from typing import Any

from calc.model.duty import Duty
from threadgen.cli.base import DONE, Parser, Run
from threadgen.cli.options import add_fields, values
from threadgen.cli.output import remark, say_json, say_table
from threadgen.cli.sizing import OF_THE_NUT, OF_THE_SCREW, add_drive
from threadgen.drives.drive import Drive
from threadgen.drives.selection.select import select as select_drives
from threadgen.drives.selection.wish import Scope
from threadgen.parts.kinds import kind_of


def select(parser: Parser) -> Run:
    parser.usage = "threadgen select --load F (--feed V | --speed N) [options]"
    parser.epilog = """examples:
  threadgen select --load 5kN --feed 0.25 --span 1000
  threadgen select --load 20kN --speed 30 --span 400 --self-locking --nut-style flange
  threadgen select --load 2kN --feed 3 --span 800 --family both --limit 3"""
    add_fields(
        parser,
        "the search; ten drives are listed unless --limit says otherwise",
        Scope.model_fields,
    )
    parser.set_defaults(limit=10)
    add_drive(parser)

    def run(arguments: Namespace) -> int:
        drives = select_drives(
            Duty(**values(arguments, Duty.model_fields)),
            screw=values(arguments, OF_THE_SCREW, "screw_"),
            nut=values(arguments, OF_THE_NUT, "nut_"),
            **values(arguments, Scope.model_fields),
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
        "nut_design": kind_of(drive.thread).nut_name(drive.nut),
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
