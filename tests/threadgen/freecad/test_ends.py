"""A user's own end as a property, and the ends and nuts of older documents."""

import shutil
from pathlib import Path

import pytest

from tests.threadgen.freecad.profile import Profile
from tests.threadgen.freecad.test_dialog import SESSION
from threadgen import Nut, Screw

SAVED = Path(__file__).with_name("format-1-ends.FCStd")
"""Saved by release 0.1.0 in FreeCAD 0.20.2. It stands for users' documents: never write it again."""
TEXT = "Ø20x27 j6 bearing relief E, M20x1x20 undercut, 15x30 h6 keyway 22"


@pytest.mark.slow
def test_a_typed_end_is_saved_reopened_and_changed_as_text(tmp_path):
    found = Profile(tmp_path).run(f"""
        screw = threadgen.add_screw("Tr30x6", 120, bottom={TEXT!r}, centre_holes="A2.5", simplified=True)
        threadgen.add_nut("Tr30x6", style="hex", sharp_corners=True, simplified=True)
        screw.Document.saveAs(os.path.abspath("a.FCStd"))
        App.closeDocument(screw.Document.Name)
        document = App.openDocument(os.path.abspath("a.FCStd"))
        found["opened"] = state(document.Screw)
        for name, text in dict(wrong="20x27, M20x1.5", changed="20x15 h6").items():
            document.Screw.Top = text
            document.Nut.SharpCorners = False
            document.recompute()
            found[name] = state(document.Screw)
        found["nut"] = state(document.Nut)
    """)
    screw = Screw("Tr30x6", 120, bottom=TEXT, centre_holes="A2.5", simplified=True)
    assert (found["opened"]["Bottom"], found["opened"]["Top"]) == (TEXT, "")
    assert found["opened"]["volume"] == pytest.approx(screw.body.volume, rel=1e-5)
    assert found["wrong"]["status"].startswith("Top: In 'M20x1.5': The thread has no length.")
    assert (found["changed"]["Bottom"], found["changed"]["Top"]) == (TEXT, "20x15 h6")
    assert found["changed"]["volume"] == pytest.approx(screw.replace(top="20x15").body.volume, rel=1e-5)
    nut = Nut("Tr30x6", style="hex", simplified=True)
    assert found["nut"]["volume"] == pytest.approx(nut.body.volume, rel=1e-5)


@pytest.mark.slow
def test_first_release_ends_and_nuts_keep_their_shapes_when_they_are_rebuilt(tmp_path):
    shutil.copy(SAVED, tmp_path)
    found = Profile(tmp_path).run("""
        document = App.openDocument(os.path.abspath("format-1-ends.FCStd"))
        for part in document.Objects:
            opened = state(part)
            part.Material = part.Material
            part.Given = part.Given + ["Material"]
            document.recompute()
            found[part.Name] = opened, state(part)
    """)
    del found["log"]
    assert len(found) == 6
    for opened, rebuilt in found.values():
        assert (opened["state"], rebuilt["status"]) == (["Up-to-date"], "Valid")
        assert rebuilt["calls"] == opened["calls"] + 1
        assert rebuilt["volume"] == pytest.approx(opened["volume"], rel=1e-7)
    assert found["Screw"][1]["PlainEnds"]
    assert found["Screw"][1]["Bottom"].startswith("ZKLF ")
    assert not found["Screw001"][1]["PlainEnds"]


@pytest.mark.slow
def test_the_dialog_takes_a_typed_end(tmp_path):
    steps = f"""
dialog = open_macro()
dialog.findChild(Widgets.QTabWidget).setCurrentIndex(0)
found["wrong"] = fill(dialog, thread="Tr30x6", bottom="20x27 kyway 9")
found["sound"] = fill(dialog, bottom={TEXT!r}, top="ZKLF", length="200", spacers="top")
dialog.findChild(Widgets.QPushButton, "add").click()
found["screw"] = state(App.ActiveDocument.Screw)
"""
    found = Profile(tmp_path).run(SESSION.partition("FIELDS = ")[0] + steps, gui=True)
    assert found["wrong"] == ["Bottom: In '20x27 kyway 9': Unknown word 'kyway'. Did you mean keyway?", False]
    screw = Screw("Tr30x6", 200, bottom=TEXT, top="ZKLF", spacers="top")
    assert (found["screw"]["Bottom"], found["screw"]["Spacers"]) == (TEXT, "top")
    assert found["screw"]["volume"] == pytest.approx(screw.volume, rel=2e-5)
