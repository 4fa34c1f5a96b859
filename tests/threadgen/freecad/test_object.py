"""The parametric object, in real FreeCAD. FreeCAD is slow to start, so tests share a run."""

import json
import shutil
from pathlib import Path

import pytest

from tests.threadgen.freecad.profile import ROOT, Profile
from threadgen import Nut, Screw, export

SAVED = Path(__file__).with_name("format-1.FCStd")
"""Saved by release 0.1.0 in FreeCAD 0.20.2. It stands for users' documents: never write it again."""


@pytest.fixture
def profile(tmp_path):
    return Profile(tmp_path)


@pytest.fixture(scope="module")
def life(tmp_path_factory):
    """One nut, from its making to its reopening."""
    return Profile(tmp_path_factory.mktemp("life")).run("""
        import importlib.util
        found["cadquery"] = importlib.util.find_spec("cadquery") is not None
        os.environ.update(PYTHONHOME="/usr", PYTHONPATH="/usr/lib/python3/dist-packages")  # as bundles do
        try:
            threadgen.add_nut(thread="Tr20x4", lenght=30)
        except threadgen.ThreadgenError as error:
            found["misspelt"] = [str(error), len(App.listDocuments())]

        nut = threadgen.add_nut(
            thread="Tr20x4", style="Flange", length="1.5 in", clearance=0.2, load="2 kN", feed=0.25, span=400
        )
        document = nut.Document
        document.UndoMode = 1

        def step(name, **changes):
            document.openTransaction(name)
            for key, value in changes.items():
                setattr(nut, key, value)
            document.recompute()
            document.commitTransaction()
            found[name] = state(nut)

        step("new")
        try:
            nut.Verdict = "fail"
        except AttributeError:
            found["read-only"] = nut.getEditorMode("Verdict")
        step("moved", Placement=App.Placement(App.Vector(0, 0, 10), App.Rotation()))
        step("refused", Diameter=15)
        step("reset", Diameter=0)
        step("larger", Thread="Tr30x6", FlangeThickness=12, Load="90 kN")
        document.undo()
        step("undone")
        document.redo()
        step("renamed", Label="Lift nut")
        document.saveAs(os.path.abspath("nut.FCStd"))
        App.closeDocument(document.Name)
        document = App.openDocument(os.path.abspath("nut.FCStd"))
        nut = document.Nut
        found["reopened"] = state(nut)
        step("edited", Load="much")
    """)


def test_a_clean_profile_without_cadquery_gives_the_same_nut(life):
    assert not life["cadquery"]
    new = life["new"]
    assert (new["solids"], new["valid"], new["status"], new["calls"]) == (1, True, "Valid", 2)
    assert (new["Label"], new["Style"], new["Length"], new["z"]) == ("Tr20x4 nut", "flange", 38.1, [0, 38.1])
    nut = Nut(thread="Tr20x4", style="flange", length=38.1, clearance=0.2)
    assert new["volume"] == pytest.approx(nut.volume, rel=1e-5)
    assert nut.replace(clearance=0).volume > 1.01 * new["volume"]


def test_bad_input_adds_nothing(life):
    assert life["misspelt"] == ["Unknown nut field 'lenght'. Did you mean length?", 0]


def test_the_sizing_is_shown_read_only(life):
    assert life["new"]["Verdict"] == "warn"
    assert life["new"]["Message"].startswith("WARN: Must the thread alone hold")
    assert life["new"]["Message"].endswith("Say SelfLocking: yes or SelfLocking: no.")
    assert life["new"]["Result_SpeedRpm"] == 250 / 4
    assert life["new"]["Check_Buckling"].startswith("pass; 2000 of")
    assert life["read-only"] == ["ReadOnly"]
    assert life["larger"]["Verdict"] == "fail"
    assert "pressure" in life["larger"]["Message"]


def test_moving_and_renaming_do_not_rebuild(life):
    assert life["moved"]["z"] == [10, 48.1]
    assert life["moved"]["calls"] == life["new"]["calls"]
    assert life["renamed"]["calls"] == life["larger"]["calls"]
    assert life["renamed"]["Label"] == "Lift nut"


