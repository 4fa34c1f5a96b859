"""A user's own end, and the fields that finish a part, through each front end but the browser and FreeCAD."""

import json

import pytest

from threadgen import Journal, Nut, Screw, Threaded, load, read_catalog, read_job
from threadgen.cli import main
from threadgen.inputs.parts_list import read_parts_list
from threadgen.inputs.request import Request
from threadgen.web.tasks import preview

TEXT = "20x27,5 j6 bearing relief E, M20x1x20 undercut, 15x30 h6 keyway 22"
SECTIONS = [
    Journal(15, 30, fit="h6", keyway=22),
    Threaded("M20x1", 20, undercut="A"),
    Journal(20, 27.5, fit="j6", bearing=True, relief="E"),
]
SCREW = Screw(
    "Tr30x6", 300, bottom=SECTIONS, top="deep-groove", centre_holes="DM5,A2.5", spacers="top", plain_ends=True
)
HEADER = "part,thread,length,bottom,top,centre holes,spacers,plain ends,style,fit,sharp corners\n"


def rows_of(tmp_path, text):
    (tmp_path / "parts.csv").write_text(text, "utf-8")
    return read_parts_list(tmp_path / "parts.csv")[0]


def test_on_the_command_line(tmp_path, capsys):
    path = tmp_path / "a.json"
    start = ["screw", "Tr30x6", "--length", "300", "-o", str(path)]
    more = ["--top", "deep-groove", "--centre-holes", "DM5,A2.5", "--spacers", "top", "--plain-ends"]
    assert main([*start, "--bottom", TEXT, *more]) == 0
    assert load(path) == SCREW
    assert main([*start, "--bottom", "20x27, 15x30 keyway 40"]) == 2
    assert "error: --bottom: In '15x30 keyway 40', keyway: It must lie" in capsys.readouterr().err


@pytest.mark.parametrize("quote", ['"', ""])
def test_in_a_job_file(tmp_path, quote):
    lines = ["top = 'deep-groove'", "centre_holes = ['DM5', 'A2.5']", "spacers = 'top'", "plain_ends = true"]
    start = f"thread = 'Tr30x6'\n[screw]\nlength = 300\nbottom = {quote}{TEXT}{quote}\n"
    (tmp_path / "job.toml").write_text(start + "\n".join(lines))
    assert read_job(tmp_path / "job.toml").drive.screw == SCREW


def test_in_a_parts_list(tmp_path):
    body = f'screw,Tr30x6,300,"{TEXT}",deep-groove,"DM5,A2.5",top,yes,,,\n'
    body += "nut,Tr30x6,,,,,,,,h7,\nnut,Tr30x6,,,,,,,hex,,x\n"
    parts = [SCREW, Nut("Tr30x6", fit="h7"), Nut("Tr30x6", style="hex", sharp_corners=True)]
    assert [Request(row.fields).part for row in rows_of(tmp_path, HEADER + body)] == parts


@pytest.mark.parametrize(
    ("mark", "cells"),
    [
        (",", "20x27, 15x30,"),
        (",", "20x27, 15x30"),
        (",", "20x27,15x30"),
        (",", "20x27,15x30,,"),
        (",", "20x27,15x30,5,"),
        (";", "20x27; 15x30;"),
    ],
)
def test_an_end_that_lacks_its_quotes_is_not_shared_between_two_columns(tmp_path, mark, cells):
    start = "part,thread,length,bottom,top,bore\nscrew,Tr30x6,300,".replace(",", mark)
    (row,) = rows_of(tmp_path, start + cells)
    assert "Put quotes round each end" in str(row.error)


@pytest.mark.parametrize("mark", [",", ", ", ";", "\t"])
def test_two_ends_of_one_section_need_no_quotes(tmp_path, mark):
    text = "part,thread,length,bottom,top,bore\nscrew,Tr30x6,300,20x27,15x30,5\n"
    (row,) = rows_of(tmp_path, text.replace(",", mark))
    assert not row.error
    assert Request(row.fields).part == Screw("Tr30x6", 300, bottom="20x27", top="15x30", bore=5)


def test_the_page_shows_the_end_of_a_catalogues_row_as_text(tmp_path):
    (tmp_path / "ours.csv").write_text(f'name,part,thread,length,bottom\nS-30,screw,Tr30x6,300,"{TEXT}"\n')
    shown = json.loads(preview({"thread": "S-30"}, read_catalog(tmp_path / "ours.csv")).data)
    assert Screw("Tr30x6", 300, bottom=shown["resolved"]["screw_bottom"]).bottom == tuple(SECTIONS)
