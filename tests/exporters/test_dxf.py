import ezdxf

from exporters.base.files import timestamp
from exporters.metadata import read
from exporters.sheet import dxf_document as dxf
from tests.exporters.examples import AWKWARD_LABEL, LABEL, RECORD, write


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


def test_one_document_gives_the_same_bytes_twice(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    document = dxf.new_document(LABEL)
    assert dxf.dumps(document, timestamp()) == dxf.dumps(document, timestamp())
