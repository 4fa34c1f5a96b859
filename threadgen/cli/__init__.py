"""The command line. Only the module of the command that is run is imported, so that each starts quickly.

A command is a function that is given its parser, adds its options, and returns the function that runs it.
"""

import atexit
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from catalog.base.errors import ThreadgenError, near_matches, unknown
from catalog.base.interrupts import OrderlyInterrupts
from threadgen.cli.base import BAD_INPUT, DONE, FAILED, INTERRUPTED, Parser, Run, printable
from threadgen.version import __version__

_COMMANDS = {
    "build": ("build:build", "check a job's drive and write its files, or rebuild an exported file"),
    "screw": ("make:screw", "write a screw"),
    "nut": ("make:nut", "write a nut"),
    "info": ("info:info", "show a thread's limits of size and shop data"),
    "check": ("sizing:check", "check a thread against a duty"),
    "select": ("select:select", "find the lightest drives that pass a duty"),
    "list": ("listing:listing", "list the standard series and the catalogues"),
    "inspect": ("inspect:inspect", "show the metadata in an exported file"),
    "batch": ("batch:batch", "write a whole parts list or catalogue series"),
    "serve": ("serve:serve", "run the configurator in a browser"),
    "freecad": ("freecad:freecad", "install or uninstall the FreeCAD macro"),
}
_EXAMPLES = """examples:
  threadgen info Tr20x4
  threadgen screw Tr20x4 --length 100 -o screw.step
  threadgen check Tr30x6 --load 5kN --feed 0.25 --span 1000
  threadgen build lift.toml -o out

Bare numbers are in mm, N, N/mm², rpm, m/min, N·m, °C or degrees; "12 in" or 5kN work too.
Exit status: 0 done, 1 a check or a batch row failed, 2 bad input.
Each command has its own --help."""


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        arguments = sys.argv[1:]
        _prepare_process()
    parser = Parser("threadgen", "Lead screws and their nuts: exact threads, sized against the load.")
    try:
        if not arguments or arguments[0] not in _COMMANDS:
            return _without_a_command(parser, arguments)
        home, summary = _COMMANDS[arguments[0]]
        parser = Parser(f"threadgen {arguments[0]}", f"{summary[0].upper()}{summary[1:]}.")
        module, function = home.split(":")
        with OrderlyInterrupts():
            run: Run = getattr(import_module(f"threadgen.cli.{module}"), function)(parser)
            parsed, extra = parser.parse_known_args(arguments[1:])
            if extra:
                raise _stray(extra[0], parser)
            status = run(parsed)
        sys.stdout.flush()
        return status
    except ThreadgenError as error:
        option = f"--{error.field}".replace(".", "-").replace("_", "-").rstrip("-0123456789")
        message = f"{option}: {error.reason}" if option in parser.options else str(error)
        print(f"error: {printable(message)}", file=sys.stderr)
        return FAILED if error.design_failed else BAD_INPUT
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains as it exits
        return DONE


def _prepare_process() -> None:
    for stream in (sys.stdout, sys.stderr):
        if reconfigure := getattr(stream, "reconfigure", None):
            reconfigure(errors="replace")  # an old console may lack ² or Ø
    # These shorten the start and the end, and nothing here gains from what they turn off.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def _without_a_command(parser: Parser, arguments: Sequence[str]) -> int:
    if arguments and arguments[0] == "--version":
        print(f"threadgen {__version__}")
        return DONE
    if arguments and arguments[0] not in ("-h", "--help", "help"):
        raise unknown("command", arguments[0], _COMMANDS)
    commands = "\n".join(f"  {name:<9}{summary}" for name, (_, summary) in _COMMANDS.items())
    print(f"usage: threadgen COMMAND ...\n\n{parser.description}\n\ncommands:\n{commands}\n\n{_EXAMPLES}")
    return DONE


def _stray(word: str, parser: Parser) -> ThreadgenError:
    if not word.startswith("-"):
        return ThreadgenError(f'Cannot place {word!r}. Put quotes round a value with spaces, as in "5 kN".')
    if word.split("=")[0] in ("--hand", "--starts", "--pitch", "--lead", "--left"):
        return ThreadgenError("Hand, starts and pitch are part of the designation, as in Tr40x14(P7)-LH.")
    if near_matches(word.split("=")[0], parser.options):
        return unknown("option", word.split("=")[0], parser.options)
    return ThreadgenError(f"Unknown option {word!r}. See `{parser.prog} --help`.")
