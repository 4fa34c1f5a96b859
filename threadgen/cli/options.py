"""Options made from the fields of the models, so that the command line has no rules of its own."""

import argparse
import re
from collections.abc import Iterable, Mapping
from typing import Any, get_args

from pydantic.fields import FieldInfo

from catalog.base.mentions import Speller, in_words
from catalog.base.model import choices
from threadgen.cli.base import Parser


def add_fields(
    parser: argparse.ArgumentParser, title: str, fields: Mapping[str, FieldInfo], prefix: str = ""
) -> None:
    group = parser.add_argument_group(title)
    for name, field in fields.items():
        text = field.description or ""
        option = f"--{prefix}{name}".replace("_", "-")
        if field.default and isinstance(field.default, str | float) and "by default" not in text:
            text += f" (default {field.default})"
        settings: dict[str, Any] = {"metavar": "|".join(choices(field.annotation)) or "X"}
        if bool in (field.annotation, *get_args(field.annotation)):
            settings = {"action": argparse.BooleanOptionalAction}
        group.add_argument(option, help=text.replace("%", "%%"), **settings)


def values(arguments: argparse.Namespace, names: Iterable[str], prefix: str = "") -> dict[str, Any]:
    """The fields whose options were given."""
    return {name: value for name in names if (value := getattr(arguments, prefix + name)) is not None}


def in_options(parser: Parser) -> Speller:
    """Names a field by the option that this command has for it."""
    command = parser.prog.split()[-1]

    def spelled(path: str, value: str | None) -> str:
        name = re.sub("[._]", "-", path.removeprefix(f"{command}."))  # a nut's own length is --length
        if f"--{name}" not in parser.options:
            return in_words(path, value)
        if value == "False":
            return f"--no-{name}"
        if value is None or value == "True":
            return f"--{name}"
        return f'--{name} "{value}"' if " " in value else f"--{name} {value}"

    return spelled


def add_step_schema(parser: Parser) -> None:
    parser.add_argument(
        "--step-schema", metavar="AP242|AP214", help="of STEP files; AP214 is for older CAD (default AP242)"
    )


def add_verbose(parser: Parser) -> None:
    parser.add_argument("--verbose", action="store_true", help="show every note, result and assumption")
