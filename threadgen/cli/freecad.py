"""`freecad`: installing the add-on."""

from argparse import Namespace
from pathlib import Path

from threadgen.cli.base import DONE, Parser, Run
from threadgen.cli.output import say
from threadgen.freecad.install import install, profiles, uninstall


def freecad(parser: Parser) -> Run:
    parser.epilog = (
        "example:\n  threadgen freecad install\n\nInstall again after upgrading or moving threadgen."
    )
    parser.add_argument("action", choices=("install", "uninstall"))
    parser.add_argument(
        "--profile",
        type=Path,
        metavar="DIR",
        help="what App.getUserAppDataDir() prints in FreeCAD, if that is not the usual folder",
    )

    def run(arguments: Namespace) -> int:
        targets = profiles(arguments.profile)
        if arguments.action == "install":
            say("\n".join(f"wrote {path}" for path in install(targets)))
            say("Restart FreeCAD, open Macro > Macros... and execute Threadgen.FCMacro.")
        else:
            removed = "\n".join(f"removed {path}" for path in uninstall(targets))
            say(removed or f"Nothing to remove: {targets[0].module} is not installed.")
        return DONE

    return run
