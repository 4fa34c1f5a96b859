"""The one loader of the CSV tables in `data/`. A table is read when it is first asked for."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path

Row = Mapping[str, str]


@cache
def table(name: str) -> tuple[Row, ...]:
    """The rows of `data/<name>.csv`. Lines that start with # credit the source and are skipped."""
    with (Path(__file__).parents[1] / "data" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return tuple(csv.DictReader(line for line in file if not line.startswith("#")))


def in_band(name: str, size: float) -> list[Row]:
    """The rows whose band, from `over` (excluded) to `up_to` (included), holds the size."""
    return [row for row in table(name) if float(row["over"]) < size <= float(row["up_to"])]
