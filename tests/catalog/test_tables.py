"""The loader of the tables, and the notes that rows carry."""

import pickle
from dataclasses import replace
from typing import Literal, NamedTuple

import pytest

from catalog.base.errors import InternalError
from catalog.base.notes import Note, addressed_to
from catalog.base.tables import table, typed
from catalog.makers.catalog import CATALOG, Article, Entry
from catalog.makers.screws import QualityRow
from threadgen import Screw


class Row(NamedTuple):
    maker: str
    size: float
    holes: int | None = None
    leads: tuple[float, ...] = ()
    hand: Literal["right", "left"] = "right"
    double: bool = False


def read(tmp_path, text):
    (tmp_path / "a.csv").write_text(f"# The source.\n#: maker = A, = B\n{text}", "utf-8")
    return typed(Row, "a", tmp_path)


def test_cells_take_their_columns_types(tmp_path):
    rows = read(tmp_path, "size,holes,leads,double\n1.5,6,2;4,yes\n2,,,\n")
    assert rows == (Row("A, = B", 1.5, 6, (2, 4), "right", True), Row("A, = B", 2))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("size,hole\n1,2", "there is no column hole"),
        ("size,holes\n,2", "missing 1 required"),
        ("size,holes\n1,2.5", "'2.5'"),
        ("size,hand\n1,links", "'links' is none of right, left"),
        ("size,double\n1,true", "'true' is none of yes, no"),
        ("size\n1,5", "more or fewer cells"),
        ("size,holes\n1", "more or fewer cells"),
    ],
)
def test_a_row_that_breaks_the_schema_is_named(tmp_path, text, cause):
    with pytest.raises(InternalError, match=f"Row 1 of the table a is no Row: .*{cause}"):
        read(tmp_path, text)


def test_every_makers_table_is_in_the_index_and_fits_its_schema():
    assert Screw  # whose import defines every schema
    entries = typed(Entry, "index", CATALOG.folder)
    files = {
        path.relative_to(CATALOG.folder).with_suffix("").as_posix() for path in CATALOG.folder.glob("*/*")
    }
    assert {entry.table for entry in entries} == files
    rows = [row for schema in Article.__subclasses__() for row in CATALOG.rows(schema)]
    assert len(rows) == sum(len(table(name, CATALOG.folder)) for name in files)


def test_a_joined_note_keeps_each_audience_through_a_pickle():
    note = Note("a", "For the shop.", "shop").followed_by(Note("b", "For the designer.", "designer"))
    copy = pickle.loads(pickle.dumps(note))
    assert (copy, copy.key) == ("For the shop. For the designer.", "a")
    assert list(addressed_to([copy], "shop")) == ["For the shop."]
    assert list(addressed_to([copy], "buyer")) == []


def test_a_makers_rows_compare_hash_and_print_as_dataclasses_do():
    row, other, *_ = CATALOG.rows(QualityRow)
    assert len({row, replace(row), other, replace(row, source="Elsewhere")}) == 3
    assert row != (row.maker, row.source)
    assert repr(row).startswith(f"QualityRow(maker={row.maker!r}, process={row.process!r}, name=")
