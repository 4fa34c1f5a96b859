"""`Catalog`: the makers' tables. A maker is data: `data/index.csv` lists what `data/<maker>/` holds."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import ClassVar, NamedTuple, TypeVar

from catalog.base.tables import typed


@dataclass(frozen=True, kw_only=True)
class Article:
    """A row of a maker's table. A subclass is the schema of one kind of table: a field is a column."""

    kind: ClassVar[str]
    """What the index calls such a table."""
    maker: str
    source: str = field(repr=False)
    series: str = field(default="", repr=False)
    """The table's name in the index, if it has one."""


class Entry(NamedTuple):
    """A line of the index."""

    kind: str
    table: str
    series: str = ""
    aliases: tuple[str, ...] = ()


_Article = TypeVar("_Article", bound=Article)


@dataclass(frozen=True)
class Catalog:
    folder: Path

    def _entries(self, schema: type[Article]) -> Iterator[Entry]:
        return (entry for entry in typed(Entry, "index", self.folder) if entry.kind == schema.kind)

    def rows(self, schema: type[_Article], series: str | None = None) -> Iterator[_Article]:
        """Those of one series or of all, in the index's order. A table is read only when it is reached."""
        for entry in self._entries(schema):
            if series in (None, entry.series):
                yield from typed(schema, entry.table, self.folder, series=entry.series)

    def series(self, schema: type[Article]) -> tuple[str, ...]:
        """The names of the series of a kind."""
        return tuple(dict.fromkeys(entry.series for entry in self._entries(schema) if entry.series))

    def aliases(self, schema: type[Article]) -> dict[str, str]:
        """The series that each alias stands for."""
        return {alias: entry.series for entry in self._entries(schema) for alias in entry.aliases}


CATALOG = Catalog(Path(__file__).parent / "data")
