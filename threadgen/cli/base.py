"""What every command needs. It loads no heavy library, so that `--help` is quick."""

import argparse
from collections.abc import Callable
from typing import NoReturn

from catalog.base.errors import ThreadgenError

Run = Callable[[argparse.Namespace], int]

DONE = 0
FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130


class Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str, epilog: str | None = None) -> None:
        formatter = argparse.RawDescriptionHelpFormatter
        super().__init__(prog, None, description, epilog, formatter_class=formatter, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        raise ThreadgenError(f"{message[:1].upper()}{message[1:]}. See `{self.prog} --help`.")

    @property
    def options(self) -> list[str]:
        return list(self._option_string_actions)


def printable(text: str) -> str:
    """Text with no control characters but line ends, so that a name cannot steer the terminal."""
    return "".join(c if c == "\n" or c.isprintable() else " " for c in text)


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON alone on standard output")
