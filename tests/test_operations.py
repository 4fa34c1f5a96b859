"""The sweep of users' operations in benchmarks/operations.py, and its judge."""

import math
from concurrent.futures import Future
from dataclasses import replace

import cadquery as cq
import pytest

from benchmarks.operations import chosen, main, settled
from benchmarks.operations_draws import GROUPS, Case, random_case
from benchmarks.operations_judge import flaws, judged, open_edges, outcome, stl
from benchmarks.operations_steps import Move, Step, Tool
from benchmarks.operations_subjects import SUBJECTS, box, meshed, screw
from threadgen import Screw
from threadgen.workers import WorkerDiedError

SCREW = {"thread": "Tr20x4", "length": 28, "ends": "square"}
HOLE = Step("ordinary", "cross hole", "cutBlind", Tool("circle", (3,), 40, (-20, 0, 9), (1, 0, 0)))


def bar(*steps):
    return Case("screw", screw(None, SCREW), steps).plain()


def lidless(cube):
    return cq.Solid.makeSolid(cq.Shell.makeShell(cube.Faces()[:-1]))


def test_the_judge_sees_a_lost_quarter_of_a_turn():
    part = Screw(**SCREW)
    reference = meshed(part)
    assert list(flaws(part.solid(), reference)) == []
    quarter = cq.Workplane("XZ").polyline([(8, 8), (11, 8), (11, 12), (8, 12)]).close()
    [flaw] = flaws(part.solid().cut(quarter.revolve(90, (0, 0), (0, 1)).val()), reference)
    assert flaw.startswith("volume")


def test_the_judge_sees_an_ignored_tool():
    part = Screw(**SCREW)
    [flaw] = flaws(part.solid(), HOLE.expected(meshed(part)))
    assert flaw.startswith("volume")


def test_the_judge_sees_an_invalid_shape_and_its_open_mesh():
    found = list(flaws(lidless(cq.Solid.makeBox(2, 2, 2)), box(2, 2, 0, 2)))
    assert {"not valid", "STL has 4 open edges"} <= set(found)


def test_bodies_that_touch_along_a_line_are_closed():
    cube = cq.Solid.makeBox(1, 1, 1)
    triangles = stl(cube.fuse(cube.translate((1, 1, 0))))
    assert len(triangles) == 24
    assert open_edges(triangles) == 0


def test_the_judge_sees_a_spoilt_source():
    class Spoiling(Step):
        def applied(self, workplane, position):
            result = super().applied(workplane, position)
            workplane.val().wrapped = lidless(cq.Solid.makeBox(2, 2, 2)).wrapped
            return result

    step = Spoiling(**vars(HOLE) | {"move": Move("mirror", (0, 1, 0))})
    assert judged(bar(step))[-1][2:] == ("silent", "an earlier object is no longer valid")


def test_an_exception_counts_apart_and_ends_the_case():
    nothing = replace(HOLE, tool=replace(HOLE.tool, length=0))
    assert [verdict.word for verdict in judged(bar(nothing, HOLE))] == ["sound", "raised"]


def test_the_reference_of_a_tool_has_its_closed_form():
    reference = Tool("slot", (10, 4), 3, (1, 2, 3), (0, 1, 0)).reference()
    assert reference.mesh.volume() == pytest.approx(3 * (6 * 4 + math.pi * 4), abs=reference.allowance)
    assert reference.mesh.bounding_box() == pytest.approx((-1, 2, -2, 3, 5, 8))


def test_the_same_operations_pass_on_plain_bars_and_tubes():
    verdicts = [verdict for seed in range(30) for verdict in outcome(seed, plain=True)]
    assert [verdict for verdict in verdicts if verdict.word != "sound"] == []
    assert len(verdicts) > 80


def test_every_kind_is_drawn_and_three_in_ten_are_of_an_own_diameter():
    cases = [random_case(seed) for seed in chosen(0, 1000)]
    steps = [step for case in cases for step in case.steps]
    assert {case.kind for case in cases} == set(SUBJECTS)
    assert {(step.group, step.kind) for step in steps} == {(g, kind) for g in GROUPS for kind in GROUPS[g]}
    assert sum(step.group == "own diameter" for step in steps) == pytest.approx(300, abs=45)


def test_a_group_and_kinds_choose_seeds():
    cases = [random_case(seed) for seed in chosen(0, 5, "own diameter", ["screw", "sleeve"])]
    assert {case.kind for case in cases} == {"screw"}
    assert {step.group for case in cases for step in case.steps} == {"own diameter"}
    assert all("sleeve" in [step.kind for step in case.steps] for case in cases)


def test_a_seed_past_its_time_is_reported_and_the_run_goes_on(capsys):
    assert main(["--seeds", "1", "2", "--workers", "1", "--seconds", "0.01"])
    lines = capsys.readouterr().out.splitlines()
    assert [line.partition(" |")[0] for line in lines[:2]] == [
        f"seed {n}: lost (subject): hung" for n in (1, 2)
    ]
    assert lines[3].split() == ["subject", "0", "0", "0", "2"]


def test_a_crash_is_laid_to_the_step_that_caused_it():
    seed = next(seed for seed in range(100) if len(random_case(seed).steps) == 3)

    class Crashing:
        """At the second step."""

        def submit(self, _, seed, steps, plain):
            future = Future()
            if steps >= 2:
                future.set_exception(WorkerDiedError("signal SIGSEGV"))
            else:
                future.set_result(outcome(seed, steps, plain))
            return future

    verdicts = settled(Crashing().submit(None, seed, 3, True), seed, True, Crashing())
    assert [verdict.word for verdict in verdicts] == ["sound", "sound", "lost"]
    assert verdicts[-1].kind == random_case(seed).steps[1].kind


@pytest.mark.parametrize("seed", range(7, 19))
def test_a_slice_of_the_sweep(seed):
    """The manual names the seeds that fail, each with a tool that only touches a face."""
    assert {verdict.word for verdict in outcome(seed)} == {"sound"}