def test_an_error_keeps_the_shape_but_not_the_verdict(life):
    refused = life["refused"]
    assert "Invalid" in refused["state"]
    assert refused["status"] == refused["Message"]
    assert refused["status"].startswith("Diameter: ")
    assert refused["volume"] == life["moved"]["volume"]
    assert refused["Verdict"] == "error"
    assert not [name for name in refused if name.startswith(("Check_", "Result_"))]
    assert life["reset"] == life["moved"] | {"calls": refused["calls"]}


def test_another_thread_changes_only_what_the_user_left_open(life):
    """Kammerer's flanged nuts are Ø32 and Ø55 by 12 for Tr20, and Ø38 and Ø62 by 14 for Tr30."""
    sizes = ("Diameter", "FlangeDiameter", "FlangeThickness", "Length")
    assert [life["new"][name] for name in sizes] == [32, 55, 12, 38.1]
    assert [life["larger"][name] for name in sizes] == [38, 62, 12, 38.1]
    assert (life["larger"]["Label"], life["larger"]["z"]) == ("Tr30x6 nut", [10, 48.1])
    nut = Nut(thread="Tr30x6", style="flange", length=38.1, flange_thickness=12, clearance=0.2)
    assert life["larger"]["volume"] == pytest.approx(nut.volume, rel=1e-5)


def test_undo_brings_back_the_old_nut_without_a_rebuild(life):
    assert life["undone"] == life["reset"] | {"calls": life["larger"]["calls"]}


def test_it_survives_save_and_reopen(life):
    assert life["reopened"] == life["renamed"] | {"volume": pytest.approx(life["renamed"]["volume"])}
    assert life["edited"]["status"] == "Load: 'much' is not a number."


def test_a_first_release_document_gains_what_later_ones_add(profile):
    def later(settings):
        rows = {row["name"]: row for row in settings["fields"]["nut"]}
        rows["style"]["choices"].insert(0, "winged")
        settings["fields"]["nut"].append(rows["length"] | {"name": "wing_span", "property": "WingSpan"})
        settings["command"] = [str(profile.home / "moved away")]

    profile.change(later)
    shutil.copy(SAVED, profile.home)
    found = profile.run("""
        document = App.openDocument(os.path.abspath("format-1.FCStd"))
        nut = document.Nut
        found.update(opened=state(nut), styles=nut.getEnumerationsOfProperty("Style"))
        for name, value in dict(Placement=App.Placement(), Length=20, FormatVersion=2).items():
            setattr(nut, name, value)
            document.recompute()
            found[name] = state(nut)
    """)
    opened = found["opened"]
    assert (opened["Style"], opened["WingSpan"], opened["state"]) == ("hex", 0, ["Up-to-date"])
    assert sorted(opened["Given"]) == ["Feed", "Label", "Length", "Load", "SharpCorners", "Style", "Thread"]
    assert found["Placement"]["Message"].endswith("Not checked: buckling, critical speed.")
    assert "winged" in found["styles"]
    assert (found["Placement"]["status"], found["Placement"]["Verdict"]) == ("Valid", opened["Verdict"])
    assert "`threadgen freecad install` again" in found["Length"]["status"]
    assert found["Length"]["volume"] == pytest.approx(opened["volume"])
    assert found["FormatVersion"]["status"].startswith("A later release made this object.")


@pytest.mark.slow
def test_a_first_release_document_still_rebuilds_and_follows_a_formula(profile):
    shutil.copy(SAVED, profile.home)
    found = profile.run("""
        document = App.openDocument(os.path.abspath("format-1.FCStd"))
        document.addObject("Part::Box", "Plate").Height = 15
        document.Nut.setExpression("Diameter", "Plate.Height + 5 mm")
        document.Nut.Thread = "Tr10x2"
        document.recompute()
        found.update(state(document.Nut))
    """)
    assert found["Label"] == "Feed nut"
    nut = Nut(thread="Tr10x2", style="hex", length=6, diameter=20, sharp_corners=True)
    assert found["volume"] == pytest.approx(nut.volume, rel=1e-5)


@pytest.mark.slow
def test_first_release_nuts_keep_their_shapes_when_they_are_rebuilt(profile):
    shutil.copy(SAVED.with_name("format-1-trade.FCStd"), profile.home)
    found = profile.run("""
        document = App.openDocument(os.path.abspath("format-1-trade.FCStd"))
        for nut in document.Objects:
            opened = state(nut)
            nut.Material = "POM"
            document.recompute()
            found[nut.Name] = opened, state(nut)
    """)
    for opened, rebuilt in (found[name] for name in ("Nut", "Nut001", "Nut002")):
        assert (opened["state"], rebuilt["status"]) == (["Up-to-date"], "Valid")
        assert json.loads(rebuilt["Record"])["format"] == 2
        assert rebuilt["volume"] == pytest.approx(opened["volume"])
    assert found["Nut"][1]["HubLength"] == 0


