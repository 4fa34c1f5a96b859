"""`Catalog`: the makers' tables. A maker is data: `data/index.csv` lists what `data/<maker>/` holds."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, fields
from functools import cache
from operator import attrgetter
from pathlib import Path
from typing import ClassVar, NamedTuple, TypeVar

from catalog.base.tables import typed


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Article:
    """A row of a maker's table. A subclass is the schema of one kind of table: a field is a column.

    The methods here serve every schema. Making them for each would slow the start of every command.
    """

    kind: ClassVar[str]
    """What the index calls such a table."""
    maker: str
    source: str = field(repr=False)
    series: str = field(default="", repr=False)
    """The table's name in the index, if it has one."""

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        cells = self._cells()
        return cells(self) == cells(other)

    def __hash__(self) -> int:
        return hash(self._cells()(self))

    def __repr__(self) -> str:
        shown = (f"{each.name}={getattr(self, each.name)!r}" for each in fields(self) if each.repr)
        return f"{type(self).__qualname__}({', '.join(shown)})"

    @classmethod
    @cache
    def _cells(cls) -> Callable[[object], tuple[object, ...]]:
        return attrgetter(*(each.name for each in fields(cls) if each.compare))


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
