import ezdxf

from exporters.base.page import Dimension, Line, Page, Text
from exporters.metadata import read
from exporters.sheet import dxf
from tests.exporters.examples import AWKWARD_LABEL, LABEL, RECORD, write

TEXT = Text("9\n  0\nEOF", 5j)
PAGE = Page(297, 210, (TEXT, Dimension((0, 9), 5j, 0, 2, TEXT, (Line((5j, 9 + 5j)),))))


def test_ezdxf_reads_a_clean_document_in_millimetres(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "946684800")
    document = ezdxf.readfile(write(tmp_path / "a.dxf"))
    audit = document.audit()
    assert not audit.errors
    assert not audit.fixes
    assert (document.acad_release, document.units) == ("R2010", ezdxf.units.MM)
    assert document.header["$TDUPDATE"] == 2451545  # the Julian day number of 1 January 2000
    assert document.header.custom_vars.get("name") == LABEL.name
    assert document.header.custom_vars.get("load_n") == "5000.5"


def test_awkward_text_adds_no_tags_and_the_record_survives_saving_again(tmp_path):
    document = ezdxf.readfile(write(tmp_path / "a.dxf", AWKWARD_LABEL))
    assert not document.audit().errors
    assert [entity.dxftype() for entity in document.modelspace()] == ["CIRCLE"]
    assert document.header.custom_vars.get("name").startswith("it's ä Ω 🔩 \"q\" '),#1; 0 EOF")
    document.saveas(tmp_path / "b.dxf")
    assert read(tmp_path / "b.dxf") == RECORD


def tags(page):
    lines = dxf.dumps(page, LABEL).decode().splitlines()
    return [(int(code), value) for code, value in zip(lines[::2], lines[1::2], strict=True)]


def test_handles_are_unique_known_and_below_the_seed():
    found = tags(PAGE)
    seed, *handles = (int(value, 16) for code, value in found if code in (5, 105))
    assert len(set(handles)) == len(handles)
    assert max(handles) < seed
    pointers = {int(value, 16) for code, value in found if code in (330, 340, 347, 350, 390)}
    assert pointers <= {0, *handles}


def test_each_table_counts_its_rows():
    found = tags(PAGE)
    for start in (index for index, tag in enumerate(found) if tag == (0, "TABLE")):
        table = found[start + 1 : found.index((0, "ENDTAB"), start)]
        assert next(int(value) for code, value in table if code == 70) == table.count((0, table[0][1]))


def test_a_line_break_in_a_text_adds_no_tags():
    assert tags(PAGE).count((0, "EOF")) == 1