@pytest.mark.slow
def test_a_part_of_a_catalogue_needs_the_file_no_more(profile):
    shutil.copy(ROOT / "samples" / "catalog.csv", profile.home)
    found = profile.run("""
        duty = dict(load=500, feed=0.1)
        screw = threadgen.add_screw("S-16", 60, catalog="catalog.csv", **duty)
        nut = threadgen.add_nut("N-16", catalog="catalog.csv")
        found["added"] = state(screw)
        os.remove("catalog.csv")
        screw.Length, nut.Clearance = 50, 0.1
        screw.Document.recompute()
        found.update(screw=state(screw), nut=state(nut))
    """)
    screw, nut = found["screw"], found["nut"]
    assert (screw["status"], screw["OrderText"]) == ("Valid", "Our works S-16, 50 mm long")
    assert screw["Check_NutBody"] == found["added"]["Check_NutBody"]
    assert json.loads(screw["Record"])["part"]["material"]["yield_strength"] == 235
    assert (nut["status"], nut["Label"], nut["HoleCircle"]) == ("Valid", "N-16", 37)


@pytest.mark.slow
def test_a_ball_nut_takes_its_own_style_and_checks(profile):
    found = profile.run("""
        nut = threadgen.add_nut("Tr20x4", load="5 kN", speed=30)
        nut.Thread = "KGT50x10"
        nut.Document.recompute()
        found.update(state(nut))
    """)
    assert (found["Style"], "Check_Life" in found, "Check_Stripping" in found) == ("efm", True, False)
    assert found["volume"] == pytest.approx(Nut(thread="KGT50x10").volume, rel=1e-4)


@pytest.mark.slow
def test_an_angle_beyond_a_full_turn_is_not_cut_off(profile):
    found = profile.run("""
        nut = threadgen.add_nut("Tr20x4", style="flange", hole_angle=375, simplified=True)
        found["angle"] = nut.HoleAngle.Value
    """)
    assert found["angle"] == 15


@pytest.mark.slow
def test_screws_and_awkward_text(profile):
    name = "--Spindel 'ä' \"$HOME\" <b>"
    found = profile.run(f"""
        screw = threadgen.add_screw("Tr8x2", 30, name={name!r}, ends=("square", "chamfer"))
        found["small"] = state(screw)
        screw.Thread, screw.Length, screw.Bottom, screw.Ends = "Tr30x6", 200, "ZKLF", ""
        screw.Document.recompute()
        found["machined"] = state(screw)
        screw.Thread = "--help"
        screw.Document.recompute()
        found["option"] = screw.getStatusString()
    """)
    assert found["small"]["Label"] == found["machined"]["Label"] == name
    small = Screw(thread="Tr8x2", length=30, ends="square,chamfer")
    assert found["small"]["volume"] == pytest.approx(small.volume, rel=1e-5)
    machined = Screw(thread="Tr30x6", length=200, bottom="ZKLF")
    assert found["machined"]["volume"] == pytest.approx(machined.volume, rel=1e-5)
    assert found["option"].startswith("Thread: ")


@pytest.mark.slow
def test_freecad_opens_our_step_files(profile):
    threads = ["Tr8x8(P2)", "Tr20x4-LH", "1/2-10 ACME", "S20x4", "2-4 BUTT", "Rd20x1/8", "M12", "Sq20x4"]
    parts = [Screw(thread=each, length=30) for each in threads] + [Nut(thread=each) for each in threads]
    parts += [Screw(thread="Tr30x6", length=200, bottom="ZKLF"), Nut(thread="Tr20x4", style="flange")]
    for number, part in enumerate(parts):
        export(part, profile.home / f"{number}.step")
    found = profile.run(f"""
        shapes = [Part.read(f"{{number}}.step") for number in range({len(parts)})]
        found["solids"] = [[each.ShapeType, each.isValid(), each.Volume] for each in shapes]
    """)
    assert found["solids"] == [["Solid", True, pytest.approx(part.volume, rel=1e-5)] for part in parts]
