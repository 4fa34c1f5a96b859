"""`inspect`: the record in a file."""

from argparse import Namespace
from collections.abc import Iterator, Mapping
from typing import Any

from calc.model.report import Report
from catalog.base.errors import ThreadgenError
from catalog.base.mentions import in_words
from exporters.metadata import read
from threadgen.cli.base import DONE, Parser, Run, add_json
from threadgen.cli.output import cell, say, say_json, say_notes, say_table


def inspect(parser: Parser) -> Run:
    parser.epilog = "example:\n  threadgen inspect nut.step --json"
    parser.add_argument("file", help="a file that threadgen exported")
    add_json(parser)

    def run(arguments: Namespace) -> int:
        record = read(arguments.file)
        try:
            (say_json if arguments.json else _say_record)(record)
        except (AttributeError, KeyError, TypeError):
            raise ThreadgenError("The record in this file is incomplete. Use --json to see it.") from None
        return DONE

    return run


def _flat(fields: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for name, value in fields.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            value = {str(number): each for number, each in enumerate(value, 1)}
        if isinstance(value, dict):
            yield from _flat(value, f"{prefix}{name}.")
        elif value is not None and value is not False and value != []:
            yield prefix + name, cell(value)


def _say_record(record: Mapping[str, Any]) -> None:
    if "threads" in record:
        _say_shape(record)
        return
    facts = {key: record.get(key) for key in ("mass_kg", "size_mm", "order_text")}
    say_table(_flat(record["part"] | facts | record["ratings"]))
    say_notes(record["notes"])
    if record["sizing"]:
        say(f"\n{Report.from_dict(record['sizing']).text(speller=in_words)}")


def _say_shape(record: Mapping[str, Any]) -> None:
    """A user's own, with a row for each thread."""
    threads = record["threads"]
    facts = {key: record[key] for key in ("solids", "size_mm", "volume_mm3")}
    say_table(_flat(record["part"] | facts | {"threads": len(threads)}))
    if threads:
        keys = list(dict.fromkeys(key for thread in threads for key in thread))
        say()
        say_table([keys, *([thread.get(key) for key in keys] for thread in threads)])
